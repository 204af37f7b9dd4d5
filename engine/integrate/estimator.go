package integrate

import (
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// estimator suits Plan.Estimator.
type estimator = func(out *method.Output, name string, counts []int) []method.Estimate

// requireBlocks refuses a run that would break up, or hardly hold, blocks of this many dependent rows.
func requireBlocks(job *method.Job, size int) {
	switch {
	case job.Thin > 1:
		panic(fault.New(fault.Method, "These draws belong together in sets, which thinning would break up.").In("thin").Hinting("Set thin to 1."))
	case job.Warmup > 0:
		panic(fault.New(fault.Method, "These draws belong together in sets, which a warm-up would break up.").In("warmup").Hinting("Set warmup to 0."))
	case job.N < 2*size:
		panic(fault.New(fault.Method, "The draws come in sets of %s, and an error needs two sets.", figure.Count(size)).In("n").
			Hinting("Raise n to at least %s.", figure.Count(2*size)))
	}
}

// terms writes any mean, weighted or not, as centre + unit Σa / Σb.
type terms struct {
	values, logWeights   [][]float64
	plain                bool
	centre, unit, logTop float64
	floor                float64 // an error below this is rounding
}

func newTerms(out *method.Output, name string) *terms {
	t := &terms{values: out.Column(name), plain: out.Plan.Weighting == method.Plain, unit: 1}
	usual := out.Average(name, []int{out.Longest()})[0]
	if t.floor = roundingFloor(out, usual); figure.Finite(usual.Mean) {
		t.centre = usual.Mean
	}
	if out.Plan.Weighting != method.Unweighted {
		t.logWeights, t.logTop = out.Hidden(method.LogWeight), math.Inf(-1)
		for _, logs := range t.logWeights {
			for _, log := range logs {
				t.logTop = max(t.logTop, log)
			}
		}
	}
	if t.plain && figure.Finite(t.logTop) {
		t.unit = math.Exp(t.logTop)
	}
	return t
}

func roundingFloor(out *method.Output, usual method.Estimate) float64 {
	if floor := 1e-10 * usual.Error * math.Sqrt(float64(out.Kept())); floor > 0 {
		return floor
	}
	return 0
}

func (t *terms) at(chain, i int) (a, b float64) {
	if t.logWeights == nil {
		return t.values[chain][i] - t.centre, 1
	}
	value, weight := t.values[chain][i], math.Exp(t.logWeights[chain][i]-t.logTop)
	if !(weight > 0) {
		value, weight = 0, 0
	}
	if t.plain {
		return weight*value - t.centre/t.unit, 1
	}
	return weight * (value - t.centre), weight
}

// tally sums independent pairs (a, b).
type tally struct{ n, a, b, aa, ab, bb float64 }

func (t *tally) add(a, b float64) {
	t.n, t.a, t.b, t.aa, t.ab, t.bb = t.n+1, t.a+a, t.b+b, t.aa+a*a, t.ab+a*b, t.bb+b*b
}

// estimate pools tallies that are independent of each other. The error is widened by Student's factor, so that 1.96
// of them make a 95% interval even from a few sets.
func (t *terms) estimate(tallies ...tally) method.Estimate {
	var a, b, variance, freedom float64
	for _, each := range tallies {
		a, b = a+each.a, b+each.b
	}
	ratio := a / b
	for _, each := range tallies {
		sum := each.a - ratio*each.b
		variance += max(0, each.aa-2*ratio*each.ab+ratio*ratio*each.bb-sum*sum/each.n) * each.n / (each.n - 1)
		freedom += each.n - 1
	}
	spread := t.unit * math.Sqrt(variance) / math.Abs(b) * studentFactor(freedom)
	return settled(method.Estimate{Mean: t.centre + t.unit*ratio, Error: spread}, t.floor)
}

// settled takes an estimate whose error is mere rounding to be exact, and drops the rounding from its digits.
func settled(e method.Estimate, floor float64) method.Estimate {
	if !(e.Error < floor) {
		return e
	}
	scale := math.Pow10(-int(math.Floor(math.Log10(floor))))
	if rounded := math.Round(e.Mean*scale) / scale; figure.Finite(rounded) {
		e.Mean = rounded + 0
	}
	return method.Estimate{Mean: e.Mean}
}

func studentFactor(freedom float64) float64 {
	switch {
	case freedom < 1:
		return math.NaN()
	case freedom > 100:
		return 1 + 1.22/freedom
	}
	return dist.StudentT.Quantile(0.975, []float64{freedom, 0, 1}, dist.Lower) / method.Z95
}

// whole falls back on batch means for a run so long that only a thinned copy is stored.
func whole(exact estimator) estimator {
	return func(out *method.Output, name string, counts []int) []method.Estimate {
		if out.Stride() > 1 {
			return out.Average(name, counts)
		}
		return exact(out, name, counts)
	}
}

// byBlocks is for rows in independent runs. It leaves out an unfinished one.
func byBlocks(ends func(out *method.Output) func(chain, i int) bool) estimator {
	return whole(func(out *method.Output, name string, counts []int) []method.Estimate {
		t, estimates, last := newTerms(out, name), make([]method.Estimate, len(counts)), ends(out)
		open, done := make([]tally, len(t.values)), 0
		var blocks tally
		for k, count := range counts {
			for c, chain := range t.values {
				for i := done; i < min(count, len(chain)); i++ {
					if open[c].add(t.at(c, i)); last(c, i) {
						blocks.add(open[c].a, open[c].b)
						open[c] = tally{}
					}
				}
			}
			estimates[k], done = t.estimate(blocks), count
		}
		return estimates
	})
}

func ofSize(size int) func(*method.Output) func(chain, i int) bool {
	return func(*method.Output) func(int, int) bool { return func(_, i int) bool { return (i+1)%size == 0 } }
}

// endColumn is the hidden column that is 1 in the last row of a block of varying length.
const endColumn = "ends"

func asMarked(out *method.Output) func(chain, i int) bool {
	ends := out.Hidden(endColumn)
	return func(chain, i int) bool { return ends[chain][i] == 1 }
}

// inCycles tallies the rows of each chain by their place in a cycle, whole cycles only, and finishes each checkpoint.
func inCycles(size int, finish func(t *terms, places [][]tally) method.Estimate) estimator {
	return whole(func(out *method.Output, name string, counts []int) []method.Estimate {
		t, estimates := newTerms(out, name), make([]method.Estimate, len(counts))
		places, done := make([][]tally, len(t.values)), 0
		for c := range places {
			places[c] = make([]tally, size)
		}
		for k, count := range counts {
			count -= count % size
			if k > 0 && count == done {
				estimates[k] = estimates[k-1]
				continue
			}
			for c, chain := range t.values {
				for i := done; i < min(count, len(chain)); i++ {
					places[c][i%size].add(t.at(c, i))
				}
			}
			estimates[k], done = finish(t, places), count
		}
		return estimates
	})
}

// bySlots is for independent rows whose distribution depends on their place in a cycle, as with strata.
func bySlots(size int) estimator {
	return inCycles(size, func(t *terms, places [][]tally) method.Estimate {
		var all []tally
		for _, chain := range places {
			all = append(all, chain...)
		}
		return t.estimate(all...)
	})
}

// byStrands is for a few independent point sets that take turns to give a row.
func byStrands(count int) estimator {
	return inCycles(count, func(t *terms, places [][]tally) method.Estimate {
		var strands tally
		for _, chain := range places {
			for _, strand := range chain {
				strands.add(strand.a, strand.b)
			}
		}
		return t.estimate(strands)
	})
}

// running is the usual estimate, for values that stand in for a column.
func running(out *method.Output, values [][]float64, counts []int) []method.Estimate {
	if out.Plan.Weighting == method.Unweighted {
		return method.RunningMean(values, counts)
	}
	return method.RunningWeighted(values, out.Hidden(method.LogWeight), out.Plan.Weighting, counts)
}

func final(out *method.Output, values [][]float64) method.Estimate {
	return running(out, values, []int{out.Longest()})[0]
}

// gainStats says how the run's variance compares with that of as many independent draws.
func gainStats(out *method.Output, report *method.Report) {
	if out.Longest() == 0 {
		return
	}
	name := out.Headlines()[0]
	ratio := math.Pow(out.Final(name).Error/out.Average(name, []int{out.Longest()})[0].Error, 2)
	report.Stat("varianceRatio", "Variance against plain draws", ratio)
}

func correlation(x, y []float64) float64 {
	xMean, xSD := diag.MeanSD(x)
	yMean, ySD := diag.MeanSD(y)
	sum := 0.0
	for i := range x {
		sum += (x[i] - xMean) / xSD * (y[i] - yMean) / ySD
	}
	return sum / float64(len(x)-1)
}
