package locate

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

// ascent is one climb to a local maximum.
type ascent struct {
	spot
	widths []float64
	path   []spot // places passed, ever further apart
	steps  int
}

// climb alternates quasi-Newton steps, scaled by the widths, with searches along single axes, which move whole
// coordinates and get past kinks.
func (s *surface) climb(from spot) *ascent {
	a := &ascent{spot: spot{slices.Clone(from.z), from.value}, path: []spot{from}}
	for round := 0; round < 12 && (round == 0 || s.budget > 0); round++ {
		before := a.value
		a.widths = s.widths(a.spot, a.widths)
		s.quasiNewton(a, 25<<min(round, 3))
		for j, axis := range s.axes {
			if (axis.whole || len(s.axes) <= 4) && s.budget > 0 {
				s.searchAxis(a, j)
			}
		}
		if a.value-before < 1e-6 || len(s.axes) > 4 && s.ranAway(a.z) {
			break
		}
	}
	return a
}

// searchAxis doubles a step while it gains and shortens it when it does not.
func (s *surface) searchAxis(a *ascent, j int) {
	axis := s.axes[j]
	step, least := a.widths[j], a.widths[j]/100
	if axis.whole {
		step, least = math.Ceil(step), 1
	}
	for tries := 0; step >= least && tries < 100; tries++ {
		here, moved := a.z[j], false
		for _, to := range [2]float64{axis.nearest(here + step), axis.nearest(here - step)} {
			if to == here {
				continue
			}
			a.z[j] = to
			if v := s.at(a.z); v > a.value {
				a.value, moved = v, true
				break
			}
			a.z[j] = here
		}
		switch {
		case moved:
			step *= 2
		case axis.whole:
			step = math.Floor(step / 2)
		default:
			step /= 4
		}
	}
}

// secant is a step and the fall in gradient over it.
type secant struct {
	step, fall []float64
	product    float64
}

// quasiNewton is limited-memory BFGS (Nocedal 1980) in units of the widths.
func (s *surface) quasiNewton(a *ascent, iterations int) {
	var history []secant
	grad := s.scaledGradient(a)
	for range iterations {
		direction := newtonDirection(grad, history)
		slope := elementary.Dot(direction, grad)
		if !(slope > 1e-16) || !s.searchLine(a, direction, slope) {
			return
		}
		if a.steps++; a.steps >= 1<<(len(a.path)/2)+len(a.path)-2 {
			a.path = append(a.path, spot{slices.Clone(a.z), a.value})
		}
		next := s.scaledGradient(a)
		addScaled(grad, -1, next)
		if product := elementary.Dot(direction, grad); product > 0 {
			history = append(history[max(0, len(history)-19):], secant{direction, grad, product})
		} else {
			history = nil
		}
		grad = next
	}
}

func (s *surface) scaledGradient(a *ascent) []float64 {
	grad := make([]float64, len(a.z))
	s.budget -= 3
	s.gradient(a.z, grad)
	for j := range grad {
		if grad[j] *= a.widths[j]; s.axes[j].whole || !elementary.Finite(grad[j]) {
			grad[j] = 0
		}
	}
	return grad
}

func newtonDirection(grad []float64, history []secant) []float64 {
	d := slices.Clone(grad)
	if len(history) == 0 {
		scale(d, 1/max(1, math.Sqrt(elementary.Dot(d, d))))
		return d
	}
	shares := make([]float64, len(history))
	for i, h := range slices.Backward(history) {
		shares[i] = elementary.Dot(h.step, d) / h.product
		addScaled(d, -shares[i], h.fall)
	}
	last := history[len(history)-1]
	scale(d, last.product/elementary.Dot(last.fall, last.fall))
	for i, h := range history {
		addScaled(d, shares[i]-elementary.Dot(h.fall, d)/h.product, h.step)
	}
	return d
}

// searchLine moves a uphill along direction, which it rescales to the step taken.
func (s *surface) searchLine(a *ascent, direction []float64, slope float64) bool {
	z := make([]float64, len(a.z))
	try := func(length float64) float64 {
		for j, axis := range s.axes {
			z[j] = axis.nearest(a.z[j] + length*direction[j]*a.widths[j])
		}
		return s.at(z)
	}
	length, value := 1.0, try(1)
	for !(value > a.value+1e-4*length*slope) {
		if length /= 4; length < 1e-12 || length*slope < 1e-16*math.Abs(a.value) {
			return false
		}
		value = try(length)
	}
	for length >= 1 && value-a.value > 0.8*length*slope {
		further := try(3 * length)
		if !(further > value) {
			break
		}
		length, value = 3*length, further
	}
	for j, axis := range s.axes {
		a.z[j] = axis.nearest(a.z[j] + length*direction[j]*a.widths[j])
	}
	a.value = value
	scale(direction, length)
	return true
}

func scale(x []float64, by float64) {
	for i := range x {
		x[i] *= by
	}
}

func addScaled(x []float64, by float64, y []float64) {
	for i, v := range y {
		x[i] += by * v
	}
}
