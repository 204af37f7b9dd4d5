package optimize

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

var monteCarloEM = &method.Method{
	ID: "mcem", Title: "Monte Carlo EM", Family: method.Optimisation, Kind: method.Search,
	Summary: "EM with the expectation replaced by an average over draws of the missing data. The likelihood may now fall, and the path keeps jittering unless the number of draws grows.",
	Formula: `\theta \leftarrow \arg\max_{\theta'} \; \frac1m \sum_{i=1}^m \log L^c(\theta' \mid x, z_i), \quad z_i \sim k(z \mid x, \theta)`,
	Steps:   []string{"E: draw the missing data m times, at the present θ, and average", "M: maximise the completed likelihood over θ"},
	Settings: []method.Setting{
		{ID: "eStep", Label: "E step", Type: method.Program, Default: method.Unused, Example: "z <- rbinom(1, 125, theta / (2 + theta))",
			Help: "Draws the missing data once. The M step sees the average of each name that it assigns, so name any square or product that is needed."},
		mStepSetting, completeSetting,
		{ID: "draws", Label: "Draws m", Type: method.Code, Default: "100", Example: "10 * t^2", Help: "How often the E step is run in round t."},
		{ID: "latent", Label: "Latent start", Type: method.Program, Default: method.Unused, Example: "u <- rep(0, 20)",
			Help: "For an E step that is a Markov chain: the first values of names that it carries from one draw to the next."},
		toleranceSetting(method.Unused, stepTolerance+" Left out, it takes every step."),
	},
	Defaults: method.Defaults{N: 30}, Needs: []method.Need{hasObjective, method.Continuous}, Prepare: prepareMCEM,
}

const (
	mostBatches   = 20
	mostDrawn     = 5_000_000 // values from the E step in one round
	settlingDraws = 50        // that a Markov E step discards at a new θ
)

func prepareMCEM(job *method.Job) (*method.Plan, error) {
	s, latent := compileSteps(job, "z <- rbinom(1, 125, theta / (2 + theta))")
	counts := s.schedule("draws", false)
	if counts == nil {
		return nil, method.Refuse("draws", "The number of draws must be given.").Hinting("For example: 100, or 10 * t^2")
	}
	for _, name := range s.names {
		s.hidden = append(s.hidden, "error of "+name)
	}
	s.begin = func(w *walk) mover {
		m := &sampledEM{alternation: s.newAlternation(w), counts: counts, drawn: w.counter("draws")}
		m.state, m.sums, m.spare = make([]float64, s.dim+s.size), make([]float64, mostBatches*s.size), make([]float64, s.dim+s.size)
		m.answers = make([]float64, s.dim*mostBatches)
		if latent != nil {
			run("latent", latent, w.stream, w.now.x, m.state[s.dim:])
		}
		return m
	}
	s.stats = func(out *method.Output, report *method.Report) {
		report.Stat("draws", "Draws in all", out.Sum("draws"))
		if track := out.Chains[s.winner(s.outcomes(out))]; track.Len() > 0 {
			errors := make([]float64, s.dim)
			for i := range errors {
				errors[i] = track.Columns[len(out.Names)+i][track.Len()-1]
			}
			report.Stat("stepError", "", s.byName(errors))
			report.Fact("Last "+s.spellNames(), spellPoint(s.row(track, track.Len()-1).x, 5))
			report.Fact("Monte Carlo error of that step", spellPoint(errors, 2))
		}
	}
	s.report = func(out *method.Output, report *method.Report) {
		report.Picture("errors", "Each step and its Monte Carlo error", method.Featured, func(view method.View) figure.Figure { return s.errorBars(out, view) })
		if len(out.Replicates) > 0 {
			report.Picture("spread", "The path, over repeated runs", method.Featured, func(method.View) figure.Figure { return s.spread(out) })
		}
	}
	plan := s.plan()
	// The answer is where the path ends, since picking its best point would need the likelihood that EM does without.
	plan.Estimator = func(out *method.Output, name string, counts []int) []method.Estimate {
		if name == plots.Objective {
			return s.atBest(out, name, counts)
		}
		return out.Average(name, counts)
	}
	return plan, nil
}

func (s *steps) spread(out *method.Output) figure.Figure {
	description := fmt.Sprintf("The mean path of %s repeated runs, in a band that holds 90%% of them.", figure.Count(len(out.Replicates)))
	var panels []figure.Panel
	for _, name := range out.Headlines()[1:] {
		band := plots.BandOf(out, name)
		panel := figure.Plot(band.Label, name, figure.Band(figure.Draws, band.Steps, band.Low, band.High).Named("90% of runs"),
			figure.Line(figure.Draws, band.Steps, band.Mean).Named("mean"))
		if i := slices.Index(s.names, name); i >= 0 && s.surveyable() {
			panel.Add(figure.HRule(figure.Truth, s.survey().x[i]).Named("maximum, by a fine grid"))
		}
		last := len(band.Steps) - 1
		panel.X.Integer = true
		panels = append(panels, panel)
		description += fmt.Sprintf(" For %s it ends from %s to %s.", name, figure.Digits(band.Low[last], 4), figure.Digits(band.High[last], 4))
	}
	return figure.Grid(description, 0, panels...)
}

type sampledEM struct {
	alternation
	counts *schedule
	drawn  []float64 // a count, among the notes

	count, batches int
	state          []float64 // the unknowns, then the last draw
	sums           []float64 // of the draws, batch by batch
	spare, answers []float64
}

func (m *sampledEM) move() {
	size, wanted := m.steps.size, math.Ceil(m.counts.at(m.walk)[0])
	if wanted < 1 || wanted*float64(size) > mostDrawn {
		panic(method.Refuse("draws", "Round %d asks for %s draws, but this E step allows from 1 to %s.", m.t, figure.Number(wanted), figure.Count(mostDrawn/size)).
			Hinting("Take fewer rounds, or cap the growth, as in min(10000, 100 * 2^t)."))
	}
	m.count = int(wanted)
	m.batches = min(mostBatches, m.count)
	m.drawn[0] += wanted
	m.drawAll()
	copy(m.in, m.now.x)
	clear(m.in[m.dim:])
	for k, sum := range m.sums {
		m.in[m.dim+k%size] += sum / wanted
	}
	m.maximise()
	m.findErrors()
}

// batch gives the draws that make up batch b.
func (m *sampledEM) batch(b int) (from, to int) {
	return b * m.count / m.batches, (b + 1) * m.count / m.batches
}

func (m *sampledEM) drawAll() {
	size, draw := m.steps.size, m.state[m.dim:]
	copy(m.state, m.now.x)
	clear(m.sums)
	if m.expect != nil {
		m.expect.draws = m.expect.draws[:0]
	}
	for k := 0; m.steps.chained && k < settlingDraws; k++ {
		run("eStep", m.steps.e, m.stream, m.state, draw)
	}
	for b := range m.batches {
		for from, to := m.batch(b); from < to; from++ {
			run("eStep", m.steps.e, m.stream, m.state, draw)
			for k, value := range draw {
				m.sums[b*size+k] += value
			}
			if m.expect != nil {
				m.expect.draws = append(m.expect.draws, draw...)
			}
		}
	}
}

// findErrors gives the Monte Carlo error of this one step, from batches so that the draws may be correlated.
// A typed M step is jackknifed. A numerical one has the sandwich: each batch's slope, times the inverse Hessian.
func (m *sampledEM) findErrors() {
	size, batches, answer := m.steps.size, float64(m.batches), make([]float64, m.dim)
	if m.batches < 2 || m.ending > converged {
		for i := range m.kept {
			m.kept[i] = math.NaN()
		}
		return
	}
	factor := 1 / math.Sqrt(batches)
	for b := range m.batches {
		from, to := m.batch(b)
		if m.steps.m == nil {
			m.expect.gradient(m.now.x, m.spare[:m.dim], from, to)
			m.expect.curved.newtonStep(m.spare[:m.dim], answer, true)
		} else {
			copy(m.spare, m.in)
			for k, sum := range m.sums[b*size:][:size] {
				m.spare[m.dim+k] = (m.in[m.dim+k]*float64(m.count) - sum) / float64(m.count-(to-from))
			}
			run("mStep", m.steps.m, nil, m.spare, answer)
			factor = (batches - 1) / math.Sqrt(batches)
		}
		for i, value := range answer {
			m.answers[i*mostBatches+b] = value
		}
	}
	for i := range m.kept {
		_, sd := diag.MeanSD(m.answers[i*mostBatches:][:m.batches])
		m.kept[i] = factor * sd
	}
}

func (m *sampledEM) narrate(s *scene, frame *figure.Frame) {
	errors := ""
	if elementary.Finite(m.kept[s.i]) && s.flat() {
		errors = " ± " + figure.Digits(m.kept[s.i], 2)
	}
	m.tell(s, frame, fmt.Sprintf("Over %s draws, on average", figure.Count(m.count)), errors)
}

func (s *steps) errorBars(out *method.Output, view method.View) figure.Figure {
	const mostPanels, mostBars = 4, 100
	track := out.Chains[view.Chain]
	rows := figure.Evenly(track.Len(), mostBars)
	description := "Where each step ended, with a 95% interval for the Monte Carlo error of that step alone."
	var panels []figure.Panel
	for i, name := range s.names[:min(s.dim, mostPanels)] {
		values, errors := figure.Pick(track.Columns[i], rows), figure.Pick(track.Columns[len(out.Names)+i], rows)
		steps, low, high := make([]float64, len(rows)), slices.Clone(values), slices.Clone(values)
		for k, row := range rows {
			steps[k] = stepOf(out, float64(row+1))
			low[k], high[k] = values[k]-method.Z95*errors[k], values[k]+method.Z95*errors[k]
		}
		panel := figure.Plot("step", name, figure.VIntervals(figure.Draws, steps, low, high).Named("95% Monte Carlo interval"), figure.Line(figure.Draws, steps, values).WithDots())
		if panel.X.Integer = true; s.surveyable() {
			panel.Add(figure.HRule(figure.Truth, s.survey().x[i]).Named("maximum, by a fine grid"))
		}
		if panels = append(panels, panel); len(rows) > 0 {
			description += fmt.Sprintf(" %s ends at %s.", name, figure.WithError(values[len(rows)-1], errors[len(rows)-1]))
		}
	}
	return figure.Grid(description, 0, panels...)
}
