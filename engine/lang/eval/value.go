// Package eval runs the language directly, with R's values. It serves the calculator, folds constants for the
// compiler, and runs recipes whose lengths depend on values. Failures panic with a *fault.Error, except in the
// functions that return an error.
package eval

import (
	"fmt"
	"slices"

	"montelab/internal/engine/lang/syntax"
)

// Value is an *Array, a String, a *List, a *Closure, a *Builtin, a *Distribution or Null.
// A value is never changed while anything else can see it, so callers must not write to one either.
type Value interface {
	// Describe names the value's kind for a message, as in "a 2 by 3 matrix".
	Describe() string
}

// Array is a number, a vector or a matrix. NaN stands for NA as well.
type Array struct {
	Data       []float64 // by column
	Rows, Cols int       // both 0 unless it is a matrix
	Names      []string  // of a vector's elements, or a matrix's columns; usually nil
	Logical    bool      // TRUE is 1 and FALSE is 0
	owned      bool      // exactly one variable holds it, so that x[i] <- v may write in place
	elastic    bool      // x[i, j] <- v created it, and may enlarge it
}

// Scalar makes a number.
func Scalar(x float64) *Array {
	cell := &struct {
		Array
		one [1]float64
	}{one: [1]float64{x}}
	cell.Data = cell.one[:]
	return &cell.Array
}

var (
	yes = &Array{Data: []float64{1}, Logical: true}
	no  = &Array{Data: []float64{0}, Logical: true}
)

// Bool gives TRUE or FALSE.
func Bool(b bool) *Array {
	if b {
		return yes
	}
	return no
}

// Vector wraps data, without a copy.
func Vector(data []float64) *Array { return &Array{Data: data} }

// Matrix wraps data stored by column, without a copy. With rows and cols 0 it gives a vector.
func Matrix(data []float64, rows, cols int) *Array { return &Array{Data: data, Rows: rows, Cols: cols} }

// IsMatrix reports whether the array has rows and columns.
func (a *Array) IsMatrix() bool { return a.Rows > 0 || a.Cols > 0 }

// Describe implements Value.
func (a *Array) Describe() string {
	switch {
	case a.IsMatrix():
		return fmt.Sprintf("a %d by %d matrix", a.Rows, a.Cols)
	case len(a.Data) == 1:
		return "a number"
	}
	return fmt.Sprintf("a vector of length %d", len(a.Data))
}

// like gives data the shape and names of a.
func (a *Array) like(data []float64) *Array {
	return &Array{Data: data, Rows: a.Rows, Cols: a.Cols, Names: a.Names}
}

// String is a quoted word, used as an option or as the name of an element.
type String string

// Describe implements Value.
func (String) Describe() string { return "a piece of text" }

// Null is NULL.
type Null struct{}

// Describe implements Value.
func (Null) Describe() string { return "NULL" }

// List holds values of any kind. Names is nil, or has an entry for each.
type List struct {
	Values []Value
	Names  []string
}

// Describe implements Value.
func (*List) Describe() string { return "a list" }

// Get returns the element of that name, or nil.
func (l *List) Get(name string) Value {
	if i := slices.Index(l.Names, name); i >= 0 {
		return l.Values[i]
	}
	return nil
}

// Closure is a function that the user wrote, with the variables that it sees.
type Closure struct {
	Function *syntax.Function
	Env      *Env
}

// Describe implements Value.
func (*Closure) Describe() string { return "a function" }

// Arg is an argument of a call. Name is empty for one given by position.
type Arg struct {
	Name  string
	Value Value
}
