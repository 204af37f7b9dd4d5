package special

import (
	"math"

	"montelab/internal/engine/elementary"
)

// Large arguments follow Loader (2000), "Fast and accurate computation of binomial probabilities":
// the big terms of Stirling's formula are cancelled on paper, not in floating point.

var logFactorials [1024]float64

func init() {
	for k := range logFactorials {
		logFactorials[k] = Lgamma(float64(k + 1))
	}
}

// LogFactorial is log Γ(k + 1), from a table for small whole numbers.
func LogFactorial(k float64) float64 {
	if k >= 0 && k < float64(len(logFactorials)) && k == math.Floor(k) {
		return logFactorials[int(k)]
	}
	return Lgamma(k + 1)
}

// LogRatio is log(x / y) for positive x and y, even where the ratio overflows or is close to 1.
func LogRatio(x, y float64) float64 {
	switch ratio := x / y; {
	case ratio > 0.5 && ratio < 2:
		return elementary.Log1p((x - y) / y)
	case ratio > 1e-300 && ratio < 1e300:
		return elementary.Log(ratio)
	}
	return elementary.Log(x) - elementary.Log(y)
}

// deviance is x log(x / mean) + mean - x, where excess is mean - x.
func deviance(x, mean, excess float64) float64 {
	if math.Abs(excess) < 0.25*x {
		return -x * Log1pmx(excess/x)
	}
	return x*LogRatio(x, mean) + excess
}

// LogPoissonTerm is log(mean^k exp(-mean) / Γ(k + 1)), for any k >= 0.
func LogPoissonTerm(k, mean float64) float64 {
	switch {
	case math.IsInf(mean, 1):
		return math.Inf(-1)
	case k < 100 || mean == 0:
		return XLogY(k, mean) - mean - LogFactorial(k)
	}
	return -deviance(k, mean, mean-k) - stirlingError(k) - 0.5*elementary.Log(k) - LogSqrt2Pi
}

// logPair gives the logs of x and y = 1 - x, both from the smaller, which holds more digits.
func logPair(x, y float64) (logX, logY float64) {
	if x < y {
		return elementary.Log(x), elementary.Log1p(-x)
	}
	return elementary.Log1p(-y), elementary.Log(y)
}

// LogBetaTerm is log(x^a y^b / B(a, b)), where y = 1 - x and a and b are positive.
func LogBetaTerm(a, b, x, y float64) float64 {
	if a < 10 || b < 10 {
		logX, logY := logPair(x, y)
		return a*logX + b*logY - Lbeta(a, b)
	}
	n, excess := a+b, b*x-a*y
	return 0.5*elementary.Log(a/n*b) - LogSqrt2Pi + stirlingError(n) - stirlingError(a) - stirlingError(b) -
		deviance(a, n*x, excess) - deviance(b, n*y, -excess)
}

// LogBinomialTerm is the log chance of so many successes and failures, where q = 1 - p.
func LogBinomialTerm(successes, failures, p, q float64) float64 {
	n := successes + failures
	switch {
	case n == 0:
		return 0
	case successes > 0 && failures > 0 && n >= 100:
		return LogBetaTerm(successes, failures, p, q) + elementary.Log(n/successes/failures)
	}
	logP, logQ := logPair(p, q)
	switch {
	case successes == 0:
		return n * logQ
	case failures == 0:
		return n * logP
	}
	return LogFactorial(n) - LogFactorial(successes) - LogFactorial(failures) + successes*logP + failures*logQ
}
