package dist

import (
	"math"

	"montelab/internal/engine/elementary"
)

// rank numbers the floats in order, so that bisecting ranks ends within 64 steps at any scale.
func rank(x float64) int64 {
	if x < 0 {
		return -int64(math.Float64bits(-x))
	}
	return int64(math.Float64bits(math.Abs(x)))
}

// between returns the float halfway in rank from low to high; it is low once they are neighbours.
func between(low, high float64) float64 {
	a, b := rank(low), rank(high)
	middle := a&b + (a^b)>>1
	if middle < 0 {
		return -math.Float64frombits(uint64(-middle))
	}
	return math.Float64frombits(uint64(middle))
}

// invertPositive finds the x > 0 at which a tail has the given probability, by Newton's method in log x
// within a shrinking bracket. At returns the logs of both tails and of x times the density.
func invertPositive(prob float64, tail Tail, guess float64, at func(x float64) (lower, upper, slope float64)) float64 {
	goal, side := tail.smaller(prob)
	sign := 1.0
	if side&Upper != 0 {
		sign = -1
	}
	low, high, x := 0.0, inf, guess
	for round := 0; ; round++ {
		if !(x > low && x < high) || round > 30 {
			if x = between(low, high); x == low {
				if low == 0 {
					return 0
				}
				return high
			}
		}
		lower, upper, logSlope := at(x)
		value := side.fromLogs(lower, upper)
		miss, slope := value-goal, elementary.Exp(logSlope-value)
		if sign*miss < 0 {
			low = x
		} else {
			high = x
		}
		step := -sign * miss / slope
		if math.Abs(step) < 1e-9 && math.Abs(miss) < -1e-9*goal && goal > -1e9 {
			return x + x*step
		}
		if slope > -0.5*value && value < -0.5 { // a light tail, where the log of the log is nearly straight
			step = -sign * elementary.Log(value/goal) * value / slope
		}
		x *= elementary.Exp(step)
	}
}

// reaches reports whether a CDF value has got to prob. It forgives rounding, so that the quantile
// of a discrete law's own CDF value is the point it came from.
func (t Tail) reaches(value, prob float64) bool {
	slack := -0x1p-50*prob + 1e-13*min(-prob, 1)
	if t&Log == 0 {
		slack = 0x1p-52*prob + 1e-13*min(prob, 1-prob)
	}
	if t&Upper != 0 {
		return value <= prob+slack
	}
	return value >= prob-slack
}

// searchWhole finds the least whole number in [lower, upper] that has reached, striding out from a guess.
func searchWhole(guess, lower, upper float64, reached func(k float64) bool) float64 {
	if math.IsNaN(guess) || math.IsInf(guess, 0) {
		guess = 0
	}
	k := min(max(math.Round(guess), lower), upper)
	low, high := lower-1, upper // low has not reached, and high has
	for stride := max(1, math.Floor(math.Abs(k)*0x1p-50)); k > low && k <= high && !math.IsInf(k, 0); stride *= 4 {
		if k == upper || reached(k) {
			high, k = k, k-stride
		} else {
			low, k = k, k+stride
		}
	}
	for {
		k = math.Floor(low/2 + high/2)
		if !(k > low && k < high) {
			return high
		}
		if reached(k) {
			high = k
		} else {
			low = k
		}
	}
}

// searchQuantile is the quantile of a discrete family that has no formula for it.
func (f *Family) searchQuantile(prob float64, p []float64, tail Tail) float64 {
	lower, upper := f.support(p)
	mean, variance := f.moments(p)
	guess := mean + math.Sqrt(variance)*normalQuantile(prob, tail)
	return searchWhole(guess, lower, upper, func(k float64) bool { return tail.reaches(f.cdf(k, p, tail), prob) })
}

// bisectQuantile inverts any law's CDF, given that the answer lies in [low, high].
func bisectQuantile(law Law, prob float64, tail Tail, low, high float64) float64 {
	goal, side := tail.smaller(prob)
	reached := func(x float64) bool {
		if side&Upper != 0 {
			return law.CDF(x, side) <= goal
		}
		return law.CDF(x, side) >= goal
	}
	if law.Discrete() {
		return searchWhole(low, low, high, func(k float64) bool { return tail.reaches(law.CDF(k, tail), prob) })
	}
	if reached(low) {
		return low
	}
	for x := between(low, high); x > low && x < high; x = between(low, high) {
		if reached(x) {
			high = x
		} else {
			low = x
		}
	}
	return high
}
