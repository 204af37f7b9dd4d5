package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// Laplace has parameters location and scale.
var Laplace = &Family{
	Signature: Signature{
		Name: "Laplace", R: "laplace", Help: "Two exponential tails, back to back.",
		TeX: `\frac{1}{2b} \exp\left(-\frac{\lvert x-\mu \rvert}{b}\right)`, Symbols: `\mu, b`,
		Params: []Param{
			optional("location", 0, Real, "the centre"),
			optional("scale", 1, Positive, "the mean distance from the centre"),
		},
	},
	logDensity: func(x float64, p []float64) float64 { return -math.Abs(x-p[0])/p[1] - elementary.Log(2*p[1]) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		if x > p[0] {
			tail = tail.flip()
		}
		return tail.fromLogLower(-math.Abs(x-p[0])/p[1] - math.Ln2)
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		logP, side := tail.smaller(prob)
		if side&Upper != 0 {
			return p[0] - p[1]*(logP+math.Ln2)
		}
		return p[0] + p[1]*(logP+math.Ln2)
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		return p[0] + p[1]*math.Copysign(s.Exponential(), s.Uniform()-0.5)
	},
	support: realLine,
	moments: func(p []float64) (mean, variance float64) { return p[0], 2 * p[1] * p[1] },
}
