// Package elementary has fast exponentials and logarithms that give the same bits on every platform. Kernels inline
// the same steps in the same order, reading the same tables.
//
// Every product that feeds a sum is wrapped in float64(), which forbids the compiler to fuse the two.
package elementary

import "math"

// Steps is how many table entries cover a doubling.
const Steps = 1 << StepBits

// Constants of the range reductions.
const (
	StepBits = 8
	// Shift, added to a number, leaves its nearest integer in the low bits.
	Shift = 0x1.8p52
	// Ln2Hi has so few bits that its multiples are exact; Ln2Lo is the rest of log 2.
	Ln2Hi = 0x1.62e42fefp-1
	Ln2Lo = math.Ln2 - Ln2Hi
	// ExpMin and ExpMax lie just past the arguments at which Exp gives 0 and infinity.
	ExpMin, ExpMax = -746, 710
	// LogStart is the bit pattern at which the first entry of LogTable starts: half a step below 0.75.
	LogStart = 0x3fe8<<48 - HalfStep
	// HalfStep is half the distance between entries of LogTable, as a difference of bit patterns.
	HalfStep = 1 << (51 - StepBits)
)

// The tables. They are never written after start-up.
var (
	// ExpTable[j] is 2^(j/Steps) and the relative error of its rounding.
	ExpTable [Steps][2]float64
	// LogTable[j] is 1/c, log c in two parts and padding, for the jth number c from 0.75 with StepBits of fraction.
	LogTable [Steps][4]float64
	// UnitTable[j] is 1/c and log c for c = 1 + j/Steps. It is padded so that a masked index is always inside.
	UnitTable [2 * Steps][2]float64
)

func init() {
	step, power := wideExp(exactSum(Ln2Hi/Steps, Ln2Lo/Steps)), wide{1, 0}
	for j := range ExpTable {
		ExpTable[j] = [2]float64{power.hi, power.lo / power.hi}
		power = power.times(step)
	}
	for j := range LogTable {
		c := math.Float64frombits(LogStart + uint64(2*j+1)*HalfStep)
		log := wideLog(c)
		hi := math.Round(log.hi*0x1p33) / 0x1p33
		LogTable[j] = [4]float64{1 / c, hi, (log.hi - hi) + log.lo}
	}
	for j := range Steps + 1 {
		c := 1 + float64(j)/Steps
		UnitTable[j] = [2]float64{1 / c, wideLog(c).hi}
	}
}

// wide is a number held as the sum of two floats, with about 100 bits.
type wide struct{ hi, lo float64 }

func exactSum(x, y float64) wide {
	sum := x + y
	part := sum - x
	return wide{sum, (x - (sum - part)) + (y - part)}
}

func exactProduct(x, y float64) wide {
	xh, yh := upperHalf(x), upperHalf(y)
	xl, yl, product := x-xh, y-yh, float64(x*y)
	return wide{product, float64(xh*yh) - product + float64(xh*yl) + float64(xl*yh) + float64(xl*yl)}
}

func upperHalf(x float64) float64 {
	spread := float64(x * (1<<27 + 1))
	return spread - (spread - x)
}

func (x wide) plus(y float64) wide {
	sum := exactSum(x.hi, y)
	return exactSum(sum.hi, sum.lo+x.lo)
}

func (x wide) times(y wide) wide {
	product := exactProduct(x.hi, y.hi)
	return exactSum(product.hi, product.lo+float64(x.hi*y.lo)+float64(x.lo*y.hi))
}

func (x wide) over(y float64) wide {
	quotient := x.hi / y
	back := exactProduct(quotient, y)
	return exactSum(quotient, (x.hi-back.hi-back.lo+x.lo)/y)
}

// wideExp sums the Taylor series, for small x.
func wideExp(x wide) wide {
	sum := wide{1, 0}
	for k := 12.0; k > 0; k-- {
		sum = sum.times(x).over(k).plus(1)
	}
	return sum
}

// wideLog sums the series of 2 atanh((c-1)/(c+1)), for c in [0.5, 2] with few bits.
func wideLog(c float64) wide {
	power := wide{c - 1, 0}.over(c + 1)
	square, sum := power.times(power), wide{}
	for k := 1.0; math.Abs(power.hi) > 0x1p-75; k += 2 {
		term := power.over(k)
		sum, power = sum.plus(term.hi).plus(term.lo), power.times(square)
	}
	return wide{2 * sum.hi, 2 * sum.lo}
}
