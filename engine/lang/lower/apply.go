package lower

import (
	"slices"

	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

func init() {
	for _, name := range []string{"sapply", "vapply", "lapply"} {
		define(name, func(c *Compiler, call *Call) *Value {
			return c.mapOver(call, call.need(1), []Arg{{Value: call.need(0)}}, call.Dots())
		})
	}
	for _, name := range []string{"mapply", "Map"} {
		define(name, func(c *Compiler, call *Call) *Value {
			var more []Arg
			if v := call.Arg("MoreArgs"); v != nil {
				more = c.spread(v)
			}
			return c.mapOver(call, call.need(0), call.Dots(), more)
		})
	}
	define("apply", func(c *Compiler, call *Call) *Value {
		x, margin := c.Store(c.operand(call, 0)), c.settled(call.need(1), "The margin of apply")
		if !margin.single() || margin.numbers().Data[0] != 1 && margin.numbers().Data[0] != 2 {
			return nil
		}
		rows := margin.numbers().Data[0] == 1
		return c.simplified(call.need(2), shape{n: call.slices(x, rows)}, func(k ir.Int) []Arg {
			return append(positional(c.slice(x, rows, k)), call.Dots()...)
		})
	})
	define("do.call", func(c *Compiler, call *Call) *Value { return c.Apply(call.need(0), c.spread(call.need(1)), call.At) })
	define("Reduce", (*Compiler).reduce)
	Register("Vectorize", Builtin{Lower: (*Compiler).vectorize, Always: true})
}

// spread gives the parts of a list, or the elements of a vector, as arguments.
func (c *Compiler) spread(v *Value) []Arg {
	var args []Arg
	if items := c.items(v); items != nil {
		for k, item := range items.values {
			args = append(args, Arg{items.name(k), item, c.at})
		}
		return args
	}
	v = c.Store(c.Numbers(v, c.at, "This"))
	for k := range v.Len() {
		c.countPass(c.at)
		args = append(args, Arg{Value: c.item(v, k)})
	}
	return args
}

// mapOver calls a function on the matching elements of inputs.
func (c *Compiler) mapOver(call *Call, function *Value, inputs, more []Arg) *Value {
	layout, parts := shape{n: 1}, make([][]Arg, len(inputs))
	inputs, hasList := slices.Clone(inputs), false
	for k, input := range inputs {
		if c.items(input.Value) != nil {
			parts[k], hasList = c.spread(input.Value), true
			layout = c.broadcast(layout, shape{n: len(parts[k])})
			continue
		}
		if inputs[k].Value = c.Numbers(input.Value, call.At, call.Name); input.Value.ends == nil {
			inputs[k].Value = c.Store(inputs[k].Value)
		}
		layout = c.broadcast(layout, inputs[k].Value.flat())
	}
	args := func(i ir.Int) []Arg {
		given := slices.Clone(inputs)
		for k, input := range inputs {
			v := input.Value
			switch position, known := i.Const(); {
			case parts[k] != nil:
				given[k].Value = parts[k][position%len(parts[k])].Value
			case known && !v.dynamic():
				given[k].Value = c.item(v, position%v.n)
			case !v.single():
				given[k].Value = single(shape{n: 1, logical: v.logical}, c.reader(v, layout)(i))
			}
		}
		return append(given, more...)
	}
	if call.Name == "lapply" || call.Name == "Map" || c.Option(call, "simplify", 1) == 0 {
		return &Value{list: &list{values: c.callEach(function, layout.static(), args)}}
	}
	if hasList {
		return c.together(c.callEach(function, layout.static(), args))
	}
	return c.simplified(function, layout, args)
}

func (c *Compiler) callEach(function *Value, n int, args func(i ir.Int) []Arg) []*Value {
	results, at := make([]*Value, n), c.at
	for i := range results {
		c.countPass(at)
		results[i] = c.Store(c.Apply(function, args(ir.I(i)), at))
	}
	return results
}

// together makes a vector or a matrix of results of one length, and otherwise a list, as sapply does.
func (c *Compiler) together(results []*Value) *Value {
	if len(results) == 0 || slices.ContainsFunc(results, func(v *Value) bool {
		return !v.Numeric() || v.Len() != results[0].Len()
	}) {
		return &Value{list: &list{values: results}}
	}
	if results[0].single() {
		return c.Call("c", c.at, results...)
	}
	return c.Call("matrix", c.at, c.Call("c", c.at, results...), Number(float64(results[0].n)))
}

// simplified calls a function once for each element of a layout, in a loop if it can, and joins the results.
func (c *Compiler) simplified(function *Value, layout shape, args func(i ir.Int) []Arg) *Value {
	at := c.at
	var node syntax.Node = &syntax.Null{Pos: at}
	if function.closure != nil {
		node = function.closure.function
	}
	if c.shouldUnroll(node, &Value{shape: layout}) {
		return c.together(c.callEach(function, layout.n, args))
	}
	record := &rolledLoop{node: node, passes: layout.n}
	if layout.dynamic() || function.closure == nil {
		record.passes = maxUnrolled + 1
	}
	var out *cells
	c.depth++
	c.rolled = append(c.rolled, record)
	c.B.For(ir.I(0), layout.length(), func(i ir.Int) {
		result := c.Apply(function, args(i), at)
		if !result.Numeric() {
			c.Unroll(at, "A long list cannot be compiled; make the function give numbers.")
		}
		joint, height := layout.flat(), result.Len()
		if height != 1 {
			joint = matrixShape(height, layout.static())
		}
		out = c.newCells(joint.ofLogicals(result.logical))
		c.Each(ir.I(height), func(j ir.Int) { out.put(c.B.AddInt(j, c.B.MulInt(i, ir.I(height))), c.get(result, j)) })
	})
	c.depth--
	c.rolled = c.rolled[:len(c.rolled)-1]
	if out == nil {
		return Constant(eval.Vector(nil))
	}
	return out.value()
}

func (c *Compiler) vectorize(call *Call) *Value {
	return c.written("function(...) mapply(f, ...)", Arg{Name: "f", Value: call.need(0)})
}

func (c *Compiler) reduce(call *Call) *Value {
	x, start, keeps := call.need(1), call.Arg("init"), c.Option(call, "accumulate", 0) != 0
	if c.Option(call, "right", 0) != 0 {
		return nil
	}
	if x.Numeric() && (start == nil || start.single()) {
		if start != nil {
			x = c.Call("c", call.At, start, x)
		}
		text := "function(f, x) { for (i in seq_len(length(x) - 1)) x[i + 1] <- f(x[i], x[i + 1]); x }"
		steps := c.Apply(c.written(text), positional(call.need(0), x), call.At)
		if keeps {
			return steps
		}
		return c.Index(steps, positional(c.lengthOf(steps)), false, call.At)
	}
	var steps []*Value
	if start != nil {
		steps = append(steps, start)
	}
	for _, item := range c.spread(x) {
		if len(steps) > 0 {
			item.Value = c.Store(c.Apply(call.need(0), positional(steps[len(steps)-1], item.Value), call.At))
		}
		steps = append(steps, item.Value)
	}
	if keeps || len(steps) == 0 {
		return &Value{list: &list{values: steps}}
	}
	return steps[len(steps)-1]
}
