package convergence

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// manyChains is the least number whose spread at one step is worth drawing.
const manyChains = 20

func closeUp(s subject) ([]figure.Panel, string) {
	values := s.first[:min(len(s.first), plots.CloseUpSteps)]
	panel, finding := plots.CloseUp(s.name, values)
	return []figure.Panel{panel}, finding
}

func lagCloud(s subject) ([]figure.Panel, string) {
	v := plots.VariableOf(s.out, s.name)
	now, next := v, v
	now.Values, next.Values, next.Name = nil, nil, "the next "+s.name
	for _, chain := range s.chains {
		now.Values, next.Values = append(now.Values, chain[:len(chain)-1]...), append(next.Values, chain[1:]...)
	}
	panel := figure.Panel{X: now.Axis(), Y: next.Axis(), Equal: true}
	panel.Add(figure.Segment(figure.Neutral, v.Low, v.Low, v.High, v.High).Faint().Named("no move"), plots.Scatter(figure.Draws, &now, &next, 2000))
	return []figure.Panel{panel}, fmt.Sprintf("For %s their correlation is %s.", s.name, last(diag.MeanAutocorrelation(s.chains, 1)))
}

func fan(s subject) ([]figure.Panel, string) {
	ends := slices.Compact(mapped(figure.Span(1, float64(len(s.first)), 120), math.Round))
	at := func(end float64) []float64 {
		return mapped(s.chains, func(chain []float64) float64 { return chain[int(end)-1] })
	}
	quantile := func(p float64) []float64 {
		return mapped(ends, func(end float64) float64 { return diag.Quantiles(at(end), p)[0] })
	}
	low, high := quantile(0.05), quantile(0.95)
	paths := figure.Plot("draw", s.name, figure.Band(figure.Draws, ends, low, high).Named("90% of the chains"))
	for _, chain := range s.chains[:12] {
		paths.Add(figure.Line(figure.Neutral, ends, mapped(ends, func(end float64) float64 { return chain[int(end)-1] })).Faint())
	}
	paths.Add(figure.Line(figure.Draws, ends, quantile(0.5)).Named("their median"))
	final := plots.NewVariable(s.name+" at the last draw", at(ends[len(ends)-1]), nil, s.out.Marginal(s.name))
	histogram, _ := final.Histogram()
	return []figure.Panel{paths, histogram}, fmt.Sprintf("At the end, 90%% of them have %s between %s and %s.", s.name, last(low), last(high))
}

// densities smooths each chain by Silverman's rule, folding back what the kernel would spill over a bound.
func densities(s subject) ([]figure.Panel, string) {
	v, lower, upper := plots.VariableOf(s.out, s.name), math.Inf(-1), math.Inf(1)
	if v.Lattice {
		panel, finding := v.Histogram()
		return []figure.Panel{panel}, finding
	}
	if i := slices.Index(s.out.Names, s.name); s.out.OnTarget() && i < s.out.Job.Model.Dim() {
		lower, upper = s.out.Job.Model.Support(i).Lower, s.out.Job.Model.Support(i).Upper
	}
	panel := figure.Panel{X: v.Axis(), Y: figure.Axis{Label: "density", Max: math.NaN()}}
	var medians []float64
	for c, chain := range s.chains[:min(len(s.chains), figure.SeriesRoles)] {
		sorted := diag.Sorted(chain)
		centres := figure.Pick(sorted, figure.Evenly(len(sorted), 1000))
		width := max(plots.Bandwidth(centres), (v.High-v.Low)/300)
		panel.Add(figure.Curve(figure.Series(c), max(v.Low, lower), min(v.High, upper), func(x float64) float64 {
			return plots.Smooth(centres, width, x) + plots.Smooth(centres, width, 2*lower-x) + plots.Smooth(centres, width, 2*upper-x)
		}).Named(chainLabel(c)))
		medians = append(medians, diag.QuantileSorted(sorted, 0.5))
	}
	panel.Add(v.Exact()...)
	return []figure.Panel{panel}, fmt.Sprintf("Their medians of %s run from %s to %s.", s.name, figure.Number(slices.Min(medians)), figure.Number(slices.Max(medians)))
}

func halves(s subject) ([]figure.Panel, string) {
	n := len(s.first)
	panels := s.panel("draw", s.name)
	for k, half := range split(s.chains[:min(len(s.chains), figure.SeriesRoles)]) {
		mean, sd := diag.MeanSD(half)
		role, from := figure.Series(k/2), float64(k%2*(n-n/2))+0.5
		ends := []float64{from, from + float64(n/2)}
		panels[0].Add(figure.Band(role, ends, []float64{mean - sd, mean - sd}, []float64{mean + sd, mean + sd}).Faint(),
			figure.Line(role, ends, []float64{mean, mean}).Named(chainLabel(k/2)))
	}
	return panels, fmt.Sprintf("For %s the plain R-hat is %s, and after splitting %s.", s.name,
		figure.Digits(plainRhat(s.chains), 3), figure.Digits(plainRhat(split(s.chains)), 3))
}

func gewekeScores(s subject) ([]figure.Panel, string) {
	sound, naive := s.out.Summary(s.name).Coda.Geweke, mapped(s.chains, naiveGeweke)
	edges := figure.Span(-12, 12, 33)
	heights := func(scores []float64) []float64 {
		heights, _ := (&plots.Variable{Values: scores}).Heights(edges)
		return heights
	}
	return s.panel("z", "density", figure.Bars(figure.Draws, edges, heights(sound)).Named("Geweke's z"),
			figure.Steps(figure.Rejected, edges, heights(naive)).Named("as if independent"),
			figure.Curve(figure.Truth, -12, 12, func(z float64) float64 { return math.Exp(-z*z/2) / math.Sqrt(2*math.Pi) }).Named("standard normal")),
		fmt.Sprintf("For %s, %s are beyond ±1.96; taking the draws as independent, %s.", s.name, figure.Percent(alarms(sound)), figure.Percent(alarms(naive)))
}

// naiveGeweke is Geweke's score with the variances of independent draws.
func naiveGeweke(chain []float64) float64 {
	early, late := chain[:len(chain)/10], chain[len(chain)/2:]
	a, sdA := diag.MeanSD(early)
	b, sdB := diag.MeanSD(late)
	return (a - b) / math.Sqrt(sdA*sdA/float64(len(early))+sdB*sdB/float64(len(late)))
}

// alarms is the share of scores that fail at the 5% level, or are undefined.
func alarms(scores []float64) float64 {
	return float64(len(slices.DeleteFunc(slices.Clone(scores), func(z float64) bool { return math.Abs(z) < method.Z95 }))) / float64(len(scores))
}
