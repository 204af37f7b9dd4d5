package model

import (
	"math"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
)

var draws = []struct {
	text, names, estimate string
	mean                  float64
}{
	{"k ~ Binomial(15, p)\np ~ Beta(3, 7)\ncount ~ Poisson(p)", "k p", "k", 4.5},
	{"x ~ Truncated(Normal(0, 1), lower = 38)", "x", "x", 38.02627947},
	{"x ~ Beta(0.001, 0.001)", "x", "x", 0.5},
	{"x in (0, Inf)\nx ~ Normal(0, 1)", "x", "x", math.Sqrt(2 / math.Pi)},
	{"a in (0, 1)\nb in (0, a)", "a b", "a", 2.0 / 3},
	{"s in c(-1, 4)", "s", "s", 1.5},
	{"x[1] ~ Normal(0, 1)\nx[2:6] ~ Normal(x[1:5], 1)", "x[1] x[2] x[3] x[4] x[5] x[6]", "x[6]^2", 6},
	{"m ~ Normal(3, 1)\ngappy ~ Normal(m, 1)", "m gappy[2] gappy[4]", "sum(gappy)", 12.5},
	{"z ~ Bernoulli(0.3)\nif (z == 1) x ~ Exponential(2) else x ~ Normal(1, 1)", "z x", "x", 0.85},
	{"for (i in 1:2) P[i, 1:2] ~ Dirichlet(c(i, 1))", "P[1,1] P[2,1] P[1,2] P[2,2]", "P[2, 1]", 2.0 / 3},
	{"v ~ Mixture(c(1, 3), MVNormal(c(0, 0), diag(2)), MVNormal(c(4, 8), diag(2)))", "v[1] v[2]", "v[2]", 6},
	{"m ~ Normal(2, 1)\ny ~ Normal(m, 1)\nnew <- rnorm(1, m, 2)", "m", "new^2", 9},
	{"u <- runif(2)\nz <- sqrt(-2 * log(u[1])) * cos(2 * pi * u[2])", "u[1] u[2] z", "z^2", 1},
	{"h <- 2; s <- 0\nfor (i in 1:10) s <- s + h * rexp(1)", "s", "s / h", 10},
	{"n <- 0; s <- 0\nwhile (s < 1) { s <- s + runif(1); n <- n + 1 }", "n s", "n", math.E},
	{"repeat {\nx <- runif(1)\nif (x < 0.1) rare <- x\nif (runif(1) < x) break\n}", "x", "x", 2.0 / 3},
	{"for (k in 1:99) if (runif(1) < 0.5) break", "k", "k", 2},
	{"u <- runif(2); n <- length(u)", "u[1] u[2]", "sum(u) / n", 0.5},
	{"n <- rpois(1, 3)\nclaims <- rexp(n, 0.5)\ntotal <- sum(claims)", "n total", "total", 6},
	{"roll <- function() sample(6, 1)\nroll() + roll()", "value", "value", 7},
	{"x ~ Normal(1, 1)\nv <- x + rnorm(1)", "x v", "(v - x)^2", 1},
	{"v <- rmvnorm(1, c(0, 0), matrix(c(1, 0.5, 0.5, 1), 2))", "v[1,1] v[1,2]", "prod(v)", 0.5},
	{"x ~ Poisson(3)", "x", "length(unique(c(x, 0)))", 2 - math.Exp(-3)},
}

func TestForwardDraws(t *testing.T) {
	for _, c := range draws {
		t.Run(c.text, func(t *testing.T) {
			m := mustCompile(t, c.text, sample)
			if names := strings.Join(m.Names(), " "); names != c.names {
				t.Fatalf("names %s, want %s", names, c.names)
			}
			forward, f, row := must(m.Forward()), must(m.Function(c.estimate)), make([]float64, m.Dim()+1)
			checkMean(t, c.estimate, 5000, c.mean, func(s *rng.Stream) float64 {
				forward.Draw(s, row)
				f.Eval(s, row, row[m.Dim():])
				return row[m.Dim()]
			})
			checkBatches(t, m, forward, f)
		})
	}
}

// checkBatches holds Fill and EvalRows to the numbers that single calls give.
func checkBatches(t *testing.T, m *Model, forward *Forward, f *Function) {
	const count = batchRows + 7
	width := m.Dim() + 2
	singly, together := make([]float64, count*width), make([]float64, count*width)
	a, b := rng.New(3, 0, 0, 0), rng.New(3, 0, 0, 0)
	for k := range count {
		forward.Draw(a, singly[k*width:])
	}
	for k := range count {
		f.Eval(a, singly[k*width:], singly[k*width+m.Dim():])
	}
	forward.Fill(b, together, count, width)
	if f.EvalRows(b, together, width, together[m.Dim():], width, count); !slices.Equal(singly, together) {
		t.Errorf("one by one %v, together %v", singly, together)
	}
}

func TestForwardNamesWhatItCannotDraw(t *testing.T) {
	for text, line := range map[string]int{"a ~ Normal(0, 1)\nb ~ Flat()": 2, "\n\nexp(-x^2)": 3, "s in (0, Inf)": 1} {
		if _, err := mustCompile(t, text, nil).Forward(); err == nil || fault.From(err).Line != line {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestRecipeGivesRsNumbers(t *testing.T) {
	m, row := mustCompile(t, "set.seed(42)\nx <- rnorm(2)\nk <- x[1] > 0", nil), make([]float64, 3)
	seed, _ := m.Seed()
	must(m.Forward()).Draw(rng.NewR(seed), row)
	near(t, "rnorm", row[1], -0.564698171396089, 1e-13)
	if m.Support(0).Discrete || !m.Support(2).Discrete {
		t.Error("only k is discrete")
	}
}

func TestFunctions(t *testing.T) {
	m := mustCompile(t, "a ~ Normal(0, 1)\nb[1:3] ~ Normal(0, 1)\ntwice <- function(v) 2 * v\nline <- a + b[2] * w", sample)
	f := must(m.Function("twice(line[2]) + a", Variable{Name: "a"}))
	near(t, "an extra variable hides a name from the text alone", f.Value([]float64{1, 0, 2, 0, 10}), 18, 0)
	f = must(m.Function("b[2] > 0"))
	if f.Uses(0) || f.Uses(1) || !f.Uses(2) || f.Random() {
		t.Error("it uses b[2] alone")
	}
	for _, text := range []string{"line", "Normal(a, 1)"} {
		if _, err := m.Law(text); err == nil || !strings.Contains(err.Error(), "unknown") {
			t.Errorf("%s: %v", text, err)
		}
	}
	near(t, "a law from data", Univariate(must(m.Law("Normal(twice(max(y)), 1)"))).Mean().Value, 5, 0)
	if _, err := must(Compile("n <- rpois(1, 3); x <- rnorm(n)", nil, nil)).Function("sum(x)"); err == nil {
		t.Error("x is not reported, so it must not be drawn afresh")
	}
}

func TestWidenedConditional(t *testing.T) {
	c := must(must(mustCompile(t, "x ~ Flat()", nil).Conditional("Exponential(x)")).Widened(3))
	near(t, "three copies", c.LogDensity([]float64{2}, []float64{1, 2, 3}), 3*math.Log(2)-12, 1e-15)
	out := make([]float64, 3)
	if c.Draw(rng.New(1, 0, 0, 0), []float64{-1}, out); !math.IsNaN(out[2]) || c.Law([]float64{-1}) != nil {
		t.Errorf("invalid parameters gave %v", out)
	}
}

func TestPrograms(t *testing.T) {
	m := mustCompile(t, "x ~ Normal(0, 1)\nshifted <- x + 10", sample)
	for _, text := range []string{
		"step ~ Uniform(1, 1.5)\nv <- c(shifted, t)\nif (step > 0) x <- x + 1",
		"step ~ Uniform(1, 1.5)\nv <- c(shifted, t)\nx <- x + 1; junk <- sort(runif(rpois(1, 3)))",
	} {
		p := must(m.Program(text, Variable{Name: "x"}, Variable{Name: "t"}))
		if outputs := p.Outputs(); len(outputs) != 3 || outputs[1].Size() != 2 || !p.Random() {
			t.Fatalf("%q: outputs %v", text, outputs)
		}
		state := []float64{1, 7, 0, 0}
		if must(p.Select("t", "x", "v")).Run(rng.New(1, 0, 0, 0), state, state); !slices.Equal(state, []float64{7, 2, 11, 7}) {
			t.Errorf("%q: %v", text, state)
		}
		if _, err := p.Select("absent"); err == nil {
			t.Error("selected a name that is never set")
		}
	}
}
