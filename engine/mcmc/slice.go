package mcmc

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/mcmc/slicer"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var slice = &method.Method{
	ID: "slice", Title: "Slice sampling", Family: method.MCMC, Kind: method.Markov,
	Summary: "Draws a height under the density, then a point from the slice where the density is above it, one unknown at a time.",
	Formula: `h \sim U(0, f(x)), \quad x \sim U\{x : f(x) > h\}`,
	Steps: []string{
		"draw a height h between 0 and f(x)", "step a bracket out until both ends are below h",
		"draw y in the bracket; if f(y) < h, shrink the bracket to y and draw again", "move: x ← y",
	},
	Settings: []method.Setting{tunedSetting("width", "Width", "Of each step out, on the unknowns' own scale. Left on auto, warm-up tunes one for each unknown.")},
	Needs:    []method.Need{method.Density},
	Prepare:  prepareSlice,
}

func prepareSlice(job *method.Job) (*method.Plan, error) {
	// A half line is best crossed on the log scale, but the picture of a slice is plainest on the unknown's own.
	given, plain := job.Settings.Given("width"), job.Model.Dim() <= 2
	for i := range job.Model.Dim() {
		support := job.Model.Support(i)
		plain = plain && (support.Discrete || elementary.Finite(support.Lower) == elementary.Finite(support.Upper))
	}
	s := newSpace(job, given || plain)
	scenes := &plots.Scenes{Job: job, Keys: []figure.Key{
		{Kind: figure.KindIntervals, Role: figure.Proposal, Label: "bracket"},
		{Kind: figure.KindPoints, Role: figure.Accepted, Label: "in the slice"},
		{Kind: figure.KindPoints, Role: figure.Rejected, Label: "outside it"},
	}}
	plan := chainPlan(job, scenes, func(chain *method.Chain) method.Sampler { return newSliceSweep(s, chain, scenes) })
	plan.Stats = func(out *method.Output, report *method.Report) {
		sweeps := float64(out.Steps() + len(out.Chains)*job.Warmup)
		report.Stat("evaluationsPerUpdate", "Evaluations an update", out.Cost()/sweeps/float64(s.dim))
		if !given {
			report.Stat("width", "Tuned width", out.Chains[0].Notes[noteScale])
		}
	}
	return plan, nil
}

// sliceSweep updates each coordinate in turn.
type sliceSweep struct {
	*space
	stream  *rng.Stream
	scenes  *plots.Scenes
	slicers []slicer.Slicer
	along   func(float64) float64 // the log density as coordinate j varies
	j       int

	z, before []float64
	logTarget float64
	tuning    int // sweeps left
}

func newSliceSweep(s *space, chain *method.Chain, scenes *plots.Scenes) *sliceSweep {
	w := &sliceSweep{space: s, stream: chain.Stream, scenes: scenes, z: s.start(chain), before: make([]float64, s.dim), slicers: make([]slicer.Slicer, s.dim)}
	w.logTarget = s.logDensity(w.z)
	w.along = func(value float64) float64 {
		w.z[w.j] = value
		return s.logDensity(w.z)
	}
	for j := range w.slicers {
		one := slicer.Slicer{Width: s.job.Settings.Number("width"), Lower: math.Inf(-1), Upper: math.Inf(1), Whole: s.isWhole(j), Recording: chain.Recording}
		if support := s.model.Support(s.element(j)); s.free == nil || one.Whole {
			one.Lower, one.Upper = support.Lower, support.Upper
		}
		if one.Width == 0 {
			one.Width, w.tuning = 3*s.job.Site().Modes[0].Stride(j), s.job.Warmup
			if span := one.Upper - one.Lower; elementary.Finite(span) && !one.Whole {
				one.Width = span * min(1, one.Width/4)
			}
		}
		w.slicers[j] = one
	}
	return w
}

func (w *sliceSweep) Step(row []float64) method.Outcome {
	copy(w.before, w.z)
	for j := range w.slicers {
		w.j = j
		w.z[j], w.logTarget = w.slicers[j].Update(w.stream, w.along, w.before[j], w.logTarget)
		if w.tuning > 0 {
			w.slicers[j].Tune(w.z[j] - w.before[j])
		}
	}
	w.tuning--
	w.constrain(w.z, row)
	return method.Kept
}

func (w *sliceSweep) Notes() method.Notes {
	notes := method.Notes{}
	for _, one := range w.slicers {
		notes[method.Evaluations] = append(notes[method.Evaluations], float64(one.Evaluations))
		notes[noteScale] = append(notes[noteScale], one.Width)
	}
	return notes
}

func (w *sliceSweep) Frame(view method.View) (frame figure.Frame) {
	scene, here := w.scenes.For(view), w.point(w.z)
	frame.Token, frame.Line = scene.Token(here), 4
	if scene.Visit(&frame, here, 1); view.Brief {
		return frame
	}
	z := slices.Clone(w.before)
	for j := range w.slicers {
		if i := w.element(j); i == scene.I || i == scene.J {
			frame.Sentence += w.tell(&frame, scene, z, j)
		}
		z[j] = w.z[j]
	}
	frame.Sentence += "Moved to " + scene.Spell(here) + "."
	return frame
}

// tell describes the update of coordinate j from z.
func (w *sliceSweep) tell(frame *figure.Frame, scene *plots.Scene, z []float64, j int) string {
	record, element, start := &w.slicers[j].Last, w.element(j), w.point(z)
	x, top := scene.At(start)
	share := math.Exp(-record.Drop)
	// Only a lone unknown's curve is the density that was sliced. A level cut on the unbounded scale bends on its own.
	lone := w.model.Dim() == 1 && scene.X.Truth != nil
	level := func(x float64) float64 {
		if w.free == nil {
			return share * top
		}
		return scene.X.Truth.Density(x) * share * math.Exp(w.logDensity(z)-w.logDensity(w.coordinates([]float64{x})))
	}
	at := func(value float64) (x, y, own float64) {
		moved := slices.Clone(z)
		moved[j] = value
		point := w.point(moved)
		if x, y = scene.At(point); lone {
			y = level(x)
		} else if scene.Flat() {
			y = scene.Top / 20
		}
		return x, y, point[element]
	}
	bracket := func(left, right float64) figure.Mark {
		x, y, _ := at(left)
		x2, y2, _ := at(right)
		if scene.Flat() && w.free != nil {
			y, y2 = scene.Top/20, scene.Top/20
		}
		return figure.Bracket(figure.Proposal, x, y, x2, y2)
	}
	if lone {
		frame.Phase(1, figure.Segment(figure.Neutral, x, 0, x, top).Dashed(), figure.Curve(figure.Neutral, scene.X.Low, scene.X.High, level))
	}
	frame.Passing(2, bracket(record.Placed[0], record.Placed[1]))
	for i, try := range record.Tries {
		x, y, _ := at(try.Value)
		if i == len(record.Tries)-1 {
			frame.Phase(4, bracket(try.Left, try.Right), figure.Point(figure.Accepted, x, y))
			frame.Via = append(frame.Via, scene.Token(w.point(slices.Concat(z[:j], w.z[j:j+1], z[j+1:])))...)
		} else if i < 6 {
			frame.Passing(3, bracket(try.Left, try.Right))
			frame.Phase(3, figure.Point(figure.Rejected, x, y))
		}
	}
	_, _, left := at(record.Tries[0].Left)
	_, _, right := at(record.Tries[0].Right)
	name := w.model.Names()[element]
	if w.free != nil && start[element] != z[j] {
		name += ", on its unbounded scale,"
	}
	return fmt.Sprintf("Sliced %s at %s of its height: bracket (%s, %s), hit on try %d. ", name, figure.Digits(share, 2),
		figure.Number(left), figure.Number(right), len(record.Tries))
}
