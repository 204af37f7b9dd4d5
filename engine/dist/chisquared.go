package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// ChiSquared has parameters df and ncp. With ncp > 0 it is ChiSquared(df + 2K), where K ~ Poisson(ncp / 2).
var ChiSquared = &Family{
	Signature: Signature{
		Name: "ChiSquared", R: "chisq", Help: "A sum of squared standard normal values.",
		TeX: `\frac{x^{\nu/2-1} e^{-x/2}}{2^{\nu/2} \Gamma(\nu/2)}, \quad x > 0, \; \lambda = 0`, Symbols: `\nu, \lambda`,
		Params: []Param{
			required("df", Positive, "the degrees of freedom"),
			optional("ncp", 0, NonNegative, "the non-centrality: the sum of the squared means"),
		},
	},
	logDensity: func(x float64, p []float64) float64 { return chiSquaredLogDensity(x, p[0], p[1]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.fromLogs(chiSquaredLogTails(x, p[0], p[1]))
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		df, ncp := p[0], p[1]
		scale := 2 * (df + 2*ncp) / (df + ncp) // of the gamma law with the same mean and variance
		guess := scale * gammaQuantile(prob, (df+ncp)/scale, tail)
		if ncp == 0 {
			return guess
		}
		return invertPositive(prob, tail, guess, func(x float64) (lower, upper, slope float64) {
			lower, upper = chiSquaredLogTails(x, df, ncp)
			return lower, upper, chiSquaredLogDensity(x, df, ncp) + elementary.Log(x)
		})
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		return positive(2 * drawGamma(s, p[0]/2+drawPoisson(s, p[1]/2)))
	},
	support: halfLine,
	moments: func(p []float64) (mean, variance float64) { return p[0] + p[1], 2*p[0] + 4*p[1] },
}

func chiSquaredLogDensity(x, df, ncp float64) float64 {
	if ncp == 0 || x == 0 {
		return gammaLogDensity(x, df/2, 0.5) - ncp/2
	}
	return poissonAverage(x, df, ncp, func(shape float64) float64 { return gammaLogDensity(x, shape, 0.5) })
}

func chiSquaredLogTails(x, df, ncp float64) (lower, upper float64) {
	if ncp == 0 {
		return gammaLogTails(x, df/2, 0.5)
	}
	logTail := func(side Tail) float64 {
		return poissonAverage(x, df, ncp, func(shape float64) float64 { return side.fromLogs(gammaLogTails(x, shape, 0.5)) })
	}
	if x < df+ncp {
		if lower = logTail(Log); lower < -0.1 {
			return lower, special.Log1mExp(lower)
		}
	}
	upper = logTail(Upper | Log)
	return special.Log1mExp(upper), upper
}

// poissonAverage is the log of the mean of exp(logTerm(df / 2 + K)). It sums outwards from the K that is
// likeliest given x. The terms form a smooth bell, so a wide one can be sampled in strides without loss.
func poissonAverage(x, df, ncp float64, logTerm func(shape float64) float64) float64 {
	start := math.Floor((math.Hypot(df/2, math.Sqrt(ncp)*math.Sqrt(x)) - df/2) / 2)
	stride := max(1, math.Floor(math.Sqrt(start)/3))
	sum := negInf
	for _, step := range [2]float64{stride, -stride} {
		k := start + min(step, 0)
		for count := 0; k >= 0 && count < 500; count++ {
			term := special.LogPoissonTerm(k, ncp/2) + logTerm(df/2+k)
			if sum = special.LogAddExp(sum, term); term <= sum-40 {
				break
			}
			k += step
		}
	}
	return sum + elementary.Log(stride)
}
