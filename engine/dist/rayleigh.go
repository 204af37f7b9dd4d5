package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Rayleigh has the parameter scale: it is Weibull(2, scale * sqrt(2)).
var Rayleigh = &Family{
	Signature: Signature{
		Name: "Rayleigh", R: "rayleigh", Help: "The length of a pair of independent normal values.",
		TeX: `\frac{x}{\sigma^2} e^{-x^2/(2\sigma^2)}, \quad x > 0`, Symbols: `\sigma`,
		Params: []Param{
			optional("scale", 1, Positive, "the mode, and the sd of each normal value"),
		},
	},
	logDensity: func(x float64, p []float64) float64 { return weibullLogDensity(x, 2, math.Sqrt2*p[0]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.fromLogHazard(2*special.LogRatio(x, p[0]) - math.Ln2)
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		return math.Sqrt2 * p[0] * elementary.Exp(tail.logHazard(prob)/2)
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return positive(p[0] * math.Sqrt(2*s.Exponential())) },
	support: halfLine,
	moments: func(p []float64) (mean, variance float64) {
		return p[0] * math.Sqrt(math.Pi/2), (2 - math.Pi/2) * p[0] * p[0]
	},
}
