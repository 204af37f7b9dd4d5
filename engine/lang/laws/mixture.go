package laws

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// mixture draws from one of its components, which are all univariate or all of one width.
type mixture struct {
	site
	weights    value
	components []*Law
}

func (s site) mixture(args []lower.Arg) *Law {
	m := s.readMixture(args)
	first := m.components[0]
	law := &Law{Discrete: first.Discrete, Simplex: first.Simplex, Width: first.Width, Lower: first.Lower, Upper: first.Upper, operand: first.operand, rowwise: first.Width > 0}
	for _, component := range m.components {
		if component.Width != law.Width || component.Discrete != law.Discrete || component.Simplex != law.Simplex || component.Improper {
			panic(s.at.Errorf(fault.Type, "The components of Mixture must be proper and of one kind: all discrete or all continuous, and of one length.").
				Hinting("Use an indicator, as in z ~ Bernoulli(p), to choose between different kinds."))
		}
		law.Lower, law.Upper = s.call("pmin", law.Lower, component.Lower), s.call("pmax", law.Upper, component.Upper)
		law.operand = s.longest(law.operand, component.operand)
	}
	law.density = func(x value) density {
		total := m.weighted(func(component *Law) value { return component.LogDensity(x) })
		return density{units: total, parts: []value{total}, valid: s.formulas("min(w) >= 0", names{"w": m.weights})}
	}
	law.draw = func(i ir.Int) ir.Float {
		x := s.c.B.NewVar(ir.F(math.NaN()))
		m.choose(func(component *Law) { s.c.B.Set(x, component.draw(i)) })
		return s.c.B.Get(x)
	}
	law.drawRow = func(row ir.Int) *ir.Array {
		out := s.c.NewArray(law.Width)
		s.c.B.Fill(out, ir.F(math.NaN()))
		m.choose(func(component *Law) { s.c.Write(out, 0, s.c.View(component.drawRow(row), 0, law.Width, 0, 0)) })
		return out
	}
	if !slices.ContainsFunc(m.components, func(component *Law) bool { return component.cdf == nil }) {
		m.allowTruncation(law)
	}
	return law
}

func (s site) readMixture(args []lower.Arg) *mixture {
	m := &mixture{site: s}
	first := max(0, slices.Index(argNames(args), "weights"))
	for k, arg := range args {
		if k == first {
			m.weights = s.within(dist.NonNegative, s.c.Numbers(arg.Value, s.at, "Mixture"), s.at, "weights", "Mixture")
		} else {
			m.components = append(m.components, Of(s.c, arg.Value, s.at))
		}
	}
	if len(m.components) == 1 && m.weights.Len() > 1 {
		m.components = s.split(m.components[0], m.weights.Len())
	}
	if len(m.components) == 0 || m.weights.Len() != len(m.components) {
		panic(s.at.Errorf(fault.Type, "Mixture needs one weight for each of its components.").
			Hinting("Write Mixture(c(p, 1 - p), Normal(0, 1), Normal(3, 1)), or Mixture(w, Normal(mu, 1)) with mu as long as w."))
	}
	m.weights = s.c.Store(m.weights)
	return m
}

// split makes a law of each element of one whose parameters have length count. Any other law it leaves whole.
func (s site) split(law *Law, count int) []*Law {
	if law.Width > 0 || law.rowwise || !law.operand.Static() || law.operand.Len() != count {
		return []*Law{law}
	}
	laws := make([]*Law, count)
	for k := range laws {
		laws[k] = s.elementOf(law, k)
	}
	return laws
}

func (s site) elementOf(law *Law, k int) *Law {
	if single(law.operand) {
		return law
	}
	args := slices.Clone(law.args)
	for i, arg := range args {
		if inner, is := arg.Value.Opaque().(*Law); is {
			args[i].Value = lower.Wrap(s.elementOf(inner, k))
		} else if law.Name != "Mixture" && !single(arg.Value) {
			args[i].Value = s.item(arg.Value, k)
		}
	}
	return law.construct(law.Name, args)
}

func (s site) item(v value, k int) value {
	return s.c.Index(v, []lower.Arg{{Value: lower.Number(float64(k + 1))}}, false, s.at)
}

// weighted gives the log of the weighted mean of exp(log(component)).
func (m *mixture) weighted(log func(*Law) value) value {
	shares := m.c.Store(m.formula("log(w) - log(sum(w))", names{"w": m.weights}))
	terms, b := make([]value, len(m.components)), m.c.B
	for k, component := range m.components {
		terms[k] = m.binary("+", m.item(shares, k), log(component))
	}
	return m.each(special.LogSumExp, func(x []ir.Float) ir.Float {
		top := x[0]
		for _, term := range x[1:] {
			top = b.Max(top, term)
		}
		top = b.Select(b.Less(b.Abs(top), ir.F(inf)), top, ir.F(0))
		scaled := make([]ir.Float, len(x))
		for k, term := range x {
			scaled[k] = b.Exp(b.Sub(term, top))
		}
		return b.Add(top, b.Log(sumOf(b, scaled)))
	}, terms...)
}

// choose builds then for each component, to run for the one that is drawn.
func (m *mixture) choose(then func(*Law)) {
	b := m.c.B
	chosen := m.drawClass(m.c.Array(m.weights), ir.I(0), 1, len(m.components))
	for k, component := range m.components {
		b.If(b.Equal(chosen, ir.F(float64(k+1))), func() { then(component) }, nil)
	}
}

func (m *mixture) allowTruncation(law *Law) {
	components := m.components
	for k := range components {
		law.scalars = append(law.scalars, m.item(m.weights, k))
	}
	for _, component := range components {
		law.scalars = append(law.scalars, component.scalars...)
	}
	law.cdf = func(x value, tail dist.Tail) value {
		return m.weighted(func(component *Law) value { return component.cdf(x, tail) })
	}
	law.freeze = func(scalars []float64) dist.Law {
		frozen, rest := make([]dist.Law, len(components)), scalars[len(components):]
		for k, component := range components {
			if frozen[k] = component.freeze(rest[:len(component.scalars)]); frozen[k] == nil {
				return nil
			}
			rest = rest[len(component.scalars):]
		}
		return valid(dist.NewMixture(scalars[:len(components)], frozen...))
	}
}

// categorical takes a vector of weights, or a matrix with a row of them for each element.
func (s site) categorical(prob value) *Law {
	c, b := s.c, s.c.B
	prob = c.Store(prob)
	rows, classes := prob.Dims()
	total := "sum(p)"
	if rows <= 1 || classes == 1 {
		rows, classes = 1, prob.Len()
	} else {
		total = "rowSums(p)"
	}
	law := &Law{Discrete: true, Lower: lower.Number(1), Upper: lower.Number(float64(classes)), operand: s.counting(rows), rowwise: rows > 1}
	law.density = func(x value) density {
		units := s.longest(x, law.operand)
		chance := c.Map(s.at, func(x []ir.Float) ir.Float {
			class := b.MinInt(b.MaxInt(b.SubInt(b.ToInt(x[0]), ir.I(1)), ir.I(0)), ir.I(classes-1))
			return c.At(prob, s.cell(b.SubInt(b.ToInt(x[1]), ir.I(1)), class, rows))
		}, x, law.operand)
		given := names{"chance": chance, "p": prob}
		return density{
			units: units, parts: s.formulas("log(chance); -log("+total+")", given),
			inside: s.between(x, law.Lower, law.Upper, true), valid: s.formulas("min(p) >= 0", given),
		}
	}
	law.draw = func(i ir.Int) ir.Float {
		if rows == 1 {
			i = ir.I(0)
		}
		return s.drawClass(c.Array(prob), i, rows, classes)
	}
	return law
}

// counting is 1:n.
func (s site) counting(n int) value { return s.binary(":", lower.Number(1), lower.Number(float64(n))) }

// drawClass draws one of 1, ..., classes by the weights in a row of a matrix.
func (s site) drawClass(weights *ir.Array, row ir.Int, rows, classes int) ir.Float {
	return s.c.B.CallArrays(drawing(func(stream *rng.Stream, f *ir.Frame) float64 {
		weights, total, last := f.In[0][int(f.Args[0]):], 0.0, 0
		for k := range classes {
			if weight := weights[k*rows]; weight > 0 {
				total, last = total+weight, k
			} else if weight != 0 {
				return math.NaN()
			}
		}
		if total == 0 || total == inf {
			return math.NaN()
		}
		left := stream.Uniform() * total
		for k := range last {
			if left -= weights[k*rows]; left < 0 {
				return float64(k + 1)
			}
		}
		return float64(last + 1)
	}), []ir.Float{s.c.B.ToFloat(row)}, []*ir.Array{weights}, nil)
}
