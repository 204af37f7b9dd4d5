package charts

import (
	"math"
	"slices"

	"montelab/internal/engine/figure"
)

// runs splits 0..n-1 into the stretches where keep holds, and visits each.
func runs(n int, keep func(i int) bool, visit func(from, to int)) {
	from := 0
	for i := 0; i <= n; i++ {
		if i < n && keep(i) {
			continue
		}
		if i > from {
			visit(from, i)
		}
		from = i + 1
	}
}

// split breaks a line where it cannot be drawn, and shares the budget of points among its pieces.
func (p *pen) split(points []figure.XY) pieces {
	var all pieces
	runs(len(points), func(i int) bool { return p.drawable(points[i]) }, func(from, to int) {
		all = append(all, p.thin(points[from:to], max(4, p.most*(to-from)/len(points))))
	})
	return someOf(all, p.most/3)
}

func someOf(all pieces, most int) pieces {
	var kept pieces
	for _, i := range figure.Evenly(len(all), most) {
		kept = append(kept, all[i])
	}
	return kept
}

// thin shortens an unbroken line to about most points.
func (p *pen) thin(line []figure.XY, most int) []figure.XY {
	if len(line) <= most {
		return line
	}
	kept := []figure.XY{line[0]}
	if rightwards(line) {
		kept = p.appendColumns(kept, line, most/2)
	} else {
		for _, i := range figure.Evenly(len(line), most) {
			kept = append(kept, line[i])
		}
	}
	return append(kept, line[len(line)-1])
}

func rightwards(line []figure.XY) bool {
	for i := 1; i < len(line); i++ {
		if line[i].X < line[i-1].X {
			return false
		}
	}
	return true
}

// appendColumns keeps the lowest and highest point in each of some columns, equally wide on screen.
func (p *pen) appendColumns(kept, line []figure.XY, columns int) []figure.XY {
	span := scale{Min: max(line[0].X, p.x.Min), Max: min(line[len(line)-1].X, p.x.Max), Log: p.x.Log}
	from := 0
	for column := 0; from < len(line); column++ {
		limit := math.Inf(1)
		if column <= columns {
			limit = span.value(float64(column) / float64(columns))
		}
		low, high, to := from, from, from
		for ; to < len(line) && line[to].X <= limit; to++ {
			if line[to].Y < line[low].Y {
				low = to
			}
			if line[to].Y >= line[high].Y {
				high = to
			}
		}
		if to > from {
			kept = append(kept, line[min(low, high)])
		}
		if low != high {
			kept = append(kept, line[max(low, high)])
		}
		from = to
	}
	return kept
}

// jagged tells whether lines turn so often that dashes would only blur them.
func jagged(lines pieces) bool {
	const mostTurns = 24
	for _, line := range lines {
		turns := 0
		for i := 2; i < len(line); i++ {
			if (line[i].Y-line[i-1].Y)*(line[i-1].Y-line[i-2].Y) < 0 {
				turns++
			}
		}
		if turns > mostTurns {
			return true
		}
	}
	return false
}

// between gives the rings that lie between two curves over the same x.
func (p *pen) between(x, low, high []float64) pieces {
	var rings pieces
	lower, upper := zip(x, low), zip(x, high)
	n := min(len(lower), len(upper))
	for i := range n {
		lower[i].Y, upper[i].Y = p.y.reachable(lower[i].Y), p.y.reachable(upper[i].Y)
	}
	runs(n, func(i int) bool { return p.drawable(lower[i]) && p.drawable(upper[i]) }, func(from, to int) {
		most := max(4, p.most*(to-from)/n/2)
		back := withoutLevelRuns(p.thin(upper[from:to], most))
		slices.Reverse(back)
		rings = append(rings, slices.Concat(withoutLevelRuns(p.thin(lower[from:to], most)), back, lower[from:from+1]))
	})
	return someOf(rings, p.most/3)
}

// reachable moves what the axis cannot show to its end, so that shading towards it still has an edge.
func (s *scale) reachable(value float64) float64 {
	switch {
	case math.IsInf(value, 1):
		return s.Max
	case math.IsInf(value, -1) || (s.Log && value <= 0):
		return s.Min
	}
	return value
}

func withoutLevelRuns(line []figure.XY) []figure.XY {
	var kept []figure.XY
	for i, point := range line {
		if i == 0 || i == len(line)-1 || line[i-1].Y != point.Y || line[i+1].Y != point.Y {
			kept = append(kept, point)
		}
	}
	return kept
}

// simplify drops the vertices that lie within tolerance of the line without them (Douglas and Peucker).
func simplify(line []figure.XY, unit func(figure.XY) figure.XY, tolerance float64) []figure.XY {
	if len(line) < 3 {
		return slices.Clone(line)
	}
	a, b := unit(line[0]), unit(line[len(line)-1])
	length := distance(a, b)
	furthest, gap := 0, tolerance
	for i := 1; i < len(line)-1; i++ {
		c := unit(line[i])
		away := distance(a, c)
		if length > 0 {
			away = math.Abs((b.X-a.X)*(c.Y-a.Y)-(b.Y-a.Y)*(c.X-a.X)) / length
		}
		if away > gap {
			furthest, gap = i, away
		}
	}
	if furthest == 0 {
		return []figure.XY{line[0], line[len(line)-1]}
	}
	return append(simplify(line[:furthest+1], unit, tolerance), simplify(line[furthest:], unit, tolerance)[1:]...)
}
