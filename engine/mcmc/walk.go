package mcmc

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

const (
	normalSteps  = "normal"
	uniformSteps = "uniform"
	laplaceSteps = "laplace"
	cauchySteps  = "cauchy"
	lineSteps    = "line"
)

var randomWalk = &method.Method{
	ID: "random-walk", Title: "Random-walk Metropolis", Family: method.MCMC, Kind: method.Markov,
	Summary: "Proposes a point near the current one, always moves uphill, and moves downhill with the ratio of the densities.",
	Formula: `y = x + \sigma\varepsilon, \quad \alpha = \min\left(1, \frac{f(y)}{f(x)}\right)`,
	Steps:   metropolisSteps("propose y ← x + scale × ε", "f(y) / f(x)"),
	Settings: []method.Setting{
		tunedSetting("scale", "Scale", "The size of a step, on the unknowns' own scale. Left on auto, warm-up tunes it and the steps' covariance."),
		{ID: "increment", Label: "Steps", Type: method.Choice, Default: normalSteps, Choices: []string{normalSteps, uniformSteps, laplaceSteps, cauchySteps},
			Help: "The distribution of ε. A uniform step lies within one scale either way."},
		{ID: "covariance", Label: "Covariance", Type: method.Code, Default: method.Unused, Example: "c(1, 0.01)",
			Help: "A matrix, or a variance for each unknown, that shapes the steps before the scale multiplies them."},
		repeatsSetting,
	},
	Needs: []method.Need{method.Density},
	Prepare: func(job *method.Job) (*method.Plan, error) {
		return prepareWalk(job, job.Settings.Text("increment"), job.Settings.Number("scale"), givenShape(job)), nil
	},
}

var hitAndRun = &method.Method{
	ID: "hit-and-run", Title: "Hit-and-run", Family: method.MCMC, Kind: method.Markov,
	Summary:  "Picks a direction at random, proposes a point along that line, and accepts it as Metropolis does.",
	Formula:  `y = x + \lambda d, \quad \lambda \sim N(0, \sigma^2), \quad \alpha = \min\left(1, \frac{f(y)}{f(x)}\right)`,
	Steps:    metropolisSteps("pick a direction d; propose y ← x + λd", "f(y) / f(x)"),
	Settings: []method.Setting{tunedSetting("scale", "Scale", "The standard deviation of the distance λ. Left on auto, warm-up tunes it.")},
	Needs:    []method.Need{method.Density},
	Prepare: func(job *method.Job) (*method.Plan, error) {
		return prepareWalk(job, lineSteps, job.Settings.Number("scale"), nil), nil
	},
}

// givenShape reads the covariance setting, or gives nil if there is none.
func givenShape(job *method.Job) *shape {
	if !job.Settings.Given("covariance") {
		return nil
	}
	given, dim := job.Constant("covariance").Values, newSpace(job, true).dim
	var s *shape
	switch len(given) {
	case dim:
		s = shapeOf(dim, false, func(i, _ int) float64 { return given[i] })
	case dim * dim:
		s = denseShape(given, dim)
	}
	if s == nil {
		panic(method.Refuse("covariance", "The covariance must be %d positive variances, or a positive definite %d × %d matrix.", dim, dim, dim))
	}
	return s
}

// prepareWalk tunes the walk if its scale is 0.
func prepareWalk(job *method.Job, increment string, scale float64, given *shape) *method.Plan {
	tuned := scale == 0
	s, scenes := newSpace(job, !tuned || given != nil), metropolisScenes(job)
	plan := metropolisPlan(job, scenes, func(chain *method.Chain) method.Sampler {
		w := newWalk(s, increment, scale, given)
		m := newMetropolis(s, chain, scenes, w)
		if tuned {
			m.adapter, m.adaptUntil = newWalkTuner(w, job.Warmup, given == nil), job.Warmup
			m.notes = func(notes method.Notes) { notes[noteScale] = []float64{w.typicalStep()} }
		}
		if increment == normalSteps && s.dim <= mostInBlocks && s.whole == nil && !m.noRepeats && !chain.Stream.IsR() {
			return &blockWalk{metropolis: m, walk: w}
		}
		return m
	})
	plan.Stats = scaleStats("scale", "Tuned scale", tuned)
	return plan
}

// walk proposes a symmetric step.
type walk struct {
	*space
	increment string
	scale     float64
	shape     *shape
	noise     []float64
}

func newWalk(s *space, increment string, scale float64, given *shape) *walk {
	if given == nil {
		given = unitShape(s.dim)
	}
	return &walk{space: s, increment: increment, scale: scale, shape: given, noise: make([]float64, s.dim)}
}

func (w *walk) propose(stream *rng.Stream, from, to []float64) float64 {
	if w.increment == normalSteps {
		for i := range w.noise {
			w.noise[i] = stream.Normal()
		}
	} else {
		w.drawOther(stream)
	}
	w.shape.addTo(to, from, w.scale, w.noise)
	for _, j := range w.whole {
		to[j] = from[j] + math.Round(to[j]-from[j])
	}
	return 0
}

func (w *walk) drawOther(stream *rng.Stream) {
	for i := range w.noise {
		switch w.increment {
		case uniformSteps:
			w.noise[i] = 2*stream.Uniform() - 1
		case laplaceSteps:
			w.noise[i] = stream.Exponential() - stream.Exponential()
		case cauchySteps:
			w.noise[i] = math.Tan(math.Pi * (stream.Uniform() - 0.5))
		default:
			w.noise[i] = stream.Normal()
		}
	}
	if w.increment == lineSteps {
		stretch := stream.Normal() / math.Sqrt(elementary.Dot(w.noise, w.noise))
		for i := range w.noise {
			w.noise[i] *= stretch
		}
	}
}

// typicalStep is the geometric mean of the coordinates' step sizes.
func (w *walk) typicalStep() float64 {
	logs := 0.0
	for i := range w.dim {
		logs += math.Log(w.shape.sd(i))
	}
	return w.scale * math.Exp(logs/float64(w.dim))
}

func (w *walk) outline(from, to []float64) float64 {
	switch e := math.Abs(to[0]-from[0]) / (w.scale * w.shape.sd(0)); w.increment {
	case uniformSteps:
		return math.Log(math.Floor(min(1, 1/e)))
	case laplaceSteps:
		return -e
	case cauchySteps:
		return -math.Log1p(e * e)
	default:
		return -e * e / 2
	}
}

func (w *walk) sketch() proposer {
	sketch := *w
	sketch.noise = slices.Clone(w.noise)
	return &sketch
}

// illustrate draws the line that hit-and-run chose, which bends where a bound is mapped away.
func (w *walk) illustrate(scene *plots.Scene, from, to []float64) []figure.Mark {
	if w.increment != lineSteps || scene.Flat() {
		return nil
	}
	reach := 8 / math.Sqrt(elementary.Dot(w.noise, w.noise))
	xs, ys, z := figure.Span(-reach, reach, 41), make([]float64, 41), make([]float64, w.dim)
	for i, along := range xs {
		for j := range z {
			z[j] = from[j] + along*(to[j]-from[j])
		}
		xs[i], ys[i] = scene.At(w.point(z))
	}
	return []figure.Mark{figure.Line(figure.Proposal, xs, ys).Dashed()}
}
