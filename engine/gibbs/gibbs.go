// Package gibbs is the Gibbs sampler. It works out an update for each unknown from the model, or takes the user's.
package gibbs

import (
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// Methods lists the methods of this package.
var Methods = []*method.Method{gibbs}

// The settings, and the choices of scan.
const (
	settingConditionals = "conditionals"
	settingScan         = "scan"
	settingBlackwell    = "raoBlackwell"
	settingEvidence     = "evidence"

	fixedScan    = "fixed"
	shuffledScan = "shuffled"
	randomScan   = "random"
)

var gibbs = &method.Method{
	ID: "gibbs", Title: "Gibbs sampling", Family: method.MCMC, Kind: method.Markov,
	Summary: "Redraws one unknown at a time from its distribution given all the others. The lab works out these conditionals, or checks the ones you write.",
	Formula: `x_i \sim f(x_i \mid x_1, \ldots, x_{i-1}, x_{i+1}, \ldots, x_p), \quad i = 1, \ldots, p`,
	Steps: []string{
		"take the next unknown, and hold the others at their latest values", "find its conditional: the density along that line",
		"draw its new value from the conditional", "after the last unknown, keep the state",
	},
	Settings: []method.Setting{
		{
			ID: settingConditionals, Label: "Conditionals", Type: method.Program, Default: method.Unused, Example: "x ~ Normal(0.9 * y, sqrt(0.19))",
			Help: "Lines such as x ~ Normal(y, 1), c(x, y) ~ MVNormal(m, S), x ~ Metropolis(Normal(x, 1)) or x ~ Slice(), with definitions and for loops. The lab updates any unknown that you leave out.",
		},
		{
			ID: settingScan, Label: "Order", Type: method.Choice, Default: fixedScan, Choices: []string{fixedScan, shuffledScan, randomScan},
			Help: "A step makes every update in a fixed order, every update in a shuffled order, or one update picked at random.",
		},
		{
			ID: settingBlackwell, Label: "Rao-Blackwellise", Type: method.Code, Default: method.Unused, Example: "x",
			Help: "An unknown, or several in c(...), whose conditional mean is averaged beside its draws.",
		},
		{
			ID: settingEvidence, Label: "Chib's evidence", Type: method.Boolean, Default: false,
			Help: "Estimates the log of the integral of the density, from the conditionals at one point.",
		},
	},
	Needs:   []method.Need{method.Density},
	Prepare: prepare,
}

// scheme is what the chains of one run share.
type scheme struct {
	*structure
	job     *method.Job
	updates []*update
	batched []*update // the same in a fixed order, but quicker
	script  *script
	scan    string
	scenes  *plots.Scenes

	averaged []int // the elements whose conditional means are reported
}

func prepare(job *method.Job) (*method.Plan, error) {
	s := &scheme{structure: newStructure(job.Model), job: job, scan: job.Settings.Text(settingScan)}
	s.script = readScript(s.structure, settingConditionals, job.Settings.Text(settingConditionals))
	own := s.automatic(s.script.covered)
	s.updates, s.batched = slices.Concat(s.script.updates, own), slices.Concat(s.script.updates, s.batch(own))
	s.scenes = &plots.Scenes{Job: job, Adorn: addStaircase, Keys: []figure.Key{{Kind: figure.KindArea, Role: figure.Proposal, Label: conditionalLabel}}}
	job.Start(job.NewChain(0, 0))

	plan := &method.Plan{Start: s.start, Stage: s.stage}
	s.planAverages(plan)
	var evidence *chib
	if job.Settings.Bool(settingEvidence) {
		evidence = s.planChib()
	}
	plan.Stats = func(out *method.Output, report *method.Report) {
		s.updateStats(out, report)
		if evidence != nil {
			evidence.estimate(out, report)
		}
	}
	plan.Report = func(out *method.Output, report *method.Report) {
		report.Tables = append(report.Tables, s.table(out, s.checkScript(report)))
		s.reportAverages(out, report)
	}
	return plan, nil
}
