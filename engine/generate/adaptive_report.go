package generate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

func (h *hull) marks(shown *plots.Variable) []figure.Mark {
	var roofX, roofY, x, y []float64
	for i, t := range h.tangents {
		if from, to := max(h.edges[i], shown.Low), min(h.edges[i+1], shown.High); from < to {
			roofX, roofY = append(roofX, from, to), append(roofY, t.at(from), t.at(to))
		}
		x, y = append(x, t.x), append(y, t.height)
	}
	return []figure.Mark{figure.Line(figure.Proposal, roofX, roofY).Named("tangents"), figure.Line(verdictRoles[squeezed], x, y).WithDots().Named("chords")}
}

func (a *adaptation) logDensity(x float64) float64 { return a.job.Model.LogDensity([]float64{x}) }

func (a *adaptation) panel(x *plots.Variable) figure.Panel {
	curve := figure.Curve(figure.Truth, x.Low, x.High, a.logDensity).Named("log density")
	heights := append(slices.DeleteFunc(slices.Clone(curve.Y), func(y float64) bool { return !figure.Finite(y) }), a.first.tangents[0].height)
	top := slices.Max(heights)
	return figure.Panel{X: x.Axis(), Y: figure.Axis{Label: "log density", Min: max(slices.Min(heights)-1, top-5), Max: top + 1}, Marks: []figure.Mark{curve}}
}

func (a *adaptation) stats(out *method.Output, report *method.Report) {
	rejectionStats(out, report)
	squeezeStats(out, report)
	report.Stat("points", "Points in the last hull", out.Sum("points")/float64(len(out.Chains)))
	report.Stat("firstArea", "", math.Exp(a.first.logArea))
	report.Stat("firstCrossings", "", slices.Clone(a.first.edges[1:len(a.first.tangents)]))
}

func (a *adaptation) warnOfBend(report *method.Report, x float64) {
	if !report.Warned("not-log-concave") {
		report.Warn("not-log-concave", "The target is not log-concave near %s, so its tangents are no envelope and the draws are biased. "+
			"Use inverse-transform or accept-reject, which need no such shape.", figure.Number(x))
	}
}

func (a *adaptation) report(out *method.Output, report *method.Report) {
	bends := slices.Clone(a.bent)
	for _, track := range out.Chains {
		bends = append(bends, track.Notes["bends"]...)
	}
	if len(bends) > 0 {
		a.warnOfBend(report, bends[0])
	}
	report.Picture("hulls", "The hulls close in", method.Overview, func(method.View) figure.Figure { return a.hulls(out) })
	report.Picture("tightening", "Chance of acceptance", method.Featured, func(method.View) figure.Figure { return a.tightening(out) })
	offerQQ(out, report)
}

// check looks for a bend that the run never came upon, such as a second mode under the chords or far beyond them.
func (a *adaptation) check(_ *method.Output, report *method.Report) {
	truth := a.job.Truth(exact.Quick).Marginal(0)
	if truth == nil {
		return
	}
	var last *tangent
	for _, logOdds := range figure.Span(-16, 16, 1000) {
		t, usable := touch(a.job.Model, &[2]float64{truth.Quantile(1 / (1 + math.Exp(-logOdds)))})
		if !usable {
			continue
		}
		if last != nil && (!last.covers(t) || !t.covers(*last) || math.IsInf(a.logDensity((last.x+t.x)/2), -1)) {
			a.warnOfBend(report, t.x)
			return
		}
		last = &t
	}
}

func (a *adaptation) hulls(out *method.Output) figure.Figure {
	const added = 5
	later, steps, stepsTaken := a.first, 0, 0
	rerun(out, shownDarts, func(s *hullSampler) {
		if steps++; s.before != nil && len(s.hull.tangents) <= len(a.first.tangents)+added {
			later, stepsTaken = s.hull.clone(0), steps
		}
	})
	x := plots.VariableOf(out, out.Names[0])
	panels := []figure.Panel{beneath(a.panel(&x), a.first.marks(&x)).Titled("At the start")}
	description := fmt.Sprintf("The log density between the tangents and chords of %d points, where %s of proposals need no evaluation.",
		len(a.first.tangents), figure.Percent(a.first.squeezeChance()))
	if later != a.first {
		panels = append(panels, beneath(a.panel(&x), later.marks(&x)).Titled("After "+figure.Count(stepsTaken)+" proposals"))
		description += fmt.Sprintf(" With %d points that is %s.", len(later.tangents), figure.Percent(later.squeezeChance()))
	}
	return figure.Grid(description, len(panels), panels...)
}

func (a *adaptation) tightening(out *method.Output) figure.Figure {
	logMass := a.job.Truth(exact.Quick).LogNormaliser().X
	var steps, accepting, squeezing []float64
	step := 1.0
	note := func(h *hull) {
		steps, accepting, squeezing = append(steps, step), append(accepting, min(1, math.Exp(logMass-h.logArea))), append(squeezing, h.squeezeChance())
	}
	note(a.first)
	last := a.first
	rerun(out, 10000, func(s *hullSampler) {
		if step, last = step+1, s.hull; s.before != nil {
			note(last)
		}
	})
	note(last)
	panel := figure.Plot("proposal", "chance", figure.Steps(figure.Accepted, steps, accepting).Named("of being kept"),
		figure.Steps(verdictRoles[squeezed], steps, squeezing).Named("of needing no evaluation")).YRange(math.NaN(), 1)
	panel.X.Log = true
	return panel.Figure(fmt.Sprintf("Over %s proposals, the chance that one needs no evaluation of the target goes from %s to %s.",
		figure.Count(int(step)-1), figure.Percent(squeezing[0]), figure.Percent(last.squeezeChance())))
}
