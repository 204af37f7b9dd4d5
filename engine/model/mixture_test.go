package model

import "testing"

func TestOneVectorComponentIsAWholeMixture(t *testing.T) {
	const priors = "y <- c(0.5, 2, 4)\nm[1:2] ~ Normal(0, 3)\ny ~ Mixture(c(1, 3), "
	for short, long := range map[string]string{
		"Normal(m, 1))":                             "Normal(m[1], 1), Normal(m[2], 1))",
		"Normal(mean = m + 1, var = c(1, 4)))":      "Normal(m[1] + 1, 1), Normal(m[2] + 1, 2))",
		"Truncated(Normal(m, 1), lower = c(0, 1)))": "Truncated(Normal(m[1], 1), 0), Truncated(Normal(m[2], 1), 1))",
		"Normal(c(0, 3), 1))":                       "Normal(0, 1), Normal(3, 1))",
	} {
		x := []float64{0.3, 2.5}
		near(t, short, mustCompile(t, priors+short, nil).LogDensity(x), mustCompile(t, priors+long, nil).LogDensity(x), 1e-12)
	}
	near(t, "mean", mustCompile(t, "x ~ Mixture(c(1, 3), Normal(c(0, 4), 1))", nil).Marginal(0).Mean().Value, 3, 1e-12)
}
