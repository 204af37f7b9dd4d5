package mcmc

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

const (
	unitMetric     = "unit"
	diagonalMetric = "diagonal"
	denseMetric    = "dense"
	// autoDense is the most dimensions in which a dense metric is the default; past it, it costs more than it saves.
	autoDense      = 32
	mostGivenDense = 500
)

// The hidden columns of a gradient sampler.
const (
	columnDivergent  = "is divergent"
	columnEnergy     = "total energy"
	columnStepSize   = "step size"
	columnAcceptance = "mean acceptance"
)

const (
	noteGradients   = "gradients"
	noteDivergences = "divergences"
	noteSaturated   = "saturated"
	noteLeapfrogs   = "leapfrogs" // after warm-up
)

func gradientSettings(targetAccept float64) []method.Setting {
	return []method.Setting{
		tunedSetting("stepSize", "Step size", "Left on auto, warm-up tunes it. A bounded unknown moves on the log or logit scale."),
		{ID: "metric", Label: "Metric", Type: method.Choice, Default: method.Auto, Choices: []string{method.Auto, unitMetric, diagonalMetric, denseMetric},
			Help: "The shape that warm-up learns. Auto is unit with a given step size, and otherwise dense up to 32 dimensions."},
		{ID: "targetAccept", Label: "Target acceptance", Type: method.Number, Default: targetAccept, Min: 0.05, Max: 0.999,
			Help: "What warm-up aims for. A higher one gives smaller steps, and fewer divergences."},
	}
}

var momentumSetting = method.Setting{
	ID: "momentum", Label: "First momentum", Type: method.Code, Default: method.Unused, Example: "c(1, 0)",
	Help: "Replaces the random momentum of the first move, to follow a worked example.",
}

// move is what one transition of a gradient sampler did.
type move struct {
	acceptance float64 // the probability, or for a tree its mean
	moved      bool
	divergent  bool
	saturated  bool // a tree stopped at its greatest depth
}

// transition is the kernel of a gradient sampler. It starts from the state, whose momentum is fresh.
type transition interface {
	move() move
	// tell describes the last move, from the trail.
	tell(frame *figure.Frame, scene *plots.Scene, last move)
}

// hamiltonian runs a transition: it draws the momentum, adapts in warm-up and keeps the counts.
type hamiltonian struct {
	*dynamics
	transition transition
	tuner      *gradientTuner
	scenes     *plots.Scenes
	first      []float64 // the given momentum, until it is used
	warmup     int

	last                                              move
	steps                                             int
	accepted, divergences, saturated, warmupGradients float64
}

func (h *hamiltonian) Step(row []float64) method.Outcome {
	h.stream.FillNormal(h.state.momentum)
	if h.first != nil {
		h.metric.transposed(h.state.momentum, h.first)
		h.first = nil
	}
	if h.recording {
		h.trail = h.trail[:0]
		h.record(&h.state)
	}
	stepSize := h.stepSize
	h.last = h.transition.move()
	h.constrain(h.state.z, row)
	hidden := row[h.model.Dim():]
	hidden[0], hidden[1], hidden[2], hidden[3] = indicator(h.last.divergent), h.state.energy(), stepSize, h.last.acceptance
	if h.steps++; h.steps <= h.warmup {
		h.tuner.observe(h.last.acceptance)
		h.warmupGradients = float64(h.gradients)
	} else {
		h.accepted += h.last.acceptance
		h.divergences += hidden[0]
		h.saturated += indicator(h.last.saturated)
	}
	return method.Kept
}

func indicator(truth bool) float64 {
	if truth {
		return 1
	}
	return 0
}

func (h *hamiltonian) Notes() method.Notes {
	gradients := float64(h.gradients)
	return method.Notes{
		noteAccepted: {h.accepted}, noteProposed: {float64(h.steps - h.warmup)}, noteScale: {h.stepSize},
		noteGradients: {gradients}, method.Evaluations: {gradients}, noteLeapfrogs: {gradients - h.warmupGradients},
		noteDivergences: {h.divergences}, noteSaturated: {h.saturated},
	}
}

func (h *hamiltonian) Frame(view method.View) (frame figure.Frame) {
	scene, here := h.scenes.For(view), h.point(h.state.z)
	frame.Token = scene.Token(here)
	scene.Visit(&frame, here, 1)
	if h.last.divergent && scene.Own != nil {
		frame.Add(scene.Own[0], frame.Token[0], frame.Token[1])
	}
	if !view.Brief {
		h.transition.tell(&frame, scene, h.last)
	}
	return frame
}

func metricOf(job *method.Job, dim int) string {
	switch metric := job.Settings.Text("metric"); {
	case metric == denseMetric && dim > mostGivenDense:
		panic(method.Refuse("metric", "A dense metric is limited to %d dimensions, and the model has %d.", mostGivenDense, dim))
	case metric != method.Auto:
		return metric
	case job.Settings.Given("stepSize"):
		return unitMetric
	case dim <= autoDense:
		return denseMetric
	}
	return diagonalMetric
}

// gradientPlan is the plan of a sampler whose transitions follow the gradient.
func gradientPlan(job *method.Job, scenes *plots.Scenes, newTransition func(*dynamics) transition) *method.Plan {
	s := newSpace(job, false)
	metric := metricOf(job, s.dim)
	var first []float64
	if _, offered := job.Settings[momentumSetting.ID]; offered && job.Settings.Given(momentumSetting.ID) {
		if first = job.Constant(momentumSetting.ID).Values; len(first) != s.dim {
			panic(method.Refuse(momentumSetting.ID, "The momentum needs %d values, not %d.", s.dim, len(first)))
		}
	}
	plan := chainPlan(job, scenes, func(chain *method.Chain) method.Sampler {
		d := &dynamics{
			space: s, stream: chain.Stream, metric: unitShape(s.dim), stepSize: job.Settings.Number("stepSize"),
			state: newParticle(s.dim), recording: chain.Recording,
		}
		if d.place(s.start(chain)); !elementary.Finite(elementary.Dot(d.state.grad, d.state.grad)) {
			panic(undefinedGradient(s, d.state.z))
		}
		tuner := newGradientTuner(d, job.Warmup, job.Settings.Number("targetAccept"), metric)
		return &hamiltonian{dynamics: d, transition: newTransition(d), tuner: tuner, scenes: scenes, first: first, warmup: job.Warmup}
	})
	plan.Hidden = []string{columnDivergent, columnEnergy, columnStepSize, columnAcceptance}
	plan.Stats = func(out *method.Output, report *method.Report) {
		scaleStats("stepSize", "Tuned step size", !job.Settings.Given("stepSize"))(out, report)
		report.Stat("gradients", "Gradients", out.Sum(noteGradients))
	}
	plan.Report = offerAdaptation
	return plan
}
