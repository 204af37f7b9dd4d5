package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Weibull has parameters shape and scale.
var Weibull = &Family{
	Signature: Signature{
		Name: "Weibull", R: "weibull", Help: "A lifetime whose hazard is a power of age.",
		TeX: `\frac{k}{\lambda} (x/\lambda)^{k-1} e^{-(x/\lambda)^k}, \quad x > 0`, Symbols: `k, \lambda`,
		Params: []Param{
			required("shape", Positive, "above 1 the hazard rises, below 1 it falls"),
			optional("scale", 1, Positive, "the age by which 63% have failed"),
		},
	},
	logDensity: func(x float64, p []float64) float64 { return weibullLogDensity(x, p[0], p[1]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.fromLogHazard(p[0] * special.LogRatio(x, p[1]))
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		return p[1] * elementary.Exp(tail.logHazard(prob)/p[0])
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		return positive(p[1] * math.Pow(-elementary.Log(s.Uniform()), 1/p[0]))
	},
	support: halfLine,
	moments: func(p []float64) (mean, variance float64) {
		first, second := special.Lgamma(1+1/p[0]), special.Lgamma(1+2/p[0])
		mean = p[1] * elementary.Exp(first)
		return mean, mean * mean * math.Expm1(second-2*first)
	},
}

func weibullLogDensity(x, shape, scale float64) float64 {
	if shape == 1 {
		return -elementary.Log(scale) - x/scale
	}
	logZ := special.LogRatio(x, scale)
	return special.LogRatio(shape, scale) + (shape-1)*logZ - elementary.Exp(shape*logZ)
}
