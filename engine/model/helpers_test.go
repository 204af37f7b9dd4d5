package model

import (
	"math"
	"testing"

	"montelab/internal/engine/rng"
)

type data = map[string]Array

var na = math.NaN()

func vector(values ...float64) Array { return Array{Values: values} }

func mustCompile(t *testing.T, text string, given data) *Model {
	t.Helper()
	m, err := Compile(text, given, nil)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return m
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want)) && !math.IsInf(want, 0)) {
		t.Errorf("%s: got %.15g, want %.15g", what, got, want)
	}
}

// evaluated is the evaluator's value of a text, which shares no code with the compiled densities.
func evaluated(text string) float64 { return must(Evaluate(text))[0] }

func checkGradient(t *testing.T, what string, value func([]float64) float64, gradient func(x, grad []float64) float64, x []float64, skip func(int) bool) {
	t.Helper()
	grad := make([]float64, len(x))
	near(t, what+": value beside the gradient", gradient(x, grad), value(x), 1e-12)
	for i, centre := range x {
		if skip != nil && skip(i) {
			near(t, what+": gradient by a whole number", grad[i], 0, 0)
			continue
		}
		const step = 1e-6
		x[i] = centre + step
		ahead := value(x)
		x[i] = centre - step
		behind := value(x)
		x[i] = centre
		near(t, what+": gradient", grad[i], (ahead-behind)/(2*step), 2e-6)
	}
}

// checkMean holds the mean of draws to within 4.5 standard errors of the truth.
func checkMean(t *testing.T, what string, n int, want float64, draw func(*rng.Stream) float64) {
	t.Helper()
	stream, sum, squares := rng.New(5, 0, 0, 0), 0.0, 0.0
	for range n {
		x := draw(stream) - want
		sum, squares = sum+x, squares+x*x
	}
	bias := sum / float64(n)
	if limit := 4.5 * math.Sqrt((squares/float64(n)-bias*bias)/float64(n)); !(math.Abs(bias) <= limit+1e-12) {
		t.Errorf("%s: mean %g, want %g within %g", what, want+bias, want, limit)
	}
}
