package mcmc

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

const (
	metropolisFlips = "metropolis"
	barkerFlips     = "barker"
	informedFlips   = "informed"
)

var flip = &method.Method{
	ID: "flip", Title: "Flips of a binary vector", Family: method.MCMC, Kind: method.Markov,
	Summary: "Walks over vectors of 0s and 1s, such as the covariates in a model, by switching one element at a time.",
	Formula: `\gamma' = \gamma \text{ with one element flipped}, \quad \alpha = \min\left(1, \frac{f(\gamma')}{f(\gamma)}\right)`,
	Steps:   metropolisSteps("pick an element, and flip it to get y", "the chance of the flip, by the rule"),
	Settings: []method.Setting{
		{ID: "rule", Label: "Rule", Type: method.Choice, Default: metropolisFlips, Choices: []string{metropolisFlips, barkerFlips, informedFlips},
			Help: "Barker flips with chance f(y)/(f(x) + f(y)). Informed picks each neighbour in proportion to its density."},
		hastingsSetting,
	},
	Needs:   []method.Need{method.Density, binary},
	Prepare: prepareFlip,
}

func binary(target *model.Model) string {
	for i := range target.Dim() {
		if support := target.Support(i); !support.Discrete || support.Lower != 0 || support.Upper != 1 {
			return "It needs unknowns that are 0 or 1, as in g[1:5] in 0:1, and " + target.Names()[i] + " is not."
		}
	}
	return ""
}

func prepareFlip(job *method.Job) (*method.Plan, error) {
	target := &binaryTarget{model: job.Model}
	if job.Model.Dim() <= mostRemembered {
		target.known = slices.Repeat([]float64{math.NaN()}, 1<<job.Model.Dim())
	}
	plan := metropolisPlan(job, nil, func(chain *method.Chain) method.Sampler {
		x := job.Start(chain)
		return &flipper{
			binaryTarget: target, job: job, stream: chain.Stream, rule: job.Settings.Text("rule"), x: x, logTarget: target.at(x),
			neighbours: make([]float64, len(x)),
		}
	})
	plan.Stage = func(method.View) figure.Stage { return flipStage(job) }
	general := plan.Report
	plan.Report = func(out *method.Output, report *method.Report) {
		general(out, report)
		report.Picture("distribution", "Visits to each vector", method.Overview, func(method.View) figure.Figure { return target.visits(out) })
		report.Picture("inclusion", "Running shares of ones", method.Featured, func(method.View) figure.Figure { return inclusion(out) })
	}
	return plan, nil
}

// mostRemembered is the longest vector whose densities are all kept, since a chain keeps coming back to the same few.
const mostRemembered = 12

type binaryTarget struct {
	model *model.Model
	known []float64 // by code; NaN until needed
}

func code(x []float64) (code int) {
	for _, bit := range x {
		code = 2*code + int(bit)
	}
	return code
}

func (t *binaryTarget) at(x []float64) float64 {
	if t.known == nil {
		return t.model.LogDensity(x)
	}
	slot := &t.known[code(x)]
	if math.IsNaN(*slot) {
		*slot = t.model.LogDensity(x)
	}
	return *slot
}

type flipper struct {
	*binaryTarget
	job    *method.Job
	stream *rng.Stream
	rule   string

	x, neighbours                   []float64
	logTarget, logRatio, minusLogU  float64
	steps, accepted, flipped, costs int
	moved                           bool
}

// survey gives the log of the total density one flip away, and leaves each one's in neighbours.
func (f *flipper) survey() float64 {
	for i := range f.x {
		f.x[i] = 1 - f.x[i]
		f.neighbours[i] = f.at(f.x)
		f.x[i] = 1 - f.x[i]
	}
	f.costs += len(f.x)
	return special.LogSumExp(f.neighbours)
}

func (f *flipper) Step(row []float64) method.Outcome {
	around := 0.0
	if f.flipped = f.stream.Index(len(f.x)); f.rule == informedFlips {
		around = f.survey()
		for i, left := 0, f.stream.Uniform(); i < len(f.x) && left > 0; i++ {
			f.flipped, left = i, left-math.Exp(f.neighbours[i]-around)
		}
	}
	f.x[f.flipped] = 1 - f.x[f.flipped]
	proposed := f.at(f.x)
	f.costs++
	switch f.logRatio = proposed - f.logTarget; {
	case f.rule == barkerFlips:
		f.logRatio = -special.Log1pExp(-f.logRatio)
	case f.rule == informedFlips && f.job.Settings.Bool("hastings"):
		f.logRatio = around - f.survey()
	case f.rule == informedFlips:
		f.logRatio = 0
	}
	f.steps, f.minusLogU = f.steps+1, coin(f.stream)
	if f.moved = f.logRatio > -f.minusLogU && elementary.Finite(proposed); !f.moved {
		f.x[f.flipped] = 1 - f.x[f.flipped]
	} else if f.logTarget = proposed; f.steps > f.job.Warmup {
		f.accepted++
	}
	copy(row, f.x)
	return method.Kept
}

func (f *flipper) Notes() method.Notes {
	return method.Notes{noteAccepted: {float64(f.accepted)}, noteProposed: {float64(f.steps - f.job.Warmup)}, method.Evaluations: {float64(f.costs)}}
}

func spellBits(x []float64) string {
	const mostSpelled = 24
	var text strings.Builder
	for _, bit := range x[:min(len(x), mostSpelled)] {
		text.WriteByte('0' + byte(bit))
	}
	if len(x) > mostSpelled {
		text.WriteString("…")
	}
	return text.String()
}

// flipStage shows the vector as a row of lamps, above how the time spent at 1 is shared among its elements.
func flipStage(job *method.Job) figure.Stage {
	dim := job.Model.Dim()
	axis := figure.Axis{Label: "element", Min: 0.5, Max: float64(dim) + 0.5, Integer: true}
	lamps := figure.Panel{X: axis, Y: figure.Axis{Min: -0.5, Max: 1.5, Integer: true, Label: "value"}}
	shares := figure.Panel{X: axis, Y: figure.Axis{Label: "share of all ones"}}
	stage := figure.Stage{Figure: figure.Grid("The current vector, above how often each element has been 1.", 1, lamps, shares)}
	stage.Keys = metropolisScenes(job).Keys[1:]
	stage.Pile(figure.Pile{Kind: figure.Shares, Panel: 1, Role: figure.Draws, Label: "draws", Edges: figure.Span(axis.Min, axis.Max, dim+1)})
	return stage
}

func (f *flipper) Frame(view method.View) (frame figure.Frame) {
	for i, bit := range f.x {
		if bit == 1 {
			frame.Add(0, float64(i+1), 0)
		}
	}
	if view.Brief {
		return frame
	}
	role, candidate := figure.Accepted, slices.Clone(f.x)
	if frame.Line = lineMove; !f.moved {
		role, frame.Line, candidate[f.flipped] = figure.Rejected, lineStay, 1-f.x[f.flipped]
	}
	at, value := float64(f.flipped+1), candidate[f.flipped]
	frame.Phase(linePropose, figure.Points(figure.Draws, figure.Span(1, float64(len(f.x)), len(f.x)), slices.Clone(f.x)).Bold())
	frame.Phase(frame.Line, figure.Arrow(role, at, 1-value, at, value), figure.Point(role, at, value))
	frame.Sentence = fmt.Sprintf("Proposed %s, flipping %s. %s", spellBits(candidate), f.model.Names()[f.flipped], verdict(f.logRatio, f.logRatio, f.minusLogU, f.moved))
	return frame
}

// visits ranks the vectors by how often the chains were there, beside their exact probabilities if few enough to list.
func (t *binaryTarget) visits(out *method.Output) figure.Figure {
	const mostShown = 10
	x, counts, vectors := make([]float64, t.model.Dim()), map[string]float64{}, map[string][]float64{}
	var names []string
	rows := len(out.Pooled(out.Names[0]))
	picked := figure.Evenly(rows, 2_000_000/len(x))
	for _, row := range picked {
		for i := range x {
			x[i] = out.Pooled(out.Names[i])[row]
		}
		name := spellBits(x)
		if counts[name]++; counts[name] == 1 {
			names, vectors[name] = append(names, name), slices.Clone(x)
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return int(counts[b] - counts[a]) })
	names = names[:min(len(names), mostShown)]
	for all := range t.known {
		for i := range x {
			x[i] = float64(all >> (len(x) - 1 - i) & 1)
		}
		t.at(x)
	}
	places, shares, exact := figure.Span(0, float64(len(names)-1), len(names)), make([]float64, len(names)), make([]float64, len(names))
	for i, name := range names {
		shares[i], exact[i] = counts[name]/float64(len(picked)), math.Exp(t.at(vectors[name])-special.LogSumExp(t.known))
	}
	panel := figure.Plot("vector", "probability", figure.BarsAt(figure.Draws, places, shares, 0.8).Named("draws"))
	if panel.X.Categories = names; t.known != nil {
		panel.Add(figure.Points(figure.Truth, places, exact).Named("exact"))
	}
	return panel.Figure(fmt.Sprintf("The most visited vectors. The first is %s, with %s of the draws.", names[0], figure.Percent(shares[0])))
}

func inclusion(out *method.Output) figure.Figure {
	panel := figure.Plot("draws", "share of draws at 1").YRange(0, 1)
	panel.X.Log = true
	description := "The running share of draws in which each element is 1, ending at"
	for i, name := range plots.Leading(out, figure.SeriesRoles) {
		path := plots.PathOf(out, name)
		if panel.Add(figure.Line(figure.Series(i), path.Draws, path.Mean).Named(name)); out.Exact(name).Known() {
			panel.Add(figure.HRule(figure.Truth, out.Exact(name).X).Faint().Named("exact"))
		}
		description += fmt.Sprintf(" %s for %s,", figure.Number(out.Summary(name).Mean), name)
	}
	return panel.Figure(strings.TrimSuffix(description, ",") + ".")
}
