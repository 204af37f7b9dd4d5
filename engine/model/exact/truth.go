// Package exact works out the truth about a model without drawing from it: by closed forms, by enumeration, or by
// adaptive quadrature in one and two dimensions. Where none applies, or an integral diverges, it says so.
package exact

import (
	"math"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
)

// Tier is how much work the truth may take.
type Tier int

// The tiers.
const (
	Quick    Tier = iota // about three digits, for a first picture
	Accurate             // six digits or more
)

// acceptable is the largest error bound with which a figure is reported. The bounds are cautious: true errors are
// usually a hundred times smaller.
func acceptable(tier Tier) float64 {
	if tier == Quick {
		return 5e-3
	}
	return 5e-6
}

// drawable is the largest error bound with which a density is drawn.
const drawable = 1e-2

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

func known(x float64) Value       { return Value{X: x, Status: Known} }
func unknown(reason string) Value { return Value{math.NaN(), Unknown, reason} }

var (
	improper  = Value{math.NaN(), DoesNotExist, "The density has infinite mass, so it is no distribution."}
	divergent = Value{math.NaN(), DoesNotExist, "It does not exist: its integral diverges."}
	unsettled = unknown("Numerical integration did not settle on a value.")
)

// Truth answers questions about one model. It works when first asked and keeps what it finds.
type Truth struct {
	model     *model.Model
	tier      Tier
	density   func(x []float64) float64 // its log
	site      *locate.Site              // nil for the model's own density
	joint     *space
	single    map[int]*space // for elements whose law is known
	marginals map[int]Marginal
}

// New accepts any model, and does no work yet.
func New(m *model.Model, tier Tier) *Truth {
	return &Truth{model: m, tier: tier, density: m.LogDensity, single: map[int]*space{}, marginals: map[int]Marginal{}}
}

// Instead is New for another log density of the unknowns of a model with data, such as its prior. The search for its
// mass starts from the model's site.
func Instead(m *model.Model, site *locate.Site, logDensity func(x []float64) float64, tier Tier) *Truth {
	t := New(m, tier)
	t.density, t.site = logDensity, site
	return t
}

// Along normalises a log density of one variable, and gives nil if it cannot. Its mass is looked for near a value,
// within a width in free coordinates.
func Along(logDensity func(x float64) float64, support model.Support, near, width float64) Marginal {
	l := newLine(&problem{
		logDensity: func(x []float64) float64 { return logDensity(x[0]) },
		box:        []model.Support{support}, modes: [][]float64{{near}}, widths: []float64{width}, budget: 50000,
	}, Quick)
	return (&space{solver: l, elements: []int{0}}).marginalOf(0)
}

// guarded turns a failure of the model, such as an index out of range at some far point, into an unknown value.
func guarded(work func() Value) (v Value) {
	var err error
	func() {
		defer fault.Catch(&err)
		v = work()
	}()
	if err != nil {
		return unknown(fault.From(err).Message)
	}
	return v
}

// LogNormaliser is the log of the integral of the density: the log evidence. It does not exist for an improper target.
func (t *Truth) LogNormaliser() Value {
	if t.model.HasDensity() && t.model.Normalised() {
		return known(0)
	}
	return t.whole().logNormaliser(acceptable(t.tier))
}

// Mean is that of element i.
func (t *Truth) Mean(i int) Value {
	if law := t.model.Marginal(i); law != nil && law.Mean().Kind != dist.Unknown {
		return fromMoment(law.Mean())
	}
	return t.ExpectFunc(func(x []float64) float64 { return x[i] }, []int{i})
}

// Variance is that of element i.
func (t *Truth) Variance(i int) Value {
	if law := t.model.Marginal(i); law != nil && law.Variance().Kind != dist.Unknown {
		return fromMoment(law.Variance())
	}
	mean := t.Mean(i)
	if !mean.Known() {
		return mean
	}
	return t.ExpectFunc(func(x []float64) float64 { return (x[i] - mean.X) * (x[i] - mean.X) }, []int{i})
}

func fromMoment(m dist.Moment) Value {
	if m.Finite() {
		return known(m.Value)
	}
	return divergent
}

// maxValues is the longest function whose means are worked out, since each takes an integral.
const maxValues = 64

// Expect returns the mean of each value of a function of the unknowns.
func (t *Truth) Expect(f *model.Function) []Value {
	uses := []int{}
	for i := range t.model.Dim() {
		if f.Uses(i) {
			uses = append(uses, i)
		}
	}
	values, out := make([]Value, f.Size()), make([]float64, f.Size())
	for k := range values {
		switch {
		case f.Random():
			values[k] = unknown("The expression makes draws of its own.")
		case len(values) > maxValues:
			values[k] = unknown("The expression has too many values to integrate each.")
		default:
			values[k] = t.ExpectFunc(func(x []float64) float64 {
				f.Eval(nil, x, out)
				return out[k]
			}, uses)
		}
	}
	return values
}

// ExpectFunc returns the mean of f, which reads only the listed elements of a point; nil stands for all.
func (t *Truth) ExpectFunc(f func(x []float64) float64, uses []int) Value {
	if uses == nil {
		for i := range t.model.Dim() {
			uses = append(uses, i)
		}
	}
	return guarded(func() Value {
		if len(uses) == 0 {
			if v := f(make([]float64, t.model.Dim())); elementary.Finite(v) {
				return known(v)
			}
			return unknown("The expression is not a finite number.")
		}
		if len(uses) == 1 && t.model.Marginal(uses[0]) != nil {
			return t.alone(uses[0]).mean(f, uses, acceptable(t.tier))
		}
		if t.model.Form() == model.Recipe {
			return t.expectOfRecipe(f, uses)
		}
		return t.whole().mean(f, uses, acceptable(t.tier))
	})
}

// Marginal returns the distribution of element i, or nil if it is unknown.
func (t *Truth) Marginal(i int) Marginal {
	if law := t.model.Marginal(i); law != nil {
		return named{law}
	}
	if _, asked := t.marginals[i]; !asked {
		t.marginals[i] = t.whole().marginalOf(i)
	}
	return t.marginals[i]
}

// Grid returns the joint density of elements i and j at (xs[a], ys[b]) in place b*len(xs)+a, or nil if it is unknown.
func (t *Truth) Grid(i, j int, xs, ys []float64) (grid []float64) {
	guarded(func() Value {
		s := t.layout()
		a, b := s.index(i), s.index(j)
		if len(s.elements) != 2 || a < 0 || b < 0 || a == b || !t.model.HasDensity() {
			return unsettled
		}
		logTotal := known(0)
		if !t.model.Normalised() {
			logTotal = t.whole().logNormaliser(drawable)
		}
		if !logTotal.Known() {
			return logTotal
		}
		values, point := make([]float64, 0, len(xs)*len(ys)), make([]float64, 2)
		for _, point[b] = range ys {
			for _, point[a] = range xs {
				values = append(values, elementary.Exp(densityTerm(t.density(s.embed(point))).log-logTotal.X))
			}
		}
		grid = values
		return logTotal
	})
	return grid
}
