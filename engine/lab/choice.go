package lab

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/markov"
	"montelab/internal/engine/model"
)

// Choice is the method that the lab picked for a spec that named none.
type Choice struct {
	Method string `json:"method"`
	Reason string `json:"reason"`
}

// choose is part of the format: a stored spec without a method must keep getting the same one.
func choose(target *model.Model) *Choice {
	switch target.Form() {
	case model.Definitions:
		if markov.FindMatrix(target) != "" {
			return &Choice{"finite-chain", "The text defines a transition matrix and has no unknown, so the chain that it describes is run."}
		}
		err := fault.New(fault.Model, "The text has nothing unknown or random in it, so there is nothing to sample.")
		panic(err.In("model").Hinting("Type a density such as exp(-x^2), or a line such as x ~ Normal(0, 1)."))
	case model.Recipe:
		return &Choice{"simulate", "The text is a recipe that draws its own values, so it is simply run."}
	}
	if _, err := target.Forward(); err == nil && target.Normalised() && !target.HasData() {
		return &Choice{"simulate", "With no data, each unknown can be drawn straight from its distribution."}
	}
	for i := range target.Dim() {
		if target.Support(i).Discrete {
			return &Choice{"gibbs", "Some unknowns are whole numbers, which have no gradient; Gibbs updates each in its own way."}
		}
	}
	if target.Form() == model.Formula && target.Dim() <= 2 {
		return &Choice{"random-walk", "In one or two dimensions a tuned random walk mixes well, however rough the density is."}
	}
	if !slices.ContainsFunc(target.Terms(), shapesDensity) {
		return &Choice{"random-walk", "The density is flat, so gradients would have nothing to follow."}
	}
	if slices.ContainsFunc(target.Terms(), boundedByUnknowns) || methodNamed("nuts").Obstacle(target) != "" {
		return &Choice{"slice", "The density may have cliffs, which mislead gradients; slice sampling needs none, and no tuning."}
	}
	return &Choice{"nuts", "Every unknown is continuous, so gradients can guide long moves, even in many dimensions."}
}

// boundedByUnknowns tells whether a likelihood's support may move with its parameters.
func boundedByUnknowns(term model.Term) bool {
	return term.Role == model.Likelihood && slices.Contains([]string{"Uniform", "Pareto", "Triangular"}, term.Family)
}

func shapesDensity(term model.Term) bool { return term.Family != "Flat" }
