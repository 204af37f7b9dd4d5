package mcmc

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

var nuts = &method.Method{
	ID: "nuts", Title: "No-U-turn sampler (NUTS)", Family: method.MCMC, Kind: method.Markov,
	Summary: "Doubles a leapfrog path, forwards or backwards at random, until it turns back on itself, then picks one of its points.",
	Formula: `\text{stop when } \rho \cdot p^{\pm} < 0, \quad \rho = \sum_i p_i, \quad P(x_i) \propto e^{-H_i}`,
	Steps: []string{
		"draw a momentum p", "pick a direction, and double the path that way",
		"stop if the path, or any half within it, has turned or diverged", "move to one of its points, favouring low energy",
	},
	Settings: append(gradientSettings(0.8),
		method.Setting{ID: "selection", Label: "Selection", Type: method.Choice, Default: "multinomial", Choices: []string{"multinomial", "slice"},
			Help: "Weigh the points of the path by their energy, or pick evenly among those above a random slice."},
		method.Setting{ID: "maxDepth", Label: "Greatest depth", Type: method.Integer, Default: 10, Min: 1, Max: 15,
			Help: "The most doublings in one move."},
		momentumSetting),
	Needs: []method.Need{method.Density, method.Continuous},
	Prepare: func(job *method.Job) (*method.Plan, error) {
		return withTrajectories(gradientPlan(job, trajectoryScenes(job), func(d *dynamics) transition {
			return newTree(d, job.Settings.Int("maxDepth"), job.Settings.Text("selection") == "slice")
		})), nil
	},
}

// stretchOfPath is a run of consecutive leapfrog points.
type stretchOfPath struct {
	sum, first, last []float64 // of the momenta; those at the ends, in the order in which they were built
	pick             particle
	pickAt           int // in the trail
	logWeight        float64
}

// tree builds the path of one move.
type tree struct {
	*dynamics
	sliced bool
	spare  []stretchOfPath // by depth, room for a second half
	whole  stretchOfPath
	ends   [2]particle // backward and forward

	startEnergy, slack float64 // slack is how far the energy may rise within the slice
	acceptance, leaves float64
	divergent          bool
	doublings          []doubling // in a chain that is animated
}

type doubling struct {
	side, trailEnd int
	kept           bool
}

func newTree(d *dynamics, maxDepth int, sliced bool) *tree {
	room := func() stretchOfPath {
		return stretchOfPath{sum: make([]float64, d.dim), first: make([]float64, d.dim), last: make([]float64, d.dim), pick: newParticle(d.dim)}
	}
	t := &tree{dynamics: d, sliced: sliced, whole: room(), ends: [2]particle{newParticle(d.dim), newParticle(d.dim)}}
	for range maxDepth {
		t.spare = append(t.spare, room())
	}
	return t
}

func (t *tree) move() (m move) {
	t.startEnergy, t.acceptance, t.leaves, t.divergent, t.doublings = t.state.energy(), 0, 0, false, t.doublings[:0]
	if t.sliced {
		t.slack = t.stream.Exponential()
	}
	t.ends[0].set(&t.state)
	t.ends[1].set(&t.state)
	t.whole.begin(&t.state, 0, 0)
	open, lastSide := true, 1
	for depth := 0; open && depth < len(t.spare); depth++ {
		side, addition := t.stream.Index(2), &t.spare[depth]
		if side != lastSide {
			t.whole.first, t.whole.last, lastSide = t.whole.last, t.whole.first, side
		}
		kept := t.build(addition, depth, &t.ends[side], float64(2*side-1)*t.stepSize)
		if t.recording {
			t.doublings = append(t.doublings, doubling{side, len(t.trail), kept})
		}
		open = kept && t.join(&t.whole, addition, true)
	}
	t.state.set(&t.whole.pick)
	return move{acceptance: t.acceptance / t.leaves, moved: t.whole.pickAt > 0, divergent: t.divergent, saturated: open}
}

func (s *stretchOfPath) begin(p *particle, at int, logWeight float64) {
	for i, momentum := range p.momentum {
		s.sum[i], s.first[i], s.last[i] = momentum, momentum, momentum
	}
	s.pick.set(p)
	s.pickAt, s.logWeight = at, logWeight
}

// build takes 2^depth steps from an end, and reports whether they neither turned nor diverged.
func (t *tree) build(into *stretchOfPath, depth int, end *particle, step float64) bool {
	if depth > 0 {
		second := &t.spare[depth-1]
		return t.build(into, depth-1, end, step) && t.build(second, depth-1, end, step) && t.join(into, second, false)
	}
	t.leapfrog(end, step)
	logWeight := t.startEnergy - end.energy()
	t.acceptance, t.leaves = t.acceptance+chance(logWeight), t.leaves+1
	if !(logWeight > -divergentError) {
		t.divergent = true
		return false
	}
	if t.sliced {
		logWeight = math.Log(indicator(logWeight > -t.slack))
	}
	into.begin(end, int(t.leaves), logWeight)
	return true
}

// join appends second to first, and reports whether the whole has not turned. The last join of a doubling favours
// the new half, which moves further and is still exact.
func (t *tree) join(first, second *stretchOfPath, favourNew bool) bool {
	before := first.logWeight
	if larger := max(before, second.logWeight); larger > math.Inf(-1) {
		first.logWeight = larger + elementary.Log1p(chance(-math.Abs(before-second.logWeight)))
	}
	if !favourNew {
		before = first.logWeight
	}
	if second.logWeight-before > -t.stream.Exponential() {
		first.pick, second.pick, first.pickAt = second.pick, first.pick, second.pickAt
	}
	// Besides the whole, each half is checked with the nearest point of the other, or a turn could hide in the seam.
	var a, b, c, d, e, f float64
	for i, left := range first.sum {
		right := second.sum[i]
		whole, leftward, rightward := left+right, left+second.first[i], right+first.last[i]
		a, b = a+whole*first.first[i], b+whole*second.last[i]
		c, d = c+leftward*first.first[i], d+leftward*second.first[i]
		e, f = e+rightward*first.last[i], f+rightward*second.last[i]
		first.sum[i] = whole
	}
	first.last, second.last = second.last, first.last
	return a > 0 && b > 0 && c > 0 && d > 0 && e > 0 && f > 0
}

func (t *tree) tell(frame *figure.Frame, scene *plots.Scene, last move) {
	arms, begin := [2][]waypoint{{t.trail[0]}, {t.trail[0]}}, 1
	var route []waypoint
	for _, d := range t.doublings {
		role, arm := figure.Proposal, &arms[d.side]
		if !d.kept {
			role = figure.Rejected
		}
		joint := len(*arm) - 1
		*arm = append(*arm, t.trail[begin:d.trailEnd]...)
		if at := t.whole.pickAt; at >= begin && at < d.trailEnd {
			route = slices.Clone((*arm)[:joint+2+at-begin])
		}
		marks, _ := t.path(scene, role, (*arm)[joint:])
		frame.Phase(2, marks...)
		begin = d.trailEnd
	}
	ending := "turned back"
	switch {
	case last.divergent:
		ending = "diverged"
	case last.saturated:
		ending = "reached its greatest depth"
	case !t.doublings[len(t.doublings)-1].kept:
		ending = "turned within its last doubling, which is dropped"
	}
	here, action := t.point(t.state.z), "Stayed at"
	if route != nil {
		action = "Moved to"
		_, frame.Via = t.path(scene, figure.Accepted, route)
	}
	x, y := scene.At(here)
	frame.Phase(4, figure.Point(figure.Accepted, x, y))
	frame.Line = 4
	frame.Sentence = fmt.Sprintf("At depth %d, after %s, the path %s. %s %s, where ΔH = %s.", len(t.doublings), leapfrogs(len(t.trail)-1),
		ending, action, scene.Spell(here), figure.Digits(t.trail[t.whole.pickAt].energy-t.trail[0].energy, 2))
}
