// Package bands shows how far any estimate can be trusted: bands from repeated runs, from the bootstrap and from
// Brownian motion, a ladder of intervals with its misses, and error against cost.
package bands

import (
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

// leastRepeats is the fewest replicates that make a band.
const leastRepeats = 5

// Report offers the figures. Those that must cut up or resample the run are built only when asked for.
func Report(out *method.Output, report *method.Report) {
	repeated, divisible := len(out.Replicates) >= leastRepeats, unit(out) > 0
	offer := func(id, title string, rank method.Rank, build func(*method.Output, string) figure.Figure) {
		report.Picture(id, title, rank, func(view method.View) figure.Figure { return build(out, shown(out, view)) })
	}
	rank := method.Costly
	if repeated {
		rank = method.Featured
		report.Stat("replicateWidth", "", width(out.Finals(out.Headlines()[0])))
	}
	if repeated || divisible {
		offer("replicate-band", "Repeated runs", rank, fanFigure)
		offer("coverage", "Coverage of the interval", rank, ladderFigure)
	}
	if divisible {
		offer("bootstrap-band", "Bootstrap band", method.Costly, bootstrapFigure)
	}
	if rank = min(rank+1, method.Costly); out.Kind == method.Independent && (out.Plan.Estimator == nil || divisible) {
		offer("brownian-band", "A band for the whole path", rank, brownianFigure)
		if len(out.Replicates) >= leastRepeats {
			offer("ellipsoid-band", "An ellipsoid for the whole path", method.Costly, ellipsoidFigure)
		}
	}
	offer("error-cost", "Error against cost", rank, costFigure)
}

// shown is the reader's choice where the repeats have followed it, and else the first headline.
func shown(out *method.Output, view method.View) string {
	if name := out.Names[view.X]; view.Chosen && view.Y < 0 && (len(out.Replicates) == 0 || slices.Contains(out.Headlines(), name)) {
		return name
	}
	return out.Headlines()[0]
}

// Check counts how often the replicates' intervals held the exact value, and looks for values with no variance.
func Check(out *method.Output, report *method.Report) {
	if out.Kind == method.Independent && out.Plan.Estimator == nil && out.Plan.Weighting == method.Unweighted {
		warnOfVariance(out, report)
	}
	name := out.Headlines()[0]
	if len(out.Replicates) < leastRepeats || !out.Exact(name).Known() {
		return
	}
	runs, truth := replicated(out, name), out.Exact(name).X
	n := float64(len(runs.paths))
	share := float64(runs.covering(truth)) / n
	report.Stat("coverage", "", share)
	report.Fact("Intervals that held the truth", figure.Percent(share))
	if share < 0.9-4*math.Sqrt(0.09/n) && len(report.Warnings) == 0 {
		report.Caution("low-coverage", "Only %s of the repeated runs' 95%% intervals hold the exact %s, so a single run's error bar is too small. "+
			"The values are too skewed for this n, or the estimate is biased.", figure.Percent(share), out.Estimand(name))
	}
	if out.Kind == method.Independent {
		whole, pointwise := runs.pathCoverage(truth, out.Final(name).Error)
		report.Stat("pathCoverage", "", whole)
		report.Stat("pointwisePathCoverage", "", pointwise)
	}
}

// warnOfVariance asks the truth about any headline whose largest values look heavy. Without one it needs them to be plainly so.
func warnOfVariance(out *method.Output, report *method.Report) {
	const suspectK, damningK, mostValues = 0.3, 0.75, 200_000
	for _, name := range out.Headlines() {
		if report.Warned("no-mean") || report.Warned("infinite-variance") || report.Warned("no-integral") || out.Kept() < 1000 {
			return
		}
		values, centre := out.Pooled(name), out.Summary(name).Q50
		logs := make([]float64, min(len(values), mostValues))
		for i := range logs {
			logs[i] = math.Log(math.Abs(values[i] - centre))
		}
		k := diag.ParetoK(logs).K
		if !(k > suspectK) || math.IsInf(k, 1) {
			continue
		}
		if square := meanSquare(out, name); square.Status == exact.DoesNotExist || square.Status == exact.Unknown && k > damningK {
			report.Caution("infinite-variance", "The values of %s have so heavy a tail (Pareto k = %s) that their variance is infinite. "+
				"The average settles slowly, in jumps, and its error bar is too small. Importance sampling that favours the large values can cure it.",
				name, figure.Digits(k, 2))
		}
	}
}

func meanSquare(out *method.Output, name string) exact.Value {
	column, dim := slices.Index(out.Names, name), out.Job.Model.Dim()
	switch {
	case out.Plan.ExactSquare != nil:
		return out.Plan.ExactSquare(name)
	case !out.OnTarget():
		return exact.Value{}
	case column < dim:
		return out.Job.Truth(exact.Accurate).Variance(column)
	case column < out.Sampled || out.Sampled > dim || out.Functions[column-out.Sampled].Function.Random():
		return exact.Value{}
	}
	element, uses := out.Functions[column-out.Sampled], []int{}
	values := make([]float64, element.Function.Size())
	for i := range dim {
		if element.Function.Uses(i) {
			uses = append(uses, i)
		}
	}
	return out.Job.Truth(exact.Accurate).ExpectFunc(func(x []float64) float64 {
		element.Function.Eval(nil, x, values)
		return values[element.Index] * values[element.Index]
	}, uses)
}

// central gives the ends of the middle 95% of the finite values.
func central(values []float64) (low, high float64) {
	ends := diag.Quantiles(plots.FiniteOnly(values), 0.025, 0.975)
	return ends[0], ends[1]
}

func width(values []float64) float64 {
	low, high := central(values)
	return high - low
}

// reference is the exact value if it is known, and else the run's own estimate.
func reference(out *method.Output, name string) (value float64, words string) {
	if truth := out.Exact(name); truth.Known() {
		return truth.X, "the exact value"
	}
	return out.Final(name).Mean, "the whole run's estimate"
}
