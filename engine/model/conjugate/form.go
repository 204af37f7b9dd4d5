package conjugate

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/model/terms"
)

type node = *terms.Node

// statistic is a function of the unknown x: a power of it, or one of two logarithms.
type statistic struct {
	power float64
	log   uint8
}

var (
	unit          = statistic{}
	linear        = statistic{power: 1}
	square        = statistic{power: 2}
	logarithm     = statistic{log: 1} // log(x)
	logComplement = statistic{log: 2} // log(1 - x)
)

// part is a statistic times an expression in the other unknowns.
type part struct {
	statistic
	factor node
}

// form is a sum of parts. It is nil for an expression that is no such sum.
type form []part

const mostParts = 6

// algebra rewrites expressions as forms in one unknown. Each rule is an identity, so what it recognises is so.
type algebra struct {
	*terms.Density
	x       node
	depends func(node) bool
	forms   map[node]form
	stuck   node // where the last failure began
}

func (a *algebra) formOf(n node) form {
	if !a.depends(n) {
		return form{{unit, n}}
	}
	f := a.forms[n]
	if f == nil {
		if f = a.derive(n); f != nil {
			a.forms[n] = f
		} else if a.stuck == nil {
			a.stuck = n
		}
	}
	return f
}

//nolint:cyclop,gocyclo // one case per operation
func (a *algebra) derive(n node) form {
	switch {
	case n == a.x:
		return form{{linear, a.Const(1)}}
	case n.Op == ir.OpLog:
		return a.logOf(n.Args[0])
	case n.Op == ir.OpSelect, n.Op == terms.OpPick:
		return nil
	case n.Calls("pow") && n.Args[1].IsConst():
		return a.raised(a.formOf(n.Args[0]), n.Args[1].Value)
	case n.Op > ir.OpStrongMul:
		return nil
	}
	f := a.formOf(n.Args[0])
	if f == nil {
		return nil
	}
	switch n.Op {
	case ir.OpAdd:
		return a.plus(f, a.formOf(n.Args[1]))
	case ir.OpSub:
		return a.plus(f, a.scaled(-1, a.formOf(n.Args[1])))
	case ir.OpNeg:
		return a.scaled(-1, f)
	case ir.OpMul, ir.OpStrongMul:
		return a.times(n.Op, f, a.formOf(n.Args[1]))
	case ir.OpDiv:
		return a.times(ir.OpMul, f, a.raised(a.formOf(n.Args[1]), -1))
	case ir.OpSqrt:
		return a.raised(f, 0.5)
	case ir.OpLog1p:
		return a.logOfForm(a.plus(form{{unit, a.Const(1)}}, f))
	default:
		return nil
	}
}

// apart separates a constant factor, so that terms which differ only by it can be merged.
func (a *algebra) apart(n node) (float64, node) {
	switch {
	case n.IsConst():
		return n.Value, a.Const(1)
	case n.Op == ir.OpMul && n.Args[0].IsConst():
		return n.Args[0].Value, n.Args[1]
	}
	return 1, n
}

func (a *algebra) product(op ir.Op, x, y node) node {
	if x.IsConst() && y.IsConst() || x.Is(0) {
		return a.Apply(op, x, y)
	}
	p, x := a.apart(x)
	q, y := a.apart(y)
	if op == ir.OpMul && y.Before(x) {
		x, y = y, x
	}
	return a.Apply(ir.OpMul, a.Const(p*q), a.Apply(op, x, y))
}

func (a *algebra) sum(x, y node) node {
	p, left := a.apart(x)
	if q, right := a.apart(y); left == right {
		return a.Apply(ir.OpMul, a.Const(p+q), left)
	}
	return a.Apply(ir.OpAdd, x, y)
}

func (a *algebra) scaled(by float64, f form) form {
	return a.times(ir.OpMul, form{{unit, a.Const(by)}}, f)
}

func (a *algebra) plus(f, g form) form {
	if f == nil || g == nil {
		return nil
	}
	total := append(make(form, 0, len(f)+len(g)), f...)
	for _, p := range g {
		total = a.with(total, p)
	}
	return trimmed(total)
}

func (a *algebra) with(f form, p part) form {
	for k := range f {
		if f[k].statistic == p.statistic {
			f[k].factor = a.sum(f[k].factor, p.factor)
			return f
		}
	}
	return append(f, p)
}

func trimmed(f form) form {
	if f = slices.DeleteFunc(f, func(p part) bool { return p.factor.Is(0) }); len(f) > mostParts {
		return nil
	}
	return f
}

func (a *algebra) times(op ir.Op, f, g form) form {
	if f == nil || g == nil {
		return nil
	}
	total := make(form, 0, len(f)+len(g))
	for _, p := range f {
		for _, q := range g {
			if p.log+q.log > 0 && p.statistic != unit && q.statistic != unit {
				return nil
			}
			total = a.with(total, part{statistic{p.power + q.power, p.log + q.log}, a.product(op, p.factor, q.factor)})
		}
	}
	return trimmed(total)
}

// isMonomial reports whether f is one power of x, of which roots and logarithms can be taken.
func (a *algebra) isMonomial(f form) bool {
	return len(f) == 1 && f[0].log == 0 && (a.x.Low > 0 || f[0].power == 0)
}

func (a *algebra) raised(f form, power float64) form {
	if !a.isMonomial(f) {
		return nil
	}
	factor := f[0].factor
	switch {
	case power == -1:
		factor = a.Apply(ir.OpDiv, a.Const(1), factor)
	case power == 0.5:
		factor = a.Apply(ir.OpSqrt, factor)
	case factor.Low > 0:
		factor = a.Apply(ir.OpExp, a.Apply(ir.OpMul, a.Const(power), a.Apply(ir.OpLog, factor)))
	default:
		return nil
	}
	return form{{statistic{power: f[0].power * power}, factor}}
}

func (a *algebra) logOf(n node) form {
	if (n.Op == ir.OpMul || n.Op == ir.OpDiv) && n.Args[0].Low >= 0 && n.Args[1].Low >= 0 {
		sign := 1.0
		if n.Op == ir.OpDiv {
			sign = -1
		}
		return a.plus(a.formOf(a.Apply(ir.OpLog, n.Args[0])), a.scaled(sign, a.formOf(a.Apply(ir.OpLog, n.Args[1]))))
	}
	return a.logOfForm(a.formOf(n))
}

func (a *algebra) logOfForm(f form) form {
	if a.isMonomial(f) {
		return trimmed(form{{unit, a.Apply(ir.OpLog, f[0].factor)}, {logarithm, a.Const(f[0].power)}})
	}
	if level, slope, is := a.line(f); is && a.x.High < 1 && a.sum(level, slope).Is(0) {
		return form{{unit, a.Apply(ir.OpLog, level)}, {logComplement, a.Const(1)}}
	}
	return nil
}

// line reads f as level + slope x.
func (a *algebra) line(f form) (level, slope node, is bool) {
	level, slope = a.Const(0), a.Const(0)
	for _, p := range f {
		switch p.statistic {
		case unit:
			level = p.factor
		case linear:
			slope = p.factor
		default:
			return nil, nil, false
		}
	}
	return level, slope, f != nil
}

func (a *algebra) nothing() node { return a.Const(math.Inf(-1)) }
