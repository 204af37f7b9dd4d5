package eval

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"montelab/internal/engine/fault"
)

// group is a section of the reference.
type group string

// define adds a function. A default that is a number, TRUE, FALSE or quoted text takes effect; any other only
// tells the reader what run does without the argument.
func (g group) define(signature, help string, run func(*call) Value) *Builtin {
	b := anonymous(signature, run)
	b.Help, b.Group = help, string(g)
	builtins[b.Name] = b
	return b
}

// anonymous makes a function that has no global name, such as the one that ecdf returns.
func anonymous(signature string, run func(*call) Value) *Builtin {
	name, params, _ := strings.Cut(strings.TrimSuffix(signature, ")"), "(")
	b := &Builtin{Name: name, run: run}
	for param := range strings.SplitSeq(params, ", ") {
		param, text, _ := strings.Cut(param, " = ")
		b.Params, b.Defaults, b.defaults = append(b.Params, param), append(b.Defaults, text), append(b.defaults, literal(text))
	}
	return b
}

func literal(text string) Value {
	switch {
	case text == "":
		return nil
	case text == "TRUE" || text == "FALSE":
		return Bool(text == "TRUE")
	case text[0] == '"':
		return String(text[1 : len(text)-1])
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil {
		return Scalar(x)
	}
	return nil
}

// call is one use of a built-in function. Its methods read an argument by the name of its parameter.
type call struct {
	*Machine
	builtin *Builtin
	values  []Value
	dots    []Arg
}

func (m *Machine) applyBuiltin(b *Builtin, args []Arg) Value {
	if b.Elementwise != nil && len(args) == 1 && args[0].Name == "" {
		return m.each(numeric(args[0].Value, b.Name), b.Elementwise)
	}
	if b.direct != nil {
		return b.direct(m, args)
	}
	if b.run == nil {
		panic(typeError("%s must be called by its own name.", b.Name).Hinting("Wrap the call in a function of your own."))
	}
	values, dots := arrange(b.Name, b.Params, args)
	return b.run(&call{m, b, values, dots})
}

// has reports whether the argument was given, and is not NULL.
func (c *call) has(param string) bool {
	value := c.values[slices.Index(c.builtin.Params, param)]
	return value != nil && value != Null{}
}

func (c *call) value(param string) Value {
	i := slices.Index(c.builtin.Params, param)
	if c.values[i] != nil {
		return c.values[i]
	}
	if c.builtin.defaults[i] == nil {
		panic(c.misuse(fault.Name, "%s needs its argument %s.", c.builtin.Name, param))
	}
	return c.builtin.defaults[i]
}

func (c *call) misuse(code fault.Code, format string, args ...any) *fault.Error {
	return fault.New(code, format, args...).Hinting("It is called as %s.", c.builtin.Signature())
}

// wrong reports an argument that is not what it must be.
func (c *call) wrong(param, must string) *fault.Error {
	value := c.value(param)
	code, found := fault.Type, value.Describe()
	if a, ok := value.(*Array); ok && len(a.Data) == 1 {
		code, found = fault.Value, show(a.Data[0])
	} else if text, ok := value.(String); ok {
		code, found = fault.Value, `"`+string(text)+`"`
	}
	return c.misuse(code, "In %s, %s must be %s, but it is %s.", c.builtin.Name, param, must, found)
}

func show(x float64) string { return strings.TrimPrefix(strconv.FormatFloat(x, 'g', 15, 64), "+") }

func numeric(value Value, user string) *Array {
	switch v := value.(type) {
	case *Array:
		return v
	case Null:
		return Vector(nil)
	}
	e := typeError("%s needs numbers, but it is given %s.", user, value.Describe())
	switch v := value.(type) {
	case *Builtin:
		panic(e.Hinting("%s is a built-in function. Call it with brackets, or define a variable of that name first.", v.Name))
	case *List:
		panic(e.Hinting("Take one element with $ or [[ ]], or join them all with unlist."))
	case *Distribution:
		panic(e.Hinting("Put a distribution after ~, or use its d, p, q or r function."))
	}
	panic(e.Hinting("Give it a number, a vector or a matrix."))
}

func (c *call) array(param string) *Array {
	a := numeric(c.value(param), c.builtin.Name)
	if !c.builtin.borrows {
		c.spend(float64(len(a.Data) / elementsPerStep))
	}
	return a
}

func (c *call) data(param string) []float64 { return c.array(param).Data }

func (c *call) number(param string) float64 {
	a, ok := c.value(param).(*Array)
	if !ok || len(a.Data) != 1 || math.IsNaN(a.Data[0]) {
		panic(c.wrong(param, "one number"))
	}
	return a.Data[0]
}

func (c *call) flag(param string) bool { return c.number(param) != 0 }

// count reads a size, which R rounds down.
func (c *call) count(param string) int {
	x := c.number(param)
	if x < 0 {
		panic(c.wrong(param, "0 or more"))
	}
	checkLength(x)
	return int(x)
}

func (c *call) countOr(param string, otherwise int) int {
	if c.has(param) {
		return c.count(param)
	}
	return otherwise
}

// choice reads a word that must start one of the options.
func (c *call) choice(param string, options ...string) string {
	if text, ok := c.value(param).(String); ok && text != "" {
		for _, option := range options {
			if strings.HasPrefix(option, string(text)) {
				return option
			}
		}
	}
	panic(c.wrong(param, `one of "`+strings.Join(options, `", "`)+`"`))
}

// function reads a function, or the quoted name of a built-in one.
func (c *call) function(param string) Value {
	value := c.value(param)
	if name, ok := value.(String); ok && Lookup(string(name)) != nil {
		return Lookup(string(name))
	}
	if !callable(value) {
		panic(c.wrong(param, "a function"))
	}
	return value
}

// table reads a matrix; a vector counts as one column.
func (c *call) table(param string) *Array { return asMatrix(c.array(param)) }

func asMatrix(a *Array) *Array {
	if a.IsMatrix() {
		return a
	}
	return &Array{Data: a.Data, Rows: len(a.Data), Cols: 1, Logical: a.Logical}
}

func (c *call) trueMatrix(param string) *Array {
	a := c.array(param)
	if !a.IsMatrix() {
		panic(c.wrong(param, "a matrix"))
	}
	return a
}
