package model

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/rng"
)

// Calls in which a, b and c vary at run time, and their values. n stands for a whole number.
var calls = map[string][]float64{
	"Normal(a, b)": {1, 2}, "Normal(a, var = b)": {1, 2}, "Normal(a, precision = b)": {1, 2}, "Uniform(a, b)": {-1, 4},
	"Exponential(a)": {2}, "Exponential(scale = a)": {2}, "Gamma(a, b)": {2.5, 3}, "Gamma(a, scale = b)": {0.7, 3},
	"InvGamma(a, b)": {6, 2}, "Beta(a, b)": {2.5, 0.8}, "StudentT(a, b, c)": {5, 1, 2}, "StudentT(Inf, a, b)": {1, 2},
	"Cauchy(a, b)": {1, 2}, "ChiSquared(a)": {3}, "ChiSquared(a, b)": {3, 2}, "FDist(a, b)": {4, 12}, "LogNormal(a, b)": {0.2, 0.5},
	"Laplace(a, b)": {1, 2}, "Logistic(a, b)": {1, 2}, "Logistic(a)": {1}, "Weibull(a, b)": {1.5, 2}, "Rayleigh(a)": {2},
	"Pareto(a, b)": {6, 2}, "Gumbel(a, b)": {1, 2}, "Triangular(a, b, c)": {0, 4, 1}, "GenGamma(a, b, c)": {3, 2, -1.5},
	"Bernoulli(a)": {0.3}, "Bernoulli(logit = a)": {-1}, "Binomial(9, a)": {0.3}, "Binomial(9, logit = a)": {0.3},
	"Poisson(a)": {3}, "Poisson(log = a)": {1}, "Geometric(a)": {0.3}, "NegBinomial(a, b)": {2.5, 0.4}, "NegBinomial(a, mu = b)": {2.5, 4},
	"BetaBinomial(9, a, b)": {2, 3}, "Hypergeometric(7, 5, 8)": {}, "DiscreteUniform(-2, 5)": {}, "Categorical(c(a, b, 1))": {2, 3},
	"Truncated(Normal(a, b), lower = 38)": {0, 1}, "Truncated(Normal(a, 1), b, c)": {0, -30, -29}, "Truncated(Gamma(a, b), upper = c)": {2, 1, 3},
	"Truncated(Poisson(a), 2, 6)": {3}, "Truncated(Poisson(a), lower = 1)": {0.5}, "Truncated(Flat(), a, b)": {1, 3},
	"Mixture(c(a, 1), Normal(b, 1), Exponential(c))": {2, -1, 3}, "Truncated(Mixture(c(1, a), Normal(b, 1), Normal(3, c)), 0, 4)": {2, 1, 2},
}

var parameters = []Variable{{Name: "a"}, {Name: "b"}, {Name: "c"}}

func padded(values []float64) []float64 { return append(append([]float64{}, values...), 0, 0, 0)[:3] }

func TestEveryFamilyIsCalled(t *testing.T) {
	for _, family := range dist.Families {
		found := family.Name == "Flat"
		for call := range calls {
			found = found || strings.HasPrefix(call, family.Name+"(")
		}
		if !found {
			t.Errorf("%s has no case", family.Name)
		}
	}
}

func TestCompiledLawsAgreeWithDist(t *testing.T) {
	empty := mustCompile(t, "", nil)
	for call, values := range calls {
		c, in := must(empty.Conditional(call, parameters...)), padded(values)
		law, out := Univariate(c.Law(in)), []float64{0}
		lo, hi := law.Support()
		inner := law.Quantile(0.4, dist.Lower)
		for _, x := range []float64{lo - 1, lo, law.Quantile(1e-9, dist.Lower), inner, inner + 0.25, law.Quantile(1e-9, dist.Upper), hi, hi + 1} {
			if !math.IsInf(x, 0) {
				near(t, fmt.Sprint(call, " at ", x), c.LogDensity(in, []float64{x}), law.LogDensity(x), 1e-9)
			}
		}
		checkMean(t, call, 4000, law.CDF(inner, dist.Lower), func(s *rng.Stream) float64 {
			if c.Draw(s, in, out); out[0] <= inner {
				return 1
			}
			return 0
		})
		m := mustCompile(t, "a ~ Flat(); b ~ Flat(); c ~ Flat(); x ~ "+call, nil)
		checkGradient(t, call, m.LogDensity, m.Gradient, append(in, inner), func(i int) bool { return m.Support(i).Discrete })
	}
}

func TestStrayParametersGiveZeroDensity(t *testing.T) {
	empty := mustCompile(t, "", nil)
	for call, values := range calls {
		c := must(empty.Conditional(call, parameters...))
		inner := Univariate(c.Law(padded(values))).Quantile(0.4, dist.Lower)
		for k := range values {
			for _, stray := range []float64{-3, 7, math.NaN()} {
				in := padded(values)
				if in[k] = stray; c.Law(in) == nil {
					near(t, fmt.Sprint(call, in), c.LogDensity(in, []float64{inner}), -inf, 0)
				}
			}
		}
	}
}

func TestRFunctionsOnRunTimeValues(t *testing.T) {
	empty, in := mustCompile(t, "", nil), []float64{0.3, 1.7, 2.2}
	for _, text := range []string{
		"dnorm(a, b, c)", "dgamma(a, b, scale = c, log = TRUE)", "dlnorm(a, b, c, TRUE)", "dt(a, b)", "dpois(3, b, log = TRUE)", "dbinom(2, 5, a)",
		"pnorm(a)", "pnorm(-30 * c, a, b, log.p = TRUE)", "pnorm(a, b, c, FALSE)", "pgamma(a, b, c, lower.tail = FALSE, log.p = TRUE)",
		"pweibull(a, b, c)", "plogis(a)", "plogis(a, b, lower.tail = FALSE, log.p = TRUE)", "plogis(a, b, c)", "ppois(2, b)", "pt(a, b)",
		"qnorm(a, b, c)", "qgamma(a, b, c)", "qexp(-a, b, lower.tail = FALSE, log.p = TRUE)", "qlogis(a)", "qweibull(a, b, c)",
		"ddirichlet(c(0.2, 0.8), c(b, c))", "dmultinom(c(1, 2), prob = c(a, b))", "dmvnorm(c(a, b), c(0, 0), matrix(c(c, a, a, b), 2))",
		"sum(dexp(c(-a, a), b))",
	} {
		f := must(empty.Function(text, parameters...))
		near(t, text, f.Value(in), evaluated("a <- 0.3; b <- 1.7; c <- 2.2; "+text), 1e-12)
		checkGradient(t, text, f.Value, f.Gradient, in, nil)
	}
}

func TestJointLawsAgreeWithDist(t *testing.T) {
	empty, in := mustCompile(t, "", nil), []float64{0.3, 1.7, 2.2}
	for _, call := range []string{
		"MVNormal(c(a, b), matrix(c(2, 1, 1, 3), 2))", "MVNormal(c(a, b), precision = matrix(c(2, 1, 1, 3), 2))", "MVNormal(1:6, diag(6) + a)",
		"MVNormal(1:6, precision = diag(6) + a)", "MVNormal(a * 1:6, diag(6) + 2)", "MVStudentT(5 + a, c(b, c), matrix(c(c, a, a, b), 2))",
		"Dirichlet(c(a, b, c))", "Multinomial(7, c(a, b, c))", "Gamma(c(a, b), c)",
	} {
		c := must(empty.Conditional(call, parameters...))
		law, y := c.Law(in), make([]float64, c.Dim())
		law.Draw(rng.New(2, 0, 0, 0), y)
		near(t, call, c.LogDensity(in, y), law.LogDensity(y), 1e-11)
		for _, i := range []int{0, c.Dim() - 1} {
			mean := law.Marginal(i).Mean().Value
			checkMean(t, call, 5000, law.Marginal(i).Variance().Value, func(s *rng.Stream) float64 {
				c.Draw(s, in, y)
				return (y[i] - mean) * (y[i] - mean)
			})
		}
	}
}
