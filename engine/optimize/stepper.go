package optimize

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
)

// stepper makes symmetric proposals, and accepts them by the Metropolis rule.
type stepper struct {
	*walk
	uniform bool
	only    int       // the unknown that moves, or all
	tuning  float64   // of a step in all
	own     []float64 // of a step in each alone
	sizes   []float64
	moves   []float64 // a count, among the notes

	candidate   spot
	logRatio, u float64
	moved       bool
}

const all = -1

func newStepper(w *walk) stepper {
	return stepper{
		walk: w, tuning: 1, own: slices.Repeat([]float64{1}, w.dim), sizes: make([]float64, w.dim),
		moves: w.counter("moves"), candidate: spot{x: make([]float64, w.dim)},
	}
}

// choose decides what the next step moves. Whole numbers cannot take a small step, so with them it is always one unknown.
func (m *stepper) choose(alone bool) {
	if m.only = all; m.dim > 1 && (alone || m.wholes) {
		m.only = m.stream.Index(m.dim)
	}
}

// tuneSizes mixes steps in one unknown, which learn its own scale, with steps in all.
func (m *stepper) tuneSizes() {
	m.choose(m.dim > 1 && m.stream.Uniform() < 0.5)
	for i, side := range m.window() {
		if m.sizes[i] = m.own[i] * side.width() / 10; m.only == all {
			m.sizes[i] *= m.tuning
		}
	}
}

func (m *stepper) propose() {
	copy(m.candidate.x, m.now.x)
	from, to := 0, m.dim
	if m.only != all {
		from, to = m.only, m.only+1
	}
	for i := from; i < to; i++ {
		step := m.sizes[i]
		if m.uniform {
			step *= 2*m.stream.Uniform() - 1
		} else {
			step *= m.stream.Normal()
		}
		if m.support(i).Discrete {
			m.candidate.x[i] = m.wholeStep(i, step)
		} else {
			m.candidate.x[i] += step
		}
	}
	m.candidate.h = m.at(m.candidate.x)
}

func (m *stepper) wholeStep(i int, step float64) float64 {
	x, values, support := m.now.x[i], m.model.Values(i), m.support(i)
	switch {
	case len(values) > 1:
		return values[(slices.Index(values, x)+1+m.stream.Index(len(values)-1))%len(values)]
	case support.Upper-support.Lower == 1:
		return support.Lower + support.Upper - x
	}
	return x + math.Copysign(max(1, math.Round(math.Abs(step))), step)
}

func (m *stepper) decide(logRatio float64) {
	m.logRatio, m.u = logRatio, m.stream.Uniform()
	if m.moved = elementary.Finite(m.candidate.h) && (logRatio >= 0 || math.Log(m.u) < logRatio); m.moved {
		m.now.set(m.candidate.x, m.candidate.h)
		m.moves[0]++
	}
}

// nudge changes a factor so that a fair share of steps is taken.
func (m *stepper) nudge(factor *float64) {
	const pace = 0.2
	if m.moved {
		*factor = min(*factor*(1+pace*(1-targetMoving)), 100)
	} else {
		*factor = max(*factor/(1+pace*targetMoving), 1e-12)
	}
}

// tune follows a step whose sizes came from tuneSizes.
func (m *stepper) tune() {
	if m.only == all {
		m.nudge(&m.tuning)
	} else {
		m.nudge(&m.own[m.only])
	}
}

// show draws the proposal and its fate, and gives the verdict.
func (m *stepper) show(s *scene, frame *figure.Frame) string {
	move := func(role figure.Role) []figure.Mark {
		return []figure.Mark{s.arrow(role, m.before, m.candidate), s.point(role, m.candidate)}
	}
	frame.Passing(1, move(figure.Proposal)...)
	role, verdict := figure.Rejected, "stay."
	if frame.Line = 4; m.moved {
		role, verdict, frame.Line = figure.Accepted, "move.", 3
	}
	frame.Phase(frame.Line, move(role)...)
	if m.logRatio >= 0 {
		return verdict
	}
	return fmt.Sprintf("the chance is %s, and u = %s: %s", figure.Number(math.Exp(m.logRatio)), figure.Number(m.u), verdict)
}
