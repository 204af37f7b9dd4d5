package plots

import (
	"math"
	"sort"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/special"
)

// Bandwidth is Silverman's rule, as in R's density. It is 0 for values with no spread.
func Bandwidth(sorted []float64) float64 {
	_, spread := diag.MeanSD(sorted)
	if !(spread > 0) {
		return 0
	}
	if quartiles := (diag.QuantileSorted(sorted, 0.75) - diag.QuantileSorted(sorted, 0.25)) / 1.34; quartiles > 0 {
		spread = min(spread, quartiles)
	}
	return 0.9 * spread * math.Pow(float64(len(sorted)), -0.2)
}

// Smooth is the density at x of a normal bump on each of the sorted values.
func Smooth(sorted []float64, bandwidth, x float64) float64 {
	sum := 0.0
	for i := sort.SearchFloat64s(sorted, x-6*bandwidth); i < len(sorted) && sorted[i] < x+6*bandwidth; i++ {
		z := (x - sorted[i]) / bandwidth
		sum += elementary.Exp(-z*z/2 - special.LogSqrt2Pi)
	}
	return sum / (float64(len(sorted)) * bandwidth)
}
