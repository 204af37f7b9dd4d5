package lower

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

func (c *Compiler) assignment(n *syntax.Assign) *Value {
	v := c.slider(n)
	if v == nil {
		v = c.Eval(n.Value)
	}
	if c.left != nil {
		return v
	}
	if v = c.Store(v); n.Super {
		c.assignOutside(n, v)
	} else {
		c.Assign(n.Target, v)
	}
	return v
}

// slider gives the value of name <- slider(...), or nil for any other assignment.
func (c *Compiler) slider(n *syntax.Assign) *Value {
	name, plain := n.Target.(*syntax.Name)
	call, isCall := n.Value.(*syntax.Call)
	if !plain || !isCall || call.Callee() != "slider" || c.options.Hooks.Slider == nil {
		return nil
	}
	var args []eval.Arg
	for _, arg := range c.Args(call.Args) {
		if arg.Value != nil {
			args = append(args, eval.Arg{Name: arg.Name, Value: c.Known(arg.Value, arg.At, "A setting of a slider")})
		}
	}
	var slider eval.Slider
	c.at = call.Pos
	c.placed(func() { slider = eval.ReadSlider(args) })
	return c.Slider(name.Name, c.options.Hooks.Slider(name.Name, slider))
}

// assignOutside is <<-, which no run-time loop or branch would know to carry.
func (c *Compiler) assignOutside(n *syntax.Assign, v *Value) {
	root, inner := syntax.Root(n.Target), c.scope
	found, home := inner.parent.find(root.Name)
	if found == nil {
		home = c.global
	}
	if c.depth != home.depth || c.exits > 0 {
		c.Unroll(n.Pos, "<<- cannot be compiled inside a long loop, or a branch that depends on unknown values.")
	}
	own := inner.bindings[root.Name]
	inner.set(root.Name, nil)
	if found != nil {
		inner.set(root.Name, &binding{value: c.read(root.Name, found, home)})
	}
	c.Assign(n.Target, v)
	result := inner.bindings[root.Name]
	inner.set(root.Name, own)
	home.set(root.Name, &binding{value: c.Store(result.value)})
}

// Assign is target <- v. A vector that does not exist yet, or is too short, grows to fit.
func (c *Compiler) Assign(target syntax.Node, v *Value) {
	switch n := target.(type) {
	case *syntax.Name:
		c.Set(n.Name, v)
	case *syntax.Index:
		c.assignIndexed(n, c.Store(v))
	case *syntax.Field:
		c.Assign(n.X, c.withPart(c.current(n.X), Constant(eval.String(n.Name)), v))
	case *syntax.Call:
		c.Assign(n.Args[0].Value, c.replaced(n, c.Eval(n.Args[0].Value), v))
	default:
		panic(target.Position().Errorf(fault.Syntax, "This cannot be given a value.").
			Hinting("Put a name on the left, or a name with an index."))
	}
}

// current is the value of a target before it is changed, and NULL for a new name.
func (c *Compiler) current(target syntax.Node) *Value {
	if name, is := target.(*syntax.Name); is {
		if found, _ := c.scope.find(name.Name); found == nil {
			c.implicit[name.Name] = true
			return null()
		}
	}
	return c.Eval(target)
}

func (c *Compiler) assignIndexed(n *syntax.Index, v *Value) {
	args, name := c.Args(n.Args), nameOf(n.X)
	x := c.current(n.X)
	if c.at = n.Pos; c.items(x) != nil && len(args) == 1 && args[0].Value != nil {
		c.Assign(n.X, c.withPart(x, args[0].Value, v))
		return
	}
	if x.Numeric() || x.isNull() {
		x = c.grown(name, c.Numbers(x, n.Pos, "Indexing"), args)
	}
	if allFixed(x, v) && fixedArgs(args) {
		node, names, values := indexNode(name, x, args, n.Double, n.Pos)
		assign := &syntax.Assign{Pos: n.Pos, Target: node, Value: &syntax.Name{Pos: n.Pos, Name: "the value"}}
		both := &syntax.Block{Pos: n.Pos, Statements: []syntax.Node{assign, node.X}}
		c.Assign(n.X, c.foldNode(both, append(names, "the value"), append(values, v)...))
		return
	}
	x, v = c.Numbers(x, n.Pos, "Indexing"), c.Numbers(v, n.Pos, "Assigning to elements")
	chosen := c.selection(axis{shape: x.shape, name: name, at: n.Pos, writing: true}, args)
	own := c.scope.bindings[name]
	changed := c.overwrite(x, own != nil && own.owner && own.value == x, chosen, v)
	if name == unnamed {
		c.Assign(n.X, changed)
	} else {
		c.scope.set(name, &binding{value: changed, owner: changed.mutable})
	}
}

// overwrite gives x with v at the chosen positions, working on a copy unless inPlace.
func (c *Compiler) overwrite(x *Value, inPlace bool, chosen selection, v *Value) *Value {
	if !v.single() && !v.dynamic() && !chosen.dynamic() && v.n != chosen.n {
		panic(c.at.Errorf(fault.Type, "%d values cannot be put in %d places.", v.n, chosen.n).
			Hinting("Give one value, or one for each place."))
	}
	array := x.array
	if !inPlace {
		array = c.newCells(x.shape).values
		c.Write(array, 0, x)
	}
	if !v.single() {
		c.broadcast(chosen.flat(), v.flat())
	}
	read := c.reader(v, chosen.shape)
	c.Each(chosen.length(), func(i ir.Int) { c.B.Store(array, chosen.position(i), read(i).f) })
	layout := x.ofLogicals(x.logical && v.logical)
	layout.n = array.Len
	if layout.single() {
		return c.over(layout, array)
	}
	return c.owned(layout, array)
}

// withPart gives a list with one part replaced or added.
func (c *Compiler) withPart(x, key, v *Value) *Value {
	items := c.items(x)
	if x.isNull() {
		items = &list{}
	} else if items == nil {
		panic(c.at.Errorf(fault.Type, "$ takes a part of a list, but this is %s.", x.Describe()).
			Hinting("Use square brackets for an element of a vector."))
	}
	names, values := make([]string, len(items.values)), slices.Clone(items.values)
	copy(names, items.names)
	k, label := -1, ""
	switch known := c.Known(key, c.at, "An index of a list").(type) {
	case eval.String:
		if label, k = string(known), slices.Index(names, string(known)); k < 0 {
			k = len(names)
		}
	case *eval.Array:
		if len(known.Data) == 1 && known.Data[0] < maxUnrolled {
			k = int(known.Data[0]) - 1
		}
	}
	if k < 0 {
		panic(c.at.Errorf(fault.Type, "A part of a list is set by one name or position.").
			Hinting("Write it as x[[1]] <- v or x$name <- v."))
	}
	for len(values) <= k {
		names, values = append(names, label), append(values, null())
	}
	values[k] = c.Store(v)
	return &Value{list: &list{values, names}}
}

// replaced gives x after an assignment such as diag(x) <- v.
func (c *Compiler) replaced(n *syntax.Call, x, v *Value) *Value {
	c.at = n.Pos
	if n.Callee() == "diag" && x.isMatrix() && !allFixed(x, v) {
		diagonal := selection{shape{n: min(x.rows, x.cols)}, func(i ir.Int) ir.Int { return c.B.MulInt(i, ir.I(x.rows+1)) }}
		return c.overwrite(x, false, diagonal, c.Numbers(v, n.Pos, "diag"))
	}
	// Any other such assignment changes only the layout, which a stand-in for x shows.
	standIn := x
	if !x.Fixed() {
		standIn = Constant(x.holding(make([]float64, c.Numbers(x, n.Pos, n.Callee()).Len())))
		v = c.settled(v, "The value given to "+n.Callee())
	}
	variable := &syntax.Name{Pos: n.Pos, Name: "x"}
	target := &syntax.Call{Pos: n.Pos, Fun: n.Fun, Args: []syntax.Arg{{Pos: n.Pos, Value: variable}}}
	assign := &syntax.Assign{Pos: n.Pos, Target: target, Value: &syntax.Name{Pos: n.Pos, Name: "value"}}
	if !v.Fixed() {
		c.Known(v, n.Pos, "The value given to "+n.Callee())
	}
	result := c.foldNode(&syntax.Block{Statements: []syntax.Node{assign, variable}}, []string{"x", "value"}, standIn, v)
	if x.Fixed() {
		return result
	}
	if result.n != x.n {
		c.Unroll(n.Pos, "The length of a vector of unknown values cannot be changed in this way.")
	}
	return c.reshaped(x, result.shape)
}

// reshaped is the elements of v in another layout of the same length.
func (c *Compiler) reshaped(v *Value, layout shape) *Value {
	w := c.lazy(layout, v.cost, func(i ir.Int) number { return c.get(v, i) })
	if !w.single() && !v.mutable {
		w.array, w.stable = v.array, w.stable || v.stable || v.Fixed()
	}
	return w
}
