package model

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

// Function is an expression in the unknowns and in further variables. Its input is a point, then those variables.
type Function struct {
	*text
	dims            []int
	value, gradient *runner // value is nil where only the evaluator can run the text
	out             []float64
	rows            *batch
	reads           []bool
}

// Function compiles a text whose last line is the value. An extra variable hides a name of the model.
func (m *Model) Function(source string, extra ...Variable) (f *Function, err error) {
	defer fault.Catch(&err)
	next := &Function{text: m.readText(source, true, extra)}
	next.requireValue()
	if attempt(func() { next.value = m.load("function "+next.key, next.compileValues) }) {
		next.dims = next.value.outputs[0].Dims
	} else {
		next.trial(func(in []float64) {
			value, _ := next.evaluate(pilotStream(), in)
			array := next.numbers(value)
			next.dims = dimsOf(len(array.Data), array.Rows, array.Cols)
		})
	}
	if next.Size() == 0 || next.Size() > maxOutput {
		return nil, syntax.Start(next.last()).Errorf(fault.Limit, "This gives %d numbers; it must give from 1 to the limit of a million.", next.Size()).
			Hinting("Check its length.")
	}
	next.out = make([]float64, next.Size())
	return next, nil
}

const maxOutput = 1_000_000

func (f *Function) compileValues() *code {
	in, out := ir.NewArray("in", f.size), ir.NewArray("out", 0)
	return f.m.compile(asRecipe, func(p *pass) { f.write(p, in, out) }, in, out)
}

func (f *Function) compileGradient() *code {
	in := ir.NewArray("in", f.size)
	return f.m.compile(asRecipe, func(p *pass) {
		f.lower(p, in, func() { p.c.B.AddTerm(p.c.At(f.result(p), ir.I(0))) })
	}, in).differentiated()
}

// write builds the values into out, whose length it sets.
func (f *Function) write(p *pass, in, out *ir.Array) {
	f.lower(p, in, func() {
		v := f.result(p)
		p.result.outputs, out.Len = []Variable{{Dims: dimsOfValue(v)}}, v.Len()
		p.c.Write(out, 0, v)
	})
}

func (f *Function) result(p *pass) *lower.Value {
	v, at := p.c.Run(f.nodes), syntax.Start(f.last())
	if !v.Numeric() && v.Opaque() == nil {
		p.c.Unroll(at, "Numbers are needed here.") // the evaluator unpacks a list, or explains
	}
	return p.c.Numbers(v, at, "This expression")
}

func dimsOfValue(v *lower.Value) []int {
	rows, cols := v.Dims()
	if v.Len() == 1 {
		return nil
	}
	return dimsOf(v.Len(), rows, cols)
}

// Size is the number of values that it gives.
func (f *Function) Size() int { return sizeOf(f.dims) }

// Dims is their shape: nothing for a number.
func (f *Function) Dims() []int { return f.dims }

// Random reports whether it draws. If it does not, its stream may be nil.
func (f *Function) Random() bool { return f.random }

// Uses reports whether the value may depend on element i of the input.
func (f *Function) Uses(i int) bool {
	if f.reads == nil {
		f.reads = make([]bool, f.size)
		if f.value == nil || !markReads(f.value.program.Body, f.value.program.Params[0], f.reads) {
			for _, v := range f.inputs {
				if !v.global || f.used[v.Name] {
					copy(f.reads[v.Offset:], slices.Repeat([]bool{true}, v.Size))
				}
			}
		}
	}
	return f.reads[i]
}

// markReads marks the elements of array that a block reads. It gives up, with false, at an index that varies.
func markReads(block *ir.Block, array *ir.Array, reads []bool) bool {
	if block == nil {
		return true
	}
	for _, n := range block.Nodes {
		if n.Op == ir.OpLoad && n.Array == array {
			if n.Args[0].Op != ir.OpConst {
				return false
			}
			reads[int(n.Args[0].Value)] = true
		}
		if n.Call != nil && slices.Contains(n.Call.In, array) || !markReads(n.Body, array, reads) || !markReads(n.Else, array, reads) {
			return false
		}
	}
	return true
}

// Eval writes Size values.
func (f *Function) Eval(stream *rng.Stream, in, out []float64) {
	if f.value != nil {
		f.value.memory.Stream = stream
		f.value.run(in[:f.size], out[:len(f.out)], nil)
		return
	}
	value, _ := f.evaluate(stream, in)
	numbers := f.numbers(value).Data
	if len(numbers) != len(f.out) {
		panic(syntax.Start(f.last()).Errorf(fault.Type, "This gave %d numbers at first and now gives %d.", len(f.out), len(numbers)).
			Hinting("Make its length the same every time, as sum or mean would."))
	}
	copy(out, numbers)
}

// Value returns the first value of a function that does not draw.
func (f *Function) Value(in []float64) float64 {
	f.Eval(nil, in, f.out)
	return f.out[0]
}

// EvalRows evaluates count rows, inWidth values apart, into rows that are outWidth apart.
// The two may interleave: EvalRows(s, rows, width, rows[column:], width, count).
func (f *Function) EvalRows(stream *rng.Stream, in []float64, inWidth int, out []float64, outWidth, count int) {
	if f.rows == nil {
		f.rows = f.newBatch("function "+f.key, f.value, f.Size(), f.write)
	}
	if f.rows != nil {
		f.rows.runRows(stream, in, inWidth, out, outWidth, count)
		return
	}
	for k := range count {
		f.Eval(stream, in[k*inWidth:], out[k*outWidth:])
	}
}

// Gradient returns the value of a function of Size 1 and writes its derivative by each element of the input.
func (f *Function) Gradient(in, grad []float64) float64 {
	if f.random {
		panic(syntax.Start(f.last()).Errorf(fault.Model, "This draws random numbers, so it has no derivative.").Hinting("Take the draws out of it."))
	}
	if f.value == nil {
		return f.differences(slices.Clone(in[:f.size]), grad)
	}
	if f.gradient == nil {
		f.gradient = f.m.load("gradient of function "+f.key, f.compileGradient)
	}
	return f.gradient.run(in, grad, nil)
}

func (f *Function) differences(in, grad []float64) float64 {
	for i, x := range in {
		step := 6e-6 * max(1, math.Abs(x))
		in[i] = x + step
		ahead := f.Value(in)
		in[i] = x - step
		grad[i] = (ahead - f.Value(in)) / (2 * step)
		in[i] = x
	}
	return f.Value(in)
}
