package ir

// pair decides whether a loop can take its passes two at a time, and marks its adjacent accesses. The passes must
// be independent but for their sums, and every early exit must come before the first store.
func pair(loop *Node) bool {
	if loop.Var != nil || loop.span.hi-loop.span.lo < unrolledPasses {
		return false
	}
	accesses, stored := map[*Array][]*Node{}, false
	for _, n := range loop.Body.Nodes {
		switch {
		case n.Op == OpLoad, n.Op == OpStore, n.Op == OpAddAt:
			n.Adjacent = adjacent(n.Args[0], loop)
			accesses[n.Array] = append(accesses[n.Array], n)
			stored = stored || n.Op != OpLoad
		case n.Op.pure(), n.Op == OpInc, !stored && n.isExit():
		default:
			return false
		}
	}
	for _, nodes := range accesses {
		if !independent(nodes) && !scatter(nodes) {
			return false
		}
	}
	return true
}

// isExit says whether n is a branch that does nothing but end the run.
func (n *Node) isExit() bool {
	if n.Op != OpIf || len(n.Else.Nodes) > 0 || !n.Body.returns() {
		return false
	}
	for _, inner := range n.Body.Nodes {
		if !inner.Op.pure() && inner.Op != OpLoad && inner.Op != OpCall && inner.Op != OpReturn {
			return false
		}
	}
	return true
}

// adjacent says whether index is the loop's counter plus something that the loop does not change.
func adjacent(index, loop *Node) bool {
	switch {
	case index == loop:
		return true
	case index.block != loop.Body || index.Op != OpAdd && index.Op != OpSub:
		return false
	case index.Args[1].block != loop.Body:
		return adjacent(index.Args[0], loop)
	}
	return index.Op == OpAdd && index.Args[0].block != loop.Body && adjacent(index.Args[1], loop)
}

// independent says whether the accesses to one array give the same result when two passes are interleaved.
func independent(accesses []*Node) bool {
	for _, write := range accesses {
		if write.Op == OpLoad {
			continue
		}
		for _, other := range accesses {
			i, j := write.Args[0], other.Args[0]
			if apart := i.span.hi < j.span.lo || j.span.hi < i.span.lo; !apart && !(i == j && write.Adjacent) {
				return false
			}
		}
	}
	return true
}

// scatter has the writes to an array done one element at a time, in their own order. It fails if the loop reads it.
func scatter(accesses []*Node) bool {
	for _, n := range accesses {
		if n.Adjacent = false; n.Op == OpLoad {
			return false
		}
	}
	return true
}
