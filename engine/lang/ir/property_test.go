package ir_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/ir/irtest"
)

func TestOptimiserKeepsResults(t *testing.T) {
	irtest.Check(t, 2000, false, func(t *rapid.T, build func() *irtest.Program, input []float64) {
		outcome := func(finish func(*ir.Builder) *ir.Program) []float64 {
			p, m := build(), ir.NewMemory()
			result := ir.NewInterpreter(finish(p.Builder), m).Run(input, nil, nil)
			return append(m.Slice(p.Output), result)
		}
		got, want := outcome((*ir.Builder).Finish), outcome((*ir.Builder).FinishPlain)
		if !slices.EqualFunc(got, want, func(x, y float64) bool { return irtest.Near(x, y, 1e-9) }) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestGradientMatchesDifferences(t *testing.T) {
	compared, rough := 0, 0
	irtest.Check(t, 1500, false, func(t *rapid.T, build func() *irtest.Program, x []float64) {
		random, grad := build(), make([]float64, len(x))
		p := random.Finish()
		value := ir.NewInterpreter(p, ir.NewMemory())
		both := ir.NewInterpreter(ir.Gradient(p, random.Input, ir.NewArray("grad", len(x))), ir.NewMemory())
		both.Run(slices.Repeat([]float64{0.4}, len(x)), grad, nil) // nothing may be left over from this
		if got, want := both.Run(x, grad, nil), value.Run(x, nil, nil); !irtest.Near(got, want, 1e-9) {
			t.Fatalf("the value is %v with the gradient and %v without", got, want)
		}
		for i := range x {
			difference := func(h float64) float64 {
				above, below := slices.Clone(x), slices.Clone(x)
				above[i], below[i] = x[i]+h, x[i]-h
				return (value.Run(above, nil, nil) - value.Run(below, nil, nil)) / (2 * h)
			}
			compared++
			if want := difference(1e-6); !irtest.Near(want, difference(1e-5), 1e-6) {
				rough++
			} else if !irtest.Near(grad[i], want, 1e-5) || math.IsNaN(grad[i]) {
				t.Fatalf("derivative %d is %v, want %v", i, grad[i], want)
			}
		}
	})
	if rough > compared/100 {
		t.Errorf("differences were too rough to judge by in %d of %d cases", rough, compared)
	}
}
