package method

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/model/exact"
)

// Truth answers questions about the model without drawing. The quick tier serves figures; the accurate one is for
// Plan.Check, and for methods whose draws depend on it.
func (j *Job) Truth(tier exact.Tier) *exact.Truth {
	if j.truths[tier] == nil {
		j.truths[tier] = exact.New(j.Model, tier)
	}
	return j.truths[tier]
}

// Known makes a true figure of a number.
func Known(x float64) exact.Value { return exact.Value{X: x, Status: exact.Known} }

// Exact is the true mean of a reported name. It is unknown until the output is Settled.
func (o *Output) Exact(name string) exact.Value {
	value, done := o.means[name]
	if !o.Settled {
		return exact.Value{X: math.NaN()}
	}
	if !done {
		if o.means == nil {
			o.means = map[string]exact.Value{}
		}
		if value = o.findMean(name); !value.Known() {
			value.X = math.NaN()
		}
		o.means[name] = value
	}
	return value
}

func (o *Output) findMean(name string) exact.Value {
	if o.Plan.ExactMean != nil {
		if mean, known := o.Plan.ExactMean(name); known && math.IsNaN(mean) {
			return exact.Value{}
		} else if known {
			return Known(mean)
		}
	}
	if law := o.Plan.Laws[name]; law != nil {
		switch mean := law.Mean(); mean.Kind {
		case dist.Finite:
			return Known(mean.Value)
		case dist.Infinite, dist.Undefined:
			return exact.Value{Status: exact.DoesNotExist, Reason: "The mean of " + law.String() + " does not exist."}
		}
	}
	column := slices.Index(o.Names, name)
	if column < 0 || !o.OnTarget() {
		return exact.Value{}
	}
	truth, dim := o.Job.Truth(exact.Accurate), o.Job.Model.Dim()
	switch {
	case column < dim:
		return truth.Mean(column)
	case column < o.Sampled:
		return exact.Value{}
	}
	element := o.Functions[column-o.Sampled]
	for i := dim; i < o.Sampled; i++ {
		if element.Function.Uses(i) {
			return exact.Value{}
		}
	}
	if o.Sampled > dim {
		return o.expectWithoutExtra(element)
	}
	if o.expected[element.Function] == nil {
		if o.expected == nil {
			o.expected = expectations{}
		}
		o.expected[element.Function] = truth.Expect(element.Function)
	}
	return o.expected[element.Function][element.Index]
}

// expectWithoutExtra integrates an estimate that was compiled with the plan's extra values, but reads none.
func (o *Output) expectWithoutExtra(element Element) exact.Value {
	f, in := element.Function, make([]float64, o.Sampled)
	if f.Random() {
		return exact.Value{}
	}
	uses, values := []int{}, make([]float64, f.Size())
	for i := range o.Job.Model.Dim() {
		if f.Uses(i) {
			uses = append(uses, i)
		}
	}
	return o.Job.Truth(exact.Accurate).ExpectFunc(func(x []float64) float64 {
		copy(in, x)
		f.Eval(nil, in, values)
		return values[element.Index]
	}, uses)
}

// OnTarget tells whether the rows begin with the unknowns, and are meant to follow the model.
func (o *Output) OnTarget() bool {
	return o.Job.Model != nil && !o.Plan.OffTarget && !o.Plan.NoUnknowns && o.Kind != Search
}

// Marginal is the true or claimed distribution of a reported name, good enough for a figure. It is nil if unknown.
func (o *Output) Marginal(name string) exact.Marginal {
	if law := o.Plan.Laws[name]; law != nil {
		return LawMarginal{law}
	}
	if column := slices.Index(o.Names, name); o.OnTarget() && column >= 0 && column < o.Job.Model.Dim() {
		return o.Job.Truth(exact.Quick).Marginal(column)
	}
	return nil
}

// LawMarginal is a named distribution in the form that figures take.
type LawMarginal struct{ dist.Law }

// Density implements exact.Marginal.
func (m LawMarginal) Density(x float64) float64 { return math.Exp(m.LogDensity(x)) }

// CDF implements exact.Marginal.
func (m LawMarginal) CDF(x float64) float64 { return m.Law.CDF(x, dist.Lower) }

// Quantile implements exact.Marginal.
func (m LawMarginal) Quantile(p float64) float64 { return m.Law.Quantile(p, dist.Lower) }

// Range implements exact.Marginal.
func (m LawMarginal) Range() (lower, upper float64) {
	lower, upper = ShownRange(m.Quantile)
	least, most := m.Support()
	near := (upper - lower) / 5
	if lower-least < near {
		lower = least
	}
	if most-upper < near {
		upper = most
	}
	return lower, upper
}

// ShownRange is the part of a distribution that a plot should show: nearly all, unless a tail is so long that it
// would flatten the body.
func ShownRange(quantile func(p float64) float64) (lower, upper float64) {
	low, high := quantile(0.1), quantile(0.9)
	lower, upper = quantile(0.0005), quantile(0.9995)
	if reach := 1.5 * (high - low); reach > 0 {
		return max(lower, low-reach), min(upper, high+reach)
	}
	return lower, upper
}
