package gibbs_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"montelab/internal/engine/lab/labtest"
)

type (
	spec  = labtest.Spec
	means = map[string]float64
)

const pumps = `x <- c(5, 1, 5, 14, 3, 19, 1, 1, 4, 22)
t <- c(94.32, 15.72, 62.88, 125.76, 5.24, 31.44, 1.05, 1.05, 2.1, 10.48)
beta ~ Gamma(0.01, 1)
lambda[1:10] ~ Gamma(1.8, beta)
x ~ Poisson(lambda * t)`

// By quadrature of the marginal of beta, in R.
var pumpMeans = means{"beta": 2.469030, "lambda[1]": 0.0702597, "lambda[10]": 1.843386}

func specOf(model string, settings spec) spec {
	return spec{"model": model, "method": "gibbs", "settings": settings, "n": 4000, "chains": 2, "warmup": 200, "seed": 1}
}

func run(t *testing.T, model string, settings spec, truths means) *labtest.Run {
	t.Helper()
	r := labtest.Must(t, specOf(model, settings))
	for name, truth := range truths {
		if r.HasMean(name, truth); !(float64(r.Summary[name].ESSBulk) > 150) {
			t.Errorf("%s hardly moves: its effective size is %v", name, r.Summary[name].ESSBulk)
		}
	}
	return r
}

func updatesOf(r *labtest.Run) string { return fmt.Sprint(r.Stats.(map[string]any)["updates"]) }

func TestEveryKindOfSupport(t *testing.T) {
	for _, c := range []struct {
		name, model, update string
		truths              means
	}{
		{"hierarchy", pumps, "beta:conjugate draw: Gamma lambda:conjugate draw: Gamma", pumpMeans},
		{"line", "x ~ Gumbel(1e6, 1e4)", "slice step", means{"x": 1e6 + 1e4*0.5772157}},
		{"half line", "x ~ Weibull(0.5, 2)", "log scale", means{"x": 4}},
		{"negative half line", "x in (-Inf, 1)\nexp(-sqrt(1 - x)) * (2 - x)", "log scale", means{"x": 1 - (6+120)/7.0}},
		{"interval", "x ~ Triangular(0, 3, 1)", "slice step", means{"x": 4.0 / 3}},
		{"formula", "exp(-(x^2 - x * y + y^2) + x)", "Normal", means{"x": 2.0 / 3, "y": 1.0 / 3}},
		{"truncated gamma", "x ~ Exponential(1)\nx in (30, Inf)", "truncated Gamma", means{"x": 31}},
		{"rising exponential", "x in (0, 1)\nexp(x)", "truncated Gamma", means{"x": 1 / (math.E - 1)}},
		{"sd with a flat prior", "s in (0, Inf)\ny <- c(1, -1, 2, -2, 0, 0, 0)\ny ~ Normal(0, s)", "for its square", means{"s": math.Sqrt(5) * math.Gamma(2.5) / 2}},
		{"dependent support", "a ~ Uniform(0, 1)\nb ~ Uniform(0, a)", "b:conjugate draw: Uniform", means{"a": 0.5, "b": 0.25}},
		{"ordered", "a ~ Normal(0, 1)\nb ~ Normal(0, 1)\nb in (a, Inf)", "truncated Normal", means{"b": 1 / math.Sqrt(math.Pi)}},
		{"disc", "x in (0, 1)\ny in (0, 1)\nx^2 + y^2 < 1", "slice", means{"x": 4 / (3 * math.Pi)}},
		{"simplex", "p[1:3] ~ Dirichlet(c(1, 2, 3))\nk <- c(4, 0, 2)\nk ~ Multinomial(6, p)", "Dirichlet", means{"p[1]": 5.0 / 12, "p[2]": 2.0 / 12}},
		{"simplex, not conjugate", "p[1:3] ~ Dirichlet(c(0.5, 1.5, 2))\nk <- 1\nk ~ Bernoulli(p[1] + p[2])", "pairs", means{"p[1]": 0.15, "p[3]": 0.4}},
		{"finite", "theta ~ Beta(3, 7)\nx ~ Binomial(15, theta)", "x:exact draw", means{"x": 4.5, "theta": 0.3}},
		{"gaps", "s in c(-1, 2, 7)\n8 - s", "exact draw", means{"s": (-9 + 12 + 7) / 16.0}},
		{"unbounded counts", "n ~ Poisson(20)\nk <- 3\nk ~ Binomial(n, 0.25)", "n:slice", means{"n": 18}},
		{"counts bounded by counts", "n ~ Poisson(4)\nk ~ Binomial(n, 0.5)", "slice", means{"n": 4, "k": 2}},
		{"multinomial", "k[1:3] ~ Multinomial(10, c(0.2, 0.3, 0.5))", "pairs", means{"k[1]": 2, "k[3]": 5}},
		{"missing data", "y <- c(1, NA, 3)\nm ~ Flat()\ny ~ Normal(m, 1)", "y[2]:conjugate", means{"m": 2, "y[2]": 2}},
		{"missing counts", "y <- c(1, NA, 3)\nr ~ Gamma(2, 1)\ny ~ Poisson(r)", "r:conjugate", means{"r": 2, "y[2]": 2}},
		{"matrix that varies", "s ~ Uniform(1, 2)\nx[1:2] ~ MVNormal(c(1, 2), s * matrix(c(1, 0.5, 0.5, 1), 2))", "slice", means{"s": 1.5, "x[2]": 2}},
		{"loop on the state", "x in (1, 3)\nh <- x\nwhile (h > 2) h <- h / 2\nh", "slice", means{"x": (7.0/3 + 19.0/6) / 2.75}},
		{"range on the state", "k in 1:4\nw <- c(1, 2, 3, 4)\nsum(w[1:k])", "exact draw", means{"k": 65.0 / 20}},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := updatesOf(run(t, c.model, nil, c.truths)); !strings.Contains(got, c.update) {
				t.Errorf("the updates are %s, expected %s", got, c.update)
			}
		})
	}
}

// With the data as unknowns too, the chain must give back the prior: Geweke's test of the joint distribution.
func TestMixtureKeepsItsPrior(t *testing.T) {
	const mixture = `p[1:2] ~ Dirichlet(c(2, 4))
m[1:2] ~ Normal(c(-1, 1), 1)
v[1:2] ~ InvGamma(6, c(5, 10))
z[1:3] ~ Categorical(p)
y[1:3] ~ Normal(m[z], var = v[z])`
	r := run(t, mixture, nil, means{"p[1]": 1.0 / 3, "m[1]": -1, "v[1]": 1, "v[2]": 2, "z[2]": 5.0 / 3, "y[3]": 1.0 / 3})
	if got := updatesOf(r); strings.Contains(got, "slice") {
		t.Errorf("the updates are %s", got)
	}
}

func TestTransitionMatrixKeepsItsPrior(t *testing.T) {
	const hidden = "P[1:2, 1:2] ~ Dirichlet(c(1, 3))\nz[1] ~ Categorical(c(1, 1))\nfor (i in 2:5) z[i] ~ Categorical(P[z[i - 1], ])"
	if got := updatesOf(run(t, hidden, nil, means{"P[1,1]": 0.25, "P[2,2]": 0.75, "z[2]": 1.75})); strings.Contains(got, "slice") {
		t.Errorf("the updates are %s", got)
	}
}

func TestWideHierarchyStartsOutsideItsFunnel(t *testing.T) {
	// In units of k, the groups have variance 1 / 2 and the noise about 1.
	const data = "g <- rep(1:200, 3)\ny <- k * (sin(g) + 1.4 * cos((1:600)^2))\nm ~ Flat()\n"
	for _, model := range []string{
		"k <- 1\n" + data + "h ~ Exponential(1)\nu[1:200] ~ Normal(m, h)\ny ~ Normal(u[g], 1)",
		"k <- 1e4\n" + data + "u[1:200] ~ Normal(m, precision = h)\nh ~ Gamma(0.001, 0.001)\ny ~ Normal(u[g], k)",
	} {
		s := specOf(model, nil)
		s["n"], s["chains"], s["warmup"], s["estimate"] = 20, 4, 50, []string{"sd(u) / k"}
		for _, spread := range labtest.Must(t, s).Column("sd(u) / k") {
			if math.Abs(spread-math.Sqrt(0.5)) > 0.3 {
				t.Fatalf("%s\nthe effects have spread %g", model, spread)
			}
		}
	}
}

func TestModelErrorsAreNotHidden(t *testing.T) {
	err := labtest.Refused(t, specOf("k in 1:4\nm <- c(1, 2, 3)\ny <- 2\ny ~ Normal(m[k], 1)", nil))
	if err.Line != 4 {
		t.Errorf("got %v", err)
	}
}

const bivariate = "r <- 0.8\nexp(-(x^2 - 2 * r * x * y + y^2) / (2 * (1 - r^2)))"

func lagOne(draws []float64) float64 {
	var cross, squares float64
	for k, x := range draws[1:] {
		cross, squares = cross+x*draws[k], squares+x*x
	}
	return cross / squares
}

func TestScans(t *testing.T) {
	// The standard error of each correlation is under 0.01.
	for scan, want := range map[string]float64{"fixed": 0.64, "shuffled": 0.64, "random": 0.82} {
		if got := lagOne(run(t, bivariate, spec{"scan": scan}, means{"x": 0}).Column("x")); math.Abs(got-want) > 0.04 {
			t.Errorf("a %s scan has lag-1 correlation %g, expected %g", scan, got, want)
		}
	}
}

func TestRaoBlackwell(t *testing.T) {
	r := run(t, bivariate, spec{"raoBlackwell": "x"}, means{"E(x | rest)": 0})
	ys := r.Column("y")
	for k, mean := range r.Column("E(x | rest)") {
		if math.Abs(mean-0.8*ys[k]) > 1e-12 {
			t.Fatalf("the conditional mean at y = %g is %g", ys[k], mean)
		}
	}
	run(t, "theta ~ Beta(3, 7)\nx ~ Binomial(15, theta)", spec{"raoBlackwell": "c(x, theta)"}, means{"E(x | rest)": 4.5, "E(theta | rest)": 0.3})
	run(t, "r ~ Gamma(4, 2)\nk ~ Poisson(r)", spec{"raoBlackwell": "k", "conditionals": "k ~ Poisson(r)"}, means{"E(k | rest)": 2})
	if err := labtest.Refused(t, specOf("x ~ Cauchy(0, 1)", spec{"raoBlackwell": "x"})); err.Field != "settings.raoBlackwell" {
		t.Errorf("got %v", err)
	}
}

func TestEvidence(t *testing.T) {
	for model, want := range map[string]float64{
		bivariate: math.Log(2 * math.Pi * 0.6),
		"p ~ Beta(1, 1)\nk <- 3\nk ~ Binomial(9, p)": math.Log(0.1),
		// y is Normal with variance 4
		"a ~ Normal(0, 1)\nb ~ Normal(a, 1)\nd ~ Normal(0, 1)\ny <- 1\ny ~ Normal(b + d, 1)": -0.125 - 0.5*math.Log(8*math.Pi),
		"p[1:2] ~ Dirichlet(c(1, 3))\nz ~ Categorical(p)\nk <- 0\nk ~ Poisson(c(1, 2)[z])":   math.Log(0.25/math.E + 0.75/math.E/math.E),
	} {
		r := run(t, model, spec{"evidence": true}, nil)
		if got, se := r.Stat("logEvidence"), r.Stat("logEvidenceError"); !(math.Abs(got-want) <= labtest.ErrorsAllowed*se+1e-9) || se > 0.05 {
			t.Errorf("%s\ngave %g ± %g, expected %g", model, got, se, want)
		}
	}
	if err := labtest.Refused(t, specOf("x ~ Cauchy(0, 1)", spec{"evidence": true})); err.Field != "settings.evidence" {
		t.Errorf("got %v", err)
	}
}

func TestFramesFollowTheRun(t *testing.T) {
	for _, c := range []struct{ model, conditionals, word string }{
		{bivariate, "", "from Normal("},
		{bivariate, "x ~ Metropolis(Normal(x, 2))\ny ~ Slice()", "Proposed x"},
		{"y ~ Beta(3, 7)\nx ~ Binomial(15, y)", "", "had probability"},
	} {
		s := specOf(c.model, spec{"conditionals": c.conditionals})
		s["warmup"] = 0
		r := labtest.Must(t, s)
		first, second := r.Column(r.Names[0]), r.Column(r.Names[1])
		for k, frame := range r.Frames(20) {
			if frame.Token[0] != first[k] || frame.Token[1] != second[k] || k > 0 && (frame.Via[0] != first[k] || frame.Via[1] != second[k-1]) {
				t.Fatalf("frame %d goes by %v to %v, which is not the run's staircase", k, frame.Via, frame.Token)
			}
			if !strings.Contains(frame.Sentence, c.word) || len(frame.Phases) != 4 {
				t.Fatalf("frame %d has %d phases and says %q", k, len(frame.Phases), frame.Sentence)
			}
		}
	}
}

// A frame's chain makes its updates one by one, and the run's makes them in batches.
func TestBatchesKeepTheDraws(t *testing.T) {
	for _, model := range []string{
		pumps,
		"m[1:2] ~ Normal(0, 3)\nv[1:2] ~ InvGamma(2, 2)\nz[1:9] in 1:2\ny <- sin(1:9)\ny ~ Normal(m[z], var = v[z])",
		"a ~ Normal(0, 1)\nb[1:4] ~ Normal(a, 1)\ns[1:6] in c(-1, 1)\ntarget += sum(s[-1] * s[-6]) / 2 + a * s[1] + sum(b[-1] * b[-4]) / 9",
	} {
		s := specOf(model, nil)
		s["warmup"], s["n"] = 0, 200
		r := labtest.Must(t, s)
		for k, frame := range r.Frames(200) {
			if frame.Token[0] != r.Column(r.Names[0])[k] || frame.Token[1] != r.Column(r.Names[1])[k] {
				t.Fatalf("%s\nframe %d leaves the run", model, k)
			}
		}
	}
}

func TestPartialInitPicksTheMode(t *testing.T) {
	for _, sign := range []float64{-1, 1} {
		s := specOf("m[1:2] ~ Normal(0, 9)\nz[1:40] in 1:2\ny <- rep(c(-5, 5), 20)\ny ~ Normal(m[z], 1)", nil)
		s["n"], s["chains"], s["init"] = 200, 6, spec{"m": []float64{3 * sign, -3 * sign}}
		if mean := float64(labtest.Must(t, s).Summary["m[1]"].Mean); math.Abs(mean-5*sign) > 0.1 {
			t.Errorf("from %g the mean is %g", 3*sign, mean)
		}
	}
}

func TestAnyNameCanBeOnView(t *testing.T) {
	for _, focus := range [][]string{{"x"}, {"E(x | rest)", "y"}, {"x + y", "x"}} {
		s := specOf(bivariate, spec{"raoBlackwell": "x", "scan": "random"})
		s["n"], s["estimate"], s["view"] = 100, []string{"x + y"}, spec{"focus": focus}
		for _, frame := range labtest.Must(t, s).Frames(10) {
			if frame.Sentence == "" {
				t.Errorf("with %v on view a frame says nothing", focus)
			}
		}
	}
}
