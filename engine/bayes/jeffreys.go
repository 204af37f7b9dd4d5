package bayes

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/special"
)

// useJeffreys replaces the prior by the square root of the expected information. That is tabulated in a coordinate t
// without bounds, where its logarithm ends in straight lines.
func (b *belief) useJeffreys() {
	refuse := func(reason string) {
		panic(method.Refuse("prior", "Jeffreys' prior needs %s.", reason).Hinting("Set the prior to model, and write one in the text."))
	}
	if b.m.Dim() != 1 || b.box[0].Discrete || !b.m.HasData() {
		refuse("one continuous unknown, and data")
	}
	if b.censored() {
		refuse("data that are not censored")
	}
	place, coordinate, logSlope := b.unbounded()
	const reach, nodes, step = 12, 241, 1e-4
	ts := figure.Span(-reach, reach, nodes)
	logs := mapped(ts, func(t float64) float64 {
		at := func(t float64) model.Members { return b.m.Members(b.point(place(t)), nil) }
		here, before, after := at(t), at(t-step), at(t+step)
		var sum, term float64
		var last *dist.Member
		for k := range b.m.Observations().Values {
			law, earlier, later := here.Law(k), before.Law(k), after.Law(k)
			if law == nil || earlier == nil || later == nil {
				return math.NaN()
			}
			lower, upper := before.Bounds(k)
			if least, most := after.Bounds(k); least != lower || most != upper {
				refuse("data whose range does not depend on the unknown")
			}
			if last == nil || last.Family != later.Family || !slices.Equal(last.Params, later.Params) {
				last, term = later, average(law, func(y float64) float64 { return math.Pow((later.LogDensity(y)-earlier.LogDensity(y))/(2*step), 2) })
			}
			sum += term
		}
		return math.Log(sum) / 2
	})
	var usable []int
	for i, log := range logs {
		if figure.Finite(log) {
			usable = append(usable, i)
		}
	}
	if ts, logs = figure.Pick(ts, usable), figure.Pick(logs, usable); len(usable) < nodes/10 {
		refuse("observations from plain distributions that depend on the unknown")
	}
	b.prior = func(x []float64) float64 {
		if !(x[0] > b.box[0].Lower && x[0] < b.box[0].Upper) {
			return math.Inf(-1)
		}
		t, last := coordinate(x[0]), len(ts)-1
		switch {
		case t < ts[0]:
			return interpolate([]float64{ts[0], ts[8]}, []float64{logs[0], logs[8]}, t) - logSlope(t)
		case t > ts[last]:
			return interpolate([]float64{ts[last-8], ts[last]}, []float64{logs[last-8], logs[last]}, t) - logSlope(t)
		}
		return interpolate(ts, logs, t) - logSlope(t)
	}
	b.noise = 1e-4
	b.together = func(x []float64) float64 { return b.prior(x) + b.likely(x) }
	truth := exact.Instead(b.m, b.job.Site(), b.together, exact.Accurate)
	b.truth = func(exact.Tier) *exact.Truth { return truth }
}

// unbounded maps the whole line onto the only axis and back, and gives the log of dx/dt.
func (b *belief) unbounded() (place, coordinate, logSlope func(float64) float64) {
	lower, upper, mode := b.box[0].Lower, b.box[0].Upper, b.job.Site().Modes[0]
	switch bound := lower; {
	case figure.Finite(upper - lower):
		return func(t float64) float64 { return lower + (upper-lower)*special.Logistic(t) },
			func(x float64) float64 { return math.Log((x - lower) / (upper - x)) },
			func(t float64) float64 { return math.Log(upper-lower) - special.Log1pExp(t) - special.Log1pExp(-t) }
	case figure.Finite(lower) || figure.Finite(upper):
		if figure.Finite(upper) {
			bound = upper
		}
		unit := mode.X[0] - bound
		if size := math.Abs(unit); size < 1e-9 || size > 1e9 { // an improper density leads the search astray
			unit /= size
		}
		return func(t float64) float64 { return bound + unit*math.Exp(t) },
			func(x float64) float64 { return math.Log((x - bound) / unit) },
			func(t float64) float64 { return t + math.Log(math.Abs(unit)) }
	}
	centre, unit := mode.X[0], mode.Scale[0]
	if !(math.Abs(centre) < 1e9 && unit < 1e9) || !b.proper() {
		centre, unit = 0, 1
	}
	return func(t float64) float64 { return centre + unit*math.Sinh(t) },
		func(x float64) float64 { return math.Asinh((x - centre) / unit) },
		func(t float64) float64 { return math.Log(unit * math.Cosh(t)) }
}

// average is the mean of f: a sum over a few whole numbers, or else the trapezoid rule in normal scores.
func average(law dist.Law, f func(float64) float64) (mean float64) {
	const tail, mostTerms, step = 1e-20, 3000, 0.25
	if law.Discrete() {
		if low, high := law.Quantile(tail, dist.Lower), law.Quantile(tail, dist.Upper); high-low < mostTerms {
			for k := range int(high-low) + 1 {
				mean += math.Exp(law.LogDensity(low+float64(k))) * f(low+float64(k))
			}
			return mean
		}
	}
	for z := step / 2; z < 7; z += step {
		p := special.NormalCDF(-z)
		mean += step * normalDensity(z) * (f(law.Quantile(p, dist.Lower)) + f(law.Quantile(p, dist.Upper)))
	}
	return mean
}

func normalDensity(z float64) float64 { return math.Exp(-z*z/2 - special.LogSqrt2Pi) }
