package terms

import (
	"math"

	"montelab/internal/engine/lang/ir"
)

// simplify gives a plainer node with the value of an operation, or nil.
func (g *Graph) simplify(op ir.Op, args []*Node) *Node {
	x, y := args[0], args[len(args)-1]
	switch {
	case op == ir.OpSelect:
		return g.simplifySelect(x, args[1], y)
	case x.IsConst() && y.IsConst():
		return g.Const(ir.Apply(op, x.Value, y.Value))
	case op >= ir.OpAnd && op <= ir.OpNot:
		return simplifyLogic(op, x, y)
	case x.isSwitch() && (y.IsConst() || x == y):
		return g.intoSwitch(op, x, func(side float64) float64 {
			if x == y {
				return ir.Apply(op, side, side)
			}
			return ir.Apply(op, side, y.Value)
		})
	case y.isSwitch() && x.IsConst():
		return g.intoSwitch(op, y, func(side float64) float64 { return ir.Apply(op, x.Value, side) })
	case op >= ir.OpLess:
		return g.compare(op, x, y)
	case len(args) == 1:
		return simplifyUnary(op, x)
	}
	return g.simplifyArithmetic(op, x, y)
}

// isSwitch reports whether the node chooses between two constants, as an indicator does.
func (n *Node) isSwitch() bool {
	return n.Op == ir.OpSelect && n.Args[1].IsConst() && n.Args[2].IsConst()
}

func (g *Graph) intoSwitch(op ir.Op, n *Node, f func(side float64) float64) *Node {
	c, x, y := n.Args[0], g.Const(f(n.Args[1].Value)), g.Const(f(n.Args[2].Value))
	if op >= ir.OpLess {
		return g.selectTruth(c, x, y)
	}
	return g.Select(c, x, y)
}

func (g *Graph) selectTruth(c, x, y *Node) *Node {
	if x == y {
		return x
	}
	return g.Apply(ir.OpOr, g.And(c, x), g.And(g.Not(c), y))
}

func (g *Graph) simplifySelect(c, x, y *Node) *Node {
	switch {
	case c.Is(0), x == y:
		return y
	case c.IsConst():
		return x
	case c.Op == ir.OpNot:
		return g.Select(c.Args[0], y, x)
	case x.isTruth() || y.isTruth():
		return g.selectTruth(c, x, y)
	case x.Op == ir.OpSelect && x.Args[0] == c:
		return g.Select(c, x.Args[1], y)
	case y.Op == ir.OpSelect && y.Args[0] == c:
		return g.Select(c, x, y.Args[2])
	}
	return nil
}

func simplifyLogic(op ir.Op, x, y *Node) *Node {
	if op == ir.OpNot {
		if x.Op == ir.OpNot {
			return x.Args[0]
		}
		return nil
	}
	if x.IsConst() {
		x, y = y, x
	}
	switch {
	case y.IsConst() && y.Is(0) == (op == ir.OpAnd):
		return y
	case y.IsConst(), x == y:
		return x
	}
	return nil
}

func (g *Graph) compare(op ir.Op, x, y *Node) *Node {
	switch {
	case x.Low > y.High, op == ir.OpLess && x.Low >= y.High, op == ir.OpEqual && x.High < y.Low:
		return g.Const(0)
	case x.High < y.Low, op == ir.OpLessEq && x.High <= y.Low, op != ir.OpLess && x == y && !math.IsNaN(x.Low):
		return g.Const(1)
	}
	return nil
}

func simplifyUnary(op ir.Op, x *Node) *Node {
	switch {
	case op == ir.OpAbs && x.Low >= 0, op >= ir.OpFloor && op <= ir.OpRound && x.Whole:
		return x
	case op == ir.OpNeg && x.Op == ir.OpNeg, op == ir.OpLog && x.Op == ir.OpExp:
		return x.Args[0]
	}
	return nil
}

func (n *Node) finite() bool { return n.Low >= -math.MaxFloat64 && n.High <= math.MaxFloat64 }

//nolint:cyclop,gocyclo // one case per identity
func (g *Graph) simplifyArithmetic(op ir.Op, x, y *Node) *Node {
	product := op == ir.OpMul || op == ir.OpStrongMul
	switch {
	case (op == ir.OpAdd || op == ir.OpSub) && y.Is(0), (product || op == ir.OpDiv) && y.Is(1),
		op == ir.OpMin && x.High <= y.Low, op == ir.OpMax && x.Low >= y.High,
		product && x.Is(0) && (y.finite() || op == ir.OpStrongMul):
		return x
	case op == ir.OpAdd && x.Is(0), product && x.Is(1), product && y.Is(0) && x.finite(),
		op == ir.OpMin && y.High <= x.Low, op == ir.OpMax && y.Low >= x.High:
		return y
	case op == ir.OpStrongMul && (x.Low > 0 || x.High < 0 || y.finite()):
		return g.Apply(ir.OpMul, x, y)
	}
	return nil
}
