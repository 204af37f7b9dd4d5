package generate

import (
	"fmt"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

func (m *matching) stats(out *method.Output, report *method.Report) {
	rejectionStats(out, report)
	report.Stat("tolerance", "Tolerance", m.tolerance)
	report.Stat("observedSummary", "Summary of the data", m.observed)
}

func (m *matching) report(out *method.Output, report *method.Report) {
	report.Assurance = "These draws follow the posterior given that the summary is within " + figure.Number(m.tolerance) +
		" of the real one. That is the true posterior only if the tolerance is 0 and the summary is sufficient."
	shown := func(view method.View) int { return min(view.X, m.job.Model.Dim()-1) }
	report.Picture("distances", "Distance from the data", method.Overview, func(view method.View) figure.Figure {
		i := shown(view)
		x := plots.VariableOf(out, out.Names[i])
		darts, counted := firstDarts(out, func(s *matcher) dart { return dart{s.in[i], s.distance, s.last} })
		return beneath(m.panel(&x, i), darts).Figure(fmt.Sprintf(
			"Prior draws of %s against the distance of their simulated data from the real data. %s They are those within %s.", x.Name, counted, figure.Number(m.tolerance)))
	})
	if out.Longest() > 0 && m.tolerance > 0 {
		report.Picture("tolerances", "Posterior by tolerance", method.Featured, func(view method.View) figure.Figure {
			return byTolerance(out, out.Names[shown(view)])
		})
	}
}

func (m *matching) panel(kept *plots.Variable, i int) figure.Panel {
	values, distances := m.pilot(i, m.job.Stream(method.PurposeDisplay, 0))
	prior, reach := plots.NewVariable(kept.Name, values, nil, nil), 2*(kept.High-kept.Low)
	prior.Low, prior.High = min(kept.Low, max(prior.Low, kept.Low-reach)), max(kept.High, min(prior.High, kept.High+reach))
	top := 1.1 * max(distances[len(distances)*3/4], 2*m.tolerance)
	if !figure.Finite(top) || top == 0 {
		top = 1 + 2*m.tolerance
	}
	return figure.Panel{X: prior.Axis(), Y: figure.Axis{Label: "distance", Min: -top / 30, Max: top},
		Marks: []figure.Mark{figure.HRule(figure.Neutral, m.tolerance).Dashed().Named("tolerance")}}
}

// byTolerance shows what the same run would have given with tighter tolerances.
func byTolerance(out *method.Output, name string) figure.Figure {
	x, distances := plots.VariableOf(out, name), method.Pool(out.Hidden("distance"))
	sorted := diag.Sorted(distances)
	last := len(sorted) - 1
	panel := figure.Panel{X: x.Axis(), Y: figure.Axis{Label: x.HeightLabel()}}
	description := "The draws of " + name + " that tighter tolerances would keep."
	edges := x.Edges(plots.Bins(float64(len(sorted)) / 4))
	for k, tolerance := range slices.Compact([]float64{sorted[last], sorted[last/2], sorted[last/4]}) {
		var near plots.Variable
		for i, distance := range distances {
			if distance <= tolerance {
				near.Values = append(near.Values, x.Values[i])
			}
		}
		heights, _ := near.Heights(edges)
		_, sd := diag.MeanSD(near.Values)
		panel.Add(figure.Steps(figure.Series(k), edges, heights).Named("within " + figure.Number(tolerance)))
		description += fmt.Sprintf(" Within %s their sd is %s.", figure.Number(tolerance), figure.Number(sd))
	}
	panel.Add(x.Exact()...)
	return panel.Figure(description)
}
