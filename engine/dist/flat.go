package dist

import (
	"montelab/internal/engine/rng"
)

// Flat is the improper prior of density 1 on the whole line. Its CDF, quantiles and draws are NaN.
var Flat = &Family{
	Signature: Signature{
		Name: "Flat", Help: "An improper prior: density 1 everywhere, so it cannot be drawn from.",
		TeX: `1`, Symbols: ``,
	},
	logDensity: func(float64, []float64) float64 { return 0 },
	cdf:        func(float64, []float64, Tail) float64 { return nan },
	quantile:   func(float64, []float64, Tail) float64 { return nan },
	draw:       func(*rng.Stream, []float64) float64 { return nan },
	support:    realLine,
	moments:    noMoments,
}
