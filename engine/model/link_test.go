package model

import "testing"

func TestBinaryOutcomesKeepTheirFarTails(t *testing.T) {
	given := data{"y": vector(0, 1, 0, 1, 1, 0, 0, 1, 0, 1), "x": vector(50, -60, 9, -9, 0.3, 0.1, -2, 3, 40, 45)}
	for _, cdf := range []string{"pnorm", "plogis"} {
		want := evaluated("sum(" + cdf + "(c(-50, -60, -9, -9, 0.3, -0.1, 2, 3, -40, 45), log.p = TRUE))")
		for _, likelihood := range []string{
			"y ~ Bernoulli(" + cdf + "(b * x))",
			"p <- " + cdf + "(b * x)\ny ~ Bernoulli(p)",
			"y ~ Bernoulli(" + cdf + "(-b * x, lower.tail = FALSE))",
			"y ~ Binomial(1, " + cdf + "(b * x))",
			"for (i in 1:10) y[i] ~ Bernoulli(1 - " + cdf + "(-b * x[i]))",
		} {
			m := mustCompile(t, "b ~ Flat()\n"+likelihood, given)
			near(t, likelihood, m.LogDensity([]float64{1}), want, 1e-12)
			checkGradient(t, likelihood, m.LogDensity, m.Gradient, []float64{1}, nil)
		}
	}
}
