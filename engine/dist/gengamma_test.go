package dist

import (
	"math"
	"testing"
)

func TestGenGammaIncludesItsSpecialCases(t *testing.T) {
	for _, pair := range [][2]Law{
		{GenGamma.Must(2.5, 3, 1), Gamma.Must(2.5, 3)},
		{GenGamma.Must(4, 0.5, -1), InvGamma.Must(4, 2)},
		{GenGamma.Must(1, 1.0/3, 2), Weibull.Must(2, 3)},
	} {
		figures := func(law Law) []float64 {
			return []float64{law.LogDensity(0.8), law.CDF(0.8, Lower), law.CDF(30, Upper|Log), law.Quantile(0.1, Lower), law.Mean().Value, law.Variance().Value}
		}
		for i, want := range figures(pair[1]) {
			if got := figures(pair[0])[i]; !(math.Abs(got/want-1) < 1e-12) {
				t.Errorf("figure %d of %v is %g, and that of %v is %g", i, pair[0], got, pair[1], want)
			}
		}
	}
}
