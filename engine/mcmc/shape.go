package mcmc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"montelab/internal/engine/elementary"
)

// shape is a square root L of a covariance: diagonal, or dense and lower triangular.
type shape struct {
	dim    int
	scales []float64 // if diagonal
	lower  []float64 // if dense: row by row, dim × dim
}

// mostDense is the most dimensions in which warm-up can learn a whole covariance.
const mostDense = 40

func unitShape(dim int) *shape { return &shape{dim: dim, scales: slices.Repeat([]float64{1}, dim)} }

// denseShape gives nil unless the covariance is positive definite.
func denseShape(covariance []float64, dim int) *shape {
	var cholesky mat.Cholesky
	if !cholesky.Factorize(mat.NewSymDense(dim, covariance)) {
		return nil
	}
	s, upper := &shape{dim: dim, lower: make([]float64, dim*dim)}, cholesky.RawU()
	for i := range dim {
		for j := range i + 1 {
			if s.lower[i*dim+j] = upper.At(j, i); !elementary.Finite(upper.At(j, i)) {
				return nil
			}
		}
	}
	return s
}

// addTo writes from + by·L·v. The result may be from, but not v.
func (s *shape) addTo(to, from []float64, by float64, v []float64) {
	if s.lower == nil {
		for i, scale := range s.scales {
			to[i] = from[i] + by*scale*v[i]
		}
		return
	}
	for i := range s.dim {
		sum := 0.0
		for j, entry := range s.lower[i*s.dim:][:i+1] {
			sum += entry * v[j]
		}
		to[i] = from[i] + by*sum
	}
}

// transposed writes Lᵀ·v, which may be over v.
func (s *shape) transposed(to, v []float64) {
	if s.lower == nil {
		for i, scale := range s.scales {
			to[i] = scale * v[i]
		}
		return
	}
	for i := range s.dim {
		value := v[i]
		to[i] = 0
		for j, entry := range s.lower[i*s.dim:][:i+1] {
			to[j] += entry * value
		}
	}
}

// distance is the squared length of L⁻¹(a − b). It leaves that vector in scratch.
func (s *shape) distance(a, b, scratch []float64) (squares float64) {
	for i := range s.dim {
		value := a[i] - b[i]
		if s.lower == nil {
			value /= s.scales[i]
		} else {
			for j, entry := range s.lower[i*s.dim:][:i] {
				value -= entry * scratch[j]
			}
			value /= s.lower[i*s.dim+i]
		}
		scratch[i], squares = value, squares+value*value
	}
	return squares
}

// covariance is entry (i, j) of L·Lᵀ.
func (s *shape) covariance(i, j int) float64 {
	switch {
	case s.lower != nil:
		return elementary.Dot(s.lower[i*s.dim:][:s.dim], s.lower[j*s.dim:][:s.dim])
	case i == j:
		return s.scales[i] * s.scales[i]
	}
	return 0
}

func (s *shape) sd(i int) float64 { return math.Sqrt(s.covariance(i, i)) }

// moments are the running mean and covariance of vectors, by Welford's update.
type moments struct {
	count   float64
	mean    []float64
	gap     []float64
	squares []float64 // the lower triangle of dim × dim if dense, else its diagonal
	dense   bool
}

func newMoments(dim int, dense bool) *moments {
	m := &moments{mean: make([]float64, dim), gap: make([]float64, dim), squares: make([]float64, dim), dense: dense}
	if dense {
		m.squares = make([]float64, dim*dim)
	}
	return m
}

func (m *moments) add(z []float64) {
	m.count++
	dim := len(m.mean)
	for i := range dim {
		m.gap[i] = z[i] - m.mean[i]
		m.mean[i] += m.gap[i] / m.count
		after := z[i] - m.mean[i]
		if !m.dense {
			m.squares[i] += after * m.gap[i]
			continue
		}
		row := m.squares[i*dim:][:i+1]
		for j := range row {
			row[j] += after * m.gap[j]
		}
	}
}

func (m *moments) covariance(i, j int) float64 {
	switch {
	case m.dense:
		return m.squares[max(i, j)*len(m.mean)+min(i, j)] / (m.count - 1)
	case i == j:
		return m.squares[i] / (m.count - 1)
	}
	return 0
}

func (m *moments) reset() {
	m.count = 0
	clear(m.mean)
	clear(m.squares)
}

// shapeOf factorises a covariance given entry by entry. It gives nil unless that is positive definite.
func shapeOf(dim int, dense bool, covariance func(i, j int) float64) *shape {
	if dense {
		return denseShape(matrixOf(dim, covariance), dim)
	}
	s := unitShape(dim)
	for i := range dim {
		if s.scales[i] = math.Sqrt(covariance(i, i)); !(s.scales[i] > 0) || !elementary.Finite(s.scales[i]) {
			return nil
		}
	}
	return s
}

func matrixOf(dim int, entry func(i, j int) float64) []float64 {
	values := make([]float64, dim*dim)
	for k := range values {
		values[k] = entry(k/dim, k%dim)
	}
	return values
}
