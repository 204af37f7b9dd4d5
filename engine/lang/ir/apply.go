package ir

// Apply computes an operation on floats or truth values that comes before OpSelect. An operation of one argument
// ignores y. Truth values are 0 and 1.
func Apply(op Op, x, y float64) float64 {
	if op >= OpLess && op <= OpNot {
		return apply(op, BoolType, x, y)
	}
	return applyFloat(op, x, y)
}

// Operate builds an operation on floats that comes before OpLess.
func (b *Builder) Operate(op Op, args ...Float) Float {
	nodes := make([]*Node, len(args))
	for k, arg := range args {
		nodes[k] = arg.n
	}
	return Float{b.pure(op, FloatType, nodes...)}
}
