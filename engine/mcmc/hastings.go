package mcmc

import (
	"math"

	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

var metropolisHastings = &method.Method{
	ID: "metropolis-hastings", Title: "Metropolis-Hastings", Family: method.MCMC, Kind: method.Markov,
	Summary: "Proposes from any distribution written in the current values of the unknowns, and works out its Hastings factor.",
	Formula: `y \sim q(\cdot \mid x), \quad \alpha = \min\left(1, \frac{f(y)\,q(x \mid y)}{f(x)\,q(y \mid x)}\right)`,
	Steps:   metropolisSteps("propose y ~ q(· | x)", "f(y) q(x | y) / (f(x) q(y | x))"),
	Settings: []method.Setting{
		{ID: "proposal", Label: "Proposal", Type: method.Code, Default: method.Auto, Example: "LogNormal(log(x), 1)",
			Help: "A distribution over the unknowns, written in their current values. Left on auto, it is a tuned normal step."},
		hastingsSetting, repeatsSetting,
	},
	Needs:   []method.Need{method.Density},
	Prepare: prepareHastings,
}

func prepareHastings(job *method.Job) (*method.Plan, error) {
	if !job.Settings.Given("proposal") {
		return prepareWalk(job, normalSteps, 0, nil), nil
	}
	s, scenes, proposal := spaceOf(job, nil), metropolisScenes(job), job.Conditional("proposal")
	if proposal.Dim() == 1 && s.dim > 1 {
		proposal = method.In[*model.Conditional]("proposal")(proposal.Widened(s.dim))
	}
	if proposal.Dim() != s.dim {
		return nil, method.Refuse("proposal", "The proposal gives %d values, but the model has %d unknowns.", proposal.Dim(), s.dim).
			Hinting("It must give one for each, in the order in which they first appear.")
	}
	if proposal.Discrete() != (len(s.whole) == s.dim) {
		return nil, mismatch(job, 0)
	}
	return metropolisPlan(job, scenes, func(chain *method.Chain) method.Sampler {
		m := newMetropolis(s, chain, scenes, typed{proposal})
		if proposal.Law(m.z) == nil && math.IsInf(proposal.LogDensity(m.z, m.z), -1) {
			panic(method.Refuse("proposal", "The proposal's parameters are not valid at the starting point, so the chain could never move.").
				Hinting("Check that they are valid wherever the target has mass, or give an init where they are."))
		}
		return m
	}), nil
}

// typed proposes from the user's conditional distribution.
type typed struct{ *model.Conditional }

func (p typed) propose(stream *rng.Stream, from, to []float64) float64 {
	p.Draw(stream, from, to)
	return p.LogDensity(to, from) - p.LogDensity(from, to)
}

func (p typed) outline(from, to []float64) float64 { return p.LogDensity(from, to) }
func (p typed) sketch() proposer                   { return p }
