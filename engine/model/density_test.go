package model

import (
	"math"
	"slices"
	"strings"
	"testing"
)

var sample = data{
	"y": vector(1.2, -0.3, 2.5, 0.7, 1.9, 0.1), "w": vector(0.5, 1.5, -1, 2, 0, 1), "g": vector(1, 2, 2, 3, 1, 3),
	"count": vector(0, 3, 1, 4, 2, 7), "hit": vector(0, 1, 1, 0, 1, 1), "gappy": vector(1, na, 3, na, 2, 0.5),
	"X": {Values: []float64{1, 1, 1, 1, 1, 1, 0.5, 1.5, -1, 2, 0, 1}, Rows: 6, Cols: 2},
}

// Each model comes with its log density in plain R, which the evaluator computes with the same names defined.
var models = []struct {
	text, names string
	x           []float64
	truth       string
}{
	{"exp(-x^2) * (2 + sin(5*x))", "x", []float64{0.3}, "-x^2 + log(2 + sin(5*x))"},
	{"p in (0, 1)\np^5000 * (1 - p)^7000", "p", []float64{0.4}, "5000 * log(p) + 7000 * log(1 - p)"},
	{"exp(-t^2 - beta^2 / 2)", "t beta", []float64{1, 2}, "-3"},
	{"exp(-x[1]^2 - x[2]^4)", "x[1] x[2]", []float64{1, 2}, "-17"},
	{"prod(dnorm(y, m, 0.01))", "m", []float64{1}, "sum(dnorm(y, m, 0.01, log = TRUE))"},
	{"if (x > 0) exp(-x) else 0", "x", []float64{2}, "-2"},
	{"target += -0.5 * (a^2 + b^2)", "a b", []float64{1, 2}, "-2.5"},
	{"0.3 * dmvnorm(c(a, b), c(0, 1), diag(2)) + 0.7 * dnorm(a) * dexp(b)", "a b", []float64{1, 2}, "log(0.3 * dnorm(1)^2 + 0.7 * dnorm(1) * dexp(2))"},
	{"a ~ Flat()\nb ~ Flat()\ns in (0, Inf)\ny ~ Normal(a + b * w, s)", "a b s", []float64{1, -0.5, 2}, "sum(dnorm(y, a + b * w, s, log = TRUE))"},
	{"y ~ Normal(m, var = v)\nv ~ InvGamma(2, 3)\nm ~ Normal(0, precision = 1 / v)", "m v", []float64{1, 2},
		"sum(dnorm(c(y, 0), m, sqrt(v), log = TRUE)) + dgamma(1 / v, 2, 3, log = TRUE) - 2 * log(v)"},
	{"th[1:3] ~ Normal(m, tau)\nm ~ Normal(0, 5)\ntau ~ Truncated(Cauchy(0, 5), lower = 0)\ny ~ Normal(th[g], 1)", "th[1] th[2] th[3] m tau", []float64{1, 2, 3, 1, 2},
		"sum(dnorm(th, m, tau, log = TRUE), dnorm(m, 0, 5, log = TRUE), log(2 * dcauchy(tau, 0, 5)), dnorm(y, th[g], log = TRUE))"},
	{"b[1:2] ~ Normal(0, 3)\np <- plogis(X %*% b)\nhit ~ Bernoulli(p)", "b[1] b[2]", []float64{0.2, -40},
		"sum(dnorm(b, 0, 3, log = TRUE), plogis((2 * hit - 1) * (X %*% b), log.p = TRUE))"},
	{"b ~ MVNormal(c(0, 1), matrix(c(2, 1, 1, 3), 2))\ncount ~ Poisson(log = X %*% b)", "b[1] b[2]", []float64{0.2, 0.4},
		"dmvnorm(b, c(0, 1), matrix(c(2, 1, 1, 3), 2), log = TRUE) + sum(dpois(count, exp(X %*% b), log = TRUE))"},
	{"for (i in 1:6) {\n m[i] <- a + l[i]\n count[i] ~ Poisson(m[i])\n l[i] ~ Gamma(2, a)\n}\na ~ Exponential(1)", "a l[1] l[2] l[3] l[4] l[5] l[6]", []float64{2, 1, 2, 3, 4, 5, 6},
		"sum(dpois(count, a + l, log = TRUE), dgamma(l, 2, a, log = TRUE)) - a"},
	{"h[1] ~ Normal(0, 1)\nfor (t in 2:6) h[t] ~ Normal(0.9 * h[t - 1], 1)\ny ~ Normal(0, exp(h))", "h[1] h[2] h[3] h[4] h[5] h[6]", []float64{0, 1, 0.5, 0.2, -1, 0},
		"sum(dnorm(h, c(0, 0.9 * h[1:5]), log = TRUE), dnorm(y, 0, exp(h), log = TRUE))"},
	{"p ~ Beta(2, 2)\nm[1] ~ Normal(0, 1)\nm[2] ~ Truncated(Normal(0, 1), lower = m[1])\ny ~ Mixture(c(p, 1 - p), Normal(m[1], 1), Normal(m[2], 2))", "p m[1] m[2]", []float64{0.3, 0.1, 1},
		"sum(dbeta(p, 2, 2, log = TRUE), dnorm(m, log = TRUE), -log(pnorm(-m[1])), log(p * dnorm(y, m[1]) + (1 - p) * dnorm(y, m[2], 2)))"},
	{"p ~ Dirichlet(c(1, 2, 3))\ng ~ Categorical(p)\ncount[1:3] ~ Multinomial(4, p)", "p[1] p[2] p[3]", []float64{0.2, 0.3, 0.5},
		"log(60 * p[2] * p[3]^2) + sum(log(p[g])) + log(4 * p[2]^3 * p[3])"},
	{"k in 1:5\nl[1:2] ~ Gamma(1, 1)\ncount[1:k] ~ Poisson(l[1])\ncount[(k + 1):6] ~ Poisson(l[2])", "k l[1] l[2]", []float64{2, 1, 3},
		"sum(-l, dpois(count, l[c(1, 1, 2, 2, 2, 2)], log = TRUE))"},
	{"z[1:6] ~ Categorical(c(1, 3))\nm[1:2] ~ Normal(0, 1)\ny ~ Normal(m[z], 1)", "z[1] z[2] z[3] z[4] z[5] z[6] m[1] m[2]", []float64{1, 2, 2, 1, 2, 2, 0, 1},
		"sum(log(c(0.25, 0.75)[z]), dnorm(m, log = TRUE), dnorm(y, m[z], log = TRUE))"},
	{"x in (0, 1)\nv in (0, x)\nx * v", "x v", []float64{0.6, 0.2}, "log(0.12)"},
	{"a ~ Exponential(1)\nu[1:2] ~ Uniform(-a, 2 * a)", "a u[1] u[2]", []float64{1, -0.5, 1.5}, "-a - 2 * log(3 * a)"},
	{"m ~ Normal(0, 9)\ns ~ LogNormal(0, 1)\ntarget += pnorm(40 + w, m, s, lower.tail = FALSE, log.p = TRUE)", "m s", []float64{30, 1.5},
		"sum(dnorm(m, 0, 9, log = TRUE), dlnorm(s, log = TRUE), pnorm(40 + w, m, s, FALSE, TRUE))"},
	{"r ~ Gamma(2, 1)\nK <- exp(-outer(w, w, \"-\")^2 / r) + diag(0.1, 6)\ny ~ MVNormal(rep(r, 6), K)", "r", []float64{1.5},
		"dgamma(r, 2, log = TRUE) + dmvnorm(y, rep(r, 6), exp(-outer(w, w, \"-\")^2 / r) + diag(0.1, 6), log = TRUE)"},
	{"r ~ Uniform(-1, 1)\nm[1:2] ~ Flat()\nX ~ MVNormal(m, precision = matrix(c(1, r, r, 2), 2))", "r m[1] m[2]", []float64{0.4, 1, 2},
		"sum(dmvnorm(X, m, solve(matrix(c(1, r, r, 2), 2)), log = TRUE)) - log(2)"},
	{"A[1:2, 1:2] ~ Normal(matrix(1:4, 2), 1)", "A[1,1] A[2,1] A[1,2] A[2,2]", []float64{1, 2, 3, 5}, "4 * dnorm(0, log = TRUE) - 0.5"},
	{"m ~ Normal(mean(gappy, na.rm = TRUE), 1)\ngappy ~ Normal(m, 2)", "m gappy[2] gappy[4]", []float64{1, 5, 6},
		"dnorm(m, 1.625, log = TRUE) + sum(dnorm(c(1, 5, 3, 6, 2, 0.5), m, 2, log = TRUE))"},
	{"m ~ Flat()\ngappy[!is.na(gappy)] ~ Normal(m, 1)\nfor (i in 1:6) if (!is.na(gappy[i])) gappy[i] ~ Normal(m, 1)", "m", []float64{1}, "2 * sum(dnorm(c(1, 3, 2, 0.5), m, log = TRUE))"},
	{"gaps <- is.na(gappy)\ngappy[gaps] ~ Normal(1, 1)\ny ~ Normal(gappy, 1)", "gappy[2] gappy[4]", []float64{1, 2}, "sum(dnorm(0:1, log = TRUE), dnorm(y, gappy, log = TRUE))"},
	{"x <- numeric(3)\nfor (t in 2:3) x[t] ~ Normal(x[t - 1], 1)", "x[2] x[3]", []float64{1, 3}, "sum(dnorm(1:2, log = TRUE))"},
	{"b in (0, Inf)\nb[1:2] ~ Normal(0, 1)\nlog(count + 1) ~ Normal(b[1], b[2])", "b[1] b[2]", []float64{1, 2}, "sum(dnorm(b, log = TRUE), dnorm(log(count + 1), 1, 2, log = TRUE))"},
	{"z ~ Bernoulli(0.3)\nif (z == 1) x ~ Exponential(2) else x ~ Normal(0, 1)", "z x", []float64{0, -1}, "log(0.7 * dnorm(1))"},
	{"set.seed(1)\nv <- rnorm(3, 2)\nm ~ Flat()\nv ~ Normal(m, 1)", "m", []float64{1}, "set.seed(1); sum(dnorm(rnorm(3, 2), 1, log = TRUE))"},
	{"wide <- function(m) StudentT(3, m, 2)\nm ~ wide(0)\ny ~ wide(m)", "m", []float64{1}, "sum(dt((c(0, y) - m) / 2, 3, log = TRUE) - log(2))"},
}

func truthAt(m *Model, text string, x []float64) float64 {
	f := must(m.Function("0"))
	f.nodes = parse(text)
	value, _ := f.evaluate(nil, x)
	return f.numbers(value).Data[0]
}

func TestDensitiesAndGradients(t *testing.T) {
	for _, c := range models {
		t.Run(c.text, func(t *testing.T) {
			m := mustCompile(t, c.text, sample)
			if names := strings.Join(m.Names(), " "); names != c.names {
				t.Fatalf("unknowns %s, want %s", names, c.names)
			}
			var want float64
			if strings.HasPrefix(c.truth, "set.seed") {
				want = evaluated(c.truth)
			} else {
				want = truthAt(m, c.truth, c.x)
			}
			near(t, "log density", m.LogDensity(c.x), want, 1e-11)
			near(t, "prior and likelihood", m.LogPrior(c.x)+m.LogLikelihood(c.x), want, 1e-11)
			terms, sum := make([]float64, m.Observations().Units), 0.0
			m.PointwiseLogLikelihood(c.x, terms)
			for _, term := range terms {
				sum += term
			}
			near(t, "pointwise", sum, m.LogLikelihood(c.x), 1e-11)
			if reason := m.Explain(c.x); reason != nil {
				t.Error(reason)
			}
			if !m.Support(0).Simplex {
				checkGradient(t, "own scale", m.LogDensity, m.Gradient, slices.Clone(c.x), func(i int) bool { return m.Support(i).Discrete })
			}
			checkFree(t, m, c.x)
		})
	}
}

// checkFree holds the Jacobian against the determinant of the differenced map, which is triangular in some order.
func checkFree(t *testing.T, m *Model, x []float64) {
	free := m.Free()
	n := free.Dim()
	z, back := make([]float64, n), make([]float64, m.Dim())
	free.Unconstrain(x, z)
	free.Constrain(z, back)
	for i := range x {
		near(t, "round trip", back[i], x[i], 1e-12)
	}
	discrete, logJacobian := func(j int) bool { return m.Support(free.Element(j)).Discrete }, 0.0
	for j := range n {
		if !discrete(j) {
			moved := slices.Clone(z)
			moved[j] += 1e-7
			free.Constrain(moved, back)
			logJacobian += math.Log((back[free.Element(j)] - x[free.Element(j)]) / 1e-7)
		}
	}
	near(t, "Jacobian", free.LogDensity(z)-m.LogDensity(x), logJacobian, 1e-5)
	checkGradient(t, "free", free.LogDensity, free.Gradient, z, discrete)
}
