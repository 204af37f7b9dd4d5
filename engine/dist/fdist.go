package dist

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// FDist has parameters df1 and df2. Either may be infinite.
var FDist = &Family{
	Signature: Signature{
		Name: "FDist", R: "f", Help: "The ratio of two independent estimates of one variance.",
		TeX: `\frac{(m/n)^{m/2} x^{m/2-1}}{B(m/2, n/2) (1 + mx/n)^{(m+n)/2}}, \quad x > 0`, Symbols: `m, n`,
		Params: []Param{
			required("df1", PositiveOrInf, "the degrees of freedom of the numerator"),
			required("df2", PositiveOrInf, "the degrees of freedom of the denominator"),
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		a, b := halfDF(p)
		logOdds := elementary.Log(x) + special.LogRatio(a, b)
		switch {
		case logOdds < -690:
			return special.XLogY(a-1, x) + a*special.LogRatio(a, b) - special.Lbeta(a, b)
		case logOdds > 690:
			return -b*logOdds - special.Lbeta(a, b) - elementary.Log(x)
		}
		share, rest := shares(a / b * x)
		return special.LogBetaTerm(a, b, share, rest) - elementary.Log(x)
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		a, b := halfDF(p)
		return tail.fromLogs(betaAtOdds(a, b, a/b*x, elementary.Log(x)+special.LogRatio(a, b)))
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		a, b := halfDF(p)
		return b / a * betaOddsQuantile(prob, a, b, tail)
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		a, b := halfDF(p)
		return positive(b / a * elementary.Exp(drawLogGamma(s, a)-drawLogGamma(s, b)))
	},
	support: halfLine,
	moments: func(p []float64) (mean, variance float64) {
		a, b := halfDF(p)
		mean = momentIf(b > 1, b/(b-1))
		return mean, momentIf(b > 2, mean*mean*(a+b-1)/(a*(b-2)))
	},
}

func halfDF(p []float64) (a, b float64) { return min(p[0], normalDF) / 2, min(p[1], normalDF) / 2 }
