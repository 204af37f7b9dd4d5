// Package dist holds the probability distributions: a table of families that drives the language,
// and Law and Joint, which are distributions with their parameters fixed.
package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// Family is a univariate family of distributions. Its methods take the canonical parameters p, in the
// order of Params, and do not allocate. With invalid parameters they give NaN; Check says why.
type Family struct {
	Signature
	ID       int // ByID(f.ID) == f, for kernels that call back
	Discrete bool

	// These see valid parameters only. logDensity sees a finite x in the closed support (a whole number
	// if Discrete), cdf an x below the upper end and not below the lower, and quantile 0 < probability < 1.
	// A discrete family may leave quantile out, and it is then found by search.
	logDensity func(x float64, p []float64) float64
	cdf        func(x float64, p []float64, tail Tail) float64
	quantile   func(prob float64, p []float64, tail Tail) float64
	draw       func(s *rng.Stream, p []float64) float64
	support    func(p []float64) (lower, upper float64)
	moments    func(p []float64) (mean, variance float64) // NaN where there is none

	// relation, if set, returns what parameters that are each valid must also satisfy, or "" if they do.
	relation func(p []float64) string
}

// Valid reports whether p are parameters of the family.
func (f *Family) Valid(p []float64) bool {
	for i := range f.Params {
		if !f.Params[i].Domain.Contains(p[i]) {
			return false
		}
	}
	return f.relation == nil || f.relation(p) == ""
}

// LogDensity is the log of the density or mass at x: -Inf outside the support.
func (f *Family) LogDensity(x float64, p []float64) float64 {
	if !f.Valid(p) || math.IsNaN(x) {
		return math.NaN()
	}
	if f.Discrete {
		whole := math.RoundToEven(x)
		if math.Abs(x-whole) > wholeTolerance {
			return negInf
		}
		x = whole
	}
	lower, upper := f.support(p)
	switch {
	case x < lower || x > upper || math.IsInf(x, 0):
		return negInf
	case lower == upper && f.Discrete:
		return 0
	case lower == upper:
		return inf
	}
	return f.logDensity(x, p)
}

// Density is the density or mass at x.
func (f *Family) Density(x float64, p []float64) float64 { return elementary.Exp(f.LogDensity(x, p)) }

// CDF is P(X <= x), or what tail asks for instead.
func (f *Family) CDF(x float64, p []float64, tail Tail) float64 {
	if !f.Valid(p) || math.IsNaN(x) {
		return math.NaN()
	}
	if f.Discrete {
		x = math.Floor(x + wholeTolerance)
	}
	lower, upper := f.support(p)
	switch {
	case x >= upper:
		return tail.fromLower(1)
	case x < lower || x == lower && !f.Discrete:
		return tail.fromLower(0)
	}
	return f.cdf(x, p, tail)
}

// Quantile inverts CDF: it is the least x with P(X <= x) >= prob, and NaN if prob is no probability.
func (f *Family) Quantile(prob float64, p []float64, tail Tail) float64 {
	if !f.Valid(p) {
		return math.NaN()
	}
	lower, upper := f.support(p)
	if x, settled := tail.endQuantile(prob, lower, upper); settled {
		return x
	}
	if f.quantile == nil {
		return f.searchQuantile(prob, p, tail)
	}
	return min(max(f.quantile(prob, p, tail), lower), upper)
}

// Draw returns a random value. A continuous one is finite and strictly inside the support.
func (f *Family) Draw(s *rng.Stream, p []float64) float64 {
	if !f.Valid(p) {
		return math.NaN()
	}
	return f.draw(s, p)
}

// Fill gives the same numbers as one call of Draw per element, faster.
func (f *Family) Fill(s *rng.Stream, p, out []float64) {
	switch {
	case !f.Valid(p):
		fillNaN(out)
	case f == Normal && p[1] > 0:
		s.FillNormal(out)
		if mean, sd := p[0], p[1]; mean != 0 || sd != 1 {
			for i, z := range out {
				out[i] = mean + sd*z
			}
		}
	case f.Name == "Uniform" && p[0] == 0 && p[1] == 1:
		s.FillUniform(out)
	default:
		for i := range out {
			out[i] = f.draw(s, p)
		}
	}
}

// Support gives the ends of the range of values.
func (f *Family) Support(p []float64) (lower, upper float64) { return f.support(p) }

// wholeTolerance lets 0.1 * 30 count as 3, as R does.
const wholeTolerance = 1e-7

// tiny is the least continuous draw above zero. It leaves room to take a reciprocal or to rescale.
const tiny = 1e-300

var inf, negInf, nan = math.Inf(1), math.Inf(-1), math.NaN()

func realLine([]float64) (lower, upper float64)     { return negInf, inf }
func unitInterval([]float64) (lower, upper float64) { return 0, 1 }
func firstTwo(p []float64) (lower, upper float64)   { return p[0], p[1] }
func halfLine([]float64) (lower, upper float64)     { return 0, inf }

// positive keeps a draw that underflowed or overflowed inside (0, Inf).
func positive(x float64) float64 {
	if x < tiny {
		return tiny
	}
	if x > 1/tiny {
		return 1 / tiny
	}
	return x
}

// inside moves a draw that was rounded on to an end of the support just within it.
func inside(x, lower, upper float64) float64 {
	switch {
	case x > lower && x < upper:
		return x
	case x <= lower && lower == 0 && upper > tiny:
		return tiny
	case x <= lower:
		return math.Nextafter(lower, upper)
	case x >= upper:
		return math.Nextafter(upper, lower)
	}
	return x
}

func noMoments([]float64) (mean, variance float64) { return nan, nan }

// momentIf is value where a positive moment is finite, and Inf elsewhere.
func momentIf(finite bool, value float64) float64 {
	if finite {
		return value
	}
	return inf
}
