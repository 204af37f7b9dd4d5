// Package labtest runs specs natively, for the tests of methods. Import it from an external test package.
package labtest

import (
	"encoding/json"
	"math"
	"slices"
	"testing"
	"time"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/lab"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// Spec is a spec as JavaScript writes it. Its data are float64, int, []float64 or model.Array.
type Spec = map[string]any

// ErrorsAllowed standard errors are exceeded by chance about once in 150,000 comparisons.
const ErrorsAllowed = 4.5

// Run is a finished run.
type Run struct {
	lab.Result
	Study *lab.Study
	t     testing.TB
}

// Try runs a spec, with exact values.
func Try(t testing.TB, given Spec) (run *Run, err error) {
	t.Helper()
	defer fault.Catch(&err)
	study := finish(t, given)
	return &Run{study.Result(0, true), study, t}, nil
}

// Sample gives only the draws of a spec, which is much quicker than a whole result.
func Sample(t testing.TB, given Spec) lab.Sample { return finish(t, given).Sample(0) }

func finish(t testing.TB, given Spec) *lab.Study {
	study, err := open(given)
	if err != nil {
		panic(err)
	}
	t.Cleanup(study.Release)
	for task := range study.Outline().Sizes {
		for fraction := 0.0; fraction < 1; {
			fraction = study.Advance(task, time.Now().Add(time.Second))
		}
	}
	return study
}

func open(given Spec) (*lab.Study, error) {
	text, err := json.Marshal(given)
	if err != nil {
		return nil, err
	}
	spec, err := lab.ParseSpec(text)
	if err != nil {
		return nil, err
	}
	spec.Data = map[string]model.Array{}
	data, _ := given["data"].(Spec)
	for name, value := range data {
		switch value := value.(type) {
		case int:
			spec.Data[name] = model.Array{Values: []float64{float64(value)}}
		case float64:
			spec.Data[name] = model.Array{Values: []float64{value}}
		case []float64:
			spec.Data[name] = model.Array{Values: value}
		default:
			spec.Data[name] = value.(model.Array)
		}
	}
	return lab.New().Open([]lab.Spec{spec})
}

// Must runs a spec that should succeed.
func Must(t testing.TB, spec Spec) *Run {
	t.Helper()
	run, err := Try(t, spec)
	if err != nil {
		t.Fatalf("the run failed: %v", err)
	}
	return run
}

// Refused runs a spec that should fail through the user's fault.
func Refused(t testing.TB, spec Spec) *fault.Error {
	t.Helper()
	_, err := Try(t, spec)
	if err == nil || fault.From(err).Code == fault.Internal {
		t.Fatalf("expected a refusal, got %v", err)
	}
	return fault.From(err)
}

// HasMean holds an estimate against the truth, within its own Monte Carlo error.
func (r *Run) HasMean(name string, truth float64) {
	r.t.Helper()
	summary, found := r.Summary[name]
	if mean, mcse := float64(summary.Mean), float64(summary.MCSE); !found || !(math.Abs(mean-truth) <= ErrorsAllowed*mcse+1e-9*math.Abs(truth)) {
		r.t.Errorf("the mean of %s is %g ± %g, expected %g", name, mean, mcse, truth)
	}
}

// Stat returns a numeric stat, nested ones as "best.x".
func (r *Run) Stat(key string) float64 {
	r.t.Helper()
	value, found := (&method.Report{Stats: r.Stats.(map[string]any)}).NumericStats()[key]
	if !found {
		r.t.Fatalf("no stat %s in %v", key, r.Stats)
	}
	return value
}

// Warned tells whether the run has a warning with this code.
func (r *Run) Warned(code string) bool {
	return slices.ContainsFunc(r.Warnings, func(w method.Warning) bool { return w.Code == code })
}

// Column returns the draws of a name, chain after chain.
func (r *Run) Column(name string) []float64 {
	return slices.Concat(r.Draws[slices.Index(r.Names, name)]...)
}

// Frames replays the first steps of the animation.
func (r *Run) Frames(count int) []figure.Frame {
	return r.Study.Frames(0, count, nil, false, time.Now().Add(time.Minute))
}
