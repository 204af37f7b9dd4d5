package lower

import (
	"math"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
)

// The searches go to full precision, whatever tolerance is asked for, so that the result is smooth in its inputs.
// They are not differentiated: a last step of Newton's method changes no value but has the right derivative.
func init() {
	define("uniroot", (*Compiler).uniroot)
	define("optimize", (*Compiler).optimize)
	define("optimise", (*Compiler).optimize)
}

var frozenHost = &ir.Host{Name: "frozen", Flat: true, Run: func(f *ir.Frame) float64 { return f.Args[0] }}

// frozen is x with a derivative of zero.
func (c *Compiler) frozen(x ir.Float) ir.Float { return c.B.Call(frozenHost, x) }

// curve gives what builds the call's function at a point, in a loop or a branch if need be.
func (c *Compiler) curve(call *Call) func(x ir.Float) ir.Float {
	function, more := call.need(0), call.Dots()
	for k := range more {
		more[k].Value = c.Store(more[k].Value)
	}
	return func(x ir.Float) ir.Float {
		c.depth++
		y := c.Numbers(c.Apply(function, append(positional(Scalar(x)), more...), call.At), call.At, call.Name)
		c.depth--
		if y.Len() != 1 {
			panic(call.At.Errorf(fault.Type, "The function given to %s must give one number for each point.", call.Name).
				Hinting("Here it gives %s.", y.Describe()))
		}
		return c.first(y).f
	}
}

func (c *Compiler) interval(call *Call) (lo, hi ir.Float) {
	end := func(param, otherwise string) ir.Float {
		v := call.Arg(param)
		if v == nil {
			v = c.Call(otherwise, call.At, call.need(1))
		}
		return c.first(c.Numbers(v, call.At, call.Name)).f
	}
	return end("lower", "min"), end("upper", "max")
}

// orFail is x, unless the search went wrong.
func (c *Compiler) orFail(x ir.Float, bad ir.Bool, message, hint string) ir.Float {
	if c.options.Density {
		return c.B.Select(bad, ir.F(math.NaN()), x)
	}
	c.failIf(bad, func([]float64) *fault.Error { return fault.New(fault.Value, "%s", message).Hinting("%s", hint) })
	return x
}

// asRoot is x, with the derivative of the root of a function whose value there is y.
func (c *Compiler) asRoot(x, y, slope ir.Float) ir.Float {
	b := c.B
	weight := c.frozen(b.Div(ir.F(1), slope))
	return b.Sub(x, b.StrongMul(c.finite(weight), b.Sub(y, c.frozen(y))))
}

// around gives a function at x - h, x and x + h, where h is a small fraction of the scale of x in its interval.
func (c *Compiler) around(f func(ir.Float) ir.Float, x, lo, hi ir.Float, fraction float64) (y [3]ir.Float, h ir.Float) {
	b, values := c.B, c.NewArray(len(y))
	room := b.Min(b.Sub(x, lo), b.Sub(hi, x))
	h = c.frozen(b.Mul(ir.F(fraction), b.Min(room, b.Max(b.Abs(x), ir.F(1)))))
	b.For(ir.I(0), ir.I(len(y)), func(k ir.Int) {
		b.Store(values, k, f(b.Add(x, b.Mul(h, b.Sub(b.ToFloat(k), ir.F(1))))))
	})
	for k := range y {
		y[k] = b.Load(values, ir.I(k))
	}
	return y, h
}

func (c *Compiler) uniroot(call *Call) *Value {
	if extend := call.Arg("extendInt"); extend != nil && extend.fixed != eval.String("no") {
		return nil
	}
	const halvings = 64
	b, f := c.B, c.curve(call)
	lo, hi := c.interval(call)
	atLo, atHi := c.frozen(f(lo)), c.frozen(f(hi))
	rising := c.signOf(b.Sub(atHi, atLo))
	left, right := b.NewVar(c.frozen(lo)), b.NewVar(c.frozen(hi))
	b.For(ir.I(0), ir.I(halvings), func(ir.Int) {
		middle := b.Mul(b.Add(b.Get(left), b.Get(right)), ir.F(0.5))
		before := b.Greater(b.Mul(f(middle), rising), ir.F(0))
		b.Set(left, b.Select(before, b.Get(left), middle))
		b.Set(right, b.Select(before, middle, b.Get(right)))
	})
	root := b.Get(left)
	y, h := c.around(f, root, lo, hi, 1e-5)
	root = c.asRoot(root, y[1], b.Div(b.Sub(y[2], y[0]), b.Add(h, h)))
	c.at = call.At
	root = c.orFail(root, b.Not(b.And(b.LessEq(b.Min(atLo, atHi), ir.F(0)), b.GreaterEq(b.Max(atLo, atHi), ir.F(0)))),
		"uniroot needs a function whose signs differ at the two ends of the interval.", "Widen the interval.")
	return c.listOf([]Arg{{Name: "root", Value: Scalar(root)}, {Name: "f.root", Value: Scalar(c.frozen(y[1]))}})
}

func (c *Compiler) optimize(call *Call) *Value {
	const sections, golden = 50, 0.3819660112501051
	b, f, name, sign := c.B, c.curve(call), "minimum", 1.0
	if c.Option(call, "maximum", 0) != 0 {
		name, sign = "maximum", -1
	}
	lo, hi := c.interval(call)
	// The best point so far lies between near and far, and the next is tried on the far side.
	near, far := b.NewVar(c.frozen(lo)), b.NewVar(c.frozen(hi))
	start := c.frozen(b.Add(lo, b.Mul(ir.F(golden), b.Sub(hi, lo))))
	cost := func(x ir.Float) ir.Float {
		y := c.frozen(b.Mul(ir.F(sign), f(x)))
		return b.Select(b.IsNaN(y), ir.F(math.Inf(1)), y)
	}
	best, least := b.NewVar(start), b.NewVar(cost(start))
	b.For(ir.I(0), ir.I(sections), func(ir.Int) {
		from, x, to := b.Get(near), b.Get(best), b.Get(far)
		next := b.Add(x, b.Mul(ir.F(golden), b.Sub(to, x)))
		y := cost(next)
		better := b.Less(y, b.Get(least))
		b.Set(near, b.Select(better, x, next))
		b.Set(far, b.Select(better, to, from))
		b.Set(best, b.Select(better, next, x))
		b.Set(least, b.Min(y, b.Get(least)))
	})
	x := b.Get(best)
	y, h := c.around(f, x, lo, hi, 1e-4)
	bend := b.Sub(b.Add(y[0], y[2]), b.Add(y[1], y[1]))
	inside := c.asRoot(x, b.Sub(y[2], y[0]), b.Div(b.Add(bend, bend), h))
	edge := b.Mul(ir.F(1e-9), b.Sub(hi, lo))
	atLo, atHi := b.Less(b.Sub(x, lo), edge), b.Less(b.Sub(hi, x), edge)
	end := b.Select(atLo, lo, hi)
	x = b.Select(b.Or(atLo, atHi), b.Add(x, b.Sub(end, c.frozen(end))), inside)
	return c.listOf([]Arg{{Name: name, Value: Scalar(x)}, {Name: "objective", Value: Scalar(f(x))}})
}
