package bayes

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

// places are where curves over a window are evaluated. They stop just inside its ends, which may be poles.
func places(v *plots.Variable, count int) []float64 {
	if v.Whole {
		return figure.Span(v.Low+0.5, v.High-0.5, int(v.High-v.Low))
	}
	nudge := (v.High - v.Low) / 1e4
	xs := figure.Span(v.Low+nudge, v.High-nudge, count)
	if v.Lattice {
		return mapped(xs, math.Round)
	}
	return xs
}

const resolution = 300

// trace draws f across a window, with dots where it takes whole numbers.
func trace(role figure.Role, v *plots.Variable, f func(float64) float64) figure.Mark {
	xs := places(v, resolution)
	if v.Whole {
		return figure.Line(role, xs, mapped(xs, f)).WithDots()
	}
	return figure.Line(role, xs, mapped(xs, f))
}

// ceiling is the height of a curve, ignoring the outermost stretches, where it may have poles.
func ceiling(curve figure.Mark) (top float64) {
	skip := len(curve.Y) / 100
	for _, y := range curve.Y[skip : len(curve.Y)-skip] {
		if y > top && figure.Finite(y) {
			top = y
		}
	}
	return top
}

func densityPanel(v *plots.Variable, top float64, marks ...figure.Mark) figure.Panel {
	return figure.Panel{X: v.Axis(), Y: figure.Axis{Label: v.HeightLabel(), Max: 1.12 * top}, Marks: marks}
}

// shaped draws a density that may have no area: with area 1 if it can, and otherwise at a given height.
func (b *belief) shaped(role figure.Role, f logDensity, height float64) (curve figure.Mark, m exact.Marginal) {
	v := &b.windows()[0]
	if m = b.alone(f); m != nil {
		return trace(role, v, m.Density), m
	}
	return scaled(role, v, b.along(f), height), nil
}

func scaled(role figure.Role, v *plots.Variable, logDensity func(float64) float64, height float64) figure.Mark {
	curve := trace(role, v, logDensity)
	skip := len(curve.Y) / 100
	top := slices.Max(curve.Y[skip : len(curve.Y)-skip])
	curve.Y = mapped(curve.Y, func(y float64) float64 { return height * math.Exp(y-top) })
	return curve
}

// threeCurves gives the prior, the likelihood and the posterior of one unknown.
func (b *belief) threeCurves() (panel figure.Panel, description string) {
	panel, description = b.curves()
	panel.Marks = slices.Clone(panel.Marks)
	return panel, description
}

func (b *belief) drawCurves() (panel figure.Panel, description string) {
	v := &b.windows()[0]
	curve, m := b.shaped(figure.Truth, b.together, 1)
	top, label := ceiling(curve), "posterior"
	if description = "The posterior of " + v.Name; m == nil {
		label, description = "posterior, not normalised", description+", which cannot be normalised"
	} else {
		description += ", with median " + figure.Number(median(m))
	}
	marks, tallest := []figure.Mark{curve.Filled().Named(label)}, top
	if b.m.HasData() {
		prior, proper := b.shaped(figure.Prior, b.prior, top/3)
		likelihood, _ := b.shaped(figure.Likelihood, b.likely, top)
		if m == nil {
			prior, likelihood = scaled(figure.Prior, v, b.along(b.prior), top), scaled(figure.Likelihood, v, b.along(b.likely), top)
		}
		if label = "prior"; proper != nil {
			description += ", from a prior with median " + figure.Number(median(proper))
		} else {
			label, description = "prior, not normalised", description+", from a prior that cannot be normalised"
		}
		marks = append(marks, prior.Named(label), likelihood.Named("likelihood, rescaled"))
		tallest = min(max(top, ceiling(prior), ceiling(likelihood)), 2*top)
		if b.mleExists() && b.mle().X != nil {
			description += " and a likelihood that peaks at " + figure.Number(b.mle().X[0])
		}
	}
	return densityPanel(v, tallest, marks...), description + "."
}

func (b *belief) overview() figure.Figure {
	if b.flat() {
		panel, description := b.threeCurves()
		return panel.Figure(description)
	}
	panel, description := b.plane(), "The joint posterior of "+strings.Join(b.names, " and ")
	if b.m.HasData() {
		panel.Add(b.rings(figure.Likelihood, b.likely, 0.5, 0.05).Named("likelihood"))
		if description += ", under outlines of the likelihood"; b.m.PriorNormalised() {
			panel.Add(b.rings(figure.Prior, b.prior, 0.5, 0.05).Named("prior"))
			description += " and the prior"
		}
		description += " at a half and a twentieth of their greatest height on the plot"
	}
	if !b.proper() {
		return panel.Figure(description + ". It cannot be normalised.")
	}
	margin := func(k int) []figure.Mark {
		return []figure.Mark{trace(figure.Truth, &b.windows()[k], b.margin(k).Density).Filled()}
	}
	return figure.JointPlot(fmt.Sprintf("%s. Its marginals lie along the edges, with medians %s.", description,
		figure.Tuple(median(b.margin(0)), median(b.margin(1)))), panel, margin(0), margin(1))
}

// plane shades the posterior of two unknowns.
func (b *belief) plane() figure.Panel {
	x, y := &b.windows()[0], &b.windows()[1]
	panel := figure.Panel{X: x.Axis(), Y: y.Axis(), Marks: plots.ModelDensity(b.job, b.axes[0], b.axes[1], x, y)}
	if panel.Marks == nil {
		panel.Add(b.rings(figure.Truth, b.together, 0.9, 0.5, 0.05))
	}
	panel.Marks[0].Label = "posterior"
	return panel
}

// table holds f across both windows.
func (b *belief) table(f logDensity, side int) figure.Table {
	xs, ys := places(&b.windows()[0], side), places(&b.windows()[1], side)
	table := figure.Table{Cols: len(xs), Rows: len(ys), X0: xs[0], X1: xs[len(xs)-1], Y0: ys[0], Y1: ys[len(ys)-1]}
	for _, y := range ys {
		for _, x := range xs {
			table.Values = append(table.Values, f(b.point(x, y)))
		}
	}
	return table
}

func (b *belief) rings(role figure.Role, f logDensity, shares ...float64) figure.Mark {
	return outline(role, b.table(f, 100), shares...)
}

// outline draws where a table of logarithms falls to shares of its greatest height, leaving out the table's own edge.
func outline(role figure.Role, table figure.Table, shares ...float64) figure.Mark {
	top := slices.Max(table.Values)
	table.Values = mapped(table.Values, func(log float64) float64 { return max(log-top, -30) })
	nearX, nearY := 1e-6*(table.X1-table.X0), 1e-6*(table.Y1-table.Y0)
	edge := func(p figure.XY) bool {
		return min(p.X-table.X0, table.X1-p.X) < nearX || min(p.Y-table.Y0, table.Y1-p.Y) < nearY
	}
	var xs, ys []float64
	for _, share := range shares {
		for _, ring := range table.Contour(math.Log(share)) {
			for i, p := range ring {
				if i == 0 || edge(p) && edge(ring[i-1]) {
					if last := len(xs) - 1; last > 0 && math.IsNaN(xs[last-1]) {
						xs, ys = xs[:last-1], ys[:last-1]
					}
					xs, ys = append(xs, math.NaN()), append(ys, math.NaN())
				}
				xs, ys = append(xs, p.X), append(ys, p.Y)
			}
		}
	}
	return figure.Line(role, xs, ys)
}

func (b *belief) relativeHeights() figure.Figure {
	const count = 400
	var xs, ys []float64
	for _, point := range b.newSource().points(count, b.display()) {
		xs, ys = append(xs, point[b.axes[0]]), append(ys, point[b.axes[1]])
	}
	panel := figure.Panel{X: b.windows()[0].Axis(), Y: b.windows()[1].Axis()}
	panel.Add(figure.Points(figure.Draws, xs, ys).Named("draws"), b.rings(figure.Truth, b.together, 0.9, 0.5, 0.1, 0.01, 0.001).Named("90, 50, 10, 1 and 0.1% of the peak"))
	return panel.Figure(fmt.Sprintf("%d draws from the posterior, under its contours at 90, 50, 10, 1 and 0.1%% of its height at %s.", count, figure.Tuple(b.mode().X...)))
}

// shaded draws a distribution over its own range, filled within a region.
func shaded(role figure.Role, name string, m exact.Marginal, within region) figure.Panel {
	v := plots.NewVariable(name, nil, nil, m)
	curve := trace(role, &v, m.Density)
	panel := densityPanel(&v, ceiling(curve))
	for ends := range slices.Chunk(within, 2) {
		piece := plots.Variable{Low: max(ends[0], v.Low), High: min(ends[1], v.High), Lattice: v.Lattice}
		if v.Whole {
			xs := slices.DeleteFunc(slices.Clone(curve.X), func(x float64) bool { return x < ends[0] || x > ends[1] })
			panel.Add(figure.BarsAt(role, xs, mapped(xs, m.Density), 0.8))
		} else if piece.Low < piece.High {
			panel.Add(trace(role, &piece, m.Density).Filled())
		}
	}
	panel.Add(curve)
	return panel
}

func (a *analysis) intervals() figure.Figure {
	var panels []figure.Panel
	description := "Shaded regions hold " + figure.Percent(a.level) + " of the posterior."
	for k, name := range a.names {
		m := a.margin(k)
		account := a.accountOf(k, a.tier())
		highest := shaded(figure.Truth, name, m, account.highest).Titled("Highest density")
		highest.Add(figure.HRule(figure.Neutral, account.waterLine).Dashed())
		panels = append(panels, shaded(figure.Truth, name, m, account.tails).Titled("Equal tails"), highest)
		description += fmt.Sprintf(" For %s, equal tails give %v and the highest density gives %v.", name, account.tails, account.highest)
	}
	return figure.Grid(description, 2, panels...)
}

func (b *belief) priorFigure() figure.Figure {
	m := b.priorMargin()
	ends := equalTailed(m, b.level)
	panel := shaded(figure.Prior, b.names[0], m, ends)
	panel.Add(figure.VRule(figure.Neutral, ends...).Dashed().Named("central " + figure.Percent(b.level)))
	return panel.Figure(fmt.Sprintf("The prior of %s, with %s of it shaded, in %v.", b.names[0], figure.Percent(b.level), ends))
}

func (b *belief) likelihood() figure.Figure {
	v, ends, peak, cut := b.windows()[0], b.likelihoodInterval(), b.mle(), -drop(b.level)
	if low, high := ends[0], ends[len(ends)-1]; figure.Finite(high-low) && !v.Lattice {
		v.Low, v.High = max(low-(high-low)/2, b.box[0].Lower), min(high+(high-low)/2, b.box[0].Upper)
	}
	panel := figure.Panel{X: v.Axis(), Y: figure.Axis{Label: "log likelihood, less its maximum", Min: 3 * cut, Max: -cut / 4}}
	for piece := range slices.Chunk(ends, 2) {
		panel.Add(figure.XSpan(figure.Likelihood, max(piece[0], v.Low), min(piece[1], v.High)).Named(figure.Percent(b.level) + " interval"))
	}
	panel.Add(trace(figure.Likelihood, &v, func(x float64) float64 { return b.likely(b.point(x)) - peak.Value }),
		figure.HRule(figure.Neutral, cut).Dashed().Named("cut at "+figure.Number(cut)))
	return panel.Figure(fmt.Sprintf("The log likelihood of %s is within %s of its maximum in %v.", v.Name, figure.Number(-cut), ends))
}

func (a *analysis) slices() figure.Figure {
	var panels []figure.Panel
	description := "Each marginal posterior, with slices that hold the other unknown fixed."
	for k, name := range a.names {
		v, held := plots.NewVariable(name, nil, nil, a.margin(k)), slices.Compact(mapped([]float64{0.1, 0.5, 0.9}, a.margin(1-k).Quantile))
		if a.through != nil {
			held = a.through[1-k:][:1]
		}
		curve := trace(figure.Truth, &v, v.Truth.Density)
		marks, top := []figure.Mark{curve.Filled().Named("marginal")}, ceiling(curve)
		for j, value := range held {
			at := []float64{value, value}
			at[k] = v.Truth.Quantile(0.5)
			if m := a.slice(k, at); m != nil {
				label := a.names[1-k] + " = " + figure.Number(value)
				curve = trace(figure.Series(3*k+j), &v, m.Density).Named("given " + label)
				marks, top = append(marks, curve), max(top, ceiling(curve))
				description += fmt.Sprintf(" Given %s, %s has median %s.", label, name, figure.Number(median(m)))
			}
		}
		panels = append(panels, densityPanel(&v, top, marks...))
	}
	return figure.Grid(description, 0, panels...)
}
