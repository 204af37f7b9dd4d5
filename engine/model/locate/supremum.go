package locate

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/model"
	"montelab/internal/engine/special"
)

// Peak is the result of a search for a supremum.
type Peak struct {
	X         []float64 // the best point; nil if the function was nowhere above -Inf
	Value     float64   // +Inf if Unbounded
	Unbounded bool      // the function keeps growing towards X, at an edge, a pole or infinity
}

// Supremum maximises f, which is best given on the log scale, over a box. NaN counts as -Inf.
// Hints are points near which f may have narrow peaks, such as the X of each Mode.
func Supremum(f func(x []float64) float64, box []model.Support, hints ...[]float64) Peak {
	b := newBoxed(f, box, hints)
	starts := b.footholds()
	if len(box) == 1 && !box[0].Discrete && elementary.Finite(box[0].Upper-box[0].Lower) {
		starts = append(starts, b.scanInterval()...)
	}
	slices.SortStableFunc(starts[min(len(starts), len(hints)):], func(p, q spot) int { return cmp.Compare(q.value, p.value) })
	best := &ascent{spot: spot{value: negInf}}
	for i, start := range starts {
		if i == len(hints)+24 || (i > 0 && b.budget <= 0) {
			break
		}
		if top := b.climb(start); top.value > best.value {
			best = top
		}
	}
	if best.z == nil {
		return Peak{Value: negInf}
	}
	b.polish(best)
	suspects := [][]float64{best.z}
	if b.pole != nil {
		suspects = append(suspects, b.coordinates(b.pole))
	}
	for j := range box {
		for _, end := range [2]float64{b.lower[j], b.upper[j]} {
			if z := slices.Clone(best.z); end == b.axes[j].nearest(end) {
				z[j] = end
				suspects = append(suspects, z)
			}
		}
	}
	for _, z := range suspects {
		if b.keepsGrowing(z) {
			return Peak{slices.Clone(b.place(z)), math.Inf(1), true}
		}
	}
	return Peak{slices.Clone(b.place(best.z)), best.value, false}
}

// boxed is a function on a box, seen as a surface. Coordinates stop short of where rounding would take over.
type boxed struct {
	surface
	box          []model.Support
	x            []float64
	lower, upper []float64 // the reach of each coordinate
	pole         []float64 // a point where the function was +Inf
}

func newBoxed(f func(x []float64) float64, box []model.Support, hints [][]float64) *boxed {
	n := len(box)
	b := &boxed{box: box, x: make([]float64, n), lower: make([]float64, n), upper: make([]float64, n)}
	b.budget = 60000
	for j, s := range box {
		b.axes = append(b.axes, axis{whole: s.Discrete, lower: s.Lower, upper: s.Upper, like: j})
		reach := 1e12
		if s.Discrete {
			reach = 1e9
		}
		closest := func(edge, span float64) float64 { return math.Log(max(1e-100, 1e-13*math.Abs(edge)/span)) }
		switch span := s.Upper - s.Lower; {
		case s.Discrete:
			b.lower[j], b.upper[j] = min(-reach, s.Upper-reach), max(reach, s.Lower+reach)
		case elementary.Finite(span):
			b.lower[j], b.upper[j] = closest(s.Lower, span), -closest(s.Upper, span)
		case elementary.Finite(s.Lower):
			b.lower[j], b.upper[j] = closest(s.Lower, 1), math.Log(reach)
		case elementary.Finite(s.Upper):
			b.lower[j], b.upper[j] = closest(s.Upper, 1), math.Log(reach)
		default:
			b.lower[j], b.upper[j] = -reach, reach
		}
	}
	b.logDensity = func(z []float64) float64 {
		v := f(b.place(z))
		if math.IsInf(v, 1) && b.pole == nil {
			b.pole = slices.Clone(b.x)
		}
		return v
	}
	b.gradient = func(z, grad []float64) float64 {
		for j, a := range b.axes {
			if h := 1e-8 * (1 + math.Abs(z[j])); !a.whole {
				grad[j] = (b.shifted(z, j, h) - b.shifted(z, j, -h)) / (2 * h)
			}
		}
		return 0
	}
	for _, hint := range hints {
		b.guesses = append(b.guesses, b.coordinates(hint))
	}
	b.avoidRounding(f)
	return b
}

// avoidRounding shortens each endless axis to where f turns to noise, as a ratio of two normal densities soon does.
func (b *boxed) avoidRounding(f func(x []float64) float64) {
	base := b.origin()
	if len(b.guesses) > 0 {
		base = b.guesses[0]
	}
	for j, s := range b.box {
		limit := func(end float64) float64 {
			z, roughBefore := slices.Clone(base), false
			for step := math.Copysign(0.5, end-base[j]); math.Abs(step) < math.Abs(end-base[j]); step *= 1.3 {
				z[j] = base[j] + step
				x := b.place(z)
				rough := Rough(func(v float64) float64 { x[j] = v; return f(x) }, x[j])
				if rough && roughBefore {
					return z[j]
				}
				roughBefore = roughBefore || rough
			}
			return end
		}
		if !s.Discrete && !elementary.Finite(s.Upper-s.Lower) {
			b.upper[j] = limit(b.upper[j])
			if !elementary.Finite(s.Lower) && !elementary.Finite(s.Upper) {
				b.lower[j] = limit(b.lower[j])
			}
		}
	}
}

func (b *boxed) place(z []float64) []float64 {
	for j, s := range b.box {
		v := min(max(z[j], b.lower[j]), b.upper[j])
		switch span := s.Upper - s.Lower; {
		case s.Discrete:
		case elementary.Finite(span) && v > 0:
			v = s.Upper - span*special.Logistic(-v)
		case elementary.Finite(span):
			v = s.Lower + span*special.Logistic(v)
		case elementary.Finite(s.Lower):
			v = s.Lower + math.Exp(v)
		case elementary.Finite(s.Upper):
			v = s.Upper - math.Exp(v)
		}
		b.x[j] = v
	}
	return b.x
}

func (b *boxed) coordinates(x []float64) []float64 {
	z := slices.Clone(x)
	for j, s := range b.box {
		switch {
		case s.Discrete:
		case elementary.Finite(s.Upper - s.Lower):
			z[j] = math.Log((x[j] - s.Lower) / (s.Upper - x[j]))
		case elementary.Finite(s.Lower):
			z[j] = math.Log(x[j] - s.Lower)
		case elementary.Finite(s.Upper):
			z[j] = math.Log(s.Upper - x[j])
		}
		z[j] = min(max(z[j], b.lower[j]), b.upper[j])
	}
	return z
}

func (b *boxed) scanInterval() []spot {
	zs := make([]float64, 999)
	for i := range zs {
		zs[i] = math.Log(float64(i+1) / float64(len(zs)-i))
	}
	return b.scan(zs, nil)
}

// polish closes in on a top that may be a kink or lie against a slanting edge, by steps in random directions.
func (b *boxed) polish(a *ascent) {
	stream, z := searchStream(), make([]float64, len(a.z))
	for j := range a.z {
		a.z[j] = min(max(a.z[j], b.lower[j]), b.upper[j])
	}
	a.widths = b.widths(a.spot, nil)
	for step, tries := 0.1, 0; step > 1e-13 && tries < 5000; tries++ {
		for j, axis := range b.axes {
			z[j] = axis.nearest(a.z[j] + step*min(a.widths[j], 1+math.Abs(a.z[j]))*stream.Normal())
			z[j] = min(max(z[j], b.lower[j]), b.upper[j])
		}
		if v := b.at(z); v > a.value {
			a.value, step = v, min(1, 3*step)
			copy(a.z, z)
		} else {
			step *= 1 - 0.1/float64(len(z)*len(z))
		}
	}
}

// keepsGrowing tells a function that grows without limit from one that levels off, by whether its gains over equal
// factors of distance die away.
func (b *boxed) keepsGrowing(at []float64) bool {
	z, inward := slices.Clone(at), make([]bool, len(at))
	for j, v := range z {
		inward[j] = v-b.lower[j] < 1e-3*math.Abs(v) || b.upper[j]-v < 1e-3*math.Abs(v)
	}
	if !slices.Contains(inward, true) {
		return b.risesTowards(at)
	}
	// crest is the highest value over the next factor of ten inwards, so that a ripple is not taken for growth.
	crest := func() float64 {
		const steps = 200
		from, top := slices.Clone(z), negInf
		for k := 1; k <= steps; k++ {
			if v := b.logDensity(z); v > top {
				top = v
			}
			shrink := math.Ln10 * float64(k) / steps
			for j, s := range b.box {
				if inward[j] && (s.Discrete || !elementary.Finite(s.Lower) && !elementary.Finite(s.Upper)) {
					z[j] = b.axes[j].nearest(from[j] * math.Exp(-shrink))
				} else if inward[j] {
					z[j] = from[j] - math.Copysign(shrink, from[j])
				}
			}
		}
		return top
	}
	outermost := crest()
	middle := crest()
	last, earlier := outermost-middle, middle-crest()
	return last > 1e-2 && (last > 0.7*earlier || middle == negInf) || math.IsInf(outermost, 1)
}

// risesTowards reports whether the function has a pole at z.
func (b *boxed) risesTowards(z []float64) bool {
	for j, a := range b.axes {
		// Far out, steps in proportion to the distance would span whole ripples.
		distance := math.Abs(b.place(z)[j])
		if distance > 1e8 {
			continue
		}
		for _, h := range [2]float64{1e-9, -1e-9} {
			h *= max(1, math.Abs(z[j])) * min(1, 1e3/distance)
			near, middle, far := b.shifted(z, j, h), b.shifted(z, j, 30*h), b.shifted(z, j, 900*h)
			if last, earlier := near-middle, middle-far; !a.whole && elementary.Finite(earlier) && last > 1e-2 && last > 0.5*earlier {
				return true
			}
		}
	}
	return false
}
