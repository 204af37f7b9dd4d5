package lower

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/lang/ir"
)

// These hosts take the side of a square matrix as their argument, and the matrix, by column, as their first array.
var (
	cholHost   = &ir.Host{Name: "chol", Run: cholesky, Adjoint: choleskyAdjoint}
	solveHost  = &ir.Host{Name: "solve", Run: solveSystem, Adjoint: solveAdjoint}
	logDetHost = &ir.Host{Name: "determinant", Run: logDeterminant, Adjoint: logDeterminantAdjoint}
)

func addScaled(to []float64, factor float64, x []float64) {
	for i, value := range x {
		to[i] += factor * value
	}
}

func transposeOf(a []float64, n int) []float64 {
	t := make([]float64, n*n)
	for j := range n {
		for i := range n {
			t[j+i*n] = a[i+j*n]
		}
	}
	return t
}

// cholesky gives the upper factor, from the upper triangle.
func cholesky(f *ir.Frame) float64 {
	n, a, r := int(f.Args[0]), f.In[0], f.Out[0]
	for j := range n {
		column := r[j*n : (j+1)*n]
		for i := range j {
			column[i] = (a[i+j*n] - elementary.Dot(column[:i], r[i*n:])) / r[i+i*n]
		}
		rest := a[j+j*n] - elementary.Dot(column[:j], column)
		if !(rest > 0) {
			fill(r, math.NaN())
			return 0
		}
		column[j] = math.Sqrt(rest)
		clear(column[j+1:])
	}
	return 1
}

// choleskyAdjoint retraces the steps of cholesky.
func choleskyAdjoint(f, d *ir.Frame, _ float64) {
	n, r, dr := int(f.Args[0]), f.Out[0], slices.Clone(d.Out[0])
	for j := n - 1; j >= 0; j-- {
		for i := j; i >= 0; i-- {
			rest := dr[i+j*n] / r[i+i*n]
			if i == j {
				rest /= 2
			} else {
				dr[i+i*n] -= rest * r[i+j*n]
			}
			d.In[0][i+j*n] += rest
			addScaled(dr[i*n:], -rest, r[j*n:j*n+i])
			addScaled(dr[j*n:], -rest, r[i*n:i*n+i])
		}
	}
}

// eliminate overwrites b with the solution of a x = b, by Gaussian elimination with partial pivoting. It spoils a,
// and gives the logarithm of the size of its determinant, and the sign.
func eliminate(a, b []float64, n int) (log, sign float64) {
	sign = 1
	for k := range n {
		column, pivot := a[k*n:(k+1)*n], k
		for i := k + 1; i < n; i++ {
			if math.Abs(column[i]) > math.Abs(column[pivot]) {
				pivot = i
			}
		}
		if column[pivot] == 0 {
			fill(b, math.NaN())
			return math.Inf(-1), 1
		}
		if pivot != k {
			column[k], column[pivot], sign = column[pivot], column[k], -sign
		}
		log, sign = log+math.Log(math.Abs(column[k])), sign*math.Copysign(1, column[k])
		for _, rest := range [2][]float64{a[(k+1)*n : n*n], b} {
			for other := range slices.Chunk(rest, n) {
				other[k], other[pivot] = other[pivot], other[k]
				addScaled(other[k+1:], -other[k]/column[k], column[k+1:])
			}
		}
	}
	for x := range slices.Chunk(b, max(n, 1)) {
		for k := n - 1; k >= 0; k-- {
			x[k] /= a[k+k*n]
			addScaled(x, -x[k], a[k*n:k*n+k])
		}
	}
	return log, sign
}

func solveSystem(f *ir.Frame) float64 {
	copy(f.Out[0], f.In[1])
	if log, _ := eliminate(slices.Clone(f.In[0]), f.Out[0], int(f.Args[0])); math.IsInf(log, -1) {
		return 0
	}
	return 1
}

func solveAdjoint(f, d *ir.Frame, _ float64) {
	n, x, db := int(f.Args[0]), f.Out[0], slices.Clone(d.Out[0])
	eliminate(transposeOf(f.In[0], n), db, n)
	addScaled(d.In[1], 1, db)
	for k, value := range x {
		start := k / n * n
		addScaled(d.In[0][k%n*n:], -value, db[start:start+n])
	}
}

func logDeterminant(f *ir.Frame) (log float64) {
	log, f.Out[0][0] = eliminate(slices.Clone(f.In[0]), nil, int(f.Args[0]))
	return log
}

func logDeterminantAdjoint(f, d *ir.Frame, seed float64) {
	n := int(f.Args[0])
	inverse := make([]float64, n*n)
	for i := range n {
		inverse[i+i*n] = 1
	}
	eliminate(transposeOf(f.In[0], n), inverse, n)
	addScaled(d.In[0], seed, inverse)
}
