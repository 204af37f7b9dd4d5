package exact

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

// quadrature is one adaptive integral along a real axis.
type quadrature struct {
	*axis
	f integrand
	integral
	unseen total // what rounding may hide
}

// measureTails reports whether the integral diverges at either end.
func (q *quadrature) measureTails(first, last sample) bool {
	q.term = nothing
	q.below, q.above = q.tailAt(first, last.t), q.tailAt(last, first.t)
	return q.below.unbounded() || q.above.unbounded()
}

func (q *quadrature) tailAt(end sample, otherEnd float64) tail {
	if end.zero() || end.log < -1e15 {
		return tail{nothing, 1}
	}
	step := math.Copysign(min(3, max(math.Abs(end.t), 1)/8, math.Abs(otherEnd-end.t)/8), otherEnd-end.t)
	// Beside a bound x is rounded coarsely, so slopes use the coordinate of the x that was really tried.
	exactly := func(s sample) sample {
		x, _ := q.place(s.t)
		return sample{q.coordinate(x), s.term}
	}
	inward := func(steps float64) sample { return exactly(q.sample(q.f, end.t+steps*step)) }
	second := inward(1)
	if second.log > end.log+50 {
		return tail{end.term, 1}
	}
	return extrapolate(inward(4), inward(2), second, exactly(end))
}

// rough stands in for an integral that diverges or is too small to matter.
func (q *quadrature) rough(samples []sample, endless float64) *integral {
	top := slices.MaxFunc(samples, func(a, b sample) int { return cmp.Compare(a.log, b.log) })
	q.term, q.marks = term{log: top.log, doubt: 1, endless: endless}, []float64{top.t}
	return &q.integral
}

// peak is a local maximum with the width of the normal that fits it.
type peak struct {
	sample
	width float64
}

// findPeaks climbs the highest local maxima of a scan and returns, in order, those that could matter.
func (q *quadrature) findPeaks(scan []sample) []peak {
	var tops []int
	last := len(scan) - 1
	for i, s := range scan {
		if !s.zero() && (i == 0 || s.log > scan[i-1].log) && (i == last || s.log >= scan[i+1].log) {
			tops = append(tops, i)
		}
	}
	slices.SortStableFunc(tops, func(i, j int) int { return cmp.Compare(scan[j].log, scan[i].log) })
	tops = tops[:min(len(tops), q.maxPeaks)]
	slices.Sort(tops)
	peaks, highest := make([]peak, len(tops)), negInf
	for k, i := range tops {
		peaks[k] = peak{scan[i], 1}
		if i > 0 && i < last {
			peaks[k] = q.climb(scan[i-1], scan[i], scan[i+1])
		}
		highest = max(highest, peaks[k].log)
	}
	return slices.DeleteFunc(peaks, func(p peak) bool { return p.log < highest-60 })
}

// lookBeside adds to a scan points at doubling distances from each narrow peak, where a twin may stand too close
// for the scan to tell them apart. It reports whether there were any.
func (q *quadrature) lookBeside(peaks []peak, scan []sample) ([]sample, bool) {
	count := len(scan)
	for _, p := range peaks {
		if p.width > 0.1 || p.width < 1e-9 || len(peaks) > 8 {
			continue
		}
		scan = append(scan, p.sample)
		for distance := 2 * p.width; distance < 1; distance *= 2 {
			for _, t := range [2]float64{p.t - distance, p.t + distance} {
				if t > q.from && t < q.to {
					scan = append(scan, q.sample(q.f, t))
				}
			}
		}
	}
	if len(scan) == count {
		return scan, false
	}
	slices.SortFunc(scan, func(a, b sample) int { return cmp.Compare(a.t, b.t) })
	return slices.CompactFunc(scan, func(a, b sample) bool { return a.t == b.t }), true
}

// climb narrows a bracket, by parabolas and golden sections, until its ends are nearly as high as its top.
func (q *quadrature) climb(left, top, right sample) peak {
	width := 1.0
	for i := range 90 {
		toLeft, toRight := top.t-left.t, right.t-top.t
		dropLeft, dropRight := top.log-left.log, top.log-right.log
		bend := 2 * (dropLeft/toLeft + dropRight/toRight) / (toLeft + toRight)
		if width = 1 / math.Sqrt(bend); !elementary.Finite(bend) {
			// Against an edge only the slope on the other side says how far the mass reaches.
			if width = max(toLeft/dropLeft, toRight/dropRight); width == 0 {
				width = 1
			}
		}
		// A drop to zero is an edge, which the panels will find.
		steep := func(drop float64) bool { return drop > 3 && (drop < inf || i < 6) }
		step := 0.382 * toRight
		if steep(dropLeft) && (!steep(dropRight) || toLeft > toRight) {
			step = -0.382 * toLeft
		}
		if elementary.Finite(bend) && i%3 != 2 {
			if vertex := (toRight/2 - dropRight/toRight/bend); math.Abs(vertex) > width {
				step = vertex
			} else if 1.5*width < math.Abs(step) {
				step = math.Copysign(1.5*width, step)
			}
		}
		t := top.t + step
		if !(steep(dropLeft) || steep(dropRight)) || t == top.t || !(t > left.t && t < right.t) {
			break
		}
		switch s := q.sample(q.f, t); {
		case s.log > top.log && step > 0:
			left, top = top, s
		case s.log > top.log:
			top, right = s, top
		case step > 0:
			right = s
		default:
			left = s
		}
	}
	return peak{top, min(1, max(width, 1e-15*math.Abs(top.t), 1e-30))}
}

// layOut cuts the axis at each peak and at growing distances from it.
func (q *quadrature) layOut(peaks []peak, scan []sample) {
	ends := []sample{scan[0]}
	for k, p := range peaks {
		from, to := q.from, q.to
		if k > 0 {
			from = (peaks[k-1].t + p.t) / 2
			q.marks = append(q.marks, from)
			ends = append(ends, q.sample(q.f, from))
		}
		if k+1 < len(peaks) {
			to = (p.t + peaks[k+1].t) / 2
		}
		ends = append(q.cutsTowards(q.cutsTowards(ends, p, from), p, to), p.sample)
		q.marks = append(q.marks, p.t)
		x, logSlope := q.place(p.t)
		grain := 0x1p-52 * max(math.Abs(p.t), math.Abs(x)*elementary.Exp(-logSlope))
		q.unseen.add(term{log: p.log + elementary.Log(grain/100)})
	}
	for i := 1; i+1 < len(scan); i++ {
		if scan[i].zero() && (!scan[i-1].zero() || !scan[i+1].zero()) {
			ends = append(ends, scan[i]) // a hole may be too narrow for a panel's nodes to meet
		}
	}
	ends = append(ends, scan[len(scan)-1])
	slices.SortFunc(ends, func(a, b sample) int { return cmp.Compare(a.t, b.t) })
	ends = slices.CompactFunc(ends, func(a, b sample) bool { return a.t == b.t })
	q.panels = make([]panel, 0, len(ends)+4)
	for i := range len(ends) - 1 {
		highest := negInf
		for ; len(scan) > 0 && scan[0].t < ends[i+1].t; scan = scan[1:] {
			highest = max(highest, scan[0].log)
		}
		q.panels = append(q.panels, unmeasured(ends[i], ends[i+1], highest))
	}
}

func (q *quadrature) cutsTowards(ends []sample, p peak, limit float64) []sample {
	for distance, factor := 3*p.width, 2.4; 1.3*distance < math.Abs(limit-p.t); distance, factor = distance*factor, factor+0.5 {
		s := q.sample(q.f, p.t+math.Copysign(distance, limit-p.t))
		if ends = append(ends, s); s.log < p.log-1000 {
			break
		}
	}
	return ends
}

// refine works on the panel with the largest error until the errors together are small or the effort is spent.
func (q *quadrature) refine() *integral {
	var sum, errors total
	for limit := len(q.panels) + q.maxPanels; ; {
		sum, errors = total{}, total{}
		sum.add(q.below.term)
		sum.add(q.above.term)
		worst := 0
		for i := range q.panels {
			p := &q.panels[i]
			sum.add(p.term)
			errors.add(term{log: p.logError})
			if p.logError > q.panels[worst].logError {
				worst = i
			}
		}
		q.term = sum.term()
		aim := q.log + elementary.Log(max(q.tolerance, 1e-14*math.Abs(q.log), min(q.doubt, 1)/100))
		if errors.size == 0 || errors.term().log < aim || math.IsNaN(q.panels[worst].logError) || len(q.panels) >= limit {
			break
		}
		// Panels nearly as bad as the worst would be next anyway.
		bar := q.panels[worst].logError - 2
		for i := range len(q.panels) {
			if q.panels[i].logError >= bar && len(q.panels) < limit {
				q.improve(i)
			}
		}
	}
	if !q.zero() {
		q.doubt += min(1e6, elementary.Exp(errors.term().log-q.log)+elementary.Exp(q.unseen.term().log-q.log))
	}
	slices.SortFunc(q.panels, func(a, b panel) int { return cmp.Compare(a.left.t, b.left.t) })
	q.markMiddle()
	return &q.integral
}

// markMiddle marks the centre of mass, which is the best place to look for a support that is closing up.
func (q *quadrature) markMiddle() {
	middle := 0.0
	for i := range q.panels {
		p := &q.panels[i]
		middle += elementary.Exp(p.log-q.log) * (p.left.t + p.right.t) / 2
	}
	q.marks = append(q.marks, middle)
}

func (q *quadrature) improve(i int) {
	p := q.panels[i]
	switch {
	case p.width() < max(1e-14*math.Abs(p.left.t), 1e-200):
		q.unseen.add(term{log: p.logError})
		q.panels[i].logError = negInf
	case !p.measured:
		q.panels[i] = q.measured(p.left, p.right)
	case p.edge >= 0:
		q.splitAtEdge(i)
	default:
		left, right := q.measured(p.left, p.middle), q.measured(p.middle, p.right)
		// An error that is tiny, spread over both halves and no smaller for the cut is rounding.
		if p.logError < p.log-12 && min(left.logError, right.logError) > p.logError-1.5 {
			q.unseen.add(term{log: p.logError})
			left.logError, right.logError = negInf, negInf
		}
		q.panels[i] = left
		q.panels = append(q.panels, right)
	}
}

// splitAtEdge finds by bisection where the integrand drops to zero, which costs far less than halving panels.
func (q *quadrature) splitAtEdge(i int) {
	p := q.panels[i]
	in, out := p.inside, sample{p.node(p.edge), nothing}
	if out.t == in.t {
		out.t = p.node(p.edge + 1)
	}
	share := q.tolerance / 100 // the first try settles a zero that is a single point
	for gap := share * p.width(); math.Abs(in.t-out.t) > gap; share = 0.5 {
		t := out.t + share*(in.t-out.t)
		if t == in.t || t == out.t {
			if share == 0.5 {
				break
			}
		} else if s := q.sample(q.f, t); s.zero() {
			out = s
		} else {
			in = s
		}
	}
	if x, _ := q.place(in.t); math.Abs(x) > 1e15*max(1, q.scale, math.Abs(q.centre)) || math.Abs(in.t) > 60 {
		q.unseen.add(in.term) // an edge so far out, or so near a bound, is an overflow
	}
	if in.t > out.t {
		in, out = out, in
	}
	q.panels[i] = unmeasured(in, out, negInf)
	if p.left.t < in.t {
		q.panels = append(q.panels, q.measured(p.left, in))
	}
	if out.t < p.right.t {
		q.panels = append(q.panels, q.measured(out, p.right))
	}
}

// poleIn reports whether a failed integral diverges at a point inside the axis, as that of 1/x does at zero.
func (a *axis) poleIn(f integrand, failed *integral) bool {
	if len(failed.panels) == 0 {
		return false
	}
	top := slices.MaxFunc(failed.panels, func(p, q panel) int { return cmp.Compare(p.left.log, q.left.log) })
	x, logSlope := a.place(top.left.t)
	for _, side := range [2]float64{-1, 1} {
		at := func(distance float64) float64 {
			distance *= elementary.Exp(logSlope)
			return f(x+side*distance).log + elementary.Log(distance)
		}
		if far, middle, near := at(1e-5), at(1e-7), at(1e-9); elementary.Finite(far) && middle > far-1e-3 && near > middle-1e-3 {
			return true
		}
	}
	return false
}
