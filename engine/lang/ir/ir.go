// Package ir is the small typed, structured language that models are compiled to, with its builder, optimiser,
// reverse-mode differentiation and reference interpreter.
//
// A value (Float, Int, Bool) is immutable, and visible in the body that built it and in bodies nested there; a
// variable or an array carries it further. Indices count from 0. A program's result is the sum of its terms.
package ir

import "math"

// MaxParams is how many arrays a program can take as arguments of each run.
const MaxParams = 3

// Array is a run of float64s. It belongs to no program: programs that use it with the same Memory share it.
// An array keeps its contents from one run to the next.
type Array struct {
	Name string
	Len  int
	Data []float64 // if not nil, the contents in every Memory; programs compute from them ahead, so they never change
	// Scratch marks an array that a run writes before it reads, and that nothing reads afterwards. Stores to it may
	// be dropped, and its elements kept in registers.
	Scratch bool
}

// NewScratch declares an array for the intermediate values of a run.
func NewScratch(name string, length int) *Array {
	return &Array{Name: name, Len: length, Scratch: true}
}

// NewArray declares an array that starts as zeros in each Memory, unless it is bound or is a parameter.
func NewArray(name string, length int) *Array { return &Array{Name: name, Len: length} }

// NewData declares an array of constants. The values are read in place, not copied.
func NewData(name string, values []float64) *Array {
	return &Array{Name: name, Len: len(values), Data: values}
}

// Type is the type of a value.
type Type uint8

// The types. Statements have type Void.
const (
	Void Type = iota
	FloatType
	IntType
	BoolType
)

// Float is a float64 value.
type Float struct{ n *Node }

// Int is a 32-bit integer value, for indices and counts.
type Int struct{ n *Node }

// Bool is a truth value.
type Bool struct{ n *Node }

// F is a constant, usable in any builder.
func F(x float64) Float { return Float{&Node{Op: OpConst, Type: FloatType, Value: x}} }

// I is a constant, usable in any builder. It saturates at the limits of 32 bits.
func I(i int) Int {
	i = min(max(i, math.MinInt32), math.MaxInt32)
	return Int{&Node{Op: OpConst, Type: IntType, Value: float64(i), span: span{i, i}}}
}

// B is a constant, usable in any builder.
func B(truth bool) Bool {
	n := &Node{Op: OpConst, Type: BoolType}
	if truth {
		n.Value = 1
	}
	return Bool{n}
}

// Const gives the value if it is known while building.
func (x Float) Const() (float64, bool) { return x.n.Value, x.n.Op == OpConst }

// Const gives the value if it is known while building.
func (i Int) Const() (int, bool) { return int(i.n.Value), i.n.Op == OpConst }

// Const gives the value if it is known while building.
func (c Bool) Const() (truth, known bool) { return c.n.Value != 0, c.n.Op == OpConst }

// Valid is false for the zero Float.
func (x Float) Valid() bool { return x.n != nil }

// Valid is false for the zero Int.
func (i Int) Valid() bool { return i.n != nil }

// Valid is false for the zero Bool.
func (c Bool) Valid() bool { return c.n != nil }

// Range gives inclusive bounds that the value is sure to lie within.
func (i Int) Range() (lo, hi int) { return i.n.span.lo, i.n.span.hi }

// Variable is a mutable scalar. It is zero at the start of a run.
type Variable struct {
	Type Type
	ID   int // its position in Program.Variables
}

// Var is a mutable float, visible everywhere in its program.
type Var struct{ v *Variable }

// IntVar is a mutable integer, visible everywhere in its program.
type IntVar struct{ v *Variable }

// Node is one instruction, and the value that it gives. See Op for the fields that each uses.
type Node struct {
	Op         Op
	Type       Type
	Safe       bool // the index is proved to lie inside the array
	Adjacent   bool // in a Paired loop, the index goes up by one in each pass
	Paired     bool // see OpFor
	ID         int  // numbers the nodes of a finished program; constants have none
	Args       []*Node
	Value      float64
	Var        *Variable
	Array      *Array
	Call       *Call
	Body, Else *Block

	block *Block // where it is defined; nil for a constant
	span  span
}

// SplitIndex gives the index of an access as a node plus a constant. If the constant is not 0, neither is negative.
func (n *Node) SplitIndex() (variable *Node, constant int) {
	switch index := n.Args[0]; {
	case n.Safe && index.Op == OpConst:
		return I(0).n, int(index.Value)
	case n.Safe && index.Op == OpAdd && index.Args[0].span.lo >= 0 && index.Args[1].Op == OpConst && index.Args[1].Value > 0:
		return index.Args[0], int(index.Args[1].Value)
	default:
		return index, 0
	}
}

// Block is a list of instructions. An OpReturn can only be the last.
type Block struct {
	Nodes []*Node

	owner  *Node // the loop or branch that runs it
	parent *Block
	depth  int
	closed bool
	loops  bool // it holds a loop, at any depth
}

// Program is a finished, immutable program.
type Program struct {
	Body      *Block
	Params    []*Array // passed to each run
	Arrays    []*Array // every other array that it uses
	Variables []*Variable
	Calls     []*Node // its host calls
	Total     *Variable
	Gradient  *Array // if set, the parameter that an early return clears
	Measures  bool   // it needs the length of an argument, or hands one to a host
	Size      int    // the number of nodes
}

// span is an inclusive range of integers.
type span struct{ lo, hi int }

var anyInt = span{math.MinInt32, math.MaxInt32}
