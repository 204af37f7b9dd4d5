// Package convergence judges a run of Markov chains, and draws its diagnostics.
package convergence

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// The limits of Vehtari et al. (2021), and looser ones past which nothing should be trusted.
const (
	goodRhat, badRhat = 1.01, 1.05
	goodESS, badESS   = 400, 100
	shortestJudged    = 12
	shortestTrusted   = 50
	shortestSplit     = 4
)

// Report adds the warnings and pictures of Markov chains.
func Report(out *method.Output, report *method.Report) {
	if out.Kind != method.Markov || report.Judged {
		return
	}
	if judged(out) {
		judge(out, report)
	}
	// Many short chains can add up to enough effective draws, though none is long enough to show its own correlation.
	if !judged(out) || !reach(out, shortestTrusted) && len(report.Warnings) == 0 {
		report.Caution("too-short", "The chains are too short to judge. Take at least a few hundred draws.")
	}
	if reach(out, shortestSplit) {
		offer(out, report)
	}
}

func judged(out *method.Output) bool { return reach(out, shortestJudged) }

func reach(out *method.Output, length int) bool {
	return out.Sampled > 0 && !slices.ContainsFunc(out.Chains, func(track *method.Track) bool { return track.Len() < length })
}

// extreme is the name whose figure is worst.
type extreme struct {
	name  string
	value float64
}

func judge(out *method.Output, report *method.Report) {
	rhat, ess, moving := extreme{value: 0}, extreme{value: math.Inf(1)}, false
	for _, name := range out.Names[:out.Sampled] {
		summary := out.Summary(name)
		moving = moving || slices.ContainsFunc(out.Column(name), moves)
		if summary.Rhat > rhat.value {
			rhat = extreme{name, summary.Rhat}
		}
		for _, size := range []float64{summary.ESSBulk, summary.ESSTail} {
			if size < ess.value {
				ess = extreme{name, size}
			}
		}
	}
	switch stuck := stuckChain(out); {
	case !moving:
		report.Warn("stuck", "No chain ever moved, so the draws say nothing about the target. %s", advice(out, report))
	case stuck >= 0:
		report.Warn("stuck", "Chain %d never moved from where it stood. %s", stuck+1, advice(out, report))
	case rhat.value > goodRhat:
		warn, who := report.Caution, "The chains disagree"
		if rhat.value > badRhat {
			warn = report.Warn
		}
		if len(out.Chains) == 1 {
			who = "The two halves of the chain disagree"
		}
		warn("rhat", "%s about %s: R-hat is %s, and should be below 1.01. %s", who, rhat.name, figure.Digits(rhat.value, 4), disagreement(out, report, rhat))
	}
	if moving && ess.value < goodESS && !report.Warned("stuck") {
		warn := report.Caution
		if ess.value < badESS {
			warn = report.Warn
		}
		next := " " + advice(out, report)
		if report.Warned("rhat") {
			next = ""
		}
		warn("low-ess", "The %s draws of %s are worth only about %s independent ones, too few to trust their error.%s",
			figure.Count(out.Kept()), ess.name, figure.Count(int(ess.value)), next)
	}
	report.Assurance = assurance(out, rhat, ess)
}

func moves(chain []float64) bool {
	return slices.ContainsFunc(chain, func(x float64) bool { return x != chain[0] })
}

// stuckChain finds a chain in which nothing moved, or gives -1.
func stuckChain(out *method.Output) int {
	return slices.IndexFunc(out.Chains, func(track *method.Track) bool { return !slices.ContainsFunc(track.Columns[:out.Sampled], moves) })
}

func assurance(out *method.Output, rhat, ess extreme) string {
	if rhat.name == "" || ess.name == "" {
		return "R-hat and the effective sample size are undefined for these draws, so look at the trace."
	}
	worth := figure.Count(int(ess.value))
	if len(out.Chains) == 1 {
		return fmt.Sprintf("The halves of the chain agree, and every unknown has at least %s effective draws. Several chains would be a sterner test.", worth)
	}
	return fmt.Sprintf("The chains agree, and every unknown has at least %s effective draws.", worth)
}

// advice is the next thing to try for a chain that mixes slowly.
func advice(out *method.Output, report *method.Report) string {
	rate, accepts := report.Stats["acceptRate"].(float64)
	_, scaled := out.Job.Settings["scale"]
	_, graded := report.Stats["gradients"]
	switch {
	case report.Advice != "":
		return report.Advice
	case accepts && rate < 0.1 && (scaled || graded):
		return "Only " + figure.Percent(rate) + " of the moves are accepted: take shorter steps."
	case accepts && rate < 0.1:
		return "Only " + figure.Percent(rate) + " of the moves are accepted: use a proposal more like the target."
	case accepts && rate > 0.75 && scaled:
		return figure.Percent(rate) + " of the moves are accepted, a sign of tiny steps: take longer ones."
	case graded || out.Job.Model == nil || !out.Job.Model.HasDensity() || method.Continuous(out.Job.Model) != "":
		return "Take more draws, or rewrite the model so that its unknowns depend less on each other."
	}
	return "Take more draws, or try NUTS."
}

// disagreement tells chains that each mix well, but in different places, from those that start badly or are just slow.
func disagreement(out *method.Output, report *method.Report, rhat extreme) string {
	chains := out.Column(rhat.name)
	unsettled := 0
	for _, chain := range chains {
		if mean, sd := diag.MeanSD(chain[len(chain)/2:]); math.Abs(chain[0]-mean) > 3.5*sd {
			unsettled++
		}
	}
	if 2*unsettled > len(chains) {
		return "The first draws lie far from the later ones, so the start is not yet forgotten: lengthen the warm-up."
	}
	apart := len(chains) > 1 && rhat.value > 1.2
	for _, chain := range chains {
		apart = apart && diag.ESS([][]float64{chain}) > 50
	}
	if apart && report.Advice == "" {
		return "Each looks settled, so they may be caught in different modes: try parallel tempering, or much longer steps."
	}
	return advice(out, report)
}

// Check compares chains with the true distribution, which shows mass that they all missed and no diagnostic could.
func Check(out *method.Output, report *method.Report) {
	if out.Kind != method.Markov || report.Judged || !reach(out, shortestSplit) {
		return
	}
	tabulate(out, report)
	for _, name := range plots.Leading(out, 2) {
		truth, summary := out.Marginal(name), out.Summary(name)
		if truth == nil || !(summary.ESSBulk > badESS) || summary.Rhat > badRhat {
			continue
		}
		values := out.Pooled(name)
		sorted, step := diag.Sorted(figure.Pick(values, figure.Evenly(len(values), 4000))), 0.0
		if truth.Discrete() {
			step = 1
		}
		sorted[0], sorted[len(sorted)-1] = slices.Min(values), slices.Max(values)
		missed, where := truth.CDF(sorted[0]-step), "below "+figure.Number(sorted[0])
		if above := 1 - truth.CDF(sorted[len(sorted)-1]); above > missed {
			missed, where = above, "above "+figure.Number(sorted[len(sorted)-1])
		}
		widest := 1
		for i := range sorted[1:] {
			if sorted[i+1]-sorted[i] > sorted[widest]-sorted[widest-1] {
				widest = i + 1
			}
		}
		if between := truth.CDF(sorted[widest]-step) - truth.CDF(sorted[widest-1]); between > max(missed, 0.02) {
			missed, where = between, "between "+figure.Number(sorted[widest-1])+" and "+figure.Number(sorted[widest])
		}
		// Sound chains miss a share m with chance about exp(−m × ESS); the quick truth is good to about 0.002.
		if missed > max(20/min(summary.ESSBulk, float64(summary.N)), 0.005) {
			looks := "look converged, but "
			if report.Warned("rhat") || report.Warned("low-ess") {
				looks = ""
			}
			report.Warnings = slices.Insert(report.Warnings, 0, method.Warning{Code: "missed-mass", Message: fmt.Sprintf(
				"The chains %shave missed %s of the mass: that with %s %s. "+
					"No diagnostic can see where no chain has been. Start them further apart, take longer steps, or try parallel tempering.",
				looks, figure.Percent(missed), name, where)})
			return
		}
	}
}
