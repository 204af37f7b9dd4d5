// Package conjugate recognises the full conditionals, and the whole posteriors, that are named distributions. It goes
// by the algebra of the log density and not by the names in the text, so a formula is recognised as well as a prior
// with its likelihood.
package conjugate

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/terms"
	"montelab/internal/engine/rng"
)

// Conditional is the distribution of one continuous element given all the others.
type Conditional struct {
	family    *dist.Family
	power     float64 // the family is that of the element to this power
	cut       bool    // the bounds may be tighter than the family's own
	evaluator *terms.Evaluator
	fixed     bool // no other unknown affects it
	// values holds two coefficients, the lower bound and minus the upper bound.
	values [4]float64
	params [2]float64
}

// Recognise gives the conditional of element i, or nil if it is not a named distribution.
func Recognise(m *model.Model, d *terms.Density, i int) *Conditional {
	support := m.Support(i)
	if d == nil || support.Discrete || support.Simplex {
		return nil
	}
	list, _, _ := d.Touching(i)
	e := exponentOf(d, i, list)
	if e == nil {
		return nil
	}
	c := &Conditional{power: 1, values: [4]float64{2: support.Lower, 3: -support.Upper}}
	first, second := c.choose(e, support)
	if c.family == nil {
		return nil
	}
	lower, upper := c.family.Support([]float64{1, 1})
	c.cut = e.moves() || support.Lower > lower || support.Upper < upper
	outputs := []terms.Output{{Sum: e.coefficient(first)}, {Sum: e.coefficient(second)}}
	if e.moves() {
		e.floor.Constant, e.ceiling.Constant = support.Lower, -support.Upper
		outputs = append(outputs, terms.Output{Sum: e.floor, Greatest: true}, terms.Output{Sum: e.ceiling, Greatest: true})
	}
	c.fixed = !slices.ContainsFunc(outputs, func(o terms.Output) bool {
		return slices.ContainsFunc(o.Terms, func(t terms.Term) bool { return !t.Node.IsConst() })
	})
	if c.evaluator = d.Compile(outputs...); c.evaluator == nil {
		return nil
	}
	return c
}

// choose sets the family, and gives the statistics whose coefficients make its parameters.
func (c *Conditional) choose(e *exponent, support model.Support) (first, second statistic) {
	switch {
	case e.within():
		c.family = dist.Uniform
		return linear, square
	case slices.Contains(e.statistics, square) && e.within(linear, square):
		c.family = dist.Normal
		return linear, square
	case support.Lower < 0:
		return first, second
	case support.Upper <= 1 && e.within(logarithm, logComplement):
		c.family = dist.Beta
		return logarithm, logComplement
	}
	for _, s := range e.statistics {
		if s.log == 0 && e.within(logarithm, s) {
			if c.family, c.power = dist.Gamma, s.power; s.power < 0 {
				c.family, c.power = dist.InvGamma, -s.power
			}
			return logarithm, s
		}
	}
	return first, second
}

// Family names the distribution, as in "Gamma" or "truncated Normal".
func (c *Conditional) Family() string {
	name := c.family.Name
	if c.cut && c.family != dist.Uniform {
		name = "truncated " + name
	}
	switch c.power {
	case 1:
		return name
	case 2:
		return name + " for its square"
	}
	return name + " for a power of it"
}

// at sets the parameters, and reports whether they make a proper distribution.
func (c *Conditional) at(x []float64) bool {
	c.evaluator.Run(x, c.values[:])
	a, b := c.values[0], c.values[1]
	switch c.family {
	case dist.Gamma:
		a, b = (a+1)/c.power, -b
	case dist.Normal:
		a, b = -a/(2*b), math.Sqrt(-0.5/b)
		c.params = [2]float64{a, b}
		return b > 0 && math.Abs(a)+b <= math.MaxFloat64
	case dist.InvGamma:
		a, b = -(a+1)/c.power, -b
	case dist.Beta:
		a, b = a+1, b+1
	default:
		c.params = [2]float64{c.values[2], -c.values[3]}
		width := c.params[1] - c.params[0]
		return width > 0 && width <= math.MaxFloat64
	}
	c.params = [2]float64{a, b}
	return a > 0 && b > 0 && a+b <= math.MaxFloat64
}

// Draw gives a value given the rest of x. It is NaN if the family has no member there, as when a coefficient has the
// wrong sign; that never depends on the element's own value.
func (c *Conditional) Draw(stream *rng.Stream, x []float64) float64 {
	if !c.at(x) {
		return math.NaN()
	}
	if c.cut || c.power != 1 {
		return c.drawWithin(stream)
	}
	member := dist.Member{Family: c.family, Params: c.params[:]}
	return member.Draw(stream)
}

func (c *Conditional) drawWithin(stream *rng.Stream) float64 {
	const tries = 8 // before the slower inversion
	lower, upper := c.values[2], -c.values[3]
	if !(lower < upper) {
		return math.NaN()
	}
	if c.family == dist.Normal {
		return dist.DrawTruncatedNormal(stream, c.params[0], c.params[1], lower, upper)
	}
	for range tries {
		if y := raise(c.family.Draw(stream, c.params[:]), 1/c.power); y > lower && y < upper {
			return y
		}
	}
	if law := c.law(); law != nil {
		return law.Draw(stream)
	}
	return math.NaN()
}

func raise(x, power float64) float64 {
	if power == 1 {
		return x
	}
	return elementary.Pow(x, power)
}

// Law gives the distribution given the rest of x, or nil where Draw gives NaN.
func (c *Conditional) Law(x []float64) dist.Law {
	if !c.at(x) {
		return nil
	}
	return c.law()
}

func (c *Conditional) law() dist.Law {
	law, err := c.family.New(c.params[:]...)
	if err == nil && c.cut && c.family != dist.Uniform {
		law, err = dist.Truncate(law, raise(c.values[2], c.power), raise(-c.values[3], c.power))
	}
	switch {
	case err != nil:
		return nil
	case c.power != 1:
		return root{law, c.power}
	}
	return law
}
