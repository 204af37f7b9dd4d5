package mcmc

import (
	"math"
	"slices"
	"sync/atomic"

	"montelab/internal/engine/kernel"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/model"
)

// mostInBlocks is the most dimensions in which the work around the density is worth compiling.
const mostInBlocks = 16

// blockWalk is a random walk with normal steps that takes many of them in one call of generated code. Its draws are
// those of metropolis.Step.
type blockWalk struct {
	*metropolis
	walk   *walk
	dense  bool
	driver *kernel.Instance
	inputs []float64
}

// The places of a driver's inputs. It updates the first two, and sets the third to 1 if it meets a negative formula.
// The point, room for that other point, and the shape follow them.
const (
	atLogTarget = iota
	atAccepted
	atNegative
	atCount
	atWidth
	atScale
	atPoint
)

func (w *blockWalk) Fill(rows []float64, count, width int) {
	shape, dim := w.walk.shape, w.dim
	if dense := shape.lower != nil; w.driver == nil || dense != w.dense {
		memory := ir.NewMemory()
		memory.Stream = w.stream
		w.dense, w.driver = dense, walkDriver(dim, dense).Instantiate(memory)
	}
	in := append(w.inputs[:0], w.logTarget, 0, 0, float64(count), float64(width), w.walk.scale)
	in = append(append(append(append(in, w.z...), w.z...), shape.scales...), shape.lower...)
	if w.free == nil {
		w.model.Drive(w.driver, rows, in)
	} else {
		w.free.Drive(w.driver, rows, in)
		w.constrainRows(rows, count, width)
	}
	if in[atNegative] != 0 {
		w.logDensity(in[atPoint+dim:][:dim]) // so that the model notes it
	}
	copy(w.z, in[atPoint:])
	w.inputs, w.logTarget, w.steps, w.accepted = in, in[atLogTarget], w.steps+count, w.accepted+int(in[atAccepted])
}

// constrainRows replaces the coordinates in each row with the point that they stand for.
func (w *blockWalk) constrainRows(rows []float64, count, width int) {
	for k := range count {
		row := rows[k*width:][:len(w.x)]
		if z := row[:w.dim]; !slices.Equal(z, w.z) {
			copy(w.z, z)
			w.free.Constrain(w.z, w.x)
		}
		for i, value := range w.x { //nolint:staticcheck // copy is a call, which costs more in WebAssembly than a short loop
			row[i] = value
		}
	}
}

// drivers serve every model. They are listed by dimension, the diagonal one first.
var drivers [mostInBlocks + 1][2]atomic.Pointer[kernel.Kernel]

func walkDriver(dim int, dense bool) *kernel.Kernel {
	driver := &drivers[dim][int(indicator(dense))]
	if driver.Load() == nil {
		driver.Store(kernel.Compile(walkProgram(dim, dense)))
	}
	return driver.Load()
}

func walkProgram(dim int, dense bool) *ir.Program {
	atShape, shapeSize := atPoint+2*dim, dim
	if dense {
		shapeSize *= dim
	}
	rows, inputs, candidate := ir.NewArray("rows", 0), ir.NewArray("inputs", atShape+shapeSize), ir.NewArray("candidate", dim)
	b := ir.NewBuilder(rows, inputs)
	input := func(at int) ir.Float { return b.Load(inputs, ir.I(at)) }
	logTarget, accepted, scale := b.NewVar(input(atLogTarget)), b.NewVar(ir.F(0)), input(atScale)
	z, shape, width := make([]ir.Var, dim), make([]ir.Float, shapeSize), b.ToInt(input(atWidth))
	for i := range z {
		z[i] = b.NewVar(input(atPoint + i))
	}
	for k := range shape {
		shape[k] = input(atShape + k)
	}
	b.For(ir.I(0), b.ToInt(input(atCount)), func(step ir.Int) {
		to := proposeInline(b, dim, scale, shape, dense)
		for i := range to {
			to[i] = b.Add(b.Get(z[i]), to[i])
			b.Store(candidate, ir.I(i), to[i])
		}
		minusLogU, proposed := b.Exponential(), b.Callee(candidate)
		// The verdict cannot be foreseen, so it selects rather than branches.
		usable := b.Less(b.Abs(proposed), ir.F(math.MaxFloat64))
		moved := b.And(usable, b.Greater(b.Sub(proposed, b.Get(logTarget)), b.Neg(minusLogU)))
		for i := range to {
			b.Set(z[i], b.Select(moved, to[i], b.Get(z[i])))
		}
		b.Set(logTarget, b.Select(moved, proposed, b.Get(logTarget)))
		b.Inc(accepted, b.Indicator(moved))
		b.If(b.And(b.Equal(proposed, ir.F(model.NegativeFormula)), b.Equal(input(atNegative), ir.F(0))), func() {
			b.Store(inputs, ir.I(atNegative), ir.F(1))
			for i := range to {
				b.Store(inputs, ir.I(atPoint+dim+i), to[i])
			}
		}, nil)
		for i := range z {
			b.Store(rows, b.AddInt(b.MulInt(step, width), ir.I(i)), b.Get(z[i]))
		}
	})
	for i := range z {
		b.Store(inputs, ir.I(atPoint+i), b.Get(z[i]))
	}
	b.Store(inputs, ir.I(atLogTarget), b.Get(logTarget))
	b.Store(inputs, ir.I(atAccepted), b.Get(accepted))
	return b.Finish()
}

// proposeInline gives the step that shape.addTo would add, by the same arithmetic.
func proposeInline(b *ir.Builder, dim int, scale ir.Float, shape []ir.Float, dense bool) []ir.Float {
	noise, step := make([]ir.Float, dim), make([]ir.Float, dim)
	for i := range step {
		if noise[i] = b.Normal(); !dense {
			step[i] = b.Mul(b.Mul(scale, shape[i]), noise[i])
			continue
		}
		sum := ir.F(0)
		for j := range i + 1 {
			sum = b.Add(sum, b.Mul(shape[i*dim+j], noise[j]))
		}
		step[i] = b.Mul(scale, sum)
	}
	return step
}
