package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// What every search has, so that searches can be compared.
const (
	Objective = "objective" // the last of a sampler's names; its running estimate is the best value so far
	Paths     = "paths"     // the picture of where the search went, in one panel
)

// Band is a running estimate over repeated runs: its mean, and the central 90% of them.
type Band struct {
	Label                  string // what Steps counts
	Steps, Mean, Low, High []float64
}

// BandOf follows one of the headlines through the replicates, or through the run itself if it has none.
// A run that has stopped keeps its last value.
func BandOf(out *method.Output, name string) Band {
	band, runs := Band{Label: "steps"}, out.Replicates
	if len(out.Chains) > 1 {
		band.Label = "steps, from all starts together"
	}
	if len(runs) == 0 {
		own, counts := &method.Replicate{Paths: map[string][]float64{}}, out.Checkpoints(pathPoints)
		for i, estimate := range out.Running(name, counts) {
			own.Draws, own.Paths[name] = append(own.Draws, out.DrawsAt(counts[i])), append(own.Paths[name], estimate.Mean)
		}
		runs = []*method.Replicate{own}
	}
	longest := runs[0].Draws
	for _, run := range runs {
		if run.Draws[len(run.Draws)-1] > longest[len(longest)-1] {
			longest = run.Draws
		}
	}
	for _, draws := range longest {
		var values []float64
		for _, run := range runs {
			after, _ := slices.BinarySearch(run.Draws, draws+0.5)
			if value := run.Paths[name][max(after-1, 0)]; figure.Finite(value) {
				values = append(values, value)
			}
		}
		mean, limits := math.NaN(), []float64{math.NaN(), math.NaN()}
		if len(values) > 0 {
			mean, _ = diag.MeanSD(values)
			limits = diag.Quantiles(values, 0.05, 0.95)
		}
		band.Steps, band.Mean = append(band.Steps, draws*float64(out.Job.Thin)), append(band.Mean, mean)
		band.Low, band.High = append(band.Low, limits[0]), append(band.High, limits[1])
	}
	return band
}

// compareSearches sets the searches among the rivals side by side.
func compareSearches(rivals []Rival, report *method.Report) {
	rivals = slices.DeleteFunc(slices.Clone(rivals), func(r Rival) bool { return r.Out.Kind != method.Search || r.Out.Longest() == 0 })
	if len(rivals) < 2 {
		return
	}
	report.Picture("compare-paths", "Searches compared", method.Overview, func(view method.View) figure.Figure { return comparePaths(rivals, view) })
	report.Picture("compare-progress", "Progress compared", method.Featured, func(method.View) figure.Figure { return compareProgress(rivals) })
}

func comparePaths(rivals []Rival, view method.View) figure.Figure {
	var panels []figure.Panel
	var bests []string
	for _, rival := range rivals {
		for _, picture := range rival.Report.Pictures {
			if picture.ID == Paths {
				panels = append(panels, picture.Build(view).Panels[0].Titled(rival.Label))
				bests = append(bests, figure.Digits(rival.Out.Final(Objective).Mean, 5))
			}
		}
	}
	return figure.Grid("Where each search went. In order, their best values are "+strings.Join(bests, "; ")+".", 0, panels...)
}

func compareProgress(rivals []Rival) figure.Figure {
	panel, description := figure.Plot("steps", "best value so far"), "The best value so far in each search."
	panel.X.Log = true
	for i, rival := range rivals {
		band := BandOf(rival.Out, Objective)
		if len(rival.Out.Replicates) > 0 {
			panel.Y.Label = "best so far: mean and 90% of runs"
			panel.Add(figure.Band(figure.Series(i), band.Steps, band.Low, band.High).Faint())
		}
		panel.Add(figure.Line(figure.Series(i), band.Steps, band.Mean).Named(rival.Label))
		last := len(band.Steps) - 1
		description += fmt.Sprintf(" With %s, it is %s after %s steps.", rival.Label, figure.Digits(band.Mean[last], 6), figure.Count(int(band.Steps[last])))
	}
	return panel.Figure(description)
}
