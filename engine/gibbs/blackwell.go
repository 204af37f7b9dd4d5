package gibbs

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

// averageName is the reported name of an element's conditional mean.
func (s *scheme) averageName(i int) string { return "E(" + s.names[i] + " | rest)" }

// planAverages adds a column for each conditional mean that is asked for.
func (s *scheme) planAverages(plan *method.Plan) {
	if !s.job.Settings.Given(settingBlackwell) {
		return
	}
	within(settingBlackwell, func() {
		reader, node := newScript(s.structure), must(syntax.ParseExpression(s.job.Settings.Text(settingBlackwell)))
		s.averaged = reader.elementsOf(reader.leftSide(node), node)
		for _, i := range s.averaged {
			if !s.hasMarginal(i) {
				panic(syntax.Start(node).Errorf(fault.Method, "The conditional of %s has no closed form that the lab knows, so it has no mean to average.", s.names[i]).
					Hinting("Write that conditional, or choose an unknown that gets an exact draw."))
			}
			plan.Extra = append(plan.Extra, model.Variable{Name: s.averageName(i)})
		}
	})
	plan.ExactMean = func(name string) (float64, bool) {
		k := slices.IndexFunc(s.averaged, func(i int) bool { return s.averageName(i) == name })
		if k < 0 {
			return 0, false
		}
		mean := s.job.Truth(exact.Accurate).Mean(s.averaged[k])
		return mean.X, mean.Known()
	}
}

// typedFor gives the user's exact draw of element i, if there is one that rests on the model alone.
func (s *scheme) typedFor(i int) *update {
	for _, u := range s.script.updates {
		if _, typed := u.mover.(*typedDraw); typed && slices.Contains(u.elements, i) && len(s.script.randomNames()) == 0 {
			return u
		}
	}
	return nil
}

func (s *script) randomNames() []model.Variable {
	return slices.DeleteFunc(slices.Clone(s.variables), func(v model.Variable) bool { return !s.random[v.Name] })
}

func (s *scheme) hasMarginal(i int) bool {
	_, known := s.updateOf(i).mover.(exactMover)
	return known || s.typedFor(i) != nil
}

// marginalAt gives the conditional of element i at a point: the lab's own, or failing that the user's.
func (s *scheme) marginalAt(i int, point []float64) *marginal {
	own := s.updateOf(i)
	if draw, known := own.mover.(exactMover); known {
		return draw.marginal(point, slices.Index(own.elements, i))
	}
	u, x := s.typedFor(i), make([]float64, len(s.script.state))
	copy(x, point)
	for _, act := range u.scope {
		act(nil, x)
	}
	if joint := u.mover.(*typedDraw).law.Law(x); joint != nil {
		return marginalOf(joint.Marginal(slices.Index(u.elements, i)))
	}
	return nil
}

func (s *scheme) conditionalMean(i int, x []float64) float64 {
	if law := s.marginalAt(i, x); law != nil {
		return law.mean()
	}
	return math.NaN()
}

func (s *scheme) reportAverages(out *method.Output, report *method.Report) {
	const mostShown = 4
	if out.Longest() == 0 {
		return
	}
	rank, shown := method.Further, s.averaged[:min(len(s.averaged), mostShown)]
	if len(shown) > 0 {
		rank = method.Featured
		ratios := map[string]float64{}
		for _, i := range shown {
			plain, averaged := out.Summary(s.names[i]), out.Summary(s.averageName(i))
			ratios[s.names[i]] = averaged.SD * averaged.SD / (plain.SD * plain.SD)
		}
		report.Stat("varianceRatio", "Variance of the conditional mean over that of a draw", ratios)
		report.Picture("rao-blackwell", "Draws against conditional means", rank, func(method.View) figure.Figure { return s.averagesFigure(out, shown) })
	}
	for i := 0; i < len(s.names) && len(s.averaged) == 0 && len(shown) < 2 && len(s.names) > 1; i++ {
		if s.own[i] != nil && s.hasMarginal(i) {
			shown = append(shown, i)
		}
	}
	if len(shown) > 0 {
		report.Picture("rao-blackwell-density", "Density from the conditionals", rank, func(method.View) figure.Figure { return s.densitiesFigure(out, shown) })
	}
}

func (s *scheme) averagesFigure(out *method.Output, elements []int) figure.Figure {
	var panels []figure.Panel
	description := "Running means of the draws and of their conditional means, each in a 95% band."
	for _, i := range elements {
		name := s.names[i]
		plain, averaged := plots.PathOf(out, name), plots.PathOf(out, s.averageName(i))
		low, high := plain.Range()
		panels = append(panels, plots.RunningPanel(out, name, low, high,
			figure.Band(figure.Draws, plain.Draws, plain.Low, plain.High),
			figure.Band(figure.Proposal, averaged.Draws, averaged.Low, averaged.High),
			figure.Line(figure.Draws, plain.Draws, plain.Mean).Named("mean of draws"),
			figure.Line(figure.Proposal, averaged.Draws, averaged.Mean).Named("mean of conditional means")))
		first, second := out.Summary(name), out.Summary(s.averageName(i))
		description += fmt.Sprintf(" For %s they end at %s and %s.", name, figure.WithError(first.Mean, first.MCSE), figure.WithError(second.Mean, second.MCSE))
	}
	return figure.Grid(description, 0, panels...)
}

// points gives up to most stored states, evenly spread over the chains.
func (s *scheme) points(out *method.Output, most int) (points [][]float64) {
	for _, track := range out.Chains {
		for _, row := range figure.Evenly(track.Len(), max(most/len(out.Chains), 2)) {
			x := make([]float64, len(s.names))
			for i := range x {
				x[i] = track.Columns[i][row]
			}
			points = append(points, x)
		}
	}
	return points
}

func (s *scheme) densitiesFigure(out *method.Output, elements []int) figure.Figure {
	const states, curvePoints = 600, 120
	var panels []figure.Panel
	points := s.points(out, states)
	description := fmt.Sprintf("The average of the conditional densities at %d states of the chains, over a histogram of the draws.", len(points))
	for _, i := range elements {
		v := plots.VariableOf(out, s.names[i])
		at := grid(&v, v.Low, v.High, curvePoints)
		heights := make([]float64, len(at))
		for _, x := range points {
			law := s.marginalAt(i, x)
			for k := 0; k < len(at) && law != nil; k++ {
				heights[k] += math.Exp(law.logDensity(at[k])) / float64(len(points))
			}
		}
		curve := figure.Line(figure.Proposal, at, heights).Dashed().Named("average conditional")
		if v.Whole {
			curve = curve.WithDots()
		}
		panel, _ := v.Histogram()
		panel.Add(curve)
		panels = append(panels, panel)
		description += fmt.Sprintf(" For %s it peaks near %s.", v.Name, figure.Number(at[max(slices.Index(heights, slices.Max(heights)), 0)]))
	}
	return figure.Grid(description, 0, panels...)
}

// grid gives up to count values that a variable can take between two ends.
func grid(v *plots.Variable, low, high float64, count int) []float64 {
	if !v.Lattice {
		return figure.Span(low, high, count)
	}
	at := figure.Span(math.Ceil(low), math.Floor(high), count)
	for k := range at {
		at[k] = math.Round(at[k])
	}
	return slices.Compact(at)
}
