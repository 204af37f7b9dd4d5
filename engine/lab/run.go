package lab

import (
	"fmt"
	"slices"
	"strings"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// run is one spec, set up. A study has one for itself, and one for each comparison and each value of a sweep.
type run struct {
	spec   Spec // with every default filled in
	method *method.Method
	choice *Choice
	job    *method.Job
	plan   *method.Plan

	names     []string // reported: those in a sampler's row, then the estimates
	columns   []string // names, then the plan's hidden ones
	sampled   int      // how many of names are in a sampler's row
	estimates []*model.Function
	stride    int

	out         *method.Output // filled as tasks finish
	piloted     *method.Output
	findings    *method.Report // of the finished run, once asked for
	fingerprint string
}

const mostEstimates = 200

func (l *Lab) prepare(spec Spec) *run {
	target := l.compile(&spec)
	r := &run{spec: spec}
	defer func() {
		if r.out == nil {
			target.Release()
		}
	}()
	r.pickMethod(target)
	r.fillDefaults(target)
	r.job = r.newJob(target)
	plan, err := r.method.Prepare(r.job)
	check("", err)
	r.plan = plan
	r.layOut()
	r.out, r.job.Pilot = r.newOutput(), r.pilot
	return r
}

func (r *run) pickMethod(target *model.Model) {
	if r.spec.Method == "" || r.spec.Method == method.Auto {
		r.choice = choose(target)
		r.spec.Method = r.choice.Method
	}
	r.method = methodNamed(r.spec.Method)
	if obstacle := r.method.Obstacle(target); obstacle != "" {
		err := fault.New(fault.Method, "%s cannot run on this model. %s", r.method.Title, obstacle).In("method")
		panic(err.Hinting("Pick another method, or leave it out and the lab chooses one."))
	}
}

func (r *run) fillDefaults(target *model.Model) {
	spec, sizes := &r.spec, r.method.Sizes()
	settings, err := r.method.Resolve(spec.Settings)
	check("settings", err)
	spec.Settings = settings
	if starts, isList := spec.Init.([]any); isList && len(starts) > 0 {
		sizes.Chains = len(starts)
	}
	for _, size := range []struct {
		value    *int
		fallback int
	}{{&spec.N, sizes.N}, {&spec.Chains, sizes.Chains}, {&spec.Warmup, sizes.Warmup}} {
		if *size.value == unset {
			*size.value = size.fallback
		}
	}
	if spec.Init == nil {
		spec.Init = method.Auto
	}
	pinned := map[string]float64{}
	for _, slider := range target.Sliders() {
		pinned[slider.Name] = slider.Value
	}
	spec.Sliders = pinned
}

func (r *run) newJob(target *model.Model) *method.Job {
	spec := &r.spec
	job := &method.Job{
		Model: target, Settings: spec.Settings, Estimate: spec.Estimate,
		N: spec.N, Chains: spec.Chains, Warmup: spec.Warmup, Thin: spec.Thin,
		Seed: spec.Seed, UsesR: spec.RNG == rRNG, Init: readInit(spec.Init, spec.Chains),
	}
	if seed, set := target.Seed(); set {
		job.Seed, job.UsesR = int64(seed), true
	}
	return job
}

// layOut names the columns and compiles the estimates.
func (r *run) layOut() {
	target, plan := r.job.Model, r.plan
	var whole []string
	if !plan.NoUnknowns {
		r.names = slices.Clone(target.Names())
		for _, unknown := range target.Unknowns() {
			whole = append(whole, unknown.Name)
		}
	}
	for _, extra := range plan.Extra {
		r.names, whole = append(r.names, extra.Names()...), append(whole, extra.Name)
	}
	r.sampled = len(r.names)
	if len(r.spec.Estimate) > mostEstimates {
		panic(fault.New(fault.Limit, "A run can follow at most %d estimates.", mostEstimates).In("estimate"))
	}
	calculated := plan.Start == nil || r.method.Kind == method.Exact && plan.NoUnknowns
	for i, text := range r.spec.Estimate {
		if calculated || strings.TrimSpace(text) == "" || slices.Contains(whole, text) || slices.Contains(r.names, text) {
			continue
		}
		estimate, err := r.compileEstimate(text)
		check(fmt.Sprintf("estimate[%d]", i), err)
		r.estimates, whole = append(r.estimates, estimate), append(whole, text)
		r.names = append(r.names, model.Variable{Name: text, Dims: estimate.Dims()}.Names()...)
	}
	if len(r.names) > 2*model.MaxUnknowns {
		panic(fault.New(fault.Limit, "A run can report at most %d values a draw.", 2*model.MaxUnknowns).In("estimate"))
	}
	r.columns = slices.Concat(r.names, plan.Hidden)
	r.stride = strideFor(r.rowsPerChain(), r.job.Chains, len(r.columns))
}

func (r *run) compileEstimate(text string) (*model.Function, error) {
	estimate, err := r.job.Model.Function(text, r.plan.Extra...)
	if err != nil || !r.plan.NoUnknowns {
		return estimate, err
	}
	for i, name := range r.job.Model.Names() {
		if estimate.Uses(i) {
			return nil, fault.New(fault.Name, "%s does not draw %s, so an estimate cannot use it.", r.method.Title, name)
		}
	}
	return estimate, nil
}

func (r *run) newOutput() *method.Output {
	out := &method.Output{Job: r.job, Plan: r.plan, Kind: r.method.Kind, Names: r.names, Columns: r.columns, Sampled: r.sampled}
	for _, estimate := range r.estimates {
		for i := range estimate.Size() {
			out.Functions = append(out.Functions, method.Element{Function: estimate, Index: i})
		}
	}
	if r.plan.Start != nil {
		out.Chains = make([]*method.Track, r.job.Chains)
	}
	return out
}

// rowsPerChain is the most rows that a chain can give.
func (r *run) rowsPerChain() int {
	if r.plan.Budget > 0 {
		return min(r.job.N, r.plan.Budget)
	}
	return r.job.N
}

// rowWidth is that of a sampler's row.
func (r *run) rowWidth() int { return r.sampled + len(r.plan.Hidden) }

func (r *run) weightColumn() int {
	if r.plan.Weighting == method.Unweighted {
		return -1
	}
	return len(r.names) + slices.Index(r.plan.Hidden, method.LogWeight)
}

// view resolves the reader's choice among the first count names.
func (r *run) view(chosen *View, count int) method.View {
	if chosen == nil {
		chosen = r.spec.View
	}
	view := method.View{Y: -1}
	if count > 1 {
		view.Y = 1
	}
	if chosen == nil {
		return view
	}
	view.Chain = min(max(chosen.Chain, 1), r.job.Chains) - 1
	var focus []int
	for _, name := range chosen.Focus {
		if i := slices.Index(r.names[:count], name); i >= 0 && !slices.Contains(focus, i) {
			focus = append(focus, i)
		}
	}
	if len(focus) > 0 {
		view.X, view.Y, view.Chosen = focus[0], append(focus, -1)[1], true
	}
	return view
}
