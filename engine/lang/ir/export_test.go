package ir

// FinishPlain gives the program as it was built.
func (b *Builder) FinishPlain() *Program {
	b.closeTo(b.root)
	p := &Program{Body: b.root, Params: b.params, Total: b.total}
	p.index()
	p.Body.walk(func(n *Node) { n.Paired = false })
	return p
}
