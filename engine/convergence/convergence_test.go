package convergence_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/lab"
	"montelab/internal/engine/lab/labtest"
)

type spec = labtest.Spec

const twoModes = "0.3 * dnorm(x, -20) + 0.7 * dnorm(x, 20)"

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		model       string
		scale       float64
		init        any
		level, code string
	}{
		{"exp(-x^2)", 1.5, nil, "good", ""},
		{"exp(-x^2)", 0.01, nil, "bad", "low-ess"},
		{"exp(-x^2)", 1e9, spec{"x": 0}, "bad", "stuck"},
		{twoModes, 2, []spec{{"x": -20}, {"x": 20}}, "bad", "rhat"},
		{twoModes, 2, spec{"x": 20}, "bad", "missed-mass"},
		{"dnorm(x, -20) + dnorm(x) + dnorm(x, 20)", 2, spec{"x": 0}, "bad", "missed-mass"},
	} {
		run := labtest.Must(t, spec{"model": c.model, "method": "random-walk", "settings": spec{"scale": c.scale}, "init": c.init, "n": 3000})
		if run.Verdict.Level != c.level || c.code != "" && !run.Warned(c.code) {
			t.Errorf("%s at scale %g: %v, %v", c.model, c.scale, run.Verdict, run.Warnings)
		}
	}
}

func TestAFarStartAsksForWarmUp(t *testing.T) {
	run := labtest.Must(t, spec{"model": "exp(-x^2)", "method": "random-walk", "settings": spec{"scale": 1}, "init": spec{"x": 100}, "warmup": 0, "n": 1000})
	if !strings.Contains(run.Verdict.Message, "lengthen the warm-up") {
		t.Error(run.Verdict)
	}
}

func TestEveryFigureSurvivesAwkwardChains(t *testing.T) {
	fill := func(n int, value func(i int) float64) []float64 {
		chain := make([]float64, n)
		for i := range chain {
			chain[i] = value(i)
		}
		return chain
	}
	wobble := func(i int) float64 { return math.Sin(float64(i * i)) }
	for kind, chains := range map[string][][]float64{
		"constant":   {fill(50, func(int) float64 { return 1 }), fill(50, func(int) float64 { return 1 })},
		"short":      {fill(13, wobble), fill(13, wobble)},
		"tiny":       {fill(4, wobble), fill(5, wobble)},
		"many":       slices.Repeat([][]float64{fill(13, wobble)}, 20),
		"unequal":    {fill(301, wobble), fill(14, wobble)},
		"one empty":  {fill(301, wobble), nil},
		"antithetic": {fill(200, func(i int) float64 { return float64(i%2*2 - 1) })},
		"not finite": {fill(200, func(i int) float64 { return 1 / float64(i%7) }), fill(200, func(int) float64 { return math.NaN() })},
	} {
		t.Run(kind, func(t *testing.T) {
			study, err := lab.Adopt([]lab.Variable{{Name: "a", Chains: chains}, {Name: "b", Chains: chains}, {Name: "c", Chains: chains}})
			if err != nil {
				t.Fatal(err)
			}
			result := study.Result(0, true)
			if kind != "antithetic" && result.Verdict.Level == "good" {
				t.Errorf("a reassuring verdict: %s", result.Verdict.Message)
			}
			for _, offer := range result.Figures {
				if fig := study.Figure(0, offer.ID, nil); fig.Description == "" || len(fig.Panels) == 0 {
					t.Errorf("%s is empty", offer.ID)
				}
			}
		})
	}
}
