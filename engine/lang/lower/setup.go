package lower

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// Setup is the part of a program that depends on sliders alone.
type Setup struct {
	steps  []*step
	tables map[tableKey]*table
}

type tableKey struct {
	numbers *eval.Array
	step    int
}

// step computes one value from sliders and earlier values.
type step struct {
	slider  string
	inputs  []*Value
	compute func([]eval.Value) eval.Value
	first   eval.Value // what it gave while compiling
	pinned  bool       // the program is right for that value only
	array   *ir.Array  // where the program reads it
}

// Bind fills memory for the given positions of the sliders; any left out are where they were while compiling. It
// must come before the program is instantiated on memory. It gives false if the program does not suit these
// positions, because a shape would change or a step fails: compile again then.
func (s *Setup) Bind(memory *ir.Memory, sliders map[string]float64) bool {
	values, moved := make([]eval.Value, len(s.steps)), make([]bool, len(s.steps))
	for k, step := range s.steps {
		if attempt(func() { values[k], moved[k] = step.replay(values, moved, sliders) }) != nil {
			return false
		}
		if moved[k] && !alike(values[k], step.first, step.pinned) {
			return false
		}
	}
	for k, step := range s.steps {
		if step.array != nil {
			memory.Bind(step.array, values[k].(*eval.Array).Data)
		}
	}
	return true
}

func (s *step) replay(values []eval.Value, moved []bool, sliders map[string]float64) (eval.Value, bool) {
	if s.compute == nil {
		position, given := sliders[s.slider]
		if !given || position == s.first.(*eval.Array).Data[0] {
			return s.first, false
		}
		return eval.Scalar(position), true
	}
	inputs, changed := make([]eval.Value, len(s.inputs)), false
	for k, input := range s.inputs {
		if inputs[k] = input.fixed; input.Sliding() {
			inputs[k], changed = values[input.step-1], changed || moved[input.step-1]
		}
	}
	if !changed {
		return s.first, false
	}
	return s.compute(inputs), true
}

// alike reports whether two values have the same shape, and if exactly is set the same contents too.
func alike(a, b eval.Value, exactly bool) bool {
	switch x := a.(type) {
	case *eval.Array:
		y, ok := b.(*eval.Array)
		return ok && len(x.Data) == len(y.Data) && x.Rows == y.Rows && x.Cols == y.Cols &&
			(!exactly || slices.EqualFunc(x.Data, y.Data, func(p, q float64) bool {
				return p == q || math.IsNaN(p) && math.IsNaN(q)
			}))
	case *eval.List:
		y, ok := b.(*eval.List)
		return ok && slices.Equal(x.Names, y.Names) &&
			slices.EqualFunc(x.Values, y.Values, func(p, q eval.Value) bool { return alike(p, q, exactly) })
	case *eval.Distribution:
		_, ok := b.(*eval.Distribution)
		return ok && (!exactly || a == b)
	}
	return a == b
}

func (s *Setup) add(next *step) *Value {
	s.steps = append(s.steps, next)
	v := Constant(next.first)
	v.step = len(s.steps)
	return v
}

func (s *Setup) expose(v *Value) *ir.Array {
	step := s.steps[v.step-1]
	step.array = ir.NewArray("sliding", v.n)
	return step.array
}

// Slider makes the value of the slider that Setup.Bind knows by name.
func (c *Compiler) Slider(name string, position float64) *Value {
	return c.setup.add(&step{slider: name, first: eval.Scalar(position)})
}

// Derive computes a fixed value from fixed inputs: now, and again whenever a slider that they depend on moves.
// If compute then fails, Setup.Bind asks for a new compilation, which reports the error.
func (c *Compiler) Derive(compute func(inputs []eval.Value) eval.Value, inputs ...*Value) *Value {
	values, sliding := make([]eval.Value, len(inputs)), false
	for k, input := range inputs {
		values[k], sliding = input.fixed, sliding || input.Sliding()
	}
	result := compute(values)
	if !sliding {
		return Constant(result)
	}
	return c.setup.add(&step{inputs: slices.Clone(inputs), compute: compute, first: result})
}

// Known gives a value that is needed while compiling, such as a length; what names it in the error if it is not
// fixed. If it depends on a slider, a move that changes it will need a new compilation.
func (c *Compiler) Known(v *Value, at syntax.Pos, what string) eval.Value {
	if !v.Fixed() {
		panic(at.Errorf(NotStatic, "%s must be known in advance, but here it depends on unknown or random values.", what).
			Hinting("Make it a constant, a slider or data."))
	}
	if v.Sliding() {
		c.setup.steps[v.step-1].pinned = true
	}
	return v.fixed
}

// settled is Known, as a value that no longer slides.
func (c *Compiler) settled(v *Value, what string) *Value { return Constant(c.Known(v, c.at, what)) }

func allFixed(values ...*Value) bool {
	return !slices.ContainsFunc(values, func(v *Value) bool { return !v.Fixed() })
}
