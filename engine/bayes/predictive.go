package bayes

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var predictive = &method.Method{
	ID: "predictive", Title: "Posterior prediction", Family: method.Bayes, Kind: method.Independent,
	Summary: "Draws the unknowns from their posterior, then a new observation, yNew, given them. " +
		"Unlike a prediction from one plugged-in estimate, it carries the doubt about the unknowns.",
	Formula: `f(y_{\text{new}} \mid y) = \int f(y_{\text{new}} \mid \theta) \, \pi(\theta \mid y) \, d\theta`,
	Steps:   []string{"draw the unknowns from the posterior", "draw a new observation given them"},
	Settings: []method.Setting{
		{
			ID: "future", Label: "New observation", Type: method.Code, Default: method.Auto, Example: "Binomial(25, p)",
			Help: "Its distribution, written in the unknowns. Left out, it is that of the last observation, uncensored.",
		},
		{
			ID: "plugIn", Label: "Plug in", Type: method.Choice, Default: "maximum-likelihood", Choices: []string{"maximum-likelihood", "posterior-mean"},
			Help: "The single estimate whose prediction is shown for comparison.",
		},
		levelSetting,
		{ID: "threshold", Label: "Threshold", Type: method.Number, Default: method.Unused, Help: "A value whose chance of being exceeded is wanted."},
	},
	Needs:   []method.Need{method.Density, method.Data, oneOrTwo},
	Prepare: preparePredictive,
}

const newName = "yNew"

// forecast is a belief with the distribution of a new observation.
type forecast struct {
	*source
	future  *model.Conditional // nil for one like the last
	members model.Members
	exact   predictiveLaw
	plugIn  func() dist.Law // nil if there is no estimate to plug in
	stage   func() figure.Stage
}

// predictiveLaw mixes the laws at the nodes of a quadrature rule. Its mean is a separate integral, which may diverge.
type predictiveLaw struct {
	dist.Law
	mean func() dist.Moment
}

func (p predictiveLaw) Mean() dist.Moment { return p.mean() }
func (predictiveLaw) String() string      { return "the predictive distribution" }

func preparePredictive(job *method.Job) (*method.Plan, error) {
	f := &forecast{source: newBelief(job).newSource()}
	if f.level = job.Settings.Number("level"); job.Settings.Given("future") {
		f.future = job.Conditional("future")
	}
	f.requireProper()
	var weights []float64
	var laws []dist.Law
	f.nodes(func(x []float64, weight float64) {
		if law := f.lawAt(x); law != nil {
			weights, laws = append(weights, weight), append(laws, law)
		} else if weight > 1e-6 {
			panic(method.Refuse("future", "A new observation needs the distribution of one number, valid wherever the posterior lies.").
				Hinting("Write one in the unknowns, such as Normal(%s, 1).", f.names[0]))
		}
	})
	mixture, err := dist.NewMixture(weights, laws...)
	if err != nil {
		return nil, err.In(method.Field("future"))
	}
	f.exact = predictiveLaw{mixture, sync.OnceValue(func() dist.Moment { return f.mean(mixture) })}
	f.plugIn, f.stage = sync.OnceValue(f.findPlugIn), sync.OnceValue(f.layStage)
	return &method.Plan{
		Extra: []model.Variable{{Name: newName}}, Laws: map[string]dist.Law{newName: f.exact},
		Start: func(chain *method.Chain) method.Sampler { return &forecaster{forecast: f, stream: chain.Stream} },
		Stage: func(view) figure.Stage { return f.stage() },
		Stats: f.stats,
		Report: func(out *method.Output, report *method.Report) {
			report.Picture("predictive", "Prediction", method.Overview, func(view) figure.Figure { return f.densities(out) })
			report.Picture("predictive-cdf", "Chance of at most each value", method.Featured, func(view) figure.Figure { return f.cumulative() })
			report.Picture("posterior", "The posterior", method.Featured, func(view) figure.Figure { return f.overview() })
			report.Picture("distribution", "The draws", method.Further, func(v view) figure.Figure { return plots.Distribution(out, v) })
		},
	}, nil
}

func (f *forecast) lawAt(x []float64) dist.Law {
	if f.future != nil {
		if joint := f.future.Law(x); joint != nil {
			return model.Univariate(joint)
		}
		return nil
	}
	f.members = f.m.Members(x, f.members)
	if law := f.members.Law(len(f.m.Observations().Values) - 1); law != nil {
		return law
	}
	return nil
}

// observe writes a new observation.
func (f *forecast) observe(stream *rng.Stream, x, out []float64) {
	if f.future != nil {
		f.future.Draw(stream, x, out)
	} else if law := f.lawAt(x); law != nil {
		out[0] = law.Draw(stream)
	} else {
		out[0] = math.NaN()
	}
}

// mean takes the mixture's word if its lightest nodes, which lie furthest out, add next to nothing.
func (f *forecast) mean(mixture *dist.Mixture) dist.Moment {
	var outer, all float64
	for i, law := range mixture.Components {
		term := mixture.Weights[i] * math.Abs(law.Mean().Value)
		if all += term; mixture.Weights[i] < 1e-8 {
			outer += term
		}
	}
	if !figure.Finite(all) || !f.flat() && outer < 1e-5*all {
		return mixture.Mean()
	}
	mean := f.truth(f.tier()).ExpectFunc(func(x []float64) float64 {
		if law := f.lawAt(x); law != nil {
			return law.Mean().Value
		}
		return 0
	}, nil)
	return dist.Moment{Value: mean.X, Kind: map[exact.Status]dist.MomentKind{exact.Known: dist.Finite, exact.DoesNotExist: dist.Undefined}[mean.Status]}
}

func (f *forecast) findPlugIn() dist.Law {
	var at []float64
	if f.job.Settings.Text("plugIn") == "posterior-mean" {
		for _, i := range f.axes {
			at = append(at, f.truth(f.tier()).Mean(i).X)
		}
	} else if !f.mle().Unbounded && f.mleExists() {
		at = f.mle().X
	}
	if at == nil || slices.ContainsFunc(at, math.IsNaN) {
		return nil
	}
	return f.lawAt(f.point(at...))
}

func (f *forecast) stats(_ *method.Output, report *method.Report) {
	both := func(key, label string, of func(dist.Law) float64) {
		values := map[string]float64{"predictive": of(f.exact)}
		words := figure.Digits(values["predictive"], 4)
		if f.plugIn() != nil {
			values["plugIn"] = of(f.plugIn())
			words += " (plug-in " + figure.Digits(values["plugIn"], 4) + ")"
		}
		report.Stat(key, "", values)
		report.Fact(label, words)
	}
	both("upperBound", figure.Percent(f.level)+" upper bound", func(law dist.Law) float64 { return law.Quantile(f.level, dist.Lower) })
	if threshold := f.job.Settings.Number("threshold"); f.job.Settings.Given("threshold") {
		both("exceedance", "Chance above "+figure.Digits(threshold, 6), func(law dist.Law) float64 { return law.CDF(threshold, dist.Upper) })
	}
	if f.plugIn() != nil {
		report.Stat("plugIn", "Plug-in", spell(f.plugIn()))
	}
}

func (f *forecast) variable(values []float64) plots.Variable {
	return plots.NewVariable(newName, values, nil, method.LawMarginal{Law: f.exact})
}

func densityOf(law dist.Law) func(float64) float64 { return method.LawMarginal{Law: law}.Density }

func (f *forecast) densities(out *method.Output) figure.Figure {
	v := f.variable(out.Pooled(newName))
	panel, description := v.Histogram()
	panel.Marks[1].Label = "posterior predictive"
	if law := f.plugIn(); law != nil {
		curve := trace(figure.Proposal, &v, densityOf(law))
		panel.Add(curve.Named("plug-in"))
		panel.Y.Max = min(max(panel.Y.Max, 1.08*ceiling(curve)), 2*panel.Y.Max)
		description += " Beside it is the plug-in prediction, " + spell(law) + "."
	}
	if forward, err := f.m.Forward(); err == nil && f.m.PriorNormalised() {
		before, stream, x := plots.Variable{Values: make([]float64, 20000)}, f.display(), make([]float64, f.m.Dim())
		for i := range before.Values {
			forward.Draw(stream, x)
			f.observe(stream, x, before.Values[i:])
		}
		edges := v.Edges(30)
		heights, outside := before.Heights(edges)
		panel.Add(figure.Steps(figure.Prior, edges, heights).Named("prior predictive, simulated"))
		description += " Of predictions from the prior alone, " + figure.Percent(outside) + " lie off the plot."
	}
	return panel.Figure(description)
}

func (f *forecast) cumulative() figure.Figure {
	v := f.variable(nil)
	panel := figure.Panel{X: v.Axis(), Y: figure.Axis{Label: "probability", Max: 1}}
	description := "The chance that a new observation is at most each value."
	add := func(role figure.Role, label string, law dist.Law) {
		xs := places(&v, 80)
		ys := mapped(xs, func(x float64) float64 { return law.CDF(x, dist.Lower) })
		curve, bound := figure.Line(role, xs, ys), law.Quantile(f.level, dist.Lower)
		if v.Whole {
			curve = figure.Steps(role, append(xs, v.High), ys)
		}
		panel.Add(curve.Named(label), figure.Segment(role, bound, 0, bound, f.level).Faint())
		description += fmt.Sprintf(" The %s reaches %s at %s.", label, figure.Percent(f.level), figure.Number(bound))
	}
	if add(figure.Truth, "posterior predictive", f.exact); f.plugIn() != nil {
		add(figure.Proposal, "plug-in", f.plugIn())
	}
	panel.Add(figure.HRule(figure.Neutral, f.level).Dashed())
	return panel.Figure(description)
}

func (f *forecast) layStage() figure.Stage {
	var left figure.Panel
	if f.flat() {
		left, _ = f.threeCurves()
		left.Marks = left.Marks[:1]
	} else {
		left = f.plane()
	}
	v := f.variable(nil)
	right := densityPanel(&v, 1.5*v.Ceiling(), v.Exact()[0].Named("posterior predictive"))
	stage := figure.Stage{
		Figure: figure.Grid("Each draw from the posterior gives a distribution for a new observation, and one draw from that.", 2, left, right),
		Keys:   []figure.Key{{Kind: figure.KindLine, Role: figure.Proposal, Label: "given this draw"}},
	}
	pile := figure.Pile{Kind: figure.Histogram, Panel: 1, Role: figure.Draws, Label: "draws", Edges: v.Edges(40)}
	if v.Whole {
		pile.Kind = figure.Shares
	}
	stage.Pile(pile)
	return stage
}

type forecaster struct {
	*forecast
	stream *rng.Stream
	row    []float64
}

func (s *forecaster) Step(row []float64) method.Outcome {
	dim := copy(row, s.draw(s.stream))
	s.observe(s.stream, row[:dim], row[dim:])
	s.row = row
	return method.Kept
}

func (s *forecaster) Frame(v view) (frame figure.Frame) {
	x, y := s.row[:s.m.Dim()], s.row[s.m.Dim()]
	if frame.Add(0, y, 0); v.Brief {
		return frame
	}
	law, at, panels := s.lawAt(x), figure.Pick(x, s.axes), s.stage().Figure.Panels
	if law == nil {
		return frame
	}
	frame.Line, frame.Sentence = 2, fmt.Sprintf("Drew %s from the posterior, then %s from %s.", figure.Tuple(at...), figure.Number(y), spell(law))
	if s.flat() {
		at = append(at, min(s.margin(0).Density(at[0]), panels[0].Y.Max))
	}
	axis := panels[1].X
	window := plots.Variable{Low: axis.Min, High: axis.Max, Lattice: axis.Integer, Whole: s.stage().Piles[0].Kind == figure.Shares}
	frame.Phase(1, figure.Point(figure.Proposal, at[0], at[1]), trace(figure.Proposal, &window, densityOf(law)).On(1))
	frame.Phase(2, figure.Point(figure.Accepted, y, min(densityOf(law)(y), panels[1].Y.Max)).On(1))
	return frame
}
