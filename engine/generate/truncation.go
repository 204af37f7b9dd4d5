package generate

import (
	"math"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
)

var truncation = &method.Method{
	ID: "truncation", Title: "Truncation by redrawing", Family: method.Generating, Kind: method.Independent,
	Summary: "Runs the model forward again and again, and keeps the draws that meet a condition. They follow the conditional distribution.",
	Formula: `x \sim f, \quad \text{keep if } x \in A, \quad \text{tries per draw} = 1 / P(A)`,
	Steps:   []string{"draw x from the model", "keep x if it meets the condition"},
	Settings: []method.Setting{
		keepSetting,
		{ID: "pretest", Label: "Pretest", Type: method.Code, Default: method.Unused, Example: "abs(x) + abs(y) < 1",
			Help: "A cheaper condition that implies the full one. A draw that meets it is kept at once."},
		claimSetting, proposalsSetting,
	},
	Needs:   []method.Need{method.Forward},
	Prepare: prepareTruncation,
}

func prepareTruncation(job *method.Job) (*method.Plan, error) {
	plan, pattern, scenes := sievePlan(job)
	if job.Settings.Given("pretest") {
		job.Require("keep", keepSetting.Example)
		pattern.pretest = scalarFunction(job, "pretest")
		andThen(&plan.Stats, squeezeStats)
	}
	t := &truncator{job: job, pattern: pattern}
	scenes.Adorn = t.adorn
	plan.Start = func(chain *method.Chain) method.Sampler { return &sifter{pattern.start(chain), scenes} }
	andThen(&plan.Report, t.report)
	if pattern.keep != nil && integrable(job.Model) {
		plan.Check = func(_ *method.Output, report *method.Report) {
			if chance := pattern.chance(job); chance.Known() {
				report.Stat("exactAcceptRate", "Exact chance", chance.X)
			}
		}
	}
	return plan, nil
}

type sifter struct {
	sieve
	scenes *plots.Scenes
}

// place puts the last draw on the plane of two names, or with one name at a height that only spreads the draws out.
func (s *sifter) place(i, j int) dart {
	if j >= 0 {
		return dart{s.x[i], s.x[j], s.last}
	}
	_, height := math.Modf((s.counts[rejected] + s.counts[accepted] + s.counts[squeezed]) * math.Phi)
	return dart{s.x[i], height, s.last}
}

func (s *sifter) Frame(view method.View) (frame figure.Frame) {
	scene := s.scenes.For(view)
	d := s.place(scene.I, scene.J)
	if scene.Flat() {
		land(&frame, scene, d, s.x)
	} else {
		frame.Add(scene.Own[d.verdict], d.x, d.y)
	}
	if !view.Brief {
		frame.Phase(2, d.mark())
		frame.Line, frame.Sentence = 2, "Drew "+scene.Spell(s.x)+[...]string{
			", which fails the condition: draw again.", ": keep.", ", which passes the pretest: keep, without the full test.",
		}[s.last]
	}
	return frame
}

// truncator draws and reviews a run of truncation.
type truncator struct {
	job     *method.Job
	pattern *sieve
}

// axis covers the draws of a name, kept or not.
func (t *truncator) axis(kept *plots.Variable, i int) figure.Axis {
	stream, row, values := t.job.Stream(method.PurposeDisplay, 0), make([]float64, t.job.Model.Dim()), make([]float64, probeCount)
	for k := range values {
		t.pattern.forward.Draw(stream, row)
		values[k] = row[i]
	}
	all := plots.NewVariable(kept.Name, values, nil, nil)
	if len(kept.Values) > 0 {
		all.Low, all.High = min(all.Low, kept.Low), max(all.High, kept.High)
	}
	return all.Axis()
}

func (t *truncator) board(x, y *plots.Variable, i, j int) figure.Panel {
	if j < 0 {
		return figure.Panel{X: t.axis(x, i), Y: figure.Axis{Min: -0.05, Max: 1.05, Hidden: true}}
	}
	return squared(figure.Panel{X: t.axis(x, i), Y: t.axis(y, j)}, 1.25)
}

func (t *truncator) adorn(scene *plots.Scene) {
	board := t.board(&scene.X, &scene.Y, scene.I, scene.J)
	if scene.Flat() {
		stack(scene, board, "Every draw appears in a strip, coloured by whether it is kept.")
		scene.Stage.Figure.Heights = []float64{1, 2}
	} else {
		scene.Stage = figure.Stage{Figure: board.Figure("Draws of " + scene.Y.Name + " against " + scene.X.Name + " appear, coloured by whether they are kept.")}
	}
	if t.pattern.pretest != nil {
		pileDarts(scene, squeezed)
	} else {
		pileDarts(scene, accepted)
	}
}

func (t *truncator) report(out *method.Output, report *method.Report) {
	if t.pattern.keep == nil {
		report.Caution("no-condition", "With no condition, every draw is kept. Type one under \"Keep if\", such as %s > 1.", out.Names[0])
		return
	}
	if t.pattern.pretest != nil {
		rerun(out, shownDarts, func(s *sifter) {
			if s.last == squeezed && !holds(s.keep, s.x) && !report.Warned("high-squeeze") {
				report.Warn("high-squeeze", "The pretest keeps %s, which fails the full condition. It must hold only where that does.", figure.Tuple(s.x...))
			}
		})
	}
	if law := t.job.Model.Marginal(0); law != nil && t.job.Model.Dim() == 1 && out.Longest() > 0 {
		overview(out, report, "The draws", func() figure.Figure { return t.histogram(out, law) })
	}
	rank := method.Featured
	if t.job.Model.Dim() > 1 || out.Longest() == 0 {
		rank = method.Overview
	}
	lead(report, "proposals", "Kept and rejected", rank, func(view method.View) figure.Figure { return t.proposals(out, view) })
}

// histogram sets the draws under the part of the density that is kept, scaled up to unit area.
func (t *truncator) histogram(out *method.Output, law dist.Law) figure.Figure {
	x := plots.VariableOf(out, out.Names[0])
	panel, description := x.Histogram()
	if chance := t.pattern.chance(t.job); chance.X > 0 {
		x.Truth = keptPart{method.LawMarginal{Law: law}, t.pattern.keep, chance.X}
		panel.Add(x.Exact()...)
		panel.Y.Max = max(panel.Y.Max, 1.08*summit(panel.Marks[1].Y))
	}
	return panel.Figure(description)
}

// keptPart is a truncated distribution, as far as drawing its density needs.
type keptPart struct {
	method.LawMarginal
	keep   *model.Function
	chance float64
}

func (k keptPart) Density(x float64) float64 {
	if !holds(k.keep, []float64{x}) {
		return 0
	}
	return k.LawMarginal.Density(x) / k.chance
}

func (t *truncator) proposals(out *method.Output, view method.View) figure.Figure {
	i, j := view.X, view.Y
	if dim := t.job.Model.Dim(); max(i, j) >= dim {
		i, j = 0, min(dim-1, 1)*2-1
	}
	x, y := plots.VariableOf(out, out.Names[i]), plots.VariableOf(out, out.Names[max(j, 0)])
	darts, counted := firstDarts(out, func(s *sifter) dart { return s.place(i, j) })
	panel := beneath(t.board(&x, &y, i, j), darts)
	if law := t.job.Model.Marginal(i); law != nil && j < 0 && dist.Proper(law) && !law.Discrete() {
		// Scaled by the density, the strip fills the area under its curve.
		for _, mark := range panel.Marks {
			for k, at := range mark.X {
				mark.Y[k] *= math.Exp(law.LogDensity(at))
			}
		}
		panel.Y = figure.Axis{Label: "density"}
		panel.Add(figure.Curve(figure.Proposal, panel.X.Min, panel.X.Max, method.LawMarginal{Law: law}.Density).Named("before truncation"))
	}
	return panel.Figure("Draws from the model, coloured by whether " + t.job.Settings.Text("keep") + ". " + counted)
}
