// Package plots draws what many methods share: draws against their true distribution, traces, running means, and the
// backdrop of an animation.
package plots

import (
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
)

// Variable is one quantity as figures see it: its draws, its truth if known, and the range worth showing.
type Variable struct {
	Name      string
	Values    []float64
	Weights   []float64      // nil if all are equal
	Truth     exact.Marginal // nil if unknown
	Low, High float64
	Whole     bool // it takes few enough whole values for each to have a bar
	Lattice   bool // it takes whole values only
}

const (
	mostBars    = 150
	rangeSample = 20000
)

// VariableOf describes a reported name.
func VariableOf(out *method.Output, name string) Variable {
	var weights []float64
	if out.Weights() != nil {
		weights = out.Weights().Relative
	}
	return NewVariable(name, out.Pooled(name), weights, out.Marginal(name))
}

// NewVariable chooses the range. Either the values or the truth may be nil.
func NewVariable(name string, values, weights []float64, truth exact.Marginal) Variable {
	v := Variable{Name: name, Values: values, Weights: weights, Truth: truth, Low: math.Inf(1), High: math.Inf(-1)}
	sample := typical(values, weights)
	v.Lattice = len(sample) > 0 && !slices.ContainsFunc(sample, func(x float64) bool { return x != math.Trunc(x) })
	if truth != nil {
		v.Low, v.High = truth.Range()
		v.Lattice = truth.Discrete() && (v.Lattice || len(sample) == 0)
	}
	if len(sample) > 0 {
		v.include(sample)
	}
	if !figure.Finite(v.High - v.Low) {
		v.Low, v.High = 0, 1
	}
	if v.Whole = v.Lattice && v.High-v.Low < mostBars; v.Whole {
		v.Low, v.High = math.Floor(v.Low)-0.5, math.Ceil(v.High)+0.5
	} else if v.Low == v.High {
		reach := max(math.Abs(v.Low)/100, 1e-9)
		v.Low, v.High = v.Low-reach, v.High+reach
	}
	return v
}

// include widens the range to the draws. Beside a truth it does so only where they have clearly strayed.
func (v *Variable) include(sorted []float64) {
	quantile := func(p float64) float64 { return diag.QuantileSorted(sorted, p) }
	low, high := method.ShownRange(quantile)
	if first, last := sorted[0], sorted[len(sorted)-1]; last-first < 1.3*(high-low) || v.Lattice && last-first < 30 {
		low, high = first, last
	}
	if v.Truth == nil || quantile(0.1) < v.Low {
		v.Low = min(v.Low, low)
	}
	if v.Truth == nil || quantile(0.9) > v.High {
		v.High = max(v.High, high)
	}
}

// typical gives a sorted sample of the finite values, resampled by weight.
func typical(values, weights []float64) []float64 {
	picked := figure.Evenly(len(values), rangeSample)
	if weights != nil {
		picked = ByWeight(weights, rangeSample)
	}
	sample := slices.DeleteFunc(figure.Pick(values, picked), func(x float64) bool { return !figure.Finite(x) })
	diag.Sort(sample)
	return sample
}

// ByWeight picks count ascending indices, each as often as its weight deserves.
func ByWeight(weights []float64, count int) []int {
	total := 0.0
	for _, weight := range weights {
		total += weight
	}
	picked, sum := make([]int, 0, count), 0.0
	for i, weight := range weights {
		for sum += weight; len(picked) < count && sum > total*(float64(len(picked))+0.5)/float64(count); {
			picked = append(picked, i)
		}
	}
	return picked
}

// Axis is the variable's labelled range.
func (v *Variable) Axis() figure.Axis {
	return figure.Axis{Label: v.Name, Min: v.Low, Max: v.High, Integer: v.Lattice}
}

// HeightLabel says what the heights of its histogram are.
func (v *Variable) HeightLabel() string {
	if v.Lattice {
		return "probability"
	}
	return "density"
}

// Edges divides the range into about this many bins. Whole values are never split unevenly among them.
func (v *Variable) Edges(bins int) []float64 {
	switch {
	case v.Whole:
		return figure.Span(v.Low, v.High, int(v.High-v.Low)+1)
	case v.Lattice:
		width, low := math.Ceil((v.High-v.Low)/float64(bins)), math.Floor(v.Low)-0.5
		bins = int(math.Ceil((v.High - low) / width))
		return figure.Span(low, low+width*float64(bins), bins+1)
	}
	return figure.Span(v.Low, v.High, bins+1)
}
