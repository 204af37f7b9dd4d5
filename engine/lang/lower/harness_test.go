package lower

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

// Every text sees these run-time values, and the data y and g.
var variables = []struct {
	name                  string
	offset, n, rows, cols int
}{{"k", 0, 1, 0, 0}, {"a", 1, 1, 0, 0}, {"b", 2, 1, 0, 0}, {"v", 3, 6, 0, 0}, {"M", 9, 9, 3, 3}}

var points = [][]float64{
	{2, 0.7, 1.9, 0.311, -1.237, 2.143, 0.929, -0.417, 1.601, 2.2, 0.3, -0.5, 0.1, 1.7, 0.6, 0.4, -0.2, 3.1},
	{5, 0.2, 3.3, -0.813, 1.327, 0.459, -2.231, 1.707, 0.153, 0.3, 1.9, 0.2, 2.5, 0.4, -0.7, 0.8, 0.6, 1.3},
}

const preamble = "y <- c(1.5, -0.3, 2.2, 0.8, 3.1, -1); g <- c(1, 3, 2, 2, 1, 3)\n"

func parse(t *testing.T, text string) []syntax.Node {
	t.Helper()
	program, err := syntax.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return program.Statements
}

type compiled struct {
	*ir.Program
	setup *Setup
	x     *ir.Array
	out   *ir.Array
}

// compile makes a program of a text; finish says what to do with its value.
func compile(statements []syntax.Node, options Options, finish func(*Compiler, *Value, *compiled)) (p compiled, err error) {
	defer fault.Catch(&err)
	p.x = ir.NewArray("x", len(points[0]))
	options.Params = []*ir.Array{p.x}
	p.Program, p.setup = Compile(options, func(c *Compiler) {
		for _, v := range variables {
			c.Set(v.name, c.View(p.x, v.offset, v.n, v.rows, v.cols))
		}
		finish(c, c.Numbers(c.Run(statements), syntax.Pos{}, "The test"), &p)
	})
	return p, nil
}

// weighted writes out a value, and makes a weighted sum of its elements the result.
func weighted(c *Compiler, v *Value, p *compiled) {
	b := c.B
	p.out = ir.NewArray("out", 1000)
	b.Store(p.out, ir.I(0), b.ToFloat(v.Count()))
	b.Store(p.out, ir.I(1), ir.F(float64(v.rows)))
	c.Each(v.Count(), func(i ir.Int) {
		x := c.At(v, i)
		b.Store(p.out, b.AddInt(i, ir.I(2)), x)
		b.AddTerm(b.Mul(x, b.Cos(b.ToFloat(i))))
	})
}

func logarithm(c *Compiler, v *Value, _ *compiled) {
	log, _ := c.LogOf(v, ir.I(0))
	c.B.AddTerm(log)
}

func (p compiled) run(x []float64, sliders map[string]float64) (result float64, memory *ir.Memory, err error) {
	defer fault.Catch(&err)
	memory = ir.NewMemory()
	memory.Budget, memory.Stream = 1e6, rng.NewR(7)
	if !p.setup.Bind(memory, sliders) {
		return 0, nil, fault.New(NotStatic, "The sliders need another compilation.")
	}
	return ir.NewInterpreter(p.Program, memory).Run(x, nil, nil), memory, nil
}

func reference(statements []syntax.Node, x []float64) (value eval.Value, err error) {
	env := eval.NewEnv(nil)
	for _, v := range variables {
		env.Set(v.name, eval.Matrix(slices.Clone(x[v.offset:v.offset+v.n]), v.rows, v.cols))
	}
	return (&eval.Machine{Stream: rng.NewR(7)}).Run(&syntax.Program{Statements: statements}, env)
}

func near(x, y, tolerance float64) bool {
	return x == y || math.IsNaN(x) && math.IsNaN(y) || math.Abs(x-y) <= tolerance*(1+math.Abs(y)) && !math.IsInf(y, 0)
}

// agree holds the compiled text against eval's value of truth, and its gradient against differences.
func agree(t *testing.T, text, truth string, tolerance float64) {
	t.Helper()
	for _, density := range []bool{false, true} {
		p, err := compile(parse(t, preamble+text), Options{Density: density}, weighted)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		for _, x := range points {
			value, err := reference(parse(t, preamble+truth), x)
			if err != nil {
				t.Fatalf("%s: eval: %v", truth, err)
			}
			_, memory, err := p.run(x, nil)
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			want, out := value.(*eval.Array), memory.Slice(p.out)
			got := out[2 : 2+int(out[0])]
			if int(out[1]) != want.Rows || !slices.EqualFunc(got, want.Data, func(x, y float64) bool { return near(x, y, tolerance) }) {
				t.Fatalf("%s (density %v)\n got %v in %v rows\nwant %v in %v", text, density, got, out[1], want.Data, want.Rows)
			}
			checkGradient(t, text, p, x, max(1e-6, 1e4*tolerance))
		}
	}
}

func checkGradient(t *testing.T, text string, p compiled, x []float64, tolerance float64) {
	t.Helper()
	grad, memory := make([]float64, len(x)), ir.NewMemory()
	memory.Stream = rng.NewR(7)
	p.setup.Bind(memory, nil)
	value := ir.NewInterpreter(ir.Gradient(p.Program, p.x, ir.NewArray("grad", len(x))), memory).Run(x, grad, nil)
	if math.IsNaN(value) {
		return
	}
	step := tolerance
	for j := 1; j < len(x); j++ { // k is whole
		at := func(shift float64) float64 {
			moved := slices.Clone(x)
			moved[j] += shift
			y, _, _ := p.run(moved, nil)
			return y
		}
		if want := (at(step) - at(-step)) / (2 * step); !near(grad[j], want, 10*tolerance) {
			t.Fatalf("%s: derivative %d is %v, want %v", text, j, grad[j], want)
		}
	}
}
