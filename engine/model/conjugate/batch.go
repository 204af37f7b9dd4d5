package conjugate

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/model/terms"
	"montelab/internal/engine/rng"
)

// Batch draws several elements that are independent given the rest. It gives the numbers that their own Draw would,
// with far fewer calls, which are what costs most in the browser.
type Batch struct {
	family    *dist.Family
	elements  []int
	evaluator *terms.Evaluator
	values    []float64
	quick     bool // they are gammas, side by side in the point
}

// Joins reports whether two conditionals are alike enough for one Batch. One that joins itself can be in a Batch.
func (c *Conditional) Joins(other *Conditional) bool {
	plain := !c.cut && !other.cut && c.power == 1 && other.power == 1
	quick := c.family == dist.Gamma || c.family == dist.InvGamma || c.family == dist.Normal
	return plain && quick && c.family == other.family && c.evaluator.Joins(other.evaluator)
}

// NewBatch takes conditionals that join, with their elements.
func NewBatch(d *terms.Density, members []*Conditional, elements []int) *Batch {
	evaluators := make([]*terms.Evaluator, len(members))
	for k, c := range members {
		evaluators[k] = c.evaluator
	}
	b := &Batch{family: members[0].family, elements: elements, evaluator: evaluators[0], values: make([]float64, 2*len(members))}
	b.quick = b.family == dist.Gamma && slices.IsSorted(elements) && elements[len(elements)-1]-elements[0] == len(elements)-1
	if len(members) > 1 {
		b.evaluator = d.Join(evaluators)
	}
	return b
}

// Draw gives the elements new values in x, in order. It stops at one for which Conditional.Draw gives NaN, and
// returns how many it has drawn.
func (b *Batch) Draw(stream *rng.Stream, x []float64) int {
	b.evaluator.Run(x, b.values)
	for k := 0; k < len(b.elements); k++ {
		if b.quick {
			if k += stream.QuickGammas(b.values[2*k:], x[b.elements[k]:][:len(b.elements)-k]); k == len(b.elements) {
				break
			}
		}
		i := b.elements[k]
		first, second := b.values[2*k], -b.values[2*k+1]
		if b.family == dist.Normal {
			mean, sd := first/(2*second), math.Sqrt(0.5/second)
			if !(sd > 0 && math.Abs(mean)+sd <= math.MaxFloat64) {
				return k
			}
			x[i] = mean + sd*stream.Normal()
			continue
		}
		shape, inverse := first+1, b.family == dist.InvGamma
		if inverse {
			shape = -shape
		}
		if !(shape > 0 && second > 0 && shape+second <= math.MaxFloat64) {
			return k
		}
		if g := dist.DrawStandardGamma(stream, shape); inverse {
			x[i] = dist.KeepPositive(second / g)
		} else {
			x[i] = dist.KeepPositive(g / second)
		}
	}
	return len(b.elements)
}
