package special

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// NormalCDF is the standard normal probability below z.
func NormalCDF(z float64) float64 { return 0.5 * math.Erfc(-z/math.Sqrt2) }

// NormalLogCDF is the log of NormalCDF, for any z.
func NormalLogCDF(z float64) float64 {
	switch {
	case z > 0:
		return math.Log1p(-NormalCDF(-z))
	case z > -20:
		return math.Log(NormalCDF(z))
	}
	return -0.5*z*z - LogSqrt2Pi + Log(Mills(-z))
}

// Mills is the standard normal probability above z divided by the density at z.
// The derivative of NormalLogCDF at z is 1 / Mills(-z).
func Mills(z float64) float64 {
	if z < 20 {
		return NormalCDF(-z) * math.Exp(0.5*z*z+LogSqrt2Pi)
	}
	fraction := z
	for k := 10.0; k > 0; k-- {
		fraction = z + k/fraction
	}
	return 1 / fraction
}

// NormalQuantile inverts NormalCDF; it is NaN outside [0, 1].
func NormalQuantile(p float64) float64 {
	switch {
	case !(p >= 0 && p <= 1):
		return math.NaN()
	case p > 0 && p < 1e-305:
		return NormalLogQuantile(Log(p))
	}
	return mathext.NormalQuantile(p)
}

// NormalLogQuantile inverts NormalLogCDF.
func NormalLogQuantile(logP float64) float64 {
	switch {
	case logP > -math.Ln2:
		return -NormalQuantile(-math.Expm1(logP))
	case !(logP < -700):
		return NormalQuantile(math.Exp(logP))
	case logP < -1e20:
		return -math.Sqrt2 * math.Sqrt(-logP)
	}
	z := -math.Sqrt(-2*logP - math.Log(-4*math.Pi*logP))
	for range 3 {
		z -= (NormalLogCDF(z) - logP) * Mills(-z)
	}
	return z
}
