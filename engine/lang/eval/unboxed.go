package eval

import "montelab/internal/engine/lang/syntax"

// unboxed is a value, or if that is nil a plain number. Loops spend their time on arithmetic with single numbers,
// which this keeps free of allocation.
type unboxed struct {
	value   Value
	x       float64
	logical bool
}

func unbox(value Value) unboxed {
	if a, ok := value.(*Array); ok && len(a.Data) == 1 && a.Rows == 0 && a.Names == nil {
		return unboxed{x: a.Data[0], logical: a.Logical}
	}
	return unboxed{value: value}
}

func (u unboxed) box() Value {
	if u.value != nil {
		return u.value
	}
	number := Scalar(u.x)
	number.Logical = u.logical
	return number
}

// quick is operand without the box.
func (m *Machine) quick(node syntax.Node, env *Env) (u unboxed) {
	switch n := node.(type) {
	case *syntax.Number:
		u = unboxed{x: n.Value, logical: n.Logical}
	case *syntax.Name:
		u = unbox(disown(m.variable(n, env)))
	case *syntax.Binary:
		if n.Op == "&&" || n.Op == "||" {
			return unbox(m.operand(node, env))
		}
		m.descend(node)
		u = m.operation(n, env)
		m.depth--
	case *syntax.Index:
		m.descend(node)
		u = m.subscript(n, env)
		m.depth--
	default:
		return unbox(m.operand(node, env))
	}
	m.steps++
	return u
}

func (m *Machine) operation(n *syntax.Binary, env *Env) unboxed {
	x, y := m.quick(n.X, env), m.quick(n.Y, env)
	m.at = n.Pos
	if n.Op[0] == '%' && env.peek(n.Op) != nil {
		return unbox(m.invoke(m.function(&syntax.Name{Pos: n.Pos, Name: n.Op}, env), nil, x.box(), y.box()))
	}
	if x.value == nil && y.value == nil {
		if f := arithmetic(n.Op); f != nil {
			return unboxed{x: f(x.x, y.x)}
		}
		if f := comparison(n.Op); f != nil {
			return unboxed{x: f(x.x, y.x), logical: true}
		}
	}
	m.spend(callSteps)
	return unbox(m.binary(n.Op, x.box(), y.box()))
}

func (m *Machine) subscript(n *syntax.Index, env *Env) unboxed {
	x := m.borrow(n.X, env)
	i, args := m.indices(n, env)
	if place, ok := singlePlace(x, i, args); ok {
		a := x.(*Array)
		return unboxed{x: a.Data[place], logical: a.Logical}
	}
	m.at = n.Pos
	return unbox(m.index(x, m.boxed(i, args), n.Double))
}

// indices evaluates what stands in square brackets. A single index comes back in i, with nil args.
func (m *Machine) indices(n *syntax.Index, env *Env) (i unboxed, args []Arg) {
	if len(n.Args) == 1 && n.Args[0].Value != nil && n.Args[0].Name == "" && !isDots(n.Args[0]) {
		return m.quick(n.Args[0].Value, env), nil
	}
	return i, m.arguments(n.Args, env)
}

func (m *Machine) boxed(i unboxed, args []Arg) []Arg {
	if m.spend(callSteps); args == nil {
		return []Arg{{Value: i.box()}}
	}
	return args
}

// singlePlace recognises an index that picks one existing element of an array without names.
func singlePlace(x Value, i unboxed, args []Arg) (place int, ok bool) {
	a, ok := x.(*Array)
	if !ok || args != nil || i.value != nil || i.logical || a.Names != nil || !(i.x >= 1 && i.x <= float64(len(a.Data))) {
		return 0, false
	}
	return int(i.x) - 1, true
}
