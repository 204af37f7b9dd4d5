package optimize

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// farOut is how many widths of the window put a search beyond hope of return.
const farOut = 20

func (p *problem) byName(x []float64) map[string]float64 {
	named := make(map[string]float64, len(x))
	for i, value := range x {
		named[p.names[i]] = value
	}
	return named
}

func (p *problem) spellNames() string {
	if p.dim == 1 {
		return p.names[0]
	}
	if p.dim > 6 {
		return "point"
	}
	return "(" + strings.Join(p.names, ", ") + ")"
}

// record gives the stats that all searches share. The last point is that of the search which found the best.
func (p *problem) record(out *method.Output, report *method.Report) {
	outcomes := p.outcomes(out)
	winner := p.winner(outcomes)
	won := outcomes[winner]
	report.Stat("best", "", p.byName(won.best.x))
	report.Stat("bestObjective", "", won.best.h)
	report.Stat("last", "", p.byName(won.last.x))
	report.Stat("lastObjective", "", won.last.h)
	if p.goal == goalRoot {
		report.Fact("Closest to a root", p.names[0]+" = "+spellPoint(won.best.x, 8))
		report.Fact("Value there", figure.Number(won.best.h))
	} else {
		report.Fact("Best "+p.spellNames(), spellPoint(won.best.x, 6))
		report.Fact("Best "+p.label, figure.Digits(won.best.h, 7))
	}
	if p.style == path && !p.local {
		report.Fact("Last "+p.label, figure.Digits(won.last.h, 7))
	}
	report.Stat("evaluations", "Evaluations", out.Cost())
	report.Stat("steps", map[bool]string{true: "Steps"}[p.stops], out.Steps())
	var searches []any
	for _, o := range outcomes {
		searches = append(searches, map[string]any{
			"start": p.byName(o.first.x), "startObjective": o.first.h, "last": p.byName(o.last.x), "lastObjective": o.last.h,
			"bestObjective": o.best.h, "steps": o.steps, "ending": o.ending.String(),
		})
	}
	report.Stat("searches", "", searches)
	p.recordEstimates(out, report, out.Chains[winner])
	if p.dim == 1 && p.surveyable() && p.bounded() {
		truth := p.survey()
		report.Stat("exact", "", map[string]any{"best": p.byName(truth.x), "bestObjective": truth.h})
	}
	if p.stats != nil {
		p.stats(out, report)
	}
	p.recordReplicates(out, report)
}

func (p *problem) recordEstimates(out *method.Output, report *method.Report, winner *method.Track) {
	if len(out.Names) == out.Sampled || winner.Len() == 0 {
		return
	}
	atBest, atLast := map[string]float64{}, map[string]float64{}
	for i := out.Sampled; i < len(out.Names); i++ {
		name := out.Names[i]
		atBest[name], atLast[name] = p.atBest(out, name, []int{out.Longest()})[0].Mean, winner.Columns[i][winner.Len()-1]
		if i < out.Sampled+4 && len(out.Replicates) == 0 {
			report.Fact(name+" at the best", figure.Digits(atBest[name], 6))
		}
	}
	report.Stat("atBest", "", atBest)
	report.Stat("atLast", "", atLast)
}

// recordReplicates averages the stats of the repeated runs, under their flattened keys.
func (p *problem) recordReplicates(out *method.Output, report *method.Report) {
	if len(out.Replicates) == 0 {
		return
	}
	means, spreads := map[string]float64{}, map[string]float64{}
	table := method.Table{Title: "Over " + figure.Count(len(out.Replicates)) + " repeated runs", Header: []string{"", "mean", "sd"}}
	for _, key := range slices.Sorted(maps.Keys(out.Replicates[0].Stats)) {
		group, name, _ := strings.Cut(key, ".")
		label, wanted := map[string]string{
			"best": "best " + name, "last": "last " + name, "bestObjective": "best " + p.label, "lastObjective": "last " + p.label,
			"atBest": name + " at the best point", "atLast": name + " at the last point",
		}[group]
		if !wanted {
			continue
		}
		means[key], spreads[key] = diag.MeanSD(replicated(out, key))
		if ofLast := strings.Contains(strings.ToLower(group), "last"); len(table.Rows) < 12 && (!ofLast || p.style == path) {
			table.Rows = append(table.Rows, []string{label, figure.WithError(means[key], spreads[key]/math.Sqrt(float64(len(out.Replicates)))), figure.Number(spreads[key])})
		}
	}
	report.Stat("replicateMeans", "", means)
	report.Stat("replicateSDs", "", spreads)
	report.Tables = append(report.Tables, table)
}

// replicated lists a stat of each repeated run that has it.
func replicated(out *method.Output, key string) (values []float64) {
	for _, replicate := range out.Replicates {
		if value, found := replicate.Stats[key]; found {
			values = append(values, value)
		}
	}
	return values
}

func (p *problem) review(out *method.Output, report *method.Report) {
	outcomes := p.outcomes(out)
	best := outcomes[p.winner(outcomes)].best
	if !elementary.Finite(best.h) {
		report.Warn("no-value", "The %s had no finite value at any point tried. Aim the search at where it is defined.", p.label)
	}
	p.offerPaths(out, report)
	if p.report != nil {
		p.report(out, report)
	}
	verdicts := p.judge(outcomes, report)
	if len(outcomes) > 1 && p.style == path {
		report.Tables = append(report.Tables, p.endTable(outcomes, verdicts))
	}
	if p.model.Form() == model.Statistical && p.goal == goalMax && p.subset == nil && (p.local || p.style == brackets) && elementary.Finite(best.h) {
		p.recordCurvature(best, report)
	}
	p.offerOthers(out, report)
}

// judge warns of searches that ended badly, and says in a word or two how each did.
// Trouble in a search other than the winner leaves the answer usable.
func (p *problem) judge(outcomes []outcome, report *method.Report) (verdicts []string) {
	winner := p.winner(outcomes)
	for c, o := range outcomes {
		verdict, who := o.ending.String(), "The search"
		if len(outcomes) > 1 {
			who = "The search from start " + strconv.Itoa(c+1)
		}
		warn := func(code, format string, args ...any) {
			if args = append([]any{who}, args...); c == winner {
				report.Warn(code, "%s "+format, args...)
			} else if !report.Warned(code) {
				report.Caution(code, "%s "+format, args...)
			}
		}
		switch {
		case o.ending == ranAway || p.style == path && p.strayed(o.last.x) && (o.ending != converged || p.levelled(o.last)):
			verdict = ranAway.String()
			warn("diverged", "ran off towards infinity. %s", p.runawayAdvice(o))
		case o.ending == leftDomain:
			warn("left-domain", "stopped at step %d, which led outside the support or to where the %s has no finite value. %s", o.steps, p.label, p.trouble)
		case o.ending == noDirection:
			warn("no-direction", "found no direction to move in at %s. %s", spellPoint(o.last.x, 4), p.trouble)
		case o.ending == outOfSteps && (p.local || p.style == brackets):
			warn("not-converged", "had not converged after %s steps. Allow more, or loosen the tolerance. %s", figure.Count(o.steps), p.trouble)
		case o.ending == converged && p.climbs && p.goal != goalRoot && c < mostPaths:
			if kind := p.falseSummit(o.last); kind != "" {
				verdict = "stopped at " + kind
				warn("not-an-optimum", "stopped at %s, %s. The ground is level there, or nearly, but there are better points close by: start somewhere else.", kind, spellPoint(o.last.x, 4))
			}
		}
		verdicts = append(verdicts, verdict)
	}
	return verdicts
}

func (p *problem) runawayAdvice(o outcome) string {
	switch {
	case p.goal == goalRoot || p.score(o.last.h) < p.score(o.first.h):
		return p.trouble
	case p.goal == goalMin:
		return "The " + p.label + " may have no minimum: bound the unknowns, or set the goal to max."
	}
	return "The " + p.label + " may have no maximum: bound the unknowns, or set the goal to min."
}

func (p *problem) strayed(x []float64) bool {
	for i, side := range p.window() {
		if math.Abs(x[i]-side.middle()) > farOut*side.width() {
			return true
		}
	}
	return false
}

// levelled tells whether the objective is no worse twice as far out, as on an asymptote.
func (p *problem) levelled(at spot) bool {
	further := slices.Clone(at.x)
	for i, side := range p.window() {
		further[i] = p.inside(i, 2*at.x[i]-side.middle())
	}
	return p.score(p.value(further)) >= p.score(at.h)
}

func (p *problem) endTable(outcomes []outcome, verdicts []string) method.Table {
	const mostRows = 16
	table := method.Table{Title: "Where each start led", Header: []string{"start", "from", "to", "last " + p.label, "steps", "outcome"}}
	if !p.local {
		table.Header[4], table.Header[5] = "best "+p.label, "steps"
	}
	for c, o := range outcomes[:min(len(outcomes), mostRows)] {
		row := []string{strconv.Itoa(c + 1), spellPoint(o.first.x, 3), spellPoint(o.last.x, 4), figure.Digits(o.last.h, 6), figure.Count(o.steps), verdicts[c]}
		if !p.local {
			row[4], row[5] = figure.Digits(o.best.h, 6), row[4]
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// check holds the best point against a fine grid.
func (p *problem) check(out *method.Output, report *method.Report) {
	outcomes := p.outcomes(out)
	best := outcomes[p.winner(outcomes)].best
	if !p.surveyable() || !elementary.Finite(best.h) || report.Warned("diverged") {
		return
	}
	truth, slack := p.survey(), 1e-3*p.relief()
	if p.model.Form() == model.Statistical {
		slack = min(slack, 0.01)
	}
	gap := p.score(truth.h) - p.score(best.h)
	switch {
	case p.underflows(best):
		report.Warn("underflow", "The objective is too small for the computer and counts as 0 wherever the search looked, so this answer means nothing. "+
			"Maximise its logarithm, which is highest at %s.", spellPoint(truth.x, 6))
	case !(gap > slack):
		report.Assurance = "A fine grid over " + map[bool]string{true: "the whole domain", false: "the region shown"}[p.bounded() && p.style != brackets] +
			" finds nothing appreciably better."
	case p.score(p.polish(best.x).h) < p.score(truth.h)-slack:
		report.Caution("local-optimum", "The search ended on a lesser %s: the %s is %s there, but %s at %s. Try other starts, or a method that explores.",
			map[bool]string{true: "dip", false: "peak"}[p.goal == goalMin], p.label, figure.Digits(best.h, digitsApart(best.h, truth.h)),
			figure.Digits(truth.h, digitsApart(best.h, truth.h)), spellPoint(truth.x, 4))
	case !report.Warned("not-converged"):
		report.Caution("short-of-optimum", "The best value is %s short of the optimum. Take more steps, or finish with a local method.", figure.Digits(gap, 2))
	}
}
