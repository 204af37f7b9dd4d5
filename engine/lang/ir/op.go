package ir

// Op is what a Node does.
type Op uint8

// Operations up to OpSelect depend on their Args alone and cannot fail.
const (
	OpConst Op = iota // Value

	OpAdd // floats or integers, by Type
	OpSub
	OpMul
	OpMin
	OpMax
	OpDiv // integers round towards zero, and a divisor below 1 counts as 1
	OpNeg
	OpAbs
	OpSqrt
	OpFloor
	OpCeil
	OpTrunc
	OpRound
	OpExp
	OpLog
	OpLog1p
	OpStrongMul // a product that is 0 when Args[0] is, whatever Args[1] is
	OpSoftplus  // of Args[0], given Args[1] = exp(-|Args[0]|)
	OpLogistic  // likewise
	OpSin
	OpCos

	OpLess // floats or integers, by the Type of Args
	OpLessEq
	OpEqual
	OpAnd
	OpOr
	OpNot
	OpToFloat
	OpToInt
	OpSelect // Args[1] if Args[0], else Args[2]

	OpLen    // of the parameter Array in this run
	OpGet    // Var
	OpLoad   // Array[Args[0]]
	OpCall   // Call, with scalar Args
	OpPop    // from the tape
	OpSet    // Var = Args[0]
	OpInc    // Var += Args[0]; each adding form follows its plain one
	OpStore  // Array[Args[0]] = Args[1]
	OpAddAt  // Array[Args[0]] += Args[1]
	OpPush   // Args[0] on to the tape
	OpIf     // Body if Args[0], otherwise Else
	OpReturn // ends the run with the result Args[0]
	OpSpend  // takes Args[0] from the budget; Body runs, and fails, when there is too little left. Value is 1 in a Loop

	// OpFor runs Body for Args[0] <= i < Args[1]; the node's own value is i. If Var is set, the loop ends after a
	// pass that leaves it non-zero. A Paired loop takes passes two at a time: each OpInc adds the first and the
	// second of a pair to two sums of its own, which are added together and then to Var before any odd last pass.
	OpFor
)

func (op Op) pure() bool { return op <= OpSelect }
