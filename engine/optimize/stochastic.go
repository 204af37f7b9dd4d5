package optimize

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

var stochasticGradient = &method.Method{
	ID: "stochastic-gradient", Title: "Stochastic gradient", Family: method.Optimisation, Kind: method.Search,
	Summary: "Measures the slope along one random direction from two values of the objective, and steps along it. It settles if the gains α add up to infinity while the squares of α/β do not.",
	Formula: `x \leftarrow x + \alpha_t \, \frac{h(x + \beta_t \zeta) - h(x - \beta_t \zeta)}{2 \beta_t} \, \zeta`,
	Steps:   []string{"draw a direction ζ of length 1", "slope ← [h(x + βζ) − h(x − βζ)] / 2β", "x ← x + α × slope × ζ, or minus for a minimum"},
	Settings: []method.Setting{
		goalSetting,
		{ID: "gain", Label: "Gain α", Type: method.Code, Default: method.Auto, Example: "1 / (t + 1)",
			Help: "What multiplies the slope at step t. Left out, it falls like 1/t from a size that suits the objective."},
		{ID: "probe", Label: "Probe β", Type: method.Code, Default: method.Auto, Example: "(t + 1)^-0.1",
			Help: "How far to each side the objective is evaluated at step t."},
		{ID: "maxStep", Label: "Longest step", Type: method.Number, Default: method.Auto, Min: 1e-6, Max: 1e6, Log: true,
			Help: "A longer step is drawn again. Left out, it is a quarter of the unknowns' range."},
		toleranceSetting(method.Unused, stepTolerance+" Left out, it takes every step."),
	},
	Defaults: method.Defaults{N: 2000}, Needs: smoothObjective, Prepare: prepareStochastic,
}

func prepareStochastic(job *method.Job) (*method.Plan, error) {
	p := newProblem(job, job.Settings.Text("goal"))
	shared := prober{gains: p.schedule("gain", false), probes: p.schedule("probe", false), tolerance: job.Settings.Number("tolerance")}
	p.stops, p.trouble = shared.tolerance > 0, "Use a smaller gain."
	p.keys = []figure.Key{{Kind: figure.KindPoints, Role: figure.Proposal, Label: "probes"}}
	shared.units = slices.Repeat([]float64{1}, p.dim)
	for _, side := range p.window() {
		shared.width = max(shared.width, side.width())
	}
	if shared.gains == nil && shared.probes == nil && !job.Settings.Given("maxStep") {
		for i, side := range p.window() {
			shared.units[i] = side.width() / shared.width
		}
	}
	if shared.gains == nil {
		shared.firstGain = shared.width * shared.width / (50 * p.relief())
	}
	if shared.longest = job.Settings.Number("maxStep"); shared.longest == 0 {
		shared.longest = shared.width / 4
	}
	p.begin = func(w *walk) mover {
		r := shared
		r.walk, r.direction, r.trial = w, make([]float64, p.dim), make([]float64, p.dim)
		r.ahead.x, r.behind.x = make([]float64, p.dim), make([]float64, p.dim)
		return &r
	}
	return p.plan(), nil
}

type prober struct {
	*walk
	gains, probes                        *schedule
	units                                []float64 // stretch the directions to the window, where nothing is typed
	tolerance, width, firstGain, longest float64

	direction, trial []float64
	ahead, behind    spot
	gain, slope      float64
	tries            int
}

const mostDirections = 50

func (r *prober) move() {
	t := float64(r.t)
	reach := r.width / 200 / math.Pow(t, 0.25)
	if r.gain = r.firstGain / (1 + t/float64(20*r.dim)); r.gains != nil {
		r.gain = r.gains.at(r.walk)[0]
	}
	if r.probes != nil {
		reach = r.probes.at(r.walk)[0]
	}
	for r.tries = 1; r.tries <= mostDirections; r.tries++ {
		length := r.measure(reach) * r.gain * r.sign()
		if math.Abs(length) > r.longest && r.tries < mostDirections && r.dim > 1 {
			continue
		}
		// Where no direction gives a short step, as with one unknown, the step is cut.
		length = max(-r.longest, min(length, r.longest))
		for i, x := range r.now.x {
			r.trial[i] = r.inside(i, x+length*r.direction[i])
		}
		if !allFinite(r.trial) {
			continue
		}
		if h := r.at(r.trial); elementary.Finite(h) {
			if r.tolerance > 0 && near(r.trial, r.now.x, r.tolerance) {
				r.ending = converged
			}
			r.now.set(r.trial, h)
			return
		}
	}
}

// measure draws a direction and finds the slope along it. The probes stop at the walls of the support.
func (r *prober) measure(reach float64) float64 {
	r.stream.FillNormal(r.direction)
	length := norm(r.direction)
	for i, x := range r.now.x {
		r.direction[i] *= r.units[i] / length
		r.ahead.x[i], r.behind.x[i] = r.inside(i, x+reach*r.direction[i]), r.inside(i, x-reach*r.direction[i])
	}
	r.ahead.h, r.behind.h = r.at(r.ahead.x), r.at(r.behind.x)
	r.slope = (r.ahead.h - r.behind.h) / (2 * reach)
	return r.slope
}

func (r *prober) narrate(s *scene, frame *figure.Frame) {
	if frame.Line = 3; r.tries > mostDirections {
		frame.Line, frame.Sentence = 1, fmt.Sprintf("None of %d directions gave a step within the domain: stay.", mostDirections)
		return
	}
	probes := s.points(figure.Proposal, []spot{r.behind, r.ahead})
	frame.Phase(1, figure.Line(figure.Proposal, probes.X, probes.Y).Dashed(), probes.Bold())
	frame.Phase(3, s.arrow(figure.Accepted, r.before, r.now))
	digits := digitsApart(r.ahead.h, r.behind.h)
	frame.Sentence = fmt.Sprintf("The probes give %s and %s, a slope of %s. With α = %s the step goes to %s, and %s.",
		figure.Digits(r.behind.h, digits), figure.Digits(r.ahead.h, digits), figure.Number(r.slope), figure.Number(r.gain), s.spell(r.now.x), r.change())
}
