package generate

import (
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var simulate = &method.Method{
	ID: "simulate", Title: "Direct simulation", Family: method.Generating, Kind: method.Independent,
	Summary:  "Runs a recipe, or draws each unknown from its distribution given those before it. Averages of the draws estimate means.",
	Formula:  `\hat\mu_n = \frac{1}{n}\sum_{i=1}^n h(x_i), \quad x_i \sim f`,
	Steps:    []string{"draw each random name in turn", "record the values"},
	Settings: []method.Setting{claimSetting},
	Needs:    []method.Need{method.Forward},
	Prepare:  prepareSimulation,
}

func prepareSimulation(job *method.Job) (*method.Plan, error) {
	plan, forward, scenes := forwardPlan(job)
	plan.Start = func(chain *method.Chain) method.Sampler {
		return &simulation{forward: forward, stream: chain.Stream, scenes: scenes}
	}
	return plan, nil
}

// forwardPlan is what the methods that run a model forward share. It lacks only Start.
func forwardPlan(job *method.Job) (*method.Plan, *model.Forward, *plots.Scenes) {
	forward, err := job.Model.Forward()
	if err != nil {
		panic(err)
	}
	claimed, scenes := readClaims(job), &plots.Scenes{Job: job}
	plan := &method.Plan{OffTarget: job.Model.HasData(), Laws: claimed.laws}
	plan.ExactMean = func(name string) (float64, bool) { return claimed.trueMean(job, name) }
	plan.Stage = func(view method.View) figure.Stage {
		stage := scenes.Stage(view)
		stage.Figure = claimed.relabel(stage.Figure)
		return stage
	}
	plan.Stats = claimed.stats
	plan.Report = func(out *method.Output, report *method.Report) {
		if job.Model.HasData() {
			report.Caution("prior-only", "These draws come from the prior, since running a model forward ignores its data. "+
				"For the posterior, pick another method or let the lab choose.")
		}
		claimed.report(out, report)
		offerQQ(out, report)
	}
	return plan, forward, scenes
}

// andThen extends one of a plan's hooks.
func andThen(hook *func(*method.Output, *method.Report), more func(*method.Output, *method.Report)) {
	before := *hook
	*hook = func(out *method.Output, report *method.Report) {
		before(out, report)
		more(out, report)
	}
}

// lead offers a picture ahead of the others of its rank.
func lead(report *method.Report, id, title string, rank method.Rank, build func(method.View) figure.Figure) {
	report.Pictures = slices.Insert(report.Pictures, 0, method.Picture{ID: id, Title: title, Rank: rank, Build: build})
}

type simulation struct {
	forward *model.Forward
	stream  *rng.Stream
	scenes  *plots.Scenes
	last    []float64
}

func (s *simulation) Step(row []float64) method.Outcome {
	s.forward.Draw(s.stream, row)
	s.last = row
	return method.Kept
}

func (s *simulation) Fill(rows []float64, count, width int) {
	s.forward.Fill(s.stream, rows, count, width)
}

func (s *simulation) Frame(view method.View) (frame figure.Frame) {
	scene := s.scenes.For(view)
	scene.Visit(&frame, s.last, 1)
	if !view.Brief {
		x, y := scene.At(s.last)
		frame.Line, frame.Sentence = 2, "Drew "+scene.Spell(s.last)+"."
		frame.Phase(1, figure.Point(figure.Accepted, x, y))
	}
	return frame
}
