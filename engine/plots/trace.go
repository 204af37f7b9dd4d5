package plots

import (
	"fmt"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

const tracePoints = 5000

// Traces draws each name against the step, a line for each chain, with warm-up shaded.
func Traces(out *method.Output, names []string) figure.Figure {
	chains := min(len(out.Chains), figure.SeriesRoles)
	most, warmup := tracePoints/(chains*len(names)), float64(out.Job.Warmup)
	var panels []figure.Panel
	for _, name := range names {
		panel := figure.Plot("step", name)
		if warmup > 0 {
			panel.Add(figure.XSpan(figure.Warmup, 0, warmup).Named("warm-up"))
		}
		warming := out.WarmupColumn(name)
		for c, values := range out.Column(name)[:chains] {
			role, label := figure.Draws, ""
			if chains > 1 {
				role, label = figure.Series(c), fmt.Sprintf("chain %d", c+1)
			}
			if len(warming[c]) > 0 {
				// A distant start must not flatten the part that counts.
				x, y := figure.ThinLine(nil, warming[c], most/5)
				panel.Add(figure.Line(role, x, y).Faint().Loose())
			}
			x, y := figure.ThinLine(nil, values, most)
			for i := range x {
				x[i] = warmup + x[i]*float64(out.Stride()*out.Job.Thin)
			}
			panel.Add(figure.Line(role, x, y).Faint().Named(label))
		}
		panels = append(panels, panel.XRange(0, warmup+float64(out.Longest()*out.Stride()*out.Job.Thin)))
	}
	description := fmt.Sprintf("%s at each of %s steps, in %d of %d chains.", strings.Join(names, ", "),
		figure.Count(out.Job.Warmup+out.Longest()*out.Stride()*out.Job.Thin), chains, len(out.Chains))
	return figure.Grid(description, 0, panels...)
}
