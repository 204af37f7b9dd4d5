package lower

import (
	"math"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// specialForm lowers a call that does not simply evaluate its arguments, or gives nil.
func (c *Compiler) specialForm(name string, n *syntax.Call) *Value {
	switch name {
	case "ifelse":
		args := c.unevaluated(n, "test", "yes", "no")
		return c.ifelse(n, c.Eval(args[0]), args[1], args[2])
	case "switch":
		return c.switchOn(n)
	case "replicate":
		args := c.unevaluated(n, "n", "expr", "simplify")
		count := c.length(c.Eval(args[0]), "The n of replicate")
		body := &Value{closure: &closure{c.thunk(args[1]), c.scope}}
		none := func(ir.Int) []Arg { return nil }
		if args[2] != nil && c.length(c.Eval(args[2]), "The simplify of replicate") == 0 {
			return &Value{list: &list{values: c.callEach(body, count, none)}}
		}
		return c.simplified(body, shape{n: count}, none)
	case "missing":
		found := c.scope.bindings[nameOf(c.unevaluated(n, "x")[0])]
		return Constant(eval.Bool(found != nil && found.absent))
	}
	return nil
}

// thunk is a function with no parameters, the same one in each attempt at compiling.
func (c *Compiler) thunk(body syntax.Node) *syntax.Function {
	if c.notes.thunks[body] == nil {
		c.notes.thunks[body] = &syntax.Function{Pos: body.Position(), Body: body}
	}
	return c.notes.thunks[body]
}

// unevaluated gives the syntax of the argument for each parameter, all of which but simplify are needed.
func (c *Compiler) unevaluated(n *syntax.Call, params ...string) []syntax.Node {
	call := &Call{Name: n.Callee(), At: n.Pos}
	for _, arg := range n.Args {
		call.Args = append(call.Args, Arg{Name: arg.Name})
	}
	call.Match(params...)
	nodes := make([]syntax.Node, len(params))
	for k, slot := range call.slots {
		if slot >= 0 {
			nodes[k] = n.Args[slot].Value
		}
		if nodes[k] == nil && params[k] != "simplify" {
			call.need(k)
		}
	}
	return nodes
}

// ifelse computes only the side that it takes, so the other can neither fail nor spoil a derivative.
func (c *Compiler) ifelse(n *syntax.Call, test *Value, yes, no syntax.Node) *Value {
	test = c.Numbers(test, n.Pos, "ifelse")
	side := func(node syntax.Node) *Value { return c.Numbers(c.Eval(node), n.Pos, "ifelse") }
	head := func(node syntax.Node) func() *Value {
		return func() *Value {
			v := side(node)
			if v.single() {
				return v
			}
			return c.Index(v, positional(Number(1)), false, n.Pos)
		}
	}
	if test.single() && !test.Fixed() && !c.first(test).missing {
		return c.choose(c.truth(c.first(test)), c.assigned(n), head(yes), head(no))
	}
	if test.single() && test.Fixed() && !test.Sliding() && !math.IsNaN(test.numbers().Data[0]) {
		if test.numbers().Data[0] == 0 {
			yes = no
		}
		return head(yes)()
	}
	x := side(yes)
	return c.Call("ifelse", n.Pos, test, x, side(no))
}

func init() {
	define("ifelse", func(c *Compiler, call *Call) *Value {
		test, x, y := c.operand(call, 0), c.operand(call, 1), c.operand(call, 2)
		layout := test.ofLogicals(x.logical && y.logical)
		if !test.single() {
			c.broadcast(c.broadcast(test.flat(), x.flat()), y.flat())
		}
		yes, no := c.reader(x, layout), c.reader(y, layout)
		return c.lazy(layout, test.cost+x.cost+y.cost+2, func(i ir.Int) number {
			cond := c.get(test, i)
			if x.cost+y.cost == 0 {
				return c.orMissing(c.pick(c.truth(cond), yes(i), no(i)), cond)
			}
			return c.orMissing(c.first(c.Branch(c.truth(cond),
				func() *Value { return single(shape{n: 1}, yes(i)) },
				func() *Value { return single(shape{n: 1}, no(i)) })), cond)
		})
	})
	Register("stop", Builtin{Lower: (*Compiler).stop, Always: true})
	define("stopifnot", func(c *Compiler, call *Call) *Value {
		for _, arg := range call.Args {
			c.failIf(c.B.Not(c.test(c.Call("all", call.At, arg.Value), call.At, call.Name)), func([]float64) *fault.Error {
				return fault.New(fault.Value, "A condition of stopifnot is false.").Hinting("Check the values that it tests.")
			})
		}
		return null()
	})
}

// stop fails when the program gets there, if that is not certain.
func (c *Compiler) stop(call *Call) *Value {
	var words []Arg
	for _, arg := range call.Args {
		if arg.Value.Fixed() {
			words = append(words, arg)
		}
	}
	failure := attempt(func() { c.foldCall(builtinNamed("stop"), words) })
	if c.depth == 0 && c.exits == 0 {
		panic(failure)
	}
	c.B.Fail(func([]float64) *fault.Error {
		placed := *failure
		return &placed
	})
	return Wrap(never{})
}

// never is the value of a call that does not come back.
type never struct{}

func (never) Describe() string { return "NULL" }

func (c *Compiler) switchOn(n *syntax.Call) *Value {
	if len(n.Args) == 0 || n.Args[0].Value == nil {
		return nil
	}
	key, cases := c.Eval(n.Args[0].Value), n.Args[1:]
	if word, is := key.fixed.(eval.String); is {
		c.Known(key, n.Pos, "The choice of switch")
		matched := false
		for _, arg := range cases {
			if matched = matched || arg.Name == string(word) || arg.Name == ""; matched && arg.Value != nil {
				return c.Eval(arg.Value)
			}
		}
		return null()
	}
	key = c.Call("trunc", n.Pos, c.Numbers(key, n.Pos, "switch"))
	var from func(k int) *Value
	from = func(k int) *Value {
		if k == len(cases) && key.Fixed() {
			return null()
		} else if k == len(cases) {
			c.failIf(ir.B(true), func(args []float64) *fault.Error {
				return fault.New(fault.Value, "switch has no alternative number %g.", args[0]).Hinting("Give it one.")
			}, c.first(key).f)
			return Wrap(never{})
		}
		taken := c.test(c.Binary("==", key, Number(float64(k+1)), n.Pos), n.Pos, "switch")
		return c.choose(taken, c.assigned(n), c.later(cases[k].Value), func() *Value { return from(k + 1) })
	}
	return from(0)
}

// length gives a value that sets a length.
func (c *Compiler) length(v *Value, what string) int {
	numbers, is := c.Known(v, c.at, what).(*eval.Array)
	if !is || len(numbers.Data) != 1 || !(numbers.Data[0] >= 0) {
		panic(c.at.Errorf(fault.Value, "%s must be one number, 0 or more.", what).Hinting("Check its value."))
	}
	n := int(min(numbers.Data[0], maxCells+1))
	c.reserve(n)
	return n
}
