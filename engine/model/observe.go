package model

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

// observed is the Observations with the number of units in each group.
type observed struct {
	Observations
	units []int
}

// sighting is an observation with what its line makes of it at one point.
type sighting struct {
	source                         *source
	cell, value, lower, upper, log float64
}

// source is a ~ line with observations on its left.
type source struct {
	node          *syntax.Tilde
	group, family string
	discrete      bool
	name          func(cell float64) string
}

// census gathers the observations as a program meets them. It takes the place of that program's stream.
type census struct {
	groups   []Observed
	values   [][]float64
	units    []int
	count    int
	suspects map[int]sighting // by their number
}

func (t *census) record(s sighting, startsUnit bool) {
	name := s.source.group
	k := slices.IndexFunc(t.groups, func(group Observed) bool { return group.Name == name })
	if k < 0 {
		k, t.groups = len(t.groups), append(t.groups, Observed{Name: name, Discrete: s.source.discrete, Line: s.source.node.Line})
		t.values, t.units = append(t.values, nil), append(t.units, 0)
	}
	if t.values[k] = append(t.values[k], s.value); startsUnit {
		t.units[k]++
	}
	inside := s.value > s.lower && s.value < s.upper && (!s.source.discrete || s.value == math.Floor(s.value))
	if !inside && !(math.Abs(s.log) < inf) && len(t.suspects) < maxSuspects {
		t.suspects[t.count] = s
	}
	t.count++
}

const maxSuspects = 10000

// compileObserved builds a program over the lines with observations.
func (m *Model) compileObserved(start func(*pass) func(line), params ...*ir.Array) *code {
	x := m.pointArray()
	return m.compile(asDensity, func(p *pass) {
		visit := start(p)
		p.on.onTilde = func(n *syntax.Tilde) { visit(p.lowerLine(n)) }
		p.run(m.linesOf(likelihoodPart), x)
	}, append([]*ir.Array{x}, params...)...)
}

func (p *pass) takeCensus(l line) {
	c, b := p.c, p.c.B
	terms, seen := c.Store(l.law.LogDensity(l.x)), p.seen(l)
	cell, name := p.naming(l.Tilde)
	from := &source{l.Tilde, observedName(l.Tilde), l.law.Name, l.law.Discrete, name}
	host := &ir.Host{Name: "observe", Impure: true, Run: func(f *ir.Frame) float64 {
		a := f.Args
		f.Memory.Stream.(*census).record(sighting{from, a[0], a[1], a[2], a[3], a[4]}, a[5] != 0)
		return 0
	}}
	c.Each(l.x.Count(), func(i ir.Int) {
		unit := l.unit(b, i)
		b.If(seen(unit), func() {
			b.Call(host, cell(i), c.At(l.x, i), c.At(l.law.Lower, i), c.At(l.law.Upper, i), c.At(terms, unit), b.Indicator(b.EqualInt(i, unit)))
		}, nil)
	})
}

// observe lists the observations, and refuses one that is impossible whatever the unknowns are.
func (m *Model) observe() {
	if !m.HasData() {
		return
	}
	r := m.load("census", func() *code { return m.compileObserved(func(p *pass) func(line) { return p.takeCensus }) })
	take := func(tilt float64) *census {
		t := &census{suspects: map[int]sighting{}}
		r.memory.Stream = t
		r.run(m.probe(tilt), nil, nil)
		return t
	}
	first := take(0)
	if len(first.suspects) > 0 {
		others := []*census{take(1), take(-1)}
		for number := range first.count {
			if s, found := first.suspects[number]; found {
				s.confirm(number, others)
			}
		}
	}
	for k, group := range first.groups {
		group.Offset, group.Size = len(m.observed.Values), len(first.values[k])
		m.observed.Groups, m.observed.Values = append(m.observed.Groups, group), append(m.observed.Values, first.values[k]...)
		m.observed.Units += first.units[k]
	}
	m.observed.units = first.units
}

// confirm fails if what is wrong with an observation stays the same at other points.
func (s sighting) confirm(number int, others []*census) {
	below, above := s.value <= s.lower, s.value >= s.upper
	for _, other := range others {
		again, found := other.suspects[number]
		if !found {
			return
		}
		below, above = below && again.lower == s.lower, above && again.upper == s.upper
	}
	at, name, family := syntax.Start(s.source.node.Left), s.source.name(s.cell), s.source.family
	const advice = "Correct that row, or choose a distribution that allows it."
	switch onEdge := !s.source.discrete && !math.IsNaN(s.log); {
	case math.IsNaN(s.value):
		panic(at.Errorf(fault.Data, "%s is missing or not a number.", name).
			Hinting("Remove that row. To impute a missing value, put its variable alone on the left of ~."))
	case s.source.discrete && s.value != math.Floor(s.value):
		panic(at.Errorf(fault.Data, "%s is %g, but %s gives whole numbers only.", name, s.value, family).Hinting(advice))
	case below && s.value < s.lower:
		panic(at.Errorf(fault.Data, "%s is %g, but this %s gives no value below %g.", name, s.value, family, s.lower).Hinting(advice))
	case above && s.value > s.upper:
		panic(at.Errorf(fault.Data, "%s is %g, but this %s gives no value above %g.", name, s.value, family, s.upper).Hinting(advice))
	case (below || above) && onEdge:
		panic(at.Errorf(fault.Data, "%s is %g, at the very edge of this %s, where its density is zero or infinite.", name, s.value, family).Hinting(advice))
	}
}

// Observations returns the observed values.
func (m *Model) Observations() Observations { return m.observed.Observations }

// appender gives a function that builds the writing of the next value of a line's group. The groups have the given sizes.
func (m *Model) appender(p *pass, out *ir.Array, sizes []int) func(line, ir.Float) {
	b, cursors, ends, end := p.c.B, map[string]ir.IntVar{}, map[string]int{}, 0
	for k, group := range m.observed.Groups {
		cursors[group.Name] = b.NewIntVar(ir.I(end))
		end += sizes[k]
		ends[group.Name] = end
	}
	return func(l line, x ir.Float) {
		name := observedName(l.Tilde)
		if cursor, found := cursors[name]; found {
			at := b.GetInt(cursor)
			b.If(b.LessInt(at, ir.I(ends[name])), func() { b.Store(out, at, x) }, nil)
			b.SetInt(cursor, b.AddInt(at, ir.I(1)))
		}
	}
}

// PointwiseLogLikelihood writes the log likelihood of each of the Observations' Units.
func (m *Model) PointwiseLogLikelihood(x, out []float64) {
	if m.pointwise == nil {
		m.pointwise = m.load(keyOf("pointwise", m.observed.units), func() *code {
			out := ir.NewArray("out", m.observed.Units)
			return m.compileObserved(func(p *pass) func(line) {
				b, put := p.c.B, m.appender(p, out, m.observed.units)
				return func(l line) {
					terms, seen := l.law.LogDensity(l.x), p.seen(l)
					p.c.Each(terms.Count(), func(i ir.Int) {
						term := p.c.At(terms, i)
						b.If(seen(i), func() { put(l, b.Select(b.IsNaN(term), ir.F(-inf), term)) }, nil)
					})
				}
			}, out)
		})
	}
	m.pointwise.run(x, out, nil)
}

// Replicate draws new data given the unknowns, laid out as the Observations' Values.
func (m *Model) Replicate(stream *rng.Stream, x, out []float64) {
	if m.replicate == nil {
		var sizes []int
		for _, group := range m.observed.Groups {
			sizes = append(sizes, group.Size)
		}
		m.replicate = m.load(keyOf("replicate", sizes), func() *code {
			out := ir.NewArray("out", len(m.observed.Values))
			return m.compileObserved(func(p *pass) func(line) {
				put := m.appender(p, out, sizes)
				return func(l line) { p.redraw(l, put) }
			}, out)
		})
	}
	m.replicate.memory.Stream = stream
	m.replicate.run(x, out, nil)
}

func (p *pass) redraw(l line, put func(line, ir.Float)) {
	b, seen := p.c.B, p.seen(l)
	keep := func(i ir.Int, x ir.Float) { b.If(seen(l.unit(b, i)), func() { put(l, x) }, nil) }
	if l.law.Width == 0 {
		l.law.DrawEach(l.x.Count(), keep)
		return
	}
	draws := l.law.Draw(l.x.Len(), 0, 0)
	p.c.Each(draws.Count(), func(i ir.Int) { keep(i, p.c.At(draws, i)) })
}
