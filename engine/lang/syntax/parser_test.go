package syntax

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/fault"
)

// bracketed shows the grouping of operators.
func bracketed(node Node) string {
	switch n := node.(type) {
	case *Unary:
		return "(" + n.Op + bracketed(n.X) + ")"
	case *Binary:
		return "(" + bracketed(n.X) + " " + n.Op + " " + bracketed(n.Y) + ")"
	}
	return Format(node)
}

var readings = map[string]string{
	"-2^2": "(-(2 ^ 2))", "2^-1": "(2 ^ (-1))", "2^3^2": "(2 ^ (3 ^ 2))", "-1:3": "((-1) : 3)", "2^-a*b": "((2 ^ (-a)) * b)",
	"a*b%%c": "(a * (b %% c))", "1:n-1": "((1 : n) - 1)", "!a == b & c": "((!(a == b)) & c)", "a - b - c": "((a - b) - c)",
	"a | b & c": "(a | (b & c))", "-a %*% b": "((-a) %*% b)", "a**2": "(a ^ 2)", "a +\n b": "(a + b)", "(a\n+ b)": "(a + b)",
	"x |> f(1) |> g()": "g(f(x, 1))", `\(x, k = 2) x^k`: "function(x, k = 2) x^k", "1 -> x": "x <- 1", "x = y = 5L": "x <- y <- 5",
	"x[[a[1]]]$b": "x[[a[1]]]$b", "A[, 1]": "A[, 1]", "x[y[1]]": "x[y[1]]", "if (a) b\nelse c": "if (a) b else c",
	"b[1:3] in (0, Inf)": "b[1:3] in (0, Inf)", "k in (a + 1):b": "k in (a + 1):b", "x in [0, 1)": "x in [0, 1)",
	"s in {-1, 1}": "s in c(-1, 1)", "target += -x^2": "target += -x^2", "repeat {break}": "repeat { break }",
	"y[i] ~ Normal(a, var = 2)": "y[i] ~ Normal(a, var = 2)", "stats::sd(`a b`)": "sd(`a b`)", "f('a', \"b\")": `f("a", "b")`,
	"1 − σ × 3": "(1 - (σ * 3))", "x\u00a0∼ f(“a”)": `x ~ f("a")`, "x² ≤ √2 · π": "((x ^ 2) <= (sqrt(2) * pi))",
	"𝜃 ∈ (0, ∞)": "θ in (0, Inf)", "diﬀ(x₁)⁻¹": "(diff(x1) ^ (-1))", "\ufeffµ <− 1 # c": "μ <- 1",
}

func TestReadings(t *testing.T) {
	for text, want := range readings {
		node, err := ParseExpression(text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := bracketed(node); got != want {
			t.Errorf("%s reads as %s, want %s", text, got, want)
		}
	}
}

var slips = []struct{ text, place, words string }{
	{"exp(-2x)", "1:7", "2*x"}, {"σ <- 1\nσ + 2(σ)", "2:6", "2*("}, {"(1-x)(1+x)", "1:6", "multiply"},
	{"exp(-x^2", "1:4", "never closed"}, {"a ~ f(1\nb ~ g(2)", "1:6", "never closed"}, {"x)", "1:2", "closes nothing"},
	{"|x|", "1:1", "abs"}, {"n!", "1:2", "factorial"}, {"x % 2", "1:3", "%%"}, {"0 < x < 1", "1:7", "&"},
	{"x += 1 + 2", "1:3", "x <- x + (1 + 2)"}, {"f(x) = x^2", "1:1", "f <- function(x)"}, {"x +", "1:3", "ends after"},
	{"sin x", "1:5", "sin(x)"}, {"if (x = 1) 2", "1:7", "=="}, {"[1, 2]", "1:1", "c(1, 2, 3)"}, {"x' * 2", "1:2", "t(x)"},
	{"a and b", "1:3", "&"}, {"y | m ~ f(m)", "1:3", "Leave out"}, {"c(1, )", "1:6", "comma"}, {"1\r\n2\r\n@", "3:1", "%*%"},
	{"mu ~ dnorm(0, 0.001)", "1:6", "mu ~ Normal(0, 0.001) for an sd, or mu ~ Normal(0, precision = 0.001)"},
	{"y ~ dbin(p, n)", "1:5", "y ~ Binomial(n, p)"}, {"y ~ bernoulli_logit(a + b);", "1:5", "Bernoulli(logit = a + b)"},
	{"model {\n for (i in 1:N) {\n  y[i] ~ dnorm(mu, tau)\n }\n}", "1:1", "line 3 as: y[i] ~ Normal(mu, precision = tau)"},
	{"s ~ dt(0, a, 1) T(0,)", "1:1", "s ~ Truncated(StudentT(1, 0, 1 / sqrt(a)), lower = 0)"},
	{"a ~ Flat()\n  logit(p[i]) <- a + x[i]", "2:3", "p[i] <- plogis(a + x[i])"},
	{"// c\nreal<lower=0> s;", "1:1", "#"}, {"vector<lower=0>[J] s;", "1:1", "s[1:J] in (0, Inf)"},
	{"data {\n int<lower=0> N;\n}\nparameters {\n real<lower=0, upper=1> p;\n}", "1:1", "line 5 as: p in (0, 1)"},
	{strings.Repeat("(", 20000) + "1", "1:201", "nested"}, {strings.Repeat("-", 20000) + "1", "1:1001", "limit"},
	{strings.Repeat("2*", 20000) + "1", "1:2004", "limit"}, {strings.Repeat("1\n", 60000), "1:1", "100 KB"},
}

func TestSlipsGetAPlaceAndAHint(t *testing.T) {
	for _, slip := range slips {
		_, err := Parse(slip.text)
		if err == nil {
			t.Errorf("%.40s was accepted", slip.text)
			continue
		}
		e := fault.From(err)
		if fmt.Sprintf("%d:%d", e.Line, e.Column) != slip.place || e.Hint == "" || !strings.Contains(e.Error(), slip.words) {
			t.Errorf("%.40s: got %v, want %q at %s", slip.text, e, slip.words, slip.place)
		}
	}
}

func TestTextsAtTheLimitsAreRead(t *testing.T) {
	for _, text := range []string{strings.Repeat("(1+", 200) + "1" + strings.Repeat(")", 200), strings.Repeat("1-", 50000) + "1"} {
		if _, err := Parse(text); err != nil {
			t.Error(err)
		}
	}
}

func TestFreeNames(t *testing.T) {
	program, err := Parse("f <- function(u, v = w) u + late + z\nlate <- a\nfor (i in 1:n) s[i] <- f(i, k = x)\nb <- b + x")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, name := range FreeNames(program.Statements...) {
		got = append(got, name.Name)
	}
	if want := []string{"w", "z", "a", "n", "x", "s", "b"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// checkText holds for any text: a refusal has a place and a hint, and a tree survives printing.
func checkText(t *testing.T, text string) {
	program, err := Parse(text)
	if err != nil {
		if e := fault.From(err); e.Code == fault.Internal || e.Line < 1 || e.Column < 1 || e.Hint == "" {
			t.Fatalf("%q: %v", text, e)
		}
		return
	}
	for _, statement := range program.Statements {
		printed := Format(statement)
		again, err := ParseExpression(printed)
		if err != nil && fault.From(err).Code == fault.Limit {
			continue
		}
		if err != nil || bracketed(again) != bracketed(statement) {
			t.Fatalf("%q prints as %q, which reads differently: %v", text, printed, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range readings {
		f.Add(text)
	}
	for _, slip := range slips {
		f.Add(slip.text)
	}
	f.Fuzz(checkText)
}

func TestRandomTexts(t *testing.T) {
	pieces := append(strings.Fields("x x y 1 1 2.5 f( x[ ( ) ) if(x) for(i function(x) real model dnorm( 'a' %% ² NULL else in"), signs...)
	pieces = append(pieces, "\n")
	random := rand.New(rand.NewPCG(1, 2))
	for range 40000 {
		text := ""
		for range 1 + random.IntN(7) {
			text += pieces[random.IntN(len(pieces))] + " "
		}
		checkText(t, text)
	}
}
