package mcmc

import (
	"fmt"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

var hmc = &method.Method{
	ID: "hmc", Title: "Hamiltonian Monte Carlo", Family: method.MCMC, Kind: method.Markov,
	Summary: "Gives the state a random momentum, lets it slide over the log density in leapfrog steps, and accepts the end by its change in energy.",
	Formula: `H = -\log f(x) + \tfrac12 p^\top M^{-1} p, \quad \alpha = \min(1, e^{-\Delta H})`,
	Steps:   metropolisSteps("draw a momentum p; take L leapfrog steps to y", "exp(−ΔH)"),
	Settings: slices.Insert(append(gradientSettings(0.8), momentumSetting), 1, method.Setting{
		ID: "steps", Label: "Leapfrog steps", Type: method.Integer, Default: method.Auto, Min: 1, Max: 100_000,
		Help: "In each move. Left on auto, the number is random, so that no path keeps returning to its start.",
	}),
	Needs: []method.Need{method.Density, method.Continuous},
	Prepare: func(job *method.Job) (*method.Plan, error) {
		return withTrajectories(gradientPlan(job, trajectoryScenes(job), func(d *dynamics) transition {
			return &fixedPath{dynamics: d, steps: job.Settings.Int("steps"), jitter: !job.Settings.Given("stepSize"), end: newParticle(d.dim)}
		})), nil
	},
}

var mala = &method.Method{
	ID: "mala", Title: "Langevin (MALA)", Family: method.MCMC, Kind: method.Markov,
	Summary: "Drifts up the gradient of the log density, adds normal noise, and corrects the step with a Metropolis-Hastings test.",
	Formula: `y = x + \tfrac{\sigma^2}{2} \nabla \log f(x) + \sigma z, \quad \alpha = \min\left(1, \frac{f(y)\,q(x \mid y)}{f(x)\,q(y \mid x)}\right)`,
	Steps:   metropolisSteps("propose y ← x + σ² ∇log f(x) / 2 + σz", "f(y) q(x | y) / (f(x) q(y | x))"),
	Settings: append(gradientSettings(0.574), method.Setting{
		ID: "corrected", Label: "Metropolis test", Type: method.Boolean, Default: true,
		Help: "Switch it off to accept every step, and see the bias that grows with the step size.",
	}),
	Needs:   []method.Need{method.Density, method.Continuous},
	Prepare: prepareLangevin,
}

// A Langevin step is one leapfrog step, and its Hastings ratio is that step's exp(−ΔH).
func prepareLangevin(job *method.Job) (*method.Plan, error) {
	untested := !job.Settings.Bool("corrected")
	scenes := metropolisScenes(job)
	scenes.Keys = slices.Insert(scenes.Keys, 0, figure.Key{Kind: figure.KindArrows, Role: figure.Neutral, Label: "drift"})
	plan := gradientPlan(job, scenes, func(d *dynamics) transition {
		return &langevin{fixedPath{dynamics: d, steps: 1, untested: untested, end: newParticle(d.dim)}}
	})
	plan.Report = func(out *method.Output, report *method.Report) {
		if offerAdaptation(out, report); untested {
			report.Warn("uncorrected", "Every step is accepted without its test, so the chain is biased by an amount that grows with the step size. Switch the test on.")
		}
	}
	return plan, nil
}

// fixedPath takes a number of leapfrog steps, then accepts or rejects the end.
type fixedPath struct {
	*dynamics
	steps    int // 0 for a random number
	jitter   bool
	untested bool

	end                 particle
	usedStep            float64
	logRatio, minusLogU float64
}

// In whitened coordinates a path of length π crosses a normal target; longer ones come back.
const (
	longestPath   = 3.5
	mostAutoSteps = 256
)

func (f *fixedPath) move() (m move) {
	steps, before := f.steps, f.state.energy()
	if f.usedStep = f.stepSize; steps == 0 {
		steps = 1 + int(f.stream.Uniform()*min(longestPath/f.stepSize, mostAutoSteps))
	}
	if f.jitter {
		f.usedStep *= 0.8 + 0.4*f.stream.Uniform()
	}
	f.end.set(&f.state)
	for ; steps > 0 && !m.divergent; steps-- {
		f.leapfrog(&f.end, f.usedStep)
		m.divergent = !elementary.Finite(f.end.logTarget)
	}
	f.logRatio, f.minusLogU = before-f.end.energy(), coin(f.stream)
	m.acceptance, m.divergent = chance(f.logRatio), !(f.logRatio > -divergentError)
	if m.moved = f.logRatio > -f.minusLogU || f.untested && elementary.Finite(f.logRatio); m.moved {
		f.state, f.end = f.end, f.state
	}
	return m
}

func (f *fixedPath) tell(frame *figure.Frame, scene *plots.Scene, last move) {
	end := f.point(f.trail[len(f.trail)-1].z)
	marks, via := f.path(scene, figure.Proposal, f.trail)
	frame.Phase(linePropose, append(marks, f.energyInset(scene)...)...)
	frame.Sentence = fmt.Sprintf("%s of %s led to %s. ", leapfrogs(len(f.trail)-1), figure.Digits(f.usedStep, 2), scene.Spell(end))
	if last.divergent {
		frame.Sentence += "The energy blew up: a divergence. Stay."
	} else {
		frame.Sentence += "ΔH = " + figure.Digits(-f.logRatio, 2) + ". " + verdict(f.logRatio, f.logRatio, f.minusLogU, last.moved)
	}
	x, y := scene.At(end)
	if frame.Line = lineStay; last.moved {
		frame.Line, frame.Via = lineMove, via
		frame.Phase(lineMove, figure.Point(figure.Accepted, x, y))
	} else {
		frame.Phase(lineStay, figure.Point(figure.Rejected, x, y))
	}
}

func leapfrogs(count int) string {
	if count == 1 {
		return "1 leapfrog step"
	}
	return figure.Count(count) + " leapfrog steps"
}

// langevin tells a single leapfrog step as a drift and noise.
type langevin struct{ fixedPath }

func (l *langevin) tell(frame *figure.Frame, scene *plots.Scene, last move) {
	from, centre, force := l.trail[0].z, make([]float64, l.dim), make([]float64, l.dim)
	l.gradient(from, force)
	l.metric.transposed(force, force)
	l.metric.addTo(centre, from, l.usedStep*l.usedStep/2, force)
	before, drifted, candidate := l.point(from), l.point(centre), l.point(l.trail[1].z)
	noise := newWalk(l.space, normalSteps, l.usedStep, l.metric)
	x, y := scene.At(before)
	x2, y2 := scene.At(drifted)
	frame.Phase(linePropose, append(l.possibilities(scene, noise, centre), figure.Arrow(figure.Neutral, x, y, x2, y2).Bold())...)
	frame.Sentence = "Drifted to " + scene.Spell(drifted) + " and proposed " + scene.Spell(candidate) + ". "
	if l.untested && last.moved {
		frame.Sentence += "With no test: move."
	} else {
		logTargetRatio := l.model.LogDensity(candidate) - l.model.LogDensity(before)
		frame.Sentence += verdict(logTargetRatio, l.logRatio, l.minusLogU, last.moved)
	}
	showVerdict(frame, scene, drifted, candidate, last.moved)
}
