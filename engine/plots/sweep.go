package plots

import (
	"fmt"
	"slices"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// SweepCurve is one outcome at each value of a sweep. Errors and exact values are NaN where there are none.
type SweepCurve struct {
	Name                  string
	Values, Errors, Exact []float64
}

var statLabels = map[string]string{"acceptRate": "acceptance rate", "ess": "effective sample size", "logEvidence": "log evidence", "logIntegral": "log of the integral"}

// Sweep draws each outcome against the swept values.
func Sweep(over string, values []float64, curves []SweepCurve) figure.Figure {
	var panels []figure.Panel
	description := fmt.Sprintf("The run repeated at %d values of %s.", len(values), over)
	for _, curve := range curves {
		label := curve.Name
		if spelled, isStat := statLabels[label]; isStat {
			label = spelled
		} else if name, isBest := strings.CutPrefix(label, "best."); isBest {
			label = "best " + name
		}
		panel := figure.Plot(over, label)
		panel.X.Log = geometric(values)
		if slices.ContainsFunc(curve.Errors, figure.Finite) {
			low, high := make([]float64, len(values)), make([]float64, len(values))
			for i, value := range curve.Values {
				low[i], high[i] = value-method.Z95*curve.Errors[i], value+method.Z95*curve.Errors[i]
			}
			panel.Add(figure.Band(figure.Draws, values, low, high).Named("95% band"))
		}
		line := figure.Line(figure.Draws, values, curve.Values).Named("estimate")
		line.Style.Dots = len(values) <= 40
		if panel.Add(line); slices.ContainsFunc(curve.Exact, figure.Finite) {
			panel.Add(figure.Line(figure.Truth, values, curve.Exact).Named("exact"))
		}
		highest := 0
		for i, value := range curve.Values {
			if value > curve.Values[highest] || !figure.Finite(curve.Values[highest]) {
				highest = i
			}
		}
		description += fmt.Sprintf(" The %s is highest, %s, at %s.", label, figure.Number(curve.Values[highest]), figure.Number(values[highest]))
		panels = append(panels, panel)
	}
	return figure.Grid(description, 0, panels...)
}

// geometric tells whether values are spread more evenly in their logarithms.
func geometric(values []float64) bool {
	low, high, middle := slices.Min(values), slices.Max(values), values[len(values)/2]
	return low > 0 && high > 20*low && middle < (low+high)/4
}
