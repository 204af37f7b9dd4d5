package kernel

import (
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/ir/irtest"
)

type runner interface {
	Run(a, b, c []float64) float64
}

func try(r runner, a, b []float64) (result float64, err error) {
	defer fault.Catch(&err)
	return r.Run(a, b, nil), nil
}

func needWebAssembly(t *testing.T) {
	t.Helper()
	if runtime.GOOS != "js" {
		t.Skip("code is generated only under js/wasm")
	}
}

func compile(t interface{ Fatal(args ...any) }, p *ir.Program) *Kernel {
	k := Compile(p)
	if k.Generated() != (runtime.GOOS == "js") {
		t.Fatal("the module was refused")
	}
	return k
}

func sameBits(x, y float64) bool {
	return math.Float64bits(x) == math.Float64bits(y) || math.IsNaN(x) && math.IsNaN(y)
}

// sameFailure allows two passes of a pair that both leave an array to be found in either order.
func sameFailure(x, y error) bool {
	var first, second *fault.Error
	return errors.As(x, &first) && errors.As(y, &second) && first.Code == second.Code &&
		(first.Code == fault.Internal || first.Message == second.Message)
}

func TestKernelsMatchTheInterpreter(t *testing.T) {
	needWebAssembly(t)
	for _, wild := range []bool{false, true} {
		irtest.Check(t, 400, wild, func(t *rapid.T, build func() *irtest.Program, input []float64) {
			random := build()
			value := random.Finish()
			for _, p := range []*ir.Program{value, ir.Gradient(value, random.Input, ir.NewArray("grad", len(input)))} {
				k := compile(t, p)
				defer k.Release()
				outcome := func(bind func(m *ir.Memory) runner) ([]float64, error) {
					m, grad := ir.NewMemory(), slices.Repeat([]float64{7}, len(input))
					result, err := try(bind(m), input, grad)
					return slices.Concat([]float64{result}, grad, m.Slice(random.Output)), err
				}
				got, gotErr := outcome(func(m *ir.Memory) runner { return k.Instantiate(m) })
				want, wantErr := outcome(func(m *ir.Memory) runner { return ir.NewInterpreter(p, m) })
				if gotErr != nil || wantErr != nil {
					if !sameFailure(gotErr, wantErr) {
						t.Fatalf("got error %v, want %v", gotErr, wantErr)
					}
				} else if !slices.EqualFunc(got, want, sameBits) {
					t.Fatalf("got  %v\nwant %v", got, want)
				}
			}
		})
	}
}

func TestFunctionsMatchTheInterpreterOverTheWholeRange(t *testing.T) {
	needWebAssembly(t)
	inputs := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, math.Copysign(0, -1), 1, -1, math.MaxFloat64, 0.5, 2.5}
	for x := 5e-324; x < math.MaxFloat64; x *= 1.7 {
		inputs = append(inputs, x, -x, 1+x, 1-x)
	}
	for x := -750.0; x < 750; x += 0.37 {
		inputs = append(inputs, x)
	}
	in, out := ir.NewArray("in", 0), ir.NewArray("out", 0)
	for name, function := range map[string]func(*ir.Builder, ir.Float) ir.Float{
		"exp": (*ir.Builder).Exp, "log": (*ir.Builder).Log, "log1p": (*ir.Builder).Log1p, "round": (*ir.Builder).Round,
		"softplus": (*ir.Builder).Softplus, "logistic": (*ir.Builder).Logistic, "sin": (*ir.Builder).Sin, "cos": (*ir.Builder).Cos,
		"integer": func(b *ir.Builder, x ir.Float) ir.Float { return b.ToFloat(b.ToInt(x)) },
	} {
		b := ir.NewBuilder(in, out)
		b.For(ir.I(0), b.Len(in), func(i ir.Int) { b.Store(out, i, function(b, b.Load(in, i))) })
		p := b.Finish()
		want, paired, single := make([]float64, len(inputs)), make([]float64, len(inputs)), make([]float64, len(inputs))
		ir.NewInterpreter(p, ir.NewMemory()).Run(inputs, want, nil)
		instance := compile(t, p).Instantiate(ir.NewMemory())
		instance.Run(inputs, paired, nil)
		for i, x := range inputs {
			if instance.Run(inputs[i:i+1], single[i:], nil); !sameBits(single[i], want[i]) || !sameBits(paired[i], want[i]) {
				t.Fatalf("%s(%v) is %v alone and %v in a pair, want %v", name, x, single[i], paired[i], want[i])
			}
		}
	}
}

func TestAnInstanceOutlivesItsFailures(t *testing.T) {
	x := ir.NewArray("x", 2)
	b := ir.NewBuilder(x)
	first := b.Load(x, ir.I(0))
	b.FailIf(b.Less(first, ir.F(-5)), func(a []float64) *fault.Error { return fault.New(fault.Value, "got %v", a[0]) }, first)
	b.While(nil, func() ir.Bool { return b.Equal(first, ir.F(99)) }, func() {})
	b.AddTerm(b.Load(x, b.ToInt(first)))
	m := ir.NewMemory()
	m.Budget = 1e5
	instance := compile(t, b.Finish()).Instantiate(m)
	for want, input := range map[string][]float64{
		"got -7": {-7, 0}, "never end": {99, 0}, "position 3 is outside x": {2, 0}, "position 0 is": {-1, 0}, "position 2 is": {0},
	} {
		if _, err := try(instance, input, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if got, err := try(instance, []float64{1, 42}, nil); got != 42 || err != nil {
			t.Errorf("after %q: got %v, %v", want, got, err)
		}
	}
}

func TestHostsSeeTheArgumentsOfEachRun(t *testing.T) {
	x := ir.NewArray("x", 1)
	last := &ir.Host{Run: func(f *ir.Frame) float64 { return f.In[0][len(f.In[0])-1] }}
	b := ir.NewBuilder(x)
	b.AddTerm(b.CallArrays(last, nil, []*ir.Array{x}, nil))
	instance := compile(t, b.Finish()).Instantiate(ir.NewMemory())
	if got := []float64{instance.Run([]float64{1, 2}, nil, nil), instance.Run([]float64{3}, nil, nil)}; got[0] != 2 || got[1] != 3 {
		t.Errorf("got %v", got)
	}
}

func deep(levels int) float64 {
	if levels == 0 {
		runtime.GC()
		return 0
	}
	return 1 + deep(levels-1)
}

func TestHostsMayGrowTheStackCollectAndRunKernels(t *testing.T) {
	x := ir.NewArray("x", 1)
	calling := func(run func(f *ir.Frame) float64) *Instance {
		b := ir.NewBuilder(x)
		b.AddTerm(b.Call(&ir.Host{Impure: true, Run: run}, b.Load(x, ir.I(0))))
		b.AddTerm(b.Load(x, ir.I(0)))
		return compile(t, b.Finish()).Instantiate(ir.NewMemory())
	}
	inner := calling(func(f *ir.Frame) float64 {
		if f.Args[0] < 0 {
			panic(fault.New(fault.Value, "negative"))
		}
		return deep(int(f.Args[0]))
	})
	outer := calling(func(f *ir.Frame) float64 { return inner.Run(f.Args, nil, nil) })
	if _, err := try(outer, []float64{-1}, nil); err == nil || !strings.Contains(err.Error(), "negative") {
		t.Errorf("got %v", err)
	}
	if got, err := try(outer, []float64{2000}, nil); got != 6000 || err != nil {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestReleasedKernelsMakeRoomAndStillWork(t *testing.T) {
	needWebAssembly(t)
	slots := map[slot]bool{}
	for edit := range 1000 {
		b := ir.NewBuilder()
		b.AddTerm(ir.F(float64(edit)))
		k := compile(t, b.Finish())
		slots[*k.slot] = true
		instance := k.Instantiate(ir.NewMemory())
		before := instance.Run(nil, nil, nil)
		k.Release()
		if after := instance.Run(nil, nil, nil); before != float64(edit) || after != before || k.Generated() {
			t.Fatalf("edit %d gave %v, then %v", edit, before, after)
		}
	}
	if len(slots) > 50 { // others come free as earlier tests' kernels are collected
		t.Errorf("%d slots were used", len(slots))
	}
}

func TestAHugeProgramIsInterpreted(t *testing.T) {
	const loops = 3000
	b, last := ir.NewBuilder(), ir.NewArray("zeros", 5)
	for range loops {
		next := ir.NewScratch("next", last.Len)
		b.For(ir.I(0), ir.I(last.Len), func(i ir.Int) { b.Store(next, i, b.Add(b.Load(last, i), ir.F(1))) })
		last = next
	}
	b.AddTerm(b.Load(last, ir.I(4)))
	k := Compile(b.Finish())
	if got := k.Instantiate(ir.NewMemory()).Run(nil, nil, nil); got != loops || k.Generated() {
		t.Errorf("got %v; generated: %v", got, k.Generated())
	}
}
