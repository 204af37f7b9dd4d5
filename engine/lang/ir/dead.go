package ir

import "slices"

// liveness finds the nodes that the result, the lasting arrays and the effects of a program depend on.
type liveness struct {
	live    []bool
	writers map[place][]*Node // of the places that are not yet known to be read
	pending []*Node
}

func removeDead(b *Builder) {
	l := liveness{live: make([]bool, b.size), writers: map[place][]*Node{}}
	b.root.walk(func(n *Node) {
		n.writes(func(p place) {
			if a, ok := p.(*Array); ok && !a.Scratch {
				l.mark(n)
			}
			l.writers[p] = append(l.writers[p], n)
		})
		if n.hasEffect() {
			l.mark(n)
		}
	})
	l.need(b.total)
	l.charge(b.root)
	for len(l.pending) > 0 {
		n := l.pending[len(l.pending)-1]
		l.pending = l.pending[:len(l.pending)-1]
		l.spread(n)
	}
	l.sweep(b.root)
}

func (n *Node) hasEffect() bool {
	if owner := n.block.owner; owner != nil && owner.Op == OpSpend {
		return false // a charge does not keep alive the loop that it is in
	}
	return n.Op == OpReturn || n.Op == OpPush || n.Op == OpPop ||
		n.Op == OpCall && n.Call.Host.Impure || n.Op == OpSpend && n.Value == 1
}

func (l *liveness) mark(n *Node) {
	if n != nil && n.Op != OpConst && !l.live[n.ID] {
		l.live[n.ID] = true
		l.pending = append(l.pending, n)
	}
}

func (l *liveness) need(p place) {
	for _, writer := range l.writers[p] {
		l.mark(writer)
	}
	delete(l.writers, p)
}

func (l *liveness) spread(n *Node) {
	for _, arg := range n.Args {
		l.mark(arg)
	}
	n.reads(l.need)
	l.mark(n.container().owner)
	if n.Op == OpSpend {
		n.Body.walk(l.mark)
	}
	l.charge(n.Body)
	l.charge(n.Else)
}

// container is the block that lists n. For a loop, that is not where its value is visible.
func (n *Node) container() *Block {
	if n.Op == OpFor {
		return n.Body.parent
	}
	return n.block
}

func (l *liveness) charge(block *Block) {
	if block == nil {
		return
	}
	for _, n := range block.Nodes {
		if n.Op == OpSpend {
			l.mark(n)
		}
	}
}

func (l *liveness) sweep(block *Block) {
	if block == nil {
		return
	}
	block.Nodes = slices.DeleteFunc(block.Nodes, func(n *Node) bool { return !l.live[n.ID] })
	for _, n := range block.Nodes {
		l.sweep(n.Body)
		l.sweep(n.Else)
	}
}
