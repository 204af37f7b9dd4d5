package integrate

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

const evidenceName = "logEvidence"

var evidenceSizes = method.Defaults{N: 2500, Warmup: 200}

// evidence is what the estimators of the evidence share: a reference τ whose density is known in full, and chains
// on the blends τ^(1−λ) f^λ.
type evidence struct {
	job       *method.Job
	target    *model.Model
	reference proposal
	fitted    proposal
	widths    []float64
	scenes    *plots.Scenes
}

func referenceSetting(auto string) method.Setting {
	return method.Setting{ID: "reference", Label: "Reference τ", Type: method.Code, Default: method.Auto, Example: "Normal(0, 1)",
		Help: "A distribution over the unknowns, or the word prior. On auto it is " + auto + "."}
}

func newEvidence(job *method.Job, auto func() proposal) *evidence {
	requireFree(job, evidenceName)
	e := &evidence{job: job, target: job.Model, fitted: fittedProposal(job), widths: job.Site().Modes[0].Widths(job.Model), scenes: &plots.Scenes{Job: job}}
	if job.Settings.Given("reference") {
		e.reference = typedProposal(job, "reference")
	} else {
		e.reference = auto()
	}
	return e
}

// normalAtMode is Laplace's approximation, in free coordinates.
func normalAtMode(job *method.Job) proposal { return bellAt(job.Site().Modes[0], math.Inf(1), 1) }

// core is a normal cut off where its density falls below a level, so that it has no tails at all.
type core struct {
	proposal
	level, logMass float64
}

func newCore(normal proposal, centre []float64, mass float64) core {
	radius := dist.ChiSquared.Must(float64(len(centre)), 0).Quantile(mass, dist.Lower)
	return core{normal, normal.LogDensity(centre) - radius/2, math.Log(mass)}
}

func (c core) Draw(stream *rng.Stream, x []float64) {
	for c.proposal.Draw(stream, x); c.proposal.LogDensity(x) < c.level; {
		c.proposal.Draw(stream, x)
	}
}

func (c core) LogDensity(x []float64) float64 {
	if log := c.proposal.LogDensity(x); log >= c.level {
		return log - c.logMass
	}
	return math.Inf(-1)
}

// state is a point with its two log densities.
type state struct {
	x                       []float64
	logTarget, logReference float64
}

// gap is log f − log τ.
func (s *state) gap() float64 {
	if math.IsInf(s.logTarget, -1) {
		return s.logTarget
	}
	return s.logTarget - s.logReference
}

func (s *state) level(power float64) float64 {
	if power == 1 {
		return s.logTarget
	}
	return power*s.logTarget + (1-power)*s.logReference
}

// mover makes the Metropolis-Hastings moves of one chain's states.
type mover struct {
	*evidence
	stream      *rng.Stream
	trial       state
	evaluations float64
}

func (e *evidence) newMover(chain *method.Chain) mover {
	return mover{evidence: e, stream: chain.Stream, trial: state{x: make([]float64, e.target.Dim())}}
}

func (m *mover) begin(start []float64) state {
	s := state{x: slices.Clone(start)}
	m.measure(&s)
	return s
}

func (m *mover) measure(s *state) {
	s.logTarget, s.logReference = m.target.LogDensity(s.x), m.reference.LogDensity(s.x)
	m.evaluations++
}

// advance tries a fresh draw, from the reference more often the smaller λ is, and then a short step.
func (m *mover) advance(s *state, power float64) {
	source := m.fitted
	if power < 1 && m.stream.Uniform() > math.Sqrt(power) {
		source = m.reference
	}
	source.Draw(m.stream, m.trial.x)
	m.decide(s, power, source.LogDensity(s.x)-source.LogDensity(m.trial.x))

	stride := 2.4 / math.Sqrt(float64(len(s.x))) * math.Pow(power, -m.stream.Uniform()/2)
	for i, x := range s.x {
		m.trial.x[i] = x + stride*m.widths[i]*m.stream.Normal()
	}
	m.decide(s, power, 0)
}

func (m *mover) decide(s *state, power, logCorrection float64) {
	m.measure(&m.trial)
	level := m.trial.level(power)
	if threshold := -m.stream.Exponential(); figure.Finite(level) && (math.IsInf(s.level(power), -1) || level-s.level(power)+logCorrection > threshold) {
		*s, m.trial = m.trial, *s
	}
}

func (m *mover) Notes() method.Notes { return method.Notes{method.Evaluations: {m.evaluations}} }

// frame shows the state of the chain on the target itself.
func (m *mover) frame(view method.View, row []float64, sentence func(at string) string) (frame figure.Frame) {
	scene := m.scenes.For(m.view(view))
	scene.Visit(&frame, row, 1)
	if frame.Token = scene.Token(row); !view.Brief {
		frame.Line, frame.Sentence = 2, sentence(scene.Spell(row))
	}
	return frame
}

func (e *evidence) view(view method.View) method.View {
	dim := e.target.Dim()
	if view.Y >= dim {
		view.Y = -1
	}
	if view.X >= dim {
		view.X, view.Y = 0, min(dim, 2)*2-3
	}
	return view
}

// plan lacks only Start, and an Estimator where the average of the rows is not the answer.
func (e *evidence) plan(hidden ...string) *method.Plan {
	e.scenes.Adorn = func(scene *plots.Scene) {
		if e.target.Dim() == 1 {
			curve := figure.Curve(figure.Proposal, scene.X.Low, scene.X.High, func(x float64) float64 { return math.Exp(e.reference.LogDensity([]float64{x})) })
			scene.Main().Add(curve.Named("reference τ"))
		}
	}
	return &method.Plan{
		Extra: []model.Variable{{Name: evidenceName}}, Hidden: hidden,
		Aims: []string{evidenceName}, Estimands: map[string]string{evidenceName: "log evidence"},
		Stage: func(view method.View) figure.Stage { return e.scenes.Stage(e.view(view)) },
		ExactMean: func(name string) (float64, bool) {
			if name != evidenceName {
				return 0, false
			}
			truth := e.job.Truth(exact.Accurate).LogNormaliser()
			return truth.X, truth.Known()
		},
		Stats: func(out *method.Output, report *method.Report) {
			estimate := out.Final(evidenceName)
			report.Stat(evidenceName, "", estimate.Mean)
			report.Stat("logEvidenceError", "", estimate.Error)
			report.Fact("Log evidence", figure.WithError(estimate.Mean, estimate.Error))
			report.Fact("Evidence", spellLog(estimate.Mean))
		},
		Report: func(out *method.Output, report *method.Report) {
			report.Picture("distribution", "The draws", method.Overview, func(view method.View) figure.Figure { return plots.Distribution(out, e.view(view)) })
		},
	}
}

// warnOfSpill looks for mass of the reference where the target has none.
func (e *evidence) warnOfSpill(report *method.Report) {
	const trials = 2000
	stream, x, spilt := e.job.Stream(method.PurposeReport, 0), make([]float64, e.target.Dim()), 0
	for range trials {
		if e.reference.Draw(stream, x); math.IsInf(e.target.LogDensity(x), -1) {
			spilt++
		}
	}
	if spilt > 1 {
		report.Warn("reference-spills", "About %s of the reference lies where the target is zero, so the estimate is too high. "+
			"Truncate the reference to the target's support, or use bridge sampling.", figure.Percent(float64(spilt)/trials))
	}
}
