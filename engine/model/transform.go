package model

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/laws"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
)

// mapping is how a free coordinate becomes an element.
type mapping int

const (
	unbounded mapping = iota
	whole
	above
	below
	between
	dependent // one of the others, chosen when the bounds are known
	share     // of a simplex
)

func (e *element) mapping() mapping {
	switch {
	case e.Discrete:
		return whole
	case e.Simplex:
		return share
	case e.Dependent:
		return dependent
	case e.Lower > -inf && e.Upper < inf:
		return between
	case e.Lower > -inf:
		return above
	case e.Upper < inf:
		return below
	}
	return unbounded
}

// apply builds an element and the log of its derivative. Every map rises with z.
func (how mapping) apply(b *ir.Builder, z, lo, hi ir.Float) (x, logSlope ir.Float) {
	switch how {
	case above:
		return b.Add(lo, b.Exp(z)), z
	case below:
		return b.Sub(hi, b.Exp(b.Neg(z))), b.Neg(z)
	case between:
		width := b.Sub(hi, lo)
		return b.Add(lo, b.Mul(width, b.Logistic(z))), b.Add(b.Log(width), logisticSlope(b, z))
	case dependent:
		return ir.F(math.NaN()), ir.F(0) // until a line gives its bounds
	}
	return z, ir.F(0)
}

func logisticSlope(b *ir.Builder, z ir.Float) ir.Float {
	return b.Sub(z, b.Mul(ir.F(2), b.Softplus(z)))
}

// transform writes the point for z into x, and adds the log Jacobian to the program's result.
func (f *Free) transform(p *pass, z, x *ir.Array) {
	b := p.c.B
	p.eachRun(func(e *element) bool { return !e.Simplex }, func(first int, offset ir.Int) {
		slot, coordinate := b.AddInt(offset, ir.I(first)), b.AddInt(offset, ir.I(f.coordinates[first]))
		value, logSlope := p.layout.elements[first].mapping().apply(b, b.Load(z, coordinate), p.outerBound(0, slot), p.outerBound(1, slot))
		b.Store(x, slot, value)
		b.AddTerm(logSlope)
	})
	f.breakSticks(p, z, x)
	if !f.dependent {
		return
	}
	dim := f.m.Dim()
	coordinates, logSlopes := table(f.coordinates), ir.NewArray("slopes", dim)
	b.Fill(logSlopes, ir.F(0))
	f.followBounds(p, x, ir.NewArray("ends", 2*dim), func(slot ir.Int, lo, hi ir.Float) ir.Float {
		value, free := b.NewVar(ir.F(0)), b.Load(z, b.ToInt(b.Load(coordinates, slot)))
		use := func(how mapping) func() {
			return func() {
				x, logSlope := how.apply(b, free, lo, hi)
				b.Set(value, x)
				b.Store(logSlopes, slot, logSlope)
			}
		}
		capped := b.Less(hi, ir.F(inf))
		b.If(b.Greater(lo, ir.F(-inf)), func() { b.If(capped, use(between), use(above)) }, func() { b.If(capped, use(below), use(unbounded)) })
		return b.Get(value)
	})
	p.c.Each(ir.I(dim), func(i ir.Int) { b.AddTerm(b.Load(logSlopes, i)) })
}

func table(values []int) *ir.Array {
	floats := make([]float64, len(values))
	for i, value := range values {
		floats[i] = float64(value)
	}
	return ir.NewData("table", floats)
}

// breakSticks makes each share a part of what the earlier ones leave, centred so that z = 0 gives equal shares.
func (f *Free) breakSticks(p *pass, z, x *ir.Array) {
	var slots, coordinates, later []int
	for _, group := range p.layout.simplexes {
		for k, slot := range group {
			slots, coordinates, later = append(slots, slot), append(coordinates, f.coordinates[slot]), append(later, len(group)-1-k)
		}
	}
	b, slotOf, coordinateOf, laterOf := p.c.B, table(slots), table(coordinates), table(later)
	left := b.NewVar(ir.F(1))
	b.For(ir.I(0), ir.I(len(slots)), func(k ir.Int) {
		slot, rest, others := b.ToInt(b.Load(slotOf, k)), b.Get(left), b.Load(laterOf, k)
		b.If(b.Greater(others, ir.F(0)), func() {
			odds := b.Sub(b.Load(z, b.ToInt(b.Load(coordinateOf, k))), b.Log(others))
			b.Store(x, slot, b.Mul(rest, b.Logistic(odds)))
			b.AddTerm(b.Add(b.Log(rest), logisticSlope(b, odds)))
			b.Set(left, b.Mul(rest, b.Logistic(b.Neg(odds))))
		}, func() {
			b.Store(x, slot, rest)
			b.Set(left, ir.F(1))
		})
	})
}

// followBounds goes through the declarations in order, narrows ends, and gives each dependent element of x the value
// that place builds. A bound that uses an element not yet placed is NaN and is passed over, which keeps the map triangular.
func (f *Free) followBounds(p *pass, x, ends *ir.Array, place func(slot ir.Int, lo, hi ir.Float) ir.Float) {
	c, b, dim := p.c, p.c.B, f.m.Dim()
	mappings := make([]int, dim)
	for i, e := range p.layout.elements {
		mappings[i] = int(e.mapping())
	}
	kinds := table(mappings)
	c.Each(ir.I(2*dim), func(i ir.Int) { b.Store(ends, i, p.outerBound(0, i)) })
	narrow := func(n syntax.Node, lowest, highest *lower.Value) {
		v, cells := p.variableOf(n), p.cells(n)
		c.Each(cells.Count(), func(i ir.Int) {
			cell := c.At(cells, i)
			slot := b.MaxInt(p.slot(v, cell), ir.I(0))
			b.If(b.And(b.GreaterEqInt(p.slot(v, cell), ir.I(0)), b.Equal(b.Load(kinds, slot), ir.F(float64(dependent)))), func() {
				top := b.AddInt(slot, ir.I(dim))
				lo, hi := b.Load(ends, slot), b.Load(ends, top)
				lo = b.Select(b.GreaterEq(c.At(lowest, i), lo), c.At(lowest, i), lo)
				hi = b.Select(b.LessEq(c.At(highest, i), hi), c.At(highest, i), hi)
				b.Store(ends, slot, lo)
				b.Store(ends, top, hi)
				p.put(v, x, cell, place(slot, lo, hi))
			}, nil)
		})
	}
	p.on = handlers{onTilde: func(n *syntax.Tilde) {
		law := laws.Eval(c, n.Dist)
		narrow(n, law.Lower, law.Upper)
	}, onSupport: func(n *syntax.Support) {
		limits := p.limitsOf(n)
		narrow(n, limits.lower, limits.upper)
	}}
	p.requireWhole(x, -inf)
	c.Nested(func() {
		p.run(f.m.linesFor("dependent", func(n syntax.Node) bool {
			v := p.variableOf(n)
			return v != nil && slices.Contains(mappings[v.Offset:v.Offset+v.Size], int(dependent))
		}, p.script.ancestral(p.layout.has)), x)
	})
}

// compileNarrowing builds the program that writes the bounds of every element at a point.
func (f *Free) compileNarrowing() *code {
	given, x, ends := f.m.pointArray(), f.m.pointArray(), ir.NewArray("ends", 2*f.m.Dim())
	return f.m.compile(asDensity, func(p *pass) {
		b := p.c.B
		p.eachRun(func(*element) bool { return true }, func(first int, offset ir.Int) {
			slot := b.AddInt(offset, ir.I(first))
			if p.layout.elements[first].mapping() == dependent {
				b.Store(x, slot, ir.F(math.NaN()))
			} else {
				b.Store(x, slot, b.Load(given, slot))
			}
		})
		f.followBounds(p, x, ends, func(slot ir.Int, _, _ ir.Float) ir.Float { return b.Load(given, slot) })
	}, given, ends)
}
