package lower

import (
	"fmt"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// Value is what an expression gives: something fixed, numbers that vary at run time, a function, a list with such
// parts, or a client's Opaque. Run-time values can be used only in the body where they were made, or one inside it.
type Value struct {
	shape
	element func(i ir.Int) number // builds an element; it has no effect but to check indices
	cost    int                   // operations that element builds
	stable  bool                  // element is cheap, and gives the same whatever is assigned later
	array   *ir.Array             // if set, holds exactly the elements
	mutable bool                  // array belongs to a variable, which may write to it
	ends    *[2]number            // of a range from:to
	negated *Value                // the value whose negative this is

	fixed eval.Value
	step  int        // if fixed depends on sliders, its number in the set-up, from 1
	parts *[2]*Value // fixed mantissas and scales, where fixed itself may have overflowed

	closure *closure
	list    *list
	opaque  Opaque
}

// shape is the layout of numbers.
type shape struct {
	n          int    // the length; or if count is valid the most that it can be, or unbounded
	count      ir.Int // valid if the length is known only at run time
	origin     syntax.Pos
	rows, cols int // both 0 unless it is a matrix
	width      int // the columns of a matrix whose rows are chosen at run time; it then has no rows or cols
	logical    bool
	names      []string
}

const unbounded = -1

func (s shape) dynamic() bool  { return s.count.Valid() }
func (s shape) isMatrix() bool { return s.rows > 0 || s.cols > 0 }
func (s shape) single() bool   { return s.n == 1 && !s.dynamic() }

// flat is a plain vector of the same length.
func (s shape) flat() shape { return shape{n: s.n, count: s.count, origin: s.origin} }

func (s shape) ofLogicals(logical bool) shape {
	s.logical = logical
	return s
}

func matrixShape(rows, cols int) shape { return shape{n: rows * cols, rows: rows, cols: cols} }

func shapeOf(a *eval.Array) shape {
	return shape{n: len(a.Data), rows: a.Rows, cols: a.Cols, logical: a.Logical, names: a.Names}
}

// holding is an array of this shape.
func (s shape) holding(data []float64) *eval.Array {
	return &eval.Array{Data: data, Rows: s.rows, Cols: s.cols, Logical: s.logical, Names: s.names}
}

type list struct {
	values []*Value
	names  []string
}

// Opaque is a kind of value that a client defines, such as a distribution. It can be named, passed and returned.
type Opaque interface{ Describe() string }

// Wrap makes a value of a client's kind. The values inside it should have been through Compiler.Store.
func Wrap(o Opaque) *Value { return &Value{opaque: o} }

// Opaque gives what Wrap was given, or nil.
func (v *Value) Opaque() Opaque { return v.opaque }

// Constant makes a fixed value.
func Constant(value eval.Value) *Value {
	v := &Value{fixed: value}
	if array, ok := value.(*eval.Array); ok {
		v.shape = shapeOf(array)
	}
	return v
}

// Number makes a fixed number.
func Number(x float64) *Value { return Constant(eval.Scalar(x)) }

func null() *Value { return Constant(eval.Null{}) }

func (v *Value) isNull() bool {
	_, is := v.fixed.(eval.Null)
	return is
}

// Scalar makes a run-time number.
func Scalar(x ir.Float) *Value { return single(shape{n: 1}, plain(x)) }

func single(s shape, x number) *Value {
	return &Value{shape: s, stable: true, element: func(ir.Int) number { return x }}
}

// View is the n numbers of array that start at offset, as a matrix unless rows and cols are 0. They must not change
// while it is in use. It builds nothing, so it can be used anywhere in the program.
func (c *Compiler) View(array *ir.Array, offset, n, rows, cols int) *Value {
	v := &Value{shape: shape{n: n, rows: rows, cols: cols}, stable: true}
	v.element = func(i ir.Int) number {
		x := plain(c.B.Load(array, c.B.AddInt(i, ir.I(offset))))
		if n == 1 {
			x.line = line{base: v, slope: 1}
		}
		return x
	}
	if offset == 0 && n == array.Len {
		v.array = array
	}
	return v
}

// Whole is v with the promise that its elements are whole numbers, as a discrete unknown's are.
func (c *Compiler) Whole(v *Value) *Value {
	if v.Fixed() {
		return v
	}
	marked := *v
	marked.element = func(i ir.Int) number {
		x := v.element(i)
		x.whole = true
		return x
	}
	return &marked
}

// Lazy makes a vector, or a matrix unless rows and cols are 0, whose elements are built where they are used: maybe
// often, maybe never. See Generate for elements that draw.
func (c *Compiler) Lazy(n, rows, cols int, element func(i ir.Int) ir.Float) *Value {
	return c.lazy(shape{n: n, rows: rows, cols: cols}, 8, func(i ir.Int) number { return plain(element(i)) })
}

// Generate is like Lazy, but computes each element here, once and in order.
func (c *Compiler) Generate(n, rows, cols int, element func(i ir.Int) ir.Float) *Value {
	return c.Store(c.Lazy(n, rows, cols, element))
}

// Fixed reports whether the value depends on constants, data and sliders alone.
func (v *Value) Fixed() bool { return v.fixed != nil }

// Sliding reports whether the value is fixed and depends on a slider.
func (v *Value) Sliding() bool { return v.step > 0 }

// Current gives a fixed value as it is with the sliders where they are now, or nil. What is built must not depend
// on a sliding one: use Compiler.Known or Compiler.Derive for that.
func (v *Value) Current() eval.Value { return v.fixed }

// Numeric reports whether the value is a number, a vector or a matrix.
func (v *Value) Numeric() bool { return v.element != nil || v.numbers() != nil }

func (v *Value) numbers() *eval.Array {
	array, _ := v.fixed.(*eval.Array)
	return array
}

// Static reports whether the length is known while compiling.
func (v *Value) Static() bool { return !v.dynamic() }

// Len is the number of elements. It fails with NotStatic unless the length is Static.
func (v *Value) Len() int {
	if v.dynamic() {
		panic(v.origin.Errorf(NotStatic, "The length of this vector depends on values that are not known in advance.").
			Hinting("Use it inside sum, mean, length or the like, or keep its length fixed with ifelse."))
	}
	return v.n
}

// Count is the number of elements, static or not.
func (v *Value) Count() ir.Int { return v.length() }

func (s shape) length() ir.Int {
	if s.dynamic() {
		return s.count
	}
	return ir.I(s.n)
}

// Dims gives the rows and columns of a matrix, and otherwise zeros.
func (v *Value) Dims() (rows, cols int) { return v.rows, v.cols }

// Logical reports whether the elements are TRUE and FALSE.
func (v *Value) Logical() bool { return v.logical }

// Describe names the value's kind for a message, as in "a 2 by 3 matrix".
func (v *Value) Describe() string {
	switch {
	case v.fixed != nil:
		return v.fixed.Describe()
	case v.opaque != nil:
		return v.opaque.Describe()
	case v.closure != nil:
		return "a function"
	case v.list != nil:
		return "a list"
	case v.isMatrix():
		return fmt.Sprintf("a %d by %d matrix", v.rows, v.cols)
	case v.dynamic():
		return "a vector"
	case v.n == 1:
		return "a number"
	}
	return fmt.Sprintf("a vector of length %d", v.n)
}

// Numbers gives v if it is Numeric and an empty vector for NULL. Otherwise it fails, saying that what needs numbers.
func (c *Compiler) Numbers(v *Value, at syntax.Pos, what string) *Value {
	if v.isNull() {
		return Constant(eval.Vector(nil))
	}
	if !v.Numeric() {
		failure := at.Errorf(fault.Type, "%s needs numbers, but was given %s.", what, v.Describe())
		if v.callable() {
			panic(failure.Hinting("Call the function with its arguments in brackets."))
		}
		panic(failure.Hinting("Give it a number, a vector or a matrix."))
	}
	return v
}

// At builds element i, from 0, of a Numeric value. A single number stands for every element.
func (c *Compiler) At(v *Value, i ir.Int) ir.Float { return c.get(v, i).f }

func (c *Compiler) get(v *Value, i ir.Int) number {
	if v.single() {
		i = ir.I(0)
	}
	if v.fixed != nil {
		return c.fixedElement(v, i)
	}
	return v.element(i)
}

func (c *Compiler) first(v *Value) number { return c.get(v, ir.I(0)) }

// Each builds body for 0 <= i < count: as a loop, unless count is tiny.
func (c *Compiler) Each(count ir.Int, body func(i ir.Int)) {
	if n, known := count.Const(); known && n <= tiny {
		for i := range n {
			body(ir.I(i))
		}
		return
	}
	c.B.For(ir.I(0), count, body)
}
