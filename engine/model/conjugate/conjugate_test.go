package conjugate

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/model/terms"
	"montelab/internal/engine/rng"
)

const given = "y <- c(1.2, 0.4, 2.5); k <- c(3, 0, 5); w <- c(1, 0, 1)\n"

func compile(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := model.Compile(given+text, nil, nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

func TestPosteriors(t *testing.T) {
	for text, want := range map[string]string{
		"p ~ Beta(2, 3)\nh <- 4\nh ~ Binomial(17, p)":                       "Beta(6, 16)",
		"p ~ Uniform(0, 1)\nw ~ Bernoulli(p)":                               "Beta(3, 2)",
		"p ~ Beta(1, 1)\nk ~ Geometric(p)":                                  "Beta(4, 9)",
		"a <- slider(3, 1, 5)\nx in (0, 1)\nx^(a - 1) * (1 - x)^5.5":        "Beta(3, 6.5)",
		"x in (0, 1)\nx * (1 - x)^2":                                        "Beta(2, 3)",
		"r ~ Gamma(2, 1)\nk ~ Poisson(2 * r)":                               "Gamma(10, 7)",
		"r ~ Exponential(1)\nk ~ Exponential(r)":                            "Gamma(4, 9)",
		"m ~ Normal(0, 1)\nk ~ Normal(m, 1)":                                "Normal(2, 0.5)",
		"v ~ InvGamma(2, 1)\nk ~ Normal(0, var = v)":                        "InvGamma(3.5, 18)",
		"q ~ Gamma(2, 1)\nk ~ Normal(0, precision = q)":                     "Gamma(3.5, 18)",
		"s in (0, Inf)\nk ~ Normal(0, s)":                                   "sqrt(InvGamma(1, 17))",
		"p[1:3] ~ Dirichlet(c(1, 1, 2))\nk ~ Multinomial(8, p)":             "Dirichlet(c(4, 1, 7))",
		"p[1:2] ~ Dirichlet(c(1, 1))\ng <- w + 1\ng ~ Categorical(p)":       "Dirichlet(c(2, 3))",
		"a ~ Beta(1, 1)\nb ~ Gamma(1, 1)\nw ~ Bernoulli(a)\nk ~ Poisson(b)": "Beta(3, 2) × Gamma(9, 4)",
	} {
		if law := Posterior(compile(t, text)); law == nil || law.String() != want {
			t.Errorf("%s\ngave %v, expected %s", text, law, want)
		}
	}
}

func TestRegressionIsJointlyNormal(t *testing.T) {
	m := compile(t, "b[1:2] ~ Normal(1, 3)\ny ~ Normal(b[1] + b[2] * k, 0.7)")
	law := Posterior(m)
	if law == nil {
		t.Fatal("not recognised")
	}
	gap := func(x ...float64) float64 { return m.LogDensity(x) - law.LogDensity(x) }
	for _, x := range [][]float64{{1, 0}, {-2, 3}, {0.3, 5}, {4, 4}, {0, -1}} {
		if math.Abs(gap(x...)-gap(0, 0)) > 1e-9 {
			t.Errorf("%v is not proportional to the density at %v", law, x)
		}
	}
}

func TestOtherPosteriorsAreNotNamed(t *testing.T) {
	for _, text := range []string{
		"m ~ Cauchy(0, 1)\ny ~ Normal(m, 1)", "m ~ Normal(0, 1)\ny ~ Normal(m^2, 1)", "m ~ Normal(0, 1)\ny ~ Laplace(m, 1)",
		"m ~ Normal(0, 1)\ny ~ Truncated(Normal(m, 1), lower = 0)", "s ~ Gamma(2, 1)\ny ~ Normal(0, s)",
		"r ~ Gamma(2, 1)\nk ~ Poisson(r + 1)", "r ~ Gamma(2, 1)\ny ~ Gamma(r, 1)", "p ~ Beta(2, 2)\nw ~ Bernoulli(p / 2)",
		"p ~ Beta(2, 2)\nw ~ Bernoulli(0.1 + 0.8 * p)", "m ~ Normal(0, 1)\ntarget += ifelse(m > 30, 1, 0)",
		"m ~ Normal(0, 1)\ntarget += 1e-12 * m^3", "m ~ Normal(0, 1)\ntarget += log(abs(m) > 1)", "exp(x^2)", "x ~ Flat()",
		"exp(-(x - z)^2)", "exp(-x^2 - z^2 - x^2 * z^2)", "m ~ Normal(0, 1)\nv ~ InvGamma(2, 2)\ny ~ Normal(m, var = v)",
		"p[1:3] ~ Dirichlet(c(1, 1, 1))\nw ~ Bernoulli(p[1] + p[2]^2)", "p[1:3] ~ Dirichlet(c(2, 2, 2))\ntarget += -log(p[1]) * log(p[2])",
		"m ~ Normal(0, 1)\ny ~ Mixture(c(0.5, 0.5), Normal(m, 1), Normal(0, 1))", "exp(-sqrt(x^2))", "n ~ Poisson(3)",
	} {
		if law := Posterior(compile(t, text)); law != nil {
			t.Errorf("%s\nwas taken for %v", text, law)
		}
	}
}

// agrees holds each recognised conditional against the density, at several points, and lists their families.
func agrees(t *testing.T, text string) (families []string) {
	t.Helper()
	m, stream := compile(t, text), rng.New(1, 0, 0, 0)
	site, err := locate.Find(m)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	d := terms.Split(m)
	for i := range m.Dim() {
		c := Recognise(m, d, i)
		if c == nil {
			families = append(families, "")
			continue
		}
		families = append(families, c.Family())
		for range 4 {
			x := site.Start(stream)
			law := c.Law(x)
			if law == nil {
				continue
			}
			level := m.LogDensity(x) - law.LogDensity(x[i])
			for _, value := range []float64{c.Draw(stream, x), c.Draw(stream, x), -3.1, -0.2, 0.11, 0.93, 1.7, 40.3} {
				x[i] = value
				got, want := law.LogDensity(value)+level, m.LogDensity(x)
				if got != want && !(math.Abs(got-want) < 1e-7*(1+math.Abs(want)+math.Abs(level))) {
					t.Fatalf("%s\n%s is not %v at %v: %g against %g", text, m.Names()[i], law, x, got, want)
				}
			}
		}
	}
	return families
}

func TestConditionals(t *testing.T) {
	for text, want := range map[string][]string{
		"b ~ Gamma(1, 1)\nr[1:3] ~ Gamma(2, b)\nk ~ Poisson(r * y)":                                                {"Gamma", "Gamma", "Gamma", "Gamma"},
		"m ~ Normal(0, 3)\ns ~ Uniform(0, 9)\ny ~ Normal(m, s)":                                                    {"Normal", "truncated InvGamma for its square"},
		"m[1:2] ~ Normal(0, 3)\nv[1:2] ~ InvGamma(2, 2)\nz[1:3] in 1:2\ny ~ Normal(m[z], var = v[z])":              {"Normal", "Normal", "InvGamma", "InvGamma", "", "", ""},
		"p ~ Beta(1, 1)\nz[1:2] ~ Bernoulli(p)":                                                                    {"Beta", "", ""},
		"p ~ Beta(3, 7)\nx ~ Binomial(15, p)":                                                                      {"Beta", ""},
		"a ~ Gamma(1, 1)\nb ~ Gamma(1, 1)\nn in 1:2\nk ~ Poisson(ifelse(1:3 <= n, a, b))":                          {"Gamma", "Gamma", ""},
		"a ~ Normal(0, 1)\nb ~ Normal(0, 1)\nb in (a, Inf)":                                                        {"truncated Normal", "truncated Normal"},
		"exp(-(x^2 - x * z + z^2)) * (x + 2 * z < 1)":                                                              {"truncated Normal", "truncated Normal"},
		"x[1:2] ~ MVNormal(c(0, 1), matrix(c(1, 0.5, 0.5, 2), 2))":                                                 {"Normal", "Normal"},
		"m ~ Normal(0, 10)\nu[1:3] ~ Gamma(2, 2)\ny ~ Normal(m, precision = u)":                                    {"Normal", "Gamma", "Gamma", "Gamma"},
		"x in (0, Inf)\nu ~ Uniform(0, exp(-x))\ntarget += -x":                                                     {"", "Uniform"},
		"x[1:5] ~ MVNormal(1:5, diag(5) + 2)":                                                                      slices.Repeat([]string{"Normal"}, 5),
		"m ~ Normal(0, 1)\nY <- matrix(sin(1:10), 2)\nY ~ MVNormal(m * 1:5, precision = diag(5) + 2)":              {"Normal"},
		"b[1:2] ~ Normal(0, 3)\ns ~ Gamma(2, 1)\nv <- sin(1:30)\nv ~ Normal(b[1] - b[2] * (1:30), s * sqrt(1:30))": {"Normal", "Normal", ""},
		"a ~ Gamma(2, 1)\nb ~ Gamma(2, 1)\ny ~ Gamma(a, b)":                                                        {"", "Gamma"},
	} {
		if got := agrees(t, text); !slices.Equal(got, want) {
			t.Errorf("%s\ngave %q, expected %q", text, got, want)
		}
	}
}

// Whatever is recognised among all these pairings must match the density.
func TestNothingIsRecognisedWrongly(t *testing.T) {
	priors := []string{"Normal(1, 2)", "Gamma(2, 3)", "InvGamma(3, 2)", "Beta(2, 3)", "Uniform(0, 2)", "Truncated(Normal(0, 1), lower = 0)"}
	links := []string{"a", "a * b", "a + b", "1 - a", "b / a", "sqrt(a)", "a^2", "a^-1.5", "abs(a)", "ifelse(b > 1, a, 0.5)", "min(a, b)"}
	recognised := 0
	for _, prior := range priors {
		for _, link := range links {
			for _, line := range []string{"y ~ Normal(h, 1)", "y ~ Normal(0, h)", "k ~ Poisson(h)", "w ~ Bernoulli(h)", "y ~ Uniform(-h, 3)"} {
				if prior == "Beta(2, 3)" && link == "a^-1.5" && line[0] == 'w' {
					continue // no value gives a probability
				}
				if agrees(t, "a ~ "+prior+"\nb ~ Gamma(2, 2)\nh <- "+link+"\n"+line)[0] != "" {
					recognised++
				}
			}
		}
	}
	if recognised < 40 {
		t.Errorf("only %d were recognised, so little was tested", recognised)
	}
}
