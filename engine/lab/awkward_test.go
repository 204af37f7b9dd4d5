package lab_test

import (
	"math"
	"strings"
	"testing"

	"montelab/internal/engine/lab/labtest"
	"montelab/internal/engine/model"
)

func TestModellingSlipsNameTheirCause(t *testing.T) {
	for text, words := range map[string]string{
		"x ~ Normal(x, 1)":                                  "its own distribution",
		"for (t in 1:3) x[t] ~ Normal(x[t], 1)":             "its own distribution",
		"x[0:2] ~ Normal(0, 1)":                             "no element 0",
		"y <- 7; N ~ Uniform(1, 99); y ~ Binomial(N, 0.5)":  "N is continuous",
		"y <- c(1, 0); a ~ Exponential(1); y ~ Gamma(a, 1)": "y[2] is 0",
		"y <- c(0.5, 1); a ~ Gamma(1, 1); y ~ Beta(2, a)":   "y[2] is 1",
	} {
		if _, err := labtest.Try(t, labtest.Spec{"model": text, "n": 10}); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: got %v, want %q", text, err, words)
		}
	}
	_, err := model.Compile("m ~ Normal(mean(y), 1)", map[string]model.Array{"y": {Values: []float64{1, math.NaN()}}}, nil)
	if err == nil || !strings.Contains(err.Error(), "y[2] is missing") {
		t.Errorf("a missing value inside a summary: %v", err)
	}
}

func TestDataSpeltInAnotherCaseArePointedOut(t *testing.T) {
	run, err := labtest.Try(t, labtest.Spec{"model": "y ~ Normal(0, 1)", "data": labtest.Spec{"Y": 1}, "n": 50})
	if err != nil || len(run.Warnings) != 1 || run.Warnings[0].Code != "unused-data" {
		t.Errorf("got %v, %v", run, err)
	}
}

func TestChainsStartInEverySeparateMode(t *testing.T) {
	for seed := range 8 {
		x := labtest.Sample(t, labtest.Spec{"model": "dnorm(x, -50) + dnorm(x, 50)", "method": "mala", "chains": 2, "n": 1, "warmup": 0, "seed": seed}).Draws[0]
		if x[0][0]*x[1][0] > 0 {
			t.Errorf("seed %d: both chains are in one mode: %v", seed, x)
		}
	}
}

func TestANarrowWindowIsFound(t *testing.T) {
	x := labtest.Sample(t, labtest.Spec{"model": "(x > 3) * (x < 3.001)", "n": 1, "warmup": 0}).Draws[0]
	if !(x[0][0] > 3 && x[0][0] < 3.001) {
		t.Errorf("x = %v", x)
	}
}

func TestChainsMoveBesideAnInnerPole(t *testing.T) {
	for _, method := range []string{"random-walk", "slice", "gibbs"} {
		chains := labtest.Sample(t, labtest.Spec{"model": "abs(x)^-0.5 * exp(-abs(x))", "method": method, "n": 5000}).Draws[0]
		total := 0.0
		for _, chain := range chains {
			for _, x := range chain {
				total += math.Abs(x)
			}
		}
		// |x| is Gamma(0.5, 1), with sd 0.71; this allows 4.5 errors at 500 effective draws.
		if mean := total / 20000; math.Abs(mean-0.5) > 0.14 {
			t.Errorf("%s: the mean of |x| is %g, want 0.5", method, mean)
		}
	}
}

func TestFlatPriorsAloneAreNotGivenToGradients(t *testing.T) {
	run, err := labtest.Try(t, labtest.Spec{"model": "x ~ Flat()", "n": 50, "warmup": 50})
	if err != nil || run.Choice.Method != "random-walk" || run.Warnings[0].Code != "improper" {
		t.Errorf("got %v, %v", run, err)
	}
}
