package ir

import (
	"math"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/fault"
)

func run(p *Program, args ...[]float64) (result float64, err error) {
	defer fault.Catch(&err)
	args = append(args, nil, nil, nil)
	m := NewMemory()
	m.Budget = 1e6
	return NewInterpreter(p, m).Run(args[0], args[1], args[2]), nil
}

func count(block *Block, op Op) (total int) {
	block.walk(func(n *Node) {
		if n.Op == op {
			total++
		}
	})
	return total
}

func TestJumps(t *testing.T) {
	x := NewArray("x", 1)
	b := NewBuilder(x)
	b.For(I(0), I(6), func(i Int) {
		b.Scope(func(end Label) {
			b.For(I(0), I(10), func(j Int) {
				b.If(b.EqualInt(j, I(1)), b.Continue, nil)
				b.If(b.GreaterInt(j, i), b.Break, nil)
				b.If(b.Greater(b.ToFloat(b.MulInt(i, j)), b.Load(x, I(0))), func() { b.Exit(end) }, nil)
				b.AddTerm(b.ToFloat(j))
			})
			b.AddTerm(F(100))
		})
	})
	p := b.Finish()
	for limit, want := range map[float64]float64{-1: 0, 8: 306, 9: 409, 99: 630} {
		if got, err := run(p, []float64{limit}); got != want || err != nil {
			t.Errorf("limit %v: got %v, %v; want %v", limit, got, err, want)
		}
	}
}

func TestFailures(t *testing.T) {
	x := NewArray("x", 2)
	for want, build := range map[string]func(b *Builder){
		"may never end": func(b *Builder) { b.Loop(nil, func() {}) },
		"my own words":  func(b *Builder) { b.Loop(fault.New(fault.Limit, "my own words"), func() {}) },
		"limit on the work": func(b *Builder) {
			b.For(I(0), I(1e5), func(Int) { b.For(I(0), I(1e5), func(Int) { b.AddTerm(F(1)) }) })
		},
		"position 8 is outside x": func(b *Builder) { b.AddTerm(b.Load(x, b.ToInt(b.Load(x, I(0))))) },
		"got 7": func(b *Builder) {
			v := b.Load(x, I(0))
			b.FailIf(b.Greater(v, F(1)), func(a []float64) *fault.Error { return fault.New(fault.Value, "got %v", a[0]) }, v)
		},
	} {
		b := NewBuilder(x)
		build(b)
		if _, err := run(b.Finish(), []float64{7, 0}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestProgramsShareArraysWithinAMemory(t *testing.T) {
	slider, doubled := NewArray("slider", 1), NewArray("doubled", 1)
	b := NewBuilder()
	b.Store(doubled, I(0), b.Mul(F(2), b.Load(slider, I(0))))
	setUp := b.Finish()
	b = NewBuilder()
	b.AddTerm(b.Load(doubled, I(0)))
	use := b.Finish()
	var got []float64
	for _, value := range []float64{3, 5} {
		m := NewMemory()
		m.Bind(slider, []float64{value})
		NewInterpreter(setUp, m).Run(nil, nil, nil)
		got = append(got, NewInterpreter(use, m).Run(nil, nil, nil))
	}
	if !slices.Equal(got, []float64{6, 10}) {
		t.Errorf("got %v", got)
	}
}

func TestOptimiserHoistsMergesAndDrops(t *testing.T) {
	x, y, unused := NewArray("x", 1), NewData("y", []float64{1, 2, 3, 4, 5, 6, 7}), NewScratch("unused", 7)
	b := NewBuilder(x)
	b.For(I(0), I(7), func(i Int) { b.Store(unused, i, b.Exp(b.Load(y, i))) })
	b.For(I(1), I(8), func(i Int) {
		position := b.Sub(b.ToFloat(i), F(1))
		b.ReturnIf(b.Less(position, F(0)), F(0))
		b.AddTerm(b.Mul(b.Log(b.Load(x, I(0))), b.Load(y, b.ToInt(position))))
		b.AddTerm(b.Log(b.Load(x, I(0))))
	})
	p := b.Finish()
	loop := p.Body.Nodes[len(p.Body.Nodes)-1]
	got := []int{count(p.Body, OpFor), count(p.Body, OpLog), count(loop.Body, OpLog), count(p.Body, OpIf)}
	if !slices.Equal(got, []int{1, 1, 0, 0}) || !loop.Paired {
		t.Errorf("loops, logs, logs in the loop, branches: %v; paired: %v", got, loop.Paired)
	}
	if sum, _ := run(p, []float64{2}); math.Abs(sum-35*math.Ln2) > 1e-13 {
		t.Errorf("got %v", sum)
	}
}

func TestOnlyPlainSumsArePaired(t *testing.T) {
	for want, next := range map[float64]func(b *Builder, s, i Float) Float{
		37:   func(b *Builder, s, i Float) Float { return b.Sub(b.Add(i, s), F(-0.5)) },
		9:    func(b *Builder, s, i Float) Float { return b.Sub(i, s) },
		1527: func(b *Builder, s, i Float) Float { return b.Add(b.Add(s, i), s) },
	} {
		b := NewBuilder()
		s := b.NewVar(F(5))
		b.For(I(0), I(8), func(i Int) { b.Set(s, next(b, b.Get(s), b.ToFloat(i))) })
		b.AddTerm(b.Get(s))
		p, paired := b.Finish(), false
		p.Body.walk(func(n *Node) { paired = paired || n.Paired })
		if got, _ := run(p); got != want || paired != (want == 37) {
			t.Errorf("got %v, want %v; paired: %v", got, want, paired)
		}
	}
}
