package dist

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
)

// Law is a univariate distribution with fixed, valid parameters. Its methods mean what Family's do.
type Law interface {
	LogDensity(x float64) float64
	CDF(x float64, tail Tail) float64
	Quantile(prob float64, tail Tail) float64
	Draw(s *rng.Stream) float64
	Support() (lower, upper float64)
	Discrete() bool
	Mean() Moment
	Variance() Moment
	String() string // as the language writes it
}

// Moment is a mean or a variance. Value is NaN unless Kind is Finite or Infinite.
type Moment struct {
	Value float64
	Kind  MomentKind
}

// MomentKind says what is known of a moment.
type MomentKind uint8

// The kinds of moment.
const (
	Unknown   MomentKind = iota // not worked out
	Finite                      // Value holds it
	Infinite                    // Value is Inf or -Inf
	Undefined                   // it does not exist, like the mean of a Cauchy
)

// Finite reports whether Value is an ordinary number.
func (m Moment) Finite() bool { return m.Kind == Finite }

func moment(value float64) Moment {
	switch {
	case math.IsNaN(value):
		return Moment{value, Undefined}
	case math.IsInf(value, 0):
		return Moment{value, Infinite}
	}
	return Moment{value, Finite}
}

// Member is the Law of one member of a Family.
type Member struct {
	Family *Family
	Params []float64
}

// New returns the member of the family with canonical parameters p, which it copies.
func (f *Family) New(p ...float64) (Law, *fault.Error) {
	if err := f.Check(p); err != nil {
		return nil, err
	}
	return &Member{f, slices.Clone(p)}, nil
}

// Must is New for parameters known to be valid; otherwise it panics with a *fault.Error.
func (f *Family) Must(p ...float64) Law {
	law, err := f.New(p...)
	if err != nil {
		panic(err)
	}
	return law
}

// LogDensity implements Law.
func (m *Member) LogDensity(x float64) float64 { return m.Family.LogDensity(x, m.Params) }

// CDF implements Law.
func (m *Member) CDF(x float64, tail Tail) float64 { return m.Family.CDF(x, m.Params, tail) }

// Quantile implements Law.
func (m *Member) Quantile(prob float64, tail Tail) float64 {
	return m.Family.Quantile(prob, m.Params, tail)
}

// Draw implements Law.
func (m *Member) Draw(s *rng.Stream) float64 {
	if p := m.Params; m.Family == Normal && p[1] > 0 { // the commonest law is spared a call
		return p[0] + p[1]*s.Normal()
	}
	return m.Family.draw(s, m.Params)
}

// Support implements Law.
func (m *Member) Support() (lower, upper float64) { return m.Family.support(m.Params) }

// Discrete implements Law.
func (m *Member) Discrete() bool { return m.Family.Discrete }

// Mean implements Law.
func (m *Member) Mean() Moment {
	mean, _ := m.Family.moments(m.Params)
	return moment(mean)
}

// Variance implements Law.
func (m *Member) Variance() Moment {
	_, variance := m.Family.moments(m.Params)
	return moment(variance)
}

func (m *Member) String() string {
	text := call(m.Family.Name, m.Params)
	if last := len(m.Params) - 1; m.Family.ID >= len(Families) { // a twin's last parameter must be named
		value := number(m.Params[last]) + ")"
		return text[:len(text)-len(value)] + m.Family.Params[last].Name + " = " + value
	}
	return text
}

// Fill gives the same numbers as one call of law.Draw per element, faster where it can.
func Fill(law Law, s *rng.Stream, out []float64) {
	if m, ok := law.(*Member); ok {
		m.Family.Fill(s, m.Params, out)
		return
	}
	for i := range out {
		out[i] = law.Draw(s)
	}
}
