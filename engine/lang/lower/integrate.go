package lower

import (
	"math"

	"montelab/internal/engine/lang/ir"
)

func init() { define("integrate", (*Compiler).integrate) }

// The 15-point Kronrod rule on (-1, 1) and the 7-point Gauss rule inside it.
var (
	kronrodNodes = mirrored(-1, 0.991455371120812639, 0.949107912342758525, 0.864864423359769073, 0.741531185599394440,
		0.586087235467691130, 0.405845151377397167, 0.207784955007898468, 0)
	kronrodWeights = mirrored(1, 0.022935322010529225, 0.063092092629978553, 0.104790010322250184, 0.140653259715525919,
		0.169004726639267903, 0.190350578064785410, 0.204432940075298892, 0.209482141084727828)
	gaussWeights = mirrored(1, 0, 0.129484966168869693, 0, 0.279705391489276668, 0, 0.381830050505118945, 0,
		0.417959183673469388)
)

func mirrored(sign float64, half ...float64) *ir.Array {
	for i := len(half) - 2; i >= 0; i-- {
		half = append(half, sign*half[i])
	}
	return ir.NewData("rule", half)
}

const (
	firstPanels    = 4
	maxPanels      = 400
	panelTolerance = 1e-9 // the Kronrod estimate is far better than its distance from the Gauss one
)

// panel estimates the integral of f over centre ± radius, its error, and the integral of its size.
func (c *Compiler) panel(f func(t ir.Float) ir.Float, centre, radius ir.Float) (value, slack, size ir.Float) {
	b := c.B
	fine, coarse, total := b.NewVar(ir.F(0)), b.NewVar(ir.F(0)), b.NewVar(ir.F(0))
	b.For(ir.I(0), ir.I(kronrodNodes.Len), func(k ir.Int) {
		y := b.Mul(radius, f(b.Add(centre, b.Mul(radius, b.Load(kronrodNodes, k)))))
		b.Inc(fine, b.Mul(y, b.Load(kronrodWeights, k)))
		b.Inc(coarse, b.Mul(y, b.Load(gaussWeights, k)))
		b.Inc(total, b.Mul(b.Abs(y), b.Load(kronrodWeights, k)))
	})
	return b.Get(fine), c.frozen(b.Abs(b.Sub(b.Get(fine), b.Get(coarse)))), c.frozen(b.Get(total))
}

// onUnit changes the variable of f to one in (-1, 1). The first map slows near the ends, which tames a pole there.
func (c *Compiler) onUnit(f func(ir.Float) ir.Float, lo, hi ir.Float) func(t ir.Float) ir.Float {
	b, one := c.B, ir.F(1)
	openLo, openHi := b.Equal(lo, ir.F(math.Inf(-1))), b.Equal(hi, ir.F(math.Inf(1)))
	from, to := b.Select(openLo, ir.F(0), lo), b.Select(openHi, ir.F(0), hi)
	return func(t ir.Float) ir.Float {
		up, down := b.Add(one, t), b.Sub(one, t)
		u := b.Mul(b.Mul(up, up), b.Mul(b.Sub(ir.F(2), t), ir.F(0.25)))     // from 0 to 1
		v := b.Mul(b.Mul(down, down), b.Mul(b.Add(ir.F(2), t), ir.F(0.25))) // 1 - u
		width := b.Sub(to, from)
		closed := b.Select(b.Less(t, ir.F(0)), b.Add(from, b.Mul(width, u)), b.Sub(to, b.Mul(width, v)))
		open := b.Add(b.Select(openHi, b.Add(from, b.Div(u, v)), ir.F(0)), b.Select(openLo, b.Sub(to, b.Div(v, u)), ir.F(0)))
		rate := b.Add(b.Select(openHi, b.Div(one, b.Mul(v, v)), ir.F(0)), b.Select(openLo, b.Div(one, b.Mul(u, u)), ir.F(0)))
		unbounded := b.Or(openLo, openHi)
		rate = b.Mul(b.Select(unbounded, rate, width), b.Mul(b.Mul(up, down), ir.F(0.75)))
		return b.Mul(f(b.Select(unbounded, open, closed)), rate)
	}
}

// integrate halves the panel with the largest error until the errors are small. Its derivative is that of the rule
// on the final panels.
func (c *Compiler) integrate(call *Call) *Value {
	b := c.B
	lo, hi := c.first(c.operand(call, 1)).f, c.first(c.operand(call, 2)).f
	backwards := b.Less(hi, lo)
	f := c.onUnit(c.curve(call), b.Select(backwards, hi, lo), b.Select(backwards, lo, hi))
	centres, radii, values := c.NewArray(maxPanels), c.NewArray(maxPanels), c.NewArray(maxPanels)
	slacks, sizes := c.NewArray(maxPanels), c.NewArray(maxPanels)
	c.Each(ir.I(firstPanels), func(k ir.Int) {
		b.Store(centres, k, b.Sub(b.Div(b.Add(b.ToFloat(k), ir.F(0.5)), ir.F(firstPanels/2)), ir.F(1)))
		b.Store(radii, k, ir.F(1.0/firstPanels))
	})
	// Each pass measures one panel: the next new one, or the half that a split has left in the old place.
	count, measured, stale := b.NewIntVar(ir.I(firstPanels)), b.NewIntVar(ir.I(0)), b.NewIntVar(ir.I(-1))
	all := func(of *ir.Array) *Value { return c.over(shape{n: maxPanels, count: b.GetInt(count)}, of) }
	b.For(ir.I(0), ir.I(2*maxPanels), func(ir.Int) {
		isNew := b.LessInt(b.GetInt(stale), ir.I(0))
		k := b.SelectInt(isNew, b.GetInt(measured), b.GetInt(stale))
		value, slack, size := c.panel(f, b.Load(centres, k), b.Load(radii, k))
		b.Store(values, k, value)
		b.Store(slacks, k, slack)
		b.Store(sizes, k, size)
		b.SetInt(measured, b.AddInt(b.GetInt(measured), b.SelectInt(isNew, ir.I(1), ir.I(0))))
		b.SetInt(stale, ir.I(-1))
		b.If(b.LessInt(b.GetInt(measured), b.GetInt(count)), b.Continue, nil)

		worst, next := b.SubInt(c.first(c.best(all(slacks))).i, ir.I(1)), b.GetInt(count)
		centre, radius := b.Load(centres, worst), b.Mul(b.Load(radii, worst), ir.F(0.5))
		rough := b.Greater(c.Sum(all(slacks)), b.Mul(ir.F(panelTolerance), c.Sum(all(sizes))))
		b.If(b.And(rough, b.And(b.LessInt(next, ir.I(maxPanels)), b.Greater(radius, ir.F(1e-13)))), nil, b.Break)
		b.Store(centres, worst, b.Sub(centre, radius))
		b.Store(centres, next, b.Add(centre, radius))
		b.Store(radii, worst, radius)
		b.Store(radii, next, radius)
		b.SetInt(count, b.AddInt(next, ir.I(1)))
		b.SetInt(stale, worst)
	})
	value, slack := c.Sum(all(values)), c.Sum(all(slacks))
	c.at = call.At
	value = c.orFail(b.Select(backwards, b.Neg(value), value), b.Not(b.LessEq(slack, b.Mul(ir.F(1e-3), c.Sum(all(sizes))))),
		"integrate could not find this integral, which may not exist.", "Check that the function is finite between the limits.")
	return c.listOf([]Arg{{Name: "value", Value: Scalar(value)}, {Name: "abs.error", Value: Scalar(slack)}})
}
