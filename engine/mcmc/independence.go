package mcmc

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var independence = &method.Method{
	ID: "independence", Title: "Independence sampler", Family: method.MCMC, Kind: method.Markov,
	Summary: "Proposes from one fixed distribution, wherever the chain stands, and accepts with the ratio of importance weights.",
	Formula: `y \sim g, \quad \alpha = \min\left(1, \frac{w(y)}{w(x)}\right), \quad w = \frac{f}{g}`,
	Steps:   metropolisSteps("propose y ~ g", "w(y) / w(x), where w = f / g"),
	Settings: []method.Setting{
		{ID: "proposal", Label: "Proposal", Type: method.Code, Default: method.Auto, Example: "StudentT(4, 0, 1)",
			Help: "A distribution over the unknowns. Left on auto, it is a Student t fitted at the mode."},
		{ID: "fit", Label: "Fit", Type: method.Choice, Default: "full", Choices: []string{"full", "diagonal"},
			Help: "Whether a fitted proposal keeps the correlations at the mode."},
		{ID: "df", Label: "Degrees of freedom", Type: method.Number, Default: 4, Min: 0.1, Max: 1e6, Log: true,
			Help: "Of a fitted proposal. Many make it a normal, whose tails may be too light."},
		hastingsSetting, repeatsSetting,
	},
	Needs:   []method.Need{method.Density},
	Prepare: prepareIndependence,
}

func prepareIndependence(job *method.Job) (*method.Plan, error) {
	s, scenes := spaceOf(job, nil), metropolisScenes(job)
	var proposal fixedLaw
	if job.Settings.Given("proposal") {
		joint := job.Proposal("proposal")
		for i := range s.dim {
			if law := joint.Marginal(i); law != nil && (law.Discrete() != s.isWhole(i) || !dist.Proper(law)) {
				return nil, mismatch(job, i)
			}
		}
		proposal = joint
	} else {
		s = newSpace(job, false)
		if reason := method.Continuous(job.Model); reason != "" {
			return nil, method.Refuse("proposal", "No proposal can be fitted. %s", reason).Hinting("Type one, such as Poisson(4).")
		}
		proposal = fitProposal(s, job.Settings.Text("fit") == "full", job.Settings.Number("df"))
	}
	plan := metropolisPlan(job, scenes, func(chain *method.Chain) method.Sampler {
		m := newMetropolis(s, chain, scenes, &fresh{proposal})
		m.startWithin(proposal, chain)
		return m
	})
	if job.Init == nil {
		plan.Stage = scenes.Stage
	}
	logWeight := func(x []float64) float64 {
		z := s.coordinates(x)
		return s.logDensity(z) - proposal.LogDensity(z)
	}
	general := plan.Report
	plan.Report = func(out *method.Output, report *method.Report) {
		if general(out, report); job.Model.Dim() == 1 {
			report.Picture("weights", "Target over proposal", method.Further, func(method.View) figure.Figure { return weightCurve(out, logWeight) })
		}
	}
	plan.Check = func(_ *method.Output, report *method.Report) {
		if job.Model.Dim() > 2 {
			return
		}
		if peak := locate.Supremum(logWeight, locate.Box(job.Model), job.Site().Hints()...); peak.Unbounded || math.IsInf(peak.Value, 1) {
			report.Caution("light-tails", "The proposal misses part of the target or has lighter tails: their ratio has no bound towards %s. "+
				"The chain seldom gets there and then sticks, whatever its acceptance rate. Use a wider proposal with heavier tails.", figure.Tuple(peak.X...))
		}
	}
	return plan, nil
}

func mismatch(job *method.Job, i int) error {
	kind := map[bool]string{true: "takes whole numbers", false: "is continuous"}[job.Model.Support(i).Discrete]
	return method.Refuse("proposal", "%s %s, so the proposal must be a proper distribution of the same kind.", job.Model.Names()[i], kind)
}

// startWithin moves a start that the lab chose to a draw from the proposal, since the chain could never leave a point
// that the proposal all but misses.
func (m *metropolis) startWithin(proposal fixedLaw, chain *method.Chain) {
	stream := m.job.StartStream(chain)
	for try := 0; try < 1000 && m.job.Init == nil; try++ {
		proposal.Draw(stream, m.other)
		if logTarget := m.logDensity(m.other); elementary.Finite(logTarget) {
			m.z, m.other, m.logTarget = m.other, m.z, logTarget
			m.constrain(m.z, m.x)
			return
		}
	}
}

// fixedLaw is what an independence sampler needs of its proposal.
type fixedLaw interface {
	Draw(stream *rng.Stream, out []float64)
	LogDensity(x []float64) float64 // up to a constant
}

// fresh proposes without regard to the state.
type fresh struct{ law fixedLaw }

func (p *fresh) propose(stream *rng.Stream, from, to []float64) float64 {
	p.law.Draw(stream, to)
	return p.law.LogDensity(from) - p.law.LogDensity(to)
}

func (p *fresh) outline(_, to []float64) float64 { return p.law.LogDensity(to) }
func (p *fresh) sketch() proposer                { return p }

// ellipse is a multivariate t, or with df 0 a normal.
type ellipse struct {
	centre, scratch []float64
	shape           *shape
	df              float64
}

func fitProposal(s *space, full bool, df float64) *ellipse {
	fit := s.fitted(true)
	if !full {
		fit = shapeOf(s.dim, false, fit.covariance)
	}
	return &ellipse{centre: s.job.Site().Modes[0].Z, scratch: make([]float64, s.dim), shape: fit, df: df}
}

func (e *ellipse) Draw(stream *rng.Stream, out []float64) {
	stream.FillNormal(e.scratch)
	spread := 1.0
	if e.df > 0 {
		spread = 1 / math.Sqrt(dist.Gamma.Draw(stream, []float64{e.df / 2, e.df / 2}))
	}
	e.shape.addTo(out, e.centre, spread, e.scratch)
}

func (e *ellipse) LogDensity(x []float64) float64 {
	squares := e.shape.distance(x, e.centre, e.scratch)
	if e.df == 0 {
		return -squares / 2
	}
	return -(e.df + float64(len(x))) / 2 * elementary.Log1p(squares/e.df)
}

func weightCurve(out *method.Output, logWeight func([]float64) float64) figure.Figure {
	v := plots.VariableOf(out, out.Names[0])
	curve := figure.Curve(figure.Proposal, v.Low, v.High, func(x float64) float64 {
		if v.Lattice {
			x = math.Round(x)
		}
		return logWeight([]float64{x})
	})
	top := slices.Max(append(slices.DeleteFunc(slices.Clone(curve.Y), func(y float64) bool { return !elementary.Finite(y) }), math.Inf(-1)))
	highest := max(slices.Index(curve.Y, top), 0)
	for i := range curve.Y {
		curve.Y[i] = math.Exp(curve.Y[i] - top)
	}
	panel := figure.Panel{X: v.Axis(), Y: figure.Axis{Label: "weight, over its largest here", Max: 1.05}, Marks: []figure.Mark{curve}}
	return panel.Figure(fmt.Sprintf("The weight f/g against %s. It is largest at %s, where the chain stays longest.", v.Name, figure.Number(curve.X[highest])))
}
