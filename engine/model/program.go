package model

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/laws"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

// pilotRuns is how many trial runs show which names keep their length, where a text cannot be compiled.
const pilotRuns = 100

// Program is several lines that may draw and assign. It sees its inputs, and no unknown that is not among them.
type Program struct {
	*text
	names    []string // that may be outputs
	varying  bool     // constants may not
	outputs  []Variable
	compiled *runner // nil where only the evaluator can run the text
	out      []float64
}

// Program compiles a text. An input hides a name of the model; one named after an unknown stands for it.
func (m *Model) Program(source string, inputs ...Variable) (p *Program, err error) {
	defer fault.Catch(&err)
	t := m.readText(source, false, inputs)
	t.nodes = slices.DeleteFunc(t.nodes, isSeed)
	return t.program(setNames(t.nodes), false), nil
}

// setNames lists the variables that some lines assign or draw, in order of first appearance.
func setNames(nodes []syntax.Node) (names []string) {
	writes, seen := set{}, set{}
	for _, line := range readStatements(nodes) {
		writes.add(slices.Concat(line.writes, line.subjects)...)
	}
	each(func(node syntax.Node) {
		name := subject(node)
		switch n := node.(type) {
		case *syntax.Assign:
			name = syntax.Root(n.Target)
		case *syntax.For:
			name = n.Var
		}
		if name != nil && writes[name.Name] && seen.add(name.Name) {
			names = append(names, name.Name)
		}
	}, nodes...)
	return names
}

// program has as outputs those of the names that hold numbers of a fixed length; if varying is set, not the constants.
func (t *text) program(names []string, varying bool) *Program {
	p := &Program{text: t, names: names, varying: varying}
	if attempt(func() {
		p.compiled = t.m.load(keyOf("program", names, t.key), p.compile)
	}) {
		p.outputs = p.compiled.outputs
	} else {
		t.trial(func(in []float64) { p.outputs = t.steadyNames(names, in) })
	}
	size := 0
	for _, v := range p.outputs {
		size += v.Size()
	}
	if p.out = make([]float64, size); p.compiled != nil && len(p.compiled.doubtful) > 0 {
		if unset := p.unsetNames(); len(unset) > 0 {
			return t.program(slices.DeleteFunc(slices.Clone(names), func(name string) bool { return unset[name] }), varying)
		}
	}
	return p
}

func (p *Program) compile() *code {
	in, out := ir.NewArray("in", p.size), ir.NewArray("out", 0)
	return p.m.compile(asRecipe, func(pass *pass) { p.write(pass, in, out) }, in, out)
}

// write builds the outputs into out, whose length it sets.
func (p *Program) write(pass *pass, in, out *ir.Array) {
	out.Len = 0
	p.lower(pass, in, func() {
		pass.c.Run(p.nodes)
		for _, name := range p.names {
			pass.writeOutput(out, name, p.varying)
		}
	})
}

// writeOutput appends a variable to the outputs if it holds numbers of one length. Where it is unset, they are NaN.
func (p *pass) writeOutput(out *ir.Array, name string, varying bool) {
	c := p.c
	v, unset := c.Perhaps(name)
	if v == nil || !v.Numeric() || !v.Static() || v.Len() == 0 {
		return
	}
	if varying && v.Fixed() && !unset.Valid() {
		p.result.constant = append(p.result.constant, name)
		return
	}
	offset := out.Len
	out.Len += v.Len()
	p.result.outputs = append(p.result.outputs, Variable{name, dimsOfValue(v)})
	if unset.Valid() {
		p.result.doubtful = append(p.result.doubtful, name)
		v = c.Map(syntax.Pos{}, func(x []ir.Float) ir.Float { return c.B.Select(unset, ir.F(math.NaN()), x[0]) }, v)
	}
	c.Write(out, offset, v)
}

// unsetNames gives those outputs that some path does not assign and that a trial run did leave without a value.
func (p *Program) unsetNames() set {
	names := set{}
	p.trial(func(in []float64) {
		stream := pilotStream()
		for range pilotRuns {
			p.Run(stream, in, p.out)
			offset := 0
			for _, v := range p.outputs {
				if math.IsNaN(p.out[offset]) && slices.Contains(p.compiled.doubtful, v.Name) {
					names.add(v.Name)
				}
				offset += v.Size()
			}
		}
	})
	return names
}

func (t *text) steadyNames(names []string, in []float64) (outputs []Variable) {
	stream := pilotStream()
	for run := 0; run == 0 || run < pilotRuns && t.random; run++ {
		_, scope := t.evaluate(stream, in)
		for _, name := range names {
			if array, is := scope.Get(name).(*eval.Array); is && run == 0 && len(array.Data) > 0 {
				outputs = append(outputs, Variable{name, dimsOf(len(array.Data), array.Rows, array.Cols)})
			}
		}
		outputs = slices.DeleteFunc(outputs, func(v Variable) bool {
			array, is := scope.Get(v.Name).(*eval.Array)
			return !is || len(array.Data) != v.Size()
		})
	}
	return outputs
}

// drawInto lowers left ~ distribution as an assignment of a draw.
func (p *pass) drawInto(n *syntax.Tilde) {
	c, law := p.c, laws.Eval(p.c, n.Dist)
	if subject(n) == nil {
		panic(syntax.Start(n.Left).Errorf(fault.Model, "Only a name, or elements of one, can be drawn.").Hinting("Draw a new name, and define this from it."))
	}
	size, rows, cols := law.Shape()
	if isA[*syntax.Index](n.Left) {
		c.Assign(n.Left, lower.Number(0)) // makes room
	}
	if isA[*syntax.Index](n.Left) || size == 1 && c.Has(subject(n).Name) && c.Eval(n.Left).Numeric() {
		old := c.Eval(n.Left)
		law.Check(old, syntax.Format(n.Left), syntax.Start(n.Left))
		size = old.Len()
		rows, cols = old.Dims()
	}
	c.Assign(n.Left, law.Draw(size, rows, cols))
}

// Outputs lists the numeric names that the text assigns at its top level, in order of first appearance.
// A name whose length changes from run to run is left out.
func (p *Program) Outputs() []Variable { return slices.Clone(p.outputs) }

// Select returns the program with just these outputs, in this order. An input may be one, assigned or not.
func (p *Program) Select(names ...string) (selected *Program, err error) {
	defer fault.Catch(&err)
	next := p.program(names, false)
	for k, name := range names {
		if k >= len(next.outputs) || next.outputs[k].Name != name {
			return nil, fault.New(fault.Name, "This does not give %s a value of fixed length.", name).Hinting("Assign it, as in %s <- 0.", name)
		}
	}
	return next, nil
}

// Size is the number of values in the outputs together.
func (p *Program) Size() int { return len(p.out) }

// Random reports whether it draws.
func (p *Program) Random() bool { return p.random }

// Run reads the inputs, one after another, and writes the outputs likewise. The slices may overlap.
// An output whose length is not the one that trial runs showed is written as NaN.
func (p *Program) Run(stream *rng.Stream, in, out []float64) {
	if p.compiled != nil {
		p.compiled.memory.Stream = stream
		p.compiled.run(in, p.out, nil)
		copy(out, p.out)
		return
	}
	_, scope := p.evaluate(stream, in)
	for _, v := range p.outputs {
		if array, is := scope.Get(v.Name).(*eval.Array); is && len(array.Data) == v.Size() {
			copy(out, array.Data)
		} else {
			copy(out, slices.Repeat([]float64{math.NaN()}, v.Size()))
		}
		out = out[v.Size():]
	}
}
