package markov

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

func (w *walk) stats(_ *method.Output, report *method.Report) {
	ahead := w.future()
	horizon := len(ahead.means) - 1
	report.Stat("stationaryLaws", "Stationary laws within reach", w.longRun().answer)
	report.Stat("meanAtHorizon", fmt.Sprintf("Exact mean at time %d", horizon), last(ahead.means))
	report.Stat("simulatedMeanAtHorizon", "Mean of the paths then", elementary.Dot(ahead.shares, ahead.states))
	if !math.IsNaN(w.goal) {
		report.Stat("hitChance", "Chance of ever reaching "+figure.Number(w.goal), w.hitChance(w.goal))
		report.Stat("hitChanceByHorizon", "", last(ahead.hit))
		report.Stat("hitShare", fmt.Sprintf("Share of paths that had by time %d", horizon), last(ahead.hitShare))
	}
}

func (w *walk) report(out *method.Output, report *method.Report) {
	end := w.longRun()
	report.Judged = end.answer == noLaw || end.answer == manyLaws || end.mayEscape || len(end.law) == 1
	report.Advice = "Take more draws: a walk with little drift is slow to return."
	if len(end.law) == 1 {
		report.Assurance = "Every path ends at " + figure.Number(end.states[0]) + ", and stays there."
	}
	switch end.answer {
	case oneLaw:
		if end.mayEscape {
			report.Warn("may-escape", "This walk has a stationary law, but may drift away instead of settling. Put the goal where it would settle, to see how likely that is.")
		}
	case noLaw:
		report.Warn("no-stationary-law", "This walk has no stationary law: it drifts away or spreads without end, so averages along its path estimate nothing. "+
			"Its law at time n and its chance of reaching a goal still make sense.")
	case manyLaws:
		const several = "This walk has several stationary laws, and where it ends is left to chance. Averages along one path describe that path alone; "
		if math.IsNaN(w.goal) {
			report.Warn("several-stationary-laws", several+"set a goal for the chance of each end.")
		} else {
			report.Caution("several-stationary-laws", several+"the chance of reaching the goal holds for them all.")
		}
	case undecided:
		report.Caution("undecided", "The positions within %s steps of the start do not show that this walk must settle. Treat its averages with care.", figure.Count(reach))
	}
	report.Picture("fan", "Many paths", either(w.settles(), method.Featured, method.Overview), w.fanFigure)
	report.Picture("distribution", "Time spent at each position", either(w.settles(), method.Overview, method.Further), func(view method.View) figure.Figure {
		if !w.settles() || view.Chosen {
			return plots.Distribution(out, view)
		}
		x, law, panel := bulk(w.longRun().states, w.longRun().law)
		visits := plots.Variable{Values: out.Pooled("x")}
		shares, _ := visits.Heights(figure.Span(panel.X.Min, panel.X.Max, len(x)+1))
		mode := slices.Index(law, slices.Max(law))
		return compared(panel, x, shares, law, "visits", "stationary law").
			Figure(fmt.Sprintf("The walk spent %s of its time at %s, where the stationary law has %s.", figure.Percent(shares[mode]), figure.Number(x[mode]), figure.Percent(law[mode])))
	})
	if !math.IsNaN(w.goal) {
		report.Picture("hitting", "Reaching the goal", method.Featured, w.hittingFigure)
	}
	report.Picture("law", "The law at time n", either(w.settles(), method.Further, method.Featured), func(method.View) figure.Figure {
		ahead := w.future()
		x, law, panel := bulk(ahead.states, ahead.law)
		return compared(panel, x, ahead.shares[int(x[0]-ahead.states[0]):][:len(x)], law, "paths", "exact").
			Figure(fmt.Sprintf("The position at time %d, whose exact mean is %s.", len(ahead.means)-1, figure.Number(last(ahead.means))))
	})
}

func compared(panel figure.Panel, x, shares, law []float64, simulated, exact string) figure.Panel {
	possible := tabulate(len(law), func(i int) float64 { return either(law[i] > 0, law[i], math.NaN()) })
	panel.Add(figure.BarsAt(figure.Draws, x, shares, 0.8).Named(simulated), figure.Points(figure.Truth, x, possible).Named(exact))
	return panel
}

func (w *walk) fanFigure(method.View) figure.Figure {
	ahead := w.future()
	times := counting(0, len(ahead.means))
	panel := overTime("x", figure.Band(figure.Truth, times, ahead.low, ahead.high).Faint().Named("exact central 95%"))
	for _, path := range ahead.paths {
		panel.Add(figure.Line(figure.Draws, times, path).Faint().Named("paths"))
	}
	if panel.Add(figure.Line(figure.Truth, times, ahead.means).Named("exact mean")); !math.IsNaN(w.goal) {
		panel.Add(figure.HRule(figure.Neutral, w.goal).Named("goal"))
	}
	panel.Y.Integer = true
	return panel.Figure(fmt.Sprintf("%d paths from %s. At time %d the mean is %s, and 95%% of paths lie from %s to %s.", len(ahead.paths),
		figure.Number(w.starts[0]), len(times)-1, figure.Number(last(ahead.means)), figure.Number(last(ahead.low)), figure.Number(last(ahead.high))))
}

func (w *walk) hittingFigure(method.View) figure.Figure {
	ahead := w.future()
	times := counting(0, len(ahead.hit))
	return overTime("chance of having reached "+figure.Number(w.goal), figure.Steps(figure.Draws, times, ahead.hitShare).Named("paths"),
		figure.Steps(figure.Truth, times, ahead.hit).Named("exact"), figure.HRule(figure.Neutral, w.hitChance(w.goal)).Dashed().Named("ever")).
		Figure(fmt.Sprintf("By time %d the goal is reached with chance %s, and was by %s of the paths.",
			len(times)-1, figure.Number(last(ahead.hit)), figure.Percent(last(ahead.hitShare))))
}

// stage piles up the visits of a walk that settles, and draws the path of any other against time.
func (w *walk) stage(view method.View) (stage figure.Stage) {
	start := w.starts[view.Chain]
	if w.settles() {
		x, law, panel := bulk(w.longRun().states, w.longRun().law)
		panel.Add(figure.Points(figure.Truth, x, law).Named("stationary law"))
		panel = panel.XRange(min(panel.X.Min, start-0.5), max(panel.X.Max, start+0.5))
		stage = figure.Stage{Figure: panel.Figure("The walk moves along the axis, and its visits pile up under the stationary law."), Start: []float64{start, 0}}
		stage.Pile(figure.Pile{Kind: figure.Shares, Role: figure.Draws, Label: "visits", Edges: figure.Span(panel.X.Min, panel.X.Max, int(panel.X.Max-panel.X.Min)+1)})
		return stage
	}
	steps, low, high := min(w.job.Warmup+w.job.N*w.job.Thin, 100_000), start, start
	scout, row := w.walker(w.job.NewChain(0, view.Chain)), []float64{0}
	for range steps {
		scout.Step(row)
		low, high = min(low, row[0]), max(high, row[0])
	}
	panel := overTime("x").XRange(0, float64(steps))
	if panel.Y.Integer = true; !math.IsNaN(w.goal) {
		panel.Add(figure.HRule(figure.Neutral, w.goal).Named("goal"))
		low, high = min(low, w.goal), max(high, w.goal)
	}
	stage = figure.Stage{Figure: panel.YRange(low-1, high+1).Figure("The position of the walk against time."), Start: []float64{0, start}}
	stage.Pile(figure.Pile{Kind: figure.Path, Role: figure.Draws, Label: "path"})
	return stage
}
