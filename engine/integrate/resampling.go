package integrate

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var resampling = &method.Method{
	ID: "sir", Title: "Sampling importance resampling", Family: method.Integration, Kind: method.Independent,
	Summary: "Draws a large pool from a proposal, then picks from the pool with chances in proportion to the weights. " +
		"The picks need no weights, and follow the target more closely the larger the pool is.",
	Formula: `\Pr(X^* = x_i) = \frac{w_i}{\sum_j w_j}, \quad w_i = \frac{f(x_i)}{g(x_i)}`,
	Steps:   []string{"draw a pool from g, and weight it by f / g", "pick one of the pool, with chance in proportion to its weight"},
	Settings: withProposal(
		method.Setting{ID: "pool", Label: "Pool", Type: method.Integer, Default: method.Auto, Min: 2, Max: 1e7, Log: true,
			Help: "How many draws to pick from. On auto it is 20 times n, up to a million."},
		method.Setting{ID: "replace", Label: "With replacement", Type: method.Boolean, Default: true,
			Help: "Without it no draw is picked twice, but the picks drift towards the proposal as the pool runs low."}),
	Defaults: method.Defaults{N: 2000},
	Needs:    []method.Need{method.Density},
	Prepare:  prepareResampling,
}

const (
	mostPoolValues = 30_000_000
	shareColumn    = "share" // of the pool's weight that a pick holds
	memberColumn   = "member"
)

type resampler struct {
	*problem
	size    int
	replace bool
	scenes  *plots.Scenes
	first   *pool // of the run's first chain, which the animation and the report also need
}

// pool is a weighted sample. It does not change once drawn.
type pool struct {
	points, logWeights, cumulative []float64
	weights                        *diag.Weights
	order                          []int // of the picks, without replacement
	undefined                      float64
	after                          *rng.Stream // as the pool left it
}

func prepareResampling(job *method.Job) (*method.Plan, error) {
	r := &resampler{problem: proposedProblem(job), size: job.Settings.Int("pool"), replace: job.Settings.Bool("replace"), scenes: &plots.Scenes{Job: job}}
	r.weighBy(method.SelfNormalised)
	most, picks := mostPoolValues/(job.Model.Dim()+3), job.N*job.Thin+job.Warmup
	if r.size == 0 {
		r.size = min(20*job.N, 1_000_000, most)
	}
	if r.size > most {
		panic(method.Refuse("pool", "With this many unknowns the pool can hold at most %s draws.", figure.Count(most)))
	}
	if !r.replace && picks > r.size {
		panic(method.Refuse("pool", "Without replacement, %s picks need a pool at least as large.", figure.Count(picks)).Hinting("Raise the pool, or lower n."))
	}
	r.scenes.Adorn = func(scene *plots.Scene) {
		if scene.Flat() && job.Model.Dim() == 1 && !scene.X.Lattice {
			curve := figure.Curve(figure.Proposal, scene.X.Low, scene.X.High, func(x float64) float64 { return math.Exp(r.law.LogDensity([]float64{x})) })
			scene.Main().Add(curve.Named("proposal"))
		}
	}
	return &method.Plan{
		Hidden: []string{shareColumn, memberColumn}, Start: r.start, Stage: r.scenes.Stage,
		Estimator: r.estimate, Stats: r.stats, Report: r.report,
	}, nil
}

func (r *resampler) poolFor(chain *method.Chain) *pool {
	isFirst := chain.Index == 0 && chain.Replicate == 0
	if isFirst && r.first != nil {
		return r.first
	}
	dim := r.target.Dim()
	p := &pool{points: make([]float64, r.size*dim), logWeights: make([]float64, r.size), cumulative: make([]float64, r.size)}
	for i := range r.size {
		x := p.points[i*dim:][:dim]
		r.draw(chain.Stream, x)
		if p.logWeights[i] = r.logWeight(x); math.IsNaN(p.logWeights[i]) {
			p.logWeights[i] = math.Inf(-1)
			p.undefined++
		}
	}
	p.weights = diag.NewWeights(p.logWeights)
	sum, positive := 0.0, 0
	for i, weight := range p.weights.Relative {
		if sum += weight; p.logWeights[i] > math.Inf(-1) {
			positive++
		}
		p.cumulative[i] = sum
	}
	if positive == 0 || !r.replace && positive < r.job.N*r.job.Thin+r.job.Warmup {
		panic(method.Refuse("proposal", "Only %s of the pool's %s draws have any weight, too few to pick from.", figure.Count(positive), figure.Count(r.size)).
			Hinting("Move the proposal onto the target."))
	}
	if !r.replace {
		// Racing exponential clocks, with the weights as rates, is picking one by one from what is left.
		arrivals := make([]float64, r.size)
		for i := range arrivals {
			arrivals[i] = math.Log(chain.Stream.Exponential()) - p.logWeights[i]
		}
		p.order = diag.Order(arrivals)
	}
	if p.after = chain.Stream.Clone(); isFirst {
		r.first = p
	}
	return p
}

type picker struct {
	*resampler
	pool           *pool
	stream         *rng.Stream
	picked, member int
}

func (r *resampler) start(chain *method.Chain) method.Sampler {
	p := r.poolFor(chain)
	return &picker{resampler: r, pool: p, stream: p.after.Clone()}
}

func (p *picker) point() []float64 { return p.pool.points[p.member*p.target.Dim():][:p.target.Dim()] }

func (p *picker) Step(row []float64) method.Outcome {
	if p.replace {
		p.member = min(sort.SearchFloat64s(p.pool.cumulative, p.stream.Uniform()*p.pool.weights.Sum), p.size-1)
	} else {
		p.member = p.pool.order[p.picked]
	}
	p.picked++
	dim := copy(row, p.point())
	row[dim], row[dim+1] = p.pool.weights.Relative[p.member]/p.pool.weights.Sum, float64(p.member)
	return method.Kept
}

func (p *picker) Notes() method.Notes {
	w := p.pool.weights
	return method.Notes{
		method.Evaluations: {float64(p.size)}, undefinedNote: {p.pool.undefined},
		"ess": {w.ESS}, "logEvidence": {w.LogMean}, "logEvidenceError": {w.LogMeanSE}, "perplexity": {w.Perplexity},
	}
}

func (p *picker) Frame(view method.View) (frame figure.Frame) {
	scene := p.scenes.For(view)
	if scene.Visit(&frame, p.point(), 1); !view.Brief {
		x, y := scene.At(p.point())
		frame.Phase(2, figure.Point(figure.Accepted, x, y))
		frame.Line, frame.Sentence = 2, fmt.Sprintf("Picked number %s of the %s in the pool: %s, whose weight is %s times the average.", figure.Count(p.member+1),
			figure.Count(p.size), scene.Spell(p.point()), figure.Number(p.pool.weights.Relative[p.member]/p.pool.weights.Sum*float64(p.size)))
	}
	return frame
}

// estimate adds the pool's own error to that of picking from it. The first is Σ W² (h − μ)² over the pool, which is
// the mean of W (h − μ)² over the picks. Picks without replacement are distinct draws, so the second covers both.
func (r *resampler) estimate(out *method.Output, name string, counts []int) []method.Estimate {
	estimates, values, shares := out.Average(name, counts), out.Pooled(name), method.Pool(out.Hidden(shareColumn))
	if !r.replace {
		return estimates
	}
	mean, _ := diag.MeanSD(values)
	ofPool := 0.0
	for i, value := range values {
		ofPool += shares[i] * (value - mean) * (value - mean) / float64(len(values)*len(out.Chains))
	}
	for k := range estimates {
		estimates[k].Error = math.Sqrt(estimates[k].Error*estimates[k].Error + ofPool)
	}
	return estimates
}

func (r *resampler) stats(out *method.Output, report *method.Report) {
	chains, distinct := float64(len(out.Chains)), 0
	for _, members := range out.Hidden(memberColumn) {
		distinct += len(slices.Compact(diag.Sorted(members)))
	}
	report.Stat("pool", "Pool", r.size)
	report.Stat("ess", "Effective size of the pool", out.Sum("ess"))
	report.Stat("distinct", "Distinct picks", distinct)
	report.Stat("essShare", "", out.Sum("ess")/chains/float64(r.size))
	report.Stat("perplexity", "", out.Sum("perplexity")/chains)
	report.Stat("logEvidence", "Log evidence", out.Sum("logEvidence")/chains)
	report.Stat("logEvidenceError", "", out.Sum("logEvidenceError")/chains/math.Sqrt(chains))
}

func (r *resampler) report(out *method.Output, report *method.Report) {
	p := r.poolFor(r.job.NewChain(0, 0))
	report.Stat("paretoK", "Pareto k", diag.ParetoK(p.logWeights).K)
	r.warnOfUndefined(out.Sum(undefinedNote), p.logWeights, func(i int, x []float64) { copy(x, p.points[i*len(x):]) }, report)
	r.warnOfSupport(report)
	r.warnOfTails(p.logWeights, nil, report)
	report.Assurance = "No sign of trouble. Each error includes that of the pool."
	switch n := float64(r.job.N); {
	case !r.replace && n > p.weights.ESS/10:
		report.Caution("small-pool", "Without replacement, %s picks use up the best of a pool worth %s draws, so they lean towards the proposal. Raise the pool.",
			figure.Count(r.job.N), figure.Count(int(p.weights.ESS)))
	case n > p.weights.ESS:
		report.Caution("small-pool", "The pool is worth only %s draws, fewer than the %s picks, so many are repeats. Raise the pool, or improve the proposal.",
			figure.Count(int(p.weights.ESS)), figure.Count(r.job.N))
	}
	report.Picture("pool", "The pool and the picks", method.Featured, func(view method.View) figure.Figure { return r.poolFigure(out, p, view) })
	report.Picture("weights", "Weights of the pool", method.Featured, func(method.View) figure.Figure { return weightsFigure(p.weights, "weight") })
}

func (r *resampler) poolFigure(out *method.Output, p *pool, view method.View) figure.Figure {
	dim := r.target.Dim()
	both := func(column int) (picks, pooled plots.Variable) {
		values := make([]float64, min(r.size, 20000))
		for i := range values {
			values[i] = p.points[i*dim+column]
		}
		picks, pooled = plots.VariableOf(out, out.Names[column]), plots.NewVariable(out.Names[column], values, nil, nil)
		if !picks.Whole {
			reach := (picks.High - picks.Low) / 2
			picks.Low, picks.High = min(picks.Low, max(pooled.Low, picks.Low-reach)), max(picks.High, min(pooled.High, picks.High+reach))
		}
		pooled.Low, pooled.High, pooled.Whole = picks.Low, picks.High, picks.Whole
		return picks, pooled
	}
	x, poolX := both(min(view.X, dim-1))
	description := fmt.Sprintf("The pool of %s draws from the proposal, and the %s picked from it.", figure.Count(r.size), figure.Count(r.job.N))
	if view.Y < 0 || view.Y >= dim {
		panel, _ := x.Histogram()
		edges := poolX.Edges(50)
		heights, _ := poolX.Heights(edges)
		panel.Marks[0].Label, panel.Y.Max = "picks", max(panel.Y.Max, 1.05*slices.Max(heights))
		panel.Add(figure.Steps(figure.Proposal, edges, heights).Named("pool"))
		return panel.Figure(description)
	}
	y, poolY := both(view.Y)
	panel := figure.Panel{X: x.Axis(), Y: y.Axis(), Marks: plots.TrueDensity(out, &x, &y)}
	panel.Add(plots.Scatter(figure.Proposal, &poolX, &poolY, 1500).Faint().Named("pool"), plots.Scatter(figure.Draws, &x, &y, 1000).Named("picks"))
	return panel.Figure(description)
}
