package integrate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

var ratioOfMeans = &method.Method{
	ID: "ratio-of-means", Title: "Ratio of two means", Family: method.Integration, Kind: method.Independent,
	Summary: "Divides one average by another from the same draws. Their errors are linked, so the error of the ratio comes from the residuals X − rY.",
	Formula: `\hat r = \bar X / \bar Y \;\pm\; 1.96\,\frac{\operatorname{sd}(X - \hat r Y)}{\sqrt n\,|\bar Y|}`,
	Steps:   []string{"draw a point", "work out X and Y there", "divide the average of X by that of Y"},
	Settings: []method.Setting{
		{ID: "numerator", Label: "Numerator X", Type: method.Code, Default: method.Unused, Example: "x * exp(x)", Help: "An expression in the unknowns."},
		{ID: "denominator", Label: "Denominator Y", Type: method.Code, Default: method.Unused, Example: "exp(x)", Help: "Another, whose mean is not zero."},
		proposalSetting,
	},
	Needs:   []method.Need{drawable},
	Prepare: prepareRatio,
}

const ratioName, quantileName = "ratio", "quantile"

// scalar compiles a setting that is one number at each point.
func scalar(job *method.Job, id string) *model.Function {
	f := job.Function(id)
	if f.Random() || f.Size() != 1 {
		panic(method.Refuse(id, "The setting %s must be one number, with nothing random in it.", id))
	}
	return f
}

// requireFree refuses a model that already uses a name that the method reports.
func requireFree(job *method.Job, name string) {
	if slices.ContainsFunc(job.Model.Unknowns(), func(u model.Unknown) bool { return u.Name == name }) {
		panic(fault.New(fault.Method, "This method reports its answer as %s, and the model has an unknown of that name.", name).In("model").Hinting("Rename the unknown."))
	}
}

func prepareRatio(job *method.Job) (*method.Plan, error) {
	first := job.Model.Names()[0]
	job.Require("numerator", first+" * exp("+first+")")
	job.Require("denominator", "exp("+first+")")
	requireFree(job, ratioName)
	top, bottom := scalar(job, "numerator"), scalar(job, "denominator")
	d := newProblem(job, false).design(scheme{
		extra: []model.Variable{{Name: ratioName}}, hidden: []string{"numerator", "denominator"},
		fill: func(x, extra, hidden []float64) {
			hidden[0], hidden[1] = top.Value(x), bottom.Value(x)
			extra[0] = hidden[0] / hidden[1]
		},
		remark: func(_, hidden []float64) string {
			return fmt.Sprintf("X = %s joins the sum above the line, and Y = %s the sum below.", figure.Number(hidden[0]), figure.Number(hidden[1]))
		},
	})
	d.aimAt(ratioName, "ratio of means", func() (float64, bool) {
		truth := job.Truth(exact.Accurate)
		ratio := truth.Expect(top)[0].X / truth.Expect(bottom)[0].X
		return ratio, figure.Finite(ratio)
	})
	d.plan.Unit, d.plan.Estimator = 1, only(ratioName, runningRatio)
	andThen(&d.plan.Report, func(out *method.Output, report *method.Report) {
		if below := final(out, out.Hidden("denominator")); !(math.Abs(below.Mean) > 4*below.Error) {
			report.Warn("zero-denominator", "The denominator averages %s, too near zero for the ratio or its error to be trusted. Take more draws, or check that its mean is not zero.",
				figure.WithError(below.Mean, below.Error))
		}
		lead(report, "distribution", "Numerator against denominator", method.Overview, func(method.View) figure.Figure { return ratioFigure(out) })
	})
	return d.plan, nil
}

// only uses an estimator for one name, and the usual average for the rest.
func only(special string, estimate func(*method.Output, []int) []method.Estimate) estimator {
	return func(out *method.Output, name string, counts []int) []method.Estimate {
		if name == special {
			return estimate(out, counts)
		}
		return out.Average(name, counts)
	}
}

func runningRatio(out *method.Output, counts []int) []method.Estimate {
	tops, bottoms, estimates := out.Hidden("numerator"), out.Hidden("denominator"), make([]method.Estimate, len(counts))
	logWeights, t, done := out.Hidden(method.LogWeight), &terms{unit: 1}, 0
	var pairs tally
	for k, count := range counts {
		for c, chain := range tops {
			for i := done; i < min(count, len(chain)); i++ {
				if logWeights == nil {
					pairs.add(chain[i], bottoms[c][i])
				} else if weight := math.Exp(logWeights[c][i] - out.Weights().LogMax); weight > 0 {
					pairs.add(weight*chain[i], weight*bottoms[c][i])
				} else {
					pairs.add(0, 0)
				}
			}
		}
		estimates[k], done = t.estimate(pairs), count
	}
	return estimates
}

func ratioFigure(out *method.Output) figure.Figure {
	var weights []float64
	if out.Weights() != nil {
		weights = out.Weights().Relative
	}
	settings, ratio := out.Job.Settings, out.Final(ratioName)
	x := plots.NewVariable("Y = "+settings.Text("denominator"), method.Pool(out.Hidden("denominator")), weights, nil)
	y := plots.NewVariable("X = "+settings.Text("numerator"), method.Pool(out.Hidden("numerator")), weights, nil)
	panel := figure.Panel{X: x.Axis(), Y: y.Axis()}
	panel.Add(plots.Scatter(figure.Draws, &x, &y, 1500).Named("draws"),
		figure.Line(figure.Proposal, []float64{x.Low, x.High}, []float64{ratio.Mean * x.Low, ratio.Mean * x.High}).Named("X = rY"))
	return panel.Figure(fmt.Sprintf("Each draw's numerator against its denominator. Their distances from the line of slope r = %s make the error.",
		figure.WithError(ratio.Mean, ratio.Error)))
}

var empiricalQuantile = &method.Method{
	ID: "empirical-quantile", Title: "Quantile of the draws", Family: method.Integration, Kind: method.Independent,
	Summary: "Sorts the draws and reads off the value that a share p of them lie below. The error comes from the sorted draws on either side.",
	Formula: `\hat q_p = x_{(\lceil np \rceil)} \;\pm\; 1.96\,\frac{\sqrt{p(1-p)/n}}{f(q_p)}`,
	Steps:   []string{"draw a point", "work out the value there", "sort it among the others, and read off the quantile"},
	Settings: []method.Setting{
		{ID: "probability", Label: "Probability p", Type: method.Number, Default: 0.975, Min: 0.000001, Max: 0.999999, Help: "The share that lies below the quantile."},
		{ID: "of", Label: "Of", Type: method.Code, Default: method.Auto, Example: "x^2", Help: "An expression in the unknowns. On auto it is the first."},
		{ID: "type", Label: "Type", Type: method.Integer, Default: 7, Min: 1, Max: 9, Help: "Which of the nine definitions in R's quantile. Weighted draws always use type 1."},
		proposalSetting,
	},
	Needs:   []method.Need{drawable},
	Prepare: prepareQuantile,
}

func prepareQuantile(job *method.Job) (*method.Plan, error) {
	requireFree(job, quantileName)
	of, prob, kind := unknownSubject(job.Model, 0), job.Settings.Number("probability"), job.Settings.Int("type")
	if text := job.Settings.Text("of"); job.Settings.Given("of") {
		of = subject{text, scalar(job, "of").Value, slices.Index(job.Model.Names(), text)}
	}
	marginal := func(tier exact.Tier) exact.Marginal {
		if of.column < 0 {
			return nil
		}
		return job.Truth(tier).Marginal(of.column)
	}
	p := newProblem(job, false)
	if p.weighting == method.Plain {
		p.weighBy(method.SelfNormalised)
	}
	d := p.design(scheme{
		extra: []model.Variable{{Name: quantileName}},
		fill:  func(x, extra, _ []float64) { extra[0] = of.value(x) },
		remark: func(extra, _ []float64) string {
			return "The value " + figure.Number(extra[0]) + " takes its place among the sorted draws."
		},
	})
	d.aimAt(quantileName, figure.Digits(prob, 6)+" quantile of "+of.name, func() (float64, bool) {
		if truth := marginal(exact.Accurate); truth != nil {
			return truth.Quantile(prob), true
		}
		return 0, false
	})
	d.plan.Unit, d.plan.Estimator = 1, only(quantileName, func(out *method.Output, counts []int) []method.Estimate {
		return runningQuantile(out, counts, prob, kind)
	})
	andThen(&d.plan.Report, func(out *method.Output, report *method.Report) {
		if beyond := min(prob, 1-prob) * float64(out.Kept()); beyond < 10 {
			report.Caution("few-beyond", "Only about %s draws lie beyond this quantile, too few for its error to be trusted. Raise n.", figure.Digits(beyond, 2))
		}
		lead(report, "distribution", "The draws' distribution function", method.Overview, func(method.View) figure.Figure {
			return cdfFigure(out, of.name, marginal(exact.Quick), prob)
		})
	})
	return d.plan, nil
}

// runningQuantile takes its error from the quantiles at either end of a 95% interval for the share below the estimate.
func runningQuantile(out *method.Output, counts []int, prob float64, kind int) []method.Estimate {
	estimates := make([]method.Estimate, len(counts))
	prefix := func(chains [][]float64, count int) (values []float64) {
		for _, chain := range chains {
			values = append(values, chain[:min(count, len(chain))]...)
		}
		return values
	}
	for k, count := range counts {
		values := prefix(out.Column(quantileName), count)
		var centre, spread float64
		var at func(p float64) float64
		if out.Plan.Weighting == method.Unweighted {
			diag.Sort(values)
			at = func(p float64) float64 { return sampleQuantile(values, p, 6) }
			centre, spread = sampleQuantile(values, prob, kind), math.Sqrt(prob*(1-prob)/float64(len(values)))
		} else {
			weights, below := diag.NewWeights(prefix(out.Hidden(method.LogWeight), count)), make([]float64, len(values))
			at = func(p float64) float64 { return weights.Quantiles(values, p)[0] }
			centre = at(prob)
			for i, value := range values {
				if value <= centre {
					below[i] = 1
				}
			}
			_, spread, _ = weights.SelfNormalised(below)
		}
		low, high := max(0, prob-method.Z95*spread), min(1, prob+method.Z95*spread)
		if estimates[k] = (method.Estimate{Mean: centre, Error: math.NaN()}); high > low {
			estimates[k].Error = (at(high) - at(low)) / (high - low) * spread
		}
	}
	return estimates
}

// sampleQuantile follows Hyndman and Fan's nine definitions, as R numbers them.
func sampleQuantile(sorted []float64, p float64, kind int) float64 {
	const fuzz = 1e-9
	if len(sorted) == 0 {
		return math.NaN()
	}
	offsets := [...]float64{0, 0, -0.5, 0, 0.5, p, 1 - p, (p + 1) / 3, p/4 + 3.0/8}
	place := float64(len(sorted))*p + offsets[kind-1]
	j := math.Floor(place + fuzz)
	towards := place - j
	switch onPoint := towards < fuzz; {
	case kind == 2 && onPoint:
		towards = 0.5
	case onPoint && (kind != 3 || int(j)%2 == 0):
		towards = 0
	case kind <= 3:
		towards = 1
	}
	order := func(rank float64) float64 { return sorted[min(max(int(rank), 1), len(sorted))-1] }
	if towards == 0 || towards == 1 {
		return order(j + towards)
	}
	return order(j) + towards*(order(j+1)-order(j))
}

func cdfFigure(out *method.Output, name string, truth exact.Marginal, prob float64) figure.Figure {
	v, estimate := plots.VariableOf(out, quantileName), out.Final(quantileName)
	x := plots.NewVariable(name, v.Values, v.Weights, truth)
	var xs, ys []float64
	total := 0.0
	for _, i := range diag.Order(x.Values) {
		if total++; x.Weights != nil {
			total += x.Weights[i] - 1
		}
		xs, ys = append(xs, x.Values[i]), append(ys, total)
	}
	picked := figure.Evenly(len(xs), 1500)
	xs, ys = figure.Pick(xs, picked), figure.Pick(ys, picked)
	for i := range ys {
		ys[i] /= cmp.Or(total, 1)
	}
	panel := figure.Plot(name, "share at or below").XRange(min(x.Low, estimate.Mean), max(x.High, estimate.Mean)).YRange(0, 1.02)
	if truth != nil {
		panel.Add(figure.Curve(figure.Truth, x.Low, x.High, truth.CDF).Named("exact"))
	}
	reach := method.Z95 * estimate.Error
	panel.Add(figure.Steps(figure.Draws, xs, ys).Named("draws"), figure.XSpan(figure.Proposal, estimate.Mean-reach, estimate.Mean+reach).Named("95% interval"),
		figure.Line(figure.Proposal, []float64{x.Low, estimate.Mean, estimate.Mean}, []float64{prob, prob, 0}).Named("quantile"))
	return panel.Figure(fmt.Sprintf("The share of the draws of %s at or below each value. It reaches %s at %s.", name, figure.Digits(prob, 6), figure.WithError(estimate.Mean, estimate.Error)))
}
