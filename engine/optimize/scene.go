package optimize

import (
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// scene is the objective over one or two of the unknowns: a curve, or a surface seen from above.
type scene struct {
	i, j        int // j is -1 for a curve
	x, y        interval
	anchor      []float64 // holds the unknowns that are not shown
	rough       bool      // too many peaks for contours
	panel       figure.Panel
	description string
	stage       figure.Stage
	dots, line  int // piles; line is -1 if rows are not joined
	lost        int
}

// closeUp is the stage's second panel, which follows a shrinking bracket.
const closeUp = 1

// mostContoured is the most peaks that a surface can have before contours would hide it, and the paths on it.
const mostContoured = 80

// shown picks the unknowns of a view, which may also name the objective or an estimate.
func (p *problem) shown(view method.View) (i, j int) {
	switch {
	case view.X >= p.dim:
		return 0, min(p.dim, 2)*2 - 3
	case view.Y >= p.dim:
		return view.X, -1
	}
	return view.X, view.Y
}

// newScene frames the window, and any of the points that lie beyond it.
func (p *problem) newScene(view method.View, anchor []float64, points [][]float64) *scene {
	s := &scene{anchor: anchor}
	s.i, s.j = p.shown(view)
	if s.x = p.framing(s.i, anchor, points); !s.flat() {
		s.y = p.framing(s.j, anchor, points)
	}
	p.lay(s)
	return s
}

// lay draws the objective over a scene's ranges.
func (p *problem) lay(s *scene) {
	s.panel.X = figure.Axis{Label: p.names[s.i], Min: s.x.low, Max: s.x.high, Integer: p.support(s.i).Discrete}
	s.description = "the " + p.surfaceLabel() + " over " + p.names[s.i]
	if s.flat() {
		p.layCurve(s)
	} else {
		s.panel.Y = figure.Axis{Label: p.names[s.j], Min: s.y.low, Max: s.y.high, Integer: p.support(s.j).Discrete}
		table := p.table(s)
		if s.rough = s.rough || len(p.peaks(&table)) > mostContoured; s.rough {
			table.Levels = []float64{}
		}
		s.panel.Add(figure.Surface(figure.Truth, table, p.goal == goalMin).Named(p.surfaceLabel()))
		s.description = "a map of " + s.description + " and " + p.names[s.j]
	}
	if p.dim > 2 || p.dim == 2 && s.flat() {
		s.panel.Title = "A slice through the best point"
		s.description += ", with the other unknowns held at the best point"
	}
}

func (p *problem) surfaceLabel() string {
	switch {
	case p.backdrop == nil:
		return p.label
	case p.backdrop() == nil:
		return p.label + " from another set of draws"
	}
	return "exact " + p.label
}

func (p *problem) framing(i int, anchor []float64, points [][]float64) interval {
	side, support := p.window()[i], p.support(i)
	width, framed := side.width(), side
	include := func(x, within float64) {
		if margin := max(width, framed.width()) / 12; x > side.low-within*width && x < side.high+within*width {
			if x < framed.low {
				framed.low = max(x-margin, support.Lower)
			} else if x > framed.high {
				framed.high = min(x+margin, support.Upper)
			}
		}
	}
	include(anchor[i], farOut)
	for _, x := range points {
		include(x[i], 2)
	}
	if framed.width() == 0 {
		return interval{framed.low - 1, framed.high + 1}
	}
	return framed
}

// hold makes room on a curve for a value that need not lie on it, as an estimate does not.
func (s *scene) hold(h float64) {
	if margin := s.y.width() / 14; s.flat() && (h > s.y.high || h < s.y.low) {
		s.y = interval{min(s.y.low, h-margin), max(s.y.high, h+margin)}
		s.panel.Y.Min, s.panel.Y.Max = s.y.low, s.y.high
	}
}

func (s *scene) flat() bool { return s.j < 0 }

// slice is the objective with the unknowns of a scene set to x and y.
func (p *problem) slice(s *scene) func(x, y float64) float64 {
	point, value := slices.Clone(s.anchor), p.value
	if p.backdrop != nil && p.backdrop() != nil {
		value = p.backdrop()
	}
	set := func(i int, value float64) {
		if point[i] = p.inside(i, value); p.support(i).Discrete {
			point[i] = math.Round(value)
		}
	}
	return func(x, y float64) float64 {
		if set(s.i, x); !s.flat() {
			set(s.j, y)
		}
		if h := value(point); elementary.Finite(h) {
			return h
		}
		return math.NaN()
	}
}

type tableKey struct {
	i, j int
	x, y interval
}

// table tabulates a scene, with a single row for a curve.
func (p *problem) table(s *scene) figure.Table {
	key, whole := tableKey{s.i, s.j, s.x, s.y}, p.dim == 1 || p.dim == 2 && !s.flat()
	if table, done := p.tables[key]; done && whole {
		return table
	}
	var table figure.Table
	points, side, height := 801, 101, p.slice(s)
	if p.costly {
		points, side = 81, 31
	} else if p.model.Form() == model.Formula {
		side = 161 // a bare formula is cheap, and often rough
	}
	if s.flat() {
		if p.support(s.i).Discrete && s.x.width() < float64(points) {
			points = int(s.x.width()) + 1
		}
		table = figure.Table{Cols: points, Rows: 1, X0: s.x.low, X1: s.x.high}
		for _, x := range figure.Span(s.x.low, s.x.high, points) {
			table.Values = append(table.Values, height(x, 0))
		}
	} else {
		table = figure.Tabulate(s.x.low, s.x.high, s.y.low, s.y.high, side, height)
	}
	if p.tables == nil {
		p.tables = map[tableKey]figure.Table{}
	}
	p.tables[key] = table
	return table
}

func (p *problem) layCurve(s *scene) {
	table := p.table(s)
	s.y = p.heightRange(table.Values)
	s.panel.Y = figure.Axis{Label: p.label, Min: s.y.low, Max: s.y.high}
	if p.goal == goalRoot {
		s.panel.Add(figure.HRule(figure.Neutral, 0))
	}
	curve := figure.Line(figure.Truth, figure.Span(s.x.low, s.x.high, table.Cols), table.Values).Named(p.surfaceLabel())
	curve.Style.Dots = p.support(s.i).Discrete && table.Cols < 100
	s.panel.Add(curve)
}

// heightRange holds the values, but for a wall so steep that it would flatten the rest.
func (p *problem) heightRange(values []float64) interval {
	values = slices.DeleteFunc(slices.Clone(values), func(h float64) bool { return !elementary.Finite(h) })
	if len(values) == 0 {
		return interval{0, 1}
	}
	q := diag.Quantiles(values, 0, 0.05, 0.95, 1)
	side, body := interval{q[0], q[3]}, q[2]-q[1]
	if body > 0 && p.goal != goalMin {
		side.low = max(side.low, q[1]-body/2)
	}
	if body > 0 && p.goal != goalMax {
		side.high = min(side.high, q[2]+body/2)
	}
	margin := side.width() / 14
	if p.costly {
		margin *= 5 // estimates scatter round the curve
	}
	if !(margin > 1e-300) {
		margin = max(1, math.Abs(side.low)/10)
	}
	return interval{side.low - margin, side.high + margin}
}

// place is where a spot is drawn. On a curve, one with no value lies on the floor.
func (s *scene) place(at spot) (x, y float64) {
	switch {
	case !s.flat():
		return at.x[s.i], at.x[s.j]
	case elementary.Finite(at.h):
		return at.x[s.i], at.h
	}
	return at.x[s.i], s.y.low
}

func (s *scene) token(at spot) []float64 {
	if x, y := s.place(at); elementary.Finite(x) && elementary.Finite(y) {
		return []float64{x, y}
	}
	return nil
}

func (s *scene) point(role figure.Role, at spot) figure.Mark {
	x, y := s.place(at)
	return figure.Point(role, x, y)
}

func (s *scene) arrow(role figure.Role, from, to spot) figure.Mark {
	x, y := s.place(from)
	x2, y2 := s.place(to)
	return figure.Arrow(role, x, y, x2, y2)
}

func (s *scene) spell(x []float64) string {
	if s.flat() {
		return figure.Digits(x[s.i], 5)
	}
	return spellPoint([]float64{x[s.i], x[s.j]}, 4)
}

func spellPoint(x []float64, digits int) string {
	const mostShown = 6
	var parts []string
	for _, value := range x[:min(len(x), mostShown)] {
		parts = append(parts, figure.Digits(value, digits))
	}
	if len(x) == 1 {
		return parts[0]
	}
	if len(x) > mostShown {
		parts = append(parts, "…")
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// row reads a stored row.
func (p *problem) row(track *method.Track, row int) spot {
	at := spot{make([]float64, p.dim), p.objectives(track)[row]}
	for i := range at.x {
		at.x[i] = track.Columns[i][row]
	}
	return at
}
