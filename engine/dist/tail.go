package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/special"
)

// Tail says how a probability is expressed. The flags combine: Upper|Log is log P(X > x).
type Tail uint8

// The ways to express a probability.
const (
	Lower Tail = 0 // P(X <= x)
	Upper Tail = 1 // P(X > x)
	Log   Tail = 2 // on the log scale
)

// TailOf reads R's lower.tail and log.p.
func TailOf(lowerTail, logP bool) Tail {
	tail := Upper
	if lowerTail {
		tail = Lower
	}
	if logP {
		tail |= Log
	}
	return tail
}

func (t Tail) flip() Tail { return t ^ Upper }

// fromLower expresses the probability p of the lower tail as t asks.
func (t Tail) fromLower(p float64) float64 {
	switch t {
	case Lower:
		return p
	case Upper:
		return 1 - p
	case Log:
		return elementary.Log(p)
	}
	return elementary.Log1p(0 - p)
}

// fromLogLower expresses the log probability of the lower tail as t asks.
func (t Tail) fromLogLower(logP float64) float64 {
	switch t {
	case Lower:
		return elementary.Exp(logP)
	case Upper:
		return 0 - math.Expm1(logP)
	case Log:
		return logP
	}
	return special.Log1mExp(logP)
}

// fromLogs picks from the log probabilities of both tails.
func (t Tail) fromLogs(logLower, logUpper float64) float64 {
	if t&Upper != 0 {
		logLower = logUpper
	}
	if t&Log != 0 {
		return logLower
	}
	return elementary.Exp(logLower)
}

// lower reads prob as the probability of the lower tail.
func (t Tail) lower(prob float64) float64 {
	if t&Log != 0 {
		return (t &^ Log).fromLogLower(prob)
	}
	return t.fromLower(prob)
}

// logLower reads prob as the log probability of the lower tail.
func (t Tail) logLower(prob float64) float64 {
	if t&Log != 0 {
		return t.fromLogLower(prob)
	}
	return (t | Log).fromLower(prob)
}

// smaller reads prob as the log probability of the smaller tail, and says which that is (with Log set).
func (t Tail) smaller(prob float64) (logP float64, side Tail) {
	if logP = t.logLower(prob); logP <= -math.Ln2 {
		return logP, Lower | Log
	}
	return t.flip().logLower(prob), Upper | Log
}

// endQuantile settles the quantiles that need no search.
func (t Tail) endQuantile(prob, lower, upper float64) (x float64, settled bool) {
	none, all := 0.0, 1.0
	if t&Log != 0 {
		none, all = negInf, 0
	}
	switch {
	case !(prob >= none && prob <= all):
		return math.NaN(), true
	case prob != none && prob != all:
		return lower, lower == upper
	case (prob == none) == (t&Upper == 0):
		return lower, true
	}
	return upper, true
}

// fromBoth picks from the probabilities of both tails, trusting the smaller.
func (t Tail) fromBoth(lower, upper float64) float64 {
	if t&Upper != 0 {
		lower, upper = upper, lower
	}
	switch {
	case t&Log == 0:
		return lower
	case lower > upper:
		return elementary.Log1p(0 - upper)
	}
	return elementary.Log(lower)
}

// fromLogHazard expresses an upper tail of exp(-exp(logH)) as t asks.
func (t Tail) fromLogHazard(logH float64) float64 {
	if t == Log && logH < -40 {
		return logH
	}
	return t.flip().fromLogLower(-elementary.Exp(logH))
}

// logHazard inverts fromLogHazard.
func (t Tail) logHazard(prob float64) float64 {
	if t == Log && prob < -40 {
		return prob
	}
	return elementary.Log(-t.flip().logLower(prob))
}
