package kernel

import (
	"strings"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/rng"
)

func TestDrawsInKernelsAreThoseOfTheStream(t *testing.T) {
	const rounds = 50_000 // enough to reach both ziggurats' tails
	out := ir.NewArray("out", 3*rounds)
	b := ir.NewBuilder(out)
	b.For(ir.I(0), ir.I(rounds), func(i ir.Int) {
		for k, x := range []ir.Float{b.Uniform(), b.Normal(), b.Exponential()} {
			b.Store(out, b.AddInt(b.MulInt(i, ir.I(3)), ir.I(k)), x)
		}
	})
	k, drawn := compile(t, b.Finish()), make([]float64, out.Len)
	for _, stream := range []*rng.Stream{rng.New(1, 0, 0, 0), rng.NewR(1)} {
		memory := ir.NewMemory()
		memory.Stream = stream.Clone()
		k.Instantiate(memory).Run(drawn, nil, nil)
		for i := range rounds {
			if want := [3]float64{stream.Uniform(), stream.Normal(), stream.Exponential()}; [3]float64(drawn[3*i:]) != want {
				t.Fatalf("round %d drew %v, not %v", i, drawn[3*i:3*i+3], want)
			}
		}
	}
}

func TestOneKernelDrivesAnother(t *testing.T) {
	x := ir.NewArray("x", 1)
	b := ir.NewBuilder(x)
	value := b.Load(x, ir.I(0))
	b.FailIf(b.Equal(value, ir.F(5)), func([]float64) *fault.Error { return fault.New(fault.Value, "five") })
	b.AddTerm(b.Mul(value, value))
	square := compile(t, b.Finish())

	count, argument := ir.NewArray("count", 1), ir.NewArray("argument", 1)
	b = ir.NewBuilder(count)
	b.For(ir.I(0), b.ToInt(b.Load(count, ir.I(0))), func(i ir.Int) {
		b.Store(argument, ir.I(0), b.ToFloat(i))
		b.AddTerm(b.Callee(argument))
	})
	driver, callee := compile(t, b.Finish()).Instantiate(ir.NewMemory()), square.Instantiate(ir.NewMemory())
	sum := func(count float64) (sum float64, err error) {
		defer fault.Catch(&err)
		return driver.Drive(callee, []float64{count}, nil), nil
	}
	for _, state := range []string{"generated", "released"} {
		if _, err := sum(9); err == nil || !strings.Contains(err.Error(), "five") {
			t.Errorf("a %s callee's failure came back as %v", state, err)
		}
		if got, err := sum(5); got != 30 || err != nil {
			t.Errorf("with a %s callee, the squares below 5 came to %v, %v", state, got, err)
		}
		square.Release()
	}
}
