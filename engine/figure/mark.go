package figure

// Kind is the shape of a mark.
type Kind string

// The kinds. Each has a constructor, which says what its columns mean.
const (
	KindLine      Kind = "line"
	KindBand      Kind = "band"
	KindRects     Kind = "rects"
	KindPoints    Kind = "points"
	KindSegments  Kind = "segments"
	KindArrows    Kind = "arrows"
	KindIntervals Kind = "intervals"
	KindPolygon   Kind = "polygon"
	KindArea      Kind = "area"
	KindHRule     Kind = "hrule"
	KindVRule     Kind = "vrule"
	KindXSpan     Kind = "xspan"
	KindYSpan     Kind = "yspan"
	KindText      Kind = "text"
	KindField     Kind = "field"
	KindCells     Kind = "cells"
	KindGraph     Kind = "graph"
	KindCloud     Kind = "cloud"
)

// Mark is something drawn in a panel. Make one with a constructor, and adjust it with its methods.
type Mark struct {
	Kind  Kind
	Role  Role
	Label string // in the legend; marks with the same label share an entry
	Panel int    // in a Frame only: the panel it is drawn on

	X, Y, X2, Y2, Z []float64
	Sizes           []float64 // of points: areas in proportion to these
	Texts           []string
	Table           *Table // of a field, cells or a graph
	Style           Style
}

// Style varies a mark within its role.
type Style struct {
	Dashed  bool
	Faint   bool // thin and pale: one of many
	Bold    bool // thick lines, large points
	Hollow  bool // outlines only; a field without its shading
	Dots    bool // a line shows its vertices
	Loose   bool // it does not widen a fitted range
	Numbers bool // cells show their values
}

// Named gives the mark an entry in the legend.
func (m Mark) Named(label string) Mark { m.Label = label; return m }

// On moves a frame's mark to another panel.
func (m Mark) On(panel int) Mark { m.Panel = panel; return m }

// Dashed breaks the mark's lines.
func (m Mark) Dashed() Mark { m.Style.Dashed = true; return m }

// Faint makes the mark thin and pale.
func (m Mark) Faint() Mark { m.Style.Faint = true; return m }

// Bold makes lines thick and points large.
func (m Mark) Bold() Mark { m.Style.Bold = true; return m }

// Hollow leaves only outlines.
func (m Mark) Hollow() Mark { m.Style.Hollow = true; return m }

// WithDots shows the vertices of a line.
func (m Mark) WithDots() Mark { m.Style.Dots = true; return m }

// Loose lets the mark run off the panel rather than widen a fitted range.
func (m Mark) Loose() Mark { m.Style.Loose = true; return m }

// WithNumbers writes each cell's value in it, where there is room.
func (m Mark) WithNumbers() Mark { m.Style.Numbers = true; return m }

// Sized gives points areas in proportion to sizes, such as importance weights.
func (m Mark) Sized(sizes []float64) Mark { m.Sizes = sizes; return m }

// Line joins points in order: a curve, a trace or a path.
func Line(role Role, x, y []float64) Mark { return Mark{Kind: KindLine, Role: role, X: x, Y: y} }

// Steps holds y[i] from x[i] until x[i+1]. With one more x than y it outlines a histogram.
func Steps(role Role, x, y []float64) Mark {
	line := Line(role, nil, nil)
	for i := range min(len(x), len(y)) {
		line.X = append(line.X, x[i], x[min(i+1, len(x)-1)])
		line.Y = append(line.Y, y[i], y[i])
	}
	return line
}

// Area is a curve shaded down to zero.
func Area(role Role, x, y []float64) Mark { return Mark{Kind: KindArea, Role: role, X: x, Y: y} }

// Band shades between two curves.
func Band(role Role, x, low, high []float64) Mark {
	return Mark{Kind: KindBand, Role: role, X: x, Y: low, Y2: high}
}

// Polygon is a closed, shaded outline. NaN separates several.
func Polygon(role Role, x, y []float64) Mark { return Mark{Kind: KindPolygon, Role: role, X: x, Y: y} }

// Rects are rectangles with opposite corners (x, y) and (x2, y2).
func Rects(role Role, x, y, x2, y2 []float64) Mark {
	return Mark{Kind: KindRects, Role: role, X: x, Y: y, X2: x2, Y2: y2}
}

// Bars is a histogram, with one more edge than heights.
func Bars(role Role, edges, heights []float64) Mark {
	n := max(0, min(len(edges)-1, len(heights)))
	return Rects(role, edges[:n], make([]float64, n), edges[len(edges)-n:], heights[:n])
}

// BarsAt are separate bars of one width centred on x, as for a discrete law (width 0.8) or autocorrelations.
func BarsAt(role Role, x, heights []float64, width float64) Mark {
	left, right := make([]float64, len(x)), make([]float64, len(x))
	for i, centre := range x {
		left[i], right[i] = centre-width/2, centre+width/2
	}
	return Rects(role, left, make([]float64, len(x)), right, heights)
}

// Points is a scatter. The fewer they are, the larger they are drawn.
func Points(role Role, x, y []float64) Mark { return Mark{Kind: KindPoints, Role: role, X: x, Y: y} }

// Point is a single, prominent point.
func Point(role Role, x, y float64) Mark { return Points(role, []float64{x}, []float64{y}).Bold() }

// Segments are separate straight lines from (x, y) to (x2, y2).
func Segments(role Role, x, y, x2, y2 []float64) Mark {
	return Mark{Kind: KindSegments, Role: role, X: x, Y: y, X2: x2, Y2: y2}
}

// Segment is one straight line.
func Segment(role Role, x, y, x2, y2 float64) Mark {
	return Segments(role, []float64{x}, []float64{y}, []float64{x2}, []float64{y2})
}

// Arrows are segments with a head at (x2, y2).
func Arrows(role Role, x, y, x2, y2 []float64) Mark {
	return Mark{Kind: KindArrows, Role: role, X: x, Y: y, X2: x2, Y2: y2}
}

// Arrow is one arrow.
func Arrow(role Role, x, y, x2, y2 float64) Mark {
	return Arrows(role, []float64{x}, []float64{y}, []float64{x2}, []float64{y2})
}

// HIntervals are horizontal intervals at heights y, with capped ends. Add Points for their centres.
func HIntervals(role Role, y, low, high []float64) Mark {
	return Mark{Kind: KindIntervals, Role: role, X: low, Y: y, X2: high, Y2: y}
}

// VIntervals are vertical intervals at x, with capped ends.
func VIntervals(role Role, x, low, high []float64) Mark {
	return Mark{Kind: KindIntervals, Role: role, X: x, Y: low, X2: x, Y2: high}
}

// Bracket is one interval with capped ends, in any direction, such as a slice sampler's.
func Bracket(role Role, x, y, x2, y2 float64) Mark {
	mark := Segment(role, x, y, x2, y2)
	mark.Kind = KindIntervals
	return mark
}

// HRule crosses the panel at each height.
func HRule(role Role, y ...float64) Mark { return Mark{Kind: KindHRule, Role: role, Y: y} }

// VRule crosses the panel at each x.
func VRule(role Role, x ...float64) Mark { return Mark{Kind: KindVRule, Role: role, X: x} }

// XSpan shades the whole height of the panel between two values of x, as for warm-up.
func XSpan(role Role, from, to float64) Mark {
	return Mark{Kind: KindXSpan, Role: role, X: []float64{from}, X2: []float64{to}}
}

// YSpan shades the whole width of the panel between two heights.
func YSpan(role Role, from, to float64) Mark {
	return Mark{Kind: KindYSpan, Role: role, Y: []float64{from}, Y2: []float64{to}}
}

// Text writes a few words just above a point, kept inside the panel.
func Text(role Role, x, y float64, text string) Mark {
	return Mark{Kind: KindText, Role: role, X: []float64{x}, Y: []float64{y}, Texts: []string{text}}
}

// Cloud is a panel of points in three dimensions, in a box that the reader can turn.
func Cloud(role Role, labels [3]string, x, y, z []float64) Panel {
	return bare(Mark{Kind: KindCloud, Role: role, X: x, Y: y, Z: z, Texts: labels[:]}, 1)
}

// bare is a square panel without axes that reaches as far each way from the origin.
func bare(mark Mark, reach float64) Panel {
	axis := Axis{Min: -reach, Max: reach, Hidden: true}
	return Panel{X: axis, Y: axis, Equal: true, Marks: []Mark{mark}}
}
