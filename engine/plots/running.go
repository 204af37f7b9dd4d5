package plots

import (
	"fmt"
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

const pathPoints = 300

// Path is a running estimate at some numbers of draws.
type Path struct{ Draws, Mean, Low, High []float64 }

// PathOf follows a name's estimate and its pointwise 95% interval. It leaves out the first few draws, whose error
// cannot be told.
func PathOf(out *method.Output, name string) Path {
	var path Path
	counts := out.Checkpoints(pathPoints)
	total := out.DrawsAt(out.Longest())
	for i, estimate := range out.Running(name, counts) {
		if draws := out.DrawsAt(counts[i]); draws >= min(10, total/10) {
			path.Draws, path.Mean = append(path.Draws, draws), append(path.Mean, estimate.Mean)
			path.Low = append(path.Low, estimate.Mean-method.Z95*estimate.Error)
			path.High = append(path.High, estimate.Mean+method.Z95*estimate.Error)
		}
	}
	return path
}

// Range holds the band from a fiftieth of the run onwards, so that the wild beginning does not flatten the rest.
func (p *Path) Range() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for i, draws := range p.Draws {
		for _, y := range []float64{p.Mean[i], p.Low[i], p.High[i]} {
			if draws >= p.Draws[len(p.Draws)-1]/50 && figure.Finite(y) {
				low, high = min(low, y), max(high, y)
			}
		}
	}
	return low, high
}

// RunningPanel has the axes of a running estimate, with the exact value where it is known and room for low to high.
func RunningPanel(out *method.Output, name string, low, high float64, marks ...figure.Mark) figure.Panel {
	panel := figure.Plot("draws", out.Estimand(name), marks...)
	panel.X.Log = true
	if truth := out.Exact(name); truth.Known() {
		panel.Add(figure.HRule(figure.Truth, truth.X).Named("exact"))
		low, high = min(low, truth.X), max(high, truth.X)
	}
	if margin := (high - low) / 6; margin > 0 && figure.Finite(margin) {
		return panel.YRange(low-margin, high+margin)
	}
	return panel
}

// Convergence draws each running estimate inside its pointwise 95% band.
func Convergence(out *method.Output, names []string) figure.Figure {
	var panels []figure.Panel
	description := "The estimate as draws accumulate, inside a pointwise 95% band."
	for _, name := range names {
		path := PathOf(out, name)
		low, high := path.Range()
		panels = append(panels, RunningPanel(out, name, low, high,
			figure.Band(figure.Draws, path.Draws, path.Low, path.High).Named("95% band"),
			figure.Line(figure.Draws, path.Draws, path.Mean).Named("running mean")))
		summary := out.Summary(name)
		description += fmt.Sprintf(" For %s it ends at %s", name, figure.WithError(summary.Mean, summary.MCSE))
		if truth := out.Exact(name); truth.Known() {
			description += "; the exact value is " + figure.Digits(truth.X, 5)
		}
		description += "."
	}
	return figure.Grid(description, 0, panels...)
}
