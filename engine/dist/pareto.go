package dist

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Pareto has parameters shape and min.
var Pareto = &Family{
	Signature: Signature{
		Name: "Pareto", R: "pareto", Help: "A power-law tail above a least value.",
		TeX: `\frac{\alpha m^\alpha}{x^{\alpha+1}}, \quad x \ge m`, Symbols: `\alpha, m`,
		Params: []Param{
			required("shape", Positive, "the power; moments of this order and above are infinite"),
			optional("min", 1, Positive, "the least value"),
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		return special.LogRatio(p[0], x) - p[0]*special.LogRatio(x, p[1])
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.flip().fromLogLower(-p[0] * special.LogRatio(x, p[1]))
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		return p[1] * elementary.Exp(-tail.flip().logLower(prob)/p[0])
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		return inside(p[1]*elementary.Exp(s.Exponential()/p[0]), p[1], inf)
	},
	support: func(p []float64) (lower, upper float64) { return p[1], inf },
	moments: func(p []float64) (mean, variance float64) {
		mean = momentIf(p[0] > 1, p[0]*p[1]/(p[0]-1))
		return mean, momentIf(p[0] > 2, mean*mean/(p[0]*(p[0]-2)))
	},
}
