package optimize_test

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/lab/labtest"
	"montelab/internal/engine/optimize"
)

type spec = labtest.Spec

func within(t *testing.T, run *labtest.Run, key string, want, tolerance float64) {
	t.Helper()
	if got := run.Stat(key); !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, expected %.10g within %g", key, got, want, tolerance)
	}
}

func warns(t *testing.T, code string, given spec) {
	t.Helper()
	if run := labtest.Must(t, given); !run.Warned(code) {
		t.Errorf("%v: no warning %s in %v", given, code, run.Warnings)
	}
}

// The tolerances of the methods that draw are many times their usual error.
var general = map[string]float64{
	"newton-raphson": 1e-7, "gradient-ascent": 1e-5, "nelder-mead": 1e-6, "stochastic-gradient": 1e-2,
	"anneal": 1e-2, "prior-feedback": 2e-2, "guided-search": 0.25, "uniform-search": 1,
}

func TestEverySearchFindsAnOptimumWithNoSettings(t *testing.T) {
	for id, tolerance := range general {
		t.Run(id, func(t *testing.T) {
			for goal, model := range map[string]string{
				"max": "-5 - (x - 1)^2 - 2 * (y + 2)^2 - (x - 1) * (y + 2)",
				"min": "(x - 1)^2 + 2 * (y + 2)^2 + (x - 1) * (y + 2) - 5",
			} {
				run := labtest.Must(t, spec{"model": model, "method": id, "settings": spec{"goal": goal}})
				within(t, run, "best.x", 1, tolerance)
				within(t, run, "best.y", -2, tolerance)
				if run.Verdict.Level == "bad" {
					t.Errorf("%s: %s", goal, run.Verdict.Message)
				}
			}
		})
	}
}

func TestPosteriorModeHasNoJacobian(t *testing.T) {
	for _, id := range []string{"brent-search", "nelder-mead", "gradient-ascent"} {
		run := labtest.Must(t, spec{"model": "rate ~ Gamma(3, 2)\ny ~ Poisson(rate)", "data": spec{"y": []float64{4, 6}}, "method": id})
		within(t, run, "best.rate", 3, 1e-5) // Gamma(13, 4)
		within(t, run, "standardErrors.rate", 3/math.Sqrt(12), 1e-5)
	}
}

// From R: lm(y ~ x), with the standard errors rescaled to the maximum-likelihood sigma.
func TestRegressionOnAwkwardScales(t *testing.T) {
	xs, ys := []float64{2001, 2002, 2003, 2004, 2005}, []float64{1, 3, 2, 5, 4}
	for id, settings := range map[string]spec{"newton-raphson": {"safeguard": true}, "nelder-mead": nil} {
		run := labtest.Must(t, spec{
			"model": "a ~ Flat()\nb ~ Flat()\nsigma in (0, Inf)\ny ~ Normal(a + b * x, sigma)",
			"data":  spec{"x": xs, "y": ys}, "method": id, "settings": settings,
		})
		within(t, run, "best.b", 0.8, 1e-5)
		within(t, run, "best.sigma", math.Sqrt(0.72), 1e-5)
		within(t, run, "standardErrors.b", math.Sqrt(0.072), 1e-4)
	}
}

func TestOptimumFarAwayOrAtAWall(t *testing.T) {
	for _, id := range []string{"brent-search", "nelder-mead", "gradient-ascent", "anneal"} {
		within(t, labtest.Must(t, spec{"model": "exp(-(x - 1000)^2 / 8)", "method": id}), "best.x", 1000, 0.01)
	}
	for id, settings := range map[string]spec{"newton-raphson": {"safeguard": true}, "gradient-ascent": nil, "anneal": nil} {
		run := labtest.Must(t, spec{"model": "x in (0, 1)\ny in (0, 1)\n-(x - 2)^2 - (y - x / 2)^2", "method": id, "settings": settings})
		within(t, run, "best.x", 1, 0.01)
		within(t, run, "best.y", 0.5, 0.01)
	}
}

func TestRootRules(t *testing.T) {
	for rule, mostSteps := range map[string]float64{"bisection": 35, "false-position": 30, "brent": 8} {
		run := labtest.Must(t, spec{"model": "x^3 - 2*x - 5", "method": "root-bracketing", "settings": spec{"interval": "c(2, 3)", "rule": rule}})
		within(t, run, "root", 2.0945514815423265, 4e-10)
		if run.Stat("steps") > mostSteps || len(run.Warnings) > 0 {
			t.Errorf("%s took %g steps, with warnings %v", rule, run.Stat("steps"), run.Warnings)
		}
	}
	within(t, labtest.Must(t, spec{"model": "x in (0, 5)\nlog(x) - 1", "method": "root-bracketing"}), "root", math.E, 1e-9)
	within(t, labtest.Must(t, spec{"model": "x - 2", "method": "root-bracketing", "settings": spec{"interval": "c(2, 3)"}}), "root", 2, 0)
	within(t, labtest.Must(t, spec{"model": "cos(x) - x", "method": "root-bracketing"}), "root", 0.7390851332151607, 1e-9)
	// (4k - 1) pi / 120 lies in (2.5, 3.5) for k = 25, ..., 33.
	run := labtest.Must(t, spec{"model": "(x - 3) * (1 + sin(60 * x))", "method": "root-bracketing", "settings": spec{"interval": "c(2.5, 3.5)"}})
	within(t, run, "touches", 9, 0)
}

// From R: the points at which optimize(function(x) x * exp(-x), c(0, 5), maximum = TRUE, tol = 1e-7) evaluates.
func TestBrentVisitsThePointsThatRDoes(t *testing.T) {
	got := labtest.Must(t, spec{"model": "x in (0, 5)\nx * exp(-x)", "method": "brent-search"}).Column("x")
	for k, want := range []float64{1.909830056, 3.090169944, 1.180339887, 0.729490169, 1.061375222, 1.018174424, 0.994398014, 0.999772637} {
		if math.Abs(got[k]-want) > 1e-7 {
			t.Errorf("point %d is %.9g, expected %.9g", k+1, got[k], want)
		}
	}
}

func TestAnnealingFindsTheHighestPeakFromAnySeed(t *testing.T) {
	run := labtest.Must(t, spec{"model": "x in (0, 1)\n(cos(50*x) + sin(20*x))^2", "method": "anneal", "replicates": 100})
	if worst := slices.Min(run.Replicates["objective"]); worst < 3.8325 {
		t.Errorf("a run reached only %g", worst)
	}
}

func TestAnnealingAtOneTemperatureSamplesBoltzmann(t *testing.T) {
	// Under exp(-x^2 / T) the mean of x^2 is T / 2, with sd T / sqrt(2); about 10,000 of the later 50,000 steps are independent.
	run := labtest.Must(t, spec{"model": "x^2", "method": "anneal", "n": 100000, "settings": spec{"goal": "min", "temperature": 3, "scale": "2 * sqrt(T)"}})
	within(t, run, "laterMean", 1.5, labtest.ErrorsAllowed*3/math.Sqrt(2*10000))
	if best := run.Stat("bestObjective"); best != slices.Min(run.Column("objective")) || best == run.Stat("lastObjective") {
		t.Errorf("the best value, %g, is not the least of the path", best)
	}
}

func TestAnnealingOnWholeNumbers(t *testing.T) {
	model := "s[1:8] in c(-1, 1)\nk in 0:50\nsum(s * c(1, -2, 3, -4, 5, -6, 7, -8)) - (k - 17)^2"
	within(t, labtest.Must(t, spec{"model": model, "method": "anneal"}), "bestObjective", 36, 0)
}

const linkage = "theta in (0, 1)\n125 * log(2 + theta) + 38 * log(1 - theta) + 34 * log(theta)"

var (
	linkageMLE = (15 + math.Sqrt(53809)) / 394
	maximisers = map[string]string{"mStep": "theta <- (z + 34) / (z + 72)", "complete": "(z + 34) * log(theta) + 38 * log(1 - theta)"}
)

func TestEMWithATypedOrANumericalMStep(t *testing.T) {
	for id, text := range maximisers {
		run := labtest.Must(t, spec{"model": linkage, "method": "em", "init": spec{"theta": 0.5}, "settings": spec{"eStep": "z <- 125 * theta / (2 + theta)", id: text}})
		within(t, run, "last.theta", linkageMLE, 1e-8)
		if first := run.Column("theta")[0]; math.Abs(first-59.0/97) > 1e-9 || len(run.Warnings) > 0 {
			t.Errorf("%s: the first step gives %g, with warnings %v", id, first, run.Warnings)
		}
	}
}

func TestMCEMErrorIsTheSpreadOfAStep(t *testing.T) {
	const sd, repeats = 0.0018062, 200 // by summing over the binomial
	for id, text := range maximisers {
		given := spec{"model": linkage, "method": "mcem", "init": spec{"theta": 0.5}, "n": 1, "settings": spec{"eStep": "z <- rbinom(1, 125, theta / (2 + theta))", id: text}}
		squares := 0.0
		for seed := range repeats {
			given["seed"] = seed
			stats := labtest.Sample(t, given).Stats.(map[string]any)
			reported := stats["stepError"].(map[string]any)["theta"].(float64)
			squares += reported * reported / repeats
		}
		if math.Abs(squares/(sd*sd)-1) > labtest.ErrorsAllowed*math.Sqrt(2.0/19/repeats) {
			t.Errorf("%s: the error is %g on average, expected %g", id, math.Sqrt(squares), sd)
		}
	}
}

// With z ~ N(theta, 1) and 1.5 ~ N(z, 1), the likelihood of theta is N(1.5; theta, variance 2).
const hierarchy = "theta in (-4, 6)\nz ~ Normal(theta, 1)\ny <- 1.5\ny ~ Normal(z, 1)"

func TestMonteCarloObjective(t *testing.T) {
	run := labtest.Must(t, spec{"model": hierarchy, "method": "mc-objective", "settings": spec{"draws": 10000}})
	within(t, run, "best.theta", 1.5, labtest.ErrorsAllowed*0.015)
	within(t, run, "bestObjective", -math.Log(4*math.Pi)/2, labtest.ErrorsAllowed*0.01)
}

func TestPriorFeedbackPowersOnlyTheLikelihood(t *testing.T) {
	run := labtest.Must(t, spec{"model": "mu ~ Normal(0, 1)\ny <- 4\ny ~ Normal(mu, 1)", "method": "prior-feedback", "n": 40000, "settings": spec{"powers": "c(1, 15)"}})
	within(t, run, "means.mu.1", 2, labtest.ErrorsAllowed*math.Sqrt(0.5/3000))
	within(t, run, "means.mu.2", 3.75, labtest.ErrorsAllowed*0.25/math.Sqrt(3000))
}

func TestWarnings(t *testing.T) {
	for _, id := range []string{"gradient-ascent", "nelder-mead", "anneal"} {
		warns(t, "diverged", spec{"model": "x^2", "method": id})
	}
	warns(t, "not-an-optimum", spec{"model": "x^2", "method": "newton-raphson"})
	warns(t, "not-an-optimum", spec{"model": "x^2 - y^2", "method": "newton-raphson"})
	warns(t, "no-direction", spec{"model": "x in (0, 1)\n2 * x", "method": "newton-raphson"})
	warns(t, "at-edge", spec{"model": "x^2", "method": "brent-search"})
	warns(t, "guessed-box", spec{"model": "-x^2", "method": "uniform-search"})
	warns(t, "no-value", spec{"model": "x in (0, 1)\nlog(x - 2)", "method": "uniform-search"})
	warns(t, "not-converged", spec{"model": "-x^2", "method": "gradient-ascent", "settings": spec{"stepSize": 1}})
	warns(t, "local-optimum", spec{"model": "x in (0, 10)\nx * sin(x)", "method": "gradient-ascent", "init": spec{"x": 1}})
	warns(t, "not-a-root", spec{"model": "tan(x)", "method": "root-bracketing", "settings": spec{"interval": "c(1, 2)"}})
	warns(t, "underflow", spec{"model": "x in (0, 1)\nx^5000 * (1 - x)^7000", "method": "brent-search"})
	warns(t, "likelihood-fell", spec{"model": linkage, "method": "em", "init": spec{"theta": 0.6}, "settings": spec{"eStep": "z <- 5 * theta", "mStep": maximisers["mStep"]}})
}

func TestRefusalsNameTheirField(t *testing.T) {
	for _, c := range []struct {
		field, model, method string
		settings             spec
	}{
		{"settings.interval", "x^2 + 1", "root-bracketing", nil},
		{"settings.interval", "x", "brent-search", spec{"interval": "c(3, 2)"}},
		{"settings.temperature", "-x^2", "anneal", spec{"temperature": "1 / log(t)"}},
		{"settings.scale", "-x^2", "anneal", spec{"scale": "c(1, 2)"}},
		{"settings.goal", "x * y", "newton-raphson", spec{"goal": "root"}},
		{"settings.powers", "-x^2", "prior-feedback", spec{"powers": 0}},
		{"settings.eStep", linkage, "em", nil},
		{"settings.eStep", linkage, "em", spec{"eStep": "theta <- 1"}},
		{"settings.eStep", linkage, "em", spec{"eStep": "z <- runif(1)", "mStep": "theta <- z"}},
		{"settings.mStep", linkage, "em", spec{"eStep": "z <- 1", "mStep": "thetta <- z"}},
		{"settings.mStep", linkage, "em", spec{"eStep": "z <- 1", "mStep": "theta <- c(z, z)"}},
		{"settings.draws", linkage, "mcem", spec{"eStep": "z <- runif(1)", "mStep": "theta <- z", "draws": 1e9}},
		{"settings.latent", hierarchy, "mc-objective", spec{"latent": "w"}},
		{"settings.proposal", hierarchy, "mc-objective", spec{"proposal": "Poisson(1)"}},
		{"model", "x in (0, 1)\nlog(x - 2)", "anneal", nil},
		{"method", "k in 0:5\nk", "nelder-mead", nil},
	} {
		if err := labtest.Refused(t, spec{"model": c.model, "method": c.method, "settings": c.settings}); err.Field != c.field {
			t.Errorf("%v is blamed on %q: %s", c, err.Field, err.Message)
		}
	}
}

// Every method, in one to three dimensions: its animation is its run, and each figure can be built and described.
func TestFramesAndFigures(t *testing.T) {
	for _, m := range optimize.Methods {
		for _, model := range []string{"x in (-3, 3)\n1 - x^2 + x / 3", "x in (-3, 3)\nexp(-x^2 - y^2)", "x in (-3, 3)\nexp(-x^2 - y^2 - z^2)"} {
			given := spec{"model": model, "method": m.ID, "n": 12, "chains": 2, "replicates": 3}
			if strings.HasSuffix(m.ID, "em") {
				given["settings"] = spec{"eStep": "w <- x / 2", "complete": "-(x - w)^2", "mStep": "x <- w"}
			}
			run, err := labtest.Try(t, given)
			if err != nil {
				if !strings.Contains(err.Error(), "cannot run on this model") {
					t.Errorf("%s on %q: %v", m.ID, model, err)
				}
				continue
			}
			frames, xs := run.Frames(12), run.Draws[0][0]
			if run.Study.Stage(nil) == nil || len(frames) != len(xs) {
				t.Fatalf("%s: %d frames for %d steps", m.ID, len(frames), len(xs))
			}
			for k, frame := range frames {
				if !slices.ContainsFunc(frame.Adds, func(add figure.Add) bool { return add.X == xs[k] }) || frame.Sentence == "" || strings.Contains(frame.Sentence, "NaN") {
					t.Errorf("%s on %q: frame %d, %q, misses %g", m.ID, model, k+1, frame.Sentence, xs[k])
				}
			}
			for _, offer := range run.Figures {
				if built := run.Study.Figure(0, offer.ID, nil); built.Description == "" || len(built.Panels[0].Marks) == 0 {
					t.Errorf("%s: figure %s is empty", m.ID, offer.ID)
				}
			}
		}
	}
}

// Newton's method for x^3 - x converges to 0 from within 1/sqrt(5) of it.
func TestBasinsOfNewton(t *testing.T) {
	run := labtest.Must(t, spec{"model": "x in (-50, 50)\n(x / 40)^3 - x / 40", "method": "newton-raphson", "settings": spec{"goal": "root"}})
	for _, mark := range run.Study.Figure(0, "basins", nil).Panels[0].Marks {
		if mark.Kind == figure.KindRects && slices.Contains(mark.X, 0) {
			if edge := slices.Max(mark.X2) / 40; math.Abs(edge-1/math.Sqrt(5)) > 0.01 {
				t.Errorf("the basin of 0 reaches %g", edge)
			}
			return
		}
	}
	t.Error("no basin holds 0")
}

// A search may converge during warm-up, or between two kept rows.
func TestOddSizesOfRun(t *testing.T) {
	for _, m := range optimize.Methods {
		for _, sizes := range []spec{{"n": 1}, {"n": 3, "warmup": 300}, {"n": 3, "thin": 50}} {
			given := spec{"model": "x in (-3, 3)\n1 - x^2 + x / 3", "method": m.ID, "replicates": 2, "estimate": []string{"2 * x"}}
			if maps.Copy(given, sizes); strings.HasSuffix(m.ID, "em") {
				given["settings"] = spec{"eStep": "w <- x / 2", "complete": "-(x - w)^2"}
			} else if m.ID == "mc-objective" {
				given["model"], given["estimate"] = hierarchy, nil
			}
			run := labtest.Must(t, given)
			run.Stat("bestObjective")
			for _, offer := range run.Figures {
				if run.Study.Figure(0, offer.ID, nil).Description == "" {
					t.Errorf("%s with %v: figure %s is not described", m.ID, sizes, offer.ID)
				}
			}
		}
	}
}
