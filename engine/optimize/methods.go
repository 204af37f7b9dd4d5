// Package optimize holds the searches: for a root, and for the highest or lowest point of a formula or a log posterior.
//
// A method supplies a mover, which takes one step. The walk around it keeps the best point apart from the last, and
// the problem gives every search the same stats, warnings and figures.
package optimize

import (
	"fmt"
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// Methods lists the searches in teaching order.
var Methods = []*method.Method{
	rootBracketing, brentSearch, newtonRaphson, gradientAscent, nelderMead,
	uniformSearch, guidedSearch, stochasticGradient, anneal, priorFeedback, monteCarloObjective, em, monteCarloEM,
}

const (
	goalMax  = "max"
	goalMin  = "min"
	goalRoot = "root"
)

var goalSetting = method.Setting{
	ID: "goal", Label: "Goal", Type: method.Choice, Default: goalMax, Choices: []string{goalMax, goalMin},
	Help: "Whether to look for the highest value or the lowest.",
}

var intervalSetting = method.Setting{
	ID: "interval", Label: "Interval", Type: method.Code, Default: method.Auto, Example: "c(2, 3)",
	Help: "The first bracket. Left out, it is the support, or a guess where that has no end.",
}

func toleranceSetting(usual any, help string) method.Setting {
	return method.Setting{ID: "tolerance", Label: "Tolerance", Type: method.Number, Default: usual, Min: 1e-15, Max: 0.1, Log: true, Help: help}
}

const stepTolerance = "It stops when no unknown moves by more than this, times 1 plus its size."

func hasObjective(target *model.Model) string {
	if target.HasDensity() {
		return ""
	}
	return "It needs a formula or a model with unknowns to search over."
}

func separable(target *model.Model) string {
	for i := range target.Dim() {
		if target.Support(i).Simplex {
			return fmt.Sprintf("It needs unknowns that can move one at a time, and %s is one of several shares that add up to 1.", target.Names()[i])
		}
	}
	return ""
}

var (
	anyObjective    = []method.Need{hasObjective, separable}
	smoothObjective = []method.Need{hasObjective, separable, method.Continuous}
	lineObjective   = []method.Need{hasObjective, method.Continuous, method.AtMost(1)}
)

func allFinite(x []float64) bool {
	for _, value := range x {
		if !elementary.Finite(value) {
			return false
		}
	}
	return true
}

func norm(x []float64) float64 { return math.Sqrt(elementary.Dot(x, x)) }

// near tells whether two points agree to a tolerance that is absolute for small values and relative for large ones.
func near(x, y []float64, tolerance float64) bool {
	for i := range x {
		if !(math.Abs(x[i]-y[i]) <= tolerance*(1+math.Abs(x[i]))) {
			return false
		}
	}
	return true
}
