package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// Uniform has parameters min and max.
var Uniform = &Family{
	Signature: Signature{
		Name: "Uniform", R: "unif", Help: "Every value between two ends is equally likely.",
		TeX: `\frac{1}{b-a}, \quad a \le x \le b`, Symbols: `a, b`,
		Params: []Param{
			optional("min", 0, Real, "the lower end"),
			optional("max", 1, Real, "the upper end"),
		},
	},
	logDensity: func(_ float64, p []float64) float64 { return 0 - elementary.Log(p[1]-p[0]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.fromBoth((x-p[0])/(p[1]-p[0]), (p[1]-x)/(p[1]-p[0]))
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		if below := tail.lower(prob); below <= 0.5 {
			return p[0] + below*(p[1]-p[0])
		}
		return p[1] - tail.flip().lower(prob)*(p[1]-p[0])
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		if p[0] == p[1] {
			return p[0]
		}
		return inside(p[0]+(p[1]-p[0])*s.Uniform(), p[0], p[1])
	},
	support: firstTwo,
	moments: func(p []float64) (mean, variance float64) {
		return (p[0] + p[1]) / 2, (p[1] - p[0]) * (p[1] - p[0]) / 12
	},
	relation: minBeforeMax,
}

func minBeforeMax(p []float64) string {
	switch {
	case p[0] > p[1]:
		return "min must not be above max"
	case math.IsInf(p[1]-p[0], 0):
		return "max - min must be finite"
	}
	return ""
}
