package conjugate

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/model/terms"
)

// Shares is the conditional of a simplex that is a Dirichlet distribution.
type Shares struct {
	evaluators []*terms.Evaluator
	alpha      []float64
}

// RecogniseShares gives the conditional of the elements of a simplex, or nil if it is not Dirichlet.
func RecogniseShares(d *terms.Density, elements []int) *Shares {
	if d == nil {
		return nil
	}
	s := &Shares{alpha: make([]float64, len(elements))}
	for _, i := range elements {
		list, _, _ := d.Touching(i)
		e := exponentOf(d, i, list)
		if e == nil || !e.within(logarithm) || e.moves() {
			return nil
		}
		count := e.coefficient(logarithm)
		count.Constant++
		evaluator := d.Compile(terms.Output{Sum: count})
		if evaluator == nil || involves(d, count, elements) {
			return nil
		}
		s.evaluators = append(s.evaluators, evaluator)
	}
	return s
}

// involves reports whether a sum may depend on any of some elements.
func involves(d *terms.Density, sum terms.Sum, elements []int) (found bool) {
	return !terms.Try(func() {
		for _, t := range sum.Terms {
			unknowns, _ := d.Unknowns(t.Node)
			found = found || slices.ContainsFunc(unknowns, func(x node) bool { return slices.Contains(elements, int(x.Value)) })
		}
	}) || found
}

// Alpha gives the parameters given the rest of x, or nil if they are not valid. They last until the next call.
func (s *Shares) Alpha(x []float64) []float64 {
	for k, evaluator := range s.evaluators {
		if alpha := evaluator.Run(x, s.alpha[k:]); !(alpha > 0 && alpha <= math.MaxFloat64) {
			return nil
		}
	}
	return s.alpha
}

// Law gives the distribution given the rest of x, or nil.
func (s *Shares) Law(x []float64) dist.Joint {
	if alpha := s.Alpha(x); alpha != nil {
		if law, err := dist.NewDirichlet(slices.Clone(alpha)); err == nil {
			return law
		}
	}
	return nil
}
