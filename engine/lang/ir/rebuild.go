package ir

import "maps"

// version is the contents of a place between two writes.
type version struct {
	block *Block        // where it began
	known map[int]*Node // the values at constant indices; a variable's is at 0
}

// rebuilder passes a program through a builder again. Since it can see what each loop writes, it can treat reads
// as pure operations on a version, to be merged and moved like any other.
type rebuilder struct {
	*Builder
	values   []*Node
	versions map[place]*version
	written  map[*Block]map[place]bool
	tables   map[*Node]*table
	// predicate is set in a loop that is being flattened, to the condition of the side that is being built.
	predicate Bool
}

func rebuild(old *Builder, tables map[*Node]*table) *Builder {
	r := rebuilder{
		Builder: NewBuilder(old.params...), values: make([]*Node, old.size), tables: tables,
		versions: map[place]*version{}, written: map[*Block]map[place]bool{},
	}
	r.total = old.total
	r.replay(old.root)
	removeDead(r.Builder)
	return r.Builder
}

func (r *rebuilder) replay(block *Block) {
	for _, n := range block.Nodes {
		if r.block.returns() {
			return
		}
		if t := r.tables[n]; t != nil {
			r.values[n.ID] = r.lookUp(n, t)
		} else {
			r.values[n.ID] = r.node(n, n.mapArgs(r.valueOf))
		}
	}
}

func (r *rebuilder) valueOf(n *Node) *Node { return r.values[n.ID] }

// mapArgs gives the arguments with all but the constants replaced.
func (n *Node) mapArgs(replace func(arg *Node) *Node) []*Node {
	args := make([]*Node, len(n.Args))
	for k, arg := range n.Args {
		if args[k] = arg; arg.Op != OpConst {
			args[k] = replace(arg)
		}
	}
	return args
}

func (block *Block) returns() bool {
	return len(block.Nodes) > 0 && block.Nodes[len(block.Nodes)-1].Op == OpReturn
}

func (r *rebuilder) node(n *Node, args []*Node) *Node {
	switch n.Op {
	case OpLen:
		return r.shared(n.with(nil), n.Array)
	case OpGet, OpLoad:
		return r.read(n.with(args))
	case OpSet, OpInc:
		r.write(n.with([]*Node{r.predicated(n, args[0])}))
	case OpStore, OpAddAt:
		r.write(n.with(args))
	case OpCall:
		defer n.writes(r.forget)
		return r.call(n.Call, args)
	case OpIf:
		if r.predicate.Valid() {
			r.flatten(n, args[0])
		} else {
			r.branch(n, args[0])
		}
	case OpFor:
		r.repeat(n, args[0], args[1])
	case OpSpend:
		spend := n.with(args)
		spend.Body = r.body(spend, &scope{}, func() { r.replay(n.Body) })
		r.emit(spend)
	default:
		if n.Op.pure() {
			return r.pure(n.Op, n.Type, args...)
		}
		return r.emit(n.with(args))
	}
	return nil
}

// with copies a node, without its bodies, on to other arguments.
func (n *Node) with(args []*Node) *Node {
	c := &Node{Op: n.Op, Type: n.Type, Args: args, Value: n.Value, Var: n.Var, Array: n.Array, Call: n.Call, span: n.span}
	if n.Array != nil && len(args) > 0 {
		c.Safe = args[0].span.lo >= 0 && args[0].span.hi < n.Array.Len
	}
	return c
}

// cell gives the place that n reads or writes, and the index there if it is a constant.
func (n *Node) cell() (p place, index int, constant bool) {
	if n.Var != nil {
		return n.Var, 0, true
	}
	return n.Array, int(n.Args[0].Value), n.Args[0].Op == OpConst && n.Safe
}

func (r *rebuilder) current(p place) *version {
	v := r.versions[p]
	if v == nil {
		v = &version{block: r.root}
		if variable, ok := p.(*Variable); ok {
			v.learn(0, &Node{Op: OpConst, Type: variable.Type})
		}
		r.versions[p] = v
	}
	return v
}

func (v *version) learn(index int, value *Node) {
	if v.known == nil {
		v.known = map[int]*Node{}
	}
	v.known[index] = value
}

func (r *rebuilder) forget(p place) { r.versions[p] = &version{block: r.block} }

func (r *rebuilder) forgetWrites(block *Block) {
	for p := range r.writtenIn(block) {
		r.forget(p)
	}
}

// writtenIn remembers its answers, or deep nests of branches would take quadratic time.
func (r *rebuilder) writtenIn(block *Block) map[place]bool {
	if block == nil || len(block.Nodes) == 0 || r.written[block] != nil {
		return r.written[block]
	}
	places := map[place]bool{}
	for _, n := range block.Nodes {
		n.writes(func(p place) { places[p] = true })
		maps.Copy(places, r.writtenIn(n.Body))
		maps.Copy(places, r.writtenIn(n.Else))
	}
	r.written[block] = places
	return places
}

func (r *rebuilder) read(n *Node) *Node {
	p, index, constant := n.cell()
	v := r.current(p)
	if !constant {
		return r.shared(n, v)
	}
	if n.Op == OpLoad && n.Array.Data != nil {
		return F(n.Array.Data[index]).n
	}
	if !v.known[index].visible() {
		v.learn(index, r.shared(n, v))
	}
	return v.known[index]
}

func (r *rebuilder) write(n *Node) {
	p, index, constant := n.cell()
	v, last := r.current(p), len(n.Args)-1
	adds := n.Op == OpInc || n.Op == OpAddAt
	if adds && n.Args[last].is(0) {
		return
	}
	// The total is left as a series of terms, which differentiation relies on.
	if old := v.known[index]; adds && constant && old.visible() && n.Var != r.total {
		n.Op, n.Args[last], adds = n.Op-1, r.pure(OpAdd, FloatType, old, n.Args[last]), false
	}
	r.emit(n)
	r.forget(p)
	next := r.versions[p]
	if constant {
		next.known = v.known
		delete(next.known, index)
	}
	if constant && !adds {
		next.learn(index, n.Args[last])
	} else if !adds {
		r.merged[operationOf(OpLoad, n.Args[:1], next)] = n.Args[last]
	}
}

func (r *rebuilder) branch(n, condition *Node) {
	if condition.is(1) {
		r.replay(n.Body)
		return
	} else if condition.is(0) {
		r.replay(n.Else)
		return
	}
	r.If(Bool{condition}, func() { r.replay(n.Body) }, func() {
		r.forgetWrites(n.Body)
		r.replay(n.Else)
	})
	r.forgetWrites(n.Body)
	r.forgetWrites(n.Else)
}

func (r *rebuilder) repeat(n, lo, hi *Node) {
	if lo.span.lo >= hi.span.hi {
		return
	}
	if passes := int(hi.Value - lo.Value); lo.Op == OpConst && hi.Op == OpConst && n.unrolls(passes) {
		for k := range passes {
			r.values[n.ID] = I(int(lo.Value) + k).n
			r.replay(n.Body)
		}
		return
	}
	loop, _ := r.loopBody(Int{lo}, Int{hi}, func(i Int) {
		r.values[n.ID] = i.n
		r.forgetWrites(n.Body)
		if n.flattens() {
			r.predicate = B(true)
		}
		r.replay(n.Body)
		r.predicate = Bool{}
	})
	loop.Var = n.Var
	r.block.Nodes = append(r.block.Nodes, loop)
	r.forgetWrites(n.Body)
}

func (n *Node) unrolls(passes int) bool {
	if n.Var != nil || passes > unrolledPasses || passes > 1 && n.Body.loops {
		return false
	}
	size := 0
	n.Body.walk(func(*Node) { size++ })
	return passes == 1 || passes*size <= unrolledNodes
}
