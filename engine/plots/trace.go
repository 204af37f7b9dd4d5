package plots

import (
	"fmt"
	"math"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

const (
	tracePoints = 5000
	mostBold    = 150 // lines that cross the panel more often than this would run together at full strength
)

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
		warming, columns := out.WarmupColumn(name), out.Column(name)[:chains]
		xs, ys := make([][]float64, chains), make([][]float64, chains)
		for c, values := range columns {
			xs[c], ys[c] = figure.ThinLine(nil, values, most)
		}
		crowded := crossings(ys) > mostBold
		for c := range columns {
			role, label := figure.Draws, ""
			if chains > 1 {
				role, label = figure.Series(c), fmt.Sprintf("chain %d", c+1)
			}
			if len(warming[c]) > 0 {
				// A distant start must not flatten the part that counts.
				x, y := figure.ThinLine(nil, warming[c], most/5)
				panel.Add(figure.Line(role, x, y).Faint().Loose())
			}
			x, y := xs[c], ys[c]
			for i := range x {
				x[i] = warmup + x[i]*float64(out.Stride()*out.Job.Thin)
			}
			line := figure.Line(role, x, y).Named(label)
			if crowded {
				line = line.Faint()
			}
			panel.Add(line)
		}
		panels = append(panels, panel.XRange(0, warmup+float64(out.Longest()*out.Stride()*out.Job.Thin)))
	}
	which := ""
	if chains < len(out.Chains) {
		which = fmt.Sprintf(", in %d of the %d chains", chains, len(out.Chains))
	} else if chains > 1 {
		which = fmt.Sprintf(", in each of %d chains", chains)
	}
	description := fmt.Sprintf("The trace of %s over %s steps%s.", strings.Join(names, ", "),
		figure.Count(out.Job.Warmup+out.Longest()*out.Stride()*out.Job.Thin), which)
	return figure.Grid(description, 0, panels...)
}

// crossings is how far the lines travel up and down in all, in heights of their range.
func crossings(lines [][]float64) float64 {
	travel, low, high := 0.0, math.Inf(1), math.Inf(-1)
	for _, y := range lines {
		for i := 1; i < len(y); i++ {
			if move := math.Abs(y[i] - y[i-1]); figure.Finite(move) {
				travel, low, high = travel+move, min(low, y[i-1], y[i]), max(high, y[i-1], y[i])
			}
		}
	}
	return travel / (high - low)
}

// CloseUpSteps is how many steps can be told apart in one panel.
const CloseUpSteps = 120

// CloseUp draws a short stretch of a chain as a staircase, and says how often it stood still.
func CloseUp(name string, values []float64) (figure.Panel, string) {
	n, repeats := len(values), 0
	for i := 1; i < n; i++ {
		if values[i] == values[i-1] {
			repeats++
		}
	}
	panel := figure.Plot("draw", name, figure.Steps(figure.Draws, figure.Span(0.5, float64(n)+0.5, n+1), values).Named("the chain"))
	return panel.XRange(0, float64(n+1)), fmt.Sprintf("Of these %d values of %s, %d repeat the one before.", n, name, repeats)
}

// compareChains gives each run a panel for its first chain.
func compareChains(rivals []Rival, name string) figure.Figure {
	var panels []figure.Panel
	for i, rival := range rivals {
		if rival.has(name) {
			x, y := figure.ThinLine(nil, rival.Out.Column(name)[0], tracePoints/len(rivals))
			line := figure.Line(figure.Series(i), x, y)
			if crossings([][]float64{y}) > mostBold {
				line = line.Faint()
			}
			panels = append(panels, figure.Plot("draw", name, line).Titled(rival.Label))
		}
	}
	fig := figure.Grid(fmt.Sprintf("The trace of %s in the first chain of each of %d runs, on one scale.", name, len(panels)), 1, panels...)
	fig.ShareY = true
	return fig
}

func compareAutocorrelations(rivals []Rival, name string) figure.Figure {
	panel, lags := figure.Plot("lag", "autocorrelation of "+name, figure.HRule(figure.Neutral, 0).Faint()), 200
	for _, rival := range having(rivals, name) {
		lags = min(lags, max(10, 4*diag.GeyerCutoff(rival.Out.Column(name))))
	}
	description := "The correlation of draws of " + name + " some steps apart. At lag 1 it is"
	for i, rival := range rivals {
		if rival.has(name) && rival.Out.Longest() > 1 {
			rho := diag.MeanAutocorrelation(rival.Out.Column(name), lags)
			panel.Add(figure.Line(figure.Series(i), figure.Span(0, float64(len(rho)-1), len(rho)), rho).Named(rival.Label))
			description += fmt.Sprintf(" %s for %s;", figure.Digits(append(rho, math.NaN(), math.NaN())[1], 3), rival.Label)
		}
	}
	panel.X.Integer = true
	return panel.Figure(strings.TrimSuffix(description, ";") + ".")
}
