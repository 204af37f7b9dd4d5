package laws

import (
	"math"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/rng"
)

// inlineDraw gives the draw of a family without calling it, for the parameters that usual accepts.
type inlineDraw struct {
	usual func(b *ir.Builder, p []ir.Float) ir.Bool
	draw  func(b *ir.Builder, p []ir.Float) ir.Float
}

// inlineDraws follow package dist step for step.
var inlineDraws = map[*dist.Family]inlineDraw{
	dist.Normal: {
		func(b *ir.Builder, p []ir.Float) ir.Bool { return b.And(isFinite(b, p[0]), isPositive(b, p[1])) },
		func(b *ir.Builder, p []ir.Float) ir.Float { return b.Add(p[0], b.Mul(p[1], b.Normal())) },
	},
	dist.Uniform: {
		func(b *ir.Builder, p []ir.Float) ir.Bool { return isPositive(b, b.Sub(p[1], p[0])) },
		func(b *ir.Builder, p []ir.Float) ir.Float {
			x := b.Add(p[0], b.Mul(b.Sub(p[1], p[0]), b.Uniform()))
			return either(b, b.And(b.Less(p[0], x), b.Less(x, p[1])),
				func() ir.Float { return x }, func() ir.Float { return b.Call(insideHost, x, p[0], p[1]) })
		},
	},
	dist.Exponential: {
		func(b *ir.Builder, p []ir.Float) ir.Bool { return isPositive(b, p[0]) },
		func(b *ir.Builder, p []ir.Float) ir.Float {
			x := b.Mul(b.Div(ir.F(1), p[0]), b.Exponential())
			return b.Min(b.Max(x, ir.F(dist.KeepPositive(0))), ir.F(dist.KeepPositive(inf)))
		},
	},
	dist.Bernoulli: {
		func(b *ir.Builder, p []ir.Float) ir.Bool {
			return b.And(b.LessEq(ir.F(0), p[0]), b.LessEq(p[0], ir.F(1)))
		},
		func(b *ir.Builder, p []ir.Float) ir.Float { return b.Indicator(b.Less(b.Uniform(), p[0])) },
	},
}

// It is marked impure so that it stays in the branch that needs it.
var insideHost = &ir.Host{Name: "inside", Impure: true, Run: func(f *ir.Frame) float64 { return dist.KeepInside(f.Args[0], f.Args[1], f.Args[2]) }}

func isFinite(b *ir.Builder, x ir.Float) ir.Bool { return b.LessEq(b.Abs(x), ir.F(math.MaxFloat64)) }

func isPositive(b *ir.Builder, x ir.Float) ir.Bool { return b.And(b.Less(ir.F(0), x), isFinite(b, x)) }

func either(b *ir.Builder, c ir.Bool, then, otherwise func() ir.Float) ir.Float {
	x := b.NewVar(ir.F(0))
	b.If(c, func() { b.Set(x, then()) }, func() { b.Set(x, otherwise()) })
	return b.Get(x)
}

func (m *member) draw(i ir.Int) ir.Float {
	b, family, p := m.c.B, m.family, m.elements(m.params, i)
	inGo := func() ir.Float {
		return b.Call(&ir.Host{Name: "draw", Impure: true, Run: func(f *ir.Frame) float64 {
			return family.Draw(f.Memory.Stream.(*rng.Stream), f.Args)
		}}, p...)
	}
	if inline, has := inlineDraws[family]; has {
		return either(b, inline.usual(b, p), func() ir.Float { return inline.draw(b, p) }, inGo)
	}
	return inGo()
}
