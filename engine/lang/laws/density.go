package laws

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
)

// density is a log density in pieces, so that each is computed no more often than it changes: those of data alone
// once, those of single parameters once for all the observations.
type density struct {
	units  value   // has an element for each term
	parts  []value // add up to it
	inside []value // all true where x is in the support
	valid  []value // all true where the parameters are
}

// names gives values to the names in a formula.
type names map[string]value

var parsed = map[string][]syntax.Node{}

// formulas lowers expressions separated by semicolons. They see only the given names and built-in functions.
func (s site) formulas(text string, given names) []value {
	nodes, seen := parsed[text]
	if !seen {
		program, err := syntax.Parse(text)
		if err != nil {
			panic(err)
		}
		nodes, parsed[text] = program.Statements, program.Statements
	}
	values := make([]value, len(nodes))
	for k, node := range nodes {
		values[k] = s.expression(node, given)
	}
	return values
}

func (s site) formula(text string, given names) value { return s.formulas(text, given)[0] }

func (s site) expression(node syntax.Node, given names) value {
	switch n := node.(type) {
	case *syntax.Name:
		if v := given[n.Name]; v != nil {
			return v
		}
		return lower.Constant(eval.Constant(n.Name))
	case *syntax.Unary:
		return s.c.Unary(n.Op, s.expression(n.X, given), s.at)
	case *syntax.Binary:
		return s.binary(n.Op, s.expression(n.X, given), s.expression(n.Y, given))
	case *syntax.Call:
		args := make([]value, len(n.Args))
		for k, arg := range n.Args {
			args[k] = s.expression(arg.Value, given)
		}
		return s.call(n.Callee(), args...)
	}
	return lower.Number(node.(*syntax.Number).Value)
}

// binary leaves out the operations that default parameters make idle.
func (s site) binary(op string, x, y value) value {
	switch {
	case is(y, 0) && (op == "+" || op == "-"), is(y, 1) && (op == "*" || op == "/"):
		return x
	case is(x, 1) && op == "*":
		return y
	}
	return s.c.Binary(op, x, y, s.at)
}

// call knows three functions of its own: times, a product that is 0 whenever its first factor is; either, the chance
// of a binary outcome; and softplus.
func (s site) call(name string, args ...value) value {
	b := s.c.B
	switch {
	case name == "times" && is(args[0], 0):
		return args[0]
	case name == "times":
		return s.each(strongProduct, func(x []ir.Float) ir.Float { return b.StrongMul(x[0], x[1]) }, args...)
	case name == "either" && args[0].Fixed() && args[1].Fixed():
		return s.formula("x * p + (1 - x) * (1 - p)", names{"x": args[0], "p": args[1]})
	case name == "either":
		return s.c.Either(args[0], args[1])
	case name == "softplus":
		return s.each(softplus, func(x []ir.Float) ir.Float { return b.Softplus(x[0]) }, args...)
	}
	return s.c.Call(name, s.at, args...)
}

func strongProduct(x []float64) float64 {
	if x[0] == 0 {
		return 0
	}
	return x[0] * x[1]
}

func softplus(x []float64) float64 { return max(x[0], 0) + math.Log1p(math.Exp(-math.Abs(x[0]))) }

// each applies a function to matching elements: now if they are all fixed, and otherwise by what build builds.
func (s site) each(now func([]float64) float64, build func([]ir.Float) ir.Float, values ...value) value {
	widest := s.longest(values...)
	if slices.ContainsFunc(values, func(v value) bool { return !v.Fixed() }) {
		return s.c.Map(s.at, build, values...)
	}
	n := widest.Len()
	rows, cols := widest.Dims()
	return s.c.Derive(func(in []eval.Value) eval.Value {
		out, x := make([]float64, n), make([]float64, len(in))
		for i := range out {
			for k, v := range in {
				data := v.(*eval.Array).Data
				x[k] = data[min(i, len(data)-1)]
			}
			out[i] = now(x)
		}
		return eval.Matrix(out, rows, cols)
	}, values...)
}

// hosted applies a Go function to matching elements. Where partial is nil or declines, differences stand in.
func (s site) hosted(name string, f func([]float64) float64, partial partialRule, values ...value) value {
	host := &ir.Host{Name: name, Run: func(frame *ir.Frame) float64 { return f(frame.Args) }, Partial: partial}
	return s.each(f, func(x []ir.Float) ir.Float { return s.c.B.Call(host, x...) }, values...)
}

type partialRule = func(b *ir.Builder, args []ir.Float, result ir.Float, k int) ir.Float

// doubtful leaves out the conditions that are sure to hold.
func (s site) doubtful(conditions []value) []value {
	var kept []value
	for _, v := range conditions {
		if !v.Fixed() || v.Sliding() || !is(s.call("all", v), 1) {
			kept = append(kept, v)
		}
	}
	return kept
}

// pointwise gives the whole log density of each unit.
func (s site) pointwise(d density) value {
	inside, valid := s.doubtful(d.inside), s.doubtful(d.valid)
	operands := slices.Concat(d.parts, inside, valid, []value{d.units})
	parts, conditions := len(d.parts), len(d.parts)+len(inside)
	b := s.c.B
	return s.each(func(x []float64) (sum float64) {
		for _, part := range x[:parts] {
			sum += part
		}
		switch fails := func(x float64) bool { return x != 1 }; {
		case slices.ContainsFunc(x[conditions:len(x)-1], fails):
			return math.NaN()
		case slices.ContainsFunc(x[parts:conditions], fails):
			return -inf
		}
		return sum
	}, func(x []ir.Float) ir.Float {
		sum := b.Select(allOf(b, x[parts:conditions]), sumOf(b, x[:parts]), ir.F(-inf))
		return b.Select(allOf(b, x[conditions:len(x)-1]), sum, ir.F(math.NaN()))
	}, operands...)
}

func sumOf(b *ir.Builder, x []ir.Float) ir.Float {
	if len(x) == 0 {
		return ir.F(0)
	}
	sum := x[0]
	for _, term := range x[1:] {
		sum = b.Add(sum, term)
	}
	return sum
}

func allOf(b *ir.Builder, truths []ir.Float) ir.Bool {
	all := ir.B(true)
	for _, truth := range truths {
		all = b.And(all, b.Greater(truth, ir.F(0)))
	}
	return all
}

// addUp adds every unit's log density to the program's result, in one loop.
func (s site) addUp(d density) {
	c, b := s.c, s.c.B
	count := d.units.Count()
	some := b.GreaterInt(count, ir.I(0))
	varying := density{units: d.units}
	for _, condition := range s.doubtful(slices.Concat(d.valid, d.inside)) {
		if condition.Fixed() {
			condition = s.call("all", condition)
		}
		if single(condition) {
			b.ReturnIf(b.And(some, b.Not(b.Greater(c.At(condition, ir.I(0)), ir.F(0)))), ir.F(-inf))
		} else {
			varying.inside = append(varying.inside, condition)
		}
	}
	for _, part := range d.parts {
		switch {
		case single(part) && single(d.units):
			b.AddTerm(c.At(part, ir.I(0)))
		case single(part):
			b.AddTerm(b.StrongMul(b.ToFloat(count), c.At(part, ir.I(0))))
		case part.Fixed():
			b.AddTerm(c.At(s.call("sum", part), ir.I(0)))
		default:
			varying.parts = append(varying.parts, part)
		}
	}
	if len(varying.parts)+len(varying.inside) > 0 {
		terms := s.pointwise(varying)
		c.Each(count, func(i ir.Int) { b.AddTerm(c.At(terms, i)) })
	}
}
