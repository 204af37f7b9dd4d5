package eval

import (
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

// The limits on one call of a Machine's method.
const (
	MaxLength = 20_000_000 // elements in one vector, matrix or list
	MaxRounds = 2_000_000  // rounds of one while or repeat loop
	MaxSteps  = 50_000_000 // operations; work on elementsPerStep elements counts as one
	maxDepth  = 1400       // nodes and calls under way at once, which WebAssembly's stack must hold

	elementsPerStep = 8
	builtinDepth    = 4 // the stack that a built-in function takes, in nodes
	callSteps       = 8 // what a call costs, beside its work on elements
)

// Machine evaluates trees. Its zero value is ready for use; it serves one goroutine.
type Machine struct {
	// Stream supplies the draws. Left nil, it becomes the stream of seed 1.
	Stream *rng.Stream
	// Sliders holds, by name, the positions that replace the first value of name <- slider(...).
	Sliders map[string]float64
	// IgnoreSeed makes set.seed do nothing, for the later draws of a recipe.
	IgnoreSeed bool

	at           syntax.Pos // where an error without a place is put
	steps, depth int
	reserved     int         // steps that each call counts as spent already
	jump         syntax.Node // the break, next or return that is unwinding
}

// Evaluate parses and runs a text, and gives the numbers of its last line.
func Evaluate(text string) (numbers []float64, err error) {
	program, err := syntax.Parse(text)
	if err != nil {
		return nil, err
	}
	if len(program.Statements) == 0 {
		return nil, fault.New(fault.Syntax, "There is nothing to evaluate.").At(1, 1, 1).Hinting("Write a number or a formula.")
	}
	value, err := new(Machine).Run(program, NewEnv(nil))
	if err != nil {
		return nil, err
	}
	if numbers, ok := Numbers(value); ok {
		return numbers, nil
	}
	return nil, syntax.Start(program.Statements[len(program.Statements)-1]).
		Errorf(fault.Type, "The last line gives %s, not numbers.", value.Describe()).Hinting("End with an expression that has a numeric value.")
}

// Numbers copies the numbers in a value. A list gives those of its elements, in order, except that the result of
// integrate gives its value alone.
func Numbers(value Value) (numbers []float64, ok bool) {
	numbers = []float64{}
	var add func(Value, int) bool
	visits := 0
	add = func(value Value, depth int) bool {
		visits++
		switch v := value.(type) {
		case Null:
			return true
		case *Array:
			numbers = append(numbers, v.Data...)
			return true
		case *List:
			if v.Get("abs.error") != nil {
				return add(v.Get("value"), depth)
			}
			for _, element := range v.Values {
				if depth > syntax.MaxNesting || visits+len(numbers) > MaxLength || !add(element, depth+1) {
					return false
				}
			}
			return true
		}
		return false
	}
	ok = add(value, 0)
	return numbers, ok
}

// Run evaluates a program in env, and gives the value of its last line. A line with ~ draws from its distribution.
func (m *Machine) Run(program *syntax.Program, env *Env) (value Value, err error) {
	defer fault.Catch(&err)
	return m.Eval(&syntax.Block{Pos: syntax.Pos{Line: 1, Column: 1, Length: 1}, Statements: program.Statements}, env), nil
}

// Eval gives the value of a node.
func (m *Machine) Eval(node syntax.Node, env *Env) Value {
	m.start(node.Position())
	defer m.placeError()
	return m.operand(node, env)
}

// Unary applies -, + or !.
func (m *Machine) Unary(op string, x Value, at syntax.Pos) Value {
	m.start(at)
	defer m.placeError()
	return m.unary(op, x)
}

// Binary applies a built-in operator.
func (m *Machine) Binary(op string, x, y Value, at syntax.Pos) Value {
	m.start(at)
	defer m.placeError()
	return m.binary(op, x, y)
}

// Call applies a function.
func (m *Machine) Call(function Value, args []Arg, at syntax.Pos) Value {
	m.start(at)
	defer m.placeError()
	return m.apply("The function", function, args)
}

// Index gives x[args], or x[[args]] if double. An empty index has a nil Value.
func (m *Machine) Index(x Value, args []Arg, double bool, at syntax.Pos) Value {
	m.start(at)
	defer m.placeError()
	return m.index(x, args, double)
}

// Replace gives a copy of x after x[args] <- value. A nil x stands for a variable that does not exist yet.
func (m *Machine) Replace(x Value, args []Arg, double bool, value Value, at syntax.Pos) Value {
	m.start(at)
	defer m.placeError()
	return disown(m.replace(disown(x), args, double, value))
}

func (m *Machine) start(at syntax.Pos) { m.at, m.steps, m.depth, m.jump = at, m.reserved, 0, nil }

func (m *Machine) placeError() {
	cause := recover()
	if cause == nil {
		return
	}
	if e, ok := cause.(*fault.Error); ok {
		if e.Line == 0 {
			e.Line, e.Column, e.Length = m.at.Line, m.at.Column, m.at.Length
		}
		if e.Hint == "" {
			e.Hint = "Check the values that reach this place."
		}
	}
	panic(cause)
}

func (m *Machine) stream() *rng.Stream {
	if m.Stream == nil {
		m.Stream = rng.New(1, 0, 0, 0)
	}
	return m.Stream
}

// spend counts work before it is done.
func (m *Machine) spend(steps float64) {
	if steps > float64(MaxSteps-m.steps) {
		panic(fault.New(fault.Limit, "The calculation was stopped at the limit of 50 million steps.").
			Hinting("Look for a loop that does not end, or use fewer rounds or smaller vectors."))
	}
	m.steps += int(steps)
}

// checkLength takes a float so that a product of sizes cannot overflow.
func checkLength(n float64) {
	if !(n <= MaxLength) {
		panic(fault.New(fault.Limit, "This needs %.3g elements, and the limit for one value is 20 million.", n).Hinting("Use a smaller size."))
	}
}

// floats allocates n zeros within the limits.
func (m *Machine) floats(n int) []float64 {
	checkLength(float64(n))
	m.spend(float64(n / elementsPerStep))
	return make([]float64, n)
}

func (m *Machine) matrix(rows, cols int) *Array {
	checkLength(float64(rows) * float64(cols))
	return Matrix(m.floats(rows*cols), rows, cols)
}

func (m *Machine) clone(data []float64) []float64 { return append(m.floats(len(data))[:0], data...) }

// generate makes the vector of element(0), ..., element(n - 1).
func (m *Machine) generate(n int, element func(i int) float64) *Array {
	if n == 1 {
		return Scalar(element(0))
	}
	data := m.floats(n)
	for i := range data {
		data[i] = element(i)
	}
	return Vector(data)
}

func typeError(format string, args ...any) *fault.Error {
	return fault.New(fault.Type, format, args...)
}

func valueError(format string, args ...any) *fault.Error {
	return fault.New(fault.Value, format, args...)
}

func check[T any](value T, err *fault.Error) T {
	if err != nil {
		panic(err)
	}
	return value
}
