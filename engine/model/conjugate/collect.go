package conjugate

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/model/terms"
)

// mostForks bounds the cases into which one term is split, one inside another.
const mostForks = 5

// crowd is the number of terms beyond which it pays to multiply out.
const crowd = 20

// exponent is the log of a full conditional: a sum of statistics with their coefficients, between two bounds.
type exponent struct {
	statistics   []statistic
	coefficients []*terms.Sum
	// The lower bound is the greatest of floor, and the upper bound is minus the greatest of ceiling.
	floor, ceiling terms.Sum
}

// collector gathers the exponent of one unknown.
type collector struct {
	algebra
	exponent
	crowded bool // the unknown is in many terms
}

// exponentOf gives nil unless every term that involves element i is a form in it, or a bound on it.
func exponentOf(d *terms.Density, i int, list []terms.Term) (e *exponent) {
	c := &collector{algebra: algebra{Density: d, x: d.Point[i], depends: d.Dependence(d.Point[i]), forms: map[node]form{}}}
	c.crowded = len(list) > crowd
	terms.Try(func() {
		if c.collectAll(list, d.Const(1), mostForks) {
			e = &c.exponent
		}
	})
	return e
}

// coefficient gives that of a statistic, which is an empty sum if it does not appear.
func (e *exponent) coefficient(s statistic) terms.Sum {
	if k := slices.Index(e.statistics, s); k >= 0 {
		return *e.coefficients[k]
	}
	return terms.Sum{}
}

// within reports whether no other statistics appear than these.
func (e *exponent) within(allowed ...statistic) bool {
	return !slices.ContainsFunc(e.statistics, func(s statistic) bool { return !slices.Contains(allowed, s) })
}

func (e *exponent) moves() bool { return len(e.floor.Terms)+len(e.ceiling.Terms) > 0 }

func (c *collector) collectAll(list []terms.Term, when node, forks int) bool {
	return !slices.ContainsFunc(list, func(t terms.Term) bool { return c.depends(t.Node) && !c.collect(t, when, forks) })
}

// collect adds a term that counts only when a condition on the other unknowns holds.
func (c *collector) collect(t terms.Term, when node, forks int) bool {
	c.stuck = nil
	if condition := c.Guard(t); condition != nil {
		if c.restrict(condition, when) {
			return true
		}
	} else if f := c.formOf(t.Node); f != nil {
		for _, p := range f {
			c.gather(p, t.Weight, when)
		}
		return true
	}
	condition, cases := c.fork(t.Node)
	if condition == nil || forks == 0 {
		return false
	}
	for k, holds := range [2]node{condition, c.Not(condition)} {
		var sum terms.Sum
		if c.Expand(&sum, t.Weight, cases[k]); !c.collectAll(sum.Terms, c.And(when, holds), forks-1) {
			return false
		}
	}
	return true
}

func (c *collector) gather(p part, weight float64, when node) {
	if p.statistic == unit {
		return
	}
	k := slices.Index(c.statistics, p.statistic)
	if k < 0 {
		k, c.statistics, c.coefficients = len(c.statistics), append(c.statistics, p.statistic), append(c.coefficients, &terms.Sum{})
	}
	scale, factor := c.apart(p.factor)
	sum, rest := c.sumWithin(factor)
	if sum == nil || !when.IsConst() || !c.crowded {
		c.Expand(c.coefficients[k], weight*scale, c.Select(when, factor, c.Const(0)))
		return
	}
	// Multiplied out, the residuals of many observations merge into a few terms, as in a cross-product matrix.
	var parts terms.Sum
	c.Expand(&parts, weight*scale, sum)
	for _, t := range append(parts.Terms, terms.Term{Weight: parts.Constant, Node: c.Const(1)}) {
		if t.Weight != 0 {
			c.Expand(c.coefficients[k], t.Weight, c.product(ir.OpMul, t.Node, rest))
		}
	}
}

// sumWithin writes a product as its only factor that is a sum, times the rest. It gives nil if there is no such factor.
func (c *collector) sumWithin(n node) (sum, rest node) {
	switch n.Op {
	case ir.OpAdd, ir.OpSub, ir.OpNeg:
		return n, c.Const(1)
	case ir.OpMul:
		for k, factor := range n.Args {
			if sum, rest = c.sumWithin(factor); sum != nil {
				if other, _ := c.sumWithin(n.Args[1-k]); other == nil {
					return sum, c.product(ir.OpMul, rest, n.Args[1-k])
				}
				break
			}
		}
	default:
	}
	return nil, nil
}

// fork splits n by a condition on other unknowns that decides the place where the algebra stuck, as a label decides
// which mean an observation has. It gives n where that holds, and where it does not.
func (c *collector) fork(n node) (condition node, cases [2]node) {
	swap := func(old node, value float64) node { return c.replace(n, old, c.Const(value)) }
	switch stuck := c.stuck; {
	case stuck == nil:
	case stuck.Op == ir.OpSelect && !c.depends(stuck.Args[0]):
		return stuck.Args[0], [2]node{swap(stuck.Args[0], 1), swap(stuck.Args[0], 0)}
	case stuck.Op == terms.OpPick && !c.depends(stuck.Args[0]):
		return c.forkPick(n, stuck)
	case stuck.Op == ir.OpLog:
		unknowns, _ := c.Unknowns(stuck)
		for _, z := range unknowns {
			if z.Whole && z.High == z.Low+1 {
				return c.Apply(ir.OpEqual, z, c.Const(z.Low)), [2]node{swap(z, z.Low), swap(z, z.High)}
			}
		}
	}
	return nil, cases
}

func (c *collector) forkPick(n, pick node) (condition node, cases [2]node) {
	position, options := pick.Args[0], slices.Clone(pick.Args[1:])
	k := slices.IndexFunc(options, c.depends)
	chosen := options[k]
	options[k] = c.Const(1) // stands in where it is not picked
	if other := slices.IndexFunc(pick.Args[1:], func(m node) bool { return !c.depends(m) }); other >= 0 {
		options[k] = pick.Args[1+other]
	}
	cases = [2]node{c.replace(n, pick, chosen), c.replace(n, pick, c.Pick(position, options))}
	if c.x.Low > 0 && c.x.High < 1 { // a label picks the rest of a row of shares too, and they add up to one
		if label, value := c.labelFor(position, k); label != nil {
			cases[0] = c.replace(n, label, value)
		}
	}
	return c.Apply(ir.OpEqual, position, c.Const(float64(k))), cases
}

// labelFor finds the one unknown in a position, and its only value that makes the position k.
func (c *collector) labelFor(position node, k int) (label, value node) {
	const mostValues = 64
	unknowns, _ := c.Unknowns(position)
	if len(unknowns) != 1 || !unknowns[0].Whole || unknowns[0].High-unknowns[0].Low > mostValues {
		return nil, nil
	}
	for v := unknowns[0].Low; v <= unknowns[0].High; v++ {
		if at := c.replace(position, unknowns[0], c.Const(v)); !at.IsConst() || at.Is(float64(k)) {
			if value != nil || !at.IsConst() {
				return nil, nil
			}
			label, value = unknowns[0], c.Const(v)
		}
	}
	return label, value
}

func (c *collector) replace(n, old, by node) node {
	return c.Rewrite(n, func(m node) node {
		if m == old {
			return by
		}
		return nil
	})
}

// restrict turns a condition that must hold into a bound, if it is an inequality that is linear in the unknown.
func (c *collector) restrict(condition, when node) bool {
	sign := 1.0
	if condition.Op == ir.OpNot {
		condition, sign = condition.Args[0], -1
	}
	if condition.Op != ir.OpLess && condition.Op != ir.OpLessEq {
		return false
	}
	gap := c.formOf(c.Apply(ir.OpSub, condition.Args[1], condition.Args[0]))
	level, slope, is := c.line(c.scaled(sign, gap))
	if !is {
		return false
	}
	// level + slope x > 0
	reach := c.Apply(ir.OpNeg, c.Apply(ir.OpDiv, level, c.Apply(ir.OpAbs, slope)))
	zero := c.Const(0)
	for side, applies := range [2]node{c.Apply(ir.OpLess, zero, slope), c.Apply(ir.OpLess, slope, zero)} {
		if bound := c.Select(c.And(when, applies), reach, c.nothing()); !bound.Is(math.Inf(-1)) {
			sum := [2]*terms.Sum{&c.floor, &c.ceiling}[side]
			sum.Terms = append(sum.Terms, terms.Term{Weight: 1, Node: bound})
		}
	}
	return true
}
