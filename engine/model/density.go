package model

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/kernel"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/laws"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
)

// negative is what a program returns for a formula below zero.
const negative = -math.MaxFloat64

// NegativeFormula is the same value, for the programs given to Drive.
const NegativeFormula = negative

// part selects terms of the log density.
type part int

const (
	priorPart part = 1 << iota
	likelihoodPart
	bothParts = priorPart | likelihoodPart
)

// surface is a function of a point and its gradient, each compiled when it is first needed.
type surface struct{ value, gradient *runner }

func (s *surface) at(m *Model, key string, build func() *code, x []float64) float64 {
	if s.value == nil {
		s.value = m.load(key, build)
	}
	return s.value.run(x, nil, nil)
}

func (s *surface) drive(m *Model, key string, build func() *code, driver *kernel.Instance, a, b []float64) {
	if s.value == nil {
		s.value = m.load(key, build)
	}
	if s.value.instance == nil {
		s.value.start()
	}
	driver.Drive(s.value.instance, a, b)
}

func (s *surface) slope(m *Model, key string, build func() *code, x, grad []float64) float64 {
	if s.gradient == nil {
		s.gradient = m.load("gradient of "+key, func() *code { return build().differentiated() })
	}
	return s.gradient.run(x, grad, nil)
}

func (m *Model) pointArray() *ir.Array {
	if !m.HasDensity() {
		panic(fault.New(fault.Model, "This text has no density.").Hinting("Write a formula, or lines with ~."))
	}
	return ir.NewArray("x", m.Dim())
}

func (m *Model) compilePart(which part) *code {
	x := m.pointArray()
	return m.compile(asDensity, func(p *pass) { m.addDensity(p, x, which) }, x)
}

func (m *Model) compileDensity() *code    { return m.compilePart(bothParts) }
func (m *Model) compilePrior() *code      { return m.compilePart(priorPart) }
func (m *Model) compileLikelihood() *code { return m.compilePart(likelihoodPart) }

func (m *Model) linesOf(which part) []*statement {
	return m.linesFor(keyOf(which), func(node syntax.Node) bool {
		observed := m.layout.isObserved(node)
		return which&likelihoodPart != 0 && observed || which&priorPart != 0 && (!observed || m.layout.declares(node))
	}, nil)
}

// addDensity adds terms of the log density at x to the program's result.
func (m *Model) addDensity(p *pass, x *ir.Array, which part) {
	p.requireWhole(x, -inf)
	p.on = handlers{
		onTilde:     func(n *syntax.Tilde) { p.addLine(p.lowerLine(n), which) },
		onSupport:   func(n *syntax.Support) { p.requireSupport(n, false, -inf) },
		onIncrement: p.addIncrement,
	}
	p.run(m.linesOf(which), x)
}

// requireWhole returns otherwise unless the discrete elements are in range, before they are used as indices.
func (p *pass) requireWhole(x *ir.Array, otherwise float64) {
	b := p.c.B
	p.eachRun(func(e *element) bool { return e.Discrete }, func(first int, offset ir.Int) {
		slot := b.AddInt(offset, ir.I(first))
		k := b.Load(x, slot)
		inRange := b.And(b.LessEq(p.outerBound(0, slot), k), b.LessEq(k, p.outerBound(1, slot)))
		b.ReturnIf(b.Not(b.And(inRange, b.Equal(k, b.Floor(k)))), ir.F(otherwise))
	})
}

func (p *pass) requireSupport(n *syntax.Support, closed bool, otherwise float64) {
	c, limits, x := p.c, p.limitsOf(n), p.c.Eval(n.Target)
	c.Each(x.Count(), func(i ir.Int) { c.B.ReturnIf(c.B.Not(limits.holds(c, c.At(x, i), i, closed)), ir.F(otherwise)) })
}

// addLine counts the density of a missing value with the prior.
func (p *pass) addLine(l line, which part) {
	if which == bothParts || l.variable == nil || !p.layout.isObserved(l.Tilde) {
		l.law.AddLogDensity(l.x)
		return
	}
	b, terms, seen := p.c.B, l.law.LogDensity(l.x), p.seen(l)
	p.c.Each(terms.Count(), func(i ir.Int) {
		wanted := seen(i)
		if which == priorPart {
			wanted = b.Not(wanted)
		}
		b.AddTerm(b.Select(wanted, p.c.At(terms, i), ir.F(0)))
	})
}

// termOf gives the value of a formula, or what target += adds.
func (p *pass) termOf(n *syntax.Increment) *lower.Value {
	v, at := p.c.Eval(n.Value), syntax.Start(n.Value)
	if law, is := v.Opaque().(*laws.Law); is {
		panic(at.Errorf(fault.Type, "This is a distribution, not a number.").Hinting("Give it an unknown, as in x ~ %s(...).", law.Name))
	}
	if n != p.script.formula {
		return p.c.Numbers(v, at, "target +=")
	}
	if v = p.c.Numbers(v, at, "A formula"); v.Len() != 1 {
		panic(at.Errorf(fault.Type, "A formula must give one number, but this gives %s.", v.Describe()).
			Hinting("Combine the elements with prod(...), or with sum(...) inside an exp."))
	}
	return v
}

func (p *pass) addIncrement(n *syntax.Increment) {
	c, v := p.c, p.termOf(n)
	if n != p.script.formula {
		c.Each(v.Count(), func(i ir.Int) { c.B.AddTerm(c.At(v, i)) })
		return
	}
	log, isNegative := c.LogOf(v, ir.I(0))
	c.B.ReturnIf(isNegative, ir.F(negative))
	c.B.AddTerm(log)
}

// defined turns what a program returned into a log density.
func defined(log float64) float64 {
	if log > negative {
		return log
	}
	return -inf
}

// LogDensity is on the unknowns' own scale and keeps every constant. It is -Inf outside the support, and never NaN.
func (m *Model) LogDensity(x []float64) float64 {
	return m.noted(m.density.at(m, "density", m.compileDensity, x), x)
}

// Drive runs a program whose callee is the log density. Where LogDensity gives -Inf, that may give NaN or NegativeFormula.
func (m *Model) Drive(driver *kernel.Instance, a, b []float64) {
	m.density.drive(m, "density", m.compileDensity, driver, a, b)
}

// Gradient returns LogDensity and writes its gradient, which is 0 for discrete elements.
func (m *Model) Gradient(x, grad []float64) float64 {
	log := m.noted(m.density.slope(m, "density", m.compileDensity, x, grad), x)
	m.flatten(grad, log > -inf)
	return log
}

// flatten clears the gradient by the discrete elements, or by all unless the value is finite.
func (m *Model) flatten(grad []float64, finite bool) {
	if !finite {
		clear(grad[:m.Dim()])
	}
	for _, i := range m.layout.discrete {
		grad[i] = 0
	}
}

func (m *Model) noted(log float64, x []float64) float64 {
	if log == negative && m.negativeAt == nil {
		m.negativeAt = slices.Clone(x[:m.Dim()])
	}
	return defined(log)
}

// Negative explains the first point at which the formula was found to be negative, or is nil. The density counts as
// zero at such a point.
func (m *Model) Negative() *fault.Error {
	if m.negativeAt == nil {
		return nil
	}
	return m.Explain(m.negativeAt)
}

// Hessian writes the Dim × Dim second derivatives of LogDensity.
func (m *Model) Hessian(x, out []float64) { hessian(m.Gradient, m.Support, x[:m.Dim()], out) }

// LogPrior is LogDensity without the likelihood.
func (m *Model) LogPrior(x []float64) float64 {
	return defined(m.prior.at(m, "prior", m.compilePrior, x))
}

// LogLikelihood sums the lines that have observations on the left.
func (m *Model) LogLikelihood(x []float64) float64 {
	return defined(m.likelihood.at(m, "likelihood", m.compileLikelihood, x))
}

func (m *Model) compileObjective() *code {
	x := m.pointArray()
	return m.compile(asDensity, func(p *pass) {
		p.requireWhole(x, math.NaN())
		p.on = handlers{
			onSupport:   func(n *syntax.Support) { p.requireSupport(n, true, math.NaN()) },
			onIncrement: func(n *syntax.Increment) { p.c.B.AddTerm(p.c.At(p.termOf(n), ir.I(0))) },
		}
		p.run(m.linesOf(bothParts), x)
	}, x)
}

// Objective is a formula's own value, negative or not, or the log density of a statistical model.
// It is NaN where a formula is undefined or x is outside the support.
func (m *Model) Objective(x []float64) float64 {
	if m.Form() != Formula {
		return orNaN(m.LogDensity(x))
	}
	return m.objective.at(m, "objective", m.compileObjective, x)
}

// ObjectiveGradient returns Objective and writes its gradient.
func (m *Model) ObjectiveGradient(x, grad []float64) float64 {
	if m.Form() != Formula {
		return orNaN(m.Gradient(x, grad))
	}
	value := m.objective.slope(m, "objective", m.compileObjective, x, grad)
	m.flatten(grad, !math.IsNaN(value))
	return value
}

// ObjectiveHessian writes the Dim × Dim second derivatives of Objective.
func (m *Model) ObjectiveHessian(x, out []float64) {
	hessian(m.ObjectiveGradient, m.Support, x[:m.Dim()], out)
}

func orNaN(log float64) float64 {
	if log == -inf {
		return math.NaN()
	}
	return log
}
