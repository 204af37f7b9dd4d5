package optimize

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

// expectation is Q: the complete log-likelihood, averaged over one or more results of the E step.
type expectation struct {
	*steps
	draws    []float64 // one result after another
	in, grad []float64
	curved   *curvature // near the last maximum
}

func newExpectation(s *steps) *expectation {
	return &expectation{steps: s, in: make([]float64, s.dim+s.size), grad: make([]float64, s.dim+s.size)}
}

func (q *expectation) count() int { return len(q.draws) / q.size }

func (q *expectation) value(x []float64) float64 {
	copy(q.in, x)
	sum := 0.0
	for k := range q.count() {
		copy(q.in[q.dim:], q.draws[k*q.size:])
		sum += q.complete.Value(q.in)
	}
	return sum / float64(q.count())
}

// gradient averages over the draws from one index up to another, and returns their mean value.
func (q *expectation) gradient(x, slope []float64, from, to int) float64 {
	copy(q.in, x)
	clear(slope)
	sum, count := 0.0, float64(to-from)
	for k := from; k < to; k++ {
		copy(q.in[q.dim:], q.draws[k*q.size:])
		sum += q.complete.Gradient(q.in, q.grad)
		for i := range slope {
			slope[i] += q.grad[i] / count
		}
	}
	return sum / count
}

// maximise climbs Q from start by safeguarded Newton steps, and writes its top to x.
func (q *expectation) maximise(start, x []float64) {
	n := q.dim
	slope, step, trial, trialSlope := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	copy(x, start)
	height := q.gradient(x, slope, 0, q.count())
	for range 100 {
		if q.curved = q.bending(x, slope); q.curved == nil {
			x[0] = math.NaN()
			return
		}
		q.curved.newtonStep(slope, step, true)
		for size := 1.0; ; size /= 2 {
			for i := range x {
				trial[i] = q.inside(i, x[i]+size*step[i])
			}
			// Newton's error is the square of its step, so a short one needs no check and no sequel.
			if size == 0 || near(trial, x, 1e-6) {
				copy(x, trial)
				return
			}
			if next := q.gradient(trial, trialSlope, 0, q.count()); next > height && elementary.Finite(next) {
				height, slope, trialSlope = next, trialSlope, slope
				copy(x, trial)
				break
			}
		}
	}
}

// bending differences the gradient, which is slope at x.
func (q *expectation) bending(x, slope []float64) *curvature {
	n, moved := q.dim, slices.Clone(x)
	hessian := make([]float64, n*n)
	for i := range n {
		support := q.support(i)
		nudge, row := 1e-6*min(1+math.Abs(x[i]), x[i]-support.Lower, support.Upper-x[i]), hessian[i*n:][:n]
		moved[i] += nudge
		q.gradient(moved, row, 0, q.count())
		for j := range row {
			row[j] = (row[j] - slope[j]) / nudge
		}
		moved[i] = x[i]
	}
	return decompose(hessian, n)
}
