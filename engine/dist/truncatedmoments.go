package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/special"
)

var unknownMoment = Moment{nan, Unknown}

// Mean implements Law.
func (t *Truncated) Mean() Moment {
	if settled, ok := t.heavyMoment(t.Base.Mean()); ok {
		if settled.Kind == Infinite && t.Lower == negInf {
			settled.Value = negInf
		}
		return settled
	}
	centre := t.Quantile(0.5, Lower)
	shift := t.average(centre, 1)
	shift.Value += centre
	return shift
}

// Variance implements Law.
func (t *Truncated) Variance() Moment {
	if settled, ok := t.heavyMoment(t.Base.Variance()); ok {
		return settled
	}
	mean := t.Mean()
	if !mean.Finite() {
		return unknownMoment
	}
	return t.average(mean.Value, 2)
}

// heavyMoment settles a moment that Base lacks, if a tail is kept. Within a family every unbounded
// tail is equally heavy; in another Law it need not be.
func (t *Truncated) heavyMoment(base Moment) (m Moment, settled bool) {
	_, isMember := t.Base.(*Member)
	switch {
	case base.Finite() || t.Lower > negInf && t.Upper < inf:
		return m, false
	case !Proper(t):
		return moment(nan), true
	case isMember:
		return moment(inf), true
	}
	return unknownMoment, true
}

// average is the mean of (X - centre)^power, for a power of 1 or 2, or Unknown if ten digits are out of reach.
func (t *Truncated) average(centre, power float64) Moment {
	if t.Discrete() {
		first, last := t.Quantile(-50, Log), t.Quantile(-50, Upper|Log)
		if !(last-first < 1e6) {
			return unknownMoment
		}
		sum := 0.0
		for j := 0.0; j <= last-first; j++ {
			sum += math.Pow(first+j-centre, power) * elementary.Exp(t.LogDensity(first+j))
		}
		return moment(sum)
	}
	// The tanh-sinh rule on the quantile function: each round halves the step.
	const reach = 5
	sum, size, previous := 0.0, 0.0, nan
	for step, first := 1.0, true; step > 1.0/200; step, first = step/2, false {
		stride := 2 * step
		start := step - reach
		if first {
			start, stride = -reach, step
		}
		for node := start; node <= reach; node += stride {
			logit := math.Pi * math.Sinh(node)
			below, above := -special.Log1pExp(-logit), -special.Log1pExp(logit)
			term := math.Pow(t.invert(below, above)-centre, power) * elementary.Exp(below+above) * math.Pi * math.Cosh(node)
			sum, size = sum+term, size+math.Abs(term)
		}
		if step < 0.25 && math.Abs(sum*step-previous) <= 1e-10*size*step {
			return moment(sum * step)
		}
		previous = sum * step
	}
	return unknownMoment
}
