package mcmc

import (
	"fmt"
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

func undefinedGradient(s *space, z []float64) error {
	err := fault.New(fault.Method, "The gradient is undefined or infinite at the starting point %s.", figure.Tuple(s.point(z)...))
	return err.Hinting("Start elsewhere, or use a method that needs no gradient, such as slice.")
}

// withTrajectories completes the plan of a sampler that follows whole trajectories, which may diverge.
func withTrajectories(plan *method.Plan) *method.Plan {
	stats := plan.Stats
	plan.Stats = func(out *method.Output, report *method.Report) {
		stats(out, report)
		report.Stat("divergences", "Divergences", out.Sum(noteDivergences))
		report.Stat("leapfrogs", "Leapfrog steps a move", out.Sum(noteLeapfrogs)/out.Sum(noteProposed))
	}
	plan.Report = func(out *method.Output, report *method.Report) {
		reportDivergences(out, report)
		if saturated := out.Sum(noteSaturated) / out.Sum(noteProposed); saturated > 0.01 {
			report.Caution("tree-depth", "%s of the trees stopped at the greatest depth before they turned, so the chain moves slowly. "+
				"Rescale or centre the unknowns, or raise the depth.", figure.Percent(saturated))
		}
		offerAdaptation(out, report)
		report.Picture("energy", "Energy", method.Further, func(method.View) figure.Figure { return energyFigure(out) })
	}
	return plan
}

func reportDivergences(out *method.Output, report *method.Report) {
	count := out.Sum(noteDivergences)
	if count == 0 {
		return
	}
	warn := report.Warn
	if count < out.Sum(noteProposed)/2000 {
		warn = report.Caution
	}
	warn("divergences", "%s of %s moves diverged: the steps are too long for part of the target, which the chain may be missing. "+
		"See where they are marked; then raise the target acceptance, shorten the step, or write a hierarchy in non-centred form.",
		figure.Count(int(count)), figure.Count(int(out.Sum(noteProposed))))
	report.Picture("distribution", "The draws", method.Overview, func(view method.View) figure.Figure {
		fig := plots.Distribution(out, view)
		var xs, ys []float64
		for i, divergent := range method.Pool(out.Hidden(columnDivergent)) {
			if y := 0.0; divergent == 1 {
				if fig.Joint {
					y = out.Pooled(out.Names[view.Y])[i]
				}
				xs, ys = append(xs, out.Pooled(out.Names[view.X])[i]), append(ys, y)
			}
		}
		xs, ys = figure.ThinPoints(xs, ys, 400)
		fig.Panels[0].Add(figure.Points(figure.Divergence, xs, ys).Named("divergences"))
		fig.Description += fmt.Sprintf(" Moves that diverged, %s in all, are marked.", figure.Count(int(count)))
		return fig
	})
}

// offerAdaptation shows how warm-up steered the first chain's step size.
func offerAdaptation(out *method.Output, report *method.Report) {
	steps, acceptances := out.WarmupColumn(columnStepSize)[0], out.WarmupColumn(columnAcceptance)[0]
	if len(steps) == 0 || out.Job.Settings.Given("stepSize") {
		return
	}
	report.Picture("adaptation", "Step size in warm-up", method.Further, func(method.View) figure.Figure {
		kept, target := out.Chains[0].Notes[noteScale][0], out.Job.Settings.Number("targetAccept")
		x, y := figure.ThinLine(nil, steps, 1000)
		sizes := figure.Plot("warm-up step", "step size", figure.Line(figure.Draws, x, y).Faint().Named("tried"), figure.HRule(figure.Accepted, kept).Named("kept"))
		sizes.Y.Log = true
		running, sum := make([]float64, len(acceptances)), 0.0
		for i, acceptance := range acceptances {
			sum += acceptance
			running[i] = sum / float64(i+1)
		}
		x, y = figure.ThinLine(nil, running, 500)
		rates := figure.Plot("warm-up step", "mean acceptance so far", figure.Line(figure.Draws, x, y), figure.HRule(figure.Neutral, target).Dashed().Named("target"))
		return figure.Grid(fmt.Sprintf("Warm-up steers the mean acceptance towards %s, starting again whenever it has learnt a new metric, "+
			"and keeps a step size of %s.", figure.Number(target), figure.Number(kept)), 0, sizes, rates.YRange(0, 1))
	})
}

// energyFigure compares how far the energy ranges with how far one move takes it.
func energyFigure(out *method.Output) figure.Figure {
	var levels, changes []float64
	for _, chain := range out.Hidden(columnEnergy) {
		mean, _ := diag.MeanSD(chain)
		for i, energy := range chain {
			if levels = append(levels, energy-mean); i > 0 {
				changes = append(changes, energy-chain[i-1])
			}
		}
	}
	level, change := plots.NewVariable("energy, about its mean", levels, nil, nil), plots.NewVariable("", changes, nil, nil)
	level.Low, level.High = min(level.Low, change.Low), max(level.High, change.High)
	edges := level.Edges(plots.Bins(float64(len(levels))))
	levelHeights, _ := level.Heights(edges)
	changeHeights, _ := change.Heights(edges)
	_, levelSD := diag.MeanSD(levels)
	_, changeSD := diag.MeanSD(changes)
	panel := figure.Plot(level.Name, "density", figure.Bars(figure.Draws, edges, levelHeights).Named("energy"),
		figure.Steps(figure.Proposal, edges, changeHeights).Named("change in one move"))
	return panel.Figure(fmt.Sprintf("The energy, and its change from one move to the next. Their variances are in the ratio %s; "+
		"below 0.3 the chain explores the tails slowly.", figure.Digits(changeSD*changeSD/(levelSD*levelSD), 2)))
}

// trajectoryScenes adds a pile for divergences, and in one dimension a panel for the phase plane.
func trajectoryScenes(job *method.Job) *plots.Scenes {
	scenes := metropolisScenes(job)
	scenes.Trail = false
	scenes.Keys[0] = figure.Key{Kind: figure.KindLine, Role: figure.Proposal, Label: "leapfrog path"}
	scenes.Adorn = func(scene *plots.Scene) {
		scene.Own = []int{scene.Stage.Pile(figure.Pile{Kind: figure.Dots, Role: figure.Divergence, Label: "divergences"})}
		if fig := &scene.Stage.Figure; scene.Flat() && job.Model.Dim() == 1 {
			phase := figure.Panel{X: scene.X.Axis(), Y: figure.Axis{Label: "momentum", Min: -3.5, Max: 3.5}}
			// Exact paths keep to the contours of the joint density, unless a bound is mapped away.
			if truth := scene.X.Truth; truth != nil && newSpace(job, false).free == nil {
				joint := func(x, p float64) float64 { return truth.Density(x) * math.Exp(-p*p/2) }
				phase.Add(figure.Density(figure.Truth, figure.Tabulate(scene.X.Low, scene.X.High, -3.5, 3.5, 100, joint)))
			}
			fig.Panels, fig.Columns = append(fig.Panels, phase), 2
		}
	}
	return scenes
}

// path draws some waypoints: on the scene, and in the phase plane if it has one.
func (d *dynamics) path(scene *plots.Scene, role figure.Role, points []waypoint) (marks []figure.Mark, via []float64) {
	const mostDrawn = 300
	var xs, ys, momenta []float64
	for _, i := range append(figure.Evenly(len(points)-1, mostDrawn), len(points)-1) {
		x, y := scene.At(d.point(points[i].z))
		xs, ys, momenta, via = append(xs, x), append(ys, y), append(momenta, points[i].momentum), append(via, x, y)
	}
	marks = []figure.Mark{figure.Line(role, xs, ys).WithDots()}
	if scene.Flat() && d.model.Dim() == 1 {
		marks = append(marks, figure.Line(role, xs, momenta).WithDots().On(1))
	}
	return marks, via
}

// energyInset draws the energy along the trail in the corner of the scene, about a line at its starting level.
func (d *dynamics) energyInset(scene *plots.Scene) []figure.Mark {
	panel := scene.Main()
	if len(d.trail) < 3 || panel.Y.Min == panel.Y.Max {
		return nil
	}
	reach := 0.0
	for _, point := range d.trail {
		if gap := math.Abs(point.energy - d.trail[0].energy); elementary.Finite(gap) {
			reach = max(reach, gap)
		}
	}
	width, height := panel.X.Max-panel.X.Min, panel.Y.Max-panel.Y.Min
	left, middle := panel.X.Min+0.04*width, panel.Y.Max-0.15*height
	xs, ys := figure.Span(left, left+0.24*width, len(d.trail)), make([]float64, len(d.trail))
	for i, point := range d.trail {
		ys[i] = middle + 0.05*height*(point.energy-d.trail[0].energy)/max(reach, 1e-12)
	}
	return []figure.Mark{
		figure.Segment(figure.Neutral, left, middle, left+0.24*width, middle).Faint(), figure.Line(figure.Neutral, xs, ys),
		figure.Text(figure.Neutral, left+0.12*width, middle+0.06*height, "energy, within "+figure.Digits(reach, 2)),
	}
}
