package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Logistic has parameters location and scale.
var Logistic = &Family{
	Signature: Signature{
		Name: "Logistic", R: "logis", Help: "The law of the log odds of a uniform value.",
		TeX: `\frac{e^{-(x-\mu)/s}}{s \left(1 + e^{-(x-\mu)/s}\right)^2}`, Symbols: `\mu, s`,
		Params: []Param{
			optional("location", 0, Real, "the centre"),
			optional("scale", 1, Positive, "the width"),
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		z := -math.Abs(x-p[0]) / p[1]
		return z - 2*special.Log1pExp(z) - elementary.Log(p[1])
	},
	cdf: func(x float64, p []float64, tail Tail) float64 { return logisticCDF((x-p[0])/p[1], tail) },
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		if tail&Log == 0 && prob > 0.25 && prob < 0.75 { // the two logs would cancel
			return p[0] + p[1]*2*math.Atanh(math.Copysign(2*prob-1, tail.lower(prob)-0.5))
		}
		return p[0] + p[1]*(tail.logLower(prob)-tail.flip().logLower(prob))
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		u := s.Uniform()
		return p[0] + p[1]*elementary.Log(u/(1-u))
	},
	support: realLine,
	moments: func(p []float64) (mean, variance float64) { return p[0], math.Pi * math.Pi / 3 * p[1] * p[1] },
}

func logisticCDF(z float64, tail Tail) float64 {
	if tail&Upper != 0 {
		z = -z
	}
	if tail&Log != 0 {
		return -special.Log1pExp(-z)
	}
	return special.Logistic(z)
}
