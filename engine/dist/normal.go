package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Normal has parameters mean and sd. As in R, an sd of 0 is a point mass.
var Normal = &Family{
	Signature: Signature{
		Name: "Normal", R: "norm", Help: "The bell curve.",
		TeX: `\frac{1}{\sigma\sqrt{2\pi}} \exp\left(-\frac{(x-\mu)^2}{2\sigma^2}\right)`, Symbols: `\mu, \sigma`,
		Params: []Param{
			optional("mean", 0, Real, "the centre"),
			optional("sd", 1, NonNegative, "the standard deviation",
				Alternative{Name: "var", Help: "the variance", Domain: NonNegative, Formula: "sqrt(var)",
					Convert: func(v float64, _ []float64) float64 { return math.Sqrt(v) }},
				Alternative{Name: "precision", Help: "1 / variance, as in BUGS", Domain: Positive, Formula: "1 / sqrt(precision)",
					Convert: func(v float64, _ []float64) float64 { return 1 / math.Sqrt(v) }}),
		},
	},
	logDensity: func(x float64, p []float64) float64 { return normalLogDensity((x-p[0])/p[1]) - elementary.Log(p[1]) },
	cdf:        func(x float64, p []float64, tail Tail) float64 { return normalCDF((x-p[0])/p[1], tail) },
	quantile:   func(prob float64, p []float64, tail Tail) float64 { return p[0] + p[1]*normalQuantile(prob, tail) },
	draw: func(s *rng.Stream, p []float64) float64 {
		if p[1] == 0 {
			return p[0]
		}
		return p[0] + p[1]*s.Normal()
	},
	support: func(p []float64) (lower, upper float64) {
		if p[1] == 0 {
			return p[0], p[0]
		}
		return negInf, inf
	},
	moments: func(p []float64) (mean, variance float64) { return p[0], p[1] * p[1] },
}

func normalLogDensity(z float64) float64 { return -0.5*z*z - special.LogSqrt2Pi }

func normalCDF(z float64, tail Tail) float64 {
	if tail&Upper != 0 {
		z = -z
	}
	if tail&Log != 0 {
		return special.NormalLogCDF(z)
	}
	return special.NormalCDF(z)
}

func normalQuantile(prob float64, tail Tail) float64 {
	switch tail {
	case Lower:
		return special.NormalQuantile(prob)
	case Upper:
		return -special.NormalQuantile(prob)
	case Log:
		return special.NormalLogQuantile(prob)
	}
	return -special.NormalLogQuantile(prob)
}
