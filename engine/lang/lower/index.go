package lower

import (
	"math"
	"slices"
	"strconv"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// selection is the elements that an index picks.
type selection struct {
	shape
	position func(i ir.Int) ir.Int // from 0, and checked
}

// axis is what an index runs along: a vector, or the rows or columns of a matrix.
type axis struct {
	shape
	name, unit string
	at         syntax.Pos
	writing    bool
	ranged     bool // the index is from:to
}

const unnamed = "the vector"

func nameOf(node syntax.Node) string {
	if name, is := node.(*syntax.Name); is {
		return name.Name
	}
	return unnamed
}

// Index is x[args], or x[[args]] if double.
func (c *Compiler) Index(x *Value, args []Arg, double bool, at syntax.Pos) *Value {
	return c.index(unnamed, x, args, double, at)
}

func (c *Compiler) index(name string, x *Value, args []Arg, double bool, at syntax.Pos) *Value {
	if c.at = at; x.Fixed() && fixedArgs(args) {
		node, names, values := indexNode(name, x, args, double, at)
		return c.foldNode(node, names, values...)
	}
	if items := c.items(x); items != nil {
		return c.indexList(items, args, double)
	}
	x = c.Numbers(x, at, "Indexing")
	chosen := c.selection(axis{shape: x.shape, name: name, at: at}, args)
	if x.n != unbounded && chosen.n > x.n {
		x = c.Store(x)
	}
	return c.gather(x, chosen.ofLogicals(x.logical), chosen.position)
}

// gather is the elements of x at some positions.
func (c *Compiler) gather(x *Value, layout shape, position func(i ir.Int) ir.Int) *Value {
	return c.lazy(layout, x.cost+2, func(i ir.Int) number { return c.get(x, position(i)) })
}

func fixedArgs(args []Arg) bool {
	return !slices.ContainsFunc(args, func(arg Arg) bool { return arg.Value != nil && !arg.Value.Fixed() })
}

// indexNode writes x[args] as syntax, with the variables that it needs.
func indexNode(name string, x *Value, args []Arg, double bool, at syntax.Pos) (*syntax.Index, []string, []*Value) {
	node := &syntax.Index{Pos: at, X: &syntax.Name{Pos: at, Name: name}, Double: double}
	names, values := []string{name}, []*Value{x}
	for k, arg := range args {
		written := syntax.Arg{Pos: at, Name: arg.Name}
		if arg.Value != nil {
			names, values = append(names, "index "+strconv.Itoa(k+1)), append(values, arg.Value)
			written.Value = &syntax.Name{Pos: at, Name: names[len(names)-1]}
		}
		node.Args = append(node.Args, written)
	}
	return node, names, values
}

func (c *Compiler) indexList(items *list, args []Arg, double bool) *Value {
	if len(args) != 1 || args[0].Value == nil {
		panic(c.at.Errorf(fault.Type, "A list takes one index.").Hinting("Write it as x[[1]] or x$name."))
	}
	along := axis{shape: shape{n: len(items.values), names: items.names}, name: "the list", unit: "part", at: c.at}
	picked := &list{}
	for _, position := range c.fixedPositions(along, c.settled(args[0].Value, "An index of a list")).numbers().Data {
		picked.values = append(picked.values, items.values[int(position)-1])
		if items.names != nil {
			picked.names = append(picked.names, items.names[int(position)-1])
		}
	}
	if double && len(picked.values) == 1 {
		return picked.values[0]
	}
	return &Value{list: picked}
}

// selection resolves the indices of a vector or a matrix.
func (c *Compiler) selection(whole axis, args []Arg) selection {
	drop := true
	if k := slices.IndexFunc(args, func(arg Arg) bool { return arg.Name == "drop" }); k >= 0 {
		drop = c.Option(&Call{Name: "[", At: whole.at, Args: args[k : k+1], params: []string{"drop"}, slots: []int{0}},
			"drop", 1) != 0
		args = slices.Delete(slices.Clone(args), k, k+1)
	}
	whole.unit = "element"
	if whole.width > 0 && len(args) > 1 {
		whole.static()
	}
	switch {
	case len(args) == 0:
		return c.along(whole, nil)
	case len(args) == 1 && whole.isMatrix() && args[0].Value != nil && args[0].Value.cols == 2 && !args[0].Value.logical:
		return c.pairs(whole, args[0].Value)
	case len(args) == 1:
		if whole.isMatrix() {
			whole.names = nil
		}
		return c.along(whole, args[0].Value)
	case len(args) == 2 && whole.isMatrix():
		down, across := whole.sides()
		return c.block(whole.rows, c.along(down, args[0].Value), c.along(across, args[1].Value), drop)
	}
	panic(whole.at.Errorf(fault.Type, "%d indices are too many for %s.", len(args), whole.name).
		Hinting("A vector takes one index, and a matrix a row and a column."))
}

func (a axis) sides() (down, across axis) {
	down, across = a, a
	down.shape, down.unit = shape{n: a.rows}, "row"
	across.shape, across.unit = shape{n: a.cols, names: a.names}, "column"
	return down, across
}

func (c *Compiler) block(height int, rows, cols selection, drop bool) selection {
	b := c.B
	cell := func(i, j ir.Int) ir.Int {
		return b.AddInt(rows.position(i), b.MulInt(cols.position(j), ir.I(height)))
	}
	switch {
	case drop && cols.single():
		return selection{rows.flat(), func(i ir.Int) ir.Int { return cell(i, ir.I(0)) }}
	case drop && rows.single():
		return selection{cols.flat(), func(j ir.Int) ir.Int { return cell(ir.I(0), j) }}
	}
	if width := cols.static(); rows.dynamic() && rows.n != unbounded && width > 0 {
		layout := shape{n: rows.n * width, count: b.MulInt(rows.count, ir.I(width)), origin: rows.origin, width: width}
		return selection{layout, func(k ir.Int) ir.Int { return cell(b.ModInt(k, rows.count), b.DivInt(k, rows.count)) }}
	}
	m, n := rows.static(), cols.static()
	return selection{matrixShape(m, n), func(k ir.Int) ir.Int { return cell(c.rowAndColumn(k, m)) }}
}

func (s shape) static() int { return (&Value{shape: s}).Len() }

func (c *Compiler) rowAndColumn(k ir.Int, rows int) (i, j ir.Int) {
	b := c.B
	rows = max(rows, 1)
	return b.MinInt(b.MaxInt(b.ModInt(k, ir.I(rows)), ir.I(0)), ir.I(rows-1)), b.DivInt(k, ir.I(rows))
}

// pairs resolves a matrix of rows and columns, as in A[cbind(i, j)].
func (c *Compiler) pairs(whole axis, index *Value) selection {
	b := c.B
	down, across := whole.sides()
	return selection{shape{n: index.rows}, func(k ir.Int) ir.Int {
		i, j := c.checked(down, c.get(index, k)), c.checked(across, c.get(index, b.AddInt(k, ir.I(index.rows))))
		return b.AddInt(i, b.MulInt(j, ir.I(whole.rows)))
	}}
}

// along resolves one index.
func (c *Compiler) along(a axis, index *Value) selection {
	if index == nil {
		return selection{a.shape, func(i ir.Int) ir.Int { return i }}
	}
	var names []string
	if index.Fixed() && !a.dynamic() {
		index = c.fixedPositions(a, index)
		names = namesAt(a.names, index)
	} else if index = c.Numbers(index, a.at, "An index"); index.logical {
		return c.masked(a, index)
	} else if dropped := c.dropped(index); dropped != nil {
		return c.without(a, dropped)
	}
	if index.ends != nil && a.n != unbounded {
		return c.stretch(a, index)
	}
	if a.writing {
		index = c.Store(index)
	}
	layout := index.flat()
	layout.names = names
	return selection{layout, func(i ir.Int) ir.Int { return c.checked(a, c.get(index, i)) }}
}

func namesAt(names []string, positions *Value) (picked []string) {
	if names == nil || positions.Sliding() {
		return nil
	}
	for _, position := range positions.numbers().Data {
		picked = append(picked, names[int(position)-1])
	}
	return picked
}

// stretch resolves a range, whose ends are all that need a check.
func (c *Compiler) stretch(a axis, index *Value) selection {
	b, layout := c.B, index.flat()
	a.ranged = true
	from, to := c.checked(a, index.ends[0]), c.checked(a, index.ends[1])
	if layout.dynamic() && (layout.n == unbounded || layout.n > a.n) {
		layout.n = a.n
	}
	step := b.SelectInt(b.LessInt(to, from), ir.I(-1), ir.I(1))
	return selection{layout, func(i ir.Int) ir.Int { return c.within(b.AddInt(from, b.MulInt(step, i)), a.n) }}
}

// dropped gives the positions that a negative index leaves out, or nil.
func (c *Compiler) dropped(index *Value) *Value {
	if index.Fixed() && index.n > 0 && slices.Max(index.numbers().Data) < 0 {
		return c.Unary("-", c.settled(index, "An index"), c.at)
	}
	return index.negated
}

// fixedPositions gives the positions, from 1, that a fixed index of any kind picks.
func (c *Compiler) fixedPositions(a axis, index *Value) *Value {
	return c.Derive(func(in []eval.Value) eval.Value {
		picked, is := in[0].(*eval.Array)
		if !is || picked.Logical || slices.ContainsFunc(picked.Data, func(x float64) bool { return x < 1 }) {
			all := &eval.Array{Data: make([]float64, a.n), Names: a.names}
			for i := range all.Data {
				all.Data[i] = float64(i + 1)
			}
			node, names, values := indexNode(a.name, Constant(all), positional(Constant(in[0])), false, a.at)
			picked = c.foldNode(node, names, values...).numbers()
		}
		for _, position := range picked.Data {
			if !(position < float64(a.n+1)) {
				panic(a.outside(position, float64(a.n)))
			}
		}
		return picked
	}, index)
}

func (a axis) outside(position, length float64) *fault.Error {
	if math.IsNaN(position) {
		return a.at.Errorf(fault.Value, "An index of %s is missing or not a number.", a.name).
			Hinting("Check the values that the index is made from.")
	}
	failure := a.at.Errorf(fault.Value, "There is no %s %g in %s, which has %g.", a.unit, position, a.name, length)
	if a.writing && position > length {
		return failure.Hinting("Give it its full length first, as in x <- numeric(n).")
	}
	if a.ranged {
		return failure.Hinting("A range counts down when its start passes its end, so (k + 1):n needs k below n, and 1:k needs k above 0.")
	}
	return failure.Hinting("Positions count from 1. Note that 1:n-1 means (1:n) - 1.")
}

// checked gives the position, from 0, of a number that must lie on the axis.
func (c *Compiler) checked(a axis, x number) ir.Int {
	b, i := c.B, c.toInt(x)
	b.FailIf(b.Or(b.LessInt(i, ir.I(1)), b.GreaterInt(i, a.length())), func(args []float64) *fault.Error {
		return a.outside(args[0], args[1])
	}, x.f, b.ToFloat(a.length()))
	if lo, hi := i.Range(); !a.dynamic() && (lo < 1 || hi > a.n) {
		i = b.MaxInt(b.MinInt(i, ir.I(a.n)), ir.I(1)) // spares the load a second check
	}
	return b.SubInt(i, ir.I(1))
}

func (c *Compiler) masked(a axis, mask *Value) selection {
	if !a.dynamic() && !mask.dynamic() && !mask.single() && mask.n != a.n {
		panic(a.at.Errorf(fault.Type, "The logical index has length %d, but %s has %d %ss.", mask.n, a.name, a.n, a.unit).
			Hinting("Give one TRUE or FALSE for each."))
	}
	layout := c.broadcast(a.flat(), mask.flat())
	read := c.reader(mask, layout)
	return c.filter(layout, func(i ir.Int) ir.Bool { return c.truth(read(i)) })
}

// filter lists, here, the positions for which keep holds.
func (c *Compiler) filter(all shape, keep func(i ir.Int) ir.Bool) selection {
	b, all := c.B, c.bounded(all)
	positions, count := c.newCells(all).values, b.NewIntVar(ir.I(0))
	c.Each(all.length(), func(i ir.Int) {
		next := b.GetInt(count)
		b.Store(positions, c.within(next, all.n), b.ToFloat(i))
		b.SetInt(count, b.AddInt(next, b.SelectInt(keep(i), ir.I(1), ir.I(0))))
	})
	layout := shape{n: all.n, count: c.within(b.GetInt(count), all.n+1), origin: c.at}
	return selection{layout, func(i ir.Int) ir.Int { return c.within(b.ToInt(b.Load(positions, i)), all.n) }}
}

// within tells the builder that 0 <= i < n.
func (c *Compiler) within(i ir.Int, n int) ir.Int {
	return c.B.MaxInt(c.B.MinInt(i, ir.I(n-1)), ir.I(0))
}

func (c *Compiler) without(a axis, dropped *Value) selection {
	b := c.B
	if dropped.single() {
		gap, layout := c.checked(a, c.first(dropped)), a.flat()
		if a.dynamic() {
			layout.count = b.SubInt(a.count, ir.I(1))
		} else {
			layout.n = max(a.n-1, 0)
		}
		return selection{layout, func(i ir.Int) ir.Int {
			return b.AddInt(i, b.SelectInt(b.LessInt(i, gap), ir.I(0), ir.I(1)))
		}}
	}
	out := c.newCells(a.shape).values
	b.Fill(out, ir.F(0))
	c.Each(dropped.length(), func(i ir.Int) { b.Store(out, c.checked(a, c.get(dropped, i)), ir.F(1)) })
	return c.filter(a.flat(), func(i ir.Int) ir.Bool { return b.Equal(b.Load(out, i), ir.F(0)) })
}
