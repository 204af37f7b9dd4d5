package diag

import "math"

// SpectrumAtZero is the sum of the autocovariances over all lags, from an autoregression whose order is
// chosen by AIC (coda's spectrum0.ar). The mean's standard error is sqrt(spectrum / len(x)).
// As in coda, it is 0 for a series within 1.5e-8 of a straight line.
func SpectrumAtZero(x []float64) (spectrum float64, order int) {
	w := borrow()
	defer workspaces.Put(w)
	fit := w.spectrum(x)
	return fit.spectrum, fit.order
}

// SpectralESS is coda's effectiveSize. It is summed over chains, so it cannot see that they disagree.
func SpectralESS(chains [][]float64) float64 {
	w := borrow()
	defer workspaces.Put(w)
	ess := 0.0
	for _, x := range chains {
		ess += w.spectralESS(x)
	}
	return ess
}

// Geweke is the z score between the means of the first and last shares of a chain; coda uses 0.1 and 0.5.
func Geweke(x []float64, first, last float64) float64 {
	w := borrow()
	defer workspaces.Put(w)
	return w.geweke(x, first, last)
}

type spectralFit struct {
	mean, variance, spectrum float64
	order                    int
}

func (w *workspace) spectrum(x []float64) spectralFit {
	if len(x) < 2 {
		return spectralFit{nan, nan, nan, 0}
	}
	n, centred := float64(len(x)), resize(&w.centred, len(x))
	fit := spectralFit{mean: centre(x, centred)}
	gamma := w.autocovariance(centred, min(len(x)-1, int(10*math.Log10(n)+1e-9)))
	fit.variance = gamma[0] * n / (n - 1)
	if math.IsNaN(fit.variance) || math.IsInf(fit.variance, 0) {
		fit.spectrum = nan
	} else if !nearlyStraight(centred) {
		fit.spectrum, fit.order = yuleWalker(gamma, n)
	}
	return fit
}

func nearlyStraight(centred []float64) bool {
	const tolerance = 1.5e-8
	n := float64(len(centred))
	// One clear bend rules a line out, and nearly every chain has one among its first draws.
	bend := 3 * tolerance * math.Sqrt(n)
	for i := 2; i < len(centred); i++ {
		if math.Abs(centred[i]-2*centred[i-1]+centred[i-2]) > bend {
			return false
		}
	}
	middle, slope, squares := (n-1)/2, 0.0, 0.0
	for i, v := range centred {
		slope += v * (float64(i) - middle)
	}
	slope /= n * (n*n - 1) / 12
	for i, v := range centred {
		residual := v - slope*(float64(i)-middle)
		squares += residual * residual
	}
	return math.Sqrt(squares/(n-1)) <= tolerance
}

// yuleWalker fits every order by the Levinson-Durbin recursion and keeps the one with least AIC.
func yuleWalker(gamma []float64, n float64) (spectrum float64, order int) {
	phi := make([]float64, len(gamma))
	innovation, gain, best := gamma[0], 1.0, n*math.Log(gamma[0])
	spectrum = innovation * n / (n - 1)
	for p := 1; p < len(gamma); p++ {
		partial := gamma[p]
		for j := 1; j < p; j++ {
			partial -= phi[j] * gamma[p-j]
		}
		partial /= innovation
		for j := 1; 2*j <= p; j++ {
			phi[j], phi[p-j] = phi[j]-partial*phi[p-j], phi[p-j]-partial*phi[j]
		}
		phi[p] = partial
		innovation *= 1 - partial*partial
		gain *= 1 - partial
		if aic := n*math.Log(innovation) + 2*float64(p); aic < best {
			best, order, spectrum = aic, p, innovation*n/(n-float64(p)-1)/(gain*gain)
		}
	}
	return spectrum, order
}

func (w *workspace) spectralESS(x []float64) float64 {
	fit := w.spectrum(x)
	if fit.spectrum == 0 {
		return 0
	}
	return float64(len(x)) * fit.variance / fit.spectrum
}

func (w *workspace) geweke(x []float64, first, last float64) float64 {
	if len(x) < 2 || !(first > 0 && last > 0 && first+last <= 1) {
		return nan
	}
	n := float64(len(x))
	early := x[:int(math.Ceil(1+float64(first*(n-1))))]
	late := x[int(math.Floor(n-float64(last*(n-1))))-1:]
	a, b := w.spectrum(early), w.spectrum(late)
	spread := math.Sqrt(a.spectrum/float64(len(early)) + b.spectrum/float64(len(late)))
	if spread == 0 {
		return nan
	}
	return (a.mean - b.mean) / spread
}
