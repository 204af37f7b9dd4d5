package elementary

import (
	"math"
	"unsafe"
)

// Bounds of the numbers that Log takes without special care, and the power of two that lifts a smaller one there.
const (
	MinNormal = 0x1p-1022
	LiftBits  = 54
)

// The casts are spelt out because a call, even one that is inlined, costs a jump in Go's WebAssembly.

// Exp is e^x, to within 0.52 units in the last place.
func Exp(x float64) float64 {
	if x < ExpMin {
		x = ExpMin
	} else if x > ExpMax {
		x = ExpMax
	}
	shifted := float64(x*(Steps/math.Ln2)) + Shift
	bits, k := *(*uint64)(unsafe.Pointer(&shifted)), shifted-Shift
	r := x - float64(k*(Ln2Hi/Steps)) - float64(k*(Ln2Lo/Steps))
	entry, r2 := &ExpTable[bits%Steps], float64(r*r)
	series := (r + entry[1]) + float64(r2*((float64(r*(1.0/6))+0.5)+float64(r2*(float64(r*(1.0/120))+1.0/24))))
	// The power of two goes on in two halves, so that overflow and underflow come out right by themselves.
	half := bits >> (StepBits + 1) << 52
	first := *(*uint64)(unsafe.Pointer(&entry[0])) + half
	second := bits>>StepBits<<52 - half + 1023<<52
	scale := *(*float64)(unsafe.Pointer(&first))
	return (scale + float64(scale*series)) * *(*float64)(unsafe.Pointer(&second))
}

// Log is the natural logarithm, to within 0.6 units in the last place, or 2 for x within 10% of 1.
func Log(x float64) float64 {
	hi, lo := logParts(x, 0)
	return hi + lo
}

// Log1p is log(1 + x), to within 2 units in the last place.
func Log1p(x float64) float64 {
	sum, lost := 1+x, 0.0
	if sum >= MinNormal && sum <= math.MaxFloat64 {
		lost = (x - (sum - 1)) / sum
	}
	hi, lo := logParts(sum, lost)
	return hi + lo
}

// logParts gives log(x) + extra as an exact leading part and a small remainder.
func logParts(x, extra float64) (hi, lo float64) {
	bias := 1023.0
	if !(x >= MinNormal && x <= math.MaxFloat64) {
		if x == 0 {
			return math.Inf(-1), 0
		} else if !(x > 0 && x < 1) {
			return math.Sqrt(x), 0
		}
		x, bias = x*(1<<LiftBits), bias+LiftBits
	}
	bits := *(*uint64)(unsafe.Pointer(&x))
	offset := bits + (1023<<52 - LogStart)
	k := float64(int64(offset>>52)) - bias
	reduced := bits - offset>>52<<52 + 1023<<52
	centre := (reduced + HalfStep) &^ (2*HalfStep - 1)
	entry := &LogTable[offset>>(52-StepBits)%Steps]
	r := float64((*(*float64)(unsafe.Pointer(&reduced)) - *(*float64)(unsafe.Pointer(&centre))) * entry[0])
	small := (float64(k*Ln2Lo) + entry[2]) + extra
	return float64(k*Ln2Hi) + entry[1], r + (small + logCurve(r))
}

// logCurve is log(1 + r) - r, for |r| up to half a step.
func logCurve(r float64) float64 {
	r2 := float64(r * r)
	far := (float64(r*(1.0/5)) - 1.0/4) + float64(r2*(-1.0/6))
	return float64(r2 * ((float64(r*(1.0/3)) - 0.5) + float64(r2*far)))
}

// Softplus is log(1 + e^x), given decay = e^-|x|.
func Softplus(x, decay float64) float64 {
	shifted := decay + Shift/Steps
	entry := &UnitTable[*(*uint64)(unsafe.Pointer(&shifted))%(2*Steps)]
	r := float64((decay - (shifted - Shift/Steps)) * entry[0])
	if x < 0 {
		x = 0
	}
	return (x + entry[1]) + (r + logCurve(r))
}

// Logistic is 1 / (1 + e^-x), given decay = e^-|x|.
func Logistic(x, decay float64) float64 {
	if x < 0 {
		return decay / (1 + decay)
	}
	return 1 / (1 + decay)
}

// Pow is x^y, with a relative error of a few times 1e-16 (1 + |y|/100). Whole powers that are exact come out so.
func Pow(x, y float64) float64 {
	if !(x > 0 && x <= math.MaxFloat64 && y > -1e15 && y < 1e15) || y == math.Trunc(y) {
		return math.Pow(x, y)
	}
	log := exactSum(logParts(x, 0))
	product := exactProduct(log.hi, y)
	power := Exp(product.hi)
	if power > math.MaxFloat64 {
		return power
	}
	return power + float64(power*(product.lo+float64(log.lo*y)))
}
