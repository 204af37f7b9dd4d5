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

// backdrop replaces a flat density, which would only dim the points, and outlines the event where the two unknowns decide it.
func (e *event) backdrop(out *method.Output, x, y *Variable, density []figure.Mark) []figure.Mark {
	if len(density) > 0 {
		positive := slices.DeleteFunc(slices.Clone(density[0].Table.Values), func(v float64) bool { return !(v > 0) })
		if len(positive) > 0 && slices.Max(positive) < 1.001*slices.Min(positive) {
			density = nil
		}
	}
	if out.Sampled != 2 || x.Name != out.Names[0] || y.Name != out.Names[1] || x.Lattice || y.Lattice {
		return density
	}
	return append(density, e.outline(x, y))
}

// outline joins, in each cell of a grid, the places on its sides where hits turn to misses.
func (e *event) outline(x, y *Variable) figure.Mark {
	const side, halvings = 60, 8
	xs, ys, hits := figure.Span(x.Low, x.High, side), figure.Span(y.Low, y.High, side), [side][side]bool{}
	for i := range side * side {
		hits[i/side][i%side] = e.hit([]float64{xs[i/side], ys[i%side]})
	}
	mark := figure.Segments(figure.Truth, nil, nil, nil, nil)
	for cell := range (side - 1) * (side - 1) {
		i, j := cell/(side-1), cell%(side-1)
		corners, crossings := [5][2]int{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}, {i, j}}, []float64{}
		for k, from := range corners[:4] {
			to := corners[k+1]
			if hits[from[0]][from[1]] == hits[to[0]][to[1]] {
				continue
			}
			near, far := []float64{xs[from[0]], ys[from[1]]}, []float64{xs[to[0]], ys[to[1]]}
			for range halvings {
				if middle := []float64{(near[0] + far[0]) / 2, (near[1] + far[1]) / 2}; e.hit(middle) == hits[from[0]][from[1]] {
					near = middle
				} else {
					far = middle
				}
			}
			crossings = append(crossings, near...)
		}
		for ; len(crossings) > 0; crossings = crossings[4:] {
			mark.X, mark.Y = append(mark.X, crossings[0]), append(mark.Y, crossings[1])
			mark.X2, mark.Y2 = append(mark.X2, crossings[2]), append(mark.Y2, crossings[3])
		}
	}
	return mark
}

// square tells whether two variables have the same range, so that a shape among them should not be stretched.
func square(x, y *Variable) bool {
	return math.Abs(x.High-x.Low-y.High+y.Low) < 0.02*(x.High-x.Low)
}
