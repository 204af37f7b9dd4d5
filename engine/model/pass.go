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
)

// pass is one lowering of a model's lines. What the statistical lines do in it is up to its handlers.
type pass struct {
	c      *lower.Compiler
	script *script
	layout *layout
	on     handlers
	merged map[*variable]*ir.Array // the whole arrays of partly unknown variables
	bounds *ir.Array
	result code
}

type visitor interface {
	tilde(*syntax.Tilde)
	support(*syntax.Support)
	increment(*syntax.Increment)
}

// handlers is a visitor that passes over the lines whose handler is nil.
type handlers struct {
	onTilde     func(*syntax.Tilde)
	onSupport   func(*syntax.Support)
	onIncrement func(*syntax.Increment)
}

func (h handlers) tilde(n *syntax.Tilde)         { handle(h.onTilde, n) }
func (h handlers) support(n *syntax.Support)     { handle(h.onSupport, n) }
func (h handlers) increment(n *syntax.Increment) { handle(h.onIncrement, n) }

func handle[T any](handler func(T), n T) {
	if handler != nil {
		handler(n)
	}
}

func (m *Model) options(current func() visitor) lower.Options {
	return lower.Options{Hooks: lower.Hooks{
		Tilde:     func(_ *lower.Compiler, n *syntax.Tilde) { current().tilde(n) },
		Support:   func(_ *lower.Compiler, n *syntax.Support) { current().support(n) },
		Increment: func(_ *lower.Compiler, n *syntax.Increment) { current().increment(n) },
		Slider: func(name string, s eval.Slider) float64 {
			if position, found := m.positions[name]; found {
				return position
			}
			return s.Value
		},
		Undefined: m.undefined,
	}}
}

// undefined explains a name that is used above its definition, as BUGS allows, or that was meant as an unknown.
func (m *Model) undefined(_ *lower.Compiler, name *syntax.Name) *lower.Value {
	if line := m.script.lastWriter(name.Name); line != nil && syntax.Start(line.node).Line > name.Line && m.script.first[name.Name] == name.Pos {
		panic(name.Errorf(fault.Name, "%s is used before line %d defines it.", name.Name, syntax.Start(line.node).Line).
			Hinting("Move the definition above this line."))
	}
	if m.script.form == Statistical && m.script.first[name.Name] == name.Pos && eval.Lookup(name.Name) == nil {
		visible := slices.Concat(m.script.dataNames(), m.script.assigned.sorted(), m.script.unknown.sorted())
		if err := eval.UnknownName(name, visible); err.Hint != eval.UnknownName(&syntax.Name{}, nil).Hint {
			panic(err)
		}
		panic(name.Errorf(fault.Name, "%s is not defined.", name.Name).
			Hinting("If it is an unknown, give it a prior, as in %s ~ Normal(0, 10). Otherwise give it as data, or define it with <-.", name.Name))
	}
	return nil
}

func (m *Model) newPass(c *lower.Compiler) *pass {
	for _, name := range m.script.dataNames() {
		c.Set(name, lower.Constant(m.script.data[name]))
	}
	return &pass{c: c, script: m.script, layout: m.layout, merged: map[*variable]*ir.Array{}}
}

// manner is how a text is lowered.
type manner int

const (
	asDensity manner = iota // products keep their logarithms
	asRecipe                // as R computes, and ~ draws
)

// explore lowers without finishing a program.
func (m *Model) explore(how manner, build func(*pass), params ...*ir.Array) (p *pass) {
	options := m.options(func() visitor { return p.on })
	options.Params, options.Density, options.Hooks.TildeAssigns = params, how == asDensity, how == asRecipe
	lower.Explore(options, func(c *lower.Compiler) {
		if p = m.newPass(c); how == asRecipe {
			p.on = handlers{onTilde: p.drawInto, onSupport: refuse[*syntax.Support], onIncrement: refuse[*syntax.Increment]}
		}
		build(p)
	})
	return p
}

func refuse[T syntax.Node](n T) {
	panic(n.Position().Errorf(fault.Model, "A line with in or target += cannot be used here.").Hinting("Put it in the model."))
}

func (m *Model) compile(how manner, build func(*pass), params ...*ir.Array) *code {
	p := m.explore(how, build, params...)
	result := p.result
	result.program, result.setup, result.bounds = p.c.B.Finish(), p.c.Setup(), p.bounds
	return &result
}

// attempt reports whether work could be compiled. Any other failure is passed on.
func attempt(work func()) (static bool) {
	var err error
	func() {
		defer fault.Catch(&err)
		work()
	}()
	if err != nil && !lower.IsNotStatic(err) {
		panic(fault.From(err))
	}
	return err == nil
}

// linesFor gives the statistical lines that keep accepts, with the definitions that they need. They are kept
// under a key, because each attempt at compiling must meet the same nodes as the last.
func (m *Model) linesFor(key string, keep func(syntax.Node) bool, arrange func([]*statement) []*statement) []*statement {
	if m.lines[key] == nil {
		m.lines[key], _ = needed(pruneAll(m.script.statements, keep, arrange), func(line *statement) bool { return line.statistical }, nil, nil)
	}
	return m.lines[key]
}

// run lowers lines with the unknowns at the point that x holds.
func (p *pass) run(lines []*statement, x *ir.Array) {
	values := map[string]*lower.Value{}
	for _, v := range p.layout.variables {
		values[v.Name], p.merged[v] = v.lowered(p.c, x)
	}
	p.runWith(lines, values)
}

// runWith lowers lines in which the given unknowns keep the given values, whatever the lines assign to them.
func (p *pass) runWith(lines []*statement, values map[string]*lower.Value) {
	bind := func(names []string) {
		for _, name := range names {
			if values[name] != nil {
				p.c.Set(name, values[name])
			}
		}
	}
	for _, v := range p.layout.variables {
		bind([]string{v.Name})
	}
	for _, line := range lines {
		if line.seesMissing {
			p.uncover(line)
		}
		p.c.Eval(line.node)
		if bind(line.writes); line.seesMissing {
			bind(line.reads)
		}
	}
}

// uncover shows a line the imputed variables with their gaps, except those that it gives a distribution.
func (p *pass) uncover(line *statement) {
	for _, name := range line.reads {
		if v := p.layout.byName[name]; v != nil && v.given && !slices.Contains(line.subjects, name) {
			p.c.Set(name, lower.Constant(v.value(slices.Repeat([]float64{math.NaN()}, v.Offset+v.Size))))
		}
	}
}

// outerBound builds the lower (side 0) or upper outer bound of an element.
func (p *pass) outerBound(side int, slot ir.Int) ir.Float {
	dim := len(p.layout.elements)
	if p.bounds == nil {
		p.bounds = ir.NewArray("bounds", 2*dim)
	}
	return p.c.B.Load(p.bounds, p.c.B.AddInt(slot, ir.I(side*dim)))
}

// eachRun builds body for the elements that are chosen, with a loop for each run of neighbours.
func (p *pass) eachRun(chosen func(*element) bool, body func(first int, offset ir.Int)) {
	elements := p.layout.elements
	var end int
	for first := 0; first < len(elements); first = end {
		for end = first + 1; end < len(elements) && elements[end].mapping() == elements[first].mapping(); {
			end++
		}
		if chosen(elements[first]) {
			p.c.Each(ir.I(end-first), func(offset ir.Int) { body(first, offset) })
		}
	}
}

// line is a ~ line, lowered.
type line struct {
	*syntax.Tilde
	law      *laws.Law
	x        *lower.Value
	variable *variable // if the left side is, or may hold, unknowns
}

func (p *pass) variableOf(n syntax.Node) *variable {
	if name := subject(n); name != nil {
		return p.layout.byName[name.Name]
	}
	return nil
}

func (p *pass) lowerLine(n *syntax.Tilde) line {
	at := syntax.Start(n.Left)
	l := line{Tilde: n, x: p.c.Numbers(p.c.Eval(n.Left), at, "The left side of ~"), law: laws.Eval(p.c, n.Dist), variable: p.variableOf(n)}
	l.law.Check(l.x, syntax.Format(n.Left), at)
	return l
}

// isObserved reports whether a ~ line covers any observed value.
func (l *layout) isObserved(node syntax.Node) bool {
	name := subject(node)
	return isA[*syntax.Tilde](node) && (name == nil || !l.has(name.Name) || l.observedAt[node])
}

// declares reports whether a line may have unknowns on its left.
func (l *layout) declares(node syntax.Node) bool {
	name := subject(node)
	return name != nil && l.has(name.Name)
}

// cells gives, for each element on the left of a line, its position within the variable.
func (p *pass) cells(n syntax.Node) *lower.Value {
	whole := p.c.Eval(subject(n))
	rows, cols := whole.Dims()
	positions := p.c.Lazy(whole.Len(), rows, cols, p.c.B.ToFloat)
	if index, is := leftOf(n).(*syntax.Index); is {
		return p.c.Index(positions, p.c.Args(index.Args), index.Double, index.Pos)
	}
	return positions
}

// slot builds the index in a point of a cell of a variable: -1 if that cell is not unknown.
func (p *pass) slot(v *variable, cell ir.Float) ir.Int {
	b := p.c.B
	if v.base == nil {
		return b.AddInt(b.ToInt(cell), ir.I(v.Offset))
	}
	return b.ToInt(b.Load(ir.NewData("slots", v.slots), b.ToInt(cell)))
}

// put gives a value to an unknown cell of a variable, in the point x.
func (p *pass) put(v *variable, x *ir.Array, cell, value ir.Float) {
	b, slot := p.c.B, p.slot(v, cell)
	if v.base == nil {
		b.Store(x, slot, value)
		return
	}
	b.If(b.GreaterEqInt(slot, ir.I(0)), func() {
		b.Store(x, slot, value)
		b.Store(p.merged[v], b.ToInt(cell), value)
	}, nil)
}

// seen gives a function that builds whether unit i of a line is observed in full.
func (p *pass) seen(l line) func(i ir.Int) ir.Bool {
	c, b := p.c, p.c.B
	if l.variable == nil {
		return func(ir.Int) ir.Bool { return ir.B(true) }
	}
	cells := p.cells(l.Tilde)
	known := func(i ir.Int) ir.Bool { return b.LessInt(p.slot(l.variable, c.At(cells, i)), ir.I(0)) }
	if l.law.Width == 0 {
		return known
	}
	rows := l.x.Len() / l.law.Width
	return func(i ir.Int) ir.Bool {
		count := b.Sum(ir.I(0), ir.I(l.law.Width), func(j ir.Int) ir.Float { return b.Indicator(known(b.AddInt(i, b.MulInt(j, ir.I(rows))))) })
		return b.Equal(count, ir.F(float64(l.law.Width)))
	}
}

// unit builds the number of the unit that element i belongs to.
func (l line) unit(b *ir.Builder, i ir.Int) ir.Int {
	if l.law.Width == 0 {
		return i
	}
	return b.ModInt(i, ir.I(l.x.Len()/l.law.Width))
}
