package gibbs

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/mcmc/slicer"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/terms"
)

// ray is a line through the state along which a slice step moves.
type ray interface {
	// place moves the state to position t, and gives the log density of t there.
	place(x []float64, t float64) float64
}

// cutter is one chain's slicer for one update.
type cutter struct {
	slicer.Slicer
	along func(t float64) float64
}

// cutterFor gives the chain's cutter for a ray. A new one has the ends given and a width that suits the density at t.
func (c *chain) cutterFor(r ray, t float64, ends model.Support) *cutter {
	k := c.cutters[r]
	if k == nil {
		k = &cutter{slicer.Slicer{Lower: ends.Lower, Upper: ends.Upper, Whole: ends.Discrete}, func(t float64) float64 { return r.place(c.x, t) }}
		k.Width, c.cutters[r] = k.firstWidth(t), k
	}
	return k
}

// firstWidth doubles a step until the density has fallen well on both sides.
func (k *cutter) firstWidth(t float64) float64 {
	const fall, widest = 2, 1 << 40
	level, width := k.along(t)-fall, 1.0
	for width < widest && (k.along(t-width) > level || k.along(t+width) > level) {
		width *= 2
	}
	return min(width, k.Upper-k.Lower+1)
}

// cut makes one slice step from t, and reports whether it moved. If not, the caller restores the state.
func (c *chain) cut(k *cutter, t float64) (moved bool) {
	current := k.along(t)
	next, log := k.Update(c.stream, k.along, t, current)
	if c.tuning > 0 {
		k.Tune(next - t)
	}
	return next != t && log > -inf // the last point that a slicer tries is the one that it takes
}

// sliceStep moves one element: on the log scale if it is continuous on a half line, and otherwise on its own.
type sliceStep struct {
	density *local
	i       int
	support model.Support
	// On a half line the element is end + side * exp(t). Otherwise side is 0.
	end, side float64
}

func (s *structure) slice(i int) *update {
	step := &sliceStep{density: s.local(i), i: i, support: s.model.Support(i)}
	switch below, above := step.support.Lower > -inf, step.support.Upper < inf; {
	case step.support.Discrete || below == above:
		return &update{mover: step, elements: []int{i}, how: "slice step"}
	case below:
		step.end, step.side = step.support.Lower, 1
	default:
		step.end, step.side = step.support.Upper, -1
	}
	return &update{mover: step, elements: []int{i}, how: "slice step, on the log scale"}
}

func (s *sliceStep) place(x []float64, t float64) float64 {
	value, logSlope := t, 0.0
	if s.side != 0 {
		value, logSlope = s.end+s.side*elementary.Exp(t), t
	}
	if !allows(s.support, value) {
		return -inf
	}
	x[s.i] = value
	return s.density.at(x) + logSlope
}

func (s *sliceStep) move(c *chain) {
	value, ends := c.x[s.i], s.support
	t := value
	if s.side != 0 {
		t, ends = elementary.Log(max(s.side*(value-s.end), math.SmallestNonzeroFloat64)), model.Support{Lower: -inf, Upper: inf}
	}
	if !c.cut(c.cutterFor(s, t, ends), t) {
		c.x[s.i] = value
	}
}

// exchange moves a group whose sum is fixed, by slice steps that pass an amount between two of its elements.
type exchange struct {
	terms.Tie // with no Signs for a simplex
	density   *local
	from, to  int     // the pair that is moving, as places in the group
	total     float64 // of that pair
}

func (s *structure) exchanges(tie terms.Tie) *update {
	return &update{mover: &exchange{Tie: tie, density: s.local(tie.Elements...)}, elements: tie.Elements, how: "slice steps between pairs, keeping the sum"}
}

// place takes t as the first of a pair of counts, or as the log ratio of a pair of shares.
func (e *exchange) place(x []float64, t float64) float64 {
	i, j, m := e.Elements[e.from], e.Elements[e.to], e.density.model
	var first, second, logSlope float64
	if e.Signs == nil {
		first, second = e.total/(1+elementary.Exp(-t)), e.total/(1+elementary.Exp(t))
		logSlope = elementary.Log(first) + elementary.Log(second)
		first, second = min(first, belowOne), min(second, belowOne)
	} else {
		first, second = t, (e.total-e.Signs[e.from]*t)*e.Signs[e.to]
	}
	if !allows(m.Support(i), first) || !allows(m.Support(j), second) {
		return -inf
	}
	x[i], x[j] = first, second
	return e.density.at(x) + logSlope
}

const belowOne = 1 - 0x1p-53

func (e *exchange) move(c *chain) {
	n := len(e.Elements)
	for e.from = range n {
		e.to = (e.from + 1 + c.stream.Index(n-1)) % n
		i, j := e.Elements[e.from], e.Elements[e.to]
		first, second, t := c.x[i], c.x[j], c.x[i]
		if e.Signs == nil {
			e.total, t = first+second, elementary.Log(first)-elementary.Log(second)
		} else {
			e.total = e.Signs[e.from]*first + e.Signs[e.to]*second
		}
		if !c.cut(c.cutterFor(e, t, model.Support{Lower: -inf, Upper: inf, Discrete: e.Signs != nil}), t) {
			c.x[i], c.x[j] = first, second
		}
	}
}

func (s *structure) shareSteps(shares []int) *update { return s.exchanges(terms.Tie{Elements: shares}) }
