package eval

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

// eval gives a node's value. If it leaves m.jump set, the caller must return at once.
func (m *Machine) eval(node syntax.Node, env *Env) Value {
	m.steps++
	switch n := node.(type) {
	case *syntax.Number:
		return unboxed{x: n.Value, logical: n.Logical}.box()
	case *syntax.Name:
		return disown(m.variable(n, env))
	case *syntax.String:
		return String(n.Value)
	case *syntax.Null:
		return Null{}
	case *syntax.Function:
		return &Closure{n, env}
	}
	m.descend(node)
	value := m.compound(node, env)
	m.depth--
	return value
}

func (m *Machine) descend(node syntax.Node) {
	if m.depth++; m.depth > maxDepth {
		panic(node.Position().Errorf(fault.Limit, "Calls are nested beyond the limit: a recursion is too deep or never ends.").
			Hinting("Give the function a case in which it stops, or write it with a loop."))
	}
}

func (m *Machine) compound(node syntax.Node, env *Env) Value {
	switch n := node.(type) {
	case *syntax.Unary:
		x := m.operand(n.X, env)
		m.at = n.Pos
		return m.unary(n.Op, x)
	case *syntax.Binary:
		if n.Op == "&&" || n.Op == "||" {
			return m.shortCircuit(n, env)
		}
		return m.operation(n, env).box()
	case *syntax.Call:
		return m.call(n, env)
	case *syntax.Index:
		return m.subscript(n, env).box()
	case *syntax.Field:
		x := m.operand(n.X, env)
		m.at = n.Pos
		return field(x, n.Name)
	case *syntax.Block:
		return m.block(n, env)
	case *syntax.If:
		if m.condition(n.Cond, env) {
			return m.eval(n.Then, env)
		} else if n.Else != nil {
			return m.eval(n.Else, env)
		}
	case *syntax.For:
		return m.forLoop(n, env)
	case *syntax.While:
		return m.whileLoop(n, env)
	case *syntax.Break, *syntax.Next:
		m.jump = n
	case *syntax.Return:
		value := Value(Null{})
		if n.Value != nil {
			value = m.eval(n.Value, env)
		}
		m.jump = n
		return value
	case *syntax.Assign:
		return m.assignment(n, env)
	case *syntax.Tilde:
		return m.drawForward(n, env)
	default:
		panic(node.Position().Errorf(fault.Model, "This line describes a density, so it cannot be run step by step.").
			Hinting("Use in and target += in a model. To draw from a range, write Truncated(...) or runif(...)."))
	}
	return Null{}
}

// operand is eval where the value is needed, so that no jump can pass.
func (m *Machine) operand(node syntax.Node, env *Env) Value {
	value := m.eval(node, env)
	if m.jump != nil {
		panic(m.strayJump())
	}
	return value
}

func (m *Machine) strayJump() *fault.Error {
	return m.jump.Position().Errorf(fault.Syntax, "%s has nothing to leave here.", syntax.Format(m.jump)).
		Hinting("Use break and next as statements of a loop, and return as a statement of a function.")
}

// borrow is operand for a caller that keeps no hold on the value, so that a variable can still change in place.
func (m *Machine) borrow(node syntax.Node, env *Env) Value {
	if name, ok := node.(*syntax.Name); ok {
		return m.variable(name, env)
	}
	return m.operand(node, env)
}

func disown(value Value) Value {
	if array, ok := value.(*Array); ok && array.owned {
		array.owned = false
	}
	return value
}

func (m *Machine) variable(n *syntax.Name, env *Env) Value {
	if value := env.peek(n.Name); value != nil {
		return m.force(value, n)
	}
	if value := Constant(n.Name); value != nil {
		return value
	}
	if builtin := Lookup(n.Name); builtin != nil {
		return builtin
	}
	panic(UnknownName(n, env.visible()))
}

func (m *Machine) block(n *syntax.Block, env *Env) Value {
	value := Value(Null{})
	for _, statement := range n.Statements {
		if value = m.eval(statement, env); m.jump != nil {
			break
		}
	}
	return value
}

func (m *Machine) shortCircuit(n *syntax.Binary, env *Env) Value {
	decisive := n.Op == "||"
	missing := false
	for _, side := range []syntax.Node{n.X, n.Y} {
		value := m.eval(side, env)
		if m.jump != nil {
			return value
		}
		x := singleTest(value, side)
		if math.IsNaN(x) {
			missing = true
		} else if (x != 0) == decisive {
			return Bool(decisive)
		}
	}
	if missing {
		return logical(Scalar(math.NaN()))
	}
	return Bool(!decisive)
}

func singleTest(value Value, node syntax.Node) float64 {
	test, ok := value.(*Array)
	if !ok || len(test.Data) != 1 {
		panic(node.Position().Errorf(fault.Type, "A condition must be one TRUE or FALSE, but this is %s.", value.Describe()).
			Hinting("For each element in turn, use ifelse, & and |. To join several tests, use any or all."))
	}
	return test.Data[0]
}

func (m *Machine) condition(node syntax.Node, env *Env) bool {
	test := m.quick(node, env)
	if test.value != nil {
		test.x = singleTest(test.value, node)
	}
	if math.IsNaN(test.x) {
		panic(node.Position().Errorf(fault.Value, "This condition is NA or NaN, so it is neither true nor false.").
			Hinting("Look for a missing value, 0 / 0, or the log or root of a negative number."))
	}
	return test.x != 0
}

// round runs a loop's body once, and reports whether the loop ends. The value is that of a return.
func (m *Machine) round(body syntax.Node, env *Env, loop syntax.Pos) (value Value, done bool) {
	m.at = loop
	m.spend(1)
	value = m.eval(body, env)
	switch m.jump.(type) {
	case *syntax.Return:
		return value, true
	case *syntax.Break:
		done = true
	}
	m.jump = nil
	return Null{}, done
}

func (m *Machine) forLoop(n *syntax.For, env *Env) Value {
	values := m.operand(n.Seq, env)
	for i := range length(values) {
		env.Set(n.Var.Name, element(values, i))
		if value, done := m.round(n.Body, env, n.Pos); done {
			return value
		}
	}
	return Null{}
}

func (m *Machine) whileLoop(n *syntax.While, env *Env) Value {
	const hint = "Check that something in the loop brings it closer to stopping."
	var before []uint64
	for rounds := 0; m.condition(n.Cond, env); rounds++ {
		switch rounds {
		case suspectRounds:
			if before = snapshot(n, env); inescapable(n) {
				panic(n.Errorf(fault.Limit, "This loop never ends: it has no break.").Hinting(hint))
			}
			if unapproached(n, env) {
				panic(n.Errorf(fault.Limit, "This loop never ends: nothing in it can make its condition false.").Hinting(hint))
			}
		case suspectRounds + 1:
			if before != nil && slices.Equal(before, snapshot(n, env)) {
				panic(n.Errorf(fault.Limit, "This loop never ends: a round changes nothing.").Hinting(hint))
			}
		case MaxRounds:
			panic(n.Errorf(fault.Limit, "This loop has not ended after the limit of 2 million rounds.").Hinting(hint))
		}
		if value, done := m.round(n.Body, env, n.Pos); done {
			return value
		}
	}
	return Null{}
}

func length(value Value) int {
	switch v := value.(type) {
	case *Array:
		return len(v.Data)
	case *List:
		return len(v.Values)
	case Null:
		return 0
	}
	return 1
}

// element gives element i, from 0, of anything that has a length.
func element(value Value, i int) Value {
	switch v := value.(type) {
	case *Array:
		one := Scalar(v.Data[i])
		one.Logical = v.Logical
		return one
	case *List:
		return v.Values[i]
	}
	return value
}

func namesOf(value Value) []string {
	switch v := value.(type) {
	case *Array:
		if !v.IsMatrix() {
			return v.Names
		}
	case *List:
		return v.Names
	}
	return nil
}
