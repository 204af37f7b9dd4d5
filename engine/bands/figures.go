package bands

import (
	"fmt"
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// over keeps a running panel to the draws of a band.
func over(band *plots.Path, out *method.Output, name string, marks ...figure.Mark) figure.Panel {
	low, high := band.Range()
	panel := plots.RunningPanel(out, name, low, high, marks...)
	if len(band.Draws) > 1 {
		return panel.XRange(band.Draws[0], band.Draws[len(band.Draws)-1])
	}
	return panel
}

func ownPath(out *method.Output, name string) figure.Mark {
	path := plots.PathOf(out, name)
	return figure.Line(figure.Draws, path.Draws, path.Mean).Named("this run")
}

func ending(band *plots.Path) string {
	last := len(band.Draws) - 1
	if last < 0 {
		return "has no draws"
	}
	return fmt.Sprintf("runs from %s to %s after %s draws", figure.Digits(band.Low[last], 4), figure.Digits(band.High[last], 4), figure.Count(int(band.Draws[last])))
}

func fanFigure(out *method.Output, name string) figure.Figure {
	runs := repeatsOf(out, name)
	fan := runs.fan()
	marks := append(runs.threads(20), figure.Band(figure.Draws, fan.Draws, fan.Low, fan.High).Named("their middle 95%"), ownPath(out, name))
	return over(&fan, out, name, marks...).Figure(fmt.Sprintf("The running %s in %d %s. The band that holds 95%% of them at each point %s.",
		out.Estimand(name), len(runs.paths), runs.label, ending(&fan)))
}

func bootstrapFigure(out *method.Output, name string) figure.Figure {
	fan := bootstrapped(out, name).fan()
	marks := []figure.Mark{figure.Band(figure.Proposal, fan.Draws, fan.Low, fan.High).Named("95% of resamples"), ownPath(out, name)}
	description := fmt.Sprintf("The running %s in %d resamples of this run's draws. Their band %s; it centres on the run's own estimate.", out.Estimand(name), resamples, ending(&fan))
	if len(out.Replicates) >= leastRepeats {
		truly := replicated(out, name).fan()
		marks = append(marks, figure.Line(figure.Neutral, truly.Draws, truly.Low).Dashed().Named("95% of repeated runs"),
			figure.Line(figure.Neutral, truly.Draws, truly.High).Dashed().Named("95% of repeated runs"))
		description += " That of repeated runs " + ending(&truly) + "."
	}
	return over(&fan, out, name, marks...).Figure(description)
}

func brownianFigure(out *method.Output, name string) figure.Figure {
	last := out.Final(name)
	whole := bandAbout(out, name, last, aboutAnother)
	pointwise := bandAbout(out, name, last, func(t float64) float64 { return method.Z95 / math.Sqrt(t) })
	marks := []figure.Mark{bandMark(figure.Proposal, &whole, "holds a whole fresh path"), bandMark(figure.Draws, &pointwise, "pointwise 95%")}
	if len(out.Replicates) >= leastRepeats {
		marks = append(marks, replicated(out, name).threads(20)...)
	}
	return over(&whole, out, name, append(marks, ownPath(out, name))...).Figure(fmt.Sprintf(
		"Two bands about the final %s. The wider holds the whole path of a fresh run 95%% of the time, and %s. The pointwise one %s.",
		out.Estimand(name), ending(&whole), ending(&pointwise)))
}

func ladderFigure(out *method.Output, name string) figure.Figure {
	const mostRungs = 100
	runs := repeatsOf(out, name)
	truth, words := reference(out, name)
	var places, centres, low, high [2][]float64
	for i := range min(len(runs.paths), mostRungs) {
		kind := 0
		if !runs.covers(i, truth) {
			kind = 1
		}
		centre, reach := runs.interval(i)
		places[kind], centres[kind] = append(places[kind], float64(i+1)), append(centres[kind], centre)
		low[kind], high[kind] = append(low[kind], centre-reach), append(high[kind], centre+reach)
	}
	held, count := runs.covering(truth), len(runs.paths)
	panel := figure.Plot(fmt.Sprintf("%s, of %s draws each", runs.label, figure.Count(int(runs.draws[len(runs.draws)-1]))), out.Estimand(name))
	if count > mostRungs {
		panel.X.Label = fmt.Sprintf("the first %d %s", mostRungs, panel.X.Label)
	}
	for kind, role := range []figure.Role{figure.Accepted, figure.Rejected} {
		label := []string{fmt.Sprintf("holds it (%d of %d)", held, count), fmt.Sprintf("misses (%d)", count-held)}[kind]
		panel.Add(figure.Segments(role, places[kind], low[kind], places[kind], high[kind]).Named(label), figure.Points(role, places[kind], centres[kind]).Named(label))
	}
	if panel.X.Integer = true; out.Exact(name).Known() {
		panel.Add(figure.HRule(figure.Truth, truth).Named("exact"))
	} else {
		panel.Add(figure.HRule(figure.Neutral, truth).Named("this run's estimate"))
	}
	return panel.Figure(fmt.Sprintf("The 95%% interval for the %s from each of %d %s. Of these, %d hold %s, %s.", out.Estimand(name), count, runs.label, held, words, figure.Digits(truth, 5)))
}

func costFigure(out *method.Output, name string) figure.Figure {
	own := plots.CostOf(out, name)
	panel := plots.CostPanel(out, name)
	if len(own.Cost) == 0 {
		return panel.Figure("The run is too short, or its draws too alike, to have an error.")
	}
	last := len(own.Cost) - 1
	if out.Exact(name).Known() {
		panel.Add(figure.Line(figure.Neutral, own.Cost, own.Actual).Faint().Loose().Named("this run's actual error"))
	}
	panel.Add(own.Guide(), figure.Line(figure.Draws, own.Cost, own.Claimed).Named("its standard error"))
	if runs := repeatsOf(out, name); runs != nil {
		truth, _ := reference(out, name)
		var cost, errors []float64
		for k, draws := range runs.draws {
			if at := draws * out.Cost() / float64(out.Kept()); at >= own.Cost[0] {
				cost, errors = append(cost, at), append(errors, plots.RootMeanSquare(runs.at(k), truth))
			}
		}
		panel.Add(figure.Points(figure.Truth, cost, errors).Named("typical error of " + runs.label))
	}
	return panel.Figure(fmt.Sprintf("The error of the %s against evaluations, both on log scales. It falls from %s to %s between %s and %s evaluations, a slope of %s; independent draws give −0.5.",
		out.Estimand(name), figure.Digits(own.Claimed[0], 2), figure.Digits(own.Claimed[last], 2), figure.Count(int(own.Cost[0])), figure.Count(int(own.Cost[last])), figure.Digits(own.Slope(), 2)))
}
