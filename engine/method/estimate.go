package method

import (
	"math"
	"slices"

	"montelab/internal/engine/diag"
)

// Estimate is a mean with its Monte Carlo standard error. Either is NaN where it is undefined.
type Estimate struct{ Mean, Error float64 }

// Z95 is how many standard errors make half of a 95% interval.
const Z95 = 1.959963984540054

const mostHeadlines = 4

// Headlines are the few names that figures show unless the reader picks: the estimates first, then the unknowns.
func (o *Output) Headlines() []string {
	names := o.Plan.Aims
	if names == nil {
		names = slices.Concat(o.Names[o.Sampled:], o.Names[:min(o.Sampled, mostHeadlines)])
	}
	return names[:min(len(names), mostHeadlines)]
}

// Estimand says what the estimate under a name is of, for an axis or a sentence.
func (o *Output) Estimand(name string) string {
	if estimand, named := o.Plan.Estimands[name]; named {
		return estimand
	}
	return "mean of " + name
}

// Checkpoints gives about count ascending numbers of stored rows, evenly spaced in their logarithm, that end with the
// whole of the longest chain.
func (o *Output) Checkpoints(count int) []int {
	longest, first := o.Longest(), 1
	if o.Stride() > 1 {
		first = 2 * (o.Chains[0].Totals.Batch + o.Stride() - 1) / o.Stride()
	}
	var counts []int
	for i := 1; i < count && first < longest; i++ {
		at := int(float64(first) * math.Pow(float64(longest)/float64(first), float64(i-1)/float64(count-1)))
		if len(counts) == 0 || at > counts[len(counts)-1] {
			counts = append(counts, at)
		}
	}
	return append(counts, longest)
}

// DrawsAt is how many draws, in all chains, the first count stored rows of each stand for.
func (o *Output) DrawsAt(count int) float64 {
	return float64(o.count(func(t *Track) int { return min(count*t.Stride, t.Kept) }))
}

// Final is the estimate from the whole run.
func (o *Output) Final(name string) Estimate { return o.Running(name, []int{o.Longest()})[0] }

// Running gives the method's estimate from the first counts[i] stored rows of every chain. The counts ascend.
func (o *Output) Running(name string, counts []int) []Estimate {
	if o.Plan.Estimator != nil {
		return o.Plan.Estimator(o, name, counts)
	}
	return o.Average(name, counts)
}

// Average is Running for a method without an Estimator. For a search it is where the first chain stands.
func (o *Output) Average(name string, counts []int) []Estimate {
	chains, estimates := o.Column(name), make([]Estimate, len(counts))
	switch column := slices.Index(o.Names, name); {
	case o.Kind == Search:
		for i, count := range counts {
			estimates[i] = Estimate{math.NaN(), math.NaN()}
			if last := min(count, len(chains[0])) - 1; last >= 0 {
				estimates[i].Mean = chains[0][last]
			}
		}
	case o.Stride() > 1 && column >= 0:
		batch := o.Chains[0].Totals.Batch
		for i, count := range counts {
			estimates[i] = o.batchEstimate(column, (count*o.Stride()+batch-1)/batch)
		}
	case o.Plan.Weighting != Unweighted:
		return RunningWeighted(chains, o.Hidden(LogWeight), o.Plan.Weighting, counts)
	default:
		estimates = RunningMean(chains, counts)
		if o.Kind == Markov {
			// Early stretches are too short to tell their own autocorrelation, so all use that of the whole run.
			spread := o.chainError(name) * math.Sqrt(o.DrawsAt(o.Longest()))
			for i, count := range counts {
				estimates[i].Error = spread / math.Sqrt(o.DrawsAt(count))
			}
		}
	}
	return estimates
}

func (o *Output) chainError(name string) float64 {
	if summary, done := o.summaries[name]; done {
		return summary.MCSE
	}
	return diag.MCSE(o.Column(name))
}

// RunningMean averages the first counts[i] values of every chain, with the error that independent draws would have.
func RunningMean(chains [][]float64, counts []int) []Estimate {
	estimates := make([]Estimate, len(counts))
	var n, mean, squares float64
	done := 0
	for i, count := range counts {
		for _, chain := range chains {
			stretch := chain[min(done, len(chain)):min(count, len(chain))]
			if len(stretch) == 0 {
				continue
			}
			size := float64(len(stretch))
			own, sd := diag.MeanSD(stretch)
			if size > 1 {
				squares += sd * sd * (size - 1)
			}
			gap := own - mean
			squares += gap * gap * n * size / (n + size)
			if n += size; math.IsInf(mean, 0) {
				mean += own
			} else {
				mean += gap * size / n
			}
		}
		estimates[i], done = Estimate{mean * (n / n), math.Sqrt(squares / (n - 1) / n)}, count
	}
	return estimates
}

// RunningWeighted is RunningMean for weighted draws. A self-normalised mean has its error by the delta method.
func RunningWeighted(chains, logWeights [][]float64, weighting Weighting, counts []int) []Estimate {
	top, centre := math.Inf(-1), 0.0
	for c, logs := range logWeights {
		for i, logWeight := range logs {
			if logWeight > top {
				top, centre = logWeight, chains[c][i]
			}
		}
	}
	if weighting == Plain {
		centre = 0
	}
	estimates := make([]Estimate, len(counts))
	var n, w, wx, ww, wwx, wwxx float64
	done := 0
	for k, count := range counts {
		for c, chain := range chains {
			for i := done; i < min(count, len(chain)); i++ {
				n++
				if weight := math.Exp(logWeights[c][i] - top); weight > 0 {
					term := weight * (chain[i] - centre)
					w, wx, ww, wwx, wwxx = w+weight, wx+term, ww+weight*weight, wwx+weight*term, wwxx+term*term
				}
			}
		}
		if done = count; weighting == Plain {
			unit := math.Exp(top)
			estimates[k] = Estimate{unit * wx / n, unit * math.Sqrt(max(0, wwxx-wx*wx/n)/(n-1)/n)}
		} else {
			mean := wx / w
			estimates[k] = Estimate{centre + mean, math.Sqrt(max(0, wwxx-2*mean*wwx+mean*mean*ww)) / w}
		}
	}
	return estimates
}

// Finals gives each replicate's final estimate.
func (o *Output) Finals(name string) []float64 {
	finals := make([]float64, len(o.Replicates))
	for i, replicate := range o.Replicates {
		finals[i] = replicate.Paths[name][len(replicate.Paths[name])-1]
	}
	return finals
}
