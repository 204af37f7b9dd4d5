package bayes_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/lab"
	"montelab/internal/engine/lab/labtest"
)

type spec = labtest.Spec

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.9g, expected %.9g", what, got, want)
	}
}

func markOf(t *testing.T, run *labtest.Run, id, label string) figure.Mark {
	t.Helper()
	for _, panel := range run.Study.Figure(0, id, nil).Panels {
		for _, mark := range panel.Marks {
			if strings.HasPrefix(mark.Label, label) {
				return mark
			}
		}
	}
	t.Fatalf("figure %s has no mark %q", id, label)
	return figure.Mark{}
}

func sampled(t *testing.T, text string) *labtest.Run {
	t.Helper()
	return labtest.Must(t, spec{"model": text, "method": "random-walk", "n": 300, "chains": 2, "warmup": 300})
}

// Priors this tight fix the curve, whatever the sampler does.
const pinned = "x <- c(4, 0, 1, 3, 2, 2); y <- c(3, 0, 1, 2, 1, 2); n <- c(5, 3, 4, 7, 6, 9)\nb[1:3] ~ Normal(c(1, -0.5, 0.2), 1e-6)\n"

func TestCurvesAreFoundFromTheModel(t *testing.T) {
	for likelihood, curve := range map[string]func(x float64) float64{
		"y ~ Normal(b[1] + b[2] * (x - mean(x)), 1)":                     func(x float64) float64 { return 1 - 0.5*(x-2) },
		"X <- cbind(1, x, x^2); y ~ StudentT(1, X %*% b, 1)":             func(x float64) float64 { return 1 - 0.5*x + 0.2*x*x },
		"y ~ Binomial(n, plogis(b[1] + b[2] * x))":                       func(x float64) float64 { return 1 / (1 + math.Exp(0.5*x-1)) },
		"for (i in 1:6) y[i] ~ Poisson(exp(b[1] + b[3] * x[i]))":         func(x float64) float64 { return math.Exp(1 + 0.2*x) },
		"y ~ Censored(Normal(b[1] + b[3] * x, 1), lower = 0, upper = 3)": func(x float64) float64 { return 1 + 0.2*x },
	} {
		mean := markOf(t, sampled(t, pinned+likelihood), "regression-curves", "posterior mean")
		for i, x := range mean.X {
			near(t, likelihood, mean.Y[i], curve(x), 1e-3)
		}
	}
}

func TestNoCurvesWithoutASingleCovariate(t *testing.T) {
	for _, likelihood := range []string{"y ~ Normal(b[1], n)", "y ~ Normal(b[1] * x + b[2] * n, 1)", "y ~ Normal(b[c(1, 2, 3, 1, 2, 3)], n)"} {
		if slices.ContainsFunc(sampled(t, pinned+likelihood).Figures, func(o lab.Offer) bool { return o.ID == "regression-curves" }) {
			t.Errorf("%s has curves", likelihood)
		}
	}
}

func TestReplicatedData(t *testing.T) {
	intervals := markOf(t, sampled(t, pinned+"y ~ Normal(b[1] * x, 2)"), "replicated-data", "95%")
	// The 97.5% point of 600 draws has standard error 0.11 sd.
	near(t, "the upper end for x = 4", intervals.Y2[0], 4+2*1.96, labtest.ErrorsAllowed*0.22)
	overdispersed := sampled(t, "y <- rep(c(0, 20), 15)\nrate ~ Gamma(1, 0.1)\ny ~ Poisson(rate)")
	if text := overdispersed.Study.Figure(0, "replicated-data", nil).Description; !strings.Contains(text, "100% of the replicated sets have less") {
		t.Error(text)
	}
}
