// Package model turns a text, its data and its sliders into a target: unknowns with their supports, a log density
// with its gradient, and forward draws. Further texts (estimates, proposals, conditionals) compile against it.
//
// A point x lists the elements of the unknowns in order of first appearance, matrices by column. Nothing here is
// safe for concurrent use. Methods without an error result fail by panicking with a *fault.Error.
package model

import "strconv"

// MaxUnknowns is the largest number of elements that the unknowns of a model may have together.
const MaxUnknowns = 20000

// Array is a number, a vector or a matrix. NaN marks a missing value.
type Array struct {
	Values     []float64 // a matrix goes by column
	Rows, Cols int       // Rows is 0 for a number or a vector
}

// Dims returns nothing for a single number, the length of a vector, or the rows and columns of a matrix.
func (a Array) Dims() []int {
	switch {
	case a.Rows > 0:
		return []int{a.Rows, a.Cols}
	case len(a.Values) == 1:
		return nil
	}
	return []int{len(a.Values)}
}

// Form is the kind of program that a text is.
type Form int

// The forms.
const (
	Definitions Form = iota // nothing random or unknown; also the empty text
	Formula                 // a density up to a constant, or an objective
	Statistical             // lines of ~ or target +=
	Recipe                  // draws forward
)

func (f Form) String() string {
	return [...]string{"definitions", "formula", "statistical", "recipe"}[f]
}

// Variable is a named number (no Dims), vector or matrix.
type Variable struct {
	Name string
	Dims []int
}

// Size is the number of elements.
func (v Variable) Size() int { return sizeOf(v.Dims) }

// Names lists the elements: "mu", or "theta[1]", "theta[2]", or "A[1,1]", "A[2,1]" and so on.
func (v Variable) Names() []string {
	names := make([]string, v.Size())
	for i := range names {
		names[i] = elementName(v.Name, v.Dims, i)
	}
	return names
}

func sizeOf(dims []int) int {
	size := 1
	for _, n := range dims {
		size *= n
	}
	return size
}

func elementName(name string, dims []int, i int) string {
	switch len(dims) {
	case 0:
		return name
	case 1:
		return name + "[" + strconv.Itoa(i+1) + "]"
	}
	return name + "[" + strconv.Itoa(i%dims[0]+1) + "," + strconv.Itoa(i/dims[0]+1) + "]"
}

// Unknown is a name that a point gives values to, or for a recipe a name that it reports.
type Unknown struct {
	Name         string
	Dims         []int // nothing for a number
	Offset, Size int   // it is x[Offset : Offset+Size]
	Discrete     bool  // every element takes whole numbers only
	Line         int   // where it first appears

	// Elements lists, from 0, the elements that are unknown where the others are not: the missing values of observed
	// data, or a vector with only some elements declared. Size counts those only. It is nil for a whole array.
	Elements []int
}

// Slider is a constant that the reader can drag.
type Slider struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
	Step  float64 `json:"step"`
	Line  int     `json:"line"`
}

// Support holds the outer bounds of one element of a point. They are inclusive if it is discrete.
type Support struct {
	Lower, Upper float64
	Discrete     bool // whole numbers only
	Dependent    bool // the true bounds move with earlier unknowns, within these
	Simplex      bool // one of a group that is positive and sums to one
}

// Role is what a term does in a model.
type Role int

// The roles.
const (
	Prior      Role = iota // ~ with unknowns on the left
	Likelihood             // ~ with observations on the left
	Further                // target +=, or a formula
)

// Term is a line that adds to the log density.
type Term struct {
	Line    int
	Role    Role
	Family  string // the distribution's name, such as "Normal"; empty for a Further term
	Name    string // the name on the left of ~
	Unknown int    // the index in Unknowns of what a prior declares, else -1
}

// Observations are the observed values of a model, in the order in which its lines meet them.
type Observations struct {
	Values []float64
	Groups []Observed
	// Units is the number of pointwise log likelihoods. A draw from a multivariate distribution is one unit.
	Units int
}

// Observed is the part of the observations that one name contributes.
type Observed struct {
	Name         string
	Offset, Size int // it is Values[Offset : Offset+Size]
	Discrete     bool
	Line         int
}
