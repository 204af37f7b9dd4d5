package exact

import (
	"math"
	"testing"

	"montelab/internal/engine/model"
	"montelab/internal/engine/special"
)

func compiled(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := model.Compile(text, nil, nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

func expected(t *testing.T, truth *Truth, text string) Value {
	t.Helper()
	f, err := truth.model.Function(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return truth.Expect(f)[0]
}

func TestMeansOfTypedModels(t *testing.T) {
	type means = map[string]float64
	for text, wanted := range map[string]means{
		"exp(-x^2) * (2 + sin(5*x) + sin(2*x))":                              {"x": 0.186352788256, "x > 1": 0.093071014336},
		"z ~ Normal(0, 1)":                                                   {"z > 20": 2.75362411860623e-89, "z^4": 3},
		"x ~ Beta(0.001, 0.001)":                                             {"x > 0.5": 0.5},
		"x ~ Truncated(Normal(0, 1), lower = 38)":                            {"x": 38.02627947},
		"x ~ Mixture(c(0.5, 0.5), Normal(0, 1), Normal(777.7, 0.01))":        {"x > 5": 0.5},
		"dnorm(x, 0, 1) + dnorm(x, 12345, 0.01)":                             {"x": 6172.5},
		"exp(-(x - 1234567)^2 / 2e-6)":                                       {"x - 1234566": 1},
		"1 / (1 + x^2)":                                                      {"x": diverges, "x > 1": 0.25},
		"1 / (1 + x^4)":                                                      {"x^2": 1, "x^3": diverges},
		"x in (0, Inf)\n1 / x":                                               {"x < 1": diverges},
		"p in (0, 1)\np^5000 * (1 - p)^7000":                                 {"p": 5001.0 / 12002},
		"y <- 2.5\ntheta ~ Cauchy(0, 1)\ny ~ Normal(theta, 1)":               {"theta": 1.751614},
		"y <- c(7.2, 7.9)\nm ~ Flat()\ny ~ Uniform(m - 0.5, m + 0.5)":        {"m": 7.55},
		"k in 0:20\nk^2":                                                     {"k": 44100.0 / 2870},
		"s[1:16] in c(-1, 1)\nexp(0.4 * sum(s[-1] * s[-16]))":                {"s[1] * s[2]": math.Tanh(0.4)},
		"k ~ Poisson(3)":                                                     {"k == 2": 4.5 * math.Exp(-3), "k^2": 12},
		"s[1:3] ~ Bernoulli(0.5)\ntarget += log(1 + sum(s))":                 {"s[1]": 0.6, "sum(s) > 3": 0},
		"theta ~ Beta(3, 7)\nx ~ Binomial(15, theta)":                        {"x": 4.5, "x * theta": 15 * 12.0 / 110},
		"x ~ Normal(1, 1)\ny ~ Normal(x^2, 0.01)":                            {"y": 2, "x * y": 4},
		"x ~ Exponential(1)\ny ~ Uniform(0, x)":                              {"y": 0.5},
		"w ~ Dirichlet(c(2, 3, 5))":                                          {"w[3]": 0.5, "w[1] * w[2]": 6.0 / 110},
		"exp(-(x^2 + y^2) / 2) + 100 * exp(-50 * ((x - 37)^2 + (y + 64)^2))": {"x": 18.5, "y": -32},
		"u <- runif(2)\nz <- sqrt(-2 * log(u[1])) * cos(2 * pi * u[2])":      {"z": 0, "z^2": 1, "z > 1": special.NormalCDF(-1)},
		"set.seed(1)\nx <- -log(runif(1)) / 2":                               {"x": 0.5},
		"r <- rgamma(1, 3, 2)\nk <- rpois(1, r)":                             {"k": 1.5},
	} {
		truth := New(compiled(t, text), Accurate)
		for estimate, want := range wanted {
			check(t, text+": "+estimate, expected(t, truth, estimate), want, 1e-6*math.Abs(want))
		}
	}
}

func TestEvidenceVarianceAndGrid(t *testing.T) {
	truth := New(compiled(t, "y <- 1.5\na ~ Normal(0, 1)\nb ~ Normal(a, 1)\ny ~ Normal(b, 1)"), Accurate)
	check(t, "evidence", truth.LogNormaliser(), logNormal(1.5, 0, math.Sqrt(3)), 1e-7)
	check(t, "mean", truth.Mean(1), 1, 1e-7)
	check(t, "variance", truth.Variance(1), 2.0/3, 1e-7)
	xs, ys := []float64{0, 1, 2}, []float64{-1, 0.5}
	grid := truth.Grid(1, 0, xs, ys)
	if len(grid) != 6 {
		t.Fatalf("the grid is %v", grid)
	}
	for k, got := range grid {
		b, a := xs[k%3], ys[k/3]
		if want := math.Exp(logNormal(b, 1, math.Sqrt(2.0/3)) + logNormal(a, b/2, math.Sqrt(0.5))); math.Abs(got/want-1) > 1e-6 {
			t.Errorf("the density at a = %g, b = %g is %g, want %g", a, b, got, want)
		}
	}
}

func TestMarginalOfAFiniteSpace(t *testing.T) {
	m := New(compiled(t, "j in 1:2\nk in c(1, 5, 10)\nj + k"), Quick).Marginal(1)
	got := []float64{m.Density(5), m.Density(4), m.CDF(7), m.Quantile(0.3)}
	for i, want := range []float64{13.0 / 41, 0, 18.0 / 41, 5} {
		if math.Abs(got[i]-want) > 1e-14 {
			t.Errorf("figure %d is %g, want %g", i, got[i], want)
		}
	}
}

func TestNoGuessIsOffered(t *testing.T) {
	for text, estimate := range map[string]string{
		"exp(-x^2 - y^2 - z^4)":                    "x",
		"x ~ Normal(0, 1)":                         "log(x)",
		"x ~ Normal(0, 2)":                         "x + rnorm(1)",
		"x in (2, Inf)\n1 / (x * log(x)^2)":        "x < 5",
		"s <- 0\nfor (i in 1:2) s <- s + runif(1)": "s^2",
	} {
		if got := expected(t, New(compiled(t, text), Accurate), estimate); got.Status != Unknown || got.Reason == "" {
			t.Errorf("%s: %s = %+v", text, estimate, got)
		}
	}
}
