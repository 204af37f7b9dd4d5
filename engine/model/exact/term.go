package exact

import (
	"math"

	"montelab/internal/engine/elementary"
)

var (
	inf    = math.Inf(1)
	negInf = math.Inf(-1)
)

// term is a value of an integrand, or a sum of such values, with what is known of its error.
// Its size is kept as a logarithm, so that neither a likelihood nor a rare event underflows.
type term struct {
	log     float64 // of the size: the sum of absolute values
	signed  float64 // the value, as a share of the size
	doubt   float64 // the error, likewise
	endless float64 // the share that stands for integrals which diverge
}

var nothing = term{log: negInf}

// densityTerm leaves out a pole, which is a single point; the panels beside it measure what it holds.
func densityTerm(logDensity float64) term {
	if !elementary.Finite(logDensity) {
		return nothing
	}
	return term{log: logDensity, signed: 1}
}

func (a term) zero() bool { return a.log == negInf }

func (a term) diverges() bool { return a.endless > 0.3 }

func (a term) scaled(logFactor float64) term {
	a.log += logFactor
	return a
}

// times multiplies by a value that may have overflowed or be undefined, which matters only where there is mass.
func (a term) times(h float64) term {
	switch {
	case h == 0 || a.zero():
		return nothing
	case math.IsNaN(h):
		return term{log: a.log, doubt: 1e6}
	case math.IsInf(h, 0):
		return term{log: a.log + 710, doubt: 1}
	case h < 0:
		a.signed = -a.signed
	}
	return a.scaled(elementary.Log(math.Abs(h)))
}

// total adds many terms without the rounding that a logarithm at each step would bring.
type total struct{ log, size, signed, doubt, endless float64 }

func (s *total) add(a term) {
	if a.zero() {
		return
	}
	if s.size == 0 {
		s.log = a.log
	} else if a.log > s.log+20 {
		r := elementary.Exp(s.log - a.log)
		*s = total{a.log, r * s.size, r * s.signed, r * s.doubt, r * s.endless}
	}
	w := elementary.Exp(a.log - s.log)
	s.size += w
	s.signed += w * a.signed
	s.doubt += w * a.doubt
	s.endless += w * a.endless
}

func (s *total) term() term {
	if s.size == 0 {
		return nothing
	}
	return term{s.log + elementary.Log(s.size), s.signed / s.size, s.doubt / s.size, s.endless / s.size}
}

// sample is an integrand's value at a coordinate.
type sample struct {
	t float64
	term
}

// tail is what lies beyond the last point of an axis, where the integrand is taken to go on as a power.
type tail struct {
	term
	rate float64 // how fast the log integrand falls with the coordinate
}

// extrapolate continues three samples that run outwards, on a coordinate in which a power is an exponential.
// Halfway is a sample much further in, which tells true growth from a chance run in something that oscillates.
func extrapolate(halfway, first, second, last sample) tail {
	if last.zero() {
		return tail{nothing, 1}
	}
	step := math.Abs(last.t - second.t)
	earlier, rate := (first.log-second.log)/math.Abs(second.t-first.t), (second.log-last.log)/step
	doubt := max(first.doubt, second.doubt, last.doubt)
	level := 1e-6 + 2*doubt
	switch {
	case doubt < 1e-3 && elementary.Finite(earlier) && max(rate, earlier) < level && rate-earlier < 2e-3 && last.log > halfway.log-1:
		return tail{term{log: last.log, doubt: 1, endless: 1}, 0}
	case !(rate > 1e-6) || !elementary.Finite(earlier):
		return tail{term{log: last.log + 5, doubt: 1, endless: last.endless}, 1}
	}
	beyond := last.scaled(-elementary.Log(rate))
	// The rate may go on drifting for as long as the tail lasts, unless the drift is seen to die away.
	drift, lasting := math.Abs(earlier-rate), max(1, 1/(rate*step))
	if drift < 0.1*math.Abs((halfway.log-first.log)/math.Abs(first.t-halfway.t)-earlier) {
		lasting = 0.1
	}
	beyond.doubt += min(10, 2*drift/rate*lasting+math.Abs(last.signed-second.signed))
	return tail{beyond, rate}
}

func (t tail) unbounded() bool { return t.rate == 0 }
