package mcmc

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var adaptiveWithinGibbs = &method.Method{
	ID: "adaptive-within-gibbs", Title: "Adaptive Metropolis within Gibbs", Family: method.MCMC, Kind: method.Markov,
	Summary: "Takes a random-walk step in each unknown in turn, and after every batch nudges each step size towards 44% acceptance.",
	Formula: `\log \sigma_i \leftarrow \log \sigma_i \pm \min(\delta, n^{-1/2}) \text{ after batch } n`,
	Steps: []string{
		"for each unknown, propose a normal step in it alone", "accept it with chance min(1, f(y) / f(x))",
		"after each batch, lengthen the steps accepted more than 44% of the time, and shorten the rest",
	},
	Settings: []method.Setting{
		tunedSetting("scale", "First scale", "The size of every step at the start. A bounded unknown moves on the log or logit scale."),
		{ID: "batch", Label: "Batch", Type: method.Integer, Default: 50, Min: 1, Max: 1e6, Help: "Sweeps between changes."},
		{ID: "nudge", Label: "Largest nudge", Type: method.Number, Default: 0.01, Min: 0, Max: 1, Help: "The most that a log step size changes after a batch."},
	},
	Needs:   []method.Need{method.Density, method.Continuous},
	Prepare: prepareCoordinates,
}

const (
	coordinateRate = 0.44
	mostFollowed   = 4 // coordinates whose step sizes are kept for the figure
	noteRates      = "rates"
	mostBatches    = 2000
)

func prepareCoordinates(job *method.Job) (*method.Plan, error) {
	s, scenes := newSpace(job, false), metropolisScenes(job)
	scenes.Trail, scenes.Keys = false, scenes.Keys[1:]
	plan := chainPlan(job, scenes, func(chain *method.Chain) method.Sampler {
		c := &coordinateWalk{space: s, stream: chain.Stream, scenes: scenes, z: s.start(chain), batch: job.Settings.Int("batch")}
		c.logTarget, c.tried, c.before, c.hits = s.logDensity(c.z), make([]float64, s.dim), make([]float64, s.dim), make([]float64, s.dim)
		for j := range s.dim {
			if c.scales = append(c.scales, job.Settings.Number("scale")); c.scales[j] == 0 {
				c.scales[j] = 2 * job.Site().Modes[0].Stride(j)
			}
		}
		return c
	})
	plan.Stats = func(out *method.Output, report *method.Report) {
		acceptStats(out, report)
		scales := out.Chains[0].Notes[noteScale]
		report.Stat("scale", "Final scales", scales[len(scales)-s.dim:])
	}
	plan.Report = func(out *method.Output, report *method.Report) {
		if len(out.Chains[0].Notes[noteRates]) > 0 {
			report.Picture("adaptation", "Step sizes as they adapt", method.Featured, func(method.View) figure.Figure { return coordinateFigure(out, s) })
		}
	}
	return plan, nil
}

type coordinateWalk struct {
	*space
	stream *rng.Stream
	scenes *plots.Scenes
	batch  int

	z, before, tried, scales, hits []float64
	logTarget, accepted            float64
	sweeps                         int
	pastScales, pastRates          []float64 // batch by batch, of the coordinates followed
}

func (c *coordinateWalk) Step(row []float64) method.Outcome {
	c.sweeps++
	copy(c.before, c.z)
	for j, scale := range c.scales {
		c.z[j] += scale * c.stream.Normal()
		c.tried[j] = c.z[j]
		if logTarget := c.logDensity(c.z); logTarget-c.logTarget > -coin(c.stream) && elementary.Finite(logTarget) {
			c.logTarget, c.hits[j], c.accepted = logTarget, c.hits[j]+1, c.accepted+indicator(c.sweeps > c.job.Warmup)
		} else {
			c.z[j] = c.before[j]
		}
	}
	if c.sweeps%c.batch == 0 {
		c.adapt()
	}
	c.constrain(c.z, row)
	return method.Kept
}

func (c *coordinateWalk) adapt() {
	batches := c.sweeps / c.batch
	nudge := min(c.job.Settings.Number("nudge"), 1/math.Sqrt(float64(batches)))
	for j, hits := range c.hits {
		rate := hits / float64(c.batch)
		if j < mostFollowed && batches <= mostBatches {
			c.pastScales, c.pastRates = append(c.pastScales, c.scales[j]), append(c.pastRates, rate)
		}
		c.scales[j] *= math.Exp(nudge * (2*indicator(rate > coordinateRate) - 1))
	}
	clear(c.hits)
}

func (c *coordinateWalk) Notes() method.Notes {
	return method.Notes{
		noteAccepted: {c.accepted}, noteProposed: {float64((c.sweeps - c.job.Warmup) * c.dim)}, method.Evaluations: {float64(c.sweeps * c.dim)},
		noteScale: slices.Concat(c.pastScales, c.scales), noteRates: c.pastRates,
	}
}

func (c *coordinateWalk) Frame(view method.View) (frame figure.Frame) {
	scene, here := c.scenes.For(view), c.point(c.z)
	frame.Token, frame.Line = scene.Token(here), 2
	if scene.Visit(&frame, here, 1); view.Brief {
		return frame
	}
	z := slices.Clone(c.before)
	for j := range z {
		if i := c.element(j); i == scene.I || i == scene.J {
			x, y := scene.At(c.point(z))
			z[j] = c.tried[j]
			candidate := c.point(z)
			x2, y2 := scene.At(candidate)
			role, word := figure.Rejected, "stay"
			if c.z[j] == c.tried[j] {
				role, word, frame.Via = figure.Accepted, "move", append(frame.Via, x2, y2)
			}
			frame.Phase(2, figure.Arrow(role, x, y, x2, y2), figure.Point(role, x2, y2))
			frame.Sentence += fmt.Sprintf("Proposed %s = %s with step size %s: %s. ", c.model.Names()[i], figure.Number(candidate[i]), figure.Digits(c.scales[j], 2), word)
		}
		z[j] = c.z[j]
	}
	frame.Sentence += "Now at " + scene.Spell(here) + "."
	return frame
}

func coordinateFigure(out *method.Output, s *space) figure.Figure {
	notes, followed := out.Chains[0].Notes, min(s.dim, mostFollowed)
	batches := len(notes[noteRates]) / followed
	sizes, rates := figure.Plot("batch", "step size"), figure.Plot("batch", "acceptance, smoothed").YRange(0, 1)
	sizes.Y.Log = true
	x := figure.Span(1, float64(batches), batches)
	for j := range followed {
		scales, smooth := make([]float64, batches), make([]float64, batches)
		for b := range batches {
			scales[b], smooth[b] = notes[noteScale][b*followed+j], notes[noteRates][b*followed+j]
			if b > 0 {
				smooth[b] = smooth[b-1] + (smooth[b]-smooth[b-1])/float64(min(b+1, 10))
			}
		}
		name := s.model.Names()[s.element(j)]
		sizes.Add(figure.Line(figure.Series(j), x, scales).Named(name))
		rates.Add(figure.Line(figure.Series(j), x, smooth).Named(name))
	}
	rates.Add(figure.HRule(figure.Neutral, coordinateRate).Dashed().Named("44%"))
	return figure.Grid(fmt.Sprintf("The first chain's step sizes and acceptance rates over %d batches. The first step size goes from %s to %s.",
		batches, figure.Number(notes[noteScale][0]), figure.Number(notes[noteScale][(batches-1)*followed])), 0, sizes, rates)
}
