package eval

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

func readLines(t testing.TB, name string) []string {
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

func expect(t *testing.T, text string, want []float64, tolerance float64) {
	t.Helper()
	got, err := Evaluate(text)
	if err != nil || len(got) != len(want) {
		t.Errorf("%s\ngives %v, %v\nwant  %v", text, got, err, want)
		return
	}
	for i := range want {
		if identity(got[i]) != identity(want[i]) && !(elementary.Finite(want[i]) && math.Abs(got[i]-want[i]) <= tolerance*math.Abs(want[i])) {
			t.Errorf("%s\nelement %d is %v, want %v", text, i+1, got[i], want[i])
		}
	}
}

func TestValuesAreThoseOfR(t *testing.T) {
	values := readLines(t, "values.txt")
	for i, text := range readLines(t, "texts.txt") {
		var want []float64
		for word := range strings.FieldsSeq(values[i]) {
			x, err := strconv.ParseFloat(word, 64)
			if err != nil {
				t.Fatal(err)
			}
			want = append(want, x)
		}
		expect(t, text, want, 1e-10)
	}
}

func TestClosedForms(t *testing.T) {
	for text, want := range map[string][]float64{
		"integrate(function(x) 1 / sqrt(x * (1 - x)), 0, 1)":                             {math.Pi},
		"integrate(function(x) x^-0.9, 0, 1)":                                            {10},
		"integrate(function(x) x < 1 / 3, 0, 1)":                                         {1.0 / 3},
		"integrate(dbeta, 0, 1, 0.2, 0.3)":                                               {1},
		"integrate(dnorm, 20, Inf)":                                                      {2.753624118606233e-89},
		"integrate(function(x) x * dnorm(x, 50, 2), -Inf, Inf)":                          {50},
		"integrate(function(x) 1 / (1 + x^2), -Inf, Inf)":                                {math.Pi},
		"integrate(function(x) integrate(function(y) x * y, 0, x)$value, 0, 2)":          {2},
		"x <- c(0, 0); while (x[2] < 2e4) x[2] <- x[2] + 1; x":                           {0, 2e4},
		"logsumexp(c(1000, 1000))":                                                       {1000 + math.Ln2},
		"dmvnorm(rbind(1:2, 0), 1:2, diag(c(1, 4))) * 4 * pi":                            {1, math.Exp(-1)},
		"c(ddirichlet(c(0.2, 0.8), 2:1), dim(rmvnorm(5, 1:3)), sum(rdirichlet(4, 1:3)))": {0.4, 5, 3, 4},
		"x ~ Mixture(1:0, Truncated(Normal(0, 1), 38, 39), Normal(0, 1)); floor(x)":      {38},
		"eigen(matrix(c(0, 1, 0, 0, 0, 1, 1, 0, 0), 3))$values":                          {1, math.NaN(), math.NaN()},
		"for (i in 1:2) for (j in 1:2) A[i, j] <- 10 * i + j; A":                         {11, 21, 12, 22},
		"a <- slider(2, 0, 5); dnorm(0, var = 4 * a / 2) * sqrt(8 * pi)":                 {1},
		"x <- numeric(2e5); for (i in 2:length(x)) x[i] <- x[i - 1] + length(x); x[2e5]": {2e5 * (2e5 - 1)},
		"set.seed(1); u[1:2] ~ Uniform(0, 1); v ~ Uniform(0, 1:2); c(u, length(v))":      {0.2655086631421, 0.37212389963679, 2},
		"f <- function(n) if (n == 0) 0 else 1 + f(n - 1); f(300)":                       {300},
	} {
		expect(t, text, want, 1e-9)
	}
}

var slips = []struct{ text, place, words string }{
	{"1:3 + 1:2", "1:5", "lengths do not match"}, {"1:4 * 1:2", "1:5", "length 4"}, {"ln(2)", "1:1", "log(x)"},
	{"sigma <- 1\nsigm + 1", "2:1", "Did you mean sigma?"}, {"Gama(2, 1)", "1:1", "Gamma"}, {"e^2", "1:1", "exp(1)"},
	{"x <- 2; x(1 - x)", "1:9", "x*("}, {"a <- 1; b <- 2; ab", "1:17", "a*b"}, {"x <- 1:3; x[4]", "1:11", "1 to 3"},
	{"(1:3)[c(-1, 2)]", "1:2", "mixes"}, {"x <- 1:3; x[1:2] <- 1:3", "1:11", "3 values"}, {"diag(2)[3, 1]", "1:1", "row"},
	{"if (1:2 > 1) 1", "1:9", "ifelse"}, {"if (NaN > 1) 1", "1:9", "NaN"}, {"dnorm(0, 0, -1)", "1:1", "sd"},
	{"pt(1, 3, 2)", "1:1", "ncp"}, {"rnorm(3, 1:2)", "1:1", "lengths"}, {"dnorm(0, sd = 1, var = 1)", "1:1", "twice"}, {"rep(1, tims = 2)", "1:1", "times"},
	{"f <- function(a) a; f()", "1:18", "not given"}, {"mean(1, 2, 3)", "1:1", "c(1, 2, 3)"}, {"break", "1:1", "loop"},
	{"solve(matrix(1:9, 3))", "1:1", "singular"}, {"chol(matrix(c(1, 2, 2, 1), 2))", "1:1", "positive definite"},
	{"diag(2) %*% 1:3", "1:9", "2 by 2"}, {"beta + 1", "1:6", "built-in"}, {"Normal(0, 1)", "1:1", "a distribution"},
	{"integrate(function(x) 1 / x, 0, 1)", "1:1", "diverges"}, {"integrate(function(x) x * dcauchy(x), -Inf, Inf)", "1:1", "diverges"},
	{"integrate(function(x) 1 / (1 - x), 0, 1)", "1:1", "diverges"}, {"integrate(function(x) 1, 0, Inf)", "1:1", "diverges"},
	{"uniroot(exp, 0:1)", "1:1", "opposite"}, {"sample(3, 4)", "1:1", "replace"}, {"slider(5, 0, 1)", "1:1", "between"},
	{"x <- 0; while (x < 1) x <- x * 2; x", "1:9", "changes nothing"}, {"repeat runif(1)", "1:1", "no break"},
	{"x <- 0; while (x != 1) x <- x + 2", "1:9", "2 million rounds"}, {"for (i in 1:1e4) for (j in 1:1e4) sum(1:1e5)", "1:40", "limit"},
	{"f <- function(x) f(x); f(1)", "1:18", "recursion"},
	{"f <- function(a = a) a; f()", "1:19", "recursion"}, {"1:1e9", "1:2", "limit"}, {"matrix(0, 1e6, 1e6)", "1:1", "limit"},
	{"x <- 1; x[1e12] <- 1", "1:9", "limit"}, {"x <- 1; repeat x <- c(x, x)", "1:21", "limit"}, {"rnorm(1e10)", "1:1", "limit"},
	{"solve(diag(3000))", "1:1", "limit"}, {"x ~ Flat()", "1:3", "improper"},
}

func TestSlipsGetAPlaceAndAHint(t *testing.T) {
	for _, slip := range slips {
		got, err := Evaluate(slip.text)
		if err == nil {
			t.Errorf("%s gives %v", slip.text, got)
			continue
		}
		e := fault.From(err)
		if fmt.Sprintf("%d:%d", e.Line, e.Column) != slip.place || e.Hint == "" || !strings.Contains(e.Error(), slip.words) {
			t.Errorf("%s: got %v, want %q at %s", slip.text, e, slip.words, slip.place)
		}
	}
}

func TestSlidersAndSeedsFollowTheMachine(t *testing.T) {
	program, err := syntax.Parse("a <- slider(1, 0, 5); set.seed(1); c(a, runif(1))")
	if err != nil {
		t.Fatal(err)
	}
	m := &Machine{Sliders: map[string]float64{"a": 3}}
	for _, want := range []float64{0.2655086631421, 0.37212389963679} {
		value, err := m.Run(program, NewEnv(nil))
		if got, _ := Numbers(value); err != nil || got[0] != 3 || math.Abs(got[1]-want) > 1e-12 {
			t.Errorf("got %v, %v, want 3 and %v", got, err, want)
		}
		m.IgnoreSeed = true
	}
}
