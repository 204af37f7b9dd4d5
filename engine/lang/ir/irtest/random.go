// Package irtest builds random programs, for property tests of the optimiser, the gradient and kernels.
package irtest

import (
	"math"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
)

// Size is the length of the input and of every other array.
const Size = 11

// Program is a random program that is ready to finish.
type Program struct {
	*ir.Builder
	Input  *ir.Array // its only parameter
	Output *ir.Array // an array that lasts after the run

	pick   func(n int) int
	wild   bool
	floats []ir.Float
	ints   []ir.Int // each is a valid index
	vars   []ir.Var
	reads  []*ir.Array
	writes []*ir.Array
	loops  int
}

// Random builds a program from the choices of pick, which gives a number in [0, n). A wild program may fail, jump
// in value, and meet infinities and NaNs. Any other is finite, and smooth almost everywhere.
func Random(pick func(n int) int, wild bool) *Program {
	p := &Program{Input: ir.NewArray("input", Size), Output: ir.NewArray("output", Size), pick: pick, wild: wild}
	p.Builder = ir.NewBuilder(p.Input)
	data := ir.NewData("data", []float64{0.3, -1.2, 2.1, 0.7, -0.4, 1.6, -2.3, 0.9, 0.1, -0.8, 1.1})
	p.reads, p.writes = []*ir.Array{p.Input, p.Input, data, p.Output}, []*ir.Array{p.Output}
	p.Fill(p.Output, ir.F(0.25))
	p.vars = []ir.Var{p.NewVar(p.Load(p.Input, ir.I(0)))}
	for range 1 + pick(5) {
		p.statement(3)
	}
	p.AddTerm(p.float(2))
	return p
}

func oneOf[T any](p *Program, choices []T) T { return choices[len(choices)-1-p.pick(len(choices))] }

func (p *Program) index() ir.Int {
	switch kind := p.pick(8); {
	case kind < 5 && len(p.ints) > 0:
		return p.ints[len(p.ints)-1]
	case kind == 5 && len(p.ints) > 0:
		return p.ModInt(p.AddInt(p.MulInt(oneOf(p, p.ints), ir.I(1+p.pick(3))), ir.I(p.pick(Size))), ir.I(Size))
	case kind == 6 && len(p.ints) > 0:
		return p.MaxInt(p.SubInt(oneOf(p, p.ints), ir.I(1)), ir.I(0))
	case kind == 7 && p.wild && p.pick(4) == 3:
		return p.SelectInt(p.condition(), p.ToInt(p.float(1)), ir.I(1))
	case kind == 7:
		return p.MinInt(p.ToInt(p.Abs(p.Mul(p.Load(p.Input, ir.I(p.pick(Size))), ir.F(4)))), ir.I(Size-1))
	}
	return ir.I(p.pick(Size))
}

func (p *Program) condition() ir.Bool {
	switch p.pick(6) {
	case 0:
		return p.LessInt(p.index(), p.index())
	case 1:
		return p.Or(p.EqualInt(p.index(), ir.I(p.pick(Size))), p.Not(p.LessEqInt(p.index(), ir.I(8))))
	case 2:
		return p.And(p.LessEq(p.float(1), ir.F(0.517)), p.NotEqual(p.float(0), ir.F(0.123)))
	}
	return p.Less(p.float(1), ir.F(0.317))
}

func (p *Program) leaf() ir.Float {
	switch kind := p.pick(8); {
	case kind == 4 && len(p.floats) > 0:
		return oneOf(p, p.floats)
	case kind == 5:
		return p.Get(oneOf(p, p.vars))
	case kind == 6 && p.wild:
		return ir.F(oneOf(p, []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e-310, 800, -740, 0, 1, -1, 2.5}))
	case kind == 6:
		return ir.F(float64(p.pick(9)-4) / 2)
	case kind == 7:
		return p.Mul(p.ToFloat(p.index()), ir.F(0.2))
	}
	return p.Load(oneOf(p, p.reads), p.index())
}

// positive keeps a tame program inside the domain of a function.
func (p *Program) positive(x ir.Float) ir.Float {
	if p.wild {
		return x
	}
	return p.Add(p.Mul(x, x), ir.F(0.5))
}

// bounded keeps a tame program from blowing up as it feeds on its own results.
func (p *Program) bounded(x ir.Float) ir.Float {
	if p.wild {
		return x
	}
	return p.Div(x, p.Sqrt(p.Add(p.Mul(x, x), ir.F(1))))
}

func (p *Program) float(depth int) ir.Float {
	if depth == 0 {
		return p.leaf()
	}
	x, y := p.float(p.pick(depth)), func() ir.Float { return p.float(depth - 1) }
	switch p.pick(12) {
	case 0, 1, 2, 3:
		return oneOf(p, []func(x, y ir.Float) ir.Float{p.Min, p.Max, p.StrongMul, p.Sub, p.Add, p.Mul})(x, y())
	case 4:
		return p.Div(x, p.positive(y()))
	case 5:
		return oneOf(p, []func(ir.Float) ir.Float{p.Sqrt, p.Log1p, p.Log})(p.positive(x))
	case 6:
		return p.Exp(p.bounded(x))
	case 7:
		return oneOf(p, []func(ir.Float) ir.Float{p.Neg, p.Abs, p.Logistic, p.Softplus})(x)
	case 8:
		return p.Select(p.condition(), x, y())
	case 9:
		return oneOf(p, []func(ir.Float) ir.Float{p.Floor, p.Ceil, p.Trunc, p.Round})(p.Add(x, ir.F(0.0137)))
	case 10:
		return oneOf(p, []func(ir.Float) ir.Float{p.Sin, p.Cos, p.Expm1})(p.bounded(x))
	}
	if p.pick(2) == 0 {
		return p.Pow(p.positive(x), p.bounded(y()))
	}
	return p.Call(&hypot, x, y())
}

// block builds statements whose names end with it.
func (p *Program) block(depth int) {
	floats, vars, reads, writes := p.floats, p.vars, p.reads, p.writes
	for range 1 + p.pick(3) {
		p.statement(depth)
	}
	p.floats, p.vars, p.reads, p.writes = floats, vars, reads, writes
}

func (p *Program) repeat(lo, hi ir.Int, body func(i ir.Int)) {
	p.For(lo, hi, func(i ir.Int) {
		p.ints, p.loops = append(p.ints, i), p.loops+1
		body(i)
		p.ints, p.loops = p.ints[:len(p.ints)-1], p.loops-1
	})
}

func (p *Program) statement(depth int) {
	if depth > 0 && p.pick(2) == 1 {
		p.compound(depth - 1)
		return
	}
	switch x := p.float(1 + p.pick(3)); p.pick(9) {
	case 0, 1:
		p.AddTerm(x)
	case 2:
		p.floats = append(p.floats, p.bounded(x))
	case 3:
		p.vars = append(p.vars, p.NewVar(p.bounded(x)))
	case 4:
		p.Set(oneOf(p, p.vars), p.bounded(x))
	case 5:
		if v, step := oneOf(p, p.vars), p.Mul(p.bounded(x), ir.F(0.1)); p.pick(2) == 0 {
			p.Inc(v, step)
		} else {
			p.Set(v, p.Add(p.Mul(p.bounded(p.leaf()), ir.F(0.1)), p.Sub(p.Get(v), step)))
		}
	case 6:
		p.Store(oneOf(p, p.writes), p.index(), p.bounded(x))
	case 7:
		p.AddAt(oneOf(p, p.writes), p.index(), p.Mul(p.bounded(x), ir.F(0.1)))
	default:
		p.jump(x)
	}
}

func (p *Program) jump(x ir.Float) {
	switch kind := p.pick(4); {
	case kind == 0 && p.loops > 0:
		p.If(p.condition(), p.Break, nil)
	case kind == 1 && p.loops > 0:
		p.If(p.condition(), p.Continue, nil)
	case kind == 2 && p.wild:
		p.FailIf(p.Greater(x, ir.F(2)), func(args []float64) *fault.Error { return fault.New(fault.Value, "at %v", args) }, x)
	default:
		p.ReturnIf(p.Greater(x, ir.F(2.713)), ir.F(float64(p.pick(3))))
	}
}

func (p *Program) compound(depth int) {
	body := func(ir.Int) { p.block(depth) }
	switch p.pick(8) {
	case 0, 1:
		p.repeat(ir.I(p.pick(2)), ir.I(Size-p.pick(Size)), body)
	case 2:
		p.repeat(p.MaxInt(p.index(), ir.I(0)), p.MinInt(p.index(), ir.I(Size)), body)
	case 3:
		p.If(p.condition(), func() { p.block(depth) }, oneOf(p, []func(){nil, func() { p.block(depth) }}))
	case 4:
		passes, limit := p.NewIntVar(ir.I(0)), p.MinInt(p.index(), ir.I(Size))
		p.loops++
		p.While(nil, func() ir.Bool { return p.LessInt(p.GetInt(passes), limit) }, func() {
			p.SetInt(passes, p.AddInt(p.GetInt(passes), ir.I(1)))
			p.block(depth)
		})
		p.loops--
	case 5:
		p.Scope(func(end ir.Label) {
			p.If(p.condition(), func() { p.block(depth); p.Exit(end) }, nil)
			p.block(depth)
		})
	case 6:
		fresh := ir.NewScratch("scratch", Size)
		p.repeat(ir.I(0), ir.I(Size), func(i ir.Int) { p.Store(fresh, i, p.bounded(p.float(2))) })
		p.reads, p.writes = append(p.reads, fresh), append(p.writes, fresh)
	default:
		in, out := oneOf(p, p.reads), oneOf(p, p.writes)
		if in == out || p.pick(2) == 0 {
			out = ir.NewScratch("result", Size)
		}
		value := p.CallArrays(oneOf(p, []*ir.Host{&waves, {Name: "plain", Run: waves.Run}}), []ir.Float{p.bounded(p.float(1))},
			[]*ir.Array{in}, []*ir.Array{out})
		p.floats, p.reads = append(p.floats, value), append(p.reads, out)
	}
}

var hypot = ir.Host{Name: "hypot", Run: func(f *ir.Frame) float64 { return math.Hypot(f.Args[0], 1+f.Args[1]*f.Args[1]) }}

// waves sets out[i] to sin(a * in[Size-1-i]), and gives a * out[0].
var waves = ir.Host{
	Name: "waves",
	Run: func(f *ir.Frame) float64 {
		for i := range Size {
			f.Out[0][i] = math.Sin(f.Args[0] * f.In[0][Size-1-i])
		}
		return f.Args[0] * f.Out[0][0]
	},
	Adjoint: func(f, d *ir.Frame, seed float64) {
		a, in := f.Args[0], f.In[0]
		d.Args[0] += seed * f.Out[0][0]
		for i, weight := range d.Out[0] {
			if i == 0 {
				weight += seed * a
			}
			weight *= math.Cos(a * in[Size-1-i])
			d.Args[0] += weight * in[Size-1-i]
			d.In[0][Size-1-i] += weight * a
		}
	},
}
