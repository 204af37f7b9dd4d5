package generate

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

// matrix is small, square, and held by rows.
type matrix [][]float64

func newMatrix(n int, entry func(i, j int) float64) matrix {
	m := make(matrix, n)
	for i := range m {
		m[i] = make([]float64, n)
		for j := range m[i] {
			m[i][j] = entry(i, j)
		}
	}
	return m
}

func (m matrix) transposed() matrix {
	return newMatrix(len(m), func(i, j int) float64 { return m[j][i] })
}

func (m matrix) times(other matrix) matrix {
	columns := other.transposed()
	return newMatrix(len(m), func(i, j int) float64 { return elementary.Dot(m[i], columns[j]) })
}

// apply writes m x, which must not overlap x.
func (m matrix) apply(x, out []float64) {
	for i, row := range m {
		out[i] = elementary.Dot(row, x)
	}
}

// cholesky is the lower factor, or nil unless m is positive definite.
func (m matrix) cholesky() matrix {
	l := newMatrix(len(m), func(int, int) float64 { return 0 })
	for i := range m {
		for j := range i {
			l[i][j] = (m[i][j] - elementary.Dot(l[i][:j], l[j])) / l[j][j]
		}
		rest := m[i][i] - elementary.Dot(l[i][:i], l[i])
		if !(rest > 0) || math.IsInf(rest, 1) {
			return nil
		}
		l[i][i] = math.Sqrt(rest)
	}
	return l
}

// inverseOfLower inverts a lower triangular matrix.
func (m matrix) inverseOfLower() matrix {
	columns := newMatrix(len(m), func(int, int) float64 { return 0 })
	for j, column := range columns {
		column[j] = 1 / m[j][j]
		for i := j + 1; i < len(m); i++ {
			column[i] = -elementary.Dot(m[i][:i], column) / m[i][i]
		}
	}
	return columns.transposed()
}

// symmetricRoot turns a factor A of S = A A' into the symmetric one, by rotating its columns until they are
// orthogonal (one-sided Jacobi). Then A = U D, and the root is U D U'.
func (m matrix) symmetricRoot() matrix {
	columns := m.transposed()
	for sweep, moved := 0, true; moved && sweep < 60; sweep++ {
		moved = false
		for p, first := range columns {
			for _, second := range columns[p+1:] {
				a, b, overlap := elementary.Dot(first, first), elementary.Dot(second, second), elementary.Dot(first, second)
				if math.Abs(overlap) <= 1e-15*math.Sqrt(a*b) {
					continue
				}
				sin, cos := math.Sincos(math.Atan(2*overlap/(a-b)) / 2)
				for i := range first {
					first[i], second[i] = cos*first[i]+sin*second[i], cos*second[i]-sin*first[i]
				}
				moved = true
			}
		}
	}
	units := make(matrix, len(m))
	for p, column := range columns {
		units[p] = slices.Clone(column)
		for i, length := 0, math.Sqrt(elementary.Dot(column, column)); i < len(column); i++ {
			units[p][i] /= length
		}
	}
	return columns.transposed().times(units)
}
