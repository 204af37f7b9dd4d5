package laws

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// member is a univariate family with values for its canonical parameters.
type member struct {
	site
	family *dist.Family
	params []value
	form   form
}

func (s site) member(family *dist.Family, args []lower.Arg, inR bool) *member {
	m, key, earlier := &member{site: s, family: family}, family.Name, names{}
	for k, arg := range s.bind(&family.Signature, args, inR) {
		v := arg.Value
		if alternative := arg.alternative; alternative != nil && alternative.Exact != nil {
			m.family, key = alternative.Exact, key+"/"+alternative.Name
		} else if alternative != nil {
			earlier[alternative.Name] = v
			v = s.formula(alternative.Formula, earlier)
		}
		m.params, earlier[family.Params[k].Name] = append(m.params, v), v
	}
	if m.form = forms[key]; m.atLimit() {
		m.form.parts = ""
	}
	return m
}

// atLimit reports whether the parameters lie beyond the formulas: a non-centrality, or a constant such as df = Inf.
func (m *member) atLimit() bool {
	for k, v := range m.params {
		if m.form.arity > 0 && k >= m.form.arity && !is(v, 0) {
			return true
		}
		if array, fixed := v.Current().(*eval.Array); fixed && slices.Contains(array.Data, inf) {
			return true
		}
	}
	return false
}

func (m *member) names(x value) names {
	given := names{"x": x}
	for k, v := range m.params {
		given[string(rune('a'+k))] = v
	}
	return given
}

func (m *member) law() *Law {
	family := m.family
	law := &Law{
		Discrete: family.Discrete, Improper: family.Name == "Flat", operand: m.longest(m.params...),
		density: m.density, draw: m.draw, cdf: m.cdf, scalars: m.params, family: family,
		freeze: func(p []float64) dist.Law {
			frozen, _ := family.New(p...)
			return frozen
		},
	}
	law.Lower, law.Upper = m.bounds()
	return law
}

func (m *member) bounds() (lo, hi value) {
	if m.form.bounds != "" {
		ends := m.formulas(m.form.bounds, m.names(nil))
		return ends[0], ends[1]
	}
	family := m.family
	end := func(side int) value {
		return m.hosted("support", func(p []float64) float64 {
			lo, hi := family.Support(p)
			return [2]float64{lo, hi}[side]
		}, nil, m.params...)
	}
	return end(0), end(1)
}

func (m *member) with(x value) []value { return append([]value{x}, m.params...) }

func (m *member) density(x value) density {
	d, family := density{units: m.longest(m.with(x)...)}, m.family
	if m.form.parts == "" {
		d.parts = []value{m.hosted("density", logDensityOf(family), m.flatWhereWhole, m.with(x)...)}
		return d
	}
	d.parts, d.valid = m.formulas(m.form.parts, m.names(x)), m.formulas(m.form.valid, m.names(x))
	for k, v := range m.params {
		if !v.Fixed() {
			d.valid = append(d.valid, m.formulas(domainRule(family.Params[k].Domain), names{"x": v})...)
		}
	}
	lo, hi := m.bounds()
	if d.inside = m.between(x, lo, hi, family.Discrete); openAtZero[family.Name] {
		d.inside = m.formulas("x > 0", names{"x": x})
	}
	return d
}

func (s site) between(x, lo, hi value, whole bool) (conditions []value) {
	if !is(lo, -inf) {
		conditions = append(conditions, s.binary(">=", x, lo))
	}
	if !is(hi, inf) {
		conditions = append(conditions, s.binary("<=", x, hi))
	}
	if whole {
		conditions = append(conditions, s.binary("==", x, s.call("floor", x)))
	}
	return conditions
}

func logDensityOf(family *dist.Family) func([]float64) float64 {
	return func(x []float64) float64 { return family.LogDensity(x[0], x[1:]) }
}

// flatWhereWhole keeps differences away from the arguments that must be whole numbers.
func (m *member) flatWhereWhole(_ *ir.Builder, _ []ir.Float, _ ir.Float, k int) ir.Float {
	if k == 0 && m.family.Discrete || k > 0 && isWhole(m.family.Params[k-1].Domain) {
		return ir.F(0)
	}
	return ir.Float{}
}

// shift gives how far the point x moves with parameter k while its probability stays, if k is a location or a scale.
func (m *member) shift(b *ir.Builder, x ir.Float, args []ir.Float, k int) ir.Float {
	switch {
	case k == m.form.location:
		return ir.F(1)
	case k == m.form.scale && m.form.location > 0:
		return b.Div(b.Sub(x, args[m.form.location]), args[k])
	case k == m.form.scale:
		return b.Div(x, args[k])
	}
	return ir.Float{}
}

// slope builds the derivative by x of a tail whose value is prob.
func (m *member) slope(b *ir.Builder, x, prob ir.Float, params []ir.Float, tail dist.Tail) ir.Float {
	logDensity := logDensityOf(m.family)
	host := &ir.Host{Name: "density", Run: func(f *ir.Frame) float64 { return logDensity(f.Args) }}
	log := b.Call(host, append([]ir.Float{x}, params...)...)
	if tail&dist.Log != 0 {
		log = b.Select(b.Greater(log, ir.F(-inf)), b.Sub(log, prob), log)
	}
	if tail&dist.Upper != 0 {
		return b.Neg(b.Exp(log))
	}
	return b.Exp(log)
}

var links = map[string]*lower.Link{
	"Logistic": {LogCDF: func(b *ir.Builder, z ir.Float) ir.Float { return b.Neg(b.Softplus(b.Neg(z))) }},
	"Normal":   {LogCDF: func(b *ir.Builder, z ir.Float) ir.Float { return b.Call(logPhi, z) }},
}

var logPhi = &ir.Host{
	Name: "logPhi",
	Run:  func(f *ir.Frame) float64 { return special.NormalLogCDF(f.Args[0]) },
	Partial: func(b *ir.Builder, z []ir.Float, log ir.Float, _ int) ir.Float {
		return b.Exp(b.Sub(b.Sub(b.Mul(ir.F(-0.5), b.Mul(z[0], z[0])), ir.F(special.LogSqrt2Pi)), log))
	},
}

func (m *member) cdf(x value, tail dist.Tail) value {
	p, link := m.tail(x, tail), links[m.family.Name]
	if link == nil || tail&dist.Log != 0 || p.Fixed() || !is(m.params[1], 1) {
		return p
	}
	z := m.binary("-", x, m.params[0])
	if tail&dist.Upper != 0 {
		z = m.c.Unary("-", z, m.at)
	}
	return m.c.Linked(p, z, link)
}

func (m *member) tail(x value, tail dist.Tail) value {
	family := m.family
	if family.Name == "Logistic" && is(m.params[1], 1) {
		return m.logistic(m.binary("-", x, m.params[0]), tail)
	}
	return m.hosted("cdf", func(x []float64) float64 { return family.CDF(x[0], x[1:], tail) },
		func(b *ir.Builder, args []ir.Float, prob ir.Float, k int) ir.Float {
			if family.Discrete {
				return m.flatWhereWhole(b, args, prob, k)
			}
			if k == 0 {
				return m.slope(b, args[0], prob, args[1:], tail)
			}
			if shift := m.shift(b, args[0], args, k); shift.Valid() {
				return b.Neg(b.StrongMul(m.slope(b, args[0], prob, args[1:], tail), shift))
			}
			return ir.Float{}
		}, m.with(x)...)
}

func (s site) logistic(z value, tail dist.Tail) value {
	if tail&dist.Upper != 0 {
		z = s.c.Unary("-", z, s.at)
	}
	if tail&dist.Log != 0 {
		return s.formula("-softplus(-z)", names{"z": z})
	}
	return s.each(func(x []float64) float64 { return 1 / (1 + math.Exp(-x[0])) },
		func(x []ir.Float) ir.Float { return s.c.B.Logistic(x[0]) }, z)
}

func (m *member) quantile(prob value, tail dist.Tail) value {
	family := m.family
	return m.hosted("quantile", func(x []float64) float64 { return family.Quantile(x[0], x[1:], tail) },
		func(b *ir.Builder, args []ir.Float, x ir.Float, k int) ir.Float {
			switch {
			case family.Discrete:
				return ir.F(0)
			case k == 0:
				return b.Div(ir.F(1), m.slope(b, x, args[0], args[1:], tail))
			}
			return m.shift(b, x, args, k)
		}, m.with(prob)...)
}

// fill draws n values with one call; every parameter must be a single number.
func (m *member) fill(n int) value {
	family, out := m.family, m.c.NewArray(n)
	m.c.B.CallArrays(drawing(func(s *rng.Stream, f *ir.Frame) float64 {
		family.Fill(s, f.Args, f.Out[0])
		return 0
	}), m.elements(m.params, ir.I(0)), nil, []*ir.Array{out})
	return m.c.View(out, 0, n, 0, 0)
}

func (s site) elements(values []value, i ir.Int) []ir.Float {
	x := make([]ir.Float, len(values))
	for k, v := range values {
		x[k] = s.c.At(v, i)
	}
	return x
}

func drawing(draw func(*rng.Stream, *ir.Frame) float64) *ir.Host {
	return &ir.Host{Name: "draw", Impure: true, Run: func(f *ir.Frame) float64 { return draw(f.Memory.Stream.(*rng.Stream), f) }}
}
