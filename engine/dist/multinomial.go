package dist

import (
	"math"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Multinomial is the Joint of the counts in each class, out of Size trials.
type Multinomial struct {
	Size float64

	classes *Categorical
}

// NewMultinomial scales prob to add up to 1.
func NewMultinomial(size float64, prob []float64) (*Multinomial, *fault.Error) {
	if !Count.Contains(size) {
		return nil, outside("Multinomial", "size", Count, size)
	}
	classes, err := newCategorical("Multinomial", "prob", prob)
	if err != nil {
		return nil, err
	}
	return &Multinomial{size, classes}, nil
}

// Dim implements Joint.
func (m *Multinomial) Dim() int { return len(m.classes.Prob) }

// LogDensity implements Joint. It is that of independent Poisson counts given their total,
// a form that keeps its digits for large counts.
func (m *Multinomial) LogDensity(x []float64) float64 {
	sum, total := -special.LogPoissonTerm(m.Size, m.Size), 0.0
	for i, p := range m.classes.Prob {
		count := math.Round(x[i])
		if count < 0 || count > m.Size || math.Abs(x[i]-count) > wholeTolerance {
			return negInf
		}
		sum += special.LogPoissonTerm(count, m.Size*p)
		total += count
	}
	if math.Abs(total-m.Size) > 0 {
		return negInf
	}
	return sum
}

// Draw implements Joint.
func (m *Multinomial) Draw(s *rng.Stream, out []float64) {
	left := m.Size
	for i, p := range m.classes.Prob {
		out[i] = 0
		if p > 0 {
			out[i] = drawBinomial(s, left, p/(p+m.classes.above[i]))
		}
		left -= out[i]
	}
}

// Marginal implements Joint.
func (m *Multinomial) Marginal(i int) Law {
	return &Member{Binomial, []float64{m.Size, m.classes.Prob[i]}}
}

func (m *Multinomial) String() string {
	return "Multinomial(" + number(m.Size) + ", " + call("c", m.classes.Prob) + ")"
}
