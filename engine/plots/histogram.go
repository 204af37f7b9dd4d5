package plots

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/figure"
)

// Bins is how many bars suit this many effective draws.
func Bins(draws float64) int { return int(min(max(2.5*math.Cbrt(draws), 12), 100)) }

// Heights gives the density in each of some evenly spaced bins, and the share of the weight that falls outside them.
func (v *Variable) Heights(edges []float64) (heights []float64, outside float64) {
	bins := len(edges) - 1
	low, high := edges[0], edges[bins]
	heights = make([]float64, bins)
	perUnit, total := float64(bins)/(high-low), 0.0
	for i, x := range v.Values {
		weight := 1.0
		if v.Weights != nil {
			weight = v.Weights[i]
		}
		if total += weight; x >= low && x <= high {
			heights[min(int((x-low)*perUnit), bins-1)] += weight
		} else {
			outside += weight
		}
	}
	for i := range heights {
		heights[i] *= perUnit / total
	}
	return heights, outside / total
}

// effective is Kish's sample size.
func (v *Variable) effective() float64 {
	if v.Weights == nil {
		return float64(len(v.Values))
	}
	var sum, squares float64
	for _, weight := range v.Weights {
		sum, squares = sum+weight, squares+weight*weight
	}
	return sum * sum / max(squares, math.SmallestNonzeroFloat64)
}

// Bars is the histogram of the draws, with the share of them that it leaves out.
func (v *Variable) Bars(role figure.Role) (bars figure.Mark, outside float64) {
	edges := v.Edges(Bins(v.effective()))
	heights, outside := v.Heights(edges)
	if v.Whole {
		return figure.BarsAt(role, v.wholes(), heights, 0.8), outside
	}
	return figure.Bars(role, edges, heights), outside
}

func (v *Variable) wholes() []float64 { return figure.Span(v.Low+0.5, v.High-0.5, int(v.High-v.Low)) }

// Exact is the true density as a curve, or the true probabilities as points. It gives no mark without a truth.
func (v *Variable) Exact() []figure.Mark {
	switch {
	case v.Truth == nil:
		return nil
	case v.Whole:
		x := v.wholes()
		y := make([]float64, len(x))
		for i := range x {
			y[i] = v.Truth.Density(x[i])
		}
		return []figure.Mark{figure.Points(figure.Truth, x, y).Named("exact")}
	case v.Truth.Discrete():
		return []figure.Mark{figure.Curve(figure.Truth, v.Low, v.High, func(x float64) float64 { return v.Truth.Density(math.Round(x)) }).Named("exact")}
	}
	return []figure.Mark{figure.Curve(figure.Truth, v.Low, v.High, v.Truth.Density).Named("exact")}
}

// Ceiling is a height that shows the true density without letting a pole flatten the rest. It is 0 without a truth.
func (v *Variable) Ceiling() float64 {
	marks := v.Exact()
	if marks == nil {
		return 0
	}
	heights := slices.DeleteFunc(slices.Clone(marks[0].Y), func(y float64) bool { return !figure.Finite(y) })
	top := slices.Max(append(heights, 0))
	if v.Lattice {
		return top
	}
	edges, tallestBar := v.Edges(60), 0.0
	for i, below := 1, v.Truth.CDF(edges[0]); i < len(edges); i++ {
		above := v.Truth.CDF(edges[i])
		tallestBar, below = max(tallestBar, (above-below)/(edges[i]-edges[i-1])), above
	}
	if tallestBar > 0 {
		return max(min(top, 1.5*tallestBar), tallestBar)
	}
	return top
}

// Histogram is a panel of the draws under their true density, with a sentence that describes it.
func (v *Variable) Histogram() (panel figure.Panel, description string) {
	bars, outside := v.Bars(figure.Draws)
	label := "draws"
	if v.Weights != nil {
		label = "weighted draws"
	}
	panel = figure.Panel{X: v.Axis(), Y: figure.Axis{Label: v.HeightLabel()}, Marks: []figure.Mark{bars.Named(label)}}
	panel.Add(v.Exact()...)
	tallest := 0
	for i, height := range bars.Y2 {
		if height > bars.Y2[tallest] {
			tallest = i
		}
	}
	if top := max(bars.Y2[tallest], v.Ceiling()); top > 0 {
		panel.Y.Max = 1.08 * top
	}
	peak := (bars.X[tallest] + bars.X2[tallest]) / 2
	if math.Abs(peak) < 1e-9*(v.High-v.Low) {
		peak = 0 // and not the rounding error of a bar centred there
	}
	description = fmt.Sprintf("A histogram of %s %s of %s from %s to %s, tallest near %s", figure.Count(len(v.Values)), label,
		v.Name, figure.Number(v.Low), figure.Number(v.High), figure.Number(peak))
	if v.Truth != nil {
		description += ", under the exact " + v.HeightLabel()
	}
	if outside >= 0.005 {
		panel.X.Label += " (" + figure.Digits(100*outside, 2) + "% lie beyond)"
		description += "; " + figure.Percent(outside) + " lie outside that range"
	}
	return panel, description + "."
}
