package generate

import (
	"fmt"
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var adaptiveRejection = &method.Method{
	ID: "adaptive-rejection", Title: "Adaptive rejection", Family: method.Generating, Kind: method.Independent,
	Summary: "Holds a concave log density between its tangents and its chords. Each evaluation adds a point and tightens both, so few are ever needed.",
	Formula: `\ell(x) \le \log f(x) \le h(x), \quad y \sim e^{h}, \quad \text{keep if } \log u + h(y) \le \log f(y)`,
	Steps: []string{
		"propose y from under the tangents, and draw u", "keep y at once if the point is under the chords",
		"otherwise evaluate f(y), and keep y if the point is under it", "add the tangent at y",
	},
	Settings: []method.Setting{
		{ID: "points", Label: "First points", Type: method.Code, Default: method.Auto, Example: "c(1, 2, 5)",
			Help: "Where the first tangents touch. An endless side needs one that slopes down towards it. On auto they straddle the mode."},
		{ID: "mostPoints", Label: "Most points", Type: method.Integer, Default: 100, Min: 1, Max: 1000, Log: true,
			Help: "The hull stops adapting when it has this many."},
		proposalsSetting,
	},
	Needs:   []method.Need{method.Density, method.AtMost(1), method.Continuous},
	Prepare: prepareAdaptive,
}

// adaptation is the set-up of adaptive rejection.
type adaptation struct {
	job   *method.Job
	first *hull
	bent  []float64 // first points that were left out because they break concavity
}

func prepareAdaptive(job *method.Job) (*method.Plan, error) {
	support := job.Model.Support(0)
	a := &adaptation{job: job, first: &hull{lower: support.Lower, upper: support.Upper}}
	if job.Settings.Given("points") {
		for _, x := range job.Constant("points").Values {
			if !a.begin(x) {
				return nil, method.Refuse("points", "The log density has no tangent at %s.", figure.Number(x)).Hinting("Choose points where the density is positive.")
			}
		}
		if !a.closed() {
			return nil, method.Refuse("points", "The tangents at these points do not slope down on each endless side, so the envelope has infinite area.").
				Hinting("Put a point on each side of the mode, which is near %s.", figure.Number(job.Site().Modes[0].X[0]))
		}
	} else if a.straddle(); !a.closed() {
		err := fault.New(fault.Method, "The target is not log-concave: no tangents to its log density enclose a finite area.").In("model")
		return nil, err.Hinting("Try inverse-transform or accept-reject.")
	}
	scenes := &plots.Scenes{Job: job, Adorn: func(scene *plots.Scene) {
		stack(scene, a.panel(&scene.X), "Tangents above and chords below close in on the log density.")
	}, Keys: []figure.Key{{Kind: figure.KindLine, Role: figure.Proposal, Label: "tangents"}, {Kind: figure.KindLine, Role: verdictRoles[squeezed], Label: "chords"}}}
	plan := rejectionPlan(job, "The envelope is far above the target. Allow more points, or begin with points nearer the mode.")
	plan.Start = func(chain *method.Chain) method.Sampler {
		most := job.Settings.Int("mostPoints")
		return &hullSampler{adaptation: a, hull: a.first.clone(most), most: most, stream: chain.Stream, scenes: scenes, recording: chain.Recording}
	}
	plan.Stage, plan.Stats, plan.Report, plan.Check = scenes.Stage, a.stats, a.report, a.check
	return plan, nil
}

// touch evaluates the tangent at point[0], with point[1] as room for the slope.
func touch(target *model.Model, point *[2]float64) (t tangent, usable bool) {
	height := target.Gradient(point[:1], point[1:])
	return tangent{point[0], height, point[1]}, figure.Finite(height) && figure.Finite(point[1])
}

func (a *adaptation) begin(x float64) bool {
	t, usable := touch(a.job.Model, &[2]float64{x})
	if usable && !a.first.add(t) {
		a.bent = append(a.bent, x)
	}
	return usable
}

func (a *adaptation) closed() bool {
	return len(a.first.tangents) > 0 && figure.Finite(a.first.logArea)
}

// straddle puts points at the mode and on either side, further out until the envelope has a finite area.
func (a *adaptation) straddle() {
	mode := a.job.Site().Modes[0]
	centre, width := mode.X[0], mode.Widths(a.job.Model)[0]
	a.begin(centre)
	for reach := width; reach < 1e6*width && (reach == width || !a.closed()); reach *= 2 {
		for _, x := range []float64{max(centre-reach, (centre+a.first.lower)/2), min(centre+reach, (centre+a.first.upper)/2)} {
			// A formula may vanish short of its declared support.
			for tries := 0; tries < 30 && !a.begin(x); tries++ {
				x = (x + centre) / 2
			}
		}
	}
}

type hullSampler struct {
	tally
	*adaptation
	hull      *hull
	most      int
	stream    *rng.Stream
	scenes    *plots.Scenes
	recording bool

	point               [2]float64
	level, roof, height float64 // on the log scale
	before              *hull   // while recording, the hull that the last step changed; else nil
	bends               []float64
}

func (s *hullSampler) Step(row []float64) method.Outcome {
	s.point[0], s.roof = s.hull.draw(s.stream.TwoUniforms())
	row[0], s.level, s.before = s.point[0], s.roof+elementary.Log(s.stream.Uniform()), nil
	if s.level <= s.hull.floor(s.point[0]) {
		return s.record(squeezed)
	}
	t, usable := touch(s.job.Model, &s.point)
	if s.height = t.height; len(s.hull.tangents) < s.most {
		s.adapt(t, usable)
	}
	if s.level <= s.height {
		return s.record(accepted)
	}
	return s.record(rejected)
}

func (s *hullSampler) adapt(t tangent, usable bool) {
	if s.recording {
		s.before = s.hull.clone(0)
	}
	h := s.hull
	switch {
	case usable && h.add(t):
	case usable:
		if s.before = nil; s.bends == nil {
			s.bends = []float64{t.x}
		}
	case math.IsInf(t.height, -1) && t.x < h.tangents[0].x: // a log-concave density stays zero from there on
		h.lower = t.x
		h.build()
	case math.IsInf(t.height, -1) && t.x > h.tangents[len(h.tangents)-1].x:
		h.upper = t.x
		h.build()
	default:
		s.before = nil
	}
}

func (s *hullSampler) Notes() method.Notes {
	notes := s.tally.Notes()
	notes["points"], notes["bends"] = []float64{float64(len(s.hull.tangents))}, s.bends
	return notes
}

func (s *hullSampler) Frame(view method.View) (frame figure.Frame) {
	scene, d := s.scenes.For(view), dart{s.point[0], s.level, s.last}
	if land(&frame, scene, d, s.point[:1]); view.Brief {
		frame.Phase(1, s.hull.marks(&scene.X)...)
		return frame
	}
	proposed := fmt.Sprintf("Proposed %s, at log height %s. ", figure.Number(d.x), figure.Number(d.y))
	if s.last == squeezed {
		frame.Phase(1, s.hull.marks(&scene.X)...)
		frame.Phase(2, d.mark())
		frame.Line, frame.Sentence = 2, proposed+"That is under the chord at "+figure.Number(s.hull.floor(d.x))+": keep, without evaluating the target."
		return frame
	}
	frame.Line, frame.Sentence = 3, proposed+"The log density is "+figure.Number(s.height)+": "+verdictWords[s.last]+"."
	if s.before == nil {
		frame.Phase(1, s.hull.marks(&scene.X)...)
		frame.Phase(3, d.mark())
		return frame
	}
	frame.Passing(3, append(s.before.marks(&scene.X), d.mark())...)
	frame.Phase(4, append(s.hull.marks(&scene.X), d.mark())...)
	frame.Line, frame.Sentence = 4, fmt.Sprintf("%s The hull now has %d points.", frame.Sentence, len(s.hull.tangents))
	return frame
}
