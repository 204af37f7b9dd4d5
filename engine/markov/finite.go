package markov

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

var finiteChain = &method.Method{
	ID: "finite-chain", Title: "Transition matrix", Family: method.FiniteChains, Kind: method.Markov,
	Summary: "Walks on the states x = 1, 2, ... of a transition matrix, and works out its classes, its stationary law and how fast it gets there.",
	Formula: `\Pr(X_{n+1} = j \mid X_n = i) = P_{ij}, \quad \mu_n = \mu_0 P^n, \quad \pi P = \pi`,
	Steps:   []string{"lay the chances in row x of P end to end, and draw u ~ Uniform(0, 1)", "x ← the state in whose stretch u falls"},
	Settings: append([]method.Setting{
		{ID: "matrix", Label: "Matrix", Type: method.Code, Default: method.Auto, Example: "P %*% P",
			Help: "Row i holds the chances of each move from state i. Left on auto, it is P, or the last such matrix in the text."},
	}, finiteSettings...),
	Defaults: onePath,
	Needs:    []method.Need{definitionsOnly},
	Prepare:  prepareFinite,
}

var finiteSettings = []method.Setting{
	{ID: "start", Label: "Start", Type: method.Code, Default: method.Auto, Example: "c(0.5, 0.5, 0)",
		Help: "A state, or a probability for each. Left on auto, it is the first state."},
	horizonSetting(20), pathsSetting,
	{ID: "batches", Label: "Batches", Type: method.Integer, Default: 50, Min: 2, Max: 10000, Log: true,
		Help: "How many blocks each chain is cut into, for the error by batch means."},
	{ID: "tourState", Label: "Tours begin at", Type: method.Integer, Default: method.Auto,
		Help: "The chain starts afresh at each visit to this state. Left on auto, it is the likeliest."},
	{ID: "labels", Label: "Names of states", Type: method.Code, Default: method.Unused, Example: "dry, wet",
		Help: "A word for each state, with commas between."},
}

// finite is a job on a chain whose every state is listed.
type finite struct {
	*chain
	job    *method.Job
	name   string    // of the state
	values []float64 // that it takes
	labels []string
	starts [][]float64 // by chain, the law of the first state
	home   *class      // where every chain ends up, or nil if that is left to chance
	truth  []float64   // what the visits should come to, or nil
	extra  []model.Variable
	future func() *forecast
}

func prepareFinite(job *method.Job) (*method.Plan, error) {
	text, field := job.Settings.Text("matrix"), method.Field("matrix")
	if !job.Settings.Given("matrix") {
		if text, field = FindMatrix(job.Model), "model"; text == "" {
			return nil, fault.New(fault.Model, "The text defines no transition matrix.").In(field).
				Hinting("Write one row by row, such as P <- rbind(c(0.9, 0.1), c(0.5, 0.5)).")
		}
	}
	p := readMatrix(method.In[model.Array]("matrix")(job.Model.Constant(text)), field)
	f := newFinite(job, p, "x", counting(1, len(p)), 0)
	f.extra = stateVariable
	plan := f.plan(func(t *token) method.Sampler { return t })
	plan.Extra, plan.NoUnknowns = f.extra, true
	plan.ExactMean = func(name string) (float64, bool) { return meanOf(f.reader(name), f.values, f.truth) }
	if f.home != nil {
		f.truth = f.home.law
		if law, err := dist.NewCategorical(f.truth); err == nil {
			plan.Laws = map[string]dist.Law{f.name: law}
		}
	}
	return plan, nil
}

func newFinite(job *method.Job, p matrix, name string, values []float64, first int) *finite {
	f := &finite{chain: newChain(p), job: job, name: name, values: values}
	f.future = sync.OnceValue(f.forecast)
	f.labels = tabulate(len(p), func(i int) string { return figure.Number(values[i]) })
	if job.Settings.Given("labels") {
		words := strings.Split(job.Settings.Text("labels"), ",")
		if len(words) != len(p) {
			panic(method.Refuse("labels", "There are %d names for %d states.", len(words), len(p)).Hinting("Give one each, or none."))
		}
		f.labels = tabulate(len(p), func(i int) string { return strings.Trim(words[i], ` "`) })
	}
	if job.Settings.Given("tourState") {
		f.stateOf(job.Settings.Number("tourState"), method.Field("tourState"))
	}
	start, anywhere := f.readStart(first), make([]float64, len(p))
	for c := range job.Chains {
		own := start
		if x := []float64{0}; job.OverrideState(&method.Chain{Index: c}, x, false, []model.Variable{{Name: name}}) {
			own = pointMass(len(p), f.stateOf(x[0], "init"))
		}
		f.starts = append(f.starts, own)
		for i, mass := range own {
			anywhere[i] += mass
		}
	}
	f.home = f.destination(anywhere)
	return f
}

func (f *finite) stateOf(value float64, field string) int {
	i := slices.Index(f.values, value)
	if i < 0 {
		panic(fault.New(fault.Value, "There is no state %s.", figure.Number(value)).In(field).Hinting("The states are %s.", spell(f.values)))
	}
	return i
}

func (f *finite) readStart(first int) []float64 {
	if !f.job.Settings.Given("start") {
		return pointMass(len(f.p), first)
	}
	law := f.job.Constant("start").Values
	if len(law) == 1 {
		return pointMass(len(f.p), f.stateOf(law[0], method.Field("start")))
	}
	if len(law) != len(f.p) || !(slices.Min(law) >= 0 && math.Abs(sum(law)-1) <= sumTolerance) {
		panic(method.Refuse("start", "The start %s is neither a state nor a law on the states.", spell(law)).
			Hinting("Give one state, or %d probabilities that sum to 1.", len(f.p)))
	}
	return law
}

func (f *finite) reader(name string) func([]float64) float64 {
	return reader(f.job, name, []string{f.name}, f.extra...)
}

func (f *finite) plan(sampler func(*token) method.Sampler) *method.Plan {
	return &method.Plan{
		Start: func(c *method.Chain) method.Sampler {
			return sampler(&token{finite: f, stream: c.Stream, at: f.firstState(c)})
		},
		Stats: f.stats, Report: f.report, Stage: f.stage,
	}
}

func (f *finite) firstState(c *method.Chain) int {
	first, _ := pick(f.starts[c.Index], f.job.StartStream(c).Uniform())
	return first
}

// token walks on the states.
type token struct {
	*finite
	stream   *rng.Stream
	from, at int
	u, below float64
}

func (t *token) Step(row []float64) method.Outcome {
	t.from, t.u = t.at, t.stream.Uniform()
	t.at, t.below = pick(t.p[t.from], t.u)
	row[0] = t.values[t.at]
	return method.Kept
}

func (t *token) Frame(view method.View) figure.Frame {
	frame := figure.Frame{Token: t.place(t.at), Line: 2}
	if frame.Add(0, float64(t.at), 0); !view.Brief {
		chance := t.p[t.from][t.at]
		frame.Sentence = fmt.Sprintf("At %s, u = %s falls between %s and %s: %s %s, which had chance %s.", t.labels[t.from], figure.Number(t.u),
			figure.Number(t.below), figure.Number(t.below+chance), either(t.at == t.from, "stay at", "go to"), t.labels[t.at], figure.Number(chance))
	}
	return frame
}

// forecast follows the first chain's start up to the horizon.
type forecast struct {
	laws, shares [][]float64 // by time: exact, and among simulated paths
	limit        []float64
	distances    []float64 // of the laws from the limit
}

func (f *finite) forecast() *forecast {
	horizon, paths, start := f.job.Settings.Int("horizon"), f.job.Settings.Int("paths"), f.starts[0]
	ahead, stream := &forecast{limit: f.limit(start)}, f.job.Stream(method.PurposeReport, 0)
	states := tabulate(paths, func(int) int {
		first, _ := pick(start, stream.Uniform())
		return first
	})
	for law := start; len(ahead.laws) <= horizon; law = f.p.after(law) {
		counts := make([]float64, len(law))
		for k, i := range states {
			counts[i]++
			states[k], _ = pick(f.p[i], stream.Uniform())
		}
		ahead.laws, ahead.shares = append(ahead.laws, law), append(ahead.shares, normalise(counts))
		ahead.distances = append(ahead.distances, distance(law, ahead.limit))
	}
	return ahead
}
