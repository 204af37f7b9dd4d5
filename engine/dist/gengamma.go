package dist

import (
	"math"

	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// GenGamma has parameters shape, rate and power: it is Gamma(shape, 1)^(1 / power) / rate.
var GenGamma = &Family{
	Signature: Signature{
		Name: "GenGamma", R: "gengamma", Help: "A power of a gamma value; it includes the gamma, inverse gamma and Weibull.",
		TeX: `\frac{|r| b}{\Gamma(a)} (bx)^{ra-1} e^{-(bx)^r}, \quad x > 0`, Symbols: `a, b, r`,
		Params: []Param{
			required("shape", Positive, "the shape of the gamma value"),
			required("rate", Positive, "the reciprocal of the scale"),
			required("power", Real, "the power of rate * x that has a gamma distribution"),
		},
	},
	relation: func(p []float64) string {
		if p[2] == 0 {
			return "power must not be 0"
		}
		return ""
	},
	logDensity: func(x float64, p []float64) float64 {
		y := math.Pow(p[1]*x, p[2])
		if y == inf {
			return negInf
		}
		return math.Log(math.Abs(p[2])*p[1]) - special.Lgamma(p[0]) + special.XLogY(p[2]*p[0]-1, p[1]*x) - y
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		y := math.Pow(p[1]*x, p[2])
		switch tail = tailAfter(p[2], tail); {
		case y == inf:
			return tail.fromLogs(0, negInf)
		case y < tiny:
			return tail.fromLogs(special.GammaLogTailsNearZero(p[0], p[2]*math.Log(p[1]*x)))
		}
		return tail.fromLogs(special.GammaLogTails(p[0], y))
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		return math.Pow(gammaQuantile(prob, p[0], tailAfter(p[2], tail)), 1/p[2]) / p[1]
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return positive(math.Pow(drawGamma(s, p[0]), 1/p[2]) / p[1]) },
	support: halfLine,
	moments: func(p []float64) (mean, variance float64) {
		raw := func(k float64) float64 {
			return math.Exp(special.Lgamma(p[0]+k/p[2])-special.Lgamma(p[0])) / math.Pow(p[1], k)
		}
		return momentIf(p[0]+1/p[2] > 0, raw(1)), momentIf(p[0]+2/p[2] > 0, raw(2)-raw(1)*raw(1))
	},
}

// tailAfter is where a tail goes under a power.
func tailAfter(power float64, tail Tail) Tail {
	if power < 0 {
		return tail.flip()
	}
	return tail
}
