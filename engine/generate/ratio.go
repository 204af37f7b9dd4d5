package generate

import (
	"fmt"
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var ratioOfUniforms = &method.Method{
	ID: "ratio-of-uniforms", Title: "Ratio of uniforms", Family: method.Generating, Kind: method.Independent,
	Summary: "Scatters points in a box and keeps those inside a region shaped by the target. The slopes of the kept points follow it.",
	Formula: `(a, b) \text{ uniform on } \left\{0 < a \le \sqrt{f(c + b/a)}\right\}, \quad x = c + b/a`,
	Steps:   []string{"draw (a, b) uniformly in the box", "take its slope: x = c + b / a", "keep x if a² ≤ f(x)"},
	Settings: []method.Setting{
		{ID: "centre", Label: "Centre c", Type: method.Code, Default: method.Auto, Example: "0",
			Help: "The value that a slope of zero stands for. On auto it is 0, unless moving it to the mode would halve the box."},
		proposalsSetting,
	},
	Needs:   []method.Need{method.Density, method.AtMost(1), method.Continuous},
	Prepare: prepareRatio,
}

// ratioBox holds the region. Its sides are in units of the greatest a, so that a tiny density does not underflow.
type ratioBox struct {
	job               *method.Job
	logPeak           float64
	centre, low, high float64
	shown             float64 // the greatest a, as pictures and sentences give it
}

func prepareRatio(job *method.Job) (*method.Plan, error) {
	peak := locate.Supremum(job.Model.LogDensity, locate.Box(job.Model), job.Site().Hints()...)
	if peak.Unbounded {
		return nil, noBox("the density is unbounded near %s", peak.X[0])
	}
	centre := 0.0
	if job.Settings.Given("centre") {
		centre = scalar(job, "centre")
	}
	box := findBox(job, peak.Value, centre)
	if width := box.high - box.low; !job.Settings.Given("centre") && math.Abs(peak.X[0]) > width/4 {
		if moved := findBox(job, peak.Value, peak.X[0]); moved.high-moved.low < width/2 {
			box = moved
		}
	}
	scenes := &plots.Scenes{Job: job, Adorn: func(scene *plots.Scene) {
		beside(scene, box.panel(&scene.X), "Points fall evenly in a box, and those inside the region give their slope as a draw.")
		pileDarts(scene, accepted)
	}}
	plan := rejectionPlan(job, "The region fills almost none of its box. Set the centre to the mode, or use inverse-transform.")
	plan.Start = func(chain *method.Chain) method.Sampler {
		return &ratioSampler{ratioBox: box, stream: chain.Stream, scenes: scenes}
	}
	plan.Stage, plan.Stats, plan.Report = scenes.Stage, box.stats, box.report
	return plan, nil
}

func noBox(cause string, at float64) *fault.Error {
	err := fault.New(fault.Method, "No box holds the region for the ratio of uniforms, because "+cause+".", figure.Number(at)).In("model")
	return err.Hinting("It needs a bounded density with tails no heavier than a Cauchy's. Try inverse-transform.")
}

func findBox(job *method.Job, logPeak, centre float64) *ratioBox {
	reach := func(sign float64) float64 {
		side, hints := job.Model.Support(0), [][]float64{}
		if sign > 0 {
			side.Lower = max(side.Lower, centre)
		} else {
			side.Upper = min(side.Upper, centre)
		}
		if side.Lower >= side.Upper {
			return 0
		}
		logReach := func(x []float64) float64 {
			return math.Log(math.Abs(x[0]-centre)) + (job.Model.LogDensity(x)-logPeak)/2
		}
		for _, mode := range job.Site().Modes {
			width := mode.Widths(job.Model)[0]
			for _, x := range []float64{mode.X[0] + sign*width, mode.X[0]} {
				if x > side.Lower && x < side.Upper && math.Abs(x-centre) > width/2 {
					hints = append(hints, []float64{x})
				}
			}
		}
		peak := locate.Supremum(logReach, []model.Support{side}, hints...)
		if peak.Unbounded {
			panic(noBox("x² times the density grows without bound in the tail, towards %s", peak.X[0]))
		}
		return sign * math.Exp(peak.Value)
	}
	return &ratioBox{job, logPeak, centre, reach(-1), reach(1), math.Exp((logPeak - shownUnit(logPeak)) / 2)}
}

// panel draws the region's outline, whose point at slope t is √f (1, t).
func (r *ratioBox) panel(x *plots.Variable) figure.Panel {
	slopes := figure.Span(x.Low-r.centre, x.High-r.centre, 600)
	for _, angle := range figure.Span(-math.Pi/2+1e-4, math.Pi/2-1e-4, 400) {
		slopes = append(slopes, (r.high-r.low)/2*math.Tan(angle))
	}
	diag.Sort(slopes)
	as, bs := []float64{0}, []float64{0}
	for _, slope := range slopes {
		a := r.shown * math.Exp((r.job.Model.LogDensity([]float64{r.centre + slope})-r.logPeak)/2)
		as, bs = append(as, a), append(bs, a*slope)
	}
	low, high, margin := r.shown*r.low, r.shown*r.high, 0.03*r.shown*(r.high-r.low)
	return squared(figure.Plot("a", "b",
		figure.Line(figure.Proposal, []float64{0, r.shown, r.shown, 0, 0}, []float64{low, low, high, high, low}).Named("box"),
		figure.Line(figure.Truth, append(as, 0), append(bs, 0)).Named("a² = f"),
	).XRange(0, 1.03*r.shown).YRange(low-margin, high+margin), 2.5)
}

func (r *ratioBox) stats(out *method.Output, report *method.Report) {
	rejectionStats(out, report)
	height := math.Exp(r.logPeak / 2)
	report.Stat("box", "Box", map[string]float64{"aMax": height, "bMin": height * r.low, "bMax": height * r.high})
	report.Stat("centre", "Centre", r.centre)
}

func (r *ratioBox) report(out *method.Output, report *method.Report) {
	if pierced := out.Sum("pierced"); pierced > 0 {
		report.Warn("low-envelope", "The region reached beyond its box at %s proposals, on a peak that the search for the bounds missed. "+
			"The draws have too few values there. Try inverse-transform.", figure.Count(int(pierced)))
	}
	overview(out, report, "The region in its box", func() figure.Figure {
		x := plots.VariableOf(out, out.Names[0])
		darts, counted := firstDarts(out, (*ratioSampler).dart)
		histogram, description := x.Histogram()
		return figure.Grid(fmt.Sprintf("The region, in a box with a up to %s and b from %s to %s. %s %s", figure.Number(r.shown),
			figure.Number(r.shown*r.low), figure.Number(r.shown*r.high), counted, description), 2, beneath(r.panel(&x), darts), histogram)
	})
	offerQQ(out, report)
}

type ratioSampler struct {
	tally
	*ratioBox
	stream *rng.Stream
	scenes *plots.Scenes

	x                        [1]float64
	a, b, logHeight, pierced float64
}

func (s *ratioSampler) Step(row []float64) method.Outcome {
	s.a, s.b = s.stream.TwoUniforms()
	s.b = s.low + (s.high-s.low)*s.b
	slope := s.b / s.a
	s.x[0] = s.centre + slope
	row[0], s.logHeight = s.x[0], s.job.Model.LogDensity(s.x[:])-s.logPeak
	edge := elementary.Exp(s.logHeight / 2)
	if s.a > edge {
		return s.record(rejected)
	}
	if inside := edge * (1 - slack); inside > 1 || inside*slope > s.high || inside*slope < s.low {
		s.pierced++
	}
	return s.record(accepted)
}

func (s *ratioSampler) Notes() method.Notes {
	notes := s.tally.Notes()
	notes["pierced"] = []float64{s.pierced}
	return notes
}

func (s *ratioSampler) dart() dart { return dart{s.shown * s.a, s.shown * s.b, s.last} }

func (s *ratioSampler) Frame(view method.View) (frame figure.Frame) {
	d := s.dart()
	if land(&frame, s.scenes.For(view), d, s.x[:]); view.Brief {
		return frame
	}
	frame.Passing(1, figure.Point(figure.Proposal, d.x, d.y))
	frame.Phase(2, figure.Segment(figure.Neutral, 0, 0, d.x, d.y))
	frame.Phase(3, d.mark(), figure.Point(verdictRoles[s.last], s.x[0], 0).On(1))
	frame.Line, frame.Sentence = 3, fmt.Sprintf("The point %s has a slope that gives %s. There √f is %s, and a is %s: %s.",
		figure.Tuple(d.x, d.y), figure.Number(s.x[0]), figure.Number(s.shown*math.Exp(s.logHeight/2)),
		[...]string{"more", "less"}[s.last], verdictWords[s.last])
	return frame
}
