package model

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
)

var slips = []struct {
	text, words  string
	line, column int
}{
	{"mu ~ Normal(0, 1)\ns ~ Gama(2, 1)", "Gamma", 2, 5},
	{"mu ~ dnorm(0, 0.001)", "precision", 1, 6},
	{"x[1:1e9] ~ Normal(0, 1)", "limit", 1, 4},
	{"x[1:20001] ~ Normal(0, 1)", "too many", 1, 1},
	{"for (i in 1:1e6) x[i] ~ Normal(0, 1)", "too many", 1, 18},
	{"u <- runif(30000)", "limit", 1, 1},
	{"x ~ Normal(0, -1)", "sd of Normal", 1, 15},
	{"x ~ Uniform(2, 1)", "Uniform", 1, 5},
	{"m ~ Flat()\ny ~ Gamma(m, w)", "row 3", 2, 14},
	{"r ~ Gamma(1, 1)\nv <- c(2, -1, 3)\nv ~ Poisson(r)", "v[2] is -1", 3, 1},
	{"r ~ Gamma(1, 1)\nfor (i in 1:6) y[i] ~ Poisson(r)", "y[1] is 1.2", 2, 16},
	{"p ~ Beta(1, 1)\nfor (i in 1:6) count[i] ~ Binomial(g[i] + 2, p)", "count[6] is 7", 2, 16},
	{"m ~ Flat()\ncount ~ LogNormal(m, 1)", "count[1] is 0", 2, 1},
	{"m ~ Flat()\ny ~ Normal(m * gappy, 1)", "gappy[2] is missing", 2, 16},
	{"m ~ Flat()\nlog(gappy) ~ Normal(m, 1)", "row 2", 2, 1},
	{"gappy[is.na(gappy)] ~ Normal(0, 1)", "line of its own", 1, 1},
	{"x <- runif(1)\nwhile (x < 2) x <- x / 2", "loop", 2, 1},
	{"k in 1:5\ny[1:k] ~ Normal(w[0], 1)", "empty", 2, 10},
	{"exp(-sum((gappy - m)^2))", "gappy[2]", 1, 11},
	{"m[1:4] ~ Normal(0, 1)\ny ~ Normal(m, 1)", "length 6", 2, 1},
	{"y ~ Normal(m, 1)", "give it a prior", 1, 12},
	{"sigma ~ Exponential(1)\ny ~ Normal(0, sigam)", "sigma", 2, 15},
	{"y ~ Normal(0, s)\ns <- 1 / sqrt(tau)\ntau ~ Gamma(1, 1)", "before line 2", 1, 15},
	{"s ~ Flat()\nlog(s) ~ Normal(0, 1)", "Jacobian", 2, 1},
	{"x ~ Normal(0, 1)\nx <- 2", "is an unknown", 2, 1},
	{"y ~ Normal(0, 1)", "no unknowns", 1, 1},
	{"x in (1, 0)\nx", "no possible values", 1, 1},
	{"y in (0, 1)\nx^2", "already has a value", 1, 1},
	{"x in c(0.5, 1)", "whole numbers", 1, 6},
	{"exp(-x^2)\n+ 1", "second formula", 2, 1},
	{"e^(-x^2)", "exp(", 1, 1},
	{"dnorm(y, m)", "prod", 1, 1},
	{"Normal(0, 1)", "x ~ Normal(0, 1)", 1, 1},
	{"x ~ Normal", "brackets", 1, 5},
	{"m ~ Flat()\ny ~ Normal(m + rnorm(1), 1)", "random draw", 2, 16},
	{"f <- function(v) v ~ Normal(0, 1)", "inside a function", 1, 20},
	{"x ~ MVNormal(c(0, 0), matrix(c(1, 2, 2, 1), 2))", "positive definite", 1, 5},
	{"x[1:3] ~ Dirichlet(c(1, 1))", "length 2", 1, 1},
	{"k ~ Poisson(3)\nx[1:k] ~ Normal(0, 1)", "known in advance", 2, 3},
}

func TestSlipsAreNamedAndPlaced(t *testing.T) {
	for _, c := range slips {
		_, err := Compile(c.text, sample, nil)
		if err == nil {
			t.Errorf("%q compiled", c.text)
		} else if e := fault.From(err); !strings.Contains(e.Error(), c.words) || e.Line != c.line || e.Column != c.column || e.Hint == "" {
			t.Errorf("%q: %v; want %q at %d:%d", c.text, e, c.words, c.line, c.column)
		}
	}
}

func TestFormsAndNormalisation(t *testing.T) {
	for _, c := range []struct {
		text       string
		form       Form
		normalised bool
	}{
		{"", Definitions, false}, {"a <- 2; f <- function(x) x", Definitions, false}, {"x^2", Formula, false}, {"x in (0, 2)", Statistical, false},
		{"u <- runif(1)", Recipe, false}, {"x ~ Normal(0, 1); v <- x + rnorm(1)", Recipe, false}, {"mean(runif(3))", Recipe, false},
		{"x ~ Normal(0, 1)", Statistical, true}, {"x in (0, 1); x ~ Beta(2, 2)", Statistical, true}, {"x in (0, 1); x ~ Normal(0, 1)", Statistical, false},
		{"x ~ Normal(0, s); s ~ Gamma(1, 1)", Statistical, true}, {"x ~ Normal(0, s); s ~ Normal(0, 1)", Statistical, false},
		{"a ~ Normal(b, 1); b ~ Normal(a, 1)", Statistical, false}, {"x ~ Normal(0, 1); x ~ Normal(1, 1)", Statistical, false},
		{"x ~ Normal(0, 1); y ~ Normal(x, 1)", Statistical, false}, {"x ~ Flat()", Statistical, false}, {"x ~ Normal(0, 1); x > 0", Statistical, false},
	} {
		if m := mustCompile(t, c.text, sample); m.Form() != c.form || m.Normalised() != c.normalised {
			t.Errorf("%q: %v, normalised %v", c.text, m.Form(), m.Normalised())
		}
	}
	m := mustCompile(t, "a[1:2] ~ Gamma(c(2, 3), 1)\nb ~ Normal(a[1], 1)", nil)
	if near(t, "marginal", m.Marginal(1).Mean().Value, 3, 0); m.Marginal(2) != nil {
		t.Error("b has no plain marginal")
	}
}

func TestSupports(t *testing.T) {
	m := mustCompile(t, "a in (0, 2)\nb in (-a, a^2)\nn in 0:9\nk ~ Binomial(n, 0.5)\ns in c(-1, 1)\nc ~ Truncated(Gamma(1, 1), upper = a)", nil)
	for i, want := range []Support{
		{Lower: 0, Upper: 2}, {Lower: -2, Upper: 4, Dependent: true}, {Lower: 0, Upper: 9, Discrete: true},
		{Lower: 0, Upper: 9, Discrete: true, Dependent: true}, {Lower: -1, Upper: 1, Discrete: true}, {Lower: 0, Upper: 2, Dependent: true},
	} {
		if m.Support(i) != want {
			t.Errorf("%s: %+v, want %+v", m.Names()[i], m.Support(i), want)
		}
	}
	inside := []float64{1, 0.5, 3, 2, 1, 0.5}
	for i, stray := range []float64{2, 1.5, 2.5, 4, 0, 1.5} {
		x := slices.Clone(inside)
		x[i] = stray
		if reason := m.Explain(x); m.LogDensity(x) != -inf || reason == nil || reason.Line != i+1 {
			t.Errorf("%v: density %g, explained as %v", x, m.LogDensity(x), reason)
		}
	}
}

func TestNegativeFormula(t *testing.T) {
	m, x, grad := mustCompile(t, "-1 - x^2", nil), []float64{2}, []float64{0}
	if m.Negative() != nil || m.LogDensity(x) != -inf || !strings.Contains(m.Negative().Message, "negative at x = 2") {
		t.Errorf("density %g, explained as %v", m.LogDensity(x), m.Negative())
	}
	near(t, "objective", m.ObjectiveGradient(x, grad), -5, 0)
	near(t, "its slope", grad[0], -4, 0)
}

func TestHessians(t *testing.T) {
	out := make([]float64, 4)
	mustCompile(t, "a ~ Gamma(3, 1)\nb ~ Cauchy(a, 1e-5)", nil).Hessian([]float64{1e-3, 1e-3}, out)
	for k, want := range []float64{-2e6 - 2e10, 2e10, 2e10, -2e10} {
		near(t, "narrow", out[k], want, 1e-8)
	}
	mustCompile(t, "100 * (v - u^2)^2 + (1 - u)^2", nil).ObjectiveHessian([]float64{1, 1}, out)
	for k, want := range []float64{200, -400, -400, 802} {
		near(t, "Rosenbrock", out[k], want, 1e-9)
	}
	mustCompile(t, "a ~ Gamma(3, 2)", nil).Free().Hessian([]float64{0.5}, out)
	near(t, "free", out[0], -2*math.Exp(0.5), 1e-9)
}

func TestSliders(t *testing.T) {
	first := mustCompile(t, "a <- slider(2, 1, 9)\nn <- slider(2, 1, 5, 1)\nx[1:n] ~ Uniform(0, a^2)", nil)
	z := []float64{0, 0, 0}
	near(t, "first", first.LogDensity([]float64{3, 3}), -2*math.Log(4), 1e-15)
	first.Free().LogDensity(z)
	moved, x := must(first.WithSliders(map[string]float64{"a": 3})), []float64{0, 0}
	near(t, "moved", moved.LogDensity([]float64{5, 5}), -2*math.Log(9), 1e-15)
	near(t, "free", moved.Free().LogDensity(z), 2*math.Log(0.25), 1e-15)
	if moved.Free().Constrain(z, x); x[0] != 4.5 || moved.density.value.code != first.density.value.code || moved.Free().density.value.code != first.Free().density.value.code {
		t.Errorf("the centre is %g, or the code was not shared", x[0])
	}
	near(t, "first again", first.LogDensity([]float64{5, 5}), -inf, 0)
	near(t, "longer", must(first.WithSliders(map[string]float64{"n": 3})).LogDensity([]float64{3, 3, 3}), -3*math.Log(4), 1e-15)
	near(t, "in a function", must(moved.Function("a * x[2]")).Value(x), 13.5, 0)
	near(t, "in a constant", must(moved.Constant("a + n")).Values[0], 5, 0)
	for _, bad := range []map[string]float64{{"b": 1}, {"a": 10}, {"a": na}} {
		if _, err := first.WithSliders(bad); err == nil || fault.From(err).Field != "sliders" {
			t.Errorf("%v: %v", bad, err)
		}
	}
}

func TestObservations(t *testing.T) {
	m := mustCompile(t, "m ~ Gamma(1, 1)\nfor (i in 1:6) {\ngappy[i] ~ Normal(m * i, 1)\ncount[i] ~ Poisson(m)\n}", sample)
	want := Observations{
		Values: []float64{1, 3, 2, 0.5, 0, 3, 1, 4, 2, 7}, Units: 10,
		Groups: []Observed{{"gappy", 0, 4, false, 3}, {"count", 4, 6, true, 4}},
	}
	if !reflect.DeepEqual(m.Observations(), want) {
		t.Fatalf("%+v", m.Observations())
	}
	x, out := []float64{2, 4, 8}, make([]float64, 10)
	near(t, "the prior holds the missing values", m.LogPrior(x), -2-math.Log(2*math.Pi), 1e-14)
	for k, mean := range map[int]float64{1: 6, 3: 12, 9: 2} {
		checkMean(t, "replicate", 2000, mean, func(s *rng.Stream) float64 {
			m.Replicate(s, x, out)
			return out[k]
		})
	}
}

func TestCodeDoesNotGrowWithTheData(t *testing.T) {
	size := func(rows int) int {
		values := make([]float64, rows)
		for i := range values {
			values[i] = math.Sin(float64(i))
		}
		m := mustCompile(t, "b ~ Flat()\ny ~ Normal(b, 1)\nfor (i in 2:length(y)) y[i] ~ Normal(b * y[i - 1], 1)", data{"y": vector(values...)})
		return m.compileDensity().differentiated().program.Size
	}
	if size(100) != size(10000) {
		t.Errorf("%d nodes, then %d", size(100), size(10000))
	}
}

func TestHotPathsDoNotAllocate(t *testing.T) {
	m := mustCompile(t, "m ~ Normal(0, 1)\ns ~ Truncated(Cauchy(0, 1), lower = 0)\ny ~ Normal(m, s)", sample)
	f, forward, stream, x, grad := must(m.Function("m > s")), must(m.Forward()), rng.New(1, 0, 0, 0), []float64{1, 1}, []float64{0, 0}
	if n := testing.AllocsPerRun(20, func() {
		forward.Draw(stream, x)
		m.LogDensity(x)
		m.Free().Gradient(x, grad)
		m.Free().Constrain(x, grad)
		f.Value(x)
	}); n > 0 {
		t.Errorf("%g allocations", n)
	}
}
