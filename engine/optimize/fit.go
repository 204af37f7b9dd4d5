package optimize

import (
	"fmt"
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// fit sets the data beside what the model would produce at the best point.
func (p *problem) fit(out *method.Output) figure.Figure {
	const simulated, fineBins = 200_000, 60
	outcomes, data := p.outcomes(out), p.model.Observations()
	group, best := data.Groups[0], outcomes[p.winner(outcomes)].best
	stream, replica := p.job.Stream(method.PurposeReport, 0), make([]float64, len(data.Values))
	var values []float64
	for range 1 + simulated/len(replica) {
		p.model.Replicate(stream, best.x, replica)
		values = append(values, replica[group.Offset:][:group.Size]...)
	}
	observed, fitted := plots.NewVariable(group.Name, data.Values[group.Offset:][:group.Size], nil, nil), plots.NewVariable(group.Name, values, nil, nil)
	if observed.Whole == fitted.Whole {
		fitted.Low, fitted.High = min(fitted.Low, observed.Low), max(fitted.High, observed.High)
		observed.Low, observed.High = fitted.Low, fitted.High
	}
	coarse, fine := observed.Edges(6+int(1.5*math.Sqrt(float64(min(group.Size, 1000))))), fitted.Edges(fineBins)
	middles := make([]float64, len(fine)-1)
	for k := range middles {
		middles[k] = (fine[k] + fine[k+1]) / 2
	}
	curve := figure.Line(figure.Likelihood, middles, histogram(values, fine)).Named("fitted, by simulation")
	curve.Style.Dots = fitted.Whole
	panel := figure.Panel{X: fitted.Axis(), Y: figure.Axis{Label: fitted.HeightLabel()}}
	panel.Add(figure.Bars(figure.Neutral, coarse, histogram(observed.Values, coarse)).Named("data"), curve)
	return panel.Figure(fmt.Sprintf("A histogram of the %s values of %s, under their distribution at the best point, %s.",
		figure.Count(group.Size), group.Name, spellPoint(best.x, 4)))
}

// histogram is the density of the values in equal bins. Those outside count in the total.
func histogram(values, edges []float64) []float64 {
	heights, width := make([]float64, len(edges)-1), edges[1]-edges[0]
	for _, value := range values {
		if value >= edges[0] && value <= edges[len(heights)] {
			heights[min(int((value-edges[0])/width), len(heights)-1)] += 1 / (width * float64(len(values)))
		}
	}
	return heights
}
