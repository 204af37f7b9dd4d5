package eval

import (
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/lang/syntax"
)

// Builtin is a function of the language. Operators are builtins too, under their own spelling ("+", "%*%", ":").
type Builtin struct {
	Name     string
	Params   []string // in R's order; may include Dots
	Defaults []string // for each parameter, the text of its default, or ""
	Help     string
	Group    string // its section in the reference
	Random   bool   // it draws from the stream or reseeds it; any other is pure, if the functions passed to it are

	// Elementwise is set for a function of one number that is applied to each element.
	Elementwise func(float64) float64

	// One of these three does the work.
	run    func(*call) Value
	direct func(*Machine, []Arg) Value              // it matches its own arguments
	form   func(*Machine, *syntax.Call, *Env) Value // it evaluates its own arguments

	defaults []Value
	borrows  bool // it looks only at the shape of its argument
}

// Describe implements Value.
func (*Builtin) Describe() string { return "a function" }

// Signature is the call with its defaults, as in "rep(x, times = 1)".
func (b *Builtin) Signature() string {
	params := slices.Clone(b.Params)
	for i, text := range b.Defaults {
		if text != "" {
			params[i] += " = " + text
		}
	}
	return b.Name + "(" + strings.Join(params, ", ") + ")"
}

var builtins = map[string]*Builtin{}

// Lookup finds a built-in function, or returns nil.
func Lookup(name string) *Builtin { return builtins[name] }

// BuiltinNames lists the built-in functions in alphabetical order, without the operators.
func BuiltinNames() []string {
	var names []string
	for name, builtin := range builtins {
		if builtin.Group != operators {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

const operators = "Operators"

// The sections of the reference.
const (
	mathematics   group = "Mathematics"
	vectors       group = "Vectors"
	summaries     group = "Summaries"
	matrices      group = "Matrices"
	programming   group = "Programming"
	calculus      group = "Calculus"
	randomness    group = "Random numbers"
	probability   group = "Probability functions"
	distributions group = "Distributions"
)

// Constant gives the value of a built-in constant (pi, T, F, .Machine), or nil.
func Constant(name string) Value {
	switch name {
	case "pi":
		return Scalar(math.Pi)
	case "T":
		return yes
	case "F":
		return no
	case ".Machine":
		return &List{
			Names:  []string{"double.eps", "double.xmin", "double.xmax", "integer.max"},
			Values: []Value{Scalar(0x1p-52), Scalar(0x1p-1022), Scalar(math.MaxFloat64), Scalar(math.MaxInt32)},
		}
	}
	return nil
}
