package integrate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var recycling = &method.Method{
	ID: "recycled-rejections", Title: "Recycled rejections", Family: method.Integration, Kind: method.Independent,
	Summary: "Runs accept-reject, then forgets the coins: every proposal, rejected or not, is weighted by its chance of having been accepted, given all the proposals.",
	Formula: `\hat\mu = \frac{1}{m}\sum_{i=1}^{N} \rho_i\, h(y_i), \quad \rho_i = \Pr(y_i \text{ accepted} \mid N, y_1, \dots, y_N)`,
	Steps:   []string{"propose and toss coins until m are accepted", "give each of the N proposals its weight ρ", "add ρ h(y) to the average"},
	Settings: []method.Setting{
		proposalSetting,
		{ID: "acceptances", Label: "Acceptances m", Type: method.Integer, Default: 20, Min: 2, Max: 200, Log: true,
			Help: "Each round stops at this many. Rounds are repeated until there are n proposals in all."},
		{ID: "weights", Label: "Weights", Type: method.Choice, Default: "full", Choices: []string{"full", "termwise", "accepted"},
			Help: "Full conditions on every proposal of the round, termwise on one at a time. Accepted is plain accept-reject."},
	},
	Needs:   []method.Need{method.Density, method.AtMost(10)},
	Prepare: prepareRecycling,
}

const mostRoundProposals = 20000

type recycler struct {
	*problem
	scenes      *plots.Scenes
	logBound    float64
	acceptances int
	rule        string
	knownRate   float64
}

func prepareRecycling(job *method.Job) (*method.Plan, error) {
	r := &recycler{problem: blankProblem(job, false), scenes: &plots.Scenes{Job: job}, acceptances: job.Settings.Int("acceptances"), rule: job.Settings.Text("weights")}
	requireBlocks(job, r.acceptances)
	if job.Settings.Given("proposal") {
		r.law = typedProposal(job, "proposal")
	} else {
		r.law = fittedProposal(job)
	}
	peak := locate.Supremum(r.logWeight, locate.Box(job.Model), job.Site().Hints()...)
	if r.logBound = peak.Value; !figure.Finite(peak.Value) {
		panic(method.Refuse("proposal", "The ratio of the target to the proposal has no bound, so accept-reject cannot use it.").
			Hinting("Use a proposal with heavier tails, or importance sampling."))
	}
	plan := &method.Plan{Hidden: []string{method.LogWeight, endColumn, "chance", "accepted"}, Weighting: method.SelfNormalised,
		Stage: r.scenes.Stage, Estimator: byBlocks(asMarked), Report: r.report}
	plan.Start = func(chain *method.Chain) method.Sampler { return &round{recycler: r, stream: chain.Stream} }
	plan.Stats = func(out *method.Output, report *method.Report) {
		accepted := method.RunningMean(out.Hidden("accepted"), []int{out.Longest()})[0]
		report.Stat("acceptRate", "Acceptance rate", accepted.Mean)
		report.Stat("variancePerDraw", "Variance per proposal", math.Pow(out.Final(out.Headlines()[0]).Error, 2)*float64(out.Kept()))
	}
	return plan, nil
}

// round is accept-reject run to a fixed number of acceptances, whose proposals are then given out one by one.
type round struct {
	*recycler
	stream                         *rng.Stream
	points, chances, accepted, rho []float64
	table                          []float64
	next                           int
}

func (r *round) play() {
	dim := r.target.Dim()
	r.points, r.chances, r.accepted, r.next = r.points[:0], r.chances[:0], r.accepted[:0], 0
	for wanted := r.acceptances; wanted > 0; {
		if len(r.chances) == mostRoundProposals {
			panic(method.Refuse("proposal", "%s proposals did not bring %d acceptances.", figure.Count(mostRoundProposals), r.acceptances).Hinting("Use a proposal closer to the target."))
		}
		r.points = slices.Grow(r.points, dim)[:len(r.points)+dim]
		x, chance, accepted := r.points[len(r.points)-dim:], 0.0, 0.0
		r.draw(r.stream, x)
		if logWeight := r.logWeight(x); !math.IsNaN(logWeight) {
			chance = min(1, math.Exp(logWeight-r.logBound))
		}
		if r.stream.Uniform() < chance {
			accepted, wanted = 1, wanted-1
		}
		r.chances, r.accepted = append(r.chances, chance), append(r.accepted, accepted)
	}
	// The last proposal was surely accepted, so it keeps the weight 1.
	r.rho = append(r.rho[:0], r.accepted...)
	switch earlier := len(r.rho) - 1; {
	case earlier == r.acceptances-1:
	case r.rule == "full":
		r.table = inclusionChances(r.chances[:earlier], r.acceptances-1, r.rho, r.table)
	case r.rule == "termwise":
		r.termwise(earlier)
	}
}

// termwise conditions on one proposal and the counts, and rescales the weights to their known sum.
func (r *round) termwise(earlier int) {
	successes, sum := float64(r.acceptances-1), 0.0
	odds := (float64(earlier) - successes) / successes * r.rate() / (1 - r.rate())
	for i, chance := range r.chances[:earlier] {
		r.rho[i] = chance / (chance + odds*(1-chance))
		sum += r.rho[i]
	}
	for i := range earlier {
		r.rho[i] *= successes / sum
	}
}

// rate is the chance that a proposal is accepted: known for a normalised target, and else measured once.
func (r *recycler) rate() float64 {
	const trials = 20000
	if r.knownRate == 0 {
		if r.knownRate = math.Exp(-r.logBound); !r.target.Normalised() || r.target.HasData() {
			stream, x, mean := r.job.Stream(method.PurposeSetUp, 0), make([]float64, r.target.Dim()), runningAverage{}
			for range trials {
				if r.draw(stream, x); !math.IsNaN(r.logWeight(x)) {
					mean.add(1, r.logWeight(x)-r.logBound)
				}
			}
			r.knownRate = mean.mean(method.Plain)
		}
		r.knownRate = min(max(r.knownRate, 1e-9), 1-1e-9)
	}
	return r.knownRate
}

// inclusionChances writes the chance that each of some independent trials succeeded, given the number of successes.
// It returns its scratch table, of the chances of each count among the first i trials, for reuse.
func inclusionChances(chances []float64, successes int, out, table []float64) []float64 {
	n, width := len(chances), successes+1
	table = slices.Grow(table[:0], (n+2)*width)[:(n+2)*width]
	clear(table)
	row := func(i int) []float64 { return table[i*width:][:width] }
	extend := func(to, from []float64, chance float64) {
		for k := successes; k > 0; k-- {
			to[k] = from[k]*(1-chance) + from[k-1]*chance
		}
		to[0] = from[0] * (1 - chance)
	}
	later := row(n + 1)
	table[0], later[0] = 1, 1
	for i, chance := range chances {
		extend(row(i+1), row(i), chance)
	}
	for i := n - 1; i >= 0; i-- {
		others := 0.0
		for k, before := range row(i)[:successes] {
			others += before * later[successes-1-k]
		}
		out[i] = chances[i] * others / row(n)[successes]
		extend(later, later, chances[i])
	}
	return table
}

func (r *round) point(i int) []float64 { return r.points[i*r.target.Dim():][:r.target.Dim()] }

func (r *round) Step(row []float64) method.Outcome {
	if r.next == len(r.rho) {
		r.play()
	}
	i := r.next
	r.next++
	hidden := row[copy(row, r.point(i)):]
	hidden[0], hidden[1], hidden[2], hidden[3] = math.Log(r.rho[i]), float64(r.next/len(r.rho)), r.chances[i], r.accepted[i]
	return method.Kept
}

func (r *round) Frame(view method.View) (frame figure.Frame) {
	scene, i := r.scenes.For(view), r.next-1
	if scene.Visit(&frame, r.point(i), r.rho[i]); view.Brief {
		return frame
	}
	role, verdict := figure.Rejected, "rejected"
	if r.accepted[i] == 1 {
		role, verdict = figure.Accepted, "accepted"
	}
	x, y := scene.At(r.point(i))
	frame.Phase(2, figure.Point(role, x, y))
	frame.Line, frame.Sentence = 3, fmt.Sprintf("Proposal %d of this round's %d, %s, had chance %s and was %s. It counts with weight %s.",
		r.next, len(r.rho), scene.Spell(r.point(i)), figure.Number(r.chances[i]), verdict, figure.Number(r.rho[i]))
	return frame
}

func (r *recycler) report(out *method.Output, report *method.Report) {
	r.warnOfSupport(report)
	if rounds := method.RunningMean(out.Hidden(endColumn), []int{out.Longest()})[0].Mean * float64(out.Kept()); rounds < 1.5 {
		report.Warn("few-draws", "The run ended before its second round, so it has no error. Raise n, or lower the acceptances.")
	}
	report.Picture("recycled", "Weights of the proposals", method.Featured, func(view method.View) figure.Figure {
		name := out.Names[view.X]
		var xs, ys [2][]float64
		for i, x := range out.Column(name)[0][:min(out.Chains[0].Len(), 1500)] {
			kind := int(out.Hidden("accepted")[0][i])
			xs[kind], ys[kind] = append(xs[kind], x), append(ys[kind], math.Exp(out.Hidden(method.LogWeight)[0][i]))
		}
		return figure.Plot(name, "weight ρ", figure.Points(figure.Rejected, xs[0], ys[0]).Named("rejected"), figure.Points(figure.Accepted, xs[1], ys[1]).Named("accepted")).
			Figure(fmt.Sprintf("The weights of %s rejected and %s accepted proposals, against %s.", figure.Count(len(xs[0])), figure.Count(len(xs[1])), name))
	})
}
