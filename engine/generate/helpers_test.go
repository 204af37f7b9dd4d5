package generate_test

import (
	"math"
	"strings"
	"testing"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/lab/labtest"
	"montelab/internal/engine/method"
)

type spec = labtest.Spec

func run(t *testing.T, id, model string, settings spec) *labtest.Run {
	t.Helper()
	return labtest.Must(t, spec{"method": id, "model": model, "settings": settings, "n": 4000})
}

func refused(t *testing.T, id, model string, settings spec, words string) {
	t.Helper()
	if err := labtest.Refused(t, spec{"method": id, "model": model, "settings": settings}); !strings.Contains(err.Message, words) {
		t.Errorf("%s on %q: expected %q in %q", id, model, words, err.Message)
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, expected %.10g", what, got, want)
	}
}

func follows(t *testing.T, what string, draws []float64, law dist.Law) {
	t.Helper()
	if test := diag.KS(draws, method.LawMarginal{Law: law}.CDF); !(test.P > 1e-4) {
		t.Errorf("%s does not follow %s: p = %g", what, law, test.P)
	}
}

func hasRate(t *testing.T, r *labtest.Run, rate float64) {
	t.Helper()
	near(t, "the acceptance rate", r.Stat("acceptRate"), rate, labtest.ErrorsAllowed*math.Sqrt(rate*(1-rate)/r.Stat("proposals")))
}

func warned(t *testing.T, r *labtest.Run, code string) {
	t.Helper()
	if !r.Warned(code) {
		t.Errorf("no warning %s among %v", code, r.Warnings)
	}
}

func untroubled(t *testing.T, what string, r *labtest.Run) {
	t.Helper()
	for _, warning := range r.Warnings {
		if !warning.Mild {
			t.Errorf("%s: %s", what, warning.Message)
		}
	}
}
