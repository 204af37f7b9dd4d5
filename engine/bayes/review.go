package bayes

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
)

// Review offers the figures that hold a posterior sample against its data.
func Review(out *method.Output, report *method.Report) {
	if out.OnTarget() {
		offerChecks(out.Job, func(count int) [][]float64 { return pointsOf(out, count) }, report)
	}
}

func offerChecks(job *method.Job, draws func(count int) [][]float64, report *method.Report) {
	if len(job.Model.Observations().Values) > 0 {
		offerCurves(job.Model, draws, report)
		report.Picture("replicated-data", "Replicated data", method.Further, func(view) figure.Figure { return replicatedData(job, draws) })
	}
}

// pointsOf picks up to count of the draws, evenly or by weight.
func pointsOf(out *method.Output, count int) (points [][]float64) {
	length := out.Chains[0].Len()
	for _, track := range out.Chains[1:] {
		length += track.Len()
	}
	picked := figure.Evenly(length, count)
	if out.Weights() != nil {
		picked = plots.ByWeight(out.Weights().Relative, count)
	}
	chain, passed := 0, 0
	for _, at := range picked {
		for ; at-passed >= out.Chains[chain].Len(); chain++ {
			passed += out.Chains[chain].Len()
		}
		x := make([]float64, out.Job.Model.Dim())
		for i := range x {
			x[i] = out.Chains[chain].Columns[i][at-passed]
		}
		points = append(points, x)
	}
	return points
}

func replicatedData(job *method.Job, draws func(count int) [][]float64) figure.Figure {
	m, stream := job.Model, job.Stream(method.PurposeDisplay, 1)
	data := m.Observations()
	var sets [][]float64
	for _, x := range draws(min(max(200_000/len(data.Values), 20), 1000)) {
		set := make([]float64, len(data.Values))
		m.Replicate(stream, x, set)
		sets = append(sets, set)
	}
	var panels []figure.Panel
	var sentences []string
	for _, group := range data.Groups[:min(len(data.Groups), 4)] {
		const mostSeparate = 12
		draw := overlaidSets
		if group.Size <= mostSeparate {
			draw = separateIntervals
		}
		panel, sentence := draw(group, data.Values, sets)
		panels, sentences = append(panels, panel), append(sentences, sentence)
	}
	return figure.Grid("Data drawn from the fitted model, with the observed data. "+strings.Join(sentences, " "), 0, panels...)
}

// separateIntervals sets each observation against the range of its replicates.
func separateIntervals(group model.Observed, values []float64, sets [][]float64) (figure.Panel, string) {
	observed, outside := values[group.Offset:][:group.Size], 0
	var at, low, high []float64
	for k, y := range observed {
		var column []float64
		for _, set := range sets {
			column = append(column, set[group.Offset+k])
		}
		ends := diag.Quantiles(column, 0.025, 0.975)
		if at, low, high = append(at, float64(k+1)), append(low, ends[0]), append(high, ends[1]); y < ends[0] || y > ends[1] {
			outside++
		}
	}
	panel := figure.Plot("observation", group.Name, figure.VIntervals(figure.Draws, at, low, high).Named("95% of replicates"),
		figure.Points(figure.Neutral, at, observed).Bold().Named("observed")).XRange(0.5, float64(group.Size)+0.5)
	panel.X.Integer, panel.Y.Integer = true, group.Discrete
	return panel, fmt.Sprintf("For %s, %d of %d lie outside the central 95%% of their replicates.", group.Name, outside, group.Size)
}

// overlaidSets draws the distribution function of the data over those of whole replicated sets.
func overlaidSets(group model.Observed, values []float64, sets [][]float64) (figure.Panel, string) {
	const mostSets, mostSteps = 25, 60
	part := func(set []float64) []float64 { return diag.Sorted(set[group.Offset:][:group.Size]) }
	observed := part(values)
	low, high := observed[0], observed[group.Size-1]
	margin := max(high-low, 1e-9*math.Abs(low)) / 4
	if group.Discrete {
		margin = math.Ceil(max(margin, 1)) - 0.5
	}
	staircase := func(role figure.Role, sorted []float64, steps int) figure.Mark {
		x, y := []float64{min(low-margin, sorted[0])}, []float64{0}
		for _, place := range figure.Span(0, float64(len(sorted)-1), min(len(sorted), steps)) {
			k := math.Round(place)
			x, y = append(x, sorted[int(k)]), append(y, (k+1)/float64(len(sorted)))
		}
		return figure.Steps(role, append(x, max(high+margin, x[len(x)-1])), y)
	}
	panel := figure.Plot(group.Name, "share at or below").XRange(low-margin, high+margin).YRange(0, 1)
	panel.X.Integer = group.Discrete
	for _, k := range figure.Evenly(len(sets), mostSets) {
		panel.Add(staircase(figure.Draws, part(sets[k]), mostSteps).Faint().Named("replicated"))
	}
	panel.Add(staircase(figure.Neutral, observed, 5*mostSteps).Bold().Named("observed"))
	_, spread := diag.MeanSD(observed)
	narrower := slices.DeleteFunc(slices.Clone(sets), func(set []float64) bool {
		_, sd := diag.MeanSD(set[group.Offset:][:group.Size])
		return sd >= spread
	})
	return panel, fmt.Sprintf("The observed %s has standard deviation %s; %s of the replicated sets have less.", group.Name,
		figure.Number(spread), figure.Percent(float64(len(narrower))/float64(len(sets))))
}
