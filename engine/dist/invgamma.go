package dist

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// InvGamma has parameters shape and scale: it is 1 / Gamma(shape, rate = scale).
var InvGamma = &Family{
	Signature: Signature{
		Name: "InvGamma", R: "invgamma", Help: "The reciprocal of a gamma value; the usual prior for a variance.",
		TeX: `\frac{\beta^\alpha}{\Gamma(\alpha)} x^{-\alpha-1} e^{-\beta/x}, \quad x > 0`, Symbols: `\alpha, \beta`,
		Params: []Param{
			required("shape", Positive, "the shape"),
			optional("scale", 1, Positive, "the scale; the mean is scale / (shape - 1)"),
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		switch {
		case x == 0:
			return negInf
		case p[1]/x < tiny:
			return p[0]*special.LogRatio(p[1], x) - special.Lgamma(p[0]) - elementary.Log(x)
		}
		return special.LogPoissonTerm(p[0], p[1]/x) + special.LogRatio(p[0], x)
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		if p[1]/x < tiny {
			return tail.flip().fromLogs(special.GammaLogTailsNearZero(p[0], special.LogRatio(p[1], x)))
		}
		return tail.flip().fromLogs(special.GammaLogTails(p[0], p[1]/x))
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		return p[1] / gammaQuantile(prob, p[0], tail.flip())
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return positive(p[1] / drawGamma(s, p[0])) },
	support: halfLine,
	moments: func(p []float64) (mean, variance float64) {
		mean = momentIf(p[0] > 1, p[1]/(p[0]-1))
		return mean, momentIf(p[0] > 2, mean*mean/(p[0]-2))
	},
}
