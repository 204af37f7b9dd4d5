package integrate

import (
	"math"
	"slices"

	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

const (
	plainWeights = "plain"
	selfWeights  = "self-normalised"
)

// proposalSettings are those of the methods whose subject is the proposal.
var proposalSettings = []method.Setting{
	proposalSetting,
	{ID: "density", Label: "Density of a recipe", Type: method.Code, Default: method.Unused, Example: "dexp(x - 4)",
		Help: "To write your own proposal, give a recipe such as 4 + rexp(1) above, and here its density in the unknowns."},
	{ID: "defensiveShare", Label: "Defensive share", Type: method.Number, Default: 0.0, Min: 0, Max: 1,
		Help: "The share of draws that come from the defence instead. Every weight then uses the density of the mixture."},
	{ID: "defence", Label: "Defence", Type: method.Code, Default: method.Auto, Example: "Cauchy(0, 5)",
		Help: "A distribution with heavy tails, a recipe, or the word prior. On auto it is the prior if that is proper, and else a fitted Student t."},
	{ID: "defenceDensity", Label: "Density of the defence", Type: method.Code, Default: method.Unused,
		Help: "Its density, if the defence is a recipe."},
}

func withProposal(more ...method.Setting) []method.Setting {
	return slices.Concat(proposalSettings, more)
}

var importance = &method.Method{
	ID: "importance", Title: "Importance sampling", Family: method.Integration, Kind: method.Independent,
	Summary: "Draws from a proposal g instead of the target f, and makes up for it by weighting each draw by f/g. " +
		"Dividing by the sum of the weights removes an unknown constant in f, and their average estimates it.",
	Formula: `\hat\mu = \frac{1}{n}\sum_i w_i h(x_i) \;\text{ or }\; \frac{\sum_i w_i h(x_i)}{\sum_i w_i}, \quad w_i = \frac{f(x_i)}{g(x_i)}`,
	Steps:   []string{"draw x from g", "weight it by w = f(x) / g(x)", "add w h(x) to the average"},
	Settings: withProposal(
		method.Setting{ID: "fixedCounts", Label: "Fixed counts", Type: method.Boolean, Default: false,
			Help: "Takes exactly the defensive share of draws from the defence, at regular turns, rather than at random."},
		method.Setting{ID: "weighting", Label: "Weighting", Type: method.Choice, Default: method.Auto, Choices: []string{method.Auto, plainWeights, selfWeights},
			Help: "Plain divides by n, and needs a target that integrates to one. On auto it is used when that is known."}),
	Needs:   []method.Need{method.Density},
	Prepare: prepareImportance,
}

// proposedProblem reads proposalSettings.
func proposedProblem(job *method.Job) *problem {
	p := blankProblem(job, false)
	var law proposal
	switch {
	case job.Settings.Given("proposal"):
		law = writtenOrTyped(job, "proposal", "density")
	case job.Settings.Given("density"):
		panic(method.Refuse("proposal", "A density is given, but no recipe that draws from it.").Hinting("For example: 4 + rexp(1)"))
	default:
		law = fittedProposal(job)
	}
	if share := job.Settings.Number("defensiveShare"); share > 0 {
		law = &blend{[]proposal{law, readDefence(job)}, []float64{1 - share, share}}
	}
	p.propose(law)
	return p
}

func readDefence(job *method.Job) proposal {
	switch {
	case job.Settings.Given("defence"):
		return writtenOrTyped(job, "defence", "defenceDensity")
	case job.Model.PriorNormalised():
		return newPrior(job.Model)
	}
	return fittedProposal(job)
}

func prepareImportance(job *method.Job) (*method.Plan, error) {
	p := proposedProblem(job)
	unnormalised := p.weighting != method.Plain
	switch job.Settings.Text("weighting") {
	case plainWeights:
		p.weighBy(method.Plain)
	case selfWeights:
		p.weighBy(method.SelfNormalised)
	}
	var s scheme
	share := job.Settings.Number("defensiveShare")
	turns := 0
	if mix, mixed := p.law.(*blend); mixed && job.Settings.Bool("fixedCounts") && share < 1 {
		turns = cycleFor(share)
		requireBlocks(job, turns)
		s.arrange = func(stream *rng.Stream) pattern { return &takingTurns{blend: mix, stream: stream} }
	}
	plan := p.design(s).plan
	if turns > 0 {
		plan.Estimator, plan.Unit = bySlots(turns), turns
	}
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		if p.weighting == method.Plain && unnormalised {
			report.Caution("not-normalised", "The target is not known to integrate to one, so plain weights give each mean times the target's integral. "+
				"Set the weighting to self-normalised for the means themselves.")
		}
		if p.weighting == method.SelfNormalised && out.Longest() > 0 && out.Weights().Sum > 0 {
			offerRivalErrors(out, report)
		}
	})
	return plan, nil
}

// cycleFor is the fewest draws of which a share is a whole number.
func cycleFor(share float64) int {
	for cycle := 2; cycle <= 1000; cycle++ {
		if count := share * float64(cycle); math.Abs(count-math.Round(count)) < 1e-9 && count > 0.5 {
			return cycle
		}
	}
	panic(method.Refuse("defensiveShare", "With fixed counts the share must be a whole number of draws in at most 1000.").Hinting("Round it, as in 0.05."))
}

// takingTurns draws from the two parts of a blend in a fixed rhythm.
type takingTurns struct {
	*blend
	stream      *rng.Stream
	drawn, part int
}

func (t *takingTurns) next(x []float64) float64 {
	due := func(draws int) int { return int(float64(draws)*t.shares[1] + 1e-7) }
	t.part = due(t.drawn+1) - due(t.drawn)
	t.drawn++
	t.parts[t.part].Draw(t.stream, x)
	return 0
}

func (t *takingTurns) tell() string {
	return [2]string{"The proposal gives", "The defence gives"}[t.part]
}
