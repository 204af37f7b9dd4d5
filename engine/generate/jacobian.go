package generate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// offerJacobian shows the commonest slip in a change of variable, where one name becomes another with a claimed density.
func (m *mapping) offerJacobian(out *method.Output, report *method.Report) {
	name := out.Names[m.to[0]]
	law := out.Plan.Laws[name]
	if len(m.from) > 1 || len(m.to) > 1 || law == nil || law.Discrete() {
		return
	}
	x, slopes := stretch(out.Pooled(out.Names[m.from[0]]), out.Pooled(name))
	if x == nil {
		return
	}
	report.Picture("jacobian", "With and without the Jacobian", method.Featured, func(method.View) figure.Figure {
		// The input's density at the matching point is the result's times the stretch.
		heights, area := make([]float64, len(x)), 0.0
		for i := range x {
			if heights[i] = math.Exp(law.LogDensity(x[i])) * slopes[i]; i > 0 {
				area += (heights[i] + heights[i-1]) / 2 * math.Abs(x[i]-x[i-1])
			}
		}
		for i := range heights {
			heights[i] /= area
		}
		draws := plots.VariableOf(out, name)
		panel, _ := draws.Histogram()
		panel.Marks[1].Label = "claimed"
		panel.Add(figure.Line(figure.Rejected, x, heights).Dashed().Loose().Named("without the Jacobian"))
		return panel.Figure(fmt.Sprintf("Draws of %s under the claimed density. The dashed curve carries the density of %s across without the Jacobian, "+
			"and is scaled to unit area over the range of the draws.", name, out.Names[m.from[0]]))
	})
}

// stretch gives |dx/dy| at some values of x, from neighbouring draws. It gives nil unless x is strictly monotone in y.
func stretch(ys, xs []float64) (at, slopes []float64) {
	const fewest, most = 100, 2000
	pairs := make([][2]float64, min(len(xs), most))
	if len(pairs) < fewest {
		return nil, nil
	}
	for i := range pairs {
		pairs[i] = [2]float64{ys[i], xs[i]}
	}
	slices.SortFunc(pairs, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	direction := math.Copysign(1, pairs[1][1]-pairs[0][1])
	for i, pair := range pairs[1:] {
		slope := direction * (pair[1] - pairs[i][1]) / (pair[0] - pairs[i][0])
		if !(slope > 0) || !figure.Finite(slope) {
			return nil, nil
		}
		at, slopes = append(at, (pair[1]+pairs[i][1])/2), append(slopes, slope)
	}
	return at, slopes
}
