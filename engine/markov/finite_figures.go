package markov

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// mostNodes is the most states that a graph can show; beyond it a matrix is drawn as cells.
const mostNodes = 12

func (f *finite) graph(role figure.Role, weights matrix) figure.Panel {
	if n := len(weights); n > mostNodes {
		panel := figure.Matrix(role, n, n, slices.Concat(weights...), nil, nil)
		panel.X.Hidden, panel.X.Label, panel.X.Categories = false, "to", f.labels
		panel.Y.Hidden, panel.Y.Label, panel.Y.Categories = false, "from", f.labels
		return panel
	}
	return figure.Graph(role, f.labels, slices.Concat(weights...))
}

// place is where the token stands: on a node, or else on the axis of the visits.
func (f *finite) place(state int) []float64 {
	if len(f.p) > mostNodes {
		return []float64{float64(state), 0}
	}
	x, y := figure.Node(state, len(f.p))
	return []float64{x, y}
}

func (f *finite) byState(label string, marks ...figure.Mark) figure.Panel {
	panel := figure.Plot(f.name, label, marks...).XRange(-0.5, float64(len(f.p))-0.5)
	panel.X.Categories = f.labels
	return panel
}

// visits is the graph beside a panel for the time spent in each state, which holds the marks.
func (f *finite) visits(description string, moves matrix, marks ...figure.Mark) figure.Figure {
	panel := f.byState("share of the time", marks...)
	if f.truth != nil {
		panel.Add(figure.Points(figure.Truth, counting(0, len(f.p)), f.truth).Named(either(f.extra == nil, "target", "stationary law")))
	}
	if len(f.p) > mostNodes {
		return panel.Figure(description)
	}
	both := figure.Grid(description, 2, f.graph(figure.Neutral, moves), panel)
	both.Widths = []float64{3, 2}
	return both
}

func (f *finite) stage(view method.View) figure.Stage { return f.stageOf(view, f.p) }

func (f *finite) stageOf(view method.View, moves matrix) figure.Stage {
	n := len(f.p)
	stage := figure.Stage{
		Figure: f.visits(fmt.Sprintf("A token walks on %d states, and its visits to each are counted.", n), moves),
		Start:  f.place(f.firstState(f.job.NewChain(0, view.Chain))),
	}
	stage.Pile(figure.Pile{Kind: figure.Shares, Panel: len(stage.Figure.Panels) - 1, Role: figure.Draws, Label: "visits", Edges: figure.Span(-0.5, float64(n)-0.5, n+1)})
	return stage
}

func (f *finite) overview(out *method.Output) figure.Figure {
	shares := make([]float64, len(f.p))
	for _, value := range out.Pooled(f.name) {
		i, _ := slices.BinarySearch(f.values, value)
		shares[i]++
	}
	description := "The chain spent the shares " + spell(normalise(shares)) + " of its time in its states."
	if f.truth != nil {
		description += " The exact law is " + spell(f.truth) + "."
	}
	return f.visits(description, f.p, figure.BarsAt(figure.Draws, counting(0, len(shares)), shares, 0.8).Named("visits"))
}

func overTime(label string, marks ...figure.Mark) figure.Panel {
	panel := figure.Plot("time n", label, marks...)
	panel.X.Integer = true
	return panel
}

func (f *finite) lawFigure() figure.Figure {
	ahead := f.future()
	times, states := counting(0, len(ahead.laws)), counting(0, len(f.p))
	description := fmt.Sprintf("At time %d the law is %s, at a distance of %s from its long-run average.",
		len(times)-1, spell(last(ahead.laws)), figure.Number(last(ahead.distances)))
	if len(states) > figure.SeriesRoles {
		return f.byState(fmt.Sprintf("probability at time %d", len(times)-1),
			figure.BarsAt(figure.Draws, states, last(ahead.shares), 0.8).Named("simulated"),
			figure.Points(figure.Truth, states, last(ahead.laws)).Named("exact"),
			figure.Line(figure.Neutral, states, ahead.limit).Dashed().Named("long run")).Figure(description)
	}
	panel := overTime("probability", figure.HRule(figure.Truth, ahead.limit...).Faint().Named("long run")).YRange(0, 1)
	for i, label := range f.labels {
		panel.Add(figure.Line(figure.Series(i), times, tabulate(len(times), func(n int) float64 { return ahead.laws[n][i] })).WithDots().Named(label))
	}
	return panel.Figure(description)
}

func (f *finite) distanceFigure() figure.Figure {
	distances := f.future().distances
	panel := overTime("total variation", figure.Line(figure.Truth, counting(0, len(distances)), distances).WithDots())
	// A steady decay is a straight line on a log scale, even if it runs into round-off; an early exact 0 is not.
	panel.Y.Log = slices.Min(distances) > 0 && last(distances) < distances[0]/20 || len(distances) > 8 && distances[8] > 0 && last(distances) == 0
	return panel.Figure(fmt.Sprintf("The distance of the law from its long-run average goes from %s to %s in %d steps.",
		figure.Number(distances[0]), figure.Number(last(distances)), len(distances)-1))
}

func (f *finite) survivalFigure() figure.Figure {
	ahead, transient := f.future(), f.transient()
	times := counting(0, len(ahead.laws))
	left := func(laws [][]float64) []float64 {
		return tabulate(len(laws), func(n int) float64 { return elementary.Dot(laws[n], transient) })
	}
	return overTime("chance of not yet being absorbed", figure.BarsAt(figure.Draws, times, left(ahead.shares), 0.8).Named("simulated"),
		figure.Points(figure.Truth, times, left(ahead.laws)).Named("exact")).
		Figure(fmt.Sprintf("After %d steps the chance of being outside every closed class is %s.", len(times)-1, figure.Number(last(left(ahead.laws)))))
}

func (f *finite) classFigure() figure.Figure {
	panel := f.graph(figure.Neutral, f.p)
	names := tabulate(len(f.classes), func(c int) string { return f.classes[c].kind() + " " + f.spellClass(f.classes[c]) })
	for c, k := range f.classes[:min(len(names), mostNodes)] {
		var x, y []float64
		for _, i := range k.states {
			at := either(len(f.p) > mostNodes, []float64{float64(i), float64(i)}, f.place(i))
			x, y = append(x, at[0]), append(y, at[1])
		}
		panel.Add(halo(figure.Series(c), x, y).Named(names[c]))
	}
	return panel.Figure("The classes are: " + listed(names) + ".")
}

func (f *finite) flowFigure(role figure.Role, moves matrix, law []float64) figure.Figure {
	gross, net := moves.flows(law)
	return f.graph(role, gross).Figure("The probability that moves along each arrow in one step from the law " + spell(law) + ". " + balance(net))
}

func (f *finite) netFlowFigure() figure.Figure {
	_, net := f.p.flows(f.future().limit)
	return f.graph(figure.Rejected, net).Figure(balance(net))
}

func balance(net matrix) string {
	if largest := slices.Max(slices.Concat(net...)); largest > 0 {
		return "Detailed balance fails: a flow exceeds its reverse by as much as " + figure.Number(largest) + "."
	}
	return "Every flow equals its reverse: detailed balance holds."
}

func (f *finite) powersFigure() figure.Figure {
	horizon, n := f.job.Settings.Int("horizon"), len(f.p)
	names := either(n > mostNodes, nil, f.labels)
	var panels []figure.Panel
	for _, power := range slices.Compact([]int{1, min(2, horizon), horizon}) {
		panels = append(panels, figure.Matrix(figure.Draws, n, n, slices.Concat(f.p.power(power)...), names, names).Titled(either(power == 1, "P", fmt.Sprintf("P to the power %d", power))))
	}
	return figure.Grid(fmt.Sprintf("Powers of the matrix up to %d. Row i is the law that many steps after state i, so equal rows mean that the start is forgotten.", horizon), 0, panels...)
}

// halo draws a disc about each node, or cell, at x and y.
func halo(role figure.Role, x, y []float64) figure.Mark {
	const corners, radius = 32, 0.27
	var xs, ys []float64
	for i := range x {
		for corner := range corners {
			dx, dy := figure.Node(corner, corners)
			xs, ys = append(xs, x[i]+radius*dx), append(ys, y[i]+radius*dy)
		}
		xs, ys = append(xs, math.NaN()), append(ys, math.NaN())
	}
	return figure.Polygon(role, xs, ys).Bold()
}
