package generate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var abcRejection = &method.Method{
	ID: "abc-rejection", Title: "Rejection ABC", Family: method.Generating, Kind: method.Independent,
	Summary: "Draws from the prior, simulates data, and keeps the draw if those data are close to the real ones. It never evaluates the likelihood.",
	Formula: `\theta \sim p(\theta), \quad y^* \sim p(y \mid \theta), \quad \text{keep if } \lVert S(y^*) - S(y) \rVert \le \varepsilon`,
	Steps:   []string{"draw θ from the prior", "simulate data given θ, and summarise them", "keep θ if the summary is within ε of the real one"},
	Settings: []method.Setting{
		{ID: "summary", Label: "Summary S", Type: method.Code, Default: method.Auto, Example: "c(mean(y), sd(y))",
			Help: "What is compared, written in the observed names. On auto, a name with up to four values stands for itself, and a longer one gives its mean and sd."},
		{ID: "tolerance", Label: "Tolerance ε", Type: method.Code, Default: method.Auto, Example: "0.1",
			Help: "The greatest Euclidean distance between summaries that is kept. On auto it keeps about 2% of a pilot run."},
		proposalsSetting,
	},
	Defaults: method.Defaults{N: 2000},
	Needs:    []method.Need{method.Data, method.Forward},
	Prepare:  prepareABC,
}

// matching is the set-up of ABC.
type matching struct {
	job       *method.Job
	forward   *model.Forward
	data      model.Observations
	summary   *model.Function // nil on auto
	observed  []float64       // the summary of the real data
	tolerance float64
}

func prepareABC(job *method.Job) (*method.Plan, error) {
	forward, err := job.Model.Forward()
	if err != nil {
		return nil, err
	}
	m := &matching{job: job, forward: forward, data: job.Model.Observations()}
	if job.Settings.Given("summary") {
		m.compileSummary()
	}
	m.observed = m.summarise(append(make([]float64, job.Model.Dim()), m.data.Values...), nil)
	if slices.ContainsFunc(m.observed, func(x float64) bool { return !figure.Finite(x) }) {
		return nil, method.Refuse("summary", "The summary of the real data is %s, so no distance to it can be measured.", figure.Tuple(m.observed...)).
			Hinting("Choose one that is finite, such as the mean.")
	}
	if !job.Settings.Given("tolerance") {
		_, distances := m.pilot(0, job.Stream(method.PurposeSetUp, 0))
		m.tolerance = distances[len(distances)/50]
	} else if m.tolerance = scalar(job, "tolerance"); m.tolerance < 0 {
		return nil, method.Refuse("tolerance", "The tolerance cannot be negative.").Hinting("Use 0 for an exact match of discrete data.")
	}
	scenes := &plots.Scenes{Job: job, Single: true, Adorn: func(scene *plots.Scene) {
		stack(scene, m.panel(&scene.X, scene.I), "Each draw from the prior is plotted against the distance of its simulated data from the real data.")
		pileDarts(scene, accepted)
	}}
	plan := rejectionPlan(job, "Simulated data almost never come that close. Raise the tolerance, or compare fewer summaries.")
	plan.Start = func(chain *method.Chain) method.Sampler { return m.start(chain.Stream, scenes) }
	plan.Hidden, plan.Stage, plan.Stats, plan.Report = []string{"distance"}, scenes.Stage, m.stats, m.report
	return plan, nil
}

func (m *matching) compileSummary() {
	var observed []model.Variable
	for _, group := range m.data.Groups {
		variable := model.Variable{Name: group.Name, Dims: []int{group.Size}}
		if whole, err := m.job.Model.Constant(group.Name); err == nil && len(whole.Values) == group.Size {
			variable.Dims = whole.Dims()
		}
		observed = append(observed, variable)
	}
	m.summary = m.job.Function("summary", observed...)
	usable := !m.summary.Random()
	for i := range m.job.Model.Dim() {
		usable = usable && !m.summary.Uses(i)
	}
	usesData := false
	for i := range m.data.Values {
		usesData = usesData || m.summary.Uses(m.job.Model.Dim()+i)
	}
	if !usable || !usesData {
		panic(method.Refuse("summary", "The summary must depend on the observed data, and on nothing unknown or random.").
			Hinting("For example: mean(%s)", observed[0].Name))
	}
}

// summarise reads a point followed by data, and reuses the room in out.
func (m *matching) summarise(in, out []float64) []float64 {
	if m.summary != nil {
		out = slices.Grow(out[:0], m.summary.Size())[:m.summary.Size()]
		m.summary.Eval(nil, in, out)
		return out
	}
	out = out[:0]
	for _, group := range m.data.Groups {
		if values := in[m.job.Model.Dim()+group.Offset:][:group.Size]; group.Size <= 4 {
			out = append(out, values...)
		} else {
			mean, sd := diag.MeanSD(values)
			out = append(out, mean, sd)
		}
	}
	return out
}

func (m *matching) start(stream *rng.Stream, scenes *plots.Scenes) *matcher {
	return &matcher{matching: m, stream: stream, scenes: scenes, in: make([]float64, m.job.Model.Dim()+len(m.data.Values))}
}

// pilot gives prior draws of unknown i, and the distances that they reach in ascending order.
func (m *matching) pilot(i int, stream *rng.Stream) (values, distances []float64) {
	s, row := m.start(stream, nil), make([]float64, m.job.Model.Dim()+1)
	for range 2 * probeCount {
		s.Step(row)
		values, distances = append(values, row[i]), append(distances, s.distance)
	}
	diag.Sort(distances)
	return values, distances
}

type matcher struct {
	tally
	*matching
	stream *rng.Stream
	scenes *plots.Scenes

	in, simulated []float64
	distance      float64
}

func (s *matcher) Step(row []float64) method.Outcome {
	dim := s.job.Model.Dim()
	s.forward.Draw(s.stream, s.in[:dim])
	s.job.Model.Replicate(s.stream, s.in[:dim], s.in[dim:])
	s.simulated = s.summarise(s.in, s.simulated)
	squares := 0.0
	for i, value := range s.simulated {
		squares += (value - s.observed[i]) * (value - s.observed[i])
	}
	if s.distance = math.Sqrt(squares); math.IsNaN(squares) {
		s.distance = math.Inf(1)
	}
	copy(row, s.in[:dim])
	if row[dim] = s.distance; s.distance <= s.tolerance*(1+1e-12) && !math.IsInf(s.distance, 1) {
		return s.record(accepted)
	}
	return s.record(rejected)
}

func (s *matcher) Frame(view method.View) (frame figure.Frame) {
	scene := s.scenes.For(view)
	d := dart{s.in[scene.I], s.distance, s.last}
	if land(&frame, scene, d, s.in); !view.Brief {
		frame.Phase(1, figure.VRule(figure.Prior, d.x))
		frame.Phase(3, d.mark())
		frame.Line, frame.Sentence = 3, fmt.Sprintf("Drew %s from the prior. Its data give %s against the real %s, a distance of %s with ε = %s: %s.",
			figure.Tuple(s.in[:s.job.Model.Dim()]...), figure.Tuple(s.simulated...), figure.Tuple(s.observed...),
			figure.Number(s.distance), figure.Number(s.tolerance), verdictWords[s.last])
	}
	return frame
}
