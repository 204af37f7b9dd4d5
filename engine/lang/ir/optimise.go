package ir

import "slices"

// Loops with at most this many passes, and nodes in all their passes, are written out.
const unrolledPasses, unrolledNodes = 4, 200

// finish optimises the program. Each round works on what the dead code of the one before was hiding.
func (b *Builder) finish(gradient *Array) *Program {
	b.closeTo(b.root)
	findSums(b)
	b = rebuild(b, nil)
	tables := tabulate(b)
	if b = rebuild(b, tables); len(tables) > 0 {
		b = rebuild(b, nil)
	}
	p := &Program{Body: b.root, Params: b.params, Total: b.total, Gradient: gradient}
	p.index()
	return p
}

// walk visits every node, each before those in its bodies.
func (block *Block) walk(visit func(n *Node)) {
	if block == nil {
		return
	}
	for _, n := range block.Nodes {
		visit(n)
		n.Body.walk(visit)
		n.Else.walk(visit)
	}
}

// place is a *Variable or an *Array.
type place any

func (n *Node) writes(visit func(p place)) {
	switch n.Op {
	case OpSet, OpInc:
		visit(n.Var)
	case OpStore, OpAddAt:
		visit(n.Array)
	case OpCall:
		for _, a := range n.Call.Out {
			visit(a)
		}
	default:
	}
}

func (n *Node) reads(visit func(p place)) {
	switch {
	case n.Op == OpGet, n.Op == OpFor && n.Var != nil:
		visit(n.Var)
	case n.Op == OpLoad:
		visit(n.Array)
	case n.Op == OpCall:
		for _, a := range n.Call.In {
			visit(a)
		}
	}
}

// index numbers the nodes and lists what the program uses.
func (p *Program) index() {
	seen := map[place]bool{}
	for _, param := range p.Params {
		seen[param] = true
	}
	list := func(at place) {
		if seen[at] {
			return
		}
		seen[at] = true
		switch at := at.(type) {
		case *Array:
			p.Arrays = append(p.Arrays, at)
		case *Variable:
			at.ID = len(p.Variables)
			p.Variables = append(p.Variables, at)
		}
	}
	list(p.Total)
	p.Body.walk(func(n *Node) {
		n.ID = p.Size
		p.Size++
		n.reads(list)
		n.writes(list)
		p.Measures = p.Measures || n.Array != nil && !n.Safe && p.isParam(n.Array)
		n.Paired = n.Op == OpFor && pair(n)
		if n.Op == OpCall {
			p.Calls = append(p.Calls, n)
			p.Measures = p.Measures || slices.ContainsFunc(n.Call.arrays(), p.isParam)
		}
	})
}
