package exact

import (
	"math"
	"slices"
	"sort"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
)

// Marginal is the true distribution of one element.
type Marginal interface {
	Density(x float64) float64 // a probability if Discrete
	CDF(x float64) float64
	Quantile(p float64) float64
	Range() (lower, upper float64) // what a plot should show
	Discrete() bool
}

// plotRange covers all but a thousandth of the mass, stops short in heavy tails, and runs on to a bound that is near.
func plotRange(m Marginal, least, most float64) (lower, upper float64) {
	low, high := m.Quantile(0.05), m.Quantile(0.95)
	reach := 0.6 * (high - low)
	if m.Discrete() {
		reach = math.Ceil(max(reach, 10))
	}
	lower, upper = max(m.Quantile(0.0005), low-reach), min(m.Quantile(0.9995), high+reach)
	near := 0.25 * (upper - lower)
	if lower-least <= near {
		lower = least
	}
	if most-upper <= near {
		upper = most
	}
	return lower, upper
}

// named is a Marginal in closed form.
type named struct{ law dist.Law }

func (n named) Density(x float64) float64  { return elementary.Exp(n.law.LogDensity(x)) }
func (n named) CDF(x float64) float64      { return n.law.CDF(x, dist.Lower) }
func (n named) Quantile(p float64) float64 { return n.law.Quantile(p, dist.Lower) }
func (n named) Discrete() bool             { return n.law.Discrete() }
func (n named) Range() (lower, upper float64) {
	least, most := n.law.Support()
	return plotRange(n, least, most)
}

// massTable is a Marginal on whole numbers.
type massTable struct {
	values, masses, cumulative []float64
	logTotal                   float64
	elsewhere                  integrand // the mass of a value too unlikely to be listed
}

func newMassTable(whole *integral, elsewhere integrand) *massTable {
	m := &massTable{logTotal: whole.log, elsewhere: elsewhere}
	sum := elementary.Exp(whole.below.log - whole.log)
	for _, atom := range whole.atoms {
		mass := elementary.Exp(atom.log - whole.log)
		sum += mass
		m.values, m.masses, m.cumulative = append(m.values, atom.t), append(m.masses, mass), append(m.cumulative, min(sum, 1))
	}
	return m
}

func (m *massTable) Discrete() bool { return true }

func (m *massTable) Density(x float64) float64 {
	if i, listed := slices.BinarySearch(m.values, x); listed {
		return m.masses[i]
	}
	if x != math.Floor(x) {
		return 0
	}
	return elementary.Exp(m.elsewhere(x).log - m.logTotal)
}

func (m *massTable) CDF(x float64) float64 {
	if i := sort.Search(len(m.values), func(i int) bool { return m.values[i] > x }); i > 0 {
		return m.cumulative[i-1]
	}
	return 0
}

func (m *massTable) Quantile(p float64) float64 {
	i := sort.SearchFloat64s(m.cumulative, p*(1-1e-14)) // rounding must not carry p past a step that it equals
	return m.values[min(i, len(m.values)-1)]
}

func (m *massTable) Range() (lower, upper float64) {
	return plotRange(m, m.values[0], m.values[len(m.values)-1])
}

// curve is a Marginal made of the polynomials that quadrature fitted.
type curve struct {
	*line
	pieces       []piece
	first, after float64 // the mass before the first piece and after the last
}

// piece holds Chebyshev series for the mass per unit of u in [-1, 1], and for its integral.
type piece struct {
	from, to     float64
	before, mass float64
	density      [order + 1]float64
	cumulative   [order + 2]float64
}

func newCurve(l *line) *curve {
	c := &curve{line: l, first: elementary.Exp(l.whole.below.log - l.whole.log), after: elementary.Exp(l.whole.above.log - l.whole.log)}
	before := c.first
	for i := range l.whole.panels {
		p := &l.whole.panels[i]
		next := piece{from: p.left.t, to: p.right.t, before: before, mass: elementary.Exp(p.log - l.whole.log)}
		if next.mass == 0 {
			continue
		}
		unit := elementary.Exp(p.logUnit-l.whole.log) * p.width() / 2
		for k := range next.density {
			a := unit * p.coefficient(k)
			next.density[k] = a
			if next.cumulative[k+1] += a / float64(max(1, 2*k+2*min(k, 1))); k > 1 {
				next.cumulative[k-1] -= a / float64(2*k-2)
			}
		}
		next.cumulative[0] -= chebyshev(next.cumulative[:], -1)
		c.pieces, before = append(c.pieces, next), before+next.mass
	}
	return c
}

func (c *curve) Discrete() bool { return false }

// pieceAt returns the first piece that ends after t, and where t lies in it.
func (c *curve) pieceAt(t float64) (*piece, float64) {
	p := &c.pieces[sort.Search(len(c.pieces)-1, func(i int) bool { return c.pieces[i].to >= t })]
	return p, 2*(t-p.from)/(p.to-p.from) - 1
}

func (c *curve) Density(x float64) float64 {
	if !(x >= c.Lower && x <= c.Upper) {
		return 0
	}
	t := min(max(c.coordinate(x), c.from), c.to)
	inside, logSlope := c.place(t)
	// Beside a bound the coordinate is stretched, which would magnify the polynomial's error.
	if _, usual := c.place(0); c.direct || logSlope < usual-3 {
		if x == c.Lower || x == c.Upper {
			x = inside
		}
		return elementary.Exp(c.density(x).log - c.whole.log)
	}
	p, u := c.pieceAt(t)
	if math.Abs(u) > 1 {
		return 0
	}
	return max(0, chebyshev(p.density[:], u)) * 2 / (p.to - p.from) * elementary.Exp(-logSlope)
}

func (c *curve) CDF(x float64) float64 {
	switch t := c.coordinate(x); {
	case x <= c.Lower:
		return 0
	case x >= c.Upper:
		return 1
	case t < c.from:
		return c.first * elementary.Exp(c.whole.below.rate*(t-c.from))
	case t > c.to:
		return 1 - c.after*elementary.Exp(c.whole.above.rate*(c.to-t))
	default:
		p, u := c.pieceAt(t)
		return min(1, p.before+min(max(chebyshev(p.cumulative[:], min(max(u, -1), 1)), 0), p.mass))
	}
}

// Quantile stays strictly inside the support for p strictly between 0 and 1.
func (c *curve) Quantile(p float64) float64 {
	var t float64
	switch {
	case p <= 0:
		return c.Lower
	case p >= 1:
		return c.Upper
	case p < c.first:
		t = c.from + elementary.Log(p/c.first)/c.whole.below.rate
	case 1-p < c.after:
		t = c.to - elementary.Log((1-p)/c.after)/c.whole.above.rate
	default:
		i := sort.Search(len(c.pieces)-1, func(i int) bool { return c.pieces[i+1].before > p })
		t = c.pieces[i].invert(p - c.pieces[i].before)
	}
	x, _ := c.place(t)
	return min(max(x, math.Nextafter(c.Lower, inf)), math.Nextafter(c.Upper, negInf))
}

// invert finds the coordinate with the given mass before it, by Newton's method within a bracket.
func (p *piece) invert(mass float64) float64 {
	low, high, u := -1.0, 1.0, min(2*mass/p.mass-1, 1)
	for range 60 {
		excess := chebyshev(p.cumulative[:], u) - mass
		if excess > 0 {
			high = u
		} else {
			low = u
		}
		step := excess / chebyshev(p.density[:], u)
		if u -= step; !(u >= low && u <= high) {
			u = (low + high) / 2
		} else if math.Abs(step) < 1e-8 {
			break
		}
	}
	return p.from + (p.to-p.from)*(u+1)/2
}

func (c *curve) Range() (lower, upper float64) { return plotRange(c, c.Lower, c.Upper) }
