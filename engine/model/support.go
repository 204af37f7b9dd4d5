package model

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/laws"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
)

// limits are the right side of in.
type limits struct {
	lower, upper             *lower.Value
	lowerNode, upperNode     syntax.Node
	lowerClosed, upperClosed bool
	discrete                 bool
	values                   []float64 // in order, if they leave gaps
}

func (p *pass) limitsOf(n *syntax.Support) limits {
	l := limits{lowerNode: n.Lower, upperNode: n.Upper, lowerClosed: n.LowerClosed, upperClosed: n.UpperClosed}
	if n.Set != nil {
		l.discrete, l.lowerClosed, l.upperClosed = true, true, true
		span, isRange := n.Set.(*syntax.Binary)
		if !isRange || span.Op != ":" {
			return p.listedLimits(n, l)
		}
		l.lowerNode, l.upperNode = span.X, span.Y
	}
	end := func(node syntax.Node) *lower.Value {
		return p.c.Numbers(p.c.Eval(node), syntax.Start(node), "A support")
	}
	l.lower, l.upper = end(l.lowerNode), end(l.upperNode)
	return l
}

func (p *pass) listedLimits(n *syntax.Support, l limits) limits {
	at := syntax.Start(n.Set)
	given := p.c.Known(p.c.Numbers(p.c.Eval(n.Set), at, "A support"), at, "A set of values").(*eval.Array).Data
	if len(given) == 0 || slices.ContainsFunc(given, func(x float64) bool { return !dist.Integer.Contains(x) }) {
		panic(at.Errorf(fault.Value, "A set after in must hold whole numbers.").
			Hinting("For an interval write x in (0, 1). For other values, index them: k in 1:3, then x <- values[k]."))
	}
	values := slices.Compact(slices.Sorted(slices.Values(given)))
	least, most := values[0], values[len(values)-1]
	if l.lower, l.upper = lower.Number(least), lower.Number(most); most-least >= float64(len(values)) {
		l.values = values
	}
	return l
}

func (l limits) check(size int, n *syntax.Support) {
	for _, end := range []*lower.Value{l.lower, l.upper} {
		if end.Len() != 1 && end.Len() != size {
			panic(n.Errorf(fault.Type, "%s has length %d, but an end of its support has length %d.", syntax.Format(n.Target), size, end.Len()).
				Hinting("Give each end length 1 or %d.", size))
		}
	}
}

// holds builds whether x, as element i, is within the limits.
func (l limits) holds(c *lower.Compiler, x ir.Float, i ir.Int, closed bool) ir.Bool {
	b := c.B
	below := func(x, y ir.Float, orEqual bool) ir.Bool {
		if orEqual || closed {
			return b.LessEq(x, y)
		}
		return b.Less(x, y)
	}
	inside := b.And(below(c.At(l.lower, i), x, l.lowerClosed), below(x, c.At(l.upper, i), l.upperClosed))
	if l.values == nil {
		return inside
	}
	table := lower.Constant(eval.Vector(l.values))
	matches := b.Sum(ir.I(0), ir.I(len(l.values)), func(k ir.Int) ir.Float { return b.Indicator(b.Equal(c.At(table, k), x)) })
	return b.Greater(matches, ir.F(0))
}

func (e *element) narrow(lo, hi float64) { e.Lower, e.Upper = max(e.Lower, lo), min(e.Upper, hi) }

func (e *element) finish() {
	if e.Discrete {
		e.Lower, e.Upper = math.Ceil(e.Lower), math.Floor(e.Upper)
	}
	if !(e.Lower < e.Upper || e.Discrete && e.Lower == e.Upper) {
		panic(fault.New(fault.Model, "%s has no possible values: its support runs from %g to %g.", e.name, e.Lower, e.Upper).
			At(e.line, 1, 1).Hinting("Put the lower end first, and check that its in and its prior overlap."))
	}
}

// bound is one end of a support: its value for each element, or if that moves, the furthest that it can go.
type bound struct {
	values []float64
	moves  bool
}

func (b bound) at(k int) float64 { return b.values[k%len(b.values)] }

// boundOf reads the lower (side 0) or upper end v, which node gives if that is not nil.
func (s *survey) boundOf(v *lower.Value, node syntax.Node, side int) bound {
	if array, fixed := v.Current().(*eval.Array); fixed {
		return bound{values: array.Data}
	}
	return bound{values: []float64{s.reach(node)[side]}, moves: true}
}

func (s *survey) applyLimits(n *syntax.Support, l limits, elements []*element) {
	lo, hi := s.boundOf(l.lower, l.lowerNode, 0), s.boundOf(l.upper, l.upperNode, 1)
	for k, e := range elements {
		if e == nil {
			continue
		}
		e.Dependent, e.Discrete = e.Dependent || lo.moves || hi.moves, e.Discrete || l.discrete
		least, most := lo.at(k), hi.at(k)
		e.cut = Support{Lower: least, Upper: most, Discrete: l.discrete, Dependent: lo.moves || hi.moves || l.values != nil || e.limited}
		e.limited, e.line = true, n.Line
		if e.narrow(least, most); l.values != nil {
			e.values = l.values
		}
	}
}

func (s *survey) applyPrior(n *syntax.Tilde, law *laws.Law, d *draft, cells []cell, elements []*element) {
	var ends [2][]bound
	for side, values := range law.Limits() {
		for _, v := range values {
			ends[side] = append(ends[side], s.boundOf(v, argumentAt(n.Dist, law.Source(v)), side))
		}
	}
	fixed, conditional := law.Current(), s.c.Conditional()
	for k, e := range elements {
		if e == nil {
			continue
		}
		own := Support{Lower: -inf, Upper: inf, Discrete: law.Discrete}
		for _, end := range ends[0] {
			own.Lower, own.Dependent = max(own.Lower, end.at(k)), own.Dependent || end.moves
		}
		for _, end := range ends[1] {
			own.Upper, own.Dependent = min(own.Upper, end.at(k)), own.Dependent || end.moves
		}
		e.Discrete, e.improper = e.Discrete || law.Discrete, e.improper || law.Improper
		if conditional {
			if other, found := d.either[cells[k]]; found {
				own.Lower, own.Upper = min(own.Lower, other.Lower), max(own.Upper, other.Upper)
			}
			d.either[cells[k]], e.branches = own, e.branches+1
			continue
		}
		e.narrow(own.Lower, own.Upper)
		if e.Dependent, e.own = e.Dependent || own.Dependent, own; !law.Improper {
			e.priors++
		}
		if fixed != nil && !law.Improper {
			rows := len(elements) / max(law.Width, 1)
			e.marginal = func() dist.Law { return marginalOf(fixed, law.Width, rows, k) }
		}
	}
	if law.Width > 0 {
		s.groupRows(n, law, elements)
	}
}

// groupRows notes what a multivariate law says about the elements of each draw together.
func (s *survey) groupRows(n *syntax.Tilde, law *laws.Law, elements []*element) {
	rows := len(elements) / law.Width
	for i := range rows {
		var group []*element
		for j := range law.Width {
			if e := elements[i+j*rows]; e != nil {
				group = append(group, e)
			}
		}
		for _, e := range group {
			e.entangled = len(group) < law.Width
		}
		if !law.Simplex || len(group) == 0 || group[0].Simplex {
			continue
		}
		if len(group) < law.Width {
			panic(n.Errorf(fault.Data, "Row %d of %s is partly missing, and shares cannot be imputed one by one.", i+1, syntax.Format(n.Left)).
				Hinting("Remove that row, or fill it in."))
		}
		for _, e := range group {
			e.Simplex = true
		}
		s.simplexes = append(s.simplexes, group)
	}
}

// argumentAt finds the argument that starts at a place, or nil.
func argumentAt(tree syntax.Node, at syntax.Pos) (found syntax.Node) {
	each(func(call *syntax.Call) {
		for _, arg := range call.Args {
			if arg.Pos == at && found == nil {
				found = arg.Value
			}
		}
	}, tree)
	return found
}

// reach bounds the values that an expression in the unknowns can take.
func (s *survey) reach(node syntax.Node) [2]float64 {
	anything := [2]float64{-inf, inf}
	if node == nil {
		return anything
	}
	if array, fixed := s.c.Eval(node).Current().(*eval.Array); fixed && len(array.Data) > 0 {
		return [2]float64{slices.Min(array.Data), slices.Max(array.Data)}
	}
	switch n := node.(type) {
	case *syntax.Name:
		if d := s.drafts[n.Name]; d != nil && d.base == nil && len(d.cells) > 0 {
			return d.hull()
		}
	case *syntax.Index:
		return s.reach(n.X)
	case *syntax.Unary:
		if x := s.reach(n.X); n.Op == "-" {
			return [2]float64{-x[1], -x[0]}
		}
	case *syntax.Binary:
		return combine(n.Op, s.reach(n.X), s.reach(n.Y))
	case *syntax.Call:
		rising := map[string]func(float64) float64{"exp": math.Exp, "sqrt": func(x float64) float64 { return math.Sqrt(max(x, 0)) }}[n.Callee()]
		if rising != nil && len(n.Args) == 1 && !s.script.functions[n.Callee()] {
			x := s.reach(n.Args[0].Value)
			return [2]float64{rising(x[0]), rising(x[1])}
		}
	}
	return anything
}

func (d *draft) hull() [2]float64 {
	hull := [2]float64{inf, -inf}
	for _, e := range d.cells {
		hull = [2]float64{min(hull[0], e.Lower), max(hull[1], e.Upper)}
	}
	return hull
}

// combine is interval arithmetic.
func combine(op string, x, y [2]float64) [2]float64 {
	var corners []float64
	switch {
	case op == "+":
		corners = []float64{x[0] + y[0], x[1] + y[1]}
	case op == "-":
		corners = []float64{x[0] - y[1], x[1] - y[0]}
	case op == "*":
		corners = []float64{x[0] * y[0], x[0] * y[1], x[1] * y[0], x[1] * y[1]}
	case op == "/" && y[0] > 0:
		corners = []float64{x[0] / y[0], x[0] / y[1], x[1] / y[0], x[1] / y[1]}
	case op == "^" && y == [2]float64{2, 2}:
		nearest := min(max(0, x[0]), x[1])
		corners = []float64{x[0] * x[0], x[1] * x[1], nearest * nearest}
	}
	if corners == nil || slices.ContainsFunc(corners, math.IsNaN) {
		return [2]float64{-inf, inf}
	}
	return [2]float64{slices.Min(corners), slices.Max(corners)}
}

// isCut reports whether an in removes part of what the element's prior allows.
func (e *element) isCut() bool {
	return e.limited && (e.cut.Dependent || e.cut.Lower > e.own.Lower || e.cut.Upper < e.own.Upper || e.cut.Discrete && !e.own.Discrete)
}
