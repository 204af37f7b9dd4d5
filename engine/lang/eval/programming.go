package eval

import (
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

func init() {
	programming.define("lapply(X, FUN, ...)", "Applies a function to each element, and gives a list.", func(c *call) Value { return c.mapped(c.dots) })
	programming.define("sapply(X, FUN, ..., simplify = TRUE)", "Applies a function to each element, and gives a vector or a column for each.", func(c *call) Value {
		return c.simplified(c.mapped(c.dots), c.flag("simplify"))
	})
	programming.define("vapply(X, FUN, FUN.VALUE, ...)", "The same as sapply.", func(c *call) Value { return c.simplified(c.mapped(c.dots), true) })
	programming.define("mapply(FUN, ..., MoreArgs = NULL)", "Applies a function to the elements of several vectors in step.", func(c *call) Value {
		var more []Arg
		if c.has("MoreArgs") {
			more = c.spread(c.value("MoreArgs"))
		}
		return c.simplified(c.inStep(c.function("FUN"), c.dots, more), true)
	})
	programming.define("Map(f, ...)", "As mapply, but gives a list.", func(c *call) Value { return c.inStep(c.function("f"), c.dots, nil) })
	programming.define("Vectorize(FUN)", "Turns a function of numbers into one of vectors.", func(c *call) Value {
		f := c.function("FUN")
		return anonymous("Vectorize(...)", func(c *call) Value { return c.simplified(c.inStep(f, c.dots, nil), true) })
	})
	programming.define("replicate(n, expr, simplify = TRUE)", "Evaluates an expression n times.", nil).form = replicate
	programming.define("apply(X, MARGIN, FUN, ...)", "Applies a function to each row (MARGIN 1) or column (2) of a matrix.", applyOver)
	programming.define("tapply(X, INDEX, FUN, ...)", "Applies a function to each group of X, in the order of the values of INDEX.", func(c *call) Value {
		groups := c.split(c.array("X"), c.array("INDEX"))
		return c.simplified(c.inStep(c.function("FUN"), []Arg{{Value: groups}}, c.dots), true)
	})
	programming.define("split(x, f)", "A list with the elements of x for each value of f.", func(c *call) Value { return c.split(c.array("x"), c.array("f")) })
	programming.define("Reduce(f, x, init, right = FALSE, accumulate = FALSE)", "Combines the elements one after another.", reduce)
	programming.define("Filter(f, x)", "The elements for which a function is true.", func(c *call) Value {
		x := c.value("x")
		return c.index(x, []Arg{{Value: c.simplified(c.inStep(c.function("f"), []Arg{{Value: x}}, nil), true)}}, false)
	})
	programming.define("do.call(what, args)", "Calls a function with a list of arguments.", func(c *call) Value {
		return c.apply("The function", c.function("what"), c.spread(c.value("args")))
	})
	programming.define("switch(EXPR, ...)", "Picks one alternative, by number or by name.", nil).form = choose
	programming.define("missing(x)", "Whether a function's argument was left out.", nil).form = func(_ *Machine, n *syntax.Call, env *Env) Value {
		if len(n.Args) == 1 {
			if name, ok := n.Args[0].Value.(*syntax.Name); ok {
				_, left := env.peek(name.Name).(*absent)
				return Bool(left)
			}
		}
		panic(typeError("missing takes the name of one parameter.").Hinting("Write it as in missing(x)."))
	}
	defineChecks()
}

func defineChecks() {
	for _, name := range []string{"identity", "invisible", "print"} {
		programming.define(name+"(x, ...)", "Gives x back; nothing is printed.", func(c *call) Value { return c.value("x") })
	}
	programming.define("cat(...)", "Does nothing, so that pasted R code runs.", func(*call) Value { return Null{} })
	programming.define("stop(...)", "Ends with an error message.", func(c *call) Value {
		var text strings.Builder
		for _, arg := range c.dots {
			if word, ok := arg.Value.(String); ok {
				text.WriteString(string(word))
			} else if a, ok := arg.Value.(*Array); ok && len(a.Data) == 1 {
				text.WriteString(show(a.Data[0]))
			}
		}
		panic(valueError("Stopped: %s", text.String()).Hinting("The text itself calls stop here."))
	})
	programming.define("stopifnot(...)", "Ends with an error unless every condition holds.", func(c *call) Value {
		for i, arg := range c.dots {
			if fold(numeric(arg.Value, "stopifnot").Data, 1, and) != 1 {
				panic(valueError("Condition %d of stopifnot does not hold.", i+1))
			}
		}
		return Null{}
	})
	for _, f := range []struct {
		name, help string
		holds      func(Value, *Array) bool
	}{
		{"is.null", "Whether x is NULL.", func(v Value, _ *Array) bool { return v == Null{} }},
		{"is.function", "Whether x is a function.", func(v Value, _ *Array) bool { return callable(v) }},
		{"is.numeric", "Whether x holds numbers.", func(_ Value, a *Array) bool { return a != nil && !a.Logical }},
		{"is.logical", "Whether x holds TRUE and FALSE.", func(_ Value, a *Array) bool { return a != nil && a.Logical }},
		{"is.matrix", "Whether x is a matrix.", func(_ Value, a *Array) bool { return a != nil && a.IsMatrix() }},
		{"isTRUE", "Whether x is one TRUE.", func(_ Value, a *Array) bool { return a != nil && a.Logical && slices.Equal(a.Data, yes.Data) }},
		{"isFALSE", "Whether x is one FALSE.", func(_ Value, a *Array) bool { return a != nil && a.Logical && slices.Equal(a.Data, no.Data) }},
	} {
		programming.define(f.name+"(x)", f.help, func(c *call) Value {
			a, _ := c.value("x").(*Array)
			return Bool(f.holds(c.value("x"), a))
		})
	}
	programming.define("identical(x, y)", "Whether two vectors or matrices are exactly the same.", func(c *call) Value {
		x, y := c.array("x"), c.array("y")
		return Bool(x.Rows == y.Rows && x.Logical == y.Logical && slices.Equal(x.Names, y.Names) &&
			slices.EqualFunc(x.Data, y.Data, func(p, q float64) bool { return identity(p) == identity(q) }))
	})
	programming.define("all.equal(target, current, tolerance = 1.5e-8)", "Whether two vectors agree up to rounding.", func(c *call) Value {
		x, y := c.data("target"), c.data("current")
		if len(x) != len(y) {
			return no
		}
		var gap, size, count float64
		for i := range x {
			if identity(x[i]) != identity(y[i]) {
				gap, size, count = gap+math.Abs(x[i]-y[i]), size+math.Abs(x[i]), count+1
			}
		}
		tolerance := c.number("tolerance")
		if size <= tolerance*count {
			size = count
		}
		return Bool(elementary.Finite(gap) && gap <= tolerance*size)
	})
}

// collect makes a list of n results, within the limit on size.
func (m *Machine) collect(n int, result func(i int) Value) *List {
	m.spend(4 * float64(n))
	list, held := &List{Values: make([]Value, n)}, 0.0
	for i := range list.Values {
		list.Values[i] = result(i)
		held += float64(length(list.Values[i]))
		checkLength(held)
	}
	return list
}

func (c *call) mapped(extra []Arg) *List {
	x, f := c.value("X"), c.function("FUN")
	list := c.collect(length(x), func(i int) Value { return c.invoke(f, extra, element(x, i)) })
	list.Names = namesOf(x)
	return list
}

func (m *Machine) inStep(f Value, sources, extra []Arg) *List {
	n := 1
	for _, source := range sources {
		if size := length(source.Value); n == 1 {
			n = size
		} else if size != 1 && size != n {
			panic(typeError("The lengths do not match: one argument has %d elements and another %d.", n, size).
				Hinting("Lengths must be equal unless one is 1."))
		}
	}
	return m.collect(n, func(i int) Value {
		args := make([]Arg, len(sources))
		for k, source := range sources {
			args[k] = Arg{source.Name, element(source.Value, min(i, length(source.Value)-1))}
		}
		return m.apply("The function", f, append(args, extra...))
	})
}

// simplified turns a list of numbers into a vector, and one of equally long vectors into their columns.
func (m *Machine) simplified(list *List, wanted bool) Value {
	if !wanted || len(list.Values) == 0 {
		return list
	}
	rows, allLogical := length(list.Values[0]), true
	for _, value := range list.Values {
		a, ok := value.(*Array)
		if !ok || len(a.Data) != rows || rows == 0 {
			return list
		}
		allLogical = allLogical && a.Logical
	}
	out := m.matrix(rows, len(list.Values))
	for j, value := range list.Values {
		copy(out.column(j), numeric(value, "").Data)
	}
	if out.Names, out.Logical = list.Names, allLogical; rows == 1 {
		out.Rows, out.Cols = 0, 0
	}
	return out
}

func replicate(m *Machine, n *syntax.Call, env *Env) Value {
	args := make([]Arg, len(n.Args))
	for i, arg := range n.Args {
		args[i] = Arg{arg.Name, &absent{fallback: arg.Value}}
	}
	c := &call{Machine: m, builtin: Lookup("replicate")}
	c.values, _ = arrange("replicate", c.builtin.Params, args)
	body := c.value("expr").(*absent).fallback
	for i, value := range c.values {
		if given, ok := value.(*absent); ok && c.builtin.Params[i] != "expr" {
			c.values[i] = m.operand(given.fallback, env)
		}
	}
	m.at = n.Pos
	round := &Closure{&syntax.Function{Pos: n.Pos, Body: body}, env}
	return m.simplified(m.collect(c.count("n"), func(int) Value { return m.apply("replicate", round, nil) }), c.flag("simplify"))
}

func (c *call) margin() int {
	margin := c.number("MARGIN")
	if margin != 1 && margin != 2 {
		panic(c.wrong("MARGIN", "1 for rows or 2 for columns"))
	}
	return int(margin)
}

func applyOver(c *call) Value {
	x, f := c.trueMatrix("X"), c.function("FUN")
	if slices.Equal(c.data("MARGIN"), []float64{1, 2}) {
		cells := c.collect(len(x.Data), func(i int) Value { return c.invoke(f, c.dots, element(x, i)) })
		return c.invoke(Lookup("matrix"), nil, c.simplified(cells, true), whole(x.Rows), whole(x.Cols))
	}
	names, inner := x.Names, []string(nil)
	if c.margin() == 1 {
		x, names, inner = c.transpose(x), nil, names
	}
	list := c.collect(x.Cols, func(j int) Value {
		return c.invoke(f, c.dots, &Array{Data: x.column(j), Logical: x.Logical, Names: inner})
	})
	list.Names = names
	return c.simplified(list, true)
}

func (m *Machine) split(x, by *Array) *List {
	if len(x.Data) != len(by.Data) {
		panic(typeError("The lengths do not match: there are %d values and %d group labels.", len(x.Data), len(by.Data)))
	}
	groups := &List{Names: []string{}}
	var current *Array
	last := math.NaN()
	for _, i := range m.order(false, by.Data)[:len(withoutMissing(by.Data))] {
		if by.Data[i] != last {
			current, last = &Array{Logical: x.Logical}, by.Data[i]
			groups.Values, groups.Names = append(groups.Values, current), append(groups.Names, show(last))
		}
		current.Data = append(current.Data, x.Data[i])
	}
	return groups
}

func reduce(c *call) Value {
	f, items, right := c.function("f"), listOf(c.spread(c.value("x"))).Values, c.flag("right")
	if right {
		slices.Reverse(items)
	}
	if c.has("init") {
		items = append([]Value{c.value("init")}, items...)
	}
	total, accumulate := Value(Null{}), c.flag("accumulate")
	totals := c.collect(len(items), func(i int) Value {
		switch {
		case i == 0:
			total = items[0]
		case right:
			total = c.invoke(f, nil, items[i], total)
		default:
			total = c.invoke(f, nil, total, items[i])
		}
		if accumulate {
			return total
		}
		return Null{}
	})
	if !accumulate {
		return total
	}
	if right {
		slices.Reverse(totals.Values)
	}
	return c.simplified(totals, length(total) == 1)
}

// choose is switch. A named alternative with no value falls through to the next.
func choose(m *Machine, n *syntax.Call, env *Env) Value {
	if len(n.Args) == 0 || n.Args[0].Value == nil {
		panic(fault.New(fault.Name, "switch needs a value to choose by.").Hinting("Write it as in switch(k, 10, 20, 30)."))
	}
	key, options := m.operand(n.Args[0].Value, env), n.Args[1:]
	chosen := -1
	if word, ok := key.(String); ok {
		if chosen = slices.IndexFunc(options, func(arg syntax.Arg) bool { return arg.Name == string(word) }); chosen < 0 {
			chosen = slices.IndexFunc(options, func(arg syntax.Arg) bool { return arg.Name == "" })
		}
	} else if k := singleTest(key, n.Args[0].Value); k >= 1 && k < float64(len(options)+1) {
		chosen = int(k) - 1
	}
	for ; chosen >= 0 && chosen < len(options); chosen++ {
		if options[chosen].Value != nil {
			return m.eval(options[chosen].Value, env)
		}
	}
	return Null{}
}
