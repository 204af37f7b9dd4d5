package model

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

// Forward draws points: the outputs of a recipe, or the unknowns of a statistical model from their priors.
type Forward struct {
	m      *Model
	recipe *Program
	priors *runner
	rows   *batch
	block  [batchRows]float64
	sole   dist.Law // the prior, if it is of one element and has fixed parameters
	flat   []int    // the elements with no prior but a bounded support
}

// Forward fails, naming the line, if an unknown has no proper prior to draw from. It ignores any likelihood.
func (m *Model) Forward() (f *Forward, err error) {
	defer fault.Catch(&err)
	if m.forward != nil {
		return m.forward, nil
	}
	if !m.HasDensity() {
		return nil, fault.New(fault.Model, "There is nothing random in this text.").Hinting("Add a line such as x ~ Normal(0, 1) or u <- runif(1).")
	}
	for _, term := range m.terms {
		if term.Role == Further {
			return nil, fault.New(fault.Model, "Line %d gives a density but no way to draw from it.", term.Line).At(term.Line, 1, 1).
				Hinting("Use a method that needs only a density, such as random-walk.")
		}
	}
	next := &Forward{m: m}
	for i, e := range m.layout.elements {
		if reason := e.undrawable(); reason != "" {
			return nil, fault.New(fault.Model, "%s cannot be drawn: %s.", e.name, reason).At(e.line, 1, 1).
				Hinting("Give it one proper prior, or use a method that needs only a density, such as random-walk.")
		}
		if e.priors+e.branches == 0 {
			next.flat = append(next.flat, i)
		}
	}
	next.priors = m.load("forward", m.compileForward)
	if m.forward = next; m.Dim() == 1 && m.layout.elements[0].marginal != nil && m.PriorNormalised() {
		next.sole = m.layout.elements[0].marginal()
	}
	return next, nil
}

func (e *element) undrawable() string {
	switch {
	case e.entangled:
		return "it is missing from a vector whose other elements are observed"
	case e.priors+(e.branches+1)/2 > 1:
		return "it has more than one prior"
	case e.branches == 1:
		return "it has a prior on only one side of an if"
	case e.priors+e.branches == 0 && e.Upper-e.Lower == inf:
		return "its prior is flat and unbounded, so it is improper"
	}
	return ""
}

// compileForward builds the program that fills a point. It returns -Inf if the point breaks a restriction.
func (m *Model) compileForward() *code {
	x := m.pointArray()
	return m.compile(asDensity, func(p *pass) {
		p.on.onTilde = func(n *syntax.Tilde) {
			if l := p.lowerLine(n); !l.law.Improper {
				cells := p.cells(n)
				l.law.DrawEach(l.x.Count(), func(i ir.Int, value ir.Float) { p.put(l.variable, x, p.c.At(cells, i), value) })
			}
		}
		isPrior := func(n syntax.Node) bool { return m.layout.declares(n) && isA[*syntax.Tilde](n) }
		p.c.Nested(func() { p.run(m.linesFor("priors", isPrior, m.script.ancestral(m.layout.has)), x) })
		if !slices.ContainsFunc(m.layout.elements, func(e *element) bool { return e.limited || e.improper }) {
			return
		}
		p.on.onSupport = func(n *syntax.Support) { p.requireSupport(n, false, -inf) }
		p.on.onTilde = func(n *syntax.Tilde) {
			if l := p.lowerLine(n); l.law.Improper {
				l.law.AddLogDensity(l.x)
			}
		}
		p.run(m.linesFor("declarations", m.layout.declares, nil), x)
	}, x)
}

// try makes one attempt at a point, and reports whether its density is positive.
func (f *Forward) try(stream *rng.Stream, x []float64) bool {
	for i := range x {
		x[i] = math.NaN()
	}
	for _, i := range f.flat {
		if e := f.m.layout.elements[i]; e.Discrete {
			x[i] = e.Lower + math.Floor(stream.Uniform()*(e.Upper-e.Lower+1))
		} else {
			x[i] = e.Lower + stream.Uniform()*(e.Upper-e.Lower)
		}
	}
	f.priors.memory.Stream = stream
	ok := f.priors.run(x, nil, nil) > -inf
	for _, value := range x {
		ok = ok && !math.IsNaN(value)
	}
	return ok
}

// Attempt is Draw for a model with a density. It gives up, with false, after some tries.
func (f *Forward) Attempt(stream *rng.Stream, row []float64, tries int) bool {
	if f.sole != nil {
		f.Draw(stream, row)
		return true
	}
	for range tries {
		if f.try(stream, row[:f.m.Dim()]) {
			return true
		}
	}
	return false
}

// Draw writes one point at the start of row. A point that breaks a support is drawn again.
func (f *Forward) Draw(stream *rng.Stream, row []float64) {
	if f.recipe != nil {
		f.recipe.Run(stream, nil, row)
		return
	}
	if f.sole != nil {
		row[0] = f.sole.Draw(stream)
		return
	}
	x := row[:f.m.Dim()]
	if f.try(stream, x) {
		return
	}
	for range 100 + 2_000_000/len(x) {
		if f.try(stream, x) {
			return
		}
	}
	failure := fault.New(fault.Model, "No draw from the priors was usable: a support is too narrow, a parameter is invalid, or the priors depend on each other in a circle.")
	if reason := f.m.Explain(x); reason != nil {
		failure = failure.At(reason.Line, reason.Column, reason.Length)
	}
	panic(failure.Hinting("Write a restriction as Truncated(...), or use a method that needs only a density, such as random-walk."))
}

// Fill does what count calls of Draw would, for rows that are width values apart.
func (f *Forward) Fill(stream *rng.Stream, rows []float64, count, width int) {
	if f.recipe != nil && f.rows == nil {
		f.rows = f.recipe.newBatch(keyOf("recipe", f.recipe.names), f.recipe.compiled, f.recipe.Size(), f.recipe.write)
	}
	switch {
	case f.rows != nil:
		f.rows.runRows(stream, nil, 0, rows, width, count)
	case f.sole != nil:
		for first := 0; first < count; first += batchRows {
			block := f.block[:min(batchRows, count-first)]
			dist.Fill(f.sole, stream, block)
			scatter(block, 1, rows[first*width:], width)
		}
	default:
		for k := range count {
			f.Draw(stream, rows[k*width:])
		}
	}
}

// PriorNormalised reports whether LogPrior is known to integrate to one, so that it is the density of Forward's draws.
func (m *Model) PriorNormalised() bool {
	if m.priorNormalised == nil {
		m.priorNormalised = new(m.Form() == Statistical && m.priorsAreWhole() == nil)
	}
	return *m.priorNormalised
}

// priorsAreWhole gives an error unless each element has one prior that loses no mass. Mass that is lost to invalid
// parameters, or to a circle of priors, is found by trial draws.
func (m *Model) priorsAreWhole() (err error) {
	defer fault.Catch(&err)
	lost := fault.New(fault.Model, "The priors do not integrate to one.")
	if m.hasTerm(Further) || slices.ContainsFunc(m.layout.elements, func(e *element) bool { return e.priors != 1 || e.branches > 0 || e.improper || e.isCut() }) {
		return lost
	}
	if !slices.ContainsFunc(m.layout.elements, func(e *element) bool { return e.marginal == nil }) {
		return nil
	}
	forward, err := m.Forward()
	if err != nil {
		return err
	}
	stream, x := pilotStream(), make([]float64, m.Dim())
	for range 20 + 20_000/m.Dim() {
		if !forward.try(stream, x) {
			return lost
		}
	}
	return nil
}

// pilotStream supplies trial draws, which leave those of a run alone.
func pilotStream() *rng.Stream { return rng.New(1, 97, 0, 0) }
