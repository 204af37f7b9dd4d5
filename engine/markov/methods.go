// Package markov holds chains on discrete spaces, where what a simulation shows can be set beside an exact answer:
// transition matrices, walks on the integers, permutations and binary lattices.
package markov

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// Methods lists them in teaching order.
var Methods = []*method.Method{finiteChain, integerWalk, finiteHastings, permutationMetropolis, latticeGibbs}

// The notes that samplers leave. Counts begin after warm-up.
const (
	noteAccepted = "accepted"
	noteOnes     = "ones"  // by site, the share of sweeps after which it was 1
	noteCells    = "cells" // the last lattice
)

// A chain that is given by its moves calls its state x. One path from the very start is what its theory is about.
var (
	stateVariable = []model.Variable{{Name: "x"}}
	onePath       = method.Defaults{Chains: 1, Warmup: method.NoWarmup}
)

func definitionsOnly(target *model.Model) string {
	if target.Form() == model.Definitions {
		return ""
	}
	return "It makes its own states, so the text may hold only definitions and sliders."
}

func horizonSetting(steps int) method.Setting {
	return method.Setting{ID: "horizon", Label: "Time n", Type: method.Integer, Default: steps, Min: 1, Max: 1000,
		Help: "How many steps ahead the law of the state is worked out."}
}

var pathsSetting = method.Setting{ID: "paths", Label: "Paths to time n", Type: method.Integer, Default: 2000, Min: 10, Max: 20000, Log: true,
	Help: "How many further paths are simulated up to that time, to set beside the exact law."}

// reader gives a reported name as a function of a sampler's row, whose elements are own. It is nil if the name draws.
func reader(job *method.Job, name string, own []string, extra ...model.Variable) func(row []float64) float64 {
	if i := slices.Index(own, name); i >= 0 {
		return func(row []float64) float64 { return row[i] }
	}
	for _, text := range job.Estimate {
		if !strings.HasPrefix(name, text) {
			continue
		}
		f, err := job.Model.Function(text, extra...)
		if err != nil || f.Random() {
			continue
		}
		if i := slices.Index(model.Variable{Name: text, Dims: f.Dims()}.Names(), name); i >= 0 {
			values := make([]float64, f.Size())
			return func(row []float64) float64 {
				f.Eval(nil, row, values)
				return values[i]
			}
		}
	}
	return nil
}

// meanOf averages a function of the state over a law, and says whether that gave a number.
func meanOf(read func([]float64) float64, states, law []float64) (mean float64, known bool) {
	if read == nil || law == nil {
		return 0, false
	}
	for i, mass := range law {
		if mass > 0 {
			mean += mass * read(states[i:i+1])
		}
	}
	return mean, figure.Finite(mean)
}

// verdict tells how a Metropolis-Hastings step ended.
func verdict(ratio, u float64, moved bool) (figure.Role, int, string) {
	numbers := "Ratio " + figure.Number(ratio) + ", u = " + figure.Number(u)
	switch {
	case moved:
		return figure.Accepted, 3, numbers + ": move."
	case ratio > 0:
		return figure.Rejected, 4, numbers + ": stay."
	}
	return figure.Rejected, 4, "The ratio is 0: stay."
}

func hastingsSteps(propose, ratio string) []string {
	return []string{propose, "r ← " + ratio + "; draw u ~ Uniform(0, 1)", "if u < r, move: x ← y", "otherwise stay, and count x again"}
}

var verdictKeys = []figure.Key{
	{Kind: figure.KindPoints, Role: figure.Accepted, Label: "accepted"}, {Kind: figure.KindPoints, Role: figure.Rejected, Label: "rejected"},
}

// pick finds where u falls when the weights are laid end to end, and where that stretch begins.
func pick(weights []float64, u float64) (chosen int, below float64) {
	passed := 0.0
	for i, weight := range weights {
		if weight > 0 {
			if chosen, below, passed = i, passed, passed+weight; u < passed {
				break
			}
		}
	}
	return chosen, below
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

// divide divides values in place.
func divide(values []float64, by float64) []float64 {
	for i := range values {
		values[i] /= by
	}
	return values
}

func normalise(values []float64) []float64 { return divide(values, sum(values)) }

// fromLogs turns log weights into probabilities, in place.
func fromLogs(logs []float64) []float64 {
	top := slices.Max(logs)
	for i := range logs {
		logs[i] = math.Exp(logs[i] - top)
	}
	return normalise(logs)
}

func tabulate[T any](n int, f func(i int) T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = f(i)
	}
	return values
}

// counting is n whole numbers from first.
func counting(first, n int) []float64 {
	return tabulate(n, func(i int) float64 { return float64(first + i) })
}

func numerals(n int) []string { return tabulate(n, func(i int) string { return strconv.Itoa(i + 1) }) }

// listed joins the first few items.
func listed(items []string) string {
	const most = 10
	if len(items) > most {
		return strings.Join(items[:most], ", ") + ", …"
	}
	return strings.Join(items, ", ")
}

func spell(values []float64) string {
	return "(" + listed(tabulate(len(values), func(i int) string { return figure.Number(values[i]) })) + ")"
}

func either[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

func last[T any](values []T) T { return values[len(values)-1] }
