package terms

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/rng"
)

func compile(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := model.Compile("y <- c(1.2, 0.4, 2.5, 0.9, 1.1, 3); k <- c(3, 0, 5, 1, 1, 2)\n"+text, nil, nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

func sumAt(t *testing.T, d *Density, sum Sum, x []float64) float64 {
	t.Helper()
	evaluator := d.Compile(Output{Sum: sum})
	if evaluator == nil {
		t.Fatal("the terms were not compiled")
	}
	if log := evaluator.Run(x, make([]float64, 1)); !math.IsNaN(log) {
		return log
	}
	return math.Inf(-1)
}

func near(x, y float64) bool { return x == y || math.Abs(x-y) < 1e-9*(1+math.Abs(x)) }

func TestTermsAddUpToTheDensity(t *testing.T) {
	for _, text := range []string{
		"a <- slider(2, 1, 3)\nx in (0, 1)\nx^a * (1 - x)^k[3] * (2 + sin(5 * x))",
		"exp(-x^2 - z^2) * (x < z) + exp(-abs(x) - abs(z))",
		"b ~ Gamma(1, 1)\nr[1:6] ~ Gamma(2, b)\nk ~ Poisson(r * y)",
		"b[1:2] ~ StudentT(3)\nw <- k > 1\nw ~ Bernoulli(logit = cbind(1, y) %*% b)",
		"p[1:3] ~ Dirichlet(c(1, 2, 3))\nm[1:3] ~ Normal(0, 2)\nz[1:6] ~ Categorical(p)\ny ~ Normal(m[z], exp(m)[z])",
		"P <- matrix(c(0.9, 0.2, 0.1, 0.8), 2)\nz[1] ~ Categorical(c(0.5, 0.5))\nfor (i in 2:6) z[i] ~ Categorical(P[z[i - 1], ])\ny ~ Normal(z, 1)",
		"n in 1:5\na ~ Gamma(1, 1)\ntarget += sum(dpois(k[1:n], a, log = TRUE))",
		"n in 1:5\na ~ Gamma(1, 1)\nfor (i in 1:6) if (i <= n) k[i] ~ Poisson(a) else k[i] ~ Poisson(1)",
		"s[1:30] in c(-1, 1)\nb ~ Exponential(1)\ntarget += b * sum(s[-1] * s[-30]) - 30 * b",
		"z[1:6] in 1:2\nm ~ Normal(0, 1)\ntarget += -(sum(y[z == 1]) - m)^2",
		"x[1:6] ~ MVStudentT(4, y, diag(6) + 1)\ny ~ MVNormal(x, precision = diag(6) + 0.5)",
		"r ~ Uniform(-1, 1)\nx[1:2] ~ MVNormal(c(0, 0), matrix(c(1, r, r, 1), 2))",
		"a ~ Normal(0, 1)\nb ~ Truncated(Logistic(a, 1), lower = a - 1)\ny ~ Uniform(a - 5, b + 5)",
		"w <- c(1, NA, 2)\nm ~ Normal(0, 1)\nw ~ Mixture(c(0.3, 0.7), Normal(m, 1), Cauchy(0, 1))",
		"n ~ Poisson(9)\np ~ Beta(2, 2)\nk ~ Binomial(n, p)\ntarget += -(n %% 2) - n %/% 3",
	} {
		m, stream := compile(t, text), rng.New(1, 0, 0, 0)
		d := Split(m)
		site, err := locate.Find(m)
		if d == nil || err != nil {
			t.Errorf("%s\nwas not split: %v", text, err)
			continue
		}
		for range 5 {
			x, other := site.Start(stream), site.Start(stream)
			if got, want := sumAt(t, d, d.Sum, x), m.LogDensity(x); !near(got, want) {
				t.Fatalf("%s\nadds up to %g at %v, expected %g", text, got, x, want)
			}
			for i := range x {
				list, _, _ := d.Touching(i)
				moved := slices.Clone(x)
				moved[i] = other[i]
				got, want := sumAt(t, d, Sum{Terms: list}, moved)-sumAt(t, d, Sum{Terms: list}, x), m.LogDensity(moved)-m.LogDensity(x)
				if !m.Support(i).Simplex && !near(got, want) {
					t.Fatalf("%s\nchanges by %g with %s, expected %g", text, got, m.Names()[i], want)
				}
			}
		}
	}
}

func TestWorkDoesNotGrowWithTheData(t *testing.T) {
	for _, text := range []string{
		"z[1:n] ~ Categorical(c(0.3, 0.7))\nm[1:2] ~ Normal(0, 1)\nw <- sin(1:n)\nw ~ Normal(m[z], 1)",
		"z[1:n] in c(-1, 1)\nb ~ Exponential(1)\nexp(b * sum(z[-1] * z[-n]))",
		"z[1:n] ~ Normal(0, 1)\ng <- rep(1:n, 2)\nw <- rep(0:1, n)\nw ~ Bernoulli(logit = z[g])",
	} {
		var sizes, kernels []int
		for _, n := range []int{40, 400} {
			d := Split(compile(t, "n <- "+strconv.Itoa(n)+"\n"+text))
			for i := range n {
				list, _, _ := d.Touching(i)
				d.Compile(Output{Sum: Sum{Terms: list}})
			}
			_, size, _ := d.Touching(20)
			sizes, kernels = append(sizes, size), append(kernels, len(d.compiled))
		}
		if sizes[0] != sizes[1] || sizes[0] == 0 || kernels[1] > 6 {
			t.Errorf("%s\none unknown touches %v nodes, with %v kernels in all", text, sizes, kernels)
		}
	}
}

func TestLoopOnTheStateIsNotSplit(t *testing.T) {
	if Split(compile(t, "x in (1, 9)\nh <- x\nwhile (h > 2) h <- h / 2\nh")) != nil {
		t.Error("it was split")
	}
}
