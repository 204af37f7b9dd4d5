package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Beta has parameters shape1 and shape2.
var Beta = &Family{
	Signature: Signature{
		Name: "Beta", R: "beta", Help: "A proportion between 0 and 1.",
		TeX: `\frac{x^{a-1} (1-x)^{b-1}}{B(a, b)}, \quad 0 < x < 1`, Symbols: `a, b`,
		Params: []Param{
			required("shape1", Positive, "the weight towards 1"),
			required("shape2", Positive, "the weight towards 0"),
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		a, b := p[0], p[1]
		if a < 10 || b < 10 || x == 0 || x == 1 {
			return special.XLogY(a-1, x) + special.XLog1pY(b-1, -x) - special.Lbeta(a, b)
		}
		return special.LogBetaTerm(a, b, x, 1-x) - elementary.Log(x*(1-x))
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.fromLogs(special.BetaLogTails(p[0], p[1], x, 1-x))
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		x, _ := shares(betaOddsQuantile(prob, p[0], p[1], tail))
		return x
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return inside(drawBeta(s, p[0], p[1]), 0, 1) },
	support: unitInterval,
	moments: func(p []float64) (mean, variance float64) {
		sum := p[0] + p[1]
		return p[0] / sum, p[0] / sum * (p[1] / sum) / (sum + 1)
	},
}

// shares turns odds into a chance and its complement, each to full precision.
func shares(odds float64) (x, y float64) {
	if odds > 1 {
		return 1 / (1 + 1/odds), 1 / (1 + odds)
	}
	return odds / (1 + odds), 1 / (1 + odds)
}

// betaOddsQuantile is the quantile of x / (1 - x), which resolves both ends of the interval.
func betaOddsQuantile(prob, a, b float64, tail Tail) float64 {
	guess := a / b * elementary.Exp(max(-30, min(30, normalQuantile(prob, tail)*math.Sqrt(1/a+1/b))))
	return invertPositive(prob, tail, guess, func(odds float64) (lower, upper, slope float64) {
		x, y := shares(odds)
		lower, upper = special.BetaLogTails(a, b, x, y)
		return lower, upper, special.LogBetaTerm(a, b, x, y)
	})
}

// betaAtOdds gives the log tails of a beta law at the point with the given odds. The odds come
// with their log, which takes over where they leave the range of floats.
func betaAtOdds(a, b, odds, logOdds float64) (lower, upper float64) {
	switch {
	case logOdds < -690:
		return special.BetaLogTailsNearZero(a, b, logOdds)
	case logOdds > 690:
		upper, lower = special.BetaLogTailsNearZero(b, a, -logOdds)
		return lower, upper
	}
	x, y := shares(odds)
	return special.BetaLogTails(a, b, x, y)
}

func drawBeta(s *rng.Stream, a, b float64) float64 {
	if a < 0.1 || b < 0.1 { // the gamma draws may underflow
		return special.Logistic(drawLogGamma(s, a) - drawLogGamma(s, b))
	}
	x := drawGamma(s, a)
	return x / (x + drawGamma(s, b))
}
