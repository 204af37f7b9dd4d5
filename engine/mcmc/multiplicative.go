package mcmc

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

var multiplicative = &method.Method{
	ID: "multiplicative-walk", Title: "Multiplicative walk", Family: method.MCMC, Kind: method.Markov,
	Summary: "Multiplies each positive unknown by a random factor, which needs the Hastings factor y/x. Other unknowns take ordinary steps.",
	Formula: `y = x e^{\sigma z}, \quad \alpha = \min\left(1, \frac{f(y)}{f(x)} \cdot \frac{y}{x}\right)`,
	Steps:   metropolisSteps("propose y ← x × exp(scale × z)", "f(y) y / (f(x) x)"),
	Settings: []method.Setting{
		tunedSetting("scale", "Scale", "The standard deviation of the log of the factor. Left on auto, warm-up tunes it."), hastingsSetting,
	},
	Needs:   []method.Need{method.Density, method.Continuous, noSimplex, somePositive},
	Prepare: prepareMultiplicative,
}

func noSimplex(target *model.Model) string {
	for i := range target.Dim() {
		if target.Support(i).Simplex {
			return "Its steps would not keep " + target.Names()[i] + " and its fellows summing to one."
		}
	}
	return ""
}

func somePositive(target *model.Model) string {
	for i := range target.Dim() {
		if target.Support(i).Lower >= 0 {
			return ""
		}
	}
	return "It needs a positive unknown, such as one declared with x in (0, Inf)."
}

func prepareMultiplicative(job *method.Job) (*method.Plan, error) {
	s, scenes, tuned := newSpace(job, true), metropolisScenes(job), !job.Settings.Given("scale")
	positive := make([]bool, s.dim)
	for i := range positive {
		positive[i] = job.Model.Support(i).Lower >= 0
	}
	plan := metropolisPlan(job, scenes, func(chain *method.Chain) method.Sampler {
		p := &stretch{positive: positive, scale: job.Settings.Number("scale"), shape: unitShape(s.dim)}
		m := newMetropolis(s, chain, scenes, p)
		if tuned {
			p.scale, p.shape = 2.38/math.Sqrt(float64(s.dim)), s.fitted(false)
			m.adapter = &scaleAdapter{tuner: newScaleTuner(p.scale, walkRate(s.dim)), scale: &p.scale, warmup: job.Warmup}
			m.adaptUntil = job.Warmup
			m.notes = func(notes method.Notes) { notes[noteScale] = []float64{p.scale * p.shape.sd(0)} }
		}
		return m
	})
	plan.Stats = scaleStats("scale", "Tuned scale", tuned)
	return plan, nil
}

// stretch proposes a normal step in the log of each positive coordinate, and in the others themselves.
type stretch struct {
	positive []bool
	scale    float64
	shape    *shape // diagonal
}

func (p *stretch) propose(stream *rng.Stream, from, to []float64) (logHastings float64) {
	for i, positive := range p.positive {
		if step := p.scale * p.shape.scales[i] * stream.Normal(); positive {
			to[i], logHastings = from[i]*elementary.Exp(step), logHastings+step
		} else {
			to[i] = from[i] + step
		}
	}
	return logHastings
}

func (p *stretch) outline(from, to []float64) float64 {
	z := math.Log(to[0]/from[0]) / (p.scale * p.shape.scales[0])
	return -z*z/2 - math.Log(to[0])
}

func (p *stretch) sketch() proposer { return p }
