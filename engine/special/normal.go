package special

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"montelab/internal/engine/elementary"
)

// NormalCDF is the standard normal probability below z.
func NormalCDF(z float64) float64 { return 0.5 * math.Erfc(-z/math.Sqrt2) }

// NormalLogCDF is the log of NormalCDF, for any z.
func NormalLogCDF(z float64) float64 {
	switch {
	case z > 0:
		return elementary.Log1p(-NormalCDF(-z))
	case z > -20:
		return elementary.Log(NormalCDF(z))
	}
	return -0.5*z*z - LogSqrt2Pi + elementary.Log(Mills(-z))
}

// Mills is the standard normal probability above z divided by the density at z.
// The derivative of NormalLogCDF at z is 1 / Mills(-z).
func Mills(z float64) float64 {
	if z < 20 {
		return NormalCDF(-z) * elementary.Exp(0.5*z*z+LogSqrt2Pi)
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
		return NormalLogQuantile(elementary.Log(p))
	}
	return mathext.NormalQuantile(p)
}

// NormalLogQuantile inverts NormalLogCDF.
func NormalLogQuantile(logP float64) float64 {
	switch {
	case logP > -math.Ln2:
		return -NormalQuantile(-math.Expm1(logP))
	case !(logP < -700):
		return NormalQuantile(elementary.Exp(logP))
	case logP < -1e20:
		return -math.Sqrt2 * math.Sqrt(-logP)
	}
	z := -math.Sqrt(-2*logP - elementary.Log(-4*math.Pi*logP))
	for range 3 {
		z -= (NormalLogCDF(z) - logP) * Mills(-z)
	}
	return z
}
