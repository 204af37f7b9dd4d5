package diag

import (
	"math"

	"montelab/internal/engine/elementary"
)

// Weights are importance weights, held relative to the largest so that none overflows.
type Weights struct {
	Relative []float64 // each weight over the largest; NaN log weights count as zero
	LogMax   float64   // the log of the largest weight
	Sum      float64   // of Relative
	ESS      float64   // Kish's effective sample size
	// LogMean estimates the log of the ratio of normalising constants, with standard error LogMeanSE.
	LogMean, LogMeanSE float64
	Perplexity         float64 // exp(entropy) / n: 1 for equal weights, near 0 when a few dominate
	Note               string
	logs               []float64
}

// NewWeights prepares log weights for any number of summaries. It keeps the slice.
func NewWeights(logWeights []float64) *Weights {
	w := &Weights{Relative: make([]float64, len(logWeights)), LogMax: math.Inf(-1), logs: logWeights}
	for _, v := range logWeights {
		if v > w.LogMax {
			w.LogMax = v
		}
	}
	if math.IsInf(w.LogMax, 0) {
		w.ESS, w.LogMean, w.LogMeanSE, w.Perplexity = nan, w.LogMax, nan, nan
		if w.Note = "Every weight is zero: no draw fell where the target has mass."; w.LogMax > 0 {
			w.Note = "A weight is infinite: the proposal has no density at a draw where the target has."
		}
		return w
	}
	squares, entropy := 0.0, 0.0
	for i, v := range logWeights {
		if log := v - w.LogMax; log > -746 {
			weight := elementary.Exp(log)
			w.Relative[i] = weight
			w.Sum, squares, entropy = w.Sum+weight, squares+weight*weight, entropy-weight*log
		}
	}
	n := float64(len(logWeights))
	w.ESS, w.LogMean = w.Sum*w.Sum/squares, w.LogMax+elementary.Log(w.Sum/n)
	w.LogMeanSE = math.Sqrt(variance(w.Relative)*n) / w.Sum
	w.Perplexity = elementary.Exp(entropy/w.Sum) * w.Sum / n
	return w
}

// Plain is the average of weight times value, with its standard error. It suits a target that integrates to one.
// A value is ignored where its weight is zero.
func (w *Weights) Plain(x []float64) (mean, mcse float64) {
	if math.IsInf(w.LogMax, 1) {
		return nan, nan
	}
	space := borrow()
	defer workspaces.Put(space)
	terms, logUnit := resize(&space.centred, len(x)), math.Inf(-1)
	for i, v := range x {
		if v != 0 && w.logs[i] > logUnit {
			logUnit = w.logs[i]
		}
	}
	// When only far lighter draws have values, the relative weights that matter may have underflowed.
	rescale := logUnit < w.LogMax-200
	if !rescale {
		logUnit = w.LogMax
	}
	for i, v := range x {
		switch {
		case v == 0 || !(w.logs[i] >= -math.MaxFloat64):
			terms[i] = 0
		case rescale:
			terms[i] = v * elementary.Exp(w.logs[i]-logUnit)
		default:
			terms[i] = v * w.Relative[i]
		}
	}
	m := measure(terms)
	return timesExp(m.mean, logUnit), timesExp(m.sd/math.Sqrt(float64(len(x))), logUnit)
}

func timesExp(x, log float64) float64 {
	if math.Abs(log) < 700 {
		return x * elementary.Exp(log)
	}
	return math.Copysign(elementary.Exp(elementary.Log(math.Abs(x))+log), x)
}

// SelfNormalised is the weighted mean with its standard error by the delta method, and the weighted sd.
// The last two are NaN when one draw has all the weight.
func (w *Weights) SelfNormalised(x []float64) (mean, mcse, sd float64) {
	if w.Sum == 0 {
		return nan, nan, nan
	}
	origin := 0.0
	for i, weight := range w.Relative {
		if weight == 1 {
			origin = x[i]
			break
		}
	}
	for i, weight := range w.Relative {
		if weight > 0 {
			mean += weight * (x[i] - origin)
		}
	}
	if mean = origin + mean/w.Sum; !(w.ESS > 1+1e-12) {
		return mean, nan, nan
	}
	widest, heaviest := 0.0, 0.0
	for i, weight := range w.Relative {
		if d := math.Abs(x[i] - mean); weight > 0 && (d > widest || weight*d > heaviest) {
			widest, heaviest = max(widest, d), max(heaviest, weight*d)
		}
	}
	errorUnit, spreadUnit, errors, spread := unitFor(heaviest), unitFor(widest), 0.0, 0.0
	for i, weight := range w.Relative {
		if weight > 0 {
			e, d := weight*(x[i]-mean)*errorUnit, (x[i]-mean)*spreadUnit
			errors, spread = errors+e*e, spread+weight*d*d
		}
	}
	return mean, math.Sqrt(errors) / errorUnit / w.Sum, math.Sqrt(spread/w.Sum/(1-1/w.ESS)) / spreadUnit
}

// Quantiles gives, for each p, the least value whose weighted distribution function reaches p.
func (w *Weights) Quantiles(x []float64, probs ...float64) []float64 {
	space := borrow()
	defer workspaces.Put(space)
	sorted, order := space.sort(x)
	cumulative, sum := resize(&space.centred, len(x)), 0.0
	for i, item := range order {
		weight := w.Relative[uint32(item)]
		if sum += weight; weight > 0 && sorted[i] != sorted[i] {
			sum = nan
		}
		cumulative[i] = sum
	}
	out := make([]float64, len(probs))
	for j, p := range probs {
		if out[j] = nan; !(sum > 0 && p >= 0 && p <= 1) {
			continue
		}
		low, high := 0, len(x)-1
		for low < high {
			if middle := (low + high) / 2; cumulative[middle] >= p*sum && cumulative[middle] > 0 {
				high = middle
			} else {
				low = middle + 1
			}
		}
		out[j] = sorted[low]
	}
	return out
}

// Summarise describes weighted draws. Mean and MCSE are those of SelfNormalised or of Plain; sd and quantiles
// always normalise the weights. ESSBulk is Kish's, and the figures for Markov chains are NaN.
func (w *Weights) Summarise(x []float64, selfNormalise bool) Summary {
	s, _ := describe(nil, 0)
	s.N, s.Note, s.ESSBulk = len(x), w.Note, w.ESS
	if s.Mean, s.MCSE, s.SD = w.SelfNormalised(x); !selfNormalise {
		s.Mean, s.MCSE = w.Plain(x)
	}
	q := w.Quantiles(x, 0.025, 0.5, 0.975)
	s.Q025, s.Q50, s.Q975 = q[0], q[1], q[2]
	switch {
	case s.Note != "":
	case math.IsNaN(s.Mean) || math.IsInf(s.Mean, 0):
		s.Note = noteNonFinite
	case math.IsNaN(s.SD):
		s.Note = "One draw has all the weight, so the error cannot be judged."
	}
	return s
}
