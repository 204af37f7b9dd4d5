package generate_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/generate"
	"montelab/internal/engine/lab/labtest"
)

func TestEveryMethodDrawsAndNarrates(t *testing.T) {
	models := []string{
		"x ~ Gamma(3, 1)", "k ~ Poisson(3)", "a ~ Normal(0, 1)\nb ~ Normal(a, 1)", "u <- runif(2)\nz <- u[1] + u[2]",
		"x ~ Mixture(c(1, 1), Normal(0, 1), Normal(1, 1))", "x <- 1:6\ny <- c(2, 1, 5, 4, 4, 8)", "y <- c(1, 3)\nm ~ Normal(0, 2)\ny ~ Normal(m, 1)",
	}
	for _, m := range generate.Methods {
		ran := 0
		for _, model := range models {
			for _, n := range []int{1, 60} {
				given := spec{"method": m.ID, "model": model, "n": n}
				r, err := labtest.Try(t, given)
				if err != nil {
					if fault.From(err).Code == fault.Internal {
						t.Errorf("%s on %q: %v", m.ID, model, err)
					}
					continue
				}
				ran++
				t.Run(m.ID+" "+model, func(t *testing.T) { inspect(t, r) })
			}
		}
		if ran == 0 {
			t.Errorf("%s ran on no model without settings", m.ID)
		}
	}
}

func TestARunWithoutDrawsStillHasPictures(t *testing.T) {
	inspect(t, run(t, "truncation", "x ~ Normal(0, 1)", spec{"keep": "x > 9", "proposals": 50, "claim": "Normal(0, 1)"}))
	inspect(t, run(t, "transformation", "u <- runif(1)\nx <- -log(u)", spec{"keep": "x > 99", "proposals": 50}))
	inspect(t, run(t, "accept-reject", "x ~ Normal(0, 1)", spec{"bound": 1e9, "proposals": 50}))
	inspect(t, run(t, "abc-rejection", "y <- 1\nm ~ Normal(0, 1)\ny ~ Normal(m, 1)", spec{"tolerance": 0, "proposals": 50}))
}

func inspect(t *testing.T, r *labtest.Run) {
	t.Helper()
	for _, offer := range r.Figures {
		if f := r.Study.Figure(0, offer.ID, nil); f.Description == "" || len(f.Panels) == 0 {
			t.Errorf("the figure %s is empty", offer.ID)
		}
	}
	frames := r.Frames(20)
	for _, frame := range frames {
		if frame.Sentence == "" || strings.Contains(frame.Sentence, "NaN") || strings.Contains(frame.Sentence, "%!") {
			t.Errorf("a step says %q", frame.Sentence)
		}
	}
	if len(frames) == 0 {
		t.Error("there is no step")
	}
}

func TestWithoutTheJacobianTheLognormalPeaksAtOne(t *testing.T) {
	r := run(t, "transformation", "z <- rnorm(1)\nx <- exp(z / 2)", spec{"claim": "LogNormal(0, 0.5)"})
	curve := r.Study.Figure(0, "jacobian", nil).Panels[0].Marks[2]
	if peak := curve.X[slices.Index(curve.Y, slices.Max(curve.Y))]; math.Abs(peak-1) > 0.02 {
		t.Errorf("the peak is at %g", peak)
	}
	for _, offer := range run(t, "transformation", "z <- rnorm(1)\nx <- z^2", spec{"claim": "ChiSquared(1)"}).Figures {
		if offer.ID == "jacobian" {
			t.Error("a map that folds over has no one inverse")
		}
	}
}
