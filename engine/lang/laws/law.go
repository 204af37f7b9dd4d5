// Package laws lowers distributions to IR: their log densities, tails and draws, with parameters that vary at run
// time. Importing it registers the constructors and R's d, p, q and r functions with package lower.
package laws

import (
	"math"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
)

type value = *lower.Value

// Law is a distribution inside one compilation. A univariate one applies to each element, with parameters that may be
// vectors; a multivariate one applies to a vector, or to each row of a matrix.
type Law struct {
	Name         string
	Discrete     bool
	Improper     bool
	Simplex      bool
	Width        int          // the length of a multivariate draw; 0 if univariate
	Lower, Upper *lower.Value // the bounds of each element

	site
	family  *dist.Family // of a plain or censored law, whose parameters are scalars
	args    []lower.Arg
	limits  [2][]value
	operand value // has the shape of the parameters together; a multivariate law has an element for each row

	rowwise bool // it has a matrix of parameters or multivariate components, which only the compiler knows

	density func(x value) density
	draw    func(i ir.Int) ir.Float    // univariate
	drawRow func(row ir.Int) *ir.Array // multivariate

	// These are set where the law can be truncated. freeze is given an element of each of scalars.
	cdf     func(x value, tail dist.Tail) value
	scalars []value
	freeze  func(scalars []float64) dist.Law
}

// site is a place in a compilation.
type site struct {
	c  *lower.Compiler
	at syntax.Pos
}

var inf = math.Inf(1)

// Describe implements lower.Opaque.
func (*Law) Describe() string { return "a distribution" }

func init() {
	for _, signature := range dist.Signatures() {
		lower.Register(signature.Name, lower.Builtin{Always: true, Lower: func(c *lower.Compiler, call *lower.Call) value {
			for k := range call.Args {
				call.Args[k].Value = c.Store(call.Args[k].Value)
			}
			return lower.Wrap(site{c, call.At}.construct(call.Name, call.Args))
		}})
	}
}

// Eval lowers an expression that must give a distribution, for use at once. The parameters of a plain call stay
// lazy, so that they fuse with the loop over the observations.
func Eval(c *lower.Compiler, node syntax.Node) *Law {
	if call, is := node.(*syntax.Call); is && dist.LookupSignature(call.Callee()) != nil && !c.Has(call.Callee()) {
		return site{c, call.Pos}.construct(call.Callee(), c.Args(call.Args))
	}
	return Of(c, c.Eval(node), syntax.Start(node))
}

// Of gives the distribution that v is, or fails.
func Of(c *lower.Compiler, v *lower.Value, at syntax.Pos) *Law {
	if law, is := v.Opaque().(*Law); is {
		return law
	}
	if builtin, is := v.Current().(*eval.Builtin); is && dist.LookupSignature(builtin.Name) != nil {
		panic(at.Errorf(fault.Type, "%s needs its brackets.", builtin.Name).
			Hinting("Write %s.", dist.LookupSignature(builtin.Name).Usage()))
	}
	panic(at.Errorf(fault.Type, "A distribution is needed here, but this is %s.", v.Describe()).
		Hinting("Write one such as Normal(0, 1)."))
}

func (s site) construct(name string, args []lower.Arg) *Law {
	for _, arg := range args {
		if arg.Value == nil {
			panic(s.at.Errorf(fault.Syntax, "An argument of %s is empty.", name).Hinting("Remove the extra comma."))
		}
	}
	var law *Law
	if family := dist.Lookup(name); family != nil {
		law = s.member(family, args, false).law()
	} else {
		law = s.compound(dist.LookupSignature(name), args)
	}
	law.site, law.Name, law.args = s, name, args
	law.fixed() // the evaluator checks constant parameters against each other
	return law
}

func (s site) compound(signature *dist.Signature, args []lower.Arg) *Law {
	if signature.Name == "Mixture" {
		return s.mixture(args)
	}
	given := s.bind(signature, args, false)
	switch signature.Name {
	case "Categorical":
		return s.categorical(given[0].Value)
	case "Truncated":
		return s.truncated(Of(s.c, given[0].Value, s.at), given[1].Value, given[2].Value)
	case "Censored":
		return s.censored(Of(s.c, given[0].Value, s.at), given[1].Value, given[2].Value)
	case "MVNormal":
		return s.elliptical(nil, given[0].Value, given[1].Value, given[1].alternative != nil)
	case "MVStudentT":
		return s.elliptical(given[0].Value, given[1].Value, given[2].Value, false)
	case "Dirichlet":
		return s.dirichlet(given[0].Value)
	case "Multinomial":
		return s.multinomial(given[0].Value, given[1].Value)
	}
	panic(s.at.Errorf(lower.NotStatic, "%s cannot be compiled.", signature.Name))
}

// fixed gives the evaluator's form of the law, or nil if a parameter varies at run time.
func (l *Law) fixed() value {
	if l.rowwise {
		return nil
	}
	inputs := make([]value, len(l.args))
	for k, arg := range l.args {
		inputs[k] = arg.Value
		if inner, is := arg.Value.Opaque().(*Law); is {
			inputs[k] = inner.fixed()
		}
		if inputs[k] == nil || !inputs[k].Fixed() {
			return nil
		}
	}
	name, at, names := l.Name, l.at, argNames(l.args)
	return l.c.Derive(func(in []eval.Value) eval.Value {
		args := make([]eval.Arg, len(in))
		for k := range in {
			args[k] = eval.Arg{Name: names[k], Value: in[k]}
		}
		return new(eval.Machine).Call(eval.Lookup(name), args, at)
	}, inputs...)
}

// Current gives the law with the sliders where they are now, or nil if a parameter varies at run time.
func (l *Law) Current() *eval.Distribution {
	if v := l.fixed(); v != nil {
		return v.Current().(*eval.Distribution)
	}
	return nil
}

// Member gives the family of element i, before any censoring, and its parameters. A compound law has neither.
func (l *Law) Member(i ir.Int) (*dist.Family, []ir.Float) {
	if l.family == nil {
		return nil, nil
	}
	return l.family, l.elements(l.scalars, i)
}

// Limits gives values that the elements lie above, and values that they lie below. Lower and Upper are the tightest.
func (l *Law) Limits() [2][]*lower.Value {
	if l.limits[0] != nil {
		return l.limits
	}
	return [2][]value{{l.Lower}, {l.Upper}}
}

// Source gives the place of the argument that v is, if it is one.
func (l *Law) Source(v *lower.Value) (at syntax.Pos) {
	for _, arg := range l.args {
		if inner, is := arg.Value.Opaque().(*Law); is && at.Line == 0 {
			at = inner.Source(v)
		} else if arg.Value == v {
			at = arg.At
		}
	}
	return at
}

// Shape gives the number of values in a draw, and its rows and columns if it is a matrix.
func (l *Law) Shape() (n, rows, cols int) {
	n = l.operand.Len()
	switch {
	case l.Width == 0:
		rows, cols = l.operand.Dims()
		return n, rows, cols
	case n == 1:
		return l.Width, 0, 0
	}
	return n * l.Width, n, l.Width
}

// Check fails unless the law can apply to x, which the text calls left.
func (l *Law) Check(x *lower.Value, left string, at syntax.Pos) {
	if !x.Static() && l.operand.Static() && l.operand.Len() == 0 {
		panic(l.at.Errorf(fault.Type, "A parameter of %s is empty.", l.Name).Hinting("Give it at least one value."))
	}
	if l.Width == 0 && (!x.Static() || !l.operand.Static()) {
		return
	}
	n, rows := x.Len(), l.operand.Len()
	if l.Width > 0 {
		if _, cols := x.Dims(); cols != l.Width && n != l.Width {
			panic(at.Errorf(fault.Type, "%s is %s, but this %s gives vectors of length %d.", left, x.Describe(), l.Name, l.Width).
				Hinting("Give it %d elements, or %d columns with a row for each draw.", l.Width, l.Width))
		}
		n /= l.Width
	}
	if rows != 1 && rows != n {
		panic(at.Errorf(fault.Type, "%s has length %d, but the parameters of %s have length %d.", left, n, l.Name, rows).
			Hinting("Give each parameter length 1 or %d.", n))
	}
}

// LogDensity gives a value for each element of x, or for each draw of a multivariate law. It is -Inf outside the
// support and NaN where the parameters are invalid.
func (l *Law) LogDensity(x *lower.Value) *lower.Value { return l.pointwise(l.density(x)) }

// AddLogDensity adds the sum of LogDensity to the program's result.
func (l *Law) AddLogDensity(x *lower.Value) { l.addUp(l.density(x)) }

// Draw gives n random values, as a matrix unless rows and cols are 0. They are NaN where parameters are invalid.
func (l *Law) Draw(n, rows, cols int) *lower.Value {
	out := l.c.NewArray(n)
	l.DrawEach(ir.I(n), func(i ir.Int, x ir.Float) { l.c.B.Store(out, i, x) })
	return l.c.Generate(n, rows, cols, func(i ir.Int) ir.Float { return l.c.B.Load(out, i) })
}

// DrawEach draws count values, and passes each to put before it reads the parameters of the next.
func (l *Law) DrawEach(count ir.Int, put func(i ir.Int, x ir.Float)) {
	c := l.c
	if l.Improper {
		panic(l.at.Errorf(fault.Model, "%s is improper, so nothing can be drawn from it.", l.Name).
			Hinting("Use a proper distribution, such as a wide Normal."))
	}
	if l.Width == 0 {
		c.Each(count, func(i ir.Int) { put(i, l.draw(i)) })
		return
	}
	n, _ := count.Const()
	c.Each(ir.I(n/l.Width), func(i ir.Int) {
		row := l.drawRow(i)
		c.Each(ir.I(l.Width), func(j ir.Int) { put(l.cell(i, j, n/l.Width), c.B.Load(row, j)) })
	})
}

// cell is the position of row i and column j in a matrix.
func (s site) cell(i, j ir.Int, rows int) ir.Int { return s.c.B.AddInt(i, s.c.B.MulInt(j, ir.I(rows))) }

func (s site) place(err *fault.Error) *fault.Error {
	return err.At(s.at.Line, s.at.Column, s.at.Length)
}
