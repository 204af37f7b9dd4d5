package bayes

import (
	"math"
	"slices"
	"sync"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/plots"
)

// logDensity is a function of a model's point.
type logDensity = func(x []float64) float64

// belief is a model of one or two unknowns, with its prior, likelihood and posterior. Its axes are the unknowns,
// without the last share of a simplex.
type belief struct {
	job                     *method.Job
	m                       *model.Model
	axes, simplex           []int // elements of a point
	names                   []string
	box                     []model.Support
	prior, likely, together logDensity
	truth                   func(exact.Tier) *exact.Truth
	level                   float64
	noise                   float64 // a bound on the error of the log densities

	mode, mle   func() locate.Peak
	priorMargin func() exact.Marginal // of the only unknown; nil if improper
	curves      func() (figure.Panel, string)
	windows     func() []plots.Variable
	scratch     []float64
}

func axesOf(m *model.Model) (axes, simplex []int) {
	if groups := m.Simplexes(); len(groups) > 0 {
		simplex = groups[0]
	}
	for i := range m.Dim() {
		if simplex == nil || i != simplex[len(simplex)-1] {
			axes = append(axes, i)
		}
	}
	return axes, simplex
}

func oneOrTwo(m *model.Model) string {
	if axes, _ := axesOf(m); len(axes) <= 2 {
		return ""
	}
	return method.AtMost(2)(m)
}

func newBelief(job *method.Job) *belief {
	m := job.Model
	b := &belief{job: job, m: m, prior: m.LogPrior, likely: m.LogLikelihood, together: m.LogDensity, truth: job.Truth, noise: 1e-9, scratch: make([]float64, m.Dim())}
	b.axes, b.simplex = axesOf(m)
	for _, i := range b.axes {
		b.names, b.box = append(b.names, m.Names()[i]), append(b.box, m.Support(i))
	}
	job.Site()
	b.mode = sync.OnceValue(func() locate.Peak { return b.peak(b.together) })
	b.mle = sync.OnceValue(func() locate.Peak { return b.peak(b.likely) })
	b.priorMargin = sync.OnceValue(func() exact.Marginal { return b.alone(b.prior) })
	b.curves = sync.OnceValues(b.drawCurves)
	b.windows = sync.OnceValue(b.chooseWindows)
	return b
}

func (b *belief) flat() bool { return len(b.axes) == 1 }

// point gives the model's point at a place on the axes. It lasts until the next call.
func (b *belief) point(at ...float64) []float64 {
	for k, i := range b.axes {
		b.scratch[i] = at[k]
	}
	if last := len(b.simplex) - 1; last > 0 {
		b.scratch[b.simplex[last]] = 1
		for _, i := range b.simplex[:last] {
			b.scratch[b.simplex[last]] -= b.scratch[i]
		}
	}
	return b.scratch
}

// along is f on the only axis.
func (b *belief) along(f logDensity) func(float64) float64 {
	return func(x float64) float64 { return f(b.point(x)) }
}

// tier is the best that is quick enough to follow a slider, unless that one fails, as it does with many data.
func (b *belief) tier() exact.Tier {
	if b.flat() {
		return exact.Accurate
	}
	quick := b.truth(exact.Quick)
	if (quick.Marginal(b.axes[0]) == nil || quick.Marginal(b.axes[1]) == nil) && quick.LogNormaliser().Status != exact.DoesNotExist {
		return exact.Accurate
	}
	return exact.Quick
}

// margin is the posterior of axis k, or nil if it is improper or out of reach.
func (b *belief) margin(k int) exact.Marginal { return b.truth(b.tier()).Marginal(b.axes[k]) }

func (b *belief) proper() bool { return b.margin(0) != nil && b.margin(len(b.axes)-1) != nil }

// alone normalises another density of the only unknown, or gives nil.
func (b *belief) alone(f logDensity) exact.Marginal {
	return exact.Instead(b.m, b.job.Site(), f, exact.Quick).Marginal(b.axes[0])
}

// slice is the posterior of axis k with the other held at a place, or nil.
func (b *belief) slice(k int, at []float64) exact.Marginal {
	at = slices.Clone(at)
	return exact.Along(func(x float64) float64 {
		at[k] = x
		return b.together(b.point(at...))
	}, b.box[k], at[k], b.job.Site().Modes[0].Scale[k])
}

func (b *belief) peak(f logDensity) locate.Peak {
	var hints [][]float64
	for _, x := range b.job.Site().Hints() {
		hints = append(hints, figure.Pick(x, b.axes))
	}
	peak := locate.Supremum(func(at []float64) float64 { return f(b.point(at...)) }, b.box, hints...)
	for k, x := range peak.X {
		peak.X[k] = snap(x, b.box[k], min(math.Abs(hints[0][k]-b.box[k].Lower), math.Abs(hints[0][k]-b.box[k].Upper)))
	}
	return peak
}

// snap moves a value onto a bound that it only misses because searches stay inside.
func snap(x float64, support model.Support, width float64) float64 {
	for _, bound := range []float64{support.Lower, support.Upper} {
		if figure.Finite(width+bound) && math.Abs(x-bound) < max(1e-9*width, 2e-13*math.Abs(bound), 1e-90) {
			return bound
		}
	}
	return x
}

// byName keys a value for each axis, for a stat.
func (b *belief) byName(values []float64) map[string]float64 {
	named := map[string]float64{}
	for k, x := range values {
		named[b.names[k]] = x
	}
	return named
}

// chooseWindows takes in the likelihood's peak and the prior's bulk, as far as that leaves the posterior legible.
func (b *belief) chooseWindows() (windows []plots.Variable) {
	for k, support := range b.box {
		v, peak := plots.NewVariable(b.names[k], nil, nil, b.margin(k)), math.NaN()
		if b.m.HasData() && b.mle().X != nil && math.Abs(b.mle().X[k]) < 1e9 {
			peak = b.mle().X[k]
		}
		if v.Truth == nil {
			if math.IsNaN(peak) {
				peak = min(max(0, support.Lower), support.Upper)
			}
			v.Low, v.High, v.Lattice = peak-2*max(1, math.Abs(peak)), peak+2*max(1, math.Abs(peak)), support.Discrete
		} else if b.m.HasData() {
			width := v.High - v.Low
			wanted, reach := []float64{peak - width/2, peak + width/2, v.Low - width/8, v.High + width/8}, width/2
			if b.flat() {
				if prior := b.priorMargin(); prior != nil {
					near := func(x float64) float64 { return min(max(x, v.Low-width*0.6), v.High+width*0.6) }
					centre := prior.Quantile(0.5)
					wanted = append(wanted, near(prior.Quantile(0.05)), near(prior.Quantile(0.95)))
					if spread := prior.Quantile(0.84) - centre; spread < width {
						wanted = append(wanted, centre-2*spread, centre+2*spread)
					}
				}
				reach = 2.5 * width
			}
			low, high := v.Low-reach, v.High+reach
			for _, x := range slices.DeleteFunc(wanted, math.IsNaN) {
				v.Low, v.High = max(min(v.Low, x), low), min(max(v.High, x), high)
			}
		}
		if support.Upper-support.Lower < 2*(v.High-v.Low) && (b.flat() || v.Truth == nil) {
			v.Low, v.High = support.Lower, support.Upper
		}
		v.Low, v.High = max(v.Low, support.Lower), min(v.High, support.Upper)
		if v.Whole = v.Lattice && v.High-v.Low < 150; v.Whole {
			v.Low, v.High = math.Ceil(v.Low)-0.5, math.Floor(v.High)+0.5
		}
		windows = append(windows, v)
	}
	return windows
}

// warn says so if there is no posterior to describe.
func (b *belief) warn(report *method.Report) {
	if total := b.truth(b.tier()).LogNormaliser(); total.Status == exact.DoesNotExist {
		report.Warn("improper", "The posterior is improper: prior times likelihood has no finite integral, so it has no mean and no intervals. "+
			"Give the unknowns a proper prior, or add data that rule out the far values.")
	} else if !b.proper() {
		report.Warn("not-integrated", "The posterior could not be integrated. %s Try a sampler.", total.Reason)
	}
}

// requireProper refuses a posterior that cannot be normalised.
func (b *belief) requireProper() {
	var report method.Report
	if b.warn(&report); report.Warnings != nil {
		panic(refusal("%s", report.Warnings[0].Message))
	}
}
