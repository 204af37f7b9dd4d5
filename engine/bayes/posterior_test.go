package bayes_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/lab/labtest"
	"montelab/internal/engine/method"
)

// analysed runs a method, and builds every figure and the first frames.
func analysed(t *testing.T, id, text string, settings spec) *labtest.Run {
	t.Helper()
	run := labtest.Must(t, spec{"model": text, "method": id, "settings": settings, "n": 4000})
	for _, offer := range run.Figures {
		if built := run.Study.Figure(0, offer.ID, nil); built.Description == "" || strings.Contains(built.Description, "NaN") {
			t.Errorf("%s: figure %s says %q", text, offer.ID, built.Description)
		}
	}
	run.Study.Stage(nil)
	run.Frames(3)
	return run
}

const normalData = "y <- c(4.2, 5.1, 5.8, 4.6, 6.3); mu ~ Flat(); v in (0, Inf); target += -log(v); y ~ Normal(mu, var = v)"

func TestSummariesMatchClosedForms(t *testing.T) {
	for text, want := range map[string]map[string]float64{
		"y <- 0; p ~ Beta(1, 1); y ~ Binomial(9, p)": {
			"mode.p": 0, "highestDensity.p.1": 0, "highestDensity.p.2": 1 - math.Pow(0.05, 0.1), "mle.p": 0,
			"likelihoodInterval.1": 0, "likelihoodInterval.2": 1 - math.Exp(-3.841459/18), "logEvidence": -math.Log(10),
		},
		"x ~ Beta(0.5, 0.5)": {"highestDensity.x.1": 0, "highestDensity.x.2": math.Pow(math.Sin(0.475*math.Pi/2), 2), "highestDensity.x.4": 1},
		"y <- c(1, 3, 2); top ~ Pareto(2, 1); y ~ Uniform(0, top)": {
			"mode.top": 3, "mle.top": 3, "highestDensity.top.1": 3, "highestDensity.top.2": 3 * math.Pow(20, 0.2), "mean.top": 3.75,
		},
		// Given 3 seen, the unseen are Poisson(2.5), whose likeliest 95% are 0 to 5.
		"y <- 3; n ~ Poisson(5); y ~ Binomial(n, 0.5)":                           {"mean.n": 5.5, "mode.n": 5, "highestDensity.n.1": 3, "highestDensity.n.2": 8},
		"y <- 1e6 + c(-1, 1) / 100; mu ~ Normal(0, 1e7); y ~ Normal(mu, 0.01)":   {"sd.mu": 0.01 / math.Sqrt2, "highestDensity.mu.2": 1e6 + 0.01*1.959964/math.Sqrt2},
		"y <- rep(0:1, 500); p ~ Beta(2, 2); y ~ Bernoulli(p)":                   {"mode.p": 0.5, "sd.p": 0.5 / math.Sqrt(1005)},
		"y <- 1; k ~ Bernoulli(0.5); mu ~ Normal(k, 1); y ~ Normal(mu, 1)":       {"mean.k": 1 / (1 + math.Exp(-0.25))},
		"y <- c(4, 1, 2); p[1:3] ~ Dirichlet(c(1, 1, 1)); y ~ Multinomial(7, p)": {"mean.p[1]": 0.5, "jointMode.p[2]": 1.0 / 7},
		"y <- c(0, 0); r ~ Gamma(0.001, 0.001); y ~ Poisson(r)":                  {"mle.r": 0, "likelihoodInterval.2": 3.841459 / 4},
		normalData: {"mean.v": 1.47, "mode.v": 0.49, "jointMode.v": 0.42, "mle.v": 0.588, "highestDensity.mu.2": 6.264505},
	} {
		run := analysed(t, "posterior", text, nil)
		for key, value := range want {
			near(t, text+": "+key, run.Stat(key), value, 2e-5)
		}
	}
}

func TestWhatDoesNotExistIsNotReported(t *testing.T) {
	for text, absent := range map[string]string{
		"x ~ Uniform(0, 1)":                                  "highestDensity.x.1",
		"x ~ Uniform(0, 2)":                                  "mode.x",
		"y <- 1; x ~ Flat(); y ~ Cauchy(x, 1)":               "mean.x",
		"y <- 1; b ~ Normal(0, 1); y ~ Bernoulli(logit = b)": "mle.b",
		"y <- 1; x ~ Flat(); y ~ Normal(x, 1)":               "logEvidence",
	} {
		stats := analysed(t, "posterior", text, nil).Stats.(map[string]any)
		if value, found := (&method.Report{Stats: stats}).NumericStats()[absent]; found {
			t.Errorf("%s has %s = %g", text, absent, value)
		}
	}
	for _, text := range []string{"y <- 1; b ~ Flat(); y ~ Bernoulli(logit = b)", "y <- 1; a ~ Flat(); b ~ Flat(); y ~ Normal(a + b, 1)", "x in (0, Inf); 1 / x",
		"y <- 0; p in (0, 1); target += -log(p * (1 - p)); y ~ Binomial(12, p)",
		"y <- 12; p in (0, 1); target += -log(p * (1 - p)); y ~ Binomial(12, p)",
	} {
		if run := analysed(t, "posterior", text, nil); !run.Warned("improper") {
			t.Errorf("%s has the warnings %v", text, run.Warnings)
		}
	}
}

func TestEachUpdateIsNamed(t *testing.T) {
	for text, names := range map[string][]string{
		"y <- c(3, 1); r ~ Gamma(2, 1); y ~ Poisson(r)":            {"y = 3. The posterior is Gamma(5, 2)", "y = 1. The posterior is Gamma(6, 3)"},
		"y <- c(1, 0); p ~ Beta(1, 1); y ~ Bernoulli(p)":           {"Beta(2, 1)", "Beta(2, 2)"},
		"y <- c(2, -2); m ~ Normal(0, 1); y ~ Normal(m, 1)":        {"Normal(1, 0.70711)", "Normal(0, 0.57735)"},
		"y <- c(2, 4); v ~ InvGamma(2, 1); y ~ Normal(0, var = v)": {"InvGamma(2.5, 3)", "InvGamma(3, 11)"},
		"y <- c(2, 4); m ~ Cauchy(0, 1); y ~ Normal(m, 1)":         {"The posterior has", "The posterior has"},
	} {
		frames := analysed(t, "posterior", text, nil).Frames(5)
		if len(frames) != len(names) {
			t.Fatalf("%s has %d frames", text, len(frames))
		}
		for i, frame := range frames {
			if !strings.Contains(frame.Sentence, names[i]) {
				t.Errorf("%s: %q lacks %q", text, frame.Sentence, names[i])
			}
		}
	}
}

func TestJeffreysPrior(t *testing.T) {
	for text, mean := range map[string]float64{
		"y <- c(3, 1); x in (0, Inf); y ~ Poisson(x)":               4.5 / 2,
		"y <- c(3, 1); x ~ Gamma(9, 9); y ~ Exponential(x)":         2.0 / 4,
		"y <- c(3, 1); x ~ Flat(); y ~ Normal(x, 2)":                2,
		"y <- c(3, 1); x in (0, 1); y ~ Geometric(x)":               2 / 6.5,
		"y <- 5; x ~ Flat(); y ~ Binomial(20, logit = x)":           -1.09714209, // digamma(5.5) - digamma(15.5)
		"y <- c(3, 1, 2, 2); x in (0, Inf); y ~ Normal(0, var = x)": 9,
	} {
		near(t, text, analysed(t, "posterior", text, spec{"prior": "jeffreys"}).Stat("mean.x"), mean, 1e-5)
	}
}

func TestPredictiveOfTwoUnknowns(t *testing.T) {
	run := analysed(t, "predictive", normalData, spec{"threshold": 7})
	law := dist.StudentT.Must(4, 5.2, math.Sqrt(2.94/4*1.2))
	near(t, "the bound", run.Stat("upperBound.predictive"), law.Quantile(0.95, dist.Lower), 1e-3)
	near(t, "the tail", run.Stat("exceedance.predictive"), law.CDF(7, dist.Upper), 1e-4)
	near(t, "the plug-in tail", run.Stat("exceedance.plugIn"), dist.Normal.Must(5.2, math.Sqrt(0.588)).CDF(7, dist.Upper), 1e-6)
	if fit := diag.KS(run.Column("yNew"), func(x float64) float64 { return law.CDF(x, dist.Lower) }); fit.P < 1e-4 {
		t.Errorf("the draws do not follow the t distribution: %+v", fit)
	}
	// The intercept and slope have correlation -0.9999, and a prediction amid the data needs that right.
	ridge := analysed(t, "predictive", "x <- 99:101; y <- c(1, 3, 2); a ~ Flat(); b ~ Flat(); y ~ Normal(a + b * x, 1)", spec{"future": "Normal(a + 100 * b, 1)"})
	near(t, "the bound on a ridge", ridge.Stat("upperBound.predictive"), 2+1.644854*math.Sqrt(4.0/3), 2e-3)
	mixed := analysed(t, "predictive", "y <- 1; mu ~ Normal(0, 1); k ~ Bernoulli(0.5); y ~ Normal(mu + k, 1)", nil)
	mixed.HasMean("yNew", 0.5+0.5/(1+math.Exp(-0.25)))
	near(t, "the exact mean", float64(mixed.Summary["yNew"].Exact), 0.5+0.5/(1+math.Exp(-0.25)), 1e-4)
}

func TestPredictiveMeanMayNotExist(t *testing.T) {
	if run := analysed(t, "predictive", "y <- 2; r in (0, Inf); target += -log(r); y ~ Exponential(r)", nil); !run.Warned("no-mean") {
		t.Errorf("the warnings are %v", run.Warnings)
	}
}

func TestLaplaceGivesStirlingsFormula(t *testing.T) {
	for _, n := range []float64{1, 10, 5000} {
		run := analysed(t, "laplace", fmt.Sprintf("x in (0, Inf); x^%g * exp(-x)", n), nil)
		near(t, "the log integral", run.Stat("logIntegral"), n*math.Log(n)-n+math.Log(2*math.Pi*n)/2, 1e-5)
	}
	near(t, "the ratio for a normal", analysed(t, "laplace", "exp(-x^2 - 1.99 * x * y - y^2)", nil).Stat("ratio"), 1, 1e-5)
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		id, text, says string
		settings       spec
	}{
		{"laplace", "x ~ Exponential(1)", "edge", nil},
		{"laplace", "exp(-abs(x))", "corner", nil},
		{"laplace", "exp(-x^4)", "level", nil},
		{"posterior", "x[1:3] ~ Normal(0, 1)", "at most 2", nil},
		{"posterior", "x ~ Normal(0, 1)", "rising", spec{"transform": "x^2"}},
		{"posterior", "x ~ Normal(0, 1)", "two unknowns", spec{"slice": "c(1, 2)"}},
		{"posterior", "y <- 1; x in (1, Inf); y ~ Uniform(0, x)", "range", spec{"prior": "jeffreys"}},
		{"predictive", "y <- 1; b ~ Flat(); y ~ Bernoulli(logit = b)", "improper", nil},
		{"predictive", "y <- 1; m ~ Flat(); y ~ Normal(m, 1)", "valid", spec{"future": "Poisson(m)"}},
	} {
		if err := labtest.Refused(t, spec{"model": c.text, "method": c.id, "settings": c.settings}); !strings.Contains(err.Message, c.says) {
			t.Errorf("%s on %s: %v", c.id, c.text, err)
		}
	}
}

func TestDroppingCensoredData(t *testing.T) {
	run := analysed(t, "posterior", "y <- c(0.25, 1, 0.25, 1); r ~ Exponential(1); y ~ Censored(Exponential(r), upper = 1)", nil)
	for label, law := range map[string]dist.Law{"posterior": dist.Gamma.Must(3, 3.5), "without": dist.Gamma.Must(3, 1.5)} {
		curve := markOf(t, run, "lifelines", label)
		near(t, label, curve.Y[50], math.Exp(law.LogDensity(curve.X[50])), 1e-4)
	}
}
