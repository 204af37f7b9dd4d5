package bayes

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/special"
)

// region lists the ends of separate intervals in order: from, to, from, to.
type region []float64

func (r region) String() string {
	if len(r) == 0 {
		return "–"
	}
	var pieces []string
	for ends := range slices.Chunk(r, 2) {
		pieces = append(pieces, "("+figure.Digits(ends[0], r.digits())+", "+figure.Digits(ends[1], r.digits())+")")
	}
	return strings.Join(pieces, " and ")
}

// digits is how many tell the ends apart.
func (r region) digits() int {
	if ratio := math.Abs(r[0]) / (r[len(r)-1] - r[0]); ratio > 10 {
		return int(min(4+math.Log10(ratio), 12))
	}
	return 4
}

func (r region) mass(m exact.Marginal) (mass float64) {
	for ends := range slices.Chunk(r, 2) {
		if mass += m.CDF(ends[1]) - m.CDF(ends[0]); m.Discrete() {
			mass += m.Density(ends[0])
		}
	}
	return mass
}

func equalTailed(m exact.Marginal, level float64) region {
	return region{m.Quantile((1 - level) / 2), m.Quantile((1 + level) / 2)}
}

// median is for showing: one that differs from zero only by the error of integration is zero.
func median(m exact.Marginal) float64 {
	if x := m.Quantile(0.5); m.Discrete() || math.Abs(m.CDF(0)-0.5) > 1e-6 {
		return x
	}
	return 0
}

// relief is a function with its values at ascending places, close enough together to show every hill.
type relief struct {
	f       func(float64) float64
	support model.Support
	xs, ys  []float64
}

func newRelief(f func(float64) float64, support model.Support, xs []float64) relief {
	for i, x := range xs {
		if xs[i] = min(max(x, math.Nextafter(support.Lower, x)), math.Nextafter(support.Upper, x)); support.Discrete {
			xs[i] = math.Round(xs[i])
		}
	}
	xs = slices.DeleteFunc(xs, func(x float64) bool { return !support.Discrete && !(x > support.Lower && x < support.Upper) })
	slices.Sort(xs)
	xs = slices.Compact(xs)
	return relief{f, support, xs, mapped(xs, f)}
}

// reliefOf surveys a height wherever a distribution has mass.
func reliefOf(m exact.Marginal, support model.Support, height func(float64) float64) relief {
	low, high := m.Range()
	quantiles := mapped(figure.Span(-6.5, 6.5, 131), func(z float64) float64 { return m.Quantile(special.NormalCDF(z)) })
	return newRelief(height, support, append(quantiles, figure.Span(low, high, 200)...))
}

func mapped(xs []float64, f func(float64) float64) []float64 {
	ys := make([]float64, len(xs))
	for i, x := range xs {
		ys[i] = f(x)
	}
	return ys
}

// above is where the function is at least a level.
func (r relief) above(level float64) (ends region) {
	inside := false
	for i, y := range r.ys {
		if y >= level == inside {
			continue
		}
		if inside = !inside; i == 0 {
			ends = append(ends, r.end(r.xs[0], r.support.Lower))
			continue
		}
		in, out := r.xs[i], r.xs[i-1]
		if !inside {
			in, out = out, in
		}
		for range 36 {
			middle := (in + out) / 2
			if r.support.Discrete {
				middle = math.Floor(middle)
			}
			if r.f(middle) >= level {
				in = middle
			} else {
				out = middle
			}
		}
		ends = append(ends, in)
	}
	if inside {
		ends = append(ends, r.end(r.xs[len(r.xs)-1], r.support.Upper))
	}
	return ends
}

// end is where a region stops that is still open at the last place surveyed: at the bound, unless a cliff comes first.
func (r relief) end(last, bound float64) float64 {
	if figure.Finite(bound) && r.f((last+bound)/2) <= 0 || r.support.Discrete && figure.Finite(bound) {
		return last
	}
	return bound
}

// highest is the region of a given mass in which the function is highest, with the water line that cuts it off.
// It is nil where a plateau leaves the choice open.
func (r relief) highest(m exact.Marginal, mass float64) (ends region, line float64) {
	top := min(slices.Max(r.ys), math.MaxFloat64)
	low, high := math.Log(top)-200, math.Log(top)+1e-9
	for range 42 {
		if middle := (low + high) / 2; r.above(math.Exp(middle)).mass(m) >= mass {
			low = middle
		} else {
			high = middle
		}
	}
	if ends = r.above(math.Exp(low)); !m.Discrete() && math.Abs(ends.mass(m)-mass) > 1e-4 {
		return nil, math.NaN()
	}
	return ends, math.Exp(low)
}

// summit is where the function is highest, or NaN on a plateau.
func (r relief) summit() float64 {
	top, last := slices.Max(r.ys), len(r.xs)-1
	best := slices.Index(r.ys, top)
	if best < 0 || len(slices.DeleteFunc(slices.Clone(r.ys), func(y float64) bool { return y < top*(1-1e-12) })) > max(2, last/4) {
		return math.NaN()
	}
	low, high := r.xs[max(best-1, 0)], r.xs[min(best+1, last)]
	for range 60 {
		a, b := low+(high-low)/3, high-(high-low)/3
		if r.support.Discrete {
			a, b = math.Floor(a), math.Ceil(b)
		}
		if r.f(a) < r.f(b) {
			low = a
		} else {
			high = b
		}
	}
	switch {
	case r.support.Discrete:
		return slices.MaxFunc([]float64{r.xs[best], low, min(low+1, high), high}, func(a, b float64) int { return cmp.Compare(r.f(a), r.f(b)) })
	case low == r.xs[0]:
		return r.end(low, r.support.Lower)
	case high == r.xs[last]:
		return r.end(high, r.support.Upper)
	}
	return low
}

// drop is how far the log likelihood falls at the ends of a likelihood interval: half a chi-squared quantile.
func drop(level float64) float64 { return math.Pow(special.NormalQuantile((1+level)/2), 2) / 2 }

// likelihoodInterval is nil if the likelihood has no finite maximum.
func (b *belief) likelihoodInterval() region {
	peak, window, logLikelihood := b.mle(), b.windows()[0], b.along(b.likely)
	if peak.X == nil || peak.Unbounded {
		return nil
	}
	xs := append(figure.Span(window.Low, window.High, 100), peak.X[0])
	width := window.High - window.Low
	for gap := max(1e-9*width, 1e-300); gap < 1e9*max(width, 1); gap *= 1.6 {
		xs = append(xs, peak.X[0]-gap, peak.X[0]+gap, b.box[0].Lower+gap, b.box[0].Upper-gap)
	}
	relative := func(x float64) float64 { return math.Exp(logLikelihood(x) - peak.Value) }
	return newRelief(relative, b.box[0], slices.DeleteFunc(xs, func(x float64) bool { return !figure.Finite(x) })).above(math.Exp(-drop(b.level)))
}
