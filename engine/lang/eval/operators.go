package eval

import (
	"math"

	"montelab/internal/engine/lang/syntax"
)

func init() {
	for _, op := range []string{"+", "-", "*", "/", "^", "%%", "%/%", "<", "<=", ">", ">=", "==", "!=", "&", "|", ":", "%*%", "%in%", "%o%"} {
		group(operators).define(op+"(e1, e2)", "", func(c *call) Value {
			if c.values[1] == nil && (op == "-" || op == "+") {
				return c.unary(op, c.value("e1"))
			}
			return c.binary(op, c.value("e1"), c.value("e2"))
		})
	}
	group(operators).define("!(x)", "", func(c *call) Value { return c.unary("!", c.value("x")) })
	for _, op := range []string{"[", "[["} {
		group(operators).define(op+"(x, ...)", "", func(c *call) Value { return c.index(c.value("x"), c.dots, op == "[[") })
	}
}

func logical(a *Array) *Array {
	a.Logical = true
	return a
}

func bit(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// known gives b as a number, or NA if x or y is missing.
func known(b bool, x, y float64) float64 {
	if math.IsNaN(x) || math.IsNaN(y) {
		return math.NaN()
	}
	return bit(b)
}

func (m *Machine) unary(op string, value Value) Value {
	x := numeric(value, op)
	switch op {
	case "-":
		return m.each(x, func(x float64) float64 { return -x })
	case "!":
		return logical(m.each(x, func(x float64) float64 { return known(x == 0, x, x) }))
	}
	return x.like(x.Data)
}

func (m *Machine) binary(op string, left, right Value) Value {
	if (op == "==" || op == "!=" || op == "%in%") && isText(left) && isText(right) {
		left, right = m.encode(words(left), words(right))
	}
	x, y := numeric(left, op), numeric(right, op)
	if f := arithmetic(op); f != nil {
		return m.pairwise(op, x, y, f)
	}
	if f := comparison(op); f != nil {
		return logical(m.pairwise(op, x, y, f))
	}
	switch op {
	case ":":
		return m.colon(x, y)
	case "%*%":
		return m.product(x, y)
	case "%in%":
		places := m.match(x.Data, y.Data)
		return logical(m.each(places, func(place float64) float64 { return bit(place > 0) }))
	case "%o%":
		return m.product(Matrix(x.Data, len(x.Data), 1), Matrix(y.Data, 1, len(y.Data)))
	}
	panic(UnknownFunction(&syntax.Name{Pos: m.at, Name: op}, nil))
}

// isText recognises a word, or a list of them such as c("H", "T").
func isText(value Value) bool {
	if list, ok := value.(*List); ok && len(list.Values) > 0 {
		value = list.Values[0]
	}
	_, ok := value.(String)
	return ok
}

// encode numbers the words of two lists, so that equal words get equal numbers.
func (m *Machine) encode(x, y []string) (Value, Value) {
	m.spend(float64(len(x) + len(y)))
	codes := map[string]float64{}
	numbered := func(words []string) Value {
		return m.generate(len(words), func(i int) float64 {
			if codes[words[i]] == 0 {
				codes[words[i]] = float64(len(codes) + 1)
			}
			return codes[words[i]]
		})
	}
	return numbered(x), numbered(y)
}

func arithmetic(op string) func(x, y float64) float64 {
	switch op {
	case "+":
		return func(x, y float64) float64 { return x + y }
	case "-":
		return func(x, y float64) float64 { return x - y }
	case "*":
		return func(x, y float64) float64 { return x * y }
	case "/":
		return func(x, y float64) float64 { return x / y }
	case "^":
		return power
	case "%%":
		return Modulo
	case "%/%":
		return Quotient
	}
	return nil
}

func comparison(op string) func(x, y float64) float64 {
	switch op {
	case "<":
		return func(x, y float64) float64 { return known(x < y, x, y) }
	case "<=":
		return func(x, y float64) float64 { return known(x <= y, x, y) }
	case ">":
		return func(x, y float64) float64 { return known(x > y, x, y) }
	case ">=":
		return func(x, y float64) float64 { return known(x >= y, x, y) }
	case "==":
		return func(x, y float64) float64 { return known(x == y, x, y) }
	case "!=":
		return func(x, y float64) float64 { return known(x != y, x, y) }
	case "&":
		return and
	case "|":
		return or
	}
	return nil
}

func and(x, y float64) float64 {
	if x == 0 || y == 0 {
		return 0
	}
	return known(true, x, y)
}

func or(x, y float64) float64 {
	if math.Abs(x) > 0 || math.Abs(y) > 0 {
		return 1
	}
	return known(false, x, y)
}

func power(x, y float64) float64 {
	if y == 2 {
		return x * x
	}
	return math.Pow(x, y)
}

// Modulo is R's x %% y, which has the sign of y.
func Modulo(x, y float64) float64 {
	if math.Abs(x) < 0x1p53 && y >= 1 && y < 0x1p53 && x == math.Floor(x) && y == math.Floor(y) {
		n := int64(y)
		return float64((int64(x)%n + n) % n)
	}
	rest := math.Mod(x, y)
	if rest != 0 && (rest < 0) != (y < 0) {
		return rest + y
	}
	return rest
}

// Quotient is R's x %/% y, so that x is y * Quotient + Modulo.
func Quotient(x, y float64) float64 {
	q := x / y
	if !(math.Abs(q) < 0x1p53) {
		return q
	}
	if math.IsInf(y, 0) {
		return -bit(x != 0 && (x < 0) != (y < 0))
	}
	return math.Round((x - Modulo(x, y)) / y)
}

func (m *Machine) colon(from, to *Array) *Array {
	if len(from.Data) != 1 || len(to.Data) != 1 {
		panic(typeError("A range needs one number at each end, but it is given %s and %s.", from.Describe(), to.Describe()).
			Hinting("For the positions of a vector x, write 1:length(x)."))
	}
	first, last := from.Data[0], to.Data[0]
	if math.IsNaN(last - first) {
		panic(valueError("A range cannot run from %s to %s.", show(first), show(last)).Hinting("Both ends must be finite numbers."))
	}
	n, step := math.Floor(math.Abs(last-first)+1+0x1p-23), math.Copysign(1, last-first)
	checkLength(n)
	return m.generate(int(n), func(i int) float64 { return first + step*float64(i) })
}

func (m *Machine) each(x *Array, f func(float64) float64) *Array {
	return m.generate(len(x.Data), func(i int) float64 { return f(x.Data[i]) }).shapedAs(x)
}

func (a *Array) shapedAs(shape *Array) *Array {
	a.Rows, a.Cols, a.Names = shape.Rows, shape.Cols, shape.Names
	return a
}

// at gives element i, or the only element.
func (a *Array) at(i int) float64 {
	if len(a.Data) == 1 {
		return a.Data[0]
	}
	return a.Data[i]
}

func (m *Machine) pairwise(user string, x, y *Array, f func(x, y float64) float64) *Array {
	shape := commonShape(user, x, y)
	if len(shape.Data) == 1 {
		return Scalar(f(x.Data[0], y.Data[0])).shapedAs(shape)
	}
	data := m.floats(len(shape.Data))
	for i := range data {
		data[i] = f(x.at(i), y.at(i))
	}
	return shape.like(data)
}

// commonShape gives the operand whose shape the result of an elementwise operation has.
func commonShape(user string, x, y *Array) *Array {
	switch sameLength := len(x.Data) == len(y.Data); {
	case !sameLength && len(y.Data) == 1:
		return x
	case !sameLength && len(x.Data) == 1:
		return y
	case sameLength && !x.IsMatrix() && (y.IsMatrix() || x.Names == nil):
		return y
	case sameLength && (!y.IsMatrix() || x.Rows == y.Rows):
		return x
	}
	e := typeError("The lengths do not match: %s is given %s and %s.", user, x.Describe(), y.Describe())
	if x.IsMatrix() != y.IsMatrix() {
		panic(e.Hinting(`For a matrix product, write %%*%%. To combine each row of A with an element of v, write sweep(A, 1, v, "*").`))
	}
	panic(e.Hinting("Shapes must be equal unless one has length 1. To repeat the shorter, use rep."))
}

// match gives the first position of each x in table, from 1, or NA.
func (m *Machine) match(x, table []float64) *Array {
	m.spend(float64(len(x) + len(table)))
	first := make(map[uint64]int, len(table))
	for i := len(table) - 1; i >= 0; i-- {
		first[identity(table[i])] = i + 1
	}
	return m.generate(len(x), func(i int) float64 {
		if place := first[identity(x[i])]; place > 0 {
			return float64(place)
		}
		return math.NaN()
	})
}

// identity is a key under which both zeros are one value, and so are all NaNs.
func identity(x float64) uint64 {
	switch {
	case x == 0:
		return 0
	case math.IsNaN(x):
		return math.MaxUint64
	}
	return math.Float64bits(x)
}

// product is x %*% y. As in R, a vector is a row or a column, whichever fits.
func (m *Machine) product(left, right *Array) *Array {
	x, y := asMatrix(left), asMatrix(right)
	if !left.IsMatrix() && len(left.Data) == y.Rows {
		x = Matrix(left.Data, 1, len(left.Data))
	}
	if !right.IsMatrix() && x.Cols != y.Rows {
		y = Matrix(right.Data, 1, len(right.Data))
	}
	if x.Cols != y.Rows {
		panic(typeError("%%*%% cannot multiply %s by %s.", left.Describe(), right.Describe()).
			Hinting("The first needs as many columns as the second has rows; t(...) transposes."))
	}
	out := m.matrix(x.Rows, y.Cols)
	m.spend(float64(len(out.Data)) * float64(x.Cols) / (4 * elementsPerStep))
	for j := range y.Cols {
		column := out.column(j)
		for k, weight := range y.column(j) {
			for i, value := range x.column(k) {
				column[i] += value * weight
			}
		}
	}
	return out
}

func (a *Array) column(j int) []float64 { return a.Data[j*a.Rows : (j+1)*a.Rows] }
