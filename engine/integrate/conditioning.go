package integrate

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

var conditioning = &method.Method{
	ID: "conditioning", Title: "Conditioning (Rao-Blackwell)", Family: method.Integration, Kind: method.Independent,
	Summary: "Replaces each value by its exact mean given some of the unknowns. The mean stays the same, and the variance that the other unknowns caused is gone.",
	Formula: `\hat\mu = \frac{1}{n}\sum_i \mathrm E[h(X) \mid Y = y_i], \quad \operatorname{var} \mathrm E[h \mid Y] \le \operatorname{var} h`,
	Steps:   []string{"draw all the unknowns", "work out E[h | y] in place of h", "add it to the average"},
	Settings: []method.Setting{
		{ID: "conditionalMean", Label: "Conditional mean", Type: method.Code, Default: method.Unused, Example: "1 / theta",
			Help: "The mean of the first estimate given some of the unknowns, written in those. Give c(...) for several estimates."},
		proposalSetting,
	},
	Needs:   []method.Need{drawable},
	Prepare: prepareConditioning,
}

func prepareConditioning(job *method.Job) (*method.Plan, error) {
	job.Require("conditionalMean", "for y ~ Exponential(theta) and the estimate y, it is 1 / theta")
	p, f := newProblem(job, false), job.Function("conditionalMean")
	if f.Random() {
		panic(method.Refuse("conditionalMean", "A conditional mean must be a function of the unknowns, with nothing random in it."))
	}
	if given := len(estimates(job)); f.Size() > given {
		panic(method.Refuse("conditionalMean", "It gives %d values, but the run has %d estimates for them to stand for.", f.Size(), given).
			Hinting("Add what it is the mean of as an estimate."))
	}
	s, names := scheme{fill: func(x, _, hidden []float64) { f.Eval(nil, x, hidden[:f.Size()]) }}, []string{}
	for k := range f.Size() {
		s.hidden, names = append(s.hidden, "conditioned"+strconv.Itoa(k+1)), append(names, p.subjects[k].name)
	}
	s.remark = func(_, hidden []float64) string {
		return fmt.Sprintf("In place of %s, its conditional mean, %s, goes into the average.", names[0], figure.Number(hidden[0]))
	}
	plan := p.design(s).plan
	plan.Aims, plan.Unit = names, 1
	plan.Estimator = func(out *method.Output, name string, counts []int) []method.Estimate {
		if k := slices.Index(names, name); k >= 0 {
			return running(out, out.Hidden(s.hidden[k]), counts)
		}
		return out.Average(name, counts)
	}
	andThen(&plan.Stats, gainStats)
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		for k, name := range names {
			warnOfGap(out, name, out.Hidden(s.hidden[k]), report)
		}
		report.Picture("with-and-without", "With and without", method.Featured, func(method.View) figure.Figure {
			return pathsFigure(out, names[0],
				rivalPath{"plain average", func(counts []int) []method.Estimate { return out.Average(names[0], counts) }},
				rivalPath{"conditioned", func(counts []int) []method.Estimate { return out.Running(names[0], counts) }})
		})
	})
	return plan, nil
}

// warnOfGap tests that the values and their conditional means agree on average.
func warnOfGap(out *method.Output, name string, conditioned [][]float64, report *method.Report) {
	var gaps [][]float64
	for c, chain := range out.Column(name) {
		gap := slices.Clone(chain)
		for i := range gap {
			gap[i] -= conditioned[c][i]
		}
		gaps = append(gaps, gap)
	}
	// A rare event that was hardly seen has no error to test with.
	plain, gap := out.Average(name, []int{out.Longest()})[0], final(out, gaps)
	if plain.Error > 0 && out.Longest() >= 100 && math.Abs(gap.Mean) > 5*gap.Error && math.Abs(gap.Mean) > 5*plain.Error {
		report.Warn("wrong-conditional", "The conditional mean averages %s, but %s itself averages %s. They should agree: check the formula, and whether it takes an sd or a variance.",
			figure.Digits(plain.Mean-gap.Mean, 4), name, figure.WithError(plain.Mean, plain.Error))
	}
}
