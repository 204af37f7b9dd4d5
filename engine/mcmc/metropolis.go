package mcmc

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

// proposer is the proposal of a Metropolis-Hastings kernel.
type proposer interface {
	// propose writes a candidate, and gives log q(from | to) − log q(to | from).
	propose(stream *rng.Stream, from, to []float64) (logHastings float64)
}

// adapter tunes a kernel from the steps that it takes.
type adapter interface {
	// observe sees the state after a step, and the probability with which that step's move was to be accepted.
	observe(z []float64, acceptance float64)
}

// metropolis is the Metropolis-Hastings kernel.
type metropolis struct {
	*space
	stream   *rng.Stream
	proposer proposer
	scenes   *plots.Scenes

	adapter    adapter
	adaptUntil int // steps
	noHastings bool
	noRepeats  bool
	notes      func(method.Notes)

	z, other  []float64 // the state; the candidate if it was rejected, else the state before
	x         []float64 // the state on its own scale
	logTarget float64
	steps     int
	accepted  int // after warm-up
	logRatio  float64
	minusLogU float64
	movedLast bool
}

func newMetropolis(s *space, chain *method.Chain, scenes *plots.Scenes, p proposer) *metropolis {
	z := s.start(chain)
	m := &metropolis{space: s, stream: chain.Stream, proposer: p, scenes: scenes, z: z, other: slices.Clone(z), x: s.point(z), logTarget: s.logDensity(z)}
	settings := s.job.Settings
	m.noHastings, m.noRepeats = settings[hastingsSetting.ID] == false, settings[repeatsSetting.ID] == false
	return m
}

// coin gives −log u. R's stream takes it from runif, as a student's own R code would.
func coin(stream *rng.Stream) float64 {
	if stream.IsR() {
		return -math.Log(stream.Uniform())
	}
	return stream.Exponential()
}

// chance turns a log ratio into a probability of acceptance; an undefined ratio rejects.
func chance(logRatio float64) float64 {
	switch {
	case logRatio >= 0:
		return 1
	case logRatio > -50:
		return elementary.Exp(logRatio)
	}
	return 0
}

func (m *metropolis) Step(row []float64) method.Outcome {
	logHastings := m.proposer.propose(m.stream, m.z, m.other)
	logTarget := m.logDensity(m.other)
	if m.noHastings {
		logHastings = 0
	}
	m.logRatio, m.minusLogU = logTarget-m.logTarget+logHastings, coin(m.stream)
	m.steps++
	// A pole that rounding has hit exactly could never be left.
	if m.movedLast = m.logRatio > -m.minusLogU && logTarget <= math.MaxFloat64; m.movedLast {
		m.z, m.other, m.logTarget = m.other, m.z, logTarget
		if m.free != nil {
			m.free.Constrain(m.z, m.x)
		}
		if m.steps > m.job.Warmup {
			m.accepted++
		}
	}
	if m.steps <= m.adaptUntil {
		m.adapter.observe(m.z, chance(m.logRatio))
	}
	if m.noRepeats && !m.movedLast {
		return method.Skipped
	}
	x := m.z
	if m.free != nil {
		x = m.x
	}
	for i, value := range x { //nolint:staticcheck // copy is a call, which costs more in WebAssembly than a short loop
		row[i] = value
	}
	return method.Kept
}

func (m *metropolis) Notes() method.Notes {
	notes := method.Notes{noteAccepted: {float64(m.accepted)}, noteProposed: {float64(m.steps - m.job.Warmup)}}
	if m.notes != nil {
		m.notes(notes)
	}
	return notes
}

// metropolisPlan completes the plan of a Metropolis-Hastings method.
func metropolisPlan(job *method.Job, scenes *plots.Scenes, start func(*method.Chain) method.Sampler) *method.Plan {
	plan := chainPlan(job, scenes, start)
	plan.OpenEnded = job.Settings[repeatsSetting.ID] == false
	plan.StallHint = "Keep the repeats, or use a proposal that is accepted more often."
	plan.Stats = acceptStats
	plan.Report = func(out *method.Output, report *method.Report) {
		if scenes != nil && !plan.OpenEnded && job.Warmup <= mostReplayed {
			report.Picture("zoom", "Trace, close up", method.Costly, func(view method.View) figure.Figure { return closeUp(out, view) })
		}
		if job.Settings[hastingsSetting.ID] == false {
			report.Warn("no-hastings", "The Hastings factor is off, so unless the proposal is symmetric the chain settles on the wrong distribution. Switch it on.")
		}
		if plan.OpenEnded {
			report.Warn("no-repeats", "Repeats are dropped, so states that are hard to leave count too little. Keep them.")
		}
	}
	return plan
}

// chainPlan is the plan of a chain on the model's unknowns. It checks the starts at once, before anything is drawn.
func chainPlan(job *method.Job, scenes *plots.Scenes, start func(*method.Chain) method.Sampler) *method.Plan {
	job.Start(job.NewChain(0, 0))
	return &method.Plan{Start: start, Stage: scenes.ChainStage}
}
