// Package figure is the vocabulary in which methods say what to draw. It knows nothing of pixels, colours or charting
// libraries: a Figure is Panels, a Panel is two Axes and some Marks, and a Mark's Role decides how it looks.
//
//	figure.Plot("x", "density",
//		figure.Bars(figure.Draws, edges, heights).Named("draws"),
//		figure.Line(figure.Truth, xs, ys).Named("exact"),
//	).Figure("The draws follow the exact density.")
//
// Marks are drawn in order, clipped to their panel. A NaN or an infinity breaks a line and drops a point. Long lines
// and clouds are thinned when they are rendered.
package figure

// Figure is one picture: panels under one legend.
type Figure struct {
	ID, Title   string
	Description string // what it shows, from its data, for a reader who cannot see it
	Panels      []Panel

	Joint           bool      // Panels are Main, Top and Right; otherwise they fill a grid row by row
	Columns         int       // of the grid; 0 lets the width of the page decide
	ShareX, ShareY  bool      // every panel has the same range
	Widths, Heights []float64 // relative sizes of the columns and rows, if they differ; these need Columns
}

// The panels of a joint plot.
const (
	Main = iota
	Top
	Right
)

// Panel is one pair of axes with its marks. One with neither marks nor labels leaves its place in the grid empty.
type Panel struct {
	Title string
	X, Y  Axis
	Equal bool // a unit is as long on both axes, so circles are round
	Marks []Mark
}

// Axis is a scale.
type Axis struct {
	Label      string
	Min, Max   float64  // if equal, the range fits the marks; NaN leaves that one end to fit
	Log        bool     // values that are not positive are dropped
	Integer    bool     // ticks at whole numbers only
	Reversed   bool     // values grow leftwards or downwards
	Hidden     bool     // no line, ticks or label
	Categories []string // names of the positions 0, 1, 2, ...; on a vertical axis the first is at the top
}

// Plot makes a panel whose ranges fit its marks.
func Plot(xLabel, yLabel string, marks ...Mark) Panel {
	return Panel{X: Axis{Label: xLabel}, Y: Axis{Label: yLabel}, Marks: marks}
}

// Add puts more marks on top.
func (p *Panel) Add(marks ...Mark) { p.Marks = append(p.Marks, marks...) }

// Titled gives the panel a heading, for use in a grid.
func (p Panel) Titled(title string) Panel { p.Title = title; return p }

// XRange fixes the horizontal range.
func (p Panel) XRange(low, high float64) Panel { p.X.Min, p.X.Max = low, high; return p }

// YRange fixes the vertical range.
func (p Panel) YRange(low, high float64) Panel { p.Y.Min, p.Y.Max = low, high; return p }

// Figure makes a figure of this panel alone.
func (p Panel) Figure(description string) Figure {
	return Figure{Description: description, Panels: []Panel{p}}
}

// Grid lays panels out row by row. With 0 columns the width of the page decides.
func Grid(description string, columns int, panels ...Panel) Figure {
	return Figure{Description: description, Columns: columns, Panels: panels}
}

// JointPlot puts marginal panels on the top and right edges of main, sharing its ranges. The marks of both margins
// are written upright, with the variable as x and its density as y; the right one is turned when it is drawn.
func JointPlot(description string, main Panel, top, right []Mark) Figure {
	return Figure{Description: description, Joint: true, Panels: []Panel{main, {Marks: top}, {Marks: right}}}
}

// Role is what a mark stands for. It fixes the colour, and a dash or symbol so that colour is not the only cue.
type Role string

// The roles.
const (
	Truth      Role = "truth" // the target, the posterior, an exact value
	Draws      Role = "draws" // also estimates made from them
	Accepted   Role = "accepted"
	Rejected   Role = "rejected"
	Proposal   Role = "proposal" // also an envelope or an approximation
	Prior      Role = "prior"
	Likelihood Role = "likelihood"
	Warmup     Role = "warmup"
	Divergence Role = "divergence"
	Neutral    Role = "neutral" // guides and observed data
)

// SeriesRoles is how many series have a look of their own before the looks repeat.
const SeriesRoles = 8

// Series is the role of chain, start or compared run i, from 0.
func Series(i int) Role { return Role("series" + string(rune('0'+max(i, 0)%SeriesRoles))) }
