package method

import "montelab/internal/engine/diag"

// Weights returns the importance weights of all chains, or nil if the rows are unweighted.
func (o *Output) Weights() *diag.Weights {
	if o.weights == nil && o.Plan.Weighting != Unweighted {
		o.weights = diag.NewWeights(o.LogWeights())
	}
	return o.weights
}

// Summary describes a reported name. Its mean and error are the method's own estimate.
func (o *Output) Summary(name string) diag.Summary {
	summary, done := o.summaries[name]
	if done {
		return summary
	}
	switch {
	case o.Weights() != nil:
		summary = o.Weights().Summarise(o.Pooled(name), o.Plan.Weighting == SelfNormalised)
	case o.Kind == Markov:
		summary = diag.Summarise(o.Column(name))
	default:
		summary = diag.SummariseIndependent(o.Column(name))
	}
	if o.Plan.Estimator != nil || o.Stride() > 1 {
		final := o.Final(name)
		summary.Mean, summary.MCSE = final.Mean, final.Error
		if worth := summary.SD * summary.SD / (final.Error * final.Error); o.Weights() == nil && final.Error > 0 && o.isMean(name) {
			summary.ESSBulk = worth
		}
	}
	if o.Stride() > 1 && summary.Note == "" {
		summary.Note = "The mean and its error use every draw; the other figures use the thinned copy that was stored."
	}
	if o.summaries == nil {
		o.summaries = map[string]diag.Summary{}
	}
	o.summaries[name] = summary
	return summary
}

// isMean tells whether a name's estimate is of the mean of its column, so that its error says what the draws are worth.
func (o *Output) isMean(name string) bool { return o.Plan.NoUnknowns || o.Plan.Estimands[name] == "" }
