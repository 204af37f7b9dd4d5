// Package bayes works out posteriors of one or two unknowns by integration, and holds any posterior against its data.
package bayes

import "montelab/internal/engine/method"

// Methods are those of this package, in teaching order.
var Methods = []*method.Method{posterior, predictive, laplace}

type view = method.View

var levelSetting = method.Setting{
	ID: "level", Label: "Level", Type: method.Number, Default: 0.95, Min: 0.01, Max: 0.9999,
	Help: "The probability that an interval or a bound is to hold.",
}
