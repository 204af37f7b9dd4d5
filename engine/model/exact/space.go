package exact

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
)

// space ties a solver's coordinates to the elements of a model's point.
type space struct {
	solver   solver
	failure  Value           // why there is no solver
	elements []int           // the element that each coordinate is
	box      []model.Support // of the coordinates
	simplex  []int           // elements that sum to one, of which the last is no coordinate
	point    []float64
}

func (s *space) index(element int) int { return slices.Index(s.elements, element) }

func (s *space) embed(x []float64) []float64 {
	for k, i := range s.elements {
		s.point[i] = x[k]
	}
	if last := len(s.simplex) - 1; last >= 0 {
		s.point[s.simplex[last]] = 1
		for _, i := range s.simplex[:last] {
			s.point[s.simplex[last]] -= s.point[i]
		}
	}
	return s.point
}

// layout lists the coordinates of the whole model.
func (t *Truth) layout() *space {
	s := &space{point: make([]float64, t.model.Dim())}
	for _, u := range t.model.Unknowns() {
		first := s.simplex == nil
		for i := u.Offset; i < u.Offset+u.Size; i++ {
			if first && t.model.HasDensity() && t.model.Support(i).Simplex {
				s.simplex = append(s.simplex, i)
			}
		}
	}
	for i := range s.point {
		if len(s.simplex) == 0 || i != s.simplex[len(s.simplex)-1] {
			s.elements = append(s.elements, i)
		}
	}
	return s
}

// budget is the number of evaluations that one integral may take. It is counted, not timed, so that every machine
// gives the same answer.
func (t *Truth) budget() int {
	budget := min(1_200_000, 400_000_000/(1+len(t.model.Observations().Values)))
	if t.tier == Quick {
		return budget / 16
	}
	return budget
}

func (t *Truth) whole() *space {
	if t.joint == nil {
		t.joint = t.layout()
		t.joint.failure = guarded(func() Value { return t.solve(t.joint) })
	}
	return t.joint
}

// solve gives s a solver, or says why none applies.
func (t *Truth) solve(s *space) Value {
	if !t.model.HasDensity() {
		return unknown("The text has no density to integrate.")
	}
	p := &problem{logDensity: func(x []float64) float64 { return t.density(s.embed(x)) }, budget: t.budget()}
	for _, i := range s.elements {
		s.box = append(s.box, t.model.Support(i))
	}
	p.box = s.box
	if values := listValues(p.box, func(k int) []float64 { return t.model.Values(s.elements[k]) }, p.budget); values != nil {
		s.solver = newEnumeration(p.logDensity, values)
		return Value{}
	}
	if len(p.box) > 2 {
		return unknown("There are too many unknowns to integrate over.")
	}
	site := t.site
	if site == nil {
		var err error
		if site, err = locate.Find(t.model); err != nil {
			return unknown(fault.From(err).Message)
		}
	}
	for k, mode := range site.Modes {
		if k > 0 && len(p.box) == 2 && mode.LogMass < site.Modes[0].LogMass-40 {
			break
		}
		var x []float64
		for _, i := range s.elements {
			x = append(x, mode.X[i])
		}
		p.modes = append(p.modes, x)
	}
	p.widths = site.Modes[0].Scale
	if len(p.box) == 1 {
		p.landmarks = locate.Landmarks(t.model, 100)
		s.solver = newLine(p, t.tier)
	} else {
		s.solver = newPlane(p, t.tier)
	}
	return Value{}
}

// alone is the space of one element whose law is known.
func (t *Truth) alone(i int) *space {
	if s := t.single[i]; s != nil {
		return s
	}
	law := named{t.model.Marginal(i)}
	lower, upper := law.law.Support()
	p := &problem{
		logDensity: func(x []float64) float64 { return law.law.LogDensity(x[0]) },
		box:        []model.Support{{Lower: lower, Upper: upper, Discrete: law.Discrete()}},
		widths:     []float64{1},
		budget:     1_200_000,
	}
	for _, prob := range []float64{0.5, 0.001, 0.02, 0.1, 0.25, 0.4, 0.6, 0.75, 0.9, 0.98, 0.999} {
		p.modes = append(p.modes, []float64{law.Quantile(prob)})
	}
	if spread := law.Quantile(0.75) - law.Quantile(0.25); spread > 0 && (law.Discrete() || !elementary.Finite(lower) && !elementary.Finite(upper)) {
		p.widths[0] = spread
	}
	s := &space{elements: []int{i}, box: p.box, point: make([]float64, t.model.Dim()), failure: unsettled}
	if values := listValues(p.box, func(int) []float64 { return nil }, 20000); values != nil {
		s.solver = newEnumeration(p.logDensity, values)
	} else if l := newLine(p, t.tier); math.Abs(l.whole.log) < acceptable(t.tier) {
		s.solver = l
	}
	t.single[i] = s
	return s
}

func (s *space) logNormaliser(tolerance float64) Value {
	if s.solver == nil {
		return s.failure
	}
	switch whole := s.solver.normaliser(); {
	case whole.diverges():
		return improper
	case whole.zero():
		return unknown("The density is zero wherever it was tried.")
	case !(whole.doubt <= tolerance):
		return unsettled
	default:
		return known(whole.log)
	}
}

func (s *space) mean(f func(x []float64) float64, uses []int, tolerance float64) Value {
	logTotal := s.logNormaliser(drawable)
	if !logTotal.Known() {
		return logTotal
	}
	var coordinates []int
	for k, i := range s.elements {
		if slices.Contains(uses, i) || slices.Contains(s.simplex, i) && slices.Contains(uses, s.simplex[len(s.simplex)-1]) {
			coordinates = append(coordinates, k)
		}
	}
	sum := s.solver.expect(s.apartFromPoles(f), coordinates)
	_, exhaustive := s.solver.(*enumeration)
	value := sum.signed * elementary.Exp(sum.log-logTotal.X)
	switch {
	case sum.diverges():
		return divergent
	case sum.zero() && !exhaustive:
		return unknown("The expression is zero wherever it was tried.")
	case !(sum.doubt+s.solver.normaliser().doubt <= tolerance) || !elementary.Finite(value):
		return unsettled
	case math.Abs(sum.signed) < max(1e-13, sum.doubt/10):
		return known(0) // what is left of a cancellation is error
	}
	return known(value)
}

// apartFromPoles gives f on the coordinates, with zero at single points where it is infinite or undefined, as log(x)
// and sin(x)/x are at zero. Such points have no mass.
func (s *space) apartFromPoles(f func(x []float64) float64) func(x []float64) float64 {
	beside := make([]float64, len(s.box))
	return func(x []float64) float64 {
		value := f(s.embed(x))
		if elementary.Finite(value) {
			return value
		}
		for k, v := range x {
			if beside[k] = v; !s.box[k].Discrete {
				beside[k] += float64(k+1) * cmp.Or(1e-13*v, 1e-13)
			}
		}
		if elementary.Finite(f(s.embed(beside))) {
			return 0
		}
		return value
	}
}

func (s *space) marginalOf(element int) Marginal {
	if k := s.index(element); k >= 0 && s.logNormaliser(drawable).Known() {
		return s.solver.marginal(k)
	}
	return nil
}
