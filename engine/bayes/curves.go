package bayes

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/special"
)

// regression is a group of observations whose centre is a smooth function of one covariate. The model gives that
// function only at the data, so curves are interpolated on the link's scale, which is exact up to a cubic.
type regression struct {
	m       *model.Model
	group   model.Observed
	name    string
	x       []float64
	knots   []float64 // the distinct values of x, ascending
	rows    []int     // an observation at each
	members model.Members
}

func offerCurves(m *model.Model, draws func(count int) [][]float64, report *method.Report) {
	groups := m.Observations().Groups
	for _, group := range groups[:min(len(groups), 4)] {
		if r := findRegression(m, group, draws); r != nil {
			report.Picture("regression-curves", "Sampled curves", method.Featured, func(method.View) figure.Figure { return r.figure(draws(200)) })
			return
		}
	}
}

// findRegression tries each vector and matrix column that the text names, and keeps the one that best explains the centres.
func findRegression(m *model.Model, group model.Observed, draws func(count int) [][]float64) (best *regression) {
	const mostRows, mostNames, mostColumns = 20000, 40, 8
	program, err := syntax.Parse(m.Text())
	if err != nil || group.Size < 3 || group.Size > mostRows {
		return nil
	}
	var names []string
	for _, name := range syntax.FreeNames(program.Statements...) {
		names = append(names, name.Name)
	}
	names = append(names, syntax.Assigned(program.Statements...)...)
	var centres [][]float64
	leastRough := 0.005
	for _, name := range names[:min(len(names), mostNames)] {
		if name == group.Name {
			continue
		}
		array, err := m.Constant(name)
		if err != nil || len(array.Values) != group.Size && array.Rows != group.Size {
			continue
		}
		for column := range min(len(array.Values)/group.Size, mostColumns) {
			r := &regression{m: m, group: group, name: name, x: array.Values[column*group.Size:][:group.Size]}
			if array.Cols > 1 {
				r.name = fmt.Sprintf("%s[, %d]", name, column+1)
			}
			if centres == nil {
				for _, point := range draws(3) {
					centres = append(centres, r.centres(point))
				}
			}
			if rough := r.roughness(centres); rough < leastRough-1e-9 {
				best, leastRough = r, rough
			}
		}
	}
	return best
}

// link is the centre of a law on the scale where regressions are usually linear, with the way back.
func link(law *dist.Member) (centre float64, back func(float64) float64) {
	if law == nil {
		return math.NaN(), nil
	}
	last := len(law.Params) - 1
	switch lower, _ := law.Support(); {
	case law.Family.Name == "Bernoulli" || law.Family.Name == "Binomial":
		if p := law.Params[last]; law.Family.Params[last].Name == "prob" {
			return min(max(math.Log(p)-math.Log1p(-p), -36), 36), special.Logistic
		}
		return law.Params[last], special.Logistic
	case lower == 0 && law.Mean().Finite():
		return math.Log(law.Mean().Value), math.Exp
	case law.Mean().Finite():
		centre = law.Mean().Value
	default:
		centre = law.Quantile(0.5, dist.Lower)
	}
	return centre, func(y float64) float64 { return y }
}

func (r *regression) centres(point []float64) []float64 {
	r.members = r.m.Members(point, r.members)
	centres := make([]float64, r.group.Size)
	for k := range centres {
		centres[k], _ = link(r.members.Law(r.group.Offset + k))
	}
	return centres
}

// roughness is how far centres lie from the curve through their neighbours, on average, as a share of their range.
func (r *regression) roughness(centres [][]float64) (rough float64) {
	if slices.ContainsFunc(r.x, math.IsNaN) {
		return math.NaN()
	}
	for _, k := range diag.Order(r.x) {
		if len(r.knots) == 0 || r.x[k] > r.knots[len(r.knots)-1] {
			r.knots, r.rows = append(r.knots, r.x[k]), append(r.rows, k)
		}
	}
	if len(r.knots) < 3 || len(centres) == 0 {
		return math.NaN()
	}
	for _, all := range centres {
		heights, miss := figure.Pick(all, r.rows), 0.0
		for k, centre := range all {
			at, _ := slices.BinarySearch(r.knots, r.x[k])
			from, to := max(0, at-4), min(len(r.knots), at+5)
			without := func(v []float64) []float64 { return slices.Concat(v[from:at], v[at+1:to]) }
			miss += math.Abs(centre-heights[at]) + math.Abs(centre-interpolate(without(r.knots), without(heights), r.x[k]))
		}
		rough += miss / (slices.Max(all) - slices.Min(all)) / float64(len(all)*len(centres))
	}
	return rough
}

// interpolate follows the cubic through the four points around x.
func interpolate(xs, ys []float64, x float64) (y float64) {
	at, _ := slices.BinarySearch(xs, x)
	from := max(0, min(at-2, len(xs)-4))
	to := min(from+4, len(xs))
	for i := from; i < to; i++ {
		term := ys[i]
		for j := from; j < to; j++ {
			if j != i {
				term *= (x - xs[j]) / (xs[i] - xs[j])
			}
		}
		y += term
	}
	return y
}

func (r *regression) figure(points [][]float64) figure.Figure {
	const resolution, mostCurves = 60, 30
	xs, mean := figure.Span(r.knots[0], r.knots[len(r.knots)-1], resolution), make([]float64, resolution)
	panel, shown := figure.Plot(r.name, r.group.Name), figure.Evenly(len(points), mostCurves)
	for k, point := range points {
		heights := figure.Pick(r.centres(point), r.rows)
		_, back := link(r.members.Law(r.group.Offset))
		if back == nil {
			continue
		}
		ys := make([]float64, resolution)
		for i, x := range xs {
			ys[i] = back(interpolate(r.knots, heights, x))
			mean[i] += ys[i] / float64(len(points))
		}
		if slices.Contains(shown, k) {
			panel.Add(figure.Line(figure.Draws, xs, ys).Faint().Loose().Named("posterior draws"))
		}
	}
	observed := slices.Clone(r.m.Observations().Values[r.group.Offset:][:r.group.Size])
	for k := range observed {
		if law := r.members.Law(r.group.Offset + k); law != nil && law.Family.Name == "Binomial" {
			observed[k] /= law.Params[0]
			panel.Y.Label = r.group.Name + ", as a share of trials"
		}
	}
	panel.Add(figure.Line(figure.Draws, xs, mean).Bold().Named("posterior mean"), figure.Points(figure.Neutral, r.x, observed).Named("observed"))
	return panel.Figure(fmt.Sprintf("The data, %s against %s, under the curves of %d posterior draws. Their mean runs from %s at %s to %s at %s.",
		r.group.Name, r.name, len(shown), figure.Number(mean[0]), figure.Number(xs[0]), figure.Number(mean[resolution-1]), figure.Number(xs[resolution-1])))
}
