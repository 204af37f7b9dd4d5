package optimize

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// basin is a resting point, with the cells of a grid whose searches end there.
type basin struct {
	end   spot
	cells []int
}

// findBasins runs the search from each start, and gives the places where they converge, the most visited first.
func (p *problem) findBasins(starts [][]float64) (basins []*basin) {
	const mostSteps = 300
	same := func(x, y []float64) bool {
		for i, side := range p.window() {
			if math.Abs(x[i]-y[i]) > side.width()/200 {
				return false
			}
		}
		return true
	}
	for cell, x := range starts {
		if !elementary.Finite(p.value(x)) {
			continue
		}
		w := p.walkFrom(x, &method.Chain{}, p.begin)
		// A search that is about to settle at a known end need not be followed through its last digits.
		known := -1
		for known < 0 && w.ending == outOfSteps && w.t < min(mostSteps, p.totalSteps()) {
			if w.advance(); w.ending <= converged && same(w.before.x, w.now.x) {
				known = slices.IndexFunc(basins, func(b *basin) bool { return same(b.end.x, w.now.x) })
			}
		}
		if known >= 0 {
			basins[known].cells = append(basins[known].cells, cell)
		} else if w.ending == converged && !p.strayed(w.now.x) {
			basins = append(basins, &basin{w.now, []int{cell}})
		}
	}
	slices.SortStableFunc(basins, func(a, b *basin) int { return cmp.Compare(len(b.cells), len(a.cells)) })
	return basins
}

// basins colours each start of a grid by where its search ends.
func (p *problem) basins(out *method.Output, _ method.View) figure.Figure {
	s, _ := p.finalScene(out, method.View{Y: 2*p.dim - 3})
	cols, rows := 36, 35 // unequal, so that no start lies on a diagonal of symmetry
	if s.flat() {
		cols, rows = 400, 1
	} else if !p.model.HasData() {
		cols, rows = 64, 63
	}
	halfX, halfY := s.x.width()/float64(2*cols), s.y.width()/float64(2*rows)
	table := figure.Table{
		Cols: cols, Rows: rows, Classes: true, Values: slices.Repeat([]float64{math.NaN()}, cols*rows),
		X0: s.x.low + halfX, X1: s.x.high - halfX, Y0: s.y.low + halfY, Y1: s.y.high - halfY,
	}
	starts := make([][]float64, cols*rows)
	for cell := range starts {
		starts[cell] = []float64{table.X(float64(cell % cols)), table.Y(float64(cell / cols))}[:p.dim]
	}
	basins := p.findBasins(starts)
	description := "Each start on a grid, coloured by where its search converges. Blank ones fail, or end somewhere rarer."
	var under, over []figure.Mark
	for k, b := range basins[:min(len(basins), figure.SeriesRoles)] {
		var lefts, rights []float64
		for _, cell := range b.cells {
			table.Values[cell] = float64(k)
			lefts, rights = append(lefts, starts[cell][0]-halfX), append(rights, starts[cell][0]+halfX)
		}
		if s.flat() {
			floor, strip := slices.Repeat([]float64{s.y.low}, len(lefts)), slices.Repeat([]float64{s.y.low + s.y.width()/16}, len(lefts))
			under = append(under, figure.Rects(figure.Series(k), lefts, floor, rights, strip))
		}
		share := figure.Percent(float64(len(b.cells)) / float64(len(starts)))
		over = append(over, s.point(figure.Series(k), b.end).Bold().Named(share+" to "+spellPoint(b.end.x, 3)))
		description += fmt.Sprintf(" %s end at %s.", share, spellPoint(b.end.x, 4))
	}
	panel := s.panel
	if !s.flat() {
		under, panel.Marks = []figure.Mark{figure.Cells(figure.Neutral, table).Faint()}, []figure.Mark{panel.Marks[0].Hollow()}
	}
	panel.Marks = slices.Concat(under, panel.Marks, over)
	return panel.Figure(description)
}
