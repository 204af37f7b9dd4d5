package gibbs_test

import (
	"testing"

	"montelab/internal/engine/lab/labtest"
)

func sweeps(b *testing.B, model string) {
	labtest.Sample(b, spec{"model": model, "method": "gibbs", "n": max(b.N, 2), "chains": 1, "warmup": 0})
}

func BenchmarkPumps(b *testing.B) { sweeps(b, pumps) }

func BenchmarkLabels(b *testing.B) {
	sweeps(b, "x <- 2 * sin(1:500)\nm[1:2] ~ Normal(0, 3)\nv ~ InvGamma(2, 2)\nz[1:500] ~ Categorical(c(0.3, 0.7))\nx ~ Normal(m[z], var = v)")
}
