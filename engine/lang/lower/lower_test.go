package lower

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/special"
)

func TestFormulasKeepTheirLogarithms(t *testing.T) {
	a, b := points[0][1], points[0][2]
	kernel := 5000*math.Log(a) + 7000*math.Log(1-a)
	for text, want := range map[string]float64{
		"a^5000 * (1 - a)^7000":                                 kernel,
		"choose(12000, 5000) * a^5000 * (1 - a)^7000":           kernel + special.Lchoose(12000, 5000),
		"a^5000 * (1 - a)^7000 / beta(5001, 7001)":              kernel - special.Lbeta(5001, 7001),
		"z <- rep(1:0, c(5000, 7000)); prod(a^z * (1-a)^(1-z))": kernel,
		"p <- 1; for (i in 1:5000) p <- p * a; p":               5000 * math.Log(a),
		"f <- function(p) p^5000; if (a > 0) f(a) else 0":       5000 * math.Log(a),
		"0.3 * exp(-2000 * a) + 0.7 * exp(-2000 * b)":           math.Log(0.3) - 2000*a,
		"sum(exp(-2000 * a - 0:9))":                             -2000*a + math.Log((1-math.Exp(-10))/(1-math.Exp(-1))),
		"(a > 0) * exp(-2000 * a) / factorial(300)":             -2000*a - special.Lgamma(301),
		"b^900 * exp(-b) / gamma(400 * b)":                      900*math.Log(b) - b - special.Lgamma(400*b),
		"ifelse(a > 0, exp(-2000 * a), 0) * exp(-1000)":         -2000*a - 1000,
		"sqrt(exp(-2000 * a))":                                  -1000 * a,
		"det(diag(a / 100, 200))":                               200 * math.Log(a/100),
	} {
		p, err := compile(parse(t, text), Options{Density: true}, logarithm)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if got, _, err := p.run(points[0], nil); err != nil || !near(got, want, 1e-11) {
			t.Errorf("%s: log is %v (%v), want %v", text, got, err, want)
		}
		checkGradient(t, text, p, points[0], 1e-5)
	}
}

func TestSizeDoesNotGrowWithTheData(t *testing.T) {
	for _, text := range []string{
		"sum((w - v[h])^2 / b)",
		"z <- numeric(n); z[1] <- a; for (t in 2:n) z[t] <- a * z[t - 1] + w[t]; sum(z)",
		"for (i in 1:n) mu[i] <- a + b * w[i]; sum(mu^2)",
		"sum(sapply(w, function(x) log(a * exp(-x^2) + exp(-(x - b)^2))))",
		"sum(w[w > a]) + sum(cbind(1, w, h) %*% v[1:3])",
	} {
		size := func(n int) int {
			p, err := compile(parse(t, fmt.Sprintf("n <- %d; w <- sin(1:n); h <- 1:n %%%% 6 + 1\n%s", n, text)), Options{Density: true}, weighted)
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			return p.Size
		}
		if small, large := size(100), size(50000); small != large || large > 150 {
			t.Errorf("%s: %d nodes for 100 rows, %d for 50,000", text, small, large)
		}
	}
}

func TestWorkOnDataIsDoneOnce(t *testing.T) {
	size := func(text string) int {
		p, err := compile(parse(t, preamble+text), Options{Density: true}, weighted)
		if err != nil {
			t.Fatal(err)
		}
		return p.Size
	}
	if got, want := size("s <- 0; for (x in y) s <- s + lgamma(x^2); f <- function(x) sum(sort(x)^2); a * (s + f(y))"), size("a * 3"); got != want {
		t.Errorf("%d nodes, want %d", got, want)
	}
}

func TestSlidersRecompileOnlyForShapes(t *testing.T) {
	hooks := Hooks{Slider: func(_ string, slider eval.Slider) float64 { return slider.Value }}
	text := "m <- slider(2, 1, 6); n <- slider(3, 1, 6, 1); s <- 0; for (i in 1:9) s <- s + m; a * s + v[m] + sum(v[1:n])"
	p, err := compile(parse(t, text), Options{Hooks: hooks, Density: true}, weighted)
	if err != nil {
		t.Fatal(err)
	}
	x := points[0]
	if got, _, err := p.run(x, map[string]float64{"m": 5}); err != nil || !near(got, x[1]*45+x[7]+x[3]+x[4]+x[5], 1e-14) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, _, err := p.run(x, map[string]float64{"n": 4}); err == nil {
		t.Error("a new length was taken without compiling")
	}
}

func TestEveryFunctionIsKnownToEval(t *testing.T) {
	for name := range builtins {
		if eval.Lookup(name) == nil {
			t.Errorf("eval has no %s", name)
		}
	}
}

func TestErrorsHavePlaceAndHint(t *testing.T) {
	for _, c := range []struct {
		text, words string
		column      int
	}{
		{"1 + v[7]", "no element 7 in v", 5},
		{"1 + v[k + 5]", "no element 7 in v", 5},
		{"M[k + 2, 1]", "no row 4 in M", 1},
		{"a + replace(v, k + 5, 0)", "no element 7", 5},
		{"v[1, 2]", "too many", 1},
		{"v + c(a, b)", "length", 3},
		{"v[v > 0] + v[v < 0]", "lengths 4 and 2", 10},
		{"a + sqr(b)", "sqr", 5},
		{"a + bb", "bb", 5},
		{"M %*% v", "3 by 3", 3},
		{"if (v > 0) 1 else 2", "one TRUE or FALSE", 5},
		{"z <- v; z[1:2] <- v", "6 values", 9},
		{"sum(numeric(k))", "known in advance", 5},
		{"chol(-M)", "positive definite", 1},
		{"while (a > 0) b <- b + 1; b", "never end", 1},
		{"if (a > 1) z <- 1; z", "before it has a value", 20},
		{"if (a < 1) stop(\"too low\"); a", "too low", 12},
		{"uniroot(function(x) x + a, c(0, 1))$root", "signs", 1},
		{"integrate(function(x) a / x, 0, 1)$value", "may not exist", 1},
		{"sum(rep(a, 1e9))", "limit", 5},
	} {
		p, err := compile(parse(t, "\n"+c.text), Options{}, weighted)
		if err == nil {
			_, _, err = p.run(points[0], nil)
		}
		if err == nil {
			t.Errorf("%s: no error", c.text)
		} else if e := fault.From(err); !strings.Contains(e.Message, c.words) || e.Line != 2 || e.Column != c.column || e.Hint == "" {
			t.Errorf("%s: %+v", c.text, *e)
		}
	}
}
