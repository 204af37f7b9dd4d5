package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Poisson has the parameter lambda.
var Poisson = &Family{
	Signature: Signature{
		Name: "Poisson", R: "pois", Help: "The number of events that come at a steady rate.",
		TeX: `\frac{\lambda^x e^{-\lambda}}{x!}, \quad x = 0, 1, \ldots`, Symbols: `\lambda`,
		Params: []Param{
			required("lambda", NonNegative, "the mean", Alternative{
				Name: "log", Help: "the log of the mean", Domain: Extended, Formula: "exp(log)", Exact: poissonLog,
				Convert: func(logMean float64, _ []float64) float64 { return elementary.Exp(logMean) },
			}),
		},
	},
	Discrete:   true,
	logDensity: func(x float64, p []float64) float64 { return special.LogPoissonTerm(x, p[0]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.flip().fromLogs(special.GammaLogTails(x+1, p[0]))
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return drawPoisson(s, p[0]) },
	support: func(p []float64) (lower, upper float64) { return countSupport(p[0] > 0) },
	moments: func(p []float64) (mean, variance float64) { return p[0], p[0] },
}

var poissonLog = &Family{
	Signature: Signature{Name: "Poisson", Params: []Param{required("log", Extended, "the log of the mean")}},
	Discrete:  true,
	logDensity: func(x float64, p []float64) float64 {
		if p[0] < 0 {
			return x*p[0] - elementary.Exp(p[0]) - special.LogFactorial(x)
		}
		return special.LogPoissonTerm(x, elementary.Exp(p[0]))
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		if p[0] < -690 {
			return tail.flip().fromLogs(special.GammaLogTailsNearZero(x+1, p[0]))
		}
		return tail.flip().fromLogs(special.GammaLogTails(x+1, elementary.Exp(p[0])))
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return drawPoisson(s, elementary.Exp(p[0])) },
	support: func(p []float64) (lower, upper float64) { return countSupport(p[0] > negInf) },
	moments: func(p []float64) (mean, variance float64) { return elementary.Exp(p[0]), elementary.Exp(p[0]) },
	relation: func(p []float64) string {
		if p[0] > 709 {
			return "log must be at most 709, or the mean overflows"
		}
		return ""
	},
}

// countSupport is 0, 1, 2, ... for a count that varies, and 0 alone otherwise.
func countSupport(varies bool) (lower, upper float64) {
	if varies {
		return 0, inf
	}
	return 0, 0
}

func drawPoisson(s *rng.Stream, mean float64) float64 {
	switch {
	case mean == 0:
		return 0
	case !(mean < 1e35): // the spread is below the spacing of floats
		return min(mean, math.MaxFloat64)
	case mean >= 20:
		return rejectPoisson(s, mean)
	}
	first := elementary.Exp(-mean)
	for { // rounding can leave a sliver of u unspent
		u := s.Uniform()
		for k, mass := 0.0, first; mass > 0; k++ {
			if u -= mass; u <= 0 {
				return k
			}
			mass *= mean / (k + 1)
		}
	}
}

// rejectPoisson is the transformed rejection PTRS of Hörmann (1993), for a mean of 10 or more.
func rejectPoisson(s *rng.Stream, mean float64) float64 {
	b := 0.931 + 2.53*math.Sqrt(mean)
	a := -0.059 + 0.02483*b
	whole := math.Floor(mean)
	for {
		u, v := s.TwoUniforms()
		u -= 0.5
		edge := 0.5 - math.Abs(u)
		k := whole + math.Floor((2*a/edge+b)*u+(mean-whole)+0.43)
		switch {
		case edge >= 0.07 && v <= 0.9277-3.6224/(b-2):
			return k
		case k < 0 || edge < 0.013 && v > edge:
		case elementary.Log(v*(1.1239+1.1328/(b-3.4))/(a/(edge*edge)+b)) <= special.LogPoissonTerm(k, mean):
			return k
		}
	}
}
