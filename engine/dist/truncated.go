package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Truncated is a Law kept between two bounds, both included. Its work is done on the log scale,
// so the bounds may lie any distance into a tail.
type Truncated struct {
	Base         Law
	Lower, Upper float64 // the support: the bounds, narrowed to the support of Base
	LogMass      float64 // the log chance that Base gives to the support

	logBelow, logAbove float64 // and to what is cut off on either side
}

// Truncate keeps base between lower and upper, either of which may be infinite.
// Flat between finite bounds is Uniform; with an infinite bound it stays improper, with density 1.
// A Mixture gives a Mixture of truncated components.
func Truncate(base Law, lower, upper float64) (Law, *fault.Error) {
	switch {
	case math.IsNaN(lower):
		return nil, outside("Truncated", "lower", Extended, lower)
	case math.IsNaN(upper):
		return nil, outside("Truncated", "upper", Extended, upper)
	case lower > upper:
		return nil, fault.New(fault.Value, "In Truncated, lower (%s) must not be above upper (%s).", number(lower), number(upper))
	}
	if mixture, ok := base.(*Mixture); ok {
		return mixture.truncate(lower, upper)
	}
	least, most := base.Support()
	t := &Truncated{Base: base, Lower: max(lower, least), Upper: min(upper, most)}
	if inner, ok := base.(*Truncated); ok {
		t.Base = inner.Base
	}
	if base.Discrete() {
		t.Lower, t.Upper = math.Ceil(t.Lower-wholeTolerance)+0, math.Floor(t.Upper+wholeTolerance)
	}
	switch {
	case t.Lower == least && t.Upper == most:
		return base, nil
	case t.Lower > t.Upper:
		t.LogMass = negInf
	case !Proper(t.Base) && t.Lower < t.Upper:
		if t.Lower > negInf && t.Upper < inf {
			return Uniform.New(t.Lower, t.Upper)
		}
	default:
		t.logBelow, t.logAbove = t.Base.CDF(t.start(), Log), t.Base.CDF(t.Upper, Upper|Log)
		t.LogMass = LogBetween(t.Base, t.start(), t.Upper)
	}
	if !(t.LogMass > negInf) {
		return nil, noMass(base, lower, upper)
	}
	return t, nil
}

func noMass(base Law, lower, upper float64) *fault.Error {
	return fault.New(fault.Value, "%s has no probability between lower = %s and upper = %s.", base, number(lower), number(upper)).
		Hinting("Move the bounds so that they take in some of its values.")
}

// Proper reports whether law has a total probability of 1, so that it can be drawn from.
func Proper(law Law) bool {
	switch law := law.(type) {
	case *Member:
		return law.Family != Flat
	case *Truncated:
		return Proper(law.Base)
	}
	return true
}

// start is the greatest value that the lower bound cuts off.
func (t *Truncated) start() float64 { return t.Lower - indicator(t.Base.Discrete()) }

// LogBetween is log P(a < X <= b), accurate in either tail and for narrow intervals.
func LogBetween(law Law, a, b float64) float64 {
	if a >= b {
		return negInf
	}
	whole, side, far := law.CDF(b, Log), Log, a
	if above := law.CDF(a, Upper|Log); above < whole {
		whole, side, far = above, Upper|Log, b
	}
	mass := special.LogSubExp(whole, law.CDF(far, side))
	if mass < whole-7 { // the subtraction lost three digits or more
		if direct, ok := logNarrowMass(law, a, b); ok {
			return direct
		}
	}
	return mass
}

// logNarrowMass adds up a few masses, or integrates a nearly level density by Gauss and Legendre's rule.
func logNarrowMass(law Law, a, b float64) (logMass float64, ok bool) {
	if law.Discrete() {
		a, b = math.Floor(a), math.Floor(b)
		if b-a > 1000 {
			return 0, false
		}
		logMass = negInf
		for j := 1.0; j <= b-a; j++ {
			logMass = special.LogAddExp(logMass, law.LogDensity(a+j))
		}
		return logMass, true
	}
	half := (b - a) / 2
	centre, offset := law.LogDensity(a+half), half*math.Sqrt(0.6)
	left, right := law.LogDensity(a+half-offset)-centre, law.LogDensity(a+half+offset)-centre
	return centre + elementary.Log(half*(8+5*elementary.Exp(left)+5*elementary.Exp(right))/9), math.Abs(left)+math.Abs(right) < 0.01
}

// LogDensity implements Law.
func (t *Truncated) LogDensity(x float64) float64 {
	slack := wholeTolerance * indicator(t.Discrete())
	if x < t.Lower-slack || x > t.Upper+slack {
		return negInf
	}
	return t.Base.LogDensity(x) - t.LogMass
}

// CDF implements Law.
func (t *Truncated) CDF(x float64, tail Tail) float64 {
	if t.Discrete() {
		x = math.Floor(x + wholeTolerance)
	}
	switch {
	case x >= t.Upper:
		return tail.fromLower(1)
	case x <= t.start():
		return tail.fromLower(0)
	}
	if below := LogBetween(t.Base, t.start(), x) - t.LogMass; below < -math.Ln2 {
		return tail.fromLogLower(below)
	}
	return tail.flip().fromLogLower(min(0, LogBetween(t.Base, x, t.Upper)-t.LogMass))
}

// Quantile implements Law.
func (t *Truncated) Quantile(prob float64, tail Tail) float64 {
	if x, settled := tail.endQuantile(prob, t.Lower, t.Upper); settled {
		return x
	}
	if !Proper(t) {
		return nan
	}
	below, above := tail.logLower(prob), tail.flip().logLower(prob)
	x := t.invert(below, above)
	if t.Discrete() {
		return searchWhole(x, t.Lower, t.Upper, func(k float64) bool { return tail.reaches(t.CDF(k, tail), prob) })
	}
	// The base's quantile is good to a few ulps of its tail's own scale, which is too coarse very near zero.
	scale := elementary.Exp(min(t.Base.CDF(x, Log), t.Base.CDF(x, Upper|Log)) - t.Base.LogDensity(x))
	if math.Abs(x) < 1e-4*scale {
		return bisectQuantile(t, prob, tail, t.Lower, t.Upper)
	}
	return x
}

// invert finds the point with the given log shares of the kept mass below and above it.
func (t *Truncated) invert(below, above float64) float64 {
	goal, side := special.LogAddExp(t.logBelow, t.LogMass+below), Log
	if goal > -math.Ln2 {
		goal, side = special.LogAddExp(t.logAbove, t.LogMass+above), Upper|Log
	}
	if t.Discrete() {
		return searchWhole(t.Base.Mean().Value, t.Lower, t.Upper, func(k float64) bool { return side.reaches(t.Base.CDF(k, side), goal) })
	}
	return min(max(t.Base.Quantile(goal, side), t.Lower), t.Upper)
}

// Draw implements Law.
func (t *Truncated) Draw(s *rng.Stream) float64 {
	if m, ok := t.Base.(*Member); ok && m.Family == Normal {
		return DrawTruncatedNormal(s, m.Params[0], m.Params[1], t.Lower, t.Upper)
	}
	if !Proper(t) {
		return nan
	}
	x := nan
	if t.LogMass > -2.5 {
		for range 200 { // the cap matters only where the draws of Base are rounded out of the bounds
			if x = t.Base.Draw(s); x >= t.Lower && x <= t.Upper {
				break
			}
		}
	}
	if !(x >= t.Lower && x <= t.Upper) {
		u := s.Uniform()
		x = t.invert(elementary.Log(u), elementary.Log1p(-u))
	}
	if t.Discrete() {
		return x
	}
	return inside(x, t.Lower, t.Upper)
}

// Support implements Law.
func (t *Truncated) Support() (lower, upper float64) { return t.Lower, t.Upper }

// Discrete implements Law.
func (t *Truncated) Discrete() bool { return t.Base.Discrete() }

func (t *Truncated) String() string {
	text := "Truncated(" + t.Base.String()
	least, most := t.Base.Support()
	if t.Lower > least {
		text += ", lower = " + number(t.Lower)
	}
	if t.Upper < most {
		text += ", upper = " + number(t.Upper)
	}
	return text + ")"
}
