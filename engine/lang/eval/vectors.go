package eval

import (
	"math"
	"slices"
)

func init() {
	vectors.define("c(...)", "Joins its arguments into one vector.", func(c *call) Value { return c.combine(c.dots) })
	vectors.define("numeric(length = 0)", "A vector of zeros.", func(c *call) Value { return Vector(c.floats(c.count("length"))) })
	vectors.define("integer(length = 0)", "The same as numeric.", Lookup("numeric").run)
	vectors.define("double(length = 0)", "The same as numeric.", Lookup("numeric").run)
	vectors.define("logical(length = 0)", "A vector of FALSE.", func(c *call) Value { return logical(Vector(c.floats(c.count("length")))) })
	vectors.define(`vector(mode = "logical", length = 0)`, "An empty vector or list of a given length.", func(c *call) Value {
		mode, n := c.choice("mode", "logical", "numeric", "double", "integer", "list"), c.count("length")
		if mode == "list" {
			c.spend(float64(n))
			return &List{Values: slices.Repeat([]Value{Null{}}, n)}
		}
		return &Array{Data: c.floats(n), Logical: mode == "logical"}
	})
	vectors.define("length(x)", "The number of elements.", func(c *call) Value { return whole(length(c.value("x"))) }).borrows = true
	vectors.define("seq(from = 1, to = 1, by, length.out, along.with)", "Evenly spaced numbers.", seq)
	vectors.define("seq_len(length.out)", "1, 2, ..., up to a length that may be 0.", func(c *call) Value { return c.upTo(c.count("length.out")) })
	vectors.define("seq_along(along.with)", "The positions of a vector.", func(c *call) Value { return c.upTo(length(c.value("along.with"))) })
	vectors.define("rep(x, times = 1, length.out, each = 1)", "Repeats a vector, or each of its elements.", rep)
	vectors.define("rep_len(x, length.out)", "Repeats a vector up to a length.", func(c *call) Value {
		return c.pick(c.value("x"), c.cycle(length(c.value("x")), 1, c.count("length.out")))
	})
	vectors.define("rev(x)", "The elements in reverse order.", func(c *call) Value {
		places := c.span(0, length(c.value("x")))
		slices.Reverse(places)
		return c.pick(c.value("x"), places)
	})
	vectors.define("head(x, n = 6)", "The first n elements or rows; all but the last -n if n is negative.", func(c *call) Value { return c.end(false) })
	vectors.define("tail(x, n = 6)", "The last n elements or rows; all but the first -n if n is negative.", func(c *call) Value { return c.end(true) })
	vectors.define("append(x, values, after = length(x))", "Inserts values into a vector.", func(c *call) Value {
		x := c.value("x")
		after := min(c.countOr("after", length(x)), length(x))
		return c.combine([]Arg{{Value: c.pick(x, c.span(0, after))}, {Value: c.value("values")}, {Value: c.pick(x, c.span(after, length(x)))}})
	})
	vectors.define("replace(x, list, values)", "A copy of x with x[list] set to values.", func(c *call) Value {
		return disown(c.replace(c.value("x"), []Arg{{Value: c.value("list")}}, false, c.value("values")))
	})
	vectors.define("diff(x, lag = 1, differences = 1)", "The differences between neighbours.", diff)
	for _, f := range []struct {
		name, help string
		step       func(x, y float64) float64
	}{
		{"cumprod", "Running products.", arithmetic("*")},
		{"cummax", "Running maxima.", func(x, y float64) float64 { return max(x, y) }},
		{"cummin", "Running minima.", func(x, y float64) float64 { return min(x, y) }},
	} {
		vectors.define(f.name+"(x)", f.help, func(c *call) Value {
			out := c.clone(c.data("x"))
			for i := 1; i < len(out); i++ {
				out[i] = f.step(out[i-1], out[i])
			}
			return Vector(out)
		})
	}
	vectors.define("cumsum(x)", "Running sums.", func(c *call) Value {
		x, total := c.data("x"), accumulator{}
		return c.generate(len(x), func(i int) float64 { return total.add(x[i]).value() })
	})
	defineConversions()
}

func defineConversions() {
	vectors.define("as.numeric(x)", "A plain vector of numbers.", func(c *call) Value { return Vector(c.flatten(c.value("x"), 0).Data) })
	vectors.define("as.double(x)", "The same as as.numeric.", Lookup("as.numeric").run)
	vectors.define("as.vector(x)", "The elements, without shape or names.", func(c *call) Value {
		return &Array{Data: c.data("x"), Logical: c.array("x").Logical}
	})
	vectors.define("as.integer(x)", "A plain vector, rounded towards 0.", func(c *call) Value { return c.each(Vector(c.data("x")), math.Trunc) })
	vectors.define("as.logical(x)", "TRUE where a number is not 0.", func(c *call) Value {
		return logical(c.each(Vector(c.data("x")), func(x float64) float64 { return known(x != 0, x, x) }))
	})
	vectors.define("unname(obj)", "The same value without names.", func(c *call) Value {
		if a, ok := c.value("obj").(*Array); ok && a.IsMatrix() {
			return c.setAttribute("colnames", a, Null{})
		}
		return c.setAttribute("names", c.value("obj"), Null{})
	})
	vectors.define("setNames(object, nm)", "The same vector with names.", func(c *call) Value {
		return c.setAttribute("names", c.value("object"), c.value("nm"))
	})
	vectors.define("names(x)", "The names of the elements.", func(c *call) Value { return wordList(namesOf(c.value("x"))) })
	vectors.define("list(...)", "Holds values of any kind, read with $ or [[ ]].", func(c *call) Value { return listOf(c.dots) })
	vectors.define("as.list(x)", "A list of the elements.", func(c *call) Value { return listOf(c.spread(c.value("x"))) })
	vectors.define("unlist(x, use.names = TRUE)", "Joins the elements of a list into one vector.", func(c *call) Value { return c.flatten(c.value("x"), 0) })
}

func whole(n int) *Array { return Scalar(float64(n)) }

func wordList(names []string) Value {
	if names == nil {
		return Null{}
	}
	list := &List{}
	for _, name := range names {
		list.Values = append(list.Values, String(name))
	}
	return list
}

func (m *Machine) upTo(n int) *Array {
	return m.generate(n, func(i int) float64 { return float64(i + 1) })
}

// span lists from, ..., to - 1.
func (m *Machine) span(from, to int) []int {
	m.spend(float64((to - from) / elementsPerStep))
	places := make([]int, to-from)
	for i := range places {
		places[i] = from + i
	}
	return places
}

// fromOne turns places into the language's positions.
func (m *Machine) fromOne(places []int) *Array {
	return m.generate(len(places), func(i int) float64 { return float64(places[i] + 1) })
}

func (m *Machine) flatten(value Value, depth int) *Array {
	list, ok := value.(*List)
	if !ok || depth > 100 {
		return numeric(value, "unlist")
	}
	args, total := m.spread(list), 0.0
	for i := range args {
		args[i].Value = m.flatten(args[i].Value, depth+1)
		total += float64(length(args[i].Value))
		checkLength(total)
	}
	return numeric(m.combine(args), "unlist")
}

// combine is R's c. Anything but numbers makes the result a list.
func (m *Machine) combine(args []Arg) Value {
	total, named, allLogical, allNull, isList := 0.0, false, true, true, false
	for _, arg := range args {
		total += float64(length(arg.Value))
		named = named || arg.Name != "" || namesOf(arg.Value) != nil
		if a, ok := arg.Value.(*Array); ok {
			allLogical, allNull = allLogical && a.Logical, false
		} else if arg.Value != (Null{}) {
			isList = true
		}
	}
	checkLength(total)
	var names []string
	if named {
		m.spend(total)
		names = combinedNames(args)
	}
	if isList {
		list := &List{Names: names}
		for _, arg := range args {
			list.Values = append(list.Values, listOf(m.spread(arg.Value)).Values...)
		}
		return list
	}
	if allNull {
		return Null{}
	}
	data := m.floats(int(total))[:0]
	for _, arg := range args {
		data = append(data, numeric(arg.Value, "c").Data...)
	}
	return &Array{Data: data, Names: names, Logical: allLogical}
}

func combinedNames(args []Arg) []string {
	var names []string
	for _, arg := range args {
		own := padded(namesOf(arg.Value), length(arg.Value))
		for i := range own {
			if len(own) == 1 && arg.Name != "" {
				own[i] = arg.Name
			} else if arg.Name != "" {
				own[i] = arg.Name + show(float64(i+1))
			}
		}
		names = append(names, own...)
	}
	return names
}

func seq(c *call) Value {
	sized := c.has("length.out") || c.has("along.with")
	switch {
	case sized:
		return sizedSeq(c)
	case c.has("from") && !c.has("to") && !c.has("by"):
		if length(c.value("from")) != 1 {
			return c.upTo(length(c.value("from")))
		}
		return c.colon(Scalar(1), c.array("from"))
	case !c.has("by"):
		return c.colon(c.array("from"), c.array("to"))
	}
	from, to, by := c.number("from"), c.number("to"), c.number("by")
	if from == to {
		return Scalar(from)
	}
	steps := math.Floor((to-from)/by + 1e-10)
	if !(steps >= 0) || by == 0 {
		panic(c.wrong("by", "a step from "+show(from)+" towards "+show(to)))
	}
	checkLength(steps + 1)
	return c.generate(int(steps)+1, func(i int) float64 {
		return min(max(from+float64(i)*by, min(from, to)), max(from, to))
	})
}

func sizedSeq(c *call) Value {
	var n int
	if c.has("along.with") {
		n = length(c.value("along.with"))
	} else if n = c.count("length.out"); float64(n) < c.number("length.out") {
		n++
	}
	from, to, by := c.number("from"), c.number("to"), 1.0
	bothEnds := c.has("from") && c.has("to")
	switch {
	case bothEnds && c.has("by"):
		panic(typeError("seq is given too many arguments.").Hinting("Give three of from, to, by and length.out."))
	case bothEnds:
		by = (to - from) / float64(max(n-1, 1))
	case c.has("by"):
		by = c.number("by")
	}
	if c.has("to") && !c.has("from") {
		from = to - float64(n-1)*by
	}
	return c.generate(n, func(i int) float64 {
		if c.has("to") && i == n-1 && i > 0 {
			return to
		}
		return from + float64(i)*by
	})
}

// cycle gives n places that go round size elements, staying on each for a while.
func (m *Machine) cycle(size, each, n int) []int {
	if n > 0 && (size == 0 || each == 0) {
		panic(valueError("There is nothing to repeat.").Hinting("Give at least one value."))
	}
	places := m.span(0, n)
	for i := range places {
		places[i] = i / each % size
	}
	return places
}

func rep(c *call) Value {
	x, each, times := c.value("x"), c.count("each"), c.data("times")
	if _, isText := x.(String); isText {
		x = &List{Values: []Value{x}}
	}
	size := length(x)
	if c.has("length.out") {
		return c.pick(x, c.cycle(size, each, c.count("length.out")))
	}
	if len(times) == 1 {
		checkLength(float64(size) * float64(each) * float64(c.count("times")))
		return c.pick(x, c.cycle(size, each, size*each*c.count("times")))
	}
	if len(times) != size*each || slices.ContainsFunc(times, func(t float64) bool { return !(t >= 0) }) {
		panic(c.wrong("times", "one count, or a count for each element"))
	}
	checkLength(sum(times))
	var places []int
	for i, count := range times {
		for range int(count) {
			places = append(places, i/each)
		}
	}
	return c.pick(x, places)
}

func (c *call) end(last bool) Value {
	x := c.value("x")
	size := length(x)
	a, _ := x.(*Array)
	byRow := a != nil && a.IsMatrix()
	if byRow {
		size = a.Rows
	}
	n := int(min(math.Abs(c.number("n")), float64(size)))
	if c.number("n") < 0 {
		n = size - n
	}
	places := c.span(0, n)
	if last {
		places = c.span(size-n, size)
	}
	if byRow {
		return c.submatrix(a, []Arg{{Value: c.fromOne(places)}, {}}, false)
	}
	return c.pick(x, places)
}

func diff(c *call) Value {
	x, lag := c.table("x"), c.count("lag")
	if lag < 1 {
		panic(c.wrong("lag", "1 or more"))
	}
	for left := c.count("differences"); left > 0 && x.Rows > 0; left-- {
		next := c.matrix(max(0, x.Rows-lag), x.Cols)
		for j := range x.Cols {
			for i := range next.Rows {
				next.column(j)[i] = x.column(j)[i+lag] - x.column(j)[i]
			}
		}
		x = next
	}
	if c.array("x").IsMatrix() {
		return x
	}
	return Vector(x.Data)
}
