package method

import (
	"fmt"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
)

// Need says, in a sentence, why a method cannot apply to a model. It gives "" if nothing stands in the way.
// It runs on every keystroke, for every method, so it must be cheap.
type Need func(*model.Model) string

// Density needs unknowns with a density.
func Density(target *model.Model) string {
	switch {
	case target.HasDensity():
		return ""
	case target.Form() == model.Recipe:
		return "It needs a density, and the text is a recipe that draws its own values."
	}
	return "It needs a density, and the text has no unknown."
}

// Continuous needs every unknown to be continuous.
func Continuous(target *model.Model) string {
	for i := range target.Dim() {
		if target.Support(i).Discrete {
			return fmt.Sprintf("It needs continuous unknowns, and %s takes whole numbers.", target.Names()[i])
		}
	}
	return ""
}

// Discrete needs every unknown to take whole numbers.
func Discrete(target *model.Model) string {
	for i := range target.Dim() {
		if !target.Support(i).Discrete {
			return fmt.Sprintf("It needs unknowns that take whole numbers, and %s is continuous.", target.Names()[i])
		}
	}
	return ""
}

// AtMost needs no more than this many unknown numbers.
func AtMost(dim int) Need {
	return func(target *model.Model) string {
		switch {
		case target.Dim() <= dim:
			return ""
		case dim == 1:
			return fmt.Sprintf("It needs a single unknown, and the model has %d.", target.Dim())
		}
		return fmt.Sprintf("It takes at most %d unknowns, and the model has %d.", dim, target.Dim())
	}
}

// Data needs a likelihood.
func Data(target *model.Model) string {
	if target.HasData() {
		return ""
	}
	return "It needs observed data on the left of a ~."
}

// Forward needs a recipe, or a proper prior for every unknown.
func Forward(target *model.Model) string {
	if _, err := target.Forward(); err != nil {
		return fault.From(err).Message
	}
	return ""
}
