// Package method is what a Monte Carlo method implements. A Method declares itself; Prepare turns a Job into a Plan;
// the Plan starts a Sampler for each chain and later reports on their Output.
//
// Chains may run in different workers, each of which calls Prepare for itself, and the animation replays a chain from
// its start. So Prepare is deterministic, samplers share no changing state, and all that a report needs from a
// sampler travels in its rows or its Notes.
package method

import (
	"cmp"

	"montelab/internal/engine/model"
)

// Kind says what a method's rows are, and so which summaries and figures they get.
type Kind string

// The kinds.
const (
	Independent Kind = "independent" // independent draws, weighted or not
	Markov      Kind = "chain"       // the states of a Markov chain
	Search      Kind = "search"      // the path of an optimiser, which has no summary
	Exact       Kind = "exact"       // a calculation; any rows only serve its animation and figures
)

// Family is a heading in the page's list of methods.
type Family string

// The families, in teaching order.
const (
	Generating   Family = "Generating variables"
	Integration  Family = "Integration"
	Bayes        Family = "Bayes"
	FiniteChains Family = "Finite and discrete chains"
	MCMC         Family = "Markov chain Monte Carlo"
	Optimisation Family = "Optimisation"
)

// Method is one algorithm, written once for any target. Its ID, settings and defaults are fixed by a release.
type Method struct {
	ID       string    `json:"id"`
	Title    string    `json:"title"`
	Family   Family    `json:"family"`
	Kind     Kind      `json:"kind"`
	Summary  string    `json:"summary"` // what it does, in a sentence or two
	Formula  string    `json:"formula"` // TeX
	Steps    []string  `json:"steps"`   // pseudo-code, which frames point into
	Settings []Setting `json:"settings"`
	Defaults Defaults  `json:"defaults"` // where they differ from those of the kind
	Needs    []Need    `json:"-"`

	// Prepare does the set-up that all chains share. It runs on every keystroke, so it leaves to Plan.Report and
	// the figures whatever the draws do not depend on.
	Prepare func(*Job) (*Plan, error) `json:"-"`
}

// Defaults are the sizes of a run whose spec gives none.
type Defaults struct {
	N      int `json:"n"`
	Chains int `json:"chains"`
	Warmup int `json:"warmup"` // in a declaration, NoWarmup asks for 0
}

// NoWarmup declares a Markov chain method that keeps its first step.
const NoWarmup = -1

// Sizes returns the declared defaults, completed by those of the kind.
func (m *Method) Sizes() Defaults {
	usual := Defaults{N: 10000, Chains: 1}
	if m.Kind == Markov {
		usual.Chains, usual.Warmup = 4, 1000
	}
	return Defaults{
		N:      cmp.Or(m.Defaults.N, usual.N),
		Chains: cmp.Or(m.Defaults.Chains, usual.Chains),
		Warmup: max(0, cmp.Or(m.Defaults.Warmup, usual.Warmup)),
	}
}

// Obstacle says why the method cannot apply to target, or "" if it can.
func (m *Method) Obstacle(target *model.Model) string {
	for _, need := range m.Needs {
		if reason := need(target); reason != "" {
			return reason
		}
	}
	return ""
}
