package lab

import (
	"maps"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// sweep repeats a run over values of one slider, one setting or n.
type sweep struct {
	Sweep
	lab      *Lab
	base     *run
	values   []float64
	outcomes []*method.Replicate
	live     []*run // those begun and not yet digested
}

// SweepResult gives each estimate and numeric stat at each value.
type SweepResult struct {
	Values   []float64      `json:"values"`
	Outcomes map[string]any `json:"outcomes"`
}

const (
	mostSweepValues = 500
	leastESS        = "ess"
	exactPrefix     = "exact."
)

func (l *Lab) newSweep(base *run) *sweep {
	s := &sweep{Sweep: *base.spec.Sweep, lab: l, base: base}
	values, err := base.job.Model.Constant(s.Values)
	check("sweep.values", err)
	s.values = values.Values
	if len(s.values) == 0 || len(s.values) > mostSweepValues || slices.ContainsFunc(s.values, func(x float64) bool { return !figure.Finite(x) }) {
		panic(fault.New(fault.Spec, "A sweep takes from 1 to %d finite values.", mostSweepValues).In("sweep.values"))
	}
	choices := []string{"n"}
	for _, name := range slices.Sorted(maps.Keys(base.spec.Sliders)) {
		choices = append(choices, "sliders."+name)
	}
	for _, setting := range base.method.Settings {
		if setting.Type == method.Number || setting.Type == method.Integer || setting.Type == method.Code {
			choices = append(choices, method.Field(setting.ID))
		}
	}
	if !slices.Contains(choices, s.Over) {
		err := fault.New(fault.Spec, "This run cannot sweep over \"%s\".", s.Over).In("sweep.over")
		panic(err.Hinting("It can sweep over %s.", strings.Join(choices, ", ")))
	}
	if s.Over == "n" && (slices.Min(s.values) < 1 || slices.Max(s.values) > maxDraws) {
		panic(fault.New(fault.Spec, "A sweep over n needs values from 1 to %g.", maxDraws).In("sweep.values"))
	}
	s.outcomes = make([]*method.Replicate, len(s.values))
	return s
}

func (s *sweep) specAt(i int) Spec {
	spec := s.base.spec
	spec.Sliders, spec.Settings = maps.Clone(spec.Sliders), maps.Clone(spec.Settings)
	switch group, name, _ := strings.Cut(s.Over, "."); group {
	case "sliders":
		spec.Sliders[name] = s.values[i]
	case "settings":
		spec.Settings[name] = s.values[i]
	default:
		spec.N = int(math.Round(s.values[i]))
	}
	return spec
}

func (s *sweep) tasks() (tasks []task) {
	for i := range s.values {
		spec, replicate := s.specAt(i), 0
		if s.Fresh {
			replicate = i + 1
		}
		begin := func(int) (*run, int) {
			r := s.lab.prepare(spec)
			s.live = append(s.live, r)
			return r, replicate
		}
		tasks = append(tasks, &repeatsTask{into: s.outcomes[i : i+1], draws: spec.N * spec.Chains, begin: begin, end: s.digest})
	}
	return tasks
}

func (s *sweep) digest(r *run, out *method.Output) *method.Replicate {
	outcome := r.digest(out, 1)
	if out.Kind == method.Markov {
		least := math.Inf(1)
		for _, name := range plots.Leading(out, 20) {
			least = min(least, diag.ESS(out.Column(name)))
		}
		outcome.Stats[leastESS] = least
	}
	// Quadrature in two dimensions at every value would take longer than the sweep.
	out.Settled = r.summarised() && (r.job.Model.Dim() == 1 || !r.job.Model.HasDensity())
	for _, name := range slices.Concat(s.Show, out.Headlines()) {
		if truth := out.Exact(name); truth.Known() {
			outcome.Stats[exactPrefix+name] = truth.X
		}
	}
	s.live = slices.DeleteFunc(s.live, func(other *run) bool { return other == r })
	r.job.Model.Release()
	return outcome
}

func (s *sweep) release() {
	for _, r := range s.live {
		r.job.Model.Release()
	}
}

func (s *sweep) shown() []string {
	switch {
	case len(s.Show) > 0:
		return s.Show
	case s.base.method.Kind == method.Markov && strings.HasPrefix(s.Over, "settings."):
		if _, accepts := s.base.stats(s.base.out).Stats["acceptRate"]; accepts {
			return []string{"acceptRate", leastESS}
		}
		return []string{leastESS}
	}
	return s.base.out.Headlines()
}

// curve follows an estimate or a stat over the values.
func (s *sweep) curve(name string) plots.SweepCurve {
	curve := plots.SweepCurve{Name: name}
	for _, outcome := range s.outcomes {
		value, isStat := outcome.Stats[name]
		if path, isEstimate := outcome.Paths[name]; isEstimate || !isStat {
			value = last(path)
		}
		truth, known := outcome.Stats[exactPrefix+name]
		if !known {
			truth = math.NaN()
		}
		curve.Values, curve.Errors, curve.Exact = append(curve.Values, value), append(curve.Errors, last(outcome.Errors[name])), append(curve.Exact, truth)
	}
	return curve
}

func (s *sweep) result() *SweepResult {
	result := &SweepResult{s.values, map[string]any{}}
	for _, outcome := range s.outcomes {
		for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(outcome.Paths)), maps.Keys(outcome.Stats)) {
			if result.Outcomes[name] == nil {
				result.Outcomes[name] = method.Normalise(s.curve(name).Values)
			}
		}
	}
	return result
}

func (s *sweep) offer(report *method.Report) {
	known := slices.Sorted(maps.Keys(s.result().Outcomes))
	var curves []plots.SweepCurve
	for _, name := range s.shown() {
		if !slices.Contains(known, name) {
			err := fault.New(fault.Spec, "The sweep has no outcome \"%s\" to show.", name).In("sweep.show")
			panic(err.Hinting("It has %s.", strings.Join(known[:min(len(known), 12)], ", ")).Suggesting(name, known))
		}
		curves = append(curves, s.curve(name))
	}
	over := s.Over[strings.Index(s.Over, ".")+1:]
	report.Picture("sweep", "As "+over+" varies", method.Featured, func(method.View) figure.Figure {
		return plots.Sweep(over, s.values, curves)
	})
}
