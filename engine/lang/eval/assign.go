package eval

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/syntax"
)

func (m *Machine) assignment(n *syntax.Assign, env *Env) Value {
	value := m.eval(n.Value, env)
	if m.jump != nil {
		return value
	}
	root, home := syntax.Root(n.Target), env
	if call, ok := n.Value.(*syntax.Call); ok && call.Callee() == "slider" {
		if position, moved := m.Sliders[root.Name]; moved {
			value = Scalar(position)
		}
	}
	if n.Super && env.parent != nil {
		for home = env.parent; home.parent != nil && home.find(root.Name) < 0; {
			home = home.parent
		}
	}
	m.assign(n.Target, value, env, home)
	return value
}

// assign changes a variable of home; indices are evaluated in env.
func (m *Machine) assign(target syntax.Node, value Value, env, home *Env) {
	var container syntax.Node
	switch n := target.(type) {
	case *syntax.Name:
		home.Set(n.Name, value)
		return
	case *syntax.Index:
		i, args := m.indices(n, env)
		old, number := m.current(n.X, env, home), unbox(value)
		if place, ok := singlePlace(old, i, args); ok && number.value == nil && old.(*Array).owned {
			x := old.(*Array)
			x.Data[place], x.Logical = number.x, x.Logical && number.logical
			return
		}
		m.at = n.Pos
		container, value = n.X, m.replace(old, m.boxed(i, args), n.Double, value)
	case *syntax.Field:
		old := m.current(n.X, env, home)
		if m.at = n.Pos; old == nil || old == (Null{}) {
			old = &List{}
		}
		field(old, n.Name)
		container, value = n.X, m.replace(old, []Arg{{Value: String(n.Name)}}, true, value)
	case *syntax.Call:
		container = n.Args[0].Value
		old := m.operand(container, env)
		m.at = n.Pos
		value = m.setAttribute(n.Callee(), old, value)
	}
	if _, direct := container.(*syntax.Name); !direct {
		disown(value)
	}
	m.assign(container, value, env, home)
}

// current gives what a target holds, or nil for a variable that does not exist yet.
func (m *Machine) current(target syntax.Node, env, home *Env) Value {
	name, ok := target.(*syntax.Name)
	if !ok {
		return m.operand(target, env)
	}
	if home.find(name.Name) < 0 {
		return m.force(home.Get(name.Name), name)
	}
	return m.force(home.peek(name.Name), name)
}

// replace carries out old[args] <- value, in place if one variable owns old.
func (m *Machine) replace(old Value, args []Arg, double bool, value Value) Value {
	if len(args) == 0 {
		args = []Arg{{}}
	}
	if old == nil || old == (Null{}) {
		old = &Array{Logical: true, elastic: true}
		if _, isArray := value.(*Array); !isArray || double && length(value) != 1 {
			old = &List{}
		}
	}
	switch x := old.(type) {
	case *List:
		checkIndices(x, len(args))
		return m.replaceInList(x, args[0].Value, double, value)
	case *Array:
		return m.replaceInArray(x, args, numeric(value, "An element of a vector"))
	}
	panic(notIndexable(old))
}

func (m *Machine) replaceInArray(x *Array, args []Arg, value *Array) *Array {
	if !x.owned {
		x = &Array{Data: m.clone(x.Data), Rows: x.Rows, Cols: x.Cols, Names: x.Names, Logical: x.Logical, elastic: x.elastic, owned: true}
	}
	if len(x.Data) > 0 || !x.elastic || len(args) != 2 {
		checkIndices(x, len(args))
	}
	var places []int
	if len(args) == 2 {
		places = m.blockOf(x, args)
	} else {
		along := axis{noun: "element", size: len(x.Data), names: namesOf(x), grows: !x.IsMatrix()}
		if places = m.cells(x, args[0].Value, &along); along.grows {
			m.extend(x, extent(places, along.size), along.names)
		}
	}
	checkFit(len(places), len(value.Data))
	for i, place := range places {
		x.Data[place] = value.at(i)
	}
	x.Logical = x.Logical && value.Logical
	return x
}

func checkFit(places, values int) {
	if values != 1 && values != places {
		panic(typeError("The lengths do not match: %d values cannot replace %d.", values, places).Hinting("Give one value, or one for each place."))
	}
}

// extent is the size that holds all the places.
func extent(places []int, size int) int {
	for _, place := range places {
		size = max(size, place+1)
	}
	return size
}

func (m *Machine) extend(x *Array, n int, names []string) {
	if n == len(x.Data) {
		return
	}
	m.spend(float64((n - len(x.Data)) / elementsPerStep))
	for x.Data = slices.Grow(x.Data, n-len(x.Data)); len(x.Data) < n; {
		x.Data = append(x.Data, math.NaN())
	}
	if names != nil {
		m.spend(float64(n))
		x.Names = padded(names, n)
	}
}

// blockOf gives the places of x[rows, columns], after enlarging an elastic matrix to hold them.
func (m *Machine) blockOf(x *Array, args []Arg) []int {
	rows := m.positions(args[0].Value, &axis{noun: "row", size: x.Rows, grows: x.elastic})
	cols := m.positions(args[1].Value, &axis{noun: "column", size: x.Cols, names: x.Names, grows: x.elastic})
	if height, width := extent(rows, x.Rows), extent(cols, x.Cols); height > x.Rows || width > x.Cols {
		larger := m.matrix(height, width)
		for i := range larger.Data {
			larger.Data[i] = math.NaN()
		}
		for j := range x.Cols {
			copy(larger.column(j), x.column(j))
		}
		x.Data, x.Rows, x.Cols, x.Names = larger.Data, height, width, nil
	}
	checkLength(float64(len(rows)) * float64(len(cols)))
	m.spend(float64(len(rows) * len(cols) / elementsPerStep))
	places := make([]int, 0, len(rows)*len(cols))
	for _, col := range cols {
		for _, row := range rows {
			places = append(places, row+col*x.Rows)
		}
	}
	return places
}

func (m *Machine) replaceInList(x *List, index Value, double bool, value Value) Value {
	along := axis{noun: "element", size: len(x.Values), names: x.Names, grows: true}
	places := m.positions(index, &along)
	if value == (Null{}) {
		m.spend(float64(len(places)) * float64(len(x.Values)) / elementsPerStep)
		return m.pick(x, m.kept(len(x.Values), func(i int) bool { return !slices.Contains(places, i) }))
	}
	n := extent(places, along.size)
	m.spend(float64(n / 2))
	out := &List{Values: slices.Repeat([]Value{Null{}}, n)}
	if copy(out.Values, x.Values); along.names != nil {
		out.Names = padded(along.names, n)
	}
	if double {
		out.Values[only(places)] = value
	} else {
		checkFit(len(places), length(value))
		for i, place := range places {
			out.Values[place] = element(value, min(i, length(value)-1))
		}
	}
	checkHeld(out.Values)
	return out
}

// checkHeld limits the numbers that a list holds directly.
func checkHeld(values []Value) {
	total := 0.0
	for _, value := range values {
		total += float64(length(value))
	}
	checkLength(total)
}

// setAttribute carries out attribute(old) <- value.
func (m *Machine) setAttribute(attribute string, old, value Value) Value {
	if list, ok := old.(*List); ok && attribute == "names" {
		return &List{list.Values, namesFor(value, len(list.Values))}
	}
	x := numeric(old, attribute)
	out := &Array{Data: x.Data, Rows: x.Rows, Cols: x.Cols, Names: x.Names, Logical: x.Logical}
	switch {
	case attribute == "names" && !x.IsMatrix():
		out.Names = namesFor(value, len(x.Data))
	case attribute == "colnames" && x.IsMatrix():
		out.Names = namesFor(value, x.Cols)
	case attribute == "rownames" && x.IsMatrix(): // accepted, but not kept
		namesFor(value, x.Rows)
	case attribute == "diag" && x.IsMatrix():
		diagonal, n := numeric(value, "diag"), min(x.Rows, x.Cols)
		checkFit(n, len(diagonal.Data))
		out.Data, out.Logical = m.clone(x.Data), x.Logical && diagonal.Logical
		for i := range n {
			out.Data[i*(x.Rows+1)] = diagonal.at(i)
		}
	case attribute == "dim":
		out.Rows, out.Cols, out.Names = 0, 0, nil
		if value != (Null{}) {
			return m.invoke(Lookup("array"), nil, out, value)
		}
	case attribute == "length":
		n := length(m.invoke(Lookup("numeric"), nil, value))
		out = &Array{Data: m.clone(x.Data[:min(n, len(x.Data))]), Logical: x.Logical}
		m.extend(out, n, nil)
	default:
		panic(typeError("%s cannot be set on %s.", attribute, x.Describe()).Hinting("A vector has names, and a matrix has colnames and diag."))
	}
	return out
}

func namesFor(value Value, n int) []string {
	if value == (Null{}) {
		return nil
	}
	names := words(value)
	if len(names) != n {
		panic(typeError("The lengths do not match: there are %d names for %d things.", len(names), n).Hinting("Give one name for each."))
	}
	return names
}
