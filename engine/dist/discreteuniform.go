package dist

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// DiscreteUniform has parameters min and max, both included.
var DiscreteUniform = &Family{
	Signature: Signature{
		Name: "DiscreteUniform", Help: "Every whole number between two ends is equally likely.",
		TeX: `\frac{1}{b-a+1}, \quad x = a, \ldots, b`, Symbols: `a, b`,
		Params: []Param{
			required("min", Integer, "the least value"),
			required("max", Integer, "the greatest value"),
		},
	},
	Discrete:   true,
	logDensity: func(_ float64, p []float64) float64 { return -elementary.Log(p[1] - p[0] + 1) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.fromBoth((x-p[0]+1)/(p[1]-p[0]+1), (p[1]-x)/(p[1]-p[0]+1))
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return p[0] + float64(s.Index(int(p[1]-p[0])+1)) },
	support: firstTwo,
	moments: func(p []float64) (mean, variance float64) {
		return (p[0] + p[1]) / 2, (p[1] - p[0]) * (p[1] - p[0] + 2) / 12
	},
	relation: minBeforeMax,
}
