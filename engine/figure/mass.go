package figure

import (
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
)

// MassLevels gives, for each share, the height of the density above which that share of the mass lies. It is NaN
// where there is none: on a plateau, or if too much of the mass is off the table.
func (t *Table) MassLevels(shares []float64) []float64 {
	const slack = 0.02
	inner, rim, hidden, total := t.heights()
	levels := make([]float64, len(shares))
	for k, share := range shares {
		level, above, i, j := math.NaN(), hidden, len(inner), len(rim)
		for i > 0 || j > 0 {
			// By the trapezium rule, a point on the rim stands for half a cell.
			fromRim := i == 0 || (j > 0 && rim[j-1] > inner[i-1])
			var next, weight float64
			if fromRim {
				j--
				next, weight = rim[j], 0.5
			} else {
				i--
				next, weight = inner[i], 1
			}
			if above >= share*total && next < level*(1-1e-9) {
				break
			}
			level, above = next, above+weight*next
		}
		if levels[k] = level; above < share*total || above > (share+slack)*total {
			levels[k] = math.NaN()
		}
	}
	return levels
}

// heights gives the positive values within the table and on its rim, ascending. It also gives, in cells, the mass
// in peaks too sharp for the grid, and the whole mass.
func (t *Table) heights() (inner, rim []float64, hidden, total float64) {
	for i, value := range t.Values[:t.Cols*t.Rows] {
		switch col, row := i%t.Cols, i/t.Cols; {
		case !Finite(value) || value <= 0:
		case col == 0 || row == 0 || col == t.Cols-1 || row == t.Rows-1:
			rim, total = append(rim, value), total+value/2
		default:
			inner, total = append(inner, value), total+value
		}
	}
	diag.Sort(inner)
	diag.Sort(rim)
	if !t.Normalised {
		return inner, rim, 0, total
	}
	one := 1 / math.Abs((t.X(1)-t.X0)*(t.Y(1)-t.Y0))
	return inner, rim, max(0, t.Within*one-total), max(total, one)
}

// Sharpened gives a density at twice the resolution if it has a ridge only a cell or two wide, whose contours would
// otherwise break into beads. It interpolates logarithms by parabolas, which is exact for a normal density.
func (t *Table) Sharpened() *Table {
	logs, top := make([]float64, t.Cols*t.Rows), math.Inf(-1)
	for i := range logs {
		if logs[i] = elementary.Log(t.Values[i]); Finite(logs[i]) {
			top = max(top, logs[i])
		}
	}
	if !hasRidge(logs, t.Cols, top-2) {
		return t
	}
	fine := *t
	fine.Cols, fine.Rows = 2*t.Cols-1, 2*t.Rows-1
	fine.Values = halveAndTurn(halveAndTurn(logs, t.Cols), t.Rows)
	for i, value := range fine.Values {
		fine.Values[i] = elementary.Exp(value)
	}
	return &fine
}

// hasRidge looks above a floor for the curvature of a normal density whose sd is under two cells.
func hasRidge(logs []float64, cols int, floor float64) bool {
	for i := cols; i < len(logs)-cols; i++ {
		if col := i % cols; logs[i] > floor && col > 0 && col < cols-1 {
			if bend := 2*logs[i] - min(logs[i-1]+logs[i+1], logs[i-cols]+logs[i+cols]); Finite(bend) && bend > 0.25 {
				return true
			}
		}
	}
	return false
}

// halveAndTurn puts a value between each two along the rows, and transposes the result.
func halveAndTurn(values []float64, cols int) []float64 {
	rows := len(values) / cols
	out := make([]float64, rows*(2*cols-1))
	for r := range rows {
		row := values[r*cols : (r+1)*cols]
		for c, value := range row {
			if out[2*c*rows+r] = value; c+1 < cols {
				out[(2*c+1)*rows+r] = midway(row, c)
			}
		}
	}
	return out
}

// midway takes the gentler of the bends on its two sides, so that a step does not overshoot.
func midway(row []float64, i int) float64 {
	middle := (row[i] + row[i+1]) / 2
	if len(row) < 3 {
		return middle
	}
	bend := func(at int) float64 {
		at = max(1, min(len(row)-2, at))
		return row[at-1] - 2*row[at] + row[at+1]
	}
	if before, after := bend(i), bend(i+1); Finite(before+after) && before*after > 0 {
		return middle - math.Copysign(min(math.Abs(before), math.Abs(after)), before)/8
	}
	return middle
}
