package generate

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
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

var keepSetting = method.Setting{
	ID: "keep", Label: "Keep if", Type: method.Code, Default: method.Unused, Example: "x > 1",
	Help: "A condition on the random names. Draws that fail it are thrown away.",
}

// sieve runs a model forward and judges each draw. With no condition it keeps them all.
type sieve struct {
	tally
	forward       *model.Forward
	keep, pretest *model.Function
	stream        *rng.Stream
	x             []float64
	knownChance   *exact.Value
}

const rareHint = "The condition is too rare to meet by chance. Use Truncated(...), or accept-reject with a proposal that starts inside it."

// sievePlan is forwardPlan for a method with a condition. Samplers are copies of the sieve, made by its start.
func sievePlan(job *method.Job) (*method.Plan, *sieve, *plots.Scenes) {
	plan, forward, scenes := forwardPlan(job)
	s := &sieve{forward: forward, x: make([]float64, job.Model.Dim())}
	plan.Budget = job.Settings.Int("proposals")
	if job.Settings.Given("keep") {
		s.keep = scalarFunction(job, "keep")
		plan.OpenEnded, plan.OffTarget, plan.StallHint = true, true, rareHint
		andThen(&plan.Stats, rejectionStats)
		// A recipe has many names, and the exact mean of each over a region would take seconds.
		if !job.Model.HasData() && (job.Model.Dim() == 1 || job.Model.HasDensity()) {
			plan.ExactMean = func(name string) (float64, bool) { return s.conditionalMean(job, name) }
		}
	}
	return plan, s, scenes
}

func (s sieve) start(chain *method.Chain) sieve {
	s.stream, s.x = chain.Stream, slices.Clone(s.x)
	return s
}

func holds(condition *model.Function, x []float64) bool {
	value := condition.Value(x)
	return value != 0 && !math.IsNaN(value)
}

func (s *sieve) Step(row []float64) method.Outcome {
	s.forward.Draw(s.stream, s.x)
	copy(row, s.x)
	switch {
	case s.pretest != nil && holds(s.pretest, s.x):
		return s.record(squeezed)
	case s.keep == nil || holds(s.keep, s.x):
		return s.record(accepted)
	}
	return s.record(rejected)
}

// within integrates h over the part of the model that is kept.
func (s *sieve) within(job *method.Job, h func(x []float64) float64) exact.Value {
	return job.Truth(exact.Accurate).ExpectFunc(func(x []float64) float64 {
		if holds(s.keep, x) {
			return h(x)
		}
		return 0
	}, nil)
}

// chance is that of meeting the condition.
func (s *sieve) chance(job *method.Job) exact.Value {
	if s.knownChance == nil {
		chance := s.within(job, func([]float64) float64 { return 1 })
		s.knownChance = &chance
	}
	return *s.knownChance
}

func (s *sieve) conditionalMean(job *method.Job, name string) (mean float64, known bool) {
	var h func([]float64) float64
	if i := slices.Index(job.Model.Names(), name); i >= 0 {
		h = func(x []float64) float64 { return x[i] }
	} else if f, err := job.Model.Function(name); err == nil && f.Size() == 1 && !f.Random() {
		h = f.Value
	} else {
		return 0, false
	}
	chance := s.chance(job)
	if !chance.Known() || chance.X == 0 {
		return 0, false
	}
	total := s.within(job, h)
	return total.X / chance.X, total.Known()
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
	if plan.ExactMean != nil {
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
	rank := method.Featured
	if t.job.Model.Dim() > 1 || out.Longest() == 0 {
		rank = method.Overview
	}
	lead(report, "proposals", "Kept and rejected", rank, func(view method.View) figure.Figure { return t.proposals(out, view) })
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
