package model

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
)

var inf = math.Inf(1)

// layout says what each element of a point stands for.
type layout struct {
	variables []*variable
	byName    map[string]*variable
	elements  []*element
	discrete  []int
	simplexes [][]int // the elements of each

	observedAt map[syntax.Node]bool // of the lines with a partly missing variable, those that cover an observed value
}

// variable is an Unknown with what it takes to rebuild the whole array.
type variable struct {
	Unknown
	slots []float64 // for each cell of the array, its index in a point, or -1
	base  []float64 // the values of the cells that are not unknown; nil if there are none
	given bool      // the text or the data give it a value, part of which is missing
}

// element is what the lines of a model say about one unknown number.
type element struct {
	Support
	name      string
	line      int
	priors    int     // proper ones
	branches  int     // priors that apply on one side of an if
	improper  bool    // it has a Flat prior
	limited   bool    // it has an in
	own, cut  Support // what its prior allows, and its in
	entangled bool    // it is missing from a multivariate draw that is partly observed
	values    []float64
	marginal  func() dist.Law
}

func (l *layout) add(v *variable) {
	if l.byName == nil {
		l.byName = map[string]*variable{}
	}
	l.variables, l.byName[v.Name] = append(l.variables, v), v
}

func (l *layout) has(name string) bool { return l.byName[name] != nil }

// signature is equal for layouts that can share their programs.
func (l *layout) signature() string {
	var text []byte
	for _, v := range l.variables {
		text = append(text, v.Name...)
		for _, n := range v.Dims {
			text = strconv.AppendInt(append(text, ','), int64(n), 10)
		}
		for _, x := range slices.Concat(v.slots, v.base) {
			text = binary.LittleEndian.AppendUint64(text, math.Float64bits(x))
		}
	}
	for _, e := range l.elements {
		text = append(text, byte(e.mapping()))
	}
	return string(text)
}

func rowsAndCols(dims []int) (rows, cols int) {
	if len(dims) == 2 {
		return dims[0], dims[1]
	}
	return 0, 0
}

func dimsOf(n, rows, cols int) []int {
	switch {
	case rows > 0:
		return []int{rows, cols}
	case n == 1:
		return nil
	}
	return []int{n}
}

func shaped(values []float64, dims []int) *eval.Array {
	rows, cols := rowsAndCols(dims)
	return eval.Matrix(values, rows, cols)
}

func view(c *lower.Compiler, array *ir.Array, offset int, dims []int) *lower.Value {
	rows, cols := rowsAndCols(dims)
	return c.View(array, offset, sizeOf(dims), rows, cols)
}

// value gives the whole array at a point.
func (v *variable) value(x []float64) *eval.Array {
	if v.base == nil {
		return shaped(slices.Clone(x[v.Offset:v.Offset+v.Size]), v.Dims)
	}
	values := slices.Clone(v.base)
	for k, cell := range v.Elements {
		values[cell] = x[v.Offset+k]
	}
	return shaped(values, v.Dims)
}

// lowered gives the whole array at the point that x holds. If only some cells are unknown, they are merged with the
// others in a working array, which it also gives.
func (v *variable) lowered(c *lower.Compiler, x *ir.Array) (whole *lower.Value, merged *ir.Array) {
	if v.base == nil {
		if whole = view(c, x, v.Offset, v.Dims); v.Discrete {
			whole = c.Whole(whole)
		}
		return whole, nil
	}
	b, cells := c.B, make([]float64, v.Size)
	for k, cell := range v.Elements {
		cells[k] = float64(cell)
	}
	merged, table := c.NewArray(len(v.base)), lower.Constant(eval.Vector(cells))
	c.Write(merged, 0, lower.Constant(eval.Vector(v.base)))
	c.Each(ir.I(v.Size), func(k ir.Int) { b.Store(merged, b.ToInt(c.At(table, k)), b.Load(x, b.AddInt(k, ir.I(v.Offset)))) })
	return view(c, merged, 0, v.Dims), merged
}
