package laws

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/rng"
)

func (s site) truncated(inner *Law, lo, hi value) *Law {
	if inner.Name == "Flat" {
		return s.truncatedFlat(lo, hi)
	}
	if inner.cdf == nil {
		panic(s.at.Errorf(fault.Type, "%s cannot be truncated here.", inner.Name).
			Hinting("Restrict the unknown with in, as in x in (0, Inf)."))
	}
	if inner.Discrete {
		lo, hi = s.call("ceiling", lo), s.call("floor", hi)
	}
	law := &Law{
		Discrete: inner.Discrete, operand: s.longest(inner.operand, lo, hi),
		Lower: s.tighter("pmax", inner.Lower, lo, -inf), Upper: s.tighter("pmin", inner.Upper, hi, inf),
		limits:  [2][]value{{inner.Lower, lo}, {inner.Upper, hi}},
		scalars: append([]value{lo, hi}, inner.scalars...),
	}
	law.density = func(x value) density {
		d, mass := inner.density(x), s.logMass(inner, lo, hi)
		d.units = s.longest(d.units, lo, hi)
		d.parts = append(d.parts, s.c.Unary("-", mass, s.at))
		d.inside = append(d.inside, s.between(x, lo, hi, false)...)
		d.valid = append(d.valid, s.formula("m > -Inf", names{"m": mass}))
		return d
	}
	freeze := inner.freeze
	law.draw = func(i ir.Int) ir.Float {
		if inner.Name == "Normal" {
			return s.c.B.Call(drawing(drawTruncatedNormal), s.elements(law.scalars, i)...)
		}
		var last []float64
		var frozen dist.Law
		return s.c.B.Call(drawing(func(stream *rng.Stream, f *ir.Frame) float64 {
			if !slices.Equal(last, f.Args) {
				if last, frozen = append(last[:0], f.Args...), freeze(f.Args[2:]); frozen != nil {
					frozen = valid(dist.Truncate(frozen, f.Args[0], f.Args[1]))
				}
			}
			if frozen == nil {
				return math.NaN()
			}
			return frozen.Draw(stream)
		}), s.elements(law.scalars, i)...)
	}
	return law
}

func drawTruncatedNormal(stream *rng.Stream, f *ir.Frame) float64 {
	lo, hi, params := f.Args[0], f.Args[1], f.Args[2:]
	if !dist.Normal.Valid(params) || params[1] == 0 || !(lo < hi) {
		return math.NaN()
	}
	return dist.DrawTruncatedNormal(stream, params[0], params[1], lo, hi)
}

// truncatedFlat is uniform between two bounds, and keeps density 1 beside one.
func (s site) truncatedFlat(lo, hi value) *Law {
	if !is(lo, -inf) && !is(hi, inf) {
		return s.member(dist.Uniform, []lower.Arg{{Value: lo}, {Value: hi}}, false).law()
	}
	return &Law{Improper: true, Lower: lo, Upper: hi, operand: s.longest(lo, hi), density: func(x value) density {
		return density{units: s.longest(x, lo, hi), inside: s.between(x, lo, hi, false)}
	}}
}

// valid gives nil for a law that could not be made.
func valid(law dist.Law, err *fault.Error) dist.Law {
	if err != nil {
		return nil
	}
	return law
}

// tighter applies pmax or pmin, unless one of the bounds is none.
func (s site) tighter(pick string, x, y value, none float64) value {
	if is(x, none) {
		return y
	}
	if is(y, none) {
		return x
	}
	return s.call(pick, x, y)
}

// logMass is the log probability from lo to hi. It works in the tail that is smaller, where no digits cancel.
func (s site) logMass(law *Law, lo, hi value) value {
	if law.Discrete {
		lo = s.formula("x - 1", names{"x": lo})
	}
	switch {
	case is(hi, inf):
		return law.cdf(lo, dist.Upper|dist.Log)
	case is(lo, -inf):
		return law.cdf(hi, dist.Log)
	}
	return s.formula("ifelse(belowLo < log(0.5), belowHi + log(-expm1(belowLo - belowHi)), aboveLo + log(-expm1(aboveHi - aboveLo)))", names{
		"belowLo": law.cdf(lo, dist.Log), "belowHi": law.cdf(hi, dist.Log),
		"aboveLo": law.cdf(lo, dist.Upper|dist.Log), "aboveHi": law.cdf(hi, dist.Upper|dist.Log),
	})
}

// censored gives a value at a bound the probability of all beyond it.
func (s site) censored(inner *Law, lo, hi value) *Law {
	if inner.family == nil || inner.Improper || inner.Name == "Censored" {
		panic(s.at.Errorf(fault.Type, "%s cannot be censored.", inner.Name).Hinting("Censor a plain distribution, such as Exponential or Normal."))
	}
	return &Law{
		Discrete: inner.Discrete, operand: s.longest(inner.operand, lo, hi), family: inner.family, scalars: inner.scalars,
		Lower: s.tighter("pmax", inner.Lower, lo, -inf), Upper: s.tighter("pmin", inner.Upper, hi, inf),
		density: func(x value) density {
			log, before := inner.LogDensity(x), x
			if inner.Discrete {
				before = s.formula("x - 1", names{"x": x})
			}
			if !is(hi, inf) {
				log = s.call("ifelse", s.binary(">=", x, hi), inner.cdf(before, dist.Upper|dist.Log), log)
			}
			if !is(lo, -inf) {
				log = s.call("ifelse", s.binary("<=", x, lo), inner.cdf(x, dist.Log), log)
			}
			return density{units: s.longest(log, lo, hi), parts: []value{log}, inside: s.between(x, lo, hi, false)}
		},
		draw: func(i ir.Int) ir.Float { return s.c.B.Min(s.c.B.Max(inner.draw(i), s.c.At(lo, i)), s.c.At(hi, i)) },
	}
}
