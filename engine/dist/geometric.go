package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// Geometric has the parameter prob. As in R, it counts failures, from 0.
var Geometric = &Family{
	Signature: Signature{
		Name: "Geometric", R: "geom", Help: "The number of failures before the first success.",
		TeX: `p (1-p)^x, \quad x = 0, 1, \ldots`, Symbols: `p`,
		Params: []Param{
			required("prob", Chance, "the chance of success in each trial"),
		},
	},
	Discrete:   true,
	logDensity: func(x float64, p []float64) float64 { return elementary.Log(p[0]) + x*elementary.Log1p(-p[0]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.flip().fromLogLower((x + 1) * elementary.Log1p(-p[0]))
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		return min(math.Floor(s.Exponential()/-elementary.Log1p(-p[0])), math.MaxFloat64)
	},
	support: func(p []float64) (lower, upper float64) { return countSupport(p[0] < 1) },
	moments: func(p []float64) (mean, variance float64) { return (1 - p[0]) / p[0], (1 - p[0]) / p[0] / p[0] },
}
