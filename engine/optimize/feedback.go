package optimize

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

var priorFeedback = &method.Method{
	ID: "prior-feedback", Title: "Prior feedback", Family: method.Optimisation, Kind: method.Search,
	Summary: "Samples the posterior as if the data had been seen m times, for growing m. The draws close in on the maximum of the likelihood, whatever the prior. A formula h is sampled as exp(m h).",
	Formula: `\pi_m(\theta) \propto L(\theta)^m \, \pi(\theta)`,
	Steps:   []string{"propose y, a random step from x", "r ← (likelihood ratio)^m × prior ratio; draw u ~ Uniform(0, 1)", "if u < r, move: x ← y", "otherwise stay"},
	Settings: []method.Setting{
		goalSetting,
		{ID: "powers", Label: "Powers", Type: method.Code, Default: "c(1, 10, 100, 1000)", Example: "2^(0:6)",
			Help: "The values of m, which share the run equally. The first fifth of each share tunes the step, and is left out of its mean."},
	},
	Defaults: method.Defaults{N: 8000}, Needs: anyObjective, Prepare: prepareFeedback,
}

const mostPowers = 50

// feedback is the plan of a run: the powers, and the part of the density that they leave alone.
type feedback struct {
	*problem
	powers   []float64
	logPrior func(x []float64) float64
}

func prepareFeedback(job *method.Job) (*method.Plan, error) {
	p := newProblem(job, job.Settings.Text("goal"))
	f := &feedback{p, job.Constant("powers").Values, func([]float64) float64 { return 0 }}
	if len(f.powers) == 0 || len(f.powers) > mostPowers || !allFinite(f.powers) || slices.Min(f.powers) <= 0 {
		return nil, method.Refuse("powers", "The powers must be from 1 to %d positive numbers.", mostPowers).Hinting("For example: c(1, 10, 100)")
	}
	if target := job.Model; target.HasData() {
		p.label, f.logPrior = "log-likelihood", target.LogPrior
		p.value = func(x []float64) float64 {
			if !elementary.Finite(target.LogPrior(x)) {
				return math.NaN()
			}
			return target.LogLikelihood(x)
		}
	}
	p.hidden, p.keys, p.trouble = []string{"stage"}, metropolisKeys, "Begin with a higher power."
	p.paced = true
	p.begin = func(w *walk) mover { return &feeder{stepper: newStepper(w), plan: f, prior: f.logPrior(w.now.x)} }
	p.stats, p.report = f.recordStages, f.reviewStages
	return p.plan(), nil
}

type feeder struct {
	stepper
	plan  *feedback
	stage int
	prior float64 // at the present point
}

// tuningStage marks a row that belongs to no power's mean.
const tuningStage = -1

func (f *feeder) move() {
	powers := f.plan.powers
	position := float64(f.t-1) / float64(f.totalSteps()) * float64(len(powers))
	if stage := int(position); stage != f.stage {
		for i := range f.own {
			f.own[i] *= math.Sqrt(powers[f.stage] / powers[stage])
		}
		f.stage = stage
	}
	f.tuneSizes()
	f.propose()
	prior := f.plan.logPrior(f.candidate.x)
	if f.decide(powers[f.stage]*(f.score(f.candidate.h)-f.score(f.now.h)) + prior - f.prior); f.moved {
		f.prior = prior
	}
	if f.kept[0] = float64(f.stage); position-float64(f.stage) < 0.2 {
		f.kept[0] = tuningStage
		f.tune()
	}
}

func (f *feeder) narrate(s *scene, frame *figure.Frame) {
	verdict := f.show(s, frame)
	switch frame.Sentence = fmt.Sprintf("With m = %s, proposed %s", figure.Number(f.plan.powers[f.stage]), s.spell(f.candidate.x)); {
	case !elementary.Finite(f.candidate.h):
		frame.Sentence += ", which is outside the domain: stay."
	case f.logRatio >= 0:
		frame.Sentence += ", where the density is higher: " + verdict
	default:
		frame.Sentence += ", where the density is lower; " + verdict
	}
}

// drawsAt gives the draws of unknown i at one power, chain by chain.
func (f *feedback) drawsAt(out *method.Output, i, stage int) (chains [][]float64) {
	for c, stages := range out.Hidden("stage") {
		from := slices.Index(stages, float64(stage))
		if from < 0 {
			return nil
		}
		to := from
		for to < len(stages) && stages[to] == float64(stage) {
			to++
		}
		chains = append(chains, out.Chains[c].Columns[i][from:to])
	}
	return chains
}

func (f *feedback) recordStages(out *method.Output, report *method.Report) {
	recordMoves(out, report)
	means, spreads := map[string][]float64{}, map[string][]float64{}
	for i, name := range f.names {
		for stage := range f.powers {
			mean, sd := diag.MeanSD(method.Pool(f.drawsAt(out, i, stage)))
			means[name], spreads[name] = append(means[name], mean), append(spreads[name], sd)
		}
	}
	report.Stat("means", "", means)
	report.Stat("sds", "", spreads)
}

func (f *feedback) reviewStages(out *method.Output, report *method.Report) {
	if f.model.HasData() && slices.ContainsFunc(f.model.Terms(), func(t model.Term) bool { return t.Role == model.Further }) {
		report.Caution("unpowered-term", "A line with target += counts as prior here, so it is not raised to the power. "+
			"If it is part of the likelihood, write the whole log-likelihood as a formula.")
	}
	table := method.Table{Title: "The draws at each power", Header: []string{"m"}}
	for _, name := range f.names[:min(f.dim, 3)] {
		table.Header = append(table.Header, "mean of "+name, "sd")
	}
	for stage, power := range f.powers {
		row := []string{figure.Number(power)}
		for i := range min(f.dim, 3) {
			chains := f.drawsAt(out, i, stage)
			if chains == nil {
				return
			}
			mean, sd := diag.MeanSD(method.Pool(chains))
			row = append(row, figure.WithError(mean, diag.MCSE(chains)), figure.Number(sd))
		}
		table.Rows = append(table.Rows, row)
	}
	report.Tables = append(report.Tables, table)
	report.Picture("powers", "The draws at each power", method.Overview, func(view method.View) figure.Figure { return f.nested(out, view) })
	report.Pictures[0].Rank = method.Featured
}

// nested draws the histogram at each power, under its exact density where there is one unknown.
func (f *feedback) nested(out *method.Output, view method.View) figure.Figure {
	i, _ := f.shown(view)
	panel := figure.Plot(f.names[i], "density")
	description := "The draws of " + f.names[i] + " narrow as the power m grows."
	for stage, power := range f.powers[:min(len(f.powers), figure.SeriesRoles)] {
		draws := method.Pool(f.drawsAt(out, i, stage))
		mean, sd := diag.MeanSD(draws)
		label, reach := "m = "+figure.Number(power), max(sd, 1e-12*(1+math.Abs(mean)))
		edges := figure.Span(mean-4*reach, mean+4*reach, 25)
		if f.support(i).Discrete {
			low := math.Floor(edges[0])
			edges = figure.Span(low-0.5, math.Ceil(edges[24])+0.5, min(200, int(math.Ceil(edges[24])-low)+2))
		}
		panel.Add(figure.Bars(figure.Series(stage), edges, histogram(draws, edges)).Faint().Named(label))
		if support := f.support(0); f.dim == 1 && !support.Discrete {
			xs, heights := f.tempered(interval{max(mean-10*reach, support.Lower), min(mean+10*reach, support.Upper)}, func(x []float64) float64 {
				return power*f.score(f.value(x)) + f.logPrior(x)
			})
			xs, heights = figure.ThinLine(xs, heights, 400)
			panel.Add(figure.Line(figure.Series(stage), xs, heights).Loose().Named(label))
		}
		description += fmt.Sprintf(" At %s their mean is %s and their sd %s.", label, figure.Digits(mean, 4), figure.Number(sd))
	}
	return panel.Figure(description)
}
