package dist

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// BetaBinomial has parameters size, shape1 and shape2.
var BetaBinomial = &Family{
	Signature: Signature{
		Name: "BetaBinomial", R: "betabinom", Help: "A binomial count whose chance of success is itself drawn from a beta.",
		TeX: `\binom{n}{x} \frac{B(x+a, n-x+b)}{B(a, b)}, \quad x = 0, \ldots, n`, Symbols: `n, a, b`,
		Params: []Param{
			required("size", Count, "the number of trials"),
			required("shape1", Positive, "the weight towards success"),
			required("shape2", Positive, "the weight towards failure"),
		},
	},
	Discrete:   true,
	logDensity: func(x float64, p []float64) float64 { return betaBinomialLogMass(x, p[0], p[1], p[2]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		n, a, b := p[0], p[1], p[2]
		if x >= n*a/(a+b) { // count failures instead
			x, a, b, tail = n-x-1, b, a, tail.flip()
		}
		if lower := betaBinomialLogLower(x, n, a, b); lower < -0.01 {
			return tail.fromLogLower(lower)
		}
		return tail.flip().fromLogLower(betaBinomialLogLower(n-x-1, n, b, a))
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return drawBinomial(s, p[0], drawBeta(s, p[1], p[2])) },
	support: func(p []float64) (lower, upper float64) { return 0, p[0] },
	moments: func(p []float64) (mean, variance float64) {
		sum := p[1] + p[2]
		mean = p[0] * p[1] / sum
		return mean, mean * p[2] / sum * (sum + p[0]) / (sum + 1)
	},
	relation: func(p []float64) string {
		if p[0] > maxSummed {
			return "size must be at most 1e8"
		}
		return ""
	},
}

// maxSummed bounds the families whose CDF is a sum over the support.
const maxSummed = 1e8

// betaBinomialLogMass is likelihood times prior over posterior, at a chance where none of them is extreme.
func betaBinomialLogMass(x, n, a, b float64) float64 {
	p, q := (x+a)/(n+a+b), (n-x+b)/(n+a+b)
	return special.LogBinomialTerm(x, n-x, p, q) + special.LogBetaTerm(a, b, p, q) - special.LogBetaTerm(x+a, n-x+b, p, q)
}

func betaBinomialLogLower(x, n, a, b float64) float64 {
	sum, term := 1.0, 1.0
	for k := x; k > 0 && (a < 1 || term > 1e-20*sum); k-- {
		term *= k / (n - k + 1) * (n - k + b) / (k - 1 + a)
		sum += term
	}
	return betaBinomialLogMass(x, n, a, b) + elementary.Log(sum)
}
