package optimize

import (
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/rng"
)

type interval struct{ low, high float64 }

func (v interval) width() float64 { return v.high - v.low }

func (v interval) middle() float64 { return v.low + v.width()/2 }

func (v interval) String() string {
	digits := 3
	if size := max(math.Abs(v.low), math.Abs(v.high)); v.width() > 0 && size > v.width() {
		digits = min(14, 3+int(math.Log10(size/v.width())))
	}
	return "[" + figure.Digits(v.low, digits) + ", " + figure.Digits(v.high, digits) + "]"
}

// bounded tells whether every unknown has two ends.
func (p *problem) bounded() bool {
	for i := range p.dim {
		if support := p.support(i); !elementary.Finite(support.Upper - support.Lower) {
			return false
		}
	}
	return true
}

// window is the box in which searches start and which figures show: the support, or a guess where that has no end.
func (p *problem) window() []interval {
	if p.span != nil {
		return p.span
	}
	guess := make([]interval, p.dim)
	switch {
	case p.bounded():
	case p.model.Form() == model.Statistical || p.subset != nil:
		guess = p.aroundModes()
	default:
		guess = p.aroundLadderTop()
	}
	for i := range guess {
		support := p.support(i)
		whole := interval{support.Lower, support.Upper}
		if !elementary.Finite(whole.width()) {
			whole = interval{max(guess[i].low, support.Lower), min(guess[i].high, support.Upper)}
		}
		if !elementary.Finite(whole.width()) || whole.width() <= 0 && !support.Discrete {
			centre := min(max(0, support.Lower), support.Upper)
			whole = interval{max(centre-leastReach, support.Lower), min(centre+leastReach, support.Upper)}
		}
		if support.Discrete {
			whole = interval{math.Floor(whole.low), math.Ceil(whole.high)}
		}
		guess[i] = whole
	}
	p.span = guess
	return guess
}

const (
	leastReach = 3.0
	modeReach  = 4.0 // in standard deviations
)

func (p *problem) aroundModes() []interval {
	box := slices.Repeat([]interval{{math.Inf(1), math.Inf(-1)}}, p.dim)
	free, x := p.model.Free(), make([]float64, p.model.Dim())
	modes := p.job.Site().Modes
	for _, mode := range modes[:min(len(modes), 4)] {
		for _, side := range []float64{-modeReach, modeReach} {
			z := slices.Clone(mode.Z)
			for j := range z {
				spread := mode.Scale[j]
				if mode.Covariance != nil {
					spread = max(spread, math.Sqrt(mode.Covariance[j*len(z)+j]))
				}
				z[j] += side * spread
			}
			free.Constrain(z, x)
			for i, element := range p.elements {
				box[i] = interval{min(box[i].low, x[element]), max(box[i].high, x[element])}
			}
		}
	}
	return box
}

// aroundLadderTop tries round numbers of every size for each unknown in turn, since a formula need not be a density.
func (p *problem) aroundLadderTop() []interval {
	const mostScanned = 20
	x, box := make([]float64, p.dim), make([]interval, p.dim)
	for i := range x {
		support := p.support(i)
		if x[i] = min(max(1, support.Lower+1), support.Upper-1); elementary.Finite(support.Upper - support.Lower) {
			x[i] = (support.Lower + support.Upper) / 2
		}
		if support.Discrete {
			x[i] = math.Round(x[i])
		}
	}
	ladder := locate.Ladder(-1, 6, false)
	slices.SortStableFunc(ladder, func(a, b float64) int { return int(math.Round(10 * (math.Abs(a) - math.Abs(b)))) })
	for sweep := range 2 {
		for i := range x {
			support := p.support(i)
			if p.dim <= mostScanned && !elementary.Finite(support.Upper-support.Lower) {
				x[i] = p.ladderTop(x, i, ladder)
			}
			if sweep == 1 {
				box[i] = p.reachAround(x, i)
			}
		}
	}
	return box
}

// ladderTop is the smallest value of unknown i that does nearly as well as any, unless the objective grows for ever.
func (p *problem) ladderTop(from []float64, i int, ladder []float64) float64 {
	x, scores := slices.Clone(from), make([]float64, len(ladder))
	var usable []float64
	for k, rung := range ladder {
		x[i] = rung
		if scores[k] = p.score(p.value(x)); elementary.Finite(scores[k]) {
			usable = append(usable, scores[k])
		}
	}
	if len(usable) == 0 {
		return from[i]
	}
	top, usual := slices.Max(usable), diag.Quantiles(usable[:min(len(usable), 25)], 0.5)[0]
	if slices.Max(usable[max(0, len(usable)-2):]) == top {
		return ladder[slices.IndexFunc(scores, elementary.Finite)]
	}
	return ladder[slices.IndexFunc(scores, func(score float64) bool { return score >= top-(top-usual)/10 })]
}

// reachAround is as wide as the value is large, less any stretch where the objective is flat.
func (p *problem) reachAround(centre []float64, i int) interval {
	x, here := slices.Clone(centre), p.value(centre)
	flat := func(offset float64) bool {
		x[i] = centre[i] + offset/2
		halfway := p.value(x)
		x[i] = centre[i] + offset
		return halfway != here && math.Abs(p.value(x)-halfway) < 1e-6*math.Abs(here-halfway)
	}
	reach := max(leastReach, math.Abs(centre[i]))
	for range 30 {
		if p.support(i).Discrete || !flat(reach) || !flat(-reach) {
			break
		}
		reach /= 2
	}
	return interval{centre[i] - reach, centre[i] + reach}
}

// scatterPoint writes a point that is uniform on the window.
func (p *problem) scatterPoint(stream *rng.Stream, x []float64) {
	for i, side := range p.window() {
		u := stream.Uniform()
		if !p.support(i).Discrete {
			x[i] = side.low + u*side.width()
		} else if values := p.model.Values(p.elements[i]); values != nil {
			x[i] = values[int(u*float64(len(values)))]
		} else {
			x[i] = side.low + math.Floor(u*(side.width()+1))
		}
	}
}

// firstPoint is a chain's init, with uniform values for the unknowns that it leaves out.
func (p *problem) firstPoint(chain *method.Chain) []float64 {
	const tries = 2000
	stream, x := p.job.StartStream(chain), make([]float64, p.dim)
	override := func() bool { return p.job.OverrideState(chain, x, p.subset == nil, p.subset) }
	complete := override()
	for try := 0; try < tries && (try == 0 || !complete); try++ {
		if !complete {
			if try >= tries/20 && p.model.Form() == model.Statistical && p.subset == nil || p.hasShares() {
				copy(x, p.job.Site().Start(stream))
			} else {
				p.scatterPoint(stream, x)
			}
			override()
		}
		if elementary.Finite(p.value(x)) {
			return x
		}
	}
	if p.job.Init != nil {
		err := fault.New(fault.Spec, "Search %d cannot start at %s, because the %s has no finite value there.", chain.Index+1, figure.Tuple(x...), p.label)
		panic(err.In("init").Hinting("Start strictly inside the support."))
	}
	err := fault.New(fault.Model, "The %s has no finite value at any of %s points tried.", p.label, figure.Count(tries))
	panic(err.In("model").Hinting("Say where to look with a line such as %s in (0, 1), or give a start.", p.names[0]))
}

func (p *problem) hasShares() bool { return p.subset == nil && separable(p.model) != "" }

// relief is how much the objective varies over the better part of the window. It sets the scale of a schedule.
func (p *problem) relief() float64 {
	stream, x := p.job.Stream(method.PurposeSetUp, 0), make([]float64, p.dim)
	var scores []float64
	for range 200 {
		p.scatterPoint(stream, x)
		if score := p.score(p.value(x)); elementary.Finite(score) {
			scores = append(scores, score)
		}
	}
	if len(scores) == 0 {
		return 1
	}
	if levels := diag.Quantiles(scores, 0.5, 1); levels[1] > levels[0] && elementary.Finite(levels[1]-levels[0]) {
		return levels[1] - levels[0]
	}
	return 1
}

// firstBracket reads the setting interval, which then serves as the window. An end of the support is moved just inside.
func (p *problem) firstBracket() interval {
	if p.job.Settings.Given("interval") {
		ends, support := p.job.Constant("interval").Values, p.support(0)
		if len(ends) != 2 || !(ends[0] < ends[1]) || !allFinite(ends) {
			panic(method.Refuse("interval", "The interval must be two finite numbers, the smaller first.").Hinting("For example: c(2, 3)"))
		}
		if ends[0] < support.Lower || ends[1] > support.Upper {
			panic(method.Refuse("interval", "The interval reaches outside the support of %s.", p.names[0]).Hinting("Narrow it, or widen the support."))
		}
		p.span = []interval{{ends[0], ends[1]}}
	}
	side := p.window()[0]
	return interval{p.inside(0, side.low), p.inside(0, side.high)}
}

// inside is the nearest value to x that lies strictly within the bounds of unknown i.
func (p *problem) inside(i int, x float64) float64 {
	support := p.support(i)
	margin := 1e-13 * min(1, support.Upper-support.Lower)
	switch {
	case x <= support.Lower:
		return support.Lower + max(margin, 1e-15*math.Abs(support.Lower))
	case x >= support.Upper:
		return support.Upper - max(margin, 1e-15*math.Abs(support.Upper))
	}
	return x
}
