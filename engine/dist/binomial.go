package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Binomial has parameters size and prob.
var Binomial = &Family{
	Signature: Signature{
		Name: "Binomial", R: "binom", Help: "The number of successes in independent trials.",
		TeX: `\binom{n}{x} p^x (1-p)^{n-x}, \quad x = 0, \ldots, n`, Symbols: `n, p`,
		Params: []Param{
			required("size", Count, "the number of trials"),
			required("prob", Probability, "the chance of success in each", logitForProb(binomialLogit)),
		},
	},
	Discrete:   true,
	logDensity: func(x float64, p []float64) float64 { return special.LogBinomialTerm(x, p[0]-x, p[1], 1-p[1]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.flip().fromLogs(special.BetaLogTails(x+1, p[0]-x, p[1], 1-p[1]))
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return drawBinomial(s, p[0], p[1]) },
	support: func(p []float64) (lower, upper float64) { return binomialSupport(p[0], p[1]) },
	moments: func(p []float64) (mean, variance float64) { return p[0] * p[1], p[0] * p[1] * (1 - p[1]) },
}

var binomialLogit = &Family{
	Signature: Signature{Name: "Binomial", Params: []Param{
		required("size", Count, "the number of trials"), required("logit", Extended, "the log odds"),
	}},
	Discrete: true,
	logDensity: func(x float64, p []float64) float64 {
		if math.Abs(p[1]) > 690 {
			return special.Lchoose(p[0], x) - x*special.Log1pExp(-p[1]) - (p[0]-x)*special.Log1pExp(p[1])
		}
		prob, rest := shares(elementary.Exp(p[1]))
		return special.LogBinomialTerm(x, p[0]-x, prob, rest)
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		return tail.flip().fromLogs(betaAtOdds(x+1, p[0]-x, elementary.Exp(p[1]), p[1]))
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		if p[1] > 0 {
			return p[0] - drawBinomial(s, p[0], special.Logistic(-p[1]))
		}
		return drawBinomial(s, p[0], special.Logistic(p[1]))
	},
	support: func(p []float64) (lower, upper float64) { return logitSupport(p[0], p[1]) },
	moments: func(p []float64) (mean, variance float64) {
		mean = p[0] * special.Logistic(p[1])
		return mean, mean * special.Logistic(-p[1])
	},
}

func binomialSupport(size, prob float64) (lower, upper float64) {
	return size * indicator(prob == 1), size * indicator(prob > 0)
}

func logitSupport(size, logit float64) (lower, upper float64) {
	return size * indicator(logit == inf), size * indicator(logit > negInf)
}

func drawBinomial(s *rng.Stream, n, p float64) float64 {
	switch {
	case p > 0.5:
		return n - drawBinomial(s, n, 1-p)
	case n*p == 0:
		return 0
	case n*p >= 20:
		return rejectBinomial(s, n, p)
	}
	first, odds := 1.0, p/(1-p)
	if n < 1024 { // squaring needs no call
		for bits, power := int(n), 1-p; bits > 0; bits, power = bits>>1, power*power {
			if bits&1 != 0 {
				first *= power
			}
		}
	} else {
		first = elementary.Exp(n * elementary.Log1p(-p))
	}
	for { // rounding can leave a sliver of u unspent
		u := s.Uniform()
		for k, mass := 0.0, first; mass > 0; k++ {
			if u -= mass; u <= 0 {
				return k
			}
			mass *= odds * (n - k) / (k + 1)
		}
	}
}

// rejectBinomial is the transformed rejection BTRS of Hörmann (1993), for p <= 1/2 and n p >= 10.
func rejectBinomial(s *rng.Stream, n, p float64) float64 {
	q := 1 - p
	sd := math.Sqrt(n * p * q)
	b := 1.15 + 2.53*sd
	a := -0.0873 + 0.0248*b + 0.01*p
	whole, mode := math.Floor(n*p), math.Floor((n+1)*p)
	for {
		u, v := s.TwoUniforms()
		u -= 0.5
		edge := 0.5 - math.Abs(u)
		k := whole + math.Floor((2*a/edge+b)*u+(n*p-whole)+0.5)
		if k < 0 || k > n {
			continue
		}
		if edge >= 0.07 && v <= 0.92-4.2/b {
			return k
		}
		v *= (2.83 + 5.1/b) * sd / (a/(edge*edge) + b)
		if math.Abs(k-mode) > 40 {
			if elementary.Log(v) <= special.LogBinomialTerm(k, n-k, p, q)-special.LogBinomialTerm(mode, n-mode, p, q) {
				return k
			}
			continue
		}
		ratio, odds := 1.0, p/q // of the mass at k to that at the mode
		for j := mode; j < k; j++ {
			ratio *= odds * (n - j) / (j + 1)
		}
		for j := k; j < mode; j++ {
			v *= odds * (n - j) / (j + 1)
		}
		if v <= ratio {
			return k
		}
	}
}
