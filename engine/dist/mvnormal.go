package dist

import (
	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// MVNormal is the multivariate normal Joint. It holds working space, so goroutines must not share one.
type MVNormal struct{ ellipse }

// NewMVNormal takes the covariance matrix by columns. A single mean stands for every element.
func NewMVNormal(mean, cov []float64) (*MVNormal, *fault.Error) { return newMVNormal("cov", mean, cov) }

// NewMVNormalPrecision takes the inverse of the covariance matrix.
func NewMVNormalPrecision(mean, precision []float64) (*MVNormal, *fault.Error) {
	return newMVNormal("precision", mean, precision)
}

func newMVNormal(name string, mean, matrix []float64) (*MVNormal, *fault.Error) {
	e, err := newEllipse("MVNormal", "mean", name, mean, matrix)
	if err != nil {
		return nil, err
	}
	return &MVNormal{e}, nil
}

// LogDensity implements Joint.
func (m *MVNormal) LogDensity(x []float64) float64 {
	return -0.5*m.distance(x) - m.logScale - float64(m.Dim())*special.LogSqrt2Pi
}

// Draw implements Joint.
func (m *MVNormal) Draw(s *rng.Stream, out []float64) { m.draw(s, 1, out) }

// Marginal implements Joint.
func (m *MVNormal) Marginal(i int) Law { return &Member{Normal, []float64{m.centre[i], m.width(i)}} }

func (m *MVNormal) String() string { return "MVNormal(" + m.arguments() + ")" }
