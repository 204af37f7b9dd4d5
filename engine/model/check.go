package model

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// checkDefinitions reports the slips in a text that has nothing unknown.
func (m *Model) checkDefinitions() {
	env, machine := m.script.environment(), &eval.Machine{Sliders: m.positions}
	for _, line := range m.script.statements {
		if d, is := machine.Eval(line.node, env).(*eval.Distribution); is && givesValue(line.node) {
			panic(syntax.Start(line.node).Errorf(fault.Model, "This %s is a distribution with no unknown.", d.Name).
				Hinting("Write x ~ %s.", syntax.Format(line.node)))
		}
	}
}

// checkTerms lowers every line, to report slips now and to list the terms.
func (m *Model) checkTerms() {
	x, used := m.pointArray(), m.linesOf(bothParts)
	for _, line := range used {
		each(func(call *syntax.Call) {
			if m.script.isDraw(call) {
				panic(call.Errorf(fault.Model, "A density cannot depend on a random draw.").
					Hinting("Make this an unknown with ~, as in e ~ Normal(0, 1)."))
			}
		}, line.node)
	}
	check := func(lines []*statement) { m.explore(asDensity, func(p *pass) { m.listTerms(p, lines, x) }, x) }
	if !attempt(func() { check(m.script.statements) }) {
		check(used)
	}
	if m.Dim() == 0 {
		at := syntax.Start(m.script.statements[len(m.script.statements)-1].node)
		panic(at.Errorf(fault.Model, "The model has no unknowns: every name on the left of ~ already has a value.").
			Hinting("Give a parameter a prior, as in mu ~ Normal(0, 10), or rename an unknown that shares its name with the data."))
	}
}

func (m *Model) listTerms(p *pass, lines []*statement, x *ir.Array) {
	m.terms = nil
	listed := map[syntax.Node]bool{}
	list := func(n syntax.Node, term Term) {
		if !listed[n] {
			listed[n], term.Line = true, n.Position().Line
			m.terms = append(m.terms, term)
		}
	}
	p.on.onTilde = func(n *syntax.Tilde) {
		l := p.lowerLine(n)
		l.law.AddLogDensity(l.x)
		if l.law.Name == "Censored" && l.variable != nil {
			panic(syntax.Start(n.Left).Errorf(fault.Model, "Censored is for observed values, but %s is unknown or has missing values.", l.variable.Name).
				Hinting("Record each censored value as its bound. To bound an unknown, use Truncated."))
		}
		term := Term{Role: Likelihood, Family: l.law.Name, Name: observedName(n), Unknown: -1}
		if !m.layout.isObserved(n) {
			term.Role, term.Unknown = Prior, slices.Index(m.layout.variables, l.variable)
		}
		if !listed[n] {
			m.checkArguments(n)
		}
		list(n, term)
	}
	p.on.onIncrement = func(n *syntax.Increment) {
		p.termOf(n)
		list(n, Term{Role: Further, Unknown: -1})
	}
	p.run(lines, x)
}

// observedName is the variable on the left of ~, or the text of the expression there.
func observedName(n *syntax.Tilde) string {
	if name := subject(n); name != nil {
		return name.Name
	}
	return syntax.Format(n.Left)
}

// checkMissing names a missing value that nothing imputes, if it makes the density undefined.
func (m *Model) checkMissing() {
	_, used := needed(m.script.statements, func(line *statement) bool { return line.statistical }, nil, nil)
	for _, name := range m.script.dataNames() {
		data := m.script.data[name]
		if !used[name] || m.layout.has(name) || !hasMissing(data) {
			continue
		}
		if reason := m.Explain(m.probe(0)); reason != nil && reason.Code == fault.Value {
			cell := slices.IndexFunc(data.Data, math.IsNaN)
			at, dims := m.script.first[name], dimsOf(len(data.Data), data.Rows, data.Cols)
			panic(at.Errorf(fault.Data, "%s is missing (row %d).", elementName(name, dims, cell), cell%max(1, rowCount(data))+1).
				Hinting("Remove that row, or give %s a distribution with ~ so that it is imputed.", name))
		}
	}
}

func rowCount(a *eval.Array) int {
	if a.IsMatrix() {
		return a.Rows
	}
	return len(a.Data)
}

// Explain says which line makes the density zero, negative or undefined at x. It is nil if none does. Its code is
// fault.Value where the density is undefined, and otherwise fault.Model.
func (m *Model) Explain(x []float64) *fault.Error {
	if err := m.explainAt(x); err != nil {
		return fault.From(err)
	}
	return nil
}

func (m *Model) explainAt(x []float64) (err error) {
	defer fault.Catch(&err)
	for i, e := range m.layout.elements {
		if e.Discrete && !(x[i] >= e.Lower && x[i] <= e.Upper && x[i] == math.Floor(x[i])) {
			return fault.New(fault.Model, "The density is zero: %s is %g, but line %d makes it a whole number from %g to %g.", e.name, x[i], e.line, e.Lower, e.Upper).
				At(e.line, 1, 1).Hinting("Start from a value in that range.")
		}
	}
	m.load("explanation", m.compileExplanation).run(x, nil, nil)
	return nil
}

func (m *Model) compileExplanation() *code {
	x := m.pointArray()
	return m.compile(asDensity, func(p *pass) {
		p.on = handlers{onTilde: p.explainLine, onSupport: p.explainSupport, onIncrement: func(n *syntax.Increment) { p.explainTerm(n, x) }}
		p.run(m.linesOf(bothParts), x)
	}, x)
}

// naming gives, for the elements on the left of a line, a number that builds and the name that it stands for.
func (p *pass) naming(n syntax.Node) (cell func(i ir.Int) ir.Float, name func(cell float64) string) {
	if root := subject(n); root != nil && p.c.Eval(root).Static() {
		whole, cells := p.c.Eval(root), p.cells(n)
		rows, cols := whole.Dims()
		dims := dimsOf(whole.Len(), rows, cols)
		return func(i ir.Int) ir.Float { return p.c.At(cells, i) }, func(cell float64) string { return elementName(root.Name, dims, int(cell)) }
	}
	text := syntax.Format(leftOf(n))
	return p.c.B.ToFloat, func(cell float64) string { return fmt.Sprintf("%s in row %d", text, int(cell)+1) }
}

func (p *pass) explainLine(n *syntax.Tilde) {
	c, l := p.c, p.lowerLine(n)
	terms, law, multivariate := l.law.LogDensity(l.x), syntax.Format(n.Dist), l.law.Width > 0
	cell, name := p.naming(n)
	c.Each(terms.Count(), func(i ir.Int) {
		term := c.At(terms, i)
		c.B.FailIf(c.B.Not(c.B.Greater(term, ir.F(-inf))), func(args []float64) *fault.Error {
			what := fmt.Sprintf("%s = %g", name(args[1]), args[2])
			if multivariate {
				what = "the vector that starts with " + what
			}
			if math.IsNaN(args[0]) {
				return syntax.Start(n.Dist).Errorf(fault.Value, "The density is zero on line %d: the parameters of %s are invalid or undefined for %s.", n.Line, law, what).
					Hinting("Keep each parameter in its range, with a prior or a support such as sigma in (0, Inf).")
			}
			return syntax.Start(n.Left).Errorf(fault.Model, "The density is zero on line %d: %s is impossible under %s.", n.Line, what, law).
				Hinting("Check the support of this distribution, or give a starting point with init.")
		}, term, cell(i), c.At(l.x, i))
	})
}

func (p *pass) explainSupport(n *syntax.Support) {
	c, limits, x := p.c, p.limitsOf(n), p.c.Eval(n.Target)
	cell, name := p.naming(n)
	c.Each(x.Count(), func(i ir.Int) {
		c.B.FailIf(c.B.Not(limits.holds(c, c.At(x, i), i, false)), func(args []float64) *fault.Error {
			return syntax.Start(n).Errorf(fault.Model, "The density is zero on line %d: %s = %g is outside its support.", n.Line, name(args[0]), args[1]).
				Hinting("Start from a value inside it.")
		}, cell(i), c.At(x, i))
	})
}

func (p *pass) explainTerm(n *syntax.Increment, x *ir.Array) {
	const shown = 3
	c, b, v, elements := p.c, p.c.B, p.termOf(n), p.layout.elements
	c.Each(v.Count(), func(i ir.Int) {
		log, isNegative := c.At(v, i), ir.B(false)
		if n == p.script.formula {
			log, isNegative = c.LogOf(v, i)
		}
		args := []ir.Float{log, b.Indicator(isNegative)}
		for k := range min(shown, len(elements)) {
			args = append(args, b.Load(x, ir.I(k)))
		}
		b.FailIf(b.Or(isNegative, b.Not(b.Greater(log, ir.F(-inf)))), func(args []float64) *fault.Error {
			var values []string
			for k, value := range args[2:] {
				values = append(values, fmt.Sprintf("%s = %.4g", elements[k].name, value))
			}
			return termFailure(n, args[0], args[1] != 0, strings.Join(values, ", "))
		}, args...)
	})
}

func termFailure(n *syntax.Increment, log float64, isNegative bool, where string) *fault.Error {
	switch {
	case isNegative:
		return n.Errorf(fault.Model, "The formula on line %d is negative at %s, and a density cannot be.", n.Line, where).
			Hinting("If it is a log density, write target += before it. If it holds on a range only, add a line such as x in (0, 1).")
	case math.IsNaN(log):
		return n.Errorf(fault.Value, "The density on line %d is not a number at %s.", n.Line, where).
			Hinting("Look for a log, root or power of a negative value, and restrict the unknown with a line such as x in (0, Inf).")
	}
	return n.Errorf(fault.Model, "The density is zero on line %d at %s.", n.Line, where).
		Hinting("Say where it is positive, with a line such as x in (0, 1), or give a starting point with init.")
}
