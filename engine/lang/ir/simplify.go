package ir

import (
	"math"

	"montelab/internal/engine/elementary"
)

// apply computes a pure operation other than OpSelect. Integers and truth values are held as floats.
func apply(op Op, t Type, x, y float64) float64 {
	if t == IntType {
		return float64(applyInt(op, x, y))
	}
	if t == BoolType {
		if applyBool(op, x, y) {
			return 1
		}
		return 0
	}
	return applyFloat(op, x, y)
}

//nolint:cyclop,gocyclo,funlen // one case per operation
func applyFloat(op Op, x, y float64) float64 {
	switch op {
	case OpAdd:
		return x + y
	case OpSub:
		return x - y
	case OpMul:
		return x * y
	case OpDiv:
		return x / y
	case OpMin:
		return min(x, y)
	case OpMax:
		return max(x, y)
	case OpNeg:
		return -x
	case OpAbs:
		return math.Abs(x)
	case OpSqrt:
		return math.Sqrt(x)
	case OpFloor:
		return math.Floor(x)
	case OpCeil:
		return math.Ceil(x)
	case OpTrunc:
		return math.Trunc(x)
	case OpRound:
		return math.RoundToEven(x)
	case OpExp:
		return elementary.Exp(x)
	case OpLog:
		return elementary.Log(x)
	case OpLog1p:
		return elementary.Log1p(x)
	case OpSoftplus:
		return elementary.Softplus(x, y)
	case OpLogistic:
		return elementary.Logistic(x, y)
	case OpSin:
		return elementary.Sin(x)
	case OpCos:
		return elementary.Cos(x)
	case OpStrongMul:
		if x == 0 {
			return 0
		}
		return x * y
	default: // OpToFloat
		return x
	}
}

func applyInt(op Op, x, y float64) int32 {
	if op == OpToInt {
		if math.IsNaN(x) {
			return 0
		}
		return int32(min(max(x, math.MinInt32), math.MaxInt32))
	}
	i, j := int32(x), int32(y)
	switch op {
	case OpAdd:
		return i + j
	case OpSub:
		return i - j
	case OpMul:
		return i * j
	case OpDiv:
		return i / max(j, 1)
	case OpMin:
		return min(i, j)
	default:
		return max(i, j)
	}
}

func applyBool(op Op, x, y float64) bool {
	switch op {
	case OpLess:
		return x < y
	case OpLessEq:
		return x <= y
	case OpEqual:
		return x == y
	case OpAnd:
		return x != 0 && y != 0
	case OpOr:
		return x != 0 || y != 0
	default:
		return x == 0
	}
}

func allConstant(nodes []*Node) bool {
	for _, n := range nodes {
		if n.Op != OpConst {
			return false
		}
	}
	return true
}

func (n *Node) is(value float64) bool { return n.Op == OpConst && n.Value == value }

// simplify gives a cheaper node with the value of n, or nil. Apart from the sign of a zero, values are unchanged.
func (b *Builder) simplify(n *Node) *Node {
	x, y := n.Args[0], n.Args[len(n.Args)-1]
	switch {
	case n.Op == OpSelect:
		return b.simplifySelect(x, n.Args[1], y)
	case allConstant(n.Args):
		value := apply(n.Op, n.Type, x.Value, y.Value)
		if n.Type == IntType {
			return I(int(value)).n
		}
		return &Node{Op: OpConst, Type: n.Type, Value: value}
	case x.Op == OpConst && (n.Op == OpAdd || n.Op == OpMul || n.Op == OpAnd || n.Op == OpOr):
		return b.pure(n.Op, n.Type, y, x)
	case n.Type == BoolType:
		return b.simplifyBool(n.Op, x, y)
	case n.Type == IntType:
		return b.simplifyInt(n, x, y)
	}
	return b.simplifyFloat(n.Op, x, y)
}

func (b *Builder) simplifySelect(c, x, y *Node) *Node {
	switch {
	case c.is(0), operandOf(x) == operandOf(y):
		return y
	case c.is(1):
		return x
	case c.Op == OpNot:
		return b.pure(OpSelect, x.Type, c.Args[0], y, x)
	case x.Op == OpSelect && x.Args[0] == c:
		return b.pure(OpSelect, x.Type, c, x.Args[1], y)
	case y.Op == OpSelect && y.Args[0] == c:
		return b.pure(OpSelect, x.Type, c, x, y.Args[2])
	}
	return nil
}

func (b *Builder) simplifyFloat(op Op, x, y *Node) *Node {
	switch op {
	case OpAdd, OpSub:
		if y.is(0) {
			return x
		} else if y.Op == OpNeg {
			return b.pure(OpAdd+OpSub-op, FloatType, x, y.Args[0])
		}
	case OpMul:
		if y.is(1) {
			return x
		} else if y.is(-1) {
			return b.pure(OpNeg, FloatType, x)
		}
	case OpDiv:
		if fraction, exponent := math.Frexp(y.Value); y.Op == OpConst && fraction == 0.5 && exponent > -1000 {
			return b.pure(OpMul, FloatType, x, F(1/y.Value).n)
		}
	case OpStrongMul:
		if x.is(0) {
			return F(0).n
		} else if x.Op == OpConst || y.Op == OpConst && math.Abs(y.Value) <= math.MaxFloat64 {
			return b.pure(OpMul, FloatType, x, y)
		}
	default:
		return b.simplifyUnary(op, x)
	}
	return nil
}

func (b *Builder) simplifyUnary(op Op, x *Node) *Node {
	switch {
	case op == OpNeg && x.Op == OpNeg:
		return x.Args[0]
	case op == OpAbs && x.Op == OpNeg:
		return b.pure(OpAbs, FloatType, x.Args[0])
	case op >= OpFloor && op <= OpRound && x.Op == OpToFloat:
		return x
	}
	return nil
}

func (b *Builder) simplifyInt(n, x, y *Node) *Node {
	switch op := n.Op; {
	case n.span.lo == n.span.hi:
		return I(n.span.lo).n
	case op == OpToInt:
		return b.asInt(x)
	case op == OpAdd && y.is(0), (op == OpMul || op == OpDiv) && y.is(1):
		return x
	case op == OpSub && y.Op == OpConst:
		return b.pure(OpAdd, IntType, x, I(int(-int32(y.Value))).n)
	case op == OpAdd && y.Op == OpConst && x.Op == OpAdd && x.Args[1].Op == OpConst:
		return b.pure(OpAdd, IntType, x.Args[0], b.pure(OpAdd, IntType, x.Args[1], y))
	}
	return nil
}

// asInt gives an integer node equal to the float x, or nil. It sees through users' arithmetic on indices.
func (b *Builder) asInt(x *Node) *Node { return b.asIntWithin(x, 4) }

func (b *Builder) asIntWithin(x *Node, depth int) *Node {
	switch {
	case x.Op == OpToFloat:
		return x.Args[0]
	case x.Op == OpConst && x.Value == math.Trunc(x.Value) && math.Abs(x.Value) <= math.MaxInt32:
		return I(int(x.Value)).n
	case depth > 0 && (x.Op == OpAdd || x.Op == OpSub || x.Op == OpMul):
		i, j := b.asIntWithin(x.Args[0], depth-1), b.asIntWithin(x.Args[1], depth-1)
		if i != nil && j != nil && spanOf(&Node{Op: x.Op, Args: []*Node{i, j}}) != anyInt {
			return b.pure(x.Op, IntType, i, j)
		}
	}
	return nil
}

func (b *Builder) simplifyBool(op Op, x, y *Node) *Node {
	switch op {
	case OpNot:
		if x.Op == OpNot {
			return x.Args[0]
		}
	case OpAnd, OpOr:
		if y.Op == OpConst && y.is(1) == (op == OpOr) {
			return y
		} else if y.Op == OpConst || x == y {
			return x
		}
	default:
		if x.Type == IntType {
			return compareSpans(op, x, y)
		}
		if i, j := b.asInt(x), b.asInt(y); i != nil && j != nil {
			return b.pure(op, BoolType, i, j)
		}
	}
	return nil
}

func compareSpans(op Op, x, y *Node) *Node {
	i, j := x.span, y.span
	switch {
	case x == y:
		return B(op != OpLess).n
	case i.hi < j.lo, op == OpLessEq && i.hi == j.lo:
		return B(op != OpEqual).n
	case i.lo > j.hi, op == OpLess && i.lo == j.hi:
		return B(false).n
	}
	return nil
}

// spanOf bounds an integer operation by the bounds of its arguments.
func spanOf(n *Node) span {
	i, j := n.Args[0].span, n.Args[len(n.Args)-1].span
	var s span
	switch n.Op {
	case OpAdd:
		s = span{i.lo + j.lo, i.hi + j.hi}
	case OpSub:
		s = span{i.lo - j.hi, i.hi - j.lo}
	case OpMul:
		s = span{min(i.lo*j.lo, i.lo*j.hi, i.hi*j.lo, i.hi*j.hi), max(i.lo*j.lo, i.lo*j.hi, i.hi*j.lo, i.hi*j.hi)}
	case OpDiv:
		least, most := max(j.lo, 1), max(j.hi, 1)
		s = span{min(i.lo/least, i.lo/most), max(i.hi/least, i.hi/most)}
	case OpMin:
		s = span{min(i.lo, j.lo), min(i.hi, j.hi)}
	case OpMax:
		s = span{max(i.lo, j.lo), max(i.hi, j.hi)}
	case OpSelect:
		s = span{min(n.Args[1].span.lo, j.lo), max(n.Args[1].span.hi, j.hi)}
	default:
		return anyInt
	}
	if s.lo < anyInt.lo || s.hi > anyInt.hi {
		return anyInt
	}
	return s
}
