package lower

import (
	"math"

	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/special"
)

// each defines a function of the matching elements of its first arity arguments.
func each(name string, arity int, f func(c *Compiler, x []number) number) {
	define(name, func(c *Compiler, call *Call) *Value {
		operands := make([]*Value, arity)
		for k := range operands {
			operands[k] = c.operand(call, k)
		}
		return c.mapNumbers(false, func(x []number) number {
			z := f(c, x)
			z.missing = x[0].missing || x[arity-1].missing
			return z
		}, operands...)
	})
}

func unary(name string, f func(b *ir.Builder, x ir.Float) ir.Float) {
	each(name, 1, func(c *Compiler, x []number) number { return plain(f(c.B, x[0].f)) })
}

func predicate(name string, f func(c *Compiler, x number) ir.Bool) {
	define(name, func(c *Compiler, call *Call) *Value {
		return c.mapNumbers(true, func(x []number) number { return c.boolean(f(c, x[0])) }, c.operand(call, 0))
	})
}

func rounding(name string, f func(b *ir.Builder, x ir.Float) ir.Float) {
	each(name, 1, func(c *Compiler, x []number) number {
		if x[0].whole {
			return x[0]
		}
		return number{f: f(c.B, x[0].f), whole: true}
	})
}

// host makes a function of one number, with its derivative in terms of the argument x and the result y.
func host(name string, f func(float64) float64, slope func(b *ir.Builder, x, y ir.Float) ir.Float) *ir.Host {
	h := &ir.Host{Name: name, Run: func(frame *ir.Frame) float64 { return f(frame.Args[0]) }}
	if slope != nil {
		h.Partial = func(b *ir.Builder, args []ir.Float, y ir.Float, _ int) ir.Float { return slope(b, args[0], y) }
	}
	return h
}

func calling(h *ir.Host) func(b *ir.Builder, x, _ ir.Float) ir.Float {
	return func(b *ir.Builder, x, _ ir.Float) ir.Float { return b.Call(h, x) }
}

var (
	trigammaHost = host("trigamma", special.Trigamma, calling(host("tetragamma", special.Tetragamma, nil)))
	digammaHost  = host("digamma", special.Digamma, calling(trigammaHost))
	lgammaHost   = host("lgamma", special.Lgamma, calling(digammaHost))
	gammaHost    = host("gamma", math.Gamma, func(b *ir.Builder, x, y ir.Float) ir.Float {
		return b.Mul(y, b.Call(digammaHost, x))
	})
	erfHost   = host("erf", math.Erf, bell(2/math.SqrtPi))
	erfcHost  = host("erfc", math.Erfc, bell(-2/math.SqrtPi))
	lbetaHost = &ir.Host{
		Name: "lbeta", Run: func(f *ir.Frame) float64 { return special.Lbeta(f.Args[0], f.Args[1]) },
		Partial: func(b *ir.Builder, x []ir.Float, _ ir.Float, k int) ir.Float {
			return b.Sub(b.Call(digammaHost, x[k]), b.Call(digammaHost, b.Add(x[0], x[1])))
		},
	}
	lchooseHost = &ir.Host{
		Name: "lchoose", Run: func(f *ir.Frame) float64 { return special.Lchoose(f.Args[0], f.Args[1]) },
		Partial: lchooseSlope,
	}
	chooseHost = &ir.Host{
		Name: "choose", Run: func(f *ir.Frame) float64 { return special.Choose(f.Args[0], f.Args[1]) },
		Partial: func(b *ir.Builder, x []ir.Float, y ir.Float, k int) ir.Float {
			return b.StrongMul(y, lchooseSlope(b, x, y, k))
		},
	}
	atan2Host = &ir.Host{
		Name: "atan2", Run: func(f *ir.Frame) float64 { return math.Atan2(f.Args[0], f.Args[1]) },
		Partial: func(b *ir.Builder, x []ir.Float, _ ir.Float, k int) ir.Float {
			return b.Div([]ir.Float{x[1], b.Neg(x[0])}[k], b.Add(b.Mul(x[0], x[0]), b.Mul(x[1], x[1])))
		},
	}
)

func bell(height float64) func(b *ir.Builder, x, _ ir.Float) ir.Float {
	return func(b *ir.Builder, x, _ ir.Float) ir.Float { return b.Mul(ir.F(height), b.Exp(b.Neg(b.Mul(x, x)))) }
}

// lchooseSlope is zero by k, which is rounded.
func lchooseSlope(b *ir.Builder, x []ir.Float, _ ir.Float, k int) ir.Float {
	if k == 1 {
		return ir.F(0)
	}
	above := b.Add(x[0], ir.F(1))
	return b.Sub(b.Call(digammaHost, above), b.Call(digammaHost, b.Sub(above, b.Round(x[1]))))
}

// quadratic is a + sign * x^2.
func quadratic(b *ir.Builder, a, sign float64, x ir.Float) ir.Float {
	return b.Add(ir.F(a), b.Mul(ir.F(sign), b.Mul(x, x)))
}

func trigonometry() []*ir.Host {
	type slope = func(b *ir.Builder, x, y ir.Float) ir.Float
	ofResult := func(sign float64) slope {
		return func(b *ir.Builder, _, y ir.Float) ir.Float { return quadratic(b, 1, sign, y) }
	}
	inverse := func(sign float64) slope {
		return func(b *ir.Builder, x, _ ir.Float) ir.Float { return b.Div(ir.F(1), quadratic(b, 1, sign, x)) }
	}
	root := func(top, a, sign float64) slope {
		return func(b *ir.Builder, x, _ ir.Float) ir.Float { return b.Div(ir.F(top), b.Sqrt(quadratic(b, a, sign, x))) }
	}
	sinh := host("sinh", math.Sinh, nil)
	cosh := host("cosh", math.Cosh, calling(sinh))
	sinh.Partial = func(b *ir.Builder, x []ir.Float, _ ir.Float, _ int) ir.Float { return b.Call(cosh, x[0]) }
	return []*ir.Host{
		sinh, cosh, host("tan", math.Tan, ofResult(1)), host("tanh", math.Tanh, ofResult(-1)),
		host("atan", math.Atan, inverse(1)), host("atanh", math.Atanh, inverse(-1)),
		host("asin", math.Asin, root(1, 1, -1)), host("acos", math.Acos, root(-1, 1, -1)),
		host("asinh", math.Asinh, root(1, 1, 1)), host("acosh", math.Acosh, root(1, -1, 1)),
	}
}

func init() {
	for _, h := range append(trigonometry(), lgammaHost, digammaHost, trigammaHost, erfHost, erfcHost) {
		unary(h.Name, func(b *ir.Builder, x ir.Float) ir.Float { return b.Call(h, x) })
	}
	unary("sin", (*ir.Builder).Sin)
	unary("cos", (*ir.Builder).Cos)
	unary("expm1", (*ir.Builder).Expm1)
	unary("lfactorial", func(b *ir.Builder, x ir.Float) ir.Float { return b.Call(lgammaHost, b.Add(x, ir.F(1))) })
	unary("sign", func(b *ir.Builder, x ir.Float) ir.Float {
		return b.Select(b.Greater(x, ir.F(0)), ir.F(1), b.Select(b.Less(x, ir.F(0)), ir.F(-1), b.Floor(x)))
	})
	rounding("floor", (*ir.Builder).Floor)
	rounding("ceiling", (*ir.Builder).Ceil)
	rounding("trunc", (*ir.Builder).Trunc)
	each("abs", 1, func(c *Compiler, x []number) number { return c.abs(x[0]) })
	each("sqrt", 1, func(c *Compiler, x []number) number { return c.power(x[0], constant(0.5)) })
	each("atan2", 2, func(c *Compiler, x []number) number { return plain(c.B.Call(atan2Host, x[0].f, x[1].f)) })
	define("round", (*Compiler).round)

	predicate("is.na", func(c *Compiler, x number) ir.Bool { return c.B.IsNaN(x.f) })
	predicate("is.nan", func(c *Compiler, x number) ir.Bool { return c.B.IsNaN(x.f) })
	predicate("is.finite", func(c *Compiler, x number) ir.Bool { return c.B.Less(c.B.Abs(x.f), ir.F(math.Inf(1))) })
	predicate("is.infinite", func(c *Compiler, x number) ir.Bool { return c.B.Equal(c.B.Abs(x.f), ir.F(math.Inf(1))) })
	define("xor", func(c *Compiler, call *Call) *Value {
		return c.Binary("!=", c.Unary("!", call.need(0), call.At), c.Unary("!", call.need(1), call.At), call.At)
	})
	for _, op := range []string{"+", "-", "*", "/", "^", "%%", "%/%", "<", "<=", ">", ">=", "==", "!=", "&", "|", ":", "!"} {
		define(op, func(c *Compiler, call *Call) *Value {
			if len(call.Args) == 1 {
				return c.Unary(op, call.Args[0].Value, call.At)
			}
			return c.Binary(op, call.need(0), call.need(1), call.At)
		})
	}
}

func (c *Compiler) round(call *Call) *Value {
	if digits := call.nth(1); digits != nil {
		return nil
	}
	return c.mapNumbers(false, func(x []number) number {
		return number{f: c.B.Round(x[0].f), whole: true, missing: x[0].missing}
	}, c.operand(call, 0))
}
