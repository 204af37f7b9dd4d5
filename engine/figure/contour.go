package figure

import "math"

// XY is a point.
type XY struct{ X, Y float64 }

// Contour outlines the region where the table is at least level, by marching squares. Each ring ends where it
// began and has the region on its left, so holes run the other way; it follows the table's edge where it must.
func (t *Table) Contour(level float64) [][]XY {
	next := map[edge]edge{}
	var starts []edge
	for row := -1; row < t.Rows; row++ {
		wasBelow, wasAbove := false, false
		for col := -1; col < t.Cols; col++ {
			below, above := t.reaches(col+1, row, level), t.reaches(col+1, row+1, level)
			alike := below == above && below == wasBelow && above == wasAbove
			if wasBelow, wasAbove = below, above; alike {
				continue
			}
			t.crossSquare(col, row, level, func(from, to edge) {
				next[from] = to
				starts = append(starts, from)
			})
		}
	}
	var rings [][]XY
	for _, at := range starts {
		var ring []XY
		for to, open := next[at]; open; to, open = next[at] {
			ring = append(ring, t.crossing(at, level))
			delete(next, at)
			at = to
		}
		if ring != nil {
			rings = append(rings, append(ring, ring[0]))
		}
	}
	return rings
}

// edge runs from a grid point to the next one rightwards (up is 0) or upwards (up is 1).
type edge struct{ col, row, up int }

// at is lower than any level outside the table and where a value is missing.
func (t *Table) at(col, row int) float64 {
	if col < 0 || row < 0 || col >= t.Cols || row >= t.Rows || math.IsNaN(t.Values[row*t.Cols+col]) {
		return math.Inf(-1)
	}
	return t.Values[row*t.Cols+col]
}

func (t *Table) reaches(col, row int, level float64) bool {
	return uint(col) < uint(t.Cols) && uint(row) < uint(t.Rows) && t.Values[row*t.Cols+col] >= level
}

// crossSquare links each side where an anticlockwise walk leaves the region to a side where it enters.
func (t *Table) crossSquare(col, row int, level float64, link func(from, to edge)) {
	corners := [4]float64{t.at(col, row), t.at(col+1, row), t.at(col+1, row+1), t.at(col, row+1)}
	sides := [4]edge{{col, row, 0}, {col + 1, row, 1}, {col, row + 1, 0}, {col, row, 1}}
	leaves := func(side int) bool { return corners[side%4] >= level && corners[(side+1)%4] < level }
	enters := func(side int) bool { return corners[side%4] < level && corners[(side+1)%4] >= level }
	for side := range 4 {
		if !leaves(side) {
			continue
		}
		turn := 3 // at a saddle, the height of the centre decides whether the two high corners join
		if (corners[0]+corners[1]+corners[2]+corners[3])/4 >= level {
			turn = 1
		}
		other := side + turn
		for !enters(other) {
			other += turn
		}
		link(sides[side], sides[other%4])
	}
}

func (t *Table) crossing(e edge, level float64) XY {
	a, b := t.at(e.col, e.row), t.at(e.col+1-e.up, e.row+e.up)
	along := (level - a) / (b - a)
	switch {
	case !Finite(a):
		along = 1
	case !Finite(b):
		along = 0
	case !t.Surface && a > 0 && b > 0 && level > 0:
		along = math.Log(level/a) / math.Log(b/a) // a density is much straighter in logarithms
	}
	if !Finite(along) {
		along = 0.5
	}
	return XY{t.X(float64(e.col) + along*float64(1-e.up)), t.Y(float64(e.row) + along*float64(e.up))}
}
