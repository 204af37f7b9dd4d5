package lower

import (
	"math"

	"montelab/internal/engine/lang/ir"
)

// plainPower is the largest whole power that is taken by multiplying, with no fear of underflow.
const plainPower = 8

func (x number) scaled() bool { return x.scale.Valid() }

// split gives the mantissa and the scale; a number without a scale is its own mantissa.
func (x number) split() (mantissa, scale ir.Float) {
	if x.scaled() {
		return x.mantissa, x.scale
	}
	return x.f, ir.F(0)
}

// LogOf gives the logarithm of the size of element i of v, and whether the element is negative. With
// Options.Density it is right even where the element itself underflows or overflows.
func (c *Compiler) LogOf(v *Value, i ir.Int) (log ir.Float, negative ir.Bool) {
	x := c.get(v, i)
	mantissa, _ := x.split()
	log = c.logSize(x)
	return log, c.B.And(c.B.Less(mantissa, ir.F(0)), c.B.Greater(log, ir.F(math.Inf(-1))))
}

// Exp is exp(v). With Options.Density it keeps v as its logarithm, so a density is best built as Exp of its log.
func (c *Compiler) Exp(v *Value) *Value {
	return c.mapNumbers(false, func(x []number) number { return c.exp(x[0].f) }, v)
}

func (c *Compiler) exp(x ir.Float) number { return c.withScale(plain(c.B.Exp(x)), ir.F(1), x) }

func (c *Compiler) withScale(x number, mantissa, scale ir.Float) number {
	if c.options.Density {
		x.mantissa, x.scale = mantissa, scale
	}
	return x
}

func (c *Compiler) log(x number) ir.Float {
	if x.chance.positive() {
		return x.chance.link.LogCDF(c.B, x.chance.z)
	}
	if !x.scaled() {
		return c.B.Log(x.f)
	}
	// A zero factor wins, so that an indicator can mask a factor that is not defined there.
	return c.B.Select(c.B.Equal(x.mantissa, ir.F(0)), ir.F(math.Inf(-1)), c.plus(c.B.Log(x.mantissa), x.scale))
}

func (c *Compiler) logSize(x number) ir.Float { return c.log(c.abs(x)) }

// plus is Add, which the builder cannot drop for a zero because of the sign of zero.
func (c *Compiler) plus(x, y ir.Float) ir.Float {
	if isConst(x, 0) {
		return y
	}
	if isConst(y, 0) {
		return x
	}
	return c.B.Add(x, y)
}

func (c *Compiler) abs(x number) number {
	if x.chance.positive() {
		return x
	}
	z := combined(c.B.Abs(x.f), x, x)
	if x.reach() < maxWhole {
		z.i = c.B.MaxInt(c.B.MaxInt(x.i, c.B.SubInt(ir.I(0), x.i)), ir.I(0))
	}
	if x.scaled() {
		z.mantissa, z.scale = c.B.Abs(x.mantissa), x.scale
	}
	return z
}

func (c *Compiler) signOf(x ir.Float) ir.Float {
	return c.B.Select(c.B.Less(x, ir.F(0)), ir.F(-1), ir.F(1))
}

// normalised splits x so that the mantissa is 1 or -1, and can be multiplied any number of times.
func (c *Compiler) normalised(x number) (mantissa, scale ir.Float) {
	mantissa, _ = x.split()
	return c.signOf(mantissa), c.logSize(x)
}

func (c *Compiler) multiplyScaled(z *number, x, y number) {
	if y.truth.Valid() {
		x, y = y, x
	}
	xm, xs := x.split()
	ym, ys := y.split()
	mantissa := c.B.Mul(xm, ym)
	if x.truth.Valid() {
		mantissa = c.B.Select(x.truth, ym, ir.F(0))
		z.f = c.B.Select(x.truth, y.f, ir.F(0))
	}
	if x.scaled() || y.scaled() {
		z.mantissa, z.scale = mantissa, c.plus(xs, ys)
	}
}

func (c *Compiler) addScaled(x, y number) (mantissa, scale ir.Float) {
	if x.scaled() {
		x, y = y, x
	}
	if !x.scaled() && isConst(x.f, 1) && isConst(y.mantissa, 1) {
		return ir.F(1), c.B.Softplus(y.scale)
	}
	scale = c.finite(c.B.Max(c.height(x), c.height(y)))
	return c.B.Add(c.rescaled(x, scale), c.rescaled(y, scale)), scale
}

// height is the scale that x asks of a sum.
func (c *Compiler) height(x number) ir.Float {
	mantissa, scale := x.split()
	return c.B.Select(c.B.Equal(mantissa, ir.F(0)), ir.F(math.Inf(-1)), scale)
}

// finite replaces an infinite scale, from which nothing could be subtracted.
func (c *Compiler) finite(scale ir.Float) ir.Float {
	return c.B.Select(c.B.Less(c.B.Abs(scale), ir.F(math.Inf(1))), scale, ir.F(0))
}

// rescaled is x / exp(scale).
func (c *Compiler) rescaled(x number, scale ir.Float) ir.Float {
	mantissa, own := x.split()
	return c.B.StrongMul(mantissa, c.B.Exp(c.B.Sub(own, scale)))
}

func (c *Compiler) power(x, y number) number {
	b := c.B
	z := number{f: b.Pow(x.f, y.f), missing: x.missing || y.missing}
	if !c.options.Density {
		return z
	}
	p, known := y.f.Const()
	mantissa, scale := x.split()
	switch {
	case known && (p == 0.5 || isWhole(p) && math.Abs(p) <= plainPower):
		if x.scaled() {
			z.mantissa, z.scale = b.Pow(mantissa, y.f), b.StrongMul(y.f, scale)
		}
	case known && !isWhole(p):
		z.mantissa, z.scale = ir.F(1), b.Mul(y.f, c.log(x))
	default:
		half := b.Mul(y.f, ir.F(0.5))
		sign := b.Select(b.Equal(b.Floor(half), half), ir.F(1), ir.F(-1))
		sign = b.Select(b.Equal(b.Floor(y.f), y.f), sign, ir.F(math.NaN()))
		z.mantissa = b.Select(b.Less(mantissa, ir.F(0)), sign, ir.F(1))
		z.scale = b.StrongMul(y.f, c.logSize(x))
	}
	return z
}
