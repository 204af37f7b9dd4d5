package dist

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// Exponential has the parameter rate.
var Exponential = &Family{
	Signature: Signature{
		Name: "Exponential", R: "exp", Help: "The wait for an event that comes at a steady rate.",
		TeX: `\lambda e^{-\lambda x}, \quad x \ge 0`, Symbols: `\lambda`,
		Params: []Param{
			optional("rate", 1, Positive, "events per unit of time; 1 / mean", scaleForRate),
		},
	},
	logDensity: func(x float64, p []float64) float64 { return elementary.Log(p[0]) - p[0]*x },
	cdf:        func(x float64, p []float64, tail Tail) float64 { return tail.flip().fromLogLower(-p[0] * x) },
	quantile:   func(prob float64, p []float64, tail Tail) float64 { return -tail.flip().logLower(prob) / p[0] },
	draw:       func(s *rng.Stream, p []float64) float64 { return positive(1 / p[0] * s.Exponential()) },
	support:    halfLine,
	moments:    func(p []float64) (mean, variance float64) { return 1 / p[0], 1 / (p[0] * p[0]) },
}

var scaleForRate = Alternative{
	Name: "scale", Help: "1 / rate", Domain: Positive, Formula: "1 / scale",
	Convert: func(scale float64, _ []float64) float64 { return 1 / scale },
}
