package lab

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/bands"
	"montelab/internal/engine/bayes"
	"montelab/internal/engine/convergence"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

// A reviewer adds to the report of any run whose rows are draws. Like a plan's, its check waits for exact values.
type reviewer struct {
	report, check func(*method.Output, *method.Report)
}

var reviewers = []reviewer{
	{report: reviewDraws, check: checkAgainstTruth},
	{report: bayes.Review},
	{report: plots.Offer},
	{report: bands.Report, check: bands.Check},
	{report: convergence.Report, check: convergence.Check},
}

// summarised tells whether the rows are draws, which have means and errors.
func (r *run) summarised() bool {
	return len(r.out.Chains) > 0 && len(r.names) > 0 && (r.method.Kind == method.Independent || r.method.Kind == method.Markov)
}

func (r *run) stats(out *method.Output) *method.Report {
	report := &method.Report{Stats: map[string]any{}}
	if r.plan.Stats != nil {
		r.plan.Stats(out, report)
	}
	return report
}

// review gathers what there is to say of the finished run. With truth it also works out exact values.
func (r *run) review(truth bool) *method.Report {
	hooks := []reviewer{{r.plan.Report, r.plan.Check}}
	if r.summarised() && r.out.Longest() > 0 {
		hooks = append(hooks, reviewers...)
	}
	if r.findings == nil {
		report := r.stats(r.out)
		for _, hook := range hooks {
			if hook.report != nil {
				hook.report(r.out, report)
			}
		}
		if r.summarised() && r.out.Longest() == 0 && len(report.Warnings) == 0 {
			report.Warn("no-draws", "The run ended without a single draw. %s", r.plan.StallHint)
		}
		r.findings = report
	}
	if truth && !r.out.Settled {
		r.out.Settled = true
		for _, hook := range hooks {
			if hook.check != nil {
				hook.check(r.out, r.findings)
			}
		}
	}
	return r.findings
}

func reviewDraws(out *method.Output, report *method.Report) {
	for _, name := range out.Names {
		if figure.Finite(out.Summary(name).Mean) {
			continue
		}
		unusable := 0
		for _, value := range out.Pooled(name) {
			if !figure.Finite(value) {
				unusable++
			}
		}
		if unusable > 0 {
			report.Warn("not-finite", "%s is undefined or infinite in %s of the draws, so it has no average. "+
				"Look for a log or square root of a negative number, or a division by zero.", name, figure.Count(unusable))
			break
		}
	}
	if out.Job.Model != nil { // imported draws have none
		if unknown, data := out.Job.Model.Misnamed(); unknown != "" && !out.Job.Model.HasData() {
			report.Caution("unused-data", "The data %s are not used, and %s is treated as unknown. If they are the same, spell them alike: capitals matter.", data, unknown)
		}
	}
	if out.Stride() > 1 {
		report.Fact("Stored", "one draw in "+figure.Count(out.Stride()))
	}
}

const (
	// mostChecked bounds the integrals of a wide model. Closed forms beyond it are still shown in its table.
	mostChecked = 12
	// A sound estimate is this many standard errors out about once in two million times.
	surprisingErrors = 5
)

func checkAgainstTruth(out *method.Output, report *method.Report) {
	defer warnIfNegative(out, report)
	if out.OnTarget() && out.Job.Model.HasDensity() && out.Job.Truth(exact.Accurate).LogNormaliser().Status == exact.DoesNotExist {
		report.Warnings = slices.Insert(report.Warnings, 0, method.Warning{Code: "improper",
			Message: "The target is improper: its density has no finite integral, so it is no distribution and these averages estimate nothing. " +
				"Give the unknowns a proper prior or a bounded support."})
		return
	}
	names := out.Plan.Aims
	if names == nil {
		names = slices.Concat(out.Names[out.Sampled:], out.Names[:out.Sampled])
	}
	for _, name := range names[:min(len(names), mostChecked)] {
		truth, summary := out.Exact(name), out.Summary(name)
		errors := math.Abs(summary.Mean-truth.X) / summary.MCSE
		switch {
		case truth.Status == exact.DoesNotExist && !report.Warned("no-mean"):
			report.Caution("no-mean", "The mean of %s does not exist, so its average never settles and its error bar means nothing. "+
				"Use the median or other quantiles, or estimate a probability.", name)
		case !truth.Known() || report.Warned("off-exact") || math.Abs(summary.Mean-truth.X) <= 1e-6*math.Abs(truth.X)+1e-300:
		case summary.SD == 0 && !(summary.MCSE > 0) && out.Kind == method.Independent:
			report.Warn("off-exact", "Every draw of %s is %s, but its exact mean is %s. What matters is too rare to have been seen: "+
				"take more draws, or aim at it with importance sampling.", name, figure.Number(summary.Mean), figure.Digits(truth.X, 4))
		case errors > surprisingErrors && summary.MCSE > 0 && summary.N >= 100:
			report.Warn("off-exact", "The estimate of %s is %s standard errors from its exact value, %s. "+
				"The draws have missed some of the mass, or do not follow the target: compare the histogram with the exact curve.",
				name, figure.Digits(errors, 2), figure.Digits(truth.X, 4))
		}
	}
}

// warnIfNegative comes after the integrals, which look everywhere, so that it does not depend on where chains ran.
func warnIfNegative(out *method.Output, report *method.Report) {
	if !out.OnTarget() {
		return
	}
	if negative := out.Job.Model.Negative(); negative != nil {
		report.Warn("negative-density", "%s It counts as zero wherever it is negative. Correct the formula, or restrict it with a line such as x in (0, 1).", negative.Message)
	}
}

// Verdict is one judgement of a run in plain words.
type Verdict struct {
	Level   string `json:"level"`
	Message string `json:"message"`
}

func (r *run) verdict(report *method.Report) Verdict {
	if i := slices.IndexFunc(report.Warnings, func(w method.Warning) bool { return !w.Mild }); i >= 0 {
		return Verdict{"bad", report.Warnings[i].Message}
	}
	if len(report.Warnings) > 0 {
		return Verdict{"caution", report.Warnings[0].Message}
	}
	usual := map[method.Kind]string{
		method.Independent: "No sign of trouble. Four times the draws would halve each error.",
		method.Markov:      "No sign of trouble in these chains.",
		method.Search:      "The search has finished. Other starts may find a better point.",
		method.Exact:       "Calculated, with no Monte Carlo error.",
	}
	return Verdict{"good", strings.TrimSpace(cmp.Or(report.Assurance, usual[r.method.Kind]))}
}
