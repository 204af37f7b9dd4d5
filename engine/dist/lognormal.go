package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// LogNormal has parameters meanlog and sdlog.
var LogNormal = &Family{
	Signature: Signature{
		Name: "LogNormal", R: "lnorm", Help: "A positive amount whose logarithm is normal.",
		TeX: `\frac{1}{x\sigma\sqrt{2\pi}} \exp\left(-\frac{(\log x-\mu)^2}{2\sigma^2}\right), \quad x > 0`, Symbols: `\mu, \sigma`,
		Params: []Param{
			optional("meanlog", 0, Real, "the mean of the logarithm"),
			optional("sdlog", 1, Positive, "the standard deviation of the logarithm"),
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		if x == 0 {
			return negInf
		}
		logX := elementary.Log(x)
		return normalLogDensity((logX-p[0])/p[1]) - elementary.Log(p[1]) - logX
	},
	cdf: func(x float64, p []float64, tail Tail) float64 { return normalCDF((elementary.Log(x)-p[0])/p[1], tail) },
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		return elementary.Exp(p[0] + p[1]*normalQuantile(prob, tail))
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return positive(elementary.Exp(p[0] + p[1]*s.Normal())) },
	support: halfLine,
	moments: func(p []float64) (mean, variance float64) {
		mean = elementary.Exp(p[0] + p[1]*p[1]/2)
		return mean, mean * mean * math.Expm1(p[1]*p[1])
	},
}
