package exact

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

// series is one sum over whole numbers.
type series struct {
	*axis
	f integrand
	integral
	sum  total
	seen map[float64]bool
}

// sum adds every term of a short range. On a long one it walks outwards from each peak while the terms matter.
func (a *axis) sum(f integrand, marks []float64) *integral {
	s := series{axis: a, f: f}
	s.below, s.above = tail{nothing, 1}, tail{nothing, 1}
	if a.to-a.from < float64(a.maxAtoms)/4 {
		for k := a.from; k <= a.to; k++ {
			s.take(k)
		}
		s.term = s.sum.term()
		return &s.integral
	}
	if s.divergesTowards(-1) || s.divergesTowards(1) {
		s.term = term{log: f(a.centre).log, doubt: 1, endless: 1}
		s.log = max(s.log, s.farSample(-1, 30).log, s.farSample(1, 30).log)
		return &s.integral
	}
	s.seen = map[float64]bool{}
	for _, top := range s.summits(marks) {
		if !s.seen[top.t] && top.log > s.sum.term().log-50 {
			s.marks = append(s.marks, top.t)
			s.take(top.t)
			s.walk(top.t, -1)
			s.walk(top.t, 1)
		}
	}
	slices.SortFunc(s.atoms, func(a, b sample) int { return cmp.Compare(a.t, b.t) })
	s.term = s.sum.term()
	return &s.integral
}

func (s *series) take(k float64) term {
	value := s.f(k)
	if s.seen != nil {
		s.seen[k] = true
	}
	if !value.zero() {
		s.atoms = append(s.atoms, sample{k, value})
		s.sum.add(value)
	}
	return value
}

// logSample is the term at k on the coordinate log |k|, where a power is an exponential.
func (s *series) logSample(k float64) sample {
	if k < s.from || k > s.to {
		return sample{0, nothing}
	}
	t := elementary.Log(math.Abs(k))
	return sample{t, s.f(k).scaled(t)}
}

func (s *series) farSample(direction float64, doublings int) sample {
	return s.logSample(math.Round(math.Ldexp(direction*max(1, math.Abs(s.centre), s.scale), doublings)))
}

func (s *series) farTail(direction float64) tail {
	at := func(doublings int) sample { return s.farSample(direction, doublings) }
	return extrapolate(at(12), at(22), at(24), at(26))
}

// divergesTowards reports whether the sum diverges in a direction.
func (s *series) divergesTowards(direction float64) bool {
	bound := s.Upper
	if direction < 0 {
		bound = s.Lower
	}
	return !elementary.Finite(bound) && s.farTail(direction).unbounded()
}

// summits returns the local maxima, highest first.
func (s *series) summits(marks []float64) []sample {
	// Beyond this, differences of log factorials are mostly rounding.
	reach := 1e9 * max(1, math.Abs(s.centre))
	scan := s.samples(s.f, slices.DeleteFunc(s.merged(s.scan, marks), func(k float64) bool { return math.Abs(k) > reach }))
	var tops []sample
	for i, top := range scan {
		left, right := scan[max(i-1, 0)], scan[min(i+1, len(scan)-1)]
		if top.zero() || i > 0 && top.log <= left.log || top.log < right.log {
			continue
		}
		for top.t-left.t > 1 || right.t-top.t > 1 {
			if top.t-left.t > right.t-top.t {
				left, right = right, left
			}
			if next := s.sample(s.f, top.t+math.Trunc((right.t-top.t)/2)); next.log > top.log {
				left, top = top, next
			} else {
				right = next
			}
			if left.t > right.t {
				left, right = right, left
			}
		}
		tops = append(tops, top)
	}
	slices.SortStableFunc(tops, func(a, b sample) int { return cmp.Compare(b.log, a.log) })
	return tops
}

func (s *series) walk(start, direction float64) {
	small := 0
	for k := start + direction; k >= s.from && k <= s.to && !s.seen[k] && small < 20; k += direction {
		distance := math.Abs(k - start)
		if distance > float64(s.maxAtoms)/2 || len(s.seen) > 2*s.maxAtoms {
			s.leaveOff(k, direction)
			return
		}
		if small++; s.take(k).log+elementary.Log(distance) > s.sum.log+elementary.Log(s.tolerance*s.sum.size/1e3) {
			small = 0
		}
	}
}

// leaveOff stands the integral of a power in for the terms from k onwards, if they fall smoothly like one.
func (s *series) leaveOff(k, direction float64) {
	here, next := s.logSample(k), s.logSample(k+direction)
	further, furthest := s.logSample(2*k), s.logSample(4*k)
	rate, later := (here.log-further.log)/math.Ln2, (further.log-furthest.log)/math.Ln2
	rest := term{log: max(here.log, next.log), doubt: 1}
	smooth := math.Abs(next.log-here.log) < 0.1 && math.Abs(next.signed-here.signed) < 0.01
	if k*direction > 0 && !elementary.Finite(s.Upper-s.Lower) && rate > 1e-3 && elementary.Finite(later) && smooth {
		rest = here.scaled(elementary.Log(1/rate + 0.5/math.Abs(k))) // the half is Euler and Maclaurin's correction
		rest.doubt += min(1, 2*math.Abs(1-later/rate))
	}
	s.sum.add(rest)
	if direction < 0 {
		s.below.term = rest
	} else {
		s.above.term = rest
	}
}
