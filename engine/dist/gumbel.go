package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// Gumbel has parameters location and scale.
var Gumbel = &Family{
	Signature: Signature{
		Name: "Gumbel", R: "gumbel", Help: "The limiting law of a maximum.",
		TeX: `\frac{1}{\beta} \exp\left(-\frac{x-\mu}{\beta} - e^{-(x-\mu)/\beta}\right)`, Symbols: `\mu, \beta`,
		Params: []Param{
			optional("location", 0, Real, "the mode"),
			optional("scale", 1, Positive, "the width"),
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		z := max((x-p[0])/p[1], -math.MaxFloat64)
		return -z - elementary.Exp(-z) - elementary.Log(p[1])
	},
	cdf:      func(x float64, p []float64, tail Tail) float64 { return tail.flip().fromLogHazard((p[0] - x) / p[1]) },
	quantile: func(prob float64, p []float64, tail Tail) float64 { return p[0] - p[1]*tail.flip().logHazard(prob) },
	draw:     func(s *rng.Stream, p []float64) float64 { return p[0] - p[1]*elementary.Log(s.Exponential()) },
	support:  realLine,
	moments: func(p []float64) (mean, variance float64) {
		const eulerGamma = 0.5772156649015329
		return p[0] + eulerGamma*p[1], math.Pi * math.Pi / 6 * p[1] * p[1]
	},
}
