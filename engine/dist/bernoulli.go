package dist

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Bernoulli has the parameter prob.
var Bernoulli = &Family{
	Signature: Signature{
		Name: "Bernoulli", R: "bern", Help: "One trial: 1 for a success, 0 for a failure.",
		TeX: `p^x (1-p)^{1-x}, \quad x \in \{0, 1\}`, Symbols: `p`,
		Params: []Param{
			required("prob", Probability, "the chance of a 1", logitForProb(bernoulliLogit)),
		},
	},
	Discrete: true,
	logDensity: func(x float64, p []float64) float64 {
		if x == 1 {
			return elementary.Log(p[0])
		}
		return elementary.Log1p(-p[0])
	},
	cdf:     func(_ float64, p []float64, tail Tail) float64 { return tail.flip().fromLower(p[0]) },
	draw:    func(s *rng.Stream, p []float64) float64 { return indicator(s.Uniform() < p[0]) },
	support: func(p []float64) (lower, upper float64) { return binomialSupport(1, p[0]) },
	moments: func(p []float64) (mean, variance float64) { return p[0], p[0] * (1 - p[0]) },
}

var bernoulliLogit = &Family{
	Signature:  Signature{Name: "Bernoulli", Params: []Param{required("logit", Extended, "the log odds")}},
	Discrete:   true,
	logDensity: func(x float64, p []float64) float64 { return -special.Log1pExp((1 - 2*x) * p[0]) },
	cdf:        func(_ float64, p []float64, tail Tail) float64 { return logisticCDF(-p[0], tail) },
	draw:       func(s *rng.Stream, p []float64) float64 { return indicator(s.Uniform() < special.Logistic(p[0])) },
	support:    func(p []float64) (lower, upper float64) { return logitSupport(1, p[0]) },
	moments: func(p []float64) (mean, variance float64) {
		mean = special.Logistic(p[0])
		return mean, mean * special.Logistic(-p[0])
	},
}

func logitForProb(exact *Family) Alternative {
	return Alternative{
		Name: "logit", Help: "the log odds", Domain: Extended, Formula: "plogis(logit)", Exact: exact,
		Convert: func(logit float64, _ []float64) float64 { return special.Logistic(logit) },
	}
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
