package integrate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

var marginalDensity = &method.Method{
	ID: "marginal-density", Title: "Marginal density from joint draws", Family: method.Integration, Kind: method.Independent,
	Summary: "Estimates the density of one unknown at any point from draws of them all, with no bins and no bandwidth. The joint density is needed only up to a constant.",
	Formula: `\hat f_X(x^*) = \frac{1}{n}\sum_i \frac{f(x^*, y_i)\,\omega(x_i \mid y_i)}{f(x_i, y_i)}`,
	Steps:   []string{"draw (x, y) from the joint density", "work out f(x*, y) ω(x) / f(x, y) at each x*", "add it to the average"},
	Settings: []method.Setting{
		{ID: "of", Label: "Of", Type: method.Code, Default: method.Auto, Example: "x", Help: "The unknown X whose density is wanted. On auto it is the last continuous one."},
		{ID: "at", Label: "At", Type: method.Code, Default: method.Auto, Example: "c(0.5, 1, 2)", Help: "The points x* to report. On auto they are near the quartiles."},
		{ID: "weight", Label: "Density ω", Type: method.Code, Default: method.Auto, Example: "dnorm(x, y, 1)",
			Help: "Any density for X, which may depend on the other unknowns; the best is its conditional. On auto it is uniform between the quartiles."},
		proposalSetting,
	},
	Needs:   []method.Need{method.Density},
	Prepare: prepareMarginal,
}

const densityName = "density"

type marginaliser struct {
	*problem
	of    int
	omega func(x []float64) float64
	moved []float64
}

func prepareMarginal(job *method.Job) (*method.Plan, error) {
	requireFree(job, densityName)
	m := &marginaliser{problem: newProblem(job, false), of: marginalised(job), moved: make([]float64, job.Model.Dim())}
	at := m.quartiles()
	if low, high := at[0], at[2]; job.Settings.Given("weight") {
		m.omega = scalar(job, "weight").Value
	} else {
		m.omega = func(x []float64) float64 {
			if x[m.of] < low || x[m.of] > high {
				return 0
			}
			return 1 / (high - low)
		}
	}
	if job.Settings.Given("at") {
		at = job.Constant("at").Values
	}
	if len(at) == 0 || len(at) > 100 {
		panic(method.Refuse("at", "Give from 1 to 100 points."))
	}
	reported := model.Variable{Name: densityName, Dims: []int{len(at)}}
	plan := m.design(scheme{
		extra: []model.Variable{reported},
		fill:  func(x, extra, _ []float64) { m.terms(x, at, extra) },
		remark: func(extra, _ []float64) string {
			return fmt.Sprintf("Its term for the density at %s is %s.", figure.Number(at[0]), figure.Number(extra[0]))
		},
	}).plan
	plan.Aims, plan.Estimands = reported.Names(), map[string]string{}
	for k, name := range plan.Aims {
		plan.Estimands[name] = "density at " + figure.Number(at[k])
	}
	plan.ExactMean = func(name string) (float64, bool) {
		if k := slices.Index(plan.Aims, name); k >= 0 {
			return m.exactAt(at[k])
		}
		return 0, false
	}
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		report.Stat("at", "At", at)
		lead(report, "distribution", "The marginal density", method.Overview, func(method.View) figure.Figure { return m.curve(out) })
	})
	return plan, nil
}

func marginalised(job *method.Job) int {
	names := job.Model.Names()
	for i, name := range slices.Backward(names) {
		if support := job.Model.Support(i); !support.Discrete && !support.Simplex && (!job.Settings.Given("of") || name == job.Settings.Text("of")) {
			return i
		}
	}
	panic(method.Refuse("of", "It needs the name of a continuous unknown that can move by itself.").Suggesting(job.Settings.Text("of"), names))
}

// exactAt integrates the other unknown out afresh, since a marginal's table is only good enough to draw. That table
// still shows whether the rule found the mass.
func (m *marginaliser) exactAt(point float64) (density float64, known bool) {
	truth := m.job.Truth(exact.Accurate)
	if law := m.target.Marginal(m.of); law != nil {
		return math.Exp(law.LogDensity(point)), true
	}
	rough, logWhole, x := truth.Marginal(m.of), truth.LogNormaliser().X, []float64{point, point}
	if rough == nil || m.target.Dim() > 2 || method.Continuous(m.target) != "" {
		return 0, false
	}
	if m.target.Dim() == 1 {
		density = math.Exp(m.target.LogDensity(x[:1]) - logWhole)
	} else {
		density = adapt(func(t float64) (slope float64) {
			x[1-m.of], slope = fromUnit(m.target.Support(1-m.of), t)
			return slope * math.Exp(m.target.LogDensity(x)-logWhole)
		}, 1e-9, 0, 200).value
	}
	return density, math.Abs(density-rough.Density(point)) <= 0.02*density
}

// quartiles come from a short trial run.
func (m *marginaliser) quartiles() []float64 {
	stream, values, logWeights := m.job.Stream(method.PurposeSetUp, 0), make([]float64, 1000), make([]float64, 1000)
	for i := range values {
		m.draw(stream, m.moved)
		values[i], logWeights[i] = m.moved[m.of], m.logWeight(m.moved)
	}
	return diag.NewWeights(logWeights).Quantiles(values, 0.25, 0.5, 0.75)
}

func (m *marginaliser) terms(x, at, out []float64) {
	clear(out[:len(at)])
	omega, logJoint := m.omega(x), m.target.LogDensity(x)
	if !(omega > 0 && figure.Finite(logJoint)) {
		return
	}
	copy(m.moved, x)
	for k, point := range at {
		m.moved[m.of] = point
		out[k] = math.Exp(m.target.LogDensity(m.moved) - logJoint + math.Log(omega))
	}
}

func (m *marginaliser) curve(out *method.Output) figure.Figure {
	const points, mostDraws = 60, 3000
	v, n := plots.VariableOf(out, out.Names[m.of]), min(out.Chains[0].Len(), mostDraws)
	half := (v.High - v.Low) / points / 2
	at, x, row := figure.Span(v.Low+half, v.High-half, points), make([]float64, m.target.Dim()), make([]float64, points)
	columns := make([][]float64, points)
	for i := range n {
		for j := range x {
			x[j] = out.Chains[0].Columns[j][i]
		}
		m.terms(x, at, row)
		for k, term := range row {
			columns[k] = append(columns[k], term)
		}
	}
	var mean, low, high []float64
	for _, column := range columns {
		e := method.RunningMean([][]float64{column}, []int{n})[0]
		if logWeights := out.Hidden(method.LogWeight); logWeights != nil {
			e = method.RunningWeighted([][]float64{column}, [][]float64{logWeights[0][:n]}, out.Plan.Weighting, []int{n})[0]
		}
		mean, low, high = append(mean, e.Mean), append(low, e.Mean-method.Z95*e.Error), append(high, e.Mean+method.Z95*e.Error)
	}
	panel := figure.Panel{X: v.Axis(), Y: figure.Axis{Label: "density", Max: 1.15 * slices.Max(mean)}, Marks: v.Exact()}
	panel.Add(figure.Band(figure.Draws, at, low, high).Named("95% band"), figure.Line(figure.Draws, at, mean).Named("estimate"))
	return panel.Figure(fmt.Sprintf("The density of %s from %s to %s, estimated from the first %s joint draws.", v.Name, figure.Number(v.Low), figure.Number(v.High), figure.Count(n)))
}
