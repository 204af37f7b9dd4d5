package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// Cauchy has parameters location and scale.
var Cauchy = &Family{
	Signature: Signature{
		Name: "Cauchy", R: "cauchy", Help: "A bell with tails so heavy that it has no mean.",
		TeX: `\frac{1}{\pi\sigma \left(1 + ((x-\mu)/\sigma)^2\right)}`, Symbols: `\mu, \sigma`,
		Params: []Param{
			optional("location", 0, Real, "the centre"),
			optional("scale", 1, Positive, "half the distance between the quartiles"),
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		return -log1pSquare((x-p[0])/p[1]) - elementary.Log(math.Pi*p[1])
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		if x > p[0] {
			tail = tail.flip()
		}
		return tail.fromLower(math.Atan2(p[1], math.Abs(x-p[0])) / math.Pi)
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		below, above := tail.lower(prob), tail.flip().lower(prob)
		switch {
		case below < 0.25:
			return p[0] - p[1]/math.Tan(math.Pi*below)
		case above < 0.25:
			return p[0] + p[1]/math.Tan(math.Pi*above)
		}
		return p[0] + p[1]*math.Tan(math.Pi*(below-0.5))
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		return inside(p[0]+p[1]*math.Tan(math.Pi*s.Uniform()), negInf, inf)
	},
	support: realLine,
	moments: noMoments,
}
