package ir

import "math"

// operation identifies what a node computes.
type operation struct {
	op     Op
	args   [4]operand
	detail any // the host, or the version of the array
}

// operand identifies a value: a node by its number, or a constant by its bits.
type operand struct{ kind, bits uint64 }

func operandOf(n *Node) operand {
	if n.Op == OpConst {
		return operand{uint64(n.Type), math.Float64bits(n.Value)}
	}
	return operand{bits: uint64(n.ID) + 1}
}

func operationOf(op Op, args []*Node, detail any) operation {
	key := operation{op: op, detail: detail}
	for k, arg := range args {
		key.args[k] = operandOf(arg)
	}
	return key
}

func (n *Node) visible() bool { return n != nil && (n.block == nil || !n.block.closed) }

func (b *Builder) number(n *Node) *Node {
	for _, arg := range n.Args {
		if b.merged != nil && !arg.visible() {
			panic("ir: a value is missing, or used outside the body that built it")
		}
	}
	n.ID = b.size
	b.size++
	return n
}

func (b *Builder) emit(n *Node) *Node { return b.emitIn(b.block, n) }

func (b *Builder) emitIn(block *Block, n *Node) *Node {
	n.block = block
	block.Nodes = append(block.Nodes, b.number(n))
	return n
}

func (b *Builder) pure(op Op, t Type, args ...*Node) *Node {
	n := &Node{Op: op, Type: t, Args: args}
	if t == IntType {
		n.span = spanOf(n)
	}
	if simpler := b.simplify(n); simpler != nil {
		return simpler
	}
	return b.shared(n, nil)
}

// shared gives an earlier node that computes the same as n, or else places n outside as many loops as it can.
func (b *Builder) shared(n *Node, detail any) *Node {
	if b.merged == nil {
		return b.emit(n)
	}
	if len(n.Args) > len(operation{}.args) {
		return b.emitIn(b.home(n, detail), n)
	}
	key := operationOf(n.Op, n.Args, detail)
	if earlier := b.merged[key]; earlier.visible() {
		return earlier
	}
	b.merged[key] = n
	return b.emitIn(b.home(n, detail), n)
}

// home is the block around the outermost loop that n does not depend on.
func (b *Builder) home(n *Node, detail any) *Block {
	if n.Op == OpLoad && !n.Safe {
		return b.block
	}
	floor := 0
	if v, ok := detail.(*version); ok {
		floor = v.block.depth
	}
	for _, arg := range n.Args {
		if arg.block != nil {
			floor = max(floor, arg.block.depth)
		}
	}
	home := b.block
	for block := b.block; block.depth > floor; block = block.parent {
		if block.owner.Op == OpFor {
			home = block.parent
		} else if n.Op == OpCall {
			break
		}
	}
	return home
}
