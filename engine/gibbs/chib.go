package gibbs

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
)

// Limits on the further runs of Chib's method: their number, and the sweeps of each.
const mostReducedRuns, mostReducedSweeps = 20, 10_000

// chib estimates the evidence as the density at one point over the posterior there (Chib 1995). That posterior is a
// product of ordinates, each an average of one conditional over a run in which the unknowns before it are held.
type chib struct {
	*scheme
	held []*update // in order; each needs a run
	free []*update // independent once those are held, so their ordinates need none
}

func (s *scheme) planChib() *chib {
	c := &chib{scheme: s, free: s.automatic(make([]bool, len(s.names)))}
	neighbours := map[*update][]int{}
	for _, u := range c.free {
		if _, known := u.mover.(exactMover); !known {
			panic(method.Refuse(settingEvidence, "Chib's method needs every conditional in closed form, and the lab finds none for %s.", s.spellElements(u.elements)).
				Hinting("Use conjugate priors, or add latent variables that make them conjugate. Importance sampling also gives the evidence."))
		}
		neighbours[u] = s.neighbours(u)
	}
	for {
		next := slices.MaxFunc(c.free, func(a, b *update) int { return len(neighbours[a]) - len(neighbours[b]) })
		if len(neighbours[next]) == 0 {
			return c
		}
		if c.held = append(c.held, next); len(c.held) > mostReducedRuns {
			panic(method.Refuse(settingEvidence, "Chib's method would need more than %d further runs here, because so many unknowns depend on each other.", mostReducedRuns).
				Hinting("Turn it off, or use importance sampling for the evidence."))
		}
		c.free = slices.DeleteFunc(c.free, func(u *update) bool { return u == next })
		for _, u := range c.free {
			neighbours[u] = slices.DeleteFunc(neighbours[u], func(i int) bool { return slices.Contains(next.elements, i) })
		}
	}
}

func (s *structure) neighbours(u *update) (others []int) {
	if s.density != nil {
		return s.density.Neighbours(u.elements...)
	}
	for i := range s.names {
		if !slices.Contains(u.elements, i) {
			others = append(others, i)
		}
	}
	return others
}

// ordinates are a conditional's densities at the chosen point, along a run, in units of exp(logUnit).
type ordinates struct {
	values  []float64
	logUnit float64
}

func newOrdinates(logs []float64) ordinates {
	o := ordinates{logs, slices.Max(logs)}
	for k, log := range logs {
		logs[k] = math.Exp(log - o.logUnit)
	}
	return o
}

func (c *chib) estimate(out *method.Output, report *method.Report) {
	points := c.points(out, min(mostReducedSweeps, 2_000_000/len(c.names)))
	if len(points) == 0 {
		return
	}
	best := c.bestOf(points)
	known := c.model.LogDensity(best)
	for _, u := range c.free {
		known -= u.mover.(exactMover).ordinate(best, best)
	}
	runs, estimate, variance := c.runs(points, best), known, 0.0
	for _, run := range runs {
		mean, _ := diag.MeanSD(run.values)
		estimate -= math.Log(mean) + run.logUnit
		if relative := diag.MCSE([][]float64{run.values}) / mean; relative > 0 {
			variance += relative * relative
		}
	}
	report.Stat("logEvidence", "", estimate)
	report.Stat("logEvidenceError", "", math.Sqrt(variance))
	report.Fact("Log evidence", figure.WithError(estimate, math.Sqrt(variance)))
	if slices.ContainsFunc(c.model.Terms(), isFlat) {
		report.Caution("improper-prior", "A flat prior has no scale of its own, so this evidence cannot be compared with another model's. Give each unknown a proper prior.")
	}
	if len(runs) > 0 {
		report.Picture("evidence", "Chib's estimate of the evidence", method.Featured, func(method.View) figure.Figure { return c.figure(known, runs) })
	}
}

func (c *chib) bestOf(points [][]float64) (best []float64) {
	const tried = 500
	top := -inf
	for _, k := range figure.Evenly(len(points), tried) {
		if log := c.model.LogDensity(points[k]); log > top || best == nil {
			top, best = log, points[k]
		}
	}
	return slices.Clone(best)
}

// runs takes the first ordinate from the chains themselves, and each later one from a run of the same length.
func (c *chib) runs(points [][]float64, best []float64) (runs []ordinates) {
	for k, u := range c.held {
		logs, moving := make([]float64, len(points)), c.batch(slices.Concat(c.held[k:], c.free))
		reduced := c.newChain(c.job.Stream(method.PurposeReport, 1+k), best)
		for t, x := range points {
			if k > 0 {
				for _, other := range moving {
					other.move(reduced)
				}
				x = reduced.x
			}
			logs[t] = u.mover.(exactMover).ordinate(x, best)
		}
		runs = append(runs, newOrdinates(logs))
	}
	return runs
}

func (c *chib) figure(known float64, runs []ordinates) figure.Figure {
	length := len(runs[0].values)
	counts, estimates, sums := figure.Span(1, float64(length), length), make([]float64, length), make([]float64, len(runs))
	for t := range estimates {
		estimates[t] = known
		for k, run := range runs {
			sums[k] += run.values[t]
			estimates[t] -= math.Log(sums[k]/counts[t]) + run.logUnit
		}
	}
	skipped := min(9, length/10)
	panel := figure.Plot("states averaged", "log evidence", figure.Line(figure.Draws, counts[skipped:], estimates[skipped:]).Named("Chib's estimate"))
	panel.X.Log = true
	description := fmt.Sprintf("The estimate of the log evidence as states accumulate. It ends at %s", figure.Digits(estimates[length-1], 6))
	if truth := c.job.Truth(exact.Accurate).LogNormaliser(); truth.Known() {
		panel.Add(figure.HRule(figure.Truth, truth.X).Named("exact"))
		description += "; the exact value is " + figure.Digits(truth.X, 6)
	}
	return panel.Figure(description + ".")
}

func isFlat(term model.Term) bool { return term.Family == "Flat" }
