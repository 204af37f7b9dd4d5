package generate

import (
	"cmp"
	"fmt"
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

var densityEstimate = &method.Method{
	ID: "density-estimate", Title: "Histogram and kernel estimate", Family: method.Generating, Kind: method.Independent,
	Summary: "Simulates directly, then recovers the density from the draws: by bars of unit area, and by a small normal bump on each draw.",
	Formula: `\hat f(x) = \frac{1}{n h} \sum_{i=1}^n \varphi\left(\frac{x - x_i}{h}\right)`,
	Steps:   simulate.Steps,
	Settings: []method.Setting{
		{ID: "bins", Label: "Bins", Type: method.Integer, Default: method.Auto, Min: 1, Max: 500, Log: true,
			Help: "How many bars. On auto, Sturges's rule gives 1 + log2(n), rounded up."},
		{ID: "bandwidth", Label: "Bandwidth", Type: method.Number, Default: method.Auto, Min: 1e-9, Max: 1e9, Log: true,
			Help: "The sd h of each bump. On auto it follows Silverman's rule, as R's density does."},
		claimSetting,
	},
	Defaults: method.Defaults{N: 500},
	Needs:    []method.Need{method.Forward},
	Prepare:  prepareDensityEstimate,
}

func prepareDensityEstimate(job *method.Job) (*method.Plan, error) {
	plan, err := prepareSimulation(job)
	if err != nil {
		return nil, err
	}
	andThen(&plan.Stats, func(out *method.Output, report *method.Report) {
		sorted := sortedDraws(out, out.Names[0])
		bins, bandwidth := smoothing(job, sorted)
		_, sd := diag.MeanSD(sorted)
		report.Stat("bins", "Bins", bins)
		report.Stat("bandwidth", "Bandwidth", bandwidth)
		report.Stat("scottWidth", "Scott's bin width", math.Cbrt(24*math.SqrtPi/float64(len(sorted)))*sd)
	})
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		lead(report, "distribution", "Histogram and kernel estimate", method.Overview, func(view method.View) figure.Figure {
			return densityFigure(out, out.Names[view.X])
		})
	})
	return plan, nil
}

func smoothing(job *method.Job, sorted []float64) (bins int, bandwidth float64) {
	n := float64(len(sorted))
	if bins = job.Settings.Int("bins"); bins == 0 {
		bins = int(math.Ceil(math.Log2(max(n, 1)))) + 1
	}
	if bandwidth = job.Settings.Number("bandwidth"); bandwidth > 0 {
		return bins, bandwidth
	}
	return bins, cmp.Or(plots.Bandwidth(sorted), 1)
}

func densityFigure(out *method.Output, name string) figure.Figure {
	x, sorted := plots.VariableOf(out, name), sortedDraws(out, name)
	if x.Whole || len(sorted) == 0 {
		panel, description := x.Histogram()
		return panel.Figure(description)
	}
	bins, bandwidth := smoothing(out.Job, sorted)
	edges := figure.Span(max(x.Low, sorted[0]), min(x.High, sorted[len(sorted)-1]), bins+1)
	if edges[0] >= edges[bins] {
		edges = figure.Span(x.Low, x.High, bins+1)
	}
	heights, _ := x.Heights(edges)
	// Evenly spaced order statistics stand for a long run far better than a random part of it would.
	centres := figure.Pick(sorted, figure.Evenly(len(sorted), 20000))
	kernel := figure.Curve(figure.Proposal, x.Low, x.High, func(at float64) float64 { return plots.Smooth(centres, bandwidth, at) })
	ticks := figure.Pick(sorted, figure.Evenly(len(sorted), 500))
	floor, tops := make([]float64, len(ticks)), make([]float64, len(ticks))
	for i, top := 0, summit(heights); i < len(tops); i++ {
		tops[i] = top / 25
	}
	panel := figure.Panel{X: x.Axis(), Y: figure.Axis{Label: "density"}}
	panel.Add(figure.Bars(figure.Draws, edges, heights).Named("histogram"), figure.Segments(figure.Neutral, ticks, floor, ticks, tops).Faint().Named("draws"))
	panel.Add(append(x.Exact(), kernel.Named("kernel estimate"))...)
	return panel.Figure(fmt.Sprintf("%s draws of %s as a rug, as a histogram of %d bars, and as a kernel estimate with bandwidth %s.",
		figure.Count(len(sorted)), name, bins, figure.Number(bandwidth)))
}
