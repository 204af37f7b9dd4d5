package optimize

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// surveyable tells whether a grid can stand in for the truth.
func (p *problem) surveyable() bool {
	return p.dim <= 2 && !p.costly && p.goal != goalRoot && !p.hasShares()
}

// survey finds the best point of the window by a fine grid, whose best peaks it then climbs.
func (p *problem) survey() spot {
	if p.surveyed == nil {
		best := p.climbGrid()
		if p.underflows(best) {
			logged := *p
			logged.value, logged.tables = p.model.LogDensity, nil
			best.x = logged.climbGrid().x
		}
		p.surveyed = &best
	}
	return *p.surveyed
}

// underflows tells whether a value is zero, or nearly, only because a positive formula is too small to hold.
func (p *problem) underflows(at spot) bool {
	const tiny = 1e-315
	if p.goal != goalMax || p.model.Form() != model.Formula || !(at.h >= 0 && at.h <= tiny) {
		return false
	}
	log := p.model.LogDensity(at.x)
	return elementary.Finite(log) && log < math.Log(tiny)
}

func (p *problem) climbGrid() spot {
	const linePoints, mostPeaks = 4001, 8
	window := p.window()
	s := &scene{j: 2*p.dim - 3, x: window[0], anchor: make([]float64, p.dim)}
	var table figure.Table
	if s.flat() {
		table = figure.Table{Cols: linePoints, Rows: 1, X0: s.x.low, X1: s.x.high}
		height := p.slice(s)
		for _, x := range figure.Span(s.x.low, s.x.high, linePoints) {
			table.Values = append(table.Values, height(x, 0))
		}
	} else {
		s.y = window[1]
		table = p.table(s)
	}
	peaks := p.peaks(&table)
	best := spot{slices.Repeat([]float64{math.NaN()}, p.dim), math.NaN()}
	for _, peak := range peaks[:min(len(peaks), mostPeaks)] {
		if top := p.polish(peak.x); p.score(top.h) > p.score(best.h) {
			best = top
		}
	}
	return best
}

// peaks lists the points of a table that no neighbour beats, the best first. A tie goes to the earlier.
func (p *problem) peaks(table *figure.Table) (peaks []spot) {
	for k, h := range table.Values {
		row, col, beaten := k/table.Cols, k%table.Cols, !elementary.Finite(h)
		for r := max(row-1, 0); r < min(row+2, table.Rows) && !beaten; r++ {
			for c := max(col-1, 0); c < min(col+2, table.Cols); c++ {
				other := p.score(table.Values[r*table.Cols+c])
				beaten = beaten || other > p.score(h) || other == p.score(h) && r*table.Cols+c < k
			}
		}
		if beaten {
			continue
		}
		x := []float64{table.X(float64(col)), table.Y(float64(row))}[:min(p.dim, 2)]
		for i := range x {
			if p.support(i).Discrete {
				x[i] = math.Round(x[i])
			} else {
				x[i] = p.inside(i, x[i])
			}
		}
		peaks = append(peaks, spot{x, h})
	}
	p.sortBestFirst(peaks)
	return peaks
}

func (p *problem) sortBestFirst(spots []spot) {
	slices.SortStableFunc(spots, func(a, b spot) int { return cmp.Compare(p.score(b.h), p.score(a.h)) })
}

// polish climbs from x to the nearest optimum within the window. Whole numbers stay as they are.
func (p *problem) polish(x []float64) spot {
	window, sizes := p.window(), make([]float64, p.dim)
	for i, side := range window {
		if !p.support(i).Discrete {
			sizes[i] = side.width() / 5000
		}
	}
	return p.walkFrom(x, &method.Chain{}, func(w *walk) mover {
		w.objective = func(x []float64) float64 {
			for i, side := range window {
				if x[i] < side.low || x[i] > side.high {
					return math.NaN()
				}
			}
			return p.value(x)
		}
		return newSimplex(w, sizes, 1e-9)
	}).finish(150 * p.dim).best
}
