package optimize

import (
	"fmt"
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

var gradientAscent = &method.Method{
	ID: "gradient-ascent", Title: "Gradient ascent", Family: method.Optimisation, Kind: method.Search,
	Summary: "Steps along the steepest slope, up for a maximum and down for a minimum. It stops on the nearest peak, and zigzags along a narrow ridge.",
	Formula: `x \leftarrow x + \alpha_t \nabla h(x)`,
	Steps:   []string{"find the gradient at x", "choose the step size α", "x ← x + α × gradient"},
	Settings: []method.Setting{
		goalSetting,
		{ID: "stepSize", Label: "Step size", Type: method.Code, Default: method.Auto, Example: "0.1 / t",
			Help: "What multiplies the gradient at step t. Left out, it is doubled at each step and then halved until the objective improves enough."},
		toleranceSetting(1e-8, stepTolerance),
	},
	Defaults: method.Defaults{N: 2000, Chains: 4}, Needs: smoothObjective, Prepare: prepareGradient,
}

func prepareGradient(job *method.Job) (*method.Plan, error) {
	p := newProblem(job, job.Settings.Text("goal"))
	p.stops, p.local, p.climbs, p.trouble = true, true, true, "On a narrow ridge, Newton–Raphson is far quicker."
	sizes := p.schedule("stepSize", false)
	if sizes != nil {
		p.trouble = "Too long a step overshoots and too short a one crawls: try another step size."
	}
	p.begin = func(w *walk) mover { return &ascent{descent: newDescent(w), sizes: sizes} }
	return p.plan(), nil
}

// descent is what the methods that use derivatives share.
type descent struct {
	*walk
	tolerance          float64
	slope, step, trial []float64 // the slope is that of the score
}

func newDescent(w *walk) descent {
	return descent{w, w.job.Settings.Number("tolerance"), make([]float64, w.dim), make([]float64, w.dim), make([]float64, w.dim)}
}

func (d *descent) findSlope() {
	d.evaluations++
	d.model.ObjectiveGradient(d.now.x, d.slope)
	for i := range d.slope {
		d.slope[i] *= d.sign()
	}
}

// along sets the trial point at a multiple of the step.
func (d *descent) along(size float64) []float64 {
	for i, x := range d.now.x {
		d.trial[i] = x + size*d.step[i]
	}
	return d.trial
}

// backtrack halves a multiple of the step until it gains a fair share of what the slope promises, and moves there.
// A step stops at the walls of the support. It gives the multiple taken.
func (d *descent) backtrack(size float64) float64 {
	for ; ; size /= 2 {
		promised := 0.0
		for i, x := range d.along(size) {
			d.trial[i] = d.inside(i, x)
			promised += d.slope[i] * (d.trial[i] - d.now.x[i])
		}
		if d.goal == goalRoot {
			promised = math.Abs(promised)
		}
		gain := d.score(d.at(d.trial)) - d.score(d.now.h)
		if gain > 0 && gain >= promised/10 {
			d.evaluations-- // the move looks at the same point
			d.stepTo(d.trial, d.tolerance)
			return size
		}
		if size == 0 || near(d.trial, d.now.x, max(d.tolerance, 1e-15)) {
			d.ending = converged
			return size
		}
	}
}

func (d *descent) spellSlope(s *scene) string {
	if s.flat() {
		return figure.Number(d.sign() * d.slope[s.i])
	}
	return figure.Tuple(d.sign()*d.slope[s.i], d.sign()*d.slope[s.j])
}

// showMove draws the step to the trial point, and says where it went.
func (d *descent) showMove(s *scene, frame *figure.Frame, line int) string {
	if d.ending > converged {
		frame.Phase(line, s.leap(d.before, d.trial))
		return "would go to " + s.spell(d.trial)
	}
	frame.Phase(line, s.arrow(figure.Accepted, d.before, d.now))
	return "goes to " + s.spell(d.now.x) + ", and " + d.change()
}

type ascent struct {
	descent
	sizes *schedule
	size  float64
}

func (a *ascent) move() {
	a.findSlope()
	copy(a.step, a.slope)
	switch {
	case !allFinite(a.step):
		a.ending = noDirection
	case a.sizes != nil:
		a.size = a.sizes.at(a.walk)[0]
		a.stepTo(a.along(a.size), a.tolerance)
	case a.t == 1:
		// The first step is short, so that the search climbs the hill that it starts on.
		size := math.MaxFloat64
		for i, side := range a.window() {
			size = min(size, side.width()/100/math.Abs(a.step[i]))
		}
		a.size = a.backtrack(size)
	default:
		a.size = a.backtrack(min(2*a.size, math.MaxFloat64))
	}
}

func (a *ascent) narrate(s *scene, frame *figure.Frame) {
	if a.dim == 1 {
		reach, slope, from := s.x.width()/10, a.sign()*a.slope[0], a.before
		frame.Phase(1, figure.Segment(figure.Proposal, from.x[0]-reach, from.h-reach*slope, from.x[0]+reach, from.h+reach*slope).Dashed())
	}
	if frame.Line, frame.Sentence = 3, "The slope is "+a.spellSlope(s)+"."; a.ending != noDirection {
		frame.Sentence += fmt.Sprintf(" With α = %s the step %s.", figure.Number(a.size), a.showMove(s, frame, 3))
	}
}
