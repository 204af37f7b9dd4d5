package terms

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/ir"
)

// writer builds the code of one shape, whose leaves it reads from a row of the table.
type writer struct {
	*ir.Builder
	point, table, out *ir.Array

	row     ir.Int
	read    int // how much of the row
	numbers map[*Node]ir.Float
	truths  map[*Node]ir.Bool
	written map[*Node][]*ir.Array
}

// generate builds the program for one table, or for many that follow their number.
func (d *Density) generate(code *compiled, many bool) *ir.Program {
	size := len(code.outputs)
	w := &writer{point: ir.NewArray("x", len(d.Point)), table: ir.NewArray("table", size), out: ir.NewArray("out", size)}
	for _, g := range code.groups { // the least that a table holds, which spares most reads their check
		w.table.Len += len(g.rows) / g.count
	}
	w.Builder = ir.NewBuilder(w.point, w.table, w.out)
	if !many {
		w.outputs(code, ir.I(0), ir.I(0))
		w.AddTerm(w.Load(w.out, ir.I(0)))
		return w.Finish()
	}
	start := w.NewIntVar(ir.I(1))
	w.For(ir.I(0), w.ToInt(w.Load(w.table, ir.I(0))), func(k ir.Int) {
		w.SetInt(start, w.outputs(code, w.GetInt(start), w.MulInt(k, ir.I(size))))
	})
	return w.Finish()
}

// outputs builds the work of the table at start, which writes from place on. It gives the end of that table.
func (w *writer) outputs(code *compiled, start, place ir.Int) ir.Int {
	outputs, groups := code.outputs, code.groups
	totals := make([]ir.Var, len(outputs))
	for k := range totals {
		totals[k] = w.NewVar(w.Load(w.table, w.AddInt(start, ir.I(k))))
	}
	at := w.AddInt(start, ir.I(len(outputs)))
	for _, g := range groups {
		total, width := totals[g.output], ir.I(len(g.rows)/g.count)
		add := func(row ir.Int) {
			if term := w.term(g.example, row); outputs[g.output].Greatest {
				w.Set(total, w.Max(w.Get(total), term))
			} else {
				w.Inc(total, term)
			}
		}
		if g.risky && len(outputs) == 1 {
			w.ReturnIf(w.Not(w.Greater(w.Get(total), ir.F(math.Inf(-1)))), ir.F(math.Inf(-1)))
		}
		if g.count == 1 {
			add(at)
			at = w.AddInt(at, width)
			continue
		}
		count, first := w.ToInt(w.Load(w.table, at)), w.AddInt(at, ir.I(1))
		w.For(ir.I(0), count, func(r ir.Int) { add(w.AddInt(first, w.MulInt(r, width))) })
		at = w.AddInt(first, w.MulInt(count, width))
	}
	for k, total := range totals {
		w.Store(w.out, w.AddInt(place, ir.I(k)), w.Get(total))
	}
	return at
}

func (w *writer) term(n *Node, row ir.Int) ir.Float {
	w.row, w.read = row, 1
	w.numbers, w.truths, w.written = map[*Node]ir.Float{}, map[*Node]ir.Bool{}, map[*Node][]*ir.Array{}
	return w.Mul(w.Load(w.table, row), w.number(n))
}

// leaf reads the next of count leaves of one kind that choice picks, and passes over them all.
func (w *writer) leaf(op ir.Op, choice ir.Int, count int) ir.Float {
	entry := w.Load(w.table, w.AddInt(w.AddInt(w.row, choice), ir.I(w.read)))
	if w.read += count; op == ir.OpConst {
		return entry
	}
	return w.Load(w.point, w.ToInt(entry))
}

func (w *writer) number(n *Node) ir.Float {
	if n.isLeaf() {
		return w.leaf(n.Op, ir.I(0), 1)
	}
	x, done := w.numbers[n]
	if !done {
		x = w.compute(n)
		w.numbers[n] = x
	}
	return x
}

func (w *writer) compute(n *Node) ir.Float {
	switch n.Op {
	case ir.OpSelect:
		return w.Select(w.truth(n.Args[0]), w.number(n.Args[1]), w.number(n.Args[2]))
	case OpPick:
		return w.pick(w.number(n.Args[0]), n.Args[1:])
	case ir.OpCall:
		return w.call(n)
	case opOutput:
		w.number(n.Args[0])
		arrays, i := w.written[n.Args[0]], int(n.Value)
		for ; i >= arrays[0].Len; arrays = arrays[1:] {
			i -= arrays[0].Len
		}
		return w.Load(arrays[0], ir.I(i))
	default:
		return w.Operate(n.Op, w.each(n.Args)...)
	}
}

func (w *writer) each(nodes []*Node) []ir.Float {
	values := make([]ir.Float, len(nodes))
	for k, n := range nodes {
		values[k] = w.number(n)
	}
	return values
}

func (w *writer) truth(n *Node) ir.Bool {
	c, done := w.truths[n]
	if done {
		return c
	}
	switch n.Op {
	case ir.OpNot:
		c = w.Not(w.truth(n.Args[0]))
	case ir.OpAnd:
		c = w.And(w.truth(n.Args[0]), w.truth(n.Args[1]))
	case ir.OpOr:
		c = w.Or(w.truth(n.Args[0]), w.truth(n.Args[1]))
	case ir.OpLess:
		c = w.Less(w.number(n.Args[0]), w.number(n.Args[1]))
	case ir.OpLessEq:
		c = w.LessEq(w.number(n.Args[0]), w.number(n.Args[1]))
	case ir.OpEqual:
		c = w.Equal(w.number(n.Args[0]), w.number(n.Args[1]))
	default:
		panic(untraceable{})
	}
	w.truths[n] = c
	return c
}

func (w *writer) pick(position ir.Float, options []*Node) ir.Float {
	choice := w.MaxInt(w.MinInt(w.ToInt(position), ir.I(len(options)-1)), ir.I(0))
	if kind := options[0]; kind.isLeaf() && !slices.ContainsFunc(options, func(n *Node) bool { return n.Op != kind.Op }) {
		return w.leaf(kind.Op, choice, len(options))
	}
	values := w.each(options)
	picked := values[0]
	for k, value := range values[1:] {
		picked = w.Select(w.EqualInt(choice, ir.I(k+1)), value, picked)
	}
	return picked
}

func (w *writer) call(n *Node) ir.Float {
	values, scalars := w.each(n.Args), len(n.Args)
	var in []*ir.Array
	for _, a := range slices.Backward(n.Call.In) {
		scalars -= a.Len
		in = slices.Insert(in, 0, ir.NewArray(a.Name, a.Len))
		for i, value := range values[scalars : scalars+a.Len] {
			w.Store(in[0], ir.I(i), value)
		}
	}
	for _, a := range n.Call.Out {
		w.written[n] = append(w.written[n], ir.NewArray(a.Name, a.Len))
	}
	return w.CallArrays(n.Call.Host, values[:scalars], in, w.written[n])
}
