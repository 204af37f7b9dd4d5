package integrate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

var gelfandDey = &method.Method{
	ID: "gelfand-dey", Title: "Gelfand-Dey evidence", Family: method.Integration, Kind: method.Markov,
	Summary: "Gets the evidence, the integral of the unnormalised density f, from draws of f alone: the mean of τ/f is one over it, for any density τ. " +
		"τ needs lighter tails than f. With the prior as τ this is the notorious harmonic mean.",
	Formula:  `\frac{1}{\hat m} = \frac{1}{n}\sum_i \frac{\tau(x_i)}{f(x_i)}, \quad x_i \sim f`,
	Steps:    []string{"move a Metropolis chain on f", "add τ(x) / f(x) to the average, whose inverse is the estimate"},
	Settings: []method.Setting{referenceSetting("the central 95% of a normal fitted at the mode")},
	Defaults: evidenceSizes,
	Needs:    []method.Need{method.Density, method.Continuous},
	Prepare:  prepareGelfandDey,
}

func prepareGelfandDey(job *method.Job) (*method.Plan, error) {
	e := newEvidence(job, func() proposal {
		return inFreeCoordinates(job.Model, newCore(normalAtMode(job), job.Site().Modes[0].Z, 0.95), "a normal's core")
	})
	plan := e.plan()
	plan.Start = func(chain *method.Chain) method.Sampler { return e.newPosterior(chain, false) }
	plan.Estimator = only(evidenceName, func(out *method.Output, counts []int) []method.Estimate {
		ratios, logUnit := inverseRatios(out)
		estimates := method.RunningMean(ratios, counts)
		mean, _ := diag.MeanSD(method.Pool(ratios))
		for k := range estimates {
			estimates[k].Mean = -logUnit - math.Log(estimates[k].Mean)
		}
		return withChainError(out, counts, estimates, diag.MCSE(ratios)/mean)
	})
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		logs := negated(out.Pooled(evidenceName))
		weights := diag.NewWeights(logs)
		// A chain repeats its states, and ties would hide the tail.
		k := diag.ParetoK(slices.Compact(slices.Clone(logs))).K
		report.Stat("paretoK", "Pareto k", k)
		report.Stat("relativeSD", "", math.Sqrt(float64(len(logs))/weights.ESS-1))
		logRatio := func(x []float64) float64 { return 2 * (e.reference.LogDensity(x) - e.target.LogDensity(x)) }
		if e.warnOfSpill(report); diverges(job, logRatio) || k > reliableK && weights.ESS < 0.5*float64(len(logs)) {
			report.Warn("heavy-weights", "The ratios τ/f have infinite variance, because the reference has heavier tails than the target. "+
				"The estimate is usually too high, falls in jumps, and has too small an error bar. Use a narrower reference, or bridge sampling.")
		}
		report.Picture("weights", "The ratios τ/f", method.Featured, func(method.View) figure.Figure { return weightsFigure(weights, "ratio") })
	})
	return plan, nil
}

func negated(values []float64) []float64 {
	out := make([]float64, len(values))
	for i, value := range values {
		out[i] = -value
	}
	return out
}

// inverseRatios gives τ/f at each draw, in units of exp(logUnit).
func inverseRatios(out *method.Output) (ratios [][]float64, logUnit float64) {
	logUnit = -slices.Min(out.Pooled(evidenceName))
	return mapChains(out.Column(evidenceName), func(gap float64) float64 { return math.Exp(-gap - logUnit) }), logUnit
}

func mapChains(chains [][]float64, f func(float64) float64) (mapped [][]float64) {
	for _, chain := range chains {
		values := make([]float64, len(chain))
		for i, value := range chain {
			values[i] = f(value)
		}
		mapped = append(mapped, values)
	}
	return mapped
}

// withChainError scales the error of the whole run to its early stretches, which are too short to tell their own.
func withChainError(out *method.Output, counts []int, estimates []method.Estimate, last float64) []method.Estimate {
	if math.IsNaN(last) && figure.Finite(estimates[len(estimates)-1].Mean) && out.Longest() > 10 {
		last = 0 // every term is the same
	}
	for k, count := range counts {
		estimates[k].Error = last * math.Sqrt(out.DrawsAt(out.Longest())/out.DrawsAt(count))
	}
	return estimates
}

// posterior is a chain on the target that reports log f − log τ, and for a bridge the same at a draw from τ.
type posterior struct {
	mover
	at, beside state
	bridged    bool
}

func (e *evidence) newPosterior(chain *method.Chain, bridged bool) *posterior {
	p := &posterior{mover: e.newMover(chain), bridged: bridged}
	p.at = p.begin(e.job.Start(chain))
	p.beside = state{x: slices.Clone(p.at.x)}
	return p
}

func (p *posterior) Step(row []float64) method.Outcome {
	p.advance(&p.at, 1)
	dim := copy(row, p.at.x)
	if row[dim] = p.at.gap(); p.bridged {
		p.reference.Draw(p.stream, p.beside.x)
		p.measure(&p.beside)
		row[dim+1] = p.beside.gap()
	}
	return method.Kept
}

func (p *posterior) Frame(view method.View) figure.Frame {
	return p.frame(view, p.at.x, func(at string) string {
		if p.bridged {
			return fmt.Sprintf("The chain is at %s, where f/τ = %s. A draw from τ lands at %s, where f/τ = %s.",
				at, spellLog(p.at.gap()), figure.Tuple(p.beside.x...), spellLog(p.beside.gap()))
		}
		return fmt.Sprintf("The chain is at %s, where τ/f = %s.", at, spellLog(-p.at.gap()))
	})
}

var bridgeSampling = &method.Method{
	ID: "bridge-sampling", Title: "Bridge sampling", Family: method.Integration, Kind: method.Markov,
	Summary: "Gets the evidence from draws of both the target f and a reference τ, counting most those where the two overlap. " +
		"Every term is bounded, so the variance is finite whatever the tails.",
	Formula:  `\hat m = \frac{\sum_i f(y_i) / (f(y_i) + \hat m\,\tau(y_i))}{\sum_i \tau(x_i) / (f(x_i) + \hat m\,\tau(x_i))}, \quad x_i \sim f,\; y_i \sim \tau`,
	Steps:    []string{"move a Metropolis chain on f, and draw y from τ", "note f / τ at both", "solve the bridge equation for m by iteration"},
	Settings: []method.Setting{referenceSetting("a Student t fitted at the modes")},
	Defaults: evidenceSizes,
	Needs:    []method.Need{method.Density, method.Continuous},
	Prepare:  prepareBridge,
}

const besideColumn = "beside"

func prepareBridge(job *method.Job) (*method.Plan, error) {
	e := newEvidence(job, func() proposal { return fittedProposal(job) })
	plan := e.plan(besideColumn)
	plan.Start = func(chain *method.Chain) method.Sampler { return e.newPosterior(chain, true) }
	plan.Estimator = only(evidenceName, runningBridge)
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		logEvidence := out.Final(evidenceName).Mean
		overlap, _ := diag.MeanSD(method.Pool(mapChains(out.Hidden(besideColumn), func(gap float64) float64 { return 2 / (1 + math.Exp(logEvidence-gap)) })))
		if report.Stat("overlap", "Overlap", overlap); !(overlap*float64(out.Kept()) > 30) {
			report.Warn("no-overlap", "The draws of the target and of the reference hardly overlap, so there is little to build a bridge on. Move the reference onto the target, or use path sampling.")
		}
		report.Picture("overlap", "Where the two samples overlap", method.Featured, func(method.View) figure.Figure { return overlapFigure(out, logEvidence, overlap) })
	})
	return plan, nil
}

// runningBridge iterates Meng and Wong's equation, with Frühwirth-Schnatter's error.
func runningBridge(out *method.Output, counts []int) []method.Estimate {
	logUnit := diag.Quantiles(slices.DeleteFunc(slices.Clone(out.Pooled(evidenceName)), func(gap float64) bool { return !figure.Finite(gap) }), 0.5)[0]
	ratio := func(gap float64) float64 { return math.Exp(min(gap-logUnit, 600)) }
	own, beside := mapChains(out.Column(evidenceName), ratio), mapChains(out.Hidden(besideColumn), ratio)
	solve := func(count int, r float64) float64 {
		for range 200 {
			above, below := 0.0, 0.0
			for c, chain := range own {
				for i, l := range chain[:min(count, len(chain))] {
					above, below = above+beside[c][i]/(beside[c][i]+r), below+1/(l+r)
				}
			}
			// Going half way, in logarithms, stops the iteration from swinging when the overlap is poor.
			last := r
			if r = math.Sqrt(r * above / below); !(math.Abs(r-last) > 1e-7*r) {
				break
			}
		}
		return r
	}
	r, estimates := solve(out.Longest(), 1), make([]method.Estimate, len(counts))
	for k, count := range counts {
		estimates[k].Mean = logUnit + math.Log(solve(count, r))
	}
	below := mapChains(own, func(l float64) float64 { return r / (l + r) })
	above := method.RunningMean(mapChains(beside, func(l float64) float64 { return l / (l + r) }), []int{out.Longest()})[0]
	return withChainError(out, counts, estimates, math.Hypot(above.Error, diag.MCSE(below))/above.Mean)
}

func overlapFigure(out *method.Output, logEvidence, overlap float64) figure.Figure {
	own := plots.NewVariable("log f − log τ", out.Pooled(evidenceName), nil, nil)
	beside := plots.NewVariable("", method.Pool(out.Hidden(besideColumn)), nil, nil)
	own.Low, own.High = min(own.Low, max(beside.Low, own.Low-3*(own.High-own.Low))), max(own.High, beside.High)
	beside.Low, beside.High, own.Whole, beside.Whole = own.Low, own.High, false, false
	ownBars, _ := own.Bars(figure.Draws)
	besideBars, _ := beside.Bars(figure.Proposal)
	panel := figure.Panel{X: own.Axis(), Y: figure.Axis{Label: "density"}}
	panel.Add(ownBars.Named("draws of f"), besideBars.Hollow().Named("draws of τ"), figure.VRule(figure.Neutral, logEvidence).Named("estimate"))
	return panel.Figure(fmt.Sprintf("Histograms of log f − log τ at the draws of each. They cross at the log evidence, %s, and overlap by %s.",
		figure.Digits(logEvidence, 5), figure.Percent(overlap)))
}
