package lower

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/syntax"
)

// Eval lowers one statement or expression in the current scope.
func (c *Compiler) Eval(node syntax.Node) *Value {
	if c.work++; c.work > maxWork && !c.options.Unroll {
		c.rolled, c.inlining, c.blame = nil, nil, nil // another attempt would be no smaller
		c.Unroll(node.Position(), "The text is too large to compile once its functions and loops are written out.")
	}
	switch n := node.(type) {
	case *syntax.Number:
		return Constant(&eval.Array{Data: []float64{n.Value}, Logical: n.Logical})
	case *syntax.String:
		return Constant(eval.String(n.Value))
	case *syntax.Null:
		return null()
	case *syntax.Name:
		return c.name(n)
	case *syntax.Unary:
		return c.Unary(n.Op, c.Eval(n.X), n.Pos)
	case *syntax.Binary:
		return c.binary(n)
	case *syntax.Call:
		return c.call(n)
	case *syntax.Index:
		x := c.Eval(n.X)
		return c.index(nameOf(n.X), x, c.Args(n.Args), n.Double, n.Pos)
	case *syntax.Field:
		return c.field(c.Eval(n.X), n.Name, n.Pos)
	case *syntax.Function:
		return &Value{closure: &closure{n, c.scope}}
	case *syntax.Block:
		return c.Run(n.Statements)
	case *syntax.If:
		return c.conditional(n)
	case *syntax.Assign:
		return c.assignment(n)
	}
	c.statement(node)
	return null()
}

func (c *Compiler) statement(node syntax.Node) {
	switch n := node.(type) {
	case *syntax.For:
		c.forLoop(n)
	case *syntax.While:
		c.whileLoop(n)
	case *syntax.Break, *syntax.Next:
		c.loopJump(n)
	case *syntax.Return:
		c.returnJump(n)
	default:
		c.modelStatement(node)
	}
}

func (c *Compiler) modelStatement(node syntax.Node) {
	hooks := c.options.Hooks
	c.at = node.Position()
	if n, is := node.(*syntax.Tilde); is && hooks.Tilde != nil {
		hooks.Tilde(c, n)
	} else if n, is := node.(*syntax.Support); is && hooks.Support != nil {
		hooks.Support(c, n)
	} else if n, is := node.(*syntax.Increment); is && hooks.Increment != nil {
		hooks.Increment(c, n)
	} else {
		panic(c.at.Errorf(fault.Model, "A line with ~, in or target += cannot be used here.").
			Hinting("Put it in the model; to name a value, use <-."))
	}
}

func (c *Compiler) binary(n *syntax.Binary) *Value {
	if n.Op == "&&" || n.Op == "||" {
		return c.shortCircuit(n)
	}
	x := c.Eval(n.X)
	y := c.Eval(n.Y)
	if found, home := c.scope.function(n.Op); found != nil {
		return c.Apply(c.read(n.Op, found, home), []Arg{{Value: x}, {Value: y}}, n.Pos)
	}
	return c.Binary(n.Op, x, y, n.Pos)
}

// items gives the parts of a list, fixed or not, or nil.
func (c *Compiler) items(v *Value) *list {
	fixed, is := v.fixed.(*eval.List)
	if !is {
		return v.list
	}
	items := &list{names: fixed.Names}
	for k := range fixed.Values {
		items.values = append(items.values, c.Derive(func(in []eval.Value) eval.Value {
			return in[0].(*eval.List).Values[k]
		}, v))
	}
	return items
}

func (c *Compiler) field(v *Value, name string, at syntax.Pos) *Value {
	if v.list != nil {
		if k := slices.Index(v.list.names, name); k >= 0 {
			return v.list.values[k]
		}
		panic(at.Errorf(fault.Name, "The list has no part called %s.", name).
			Hinting("Check the names of its parts.").Suggesting(name, v.list.names))
	}
	if !v.Fixed() {
		panic(at.Errorf(fault.Type, "$ takes a part of a list, but this is %s.", v.Describe()).
			Hinting("Use square brackets for an element of a vector."))
	}
	node := &syntax.Field{Pos: at, X: &syntax.Name{Pos: at, Name: "x"}, Name: name}
	return c.foldNode(node, []string{"x"}, v)
}
