package ir

import "slices"

// usage says where a place is used. Positions are node numbers, which follow the order of the text.
type usage struct {
	first           *Node
	last, lastWrite int
	read, varied    bool
	// home, if set, is a block that holds every use and overwrites the whole place before reading it, so that
	// nothing is carried from one run of the block to the next.
	home *Block
}

// activity says which parts of a finished program carry a derivative.
type activity struct {
	varied []bool // by node: its value moves with the input
	uses   map[place]*usage
}

func analyse(p *Program, wrt *Array) *activity {
	a := &activity{varied: make([]bool, p.Size), uses: map[place]*usage{}}
	p.Body.walk(func(n *Node) {
		n.reads(func(at place) { a.use(at, n).read = true })
		n.writes(func(at place) { a.use(at, n).lastWrite = n.ID })
	})
	for at, u := range a.uses {
		u.varied = at == wrt
		if home := definedIn(at, u.first); home != nil && u.last <= home.lastID() {
			u.home = home
		}
	}
	for changed := true; changed; {
		changed = false
		p.Body.walk(func(n *Node) {
			if !a.varied[n.ID] && a.varies(n) {
				a.varied[n.ID], changed = true, true
				n.writes(func(at place) { a.uses[at].varied = true })
			}
		})
	}
	return a
}

func (a *activity) use(at place, n *Node) *usage {
	if a.uses[at] == nil {
		a.uses[at] = &usage{first: n, lastWrite: -1}
	}
	a.uses[at].last = n.ID
	return a.uses[at]
}

func (a *activity) moves(n *Node) bool { return n.Op != OpConst && a.varied[n.ID] }

// active says whether a place needs an adjoint.
func (a *activity) active(at place) bool {
	u := a.uses[at]
	return u != nil && u.varied && u.read
}

func (a *activity) varies(n *Node) bool {
	switch {
	case n.Type == IntType, n.Type == BoolType, n.Op >= OpFloor && n.Op <= OpRound, n.Op >= OpPush:
		return false
	case n.Op == OpCall && (n.Call.Host.Impure || n.Call.Host.Flat):
		return false
	}
	varies := slices.ContainsFunc(n.Args, a.moves)
	n.reads(func(at place) { varies = varies || a.uses[at].varied })
	return varies
}

// definedIn gives the block in which first, or the loop around it, overwrites the whole of a place.
func definedIn(at place, first *Node) *Block {
	array, _ := at.(*Array)
	switch loop := first.block.owner; {
	case first.Op == OpSet, first.Op == OpCall && slices.Contains(first.Call.Out, array):
		return first.block
	case first.Op == OpStore && first.Args[0] == loop && loop.Var == nil &&
		loop.Args[0].is(0) && loop.Args[1].is(float64(array.Len)) && ownElement(loop, array):
		return loop.container()
	}
	return nil
}

// ownElement says whether each pass of a loop touches one element of an array, which no other pass touches.
func ownElement(loop *Node, array *Array) bool {
	var index *Node
	own := true
	loop.Body.walk(func(n *Node) {
		if n.Array == array && n.Op != OpLen {
			own = own && (index == n.Args[0] || index == nil && adjacent(n.Args[0], loop))
			index = n.Args[0]
		} else if n.Op == OpCall && (slices.Contains(n.Call.In, array) || slices.Contains(n.Call.Out, array)) {
			own = false
		}
	})
	return own
}

func (block *Block) lastID() int {
	if block == nil || len(block.Nodes) == 0 {
		return -1
	}
	n := block.Nodes[len(block.Nodes)-1]
	return max(n.ID, n.Body.lastID(), n.Else.lastID())
}

func (a *activity) localTo(statement *Node, at place) bool {
	for block := a.uses[at].home; block != nil; block = block.parent {
		if block.owner == statement {
			return true
		}
	}
	return false
}

// selfContained says whether a loop or branch passes derivatives on through terms alone, and reads nothing that is
// overwritten later. Each run of its body can then be differentiated at once, with nothing recorded.
func (a *activity) selfContained(statement *Node) bool {
	contained := true
	check := func(at place) {
		if a.active(at) && a.uses[at].lastWrite >= statement.ID && !a.localTo(statement, at) {
			contained = false
		}
	}
	visit := func(n *Node) {
		n.reads(check)
		n.writes(check)
	}
	statement.Body.walk(visit)
	statement.Else.walk(visit)
	return contained
}

// unordered says whether the passes of a loop can be differentiated in any order.
func (a *activity) unordered(loop *Node) bool {
	written, observed := map[place]bool{}, map[place]bool{}
	loop.Body.walk(func(n *Node) {
		n.reads(func(at place) { observed[at] = true })
		n.writes(func(at place) {
			written[at] = true
			observed[at] = observed[at] || n.Op != OpInc && n.Op != OpAddAt
		})
	})
	for at := range written {
		if !observed[at] || !a.active(at) || a.localTo(loop, at) {
			continue
		}
		if array, ok := at.(*Array); !ok || !ownElement(loop, array) {
			return false
		}
	}
	return true
}
