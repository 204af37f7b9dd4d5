package exact

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/model"
)

// problem is a density in one or two dimensions, with what is known of where its mass lies.
type problem struct {
	logDensity func(x []float64) float64
	box        []model.Support
	modes      [][]float64 // the most massive first
	widths     []float64   // of the first mode, as newAxis takes them
	landmarks  []float64   // further values worth a look, in one dimension
	budget     int         // evaluations that one integral may take
}

// solver works out the truth about a density by one means.
type solver interface {
	normaliser() term
	// expect integrates h times the density; h reads only the listed elements.
	expect(h func(x []float64) float64, uses []int) term
	marginal(i int) Marginal
}

// efforts gives the work allowed on the only axis, and on the outer and the inner of two.
func efforts(tier Tier) (only, outer, inner effort) {
	if tier == Quick {
		return effort{1e-5, 150, 60, 4000, 1e30, 1e-100}, effort{1e-3, 25, 8, 200, 1e10, 1e-30}, effort{3e-4, 15, 6, 200, 1e40, 1e-100}
	}
	return effort{1e-11, 2000, 300, 200000, 1e30, 1e-100}, effort{1e-7, 120, 24, 3000, 1e10, 1e-30}, effort{3e-8, 80, 16, 2000, 1e40, 1e-100}
}

func (p *problem) axis(i int, e effort) *axis {
	var places []float64
	for _, mode := range p.modes {
		places = append(places, mode[i])
	}
	width := p.widths[i]
	if len(p.box) > 1 && !elementary.Finite(p.box[i].Lower) && !elementary.Finite(p.box[i].Upper) {
		width = max(width, (slices.Max(places)-slices.Min(places))/4)
	}
	a := newAxis(p.box[i], places[0], width, e)
	x := slices.Clone(p.modes[0])
	a.avoidRounding(func(v float64) float64 {
		x[i] = v
		return p.logDensity(x)
	}, places)
	a.look(places...)
	return a
}

// line is a density along one axis: a whole problem, or a margin of two.
type line struct {
	*axis
	density integrand
	whole   *integral
	direct  bool // the density is cheap to evaluate
}

func newLine(p *problem, tier Tier) *line {
	e, _, _ := efforts(tier)
	e.maxPanels, e.maxAtoms = min(e.maxPanels, p.budget/32), min(e.maxAtoms, p.budget)
	a, x := p.axis(0, e), make([]float64, 1)
	a.look(p.landmarks...)
	thorough := tier == Accurate && p.budget > 50000
	if a.lookEverywhere(thorough); thorough {
		a.lookAround(0.01)
	} else {
		a.lookAround(0.1)
	}
	l := &line{axis: a, direct: true, density: func(v float64) term {
		x[0] = v
		return densityTerm(p.logDensity(x))
	}}
	l.whole = l.checked(l.density, a.integrate(l.density, nil, negInf))
	return l
}

// checked looks into an integral that failed, in case the cause is a pole.
func (l *line) checked(f integrand, result *integral) *integral {
	if l.direct && result.doubt > 1e-4 && l.poleIn(f, result) {
		result.endless = 1
	}
	return result
}

func (l *line) normaliser() term { return l.whole.term }

func (l *line) marginal(int) Marginal {
	if l.Discrete {
		return newMassTable(l.whole, l.density)
	}
	return newCurve(l)
}

func (l *line) expect(h func(x []float64) float64, _ []int) term {
	x := make([]float64, 1)
	return l.expectAlong(func(v float64) float64 {
		x[0] = v
		return h(x)
	})
}

func (l *line) expectAlong(h func(x float64) float64) term {
	f := func(x float64) term {
		if value := h(x); value != 0 {
			return l.density(x).times(value)
		}
		return nothing
	}
	return l.checked(f, l.integrateLike(f, l.whole, l.switches(h))).term
}

// switches lists coordinates on both sides of each place where h turns on or off, so that no narrow window is missed.
func (l *line) switches(h func(x float64) float64) []float64 {
	fine := *l.axis
	fine.lookEverywhere(true)
	fine.lookAround(min(0.05, max(0.002, 50*l.tolerance)))
	off := func(t float64) bool {
		x, _ := l.place(t)
		return h(x) == 0
	}
	var cuts []float64
	was := off(fine.scan[0])
	for i, t := range fine.scan[1:] {
		if now := off(t); now != was && len(cuts) < l.maxPanels/4 {
			before, after := fine.scan[i], t
			for k := 0; k < 50 && !l.Discrete; k++ {
				if middle := (before + after) / 2; off(middle) == was {
					before = middle
				} else {
					after = middle
				}
			}
			gap := 0.0
			if !l.Discrete {
				gap = 2e-13 * max(math.Abs(t), 1e-3) // enough that the two stay distinct cuts
			}
			cuts, was = append(cuts, before-gap, after+gap), now
		}
	}
	return cuts
}
