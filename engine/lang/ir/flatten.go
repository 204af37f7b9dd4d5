package ir

// A branch in a loop is flattened by computing both sides and selecting, so that the loop can be paired.

// maxSpeculated bounds the work on the branches of a flattened loop, in which a costly operation counts as 10.
const maxSpeculated = 100

// flattens says whether nothing but a few small branches keeps a loop from being a straight line.
func (n *Node) flattens() bool {
	work := 0
	return n.Var == nil && n.passes() > unrolledPasses && straight(n.Body, false, &work) && work <= maxSpeculated
}

func straight(block *Block, speculated bool, work *int) bool {
	for _, n := range block.Nodes {
		switch {
		case n.isExit():
		case n.Op == OpIf:
			if !straight(n.Body, true, work) || !straight(n.Else, true, work) {
				return false
			}
		case n.Op.pure(), n.Op == OpGet, n.Op == OpSet, n.Op == OpInc, n.Op == OpLoad && n.Safe:
		case speculated || n.Array == nil:
			return false
		}
		if speculated && n.costly() {
			*work += 10
		} else if speculated {
			*work++
		}
	}
	return true
}

// flatten builds both sides of a branch, each with its writes conditional.
func (r *rebuilder) flatten(n, condition *Node) {
	around := r.predicate
	defer func() { r.predicate = around }()
	taken := r.And(around, Bool{condition})
	if n.isExit() {
		r.predicate = Bool{}
		r.branch(n, taken.n)
		return
	}
	r.predicate = taken
	r.replay(n.Body)
	r.predicate = r.And(around, r.Not(Bool{condition}))
	r.replay(n.Else)
}

// predicated gives what an OpSet or an OpInc must write to have an effect only on the side that is taken.
func (r *rebuilder) predicated(n, x *Node) *Node {
	if !r.predicate.Valid() || r.predicate.n.is(1) {
		return x
	}
	otherwise := F(0).n
	if n.Op == OpSet {
		otherwise = r.read(&Node{Op: OpGet, Type: n.Var.Type, Var: n.Var, span: anyInt})
	}
	return r.pure(OpSelect, n.Var.Type, r.predicate.n, x, otherwise)
}
