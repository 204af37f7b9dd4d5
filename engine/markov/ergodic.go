package markov

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// The standard errors of an average along the path, in the order in which standardErrors gives them.
var (
	errorKeys   = []string{"exactError", "batchError", "regenerationError", "independentError"}
	errorLabels = []string{"exact", "batch means", "regeneration", "as if independent"}
)

// standardErrors are those of the first headline's average. Any may be NaN.
func (f *finite) standardErrors(out *method.Output) []float64 {
	name, draws := out.Headlines()[0], float64(out.Kept())
	errors := []float64{math.NaN(), math.NaN(), regenerationError(out.Column(f.name), out.Column(name), f.tourState()), math.NaN()}
	if size := out.Longest() / f.job.Settings.Int("batches"); size > 0 {
		errors[1] = diag.BatchSE(out.Column(name), size)
	}
	read, kept := f.reader(name), f.chain
	if f.job.Thin > 1 {
		kept = newChain(f.p.power(f.job.Thin))
	}
	// Thinning can split a periodic class, and the average then has another limit.
	if home := kept.destination(f.home.law); read != nil && home != nil {
		plain, asymptotic := kept.variances(home, tabulate(len(f.p), func(i int) float64 { return read(f.values[i : i+1]) }))
		errors[0], errors[3] = math.Sqrt(asymptotic/draws), math.Sqrt(plain/draws)
	}
	return errors
}

func (f *finite) tourState() float64 {
	if f.job.Settings.Given("tourState") {
		return f.job.Settings.Number("tourState")
	}
	return f.values[slices.Index(f.home.law, slices.Max(f.home.law))]
}

// regenerationError cuts each chain at its visits to a state. The whole tours are independent, and the estimate is
// the ratio of their total sum to their total length.
func regenerationError(states, values [][]float64, state float64) float64 {
	var sums, lengths []float64
	for c, path := range states {
		begun := -1
		for t, x := range path {
			if x == state {
				if begun >= 0 {
					sums, lengths = append(sums, sum(values[c][begun:t])), append(lengths, float64(t-begun))
				}
				begun = t
			}
		}
	}
	if len(sums) < 2 {
		return math.NaN()
	}
	mean, squares := sum(sums)/sum(lengths), 0.0
	for i, total := range sums {
		squares += (total - mean*lengths[i]) * (total - mean*lengths[i])
	}
	return math.Sqrt(squares) / sum(lengths)
}

func (f *finite) errorStats(out *method.Output, report *method.Report) {
	if f.home == nil || out.Stride() > 1 {
		return
	}
	errors := f.standardErrors(out)
	for i, key := range errorKeys {
		report.Stat(key, "", errors[i])
	}
	report.Stat("asymptoticVariance", "", errors[0]*errors[0]*float64(out.Kept()))
}

func (f *finite) errorFigure(out *method.Output) figure.Figure {
	name, errors := out.Headlines()[0], f.standardErrors(out)
	mean, panel := out.Summary(name).Mean, figure.Plot("mean of "+name+", with 95% intervals", "")
	phrases := tabulate(len(errors), func(i int) string {
		return errorLabels[i] + ": " + either(math.IsNaN(errors[i]), "none", figure.Number(errors[i]))
	})
	panel.Y = figure.Axis{Categories: phrases, Min: -0.5, Max: 3.5}
	for i, role := range []figure.Role{figure.Truth, figure.Draws, figure.Draws, figure.Rejected} {
		if y, half := float64(i), method.Z95*errors[i]; figure.Finite(half) {
			panel.Add(figure.Bracket(role, mean-half, y, mean+half, y), figure.Point(role, mean, y))
		}
	}
	if truth := out.Exact(name); truth.Known() {
		panel.Add(figure.VRule(figure.Truth, truth.X).Faint().Named("exact mean"))
	}
	return panel.Figure("Standard errors of the mean of " + name + ". By method, " + listed(phrases) + ".")
}

func (f *finite) tourFigure(out *method.Output) figure.Figure {
	path, state := out.Column(f.name)[0], f.tourState()
	path = path[:min(len(path), 80)]
	var cuts []float64
	for t, x := range path {
		if x == state {
			cuts = append(cuts, float64(t+1))
		}
	}
	label := f.labels[slices.Index(f.values, state)]
	panel := figure.Plot("draw", f.name, figure.VRule(figure.Neutral, cuts...).Named("visit to "+label),
		figure.Line(figure.Draws, counting(1, len(path)), path).WithDots())
	panel.Y.Integer = true
	return panel.Figure(fmt.Sprintf("The first %d draws, cut at their %d visits to %s. The tours between cuts are independent.", len(path), len(cuts), label))
}
