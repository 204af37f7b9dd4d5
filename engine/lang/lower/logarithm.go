package lower

import (
	"math"

	"montelab/internal/engine/lang/ir"
)

// The functions here take or give numbers that keep their logarithms.
func init() {
	each("exp", 1, func(c *Compiler, x []number) number { return c.exp(x[0].f) })
	define("log", func(c *Compiler, call *Call) *Value {
		logs := c.mapNumbers(false, func(x []number) number {
			return number{f: c.log(x[0]), missing: x[0].missing}
		}, c.operand(call, 0))
		if base := call.nth(1); base != nil {
			return c.Binary("/", logs, c.Call("log", call.At, base), call.At)
		}
		return logs
	})
	each("log2", 1, logInBase(host("log2", math.Log2, logSlope(math.Ln2)), math.Ln2))
	each("log10", 1, logInBase(host("log10", exactLog10, logSlope(math.Ln10)), math.Ln10))
	each("log1p", 1, func(c *Compiler, x []number) number {
		if x[0].scaled() && isConst(x[0].mantissa, 1) {
			return plain(c.B.Softplus(x[0].scale))
		}
		if p := x[0].chance; p.link != nil && p.negative {
			return plain(p.link.LogCDF(c.B, c.B.Neg(p.z)))
		}
		return plain(c.B.Log1p(x[0].f))
	})
	each("gamma", 1, func(c *Compiler, x []number) number { return c.gamma(x[0].f) })
	each("factorial", 1, func(c *Compiler, x []number) number { return c.gamma(c.B.Add(x[0].f, ir.F(1))) })
	each("lbeta", 2, func(c *Compiler, x []number) number { return plain(c.B.Call(lbetaHost, x[0].f, x[1].f)) })
	each("beta", 2, func(c *Compiler, x []number) number { return c.exp(c.B.Call(lbetaHost, x[0].f, x[1].f)) })
	each("lchoose", 2, func(c *Compiler, x []number) number { return plain(c.B.Call(lchooseHost, x[0].f, x[1].f)) })
	each("choose", 2, func(c *Compiler, x []number) number {
		value := c.B.Call(chooseHost, x[0].f, x[1].f)
		return c.withScale(plain(value), c.signOf(value), c.B.Call(lchooseHost, x[0].f, x[1].f))
	})
}

func logSlope(logBase float64) func(b *ir.Builder, x, _ ir.Float) ir.Float {
	return func(b *ir.Builder, x, _ ir.Float) ir.Float { return b.Div(ir.F(1/logBase), x) }
}

// exactLog10 is whole at powers of ten, which math.Log10 misses.
func exactLog10(x float64) float64 {
	log := math.Log10(x)
	if whole := math.Round(log); math.Abs(whole) < 300 && math.Pow10(int(whole)) == x {
		return whole
	}
	return log
}

func logInBase(h *ir.Host, logBase float64) func(*Compiler, []number) number {
	return func(c *Compiler, x []number) number {
		if x[0].scaled() {
			return plain(c.B.Div(c.log(x[0]), ir.F(logBase)))
		}
		return plain(c.B.Call(h, x[0].f))
	}
}

func (c *Compiler) gamma(x ir.Float) number {
	b := c.B
	half := b.Mul(b.Floor(x), ir.F(0.5))
	negative := b.And(b.Less(x, ir.F(0)), b.NotEqual(b.Floor(half), half))
	return c.withScale(plain(b.Call(gammaHost, x)), b.Select(negative, ir.F(-1), ir.F(1)), b.Call(lgammaHost, x))
}
