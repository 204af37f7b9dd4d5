package terms

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/ir"
)

// widestStore is the most cells that a store may choose among by the value of an unknown.
const widestStore = 16

// tracer runs a program on symbols. Both sides of a branch that depends on unknowns are run, and their effects are
// made conditional.
type tracer struct {
	*Graph
	program   *ir.Program
	memory    *ir.Memory
	values    []*Node
	variables []*Node
	arrays    map[*ir.Array][]*Node
	paths     []*Node // the conditions under which the enclosing bodies run, outermost first
	added     []*Node
}

// trace gives expressions that add up to the program's result, where that is a finite number.
func (g *Graph) trace(program *ir.Program, memory *ir.Memory, point []*Node) []*Node {
	t := &tracer{
		Graph: g, program: program, memory: memory, values: make([]*Node, program.Size),
		variables: slices.Repeat([]*Node{g.Const(0)}, len(program.Variables)),
		arrays:    map[*ir.Array][]*Node{program.Params[0]: point}, paths: []*Node{g.Const(1)},
	}
	t.run(program.Body)
	return t.added
}

func (t *tracer) path() *Node { return t.paths[len(t.paths)-1] }

func (t *tracer) arg(n *ir.Node, k int) *Node {
	if arg := n.Args[k]; arg.Op != ir.OpConst {
		return t.values[arg.ID]
	}
	return t.Const(n.Args[k].Value)
}

func (t *tracer) run(block *ir.Block) {
	if block == nil {
		return
	}
	for _, n := range block.Nodes {
		t.spend(visitCost)
		switch {
		case n.Op <= ir.OpSelect:
			t.values[n.ID] = t.pure(n)
		case n.Op == ir.OpCall && n.Call.Host.Name == "fail":
			t.addTerm(t.Const(Doubt))
			return
		default:
			t.effect(n)
		}
	}
}

func (t *tracer) pure(n *ir.Node) *Node {
	var args [3]*Node
	for k := range n.Args {
		args[k] = t.arg(n, k)
	}
	switch {
	case n.Op == ir.OpToFloat:
		return args[0]
	case n.Op == ir.OpToInt:
		return t.Apply(ir.OpTrunc, args[0])
	case n.Op == ir.OpDiv && n.Type == ir.IntType:
		return t.Apply(ir.OpTrunc, t.Apply(ir.OpDiv, args[0], t.Apply(ir.OpMax, args[1], t.Const(1))))
	case n.Op == ir.OpSelect && n.Type == ir.BoolType:
		return t.selectTruth(args[0], args[1], args[2])
	}
	return t.Apply(n.Op, args[:len(n.Args)]...)
}

//nolint:cyclop,gocyclo // one case per operation
func (t *tracer) effect(n *ir.Node) {
	switch n.Op {
	case ir.OpLen:
		t.values[n.ID] = t.Const(float64(n.Array.Len))
	case ir.OpGet:
		if n.Var == t.program.Total {
			panic(untraceable{})
		}
		t.values[n.ID] = t.current(t.variables[n.Var.ID])
	case ir.OpSet, ir.OpInc:
		if n.Var != t.program.Total {
			t.write(&t.variables[n.Var.ID], t.path(), t.arg(n, 0), n.Op == ir.OpInc)
		} else if t.addTerm(t.arg(n, 0)); n.Op == ir.OpSet {
			panic(untraceable{})
		}
	case ir.OpLoad:
		t.values[n.ID] = t.load(n.Array, t.arg(n, 0))
	case ir.OpStore, ir.OpAddAt:
		t.store(n.Array, t.arg(n, 0), t.arg(n, 1), n.Op == ir.OpAddAt)
	case ir.OpCall:
		t.values[n.ID] = t.host(n)
	case ir.OpIf:
		t.under(t.arg(n, 0), n.Body)
		t.under(t.Not(t.arg(n, 0)), n.Else)
	case ir.OpFor:
		t.loop(n)
	case ir.OpReturn:
		t.leave(t.arg(n, 0))
	case ir.OpSpend:
	default:
		panic(untraceable{})
	}
}

func (t *tracer) addTerm(x *Node) { t.added = append(t.added, t.Select(t.path(), x, t.Const(0))) }

// leave makes a term of an early return, which always means that the point has no density.
func (t *tracer) leave(result *Node) {
	switch {
	case result.Is(-math.MaxFloat64):
		t.addTerm(t.Const(Doubt))
	case result.IsConst() && !(result.Value > math.Inf(-1)):
		t.addTerm(t.Const(math.Inf(-1)))
	default:
		panic(untraceable{})
	}
}

func (t *tracer) under(c *Node, block *ir.Block) {
	if c.Is(0) || block == nil {
		return
	}
	t.paths = append(t.paths, t.And(t.path(), c))
	t.run(block)
	t.paths = t.paths[:len(t.paths)-1]
}

// current drops the side of a conditional write that cannot apply where the program now is.
func (t *tracer) current(x *Node) *Node {
	if x.Op == ir.OpSelect {
		for _, path := range t.paths {
			if path == x.Args[0] {
				return x.Args[1]
			} else if path.Op == ir.OpNot && path.Args[0] == x.Args[0] {
				return x.Args[2]
			}
		}
	}
	return x
}

func (t *tracer) write(cell **Node, when, x *Node, adding bool) {
	if adding {
		*cell = t.Apply(ir.OpAdd, *cell, t.Select(when, x, t.Const(0)))
	} else {
		*cell = t.Select(when, x, *cell)
	}
}

func (t *tracer) loop(n *ir.Node) {
	const mostUncertainPasses = 5000
	from, to := t.arg(n, 0), t.arg(n, 1)
	if !(from.IsConst() && to.IsConst() || to.High-from.Low <= mostUncertainPasses) {
		panic(untraceable{})
	}
	for i := from.Low; i < to.High; i++ {
		t.spend(visitCost)
		counter := t.Const(i)
		t.values[n.ID] = counter
		t.under(t.And(t.Apply(ir.OpLessEq, from, counter), t.Apply(ir.OpLess, counter, to)), n.Body)
		if n.Var == nil {
			continue
		}
		if stop := t.current(t.variables[n.Var.ID]); !stop.IsConst() {
			panic(untraceable{})
		} else if !stop.Is(0) {
			return
		}
	}
}

// cells gives the contents of an array. A cell that is nil still has its first value.
func (t *tracer) cells(a *ir.Array) []*Node {
	if t.arrays[a] == nil {
		t.spend(a.Len * visitCost)
		t.arrays[a] = make([]*Node, a.Len)
	}
	return t.arrays[a]
}

func (t *tracer) cell(a *ir.Array, i int) **Node {
	cell := &t.cells(a)[i]
	if *cell == nil {
		*cell = t.Const(t.memory.Slice(a)[i])
	}
	return cell
}

// reach gives the positions in an array that an index may have.
func reach(a *ir.Array, index *Node) (first, last int) {
	if math.IsNaN(index.Low) {
		return 0, a.Len - 1
	}
	return int(min(max(index.Low, 0), float64(a.Len))), int(max(min(index.High, float64(a.Len-1)), -1))
}

func (t *tracer) load(a *ir.Array, index *Node) *Node {
	first, last := reach(a, index)
	switch {
	case first > last: // the program's own check fails first
		return t.Const(math.NaN())
	case first == last:
		return t.current(*t.cell(a, first))
	}
	return t.Pick(t.Apply(ir.OpSub, index, t.Const(float64(first))), t.contents(nil, a, first, last))
}

func (t *tracer) contents(list []*Node, a *ir.Array, first, last int) []*Node {
	for i := first; i <= last; i++ {
		list = append(list, t.current(*t.cell(a, i)))
	}
	return list
}

func (t *tracer) store(a *ir.Array, index, x *Node, adding bool) {
	first, last := reach(a, index)
	if last-first >= widestStore {
		panic(untraceable{})
	}
	for i := first; i <= last; i++ {
		t.write(t.cell(a, i), t.And(t.path(), t.Apply(ir.OpEqual, index, t.Const(float64(i)))), x, adding)
	}
}

func (t *tracer) host(n *ir.Node) *Node {
	call := n.Call
	// A function of arrays may fail where the program would not have called it.
	if call.Host.Impure || takesArrays(call) && !t.path().IsConst() {
		panic(untraceable{})
	}
	args := make([]*Node, len(n.Args))
	for k := range args {
		args[k] = t.arg(n, k)
	}
	for _, a := range call.In {
		args = t.contents(args, a, 0, a.Len-1)
	}
	if result := t.distances(call, args); result != nil {
		return result
	}
	result, written := t.call(call, args), 0.0
	for _, a := range call.Out {
		for i := range a.Len {
			t.cells(a)[i] = t.intern(&Node{Op: opOutput, Value: written, Args: []*Node{result}})
			written++
		}
	}
	return result
}
