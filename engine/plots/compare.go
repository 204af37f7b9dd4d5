package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// Rival is one of several runs shown side by side.
type Rival struct {
	Label  string
	Out    *method.Output
	Report *method.Report
}

// Compare adds the table and pictures that set runs side by side. The first is the one that others are measured by.
func Compare(rivals []Rival, report *method.Report) {
	own := rivals[0].Out
	report.Tables = append(report.Tables, factTable(rivals)...)
	compareSearches(rivals, report)
	if own.Kind == method.Exact || len(own.Names) == 0 || !rivals[0].has(own.Names[0]) {
		return
	}
	names := own.Headlines()
	if len(own.Names) > own.Sampled && own.Plan.Aims == nil {
		names = names[:min(len(names), len(own.Names)-own.Sampled)]
	}
	report.Picture("compare-convergence", "Running means compared", method.Featured, func(view method.View) figure.Figure {
		return compareRunning(rivals, Shown(own, view, names))
	})
	if len(own.Replicates) > 1 {
		report.Picture("compare-spread", "Repeated runs compared", method.Featured, func(method.View) figure.Figure { return compareSpread(rivals, names[0]) })
	}
	// Methods that only sharpen an estimate differ in their errors, and hardly in their draws.
	drawsRank, costRank := method.Featured, method.Further
	if own.Plan.NoUnknowns || own.Plan.Aims != nil || slices.ContainsFunc(rivals, func(r Rival) bool { return r.Out.Plan.Unit > 0 }) {
		drawsRank, costRank = costRank, drawsRank
	}
	report.Picture("compare-draws", "Draws compared", drawsRank, func(view method.View) figure.Figure { return compareDraws(rivals, view) })
	report.Picture("compare-cost", "Errors compared", costRank, func(method.View) figure.Figure { return compareCost(rivals, names[0]) })
	if own.Kind == method.Markov {
		report.Picture("compare-traces", "Traces compared", method.Further, func(view method.View) figure.Figure {
			return compareChains(rivals, own.Names[view.X])
		})
		report.Picture("compare-autocorrelation", "Autocorrelations compared", method.Further, func(view method.View) figure.Figure {
			return compareAutocorrelations(rivals, own.Names[view.X])
		})
	}
	for _, name := range names[:min(len(names), 2)] {
		report.Tables = append(report.Tables, errorTable(rivals, name))
	}
}

// factTable sets the runs' own figures and their warnings side by side.
func factTable(rivals []Rival) []method.Table {
	const mostFacts = 4
	table := method.Table{Title: "The runs", Header: []string{"run"}}
	for _, rival := range rivals {
		for _, fact := range rival.Report.Facts {
			if len(table.Header) <= mostFacts && !slices.Contains(table.Header, fact.Label) {
				table.Header = append(table.Header, fact.Label)
			}
		}
	}
	warned := slices.ContainsFunc(rivals[1:], func(r Rival) bool { return len(r.Report.Warnings) > 0 })
	for _, rival := range rivals {
		row := append([]string{rival.Label}, slices.Repeat([]string{"–"}, len(table.Header)-1)...)
		for _, fact := range rival.Report.Facts {
			if at := slices.Index(table.Header, fact.Label); at > 0 {
				row[at] = fact.Value
			}
		}
		if trouble := "–"; warned {
			if warnings := rival.Report.Warnings; len(warnings) > 0 {
				trouble, _, _ = strings.Cut(warnings[0].Message, ". ")
			}
			row = append(row, trouble)
		}
		table.Rows = append(table.Rows, row)
	}
	if warned {
		table.Header = append(table.Header, "warning")
	}
	if len(table.Header) == 1 {
		return nil
	}
	return []method.Table{table}
}

func having(rivals []Rival, name string) []Rival {
	return slices.DeleteFunc(slices.Clone(rivals), func(r Rival) bool { return !r.has(name) })
}

func (r Rival) has(name string) bool {
	return r.Out.Kind != method.Search && slices.Contains(r.Out.Names, name) && r.Out.Longest() > 0
}

// answer gives a run's estimate of a name and its variance. The variance between replicates is noisy but needs no
// formula to hold, so it is used where it plainly contradicts the errors that they claim.
func (r Rival) answer(name string) (estimate method.Estimate, variance float64, found bool) {
	if found = r.has(name); found {
		summary := r.Out.Summary(name)
		estimate = method.Estimate{Mean: summary.Mean, Error: summary.MCSE}
	} else {
		estimate, found = r.calculated(name)
	}
	sd := estimate.Error
	if finals := r.finals(name); len(finals) >= 30 {
		if r.has(name) {
			var errors []float64
			for _, replicate := range r.Out.Replicates {
				errors = append(errors, replicate.Errors[name][len(replicate.Errors[name])-1])
			}
			sd = RootMeanSquare(errors, 0)
		}
		if _, between := diag.MeanSD(finals); !(math.Abs(math.Log(between/sd)) < 3/math.Sqrt(2*float64(len(finals)))) {
			sd = between
		}
	}
	return estimate, sd * sd, found
}

func errorTable(rivals []Rival, name string) method.Table {
	first := rivals[0]
	table := method.Table{
		Title:  "The " + first.Out.Estimand(name) + ", compared",
		Header: []string{"run", "estimate", "error from exact", "variance ratio", "evaluations", "ratio at equal cost"},
	}
	spell := func(x float64, digits int) string {
		if !figure.Finite(x) {
			return "–"
		}
		return figure.Digits(x, digits)
	}
	_, unit, _ := first.answer(name)
	for _, rival := range rivals {
		estimate, variance, found := rival.answer(name)
		if !found {
			continue
		}
		truth := first.Out.Exact(name)
		if rival.has(name) {
			truth = rival.Out.Exact(name)
		}
		table.Rows = append(table.Rows, []string{
			rival.Label, figure.WithError(estimate.Mean, estimate.Error), spell(estimate.Mean-truth.X, 2), spell(variance/unit, 3),
			figure.Count(int(rival.cost())), spell(variance/unit*rival.cost()/first.cost(), 3),
		})
	}
	return table
}

func compareRunning(rivals []Rival, names []string) figure.Figure {
	var panels []figure.Panel
	description := "Each run's estimate as its draws accumulate, inside a pointwise 95% band."
	for _, name := range names {
		var marks []figure.Mark
		var endings []string
		low, high := math.Inf(1), math.Inf(-1)
		for i, rival := range rivals {
			if !rival.has(name) {
				continue
			}
			path := PathOf(rival.Out, name)
			least, most := path.Range()
			low, high = min(low, least), max(high, most)
			marks = append(marks, figure.Band(figure.Series(i), path.Draws, path.Low, path.High).Faint(),
				figure.Line(figure.Series(i), path.Draws, path.Mean).Named(rival.Label))
			summary := rival.Out.Summary(name)
			endings = append(endings, rival.Label+" "+figure.WithError(summary.Mean, summary.MCSE))
		}
		panels = append(panels, RunningPanel(rivals[0].Out, name, low, high, marks...))
		description += fmt.Sprintf(" For %s: %s.", name, strings.Join(endings, "; "))
	}
	return figure.Grid(description, 0, panels...)
}

func compareDraws(rivals []Rival, view method.View) figure.Figure {
	own := rivals[0].Out
	xName, yName := own.Names[view.X], ""
	if rivals = having(rivals, xName); view.Y >= 0 && (view.Chosen || view.Y < own.Sampled) {
		yName = own.Names[view.Y]
		rivals = having(rivals, yName)
	}
	xs, ys := sharing(rivals, xName), sharing(rivals, yName)
	var panels []figure.Panel
	var labels []string
	for i, rival := range rivals {
		var panel figure.Panel
		if yName == "" {
			panel, _ = xs[i].Histogram()
		} else {
			panel = figure.Panel{X: xs[i].Axis(), Y: ys[i].Axis(), Marks: TrueDensity(rival.Out, &xs[i], &ys[i])}
			panel.Add(Scatter(figure.Draws, &xs[i], &ys[i], mostScatter/2).Named("draws"))
		}
		panels, labels = append(panels, panel.Titled(rival.Label)), append(labels, rival.Label)
	}
	fig := figure.Grid(fmt.Sprintf("The draws of %s on shared axes, from each of: %s.", strings.TrimSuffix(xName+" and "+yName, " and "),
		strings.Join(labels, "; ")), 0, panels...)
	fig.ShareX, fig.ShareY = true, true
	return fig
}

// sharing describes a name in each run, over one range.
func sharing(rivals []Rival, name string) (variables []Variable) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, rival := range having(rivals, name) {
		v := VariableOf(rival.Out, name)
		variables, low, high = append(variables, v), min(low, v.Low), max(high, v.High)
	}
	for i := range variables {
		if v := &variables[i]; !v.Whole || high-low < mostBars && low-math.Floor(low) == 0.5 && high-math.Floor(high) == 0.5 {
			v.Low, v.High = low, high
		}
	}
	return variables
}
