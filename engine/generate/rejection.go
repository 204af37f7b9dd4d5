package generate

import (
	"fmt"
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// verdict is the fate of one proposal.
type verdict uint8

const (
	rejected verdict = iota
	accepted
	squeezed // accepted by a cheap test, without the full one
)

var (
	verdictRoles  = [...]figure.Role{figure.Rejected, figure.Accepted, figure.Series(3)}
	verdictLabels = [...]string{"rejected", "kept", "kept by the cheap test"}
	verdictWords  = [...]string{"reject", "keep", "keep"}
)

// tally counts a chain's verdicts. Embedding it gives a sampler its notes.
type tally struct {
	counts [3]float64
	last   verdict
}

func (t *tally) record(v verdict) method.Outcome {
	t.counts[v]++
	if t.last = v; v == rejected {
		return method.Skipped
	}
	return method.Kept
}

func (t *tally) Notes() method.Notes {
	return method.Notes{
		"proposals":        {t.counts[rejected] + t.counts[accepted] + t.counts[squeezed]},
		"accepted":         {t.counts[accepted] + t.counts[squeezed]},
		"squeezed":         {t.counts[squeezed]},
		method.Evaluations: {t.counts[rejected] + t.counts[accepted]},
	}
}

var proposalsSetting = method.Setting{
	ID: "proposals", Label: "Proposals", Type: method.Integer, Default: method.Unused, Min: 1, Max: 2e9, Log: true,
	Help: "Stop after this many proposals, even with fewer draws than were asked for.",
}

func rejectionPlan(job *method.Job, stallHint string) *method.Plan {
	return &method.Plan{OpenEnded: true, Budget: job.Settings.Int("proposals"), StallHint: stallHint}
}

func acceptRate(out *method.Output) float64 { return out.Sum("accepted") / out.Sum("proposals") }

func rejectionStats(out *method.Output, report *method.Report) {
	report.Stat("acceptRate", "", acceptRate(out))
	if rate := acceptRate(out); rate > 0 && rate < 0.001 {
		report.Fact("Accepted", "1 in "+figure.Count(int(math.Round(1/rate))))
	} else {
		report.Fact("Accepted", figure.Percent(rate))
	}
	if kept := out.Kept(); kept > 0 && kept < min(30, out.Job.N) {
		report.Caution("few-draws", "The proposals ran out with only %d kept, too few for the error bars to be trusted. %s", kept, out.Plan.StallHint)
	}
	report.Stat("proposals", "Proposals", out.Sum("proposals"))
}

func squeezeStats(out *method.Output, report *method.Report) {
	share := out.Sum("squeezed") / out.Sum("proposals")
	report.Stat("squeezeRate", "", share)
	report.Fact("Spared the full test", figure.Percent(share))
	report.Stat("evaluationsPerDraw", "Full tests per draw", out.Sum(method.Evaluations)/out.Sum("accepted"))
}

// dart is a proposal as a point of a picture.
type dart struct {
	x, y    float64
	verdict verdict
}

const shownDarts = 2500

// rerun repeats the first steps of the first chain, whose rejected proposals were not stored, and calls visit after each.
func rerun[S method.Sampler](out *method.Output, most int, visit func(S)) {
	chain := out.Job.NewChain(0, 0)
	chain.Recording = true
	sampler, row := out.Plan.Start(chain).(S), make([]float64, out.Sampled+len(out.Plan.Hidden))
	for range min(most, out.Job.Warmup+out.Chains[0].Steps) {
		sampler.Step(row)
		visit(sampler)
	}
}

// firstDarts gives the beginning of the run as a scatter for each verdict, with a sentence that counts them.
func firstDarts[S method.Sampler](out *method.Output, place func(S) dart) (marks []figure.Mark, sentence string) {
	var x, y [3][]float64
	total := 0
	rerun(out, shownDarts, func(s S) {
		d := place(s)
		x[d.verdict], y[d.verdict] = append(x[d.verdict], d.x), append(y[d.verdict], d.y)
		total++
	})
	for v, role := range verdictRoles {
		if len(x[v]) > 0 {
			marks = append(marks, figure.Points(role, x[v], y[v]).Named(verdictLabels[v]))
		}
	}
	return marks, fmt.Sprintf("Of the first %s proposals, %s are kept.", figure.Count(total), figure.Count(total-len(x[rejected])))
}

// overview offers, in place of the histogram of the only unknown, a figure that includes it.
func overview(out *method.Output, report *method.Report, title string, build func() figure.Figure) {
	report.Picture("distribution", title, method.Overview, func(view method.View) figure.Figure {
		if view.Chosen && view.X > 0 {
			f := plots.Distribution(out, view)
			f.Title = "The draws"
			return f
		}
		return build()
	})
}

// beneath puts marks under those that a panel has.
func beneath(panel figure.Panel, marks []figure.Mark) figure.Panel {
	panel.Marks = append(marks, panel.Marks...)
	return panel
}

// stack puts a method's own panel above the histogram of a flat scene.
func stack(scene *plots.Scene, panel figure.Panel, description string) {
	stage := &scene.Stage
	if panel.X.Label == scene.X.Name {
		scene.Main().X = panel.X
	}
	stage.Figure = figure.Grid(description+" "+stage.Figure.Description, 1, panel, stage.Figure.Panels[0])
	stage.Figure.Heights = []float64{2, 1}
	for i := range stage.Piles {
		stage.Piles[i].Panel = 1
	}
}

// beside is stack for a panel whose horizontal axis is not the histogram's.
func beside(scene *plots.Scene, panel figure.Panel, description string) {
	own := scene.Main().X
	stack(scene, panel, description)
	scene.Stage.Figure.Columns, scene.Stage.Figure.Heights, scene.Stage.Figure.Panels[1].X = 2, nil, own
}

// pileDarts gives a scene a pile for each verdict up to the last.
func pileDarts(scene *plots.Scene, last verdict) {
	for v := range last + 1 {
		scene.Own = append(scene.Own, scene.Stage.Pile(figure.Pile{Kind: figure.Dots, Role: verdictRoles[v], Label: verdictLabels[v]}))
	}
}

// land adds a dart to its pile, and a kept row to the histogram.
func land(frame *figure.Frame, scene *plots.Scene, d dart, row []float64) {
	if int(d.verdict) < len(scene.Own) {
		frame.Add(scene.Own[d.verdict], d.x, d.y)
	}
	if d.verdict != rejected {
		scene.Visit(frame, row, 1)
	}
}

func (d dart) mark() figure.Mark { return figure.Point(verdictRoles[d.verdict], d.x, d.y) }

// squared gives a panel equal units on both axes, so that circles are round, unless its ranges are too unlike.
func squared(panel figure.Panel, mostRatio float64) figure.Panel {
	ratio := (panel.X.Max - panel.X.Min) / (panel.Y.Max - panel.Y.Min)
	panel.Equal = max(ratio, 1/ratio) < mostRatio
	return panel
}

// shownUnit is the log of the unit in which to draw heights near exp(logHeight): 1, unless they would be unreadable.
func shownUnit(logHeight float64) float64 {
	if math.Abs(logHeight) < 9 {
		return 0
	}
	return logHeight
}

// spellExp writes a number given by its logarithm, which may be too large or small to hold.
func spellExp(logarithm float64) string {
	if math.Abs(logarithm) > 600 {
		return "exp(" + figure.Digits(logarithm, 6) + ")"
	}
	return figure.Digits(math.Exp(logarithm), 5)
}
