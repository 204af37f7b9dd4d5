package locate

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

var negInf = math.Inf(-1)

// farthest bounds every coordinate, so that a climb up an endless slope stops.
const farthest = 1e15

// surface is a log density over coordinates that are either real and free, or whole and perhaps bounded.
type surface struct {
	logDensity func(z []float64) float64
	gradient   func(z, grad []float64) float64
	hessian    func(z, out []float64)
	axes       []axis
	guesses    [][]float64  // points worth trying, such as draws from the prior
	landmarks  [2][]float64 // values worth trying on the first two axes
	budget     int          // evaluations left; loops that could go on stop when it runs out
}

type axis struct {
	whole        bool
	logarithmic  bool      // the coordinate is a log or a logit
	lower, upper float64   // of a whole axis
	values       []float64 // those that a whole axis may take, if they leave gaps
	like         int       // the axis whose width stands for this one's: itself, except in long vectors
}

// spot is a point with its log density.
type spot struct {
	z     []float64
	value float64
}

// at treats a pole like zero density: neither is a place to stand.
func (s *surface) at(z []float64) float64 {
	s.budget--
	if v := s.logDensity(z); elementary.Finite(v) {
		return v
	}
	return negInf
}

func (s *surface) shifted(z []float64, j int, by float64) float64 {
	kept := z[j]
	z[j] += by
	v := s.at(z)
	z[j] = kept
	return v
}

// nearest returns the value on the axis that is closest to v.
func (a axis) nearest(v float64) float64 {
	if a.values != nil {
		i, _ := slices.BinarySearch(a.values[:len(a.values)-1], v)
		if i > 0 && v-a.values[i-1] < a.values[i]-v {
			i--
		}
		return a.values[i]
	}
	if a.whole {
		v = min(max(math.Round(v), a.lower), a.upper)
	}
	return min(max(v, -farthest), farthest)
}

// ranAway reports whether a climb ended only where numbers give out, as on an improper density.
func (s *surface) ranAway(z []float64) bool {
	for j, a := range s.axes {
		if math.Abs(z[j]) >= farthest || a.logarithmic && math.Abs(z[j]) > 300 {
			return true
		}
	}
	return false
}

// startWidth keeps starts within sensible distance along an axis where the density is flat or nearly so.
func (a axis) startWidth(width float64) float64 {
	switch {
	case width > farthest/1e3:
		return 1
	case a.logarithmic:
		return min(width, 1)
	}
	return width
}

// widths measures along each axis how far the density reaches. Earlier widths, if any, shorten the search.
func (s *surface) widths(p spot, earlier []float64) []float64 {
	widths := make([]float64, len(p.z))
	for j, a := range s.axes {
		switch {
		case a.like != j:
			widths[j] = widths[a.like]
		case a.values != nil:
			widths[j] = 0.6 * (a.upper - a.lower) // enough to step over any gap
		case a.whole && a.upper-a.lower <= 3:
			widths[j] = 0.5
		case earlier != nil:
			widths[j] = s.width(p, j, earlier[j])
		default:
			widths[j] = s.width(p, j, 1)
		}
	}
	return widths
}

// finest is the least width that rounding lets one measure at z.
func finest(z float64) float64 { return max(1e-100, 1e-15*math.Abs(z)) }

// width finds the step over which the log density bends by a half: for a normal, its standard deviation.
// Unlike a second derivative it also serves for kinks, plateaus and edges.
func (s *surface) width(p spot, j int, h float64) float64 {
	whole := s.axes[j].whole
	short, long := finest(p.z[j]), farthest
	if whole {
		short = 0.5
	}
	for range 40 {
		step := h
		if whole {
			step = max(1, math.Round(h))
		}
		left, right := p.value-s.shifted(p.z, j, -step), p.value-s.shifted(p.z, j, step)
		bend := (left + right) / 2
		if !elementary.Finite(bend) {
			bend = math.Abs(min(left, right))
		}
		if bend > 0.25 && bend < 1 {
			return max(short, step*math.Sqrt(0.5/bend))
		}
		if bend >= 1 {
			long = h
		} else {
			short = h
		}
		if long < 1.5*short {
			break
		}
		if h *= min(max(math.Sqrt(0.5/max(bend, 1e-9)), 1.0/64), 64); h <= 1.1*short || h >= long/1.1 {
			h = math.Sqrt(short * long)
		}
	}
	return short
}

// Rough reports whether rounding error shows in the log density f close to x, as it does where a formula
// subtracts huge numbers. Values beyond such a place mean nothing.
func Rough(f func(x float64) float64, x float64) bool {
	_, exponent := math.Frexp(x)
	h := math.Ldexp(1, exponent-40) // a power of two, so that the four points are evenly spaced
	a, b, c, d := f(x), f(x+h), f(x+2*h), f(x+3*h)
	noise := math.Abs(a - 3*b + 3*c - d)
	return elementary.Finite(noise) && noise > 1e-4+1e-9*math.Abs(a)
}

// roughBetween reports whether the way from one point to another crosses ground that is Rough.
func (s *surface) roughBetween(from, to []float64) bool {
	z, count := make([]float64, len(from)), 0
	along := func(share float64) float64 {
		for j, a := range s.axes {
			z[j] = a.nearest(from[j] + share*(to[j]-from[j]))
		}
		return s.at(z)
	}
	for share := 1.0; share > 0.01 && count < 2; share *= 0.87 {
		if Rough(along, share) {
			count++
		}
	}
	return count == 2
}

// Ladder lists in order zero and the numbers of either sign from 10^low to 10^high that have one significant digit,
// or two if fine. People put peaks and thresholds at such numbers.
func Ladder(low, high int, fine bool) []float64 {
	first := 1
	if fine {
		first, low, high = 10, low-1, high-1
	}
	var rungs []float64
	for e := low; e < high; e++ {
		for digits := first; digits < 10*first; digits++ {
			if e < 0 {
				rungs = append(rungs, float64(digits)/math.Pow10(-e))
			} else {
				rungs = append(rungs, float64(digits)*math.Pow10(e))
			}
		}
	}
	n := len(rungs)
	ladder := make([]float64, 2*n+1)
	for i, v := range rungs {
		ladder[n-1-i], ladder[n+1+i] = -v, v
	}
	return ladder
}
