package figure

import (
	"math"

	"montelab/internal/engine/elementary"
)

// Table is a rectangle of values: Values[row*Cols+col], with x along a row and row 0 at Y0.
type Table struct {
	Cols, Rows     int
	Values         []float64
	X0, X1, Y0, Y1 float64 // where the first and last columns and rows are centred

	Masses     []float64 // of a density: the probability inside each contour
	Normalised bool      // of a density: it integrates to one, so the mass off the table counts too
	Within     float64   // of a normalised density: at least this much mass is on the table, even if a pole hides it
	Levels     []float64 // of a surface: the heights of its contours, if not chosen for it
	Surface    bool      // the values are heights of any sign, not a density
	Downhill   bool      // of a surface: low values are the dark ones
	Classes    bool      // of cells: value i has the colour of Series(i)
}

// Tabulate evaluates f on an n by n grid that includes the corners. About 120 gives smooth contours.
func Tabulate(x0, x1, y0, y1 float64, n int, f func(x, y float64) float64) Table {
	table := Table{Cols: n, Rows: n, Values: make([]float64, n*n), X0: x0, X1: x1, Y0: y0, Y1: y1}
	for i := range table.Values {
		table.Values[i] = f(table.X(float64(i%n)), table.Y(float64(i/n)))
	}
	return table
}

// X is the position of a column, which may be fractional.
func (t *Table) X(col float64) float64 { return t.X0 + (t.X1-t.X0)*col/float64(max(t.Cols-1, 1)) }

// Y is the position of a row, which may be fractional.
func (t *Table) Y(row float64) float64 { return t.Y0 + (t.Y1-t.Y0)*row/float64(max(t.Rows-1, 1)) }

// Density shades a density under contours that hold the given shares of its mass (50%, 80% and 95% if none are
// given). Unless the table is Normalised, it has to cover nearly all of that mass.
func Density(role Role, table Table, masses ...float64) Mark {
	if table.Masses = masses; len(masses) == 0 {
		table.Masses = []float64{0.5, 0.8, 0.95}
	}
	return Mark{Kind: KindField, Role: role, Table: &table}
}

// LogDensity is Density for a table of logarithms.
func LogDensity(role Role, table Table, masses ...float64) Mark {
	top := math.Inf(-1)
	for _, value := range table.Values {
		if Finite(value) {
			top = max(top, value)
		}
	}
	values := make([]float64, len(table.Values))
	for i, value := range table.Values {
		values[i] = elementary.Exp(value - top)
	}
	table.Values, table.Normalised = values, false
	return Density(role, table, masses...)
}

// Surface shades an objective under contours labelled by height, darkest where it is best.
func Surface(role Role, table Table, minimise bool) Mark {
	table.Surface, table.Downhill = true, minimise
	return Mark{Kind: KindField, Role: role, Table: &table}
}

// Cells draws each value as a crisp cell, darker for larger; negative values take a second colour and NaN is blank.
func Cells(role Role, table Table) Mark { return Mark{Kind: KindCells, Role: role, Table: &table} }

// Matrix is a panel of cells with row 0 at the top, for values given row by row. Cell (col, row) is centred on
// those coordinates. Without names it has no axes, as suits a lattice; with them it shows its numbers.
func Matrix(role Role, rows, cols int, values []float64, rowNames, colNames []string) Panel {
	cells := Cells(role, Table{Cols: cols, Rows: rows, Values: values, X1: float64(cols - 1), Y1: float64(rows - 1)})
	cells.Style.Numbers = rowNames != nil
	return Panel{
		X:     Axis{Min: -0.5, Max: float64(cols) - 0.5, Categories: colNames, Hidden: colNames == nil},
		Y:     Axis{Min: -0.5, Max: float64(rows) - 0.5, Categories: rowNames, Hidden: rowNames == nil, Reversed: true},
		Equal: rowNames == nil,
		Marks: []Mark{cells},
	}
}

// Graph is a panel of named states on a circle, with an arrow from i to j as thick as weights[i*n+j] and labelled
// with it. A token that walks on it goes to Node(i, n).
func Graph(role Role, names []string, weights []float64) Panel {
	n := len(names)
	mark := Mark{Kind: KindGraph, Role: role, Texts: names, Table: &Table{Cols: n, Rows: n, Values: weights}}
	for i := range n {
		x, y := Node(i, n)
		mark.X, mark.Y = append(mark.X, x), append(mark.Y, y)
	}
	panel := bare(mark, 1.85)
	if n == 2 {
		return panel.YRange(-0.7, 0.7)
	}
	return panel
}

// Node is where Graph puts state i of n: clockwise from the top, or side by side if there are two.
func Node(i, n int) (x, y float64) {
	angle := 2 * math.Pi * float64(i) / float64(n)
	if n == 2 {
		angle -= math.Pi / 2
	}
	return math.Sin(angle), math.Cos(angle)
}

// Finite tells whether x can be drawn.
func Finite(x float64) bool { return x-x == 0 }
