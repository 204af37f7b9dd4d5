// Package exact works out the truth about a model without drawing from it: by closed forms, by enumeration, or by
// adaptive quadrature in one and two dimensions. Where none applies, or an integral diverges, it says so.
package exact

import "montelab/internal/engine/model"

// Tier is how much work the truth may take.
type Tier int

// The tiers.
const (
	Quick    Tier = iota // about three digits, for a first picture
	Accurate             // six digits or more
)

// Status says whether a Value holds a number.
type Status int

// The statuses.
const (
	Unknown      Status = iota // out of reach
	Known                      // Value.X holds it
	DoesNotExist               // the integral diverges
)

// Value is a true figure, or the reason why there is none.
type Value struct {
	X      float64 // NaN unless Known
	Status Status
	Reason string // a sentence, unless Known
}

// Known reports whether X holds the figure.
func (v Value) Known() bool { return v.Status == Known }

// Marginal is the true distribution of one element.
type Marginal interface {
	Density(x float64) float64 // a probability if Discrete
	CDF(x float64) float64
	Quantile(p float64) float64
	Range() (lower, upper float64) // what a plot should show
	Discrete() bool
}

// Truth answers questions about one model. It works when first asked and keeps what it finds.
type Truth struct{}

// New accepts any model, and does no work yet.
func New(m *model.Model, tier Tier) *Truth { return &Truth{} }

// LogNormaliser is the log of the integral of the density: the log evidence. It does not exist for an improper target.
func (t *Truth) LogNormaliser() Value { return Value{} }

// Mean is that of element i.
func (t *Truth) Mean(i int) Value { return Value{} }

// Variance is that of element i.
func (t *Truth) Variance(i int) Value { return Value{} }

// Expect returns the mean of each value of a function of the unknowns.
func (t *Truth) Expect(f *model.Function) []Value { return make([]Value, f.Size()) }

// ExpectFunc returns the mean of f, which reads only the listed elements of a point; nil stands for all.
func (t *Truth) ExpectFunc(f func(x []float64) float64, uses []int) Value { return Value{} }

// Marginal returns the distribution of element i, or nil if it is unknown.
func (t *Truth) Marginal(i int) Marginal { return nil }

// Grid returns the joint density of elements i and j at (xs[a], ys[b]) in place b*len(xs)+a, or nil if it is unknown.
func (t *Truth) Grid(i, j int, xs, ys []float64) []float64 { return nil }
