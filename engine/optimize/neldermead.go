package optimize

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

var simplexSteps = []string{
	"reflect the worst corner through the centre of the others",
	"if that is the best yet, try twice as far",
	"if it would still be the worst, try halfway instead",
	"if that fails too, shrink every corner towards the best",
}

var simplexKeys = []figure.Key{
	{Kind: figure.KindPolygon, Role: figure.Proposal, Label: "simplex"}, {Kind: figure.KindPoints, Role: figure.Rejected, Label: "worst corner"},
}

var nelderMead = &method.Method{
	ID: "nelder-mead", Title: "Nelder–Mead", Family: method.Optimisation, Kind: method.Search,
	Summary: "A triangle, or in general a simplex, tumbles uphill by flipping its worst corner over, and stretches or shrinks to fit the ground. It needs no derivatives, and is the default of R's optim.",
	Formula: `x_\text{new} = \bar x + c\,(\bar x - x_\text{worst}), \quad c \in \{1, 2, \tfrac12, -\tfrac12\}`,
	Steps:   simplexSteps,
	Settings: []method.Setting{
		goalSetting,
		{ID: "size", Label: "First size", Type: method.Number, Default: method.Auto, Min: 1e-6, Max: 1e6, Log: true,
			Help: "The length of the first simplex's edges. Left out, it is a tenth of each unknown's range."},
		toleranceSetting(1e-8, "It stops when the corners agree to this, times 1 plus their size."),
	},
	Defaults: method.Defaults{N: 2000, Chains: 4}, Needs: append(smoothObjective[:3:3], method.AtMost(mostCurved)), Prepare: prepareSimplex,
}

func prepareSimplex(job *method.Job) (*method.Plan, error) {
	p := newProblem(job, job.Settings.Text("goal"))
	p.stops, p.local, p.keys, p.trouble = true, true, simplexKeys, "With many unknowns, a method that uses the gradient does better."
	sizes := slices.Repeat([]float64{job.Settings.Number("size")}, p.dim)
	if !job.Settings.Given("size") {
		sizes = p.tenths()
	}
	p.begin = func(w *walk) mover { return newSimplex(w, sizes, job.Settings.Number("tolerance")) }
	return p.plan(), nil
}

func (p *problem) tenths() (sizes []float64) {
	for _, side := range p.window() {
		sizes = append(sizes, side.width()/10)
	}
	return sizes
}

// The moves of a simplex are the lines of its pseudo-code.
const (
	reflected = iota + 1
	expanded
	contracted
	shrunk
)

type simplex struct {
	*walk
	tolerance       float64
	corners         []spot // the best first
	centre          []float64
	mirror, another spot
	did             int
	was             []spot // only while recording
}

func newSimplex(w *walk, sizes []float64, tolerance float64) *simplex {
	m := &simplex{walk: w, tolerance: tolerance, corners: make([]spot, w.dim+1), centre: make([]float64, w.dim)}
	m.mirror.x, m.another.x = make([]float64, w.dim), make([]float64, w.dim)
	m.corners[0].set(w.now.x, w.now.h)
	for i, size := range sizes {
		x := slices.Clone(w.now.x)
		if x[i] += size; x[i] >= w.support(i).Upper {
			x[i] -= 2 * size
		}
		m.corners[i+1] = spot{x, w.at(x)}
	}
	m.sort()
	return m
}

// sort is by insertion, since one corner at most is usually out of place.
func (m *simplex) sort() {
	for k := range m.corners {
		for ; k > 0 && m.beats(m.corners[k], m.corners[k-1]); k-- {
			m.corners[k], m.corners[k-1] = m.corners[k-1], m.corners[k]
		}
	}
}

func (m *simplex) beats(a, b spot) bool { return m.score(a.h) > m.score(b.h) }

// try evaluates the point that lies beyond the centre by a multiple of the worst corner's distance.
func (m *simplex) try(into *spot, multiple float64) spot {
	for i, centre := range m.centre {
		into.x[i] = centre + multiple*(centre-m.corners[m.dim].x[i])
	}
	into.h = m.at(into.x)
	return *into
}

func (m *simplex) move() {
	if m.recording {
		m.was = m.was[:0]
		for _, corner := range m.corners {
			m.was = append(m.was, spot{slices.Clone(corner.x), corner.h})
		}
	}
	clear(m.centre)
	for _, corner := range m.corners[:m.dim] {
		for i, x := range corner.x {
			m.centre[i] += x / float64(m.dim)
		}
	}
	if next, found := m.replacement(); found {
		m.corners[m.dim].set(next.x, next.h)
	} else {
		m.shrink()
	}
	m.sort()
	best := m.corners[0]
	m.now.set(best.x, best.h)
	if !slices.ContainsFunc(m.corners, func(corner spot) bool { return !near(best.x, corner.x, m.tolerance) }) {
		m.ending = converged
	} else if slices.ContainsFunc(best.x, func(x float64) bool { return math.Abs(x) > farthest }) {
		m.ending = ranAway
	}
}

func (m *simplex) replacement() (next spot, found bool) {
	mirror, worst := m.try(&m.mirror, 1), m.corners[m.dim]
	switch m.did = reflected; {
	case m.beats(mirror, m.corners[0]):
		if m.beats(m.try(&m.another, 2), mirror) {
			m.did = expanded
			return m.another, true
		}
		return mirror, true
	case m.beats(mirror, m.corners[m.dim-1]):
		return mirror, true
	case m.beats(mirror, worst):
		m.did = contracted
		next = m.try(&m.another, 0.5)
		return next, !m.beats(mirror, next)
	}
	m.did = contracted
	next = m.try(&m.another, -0.5)
	return next, m.beats(next, worst)
}

func (m *simplex) shrink() {
	m.did = shrunk
	for k := 1; k <= m.dim; k++ {
		corner := &m.corners[k]
		for i, best := range m.corners[0].x {
			corner.x[i] = best + (corner.x[i]-best)/2
		}
		corner.h = m.at(corner.x)
	}
}

func (m *simplex) narrate(s *scene, frame *figure.Frame) {
	outline := func(corners []spot) figure.Mark {
		points := s.points(figure.Proposal, corners)
		if s.flat() || m.dim > 2 {
			return points.Bold()
		}
		return figure.Polygon(figure.Proposal, points.X, points.Y)
	}
	worst := m.was[m.dim]
	frame.Phase(reflected, outline(m.was).Hollow().Dashed(), s.point(figure.Rejected, worst))
	frame.Passing(reflected, s.arrow(figure.Proposal, worst, m.mirror))
	frame.Phase(m.did, outline(m.corners))
	digits := digitsApart(worst.h, m.mirror.h)
	frame.Line = m.did
	frame.Sentence = fmt.Sprintf("The worst corner, %s, has %s; its reflection has %s", s.spell(worst.x), figure.Digits(worst.h, digits), spellValue(m.mirror.h, digits))
	switch m.did {
	case reflected:
		frame.Sentence += ", and takes its place."
	case expanded:
		frame.Sentence += ", the best yet, and twice as far has " + figure.Digits(m.another.h, digits) + ": expand."
	case contracted:
		frame.Sentence += ", still poor, and halfway has " + figure.Digits(m.another.h, digits) + ": contract."
	default:
		frame.Sentence += ", and halfway is no help: shrink towards the best."
	}
}

func spellValue(h float64, digits int) string {
	if !elementary.Finite(h) {
		return "no value"
	}
	return figure.Digits(h, digits)
}
