package generate_test

import (
	"math"
	"testing"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/lab/labtest"
)

func TestEveryTableGivesTheTargetsChances(t *testing.T) {
	const model = "k in -2:4\n(k - 1)^2"
	chances := []float64{9, 4, 1, 1, 4, 9}
	runs := map[string]*labtest.Run{"alias": run(t, "alias", model, nil)}
	for _, search := range []string{"bisection", "upward", "from-mode", "largest-first"} {
		runs[search] = run(t, "inverse-transform", model, spec{"search": search})
	}
	for name, r := range runs {
		seen := map[float64]float64{}
		for _, k := range r.Column("k") {
			seen[k]++
		}
		if test := diag.ChiSquared([]float64{seen[-2], seen[-1], seen[0], seen[2], seen[3], seen[4]}, chances); len(seen) != 6 || test.P < 1e-4 {
			t.Errorf("%s gives counts %v", name, seen)
		}
	}
	run(t, "alias", "k ~ Poisson(1000)", nil).HasMean("k", 1000)
	run(t, "inverse-transform", "k ~ Geometric(1e-7)", nil).HasMean("k", 1e7-1)
	refused(t, "alias", "k ~ Geometric(1e-7)", nil, "too many")
}

func TestATypedQuantileIsHeldAgainstTheTarget(t *testing.T) {
	for _, quantile := range []string{"-log(1 - u) / 2", "-log(u) / 2"} {
		untroubled(t, quantile, run(t, "inverse-transform", "x ~ Exponential(2)", spec{"quantile": quantile}))
	}
	untroubled(t, "a coin", run(t, "inverse-transform", "x ~ Bernoulli(0.3)", spec{"quantile": "u < 0.3"}))
	follows(t, "an unknown named u", run(t, "inverse-transform", "u in (0, 1)\nu", spec{"quantile": "sqrt(u)"}).Column("u"), dist.Beta.Must(2, 1))
	warned(t, run(t, "inverse-transform", "x ~ Exponential(2)", spec{"quantile": "-log(u) / 2.01"}), "wrong-quantile")
	refused(t, "inverse-transform", "x ~ Exponential(2)", spec{"quantile": "-log(x)"}, "written in u")
	refused(t, "inverse-transform", "x in (1, Inf)\n1 / x", nil, "no distribution function")
}

func TestClaims(t *testing.T) {
	untroubled(t, "a true claim", run(t, "simulate", "x <- rexp(1) + rexp(1)", spec{"claim": "Gamma(2, 1)"}))
	untroubled(t, "a true claim of a vector", run(t, "simulate", "k <- rpois(3, 2)", spec{"claim": "k ~ Poisson(2)"}))
	warned(t, run(t, "simulate", "x <- rt(1, 3)", spec{"claim": "x ~ Normal(0, 1)"}), "claim-rejected")
	warned(t, run(t, "simulate", "k <- rbinom(1, 4, 0.5)", spec{"claim": "Poisson(2)"}), "claim-rejected")
	warned(t, run(t, "simulate", "k <- rpois(1, 2) + 0.5", spec{"claim": "Poisson(2)"}), "claim-rejected")
	// Only the tails give this one away: its distribution function is within 0.002 of the claim's.
	clipped := labtest.Must(t, spec{"model": "x <- max(-3, min(3, rnorm(1)))", "settings": spec{"claim": "Normal(0, 1)"}})
	near(t, "the p of no draw in the tails", clipped.Stat("tailP.x"), 2*math.Pow(0.998, 10000), 1e-12)
	warned(t, clipped, "claim-rejected")
	near(t, "the exact mean beside a false claim", float64(run(t, "simulate", "x <- rexp(1)", spec{"claim": "Exponential(2)"}).Summary["x"].Exact), 1, 1e-6)
	refused(t, "simulate", "x <- rexp(1)", spec{"claim": "z ~ Gamma(2, 1)"}, "not one of the random names")
	if err := labtest.Refused(t, spec{"model": "x <- rexp(1)", "settings": spec{"claim": "# mine\nx ~ Gama(2, 1)"}}); err.Line != 2 || err.Column != 5 {
		t.Errorf("the slip is placed at %d:%d", err.Line, err.Column)
	}
}

func TestEveryFactorGivesTheCovariance(t *testing.T) {
	const sigma = "S <- matrix(c(4, 1, -1, 1, 2, 0.5, -1, 0.5, 1), 3)\n"
	for model, inflation := range map[string]float64{
		"x[1:3] ~ MVNormal(1:3, S)": 1, "x[1:3] ~ MVNormal(1:3, precision = solve(S))": 1, "x[1:3] ~ MVStudentT(10, 1:3, S)": 1.25,
	} {
		for _, factor := range []string{"cholesky", "symmetric", "precision", "precision-solve"} {
			products := []string{"(x[1] - 1)^2", "(x[1] - 1) * (x[3] - 3)", "(x[2] - 2) * (x[3] - 3)"}
			r := labtest.Must(t, spec{"method": "affine", "model": sigma + model, "settings": spec{"factor": factor}, "estimate": products})
			for i, covariance := range []float64{4, -1, 0.5} {
				r.HasMean(products[i], inflation*covariance)
			}
			if factor == "symmetric" {
				near(t, "the asymmetry of the root", r.Stat("factor.1.3"), r.Stat("factor.3.1"), 1e-9)
			}
		}
	}
	run(t, "affine", "a ~ Normal(1, 1)\nb ~ Normal(2 * a, 1)", nil).HasMean("b", 2)
	refused(t, "affine", "exp(-x^2 - (y - x^2)^2)", nil, "neither")
	refused(t, "affine", "x[1:2] ~ StudentT(5)", nil, "neither")
}

func TestTheBootstrapHasItsExactVariance(t *testing.T) {
	const data = "x <- c(1, 2, 4, 8, 10)\ny <- 3 * x\n"
	r := labtest.Must(t, spec{"method": "bootstrap", "model": data, "estimate": []string{"(statistic - 15)^2"}})
	r.HasMean("(statistic - 15)^2", 9*12.0/5)
	paired := run(t, "bootstrap", data, spec{"statistic": "m <- mean(x)\nratio <- mean(y) / m"})
	near(t, "the sd of a ratio that pairs fix", float64(paired.Summary["ratio"].SD), 0, 1e-12)
	// A block of four leaves out one row, and the fifth draw is any row.
	blocks := labtest.Must(t, spec{"method": "bootstrap", "model": data, "settings": spec{"block": 4}, "estimate": []string{"(statistic - 15)^2"}})
	blocks.HasMean("(statistic - 15)^2", 2*9*12.0/25)
	refused(t, "bootstrap", "y <- c(1, NA, 3)", nil, "Row 2")
	refused(t, "bootstrap", data, spec{"statistic": "mean(z)"}, "z")
}

func TestRescaledResidualsGiveTheClassicalError(t *testing.T) {
	// The columns are orthogonal and the residuals are (1, -1, -1, 1) twice, so each coefficient has variance (8 / 5) / 8.
	const data = "a <- rep(c(-1, 1), 4)\nb <- rep(c(-1, -1, 1, 1), 2)\ny <- 5 + 2 * a - b + a * b"
	r := run(t, "residual-bootstrap", data, spec{"predictors": "cbind(a, b)", "rescale": true})
	near(t, "the second slope", r.Stat("observed.slope[2]"), -1, 1e-12)
	near(t, "its error", r.Stat("se.slope[2]"), math.Sqrt(0.2), labtest.ErrorsAllowed*math.Sqrt(0.2/8000))
	refused(t, "residual-bootstrap", data, spec{"predictors": "cbind(a, 2 * a)"}, "Predictor 2")
}

func TestWideConstantsAreExact(t *testing.T) {
	// Knuth's MMIX generator: from 1 the first state is a + c, and the period is full.
	r := run(t, "lcg", "", spec{"multiplier": "6364136223846793005", "increment": "1442695040888963407", "modulus": "2^64"})
	states := r.Stats.(map[string]any)["firstStates"].([]any)
	if states[0] != "7806831264735756412" || states[1] != "9396908728118811419" || r.Stat("period") != 0x1p64 {
		t.Errorf("states %v, period %g", states, r.Stat("period"))
	}
	// Doubling modulo 2^61 - 1 rotates 61 bits.
	near(t, "the period", run(t, "lcg", "", spec{"multiplier": 2, "modulus": "2^61 - 1"}).Stat("period"), 61, 0)
	for _, modulus := range []any{"2^65", 1, 2.5, -7, 1e19} {
		refused(t, "lcg", "", spec{"modulus": modulus}, "modulus must be")
	}
}
