package integrate_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/integrate"
	"montelab/internal/engine/lab/labtest"
	"montelab/internal/engine/method"
)

func TestWarningsNameWhatWentWrong(t *testing.T) {
	weighted := func(model, proposal string, estimate ...string) spec {
		return spec{"model": model, "method": "importance", "settings": spec{"proposal": proposal}, "estimate": estimate, "n": 4000}
	}
	const normal = "x ~ Normal(0, 1)"
	for _, c := range []struct {
		code  string // "" for no warning at all
		given spec
	}{
		{"heavy-weights", weighted("x ~ Cauchy(0, 1)", "Normal(0, 1)")},
		{"heavy-weights", weighted(normal, "Normal(0, 0.68)")},
		{"", weighted("exp(-400 * sqrt(1 + x^2 / 400) + 400)", "Normal(0, 2)")},
		{"heavy-weights", weighted("x ~ StudentT(5)", "Normal(0, 3)")},
		{"heavy-weights", weighted("x ~ Beta(0.4, 2)", "Uniform(0, 1)")},
		{"missed-support", weighted(normal, "Exponential(1)")},
		{"missed-support", weighted("exp(-x^2 / 2)", "Uniform(-3, 3)")},
		{"missed-support", weighted(normal, "Truncated(Exponential(5), lower = 6.2)", "x > 6")},
		{"missed-support", weighted("k ~ Poisson(4)", "Binomial(6, 0.5)")},
		{"zero-weights", weighted("x ~ Exponential(1)", "Uniform(-2, -1)")},
		{"nan-weights", weighted("sqrt(x) * exp(-x)", "Cauchy(1, 1)")},
		{"", weighted(normal, "Normal(0, 1)")},
		{"", weighted(normal, "StudentT(3)", "x^2")},
		{"", weighted(normal, "Normal(4.5, 1)", "x > 4.5")},
		{"", weighted(normal, "Truncated(Exponential(4.9), lower = 4.5)", "x > 4.5")},
		{"", weighted("x ~ Gamma(3, 1)", "Cauchy(3, 2)")},
		{"", weighted(cauchyNormal, "Normal(2.5, 1)")},
		{"", weighted(cauchyNormal, "prior")},
		{"", weighted("p[1:3] ~ Dirichlet(c(2, 3, 4))", "auto")},
		{"not-normalised", spec{"model": "exp(-x^2)", "method": "importance", "settings": spec{"weighting": "plain"}}},
		{"nan-weights", spec{"model": normal, "method": "importance", "settings": spec{"proposal": "rnorm(1)", "density": "dnorm(x) * sign(x + 1)"}}},
		{"heavy-weights", spec{"model": cauchyNormal, "method": "gelfand-dey", "settings": spec{"reference": "prior"}}},
		{"reference-spills", spec{"model": "x in (0, 1)\nx", "method": "gelfand-dey", "settings": spec{"reference": "Normal(0.7, 0.3)"}}},
		{"small-pool", spec{"model": normal, "method": "sir", "settings": spec{"pool": 500}}},
		{"no-gain", spec{"model": normal, "method": "antithetic", "estimate": []string{"x^2"}}},
		{"", spec{"model": normal, "method": "antithetic"}},
		{"", spec{"model": normal, "method": "control-variates"}},
		{"control-mean", spec{"model": uniform, "method": "control-variates", "settings": spec{"controls": "u^2", "means": "0.5"}}},
		{"wrong-conditional", spec{"model": "t ~ Gamma(7, 3); y ~ Exponential(t)", "method": "conditioning", "settings": spec{"conditionalMean": "t"}, "estimate": []string{"y"}}},
		{"infinite-variance", spec{"model": "x in (0, 1)\nx^-0.6", "method": "monte-carlo"}},
		{"no-integral", spec{"model": "x in (0, 1)\n1 / x", "method": "monte-carlo"}},
		{"nan-integrand", spec{"model": "x in (-1, 1)\nsqrt(x)", "method": "monte-carlo"}},
		{"missed-mass", spec{"model": "dnorm(x, 350, 0.5)", "method": "quadrature"}},
	} {
		run := labtest.Must(t, c.given)
		if c.code == "" && len(run.Warnings) > 0 || c.code != "" && !run.Warned(c.code) {
			t.Errorf("%v: expected %q, got %v", c.given, c.code, run.Warnings)
		}
	}
}

func TestRefusalsNameTheField(t *testing.T) {
	for field, given := range map[string]spec{
		"settings.proposal":    {"model": "k ~ Poisson(3)", "method": "importance", "settings": spec{"proposal": "Normal(3, 2)"}},
		"settings.density":     {"model": "x ~ Normal(0, 1)", "method": "importance", "settings": spec{"proposal": "rcauchy(1)"}},
		"settings.reference":   {"model": "exp(-x^2)", "method": "bridge-sampling", "settings": spec{"reference": "prior"}},
		"settings.means":       {"model": "x ~ Cauchy(0, 1)", "method": "control-variates", "settings": spec{"controls": "x"}},
		"settings.pool":        {"model": uniform, "method": "sir", "settings": spec{"pool": 10, "replace": false}},
		"settings.nodes":       {"model": "x[1:8] in (0, 1)\nsum(x)", "method": "quadrature", "settings": spec{"nodes": 100}},
		"settings.denominator": {"model": uniform, "method": "ratio-of-means", "settings": spec{"numerator": "u"}},
		"thin":                 {"model": uniform, "method": "antithetic", "thin": 2},
		"n":                    {"model": uniform, "method": "dyadic", "n": 20},
	} {
		if err := labtest.Refused(t, given); err.Field != field {
			t.Errorf("%v: the refusal %q is placed in %s, expected %s", given, err.Message, err.Field, field)
		}
	}
}

func TestQuadratureMatchesClosedForms(t *testing.T) {
	for _, c := range []struct {
		model, rule     string
		truth, relative float64
	}{
		{"x in (0, Inf)\nx^-0.99 * exp(-x)", "adaptive", math.Gamma(0.01), 1e-7},
		{"x in (0, 1)\n(1 - x)^-0.5", "adaptive", 2, 1e-7},
		{"x in (0, 1)\nlog(x)", "adaptive", -1, 1e-7},
		{"exp(-x^2) * cos(2 * x)", "adaptive", math.SqrtPi / math.E, 1e-8},
		{smoothSquare, "adaptive", squareArea, 1e-10},
		{cauchyNormal, "adaptive", math.Exp(logEvidence), 1e-6},
		{"x in (0, 2)\nx^3", "simpson", 4, 1e-12},
		{"x in (0, 1)\nx^2", "midpoint", 1.0/3 - 1.0/12/101/101, 1e-12},
		{"x[1:4] in (0, 1)\nprod(x^5)", "auto", 1.0 / 1296, 1e-12},
	} {
		run := labtest.Must(t, spec{"model": c.model, "method": "quadrature", "settings": spec{"rule": c.rule}})
		if got := run.Stat("integral"); math.Abs(got-c.truth) > c.relative*math.Abs(c.truth) || len(run.Warnings) > 0 {
			t.Errorf("%s: %.12g, expected %.12g; %v", c.model, got, c.truth, run.Warnings)
		}
	}
}

func TestEveryMethodDrawsItsFiguresOnEveryKindOfModel(t *testing.T) {
	needed := map[string]spec{"ratio-of-means": {"numerator": "x", "denominator": "1 + x^2"}, "conditioning": {"conditionalMean": "x > 1"}}
	for _, m := range integrate.Methods {
		for text, choices := range map[string][][]string{
			"exp(-x^2) * (2 + sin(5 * x))": {nil, {"x > 1"}}, "y ~ Normal(0, 1); x ~ Gamma(3, 1)": {{"x > 1"}}, "x ~ Poisson(3)": {{"x"}},
			"x in (0, 2); y in (0, 2)\nx + y": {nil}, "x <- rexp(1)": {{"x > 1"}},
			"x ~ Gamma(2, 1); b[1:2] ~ Normal(0, 1); y <- c(1, 3); y ~ Normal(b, 1 + x)": {{"b", "x > 1"}},
		} {
			for _, estimate := range choices {
				given := spec{"model": text, "method": m.ID, "settings": needed[m.ID], "estimate": estimate, "n": 256, "chains": 2}
				if m.ID == "quadrature" {
					given["settings"] = spec{"rule": "midpoint", "nodes": 9}
				}
				run, err := labtest.Try(t, given)
				if err != nil {
					if !strings.Contains(err.Error(), "cannot run on this model") && (m.ID != "conditioning" || estimate != nil) && (m.ID != "marginal-density" || text != "x ~ Poisson(3)") {
						t.Errorf("%s on %s: %v", m.ID, text, err)
					}
					continue
				}
				checkPictures(t, m, run)
			}
		}
	}
}

func checkPictures(t *testing.T, m *method.Method, run *labtest.Run) {
	t.Helper()
	for _, offer := range run.Figures {
		if m.Kind == method.Markov && !slices.Contains([]string{"distribution", "convergence", "weights", "overlap", "path"}, offer.ID) || offer.ID == "bootstrap-band" {
			continue
		}
		if built := run.Study.Figure(0, offer.ID, nil); built.Description == "" || len(built.Panels) == 0 {
			t.Errorf("%s: the figure %s is empty", m.ID, offer.ID)
		}
	}
	if m.Kind == method.Exact {
		return
	}
	piles := len(run.Study.Stage(nil).Piles)
	for _, frame := range run.Frames(3) {
		if frame.Sentence == "" || frame.Line > len(m.Steps) || len(frame.Adds) > 0 && frame.Adds[0].Pile >= piles {
			t.Errorf("%s: a bad frame, %+v", m.ID, frame)
		}
	}
}
