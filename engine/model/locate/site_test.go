package locate

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

func find(t *testing.T, text string) (*model.Model, *Site, error) {
	t.Helper()
	m, err := model.Compile(text, nil, nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	site, err := Find(m)
	return m, site, err
}

func TestStartsLieNearTheMass(t *testing.T) {
	schools := "y <- c(28, 8, -3, 7, -1, 1, 18, 12)\ns <- c(15, 10, 16, 11, 9, 11, 10, 18)\n"
	// The first element of every start must lie in the range.
	for text, want := range map[string][2]float64{
		"exp(-(x - 1e6)^2 * 1e4)":     {1e6 - 0.1, 1e6 + 0.1},
		"(x > 1234.5) * (x < 1234.6)": {1234.5, 1234.6},
		"x ~ Flat()":                  {-10, 10},
		"exp(x)":                      {-1e4, 1e4},
		"x in (0, Inf)\n1 / x":        {1e-4, 1e4},
		"x ~ Beta(0.001, 0.001)":      {1e-9, 1 - 1e-9},
		"k ~ Poisson(1e6)":            {994000, 1006000},
		"y <- c(500, 640)\nn in 1:100000\ny ~ Binomial(n, 0.5)":                                                                     {1000, 1400},
		"y <- c(310, 950)\ntop ~ Exponential(1)\ny ~ Uniform(0, top)":                                                               {950, 975},
		"w ~ Dirichlet(c(200, 300, 500))":                                                                                           {0.1, 0.3},
		"m ~ Normal(5000, 1)\nx[1:3000] ~ Normal(m, 1)":                                                                             {4990, 5010},
		"t <- 2001:2010\ny <- 3 * t + sin(t)\nb ~ Flat()\na ~ Flat()\ns in (0, Inf)\ny ~ Normal(a + b * t, s)":                      {2, 4},
		schools + "tau ~ Truncated(Cauchy(0, 5), lower = 0)\nmu ~ Normal(0, 5)\ntheta[1:8] ~ Normal(mu, tau)\ny ~ Normal(theta, s)": {0.02, 100},
	} {
		m, site, err := find(t, text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		stream, distinct := rng.New(1, 0, 0, 0), map[float64]bool{}
		for range 20 {
			x := site.Start(stream)
			if distinct[x[0]] = true; !(x[0] >= want[0] && x[0] <= want[1]) || math.IsInf(m.LogDensity(x), 0) {
				t.Errorf("%s: a chain starts at %g", text, x[0])
				break
			}
		}
		if len(distinct) < 10 {
			t.Errorf("%s: only %d distinct starts", text, len(distinct))
		}
	}
}

func TestStartsRespectGapsInASet(t *testing.T) {
	m, site, err := find(t, "s[1:100] in c(-1, 1)\nexp(0.1 * sum(s[-1] * s[-100]))")
	if err != nil {
		t.Fatal(err)
	}
	x := site.Start(rng.New(1, 0, 0, 0))
	if math.IsInf(m.LogDensity(x), 0) || slices.Equal(x, site.Point) {
		t.Errorf("a chain starts at %v", x)
	}
}

func TestFailureNamesTheLine(t *testing.T) {
	_, _, err := find(t, "y <- 5\np ~ Beta(1, 1)\ny ~ Uniform(0, p)")
	if err == nil || fault.From(err).Line != 3 {
		t.Errorf("got %v, want an error on line 3", err)
	}
}
