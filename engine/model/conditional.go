package model

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/laws"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

// Conditional is a distribution written in the values of the unknowns and of further variables.
type Conditional struct {
	*text
	dim           int
	discrete      bool
	draw, density *runner // draw is nil where only the evaluator can run the text
	drawn         []float64
}

// Conditional compiles a text whose last line is a distribution. Its input is as for a Function.
func (m *Model) Conditional(source string, extra ...Variable) (c *Conditional, err error) {
	defer fault.Catch(&err)
	t := m.readText(source, true, extra)
	if t.requireValue(); t.random {
		return nil, syntax.Start(t.last()).Errorf(fault.Model, "A distribution is needed here, not a draw or a line with ~.").
			Hinting("Write the distribution alone, as in Normal(x, 1).")
	}
	return t.conditional(0), nil
}

// conditional has dim values in a draw; with dim 0, as many as the distribution says.
func (t *text) conditional(dim int) *Conditional {
	c := &Conditional{text: t, dim: dim}
	if attempt(func() { c.draw = t.m.load(keyOf("draw", dim, t.key), c.compileDraw) }) {
		c.dim, c.discrete = c.draw.outputs[0].Size(), c.draw.discrete
	} else {
		t.trial(func(in []float64) {
			value, _ := t.evaluate(nil, in)
			joint := t.distribution(value)
			c.dim, c.discrete = max(dim, joint.Dim()), joint.Marginal(0) != nil && joint.Marginal(0).Discrete()
		})
	}
	c.drawn = make([]float64, c.dim)
	return c
}

func (c *Conditional) compile(body func(p *pass, law *laws.Law, y *ir.Array)) *code {
	in, y := ir.NewArray("in", c.size), ir.NewArray("y", 0)
	return c.m.compile(asDensity, func(p *pass) {
		c.lower(p, in, func() {
			p.c.Run(c.nodes[:len(c.nodes)-1])
			law := laws.Eval(p.c, c.last())
			n, _, _ := law.Shape()
			if y.Len = max(n, c.dim); n == 0 {
				panic(syntax.Start(c.last()).Errorf(fault.Type, "A parameter of %s is empty.", law.Name).Hinting("Give it at least one value."))
			}
			p.result.outputs, p.result.discrete = []Variable{{Dims: []int{y.Len}}}, law.Discrete
			body(p, law, y)
		})
	}, in, y)
}

func (c *Conditional) compileDraw() *code {
	return c.compile(func(p *pass, law *laws.Law, y *ir.Array) {
		law.DrawEach(ir.I(y.Len), func(i ir.Int, x ir.Float) { p.c.B.Store(y, i, x) })
	})
}

func (c *Conditional) compileDensity() *code {
	return c.compile(func(p *pass, law *laws.Law, y *ir.Array) {
		_, rows, cols := law.Shape()
		law.AddLogDensity(p.c.View(y, 0, y.Len, rows, cols))
	})
}

// Dim is the number of values in a draw.
func (c *Conditional) Dim() int { return c.dim }

// Discrete reports whether the draws are whole numbers.
func (c *Conditional) Discrete() bool { return c.discrete }

// Widened returns Dim independent copies of a one-dimensional distribution, as `x[1:dim] ~` would.
func (c *Conditional) Widened(dim int) (wide *Conditional, err error) {
	defer fault.Catch(&err)
	switch {
	case dim == c.dim:
		return c, nil
	case c.dim != 1:
		return nil, syntax.Start(c.last()).Errorf(fault.Type, "This distribution gives %d values, but %d are needed.", c.dim, dim).
			Hinting("Give its parameters length 1 or %d.", dim)
	}
	return c.conditional(dim), nil
}

// Draw writes Dim values, which are NaN if the parameters are invalid at in. The slices may overlap.
func (c *Conditional) Draw(stream *rng.Stream, in, out []float64) {
	if c.draw != nil {
		c.draw.memory.Stream = stream
		c.draw.run(in, c.drawn, nil)
		copy(out, c.drawn)
	} else if law := c.Law(in); law != nil {
		law.Draw(stream, out[:c.dim])
	} else {
		copy(out, slices.Repeat([]float64{math.NaN()}, c.dim))
	}
}

// LogDensity is that of y. It is -Inf where the parameters are invalid.
func (c *Conditional) LogDensity(in, y []float64) float64 {
	if c.draw == nil {
		if law := c.Law(in); law != nil {
			return defined(law.LogDensity(y[:c.dim]))
		}
		return -inf
	}
	if c.density == nil {
		c.density = c.m.load(keyOf("conditional density", c.dim, c.key), c.compileDensity)
	}
	copy(c.drawn, y)
	return defined(c.density.run(in, c.drawn, nil))
}

// Law returns the distribution at in, or nil if its parameters are invalid there.
func (c *Conditional) Law(in []float64) dist.Joint {
	joint, err := c.lawAt(in)
	switch {
	case err != nil && fault.From(err).Code == fault.Value:
		return nil
	case err != nil:
		panic(fault.From(err))
	case joint.Dim() == 1 && c.dim > 1:
		return dist.Product(slices.Repeat([]dist.Law{joint.Marginal(0)}, c.dim))
	case joint.Dim() != c.dim:
		return nil
	}
	return joint
}

func (c *Conditional) lawAt(in []float64) (joint dist.Joint, err error) {
	defer fault.Catch(&err)
	value, _ := c.evaluate(nil, in)
	return c.distribution(value), nil
}
