// Package locate finds where a target's mass lies: a point of positive density, the modes with their curvature,
// starting points for chains, and the supremum of a function. Its answers depend on its arguments alone.
package locate

import (
	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

// Mode is a local maximum of the density in the model's free coordinates, with the normal that fits there.
type Mode struct {
	X, Z       []float64 // on the unknowns' own scale, and in free coordinates
	LogDensity float64   // in free coordinates, so with the Jacobian
	Scale      []float64 // for each free coordinate a width: positive and finite, whatever the shape
	Covariance []float64 // the inverse of minus the Hessian; nil if that is not positive definite, or too large
	LogMass    float64   // Laplace's approximation to the mass around the mode
}

// Site is where a model's mass lies.
type Site struct {
	Point []float64 // has positive, finite density
	Modes []Mode    // at least one, the most massive first
}

// Find searches a model that has a density. If it is zero wherever tried, the error names the line to blame.
func Find(m *model.Model) (*Site, error) {
	return nil, fault.New(fault.Internal, "The search for mass is not built yet.")
}

// Start draws a starting point of positive density, on the unknowns' own scale, more dispersed than the target.
func (s *Site) Start(stream *rng.Stream) []float64 { return s.Point }

// Peak is the result of a search for a supremum.
type Peak struct {
	X         []float64 // the best point; nil if the function was nowhere above -Inf
	Value     float64
	Unbounded bool // the function keeps growing towards X, at an edge, a pole or infinity
}

// Supremum maximises f, which is best given on the log scale, over a box. NaN counts as -Inf.
// Hints are points near which f may have narrow peaks, such as the X of each Mode.
func Supremum(f func(x []float64) float64, box []model.Support, hints ...[]float64) Peak { return Peak{} }

// Box lists the supports of a model's elements.
func Box(m *model.Model) []model.Support { return nil }

// Hints lists the X of each mode.
func (s *Site) Hints() [][]float64 { return nil }
