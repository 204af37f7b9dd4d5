package elementary

import (
	"math"
	"unsafe"
)

// Constants of Sin and Cos.
const (
	// MaxAngle bounds the arguments that they reduce themselves.
	MaxAngle = 1 << 20
	// A quarter turn in three parts (Cody and Waite 1980). The first two are short, so that their multiples are exact.
	QuarterHi  = 0x1.921fb544p0
	QuarterMid = 0x1.0b4611a6p-34
	QuarterLo  = math.Pi/2 - QuarterHi - QuarterMid
)

// The Taylor coefficients, in r^2, of (sin r - r) / r^3 and of (cos r - 1) / r^2.
var (
	SinSeries = [8]float64{-1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000, 1.0 / 355687428096000}
	CosSeries = [8]float64{-1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000}
)

// Sin is the sine, to within 2.5 units in the last place. Past MaxAngle it is math.Sin.
func Sin(x float64) float64 {
	if x < -MaxAngle || x > MaxAngle {
		return math.Sin(x)
	}
	return wave(x, 0)
}

// Cos is the cosine, as accurate as Sin.
func Cos(x float64) float64 {
	if x < -MaxAngle || x > MaxAngle {
		return math.Cos(x)
	}
	return wave(x, 1)
}

// wave is the sine of x plus some quarter turns.
func wave(x float64, quarters uint64) float64 {
	shifted := float64(x*(2/math.Pi)) + Shift
	quarters += *(*uint64)(unsafe.Pointer(&shifted))
	k := shifted - Shift
	r := x - float64(k*QuarterHi) - float64(k*QuarterMid) - float64(k*QuarterLo)
	lead, c := r, &SinSeries
	if quarters&1 == 1 {
		lead, c = 1, &CosSeries
	}
	r2 := float64(r * r)
	r4 := float64(r2 * r2)
	near := (float64(r2*c[1]) + c[0]) + float64(r4*(float64(r2*c[3])+c[2]))
	far := (float64(r2*c[5]) + c[4]) + float64(r4*(float64(r2*c[7])+c[6]))
	value := lead + float64(float64(lead*r2)*(near+float64(float64(r4*r4)*far)))
	if quarters&2 == 2 {
		return -value
	}
	return value
}
