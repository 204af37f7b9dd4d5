package ir

import (
	"maps"
	"math"
	"slices"
)

// Limits on what is computed ahead: elements in all the tables of a program, elements in one that reads no data, and
// operations behind one element.
const maxTabulated, maxCounted, maxFormula = 1 << 22, 1 << 12, 64

// formula describes a value that depends only on data and on the counters of loops.
type formula struct {
	loops        []*Node
	size         int
	costly, data bool
}

// table holds a value for every pass of some loops, the first of which counts fastest.
type table struct {
	loops  []*Node
	values *Array
}

// tabulator computes while compiling what every run would compute alike.
type tabulator struct {
	formulas []*formula
	values   []float64
	tables   map[*Node]*table // nil for a node that was tried in vain
	room     int
}

// tabulate finds the costly values and the conditions that depend on data alone. A table with no loops is a constant.
func tabulate(b *Builder) map[*Node]*table {
	t := tabulator{make([]*formula, b.size), make([]float64, b.size), map[*Node]*table{}, maxTabulated}
	b.root.walk(func(n *Node) {
		f := t.formulaOf(n)
		t.formulas[n.ID] = f
		if f != nil && (n.Type == FloatType || !f.costly) {
			return
		}
		for _, arg := range n.Args {
			if _, tried := t.tables[arg]; !tried && arg.Op != OpConst && t.formulas[arg.ID] != nil {
				t.tables[arg] = t.build(arg)
			}
		}
	})
	maps.DeleteFunc(t.tables, func(_ *Node, built *table) bool { return built == nil })
	return t.tables
}

func (t *tabulator) formulaOf(n *Node) *formula {
	switch {
	case n.Op == OpFor && n.Var == nil && allConstant(n.Args):
		return &formula{loops: []*Node{n}}
	case n.Op.pure(), n.Op == OpLoad && n.Safe && n.Array.Data != nil:
	case n.Op != OpCall || n.Call.Host.Impure || len(n.Call.In)+len(n.Call.Out) > 0:
		return nil
	}
	f := formula{size: 1, costly: n.costly(), data: n.Op == OpLoad}
	for _, arg := range n.Args {
		if arg.Op == OpConst {
			continue
		}
		part := t.formulas[arg.ID]
		if part == nil || f.size+part.size > maxFormula {
			return nil
		}
		f.size, f.costly, f.data = f.size+part.size, f.costly || part.costly, f.data || part.data
		for _, loop := range part.loops {
			if !slices.Contains(f.loops, loop) {
				f.loops = append(f.loops, loop)
			}
		}
	}
	slices.SortFunc(f.loops, func(x, y *Node) int { return y.ID - x.ID })
	return new(f)
}

// costly says whether an operation takes much longer than a load.
func (n *Node) costly() bool {
	return n.Op == OpCall || n.Op == OpDiv && n.Type == FloatType || n.Op == OpSqrt || n.Op >= OpExp && n.Op <= OpCos && n.Op != OpStrongMul
}

func (n *Node) passes() int { return n.span.hi - n.span.lo + 1 }

func (t *tabulator) build(n *Node) (built *table) {
	f, size := t.formulas[n.ID], 1
	for _, loop := range f.loops {
		size = min(size*loop.passes(), maxTabulated+1)
	}
	if useful := n.Type == FloatType && f.costly || n.Type == BoolType && f.data; !useful || size > t.room || !f.data && size > maxCounted {
		return nil
	}
	// A host that fails is left to do so in a run, if one gets there.
	defer func() { _ = recover() }()
	var values []float64
	frame, alike := &Frame{}, true
	for pass := range size {
		for rest, k := pass, 0; k < len(f.loops); k++ {
			loop := f.loops[k]
			t.values[loop.ID], rest = float64(loop.span.lo+rest%loop.passes()), rest/loop.passes()
		}
		values = append(values, t.evaluate(n, frame))
		if alike = alike && math.Float64bits(values[pass]) == math.Float64bits(values[0]); !alike && n.Type == BoolType {
			return nil
		}
	}
	if alike {
		return &table{values: NewData("a constant", values[:1])}
	}
	t.room -= size
	return &table{f.loops, NewData("values computed from data", values)}
}

func (t *tabulator) evaluate(n *Node, frame *Frame) float64 {
	switch n.Op {
	case OpConst:
		return n.Value
	case OpFor:
		return t.values[n.ID]
	default:
	}
	args := make([]float64, 0, 4)
	for _, arg := range n.Args {
		args = append(args, t.evaluate(arg, frame))
	}
	switch {
	case n.Op == OpLoad:
		return n.Array.Data[int(args[0])]
	case n.Op == OpCall:
		frame.Args = append(frame.Args[:0], args...)
		return n.Call.Host.Run(frame)
	case n.Op == OpSelect && args[0] != 0:
		return args[1]
	case n.Op == OpSelect:
		return args[2]
	}
	return apply(n.Op, n.Type, args[0], args[len(args)-1])
}

// pass numbers the current pass of a nest of loops, given innermost first.
func (b *Builder) pass(loops []*Node, counter func(loop *Node) *Node) Int {
	index, stride := I(0), 1
	for _, loop := range loops {
		index = b.AddInt(index, b.MulInt(b.SubInt(Int{counter(loop)}, I(loop.span.lo)), I(stride)))
		stride *= loop.passes()
	}
	return index
}

func (r *rebuilder) lookUp(n *Node, t *table) *Node {
	if len(t.loops) == 0 {
		return &Node{Op: OpConst, Type: n.Type, Value: t.values.Data[0]}
	}
	load := &Node{Op: OpLoad, Type: FloatType, Array: t.values}
	return r.read(load.with([]*Node{r.pass(t.loops, r.valueOf).n}))
}
