package rng

import (
	"math"

	"montelab/internal/engine/fault"
)

// Sample fills out with indices in 0..n-1, as R's sample.int(n, len(out), replace, prob) does from 1.
// Prob is nil for equal chances; it need not add up to 1 and is left unchanged.
func (s *Stream) Sample(out []int, n int, replace bool, prob []float64) *fault.Error {
	switch {
	case len(out) == 0:
	case n < 1:
		return fault.New(fault.Value, "There is nothing to sample from.")
	case !replace && len(out) > n:
		return fault.New(fault.Value, "A sample of %d cannot be taken from %d values without replacement.", len(out), n).
			Hinting("Add replace = TRUE, or take fewer.")
	case prob != nil:
		return s.sampleWeighted(out, n, replace, prob)
	case replace || len(out) == 1:
		for i := range out {
			out[i] = s.Index(n)
		}
	case n > 1e7 && len(out) <= n/2:
		s.sampleDistinct(out, n)
	default:
		s.sampleFromPool(out, n)
	}
	return nil
}

// sampleDistinct redraws repeats, which spares a list of all n values.
func (s *Stream) sampleDistinct(out []int, n int) {
	seen := make(map[int]int, len(out))
	for i := 0; i < len(out); {
		if out[i] = s.Index(n); seen[out[i]] == 0 {
			seen[out[i]] = 1
			i++
		}
	}
}

// sampleFromPool replaces each value taken by the last one left.
func (s *Stream) sampleFromPool(out []int, n int) {
	if n > 64*len(out) {
		moved := make(map[int]int, len(out)) // a value less its position
		for i := range out {
			j := s.Index(n)
			n--
			out[i], moved[j] = j+moved[j], n+moved[n]-j
		}
		return
	}
	pool := identity(n)
	for i := range out {
		j := s.Index(n)
		n--
		out[i], pool[j] = pool[j], pool[n]
	}
}

func identity(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}

func (s *Stream) sampleWeighted(out []int, n int, replace bool, prob []float64) *fault.Error {
	if len(prob) != n {
		return fault.New(fault.Type, "prob has %d values, but there are %d to sample from.", len(prob), n)
	}
	total, positive := 0.0, 0
	for i, p := range prob {
		if !(p >= 0) || math.IsInf(p, 1) {
			return fault.New(fault.Value, "prob[%d] is %g, but it must be finite and not negative.", i+1, p)
		}
		if total += p; p > 0 {
			positive++
		}
	}
	if positive == 0 || !replace && positive < len(out) {
		return fault.New(fault.Value, "prob has %d positive values, too few for this sample.", positive)
	}
	chances, sizeable := make([]float64, n), 0
	for i, p := range prob {
		if chances[i] = p / total; float64(n)*chances[i] > 0.1 {
			sizeable++
		}
	}
	switch {
	case !replace:
		s.sampleRemoving(out, chances)
	case sizeable > 200: // R's threshold
		s.sampleByAlias(out, chances)
	default:
		s.sampleByInversion(out, chances)
	}
	return nil
}
