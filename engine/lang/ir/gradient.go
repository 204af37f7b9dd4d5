package ir

import "slices"

// Gradient gives a program with the result of p, up to the order of its sums, that also sets grad to the derivative
// of that result by the array wrt. It takes grad as one more parameter after those of p. The program p must not
// write to wrt, and must not itself be a gradient.
//
// The method is reverse-mode differentiation by transforming the program: a forward sweep repeats p, and a reverse
// sweep carries adjoints back through it (Griewank and Walther 2008, Evaluating Derivatives, chapter 6).
func Gradient(p *Program, wrt, grad *Array) *Program {
	d := &differentiator{
		Builder: NewBuilder(append(slices.Clone(p.Params), grad)...), activity: analyse(p, wrt),
		copies: make([]*Node, p.Size), stages: map[*Block]*stage{}, ends: map[*Node]*Node{}, recalled: map[*Node]*Node{},
		gathered: map[*Node]Var{}, shadows: map[*Array]*Array{wrt: grad}, finite: map[*Array]bool{},
	}
	d.merged = nil
	for _, v := range p.Variables {
		d.variables = append(d.variables, &Variable{Type: v.Type})
		d.shadowVars = append(d.shadowVars, Var{&Variable{Type: FloatType}})
	}
	d.variables[p.Total.ID] = d.total
	d.clear(grad)
	for _, a := range slices.Concat(p.Params, p.Arrays) {
		if a != wrt && d.active(a) {
			d.shadows[a] = NewScratch("the adjoint of "+a.Name, a.Len)
			d.clear(d.shadows[a])
		}
	}
	d.complete(p.Body)
	return d.finish(grad)
}

// differentiator builds the gradient of a program. Its tables are keyed by the parts of that program.
type differentiator struct {
	*Builder
	*activity
	copies    []*Node // in the forward sweep
	variables []*Variable
	stages    map[*Block]*stage
	current   *stage          // the one being reversed
	ends      map[*Node]*Node // where a loop that can break stopped
	recalled  map[*Node]*Node // values as the reverse sweep sees them
	kept      int             // elements of the arrays that hold values for the reverse sweep

	gathered   map[*Node]Var // the part of a value's adjoint that comes from nested bodies
	shadowVars []Var
	shadows    map[*Array]*Array
	finite     map[*Array]bool
}

// stage is a block with its two sweeps.
type stage struct {
	source, forward, reverse *Block
	parent                   *stage
	// direct is set when the reverse sweep follows in the same block, and so sees the forward values.
	direct bool
	taped  bool    // it or a body in it uses the tape
	pops   []*Node // to go at the start of the reverse sweep, last first

	adjoints map[*Node]Float // contributions made in this block
	outer    []*Node         // those among them that are defined outside it
}

func (d *differentiator) clear(a *Array) { d.loop(I(0), I(a.Len), func(i Int) { d.Store(a, i, F(0)) }) }

// complete builds both sweeps of a block, one after the other.
func (d *differentiator) complete(block *Block) {
	d.forward(block, true)
	d.backward(block)
}

func (d *differentiator) copyOf(n *Node) *Node {
	if n.Op == OpConst {
		return n
	}
	return d.copies[n.ID]
}

func (d *differentiator) forward(block *Block, direct bool) {
	s := &stage{source: block, forward: d.block, parent: d.stages[block.parent], direct: direct}
	d.stages[block] = s
	for _, n := range block.Nodes {
		c := n.with(n.mapArgs(d.copyOf))
		if n.Var != nil {
			c.Var = d.variables[n.Var.ID]
		}
		d.copies[n.ID] = c
		if n.Body != nil {
			d.forwardBodies(n, c, direct && d.selfContained(n))
			continue
		}
		d.emit(c)
		if n.Op == OpCall && d.moves(n) {
			d.recordArrays(n)
		}
	}
}

func (d *differentiator) forwardBodies(n, c *Node, contained bool) {
	sweep := func(block *Block) {
		if d.forward(block, contained); contained {
			d.backward(block)
		}
	}
	var end IntVar
	if n.Op == OpFor && n.Var != nil && !contained {
		end = d.NewIntVar(Int{c.Args[0]})
	}
	c.Body = d.body(c, &scope{}, func() {
		if n.Op == OpFor {
			d.number(c).block = d.block
		}
		if end.v != nil {
			d.SetInt(end, d.AddInt(Int{c}, I(1)))
		}
		sweep(n.Body)
	})
	if n.Else != nil {
		c.Else = d.body(c, &scope{}, func() { sweep(n.Else) })
	}
	if n.Op != OpFor {
		d.emit(c)
		return
	}
	d.block.Nodes = append(d.block.Nodes, c)
	for block := d.block; block != nil; block = block.parent {
		block.loops = true
	}
	if end.v != nil {
		d.ends[n] = d.GetInt(end).n
	}
}

// backward builds the reverse sweep of a block.
func (d *differentiator) backward(block *Block) {
	if block.returns() {
		return
	}
	s, around := d.stages[block], d.current
	s.reverse, s.adjoints, d.current = d.block, map[*Node]Float{}, s
	for _, n := range slices.Backward(block.Nodes) {
		d.reverse(n)
	}
	for _, n := range s.outer {
		if d.gathered[n].v == nil {
			d.gathered[n] = Var{&Variable{Type: FloatType}}
		}
		d.Inc(d.gathered[n], s.adjoints[n])
	}
	slices.Reverse(s.pops)
	s.reverse.Nodes = slices.Insert(s.reverse.Nodes, 0, s.pops...)
	d.current = around
}

// credit adds to the adjoint of n, if it has one, what amount builds.
func (d *differentiator) credit(n *Node, amount func() Float) {
	if !d.moves(n) {
		return
	}
	s, x := d.current, amount()
	if earlier, ok := s.adjoints[n]; ok {
		x = d.Add(earlier, x)
	} else if n.block != s.source {
		s.outer = append(s.outer, n)
	}
	s.adjoints[n] = x
}

// adjoint gives the finished adjoint of n, or the zero Float if the result does not depend on n.
func (d *differentiator) adjoint(n *Node) Float {
	sum := d.current.adjoints[n]
	v, ok := d.gathered[n]
	if !ok {
		return sum
	}
	nested := d.take(v)
	if sum.Valid() {
		return d.Add(sum, nested)
	}
	return nested
}

func (d *differentiator) take(v Var) Float {
	x := d.Get(v)
	d.Set(v, F(0))
	return x
}

func (d *differentiator) reverse(n *Node) {
	switch n.Op {
	case OpSet, OpInc, OpStore, OpAddAt:
		d.reverseWrite(n)
	case OpCall:
		d.reverseCall(n)
	case OpIf:
		if !d.stages[n.Body].direct {
			d.If(Bool{d.recall(n.Args[0])}, func() { d.backward(n.Body) }, func() { d.backward(n.Else) })
		}
	case OpFor:
		if !d.stages[n.Body].direct {
			d.reverseLoop(n)
		}
	default:
		switch seed := d.adjoint(n); {
		case !seed.Valid():
		case n.Op == OpGet:
			d.Inc(d.shadowVars[n.Var.ID], seed)
		case n.Op == OpLoad:
			d.AddAt(d.shadows[n.Array], Int{d.recall(n.Args[0])}, seed)
		default:
			d.chain(n, seed)
		}
	}
}

func (d *differentiator) reverseWrite(n *Node) {
	var seed Float
	switch at, _, _ := n.cell(); {
	case n.Var != nil && d.variables[n.Var.ID] == d.total:
		seed = F(1)
	case !d.active(at):
		return
	case n.Op == OpSet:
		seed = d.take(d.shadowVars[n.Var.ID])
	case n.Op == OpInc:
		seed = d.Get(d.shadowVars[n.Var.ID])
	default:
		index := Int{d.recall(n.Args[0])}
		if seed = d.Load(d.shadows[n.Array], index); n.Op == OpStore {
			d.Store(d.shadows[n.Array], index, F(0))
		}
	}
	d.credit(n.Args[len(n.Args)-1], func() Float { return seed })
}

func (d *differentiator) reverseLoop(n *Node) {
	lo, hi := Int{d.recall(n.Args[0])}, Int{}
	if end := d.ends[n]; end != nil {
		hi.n = d.keep(end, d.current)
	} else {
		hi.n = d.recall(n.Args[1])
	}
	mirror := d.AddInt(lo, d.SubInt(hi, I(1)))
	d.loop(lo, hi, func(k Int) {
		counter := d.emit(&Node{Op: OpSub, Type: IntType, Args: []*Node{mirror.n, k.n}, span: n.span})
		d.recalled[n] = counter
		d.backward(n.Body)
		// Passes that go upwards can be paired.
		if !d.stages[n.Body].taped && d.unordered(n) {
			counter.Args = []*Node{k.n, I(0).n}
		}
	})
}
