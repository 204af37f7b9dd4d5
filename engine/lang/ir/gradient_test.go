package ir

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func gradientOf(size int, build func(b *Builder, x *Array)) *Program {
	x := NewArray("x", size)
	b := NewBuilder(x)
	build(b, x)
	return Gradient(b.Finish(), x, NewArray("grad", size))
}

func TestUnusedValuesDoNotSpoilDerivatives(t *testing.T) {
	dose := NewData("dose", []float64{0, 1, 4, 0, 9, 0})
	for name, c := range map[string]struct {
		term     func(b *Builder, x, dose Float) Float
		at, want float64
	}{
		"the other side":  {func(b *Builder, x, _ Float) Float { return b.Select(b.Less(x, F(0)), x, b.Sqrt(x)) }, -1, 6},
		"a log of 0":      {func(b *Builder, x, d Float) Float { return b.Exp(b.Mul(x, b.Log(d))) }, 1, 4*math.Log(4) + 9*math.Log(9)},
		"a root of 0":     {func(b *Builder, x, d Float) Float { return b.Sqrt(b.Mul(d, x)) }, 1, 3},
		"a power of 0":    {func(b *Builder, x, d Float) Float { return b.Pow(b.Div(d, x), b.Mul(x, F(0.5))) }, 1, math.Log(4) + 1.5*math.Log(9) - 3},
		"an early return": {func(b *Builder, x, d Float) Float { b.ReturnIf(b.Less(F(5), d), x); return x }, 1, 0},
	} {
		p := gradientOf(1, func(b *Builder, x *Array) {
			b.For(I(0), I(dose.Len), func(i Int) { b.AddTerm(c.term(b, b.Load(x, I(0)), b.Load(dose, i))) })
		})
		grad := []float64{7}
		if _, err := run(p, []float64{c.at}, grad); err != nil || !(math.Abs(grad[0]-c.want) < 1e-12) {
			t.Errorf("%s: got %v, %v; want %v", name, grad[0], err, c.want)
		}
	}
}

func TestRegressionsOfAnyWidth(t *testing.T) {
	const rows = 9
	for _, cols := range []int{1, 8, 16, 17, 24, 43} {
		design, beta, want := make([]float64, rows*cols), make([]float64, cols), make([]float64, cols)
		for k := range design {
			design[k], beta[k%cols] = math.Sin(float64(k*k)), math.Cos(float64(k%cols))
		}
		for i := range rows {
			eta := 0.0
			for j := range cols {
				eta += design[i+j*rows] * beta[j]
			}
			for j := range cols {
				want[j] += design[i+j*rows] / (1 + math.Exp(-eta))
			}
		}
		data := NewData("X", design)
		p := gradientOf(cols, func(b *Builder, x *Array) {
			eta := b.MatVec(rows, cols,
				func(i, j Int) Float { return b.Load(data, b.AddInt(i, b.MulInt(j, I(rows)))) },
				func(j Int) Float { return b.Load(x, j) })
			b.AddTerm(b.Sum(I(0), I(rows), func(i Int) Float { return b.Softplus(eta(i)) }))
		})
		got := make([]float64, cols)
		if _, err := run(p, beta, got); err != nil || !slices.EqualFunc(got, want, func(x, y float64) bool { return math.Abs(x-y) < 1e-12 }) {
			t.Errorf("%d columns: got %v, %v; want %v", cols, got, err, want)
		}
	}
}

func TestALikelihoodAndItsGradientTakeOnePairedLoop(t *testing.T) {
	counts, groups := NewData("y", []float64{3, 0, 2, 7, 1, 0, 4}), NewData("g", []float64{0, 1, 2, 1, 0, 2, 1})
	calls := 0
	logFactorial := &Host{Run: func(f *Frame) float64 { calls++; value, _ := math.Lgamma(f.Args[0] + 1); return value }}
	p := gradientOf(4, func(b *Builder, x *Array) {
		b.For(I(0), I(counts.Len), func(i Int) {
			y, g := b.Load(counts, i), b.ToInt(b.Load(groups, i))
			b.ReturnIf(b.Less(y, F(0)), F(math.Inf(-1)))
			eta := b.Add(b.Load(x, g), b.Load(x, b.AddInt(g, I(1))))
			b.If(b.Less(F(0), y), func() { b.AddTerm(b.Sub(b.Mul(y, eta), b.Call(logFactorial, y))) }, nil)
			b.AddTerm(b.Neg(b.Exp(eta)))
		})
	})
	loop := p.Body.Nodes[len(p.Body.Nodes)-1]
	got := []int{count(p.Body, OpFor), count(p.Body, OpExp), count(p.Body, OpCall), count(p.Body, OpIf), calls}
	if !slices.Equal(got, []int{1, 1, 0, 0, counts.Len}) || !loop.Paired {
		t.Errorf("loops, exponentials, calls, branches, calls while compiling: %v; paired: %v", got, loop.Paired)
	}
	grad := make([]float64, 4)
	value, _ := run(p, make([]float64, 4), grad)
	if want := -7 - math.Log(6*2*5040*24); math.Abs(value-want) > 1e-12 || !slices.Equal(grad, []float64{2, 10, 8, 0}) {
		t.Errorf("got %v and %v", value, grad)
	}
}

func TestLongRecursionsUseTheTapeUpToItsLimit(t *testing.T) {
	p := gradientOf(2, func(b *Builder, x *Array) {
		power, passes := b.NewVar(F(1)), b.NewVar(F(0))
		b.While(nil, func() Bool { return b.Less(b.Get(passes), b.Load(x, I(1))) }, func() {
			b.Set(power, b.Mul(b.Get(power), b.Load(x, I(0))))
			b.Inc(passes, F(1))
		})
		b.AddTerm(b.Get(power))
	})
	grad := make([]float64, 2)
	if _, err := run(p, []float64{1.001, 5000}, grad); err != nil || math.Abs(grad[0]/(5000*math.Pow(1.001, 4999))-1) > 1e-11 {
		t.Errorf("got %v, %v", grad, err)
	}
	defer func() {
		if err, _ := recover().(error); err == nil || !strings.Contains(err.Error(), "intermediate values") {
			t.Errorf("got %v", err)
		}
	}()
	GrowTape(make([]float64, maxTape))
}

func TestDifferencesNearTheEdgeOfADomain(t *testing.T) {
	oneSided := func(x float64) float64 { return 3*x + 0*math.Sqrt(x) }
	for _, c := range []struct {
		f        func(float64) float64
		at, want float64
	}{{math.Log, 1e-12, 1e12}, {math.Exp, 0, 1}, {oneSided, 0, 3}, {func(x float64) float64 { return oneSided(-x) }, 0, -3}} {
		if got := slope(&c.at, func() float64 { return c.f(c.at) }); !(math.Abs(got/c.want-1) < 1e-7) {
			t.Errorf("at %v: got %v, want %v", c.at, got, c.want)
		}
	}
}
