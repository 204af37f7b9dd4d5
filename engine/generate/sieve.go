package generate

import (
	"math"
	"slices"

	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var keepSetting = method.Setting{
	ID: "keep", Label: "Keep if", Type: method.Code, Default: method.Unused, Example: "x > 1",
	Help: "A condition on the random names. Draws that fail it are thrown away.",
}

// sieve runs a model forward and judges each draw. With no condition it keeps them all.
type sieve struct {
	tally
	forward       *model.Forward
	keep, pretest *model.Function
	stream        *rng.Stream
	x             []float64
	knownChance   *exact.Value

	rows, verdicts []float64 // proposals made ahead, and the value of keep at each
	next           int
}

// mostAhead proposals are drawn and judged in one call, since a rare condition needs millions.
const mostAhead = 512

const rareHint = "The condition is too rare to meet by chance. Use Truncated(...), or accept-reject with a proposal that starts inside it."

// sievePlan is forwardPlan for a method with a condition. Samplers are copies of the sieve, made by its start.
func sievePlan(job *method.Job) (*method.Plan, *sieve, *plots.Scenes) {
	plan, forward, scenes := forwardPlan(job)
	s := &sieve{forward: forward, x: make([]float64, job.Model.Dim())}
	plan.Budget = job.Settings.Int("proposals")
	if job.Settings.Given("keep") {
		s.keep = scalarFunction(job, "keep")
		plan.OpenEnded, plan.OffTarget, plan.StallHint = true, true, rareHint
		andThen(&plan.Stats, rejectionStats)
		plan.ExactMean = func(name string) (float64, bool) {
			if integrable(job.Model) {
				if mean, known := s.conditionalMean(job, name); known {
					return mean, true
				}
			}
			return math.NaN(), true
		}
	}
	return plan, s, scenes
}

// integrable leaves out a recipe of many names, since the exact mean of each over a region would take seconds.
func integrable(target *model.Model) bool {
	return !target.HasData() && (target.Dim() == 1 || target.HasDensity())
}

func (s sieve) start(chain *method.Chain) sieve {
	s.stream, s.x = chain.Stream, slices.Clone(s.x)
	return s
}

func holds(condition *model.Function, x []float64) bool { return isTrue(condition.Value(x)) }

func isTrue(value float64) bool { return value != 0 && !math.IsNaN(value) }

func (s *sieve) Step(row []float64) method.Outcome {
	if s.keep != nil && s.pretest == nil {
		return s.stepAhead(row)
	}
	s.forward.Draw(s.stream, s.x)
	copy(row, s.x)
	switch {
	case s.pretest != nil && holds(s.pretest, s.x):
		return s.record(squeezed)
	case s.keep == nil || holds(s.keep, s.x):
		return s.record(accepted)
	}
	return s.record(rejected)
}

// stepAhead gives the same draws as one at a time would. Its blocks start small, so that a short run wastes few.
func (s *sieve) stepAhead(row []float64) method.Outcome {
	dim := len(s.x)
	if s.next == len(s.verdicts) {
		count := min(len(s.verdicts)+1, max(1, mostAhead/dim))
		s.rows, s.verdicts, s.next = slices.Grow(s.rows[:0], count*dim)[:count*dim], slices.Grow(s.verdicts[:0], count)[:count], 0
		s.forward.Fill(s.stream, s.rows, count, dim)
		s.keep.EvalRows(nil, s.rows, dim, s.verdicts, 1, count)
	}
	for i, value := range s.rows[s.next*dim:][:dim] {
		s.x[i], row[i] = value, value
	}
	s.next++
	if isTrue(s.verdicts[s.next-1]) {
		return s.record(accepted)
	}
	return s.record(rejected)
}

// within integrates h over the part of the model that is kept.
func (s *sieve) within(job *method.Job, h func(x []float64) float64) exact.Value {
	return job.Truth(exact.Accurate).ExpectFunc(func(x []float64) float64 {
		if holds(s.keep, x) {
			return h(x)
		}
		return 0
	}, nil)
}

// chance is that of meeting the condition.
func (s *sieve) chance(job *method.Job) exact.Value {
	if s.knownChance == nil {
		chance := s.within(job, func([]float64) float64 { return 1 })
		s.knownChance = &chance
	}
	return *s.knownChance
}

func (s *sieve) conditionalMean(job *method.Job, name string) (mean float64, known bool) {
	var h func([]float64) float64
	if i := slices.Index(job.Model.Names(), name); i >= 0 {
		h = func(x []float64) float64 { return x[i] }
	} else if f, err := job.Model.Function(name); err == nil && f.Size() == 1 && !f.Random() {
		h = f.Value
	} else {
		return 0, false
	}
	chance := s.chance(job)
	if !chance.Known() || chance.X == 0 {
		return 0, false
	}
	total := s.within(job, h)
	return total.X / chance.X, total.Known()
}
