package locate

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/special"
)

// maxDense is the largest dimension in which a mode gets a covariance.
const maxDense = 100

// Mode is a local maximum of the density in the model's free coordinates, with the normal that fits there.
type Mode struct {
	X, Z       []float64 // on the unknowns' own scale, and in free coordinates
	LogDensity float64   // in free coordinates, so with the Jacobian
	Scale      []float64 // for each free coordinate a width: positive and finite, whatever the shape
	Covariance []float64 // the inverse of minus the Hessian; nil if that is not positive definite, or too large
	LogMass    float64   // Laplace's approximation to the mass around the mode
	Neck       bool      // it lies at the tip of a funnel; past two dimensions Scale then describes the funnel's body

	// Chains start around the anchor. It is the mode, unless that lies in a narrow neck far from the mass.
	anchor spot
	widths []float64 // at the anchor
	root   []float64 // Cholesky factor of minus the Hessian, if the anchor is the mode
}

// Stride is a width for a sampler's first steps along free coordinate j. It is Scale, except at a pole, whose own
// width is too small for any chain to leave it.
func (m Mode) Stride(j int) float64 {
	if m.Neck && m.Scale[j] < 1e-9*m.widths[j] {
		return m.widths[j]
	}
	return m.Scale[j]
}

// modes climbs from one foothold after another, and returns the distinct summits, the most massive first.
func (s *surface) modes() []Mode {
	climbs, budget := 3, s.budget
	if dim := len(s.axes); dim <= 2 {
		climbs = 32
	} else if dim <= 20 {
		climbs = 8
	}
	var modes []Mode
	for i, foothold := range s.footholds() {
		// From the origin, where all the members of a hierarchy are equal, the way up leads straight into its neck.
		// So the scattered foothold that comes next is always tried, for the sake of the places on its way.
		if i == 1 && len(s.axes) > 4 {
			s.budget = max(s.budget, budget/2)
		}
		if i == climbs || (i > 0 && s.budget <= 0) {
			break
		}
		top := s.climb(foothold)
		if i == 1 && len(s.axes) > 4 {
			if other := s.describe(top); (other.Neck || modes[0].Neck) && other.LogMass > modes[0].LogMass {
				modes[0] = other
				continue
			}
		}
		if s.ranAway(top.z) {
			if i > 0 {
				continue
			}
			if len(top.path) < 4 { // a longer way may have passed the mass, which describe will find
				top = &ascent{spot: foothold}
			}
		}
		known := slices.ContainsFunc(modes, func(m Mode) bool { return s.sameHill(m, top) })
		if !known && (i == 0 || !s.roughBetween(modes[0].Z, top.z)) {
			modes = append(modes, s.describe(top))
		}
	}
	slices.SortStableFunc(modes, func(a, b Mode) int { return cmp.Compare(b.LogMass, a.LogMass) })
	return modes
}

// sameHill reports whether top is no higher than a known mode and no valley lies between them.
func (s *surface) sameHill(m Mode, top *ascent) bool {
	if top.value > m.LogDensity+0.1 {
		return false
	}
	z := make([]float64, len(m.Z))
	for _, share := range [...]float64{0.5, 0.21, 0.83, 0.04, 0.97} {
		for j, a := range s.axes {
			z[j] = a.nearest(m.Z[j] + share*(top.z[j]-m.Z[j]))
		}
		if s.at(z) < min(top.value, m.LogDensity)-0.01 {
			return false
		}
	}
	return true
}

func (s *surface) describe(top *ascent) Mode {
	n, widths := len(top.z), s.widths(top.spot, top.widths)
	m := Mode{Z: top.z, LogDensity: top.value, Scale: slices.Clone(widths), anchor: top.spot, widths: widths}
	m.LogMass = roughMass(top.spot, widths)
	if m.root = s.curvatureRoot(top.z, widths); m.root != nil {
		m.Covariance = inverseFromRoot(m.root, n)
	}
	// The place on the way up with the most mass around it takes over if it clearly beats the summit.
	best, earlier := m.LogMass+2, widths
	for _, p := range slices.Backward(top.path) {
		if p.value > top.value-2 {
			continue
		}
		earlier = s.widths(p, earlier)
		if mass := roughMass(p, earlier); mass > best && s.holds(p, earlier) {
			best, m.LogMass, m.anchor, m.widths = mass, mass, p, earlier
		} else if mass < best-100 && mass > lostMass {
			break
		}
	}
	if m.Neck = m.anchor.value != top.value || m.LogMass == lostMass; m.Neck && n > 2 {
		m.Scale, m.root = m.widths, nil
		return m
	}
	if m.Covariance == nil {
		return m
	}
	logMass := top.value + float64(n)*special.LogSqrt2Pi
	for j := range n {
		m.Scale[j] = math.Sqrt(m.Covariance[j*n+j])
		logMass -= math.Log(m.root[j*n+j])
	}
	if !m.Neck {
		m.LogMass = logMass
	} else {
		m.root = nil
	}
	return m
}

// holds reports whether the widths at p describe a neighbourhood, and not a straight slope with no bend to measure.
func (s *surface) holds(p spot, widths []float64) bool {
	for j, a := range s.axes {
		if !a.whole && a.like == j && widths[j] > 1e6*(1+math.Abs(p.z[j])) {
			return false
		}
	}
	return true
}

// lostMass stands for the mass of a spike too narrow to measure.
const lostMass = -1e300

func roughMass(p spot, widths []float64) float64 {
	mass := p.value
	for j, w := range widths {
		if w < 10*finest(p.z[j]) {
			return lostMass
		}
		mass += math.Log(w) + special.LogSqrt2Pi
	}
	return mass
}

// curvatureRoot factors minus the Hessian. It gives nil where the curvature misdescribes the peak, as on a flat top.
func (s *surface) curvatureRoot(z, widths []float64) []float64 {
	n := len(z)
	if n > maxDense {
		return nil
	}
	h := make([]float64, n*n)
	if slices.ContainsFunc(s.axes, func(a axis) bool { return !a.whole }) {
		s.budget -= 4 * n
		s.hessian(z, h)
	}
	scale(h, -1)
	for j, a := range s.axes {
		if a.whole {
			for k := range n {
				h[j*n+k], h[k*n+j] = 0, 0
			}
			h[j*n+j] = 1 / (widths[j] * widths[j])
		}
		if ratio := h[j*n+j] * widths[j] * widths[j]; !(ratio > 0.02 && ratio < 50) {
			return nil
		}
	}
	for i := range n {
		for j := range i + 1 {
			rest := h[i*n+j] - elementary.Dot(h[i*n:i*n+j], h[j*n:j*n+j])
			if j < i {
				h[i*n+j], h[j*n+i] = rest/h[j*n+j], 0
			} else if rest > 1e-12*h[i*n+i] {
				h[i*n+i] = math.Sqrt(rest)
			} else {
				return nil
			}
		}
	}
	return h
}

// solveTransposed replaces x by the solution y of L'y = x. If x is standard normal, y has covariance (LL')⁻¹.
func solveTransposed(root, x []float64) {
	n := len(x)
	for i := n - 1; i >= 0; i-- {
		x[i] /= root[i*n+i]
		addScaled(x[:i], -x[i], root[i*n:i*n+i])
	}
}

func inverseFromRoot(root []float64, n int) []float64 {
	inverse, column := make([]float64, n*n), make([]float64, n)
	for k := range n {
		clear(column)
		column[k] = 1
		solveTransposed(root, column)
		for i, v := range column {
			addScaled(inverse[i*n:(i+1)*n], v, column)
		}
	}
	return inverse
}
