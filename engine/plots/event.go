package plots

import (
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// event is a first estimate that is zero for some draws and one fixed value for the rest, such as x^2 + y^2 < 1.
// A cloud of independent draws then tells its hits from its misses.
type event struct {
	name string
	hit  func(row []float64) bool
}

func eventOf(out *method.Output) *event {
	if out.Kind != method.Independent || out.Plan.Weighting != method.Unweighted || len(out.Job.Estimate) == 0 {
		return nil
	}
	e := &event{}
	if column := slices.Index(out.Names[:out.Sampled], out.Job.Estimate[0]); column >= 0 {
		e.name, e.hit = out.Names[column], func(row []float64) bool { return row[column] != 0 }
	} else if len(out.Functions) > 0 && !out.Plan.NoUnknowns && !out.Functions[0].Function.Random() {
		f, in := out.Functions[0].Function, make([]float64, out.Sampled)
		e.name, e.hit = out.Names[out.Sampled], func(row []float64) bool {
			copy(in, row)
			return f.Value(in) != 0
		}
	} else {
		return nil
	}
	values := out.Pooled(e.name)
	other := slices.IndexFunc(values, func(x float64) bool { return x != 0 })
	if other < 0 || !slices.Contains(values, 0) || slices.ContainsFunc(values, func(x float64) bool { return x != 0 && x != values[other] }) {
		return nil
	}
	return e
}

// scatter is Scatter in two colours, with the share of hits.
func (e *event) scatter(out *method.Output, x, y *Variable) (marks []figure.Mark, share float64) {
	values := out.Pooled(e.name)
	var hits, misses []int
	for _, i := range figure.Evenly(len(values), mostScatter) {
		if values[i] != 0 {
			hits = append(hits, i)
		} else {
			misses = append(misses, i)
		}
	}
	for _, value := range values {
		if value != 0 {
			share++
		}
	}
	points := func(role figure.Role, picked []int) figure.Mark {
		return figure.Points(role, x.jittered(picked, math.Phi), y.jittered(picked, math.Sqrt2))
	}
	return []figure.Mark{points(figure.Accepted, hits).Named("hits"), points(figure.Rejected, misses).Named("misses")}, share / float64(len(values))
}

// square tells whether two variables have the same range, so that a shape among them should not be stretched.
func square(x, y *Variable) bool {
	return math.Abs(x.High-x.Low-y.High+y.Low) < 0.02*(x.High-x.Low)
}
