package lower

import (
	"math"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// flow is where the compiler stands among loops, branches and jumps.
type flow struct {
	depth  int      // run-time loops and branches around this point
	exits  int      // run-time jumps built whose landings are still ahead
	left   *landing // set after a jump, while what follows it is passed over
	rolled []*rolledLoop
	blame  syntax.Node
}

// frame holds where the jumps of the current function go.
type frame struct{ onReturn, onBreak, onNext *landing }

// landing is the target of a jump.
type landing struct {
	*junction
	depth, exits int    // as in flow, where it began
	arrivals     int    // run-time jumps to it
	leave        func() // builds such a jump
	direct       *Value // the value of a jump that is certain
}

// gone is flow.left when every path has jumped at run time.
var gone = &landing{}

// jump goes to a landing: while compiling if no run-time choice lies between, and otherwise in the program.
func (c *Compiler) jump(to *landing, value *Value) {
	if c.depth == to.depth && c.exits == to.exits {
		c.left, to.direct = to, value
		return
	}
	to.save(value)
	to.leave()
	to.arrivals++
	c.exits++
	c.left = gone
}

// land lowers a body that can jump to its end, and that may assign the variables names.
func (c *Compiler) land(names []string, body func(end *landing) *Value) (result *Value) {
	end := &landing{junction: c.newJunction(names), depth: c.depth, exits: c.exits}
	joined := false
	c.B.Scope(func(label ir.Label) {
		end.leave = func() { c.B.Exit(label) }
		if result = body(end); c.left == end {
			c.left, result = nil, end.direct
		}
		if joined = c.exits != end.exits; joined && c.left == nil {
			end.save(result)
		}
	})
	c.exits -= end.arrivals
	if end.arrivals > 0 {
		c.left = nil
	}
	if joined && c.left == nil {
		return end.load()
	}
	return result
}

func (c *Compiler) loopJump(node syntax.Node) {
	if c.frame == nil || c.frame.onBreak == nil {
		panic(node.Position().Errorf(fault.Syntax, "break and next work only inside a loop.").
			Hinting("To leave a function, use return."))
	}
	if _, isBreak := node.(*syntax.Break); isBreak {
		c.jump(c.frame.onBreak, nil)
	} else {
		c.jump(c.frame.onNext, nil)
	}
}

func (c *Compiler) returnJump(n *syntax.Return) {
	if c.frame == nil || c.frame.onReturn == nil {
		panic(n.Errorf(fault.Syntax, "return works only inside a function.").
			Hinting("The value of a text is that of its last line."))
	}
	value := null()
	if n.Value != nil {
		value = c.Eval(n.Value)
	}
	if c.left == nil {
		c.jump(c.frame.onReturn, value)
	}
}

// test gives a condition. A fixed one is a constant, so that only the branch taken is lowered.
func (c *Compiler) test(v *Value, at syntax.Pos, what string) ir.Bool {
	v = c.Numbers(v, at, what)
	if v.Len() != 1 {
		panic(at.Errorf(fault.Type, "%s needs one TRUE or FALSE, but was given %s.", what, v.Describe()).
			Hinting("Use ifelse, & or | to work element by element, or any or all to combine them."))
	}
	missing := func([]float64) *fault.Error {
		return at.Errorf(fault.Value, "%s needs TRUE or FALSE, but the condition is missing or not a number.", what).
			Hinting("Test for that first with is.na.")
	}
	if !v.Fixed() {
		x := c.first(v)
		if x.missing {
			c.B.FailIf(c.B.IsNaN(x.f), missing)
		}
		return c.truth(x)
	}
	verdict := c.Derive(func(in []eval.Value) eval.Value {
		x := in[0].(*eval.Array).Data[0]
		if math.IsNaN(x) {
			panic(missing(nil))
		}
		return eval.Bool(x != 0)
	}, v)
	return ir.B(c.Known(verdict, at, what).(*eval.Array).Data[0] != 0)
}

func (c *Compiler) conditional(n *syntax.If) *Value {
	cond := c.test(c.Eval(n.Cond), syntax.Start(n.Cond), "if")
	c.at = n.Pos
	return c.choose(cond, c.assigned(n), c.later(n.Then), c.later(n.Else))
}

func (c *Compiler) later(node syntax.Node) func() *Value {
	if node == nil {
		return null
	}
	return func() *Value { return c.Eval(node) }
}

// Branch builds then, to run if cond, and otherwise, to run if not, and gives the value of the one taken. They must
// not assign variables. One that gives nil leaves the value unspecified.
func (c *Compiler) Branch(cond ir.Bool, then, otherwise func() *Value) *Value {
	return c.choose(cond, nil, then, otherwise)
}

func (c *Compiler) choose(cond ir.Bool, names []string, then, otherwise func() *Value) *Value {
	if truth, known := cond.Const(); known {
		if truth {
			return then()
		}
		return otherwise()
	}
	end, at, arrived := c.newJunction(names), c.at, false
	before := make([]*binding, len(names))
	for k, name := range names {
		before[k] = c.scope.bindings[name]
	}
	path := func(body func() *Value) func() {
		return func() {
			if result := body(); c.left == nil {
				arrived = true
				end.save(result)
			}
			c.left = nil
			for k, name := range names {
				c.scope.set(name, before[k])
			}
		}
	}
	c.depth++
	c.B.If(cond, path(then), path(otherwise))
	c.depth--
	if c.at = at; !arrived {
		c.left = gone
		return null()
	}
	return end.load()
}

func (c *Compiler) shortCircuit(n *syntax.Binary) *Value {
	operand := func(node syntax.Node) ir.Bool { return c.test(c.Eval(node), syntax.Start(node), n.Op) }
	rest := func() *Value { return c.truthValue(operand(n.Y)) }
	decided := func() *Value { return Constant(eval.Bool(n.Op == "||")) }
	if n.Op == "||" {
		return c.choose(operand(n.X), c.assigned(n.Y), decided, rest)
	}
	return c.choose(operand(n.X), c.assigned(n.Y), rest, decided)
}

func (c *Compiler) truthValue(truth ir.Bool) *Value {
	if value, known := truth.Const(); known {
		return Constant(eval.Bool(value))
	}
	return single(shape{n: 1, logical: true}, c.boolean(truth))
}
