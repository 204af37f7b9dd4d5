package generate

import (
	"fmt"
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var inverseTransform = &method.Method{
	ID: "inverse-transform", Title: "Inverse transform", Family: method.Generating, Kind: method.Independent,
	Summary: "Draws a uniform height and finds where the distribution function reaches it. Steep parts catch more draws.",
	Formula: `x = F^{-}(u) = \inf\{x : F(x) \ge u\}, \quad u \sim \text{Uniform}(0, 1)`,
	Steps:   []string{"draw u ~ Uniform(0, 1)", "find the least x with F(x) ≥ u"},
	Settings: []method.Setting{
		{ID: "quantile", Label: "Quantile function", Type: method.Code, Default: method.Auto, Example: "-log(1 - u) / 2",
			Help: "The inverse of the distribution function, written in u. On auto the lab inverts the target numerically."},
		{ID: "search", Label: "Search", Type: method.Choice, Default: "bisection", Choices: []string{"bisection", "upward", "from-mode", "largest-first"},
			Help: "How the table of a discrete target is searched. The lab counts the comparisons."},
	},
	Needs:   []method.Need{method.Density, method.AtMost(1)},
	Prepare: prepareInversion,
}

// inversion maps a uniform number to a draw.
type inversion struct {
	job   *method.Job
	typed *model.Function
	truth exact.Marginal // unless there is a typed function or a table
	table *searchTable
}

func prepareInversion(job *method.Job) (*method.Plan, error) {
	v := &inversion{job: job}
	if job.Settings.Given("quantile") {
		if v.typed = scalarFunction(job, "quantile", model.Variable{Name: "u"}); v.typed.Uses(0) {
			return nil, method.Refuse("quantile", "The quantile function must be written in u, not in %s.", job.Model.Names()[0]).
				Hinting("For example: -log(1 - u) / 2")
		}
	} else if v.truth = targetLaw(job); v.truth.Discrete() {
		search := job.Settings.Text("search")
		if masses, fits := tabulate(v.truth); fits {
			v.table = newSearchTable(masses, search)
		} else if search != "bisection" {
			return nil, tooWide("search")
		}
	}
	scenes := &plots.Scenes{Job: job, Adorn: v.adorn}
	plan := &method.Plan{Stage: scenes.Stage, Check: v.check}
	plan.Start = func(chain *method.Chain) method.Sampler {
		return &inverter{inversion: v, stream: chain.Stream, scenes: scenes}
	}
	plan.Stats = func(out *method.Output, report *method.Report) {
		if v.table != nil {
			report.Stat("comparisons", "Comparisons per draw", out.Sum("comparisons")/float64(out.Steps()+len(out.Chains)*job.Warmup))
		}
	}
	plan.Report = func(out *method.Output, report *method.Report) {
		overview(out, report, "Through the distribution function", func() figure.Figure { return v.figure(out) })
		offerQQ(out, report)
	}
	return plan, nil
}

// targetLaw is the distribution of a model's only unknown.
func targetLaw(job *method.Job) exact.Marginal {
	if law := job.Model.Marginal(0); law != nil {
		return method.LawMarginal{Law: law}
	}
	job.Site() // says so if the density is nowhere positive
	truth := job.Truth(exact.Accurate)
	if marginal := truth.Marginal(0); marginal != nil {
		return marginal
	}
	err := fault.New(fault.Method, "The target has no distribution function that the lab can work out. %s", truth.LogNormaliser().Reason)
	panic(err.In("model").Hinting("An improper density needs a bounded support, such as %s in (0, 10).", job.Model.Names()[0]))
}

type inverter struct {
	*inversion
	stream *rng.Stream
	scenes *plots.Scenes

	in             [2]float64 // a place for the unknown, then u
	x              float64
	last, compared int
}

func (s *inverter) Step(row []float64) method.Outcome {
	s.in[1] = s.stream.Uniform()
	switch {
	case s.typed != nil:
		s.x = s.typed.Value(s.in[:])
	case s.table != nil:
		s.x, s.last = s.table.find(s.in[1])
		s.compared += s.last
	default:
		s.x = s.truth.Quantile(s.in[1])
	}
	row[0] = s.x
	return method.Kept
}

func (s *inverter) Notes() method.Notes { return method.Notes{"comparisons": {float64(s.compared)}} }

func (s *inverter) Frame(view method.View) (frame figure.Frame) {
	scene, u := s.scenes.For(view), s.in[1]
	if scene.Visit(&frame, []float64{s.x}, 1); view.Brief {
		return frame
	}
	across := s.across(s.x)
	left := scene.Main().X.Min
	frame.Phase(1, figure.Point(figure.Proposal, left, u), figure.Segment(figure.Proposal, left, u, across, u))
	frame.Phase(2, figure.Arrow(figure.Accepted, across, u, across, 0), figure.Point(figure.Accepted, s.x, 0).On(1))
	frame.Line, frame.Sentence = 2, "u = "+figure.Number(u)+". "
	switch name := s.job.Model.Names()[0]; {
	case s.typed != nil:
		frame.Sentence += fmt.Sprintf("The quantile function gives %s = %s.", name, figure.Number(s.x))
	case s.table != nil:
		below, upTo := s.table.step(s.x)
		frame.Sentence += fmt.Sprintf("It falls on the step from %s to %s, so %s = %s. Comparisons: %d.",
			figure.Number(below), figure.Number(upTo), name, figure.Number(s.x), s.last)
	default:
		frame.Sentence += fmt.Sprintf("The distribution function reaches it at %s = %s.", name, figure.Number(s.x))
	}
	return frame
}

// across is where a value stands on the staircase, which a search by size has reordered.
func (v *inversion) across(x float64) float64 {
	if v.table != nil && v.table.reordered() {
		return float64(v.table.place(x) + 1)
	}
	return x
}

func (v *inversion) panel(x *plots.Variable) figure.Panel {
	panel := figure.Panel{X: x.Axis(), Y: figure.Axis{Label: "u", Max: 1}}
	switch {
	case v.table != nil && v.table.reordered():
		shown := min(len(v.table.values), int(x.High-x.Low), 1000)
		panel.X = figure.Axis{Label: "place in the table, most likely first", Min: 0.5, Max: float64(shown) + 0.5, Integer: true}
		panel.Add(figure.Steps(figure.Truth, figure.Span(0, float64(shown+1), shown+2), append([]float64{0}, v.table.upTo[:shown]...)).Named("cumulative chance"))
	case x.Truth != nil && x.Whole:
		at := figure.Span(x.Low-0.5, x.High+0.5, int(x.High-x.Low)+2)
		heights := make([]float64, len(at))
		for i := range at {
			heights[i] = x.Truth.CDF(at[i])
		}
		panel.Add(figure.Steps(figure.Truth, at, heights).Named("distribution function"))
	case x.Truth != nil:
		panel.Add(figure.Curve(figure.Truth, x.Low, x.High, x.Truth.CDF).Named("distribution function"))
	}
	if v.typed != nil {
		us, xs := figure.Span(0.0002, 0.9998, 1000), make([]float64, 1000)
		for i, u := range us {
			xs[i] = v.typed.Value([]float64{0, u})
		}
		panel.Add(figure.Line(figure.Proposal, xs, us).Dashed().Named("your quantile function"))
	}
	return panel
}

func (v *inversion) adorn(scene *plots.Scene) {
	stack(scene, v.panel(&scene.X), "Each uniform number goes across to the distribution function, and down to a draw.")
	scene.Stage.Figure.Heights = nil
}

// figure traces evenly spaced values of u, which land most densely where the target is highest.
func (v *inversion) figure(out *method.Output) figure.Figure {
	const traced = 25
	x := plots.VariableOf(out, out.Names[0])
	panel := v.panel(&x)
	var xs, ys []float64
	for i := range traced {
		u := (float64(i) + 0.5) / traced
		at := v.across(v.invert(u))
		xs, ys = append(xs, panel.X.Min, at, at, math.NaN()), append(ys, u, u, 0, math.NaN())
	}
	histogram, description := x.Histogram()
	return figure.Grid(fmt.Sprintf("%d evenly spaced values of u go across to the distribution function and down; u = 0.5 gives %s. %s",
		traced, figure.Number(v.invert(0.5)), description),
		1, beneath(panel, []figure.Mark{figure.Line(figure.Draws, xs, ys).Faint().Named("evenly spaced u")}), histogram)
}

func (v *inversion) invert(u float64) float64 {
	switch {
	case v.typed != nil:
		return v.typed.Value([]float64{0, u})
	case v.table != nil:
		x, _ := v.table.find(u)
		return x
	}
	return v.truth.Quantile(u)
}

// check holds a typed quantile function against the target's. One written in 1 - u serves as well.
func (v *inversion) check(_ *method.Output, report *method.Report) {
	if v.typed == nil {
		return
	}
	truth := v.job.Truth(exact.Accurate).Marginal(0)
	if truth == nil {
		return
	}
	const points, tolerance = 4000, 3e-4
	xs := make([]float64, points)
	for i := range xs {
		xs[i] = v.invert((float64(i) + 0.5) / points)
	}
	diag.Sort(xs)
	worst, gap := 0, 0.0
	for i, x := range xs {
		u, upTo := (float64(i)+0.5)/points, truth.CDF(x)
		below := upTo
		if truth.Discrete() {
			below = truth.CDF(math.Ceil(x) - 1)
		}
		if miss := max(u-upTo, below-u); miss > gap {
			worst, gap = i, miss
		}
	}
	if u := (float64(worst) + 0.5) / points; gap > tolerance {
		report.Warn("wrong-quantile", "The quantile function is not the target's: its draws have their %s quantile at %s, and the target has it at %s. "+
			"Solve F(x) = u again, or leave it out and the lab inverts the target.", figure.Digits(u, 4), figure.Digits(xs[worst], 4), figure.Digits(truth.Quantile(u), 4))
	}
}
