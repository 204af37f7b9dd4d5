package ir

import (
	"slices"

	"montelab/internal/engine/elementary"
)

// chain passes the adjoint of a pure operation to its arguments. Products are strong, so that a value which the
// result does not use, such as the other side of a Select, cannot spoil the gradient with a NaN.
//
//nolint:cyclop,gocyclo,funlen // one case per operation
func (d *differentiator) chain(n *Node, seed Float) {
	x, y := n.Args[0], n.Args[len(n.Args)-1]
	value := func(n *Node) Float { return Float{d.recall(n)} }
	scaled := func(to *Node, partial func() Float) {
		d.credit(to, func() Float { return d.StrongMul(seed, partial()) })
	}
	choose := func(first *Node, c Bool) {
		d.credit(first, func() Float { return d.Select(c, seed, F(0)) })
		d.credit(y, func() Float { return d.Select(c, F(0), seed) })
	}
	switch n.Op {
	case OpAdd:
		d.credit(x, func() Float { return seed })
		d.credit(y, func() Float { return seed })
	case OpSub:
		d.credit(x, func() Float { return seed })
		d.credit(y, func() Float { return d.Neg(seed) })
	case OpNeg:
		d.credit(x, func() Float { return d.Neg(seed) })
	case OpMul, OpStrongMul:
		if x == y {
			d.credit(x, func() Float { return d.times(d.Mul(seed, F(2)), x) })
			return
		}
		d.credit(x, func() Float { return d.times(seed, y) })
		d.credit(y, func() Float { return d.times(seed, x) })
	case OpDiv:
		share := d.StrongMul(seed, d.Div(F(1), value(y)))
		d.credit(x, func() Float { return share })
		d.credit(y, func() Float { return d.unlessFixedAtZero(x, seed, d.Neg(d.StrongMul(share, value(n)))) })
	case OpMin:
		choose(x, d.LessEq(value(x), value(y)))
	case OpMax:
		choose(x, d.LessEq(value(y), value(x)))
	case OpSelect:
		choose(n.Args[1], Bool{d.recall(x)})
	case OpAbs:
		d.credit(x, func() Float {
			return d.Select(d.Less(value(x), F(0)), d.Neg(seed), d.Select(d.Less(F(0), value(x)), seed, F(0)))
		})
	case OpSqrt:
		scaled(x, func() Float { return d.Div(F(0.5), value(n)) })
	case OpExp:
		scaled(x, func() Float { return value(n) })
	case OpLog:
		scaled(x, func() Float { return d.Div(F(1), value(x)) })
	case OpLog1p:
		scaled(x, func() Float { return d.Div(F(1), d.Add(value(x), F(1))) })
	case OpSin:
		scaled(x, func() Float { return d.Cos(value(x)) })
	case OpCos:
		scaled(x, func() Float { return d.Neg(d.Sin(value(x))) })
	case OpSoftplus:
		scaled(x, func() Float { return Float{d.pure(OpLogistic, FloatType, d.recall(x), d.recall(y))} })
	default: // OpLogistic
		scaled(x, func() Float {
			sum := d.Add(value(y), F(1))
			return d.Div(value(y), d.Mul(sum, sum))
		})
	}
}

// times is seed * factor: strong, unless the factor is known to be finite.
func (d *differentiator) times(seed Float, factor *Node) Float {
	product := d.StrongMul
	if factor.Op == OpLoad && d.finiteData(factor.Array) {
		product = d.Mul
	}
	return d.unlessFixedAtZero(factor, seed, product(seed, Float{d.recall(factor)}))
}

// unlessFixedAtZero gives 0 in place of x where a factor that does not move is 0. It matters only if the seed can be
// infinite there, as in sqrt(dose * b) at a dose of 0.
func (d *differentiator) unlessFixedAtZero(factor *Node, seed, x Float) Float {
	if d.moves(factor) || !hasPole(seed.n, 4) {
		return x
	}
	return d.Select(d.Equal(Float{d.recall(factor)}, F(0)), F(0), x)
}

// hasPole says whether an adjoint was divided, or passed through a host, in its last few steps.
func hasPole(n *Node, steps int) bool {
	if n.Op == OpDiv || n.Op == OpCall {
		return true
	}
	if steps == 0 || !n.Op.pure() {
		return false
	}
	if n.Op == OpStrongMul || n.Op == OpMul {
		return hasPole(n.Args[0], steps-1) || hasPole(n.Args[1], 0)
	}
	return slices.ContainsFunc(n.Args, func(arg *Node) bool { return hasPole(arg, steps-1) })
}

func (d *differentiator) finiteData(a *Array) bool {
	if _, known := d.finite[a]; !known {
		d.finite[a] = a.Data != nil && !slices.ContainsFunc(a.Data, func(x float64) bool { return !elementary.Finite(x) })
	}
	return d.finite[a]
}
