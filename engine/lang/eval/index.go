package eval

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
)

// axis is what an index picks from.
type axis struct {
	noun  string // "element", "row" or "column"
	size  int
	names []string
	grows bool // an index may pass the end
}

// positions reads an index as places from 0. For a name that is new to a growing axis, it adds the name.
func (m *Machine) positions(index Value, along *axis) []int {
	switch v := index.(type) {
	case nil:
		return m.kept(along.size, func(int) bool { return true })
	case String:
		return []int{along.named(string(v))}
	case *List:
		var places []int
		for _, name := range words(v) {
			places = append(places, along.named(name))
		}
		return places
	}
	a := numeric(index, "An index")
	if slices.ContainsFunc(a.Data, math.IsNaN) {
		panic(valueError("An index is NA or NaN.").Hinting("To pass over missing values, wrap the test in which(...)."))
	}
	if a.Logical {
		if len(a.Data) != along.size && len(a.Data) != 1 {
			panic(typeError("The lengths do not match: a logical index has length %d, for %d %ss.", len(a.Data), along.size, along.noun).
				Hinting("Give one TRUE or FALSE for each."))
		}
		return m.kept(along.size, func(i int) bool { return a.at(i) != 0 })
	}
	if slices.ContainsFunc(a.Data, func(x float64) bool { return x <= -1 }) {
		return m.excluding(a.Data, along.size)
	}
	m.spend(float64(len(a.Data) / elementsPerStep))
	places := make([]int, 0, len(a.Data))
	for _, x := range a.Data {
		if x >= 1 {
			places = append(places, along.place(x))
		}
	}
	return places
}

func (a *axis) place(x float64) int {
	if a.grows {
		checkLength(x)
	} else if x < 1 || x >= float64(a.size+1) {
		panic(valueError("The index %s is out of range: there is no such %s among %d.", show(x), a.noun, a.size).
			Hinting("Indices run from 1 to %d here.", a.size))
	}
	return int(x) - 1
}

func (a *axis) named(name string) int {
	if i := slices.Index(a.names, name); i >= 0 {
		return i
	}
	if !a.grows {
		panic(fault.New(fault.Name, "There is no %s called %s.", a.noun, name).Hinting("Check the names that it was given.").Suggesting(name, a.names))
	}
	a.names = append(padded(a.names, a.size), name)
	a.size++
	return a.size - 1
}

// padded copies names, with empty ones added up to length n.
func padded(names []string, n int) []string {
	out := make([]string, n)
	copy(out, names)
	return out
}

func words(value Value) []string {
	out := make([]string, length(value))
	for i := range out {
		word, ok := element(value, i).(String)
		if !ok {
			panic(typeError("Names are needed here, but this is %s.", value.Describe()).Hinting(`Write them in quotes, as in c("a", "b").`))
		}
		out[i] = string(word)
	}
	return out
}

func (m *Machine) kept(n int, keep func(int) bool) []int {
	m.spend(float64(n / elementsPerStep))
	var places []int
	for i := range n {
		if keep(i) {
			places = append(places, i)
		}
	}
	return places
}

func (m *Machine) excluding(index []float64, size int) []int {
	dropped := make([]bool, size)
	for _, x := range index {
		if x >= 1 {
			panic(valueError("An index mixes positive and negative numbers.").Hinting("To leave out a range, write -(1:k)."))
		}
		if x <= -1 && -x < float64(size+1) {
			dropped[int(-x)-1] = true
		}
	}
	return m.kept(size, func(i int) bool { return !dropped[i] })
}

// cells reads a single index into an array. A matrix of two columns picks cells of a matrix by row and column.
func (m *Machine) cells(x *Array, index Value, along *axis) []int {
	pairs, ok := index.(*Array)
	if !ok || !x.IsMatrix() || pairs.Cols != 2 || pairs.Logical {
		return m.positions(index, along)
	}
	if slices.ContainsFunc(pairs.Data, math.IsNaN) {
		panic(valueError("An index is NA or NaN."))
	}
	m.spend(float64(pairs.Rows))
	rows, cols := axis{noun: "row", size: x.Rows}, axis{noun: "column", size: x.Cols}
	places := make([]int, pairs.Rows)
	for i := range places {
		places[i] = rows.place(pairs.Data[i]) + x.Rows*cols.place(pairs.Data[pairs.Rows+i])
	}
	return places
}

func (m *Machine) index(value Value, args []Arg, double bool) Value {
	drop := true
	if i := slices.IndexFunc(args, func(arg Arg) bool { return arg.Name == "drop" }); i >= 0 {
		flag, ok := args[i].Value.(*Array)
		drop = !ok || !slices.Contains(flag.Data, 0)
		args = slices.Delete(slices.Clone(args), i, i+1)
	}
	switch x := value.(type) {
	case Null:
		return x
	case *List:
		checkIndices(x, len(args))
		places := m.positions(args[0].Value, &axis{noun: "element", size: len(x.Values), names: x.Names})
		if double {
			return x.Values[only(places)]
		}
		return m.pick(x, places)
	case *Array:
		if len(args) == 0 {
			return &Array{Data: m.clone(x.Data), Rows: x.Rows, Cols: x.Cols, Names: x.Names, Logical: x.Logical}
		}
		if checkIndices(x, len(args)); len(args) == 2 {
			return m.submatrix(x, args, drop)
		}
		places := m.cells(x, args[0].Value, &axis{noun: "element", size: len(x.Data), names: namesOf(x)})
		if double {
			return element(x, only(places))
		}
		return m.pick(x, places)
	}
	panic(notIndexable(value))
}

func notIndexable(value Value) *fault.Error {
	return typeError("This is %s, which has no elements.", value.Describe()).
		Hinting("Call a function with round brackets. If a vector is meant, define it first.")
}

func checkIndices(x Value, count int) {
	if a, ok := x.(*Array); count != 1 && !(ok && a.IsMatrix() && count == 2) {
		panic(typeError("This is %s, which cannot take %d indices.", x.Describe(), count).
			Hinting("A vector takes one index, and a matrix a row and a column."))
	}
}

func only(places []int) int {
	if len(places) != 1 {
		panic(typeError("[[ ]] picks one element, not %d.", len(places)).Hinting("For several, use single brackets."))
	}
	return places[0]
}

// pick gives the elements of a vector or a list at some places, with their names.
func (m *Machine) pick(value Value, places []int) Value {
	switch x := value.(type) {
	case *List:
		m.spend(float64(len(places)))
		return &List{gather(x.Values, places), gather(x.Names, places)}
	case Null:
		return x
	}
	x := numeric(value, "An index")
	out := m.generate(len(places), func(i int) float64 { return x.Data[places[i]] })
	out.Names, out.Logical = gather(namesOf(x), places), x.Logical
	return out
}

func gather[T any](from []T, places []int) []T {
	if from == nil {
		return nil
	}
	out := make([]T, len(places))
	for i, place := range places {
		out[i] = from[place]
	}
	return out
}

func (m *Machine) submatrix(x *Array, args []Arg, drop bool) *Array {
	rows := m.positions(args[0].Value, &axis{noun: "row", size: x.Rows})
	cols := m.positions(args[1].Value, &axis{noun: "column", size: x.Cols, names: x.Names})
	out := m.matrix(len(rows), len(cols))
	for j, col := range cols {
		for i, row := range rows {
			out.Data[i+j*len(rows)] = x.Data[row+col*x.Rows]
		}
	}
	out.Logical, out.Names = x.Logical, gather(x.Names, cols)
	if drop && (len(rows) == 1 || len(cols) == 1) {
		if out.Rows, out.Cols = 0, 0; len(rows) != 1 {
			out.Names = nil
		}
	}
	return out
}

func field(value Value, name string) Value {
	list, ok := value.(*List)
	if !ok {
		panic(typeError("$ needs a list, but this is %s.", value.Describe()).Hinting(`For a named element of a vector, write x["%s"].`, name))
	}
	if found := list.Get(name); found != nil {
		return found
	}
	unfilled := slices.Repeat([]int{-1}, len(list.Names))
	if i := matchStart("the list", list.Names, unfilled, name); i >= 0 {
		return list.Values[i]
	}
	return Null{}
}
