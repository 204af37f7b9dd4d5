package optimize

import (
	"fmt"
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

var anneal = &method.Method{
	ID: "anneal", Title: "Simulated annealing", Family: method.Optimisation, Kind: method.Search,
	Summary: "A random walk that always takes a better point and sometimes a worse one, less and less often as the temperature falls. While it is hot it can leave a local peak. Its answer is the best point seen, not the last.",
	Formula: `P(\text{move}) = \min\left\{1, \exp\left(\Delta h / T_t\right)\right\}`,
	Steps:   []string{"propose y, a random step from x", "r ← exp(gain in the objective / T); draw u ~ Uniform(0, 1)", "if u < r, move: x ← y", "otherwise stay"},
	Settings: []method.Setting{
		goalSetting,
		{ID: "temperature", Label: "Temperature", Type: method.Code, Default: method.Auto, Example: "1 / log(1 + t)",
			Help: "Its value at step t. Left out, it falls geometrically over the run, from the objective's own spread to a ten-millionth of that."},
		{ID: "scale", Label: "Scale", Type: method.Code, Default: method.Auto, Example: "sqrt(T)",
			Help: "The size of a step, written in t, the temperature T, and tuning, a factor that adapts so that about 30% of steps are taken. Left out, it is tuned, with some long jumps."},
		{ID: "shape", Label: "Shape of a step", Type: method.Choice, Default: "normal", Choices: []string{"normal", "uniform"},
			Help: "Normal with the scale as its sd, or uniform within the scale on each side."},
		toleranceSetting(method.Unused, "From step 100 on, it stops once the later half of the run has moved but improved the best value by less than this. Left out, it takes every step."),
	},
	Defaults: method.Defaults{N: 5000}, Needs: anyObjective, Prepare: prepareAnnealing,
}

var metropolisKeys = []figure.Key{
	{Kind: figure.KindPoints, Role: figure.Accepted, Label: "accepted"}, {Kind: figure.KindPoints, Role: figure.Rejected, Label: "rejected"},
}

const (
	cooling      = 1e-7 // the last automatic temperature, over the first
	targetMoving = 0.3
	longJumps    = 0.25 // their share of automatic steps
)

func prepareAnnealing(job *method.Job) (*method.Plan, error) {
	p := newProblem(job, job.Settings.Text("goal"))
	shared := annealer{
		temperatures: p.schedule("temperature", false), scales: p.schedule("scale", true, "T", "tuning"), tolerance: job.Settings.Number("tolerance"),
	}
	if shared.temperatures == nil {
		shared.hottest = p.relief()
	}
	p.stops, p.hidden, p.keys, p.trouble = shared.tolerance > 0, []string{"temperature", "moved"}, metropolisKeys, "Use a lower temperature."
	p.paced = true
	p.begin = func(w *walk) mover {
		a := shared
		a.stepper, a.mark = newStepper(w), w.now.h
		a.uniform = job.Settings.Text("shape") == "uniform"
		return &a
	}
	p.stats = func(out *method.Output, report *method.Report) {
		recordMoves(out, report)
		if track := out.Chains[0]; track.Len() > 0 {
			mean, _ := diag.MeanSD(p.objectives(track)[track.Len()/2:])
			report.Stat("laterMean", "", mean)
		}
	}
	p.report = func(out *method.Output, report *method.Report) {
		if out.Longest() > 0 {
			report.Picture("cooling", "Cooling", method.Featured, func(view method.View) figure.Figure { return p.coolingFigure(out, view) })
		}
	}
	return p.plan(), nil
}

func recordMoves(out *method.Output, report *method.Report) {
	rate := out.Sum("moves") / float64(out.Steps()+len(out.Chains)*out.Job.Warmup)
	report.Stat("acceptRate", "", rate)
	report.Fact("Acceptance rate", figure.Percent(rate))
}

type annealer struct {
	stepper
	temperatures, scales *schedule
	hottest, tolerance   float64

	temperature        float64
	mark               float64 // the best value when it last improved by the tolerance
	lastGain, lastMove int
}

func (a *annealer) move() {
	if a.temperatures != nil {
		a.temperature = a.temperatures.at(a.walk)[0]
	} else {
		a.temperature = a.hottest * math.Pow(cooling, float64(a.t)/float64(a.totalSteps()))
	}
	long := a.chooseSizes()
	a.propose()
	if gain := a.score(a.candidate.h) - a.score(a.now.h); gain == 0 {
		a.decide(0)
	} else {
		a.decide(gain / a.temperature)
	}
	if a.scales != nil {
		a.nudge(&a.tuning)
	} else if !long {
		a.tune()
	}
	if a.kept[0], a.kept[1] = a.temperature, 0; a.moved {
		a.kept[1], a.lastMove = 1, a.t
	}
	if a.score(a.now.h) >= a.score(a.mark)+a.tolerance {
		a.mark, a.lastGain = a.now.h, a.t
	}
	if a.tolerance > 0 && a.t >= 100 && 2*a.lastGain < a.t && 2*a.lastMove > a.t {
		a.ending = converged
	}
}

func (a *annealer) chooseSizes() (long bool) {
	if a.scales != nil {
		given := a.scales.at(a.walk, a.temperature, a.tuning)
		for i := range a.sizes {
			a.sizes[i] = given[i%len(given)]
		}
		a.choose(false)
		return false
	}
	if a.stream.Uniform() >= longJumps {
		a.tuneSizes()
		return false
	}
	a.choose(a.dim > 2 || a.stream.Uniform() < 0.5)
	u := a.stream.Uniform()
	for i, side := range a.window() {
		a.sizes[i] = 0.4 * u * u * side.width()
	}
	return true
}

func (a *annealer) narrate(s *scene, frame *figure.Frame) {
	verdict, gain := a.show(s, frame), a.score(a.candidate.h)-a.score(a.before.h)
	switch frame.Sentence = "Proposed " + s.spell(a.candidate.x); {
	case !elementary.Finite(a.candidate.h):
		frame.Sentence += ", which is outside the domain: stay."
	case gain >= 0:
		frame.Sentence += ", better by " + figure.Number(gain) + ": " + verdict
	default:
		frame.Sentence += ", worse by " + figure.Number(-gain) + ". At T = " + figure.Number(a.temperature) + " " + verdict
	}
}

// coolingFigure shows the temperature, and what it does to the share of steps taken.
func (p *problem) coolingFigure(out *method.Output, view method.View) figure.Figure {
	temperatures, moved := out.Hidden("temperature")[view.Chain], out.Hidden("moved")[view.Chain]
	var steps, shares []float64
	for from := 0; from < len(moved); {
		to := min(len(moved), from+max(20, len(moved)/30))
		stretch := moved[from:to]
		steps, shares = append(steps, stepOf(out, float64(from+1))), append(shares, elementary.Dot(stretch, stretch)/float64(len(stretch)))
		from = to
	}
	steps = append(steps, stepOf(out, float64(len(moved))))
	heat := figure.Panel{X: p.stepAxis(out), Y: figure.Axis{Label: "temperature", Log: true}}
	heat.Add(p.stepLine(out, figure.Neutral, math.NaN(), temperatures, 300))
	taken := figure.Panel{X: p.stepAxis(out), Y: figure.Axis{Label: "acceptance rate", Max: 1}}
	taken.Add(figure.Steps(figure.Accepted, steps, shares))
	fig := figure.Grid(fmt.Sprintf("The temperature goes from %s to %s, and the acceptance rate from %s to %s.", figure.Number(temperatures[0]),
		figure.Number(temperatures[len(temperatures)-1]), figure.Percent(shares[0]), figure.Percent(shares[len(shares)-1])), 1, heat, taken)
	fig.ShareX = true
	return fig
}
