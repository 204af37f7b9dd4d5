package mcmc

import (
	"slices"
	"strings"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var iterate = &method.Method{
	ID: "iterate", Title: "A chain of your own", Family: method.MCMC, Kind: method.Markov,
	Summary: "Runs a start that you write, then a step that you write, again and again. If the model has a density, the chain is held against it.",
	Formula: `x_0 = \text{start}(), \quad x_{t+1} = \text{step}(x_t)`,
	Steps:   []string{"run the start, once", "run the step on the current state", "record the state"},
	Settings: []method.Setting{
		{ID: "start", Label: "Start", Type: method.Program, Default: method.Unused, Example: "x <- rnorm(1)",
			Help: "The names that it assigns are the state, with the model's unknowns, which otherwise start dispersed."},
		{ID: "step", Label: "Step", Type: method.Program, Default: method.Unused, Example: "x <- 0.9 * x + rnorm(1)",
			Help: "Assigns the new state. It sees the current one, the model's definitions, and iteration and chain, counted from 1."},
	},
	Prepare: prepareIteration,
}

var counters = []model.Variable{{Name: "iteration"}, {Name: "chain"}}

// iteration is the compiled start and step. Both read the counters and then the state, and write the state.
type iteration struct {
	job         *method.Job
	start, step *model.Program // start may be nil
	extra       []model.Variable
	unknowns    int // values at the head of the state
	size        int
	scenes      *plots.Scenes
}

func prepareIteration(job *method.Job) (*method.Plan, error) {
	job.Require("step", "x <- 0.9 * x + rnorm(1)")
	it := &iteration{job: job, scenes: &plots.Scenes{Job: job, Trail: true}}
	it.scenes.Adorn = it.addTrace
	var state []model.Variable
	if job.Model.HasDensity() {
		for _, unknown := range job.Model.Unknowns() {
			if unknown.Elements != nil {
				return nil, fault.New(fault.Method, "Only some elements of %s are unknown, so a step cannot assign it.", unknown.Name).In("model")
			}
			state = append(state, model.Variable{Name: unknown.Name, Dims: unknown.Dims})
		}
		it.unknowns = job.Model.Dim()
	} else {
		job.Require("start", "x <- rnorm(1)")
	}
	if job.Settings.Given("start") {
		it.start = job.Program("start", slices.Concat(counters, state)...)
		for _, output := range it.start.Outputs() {
			if !slices.Contains(namesOf(slices.Concat(counters, state)), output.Name) {
				state, it.extra = append(state, output), append(it.extra, output)
			}
		}
		it.start = selectState("start", it.start, state)
	}
	if len(state) == 0 {
		return nil, method.Refuse("start", "The start assigns no number, so the chain has no state.").Hinting("For example: x <- rnorm(1)")
	}
	it.step = selectState("step", job.Program("step", slices.Concat(counters, state)...), state)
	it.size = it.step.Size()
	it.begin(job.NewChain(0, 0))
	return &method.Plan{Extra: it.extra, NoUnknowns: it.unknowns == 0, Start: it.begin, Stage: it.scenes.Stage}, nil
}

const tracedSteps = 300

// addTrace draws the first steps of a single name under its histogram, since it may have no curve to move along.
func (it *iteration) addTrace(scene *plots.Scene) {
	if fig := &scene.Stage.Figure; scene.Flat() {
		steps := figure.Axis{Label: "the first steps", Max: float64(min(it.job.Warmup+it.job.N*it.job.Thin, tracedSteps)), Integer: true}
		fig.Panels, fig.Columns = append(fig.Panels, figure.Panel{X: steps, Y: scene.X.Axis()}), 1
		scene.Own = []int{scene.Stage.Pile(figure.Pile{Kind: figure.Path, Panel: 1, Role: figure.Draws})}
	}
}

func namesOf(variables []model.Variable) (names []string) {
	for _, variable := range variables {
		names = append(names, variable.Name)
	}
	return names
}

func selectState(id string, program *model.Program, state []model.Variable) *model.Program {
	for _, output := range program.Outputs() {
		if i := slices.Index(namesOf(state), output.Name); i >= 0 && state[i].Size() != output.Size() {
			panic(method.Refuse(id, "The %s gives %s %d values, but the state has %d.", id, output.Name, output.Size(), state[i].Size()))
		}
	}
	return method.In[*model.Program](id)(program.Select(namesOf(state)...))
}

type iterator struct {
	*iteration
	stream *rng.Stream
	in     []float64 // the counters, then the state
	before []float64
}

func (it *iteration) begin(chain *method.Chain) method.Sampler {
	r := &iterator{iteration: it, stream: chain.Stream, in: make([]float64, len(counters)+it.size)}
	r.in[1] = float64(chain.Index + 1)
	state := r.in[len(counters):]
	if it.unknowns > 0 && (it.start == nil || !it.startsAll()) {
		copy(state, it.job.Site().Start(it.job.StartStream(chain)))
	}
	if it.start != nil {
		r.run("start", it.start)
	}
	it.job.OverrideState(chain, state, it.unknowns > 0, it.extra)
	if chain.Recording {
		r.before = make([]float64, it.size)
	}
	return r
}

// startsAll tells whether the start assigns every unknown without reading one, so that none needs a dispersed value.
func (it *iteration) startsAll() bool {
	alone, err := it.job.Model.Program(it.job.Settings.Text("start"), counters...)
	return err == nil && len(alone.Outputs()) == len(it.job.Model.Unknowns())+len(it.extra)
}

func (r *iterator) run(id string, program *model.Program) {
	var err error
	defer func() { method.In[any](id)(nil, err) }()
	defer fault.Catch(&err)
	program.Run(r.stream, r.in, r.in[len(counters):])
}

func (r *iterator) Step(row []float64) method.Outcome {
	r.in[0]++
	copy(r.before, r.in[len(counters):])
	r.run("step", r.step)
	copy(row, r.in[len(counters):])
	return method.Kept
}

func (r *iterator) Frame(view method.View) (frame figure.Frame) {
	scene, state := r.scenes.For(view), r.in[len(counters):]
	frame.Token, frame.Line = scene.Token(state), 3
	if scene.Flat() && r.in[0] <= tracedSteps {
		frame.Add(scene.Own[0], r.in[0], state[scene.I])
	}
	if scene.Visit(&frame, state, 1); view.Brief {
		return frame
	}
	shown := strings.TrimSuffix(scene.X.Name+", "+scene.Y.Name, ", ")
	if frame.Sentence = "The step left " + shown + " at " + scene.Spell(state) + "."; !slices.Equal(scene.Token(r.before), frame.Token) {
		x, y := scene.At(r.before)
		frame.Sentence = "The step took " + shown + " from " + scene.Spell(r.before) + " to " + scene.Spell(state) + "."
		frame.Phase(2, figure.Arrow(figure.Accepted, x, y, frame.Token[0], frame.Token[1]))
	}
	return frame
}
