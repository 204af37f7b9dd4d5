package conjugate

import (
	"math"
	"strconv"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// root is the law of a positive value whose power has another law, as a standard deviation's square may.
type root struct {
	dist.Law
	power float64
}

func (r root) LogDensity(x float64) float64 {
	if x <= 0 {
		return math.Inf(-1)
	}
	return r.Law.LogDensity(raise(x, r.power)) + elementary.Log(r.power) + (r.power-1)*elementary.Log(x)
}

func (r root) CDF(x float64, tail dist.Tail) float64 {
	return r.Law.CDF(raise(max(x, 0), r.power), tail)
}

func (r root) Quantile(prob float64, tail dist.Tail) float64 {
	return raise(r.Law.Quantile(prob, tail), 1/r.power)
}

func (r root) Draw(s *rng.Stream) float64 { return raise(r.Law.Draw(s), 1/r.power) }

func (r root) Support() (lower, upper float64) {
	lower, upper = r.Law.Support()
	return raise(lower, 1/r.power), raise(upper, 1/r.power)
}

// moment is the mean of a power of the value, where the inner law is a whole gamma or inverse gamma.
func (r root) moment(order float64) dist.Moment {
	member, whole := r.Law.(*dist.Member)
	if !whole {
		return dist.Moment{Value: math.NaN()}
	}
	shape, rate, step := member.Params[0], member.Params[1], order/r.power
	if member.Family == dist.InvGamma {
		step = -step
	}
	if shape+step <= 0 {
		return dist.Moment{Value: math.Inf(1), Kind: dist.Infinite}
	}
	log := special.Lgamma(shape+step) - special.Lgamma(shape) - step*elementary.Log(rate)
	return dist.Moment{Value: elementary.Exp(log), Kind: dist.Finite}
}

func (r root) Mean() dist.Moment { return r.moment(1) }

func (r root) Variance() dist.Moment {
	second := r.moment(2)
	if mean := r.moment(1).Value; second.Finite() {
		second.Value -= mean * mean
	}
	return second
}

func (r root) String() string {
	if r.power == 2 {
		return "sqrt(" + r.Law.String() + ")"
	}
	return r.Law.String() + "^(1/" + strconv.FormatFloat(r.power, 'g', -1, 64) + ")"
}
