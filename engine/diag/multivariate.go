package diag

import (
	"math"

	"montelab/internal/engine/elementary"
)

// MultivariateShrink is the multivariate factor of coda's gelman.diag; variables[j] holds the chains of variable j.
// It is NaN when the variables are collinear within chains.
func MultivariateShrink(variables [][][]float64, dropHalf bool) float64 {
	p, n := len(variables), 0
	if p == 0 || len(variables[0]) < 2 {
		return nan
	}
	kept, means := make([][][]float64, p), make([][]float64, p)
	for j, chains := range variables {
		kept[j], n = secondHalves(chains, dropHalf)
		for _, chain := range kept[j] {
			means[j] = append(means[j], average(chain))
		}
		centre(means[j], means[j])
	}
	// Row j of the Cholesky factor of the within-chain covariance whitens row j of the means.
	m, factor := float64(len(means[0])), make([][]float64, p)
	for j := range factor {
		factor[j] = make([]float64, j+1)
		for k := 0; k <= j; k++ {
			sum := 0.0
			for c := range kept[j] {
				sum += covariance(kept[j][c], kept[k][c]) / m
			}
			rest := sum - elementary.Dot(factor[j][:k], factor[k])
			if k < j {
				factor[j][k] = rest / factor[k][k]
			} else if factor[j][j] = math.Sqrt(rest); !(rest > 1e-12*sum) {
				return nan
			}
		}
		for c := range means[j] {
			for k := range j {
				means[j][c] -= factor[j][k] * means[k][c]
			}
			means[j][c] /= factor[j][j]
		}
	}
	return math.Sqrt(1 - 1/float64(n) + (1+1/float64(p))*topEigenvalue(means)/(m-1))
}

// topEigenvalue is the largest eigenvalue of the rows' Gram matrix. It rotates pairs of rows, in place,
// until they are orthogonal.
func topEigenvalue(rows [][]float64) float64 {
	for range 12 {
		for i, x := range rows {
			for _, y := range rows[:i] {
				sin, cos := math.Sincos(math.Atan2(2*elementary.Dot(x, y), elementary.Dot(y, y)-elementary.Dot(x, x)) / 2)
				for k := range x {
					x[k], y[k] = cos*x[k]-sin*y[k], sin*x[k]+cos*y[k]
				}
			}
		}
	}
	top := 0.0
	for _, x := range rows {
		top = max(top, elementary.Dot(x, x))
	}
	return top
}
