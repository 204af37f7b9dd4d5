package emit

import "montelab/internal/engine/lang/ir"

// frame is the function's first parameter.
const frame local = 0

// A browser takes time in proportion to the locals times the branches of a function, about half a second at this
// limit, and refuses one that is much past the other two.
const maxEffort, maxLocals, maxBytes = 10_000_000, 40_000, 4_000_000

// function translates one program.
type function struct {
	writer
	program   *ir.Program
	values    [][2]local   // by node; only an integer in a pair of passes needs the second
	expiring  [][]*ir.Node // by node: the values of its block that nothing after it needs
	variables []local
	arrays    map[*ir.Array]array
	sites     map[*ir.Node]int
	budget    local
	taped     local
	pair      *pair // set while wide
}

// array is how the function reaches an array.
type array struct {
	position int // in Arrays
	start    local
}

func kindOf(t ir.Type) kind {
	if t == ir.FloatType {
		return f64
	}
	return i32
}

// translate gives the function's locals and body, or nil if it is too large.
func translate(p *ir.Program) code {
	const params = 1 + ir.MaxParams
	f := &function{
		writer: writer{free: map[kind][]local{}}, program: p, values: make([][2]local, p.Size), expiring: lifetimes(p),
		arrays: map[*ir.Array]array{}, sites: map[*ir.Node]int{},
	}
	for range params {
		f.fresh(i32)
	}
	for k, a := range Arrays(p) {
		start := local(1 + k)
		if k >= len(p.Params) {
			start = f.fresh(i32)
			f.set(start, i32Load.at(field(arraysAt), (k-len(p.Params))*sliceSize))
		}
		f.arrays[a] = array{k, start}
	}
	for k, call := range p.Calls {
		f.sites[call] = k
	}
	for _, v := range p.Variables {
		f.variables = append(f.variables, f.fresh(kindOf(v.Type)))
	}
	f.budget, f.taped = f.fresh(f64), f.fresh(i32)
	f.set(f.budget, f64Load.at(field(budgetAt), 0))
	f.block(p.Body)
	f.write(opEnd.of(f.variables[p.Total.ID].get()))
	if len(f.kinds)*f.nests > maxEffort || len(f.kinds) > maxLocals || len(f.body) > maxBytes {
		return nil
	}

	locals := unsigned(len(f.kinds) - params)
	for _, k := range f.kinds[params:] {
		locals = append(locals, 1, byte(k))
	}
	return join(locals, f.body)
}

// field reads an address or a count from the frame.
func field(offset int) code { return i32Load.at(frame.get(), offset) }

// lifetimes lists, for each node, the values of its own block that it or its bodies are the last to use.
func lifetimes(p *ir.Program) [][]*ir.Node {
	depth, last := make([]int, p.Size), make([]*ir.Node, p.Size)
	var values, path []*ir.Node
	use := func(n *ir.Node) {
		if n.Op != ir.OpConst {
			last[n.ID] = path[depth[n.ID]]
		}
	}
	var visit func(block *ir.Block)
	visit = func(block *ir.Block) {
		if block == nil {
			return
		}
		for _, n := range block.Nodes {
			depth[n.ID], last[n.ID], path = len(path), n, append(path, n)
			for _, arg := range n.Args {
				use(arg)
			}
			if n.Safe {
				variable, _ := n.SplitIndex()
				use(variable)
			}
			if n.Type != ir.Void {
				values = append(values, n)
			}
			visit(n.Body)
			visit(n.Else)
			path = path[:len(path)-1]
		}
	}
	visit(p.Body)
	expiring := make([][]*ir.Node, p.Size)
	for _, n := range values {
		expiring[last[n.ID].ID] = append(expiring[last[n.ID].ID], n)
	}
	return expiring
}

func (f *function) block(block *ir.Block) {
	for _, n := range block.Nodes {
		held := len(f.temporaries)
		if f.wide {
			f.pairNode(n)
		} else {
			f.node(n)
		}
		f.giveBack(f.temporaries[held:]...)
		f.temporaries = f.temporaries[:held]
		for _, value := range f.expiring[n.ID] {
			if f.giveBack(f.values[value.ID][0]); f.wide && value.Type == ir.IntType {
				f.giveBack(f.values[value.ID][1])
			}
		}
	}
}

// single gives a value that is held in one lane.
func (f *function) single(n *ir.Node) code {
	switch {
	case n.Op != ir.OpConst:
		return f.values[n.ID][0].get()
	case n.Type == ir.FloatType:
		return scalar(n.Value)
	}
	return integer(int(n.Value))
}

func (f *function) define(n *ir.Node, value code) {
	f.values[n.ID][0] = f.borrow(f.widened(kindOf(n.Type)))
	f.set(f.values[n.ID][0], value)
}

//nolint:cyclop,gocyclo,funlen // one case per operation
func (f *function) node(n *ir.Node) {
	args := make([]code, len(n.Args))
	for k, arg := range n.Args {
		args[k] = f.single(arg)
	}
	switch n.Op {
	case ir.OpLen:
		f.define(n, f.length(n.Array))
	case ir.OpGet:
		f.define(n, f.variables[n.Var.ID].get())
	case ir.OpSet:
		f.set(f.variables[n.Var.ID], args[0])
	case ir.OpInc:
		f.increase(f.variables[n.Var.ID], args[0])
	case ir.OpLoad:
		f.check(n, args[0])
		f.define(n, f64Load.at(f.address(n, f.single)))
	case ir.OpStore, ir.OpAddAt:
		f.check(n, args[0])
		address, offset := f.address(n, f.single)
		f.write(store(n.Op, address, offset, args[1]))
	case ir.OpCall:
		for k, arg := range args {
			f.write(f64Store.at(field(argsAt), 8*k, arg))
		}
		f.call(n)
	case ir.OpPush:
		f.push(args[0])
	case ir.OpPop:
		f.step(f.taped, -1)
		f.define(n, f64Load.at(f.tapeTop(), 0))
	case ir.OpIf:
		f.when(args[0], func() {
			if f.block(n.Body); len(n.Else.Nodes) > 0 {
				f.write(opElse.of())
				f.block(n.Else)
			}
		})
	case ir.OpReturn:
		if grad := f.program.Gradient; grad != nil {
			f.write(join(f.arrays[grad].start.get(), integer(0), integer(8*grad.Len), memoryFill))
		}
		f.write(opReturn.of(args[0]))
	case ir.OpSpend:
		f.set(f.budget, f.do(sub, f.budget.get(), args[0]))
		f.when(f.do(less, f.budget.get(), scalar(0)), func() { f.block(n.Body) })
	case ir.OpFor:
		f.loop(n, args[0], args[1])
	default:
		f.define(n, f.pure(n, args))
	}
}

func (f *function) increase(sum local, x code) { f.set(sum, f.do(add, sum.get(), x)) }

func (f *function) step(counter local, by int) { f.set(counter, i32Add.of(counter.get(), integer(by))) }

// repeat runs body while more holds. The test is at the bottom, so that a pass takes one jump.
func (f *function) repeat(more code, body func()) {
	f.when(more, func() {
		f.nest(opLoop.of(), func() {
			body()
			f.write(opBrIf.of(more).with(0))
		})
	})
}

// leaveLoopIf must be used directly in the body of a repeat.
func (f *function) leaveLoopIf(condition code) { f.write(opBrIf.of(condition).with(1)) }

func (f *function) loop(n *ir.Node, lo, hi code) {
	f.define(n, lo)
	counter := f.values[n.ID][0]
	if n.Paired {
		f.pairs(n, hi)
	}
	f.repeat(i32Less.of(counter.get(), hi), func() {
		if f.block(n.Body); n.Var != nil {
			f.leaveLoopIf(f.variables[n.Var.ID].get())
		}
		f.step(counter, 1)
	})
}

func hostCall(site int) code { return opCall.of(frame.get(), integer(site)).with(0) }

func (f *function) leave() { f.write(opReturn.of(scalar(0))) }

func (f *function) leaveIfFailed() { f.when(field(statusAt), f.leave) }
