package lower

import (
	"math"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// Unary applies -, + or !.
func (c *Compiler) Unary(op string, x *Value, at syntax.Pos) *Value {
	if c.at = at; x.Fixed() {
		return c.Derive(func(in []eval.Value) eval.Value { return new(eval.Machine).Unary(op, in[0], at) }, x)
	}
	x = c.Numbers(x, at, op)
	v := c.mapNumbers(op == "!", func(x []number) number {
		switch op {
		case "-":
			return c.negate(x[0])
		case "!":
			return c.orMissing(c.boolean(c.B.Not(c.truth(x[0]))), x[0])
		}
		return x[0]
	}, x)
	if op == "-" {
		v.negated = x
	}
	return v
}

// Binary applies any operator but && and ||.
func (c *Compiler) Binary(op string, x, y *Value, at syntax.Pos) *Value {
	if c.at = at; allFixed(x, y) {
		v := c.Derive(func(in []eval.Value) eval.Value { return new(eval.Machine).Binary(op, in[0], in[1], at) }, x, y)
		return c.keepParts(op, v, x, y)
	}
	x, y = c.Numbers(x, at, op), c.Numbers(y, at, op)
	if op == "/" && c.options.Density && (y.Fixed() || y.single() && !x.single()) {
		return c.divideOnce(x, y)
	}
	if apply := arithmetic(op); apply != nil {
		return c.mapNumbers(false, func(x []number) number { return apply(c, x[0], x[1]) }, x, y)
	}
	switch op {
	case "<", "<=", ">", ">=", "==", "!=":
		return c.mapNumbers(true, func(x []number) number { return c.compare(op, x[0], x[1]) }, x, y)
	case "&", "|":
		return c.mapNumbers(true, func(x []number) number { return c.connect(op == "&", x[0], x[1]) }, x, y)
	case ":":
		return c.colon(x, y)
	}
	if eval.Lookup(op) == nil {
		panic(eval.UnknownFunction(&syntax.Name{Pos: at, Name: op}, c.scope.visible()))
	}
	return c.Call(op, at, x, y)
}

func arithmetic(op string) func(*Compiler, number, number) number {
	switch op {
	case "+":
		return (*Compiler).add
	case "-":
		return (*Compiler).subtract
	case "*":
		return (*Compiler).multiply
	case "/":
		return (*Compiler).divide
	case "^":
		return (*Compiler).power
	case "%%":
		return (*Compiler).remainder
	case "%/%":
		return (*Compiler).quotient
	}
	return nil
}

// divideOnce multiplies by a reciprocal that is computed once. Whole numbers are still divided, since 49 * (1/49)
// is less than 1.
func (c *Compiler) divideOnce(x, y *Value) *Value {
	inverse := c.Binary("/", Number(1), y, c.at)
	return c.mapNumbers(false, func(x []number) number {
		z := c.divide(x[0], x[1])
		if k, known := x[2].f.Const(); !x[0].whole && !(known && math.IsInf(k, 0)) {
			z.f = c.B.Mul(x[0].f, x[2].f)
		}
		return z
	}, x, y, inverse)
}

func (c *Compiler) compare(op string, x, y number) number {
	b := c.B
	if op[0] == '>' {
		x, y = y, x
	}
	if (op == "<=" || op == ">=") && (isConst(x.f, 0) && y.chance.positive() || x.chance.positive() && isConst(y.f, 1)) {
		// A chance lies in [0, 1] if it is defined, which spares working it out when only its log is wanted.
		z := x.chance.z
		if y.chance.positive() {
			z = y.chance.z
		}
		return c.boolean(b.Equal(z, z))
	}
	less, lessEq, equal := b.Less(x.f, y.f), b.LessEq(x.f, y.f), b.Equal(x.f, y.f)
	var truth ir.Bool
	switch op {
	case "<", ">":
		truth = less
	case "<=", ">=":
		truth = lessEq
	case "==":
		truth = equal
	default:
		truth = b.Not(equal)
	}
	return c.orMissing(c.boolean(truth), x, y)
}

func (c *Compiler) connect(and bool, x, y number) number {
	b := c.B
	if and {
		z := c.boolean(b.And(c.truth(x), c.truth(y)))
		if !x.missing && !y.missing {
			return z
		}
		return c.pick(b.Or(b.Equal(x.f, ir.F(0)), b.Equal(y.f, ir.F(0))), z, c.orMissing(z, x, y))
	}
	z := c.boolean(b.Or(c.truth(x), c.truth(y)))
	if !x.missing && !y.missing {
		return z
	}
	return c.pick(z.truth, z, c.orMissing(z, x, y))
}

func (c *Compiler) colon(x, y *Value) *Value {
	if x.Len() != 1 || y.Len() != 1 {
		panic(c.at.Errorf(fault.Type, "Each end of a range must be one number.").
			Hinting("Use length(x) for the length of a vector, as in 1:length(x)."))
	}
	if x.Sliding() {
		x = c.settled(x, "The start of a range")
	}
	if y.Sliding() {
		y = c.settled(y, "The end of a range")
	}
	return c.span(c.first(x), c.first(y))
}

// span is from:to.
func (c *Compiler) span(from, to number) *Value {
	const fuzz = 1e-10
	b, distance := c.B, c.subtract(to, from)
	layout, falling := shape{n: unbounded, origin: c.at}, b.Less(to.f, from.f)
	if gap, ok := to.asLine().plus(from.asLine().times(-1)); ok && gap.slope == 0 && math.Abs(gap.offset) < maxCells {
		layout.n, falling = int(math.Abs(gap.offset)+fuzz)+1, ir.B(gap.offset < 0)
	} else if distance.i.Valid() {
		layout.count, falling = b.AddInt(c.abs(distance).i, ir.I(1)), b.LessInt(distance.i, ir.I(0))
		layout.n = int(distance.reach()) + 1
	} else {
		size := b.Add(b.Abs(distance.f), ir.F(fuzz))
		c.failIf(b.Not(b.Less(size, ir.F(maxWhole))), func(ends []float64) *fault.Error {
			return fault.New(fault.Value, "The range from %g to %g is too long, or its ends are not numbers.", ends[0], ends[1]).
				Hinting("Check the values at its two ends.")
		}, from.f, to.f)
		layout.count = b.AddInt(b.ToInt(size), ir.I(1))
	}
	step := c.pick(falling, constant(-1), constant(1))
	v := c.lazy(layout, 2, func(i ir.Int) number { return c.add(from, c.multiply(step, c.integer(i))) })
	v.ends, v.stable = &[2]number{from, to}, true
	return v
}

// Map applies f to matching elements of Numeric values, lazily. Their lengths must agree unless they are 1.
func (c *Compiler) Map(at syntax.Pos, f func(x []ir.Float) ir.Float, values ...*Value) *Value {
	c.at = at
	return c.mapFloats(f, values...)
}

func (c *Compiler) mapFloats(f func(x []ir.Float) ir.Float, values ...*Value) *Value {
	return c.mapNumbers(false, func(x []number) number {
		floats, missing := make([]ir.Float, len(x)), false
		for k := range x {
			floats[k], missing = x[k].f, missing || x[k].missing
		}
		return number{f: f(floats), missing: missing}
	}, values...)
}

func (c *Compiler) mapNumbers(logical bool, f func(x []number) number, values ...*Value) *Value {
	layout, cost := values[0].shape, 1
	for _, v := range values[1:] {
		layout = c.broadcast(layout, v.shape)
	}
	readers := make([]func(ir.Int) number, len(values))
	for k, v := range values {
		readers[k], cost = c.reader(v, layout), cost+v.cost
	}
	return c.lazy(layout.ofLogicals(logical), cost, func(i ir.Int) number {
		x := make([]number, len(readers))
		for k, read := range readers {
			x[k] = read(i)
		}
		return f(x)
	})
}

// reader gives the elements of v as recycled to a layout.
func (c *Compiler) reader(v *Value, layout shape) func(ir.Int) number {
	b := c.B
	switch {
	case v.single():
		x := c.first(v)
		return func(ir.Int) number { return x }
	case v.dynamic() && v.count != layout.count:
		last := b.SubInt(v.count, ir.I(1))
		return func(i ir.Int) number { return c.get(v, b.MinInt(i, last)) }
	case !v.dynamic() && v.n < layout.n:
		v = c.Store(v)
		return func(i ir.Int) number { return c.get(v, b.ModInt(i, ir.I(v.n))) }
	}
	return func(i ir.Int) number { return c.get(v, i) }
}

// broadcast gives the shape of an operation on matching elements.
func (c *Compiler) broadcast(s, t shape) shape {
	switch {
	case t.single() && (!s.single() || !t.isMatrix()):
		return s
	case s.single():
		return t
	case s.dynamic() || t.dynamic():
		return c.broadcastLater(s, t)
	case s.n == t.n && !t.isMatrix():
		return s
	case s.n == t.n && (!s.isMatrix() || s.rows == t.rows):
		return t
	}
	sum := c.machine.Binary("+", s.holding(make([]float64, s.n)), t.holding(make([]float64, t.n)), c.at)
	return shapeOf(sum.(*eval.Array))
}

func (c *Compiler) broadcastLater(s, t shape) shape {
	if s.count == t.count {
		return s
	}
	if s.width != t.width {
		s.static()
		t.static()
	}
	if !s.dynamic() {
		s, t = t, s
	}
	b, m, n := c.B, s.length(), t.length()
	agree := b.Or(b.EqualInt(m, n), b.Or(b.EqualInt(m, ir.I(1)), b.EqualInt(n, ir.I(1))))
	c.failIf(b.Not(agree), func(lengths []float64) *fault.Error {
		return fault.New(fault.Type, "The lengths %g and %g do not match.", lengths[0], lengths[1]).
			Hinting("Vectors must have the same length, unless one has length 1.")
	}, b.ToFloat(m), b.ToFloat(n))
	if !t.dynamic() {
		return t
	}
	joint := shape{n: max(s.n, t.n), count: b.SelectInt(b.EqualInt(m, ir.I(1)), n, m), origin: s.origin, width: s.width}
	if s.n == unbounded || t.n == unbounded {
		joint.n = unbounded
	}
	return joint
}
