package integrate

import (
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
)

// Above these values of Pareto's k, weights have no variance, and then no usable average.
const (
	finiteVarianceK = 0.5
	reliableK       = 0.7
)

const mostJudged = 4

func (d *design) stats(out *method.Output, report *method.Report) {
	if d.law != nil && !d.integrand {
		d.weightStats(out.Weights(), out.LogWeights(), report)
	}
	name := out.Headlines()[0]
	if out.Longest() > 0 {
		report.Stat("variancePerDraw", "", math.Pow(out.Final(name).Error, 2)*float64(out.Kept()))
	}
}

func (d *design) weightStats(weights *diag.Weights, logWeights []float64, report *method.Report) {
	n, evidenceError := float64(len(logWeights)), weights.LogMeanSE
	if d.arrange != nil {
		evidenceError = math.NaN() // its formula is for independent draws
	}
	shown := func(label string) string {
		if d.aimed {
			return ""
		}
		return label
	}
	report.Stat("ess", shown("Effective sample size"), weights.ESS)
	report.Stat("essShare", "", weights.ESS/n)
	report.Stat("perplexity", shown("Perplexity"), weights.Perplexity)
	report.Stat("paretoK", shown("Pareto k"), diag.ParetoK(logWeights).K)
	report.Stat("weightCV", "", math.Sqrt(max(0, n/weights.ESS-1)))
	report.Stat("logEvidence", "", weights.LogMean)
	report.Stat("logEvidenceError", "", evidenceError)
	if d.weighting == method.SelfNormalised {
		report.Fact("Log evidence", figure.WithError(weights.LogMean, evidenceError))
	}
}

func (d *design) report(out *method.Output, report *method.Report) {
	if d.law != nil && !d.job.Settings.Given("proposal") {
		report.Stat("proposal", "Proposal", d.law.String())
	}
	if out.Longest() == 0 {
		return
	}
	if d.stage.showsFunction() {
		report.Picture("distribution", "The function and the draws", method.Overview, func(method.View) figure.Figure { return d.stage.functionFigure(out) })
	}
	switch {
	case d.integrand:
		d.warnOfIntegrand(out, report)
	case d.law != nil:
		d.reviewWeights(out, report)
	}
}

func (d *design) reviewWeights(out *method.Output, report *method.Report) {
	logWeights, weights, label := out.LogWeights(), out.Weights(), "weight"
	d.warnOfUndefined(out.Sum(undefinedNote), out.Hidden(method.LogWeight)[0], func(i int, x []float64) {
		for j := range x {
			x[j] = out.Chains[0].Columns[j][i]
		}
	}, report)
	if d.warnOfSupport(report); d.aimed {
		for _, s := range d.subjects[:min(len(d.subjects), mostJudged)] {
			d.warnOfTails(termsOf(out, s.name), s.value, report)
		}
		weights, label = diag.NewWeights(termsOf(out, d.subjects[0].name)), "weighted value"
		report.Fact("Draws that count", figure.Count(int(math.Round(max(weights.ESS, 0)))))
		report.Assurance = "No sign of trouble for " + d.subjects[0].name + ". The proposal need not suit the whole target, so the means of the unknowns may be far out."
	} else {
		d.warnOfTails(logWeights, nil, report)
	}
	if out.Weights().Sum == 0 {
		return
	}
	if d.stage.showsProposal() {
		report.Picture("distribution", "Proposal and target", method.Overview, func(method.View) figure.Figure { return d.proposalFigure(out) })
	}
	report.Picture("weights", "Weights", method.Featured, func(method.View) figure.Figure { return weightsFigure(weights, label) })
	report.Picture("efficiency", "Effective sample size", method.Further, func(method.View) figure.Figure { return efficiencyFigure(out) })
	if d.weighting == method.SelfNormalised && d.arrange == nil {
		report.Picture("evidence", "Evidence", method.Further, func(method.View) figure.Figure { return meanWeightFigure(out) })
	}
}

// termsOf gives the log of weight times absolute value for each draw.
func termsOf(out *method.Output, name string) []float64 {
	terms := slices.Clone(out.LogWeights())
	for i, value := range out.Pooled(name) {
		if !math.IsInf(terms[i], -1) {
			terms[i] += math.Log(math.Abs(value))
		}
	}
	return terms
}

// warnOfTails judges weights, or with h weighted values, by the draws and by the formulas for f and g.
func (p *problem) warnOfTails(logWeights []float64, h func([]float64) float64, report *method.Report) {
	const advice = "Use a proposal with heavier tails or a wider spread, or add a defensive share."
	weights, k := diag.NewWeights(logWeights), diag.ParetoK(logWeights).K
	uneven := weights.ESS < 0.9*float64(len(logWeights))
	switch {
	case report.Warned("heavy-weights") || report.Warned("zero-weights"):
	case weights.Sum == 0 && p.aimed:
		report.Warn("zero-weights", "No draw fell where both the target and the estimate differ from zero. Move the proposal there.")
	case weights.Sum == 0:
		report.Warn("zero-weights", "Every weight is zero: no draw fell where the target has mass. Move the proposal onto the target.")
	case p.outgrows(h):
		report.Warn("heavy-weights", "The weights have infinite variance, because the proposal's tails are too light for the target. "+
			"The estimate will keep jumping, and its error bar is too small. %s", advice)
	case k > reliableK && uneven:
		report.Warn("heavy-weights", "The weights have so heavy a tail (Pareto k = %s) that their variance looks infinite. "+
			"A few draws decide the estimate, and its error bar is too small. %s", figure.Digits(k, 2), advice)
	case k > finiteVarianceK && uneven:
		report.Caution("heavy-weights", "The weights have a heavy tail (Pareto k = %s), so their variance may be infinite and the error bar too small. %s",
			figure.Digits(k, 2), advice)
	case weights.ESS < 50 && weights.ESS < float64(len(logWeights))/4:
		report.Warn("few-effective", "The %s draws are worth only about %s, too few to trust the estimate or its error. "+
			"Move the proposal closer to the target, or take more draws.", figure.Count(len(logWeights)), figure.Digits(weights.ESS, 2))
	}
}

// outgrows tells whether h² f² / g has no integral. A nil h stands for 1.
func (p *problem) outgrows(h func([]float64) float64) bool {
	return diverges(p.job, func(x []float64) float64 {
		if h == nil {
			return p.logWeight(x)
		}
		return p.logWeight(x) + 2*math.Log(math.Abs(h(x)))
	})
}

// diverges tells whether the target's density times a function fails to die away along some axis through the mode.
func diverges(job *method.Job, logFunction func(x []float64) float64) bool {
	target := job.Model
	const mostAxes, mostDoublings, gulf = 20, 14, 100
	if method.Continuous(target) != "" {
		return false
	}
	free, mode := target.Free(), job.Site().Modes[0]
	x := make([]float64, target.Dim())
	for ray := range 2 * min(len(mode.Z), mostAxes) {
		j, sign, z := ray/2, float64(ray%2*2-1), slices.Clone(mode.Z)
		support := target.Support(free.Element(j))
		var levels []float64
		for k := range 2 * mostDoublings {
			distance := mode.Scale[j] * math.Exp2(float64(k)/2)
			// Beside a bound, free coordinates beyond this are lost to rounding.
			if z[j] = mode.Z[j] + sign*distance; math.Abs(z[j]) > 30 && (figure.Finite(support.Lower) || figure.Finite(support.Upper)) {
				break
			}
			free.Constrain(z, x)
			level := free.LogDensity(z) + logFunction(x) + math.Log(distance)
			if levels = append(levels, level); !figure.Finite(level) {
				levels = nil
			}
		}
		// What grows only beyond a gulf of e^-100, as a logistic likelihood does against a normal, no run can meet.
		if n := len(levels); n > 5 && slices.Min(levels) > levels[0]-gulf && levels[n-1] > levels[n-3]-1e-3 && levels[n-3] > levels[n-5]-1e-3 {
			return true
		}
	}
	return false
}

// leastMissed is the smallest share of the mass whose loss is worth a warning.
const leastMissed = 1e-4

// size is how much a point matters besides its density.
func (p *problem) size(x []float64) float64 {
	if p.aimed && p.subjects[0].value != nil {
		return math.Abs(p.subjects[0].value(x))
	}
	return 1
}

func (p *problem) unreached(x []float64) bool { return !(p.law.LogDensity(x) > math.Inf(-1)) }

// mayMiss tells whether the user chose the proposal, which may then have gaps.
func (p *problem) mayMiss() bool {
	_, isPrior := p.law.(prior)
	return p.law != nil && !isPrior && p.job.Settings.Given("proposal")
}

func (p *problem) warnOfSupport(report *method.Report) {
	if p.mayMiss() {
		warnOfMissed(p.missedShare(), report)
	}
}

// missedShare measures the mass that the proposal never reaches, with weighted draws from one of the lab's own.
func (p *problem) missedShare() float64 {
	const probes = 2000
	scout, stream, x := fittedProposal(p.job), p.job.Stream(method.PurposeReport, 0), make([]float64, p.target.Dim())
	var missed runningAverage
	for range probes {
		scout.Draw(stream, x)
		if logWeight := p.target.LogDensity(x) - scout.LogDensity(x) + math.Log(p.size(x)); figure.Finite(logWeight) {
			if p.unreached(x) {
				missed.add(1, logWeight)
			} else {
				missed.add(0, logWeight)
			}
		}
	}
	return missed.mean(method.SelfNormalised)
}

func warnOfMissed(share float64, report *method.Report) {
	if share > leastMissed && !report.Warned("missed-support") {
		report.Warnings = slices.Insert(report.Warnings, 0, method.Warning{Code: "missed-support",
			Message: "The proposal misses part of the support: it never draws from a region that holds about " + figure.Digits(100*share, 2) +
				"% of what is being integrated. No number of draws removes that bias. Use a proposal that is positive wherever the target is."})
	}
}

func (d *design) check(_ *method.Output, report *method.Report) {
	switch {
	case d.integrand:
		if exactIntegral(d.job).Status == exact.DoesNotExist {
			report.Warn("no-integral", "The integral does not exist, so the average never settles. Bound the region, or look for a pole in it.")
		}
	case d.aimed && d.target.Dim() == 1 && d.mayMiss() && !report.Warned("missed-support"):
		// A rare event is beyond the reach of trial draws.
		truth := d.job.Truth(exact.Accurate)
		missed := truth.ExpectFunc(func(x []float64) float64 {
			if d.unreached(x) {
				return d.size(x)
			}
			return 0
		}, nil)
		warnOfMissed(missed.X/truth.ExpectFunc(d.size, nil).X, report)
	}
}

// warnOfUndefined reports weights that were no number, and were counted as zero.
func (p *problem) warnOfUndefined(count float64, logWeights []float64, point func(i int, x []float64), report *method.Report) {
	if count > 0 {
		report.Warn("nan-weights", "%s weights were not a number, and count as zero. The proposal's density is zero or undefined at its own draws: check it.",
			figure.Count(int(count)))
		return
	}
	x, tried := make([]float64, p.target.Dim()), 0
	for i, logWeight := range logWeights {
		if !math.IsInf(logWeight, -1) {
			continue
		}
		point(i, x)
		if cause := p.target.Explain(x); cause != nil && cause.Code == fault.Value && p.withinBounds(x) {
			report.Caution("nan-weights", "Some weights were not a number, and count as zero. %s If that is meant, give the support with `in`.", cause.Message)
			return
		}
		if tried++; tried == 50 {
			return
		}
	}
}

func (p *problem) withinBounds(x []float64) bool {
	for i, value := range x {
		if s := p.target.Support(i); !(value > s.Lower && value < s.Upper) {
			return false
		}
	}
	return true
}

func (p *problem) warnOfIntegrand(out *method.Output, report *method.Report) {
	stream, x, box := p.job.Stream(method.PurposeReport, 0), make([]float64, p.target.Dim()), boxProduct(p.target)
	var missed, total float64
	for range min(out.Kept(), 1000) {
		box.Draw(stream, x)
		if math.IsNaN(p.target.Objective(x)) && !report.Warned("nan-integrand") {
			if cause := p.target.Explain(x); cause != nil && cause.Code == fault.Value {
				report.Caution("nan-integrand", "The integrand is undefined in part of the region, and counts as zero there. %s", cause.Message)
			}
		}
		size := math.Abs(p.integrandAt(x)) * math.Exp(-box.LogDensity(x))
		if total += size; p.unreached(x) {
			missed += size
		}
	}
	warnOfMissed(missed/total, report)
}
