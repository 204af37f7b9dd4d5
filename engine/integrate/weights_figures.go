package integrate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

const proposalBins = 60

func (p *problem) barsLabel() string {
	if p.aimed {
		return "draws"
	}
	return "weighted draws"
}

// proposalPanel sets the proposal against the target and, for an aimed run, against the best proposal there is.
func (p *problem) proposalPanel(out *method.Output) (figure.Panel, plots.Variable, string) {
	name := out.Names[0]
	x, drawn := plots.VariableOf(out, name), plots.NewVariable(name, out.Pooled(name), nil, nil)
	reach, support := (x.High-x.Low)/2, p.target.Support(0)
	if p.aimed {
		x.Weights, reach = nil, 10*reach
	}
	x.Low = min(x.Low, max(drawn.Low, x.Low-reach, support.Lower-reach/5))
	x.High = max(x.High, min(drawn.High, x.High+reach, support.Upper+reach/5))
	// Draws that start at an edge should start with a bar.
	if width := (x.High - x.Low) / proposalBins; p.aimed && drawn.Low > x.Low+width {
		x.Low = drawn.Low - width*math.Floor((drawn.Low-x.Low)/width)
		x.High = x.Low + width*proposalBins
	}
	proposed := functionCurve(&x, func(at []float64) float64 { return math.Exp(p.law.LogDensity(at)) }).Named("proposal g")
	proposed.Role = figure.Proposal
	panel := figure.Panel{X: x.Axis(), Y: figure.Axis{Label: "density"}, Marks: []figure.Mark{proposed}}
	_, top := heightRange(proposed.Y)
	description := fmt.Sprintf("The proposal, %s, for %s from %s to %s", p.law, name, figure.Number(x.Low), figure.Number(x.High))
	if x.Truth != nil {
		panel.Add(x.Exact()[0].Named("target f"))
		if description += ", against the target"; !p.aimed {
			top = min(top, 3*x.Ceiling())
		}
		top = max(top, 1.25*x.Ceiling())
	}
	if best := p.bestProposal(&x); best != nil {
		panel.Add(*best)
		_, peak := heightRange(best.Y)
		top = max(top, min(peak, 2*top))
		description += " and the best proposal for " + p.subjects[0].name
	}
	panel.Y.Max = top
	return panel, x, description + "."
}

// bestProposal is |h| f as a density, or nil.
func (p *problem) bestProposal(x *plots.Variable) *figure.Mark {
	h := p.subjects[0].value
	if !p.aimed || h == nil {
		return nil
	}
	size := func(at []float64) float64 { return math.Abs(h(at)) }
	total := p.job.Truth(exact.Quick).ExpectFunc(size, nil)
	if !total.Known() || total.X == 0 {
		return nil
	}
	curve := functionCurve(x, func(at []float64) float64 { return size(at) * math.Exp(p.target.LogDensity(at)) / total.X })
	curve.Role = figure.Neutral
	return new(curve.Dashed().Named("best: |h| f, scaled"))
}

func (p *problem) proposalFigure(out *method.Output) figure.Figure {
	panel, x, description := p.proposalPanel(out)
	edges := x.Edges(proposalBins)
	heights, _ := x.Heights(edges)
	bars := figure.Bars(figure.Draws, edges, heights)
	_, tallest := heightRange(bars.Y2)
	panel.Marks, panel.Y.Max = slices.Insert(panel.Marks, 0, bars.Named(p.barsLabel())), max(panel.Y.Max, tallest)
	return panel.Figure(description + " The bars are the " + p.barsLabel() + ".")
}

// weightsFigure shows how unequal the weights are, and in what order the large ones came.
func weightsFigure(weights *diag.Weights, label string) figure.Figure {
	n := len(weights.Relative)
	scale := float64(n) / math.Max(weights.Sum, math.SmallestNonzeroFloat64)
	var order, heights, shares, held []float64
	for _, i := range figure.Extremes(weights.Relative, 600) {
		order, heights = append(order, float64(i+1)), append(heights, scale*weights.Relative[i])
	}
	sorted, sum, half := diag.Sorted(weights.Relative), 0.0, 0
	shares, held = []float64{0}, []float64{0}
	for i := range n {
		if sum < weights.Sum/2 {
			half++
		}
		if sum += sorted[n-1-i]; i < 20 || (i+1)%max(1, n/300) == 0 || i == n-1 {
			shares, held = append(shares, float64(i+1)/float64(n)), append(held, sum*scale/float64(n))
		}
	}
	spikes := figure.Plot("draw", "times the average", figure.Segments(figure.Draws, order, make([]float64, len(order)), order, heights))
	curve := figure.Plot("share of draws, heaviest first", "share of the total",
		figure.Segment(figure.Neutral, 0, 0, 1, 1).Dashed().Named("if all were equal"), figure.Line(figure.Draws, shares, held))
	return figure.Grid(fmt.Sprintf("The largest %s is %s times the average, and %s of the %s draws hold half of the total.",
		label, figure.Number(scale), figure.Count(half), figure.Count(n)), 0, spikes, curve.XRange(0, 1).YRange(0, 1))
}

// efficiencyFigure follows the effective share of the draws and the perplexity as the run grows.
func efficiencyFigure(out *method.Output) figure.Figure {
	weights := out.Weights().Relative
	var draws, shares, perplexities []float64
	var sum, squares, entropy float64
	for i, weight := range weights {
		if sum, squares = sum+weight, squares+weight*weight; weight > 0 {
			entropy -= weight * math.Log(weight)
		}
		if n := float64(i + 1); len(draws) == 0 || n > 1.02*draws[len(draws)-1] || i == len(weights)-1 {
			draws, shares, perplexities = append(draws, n), append(shares, sum*sum/squares/n), append(perplexities, math.Exp(entropy/sum)*sum/n)
		}
	}
	panel := figure.Plot("draws", "share of the draws", figure.Line(figure.Series(0), draws, shares).Named("effective sample size"),
		figure.Line(figure.Series(1), draws, perplexities).Named("perplexity")).YRange(0, 1)
	for k, stat := range []string{"essShare", "perplexity"} {
		if low, high, found := replicateRange(out, stat); found {
			end := []float64{draws[len(draws)-1]}
			panel.Add(figure.VIntervals(figure.Series(k), end, []float64{low}, []float64{high}))
		}
	}
	panel.X.Log = true
	return panel.Figure(fmt.Sprintf("As draws accumulate, the effective sample size ends at %s of them and the perplexity at %s.",
		figure.Percent(shares[len(shares)-1]), figure.Percent(perplexities[len(shares)-1])))
}

func replicateRange(out *method.Output, stat string) (low, high float64, found bool) {
	var values []float64
	for _, replicate := range out.Replicates {
		if value, has := replicate.Stats[stat]; has {
			values = append(values, value)
		}
	}
	if len(values) < 2 {
		return 0, 0, false
	}
	ends := diag.Quantiles(values, 0.025, 0.975)
	return ends[0], ends[1], true
}

// meanWeightFigure follows the log of the average weight, which estimates the log evidence.
func meanWeightFigure(out *method.Output) figure.Figure {
	weights, counts := out.Weights(), plotCounts(len(out.Weights().Relative))
	var path plots.Path
	for i, mean := range method.RunningMean([][]float64{weights.Relative}, counts) {
		centre, reach := weights.LogMax+math.Log(mean.Mean), method.Z95*mean.Error/mean.Mean
		path.Draws, path.Mean = append(path.Draws, float64(counts[i]*out.Stride())), append(path.Mean, centre)
		path.Low, path.High = append(path.Low, centre-reach), append(path.High, centre+reach)
	}
	panel := figure.Plot("draws", "log evidence", figure.Band(figure.Draws, path.Draws, path.Low, path.High).Named("95% band"),
		figure.Line(figure.Draws, path.Draws, path.Mean).Named("log of the average weight"))
	low, high := path.Range()
	if truth := out.Job.Truth(exact.Quick).LogNormaliser(); truth.Known() {
		panel.Add(figure.HRule(figure.Truth, truth.X).Named("exact"))
		low, high = min(low, truth.X), max(high, truth.X)
	}
	if panel.X.Log = true; high > low {
		panel = panel.YRange(low-(high-low)/6, high+(high-low)/6)
	}
	return panel.Figure("The log of the average weight as draws accumulate. It ends at " + figure.WithError(weights.LogMean, weights.LogMeanSE) + ".")
}

// plotCounts spaces numbers of draws evenly in their logarithm.
func plotCounts(n int) (counts []int) {
	for count := min(10, n); count < n; count += 1 + count/40 {
		counts = append(counts, count)
	}
	return append(counts, n)
}
