package gibbs_test

import (
	"math"
	"strings"
	"testing"

	"montelab/internal/engine/lab/labtest"
)

const shifted = "x ~ Normal(1, 1)\ny ~ Normal(x, 1)"

var shiftedMeans = means{"x": 1, "y": 1}

func TestRightConditionalsPass(t *testing.T) {
	for _, c := range []struct {
		name, model, conditionals, scan string
		truths                          means
	}{
		{"vectors", pumps, "lambda ~ Gamma(x + 1.8, t + beta)\nbeta ~ Gamma(18.01, 1 + sum(lambda))", "fixed", pumpMeans},
		{"some only", pumps, "lambda[2:10] ~ Gamma(x[-1] + 1.8, t[-1] + beta)", "fixed", pumpMeans},
		{"loop", pumps, "n <- length(x)\nfor (i in 1:n) {\n rate <- t[i] + beta\n lambda[i] ~ Gamma(x[i] + 1.8, rate)\n}", "shuffled", pumpMeans},
		{"steps", pumps, "for (i in 1:10) lambda[i] ~ Metropolis(LogNormal(log(lambda[i]), 1))\nbeta ~ Slice()", "fixed", pumpMeans},
		{"proposal through a definition", "x ~ Gamma(3, 1)", "centre <- log(x)\nx ~ Metropolis(LogNormal(centre, 1))", "fixed", means{"x": 3}},
		{"block", shifted, "S <- matrix(c(1, 1, 1, 2), 2)\nc(x, y) ~ MVNormal(c(1, 1), S)", "fixed", shiftedMeans},
		{"block in two lines", shifted, "x ~ Normal(1, 1)\ny ~ Normal(x, 1)", "fixed", shiftedMeans},
		{"function", shifted, "half <- function(a) (1 + a) / 2\nm <- half(y)\nx ~ Normal(m, var = 0.5)", "random", shiftedMeans},
		{"discrete", "p ~ Beta(3, 7)\nk ~ Binomial(15, p)", "k ~ Binomial(15, p)\np ~ Beta(3 + k, 22 - k)", "fixed", means{"k": 4.5}},
		{"simplex", "p[1:3] ~ Dirichlet(c(1, 2, 3))", "p ~ Dirichlet(c(1, 2, 3))\np ~ Slice()\np ~ Metropolis(Dirichlet(1 + 9 * p))", "fixed", means{"p[3]": 0.5}},
		{"auxiliary", "x in (0, Inf)\nexp(-sqrt(x))", "u ~ Uniform(0, exp(-sqrt(x)))\nx ~ Uniform(0, log(u)^2)", "fixed", means{"x": 6}},
		{"missing value", "y <- c(1, NA, 3)\nm ~ Flat()\ny ~ Normal(m, 1)", "y[2] ~ Normal(m, 1)\nm ~ Normal(mean(y), var = 1 / 3)", "fixed", means{"m": 2}},
		{"values that underflow", "a ~ Gamma(0.002, 1)\nb ~ Beta(1, 0.02)", "a ~ Gamma(0.002, 1)\nb ~ Beta(1, 0.02)", "fixed", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			if r := run(t, c.model, spec{"conditionals": c.conditionals, "scan": c.scan}, c.truths); r.Warned("wrong-conditional") {
				t.Errorf("warned: %v", r.Warnings)
			}
		})
	}
}

func TestWrongConditionalsAreNamed(t *testing.T) {
	for _, c := range []struct{ model, conditionals, scan, want string }{
		{pumps, "lambda ~ Gamma(x + 1.8, t + beta)\nbeta ~ Gamma(1.81, 1 + sum(lambda))", "fixed", "beta on line 2 is wrong"},
		{pumps, "lambda ~ Gamma(x + 1.8, scale = t + beta)\nbeta ~ Gamma(18.01, 1 + sum(lambda))", "fixed", "lambda on line 1 is wrong"},
		{pumps, "lambda ~ Gamma(x + 1.8 + (1:10 == 7), t + beta)", "fixed", "it gives lambda[7]"},
		{pumps, "beta ~ Gamma(18.009, 1 + sum(lambda))", "fixed", "slightly off"},
		{shifted, "x ~ Normal((1 + y) / 2, 0.5)\ny ~ Normal(x, 1)", "fixed", "x on line 1 is wrong"},
		{shifted, "old <- x\nx ~ Normal((1 + y) / 2, var = 0.5)\ny ~ Normal(old, 1)", "fixed", "y on line 3 is wrong"},
		{shifted, "x ~ Normal(1, 1)\ny ~ Normal(x, 1)", "random", "x on line 1 is wrong"},
		{shifted, "y ~ Normal(y, 1)", "fixed", "y on line 1 is wrong"},
		{shifted, "y ~ Truncated(Normal(x, 1), lower = x - 1)", "fixed", "y on line 1 is wrong"},
		{"x ~ Uniform(0, 1)", "x ~ Uniform(0, 2)", "fixed", "x on line 1 is wrong"},
		{"p ~ Beta(3, 7)\nk ~ Binomial(15, p)", "k ~ Binomial(15, 1 - p)", "fixed", "k on line 1 is wrong"},
	} {
		s := specOf(c.model, spec{"conditionals": c.conditionals, "scan": c.scan})
		s["n"] = 100
		var said []string
		for _, warning := range labtest.Must(t, s).Warnings {
			if warning.Code == "wrong-conditional" {
				said = append(said, warning.Message)
			}
		}
		if len(said) != 1 || !strings.Contains(said[0], c.want) {
			t.Errorf("%s\nwarned %q, expected %q", c.conditionals, said, c.want)
		}
	}
}

func TestAcceptanceRate(t *testing.T) {
	r := run(t, "x ~ Normal(0, 1)", spec{"conditionals": "x ~ Metropolis(Normal(x, 2))"}, means{"x": 0})
	if got := r.Stat("acceptRates.x"); math.Abs(got-0.5) > 0.03 { // 2 / pi * atan(2 / 2), with standard error 0.006
		t.Errorf("accepted %g", got)
	}
}

func TestMistakesArePlaced(t *testing.T) {
	for conditionals, want := range map[string]string{
		"beta ~ Slice()\nlamda ~ Gamma(1, 1)":                  "not an unknown",
		"beta ~ Slice()\nx ~ Poisson(x)":                       "not an unknown",
		"a <- 2\nbeta ~ Gamma(a, rat)":                         "rat",
		"\nlambda ~ Gamma(c(1, 2), 1)":                         "gives 2 values",
		"\nbeta <- 3":                                          "can only be drawn",
		"\nGamma(1, 1)":                                        "neither draws",
		"\nif (beta > 1) beta ~ Gamma(1, 1)":                   "not here",
		"\nlambda[ceiling(beta)] ~ Gamma(1, 1)":                "state of the chain",
		"\nlambda[11] ~ Gamma(1, 1)":                           "11",
		"\nfor (i in 1:10) lambda[i] ~ Gamma(x[i + 1], 1)":     "11",
		"\nlog(beta) ~ Normal(0, 1)":                           "nor a part",
		"\nc(beta, beta) ~ Gamma(1, 1)":                        "twice",
		"\nbeta ~ Gamma(1, -beta)":                             "invalid",
		"\nbeta ~ Poisson(3)":                                  "continuous",
		"\nbeta ~ Metropolis()":                                "one argument",
		"\nfor (i in 1:1000) for (j in 1:1000) beta ~ Slice()": "passes",
	} {
		err := labtest.Refused(t, specOf(pumps, spec{"conditionals": conditionals}))
		if !strings.Contains(err.Message, want) || err.Line != 2 || err.Field != "settings.conditionals" {
			t.Errorf("%q gave %+v, expected %q on line 2", conditionals, *err, want)
		}
	}
}
