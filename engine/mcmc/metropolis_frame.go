package mcmc

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// The lines of the pseudo-code that Metropolis-Hastings methods share.
const (
	linePropose = iota + 1
	lineRatio
	lineMove
	lineStay
)

func metropolisSteps(propose, ratio string) []string {
	return []string{propose, "r ← " + ratio + "; draw u ~ Uniform(0, 1)", "if u < r, move: x ← y", "otherwise stay, and count x again"}
}

func metropolisScenes(job *method.Job) *plots.Scenes {
	return &plots.Scenes{Job: job, Trail: true, Keys: []figure.Key{
		{Kind: figure.KindPoints, Role: figure.Proposal, Label: "proposal"},
		{Kind: figure.KindPoints, Role: figure.Accepted, Label: "accepted"},
		{Kind: figure.KindPoints, Role: figure.Rejected, Label: "rejected"},
	}}
}

// displayed is a proposer that can show where it might have gone. It is asked after the step, about the state before.
type displayed interface {
	// outline is the log density of a candidate, up to a constant.
	outline(from, to []float64) float64
}

// illustrated is a proposer with marks of its own, such as the line of hit-and-run.
type illustrated interface {
	illustrate(scene *plots.Scene, from, to []float64) []figure.Mark
}

// sketched is a proposer whose propose changes nothing, so that a cloud of candidates can be drawn from it.
type sketched interface{ sketch() proposer }

func (m *metropolis) Frame(view method.View) (frame figure.Frame) {
	scene, here := m.scenes.For(view), m.point(m.z)
	frame.Token = scene.Token(here)
	if m.movedLast || !m.noRepeats {
		scene.Visit(&frame, here, 1)
	}
	if view.Brief {
		return frame
	}
	from, to := m.z, m.other
	if m.movedLast {
		from, to = to, from
	}
	before, candidate := m.point(from), m.point(to)
	marks := m.possibilities(scene, m.proposer, from)
	if own, ok := m.proposer.(illustrated); ok {
		marks = append(marks, own.illustrate(scene, from, to)...)
	}
	frame.Phase(linePropose, marks...)
	logTargetRatio := m.model.LogDensity(candidate) - m.model.LogDensity(before)
	frame.Sentence = "Proposed " + scene.Spell(candidate) + ". " + verdict(logTargetRatio, m.logRatio, m.minusLogU, m.movedLast)
	showVerdict(&frame, scene, before, candidate, m.movedLast)
	return frame
}

func verdict(logTargetRatio, logRatio, minusLogU float64, moved bool) string {
	if math.IsInf(logTargetRatio, -1) || math.IsNaN(logRatio) {
		return "The density there is 0: stay."
	}
	ratio := "Ratio " + figure.Digits(math.Exp(logRatio), 2)
	if correction := logRatio - logTargetRatio; math.Abs(correction) > 1e-6 && math.Abs(logTargetRatio) < 300 {
		ratio += fmt.Sprintf(" (target %s × Hastings %s)", figure.Digits(math.Exp(logTargetRatio), 2), figure.Digits(math.Exp(correction), 2))
	}
	return ratio + ", u = " + spellCoin(logRatio, minusLogU) + ": " + map[bool]string{true: "move", false: "stay"}[moved] + "."
}

// spellCoin gives u with enough digits to tell it from the ratio.
func spellCoin(logRatio, minusLogU float64) string {
	u := math.Exp(-minusLogU)
	if figure.Digits(u, 2) == figure.Digits(math.Exp(logRatio), 2) || u > 0.99 {
		return figure.Digits(u, 4)
	}
	return figure.Digits(u, 2)
}

func showVerdict(frame *figure.Frame, scene *plots.Scene, before, candidate []float64, moved bool) {
	x, y := scene.At(before)
	x2, y2 := scene.At(candidate)
	move := func(role figure.Role) []figure.Mark {
		marks := []figure.Mark{figure.Arrow(role, x, y, x2, y2), figure.Point(role, x2, y2)}
		if scene.Flat() {
			marks = append(marks, figure.Segment(role, x2, 0, x2, y2).Dashed())
		}
		return marks
	}
	frame.Passing(lineRatio, move(figure.Proposal)...)
	if frame.Line = lineStay; moved {
		frame.Line = lineMove
		frame.Phase(lineMove, move(figure.Accepted)...)
	} else {
		frame.Phase(lineStay, move(figure.Rejected)...)
	}
}

// possibilities shows the proposal: its density in one dimension, and otherwise a cloud of its draws.
func (s *space) possibilities(scene *plots.Scene, p proposer, from []float64) []figure.Mark {
	if own, ok := p.(displayed); ok && s.model.Dim() == 1 && len(s.whole) == 0 {
		return s.proposalCurve(scene, own, from)
	}
	own, ok := p.(sketched)
	if !ok {
		return nil
	}
	count := min(120, 20000/s.dim)
	sketch, stream, to := own.sketch(), s.job.Stream(method.PurposeDisplay, 0), make([]float64, s.dim)
	xs, ys := make([]float64, count), make([]float64, count)
	for i := range xs {
		sketch.propose(stream, from, to)
		if xs[i], ys[i] = scene.At(s.point(to)); scene.Flat() {
			ys[i] = scene.Top * 0.08 * stream.Uniform()
		}
	}
	return []figure.Mark{figure.Points(figure.Proposal, xs, ys).Faint()}
}

func (s *space) proposalCurve(scene *plots.Scene, own displayed, from []float64) []figure.Mark {
	const points, nudge = 161, 1e-7
	width := scene.X.High - scene.X.Low
	xs := append(figure.Span(scene.X.Low, scene.X.High, points), s.point(from)[0])
	slices.Sort(xs)
	ys, top := make([]float64, len(xs)), math.Inf(-1)
	for i, x := range xs {
		z := s.coordinates([]float64{x})
		slope := (s.coordinates([]float64{x + nudge*width})[0] - z[0]) / (nudge * width)
		if ys[i] = own.outline(from, z) + math.Log(slope); elementary.Finite(ys[i]) {
			top = max(top, ys[i])
		}
	}
	for i := range ys {
		if ys[i] = 0.4 * scene.Top * math.Exp(ys[i]-top); !elementary.Finite(ys[i]) {
			ys[i] = 0
		}
	}
	return []figure.Mark{figure.Area(figure.Proposal, xs, ys)}
}

// mostReplayed is the longest warm-up that a figure will repeat to see the proposals after it.
const mostReplayed = 20_000

// closeUp replays the first steps after warm-up, to show the proposals that were refused.
func closeUp(out *method.Output, view method.View) figure.Figure {
	job, column := out.Job, min(view.X, out.Sampled-1)
	sampler, row := out.Plan.Start(job.NewChain(0, view.Chain)), make([]float64, out.Sampled)
	if block, inBlocks := sampler.(*blockWalk); inBlocks {
		sampler = block.metropolis
	}
	m := sampler.(*metropolis)
	var values, steps, refused []float64
	for step := 1 - job.Warmup; step <= min(job.N*job.Thin, plots.CloseUpSteps); step++ {
		if m.Step(row); step > 0 {
			if values = append(values, row[column]); !m.movedLast {
				steps, refused = append(steps, float64(step)), append(refused, m.point(m.other)[column])
			}
		}
	}
	panel, finding := plots.CloseUp(out.Names[column], values)
	v := plots.VariableOf(out, out.Names[column])
	panel.Add(figure.Points(figure.Rejected, steps, refused).Named("rejected"))
	panel.X.Label, panel.Y = "step", v.Axis()
	panel.Y.Min, panel.Y.Max = min(v.Low, slices.Min(values)), max(v.High, slices.Max(values))
	return panel.Figure("The first steps of one chain after any warm-up, with the proposals that it rejected. " + finding)
}
