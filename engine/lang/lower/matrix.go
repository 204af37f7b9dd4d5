package lower

import (
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
)

func init() {
	define("%*%", func(c *Compiler, call *Call) *Value { return c.matrixProduct(c.operand(call, 0), c.operand(call, 1)) })
	define("t", func(c *Compiler, call *Call) *Value { return c.transposed(c.operand(call, 0)) })
	define("crossprod", func(c *Compiler, call *Call) *Value {
		x, y := c.onceOrTwice(call)
		return c.matrixProduct(c.transposed(x), y)
	})
	define("tcrossprod", func(c *Compiler, call *Call) *Value {
		x, y := c.onceOrTwice(call)
		return c.matrixProduct(c.asMatrix(x), c.transposed(y))
	})
	define("matrix", (*Compiler).matrix)
	define("as.matrix", func(c *Compiler, call *Call) *Value { return c.asMatrix(c.operand(call, 0)) })
	define("drop", func(c *Compiler, call *Call) *Value {
		x := c.operand(call, 0)
		if x.rows > 1 && x.cols > 1 || x.width > 1 {
			return x
		}
		return c.reshaped(x, x.flat().ofLogicals(x.logical))
	})
	define("toeplitz", func(c *Compiler, call *Call) *Value { return c.rearranged(call, 0) })
	define("array", func(c *Compiler, call *Call) *Value { return c.rearranged(call, 0) })
	define("cbind", func(c *Compiler, call *Call) *Value { return c.rearranged(call) })
	define("rbind", func(c *Compiler, call *Call) *Value { return c.rearranged(call) })
	define("append", func(c *Compiler, call *Call) *Value { return c.rearranged(call, 0, 1) })
	define("rep_len", func(c *Compiler, call *Call) *Value { return c.rearranged(call, 0) })
	define("diag", (*Compiler).diagonal)
	define("outer", (*Compiler).outer)
	define("%o%", (*Compiler).outer)
	margins("rowSums", true, (*Compiler).sum)
	margins("colSums", false, (*Compiler).sum)
	margins("rowMeans", true, (*Compiler).mean)
	margins("colMeans", false, (*Compiler).mean)
}

func (c *Compiler) onceOrTwice(call *Call) (x, y *Value) {
	if x = c.Store(c.operand(call, 0)); call.nth(1) == nil || call.nth(1).isNull() {
		return x, x
	}
	return x, c.operand(call, 1)
}

// asMatrix makes a vector a column.
func (c *Compiler) asMatrix(x *Value) *Value {
	if x.isMatrix() {
		return x
	}
	return c.reshaped(x, matrixShape(x.Len(), 1).ofLogicals(x.logical))
}

func (c *Compiler) cell(x *Value, rows int, i, j ir.Int) number {
	return c.get(x, c.B.AddInt(i, c.B.MulInt(j, ir.I(rows))))
}

// grid makes a lazy matrix.
func (c *Compiler) grid(layout shape, cost int, element func(i, j ir.Int) number) *Value {
	return c.lazy(layout, cost+2, func(k ir.Int) number { return element(c.rowAndColumn(k, layout.rows)) })
}

func (c *Compiler) transposed(x *Value) *Value {
	if x.Fixed() {
		return c.Call("t", c.at, x)
	}
	x = c.asMatrix(x)
	layout := matrixShape(x.cols, x.rows).ofLogicals(x.logical)
	if x.rows == 1 || x.cols == 1 {
		return c.reshaped(x, layout)
	}
	return c.grid(layout, x.cost, func(i, j ir.Int) number { return c.cell(x, x.rows, j, i) })
}

// productSizes treats a vector as a row or a column, whichever fits.
func (c *Compiler) productSizes(x, y *Value) (rows, inner, cols int) {
	rows, inner, below, cols := x.rows, x.cols, y.rows, y.cols
	if !x.isMatrix() {
		if rows, inner = 1, x.Len(); y.rows == 1 && inner != 1 || !y.isMatrix() && y.Len() == 1 {
			rows, inner = inner, 1
		}
	}
	if !y.isMatrix() {
		if below, cols = y.Len(), 1; inner == 1 {
			below, cols = 1, below
		}
	}
	if inner != below {
		panic(c.at.Errorf(fault.Type, "%%*%% cannot multiply %s by %s.", x.Describe(), y.Describe()).
			Hinting("The first needs as many columns as the second has rows; t() swaps rows and columns."))
	}
	return rows, inner, cols
}

func (c *Compiler) matrixProduct(x, y *Value) *Value {
	b := c.B
	rows, inner, cols := c.productSizes(x, y)
	layout := matrixShape(rows, cols)
	if cols > 1 {
		x = c.Store(x)
	}
	if rows > 1 && cols > 1 {
		y = c.Store(y)
	}
	left := func(i, k ir.Int) ir.Float { return c.cell(x, rows, i, k).f }
	if cols == 1 && rows > 1 && (inner <= rows || inner <= tiny) {
		product := b.MatVec(rows, inner, left, func(k ir.Int) ir.Float { return c.At(y, k) })
		return c.lazy(layout, min(inner, 16)*(x.cost+1), func(i ir.Int) number { return plain(product(i)) })
	}
	if rows > 1 {
		y = c.Store(y)
	}
	return c.Store(c.grid(layout, 0, func(i, j ir.Int) number {
		return plain(c.Sum(c.lazy(shape{n: inner}, 0, func(k ir.Int) number {
			return plain(b.Mul(left(i, k), c.cell(y, inner, k, j).f))
		})))
	}))
}

func (c *Compiler) matrix(call *Call) *Value {
	if call.nth(0) == nil {
		c.Unroll(call.At, "The size of a matrix must be known in advance.")
	}
	x := c.operand(call, 0)
	if c.Option(call, "byrow", 0) != 0 {
		return c.rearranged(call, 0)
	}
	moved := c.rearranged(call, 0)
	if moved.n == x.n || x.single() {
		return c.lazy(moved.shape, x.cost, func(i ir.Int) number { return c.get(x, i) })
	}
	return moved
}

func (c *Compiler) diagonal(call *Call) *Value {
	b, x := c.B, c.operand(call, 0)
	if x.isMatrix() {
		return c.gather(x, shape{n: min(x.rows, x.cols)}, func(i ir.Int) ir.Int { return b.MulInt(i, ir.I(x.rows+1)) })
	}
	rows := x.Len()
	if call.nth(1) != nil {
		rows = c.length(call.nth(1), "The nrow of diag")
	} else if x.single() {
		c.Known(x, call.At, "The size in diag(n)")
	}
	cols := rows
	if call.nth(2) != nil {
		cols = c.length(call.nth(2), "The ncol of diag")
	}
	c.broadcast(shape{n: min(rows, cols)}, x.flat())
	x = c.Store(x)
	return c.grid(matrixShape(rows, cols), 2, func(i, j ir.Int) number {
		return c.pick(b.EqualInt(i, j), c.get(x, b.MinInt(i, ir.I(x.n-1))), constant(0))
	})
}

func (c *Compiler) outer(call *Call) *Value {
	x, y, function := c.Store(c.operand(call, 0)), c.Store(c.operand(call, 1)), call.Arg("FUN")
	if function == nil {
		function = builtinNamed("*")
	}
	layout := matrixShape(x.Len(), y.Len())
	c.reserve(layout.n)
	xs := c.grid(layout, 0, func(i, _ ir.Int) number { return c.get(x, i) })
	ys := c.grid(layout, 0, func(_, j ir.Int) number { return c.get(y, j) })
	args := append(positional(c.reshaped(xs, layout.flat()), c.reshaped(ys, layout.flat())), call.Dots()...)
	result := c.Numbers(c.Apply(function, args, call.At), call.At, "outer")
	if result.Len() != layout.n {
		panic(call.At.Errorf(fault.Type, "The function given to outer must give one value for each pair.").
			Hinting("Write it for vectors: use ifelse, pmax and pmin in place of if, max and min."))
	}
	return c.reshaped(result, layout.ofLogicals(result.logical))
}

// slice is row k of a matrix, or column k.
func (c *Compiler) slice(x *Value, row bool, k ir.Int) *Value {
	if x.width > 0 {
		column := c.column(x)
		return c.gather(x, column, func(i ir.Int) ir.Int { return c.B.AddInt(i, c.B.MulInt(k, column.count)) })
	}
	if row {
		return c.lazy(shape{n: x.cols, logical: x.logical}, x.cost, func(j ir.Int) number { return c.cell(x, x.rows, k, j) })
	}
	return c.lazy(shape{n: x.rows, logical: x.logical}, x.cost, func(i ir.Int) number { return c.cell(x, x.rows, i, k) })
}

// column is the shape of a column of a matrix whose rows are chosen at run time.
func (c *Compiler) column(x *Value) shape {
	return shape{n: x.n / x.width, count: c.B.DivInt(x.count, ir.I(x.width)), origin: x.origin, logical: x.logical}
}

// slices is the number of rows, or of columns, of what must be a matrix.
func (call *Call) slices(x *Value, rows bool) int {
	if x.width > 0 && !rows {
		return x.width
	}
	if x.Len(); !x.isMatrix() {
		panic(call.At.Errorf(fault.Type, "%s needs a matrix, but was given %s.", call.Name, x.Describe()).
			Hinting("Make one with matrix, cbind or rbind."))
	}
	if rows {
		return x.rows
	}
	return x.cols
}

func margins(name string, rows bool, reduce func(*Compiler, *Value) number) {
	define(name, func(c *Compiler, call *Call) *Value {
		x := c.operand(call, 0)
		return c.Store(c.lazy(shape{n: call.slices(x, rows)}, 0, func(k ir.Int) number {
			return reduce(c, c.present(call, c.slice(x, rows, k)))
		}))
	})
}
