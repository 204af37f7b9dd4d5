package generate

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

// elliptical is a multivariate normal or t, read off a log density however that was typed.
type elliptical struct {
	centre []float64
	root   matrix  // the lower Cholesky factor of the precision, or of the inverse of a t's scale matrix
	df     float64 // infinite for a normal
}

func notElliptical() *fault.Error {
	return fault.New(fault.Method, "The target is neither a multivariate normal nor a t, so no linear map of normal draws gives it.").In("model").
		Hinting("Try x[1:2] ~ MVNormal(c(0, 0), matrix(c(2, 1, 1, 2), 2)), or pick another method.")
}

func readElliptical(job *method.Job) *elliptical {
	target, n := job.Model, job.Model.Dim()
	e := &elliptical{centre: slices.Clone(job.Site().Modes[0].X)}
	hessian, slope, half, step := make([]float64, n*n), make([]float64, n), make([]float64, n), make([]float64, n)
	for range 3 { // Newton's steps take the mode to full precision
		target.Hessian(e.centre, hessian)
		if e.root = newMatrix(n, func(i, j int) float64 { return -(hessian[i*n+j] + hessian[j*n+i]) / 2 }).cholesky(); e.root == nil {
			panic(notElliptical())
		}
		inverse := e.root.inverseOfLower()
		target.Gradient(e.centre, slope)
		inverse.apply(slope, half)
		inverse.transposed().apply(half, step)
		for i := range step {
			e.centre[i] += step[i]
		}
	}
	e.readTails(target)
	return e
}

// readTails finds df. At a squared distance s, measured by the curvature at the mode, the log density has dropped by
// s / 2 if it is normal, and by k log(1 + s / k) / 2 if it is a t with k = df + dimension.
func (e *elliptical) readTails(target *model.Model) {
	n, spread := len(e.centre), e.root.inverseOfLower().transposed()
	stream, z, x, peak := rng.New(0, method.PurposeSetUp, 0, 0), make([]float64, n), make([]float64, n), target.LogDensity(e.centre)
	drop := func(s float64) float64 {
		stream.FillNormal(z)
		spread.apply(z, x)
		for i, stretch := 0, math.Sqrt(s/elementary.Dot(z, z)); i < n; i++ {
			x[i] = e.centre[i] + stretch*x[i]
		}
		return peak - target.LogDensity(x)
	}
	const far, normalFrom, tolerance = 100, 1e6, 1e-4
	expected := func(k, s float64) float64 { return k * math.Log1p(s/k) / 2 }
	low, k, seen := float64(n), 1e12, drop(far)
	for range 100 {
		if middle := math.Sqrt(low * k); expected(middle, far) < seen {
			low = middle
		} else {
			k = middle
		}
	}
	for try := range 40 + 4*n {
		if s := far * math.Pow(0.5, float64(try%8)); !(math.Abs(drop(s)-expected(k, s)) < tolerance*s) {
			panic(notElliptical())
		}
	}
	if e.df = math.Inf(1); k > normalFrom {
		return
	}
	if e.df = rounded(k-float64(n), 1e-4*k); e.df <= 0 {
		panic(notElliptical())
	}
	for _, row := range e.root {
		for j := range row {
			row[j] *= math.Sqrt(e.df / (e.df + float64(n)))
		}
	}
}

// scale is the covariance of a normal, or the scale matrix of a t.
func (e *elliptical) scale() matrix {
	inverse := e.root.inverseOfLower()
	return inverse.transposed().times(inverse)
}

// factor gives the matrix that multiplies standard normal draws.
func (e *elliptical) factor(kind string) matrix {
	lower := e.scale().cholesky()
	switch {
	case lower == nil:
		panic(notElliptical())
	case kind == "symmetric":
		return lower.symmetricRoot()
	case kind == "precision":
		return e.root.inverseOfLower().transposed()
	case kind == "precision-solve":
		return e.scale().times(e.root)
	case kind == "transposed":
		return lower.transposed()
	}
	return lower
}
