package optimize

import (
	"fmt"
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

var newtonRaphson = &method.Method{
	ID: "newton-raphson", Title: "Newton–Raphson", Family: method.Optimisation, Kind: method.Search,
	Summary: "Jumps to where the quadratic that matches the objective is flat. Near a peak the correct digits double with each step; further off it may find a saddle, or fly away.",
	Formula: `x \leftarrow x - \left[\nabla^2 h(x)\right]^{-1} \nabla h(x)`,
	Steps:   []string{"find the slope and curvature at x", "solve for the point where that quadratic is flat (for a root, where the tangent is 0)", "move there"},
	Settings: []method.Setting{
		{ID: "goal", Label: "Goal", Type: method.Choice, Default: goalMax, Choices: []string{goalMax, goalMin, goalRoot},
			Help: "The highest value, the lowest, or a zero of a formula in one unknown."},
		{ID: "safeguard", Label: "Safeguard", Type: method.Boolean, Default: false,
			Help: "Turns each step towards the goal, and halves it until the objective improves."},
		toleranceSetting(1e-8, stepTolerance),
	},
	Defaults: method.Defaults{N: 100, Chains: 4}, Needs: append(smoothObjective[:3:3], method.AtMost(mostCurved)), Prepare: prepareNewton,
}

func prepareNewton(job *method.Job) (*method.Plan, error) {
	p := newProblem(job, job.Settings.Text("goal"))
	if p.goal == goalRoot && p.dim > 1 {
		return nil, method.Refuse("goal", "A root needs a single unknown, and the formula has %d.", p.dim).Hinting("To solve several equations, minimise the sum of their squares.")
	}
	p.stops, p.local, p.climbs, p.trouble = true, true, true, "Start nearer the answer."
	safeguard := job.Settings.Bool("safeguard")
	if !safeguard {
		p.trouble = "Turn on the safeguard, or start nearer the answer."
	}
	p.begin = func(w *walk) mover { return &newton{descent: newDescent(w), safeguard: safeguard} }
	return p.plan(), nil
}

type newton struct {
	descent
	safeguard bool
	bend      float64 // the second derivative, with one unknown
	fraction  float64 // of the full step that was taken
}

func (n *newton) move() {
	n.findSlope()
	if n.goal == goalRoot {
		if n.step[0] = -n.now.h / n.slope[0]; n.now.h == 0 {
			n.step[0] = 0
		}
	} else if c, hessian := n.curvatureAt(n.now.x); c != nil {
		n.evaluations += 4 * n.dim
		n.bend = hessian[0]
		c.newtonStep(n.slope, n.step, n.safeguard)
	} else {
		n.step[0] = math.NaN()
	}
	n.fraction = 1
	switch {
	case n.safeguard && n.goal != goalRoot:
		n.guardedStep()
	case !allFinite(n.step):
		n.ending = noDirection
	case n.safeguard:
		if n.fraction = n.backtrack(1); n.ending == converged && !near(n.now.x, n.along(1), 1e-4) {
			n.ending = noDirection // |g| has a minimum here that is not zero
		}
	default:
		n.stepTo(n.along(1), n.tolerance)
	}
}

// guardedStep falls back on the gradient where the Newton step gains nothing, as against a wall of the support.
func (n *newton) guardedStep() {
	if allFinite(n.step) {
		if n.fraction = n.backtrack(1); n.ending != converged || near(n.now.x, n.along(1), 1e-6) {
			return
		}
	}
	if n.ending = noDirection; allFinite(n.slope) {
		n.ending = outOfSteps
		copy(n.step, n.slope)
		n.backtrack(1)
		n.fraction = 0
	}
}

func (n *newton) narrate(s *scene, frame *figure.Frame) {
	from, slope := n.before, n.sign()*n.slope[0]
	frame.Line, frame.Sentence = 3, "The slope is "+n.spellSlope(s)
	if n.dim == 1 {
		frame.Phase(1, figure.Curve(figure.Proposal, s.x.low, s.x.high, func(x float64) float64 {
			return from.h + (x-from.x[0])*(slope+n.bend*(x-from.x[0])/2)
		}).Dashed())
		if n.goal != goalRoot {
			frame.Sentence += " and the curvature " + figure.Number(n.bend)
		}
	}
	if n.ending == noDirection {
		frame.Sentence += "."
		return
	}
	how := "the full step"
	if n.fraction == 0 {
		how = "a step along it"
	} else if n.fraction < 1 {
		how = figure.Number(n.fraction) + " of the step"
	}
	frame.Sentence += fmt.Sprintf(", so %s %s.", how, n.showMove(s, frame, 3))
}
