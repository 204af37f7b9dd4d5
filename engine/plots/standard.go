package plots

import (
	"fmt"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// Shown lists the names that a figure of several panels shows: the reader's choice, or else the fallback.
func Shown(out *method.Output, view method.View, fallback []string) []string {
	switch {
	case !view.Chosen:
		return fallback
	case view.Y < 0:
		return []string{out.Names[view.X]}
	}
	return []string{out.Names[view.X], out.Names[view.Y]}
}

// Leading is the first few names in a sampler's row.
func Leading(out *method.Output, most int) []string { return out.Names[:min(out.Sampled, most)] }

// Distribution draws the names of a view: a histogram of one, or a joint plot of two.
func Distribution(out *method.Output, view method.View) figure.Figure {
	if view.Y >= 0 && (view.Chosen || view.Y < out.Sampled) {
		return Joint(out, out.Names[view.X], out.Names[view.Y])
	}
	variable := VariableOf(out, out.Names[view.X])
	panel, description := variable.Histogram()
	return panel.Figure(description)
}

// Offer adds the pictures that every run with draws has.
func Offer(out *method.Output, report *method.Report) {
	report.Picture("distribution", "The draws", method.Overview, func(view method.View) figure.Figure { return Distribution(out, view) })
	report.Picture("convergence", "Running mean", method.Featured, func(view method.View) figure.Figure {
		return Convergence(out, Shown(out, view, out.Headlines()))
	})
	if out.Kind == method.Markov {
		report.Picture("trace", "Trace", method.Featured, func(view method.View) figure.Figure {
			return Traces(out, Shown(out, view, Leading(out, 4)))
		})
	}
	if len(out.Names) > 1 {
		rank := method.Further
		if out.Sampled > 2 {
			rank = method.Featured
		}
		report.Picture("histograms", "Histograms", rank, func(method.View) figure.Figure { return histograms(out) })
	}
	if out.Sampled > 4 {
		report.Picture("intervals", "Intervals", method.Further, func(view method.View) figure.Figure { return intervals(out, view) })
	}
}

func histograms(out *method.Output) figure.Figure {
	const mostPanels = 6
	estimates := out.Names[out.Sampled:][:min(len(out.Names)-out.Sampled, mostPanels/2)]
	var panels []figure.Panel
	var sentences []string
	for _, names := range [][]string{Leading(out, mostPanels-len(estimates)), estimates} {
		for _, name := range names {
			variable := VariableOf(out, name)
			panel, sentence := variable.Histogram()
			panels, sentences = append(panels, panel), append(sentences, sentence)
		}
	}
	return figure.Grid(strings.Join(sentences, " "), 0, panels...)
}

// intervals shows the elements of one vector: that of the reader's choice, or else the longest.
func intervals(out *method.Output, view method.View) figure.Figure {
	const mostRows = 40
	vectors, longest := map[string][]string{}, ""
	for _, name := range out.Names {
		vector, _, _ := strings.Cut(name, "[")
		if vectors[vector] = append(vectors[vector], name); len(vectors[vector]) > len(vectors[longest]) {
			longest = vector
		}
	}
	names := vectors[longest]
	if chosen, _, _ := strings.Cut(out.Names[view.X], "["); view.Chosen && len(vectors[chosen]) > 1 {
		names = vectors[chosen]
	} else if len(names) == 1 {
		names = out.Names
	}
	names = names[:min(len(names), mostRows)]
	var rows, low, median, high []float64
	for i, name := range names {
		summary := out.Summary(name)
		rows, low, median, high = append(rows, float64(i)), append(low, summary.Q025), append(median, summary.Q50), append(high, summary.Q975)
	}
	panel := figure.Plot("value", "", figure.HIntervals(figure.Draws, rows, low, high).Named("central 95%"),
		figure.Points(figure.Draws, median, rows).Named("median"))
	panel.Y = figure.Axis{Categories: names, Min: -0.5, Max: float64(len(names)) - 0.5}
	return panel.Figure(fmt.Sprintf("The median and central 95%% interval of each of %s to %s. The first is %s (%s to %s).",
		names[0], names[len(names)-1], figure.Number(median[0]), figure.Number(low[0]), figure.Number(high[0])))
}
