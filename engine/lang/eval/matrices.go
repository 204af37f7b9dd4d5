package eval

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

func init() {
	matrices.define("matrix(data = NA, nrow, ncol, byrow = FALSE)", "A matrix, filled by column unless byrow is TRUE.", makeMatrix)
	matrices.define("array(data, dim)", "A vector or a matrix with the sizes in dim.", func(c *call) Value {
		switch sizes := c.data("dim"); len(sizes) {
		case 1:
			return c.invoke(Lookup("rep_len"), nil, c.value("data"), Scalar(sizes[0]))
		case 2:
			return c.invoke(Lookup("matrix"), nil, c.value("data"), Scalar(sizes[0]), Scalar(sizes[1]))
		}
		panic(c.wrong("dim", "one or two sizes"))
	})
	matrices.define("as.matrix(x)", "A vector as a matrix of one column.", func(c *call) Value { return c.table("x") })
	matrices.define("drop(x)", "A matrix of one row or column as a vector.", func(c *call) Value {
		x := c.array("x")
		if x.Rows == 1 || x.Cols == 1 {
			return &Array{Data: x.Data, Logical: x.Logical}
		}
		return x
	})
	matrices.define("cbind(...)", "Joins vectors and matrices side by side.", func(c *call) Value { return c.bind(false) })
	matrices.define("rbind(...)", "Stacks vectors and matrices as rows.", func(c *call) Value { return c.bind(true) })
	matrices.define("t(x)", "The transpose.", func(c *call) Value { return c.transpose(c.table("x")) })
	matrices.define("diag(x = 1, nrow, ncol)", "The diagonal of a matrix; a diagonal matrix from a vector; or the identity of size x.", diag)
	matrices.define(`outer(X, Y, FUN = "*", ...)`, "The matrix of FUN(X[i], Y[j]).", outer)
	matrices.define("crossprod(x, y = x)", "t(x) %*% y.", func(c *call) Value { return c.product(c.transpose(c.table("x")), c.table(c.yOrX())) })
	matrices.define("tcrossprod(x, y = x)", "x %*% t(y).", func(c *call) Value { return c.product(c.table("x"), c.transpose(c.table(c.yOrX()))) })
	matrices.define("kronecker(X, Y)", "The Kronecker product.", func(c *call) Value {
		x, y := c.table("X"), c.table("Y")
		return c.tabulate(x.Rows*y.Rows, x.Cols*y.Cols, func(i, j int) float64 { return x.cell(i/y.Rows, j/y.Cols) * y.cell(i%y.Rows, j%y.Cols) })
	})
	matrices.define("toeplitz(x)", "The symmetric matrix with first row x and constant diagonals.", func(c *call) Value {
		x := c.data("x")
		return c.tabulate(len(x), len(x), func(i, j int) float64 { return x[max(i-j, j-i)] })
	})
	matrices.define(`sweep(x, MARGIN, STATS, FUN = "-")`, "Combines each row (MARGIN 1) or column (2) with one element of STATS.", func(c *call) Value {
		return c.sweep(c.trueMatrix("x"), c.margin(), c.array("STATS"), c.function("FUN"))
	})
	matrices.define("scale(x, center = TRUE, scale = TRUE)", "Centres each column and divides it by its standard deviation.", standardise)
	matrices.define("prop.table(x, margin = NULL)", "Divides by the total, or by that of each row (margin 1) or column (2).", func(c *call) Value {
		if !c.has("margin") {
			return c.binary("/", c.array("x"), Scalar(sum(c.data("x"))))
		}
		totals := c.invoke(Lookup("apply"), nil, c.value("x"), c.value("margin"), Lookup("sum"))
		return c.invoke(Lookup("sweep"), nil, c.value("x"), c.value("margin"), totals, Lookup("/"))
	})
	matrices.define("cov2cor(V)", "The correlations of a covariance matrix.", func(c *call) Value {
		v := c.square("V")
		return c.tabulate(v.Rows, v.Cols, func(i, j int) float64 { return v.cell(i, j) / math.Sqrt(v.cell(i, i)*v.cell(j, j)) })
	})
	defineShapes()
	for name, of := range map[string]func([]float64) float64{"Sums": sum, "Means": mean} {
		matrices.define("col"+name+"(x, na.rm = FALSE)", name+" of the columns.", func(c *call) Value { return c.byColumn(c.trueMatrix("x"), of) })
		matrices.define("row"+name+"(x, na.rm = FALSE)", name+" of the rows.", func(c *call) Value { return c.byColumn(c.transpose(c.trueMatrix("x")), of) })
	}
}

func defineShapes() {
	for _, f := range []struct {
		name, help string
		of         func(*Array) Value
	}{
		{"dim", "The numbers of rows and columns.", func(a *Array) Value { return Vector([]float64{float64(a.Rows), float64(a.Cols)}) }},
		{"nrow", "The number of rows.", func(a *Array) Value { return whole(a.Rows) }},
		{"ncol", "The number of columns.", func(a *Array) Value { return whole(a.Cols) }},
		{"colnames", "The names of the columns.", func(a *Array) Value { return wordList(a.Names) }},
	} {
		matrices.define(f.name+"(x)", f.help, func(c *call) Value {
			if a := c.array("x"); a.IsMatrix() {
				return f.of(a)
			}
			return Null{}
		}).borrows = true
	}
	matrices.define("NROW(x)", "The number of rows, or the length of a vector.", func(c *call) Value { return whole(c.table("x").Rows) }).borrows = true
	matrices.define("NCOL(x)", "The number of columns, or 1 for a vector.", func(c *call) Value { return whole(c.table("x").Cols) }).borrows = true
	matrices.define("row(x)", "The row of each cell.", func(c *call) Value { return c.pattern(func(i, _ int) float64 { return float64(i + 1) }) })
	matrices.define("col(x)", "The column of each cell.", func(c *call) Value { return c.pattern(func(_, j int) float64 { return float64(j + 1) }) })
	matrices.define("upper.tri(x, diag = FALSE)", "Whether each cell is above the diagonal.", func(c *call) Value {
		diagonal := c.flag("diag")
		return logical(c.pattern(func(i, j int) float64 { return bit(i < j || diagonal && i == j) }))
	})
	matrices.define("lower.tri(x, diag = FALSE)", "Whether each cell is below the diagonal.", func(c *call) Value {
		diagonal := c.flag("diag")
		return logical(c.pattern(func(i, j int) float64 { return bit(i > j || diagonal && i == j) }))
	})
}

func (a *Array) cell(i, j int) float64 { return a.Data[i+j*a.Rows] }

func (m *Machine) tabulate(rows, cols int, cell func(i, j int) float64) *Array {
	out := m.matrix(rows, cols)
	for j := range cols {
		for i := range rows {
			out.Data[i+j*rows] = cell(i, j)
		}
	}
	return out
}

func (c *call) pattern(cell func(i, j int) float64) *Array {
	x := c.trueMatrix("x")
	return c.tabulate(x.Rows, x.Cols, cell)
}

func (m *Machine) transpose(x *Array) *Array {
	out := m.tabulate(x.Cols, x.Rows, func(i, j int) float64 { return x.cell(j, i) })
	out.Logical = x.Logical
	return out
}

func (c *call) yOrX() string {
	if c.has("y") {
		return "y"
	}
	return "x"
}

func (c *call) byColumn(x *Array, of func([]float64) float64) *Array {
	out := c.generate(x.Cols, func(j int) float64 { return of(c.present(x.column(j))) })
	out.Names = x.Names
	return out
}

func makeMatrix(c *call) Value {
	data := logical(Scalar(math.NaN()))
	if c.has("data") {
		data = c.array("data")
	}
	n := len(data.Data)
	across := func(size int) int { return (n + size - 1) / max(size, 1) }
	rows := c.countOr("nrow", across(c.countOr("ncol", 1)))
	cols := c.countOr("ncol", max(across(rows), int(bit(!c.has("nrow")))))
	if cells := rows * cols; n != 1 && n != cells && (n == 0 || cells < n || cells%n != 0) {
		panic(typeError("The lengths do not match: %d values cannot fill a %d by %d matrix.", n, rows, cols).Hinting("Check nrow and ncol."))
	}
	down, along := 1, rows
	if c.flag("byrow") {
		down, along = cols, 1
	}
	out := c.tabulate(rows, cols, func(i, j int) float64 { return data.Data[(i*down+j*along)%n] })
	out.Logical = data.Logical
	return out
}

// bind joins its arguments as columns, and for rbind does so with their transposes.
func (c *call) bind(byRow bool) Value {
	var parts []*Array
	var names, inherited []string
	rows, allLogical := 0, true
	for _, arg := range c.dots {
		given := numeric(arg.Value, c.builtin.Name)
		if len(given.Data) == 0 && !given.IsMatrix() {
			continue
		}
		part, own := asMatrix(given), []string{arg.Name}
		if given.IsMatrix() {
			if own = padded(given.Names, given.Cols); byRow {
				part = c.transpose(given)
			}
		}
		if inherited == nil {
			inherited = given.Names
		}
		checkLength(float64(len(names) + len(own)))
		parts, names = append(parts, part), append(names, own...)
		rows, allLogical = max(rows, part.Rows), allLogical && given.Logical
	}
	if parts == nil {
		return Null{}
	}
	cols := 0
	for _, part := range parts {
		if cols += part.Cols; part.Rows != rows && len(part.Data) != 1 {
			panic(typeError("The lengths do not match: %s is given sizes %d and %d.", c.builtin.Name, rows, part.Rows).
				Hinting("Sizes must be equal unless one is a single number."))
		}
	}
	out := c.matrix(rows, cols)
	rest := out.Data
	for _, part := range parts {
		for i := range rows * part.Cols {
			rest[i] = part.at(i)
		}
		rest = rest[rows*part.Cols:]
	}
	if out.Logical = allLogical; byRow {
		out, names = c.transpose(out), inherited
	}
	if len(names) == out.Cols && slices.ContainsFunc(names, func(name string) bool { return name != "" }) {
		out.Names = names
	}
	return out
}

func diag(c *call) Value {
	x := c.array("x")
	if x.IsMatrix() {
		return c.generate(min(x.Rows, x.Cols), func(i int) float64 { return x.cell(i, i) })
	}
	rows := c.countOr("nrow", len(x.Data))
	if len(x.Data) == 1 && !c.has("nrow") && !c.has("ncol") {
		x, rows = Scalar(1), c.count("x")
	}
	out := c.matrix(rows, c.countOr("ncol", rows))
	checkFit(min(rows, out.Cols), len(x.Data))
	for i := range min(rows, out.Cols) {
		out.Data[i*(rows+1)] = x.at(i)
	}
	return out
}

func outer(c *call) Value {
	x, y := c.data("X"), c.data("Y")
	left := c.tabulate(len(x), len(y), func(i, _ int) float64 { return x[i] })
	right := c.tabulate(len(x), len(y), func(_, j int) float64 { return y[j] })
	out := numeric(c.invoke(c.function("FUN"), c.dots, Vector(left.Data), Vector(right.Data)), "outer")
	if len(out.Data) != len(left.Data) {
		panic(typeError("The function given to outer must return a value for each pair, but it returns %s.", out.Describe()).
			Hinting("Write it for whole vectors, or wrap it in Vectorize(...)."))
	}
	return &Array{Data: out.Data, Rows: len(x), Cols: len(y), Logical: out.Logical}
}

func (m *Machine) sweep(x *Array, margin int, stats *Array, f Value) Value {
	if size := [...]int{x.Rows, x.Cols}[margin-1]; len(stats.Data) != size && len(stats.Data) != 1 {
		panic(typeError("The lengths do not match: %d values are given for %d rows or columns.", len(stats.Data), size))
	}
	return m.invoke(f, nil, x, m.tabulate(x.Rows, x.Cols, func(i, j int) float64 { return stats.at([...]int{i, j}[margin-1]) }))
}

func standardise(c *call) Value {
	x := c.table("x")
	for _, step := range []struct {
		param, op string
		of        func([]float64) float64
	}{
		{"center", "-", mean},
		{"scale", "/", func(x []float64) float64 { return math.Sqrt(elementary.Dot(x, x) / float64(max(1, len(x)-1))) }},
	} {
		stats := c.array(step.param)
		if stats.Logical {
			if !c.flag(step.param) {
				continue
			}
			stats = c.generate(x.Cols, func(j int) float64 { return step.of(withoutMissing(x.column(j))) })
		}
		x = numeric(c.sweep(x, 2, stats, Lookup(step.op)), "scale")
	}
	return x
}

// square reads a matrix to be factorised, and counts the work of that.
func (c *call) square(param string) *Array {
	a := c.table(param)
	if a.Rows != a.Cols || a.Rows == 0 {
		panic(c.wrong(param, "a square matrix"))
	}
	c.spend(math.Pow(float64(a.Rows), 3) / (4 * elementsPerStep))
	return a
}
