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

var tempering = &method.Method{
	ID: "parallel-tempering", Title: "Parallel tempering", Family: method.MCMC, Kind: method.Markov,
	Summary: "Runs random walks on ever flatter copies of the target and lets neighbours swap, so that the hot ones carry the cold one between modes.",
	Formula: `f_k \propto f^{1/T_k}, \quad \alpha_{\text{swap}} = \min\left(1, \left(\frac{f(x_{k+1})}{f(x_k)}\right)^{1/T_k - 1/T_{k+1}}\right)`,
	Steps:   []string{"at each temperature T, take a random-walk step on f^(1/T)", "offer every other pair of neighbours a swap", "record the state at T = 1"},
	Settings: []method.Setting{
		{ID: "hottest", Label: "Hottest temperature", Type: method.Number, Default: method.Auto, Min: 1, Max: 1e9, Log: true,
			Help: "Left on auto, it is hot enough to cross the deepest valley between the modes that the lab finds."},
		{ID: "temperatures", Label: "Temperatures", Type: method.Integer, Default: method.Auto, Min: 2, Max: 64,
			Help: "How many, evenly spaced in their logarithms. More of them swap more often."},
	},
	Needs:   []method.Need{method.Density},
	Prepare: prepareTempering,
}

const (
	noteSwaps  = "swaps"
	noteOffers = "offers"
)

func prepareTempering(job *method.Job) (*method.Plan, error) {
	s := newSpace(job, false)
	hottest, count := job.Settings.Number("hottest"), job.Settings.Int("temperatures")
	if hottest == 0 {
		hottest = min(max(deepestValley(s), 20), 1e6)
	}
	if count == 0 {
		count = min(2+int(math.Log(hottest)*math.Sqrt(float64(s.dim))/1.3), 32)
	}
	ladder := figure.Span(0, math.Log(hottest), count)
	for k := range ladder {
		ladder[k] = math.Exp(ladder[k])
	}
	scenes := &plots.Scenes{Job: job, Trail: true, Keys: []figure.Key{
		{Kind: figure.KindPoints, Role: figure.Proposal, Label: "hotter copies"}, {Kind: figure.KindSegments, Role: figure.Accepted, Label: "swap"},
	}}
	plan := chainPlan(job, scenes, func(chain *method.Chain) method.Sampler { return newTempered(s, chain, scenes, ladder) })
	plan.Stats = func(out *method.Output, report *method.Report) {
		acceptStats(out, report)
		report.Stat("temperatures", "", ladder)
		report.Stat("swapRates", "", swapRates(out))
		report.Fact("Temperatures", fmt.Sprintf("%d, up to %s", count, figure.Number(hottest)))
		report.Fact("Lowest swap rate", figure.Digits(slices.Min(swapRates(out)), 2))
	}
	plan.Report = func(out *method.Output, report *method.Report) {
		if least := slices.Min(swapRates(out)); least < 0.02 {
			report.Caution("rare-swaps", "Two neighbouring temperatures swap only %s of the time, which cuts the ladder. Use more temperatures.", figure.Percent(least))
		}
	}
	return plan, nil
}

func swapRates(out *method.Output) []float64 {
	rates := make([]float64, len(out.Chains[0].Notes[noteSwaps]))
	for _, track := range out.Chains {
		for k := range rates {
			rates[k] += track.Notes[noteSwaps][k] / max(1, track.Notes[noteOffers][k]) / float64(len(out.Chains))
		}
	}
	return rates
}

// deepestValley is the largest fall in log density on a straight line from the main mode to another.
func deepestValley(s *space) (depth float64) {
	modes, z := s.job.Site().Modes, make([]float64, s.dim)
	for _, mode := range modes[1:min(len(modes), 8)] {
		for _, along := range figure.Span(0, 1, 41) {
			for j := range z {
				if z[j] = modes[0].Z[j] + along*(mode.Z[j]-modes[0].Z[j]); s.isWhole(j) {
					z[j] = math.Round(z[j])
				}
			}
			if fall := modes[0].LogDensity - s.logDensity(z); elementary.Finite(fall) {
				depth = max(depth, fall)
			}
		}
	}
	return depth
}

// rung is the walk at one temperature.
type rung struct {
	coolness  float64 // one over the temperature
	walk      *walk
	tuner     *walkTuner
	z         []float64
	logTarget float64
}

type tempered struct {
	*space
	stream    *rng.Stream
	scenes    *plots.Scenes
	rungs     []rung
	candidate []float64

	steps         int
	accepted      float64
	swaps, offers []float64
	swapped       []int // the colder rung of each swap in the last step
}

func newTempered(s *space, chain *method.Chain, scenes *plots.Scenes, ladder []float64) *tempered {
	t := &tempered{space: s, stream: chain.Stream, scenes: scenes, candidate: make([]float64, s.dim)}
	t.swaps, t.offers = make([]float64, len(ladder)-1), make([]float64, len(ladder)-1)
	z := s.start(chain)
	for _, temperature := range ladder {
		w := newWalk(s, normalSteps, 0, nil)
		w.shape = s.fitted(true)
		// The shape stays that of one mode: the spread of a walk that swaps between modes would make its steps far too long.
		tuner := newWalkTuner(w, s.job.Warmup, false)
		w.scale *= math.Sqrt(temperature)
		tuner.scale.logScale = math.Log(w.scale)
		t.rungs = append(t.rungs, rung{1 / temperature, w, tuner, slices.Clone(z), s.logDensity(z)})
	}
	return t
}

func (t *tempered) Step(row []float64) method.Outcome {
	t.steps++
	counted := indicator(t.steps > t.job.Warmup)
	for k := range t.rungs {
		r := &t.rungs[k]
		r.walk.propose(t.stream, r.z, t.candidate)
		logTarget := t.logDensity(t.candidate)
		logRatio := r.coolness * (logTarget - r.logTarget)
		if logRatio > -coin(t.stream) && elementary.Finite(logTarget) {
			r.z, t.candidate, r.logTarget = t.candidate, r.z, logTarget
			t.accepted += counted * indicator(k == 0)
		}
		if counted == 0 {
			r.tuner.observe(r.z, chance(logRatio))
		}
	}
	// Even and odd pairs take turns, so that a state keeps travelling the same way along the ladder.
	t.swapped = t.swapped[:0]
	for k := t.steps % 2; k+1 < len(t.rungs); k += 2 {
		cold, hot := &t.rungs[k], &t.rungs[k+1]
		if t.offers[k] += counted; (cold.coolness-hot.coolness)*(hot.logTarget-cold.logTarget) > -coin(t.stream) {
			cold.z, hot.z, cold.logTarget, hot.logTarget = hot.z, cold.z, hot.logTarget, cold.logTarget
			t.swaps[k], t.swapped = t.swaps[k]+counted, append(t.swapped, k)
		}
	}
	t.constrain(t.rungs[0].z, row)
	return method.Kept
}

func (t *tempered) Notes() method.Notes {
	return method.Notes{
		noteAccepted: {t.accepted}, noteProposed: {float64(t.steps - t.job.Warmup)}, noteSwaps: t.swaps, noteOffers: t.offers,
		method.Evaluations: {float64(t.steps * len(t.rungs))},
	}
}

func (t *tempered) Frame(view method.View) (frame figure.Frame) {
	scene, here := t.scenes.For(view), t.point(t.rungs[0].z)
	frame.Token, frame.Line = scene.Token(here), 3
	if scene.Visit(&frame, here, 1); view.Brief {
		return frame
	}
	var copies, swaps []figure.Mark
	xs, ys := make([]float64, len(t.rungs)), make([]float64, len(t.rungs))
	for k, r := range t.rungs {
		if xs[k], ys[k] = scene.At(t.point(r.z)); scene.Flat() && k > 0 {
			ys[k] = 1.15 * scene.Top * float64(k) / float64(len(t.rungs)-1)
		}
		if k > 0 {
			copies = append(copies, figure.Point(figure.Proposal, xs[k], ys[k]).Hollow(), figure.Text(figure.Proposal, xs[k], ys[k], "T = "+figure.Digits(1/r.coolness, 2)))
		}
	}
	for _, k := range t.swapped {
		swaps = append(swaps, figure.Segment(figure.Accepted, xs[k], ys[k], xs[k+1], ys[k+1]))
	}
	frame.Phase(1, copies...)
	frame.Phase(2, swaps...)
	news := "The cold walk is at"
	if slices.Contains(t.swapped, 0) {
		news = "A swap took the cold walk to"
	}
	frame.Sentence = fmt.Sprintf("Each of %d walks took a step, and %d of %d pairs swapped. %s %s.", len(t.rungs), len(t.swapped), (len(t.rungs)-t.steps%2)/2, news, scene.Spell(here))
	return frame
}
