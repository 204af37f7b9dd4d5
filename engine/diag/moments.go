package diag

import "math"

type moments struct {
	mean, sd, low, high float64
	hasNaN              bool
}

func (m moments) finite() bool {
	return !m.hasNaN && !math.IsInf(m.low, 0) && !math.IsInf(m.high, 0)
}

// MeanSD gives the mean and the standard deviation (divisor n-1), for values of any size that a float holds.
func MeanSD(x []float64) (mean, sd float64) {
	m := measure(x)
	return m.mean, m.sd
}

func measure(x []float64) moments {
	low, high, sum := math.Inf(1), math.Inf(-1), 0.0
	for _, v := range x {
		sum += v
		if v >= low && v <= high {
			continue
		}
		if math.IsNaN(v) {
			return moments{nan, nan, nan, nan, true}
		}
		low, high = min(low, v), max(high, v)
	}
	n := float64(len(x))
	m := moments{mean: sum / n, sd: nan, low: low, high: high}
	if len(x) < 2 || !m.finite() {
		return m
	}
	if low == high {
		m.mean, m.sd = low, 0
		return m
	}
	if math.IsInf(sum, 0) {
		m.mean = low/2 + high/2
	}
	unit := unitFor(high/2 - low/2)
	centre, first, second := m.mean*unit, 0.0, 0.0
	for _, v := range x {
		d := v*unit - centre
		first += d
		second += d * d
	}
	m.mean += first / n / unit
	m.sd = math.Sqrt(max(second-first*first/n, 0)/(n-1)) / unit
	return m
}

// unitFor is a power of two that brings size near 1, so that squares neither overflow nor vanish.
func unitFor(size float64) float64 {
	_, exponent := math.Frexp(size)
	return math.Ldexp(1, -max(-1000, min(exponent, 1000)))
}

// centre writes x minus its mean to out, which may be x. A constant series gives exact zeros.
func centre(x, out []float64) (mean float64) {
	mean = average(x)
	out = out[:len(x)]
	for i, v := range x {
		out[i] = v - mean
	}
	return mean
}

// average works from the first value, which keeps its accuracy far from the origin.
func average(x []float64) float64 {
	if len(x) == 0 {
		return nan
	}
	origin, sum, rest := x[0], 0.0, x
	for ; len(rest) >= 4; rest = rest[4:] {
		sum += ((rest[0] - origin) + (rest[1] - origin)) + ((rest[2] - origin) + (rest[3] - origin))
	}
	for _, v := range rest {
		sum += v - origin
	}
	return origin + sum/float64(len(x))
}

func meanVariance(x []float64) (mean, variance float64) {
	mean = average(x)
	rest := x
	for ; len(rest) >= 4; rest = rest[4:] {
		a, b, c, d := rest[0]-mean, rest[1]-mean, rest[2]-mean, rest[3]-mean
		variance += (a*a + b*b) + (c*c + d*d)
	}
	for _, v := range rest {
		variance += (v - mean) * (v - mean)
	}
	if len(x) < 2 {
		return mean, nan
	}
	return mean, variance / float64(len(x)-1)
}

func variance(x []float64) float64 {
	_, v := meanVariance(x)
	return v
}

func covariance(x, y []float64) float64 {
	mx, my, sum := average(x), average(y), 0.0
	for i := range x {
		sum += (x[i] - mx) * (y[i] - my)
	}
	return sum / float64(len(x)-1)
}

func constant(x []float64) bool {
	for _, v := range x {
		if v != x[0] {
			return false
		}
	}
	return true
}
