package lower

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
)

// grown gives x, lengthened with missing values if assigning at args needs that. Where a run-time loop would
// lengthen it pass by pass, the next attempt at compiling does so once, before the loop.
func (c *Compiler) grown(name string, x *Value, args []Arg) *Value {
	if x.dynamic() {
		return x
	}
	if len(args) == 1 && args[0].Value != nil {
		if word, is := args[0].Value.fixed.(eval.String); is && !x.isMatrix() && !slices.Contains(x.names, string(word)) {
			return c.withName(x, string(word))
		}
	}
	wanted := x.shape
	switch {
	case len(args) == 1 && !x.isMatrix():
		wanted = shape{n: max(x.n, c.furthest(args[0].Value, x.n, x.n == 0))}
	case len(args) == 2 && c.implicit[name] && (x.isMatrix() || x.n == 0):
		width := func(arg Arg, length int) int { return max(length, c.furthest(arg.Value, length, true)) }
		wanted = matrixShape(width(args[0], x.rows), width(args[1], x.cols))
	}
	if wanted.n <= x.n {
		if x.n <= 1 && !x.isMatrix() && !fixedArgs(args) && c.mayLengthen(x, args[0].Value) {
			c.Unroll(c.at, "The length of %s depends on values that are not known in advance.", name)
		}
		return x
	}
	first := slices.IndexFunc(c.rolled, func(loop *rolledLoop) bool { return loop.scope == c.scope })
	if first < 0 {
		return c.padded(x, wanted)
	}
	loop := c.rolled[first].node
	key := carried{loop, name}
	if s := c.symbolsOf(loop); s.breaks || s.returns || slices.Contains(s.entire, name) || c.notes.grown[key].n >= wanted.n {
		c.Unroll(c.at, "The length of %s changes from one pass of this loop to the next.", name)
	}
	c.notes.grown[key] = wanted
	if c.implicit[name] {
		c.notes.implicit[key] = true
	}
	panic(restart{})
}

// withName gives x with one more element, which has a name and no value yet.
func (c *Compiler) withName(x *Value, name string) *Value {
	layout := shape{n: x.n + 1, names: make([]string, x.n+1)}
	copy(layout.names, x.names)
	layout.names[x.n] = name
	return c.padded(x, layout)
}

// mayLengthen reports whether a run-time index could lie past the end of x.
func (c *Compiler) mayLengthen(x, index *Value) bool {
	if index == nil || !index.Numeric() || index.logical {
		return false
	}
	return !index.single() || c.first(index).reach() > float64(x.n)
}

// furthest is the largest position that an index is sure to reach, or 0 if that is not known.
func (c *Compiler) furthest(index *Value, length int, fresh bool) int {
	switch {
	case index == nil || !index.Numeric() || index.logical || index.n == 0:
		return 0
	case index.Fixed():
		most := slices.Max(index.numbers().Data)
		if !(most >= float64(length+1)) {
			return 0
		}
		c.Known(index, c.at, "An index")
		return int(min(most, maxCells+1))
	case !index.single():
		return 0
	}
	x := c.first(index)
	follows := func(loop *rolledLoop) bool { return loop.variable.Valid() && loop.variable == x.asLine().base }
	if !x.i.Valid() || !slices.ContainsFunc(c.rolled, follows) {
		return 0
	}
	lo, hi := x.i.Range()
	if c.Conditional() && !fresh && lo <= length {
		return 0
	}
	return hi
}

// growBefore lengthens the variables that an earlier attempt saw a loop lengthen.
func (c *Compiler) growBefore(head *junction) {
	for _, name := range head.names {
		key := carried{head.loop, name}
		wanted, grows := c.notes.grown[key]
		if !grows {
			continue
		}
		x := c.Get(name)
		if x == nil {
			x = null()
		}
		c.implicit[name] = c.implicit[name] || c.notes.implicit[key]
		if x = c.Numbers(x, c.at, "Indexing"); x.n < wanted.n {
			c.Set(name, c.padded(x, wanted))
		}
	}
}

// padded is x in the first rows and columns of a larger layout.
func (c *Compiler) padded(x *Value, layout shape) *Value {
	c.reserve(layout.n)
	layout.logical = x.logical || x.n == 0
	height, room := max(x.rows, 1), max(layout.rows, 1)
	if x.Fixed() {
		return c.Derive(func(in []eval.Value) eval.Value {
			data := slices.Repeat([]float64{math.NaN()}, layout.n)
			for k, value := range in[0].(*eval.Array).Data {
				data[k%height+k/height*room] = value
			}
			return layout.holding(data)
		}, x)
	}
	b, array := c.B, c.NewArray(layout.n)
	b.Fill(array, ir.F(math.NaN()))
	c.Each(x.length(), func(k ir.Int) {
		i, j := c.rowAndColumn(k, height)
		b.Store(array, b.AddInt(i, b.MulInt(j, ir.I(room))), c.At(x, k))
	})
	return c.over(layout, array)
}
