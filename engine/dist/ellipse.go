package dist

import (
	"math"
	"slices"
	"strconv"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
)

// ellipse is the centre and shape that the multivariate normal and t share.
type ellipse struct {
	centre   []float64
	matrix   []float64 // as given, by columns
	inverse  bool      // matrix is a precision
	factor   []float64 // the lower Cholesky factor of matrix, by rows
	logScale float64   // half the log determinant of the covariance
	scratch  []float64
}

func newEllipse(owner, centreName, matrixName string, centre, matrix []float64) (ellipse, *fault.Error) {
	d := len(centre)
	if d == 1 { // one number stands for every element
		d = max(1, int(math.Sqrt(float64(len(matrix)))))
		centre = slices.Repeat(centre, d)
	}
	e := ellipse{centre: slices.Clone(centre), matrix: slices.Clone(matrix), inverse: matrixName == "precision"}
	if d == 0 || len(matrix) != d*d {
		return e, fault.New(fault.Type, "The %s of %s must be a %d by %d matrix to match its %s, but it has %d values.",
			matrixName, owner, d, d, centreName, len(matrix))
	}
	for i, x := range centre {
		if !Real.Contains(x) {
			return e, outside(owner, element(centreName, i), Real, x)
		}
	}
	e.factor, e.scratch = make([]float64, d*d), make([]float64, d)
	for i := range d {
		row := e.factor[i*d:]
		for j := range i + 1 {
			rest := matrix[j*d+i]
			if math.Abs(rest-matrix[i*d+j]) > 1e-8*math.Sqrt(matrix[i*d+i])*math.Sqrt(matrix[j*d+j]) {
				return e, fault.New(fault.Value, "The %s of %s must be symmetric, but [%d,%d] is %s and [%d,%d] is %s.",
					matrixName, owner, i+1, j+1, number(rest), j+1, i+1, number(matrix[i*d+j]))
			}
			for k, value := range e.factor[j*d : j*d+j] {
				rest -= row[k] * value
			}
			switch {
			case j < i:
				row[j] = rest / e.factor[j*d+j]
			case Positive.Contains(rest):
				row[i] = math.Sqrt(rest)
			default:
				return e, fault.New(fault.Value, "The %s of %s must be positive definite, but its first %d by %d block is not.", matrixName, owner, i+1, i+1).
					Hinting("Variances must be positive, and correlations strictly between -1 and 1.")
			}
		}
		e.logScale += elementary.Log(row[i])
	}
	if e.inverse {
		e.logScale = -e.logScale
	}
	return e, nil
}

// Dim implements Joint.
func (e *ellipse) Dim() int { return len(e.centre) }

// solve replaces z by the solution y of factor y = z, and returns its squared length.
func (e *ellipse) solve(z []float64) (square float64) {
	d := len(z)
	for i := range z {
		for k, value := range e.factor[i*d : i*d+i] {
			z[i] -= value * z[k]
		}
		z[i] /= e.factor[i*d+i]
		square += z[i] * z[i]
	}
	return square
}

// distance is the squared Mahalanobis distance of x from the centre.
func (e *ellipse) distance(x []float64) (square float64) {
	z, d := e.scratch, len(e.centre)
	for i := range z {
		if z[i] = x[i] - e.centre[i]; math.IsInf(z[i], 0) {
			return inf
		}
	}
	if !e.inverse {
		return e.solve(z)
	}
	for j := range z {
		sum := 0.0
		for i := j; i < d; i++ {
			sum += e.factor[i*d+j] * z[i]
		}
		square += sum * sum
	}
	return square
}

// draw fills out with a normal vector of this shape, stretched about the centre.
func (e *ellipse) draw(s *rng.Stream, stretch float64, out []float64) {
	d := len(e.centre)
	out = out[:d]
	s.FillNormal(out)
	for i := d - 1; i >= 0; i-- {
		sum := 0.0
		if e.inverse {
			for k := i + 1; k < d; k++ {
				sum += e.factor[k*d+i] * out[k]
			}
			out[i] = (out[i] - sum) / e.factor[i*d+i]
			continue
		}
		for k, value := range e.factor[i*d : i*d+i+1] {
			sum += value * out[k]
		}
		out[i] = sum
	}
	for i, centre := range e.centre {
		out[i] = centre + stretch*out[i]
	}
}

// width is the scale of element i.
func (e *ellipse) width(i int) float64 {
	if !e.inverse {
		return math.Sqrt(e.matrix[i*len(e.centre)+i])
	}
	clear(e.scratch)
	e.scratch[i] = 1
	return math.Sqrt(e.solve(e.scratch))
}

func (e *ellipse) arguments() string {
	name := ""
	if e.inverse {
		name = "precision = "
	}
	return call("c", e.centre) + ", " + name + "matrix(" + call("c", e.matrix) + ", " + strconv.Itoa(len(e.centre)) + ")"
}
