package lower

import (
	"math"

	"montelab/internal/engine/lang/ir"
)

// number is one run-time element, in every form that is to hand. The forms that go unused are never run.
type number struct {
	f       ir.Float
	i       ir.Int  // if valid, the same as an integer
	truth   ir.Bool // if valid, whether it is not 0
	whole   bool
	missing bool // it comes from data with missing values, which comparisons must pass on

	// If scale is valid the number is mantissa * exp(scale), which holds when f has underflowed or overflowed.
	mantissa, scale ir.Float
	product         bool // it would be worth scaling if a loop kept multiplying it

	line   line
	chance chance
}

// line says that a number is slope * base + offset, which shows that a window such as (t-3):(t-1) has a fixed length.
type line struct {
	base          any // an ir.Float, or the view of one number
	slope, offset float64
}

func plain(x ir.Float) number {
	if value, known := x.Const(); known {
		return constant(value)
	}
	return number{f: x}
}

func constant(x float64) number {
	n := number{f: ir.F(x), missing: math.IsNaN(x)}
	if isWhole(x) {
		n.whole, n.i = true, ir.I(int(x))
	}
	return n
}

func isConst(x ir.Float, value float64) bool {
	actual, known := x.Const()
	return known && actual == value
}

func (c *Compiler) integer(i ir.Int) number { return number{f: c.B.ToFloat(i), i: i, whole: true} }

func (c *Compiler) boolean(truth ir.Bool) number {
	return number{f: c.B.Indicator(truth), truth: truth, whole: true, i: c.B.SelectInt(truth, ir.I(1), ir.I(0))}
}

func (c *Compiler) truth(x number) ir.Bool {
	if x.truth.Valid() {
		return x.truth
	}
	return c.B.Greater(c.B.Abs(x.f), ir.F(0))
}

// toInt rounds towards zero.
func (c *Compiler) toInt(x number) ir.Int {
	if x.i.Valid() {
		return x.i
	}
	return c.B.ToInt(x.f)
}

// reach bounds the size of the integer form; it is infinite if there is none.
func (x number) reach() float64 {
	if !x.i.Valid() {
		return math.Inf(1)
	}
	lo, hi := x.i.Range()
	return max(-float64(lo), float64(hi))
}

func (x number) asLine() line {
	if value, known := x.f.Const(); known {
		return line{offset: value}
	}
	if x.line.base != nil {
		return x.line
	}
	return line{base: x.f, slope: 1}
}

func (l line) times(k float64) line { return line{l.base, l.slope * k, l.offset * k} }

// plus gives the sum, or false if it is no line.
func (l line) plus(m line) (line, bool) {
	if l.base == nil {
		l.base = m.base
	} else if m.base != nil && m.base != l.base {
		return line{}, false
	}
	return line{l.base, l.slope + m.slope, l.offset + m.offset}, true
}

func combined(f ir.Float, x, y number) number {
	return number{f: f, whole: x.whole && y.whole, missing: x.missing || y.missing}
}

func (c *Compiler) add(x, y number) number {
	z := combined(c.B.Add(x.f, y.f), x, y)
	if x.reach()+y.reach() < maxWhole {
		z.i = c.B.AddInt(x.i, y.i)
	}
	z.line, _ = x.asLine().plus(y.asLine())
	if x.scaled() || y.scaled() {
		z.mantissa, z.scale = c.addScaled(x, y)
	}
	return z
}

func (c *Compiler) subtract(x, y number) number {
	z := c.add(x, c.negate(y))
	z.f = c.B.Sub(x.f, y.f)
	if isConst(x.f, 1) && y.chance.positive() {
		z.chance = chance{link: y.chance.link, z: c.B.Neg(y.chance.z)}
	}
	if z.i.Valid() {
		z.i = c.B.SubInt(x.i, y.i)
	}
	return z
}

func (c *Compiler) negate(x number) number {
	z := combined(c.B.Neg(x.f), x, x)
	if x.reach() < maxWhole {
		z.i = c.B.SubInt(ir.I(0), x.i)
	}
	if x.scaled() {
		z.mantissa, z.scale = c.B.Neg(x.mantissa), x.scale
	}
	z.line, z.product = x.asLine().times(-1), x.product
	z.chance = chance{x.chance.link, x.chance.z, !x.chance.negative}
	return z
}

func (c *Compiler) multiply(x, y number) number {
	z := combined(c.B.Mul(x.f, y.f), x, y)
	if x.reach()*y.reach() < maxWhole {
		z.i = c.B.MulInt(x.i, y.i)
	}
	if k, known := x.f.Const(); known {
		z.line = y.asLine().times(k)
	} else if k, known := y.f.Const(); known {
		z.line = x.asLine().times(k)
	}
	if z.product = c.options.Density; z.product {
		c.multiplyScaled(&z, x, y)
	}
	return z
}

func (c *Compiler) divide(x, y number) number {
	z := number{f: c.B.Div(x.f, y.f), missing: x.missing || y.missing, product: c.options.Density}
	if x.scaled() || y.scaled() {
		xm, xs := x.split()
		ym, ys := y.split()
		z.mantissa, z.scale = c.B.Div(xm, ym), c.B.Sub(xs, ys)
	}
	return z
}

// quotient is x %/% y.
func (c *Compiler) quotient(x, y number) number {
	z := number{f: c.B.Round(c.B.Div(c.B.Sub(x.f, c.remainder(x, y).f), y.f)), whole: true}
	z.f = c.B.Select(c.B.Equal(y.f, ir.F(0)), c.B.Div(x.f, y.f), z.f)
	if naturals(x, y) {
		return c.integer(c.B.DivInt(x.i, y.i))
	}
	return z
}

// remainder is x %% y, which has the sign of y.
func (c *Compiler) remainder(x, y number) number {
	b := c.B
	if naturals(x, y) {
		_, most := y.i.Range()
		return c.integer(b.MinInt(b.MaxInt(b.ModInt(x.i, y.i), ir.I(0)), ir.I(most-1)))
	}
	rest := func(x ir.Float) ir.Float { return b.Sub(x, b.StrongMul(b.Floor(b.Div(x, y.f)), y.f)) }
	return combined(rest(rest(x.f)), x, y) // twice, since the quotient may have been rounded up to a whole number
}

func naturals(x, y number) bool {
	if !x.i.Valid() || !y.i.Valid() {
		return false
	}
	xLo, _ := x.i.Range()
	yLo, _ := y.i.Range()
	return xLo >= 0 && yLo > 0
}

func (c *Compiler) pick(cond ir.Bool, x, y number) number {
	b := c.B
	if truth, known := cond.Const(); known {
		if truth {
			return x
		}
		return y
	}
	z := combined(b.Select(cond, x.f, y.f), x, y)
	if x.i.Valid() && y.i.Valid() {
		z.i = b.SelectInt(cond, x.i, y.i)
	}
	if x.chance.positive() && y.chance.positive() && x.chance.link == y.chance.link {
		z.chance = chance{link: x.chance.link, z: b.Select(cond, x.chance.z, y.chance.z)}
	}
	if x.scaled() || y.scaled() {
		xm, xs := x.split()
		ym, ys := y.split()
		z.mantissa, z.scale = b.Select(cond, xm, ym), b.Select(cond, xs, ys)
	}
	return z
}

// orMissing is z, but NaN where a missing datum is among the operands.
func (c *Compiler) orMissing(z number, operands ...number) number {
	for _, x := range operands {
		if x.missing {
			z = c.pick(c.B.IsNaN(x.f), constant(math.NaN()), z)
		}
	}
	return z
}
