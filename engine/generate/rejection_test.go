package generate_test

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/lab/labtest"
)

func TestTypedDensitiesNeedNoSettings(t *testing.T) {
	logConcave := map[string]dist.Law{
		"x in (0, 1)\nx^1.7 * (1 - x)^5.3":   dist.Beta.Must(2.7, 6.3),
		"p in (0, 1)\np^5000 * (1 - p)^7000": dist.Beta.Must(5001, 7001),
		"exp(-(x - 1000)^2 / 0.0002)":        dist.Normal.Must(1000, 0.01),
		"exp(-x^2 / 2e10)":                   dist.Normal.Must(0, 1e5),
		"x in (0, Inf)\nexp(-3 * x)":         dist.Exponential.Must(3),
		"(x > 0) * x^2 * exp(-x)":            dist.Gamma.Must(3, 1),
		"exp(-abs(x + 2))":                   dist.Laplace.Must(-2, 1),
		"x ~ Uniform(2, 5)":                  dist.Uniform.Must(2, 5),
	}
	for model, law := range logConcave {
		for _, id := range []string{"inverse-transform", "accept-reject", "ratio-of-uniforms", "adaptive-rejection"} {
			t.Run(id+" "+model, func(t *testing.T) {
				r := run(t, id, model, nil)
				follows(t, "the draws", r.Column(r.Names[0]), law)
				untroubled(t, "the run", r)
			})
		}
	}
}

func TestHeavyTailsAndSeparateModes(t *testing.T) {
	mixture, _ := dist.NewMixture([]float64{3, 1}, dist.Normal.Must(0, 1), dist.Normal.Must(12, 0.1))
	for model, law := range map[string]dist.Law{"1 / (1 + x^2)": dist.Cauchy.Must(0, 1), "3 * dnorm(x) + dnorm(x, 12, 0.1)": mixture} {
		for _, id := range []string{"inverse-transform", "accept-reject", "ratio-of-uniforms"} {
			r := run(t, id, model, nil)
			follows(t, id+" on "+model, r.Column("x"), law)
			untroubled(t, id+" on "+model, r)
		}
		warned(t, run(t, "adaptive-rejection", model, nil), "not-log-concave")
	}
	// This one bends only beyond 5.5, where the run never goes.
	warned(t, run(t, "adaptive-rejection", "x ~ StudentT(30)", nil), "not-log-concave")
}

func TestTheBoundIsTheSupremum(t *testing.T) {
	for _, c := range []struct {
		model, proposal string
		bound           float64
	}{
		{"x ~ Normal(0, 1)", "Cauchy(0, 1)", math.Sqrt(2 * math.Pi / math.E)},
		{"x ~ Normal(0, 1)", "Normal(0, 1)", 1},
		{"x ~ Normal(0, 1)", "Normal(0, 3)", 3},
		{"x ~ Cauchy(0, 2)", "Cauchy(0, 1)", 2}, // approached only at infinity
		{"x ~ Gamma(0.5, 1)", "Gamma(0.5, 0.25)", 2},
		{"exp(-x^2 / 2) * (2 + sin(5 * x))", "Normal(0, 1)", 3 * math.Sqrt(2*math.Pi)},
		{"(2 + sin(5 * x)) / (1 + x^2)", "Cauchy(0, 1)", 3 * math.Pi},
		{"x in (0, Inf)\nexp(-x) * sin(3 * x)^2", "Exponential(1)", 1},
		{"k ~ Binomial(4, 0.5)", "DiscreteUniform(0, 4)", 5 * 6.0 / 16},
		{"k ~ Poisson(1)", "Geometric(0.5)", 4 / math.E},
		{"exp(-(x^2 + y^2) / 2)", "Normal(0, 2)", 8 * math.Pi},
	} {
		r := run(t, "accept-reject", c.model, spec{"proposal": c.proposal})
		near(t, "the bound of "+c.model+" over "+c.proposal, r.Stat("bound"), c.bound, 1e-5*c.bound)
		untroubled(t, c.model+" over "+c.proposal, r)
	}
}

func TestAcceptRejectFindsAProposalWithPoles(t *testing.T) {
	for model, law := range map[string]dist.Law{"x ~ Gamma(0.3, 2)": dist.Gamma.Must(0.3, 2), "x in (0, 1)\n1 / sqrt(x * (1 - x))": dist.Beta.Must(0.5, 0.5)} {
		r := run(t, "accept-reject", model, nil)
		follows(t, model, r.Column("x"), law)
		untroubled(t, model, r)
		inspect(t, r)
	}
}

func TestTheBoxOfARipplingTail(t *testing.T) {
	r := run(t, "ratio-of-uniforms", "(sin(x) / x)^2", nil)
	near(t, "the greatest b", r.Stat("box.bMax"), 1, 1e-6)
	hasRate(t, r, math.Pi/4)
}

func TestAcceptRejectChoosesForCountsAndPlanes(t *testing.T) {
	run(t, "accept-reject", "k in 0:Inf\n30^k / factorial(k)", nil).HasMean("k", 30)
	r := labtest.Must(t, spec{"method": "accept-reject", "model": "exp(-(x^2 - 1.8 * x * y + y^2) / 0.38)", "estimate": []string{"x * y"}})
	r.HasMean("x * y", 0.9)
	untroubled(t, "a tilted normal", r)
}

func TestFaultyEnvelopesRunAndAreNamed(t *testing.T) {
	for _, c := range []struct {
		model    string
		settings spec
		code     string
	}{
		{"x ~ Cauchy(0, 1)", spec{"proposal": "Normal(0, 1)"}, "unbounded-ratio"},
		{"x ~ Normal(0, 1)", spec{"proposal": "Normal(0, 0.9)"}, "unbounded-ratio"},
		{"x ~ Normal(0, 1)", spec{"proposal": "Normal(0.1, 1)"}, "unbounded-ratio"},
		{"x ~ Beta(0.5, 0.5)", spec{"proposal": "Uniform(0, 1)"}, "unbounded-ratio"},
		{"x ~ Beta(2, 2)", spec{"proposal": "Uniform(0, 1)", "bound": 1.4}, "low-envelope"},
		{"x ~ Normal(0, 1)", spec{"proposal": "Uniform(-3, 3)"}, "missed-support"},
		{"exp(-x^2)", spec{"proposal": "Exponential(1)"}, "missed-support"},
		{"x ~ Normal(0, 1)", spec{"proposal": "Cauchy(0, 1)", "squeeze": "1 - x^2 / 2"}, "high-squeeze"},
		{"x ~ Normal(0, 1)", spec{"proposal": "Cauchy(0, 1)", "bound": 1e12, "proposals": 100}, "no-draws"},
	} {
		t.Run(c.code, func(t *testing.T) { warned(t, run(t, "accept-reject", c.model, c.settings), c.code) })
	}
}

func TestHopelessRejectionIsRefused(t *testing.T) {
	refused(t, "accept-reject", "x ~ Beta(2, 2)", spec{"proposal": "Uniform(2, 3)"}, "nothing would ever be accepted")
	refused(t, "accept-reject", "x ~ Beta(2, 2)", spec{"proposal": "Poisson(1)"}, "whole numbers")
	refused(t, "accept-reject", "x ~ Beta(2, 2)", spec{"bound": -1}, "positive")
	refused(t, "truncation", "x ~ Normal(0, 1)", spec{"keep": "x > 40"}, "accepted nothing")
	refused(t, "ratio-of-uniforms", "x ~ Gamma(0.5, 1)", nil, "unbounded")
	refused(t, "ratio-of-uniforms", "x ~ StudentT(0.5)", nil, "tail")
	refused(t, "adaptive-rejection", "x ~ Normal(0, 1)", spec{"points": "c(1, 2)"}, "infinite area")
}

func TestASqueezeChangesNoDraw(t *testing.T) {
	plain := run(t, "accept-reject", "exp(-x^2 / 2)", spec{"proposal": "Laplace(0, 1)"})
	squeezed := run(t, "accept-reject", "exp(-x^2 / 2)", spec{"proposal": "Laplace(0, 1)", "squeeze": "1 - x^2 / 2"})
	if !slices.Equal(plain.Column("x"), squeezed.Column("x")) {
		t.Error("the squeeze changed the draws")
	}
	hasRate(t, squeezed, math.Sqrt(math.Pi/(2*math.E)))
}

func TestTruncationKnowsItsConditionalMean(t *testing.T) {
	r := run(t, "truncation", "x ~ Exponential(1)", spec{"keep": "x > 2"})
	r.HasMean("x", 3)
	near(t, "the exact mean", float64(r.Summary["x"].Exact), 3, 1e-6)
	hasRate(t, r, math.Exp(-2))
	warned(t, run(t, "truncation", "x ~ Exponential(1)", spec{"keep": "x > 2", "pretest": "x > 1"}), "high-squeeze")
}

func TestABCWithASufficientSummaryIsExact(t *testing.T) {
	counts := spec{
		"method": "abc-rejection", "model": "rate ~ Gamma(2, 1)\ny ~ Poisson(rate)", "data": spec{"y": []float64{2, 4, 3, 1, 5}},
		"settings": spec{"summary": "sum(y)", "tolerance": 0},
	}
	follows(t, "the rate", labtest.Must(t, counts).Column("rate"), dist.Gamma.Must(17, 6))
	counts["settings"] = spec{"summary": "mean(y - rate)"}
	if err := labtest.Refused(t, counts); err.Field != "settings.summary" {
		t.Errorf("a summary of an unknown is blamed on %q", err.Field)
	}
}
