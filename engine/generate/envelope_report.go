package generate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

func (e *envelope) stats(out *method.Output, report *method.Report) {
	rejectionStats(out, report)
	if !e.job.Settings.Given("proposal") {
		report.Stat("proposal", "Proposal", e.proposal.String())
	}
	report.Stat("bound", "", math.Exp(e.logBound))
	report.Stat("logBound", "", e.logBound)
	report.Fact("Bound M", spellExp(e.logBound))
	if e.peak.X != nil && e.job.Settings.Given("bound") {
		report.Stat("leastBound", "Least valid M", math.Exp(e.peak.Value))
	}
	if !e.job.Model.Normalised() && !e.tooLow() {
		logArea := e.logBound + math.Log(acceptRate(out))
		report.Stat("normaliser", "", math.Exp(logArea))
		report.Stat("logEvidence", "", logArea)
		if se := math.Sqrt((1 - acceptRate(out)) / out.Sum("accepted")); math.Abs(logArea) < 600 && se > 0 {
			report.Fact("Area under f, as M × rate", figure.WithError(math.Exp(logArea), se*math.Exp(logArea)))
		}
	}
	if e.squeeze != nil {
		squeezeStats(out, report)
	}
}

func (e *envelope) tooLow() bool { return e.peak.X != nil && e.peak.Value > e.logBound+slack }

func (e *envelope) warn(out *method.Output, report *method.Report) {
	pierced := out.Sum("pierced")
	switch {
	case e.peak.Unbounded:
		report.Warn("unbounded-ratio", "The ratio of target to proposal is unbounded %s, so no bound M gives an envelope and the draws are biased. "+
			"Choose a proposal with heavier tails, or with a pole where the target has one.", e.whereUnbounded())
	case e.tooLow():
		report.Warn("low-envelope", "The envelope is below the target near %s, so the draws follow the lower of the two curves and are biased. "+
			"Raise the bound to %s, or leave it out and the lab finds it.", figure.Tuple(e.peak.X...), spellExp(e.peak.Value))
	case pierced > 0:
		report.Warn("low-envelope", "The envelope was below the target at %s proposals, on a peak that the search for the bound missed. "+
			"Set a bound above %s.", figure.Count(int(pierced)), spellExp(e.logBound))
	}
	if e.squeeze == nil {
		return
	}
	for _, y := range e.probes {
		if math.Log(e.squeeze.Value(y)) > e.job.Model.LogDensity(y)+slack {
			report.Warn("high-squeeze", "The squeeze is above the target at %s, so it keeps points that should be rejected. "+
				"It must lie under the density as you typed it, constants included.", figure.Tuple(y...))
			return
		}
	}
}

func (e *envelope) whereUnbounded() string {
	for i, x := range e.peak.X {
		if low, high := e.probed(i, 0); x < low-(high-low) || x > high+(high-low) {
			return "in the tail of " + e.job.Model.Names()[i]
		}
	}
	return "near " + figure.Tuple(e.peak.X...)
}

// probed is the range of the proposal's element i, without a share of its draws at each end.
func (e *envelope) probed(i int, share float64) (low, high float64) {
	values := make([]float64, len(e.probes))
	for k, y := range e.probes {
		values[k] = y[i]
	}
	ends := diag.Quantiles(values, share, 1-share)
	return ends[0], ends[1]
}

func (e *envelope) checkSupport(_ *method.Output, report *method.Report) {
	for i, name := range e.job.Model.Names() {
		if law := e.proposal.Marginal(i); law != nil {
			if missed := e.missed(i, law); missed != "" {
				report.Warn("missed-support", "The proposal misses %s of the target: %s never gives those values of %s. "+
					"The draws follow a truncated target. Choose a proposal that covers the whole support.", missed, law, name)
				return
			}
		}
	}
}

// missed says how much of the target lies where the proposal for element i cannot go, or gives "" for none.
func (e *envelope) missed(i int, law dist.Law) string {
	const negligible = 1e-6
	support := e.job.Model.Support(i)
	lower, upper := law.Support()
	_, hasGaps := law.(*dist.Mixture)
	if lower <= support.Lower && upper >= support.Upper && !hasGaps {
		return ""
	}
	share := e.job.Truth(exact.Accurate).ExpectFunc(func(x []float64) float64 {
		if math.IsInf(law.LogDensity(x[i]), -1) {
			return 1
		}
		return 0
	}, []int{i})
	if share.Known() {
		if share.X > negligible {
			return figure.Digits(100*share.X, 2) + "%"
		}
		return ""
	}
	mode := e.job.Site().Modes[0].X
	for _, beyond := range []float64{mode[i], lower - 1e-6*(1+math.Abs(lower)), upper + 1e-6*(1+math.Abs(upper)), lower - 1, upper + 1} {
		x := slices.Clone(mode)
		if x[i] = beyond; (beyond < lower || beyond > upper) && e.job.Model.LogDensity(x) > e.job.Model.LogDensity(mode)+math.Log(negligible) {
			return "part"
		}
	}
	return ""
}

func (e *envelope) adorn(scene *plots.Scene) {
	if e.job.Model.Dim() > 1 {
		pileDarts(scene, rejected)
		return
	}
	stack(scene, e.panel(&scene.X), "Points fall evenly under the envelope, and those under the target are kept.")
	if e.squeeze != nil {
		pileDarts(scene, squeezed)
	} else {
		pileDarts(scene, accepted)
	}
}

// panel draws the target under its envelope, over the target's range and some of the proposal's.
func (e *envelope) panel(x *plots.Variable) figure.Panel {
	axis, reach := x.Axis(), (x.High-x.Low)/2
	if len(e.probes) > 0 && !x.Whole {
		low, high := e.probed(0, 0.01)
		if law := e.proposal.Marginal(0); law != nil {
			low, high = method.LawMarginal{Law: law}.Range()
		}
		axis.Min, axis.Max = min(x.Low, max(low, x.Low-reach)), max(x.High, min(high, x.High+reach))
	}
	curve := func(role figure.Role, label string, logHeight func([]float64) float64) figure.Mark {
		xs := figure.Span(axis.Min, axis.Max, 601)
		ys := make([]float64, len(xs))
		for i, at := range xs {
			if e.box[0].Discrete {
				at = math.Round(at)
			}
			ys[i] = math.Exp(logHeight([]float64{at}) - e.logUnit)
		}
		return figure.Line(role, xs, ys).Named(label)
	}
	roof := curve(figure.Proposal, "envelope M g", func(y []float64) float64 { return e.logBound + e.proposal.LogDensity(y) })
	target := curve(figure.Truth, "target f", e.job.Model.LogDensity)
	panel := figure.Panel{X: axis, Y: figure.Axis{Label: "height", Max: 1.08 * max(summit(roof.Y), summit(target.Y))}, Marks: []figure.Mark{roof, target}}
	if e.logUnit != 0 {
		panel.Y.Label = "relative height"
	}
	if e.squeeze != nil {
		panel.Add(curve(figure.Neutral, "squeeze", func(y []float64) float64 { return math.Log(e.squeeze.Value(y)) }).Dashed())
	}
	return panel
}

// summit is the height of a curve, without the tip of a pole.
func summit(heights []float64) float64 {
	sorted := diag.Sorted(slices.DeleteFunc(slices.Clone(heights), func(y float64) bool { return !figure.Finite(y) }))
	if len(sorted) == 0 {
		return 0
	}
	top := sorted[len(sorted)-1]
	if shoulder := diag.QuantileSorted(sorted, 0.99); shoulder > 0 {
		return min(top, 1.5*shoulder)
	}
	return top
}

func (e *envelope) offer(out *method.Output, report *method.Report) {
	if e.job.Model.Dim() > 1 {
		report.Picture("proposals", "Kept and rejected", method.Featured, func(view method.View) figure.Figure { return e.plane(out, view) })
		return
	}
	report.Picture("envelope", "Under the envelope", method.Overview, func(method.View) figure.Figure {
		x := plots.VariableOf(out, out.Names[0])
		darts, counted := firstDarts(out, (*envelopeSampler).underEnvelope)
		return beneath(e.panel(&x), darts).Figure(fmt.Sprintf("The target under an envelope of %s times the density of %s. %s",
			spellExp(e.logBound), e.proposal, counted))
	})
}

func (e *envelope) plane(out *method.Output, view method.View) figure.Figure {
	i, j := view.X, view.Y
	if j < 0 || max(i, j) >= e.job.Model.Dim() {
		i, j = 0, 1
	}
	x, y := plots.VariableOf(out, out.Names[i]), plots.VariableOf(out, out.Names[j])
	darts, counted := firstDarts(out, func(s *envelopeSampler) dart { return dart{s.y[i], s.y[j], s.last} })
	panel := figure.Panel{X: x.Axis(), Y: y.Axis(), Marks: append(plots.TrueDensity(out, &x, &y), darts...)}
	return panel.Figure(fmt.Sprintf("Proposals of %s against %s. %s", y.Name, x.Name, counted))
}
