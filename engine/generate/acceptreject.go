package generate

import (
	"fmt"
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var acceptReject = &method.Method{
	ID: "accept-reject", Title: "Accept-reject", Family: method.Generating, Kind: method.Independent,
	Summary: "Scatters points evenly under an envelope M g that covers the target f, and keeps those that are also under f.",
	Formula: `y \sim g, \quad \text{keep if } u \le \frac{f(y)}{M\,g(y)}, \quad M \ge \sup \frac{f}{g}`,
	Steps:   []string{"propose y ~ g", "draw u ~ Uniform(0, 1), for a height u M g(y)", "keep y if that height is under f(y)"},
	Settings: []method.Setting{
		{ID: "proposal", Label: "Proposal", Type: method.Code, Default: method.Auto, Example: "Uniform(0, 1)",
			Help: "A distribution g with tails at least as heavy as the target's, or the word prior. On auto the lab tries a few."},
		{ID: "bound", Label: "Bound M", Type: method.Code, Default: method.Auto, Example: "3",
			Help: "The factor that lifts g above the density as you typed it. On auto the lab finds the least that will do."},
		{ID: "squeeze", Label: "Squeeze", Type: method.Code, Default: method.Unused, Example: "1 - x^2 / 2",
			Help: "A cheap function under the density. A point beneath it is kept without evaluating the target."},
		proposalsSetting,
	},
	Needs:   []method.Need{method.Density, noSimplex},
	Prepare: prepareAcceptReject,
}

func noSimplex(target *model.Model) string {
	for i := range target.Dim() {
		if target.Support(i).Simplex {
			return "Its proposals would never sum to one, as " + target.Names()[i] + " and its fellows must."
		}
	}
	return ""
}

func prepareAcceptReject(job *method.Job) (*method.Plan, error) {
	e := newEnvelope(job)
	scenes := &plots.Scenes{Job: job, Adorn: e.adorn}
	plan := rejectionPlan(job, "The envelope is far above the target. Choose a proposal that is closer to it, or a lower bound.")
	plan.Start = func(chain *method.Chain) method.Sampler {
		return &envelopeSampler{envelope: e, stream: chain.Stream, scenes: scenes, y: make([]float64, job.Model.Dim())}
	}
	plan.Stage, plan.Stats, plan.Check = scenes.Stage, e.stats, e.checkSupport
	plan.Report = func(out *method.Output, report *method.Report) {
		e.warn(out, report)
		e.offer(out, report)
		offerQQ(out, report)
	}
	return plan, nil
}

// slack allows for rounding in a bound that the user worked out and typed to six or seven digits.
const slack = 1e-5

type envelopeSampler struct {
	tally
	*envelope
	stream *rng.Stream
	scenes *plots.Scenes

	y                     []float64
	u, logRoof, logChance float64
	pierced               float64 // proposals at which the target was above the envelope
}

func (s *envelopeSampler) Step(row []float64) method.Outcome {
	s.proposal.Draw(s.stream, s.y)
	s.u, s.logRoof = s.stream.Uniform(), s.logBound+s.proposal.LogDensity(s.y)
	copy(row, s.y)
	logU := elementary.Log(s.u)
	if s.squeeze != nil && logU <= elementary.Log(s.squeeze.Value(s.y))-s.logRoof {
		return s.record(squeezed)
	}
	if s.logChance = s.job.Model.LogDensity(s.y) - s.logRoof; s.logChance > slack {
		s.pierced++
	}
	if logU <= s.logChance {
		return s.record(accepted)
	}
	return s.record(rejected)
}

func (s *envelopeSampler) Notes() method.Notes {
	notes := s.tally.Notes()
	notes["pierced"] = []float64{s.pierced}
	return notes
}

// underEnvelope places the last proposal of a one-dimensional target. Whole numbers are spread across their bars.
func (s *envelopeSampler) underEnvelope() dart {
	x := s.y[0]
	if s.box[0].Discrete {
		_, turn := math.Modf(s.u * 9973)
		x += 0.8 * (turn - 0.5)
	}
	return dart{x, s.u * math.Exp(s.logRoof-s.logUnit), s.last}
}

func (s *envelopeSampler) Frame(view method.View) (frame figure.Frame) {
	scene := s.scenes.For(view)
	d := dart{verdict: s.last}
	if len(s.y) == 1 {
		d = s.underEnvelope()
	} else {
		d.x, d.y = scene.At(s.y)
	}
	land(&frame, scene, d, s.y)
	if view.Brief {
		return frame
	}
	if len(s.y) == 1 {
		frame.Phase(1, figure.Segment(figure.Proposal, d.x, 0, d.x, d.y/s.u))
	}
	frame.Passing(2, figure.Point(figure.Proposal, d.x, d.y))
	frame.Phase(3, d.mark())
	frame.Line, frame.Sentence = 3, s.sentence()
	return frame
}

func (s *envelopeSampler) sentence() string {
	y, u := figure.Tuple(s.y...), figure.Number(s.u)
	switch {
	case s.last == squeezed:
		return fmt.Sprintf("Proposed %s. Squeeze over envelope is %s, u = %s: keep, without evaluating the target.",
			y, figure.Number(s.squeeze.Value(s.y)/math.Exp(s.logRoof)), u)
	case math.IsInf(s.logRoof, 1):
		return fmt.Sprintf("Proposed %s, where the envelope has no finite height: reject.", y)
	case math.IsInf(s.logChance, -1):
		return fmt.Sprintf("Proposed %s, where the target is zero: reject.", y)
	case s.logChance > slack:
		return fmt.Sprintf("Proposed %s. Target over envelope is %s, above 1: keep, but the envelope is too low here.",
			y, figure.Number(math.Exp(s.logChance)))
	}
	return fmt.Sprintf("Proposed %s. Target over envelope is %s, u = %s: %s.", y, figure.Number(math.Exp(s.logChance)), u, verdictWords[s.last])
}
