package gibbs

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/model/conjugate"
)

// marginal is what is known in closed form of one element's conditional.
type marginal struct {
	logDensity func(float64) float64
	mean       func() float64
}

func marginalOf(law dist.Law) *marginal {
	if law == nil {
		return nil
	}
	return &marginal{law.LogDensity, func() float64 { return law.Mean().Value }}
}

// exactMover draws from a conditional that it knows with its constant.
type exactMover interface {
	// marginal is that of the update's element number k, given the elements of x outside the update. It may be nil.
	marginal(x []float64, k int) *marginal
	// ordinate is the log density, given the same, of the values that the update's elements have in at.
	ordinate(x, at []float64) float64
}

// namedMover can write its conditional as the language would, or else gives "".
type namedMover interface{ lawAt(x []float64) string }

// conjugateDraw falls back on a slice step where the conditional is not of its family.
type conjugateDraw struct {
	conditional *conjugate.Conditional
	i           int
	otherwise   *update
}

func (d *conjugateDraw) move(c *chain) {
	if value := d.conditional.Draw(c.stream, c.x); value == value { //nolint:gocritic,staticcheck // NaN, without a call
		c.x[d.i] = value
	} else {
		d.otherwise.move(c)
	}
}

func (d *conjugateDraw) marginal(x []float64, _ int) *marginal {
	return marginalOf(d.conditional.Law(x))
}

func (d *conjugateDraw) ordinate(x, at []float64) float64 {
	if law := d.conditional.Law(x); law != nil {
		return law.LogDensity(at[d.i])
	}
	return math.NaN()
}

func (d *conjugateDraw) lawAt(x []float64) string {
	if law := d.conditional.Law(x); law != nil {
		return law.String()
	}
	return ""
}

type dirichletDraw struct {
	conditional *conjugate.Shares
	elements    []int
	drawn       []float64
	otherwise   *update
}

func (d *dirichletDraw) move(c *chain) {
	alpha := d.conditional.Alpha(c.x)
	if alpha == nil {
		d.otherwise.move(c)
		return
	}
	dist.DrawDirichlet(c.stream, alpha, d.drawn)
	scatter(c.x, d.elements, d.drawn)
}

func (d *dirichletDraw) marginal(x []float64, k int) *marginal {
	if law := d.conditional.Law(x); law != nil {
		return marginalOf(law.Marginal(k))
	}
	return nil
}

func (d *dirichletDraw) ordinate(x, at []float64) float64 {
	if law := d.conditional.Law(x); law != nil {
		return law.LogDensity(gather(d.drawn, at, d.elements))
	}
	return math.NaN()
}

func (d *dirichletDraw) lawAt(x []float64) string {
	if law := d.conditional.Law(x); law != nil {
		return law.String()
	}
	return ""
}

func gather(into, x []float64, elements []int) []float64 {
	for k, i := range elements {
		into[k] = x[i]
	}
	return into
}

func scatter(x []float64, elements []int, values []float64) {
	for k, i := range elements {
		x[i] = values[k]
	}
}

// enumeration weighs every value of a discrete element.
type enumeration struct {
	density *local
	i       int
	values  []float64
	weights []float64
}

// weigh sets the weights and gives their total, which is 0 if no value is possible.
func (e *enumeration) weigh(x []float64) (total float64) {
	current := x[e.i]
	for k, value := range e.values {
		x[e.i] = value
		e.weights[k] = e.density.at(x)
	}
	x[e.i] = current
	return exponentiate(e.weights)
}

// exponentiate turns logs into weights of which the greatest is 1, and gives their total.
func exponentiate(weights []float64) (total float64) {
	top := -inf
	for _, log := range weights {
		if log > top {
			top = log
		}
	}
	for k, log := range weights {
		weight := 0.0
		if log > -inf {
			if weight = 1; log < top {
				weight = elementary.Exp(log - top)
			}
		}
		weights[k], total = weight, total+weight
	}
	return total
}

func (e *enumeration) move(c *chain) { e.pick(c, e.weigh(c.x)*c.stream.Uniform()) }

// pick takes the value at which the weights add up to more than left, if there is one.
func (e *enumeration) pick(c *chain, left float64) {
	for k, weight := range e.weights {
		if left -= weight; left < 0 && weight > 0 {
			c.x[e.i] = e.values[k]
			return
		}
	}
}

func (e *enumeration) marginal(x []float64, _ int) *marginal {
	total := e.weigh(x)
	if total == 0 {
		return nil
	}
	weights, mean := slices.Clone(e.weights), 0.0
	for k, weight := range weights {
		mean += e.values[k] * weight / total
	}
	return &marginal{mean: func() float64 { return mean }, logDensity: func(value float64) float64 {
		if k, found := slices.BinarySearch(e.values, value); found {
			return elementary.Log(weights[k] / total)
		}
		return -inf
	}}
}

func (e *enumeration) ordinate(x, at []float64) float64 {
	if law := e.marginal(x, 0); law != nil {
		return law.logDensity(at[e.i])
	}
	return math.NaN()
}
