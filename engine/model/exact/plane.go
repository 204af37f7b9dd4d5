package exact

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

// plane is a density in two dimensions, integrated slice by slice. That follows a ridge however it curves, and
// slicing both ways gives both margins and a check that no mass was missed.
type plane struct {
	*problem
	tier   Tier
	sweeps [2]*sweep // by outer axis
	lines  [2]*line
	whole  term
}

// sweep integrates over the inner axis at one value after another of the outer.
type sweep struct {
	f      func(x []float64) term
	outer  int
	inner  *axis
	floor  float64
	budget int
	slices []slice                   // in order
	weight func(x []float64) float64 // a factor of f that may switch off, or nil
	guide  *sweep                    // an earlier sweep whose peaks are worth a look
}

type slice struct {
	at float64
	term
	marks []float64
}

func newPlane(p *problem, tier Tier) *plane {
	s := &plane{problem: p, tier: tier}
	_, outerEffort, innerEffort := efforts(tier)
	step := 0.4
	if tier == Quick {
		step = 0.7
	}
	for i := range 2 {
		outer, inner := p.axis(i, outerEffort), p.axis(1-i, innerEffort)
		outer.lookAround(step)
		inner.lookAround(step)
		density := func(x []float64) term { return densityTerm(p.logDensity(x)) }
		s.sweeps[i] = &sweep{f: density, outer: i, inner: inner, floor: p.logDensity(p.modes[0]) - 1500, budget: p.budget}
		for _, mode := range p.modes {
			s.sweeps[i].at(mode[i])
		}
		s.sweeps[i].stepOut(outer)
		s.lines[i] = &line{axis: outer, density: s.sweeps[i].at, whole: outer.integrate(s.sweeps[i].at, nil, negInf)}
		s.lines[i].whole.term = s.sweeps[i].audited(s.lines[i].whole.term)
		if s.whole = s.lines[i].whole.term; s.whole.diverges() {
			return s
		}
	}
	s.whole = agreed(s.lines[0].whole.term, s.lines[1].whole.term)
	return s
}

// agreed takes the better of two results for one integral. If they differ by more than they admit to, that is doubt.
func agreed(a, b term) term {
	if a.diverges() || b.zero() && a.zero() {
		return a
	}
	if b.diverges() {
		return b
	}
	if b.doubt < a.doubt || a.zero() {
		a, b = b, a
	}
	ratio := elementary.Exp(min(b.log-a.log, 10))
	a.doubt += max(0, math.Abs(a.signed-ratio*b.signed)-3*min(b.doubt, 0.1))
	return a
}

// stepOut works outwards from the mode, so that each later slice has a neighbour to learn from.
func (s *sweep) stepOut(outer *axis) {
	for t := 0.001; t < 4 && !outer.Discrete; t *= 4 {
		outer.sample(s.at, max(-t, outer.from))
		outer.sample(s.at, min(t, outer.to))
	}
}

func (s *sweep) find(v float64) (int, bool) {
	return slices.BinarySearchFunc(s.slices, v, func(c slice, v float64) int { return cmp.Compare(c.at, v) })
}

// marksNear gathers the peaks of the nearest slices that have any, and follows the line through their middles to v.
func (s *sweep) marksNear(v float64) []float64 {
	if s == nil {
		return nil
	}
	var marks []float64
	var near []slice
	i, _ := s.find(v)
	for _, side := range [2][2]int{{i - 1, -1}, {i, 1}} {
		found := 0
		for k, tries := side[0], 0; k >= 0 && k < len(s.slices) && tries < 30 && found < 2; k, tries = k+side[1], tries+1 {
			if c := s.slices[k]; len(c.marks) > 0 && c.doubt < 1 {
				if near, found = append(near, c), found+1; found == 1 {
					marks = append(marks, c.marks...)
				}
			}
		}
	}
	if len(near) >= 2 {
		a, b := near[0], near[len(near)-1]
		from, _ := s.inner.place(a.marks[len(a.marks)-1])
		to, _ := s.inner.place(b.marks[len(b.marks)-1])
		marks = append(marks, s.inner.coordinate(from+(to-from)*(v-a.at)/(b.at-a.at)))
	}
	return marks
}

// at returns the integral over the slice at v.
func (s *sweep) at(v float64) term {
	i, known := s.find(v)
	if known {
		return s.slices[i].term
	}
	if s.budget <= 0 {
		return term{log: s.floor + 1500, doubt: 1e6}
	}
	result := s.integrate(v)
	s.slices = slices.Insert(s.slices, i, slice{v, result.term, result.marks})
	return result.term
}

func (s *sweep) integrate(v float64) *integral {
	x := make([]float64, 2)
	x[s.outer] = v
	return s.inner.integrate(func(w float64) term {
		s.budget--
		x[1-s.outer] = w
		return s.f(x)
	}, slices.Concat(s.marksNear(v), s.guide.marksNear(v), s.switches(x)), s.floor)
}

// switches combs the bulk of a slice for places where the weight turns on or off. The comb shifts from slice to
// slice, so a band too thin for its teeth is still met now and then, and spoils the answer instead of biasing it.
func (s *sweep) switches(x []float64) []float64 {
	if s.weight == nil || s.inner.Discrete {
		return nil
	}
	const reach, step = 3, 0.015
	_, shift := math.Modf(float64(len(s.slices)) * math.Phi)
	var marks []float64
	var was bool
	for k := range int(2 * reach / step) {
		t := (float64(k)+shift)*step - reach
		x[1-s.outer], _ = s.inner.place(t)
		off := s.weight(x) == 0
		if k > 0 && off != was && len(marks) < 40 {
			marks = append(marks, t-step, t)
		}
		was = off
	}
	return marks
}

// audited adds doubt if a slice that seemed empty, beside one that matters, is not empty on a second look.
func (s *sweep) audited(result term) term {
	highest := negInf
	for _, c := range s.slices {
		highest = max(highest, c.log)
	}
	for i := 1; i < len(s.slices); i++ {
		full, empty := s.slices[i-1], s.slices[i]
		if full.zero() {
			full, empty = empty, full
		}
		if empty.zero() && full.log > highest-16 {
			result.doubt += elementary.Exp(s.integrate(empty.at).log-highest) * min(1, elementary.Exp(2*(full.log-highest)+8))
		}
	}
	return result
}

func (s *plane) normaliser() term { return s.whole }

// sound reports whether the margin along axis i is as good as the normaliser, near enough.
func (s *plane) sound(i int) bool {
	return s.lines[i].whole.doubt <= max(10*s.whole.doubt, acceptable(s.tier))
}

func (s *plane) marginal(i int) Marginal {
	if s.lines[i].whole.doubt > drawable {
		return nil
	}
	s.sweeps[i].budget = math.MaxInt // each further slice is bounded, and the caller decides how many
	margin := *s.lines[i]
	if !margin.Discrete && s.whole.doubt < margin.whole.doubt/10 {
		margin.whole = margin.whole.completed(s.whole)
	}
	return margin.marginal(0)
}

// completed puts the difference from a better total into the more doubtful tail, if that tail can explain it.
// A tail that falls more slowly than any power is guessed too light, which would raise the whole curve.
func (w *integral) completed(better term) *integral {
	mended := *w
	unsure := func(t tail) float64 { return t.doubt * math.Exp(t.log-w.log) }
	guessed := &mended.below
	if unsure(w.above) > unsure(w.below) {
		guessed = &mended.above
	}
	missing, share := math.Expm1(better.log-w.log), math.Exp(guessed.log-w.log)
	if !(math.Abs(missing) < 10*unsure(*guessed) && share+missing > 0) {
		return w
	}
	guessed.log, guessed.rate = w.log+math.Log(share+missing), guessed.rate*share/(share+missing)
	mended.term = better
	return &mended
}

func (s *plane) expect(h func(x []float64) float64, uses []int) term {
	if len(uses) == 1 && s.sound(uses[0]) {
		i, x := uses[0], slices.Clone(s.modes[0])
		s.sweeps[i].budget = s.budget
		return s.lines[i].expectAlong(func(v float64) float64 {
			x[i] = v
			return h(x)
		})
	}
	switchesOff := false
	f := func(x []float64) term {
		if value := h(x); value != 0 {
			return densityTerm(s.logDensity(x)).times(value)
		}
		switchesOff = true
		return nothing
	}
	across := func(i int) term {
		guide := s.sweeps[i]
		weighted := &sweep{f: f, outer: i, inner: guide.inner, floor: guide.floor, budget: s.budget, weight: h, guide: guide}
		weighted.stepOut(s.lines[i].axis)
		return weighted.audited(s.lines[i].integrateLike(weighted.at, s.lines[i].whole, nil).term)
	}
	first := 0
	if !s.sound(0) {
		first = 1
	}
	result := across(first)
	if s.sound(1-first) && !result.diverges() && (switchesOff || result.doubt > acceptable(s.tier)) {
		return agreed(result, across(1-first))
	}
	return result
}
