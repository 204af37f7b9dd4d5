package integrate

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// stage is the backdrop of a design's animation: the function that is averaged where it can be drawn, and otherwise
// the target with the draws piling up on it.
type stage struct {
	*design
	scenes *plots.Scenes
}

func newStage(d *design) *stage {
	s := &stage{design: d, scenes: &plots.Scenes{Job: d.job}}
	s.scenes.Adorn = func(scene *plots.Scene) {
		if scene.I == 0 {
			scene.Main().Add(d.guides...)
		}
	}
	return s
}

// relative gives a weight in units of the average one.
func (s *stage) relative(logWeight float64) float64 {
	if weights := s.job.Pilot().Weights(); weights != nil && figure.Finite(weights.LogMean) {
		logWeight -= weights.LogMean
	}
	return math.Exp(min(logWeight, 50))
}

// view keeps the stage to the unknowns, unless the reader asks for more.
func (s *stage) view(view method.View) method.View {
	if !view.Chosen && view.Y >= s.target.Dim() {
		view.Y = -1
	}
	return view
}

// showsFunction tells whether the points are drawn on the function that is averaged.
func (s *stage) showsFunction() bool {
	first := s.subjects[0]
	return s.integrand || s.target.Dim() == 1 && s.law == nil && first.column < 0 && first.value != nil
}

// showsProposal tells whether the stage sets a proposal against a target of one continuous unknown.
func (s *stage) showsProposal() bool {
	return !s.integrand && s.law != nil && s.target.Dim() == 1 && !s.target.Support(0).Discrete
}

func (s *stage) backdrop(view method.View) figure.Stage {
	var stage figure.Stage
	switch {
	case s.showsFunction():
		panel, description := s.functionPanel(s.job.Pilot())
		stage.Figure = panel.Figure(description + " Points land on it one by one.")
		stage.Pile(figure.Pile{Kind: figure.Dots, Role: figure.Draws, Label: "draws"})
	case s.showsProposal():
		panel, x, description := s.proposalPanel(s.job.Pilot())
		stage.Figure = panel.Figure(description)
		stage.Pile(figure.Pile{Kind: figure.Histogram, Role: figure.Draws, Label: s.barsLabel(), Edges: x.Edges(proposalBins)})
	default:
		return s.scenes.Stage(s.view(view))
	}
	return stage
}

// coordinate describes one of the first two unknowns, unweighted.
func (s *stage) coordinate(out *method.Output, i int) plots.Variable {
	name := s.target.Names()[i]
	if !s.integrand {
		return plots.NewVariable(name, out.Pooled(name), nil, out.Marginal(name))
	}
	x := plots.NewVariable(name, method.Pool(out.Hidden(pointColumns[i])), nil, nil)
	if support := s.target.Support(i); figure.Finite(support.Upper-support.Lower) && !x.Whole {
		x.Low, x.High = support.Lower, support.Upper
	}
	return x
}

func (s *stage) functionPanel(out *method.Output) (figure.Panel, string) {
	first, x := s.subjects[0], s.coordinate(out, 0)
	if s.target.Dim() > 1 {
		y := s.coordinate(out, 1)
		panel := figure.Panel{X: x.Axis(), Y: y.Axis()}
		if s.target.Dim() == 2 && !x.Lattice && !y.Lattice {
			table := figure.Tabulate(x.Low, x.High, y.Low, y.High, 81, func(a, b float64) float64 {
				return s.target.Objective([]float64{inside(a, &x), inside(b, &y)})
			})
			panel.Add(figure.Surface(figure.Truth, table, false).Named("integrand"))
		}
		panel.Add(s.guides...)
		return panel, fmt.Sprintf("The region of integration, %s against %s.", y.Name, x.Name)
	}
	label := first.name
	if s.integrand {
		label = "integrand"
	}
	curve := functionCurve(&x, first.value).Named(label)
	if s.integrand && !x.Lattice {
		curve.Kind = figure.KindArea
	}
	low, high := heightRange(curve.Y)
	panel := figure.Panel{X: x.Axis(), Y: figure.Axis{Label: label}, Marks: append(slices.Clone(s.guides), curve)}.YRange(low, high)
	return panel, fmt.Sprintf("The curve of %s, for %s from %s to %s.", strings.Replace(label, "integrand", "the integrand", 1), x.Name, figure.Number(x.Low), figure.Number(x.High))
}

// inside keeps a value off the ends of a range, which a support may not include.
func inside(value float64, v *plots.Variable) float64 {
	margin := 1e-9 * (v.High - v.Low)
	return min(max(value, v.Low+margin), v.High-margin)
}

func functionCurve(x *plots.Variable, f func([]float64) float64) figure.Mark {
	xs := figure.Span(x.Low, x.High, 801)
	ys := make([]float64, len(xs))
	for i, at := range xs {
		if at = inside(at, x); x.Lattice {
			at = math.Round(at)
		}
		ys[i] = f([]float64{at})
	}
	return figure.Line(figure.Truth, xs, ys)
}

// heightRange holds zero and a curve, without letting a pole flatten the rest.
func heightRange(heights []float64) (low, high float64) {
	sorted := slices.DeleteFunc(append(slices.Clone(heights), 0), func(y float64) bool { return !figure.Finite(y) })
	slices.Sort(sorted)
	last := len(sorted) - 1
	low, high = sorted[0], sorted[last]
	if most := sorted[last-last/200]; most > 0 && high > 3*most {
		high = 1.5 * most
	}
	if least := sorted[last/200]; least < 0 && low < 3*least {
		low = 1.5 * least
	}
	return 1.08 * min(low, 0), 1.08 * max(high, 0)
}

// functionFigure is the finished stage of a function.
func (s *stage) functionFigure(out *method.Output) figure.Figure {
	const mostPoints = 1024
	panel, description := s.functionPanel(out)
	xs := s.coordinate(out, 0).Values
	xs = xs[:min(len(xs), mostPoints)]
	ys := make([]float64, len(xs))
	if s.target.Dim() > 1 {
		copy(ys, s.coordinate(out, 1).Values)
	} else {
		for i := range xs {
			ys[i] = s.subjects[0].value(xs[i : i+1])
		}
	}
	panel.Add(figure.Points(figure.Draws, xs, ys).Named("first " + figure.Count(len(xs)) + " draws"))
	return panel.Figure(fmt.Sprintf("%s The first %s draws are marked on it.", description, figure.Count(len(xs))))
}

// Frame implements method.Narrator.
func (s *sampler) Frame(view method.View) (frame figure.Frame) {
	var y float64
	x, stage, role := s.x[0], s.stage, figure.Draws
	switch {
	case stage.showsFunction():
		if y = s.subjects[0].value(s.x); len(s.x) > 1 {
			y = s.x[1]
		}
		frame.Add(0, x, y)
	case stage.showsProposal():
		weight := stage.relative(s.logWeight)
		if y = math.Exp(s.law.LogDensity(s.x)); s.aimed {
			weight = 1
		}
		frame.AddWeighted(0, x, 0, weight)
	default:
		scene := stage.scenes.For(stage.view(view))
		scene.Visit(&frame, s.row, stage.relative(s.logWeight))
		x, y = scene.At(s.row)
		role = scene.Role(s.row)
	}
	if view.Brief {
		return frame
	}
	if len(s.x) == 1 && figure.Finite(y) {
		frame.Phase(1, figure.Point(figure.Proposal, x, 0))
		frame.Phase(2, figure.Segment(figure.Proposal, x, 0, x, y), figure.Point(figure.Draws, x, y))
	} else {
		frame.Passing(1, figure.Point(figure.Proposal, x, y))
		frame.Phase(2, figure.Point(role, x, y))
	}
	frame.Line, frame.Sentence = 3, s.sentence(role)
	return frame
}

func (s *sampler) sentence(role figure.Role) string {
	first, opening := s.subjects[0], ""
	if s.pattern != nil {
		opening = s.pattern.tell()
	}
	text := cmp.Or(opening, "Drew") + " " + spellPoint(s.target.Names(), s.x)
	switch value := s.value(); {
	case s.integrand:
		text += ", where the integrand is " + figure.Number(s.integrandAt(s.x))
		if math.Abs(value-s.integrandAt(s.x)) > 1e-9*math.Abs(value) {
			text += ", or " + figure.Number(value) + " over the density of such points"
		}
	case role != figure.Draws && s.remark == nil:
		text += map[figure.Role]string{figure.Accepted: ": a hit", figure.Rejected: ": a miss"}[role] + ", so " + first.name + " is " + figure.Number(value)
	case first.column < 0 && first.value != nil && s.remark == nil:
		text += ", where " + first.name + " is " + figure.Number(value)
	}
	if s.law != nil && !s.integrand {
		text += ". Weight f/g = " + spellLog(s.logWeight)
	}
	if s.remark != nil {
		return text + ". " + s.remark(s.row[s.extraAt:s.weightAt], s.row[s.hiddenAt:])
	}
	if mean := s.average.mean(s.plan.Weighting); figure.Finite(mean) {
		text += ". The estimate is now " + figure.Digits(mean, 4)
	}
	return text + "."
}

func spellPoint(names []string, x []float64) string {
	switch {
	case len(x) == 1:
		return names[0] + " = " + figure.Number(x[0])
	case len(x) > 4:
		return "a point that starts " + figure.Tuple(x[:3]...)
	}
	return figure.Tuple(x...)
}

// spellLog writes a number from its logarithm, even one too small to hold.
func spellLog(log float64) string {
	if figure.Finite(log) && math.Abs(log) > 600 {
		return "exp(" + figure.Digits(log, 5) + ")"
	}
	return figure.Number(math.Exp(log))
}
