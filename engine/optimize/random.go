package optimize

import (
	"fmt"
	"math"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

var uniformSearch = &method.Method{
	ID: "uniform-search", Title: "Uniform random search", Family: method.Optimisation, Kind: method.Search,
	Summary:  "Tries points spread evenly over a box, and keeps the best. No local peak can trap it, but each further unknown multiplies the work.",
	Formula:  `h^*_n = \max\{h(u_1), \dots, h(u_n)\}, \quad u_i \sim \text{Uniform}(\Theta)`,
	Steps:    []string{"draw u uniformly from the box", "evaluate the objective at u", "if it is the best yet, keep u"},
	Settings: []method.Setting{goalSetting},
	Defaults: method.Defaults{N: 1000}, Needs: anyObjective, Prepare: prepareUniform,
}

var guidedSearch = &method.Method{
	ID: "guided-search", Title: "Guided random search", Family: method.Optimisation, Kind: method.Search,
	Summary: "Tries points from a proposal that favours where the objective is good, and keeps the best. Points are judged by the objective alone, never by the proposal.",
	Formula: `h^*_n = \max\{h(u_1), \dots, h(u_n)\}, \quad u_i \sim g \approx C e^{h/T}`,
	Steps:   []string{"draw u from the proposal", "evaluate the objective at u", "if it is the best yet, keep u"},
	Settings: []method.Setting{
		goalSetting,
		{ID: "proposal", Label: "Proposal", Type: method.Code, Default: method.Auto, Example: "StudentT(5, 0, 1)",
			Help: "Where the tries come from. Left out, it is a t distribution fitted to the best tenth of 200 uniform tries."},
	},
	Defaults: method.Defaults{N: 1000}, Needs: anyObjective, Prepare: prepareGuided,
}

func newRandomSearch(job *method.Job) *problem {
	p := newProblem(job, job.Settings.Text("goal"))
	p.style = scatter
	p.keys = []figure.Key{{Kind: figure.KindPoints, Role: figure.Accepted, Label: "a new best"}, {Kind: figure.KindPoints, Role: figure.Proposal, Label: "no better"}}
	return p
}

func prepareUniform(job *method.Job) (*method.Plan, error) {
	p := newRandomSearch(job)
	p.begin = func(w *walk) mover { return newTrier(w, p.scatterPoint) }
	p.stats = func(out *method.Output, report *method.Report) {
		share, volume := p.recordInside(out, report), 1.0
		for i, side := range p.window() {
			if volume *= side.width(); p.support(i).Discrete {
				return
			}
		}
		if report.Stat("volume", "", share*volume); share < 1 {
			tries := float64(out.Steps() + len(out.Chains)*job.Warmup)
			report.Fact("Size of the domain in the box", figure.WithError(share*volume, volume*math.Sqrt(share*(1-share)/tries)))
		}
	}
	p.report = func(_ *method.Output, report *method.Report) {
		for i, side := range p.window() {
			if support := p.support(i); !elementary.Finite(support.Upper-support.Lower) && !report.Warned("guessed-box") {
				report.Caution("guessed-box", "Uniform tries need a box, so %s was kept to %s, which is a guess. Choose its range with a line such as %s in (0, 1).",
					p.names[i], side, p.names[i])
			}
		}
	}
	return p.plan(), nil
}

func (p *problem) recordInside(out *method.Output, report *method.Report) float64 {
	share := out.Sum("inside") / out.Cost()
	if report.Stat("insideRate", "", share); share < 1 {
		report.Fact("Inside the domain", figure.Percent(share))
	}
	return share
}

func prepareGuided(job *method.Job) (*method.Plan, error) {
	p := newRandomSearch(job)
	var proposal dist.Joint
	if job.Settings.Given("proposal") {
		proposal = job.Proposal("proposal")
	} else {
		proposal = p.fitProposal()
	}
	p.begin = func(w *walk) mover { return newTrier(w, proposal.Draw) }
	p.stats = func(out *method.Output, report *method.Report) {
		if p.recordInside(out, report); !job.Settings.Given("proposal") {
			report.Stat("proposal", map[bool]string{true: "Proposal"}[p.dim <= 2], proposal.String())
		}
	}
	p.report = func(_ *method.Output, report *method.Report) {
		if law := model.Univariate(proposal); p.dim == 1 && law != nil && !p.support(0).Discrete {
			report.Picture("proposal", "The proposal and the objective", method.Featured, func(method.View) figure.Figure { return p.proposalFigure(law) })
		}
	}
	return p.plan(), nil
}

// fitProposal centres a t distribution for each unknown on the best of some uniform tries. Whole numbers stay uniform.
func (p *problem) fitProposal() dist.Joint {
	const tries, kept = 200, 20
	pilot := p.bestOf(tries, kept)
	product := make(dist.Product, p.dim)
	for i, side := range p.window() {
		text := fmt.Sprintf("DiscreteUniform(%g, %g)", side.low, side.high)
		if !p.support(i).Discrete {
			centre, squares := pilot[0].x[i], 0.0
			for _, at := range pilot {
				squares += (at.x[i] - centre) * (at.x[i] - centre)
			}
			text = fmt.Sprintf("StudentT(5, %.6g, %.3g)", centre, max(math.Sqrt(squares/kept), side.width()/tries))
		}
		product[i] = p.law(text)
	}
	return product
}

func (p *problem) law(text string) dist.Law {
	return model.Univariate(method.In[dist.Joint]("proposal")(p.model.Law(text)))
}

// bestOf gives the best few of some uniform tries, in order.
func (p *problem) bestOf(tries, kept int) []spot {
	stream, spots := p.job.Stream(method.PurposeSetUp, 1), make([]spot, tries)
	for k := range spots {
		x := make([]float64, p.dim)
		p.scatterPoint(stream, x)
		spots[k] = spot{x, p.value(x)}
	}
	p.sortBestFirst(spots)
	return spots[:kept]
}

// proposalFigure sets the proposal over the density that the objective suggests.
func (p *problem) proposalFigure(law dist.Law) figure.Figure {
	side := p.window()[0]
	xs, heights := p.tempered(side, func(x []float64) float64 { return p.score(p.value(x)) })
	ideal := map[bool]string{true: "exp(−" + p.label + ")", false: "exp(" + p.label + ")"}[p.goal == goalMin]
	return figure.Plot(p.names[0], "density",
		figure.Curve(figure.Proposal, side.low, side.high, func(x float64) float64 { return math.Exp(law.LogDensity(x)) }).Filled().Named("proposal"),
		figure.Line(figure.Truth, xs, heights).Named(ideal+", normalised"),
	).Figure(fmt.Sprintf("The proposal, %s, beside the density proportional to %s on %s.", law, ideal, side))
}

// tempered normalises the exponential of a function of one unknown over an interval.
func (p *problem) tempered(over interval, logDensity func(x []float64) float64) (xs, heights []float64) {
	const points = 2001
	xs, heights = figure.Span(over.low, over.high, points), make([]float64, points)
	top, total := math.Inf(-1), 0.0
	for k, x := range xs {
		heights[k] = logDensity([]float64{p.inside(0, x)})
		top = max(top, heights[k])
	}
	for k := range heights {
		heights[k] = math.Exp(heights[k] - top)
		total += heights[k] * over.width() / (points - 1)
	}
	for k := range heights {
		heights[k] /= total
	}
	return xs, heights
}

type trier struct {
	*walk
	draw   func(*rng.Stream, []float64)
	inside []float64 // a count, among the notes
	record float64   // the best value before this try
}

func newTrier(w *walk, draw func(*rng.Stream, []float64)) *trier {
	return &trier{walk: w, draw: draw, inside: w.counter("inside")}
}

func (r *trier) move() {
	r.draw(r.stream, r.now.x)
	if r.now.h, r.record = r.at(r.now.x), r.best.h; elementary.Finite(r.now.h) {
		r.inside[0]++
	}
}

func (r *trier) narrate(s *scene, frame *figure.Frame) {
	role, digits := figure.Proposal, digitsApart(r.now.h, r.record)
	frame.Line, frame.Sentence = 2, "Tried "+s.spell(r.now.x)
	switch {
	case !elementary.Finite(r.now.h):
		role = figure.Rejected
		frame.Sentence += ", which is outside the domain."
	case r.score(r.now.h) > r.score(r.record):
		role, frame.Line = figure.Accepted, 3
		frame.Sentence += ", which gives " + figure.Digits(r.now.h, digits) + ": the best yet."
	default:
		frame.Sentence += ", which gives " + figure.Digits(r.now.h, digits) + ". The best is still " + figure.Digits(r.record, digits) + "."
	}
	frame.Phase(frame.Line, s.point(role, r.now))
}
