package kernel

import (
	"math"
	"math/rand/v2"
	"testing"

	"montelab/internal/engine/lang/ir"
)

// logistic is a logistic regression with Normal(0, 5) priors.
func logistic(rows, cols int) (p *ir.Program, beta *ir.Array) {
	source, design, outcomes := rand.New(rand.NewPCG(1, 2)), make([]float64, rows*cols), make([]float64, rows)
	for i := range design {
		design[i], outcomes[i%rows] = source.NormFloat64(), float64(source.IntN(2))
	}
	x, y, beta := ir.NewData("X", design), ir.NewData("y", outcomes), ir.NewArray("beta", cols)
	b := ir.NewBuilder(beta)
	b.For(ir.I(0), ir.I(cols), func(j ir.Int) { b.AddTerm(b.Mul(b.Pow(b.Load(beta, j), ir.F(2)), ir.F(-0.02))) })
	predictor := b.MatVec(rows, cols,
		func(i, j ir.Int) ir.Float { return b.Load(x, b.AddInt(i, b.MulInt(j, ir.I(rows)))) },
		func(j ir.Int) ir.Float { return b.Load(beta, j) })
	b.For(ir.I(0), ir.I(rows), func(i ir.Int) {
		eta := predictor(i)
		b.AddTerm(b.Sub(b.Mul(b.Load(y, i), eta), b.Softplus(eta)))
	})
	return b.Finish(), beta
}

func formula(build func(b *ir.Builder, x, y ir.Float) ir.Float) *ir.Program {
	at := ir.NewArray("at", 2)
	b := ir.NewBuilder(at)
	b.AddTerm(build(b, b.Load(at, ir.I(0)), b.Load(at, ir.I(1))))
	return b.Finish()
}

func timeRuns(b *testing.B, name string, p *ir.Program) {
	instance := Compile(p).Instantiate(ir.NewMemory())
	x, grad := make([]float64, p.Params[0].Len), make([]float64, p.Params[0].Len)
	for i := range x {
		x[i] = math.Sin(float64(i + 1))
	}
	b.Run(name, func(b *testing.B) {
		for range b.N {
			instance.Run(x, grad, nil)
		}
	})
}

func BenchmarkRun(b *testing.B) {
	for name, cols := range map[string]int{"logistic 200x8": 8, "logistic 200x40": 40} {
		p, beta := logistic(200, cols)
		timeRuns(b, name, p)
		timeRuns(b, name+" with gradient", ir.Gradient(p, beta, ir.NewArray("grad", cols)))
	}
	timeRuns(b, "polynomial", formula(func(b *ir.Builder, x, y ir.Float) ir.Float {
		bend := b.Sub(b.Add(y, b.Mul(ir.F(0.03), b.Mul(x, x))), ir.F(3))
		return b.Sub(b.Div(b.Mul(x, x), ir.F(-200)), b.Div(b.Mul(bend, bend), ir.F(2)))
	}))
	timeRuns(b, "exp and log", formula(func(b *ir.Builder, x, y ir.Float) ir.Float { return b.Add(b.Exp(x), b.Log(y)) }))
	timeRuns(b, "sine", formula(func(b *ir.Builder, x, _ ir.Float) ir.Float { return b.Sin(x) }))
	timeRuns(b, "host call", formula(func(b *ir.Builder, x, _ ir.Float) ir.Float {
		return b.Call(&ir.Host{Run: func(f *ir.Frame) float64 { return f.Args[0] }}, x)
	}))
}

func BenchmarkCompile(b *testing.B) {
	for b.Loop() {
		p, beta := logistic(200, 8)
		k := Compile(ir.Gradient(p, beta, ir.NewArray("grad", 8)))
		k.Instantiate(ir.NewMemory()).Run(make([]float64, 8), make([]float64, 8), nil)
		k.Release()
	}
}
