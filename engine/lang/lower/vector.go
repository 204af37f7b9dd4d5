package lower

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
)

func init() {
	define("c", (*Compiler).combine)
	define("unlist", (*Compiler).combine)
	define("list", func(c *Compiler, call *Call) *Value { return c.listOf(call.Args) })
	define("length", func(c *Compiler, call *Call) *Value { return c.lengthOf(call.need(0)) })
	define("seq_along", func(c *Compiler, call *Call) *Value { return c.Call("seq_len", call.At, c.lengthOf(call.need(0))) })
	define("seq_len", func(c *Compiler, call *Call) *Value {
		return c.lazy(c.counted(c.first(c.operand(call, 0))), 1, func(i ir.Int) number {
			return c.integer(c.B.AddInt(i, ir.I(1)))
		})
	})
	define("seq", (*Compiler).sequence)
	define("rep", (*Compiler).repeat)
	define("rev", func(c *Compiler, call *Call) *Value {
		x := c.operand(call, 0)
		last := c.B.SubInt(x.length(), ir.I(1))
		return c.gather(x, x.flat().ofLogicals(x.logical), func(i ir.Int) ir.Int { return c.B.SubInt(last, i) })
	})
	define("diff", (*Compiler).differences)
	define("head", (*Compiler).end)
	define("tail", (*Compiler).end)
	define("which", func(c *Compiler, call *Call) *Value {
		x := c.operand(call, 0)
		found := c.masked(axis{shape: x.flat()}, x)
		return c.lazy(found.shape, 1, func(i ir.Int) number { return c.integer(c.B.AddInt(found.position(i), ir.I(1))) })
	})
	define("%in%", func(c *Compiler, call *Call) *Value {
		x, set := c.operand(call, 0), c.Store(c.operand(call, 1))
		return c.mapNumbers(true, func(x []number) number {
			return c.boolean(c.some(c.Binary("==", set, scalar(x[0]), call.At)))
		}, c.reshaped(x, x.flat()))
	})
	define("tabulate", (*Compiler).tabulate)
	conversions()
}

func conversions() {
	flat := func(c *Compiler, call *Call) *Value {
		x := c.operand(call, 0)
		return c.reshaped(x, x.flat().ofLogicals(x.logical && call.Name == "as.vector"))
	}
	for _, name := range []string{"as.numeric", "as.double", "as.vector"} {
		define(name, flat)
	}
	define("as.integer", func(c *Compiler, call *Call) *Value { return c.Call("trunc", call.At, flat(c, call)) })
	define("as.logical", func(c *Compiler, call *Call) *Value { return c.Binary("!=", flat(c, call), Number(0), call.At) })
	define("isTRUE", func(c *Compiler, call *Call) *Value {
		if x := call.need(0); x.single() && x.logical {
			return c.truthValue(c.truth(c.first(x)))
		}
		return Constant(eval.Bool(false))
	})
	for _, name := range []string{"identity", "invisible", "print"} {
		define(name, func(_ *Compiler, call *Call) *Value { return call.need(0) })
	}
	define("cat", func(*Compiler, *Call) *Value { return null() })
	// These ask only about the layout, which a stand-in shares.
	for _, name := range []string{
		"dim", "nrow", "ncol", "NROW", "NCOL", "names", "is.null", "is.numeric", "is.matrix", "is.logical", "is.function",
		"lower.tri", "upper.tri", "row", "col",
	} {
		define(name, func(c *Compiler, call *Call) *Value {
			switch x := call.need(0); {
			case x.width > 0 && (name == "nrow" || name == "NROW"):
				return scalar(c.integer(c.column(x).count))
			case x.width > 0:
				x.Len()
			case x.dynamic() && name == "NROW":
				return c.lengthOf(x)
			}
			args := slices.Clone(call.Args)
			args[call.slots[0]].Value = standIn(call.need(0))
			return c.foldCall(builtinNamed(name), args)
		})
	}
}

// standIn is a fixed value with the layout of v.
func standIn(v *Value) *Value {
	switch {
	case v.Fixed():
		return v
	case v.list != nil:
		return Constant(&eval.List{Names: v.list.names, Values: slices.Repeat([]eval.Value{eval.Null{}}, len(v.list.values))})
	case v.opaque != nil:
		return Constant(eval.String(v.Describe()))
	case v.closure != nil:
		return builtinNamed("identity")
	}
	return Constant(v.holding(make([]float64, max(v.n, 0))))
}

func (c *Compiler) lengthOf(v *Value) *Value {
	switch {
	case v.list != nil:
		return Number(float64(len(v.list.values)))
	case !v.Numeric():
		return Number(1)
	case v.dynamic():
		return scalar(c.integer(v.count))
	}
	return Number(float64(v.n))
}

// counted is the shape of a vector whose length is the run-time number n.
func (c *Compiler) counted(n number) shape {
	b := c.B
	c.failIf(b.Not(b.GreaterEq(n.f, ir.F(0))), func(args []float64) *fault.Error {
		return fault.New(fault.Value, "A length must be 0 or more, but this one is %g.", args[0]).Hinting("Check its value.")
	}, n.f)
	layout := shape{n: unbounded, count: b.MaxInt(c.toInt(n), ir.I(0)), origin: c.at}
	if n.reach() < maxWhole {
		layout.n = int(n.reach())
	}
	return layout
}

func (c *Compiler) combine(call *Call) *Value {
	var values []*Value
	var names []string
	var add func(name string, v *Value)
	add = func(name string, v *Value) {
		if items := c.items(v); items != nil {
			for k, item := range items.values {
				add(items.name(k), item)
			}
			return
		}
		values, names = append(values, v), append(names, name)
	}
	isList := false
	for _, arg := range call.Args {
		isList = isList || call.Name == "c" && !arg.Value.Numeric() && !arg.Value.isNull()
		add(arg.Name, arg.Value)
	}
	if isList {
		return &Value{list: &list{values, names}}
	}
	var labels []string
	for k, v := range values {
		values[k] = c.Numbers(v, call.At, call.Name)
		if v.single() && names[k] != "" {
			labels = append(labels, names[k])
		} else if len(v.names) == v.n {
			labels = append(labels, v.names...)
		}
	}
	joined := c.concatenate(values)
	layout := joined.flat().ofLogicals(joined.logical)
	if len(labels) == layout.n {
		layout.names = labels
	}
	return c.reshaped(joined, layout)
}

func (l *list) name(k int) string {
	if k < len(l.names) {
		return l.names[k]
	}
	return ""
}

// concatenate joins the elements of Numeric values. One alone keeps its layout.
func (c *Compiler) concatenate(values []*Value) *Value {
	values = slices.DeleteFunc(slices.Clone(values), func(v *Value) bool { return v.n == 0 })
	if len(values) == 0 {
		return Constant(eval.Vector(nil))
	} else if len(values) == 1 {
		return values[0]
	}
	layout, short, static := shape{logical: true, origin: c.at}, true, true
	for _, v := range values {
		layout.n, layout.logical = layout.n+c.bounded(v.shape).n, layout.logical && v.logical
		short, static = short && v.n <= tiny, static && !v.dynamic()
	}
	if short && static {
		var elements []number
		for _, v := range values {
			for i := range v.n {
				elements = append(elements, c.get(v, ir.I(i)))
			}
		}
		return c.listed(layout, elements)
	}
	out, offset := c.newCells(layout), ir.I(0)
	if c.options.Density {
		out.keepScales()
	}
	for _, v := range values {
		c.Each(v.length(), func(i ir.Int) { out.put(c.B.AddInt(offset, i), c.get(v, i)) })
		offset = c.B.AddInt(offset, v.length())
	}
	if !static {
		out.shape.count = offset
	}
	return out.value()
}

func (c *Compiler) sequence(call *Call) *Value {
	from, to, by, count := call.Arg("from"), call.Arg("to"), call.Arg("by"), call.Arg("length.out")
	if along := call.Arg("along.with"); along != nil {
		count = c.lengthOf(along)
	}
	if len(call.Args) == 1 && from != nil {
		if from.single() {
			return c.Binary(":", Number(1), from, call.At)
		}
		return c.Call("seq_along", call.At, from)
	}
	op := func(op string, x, y *Value) *Value { return c.Binary(op, x, y, call.At) }
	if from == nil && (to == nil || count == nil) {
		from = Number(1)
	}
	switch {
	case count == nil && to == nil:
		return nil
	case count == nil && by == nil:
		return op(":", from, to)
	case count == nil:
		count = op("+", c.Call("floor", call.At, op("+", op("/", op("-", to, from), by), Number(1e-10))), Number(1))
	case by == nil && from != nil && to != nil:
		by = op("/", op("-", to, from), c.Call("max", call.At, op("-", count, Number(1)), Number(1)))
	case by == nil:
		by = Number(1)
	}
	if from == nil {
		from = op("-", to, op("*", by, op("-", count, Number(1))))
	}
	return op("+", from, op("*", by, op("-", c.Call("seq_len", call.At, count), Number(1))))
}

func (c *Compiler) repeat(call *Call) *Value {
	x, times := c.Store(c.operand(call, 0)), call.Arg("times")
	if times != nil && !times.Fixed() && times.single() && len(call.Args) == 2 && x.single() {
		return c.lazy(c.counted(c.first(times)).ofLogicals(x.logical), 1, func(ir.Int) number { return c.first(x) })
	}
	if x.single() && len(call.Args) == 2 && times != nil && times.single() {
		layout := shape{n: c.length(times, "The times of rep"), logical: x.logical}
		return c.lazy(layout, 0, func(ir.Int) number { return c.first(x) })
	}
	return c.rearranged(call, 0)
}

// rearranged lowers a function that only moves the elements of the arguments for its first parameters, whatever
// their values are. Running it on their positions shows where each goes.
func (c *Compiler) rearranged(call *Call, params ...int) *Value {
	moved := func(k int) bool {
		return slices.Contains(call.dots, k) && len(params) == 0 ||
			slices.ContainsFunc(params, func(p int) bool { return call.slots[p] == k })
	}
	call.matched()
	args, next := slices.Clone(call.Args), 1
	var sources []*Value
	for k, arg := range args {
		if !moved(k) {
			args[k].Value = c.settled(arg.Value, "An argument of "+call.Name)
			continue
		}
		v := c.Numbers(arg.Value, call.At, call.Name)
		positions := make([]float64, v.Len())
		for i := range positions {
			positions[i], next = float64(next), next+1
		}
		sources = append(sources, v)
		if !arg.Value.isNull() {
			args[k].Value = Constant(v.ofLogicals(false).holding(positions))
		}
	}
	positions, all := c.foldCall(builtinNamed(call.Name), args), c.Store(c.concatenate(sources))
	return c.gather(all, positions.ofLogicals(all.logical), func(i ir.Int) ir.Int {
		return c.checked(axis{shape: all.shape, name: unnamed, unit: "element", at: call.At}, c.get(positions, i))
	})
}

func (c *Compiler) differences(call *Call) *Value {
	b, x, lag := c.B, c.operand(call, 0), int(c.Option(call, "lag", 1))
	order := c.Option(call, "differences", 1)
	if x.isMatrix() || x.width > 0 || lag < 1 || order < 1 || order > tinyPasses {
		return nil
	}
	for range int(order) {
		before, layout := c.Store(x), x.flat()
		if layout.dynamic() {
			layout.count = b.MaxInt(b.SubInt(x.count, ir.I(lag)), ir.I(0))
		} else {
			layout.n = max(x.n-lag, 0)
		}
		x = c.lazy(layout, 3, func(i ir.Int) number { return c.subtract(c.get(before, b.AddInt(i, ir.I(lag))), c.get(before, i)) })
	}
	return x
}

// end is head or tail.
func (c *Compiler) end(call *Call) *Value {
	b, x, wanted := c.B, c.operand(call, 0), call.Arg("n")
	if !x.dynamic() && (wanted == nil || wanted.Fixed()) || x.isMatrix() || x.width > 0 {
		return c.rearranged(call, 0)
	}
	n := ir.I(6)
	if wanted != nil {
		n = c.toInt(c.first(c.Numbers(wanted, call.At, call.Name)))
	}
	count := b.SelectInt(b.LessInt(n, ir.I(0)), b.MaxInt(b.AddInt(x.length(), n), ir.I(0)), b.MinInt(n, x.length()))
	start := ir.I(0)
	if call.Name == "tail" {
		start = b.SubInt(x.length(), count)
	}
	layout := shape{n: x.n, count: count, origin: call.At, logical: x.logical}
	return c.gather(x, layout, func(i ir.Int) ir.Int { return b.AddInt(start, i) })
}

func (c *Compiler) tabulate(call *Call) *Value {
	if call.nth(1) == nil {
		c.Unroll(call.At, "The length of this table depends on values that are not known in advance; give it nbins.")
	}
	b, x, n := c.B, c.operand(call, 0), c.length(call.nth(1), "The nbins of tabulate")
	counts := c.NewArray(n)
	b.Fill(counts, ir.F(0))
	c.Each(x.length(), func(i ir.Int) {
		bin := c.toInt(c.get(x, i))
		b.If(b.And(b.GreaterInt(bin, ir.I(0)), b.LessEqInt(bin, ir.I(n))), func() {
			b.AddAt(counts, b.SubInt(bin, ir.I(1)), ir.F(1))
		}, nil)
	})
	return c.Whole(c.over(shape{n: n}, counts))
}
