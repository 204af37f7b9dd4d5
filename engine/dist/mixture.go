package dist

import (
	"math"
	"strings"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Mixture is the Law of a draw from one of Components, picked with the chances Weights.
type Mixture struct {
	Weights    []float64 // positive, and adding up to 1
	Components []Law

	pick *Categorical
}

// NewMixture scales weights to add up to 1, and drops the components that have none.
func NewMixture(weights []float64, components ...Law) (*Mixture, *fault.Error) {
	if len(weights) != len(components) {
		return nil, fault.New(fault.Type, "Mixture has %d weights for %d components.", len(weights), len(components)).
			Hinting("Give one weight for each, as in Mixture(c(0.3, 0.7), Normal(0, 1), Normal(4, 1)).")
	}
	all, err := newCategorical("Mixture", "weights", weights)
	if err != nil {
		return nil, err
	}
	m := &Mixture{}
	for i, law := range components {
		switch {
		case !Proper(law):
			return nil, fault.New(fault.Value, "A component of Mixture must be a proper distribution, but %s is not.", law)
		case law.Discrete() != components[0].Discrete():
			return nil, fault.New(fault.Type, "Mixture cannot join %s and %s: only one of them is discrete.", components[0], law).
				Hinting("Use a Bernoulli unknown to choose between them.")
		case all.Prob[i] > 0:
			m.Weights, m.Components = append(m.Weights, all.Prob[i]), append(m.Components, law)
		}
	}
	m.pick, err = NewCategorical(m.Weights)
	return m, err
}

// truncate cuts each component, which stays exact in a valley between them, where the CDF is level.
func (m *Mixture) truncate(lower, upper float64) (Law, *fault.Error) {
	var weights []float64
	var kept []Law
	start := lower
	if m.Discrete() {
		start = math.Ceil(lower-wholeTolerance) - 1
	}
	for i, law := range m.Components {
		if part, err := Truncate(law, lower, upper); err == nil {
			weights, kept = append(weights, elementary.Log(m.Weights[i])+LogBetween(law, start, upper)), append(kept, part)
		}
	}
	total := special.LogSumExp(weights)
	for i, logWeight := range weights {
		weights[i] = elementary.Exp(logWeight - total)
	}
	mixture, err := NewMixture(weights, kept...)
	if err != nil {
		return nil, noMass(m, lower, upper)
	}
	return mixture, nil
}

// LogDensity implements Law.
func (m *Mixture) LogDensity(x float64) float64 {
	sum := negInf
	for i, law := range m.Components {
		sum = special.LogAddExp(sum, elementary.Log(m.Weights[i])+law.LogDensity(x))
	}
	return sum
}

// CDF implements Law.
func (m *Mixture) CDF(x float64, tail Tail) float64 {
	if below := m.logTail(x, Log); below < -math.Ln2 {
		return tail.fromLogLower(below)
	}
	return tail.flip().fromLogLower(m.logTail(x, Upper|Log))
}

func (m *Mixture) logTail(x float64, side Tail) float64 {
	sum := negInf
	for i, law := range m.Components {
		sum = special.LogAddExp(sum, elementary.Log(m.Weights[i])+law.CDF(x, side))
	}
	return sum
}

// Quantile implements Law. The answer lies between the components' own quantiles.
func (m *Mixture) Quantile(prob float64, tail Tail) float64 {
	low, high := m.Support()
	if x, settled := tail.endQuantile(prob, low, high); settled {
		return x
	}
	low, high = inf, negInf
	for _, law := range m.Components {
		x := law.Quantile(prob, tail)
		low, high = min(low, x), max(high, x)
	}
	return bisectQuantile(m, prob, tail, low, high)
}

// Draw implements Law.
func (m *Mixture) Draw(s *rng.Stream) float64 { return m.Components[int(m.pick.Draw(s))-1].Draw(s) }

// Support implements Law. There may be gaps within it.
func (m *Mixture) Support() (lower, upper float64) {
	lower, upper = inf, negInf
	for _, law := range m.Components {
		least, most := law.Support()
		lower, upper = min(lower, least), max(upper, most)
	}
	return lower, upper
}

// Discrete implements Law.
func (m *Mixture) Discrete() bool { return m.Components[0].Discrete() }

// Mean implements Law.
func (m *Mixture) Mean() Moment {
	sum := 0.0
	for i, law := range m.Components {
		mean := law.Mean()
		if mean.Kind == Unknown {
			return mean
		}
		sum += m.Weights[i] * mean.Value
	}
	return moment(sum)
}

// Variance implements Law.
func (m *Mixture) Variance() Moment {
	mean, sum := m.Mean(), 0.0
	if !mean.Finite() {
		return Moment{math.Abs(mean.Value), mean.Kind}
	}
	for i, law := range m.Components {
		gap, variance := law.Mean().Value-mean.Value, law.Variance()
		if variance.Kind == Unknown {
			return variance
		}
		sum += m.Weights[i] * (variance.Value + gap*gap)
	}
	return moment(sum)
}

func (m *Mixture) String() string {
	parts := []string{call("c", m.Weights)}
	for _, law := range m.Components {
		parts = append(parts, law.String())
	}
	return "Mixture(" + strings.Join(parts, ", ") + ")"
}
