package markov

import (
	"fmt"
	"math"
	"sync"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

var integerWalk = &method.Method{
	ID: "integer-walk", Title: "Walk on the integers", Family: method.FiniteChains, Kind: method.Markov,
	Summary: "Steps up or down by one, with chances that may depend on the position x, and works out whether the walk settles and whether it reaches a goal.",
	Formula: `\Pr(x \to x + 1) = p_x, \quad \Pr(x \to x - 1) = q_x, \quad \pi_x\, p_x = \pi_{x+1}\, q_{x+1}`,
	Steps:   []string{"draw u ~ Uniform(0, 1)", "if u < p, step up", "if u ≥ 1 − q, step down", "otherwise stay; a move past a wall stays too"},
	Settings: []method.Setting{
		{ID: "up", Label: "Chance of a step up", Type: method.Code, Default: "1/2", Example: "1 - x/20", Help: "A number, or an expression in the position x."},
		{ID: "down", Label: "Chance of a step down", Type: method.Code, Default: method.Auto, Example: "0.3", Help: "Left on auto, the walk goes down whenever it does not go up."},
		{ID: "start", Label: "Start", Type: method.Code, Default: method.Auto, Example: "3", Help: "A whole number. Left on auto, it is as near 0 as the walls allow."},
		{ID: "lower", Label: "Floor", Type: method.Code, Default: "-Inf", Help: "The lowest position."},
		{ID: "upper", Label: "Ceiling", Type: method.Code, Default: "Inf", Help: "The highest position."},
		{ID: "walls", Label: "Walls", Type: method.Choice, Default: "block", Choices: []string{"block", "absorb"},
			Help: "A wall either blocks a move past it, or holds the walk for ever."},
		{ID: "goal", Label: "Goal", Type: method.Code, Default: method.Unused, Example: "0", Help: "A position whose chance of being reached is wanted."},
		horizonSetting(100), pathsSetting,
	},
	Defaults: onePath,
	Needs:    []method.Need{definitionsOnly},
	Prepare:  prepareWalk,
}

// walk is a job on a birth-and-death chain.
type walk struct {
	job                *method.Job
	up, down           *model.Function // down may be nil
	lower, upper, goal float64         // goal is NaN if there is none
	absorbs            bool
	starts             []float64 // by chain
	x                  [1]float64
	longRun            func() *longRun
	future             func() *fan
}

func prepareWalk(job *method.Job) (*method.Plan, error) {
	w := &walk{job: job, up: chanceSetting(job, "up"), down: chanceSetting(job, "down"), absorbs: job.Settings.Text("walls") == "absorb"}
	w.lower, w.upper, w.goal = position(job, "lower", 0), position(job, "upper", 0), position(job, "goal", math.NaN())
	if w.lower >= w.upper {
		return nil, method.Refuse("upper", "The ceiling must be above the floor.").Hinting("Write Inf for no ceiling, and -Inf for no floor.")
	}
	start := position(job, "start", min(max(0, w.lower), w.upper))
	for c := range job.Chains {
		x := []float64{start}
		field := either(job.OverrideState(&method.Chain{Index: c}, x, false, stateVariable), "init", method.Field("start"))
		if !(x[0] >= w.lower && x[0] <= w.upper && math.Abs(x[0]) < 1e15) || x[0] != math.Round(x[0]) {
			return nil, fault.New(fault.Value, "The walk cannot start at %s.", figure.Number(x[0])).In(field).Hinting("Give a whole number from the floor to the ceiling.")
		}
		w.starts = append(w.starts, x[0])
	}
	if math.Abs(w.goal-w.starts[0]) > reach {
		return nil, method.Refuse("goal", "The goal is more than %s steps from the start.", figure.Count(reach)).Hinting("Bring it nearer.")
	}
	w.longRun, w.future = sync.OnceValue(w.settle), sync.OnceValue(w.spread)
	return &method.Plan{
		Extra: stateVariable, NoUnknowns: true, Stats: w.stats, Report: w.report, Stage: w.stage, ExactMean: w.exactMean,
		Start: func(c *method.Chain) method.Sampler { return w.walker(c) },
	}, nil
}

func chanceSetting(job *method.Job, id string) *model.Function {
	if !job.Settings.Given(id) && id != "up" {
		return nil
	}
	f := job.Function(id, stateVariable...)
	if f.Size() != 1 || f.Random() {
		panic(method.Refuse(id, "The chance must be a single number that is not random.").Hinting("For example: 0.3, or 1 / (1 + x)."))
	}
	return f
}

func position(job *method.Job, id string, otherwise float64) float64 {
	if !job.Settings.Given(id) {
		return otherwise
	}
	values := job.Constant(id).Values
	if len(values) != 1 || values[0] != math.Round(values[0]) {
		panic(method.Refuse(id, "A position must be one whole number, not %s.", spell(values)).Hinting("For example: 0."))
	}
	return values[0]
}

// chances are those of stepping up and down from x, with the walls taken into account.
func (w *walk) chances(x float64) (up, down float64) {
	if w.absorbs && (x == w.lower || x == w.upper) {
		return 0, 0
	}
	w.x[0] = x
	if up = w.up.Value(w.x[:]); w.down == nil {
		down = 1 - up
	} else {
		down = w.down.Value(w.x[:])
	}
	if !(up > -roundOff && down > -roundOff && up+down <= 1+sumTolerance) {
		panic(method.Refuse("up", "At x = %s the chances of going up and down are %s and %s.", figure.Number(x), figure.Number(up), figure.Number(down)).
			Hinting("Neither may be negative, nor their sum above 1. A floor or a ceiling keeps the walk where they are valid."))
	}
	return either(x < w.upper, max(up, 0), 0), either(x > w.lower, max(down, 0), 0)
}

type walker struct {
	*walk
	stream        *rng.Stream
	at, move      float64
	u, p, q, time float64
}

func (w *walk) walker(c *method.Chain) *walker {
	return &walker{walk: w, stream: c.Stream, at: w.starts[c.Index]}
}

func moveOf(u, up, down float64) float64 { return either(u < up, 1, either(u >= 1-down, -1.0, 0)) }

func (w *walker) Step(row []float64) method.Outcome {
	w.p, w.q = w.chances(w.at)
	w.u = w.stream.Uniform()
	w.move = moveOf(w.u, w.p, w.q)
	w.at, w.time = w.at+w.move, w.time+1
	row[0] = w.at
	return method.Kept
}

func (w *walker) Frame(view method.View) figure.Frame {
	kind := int(w.move) + 1
	frame := figure.Frame{Line: []int{3, 4, 2}[kind], Token: either(w.settles(), []float64{w.at, 0}, []float64{w.time, w.at})}
	if w.time == 1 && !w.settles() {
		frame.Add(0, 0, w.at-w.move)
	}
	if frame.Add(0, frame.Token[0], frame.Token[1]); !view.Brief {
		frame.Sentence = fmt.Sprintf("Up has chance %s and down %s. u = %s: %s %s.", figure.Number(w.p), figure.Number(w.q), figure.Number(w.u),
			[]string{"down to", "stay at", "up to"}[kind], figure.Number(w.at))
	}
	return frame
}
