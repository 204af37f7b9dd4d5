package markov

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// reach is how far from a position the series behind the exact answers are followed.
const reach = 5000

// toward gives the chances of a step from x in a direction, +1 or -1, and against it.
func (w *walk) toward(x, direction float64) (with, against float64) {
	up, down := w.chances(x)
	return either(direction > 0, up, down), either(direction > 0, down, up)
}

// logTail is the log of what follows the logs of the first terms of a series. It is -Inf if that is negligible,
// +Inf if the series diverges, and NaN if the terms do not tell.
func logTail(logs []float64) float64 {
	end := len(logs) - 1
	slope, earlier := logs[end]-logs[end-1], (logs[end]-logs[end/2])/float64(end-end/2)
	switch {
	case slope > -1e-12 && earlier > -1e-12:
		return math.Inf(1)
	case math.Abs(slope-earlier) < 1e-9*-slope: // geometric
		return logs[end] - math.Log(math.Expm1(-slope))
	case slope < 0 && logs[end] < slices.Max(logs)-40:
		return math.Inf(-1)
	}
	return math.NaN()
}

// hitChance is the chance of ever reaching a position from the first start, or NaN if that cannot be told.
func (w *walk) hitChance(goal float64) float64 {
	start := w.starts[0]
	if start == goal {
		return 1
	}
	away, from := math.Copysign(1, start-goal), start
	for ; from != goal; from -= away {
		if _, back := w.toward(from, away); back == 0 {
			return 0
		}
	}
	// The chance falls from one position to the next in proportion to these terms. Beyond a position that cannot be
	// left outwards nothing matters, so they begin afresh there, with the chance still 1.
	logs, tail, gap := []float64{0}, math.Inf(-1), int(math.Abs(start-goal))
	for x := goal + away; ; x += away {
		out, back := w.toward(x, away)
		if back == 0 { // the walk never comes back from here
			break
		}
		if out == 0 && len(logs) >= gap {
			return 1
		}
		if out == 0 {
			logs, gap = []float64{0}, gap-len(logs)
		} else if logs = append(logs, last(logs)+math.Log(back/out)); len(logs) > gap+reach {
			tail = logTail(logs[gap:])
			break
		}
	}
	if math.IsInf(tail, 1) {
		return 1
	}
	return sum(fromLogs(append(logs, tail))[gap:])
}

// longRun is what becomes of the walk from its first start.
type longRun struct {
	answer      string    // one of those below
	mayEscape   bool      // there is one stationary law, but the walk is not sure to get to it
	states, law []float64 // if there is one stationary law, and the states within reach hold all of it
}

const (
	oneLaw    = "one"
	noLaw     = "none"
	manyLaws  = "several"
	undecided = "undecided"
)

// settle looks for the closed classes among the positions that the walk can get to, and weighs them by detailed balance.
func (w *walk) settle() *longRun {
	low, high := w.starts[0], w.starts[0]
	for _, down := w.chances(low); down > 0 && low > w.starts[0]-reach; _, down = w.chances(low) {
		low--
	}
	for up, _ := w.chances(high); up > 0 && high < w.starts[0]+reach; up, _ = w.chances(high) {
		high++
	}
	var ends []*longRun
	for first, x, logs := low, low, []float64{0}; x <= high; x++ {
		up, _ := w.chances(x)
		if x < high {
			if _, back := w.chances(x + 1); up > 0 && back > 0 {
				logs = append(logs, last(logs)+math.Log(up/back))
				continue
			}
		}
		if _, down := w.chances(first); (up == 0 || x == high) && (down == 0 || first == low) {
			ends = append(ends, weigh(first, logs, down > 0, up > 0))
		}
		first, logs = x+1, []float64{0}
	}
	if len(ends) == 1 {
		end := ends[0]
		if end.law != nil && !(w.hitChance(min(max(w.starts[0], end.states[0]), last(end.states))) > 1-1e-9) {
			return &longRun{answer: oneLaw, mayEscape: true}
		}
		return end
	}
	laws := len(slices.DeleteFunc(slices.Clone(ends), func(end *longRun) bool { return end.answer != oneLaw }))
	if laws < 2 && (ends == nil || slices.ContainsFunc(ends, func(end *longRun) bool { return end.answer == undecided })) {
		return &longRun{answer: undecided}
	}
	return &longRun{answer: []string{noLaw, oneLaw, manyLaws}[min(laws, 2)], mayEscape: laws == 1}
}

// weigh judges a class from the log weights of its positions. An open end goes on beyond them.
func weigh(first float64, logs []float64, openBelow, openAbove bool) *longRun {
	beyond := math.Inf(-1)
	for _, open := range []bool{openBelow, openAbove} {
		if slices.Reverse(logs); open && len(logs) < 3 {
			beyond = math.Inf(1) // the walk only ever moves outwards
		} else if open {
			beyond = math.Max(beyond, logTail(logs[max(0, len(logs)-reach):]))
		}
	}
	switch {
	case math.IsInf(beyond, 1):
		return &longRun{answer: noLaw}
	case math.IsNaN(beyond):
		return &longRun{answer: undecided}
	case beyond > slices.Max(logs)-25:
		return &longRun{answer: oneLaw}
	}
	return &longRun{answer: oneLaw, states: counting(int(first), len(logs)), law: fromLogs(logs)}
}

func (w *walk) settles() bool { return w.longRun().law != nil }

func (w *walk) exactMean(name string) (float64, bool) {
	end, read := w.longRun(), reader(w.job, name, []string{"x"}, stateVariable...)
	mean, known := meanOf(read, end.states, end.law)
	for _, start := range w.starts {
		known = known && (start == w.starts[0] || slices.Contains(end.states, start))
	}
	if known {
		// A function that grows as fast as the law falls has no mean, whatever the positions within reach add up to.
		far := tabulate(len(end.law), func(i int) float64 { return either(end.law[i] < 1e-30, end.law[i], 0) })
		rest, _ := meanOf(read, end.states, far)
		known = math.Abs(rest) < 1e-9*max(1, math.Abs(mean))
	}
	return mean, known
}

// fan follows the first start up to the horizon, exactly and along simulated paths.
type fan struct {
	states, law, shares []float64 // at the horizon
	means, low, high    []float64 // by time: the exact mean and central 95%
	hit, hitShare       []float64 // by time: the chance of having reached the goal, and the share of paths that have
	paths               [][]float64
}

func (w *walk) spread() *fan {
	const pathsDrawn = 30
	horizon, paths := w.job.Settings.Int("horizon"), w.job.Settings.Int("paths")
	width := 2*horizon + 3
	f := &fan{states: counting(int(w.starts[0])-horizon-1, width), law: pointMass(width, horizon+1), shares: make([]float64, width), hitShare: make([]float64, horizon+1)}
	ups, downs, goal := make([]float64, width), make([]float64, width), slices.Index(f.states, w.goal)
	advance := func(law []float64) []float64 {
		next := make([]float64, width)
		for i, mass := range law {
			if mass > 0 {
				next[i-1], next[i], next[i+1] = next[i-1]+mass*downs[i], next[i]+mass*max(0, 1-ups[i]-downs[i]), next[i+1]+mass*ups[i]
			}
		}
		return next
	}
	unhit, hit := slices.Clone(f.law), 0.0
	for {
		if goal >= 0 {
			hit, unhit[goal] = hit+unhit[goal], 0
		}
		low, _ := pick(f.law, 0.025)
		high, _ := pick(f.law, 0.975)
		f.means, f.low, f.high, f.hit = append(f.means, elementary.Dot(f.law, f.states)), append(f.low, f.states[low]), append(f.high, f.states[high]), append(f.hit, hit)
		if len(f.means) > horizon {
			break
		}
		for i, mass := range f.law {
			if mass > 0 && ups[i]+downs[i] == 0 {
				ups[i], downs[i] = w.chances(f.states[i])
			}
		}
		f.law, unhit = advance(f.law), advance(unhit)
	}
	stream, path := w.job.Stream(method.PurposeReport, 0), make([]float64, horizon+1)
	for k := range paths {
		at, reached := horizon+1, false
		for n := range path {
			if n > 0 {
				at += int(moveOf(stream.Uniform(), ups[at], downs[at]))
			}
			if path[n], reached = f.states[at], reached || at == goal; reached {
				f.hitShare[n]++
			}
		}
		if f.shares[at]++; k < pathsDrawn {
			f.paths = append(f.paths, slices.Clone(path))
		}
	}
	normalise(f.shares)
	divide(f.hitShare, float64(paths))
	return f
}

// bulk trims a law to the positions worth showing.
func bulk(states, law []float64) (x, y []float64, panel figure.Panel) {
	low, _ := pick(law, 0.0002)
	high, _ := pick(law, 0.9998)
	panel = figure.Plot("x", "probability").XRange(states[low]-0.5, states[high]+0.5)
	panel.X.Integer = true
	return states[low : high+1], law[low : high+1], panel
}
