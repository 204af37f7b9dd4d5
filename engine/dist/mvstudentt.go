package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// MVStudentT is the multivariate t Joint. It holds working space, so goroutines must not share one.
type MVStudentT struct {
	ellipse
	df, logPeak float64
}

// NewMVStudentT takes the scale matrix by columns. A single location stands for every element.
func NewMVStudentT(df float64, location, scale []float64) (*MVStudentT, *fault.Error) {
	if !Positive.Contains(df) {
		return nil, outside("MVStudentT", "df", Positive, df)
	}
	e, err := newEllipse("MVStudentT", "location", "scale", location, scale)
	if err != nil {
		return nil, err
	}
	half := float64(e.Dim()) / 2
	return &MVStudentT{e, df, special.Lgamma(half) - special.Lbeta(df/2, half) - half*elementary.Log(df*math.Pi) - e.logScale}, nil
}

// LogDensity implements Joint.
func (m *MVStudentT) LogDensity(x []float64) float64 {
	return m.logPeak - (m.df+float64(m.Dim()))/2*elementary.Log1p(m.distance(x)/m.df)
}

// Draw implements Joint.
func (m *MVStudentT) Draw(s *rng.Stream, out []float64) {
	m.draw(s, math.Sqrt(m.df/2/positive(drawGamma(s, m.df/2))), out)
}

// Marginal implements Joint.
func (m *MVStudentT) Marginal(i int) Law {
	return &Member{StudentT, []float64{m.df, m.centre[i], m.width(i)}}
}

func (m *MVStudentT) String() string {
	return "MVStudentT(" + number(m.df) + ", " + m.arguments() + ")"
}
