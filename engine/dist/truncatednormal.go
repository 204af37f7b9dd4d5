package dist

import (
	"math"

	"montelab/internal/engine/rng"
)

// DrawTruncatedNormal draws from Normal(mean, sd) between lower and upper, with no set-up, so it suits
// parameters that change at every draw. It is NaN if they are invalid.
//
// Reference: Robert (1995), Statistics and Computing 5, 121-125.
func DrawTruncatedNormal(s *rng.Stream, mean, sd, lower, upper float64) float64 {
	if !(lower < upper) || !Real.Contains(mean) || !Positive.Contains(sd) {
		return nan
	}
	a, b, width := (lower-mean)/sd, (upper-mean)/sd, (upper-lower)/sd
	switch {
	case a >= 0:
		return inside(lower+sd*normalExcess(s, a, width), lower, upper)
	case b <= 0:
		return inside(upper-sd*normalExcess(s, -b, width), lower, upper)
	case width > 2:
		for {
			if z := s.Normal(); z > a && z < b {
				return inside(mean+sd*z, lower, upper)
			}
		}
	}
	for {
		if z := a + width*s.Uniform(); 2*s.Exponential() > z*z {
			return inside(mean+sd*z, lower, upper)
		}
	}
}

// normalExcess draws z - a for a standard normal z between a >= 0 and a + width.
func normalExcess(s *rng.Stream, a, width float64) float64 {
	if a == inf {
		return 0
	}
	gap := 2 / (a + math.Sqrt(a*a+4)) // the best exponential envelope has rate a + gap
	if width*(a+gap) < 1 {
		for {
			if excess := width * s.Uniform(); s.Exponential() > excess*(a+excess/2) {
				return excess
			}
		}
	}
	for {
		if excess := s.Exponential() / (a + gap); excess < width && 2*s.Exponential() > (excess-gap)*(excess-gap) {
			return excess
		}
	}
}
