package lab

import (
	"slices"

	"montelab/internal/engine/bayes"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/generate"
	"montelab/internal/engine/gibbs"
	"montelab/internal/engine/integrate"
	"montelab/internal/engine/markov"
	"montelab/internal/engine/mcmc"
	"montelab/internal/engine/method"
	"montelab/internal/engine/optimize"
)

// Each package lists its own methods, in teaching order.
var registry = slices.Concat(
	generate.Methods,
	integrate.Methods,
	bayes.Methods,
	markov.Methods,
	mcmc.Methods,
	gibbs.Methods,
	optimize.Methods,
)

// Methods lists every method.
func Methods() []*method.Method { return registry }

func methodNamed(id string) *method.Method {
	ids := make([]string, len(registry))
	for i, m := range registry {
		if m.ID == id {
			return m
		}
		ids[i] = m.ID
	}
	err := fault.New(fault.Spec, "There is no method \"%s\".", id).In("method")
	panic(err.Hinting("Leave it out, and the lab chooses one.").Suggesting(id, ids))
}
