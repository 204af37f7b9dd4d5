package mcmc_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/lab/labtest"
)

type spec = labtest.Spec

// Each target has a different kind of support, and a mean that a missing Jacobian would shift.
var supports = []struct {
	kind, model, name string
	mean, square      float64
}{
	{"free", "x ~ Normal(1, 2)\ny ~ Normal(x, 1)", "y", 1, 6},
	{"positive", "x ~ Gamma(3, 2)", "x", 1.5, 3},
	{"interval", "x ~ Beta(2, 5)", "x", 2.0 / 7, 6.0 / 56},
	{"dependent", "a ~ Gamma(4, 1)\nx ~ Uniform(0, a)", "x", 2, 20.0 / 3},
	{"simplex", "p[1:3] ~ Dirichlet(c(2, 3, 5))", "p[1]", 0.2, 6.0 / 110},
	{"discrete", "k ~ Poisson(4)", "k", 4, 20},
	{"mixed", "p ~ Beta(3, 7)\nk ~ Binomial(15, p)", "k", 4.5, 4.5 + 15*14*12.0/110},
}

var samplers = []struct {
	method   string
	settings spec
	skips    string
}{
	{"random-walk", nil, ""},
	{"random-walk", spec{"scale": 0.8, "increment": "cauchy"}, ""},
	{"random-walk", spec{"increment": "uniform"}, ""},
	{"hit-and-run", nil, ""},
	{"multiplicative-walk", nil, "free simplex discrete mixed"},
	{"independence", nil, "discrete mixed"},
	{"slice", nil, ""},
	{"slice", spec{"width": 0.7}, ""},
	{"mala", nil, "discrete mixed"},
	{"hmc", nil, "discrete mixed"},
	{"nuts", nil, "discrete mixed"},
	{"nuts", spec{"selection": "slice", "metric": "diagonal"}, "discrete mixed"},
	{"parallel-tempering", spec{"hottest": 4}, ""},
	{"adaptive-metropolis", nil, "discrete mixed"},
	{"adaptive-within-gibbs", nil, "discrete mixed"},
}

func TestEverySamplerOnEverySupport(t *testing.T) {
	for _, sampler := range samplers {
		for _, target := range supports {
			if strings.Contains(sampler.skips, target.kind) {
				continue
			}
			t.Run(fmt.Sprint(sampler.method, sampler.settings, target.kind), func(t *testing.T) {
				square, n := target.name+"^2", 5000
				if target.kind == "mixed" {
					n = 10000 // a walk of fixed scale yields about one effective draw in a hundred here
				}
				run := labtest.Must(t, spec{"model": target.model, "method": sampler.method, "settings": sampler.settings, "estimate": square, "n": n, "chains": 2})
				run.HasMean(target.name, target.mean)
				run.HasMean(square, target.square)
				if ess := run.Summary[target.name].ESSBulk; !(ess > 100) {
					t.Errorf("only %v effective draws", ess)
				}
			})
		}
	}
}

func TestSteppingGivesTheDrawsOfRunning(t *testing.T) {
	for _, sampler := range samplers {
		run := labtest.Must(t, spec{"model": "x ~ Gamma(3, 2)\ny ~ Normal(x, 1)", "method": sampler.method, "settings": sampler.settings, "n": 40, "warmup": 60, "chains": 1})
		frames := run.Frames(1000)
		if len(frames) != 100 {
			t.Fatalf("%s has %d frames", sampler.method, len(frames))
		}
		for i, frame := range frames[60:] {
			if want := []float64{run.Column("x")[i], run.Column("y")[i]}; !slices.Equal(frame.Token, want) || frame.Sentence == "" {
				t.Fatalf("%s, step %d: at %v (%q), but drew %v", sampler.method, i, frame.Token, frame.Sentence, want)
			}
		}
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, expected %g ± %g", what, got, want, tolerance)
	}
}

// The rates are closed forms or quadrature at stationarity. The error allows for an autocorrelation time of 4.
func TestTextbookAcceptanceRates(t *testing.T) {
	for _, c := range []struct {
		model, method string
		settings      spec
		rate          float64
	}{
		{"x ~ Normal(0, 1)", "random-walk", spec{"scale": 10, "increment": "uniform"}, 0.159577},
		{"x ~ Normal(0, 1)", "random-walk", spec{"scale": 4.828427}, 0.25},
		{"x ~ Normal(0, 1)", "random-walk", spec{"scale": 3.510446, "increment": "cauchy"}, 0.25},
		{"x ~ Normal(0, 1)", "random-walk", spec{"scale": 5.087447, "increment": "laplace"}, 0.25},
		{"x ~ Normal(0, 1)", "mala", spec{"stepSize": 1}, 0.9208332},
		{"x ~ Gamma(3, 1)", "multiplicative-walk", spec{"scale": 1}, 0.55674},
		{"x ~ Gamma(3, 1)", "metropolis-hastings", spec{"proposal": "LogNormal(log(x), 1)"}, 0.55674},
		{"x ~ Beta(2.7, 6.3)", "independence", spec{"proposal": "Uniform(0, 1)"}, 0.455265},
		{"exp(-(x^2 - 1.8*x*y + y^2) / 0.38)", "hit-and-run", spec{"scale": 1}, 0.504857},
	} {
		run := labtest.Must(t, spec{"model": c.model, "method": c.method, "settings": c.settings})
		near(t, fmt.Sprint(c.method, c.settings), run.Stat("acceptRate"), c.rate, labtest.ErrorsAllowed*math.Sqrt(4*c.rate*(1-c.rate)/40000))
	}
}

func TestWrongOnPurposeHasItsKnownBias(t *testing.T) {
	run := labtest.Must(t, spec{"model": "x ~ Gamma(3, 1)", "method": "multiplicative-walk", "settings": spec{"scale": 1, "hastings": false}})
	if run.HasMean("x", 2); !run.Warned("no-hastings") || !run.Warned("off-exact") {
		t.Errorf("warnings: %v", run.Warnings)
	}
	run = labtest.Must(t, spec{"model": "x ~ Normal(0, 1)", "method": "mala", "settings": spec{"stepSize": 1, "corrected": false}, "estimate": "x^2"})
	run.HasMean("x^2", 4.0/3)
}

func TestLeapfrogFollowsAWorkedExample(t *testing.T) {
	run := labtest.Must(t, spec{
		"model": "x ~ Normal(0, 1)", "method": "hmc", "settings": spec{"stepSize": 0.3, "steps": 20, "momentum": "0"},
		"init": spec{"x": 1}, "warmup": 0, "n": 1, "chains": 1,
	})
	near(t, "the end of the path", run.Column("x")[0], 0.9662731, 1e-7)
}

func TestGradientSamplersLearnABadlyScaledRidge(t *testing.T) {
	for _, method := range []string{"nuts", "hmc", "random-walk"} {
		run := labtest.Must(t, spec{"model": "a ~ Normal(5e4, 1e4)\nb ~ Normal(a * 1e-9, 1e-8)\ns ~ Gamma(3, 1e6)", "method": method, "n": 2000})
		run.HasMean("b", 5e-5)
		run.HasMean("s", 3e-6)
		if ess := run.Summary["a"].ESSBulk; !(ess > 300) {
			t.Errorf("%s: only %v effective draws", method, ess)
		}
	}
}

func TestAFunnelDiverges(t *testing.T) {
	run := labtest.Must(t, spec{"model": "v ~ Normal(0, 3)\nx[1:4] ~ Normal(0, exp(v / 2))", "method": "nuts", "n": 1000})
	if run.Stat("divergences") == 0 || !run.Warned("divergences") {
		t.Errorf("stats %v, warnings %v", run.Stats, run.Warnings)
	}
}

func TestTemperingWeighsSeparatedModes(t *testing.T) {
	run := labtest.Must(t, spec{"model": "0.3 * dnorm(x, -20) + 0.7 * dnorm(x, 20)", "method": "parallel-tempering", "init": spec{"x": -20}, "estimate": "x > 0"})
	if run.HasMean("x > 0", 0.7); !(run.Summary["x > 0"].MCSE < 0.02) {
		t.Errorf("the error is %v", run.Summary["x > 0"].MCSE)
	}
}

func TestFlipsMatchEnumeration(t *testing.T) {
	for _, rule := range []string{"metropolis", "barker", "informed"} {
		run := labtest.Must(t, spec{"model": "g[1:3] in 0:1\n2^g[1] * 3^(g[2] * g[3])", "method": "flip", "settings": spec{"rule": rule}})
		run.HasMean("g[1]", 2.0/3)
		run.HasMean("g[2]", 4.0/6)
	}
}

func TestIterateRunsAnAutoregression(t *testing.T) {
	settings := spec{"start": "x <- rnorm(1)", "step": "x <- r * x + rnorm(1)"}
	run := labtest.Must(t, spec{"model": "r <- 0.9", "method": "iterate", "settings": settings, "estimate": "x^2"})
	run.HasMean("x^2", 1/(1-0.81))
	near(t, "the first autocorrelation", diag.Autocorrelation(run.Column("x"), 1)[1], 0.9, labtest.ErrorsAllowed*math.Sqrt((1-0.81)/40000))
}

// Simulation-based calibration: over data drawn from the prior, the rank of the true value among the posterior draws
// is uniform. A missing Jacobian or Hastings term tilts it.
func TestCalibration(t *testing.T) {
	const repeats, ranks = 150, 9
	prior := labtest.Must(t, spec{"model": "s ~ Gamma(2, 2)\ny ~ Normal(0, s)", "method": "simulate", "n": repeats})
	for _, method := range []string{"random-walk", "multiplicative-walk", "slice", "mala", "nuts"} {
		sum := 0.0
		for i, truth := range prior.Column("s") {
			run := labtest.Sample(t, spec{
				"model": "s ~ Gamma(2, 2)\ny ~ Normal(0, s)", "data": spec{"y": prior.Column("y")[i]},
				"method": method, "n": ranks, "thin": 10, "warmup": 100, "chains": 1, "seed": i,
			})
			for _, draw := range run.Draws[0][0] {
				if draw < truth {
					sum++
				}
			}
		}
		near(t, method+"'s mean rank", sum/repeats, ranks/2.0, labtest.ErrorsAllowed*math.Sqrt(ranks*(ranks+2)/12.0/repeats))
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		spec         spec
		field, words string
	}{
		{spec{"model": "k ~ Poisson(3)", "method": "nuts"}, "method", "whole numbers"},
		{spec{"model": "x ~ Gamma(3, 1)", "method": "slice", "init": spec{"x": -1}}, "init", "zero"},
		{spec{"model": "mu ~ Normal(0, 1)", "method": "slice", "init": spec{"mux": 1}}, "init", "mux"},
		{spec{"model": "x ~ Normal(0, 1)", "method": "independence", "settings": spec{"proposal": "Poisson(2)"}}, "settings.proposal", "continuous"},
		{spec{"model": "x ~ Normal(0, 1)", "method": "random-walk", "settings": spec{"covariance": "-1"}}, "settings.covariance", "positive"},
		{spec{"model": "", "method": "iterate", "settings": spec{"start": "x <- 1", "step": "x <- y"}}, "settings.step", "y"},
	} {
		if err := labtest.Refused(t, c.spec); err.Field != c.field || !strings.Contains(err.Message, c.words) {
			t.Errorf("%v: %s in %s", c.spec, err.Message, err.Field)
		}
	}
}
