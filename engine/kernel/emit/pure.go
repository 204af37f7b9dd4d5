package emit

import "montelab/internal/engine/lang/ir"

var floatInstructions = [...]twin{
	ir.OpAdd: add, ir.OpSub: sub, ir.OpMul: mul, ir.OpMin: least, ir.OpMax: most, ir.OpDiv: div,
	ir.OpNeg: neg, ir.OpAbs: abs, ir.OpSqrt: sqrt, ir.OpFloor: floor, ir.OpCeil: ceil, ir.OpTrunc: trunc, ir.OpRound: nearest,
	ir.OpLess: less, ir.OpLessEq: lessEq, ir.OpEqual: equal, ir.OpAnd: and, ir.OpOr: or, ir.OpNot: not,
}

var intInstructions = [...]opcode{
	ir.OpAdd: i32Add, ir.OpSub: i32Sub, ir.OpMul: i32Mul, ir.OpLess: i32Less, ir.OpLessEq: i32LessEq, ir.OpEqual: i32Eq,
	ir.OpToFloat: f64Convert,
}

// onIntegers says whether an operation takes or gives an integer. Those work on one lane at a time.
func onIntegers(n *ir.Node) bool { return n.Type == ir.IntType || n.Args[0].Type == ir.IntType }

// pure computes an operation from its arguments, which must be cheap to repeat.
func (w *writer) pure(n *ir.Node, args []code) code {
	if onIntegers(n) {
		return pureInt(n.Op, args)
	}
	x, y := args[0], args[len(args)-1]
	switch n.Op {
	case ir.OpExp:
		return w.exp(x)
	case ir.OpLog:
		return w.log(x, nil)
	case ir.OpLog1p:
		return w.log1p(x)
	case ir.OpSoftplus:
		return w.softplus(x, y)
	case ir.OpLogistic:
		return w.logistic(x, y)
	case ir.OpSin, ir.OpCos:
		return w.wave(x, int(n.Op-ir.OpSin))
	case ir.OpStrongMul:
		return w.zeroIf(w.do(equal, x, w.number(0)), w.do(mul, x, y))
	case ir.OpSelect:
		if w.wide || n.Type != ir.FloatType {
			return w.choose(x, args[1], y)
		}
		// Browsers select between floats with a branch, and between lanes without one.
		return f64x2ExtractLane.of(v128Bitselect.of(f64x2Splat.of(args[1]), f64x2Splat.of(y), i64x2Splat.of(mask(x)))).with(0)
	default:
		return w.do(floatInstructions[n.Op], args...)
	}
}

func pureInt(op ir.Op, args []code) code {
	i, j := args[0], args[len(args)-1]
	switch op {
	case ir.OpMin:
		return opSelect.of(i, j, i32Less.of(i, j))
	case ir.OpMax:
		return opSelect.of(j, i, i32Less.of(i, j))
	case ir.OpDiv:
		return i32Div.of(i, pureInt(ir.OpMax, []code{j, integer(1)}))
	case ir.OpSelect:
		return opSelect.of(args[1], j, i)
	case ir.OpToInt:
		return join(i, i32Saturate)
	default:
		return intInstructions[op].of(args...)
	}
}
