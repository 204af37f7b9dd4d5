// Package special holds the special functions behind the distributions, accurate far into the tails.
package special

import (
	"math"

	"montelab/internal/engine/elementary"
)

// LogSqrt2Pi is log(sqrt(2 pi)).
const LogSqrt2Pi = 0.918938533204672741780329736406

// Log is the natural logarithm, right for subnormal numbers on every processor.
func Log(x float64) float64 { return elementary.Log(x) }

// Log1pExp is log(1 + exp(x)).
func Log1pExp(x float64) float64 {
	if x > 0 {
		return x + elementary.Log1p(elementary.Exp(-x))
	}
	return elementary.Log1p(elementary.Exp(x))
}

// Log1mExp is log(1 - exp(x)), for x <= 0.
func Log1mExp(x float64) float64 {
	if x > -math.Ln2 {
		return elementary.Log(-math.Expm1(x))
	}
	return elementary.Log1p(-elementary.Exp(x))
}

// LogAddExp is log(exp(a) + exp(b)).
func LogAddExp(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if math.IsInf(a, 0) && !math.IsNaN(b) {
		return a
	}
	return a + elementary.Log1p(elementary.Exp(b-a))
}

// LogSubExp is log(exp(a) - exp(b)), and -Inf where b >= a.
func LogSubExp(a, b float64) float64 {
	if b >= a {
		return math.Inf(-1)
	}
	return a + Log1mExp(b-a)
}

// LogSumExp is log(sum(exp(x))), and -Inf for no values.
func LogSumExp(x []float64) float64 {
	top := math.Inf(-1)
	for _, v := range x {
		top = max(top, v)
	}
	if math.IsInf(top, 0) {
		return top
	}
	sum := 0.0
	for _, v := range x {
		sum += elementary.Exp(v - top)
	}
	return top + elementary.Log(sum)
}

// Logistic is 1 / (1 + exp(-x)).
func Logistic(x float64) float64 {
	if x < 0 {
		e := elementary.Exp(x)
		return e / (1 + e)
	}
	return 1 / (1 + elementary.Exp(-x))
}

// XLogY is x log(y), and 0 where x is 0.
func XLogY(x, y float64) float64 {
	if x == 0 {
		return 0
	}
	return x * elementary.Log(y)
}

// XLog1pY is x log(1 + y), and 0 where x is 0.
func XLog1pY(x, y float64) float64 {
	if x == 0 {
		return 0
	}
	return x * elementary.Log1p(y)
}

// Log1pmx is log(1 + x) - x, without cancellation near 0.
func Log1pmx(x float64) float64 {
	if !(math.Abs(x) < 0.25) {
		return elementary.Log1p(x) - x
	}
	v := x / (2 + x) // log(1 + x) = 2 atanh(v)
	w := v * v
	series := 1.0/3 + w*(1.0/5+w*(1.0/7+w*(1.0/9+w*(1.0/11+w*(1.0/13+w*(1.0/15+w*(1.0/17+w/19)))))))
	return v * (2*w*series - x)
}
