package terms

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/ir"
)

// bound works out Low, High and Whole from those of the arguments.
func (n *Node) bound() {
	n.Low, n.High = math.NaN(), math.NaN()
	switch {
	case n.isTruth():
		n.Low, n.High, n.Whole = 0, 1, true
	case n.Op == ir.OpSelect || n.Op == OpPick:
		n.Low, n.High, n.Whole = math.Inf(1), math.Inf(-1), true
		for _, option := range n.Args[1:] {
			n.Low, n.High, n.Whole = min(n.Low, option.Low), max(n.High, option.High), n.Whole && option.Whole
		}
	case n.Calls("pow") && n.Args[0].Low > 0 && n.Args[0].finite() && n.Args[1].finite():
		n.Low, n.High = math.SmallestNonzeroFloat64, math.MaxFloat64
	case n.Op < ir.OpLess:
		n.boundArithmetic(n.Args[0], n.Args[len(n.Args)-1])
	}
}

func (n *Node) boundArithmetic(x, y *Node) {
	rounds := n.Op >= ir.OpFloor && n.Op <= ir.OpRound
	n.Whole = rounds || x.Whole && y.Whole && (n.Op <= ir.OpMax || n.Op == ir.OpNeg || n.Op == ir.OpAbs)
	if !x.finite() || !y.finite() || n.Op == ir.OpDiv && y.Low <= 0 && y.High >= 0 {
		return
	}
	n.Low, n.High = n.extremes(x, y)
	if math.IsNaN(n.Low+n.High) && !(n.Low < n.High) {
		n.Low, n.High = math.NaN(), math.NaN()
		return
	}
	if n.Op != ir.OpLog && n.Op != ir.OpLog1p { // their infinities are real
		n.Low, n.High = max(n.Low, -math.MaxFloat64), min(n.High, math.MaxFloat64)
	}
	scales := n.Op == ir.OpMul || n.Op == ir.OpDiv
	if scales && x.Low > 0 && y.Low > 0 || n.Op == ir.OpExp {
		n.Low = max(n.Low, math.SmallestNonzeroFloat64)
	}
}

func (n *Node) extremes(x, y *Node) (low, high float64) {
	switch n.Op {
	case ir.OpSin, ir.OpCos:
		return -1, 1
	case ir.OpLogistic:
		return 0, 1
	case ir.OpSoftplus:
		return 0, math.MaxFloat64
	default:
	}
	// Each of the rest is monotone in each argument, on either side of zero.
	var corners [4]float64
	if x == y {
		for k, at := range [4]float64{x.Low, x.High, min(max(0, x.Low), x.High), x.High} {
			corners[k] = ir.Apply(n.Op, at, at)
		}
	} else {
		for k, at := range [4][2]float64{{x.Low, y.Low}, {x.Low, y.High}, {x.High, y.Low}, {x.High, y.High}} {
			corners[k] = ir.Apply(n.Op, at[0], at[1])
		}
	}
	return slices.Min(corners[:]), slices.Max(corners[:])
}
