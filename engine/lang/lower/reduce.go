package lower

import (
	"math"

	"montelab/internal/engine/lang/ir"
)

func init() {
	reduction("sum", (*Compiler).sum)
	reduction("prod", (*Compiler).product)
	reduction("max", func(c *Compiler, v *Value) number { return c.extremum(v, true) })
	reduction("min", func(c *Compiler, v *Value) number { return c.extremum(v, false) })
	reduction("logsumexp", func(c *Compiler, v *Value) number { return plain(c.LogSumExp(v)) })
	define("range", func(c *Compiler, call *Call) *Value {
		v := c.Store(c.pooled(call))
		return c.listed(shape{n: 2}, []number{c.extremum(v, false), c.extremum(v, true)})
	})
	define("any", func(c *Compiler, call *Call) *Value { return c.truthValue(c.some(c.pooled(call))) })
	define("all", func(c *Compiler, call *Call) *Value {
		return c.truthValue(c.B.Not(c.some(c.Unary("!", c.pooled(call), call.At))))
	})
	define("mean", func(c *Compiler, call *Call) *Value {
		if c.Option(call, "trim", 0) != 0 {
			return nil
		}
		return scalar(c.mean(c.present(call, c.operand(call, 0))))
	})
	define("weighted.mean", func(c *Compiler, call *Call) *Value {
		if call.nth(1) == nil || c.Option(call, "na.rm", 0) != 0 {
			return nil
		}
		w := c.Store(c.operand(call, 1))
		return scalar(c.divide(c.sum(c.Binary("*", c.operand(call, 0), w, call.At)), c.sum(w)))
	})
	define("var", (*Compiler).covariance)
	define("cov", (*Compiler).covariance)
	define("sd", func(c *Compiler, call *Call) *Value {
		x := c.centred(c.present(call, c.operand(call, 0)))
		return Scalar(c.B.Sqrt(c.moment(x, x)))
	})
	define("which.max", func(c *Compiler, call *Call) *Value { return c.best(c.operand(call, 0)) })
	define("which.min", func(c *Compiler, call *Call) *Value { return c.best(c.Unary("-", c.operand(call, 0), call.At)) })
	running("cumsum", 0, (*ir.Builder).Add)
	running("cumprod", 1, (*ir.Builder).Mul)
	running("cummax", math.Inf(-1), (*ir.Builder).Max)
	running("cummin", math.Inf(1), (*ir.Builder).Min)
	define("pmax", func(c *Compiler, call *Call) *Value { return c.parallel(call, true) })
	define("pmin", func(c *Compiler, call *Call) *Value { return c.parallel(call, false) })
}

func scalar(x number) *Value { return single(shape{n: 1}, x) }

func reduction(name string, reduce func(*Compiler, *Value) number) {
	define(name, func(c *Compiler, call *Call) *Value { return scalar(reduce(c, c.pooled(call))) })
}

// pooled is all the numbers given to a function such as sum.
func (c *Compiler) pooled(call *Call) *Value {
	var values []*Value
	for _, arg := range call.Args {
		if arg.Name != "na.rm" {
			values = append(values, c.Numbers(arg.Value, call.At, call.Name))
		}
	}
	return c.present(call, c.concatenate(values))
}

// present leaves out missing values if the call asks for that.
func (c *Compiler) present(call *Call, v *Value) *Value {
	if c.Option(call, "na.rm", 0) == 0 {
		return v
	}
	v = c.Store(v)
	kept := c.filter(v.flat(), func(i ir.Int) ir.Bool { return c.B.Not(c.B.IsNaN(c.At(v, i))) })
	return c.gather(v, kept.shape, kept.position)
}

// accumulate combines the elements of v in order. It also gives one of them, to show what is known of their kind.
func (c *Compiler) accumulate(v *Value, start float64, next func(so ir.Float, x number) ir.Float) (ir.Float, number) {
	b, kind := c.B, number{whole: true}
	so := b.NewVar(ir.F(start))
	c.Each(v.length(), func(i ir.Int) {
		x := c.get(v, i)
		kind.absorb(x)
		b.Set(so, next(b.Get(so), x))
	})
	return b.Get(so), kind
}

// absorb makes x claim only what is true of y as well.
func (x *number) absorb(y number) {
	x.whole, x.missing = x.whole && y.whole, x.missing || y.missing
	if y.scaled() {
		x.scale = ir.F(0)
	}
}

// Sum adds the elements of a Numeric value.
func (c *Compiler) Sum(v *Value) ir.Float { return c.sum(v).f }

func (c *Compiler) sum(v *Value) number {
	b := c.B
	if n, known := v.length().Const(); known && n >= 1 && n <= tiny {
		z := c.first(v)
		for i := 1; i < n; i++ {
			z = c.add(z, c.get(v, ir.I(i)))
		}
		z.truth = ir.Bool{}
		return z
	}
	kind := number{whole: true}
	total := b.Sum(ir.I(0), v.length(), func(i ir.Int) ir.Float {
		x := c.get(v, i)
		kind.absorb(x)
		return x.f
	})
	z := combined(total, kind, kind)
	if kind.scaled() {
		top, _ := c.accumulate(v, math.Inf(-1), func(so ir.Float, x number) ir.Float { return b.Max(so, c.height(x)) })
		z.scale = c.finite(top)
		z.mantissa = b.Sum(ir.I(0), v.length(), func(i ir.Int) ir.Float { return c.rescaled(c.get(v, i), z.scale) })
	}
	return z
}

func (c *Compiler) mean(v *Value) number { return c.divide(c.sum(v), c.integer(v.length())) }

func (c *Compiler) product(v *Value) number {
	b := c.B
	value, kind := c.accumulate(v, 1, func(so ir.Float, x number) ir.Float { return b.Mul(so, x.f) })
	z := combined(value, kind, kind)
	if c.options.Density {
		z.mantissa, _ = c.accumulate(v, 1, func(so ir.Float, x number) ir.Float {
			mantissa, _ := x.split()
			return b.Mul(so, b.Select(b.Equal(mantissa, ir.F(0)), ir.F(0), c.signOf(mantissa)))
		})
		z.scale = b.Sum(ir.I(0), v.length(), func(i ir.Int) ir.Float { return c.logSize(c.get(v, i)) })
	}
	return z
}

// larger is the larger of two numbers, or the smaller.
func (c *Compiler) larger(x, y number, most bool) number {
	b := c.B
	pickFloat, pickInt := b.Max, b.MaxInt
	if !most {
		pickFloat, pickInt = b.Min, b.MinInt
	}
	z := combined(pickFloat(x.f, y.f), x, y)
	if x.i.Valid() && y.i.Valid() {
		z.i = pickInt(x.i, y.i)
	}
	if x.scaled() || y.scaled() {
		excess, _ := c.addScaled(x, c.negate(y))
		if !most {
			excess = b.Neg(excess)
		}
		chosen := c.pick(b.Or(b.Greater(excess, ir.F(0)), b.IsNaN(x.f)), x, y)
		z.mantissa, z.scale = chosen.mantissa, chosen.scale
	}
	return z
}

func (c *Compiler) extremum(v *Value, most bool) number {
	if n, known := v.length().Const(); known && n >= 1 && n <= tiny {
		z := c.first(v)
		for i := 1; i < n; i++ {
			z = c.larger(z, c.get(v, ir.I(i)), most)
		}
		return z
	}
	start := math.Inf(1)
	if most {
		start = -start
	}
	value, kind := c.accumulate(v, start, func(so ir.Float, x number) ir.Float {
		return c.larger(plain(so), plain(x.f), most).f
	})
	return number{f: value, missing: kind.missing}
}

func (c *Compiler) parallel(call *Call, most bool) *Value {
	var values []*Value
	for _, arg := range call.Dots() {
		values = append(values, c.Numbers(arg.Value, call.At, call.Name))
	}
	if len(values) == 0 || c.Option(call, "na.rm", 0) != 0 {
		return nil
	}
	return c.mapNumbers(false, func(x []number) number {
		z := x[0]
		for _, y := range x[1:] {
			z = c.larger(z, y, most)
		}
		return z
	}, values...)
}

// LogSumExp is log(sum(exp(v))), without overflow.
func (c *Compiler) LogSumExp(v *Value) ir.Float {
	v = c.Store(v)
	b, top := c.B, c.finite(c.extremum(v, true).f)
	return b.Add(top, b.Log(c.Sum(c.mapFloats(func(x []ir.Float) ir.Float { return b.Exp(b.Sub(x[0], top)) }, v))))
}

func (c *Compiler) some(v *Value) ir.Bool {
	count, _ := c.accumulate(v, 0, func(so ir.Float, x number) ir.Float { return c.B.Add(so, c.B.Indicator(c.truth(x))) })
	return c.B.Greater(count, ir.F(0))
}

func (c *Compiler) centred(v *Value) *Value {
	v = c.Store(v)
	return c.Binary("-", v, scalar(c.mean(v)), c.at)
}

func (c *Compiler) moment(x, y *Value) ir.Float {
	b := c.B
	return b.Div(c.Sum(c.Binary("*", x, y, c.at)), b.Max(b.Sub(b.ToFloat(x.length()), ir.F(1)), ir.F(0)))
}

func (c *Compiler) covariance(call *Call) *Value {
	x, y := c.operand(call, 0), call.Arg("y")
	if x.isMatrix() || x.width > 0 || y != nil && (y.isMatrix() || y.width > 0 || len(call.Args) > 2) {
		return nil
	}
	if x = c.centred(c.present(call, x)); y == nil || y.isNull() {
		return Scalar(c.moment(x, x))
	}
	return Scalar(c.moment(x, c.centred(c.Numbers(y, call.At, call.Name))))
}

// best is the position of the first of the largest elements.
func (c *Compiler) best(v *Value) *Value {
	b := c.B
	top, where := b.NewVar(ir.F(math.NaN())), b.NewIntVar(ir.I(0))
	c.Each(v.length(), func(i ir.Int) {
		x := c.At(v, i)
		better := b.And(b.Not(b.LessEq(x, b.Get(top))), b.Not(b.IsNaN(x)))
		b.Set(top, b.Select(better, x, b.Get(top)))
		b.SetInt(where, b.SelectInt(better, i, b.GetInt(where)))
	})
	position := b.GetInt(where)
	if v.n > 0 {
		position = c.within(position, v.n)
	}
	return scalar(c.integer(b.AddInt(position, ir.I(1))))
}

func running(name string, start float64, next func(b *ir.Builder, so, x ir.Float) ir.Float) {
	define(name, func(c *Compiler, call *Call) *Value {
		b, v := c.B, c.operand(call, 0)
		if v.single() {
			return scalar(c.first(v))
		}
		so, out := b.NewVar(ir.F(start)), c.newCells(v.flat())
		c.Each(v.length(), func(i ir.Int) {
			x := c.get(v, i)
			z := combined(next(b, b.Get(so), x.f), x, x)
			b.Set(so, z.f)
			out.put(i, z)
		})
		return out.value()
	})
}
