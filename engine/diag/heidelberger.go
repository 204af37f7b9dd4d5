package diag

import "math"

// Stationarity is the outcome of Heidelberger and Welch's two tests.
type Stationarity struct {
	Passed          bool
	Start           int // the first draw kept, from 1; for a failure, the last start tried
	Statistic, P    float64
	Spectrum        float64 // of the second half, which scales the bridge
	Mean, HalfWidth float64 // of the kept draws; NaN unless Passed
	Precise         bool    // the half-width is at most a tenth of the mean
	Note            string
}

// HeidelbergerWelch is coda's heidel.diag: it drops a tenth of the chain at a time until the rest looks
// stationary. Unlike coda, whose series for p turns back up, it fails a chain whose statistic is huge.
func HeidelbergerWelch(x []float64) Stationarity {
	s := Stationarity{Statistic: nan, P: nan, Spectrum: nan, Mean: nan, HalfWidth: nan}
	if len(x) >= 4 {
		s.Spectrum, _ = SpectrumAtZero(x[(len(x)+1)/2-1:])
	}
	if !(s.Spectrum > 0) || math.IsInf(s.Spectrum, 0) || !measure(x).finite() {
		s.Note = "The chain is too short, does not move in its second half, or holds values that are not finite."
		return s
	}
	for tenths := 0; 10+tenths*len(x) <= 5*len(x) && !s.Passed; tenths++ {
		s.Start = 1 + (tenths*len(x)+9)/10
		bridge, squares := Bridge(x[s.Start-1:], s.Spectrum), 0.0
		for _, b := range bridge {
			squares += b * b
		}
		s.Statistic = squares / float64(len(bridge))
		s.P = cramerVonMisesTail(s.Statistic)
		s.Passed = s.P > 0.05
	}
	if s.Passed {
		kept := x[s.Start-1:]
		spectrum, _ := SpectrumAtZero(kept)
		s.Mean, s.HalfWidth = average(kept), 1.96*math.Sqrt(spectrum/float64(len(kept)))
		s.Precise = s.HalfWidth <= 0.1*math.Abs(s.Mean)
	}
	return s
}

// Bridge gives the centred partial sums of x, scaled to be a Brownian bridge if x is stationary with this spectrum.
func Bridge(x []float64, spectrum float64) []float64 {
	bridge := make([]float64, len(x))
	mean, scale, sum := average(x), 1/math.Sqrt(float64(len(x))*spectrum), 0.0
	for i, v := range x {
		sum += v - mean
		bridge[i] = sum * scale
	}
	return bridge
}

// cramerVonMisesTail uses coda's four terms while they are accurate, and the tail's leading term after that.
func cramerVonMisesTail(q float64) float64 {
	if q > 3 {
		return math.Sqrt2 * math.Erfc(math.Pi*math.Sqrt(q/2))
	}
	cdf := 0.0
	for k := 0.0; k < 4; k++ {
		if u := (4*k + 1) * (4*k + 1) / (16 * q); u <= math.Log(1e5) {
			weight := math.Gamma(k+0.5) * math.Sqrt(4*k+1) / (math.Gamma(k+1) * math.Pow(math.Pi, 1.5) * math.Sqrt(q))
			cdf += weight * math.Exp(-u) * besselKQuarter(u)
		}
	}
	return 1 - cdf
}

// besselKQuarter sums the integral of exp(-u cosh t) cosh(t/4), for which the trapezoid rule is exact to rounding.
func besselKQuarter(u float64) float64 {
	const step = 0.125
	sum := math.Exp(-u) / 2
	for t := step; u*math.Cosh(t) < u+45; t += step {
		sum += math.Exp(-u*math.Cosh(t)) * math.Cosh(t/4)
	}
	return sum * step
}
