package dist

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// NegBinomial has parameters size and prob. As in R, it counts failures, from 0.
var NegBinomial = &Family{
	Signature: Signature{
		Name: "NegBinomial", R: "nbinom", Help: "The number of failures before a set number of successes; a Poisson count with extra spread.",
		TeX: `\binom{x+r-1}{x} p^r (1-p)^x, \quad x = 0, 1, \ldots`, Symbols: `r, p`,
		Params: []Param{
			required("size", Positive, "the number of successes; it need not be whole"),
			required("prob", Chance, "the chance of success in each trial", Alternative{
				Name: "mu", Help: "the mean", Domain: NonNegative, Formula: "size / (size + mu)", Exact: negBinomialMean,
				Convert: func(mu float64, p []float64) float64 { return p[0] / (p[0] + mu) },
			}),
		},
	},
	Discrete:   true,
	logDensity: func(x float64, p []float64) float64 { return negBinomialLogMass(x, p[0], p[1], 1-p[1]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.fromLogs(special.BetaLogTails(p[0], x+1, p[1], 1-p[1]))
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return drawPoisson(s, drawGamma(s, p[0])*(1-p[1])/p[1]) },
	support: func(p []float64) (lower, upper float64) { return countSupport(p[1] < 1) },
	moments: func(p []float64) (mean, variance float64) {
		mean = p[0] * (1 - p[1]) / p[1]
		return mean, mean / p[1]
	},
}

var negBinomialMean = &Family{
	Signature: Signature{Name: "NegBinomial", Params: []Param{
		required("size", Positive, "the number of successes"), required("mu", NonNegative, "the mean"),
	}},
	Discrete: true,
	logDensity: func(x float64, p []float64) float64 {
		return negBinomialLogMass(x, p[0], p[0]/(p[0]+p[1]), p[1]/(p[0]+p[1]))
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.fromLogs(special.BetaLogTails(p[0], x+1, p[0]/(p[0]+p[1]), p[1]/(p[0]+p[1])))
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return drawPoisson(s, drawGamma(s, p[0])/p[0]*p[1]) },
	support: func(p []float64) (lower, upper float64) { return countSupport(p[1] > 0) },
	moments: func(p []float64) (mean, variance float64) { return p[1], p[1] + p[1]*p[1]/p[0] },
}

func negBinomialLogMass(x, size, p, q float64) float64 {
	if x == 0 {
		return special.LogBinomialTerm(size, 0, p, q)
	}
	return special.LogBetaTerm(size, x, p, q) - elementary.Log(x)
}
