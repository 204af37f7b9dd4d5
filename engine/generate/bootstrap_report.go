package generate

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/special"
)

// spread is what the resamples say of one statistic.
type spread struct{ bias, se, lower, upper float64 }

func spreadOf(out *method.Output, i int, observed float64) spread {
	sorted, tail := sortedDraws(out, out.Names[i]), (1-out.Job.Settings.Number("level"))/2
	mean, sd := diag.MeanSD(sorted)
	return spread{mean - observed, sd, diag.QuantileSorted(sorted, tail), diag.QuantileSorted(sorted, 1-tail)}
}

func bootstrapStats(out *method.Output, report *method.Report, observed []float64) {
	stats := map[string]map[string]float64{"observed": {}, "bias": {}, "se": {}, "lower": {}, "upper": {}}
	for i, value := range observed {
		name, s := out.Names[i], spreadOf(out, i, value)
		stats["observed"][name], stats["bias"][name], stats["se"][name] = value, s.bias, s.se
		stats["lower"][name], stats["upper"][name] = s.lower, s.upper
	}
	for key, values := range stats {
		report.Stat(key, "", values)
	}
}

func interval(lower, upper float64) string {
	return figure.Digits(lower, 4) + " to " + figure.Digits(upper, 4)
}

const mostTabled = 12

func bootstrapReport(out *method.Output, report *method.Report, observed []float64) {
	level := figure.Percent(out.Job.Settings.Number("level"))
	table := method.Table{Title: "Bootstrap", Header: []string{"name", "on the data", "bias", "standard error", level + " percentile interval"}}
	for i, value := range observed[:min(len(observed), mostTabled)] {
		s := spreadOf(out, i, value)
		table.Rows = append(table.Rows, []string{out.Names[i], figure.Digits(value, 4), figure.Digits(s.bias, 2), figure.Number(s.se), interval(s.lower, s.upper)})
	}
	report.Tables = append(report.Tables, table)
	report.Assurance = "The sd of the resamples estimates the statistic's standard error. More resamples steady that figure; only more data would shrink it."
	if len(observed) > 4 {
		report.Picture("band", "Resamples and data", method.Overview, func(method.View) figure.Figure { return bootstrapBand(out, observed) })
	}
	report.Picture("distribution", "The resampled statistic", method.Overview, func(view method.View) figure.Figure {
		var panels []figure.Panel
		var sentences []string
		for _, name := range plots.Shown(out, view, plots.Leading(out, 4)) {
			panel, sentence := bootstrapHistogram(out, name, observed)
			panels, sentences = append(panels, panel), append(sentences, sentence)
		}
		return figure.Grid(strings.Join(sentences, " "), min(len(panels), 2), panels...)
	})
	offerQQ(out, report)
}

func bootstrapHistogram(out *method.Output, name string, observed []float64) (figure.Panel, string) {
	x := plots.VariableOf(out, name)
	panel, description := x.Histogram()
	i := slices.Index(out.Names, name)
	if i >= len(observed) {
		return panel, description
	}
	s := spreadOf(out, i, observed[i])
	if s.se > 0 {
		normal := figure.Curve(figure.Proposal, x.Low, x.High, func(at float64) float64 {
			z := (at - observed[i]) / s.se
			return math.Exp(-z*z/2-special.LogSqrt2Pi) / s.se
		})
		panel.Add(normal.Named("normal with the same sd"))
		panel.Y.Max = max(panel.Y.Max, 1.08*summit(normal.Y))
	}
	panel.Add(figure.VRule(figure.Truth, observed[i]).Named("on the data"), figure.VRule(figure.Neutral, s.lower, s.upper).Dashed().Named("percentile interval"))
	return panel, fmt.Sprintf("%s On the data it is %s, and the percentile interval is %s.", description, figure.Digits(observed[i], 4), interval(s.lower, s.upper))
}

// bootstrapBand suits a statistic with many elements, such as a correlogram or a fitted curve.
func bootstrapBand(out *method.Output, observed []float64) figure.Figure {
	n, outside := len(observed), 0
	places, lower, upper := figure.Span(1, float64(n), n), make([]float64, n), make([]float64, n)
	for i, value := range observed {
		s := spreadOf(out, i, value)
		if lower[i], upper[i] = s.lower, s.upper; value < s.lower || value > s.upper {
			outside++
		}
	}
	name, _, _ := strings.Cut(out.Names[0], "[")
	level := figure.Percent(out.Job.Settings.Number("level"))
	panel := figure.Plot("element", name, figure.Band(figure.Draws, places, lower, upper).Named("central "+level+" of resamples"),
		figure.Line(figure.Truth, places, observed).WithDots().Named("on the data"))
	panel.X.Integer = true
	return panel.Figure(fmt.Sprintf("The %d values of the statistic on the data, of which %d lie outside the central %s of the resamples.", n, outside, level))
}
