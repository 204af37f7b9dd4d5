package eval

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/special"
)

func init() {
	matrices.define("chol(x)", "The upper triangular R for which t(R) %*% R is x.", func(c *call) Value { return c.cholesky(c.square("x")) })
	matrices.define("chol2inv(x)", "The inverse of a matrix, from its chol.", func(c *call) Value {
		inverse := c.triangular(c.square("x"), c.eye(c.table("x").Rows), true)
		return c.product(inverse, c.transpose(inverse))
	})
	matrices.define("solve(a, b = diag(nrow(a)))", "The x for which a %*% x is b; without b, the inverse.", solve)
	matrices.define("backsolve(r, x, k = ncol(r), upper.tri = TRUE, transpose = FALSE)", "Solves an upper triangular system.", substitute)
	matrices.define("forwardsolve(l, x, k = ncol(l), upper.tri = FALSE, transpose = FALSE)", "Solves a lower triangular system.", substitute)
	matrices.define("det(x)", "The determinant.", func(c *call) Value {
		lu := c.factorise(c.square("x"))
		return Scalar(fold(lu.pivots(), lu.sign, arithmetic("*")))
	})
	matrices.define("determinant(x, logarithm = TRUE)", "The determinant's $modulus, on the log scale, and $sign.", func(c *call) Value {
		lu, modulus := c.factorise(c.square("x")), 0.0
		for _, pivot := range lu.pivots() {
			if modulus += special.Log(math.Abs(pivot)); pivot < 0 {
				lu.sign = -lu.sign
			}
		}
		if !c.flag("logarithm") {
			modulus = math.Exp(modulus)
		}
		return &List{[]Value{Scalar(modulus), Scalar(lu.sign)}, []string{"modulus", "sign"}}
	})
	matrices.define("mahalanobis(x, center, cov)", "The squared distance of a vector, or of each row of a matrix, in the metric of cov.", func(c *call) Value {
		gaps := c.sweep(c.points(), 1, c.array("center"), Lookup("-"))
		terms := c.binary("*", gaps, c.invoke(Lookup("solve"), nil, c.value("cov"), gaps))
		return c.invoke(Lookup("colSums"), nil, terms)
	})
	matrices.define("isSymmetric(object)", "Whether a matrix equals its transpose, up to rounding.", func(c *call) Value { return Bool(symmetric(c.trueMatrix("object"))) })
	matrices.define(`norm(x, type = "O")`, "The largest column sum (O), row sum (I) or element (M), the Frobenius norm (F), or the spectral norm (2).", norm)
}

func (m *Machine) eye(n int) *Array {
	return m.tabulate(n, n, func(i, j int) float64 { return bit(i == j) })
}

func symmetric(a *Array) bool {
	if a.Rows != a.Cols {
		return false
	}
	var gap, size float64
	for j := range a.Cols {
		for i := range a.Rows {
			gap, size = gap+math.Abs(a.cell(i, j)-a.cell(j, i)), size+math.Abs(a.cell(i, j))
		}
	}
	return gap <= 100*0x1p-52*size
}

// cholesky reads the upper triangle only, as R does.
func (m *Machine) cholesky(a *Array) *Array {
	r := m.matrix(a.Rows, a.Cols)
	for j := range a.Cols {
		column := r.column(j)
		for i := range j {
			column[i] = (a.cell(i, j) - elementary.Dot(column[:i], r.column(i))) / r.cell(i, i)
		}
		rest := a.cell(j, j) - elementary.Dot(column[:j], column)
		if !(rest > 0) {
			panic(valueError("chol needs a positive definite matrix, but the leading block of size %d is not.", j+1).
				Hinting("Check the variances and correlations, or add a small number to the diagonal."))
		}
		column[j] = math.Sqrt(rest)
	}
	return r
}

// factors is a matrix with its rows reordered, as L times U. L has a unit diagonal, which is not stored.
type factors struct {
	*Array
	rows []int
	sign float64
}

func (m *Machine) factorise(a *Array) factors {
	n := a.Rows
	lu := factors{Matrix(m.clone(a.Data), n, n), m.span(0, n), 1}
	for k := range n {
		column, pivot := lu.column(k), k
		for i := k; i < n; i++ {
			if math.Abs(column[i]) > math.Abs(column[pivot]) {
				pivot = i
			}
		}
		if pivot != k {
			lu.rows[k], lu.rows[pivot], lu.sign = lu.rows[pivot], lu.rows[k], -lu.sign
			for j := range n {
				other := lu.column(j)
				other[k], other[pivot] = other[pivot], other[k]
			}
		}
		if column[k] == 0 {
			continue
		}
		for i := k + 1; i < n; i++ {
			column[i] /= column[k]
		}
		for j := k + 1; j < n; j++ {
			subtract(lu.column(j)[k+1:], column[k+1:], lu.cell(k, j))
		}
	}
	return lu
}

func subtract(from, x []float64, weight float64) {
	for i, value := range x {
		from[i] -= weight * value
	}
}

func (lu factors) pivots() []float64 {
	pivots := make([]float64, lu.Rows)
	for i := range pivots {
		pivots[i] = lu.cell(i, i)
	}
	return pivots
}

func (m *Machine) solveWith(lu factors, b *Array) *Array {
	x := m.tabulate(b.Rows, b.Cols, func(i, j int) float64 { return b.cell(lu.rows[i], j) })
	m.spend(float64(len(x.Data)) * float64(x.Rows) / (4 * elementsPerStep))
	for j := range x.Cols {
		column := x.column(j)
		for k := range column {
			subtract(column[k+1:], lu.column(k)[k+1:], column[k])
		}
	}
	return m.triangular(lu.Array, x, true)
}

func (m *Machine) triangular(a, b *Array, upper bool) *Array {
	if slices.Contains(factors{Array: a}.pivots(), 0) {
		panic(valueError("The matrix is singular, so the system has no single solution.").Hinting("Look for a row or column that depends on the others."))
	}
	x, n := Matrix(m.clone(b.Data), b.Rows, b.Cols), a.Rows
	m.spend(float64(len(x.Data)) * float64(n) / (4 * elementsPerStep))
	for j := range x.Cols {
		column := x.column(j)
		for step := range n {
			if k := n - 1 - step; upper {
				column[k] /= a.cell(k, k)
				subtract(column[:k], a.column(k)[:k], column[k])
			} else {
				column[step] /= a.cell(step, step)
				subtract(column[step+1:], a.column(step)[step+1:], column[step])
			}
		}
	}
	return x
}

// rightSide reads the right-hand side of a system of n equations.
func (c *call) rightSide(param string, n int) *Array {
	b := c.table(param)
	if b.Rows != n {
		panic(c.wrong(param, "a vector or a matrix of "+show(float64(n))+" rows"))
	}
	return b
}

func solve(c *call) Value {
	a := c.square("a")
	lu := c.factorise(a)
	inverse := c.solveWith(lu, c.eye(a.Rows))
	if oneNorm(a)*oneNorm(inverse) > 0x1p52 {
		panic(valueError("The matrix is singular up to rounding, so the system has no reliable solution.").
			Hinting("Look for a row or column that depends on the others, or rescale them."))
	}
	if !c.has("b") {
		return inverse
	}
	return Vector(c.solveWith(lu, c.rightSide("b", a.Rows)).Data).shapedAs(c.array("b"))
}

func substitute(c *call) Value {
	a, upper := c.square(c.builtin.Params[0]), c.flag("upper.tri")
	if c.countOr("k", a.Rows) != a.Rows {
		panic(c.wrong("k", "the size of the matrix"))
	}
	if c.flag("transpose") {
		a, upper = c.transpose(a), !upper
	}
	return Vector(c.triangular(a, c.rightSide("x", a.Rows), upper).Data).shapedAs(c.array("x"))
}

func oneNorm(a *Array) float64 {
	most := 0.0
	for j := range a.Cols {
		most = max(most, fold(a.column(j), 0, func(total, x float64) float64 { return total + math.Abs(x) }))
	}
	return most
}

func norm(c *call) Value {
	x := c.table("x")
	switch c.choice("type", "O", "1", "I", "F", "f", "M", "2") {
	case "I":
		return Scalar(oneNorm(c.transpose(x)))
	case "F", "f":
		return Scalar(math.Sqrt(elementary.Dot(x.Data, x.Data)))
	case "M":
		return Scalar(max(largest(x.Data), -smallest(x.Data)))
	case "2":
		values, _ := c.symmetricEigen(c.product(c.transpose(x), x))
		return Scalar(math.Sqrt(largest(values)))
	}
	return Scalar(oneNorm(x))
}
