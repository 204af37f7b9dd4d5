package lab_test

import (
	"testing"

	"montelab/internal/engine/lab/labtest"
)

type spec = labtest.Spec

func TestTroubleWithTheTargetIsNamed(t *testing.T) {
	for model, code := range map[string]string{
		"x in (1, Inf)\n1 / sqrt(x)": "improper",
		"x in (1, Inf)\n1 / x":       "improper",
		"x ~ Flat()":                 "improper",
		"exp(-(x - y)^2)":            "improper",
		"x ~ Cauchy(0, 1)":           "no-mean",
		"exp(-x^2) * (1 + x)":        "negative-density",
	} {
		if run := labtest.Must(t, spec{"model": model, "n": 500}); !run.Warned(code) {
			t.Errorf("%q should warn %s, not %v", model, code, run.Warnings)
		}
	}
}

func TestTheLabChoosesAMethodThatSuits(t *testing.T) {
	for model, method := range map[string]string{
		"u <- runif(1)":   "simulate",
		"x ~ Gamma(2, 1)": "simulate",
		"exp(-abs(x))":    "random-walk",
		"y <- c(1, 2)\nm ~ Normal(0, 1)\ny ~ Normal(m, 1)": "nuts",
		"y <- c(1, 2)\nm ~ Gamma(2, 1)\ny ~ Uniform(0, m)": "slice",
	} {
		if run := labtest.Must(t, spec{"model": model, "n": 50}); run.Choice.Method != method || run.Choice.Reason == "" {
			t.Errorf("%q: %v", model, run.Choice)
		}
	}
}
