package laws

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

// factor is the Cholesky factorisation of a covariance matrix, or of a precision matrix. It is computed again only
// when the matrix changes.
type factor struct {
	n         int
	precision bool
	matrix    []float64
	root      []float64 // lower triangular, by row: matrix = root root'
	logDet    float64   // of the covariance; NaN unless the matrix is symmetric and positive definite
	scratch   []float64
}

func newFactor(n int, precision bool) *factor { return &factor{n: n, precision: precision} }

// update reports whether the matrix is valid.
func (f *factor) update(matrix []float64) bool {
	n := f.n
	if f.root == nil {
		f.root, f.scratch = make([]float64, n*n), make([]float64, n)
	}
	if !slices.Equal(f.matrix, matrix[:n*n]) {
		f.matrix = append(f.matrix[:0], matrix[:n*n]...)
		if f.logDet = f.decompose(); f.precision {
			f.logDet = -f.logDet
		}
	}
	return !math.IsNaN(f.logDet)
}

func (f *factor) decompose() (logDet float64) {
	const asymmetry = 1e-8
	n, a := f.n, f.matrix
	for i := range n {
		row := f.root[i*n:]
		for j := range i + 1 {
			if math.Abs(a[i*n+j]-a[j*n+i]) > asymmetry*math.Sqrt(a[i*n+i]*a[j*n+j]) {
				return math.NaN()
			}
			rest := a[i*n+j] - elementary.Dot(row[:j], f.root[j*n:])
			switch {
			case j < i:
				row[j] = rest / f.root[j*n+j]
			case rest > 0 && rest < inf:
				row[j], logDet = math.Sqrt(rest), logDet+math.Log(rest)
			default:
				return math.NaN()
			}
		}
	}
	return logDet
}

// The next four replace v by root v, root' v, and the solutions of root u = v and root' u = v.

func (f *factor) multiply(v []float64) {
	for i := f.n - 1; i >= 0; i-- {
		v[i] = elementary.Dot(v[:i+1], f.root[i*f.n:])
	}
}

func (f *factor) multiplyTransposed(v []float64) {
	for i := range f.n {
		x, row := v[i], f.root[i*f.n:]
		for j := range i {
			v[j] += row[j] * x
		}
		v[i] = row[i] * x
	}
}

func (f *factor) solve(v []float64) {
	for i := range f.n {
		v[i] = (v[i] - elementary.Dot(v[:i], f.root[i*f.n:])) / f.root[i*f.n+i]
	}
}

func (f *factor) solveTransposed(v []float64) {
	for i := f.n - 1; i >= 0; i-- {
		row := f.root[i*f.n:]
		v[i] /= row[i]
		for j := range i {
			v[j] -= row[j] * v[i]
		}
	}
}

// whiten turns a residual into independent standard values.
func (f *factor) whiten(v []float64) {
	if f.precision {
		f.multiplyTransposed(v)
	} else {
		f.solve(v)
	}
}

// colour undoes whiten.
func (f *factor) colour(v []float64) {
	if f.precision {
		f.solveTransposed(v)
	} else {
		f.multiply(v)
	}
}

// weigh multiplies v by the precision matrix.
func (f *factor) weigh(v []float64) {
	if f.whiten(v); f.precision {
		f.multiply(v)
	} else {
		f.solveTransposed(v)
	}
}

// unit gives column j of the identity, in the scratch vector.
func (f *factor) unit(j int) []float64 {
	clear(f.scratch)
	f.scratch[j] = 1
	return f.scratch
}

// row gives row i of a matrix with n columns, in the scratch vector.
func (f *factor) row(matrix []float64, i, rows int) []float64 {
	for j := range f.scratch {
		f.scratch[j] = matrix[i+j*rows]
	}
	return f.scratch
}
