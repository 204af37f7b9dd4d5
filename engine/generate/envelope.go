package generate

import (
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/rng"
)

// envelope is a proposal g with a bound M.
type envelope struct {
	job      *method.Job
	proposal dist.Joint
	box      []model.Support // where both the target and the proposal may be positive
	probes   [][]float64     // draws from the proposal
	peak     locate.Peak     // of log f/g
	logSeen  float64         // the most that log f/g was at a probe

	logBound float64
	squeeze  *model.Function
	logUnit  float64 // of heights in pictures
}

const probeCount = 1000

func newEnvelope(job *method.Job) *envelope {
	var e *envelope
	switch {
	case !job.Settings.Given("proposal"):
		e = bestEnvelope(job)
	case strings.TrimSpace(job.Settings.Text("proposal")) == "prior":
		e = measure(job, priorLaw{job.Model, method.In[*model.Forward]("proposal")(job.Model.Forward())})
	default:
		e = measure(job, typedProposal(job))
	}
	switch {
	case job.Settings.Given("bound"):
		bound := scalar(job, "bound")
		if bound <= 0 {
			panic(method.Refuse("bound", "The bound must be positive, not %s.", figure.Number(bound)).Hinting("Leave it out, and the lab finds it."))
		}
		e.logBound = math.Log(bound)
	case e.peak.X == nil || e.peak.Unbounded && math.IsInf(e.logSeen, -1):
		panic(method.Refuse("proposal", "The target is zero wherever %s proposes, so nothing would ever be accepted.", e.proposal).
			Hinting("Choose a proposal that covers the target, which has mass near %s.", figure.Tuple(job.Site().Point...)))
	case e.peak.Unbounded:
		e.logBound = e.makeshiftBound()
	default:
		e.logBound = e.peak.Value
	}
	if job.Settings.Given("squeeze") {
		e.squeeze = scalarFunction(job, "squeeze")
	}
	e.logUnit = shownUnit(job.Model.LogDensity(job.Site().Modes[0].X))
	return e
}

// makeshiftBound serves where no bound will do. It covers 99% of proposals, so that the run ends and shows its bias.
func (e *envelope) makeshiftBound() float64 {
	var ratios []float64
	for _, y := range e.probes {
		if ratio := e.logRatio(y); figure.Finite(ratio) {
			ratios = append(ratios, ratio)
		}
	}
	return diag.Quantiles(ratios, 0.99)[0]
}

func typedProposal(job *method.Job) dist.Joint {
	proposal := job.Proposal("proposal")
	for i, name := range job.Model.Names() {
		switch law, whole := proposal.Marginal(i), job.Model.Support(i).Discrete; {
		case law == nil:
		case !dist.Proper(law):
			panic(method.Refuse("proposal", "Nothing can be drawn from %s, which is improper.", law).Hinting("Try a wide Uniform or a Cauchy."))
		case whole && !law.Discrete():
			panic(method.Refuse("proposal", "%s takes whole numbers, but %s is continuous.", name, law).
				Hinting("Try a proposal such as Geometric(0.2) or DiscreteUniform(0, 20)."))
		case !whole && law.Discrete():
			panic(method.Refuse("proposal", "%s is continuous, but %s gives only whole numbers.", name, law).
				Hinting("Try a proposal such as Cauchy(0, 1)."))
		}
	}
	return proposal
}

// measure finds how far the target rises above a proposal.
func measure(job *method.Job, proposal dist.Joint) *envelope {
	e := &envelope{job: job, proposal: proposal, box: slices.Clone(locate.Box(job.Model)), logSeen: math.Inf(-1)}
	for i := range e.box {
		if law := proposal.Marginal(i); law != nil {
			lower, upper := law.Support()
			e.box[i].Lower, e.box[i].Upper = max(e.box[i].Lower, lower), min(e.box[i].Upper, upper)
		}
		if e.box[i].Lower > e.box[i].Upper || e.box[i].Lower == e.box[i].Upper && !e.box[i].Discrete {
			e.box = locate.Box(job.Model)
			return e
		}
	}
	// The seed plays no part, so that every run of a target has the same bound.
	stream, hints := rng.New(0, method.PurposeSetUp, 0, 0), job.Site().Hints()
	var best []float64
	for range probeCount {
		y := make([]float64, len(e.box))
		proposal.Draw(stream, y)
		if ratio := e.logRatio(y); ratio > e.logSeen && figure.Finite(ratio) {
			e.logSeen, best = ratio, y
		}
		e.probes = append(e.probes, y)
	}
	if best != nil {
		hints = append(slices.Clone(hints), best)
	}
	if e.peak = locate.Supremum(e.logRatio, e.box, hints...); best != nil && (e.peak.X == nil || e.peak.Value < e.logSeen) {
		e.peak = locate.Peak{X: best, Value: e.logSeen}
	}
	return e
}

// logRatio is log f/g where the proposal can go, less its rounding error, lest noise far out in the tails pass for a peak.
func (e *envelope) logRatio(y []float64) float64 {
	if logProposal := e.proposal.LogDensity(y); !math.IsInf(logProposal, -1) {
		return e.job.Model.LogDensity(y) - logProposal - 1e-15*math.Abs(logProposal)
	}
	return math.Inf(-1)
}

// priorLaw is a model's prior as a proposal.
type priorLaw struct {
	target  *model.Model
	forward *model.Forward
}

func (p priorLaw) Dim() int                          { return p.target.Dim() }
func (p priorLaw) LogDensity(x []float64) float64    { return p.target.LogPrior(x) }
func (p priorLaw) Draw(s *rng.Stream, out []float64) { p.forward.Draw(s, out) }
func (p priorLaw) Marginal(int) dist.Law             { return nil }
func (p priorLaw) String() string                    { return "the prior" }
