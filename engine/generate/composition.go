package generate

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var composition = &method.Method{
	ID: "composition", Title: "Composition and mixtures", Family: method.Generating, Kind: method.Independent,
	Summary:  "Draws one variable, then the next given it. On its own the last follows a mixture, whose component a Mixture picks first.",
	Formula:  `y \sim p, \quad x \mid y \sim f(\cdot \mid y), \quad f(x) = \int f(x \mid y)\,p(y)\,dy`,
	Steps:    []string{"draw y, or pick a component", "draw x given y"},
	Settings: []method.Setting{claimSetting},
	Needs:    []method.Need{method.Forward},
	Prepare:  prepareComposition,
}

func prepareComposition(job *method.Job) (*method.Plan, error) {
	plan, forward, scenes := forwardPlan(job)
	pattern := composer{forward: forward, scenes: scenes, names: job.Model.Names()}
	given, last := 0, job.Model.Dim()-1
	if mixture, is := job.Model.Marginal(0).(*dist.Mixture); is && last == 0 && !job.Model.HasData() && pattern.names[0] != "component" {
		pick, err := dist.NewCategorical(mixture.Weights)
		if err != nil {
			return nil, err
		}
		pattern.mixture, pattern.pick, given = mixture, pick, 1
		plan.Extra, plan.Laws["component"], scenes.Single = []model.Variable{{Name: "component"}}, pick, true
	}
	plan.Start = func(chain *method.Chain) method.Sampler {
		c := pattern
		c.stream = chain.Stream
		return &c
	}
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		if given == last {
			return
		}
		rank := method.Featured
		if pattern.mixture != nil {
			rank = method.Overview
		}
		lead(report, "components", "The mixture by component", rank, func(method.View) figure.Figure {
			shown, by := plots.VariableOf(out, out.Names[last]), plots.VariableOf(out, out.Names[given])
			if shown.Whole && !by.Whole && shown.High-shown.Low <= 3 { // two or three bars would show little
				shown, by = by, shown
			}
			return stackedHistogram(&shown, &by)
		})
	})
	return plan, nil
}

type composer struct {
	forward *model.Forward
	mixture *dist.Mixture // nil unless the model is a single Mixture
	pick    dist.Law
	names   []string
	scenes  *plots.Scenes
	stream  *rng.Stream
	row     []float64
}

func (c *composer) Step(row []float64) method.Outcome {
	if c.row = row; c.mixture == nil {
		c.forward.Draw(c.stream, row)
		return method.Kept
	}
	row[1] = c.pick.Draw(c.stream)
	row[0] = c.mixture.Components[int(row[1])-1].Draw(c.stream)
	return method.Kept
}

func (c *composer) Frame(view method.View) (frame figure.Frame) {
	scene := c.scenes.For(view)
	if scene.Visit(&frame, c.row, 1); view.Brief {
		return frame
	}
	x, y := scene.At(c.row)
	frame.Line, frame.Sentence = 2, c.sentence()
	switch {
	case c.mixture != nil && scene.I == 0 && !scene.X.Lattice:
		k := int(c.row[1]) - 1
		share := func(x float64) float64 { return c.mixture.Weights[k] * math.Exp(c.mixture.Components[k].LogDensity(x)) }
		frame.Phase(1, figure.Curve(figure.Proposal, scene.X.Low, scene.X.High, share).Filled())
		y = min(share(x), y)
	case scene.Flat():
	case scene.I < scene.J:
		frame.Phase(1, figure.VRule(figure.Proposal, x))
	default:
		frame.Phase(1, figure.HRule(figure.Proposal, y))
	}
	frame.Phase(2, figure.Point(figure.Accepted, x, y))
	return frame
}

func (c *composer) sentence() string {
	if c.mixture != nil {
		k := int(c.row[1]) - 1
		return fmt.Sprintf("Picked component %d, which has chance %s. Drew %s from %s.",
			k+1, figure.Number(c.mixture.Weights[k]), figure.Number(c.row[0]), c.mixture.Components[k])
	}
	const mostTold = 4
	var parts []string
	for i, name := range c.names {
		if i < mostTold-1 || i == len(c.names)-1 {
			parts = append(parts, name+" = "+figure.Number(c.row[i]))
		}
	}
	return "Drew " + strings.Join(parts, ", and given that ") + "."
}

// stackedHistogram divides the histogram of one name by the values of another, or by its quartiles if it has many.
func stackedHistogram(x, other *plots.Variable) figure.Figure {
	by, groups := other.Name, other.Values
	cuts, labels := groupsOf(by, groups)
	parts := make([]plots.Variable, len(labels))
	for i, value := range x.Values {
		k := min(sort.SearchFloat64s(cuts, groups[i]), len(parts)-1)
		parts[k].Values = append(parts[k].Values, value)
	}
	panel, description := x.Histogram()
	whole, edges := panel.Marks[0], x.Edges(plots.Bins(float64(len(x.Values))))
	var layers []figure.Mark
	var shares []string
	floor := make([]float64, len(edges)-1)
	for k, part := range parts {
		if len(part.Values) == 0 {
			continue
		}
		share := float64(len(part.Values)) / float64(len(x.Values))
		tops, _ := part.Heights(edges)
		for i := range tops {
			tops[i] = floor[i] + share*tops[i]
		}
		layers, floor = append(layers, figure.Rects(figure.Series(k), whole.X, floor, whole.X2, tops).Named(labels[k])), tops
		shares = append(shares, figure.Percent(share)+" have "+labels[k])
	}
	panel.Marks = append(layers, panel.Marks[1:]...)
	return panel.Figure(description + " Its bars are divided by " + by + ": " + strings.Join(shares, "; ") + ".")
}

// groupsOf gives the top of each group, and its label.
func groupsOf(name string, values []float64) (cuts []float64, labels []string) {
	sorted := diag.Sorted(values)
	if distinct := slices.Compact(slices.Clone(sorted)); len(distinct) <= figure.SeriesRoles {
		for _, value := range distinct {
			labels = append(labels, name+" = "+figure.Number(value))
		}
		return distinct, labels
	}
	for _, p := range []float64{0.25, 0.5, 0.75} {
		cuts = append(cuts, sorted[int(p*float64(len(sorted)))])
	}
	cuts = slices.Compact(cuts)
	for k, cut := range cuts {
		if labels = append(labels, name+" ≤ "+figure.Number(cut)); k > 0 {
			labels[k] = figure.Number(cuts[k-1]) + " < " + labels[k]
		}
	}
	return cuts, append(labels, name+" > "+figure.Number(cuts[len(cuts)-1]))
}
