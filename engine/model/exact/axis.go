package exact

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/special"
)

// axis maps a coordinate t onto a support, with t = 0 at the mass. Towards either end t is the log of a distance,
// so a power tail or a pole becomes an exponential. On whole numbers t is the number itself.
type axis struct {
	model.Support
	centre, scale float64
	from, to      float64   // the reach of t
	scan          []float64 // where to look for peaks, in order
	effort
}

// effort bounds the work along one axis.
type effort struct {
	tolerance float64 // the relative error aimed for
	maxPanels int
	maxPeaks  int
	maxAtoms  int
	far, near float64 // how many scales out, and how close to a bound of zero, the axis reaches
}

// newAxis takes the width of the mass on the scale of x for a whole line, and on the scale of t otherwise.
func newAxis(support model.Support, centre, width float64, e effort) *axis {
	a := &axis{Support: support, centre: centre, scale: width, effort: e}
	if a.Discrete {
		a.from, a.to = max(a.Lower, -1e15), min(a.Upper, 1e15)
		return a
	}
	// The mode of an improper target may have run off to where there is no room left to look beyond it.
	if runaway := math.Copysign(1e100, centre); math.Abs(centre) > 1e100 && runaway > a.Lower && runaway < a.Upper {
		centre = runaway
	}
	if runaway := math.Copysign(1e-100, centre); math.Abs(centre) < 1e-100 && (a.Lower == 0 || a.Upper == 0) && runaway > a.Lower && runaway < a.Upper {
		centre = runaway
	}
	// Beside a bound other than zero, x itself runs out of digits.
	gap := func(bound float64) float64 {
		return max(e.near*min(1, math.Abs(centre-bound)), 0x1p-36*math.Abs(bound))
	}
	far := e.far * max(1, math.Abs(centre))
	if !elementary.Finite(a.Lower) && !elementary.Finite(a.Upper) {
		far = max(far, e.far*width)
	}
	low, high := -far, far
	if elementary.Finite(a.Lower) {
		low = a.Lower + min(gap(a.Lower), (a.Upper-a.Lower)/1e3)
	}
	if elementary.Finite(a.Upper) {
		high = a.Upper - min(gap(a.Upper), (a.Upper-a.Lower)/1e3)
	}
	a.centre = min(max(centre, low), high)
	a.from, a.to = a.coordinate(low), a.coordinate(high)
	return a
}

// place returns x and the log of dx/dt. The slope is that at x as rounded, which cancels most of a pole's rounding.
func (a *axis) place(t float64) (x, logSlope float64) {
	switch span := a.Upper - a.Lower; {
	case a.Discrete:
		return t, 0
	case elementary.Finite(span):
		if u := t + a.logit(a.centre); u > 0 {
			x = a.Upper - span*special.Logistic(-u)
		} else {
			x = a.Lower + span*special.Logistic(u)
		}
		return x, elementary.Log((x - a.Lower) / span * (a.Upper - x))
	case elementary.Finite(a.Lower):
		x = a.Lower + (a.centre-a.Lower)*elementary.Exp(t)
		return x, elementary.Log(x - a.Lower)
	case elementary.Finite(a.Upper):
		x = a.Upper - (a.Upper-a.centre)*elementary.Exp(-t)
		return x, elementary.Log(a.Upper - x)
	}
	s := math.Sinh(t)
	return a.centre + a.scale*s, elementary.Log(a.scale * math.Sqrt(1+s*s))
}

func (a *axis) logit(x float64) float64 { return elementary.Log((x - a.Lower) / (a.Upper - x)) }

func (a *axis) coordinate(x float64) float64 {
	switch {
	case a.Discrete:
		return math.Round(x)
	case elementary.Finite(a.Upper - a.Lower):
		return a.logit(x) - a.logit(a.centre)
	case elementary.Finite(a.Lower):
		return elementary.Log((x - a.Lower) / (a.centre - a.Lower))
	case elementary.Finite(a.Upper):
		return -elementary.Log((a.Upper - x) / (a.Upper - a.centre))
	}
	return math.Asinh((x - a.centre) / a.scale)
}

// look adds values of x to the scan.
func (a *axis) look(xs ...float64) {
	ts := make([]float64, len(xs))
	for i, x := range xs {
		ts[i] = a.coordinate(x)
	}
	a.scan = a.merged(a.scan, ts)
}

// merged returns in order the distinct coordinates within reach, and both ends.
func (a *axis) merged(ts, more []float64) []float64 {
	all := slices.DeleteFunc(slices.Concat(ts, more), func(t float64) bool { return !(t > a.from && t < a.to) })
	all = append(all, a.from, a.to)
	slices.Sort(all)
	return slices.CompactFunc(all, func(s, t float64) bool { return s == t || !a.Discrete && math.Abs(s-t) < 1e-13*math.Abs(t) })
}

// lookAround adds a grid with the given step that covers the bulk and thins out beyond it.
func (a *axis) lookAround(step float64) {
	var ts []float64
	for t := 0.0; t < 30; t += step * max(1, t*t/8) {
		ts = append(ts, t, -t)
	}
	switch {
	case a.Discrete:
		for i, t := range ts {
			ts[i] = math.Round(a.centre + a.scale*math.Sinh(t))
		}
	case elementary.Finite(a.Lower) || elementary.Finite(a.Upper):
		for t := 2 * step; t < 4 && a.scale < 0.5; t += 2 * step {
			ts = append(ts, t*a.scale, -t*a.scale)
		}
	}
	a.scan = a.merged(a.scan, ts)
}

// lookEverywhere adds round numbers and an even grid between the bounds.
func (a *axis) lookEverywhere(fine bool) {
	xs := locate.Ladder(-2, 7, fine)
	if span := a.Upper - a.Lower; elementary.Finite(span) {
		steps := 100.0
		if fine {
			steps = 1000
		}
		for i := 1.0; i < steps; i++ {
			xs = append(xs, a.Lower+span*i/steps)
		}
	}
	a.look(xs...)
}

// avoidRounding shortens the reach to stop before the log density turns to noise, though not before any mode.
func (a *axis) avoidRounding(logDensity func(x float64) float64, modes []float64) {
	if a.Discrete {
		return
	}
	limit := func(start, end float64) float64 {
		first, step := math.NaN(), math.Copysign(0.1, end-start)
		for t := start + 20*step; (end-t)*step > 0; t, step = t+step, step*1.04 {
			if x, _ := a.place(t); !locate.Rough(logDensity, x) {
				continue
			}
			if math.Abs(t-first) < 4*math.Abs(step) {
				return first - step
			}
			first = t
		}
		return end
	}
	if !elementary.Finite(a.Lower) {
		a.from = limit(a.coordinate(slices.Min(modes)), a.from)
	}
	if !elementary.Finite(a.Upper) {
		a.to = limit(a.coordinate(slices.Max(modes)), a.to)
	}
}

// integrand is a function of x.
type integrand func(x float64) term

func (a *axis) sample(f integrand, t float64) sample {
	x, logSlope := a.place(t)
	return sample{t, f(x).scaled(logSlope)}
}

func (a *axis) samples(f integrand, ts []float64) []sample {
	samples := make([]sample, len(ts))
	for i, t := range ts {
		samples[i] = a.sample(f, t)
	}
	return samples
}

// integral is an integral or sum along an axis, with the parts that it is made of.
type integral struct {
	term
	panels       []panel  // in order, on a real axis
	atoms        []sample // in order, on whole numbers
	below, above tail
	marks        []float64 // coordinates at which a similar integrand is worth a look
}

// integrate finds the peaks of f, looking also at the given coordinates, and integrates it over the axis.
// An integrand that stays under floor gets only a rough answer.
func (a *axis) integrate(f integrand, marks []float64, floor float64) *integral {
	if a.Discrete {
		return a.sum(f, marks)
	}
	scan := a.samples(f, a.merged(a.scan, marks))
	q := quadrature{axis: a, f: f}
	if q.measureTails(scan[0], scan[len(scan)-1]) {
		return q.rough(scan, 1)
	}
	peaks := q.findPeaks(scan)
	if len(peaks) == 0 {
		return &q.integral
	}
	if slices.IndexFunc(peaks, func(p peak) bool { return p.log > floor }) < 0 {
		for _, p := range peaks {
			scan = append(scan, p.sample)
		}
		return q.rough(scan, 0)
	}
	scan, more := q.lookBeside(peaks, scan)
	if more {
		peaks = q.findPeaks(scan)
	}
	q.layOut(peaks, scan)
	return q.refine()
}

// integrateLike integrates f on the mesh of an earlier integral, so that it meets the same points again, and with
// cuts at the given coordinates.
func (a *axis) integrateLike(f integrand, earlier *integral, cuts []float64) *integral {
	for _, atom := range earlier.atoms {
		cuts = append(cuts, atom.t)
	}
	if a.Discrete {
		return a.sum(f, cuts)
	}
	for i := range earlier.panels {
		cuts = append(cuts, earlier.panels[i].left.t)
	}
	ends := a.samples(f, a.merged(cuts, nil))
	q := quadrature{axis: a, f: f}
	if q.measureTails(ends[0], ends[len(ends)-1]) {
		return q.rough(ends, 1)
	}
	for i := range len(ends) - 1 {
		q.panels = append(q.panels, q.measured(ends[i], ends[i+1]))
	}
	return q.refine()
}
