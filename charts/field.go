package charts

import (
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
)

// raster is a small image, row by row from the shape's first corner. The byte values are shared equally among the
// colours, and within each colour's share they run from clear to the shape's opacity.
type raster struct {
	Cols    int      `json:"cols"`
	Rows    int      `json:"rows"`
	Colours []string `json:"colours"`
	Bytes   []byte   `json:"bytes"`
	Smooth  bool     `json:"smooth,omitempty"` // the corners are the centres of pixels, not their edges
}

func complete(t *figure.Table) bool {
	return t != nil && t.Cols > 0 && t.Rows > 0 && len(t.Values) >= t.Cols*t.Rows && figure.Finite(t.X1-t.X0+t.Y1-t.Y0)
}

// tableEdges is the rectangle that a table covers.
func tableEdges(t *figure.Table, cells bool) (x0, x1, y0, y1 float64) {
	if !cells {
		return t.X0, t.X1, t.Y0, t.Y1
	}
	half := func(from, to float64, n int) float64 {
		if n == 1 {
			return 0.5
		}
		return (to - from) / float64(n-1) / 2
	}
	dx, dy := half(t.X0, t.X1, t.Cols), half(t.Y0, t.Y1, t.Rows)
	return t.X0 - dx, t.X1 + dx, t.Y0 - dy, t.Y1 + dy
}

// picture makes a raster of a table, from each value's colour and strength between 0 and 1.
func picture(t *figure.Table, smooth bool, colours []string, tone func(float64) (colour int, strength float64)) shape {
	levels := 256 / len(colours)
	image := &raster{Cols: t.Cols, Rows: t.Rows, Colours: colours, Bytes: make([]byte, t.Cols*t.Rows), Smooth: smooth}
	for i := range image.Bytes {
		if colour, strength := tone(t.Values[i]); strength > 0 {
			image.Bytes[i] = byte(colour*levels + int(min(strength, 1)*float64(levels-1)+0.5))
		}
	}
	x0, x1, y0, y1 := tableEdges(t, !smooth)
	return shape{Form: formRaster, Pieces: pieces{{xy(x0, y0), xy(x1, y1)}}, Colour: colours[0], Raster: image}
}

// relief is what a field shows: its contours from the highest down, and how dark each value is.
type relief struct {
	levels   []float64
	labels   []string
	darkness func(float64) float64
}

func densityRelief(t *figure.Table) relief {
	masses := slices.Sorted(slices.Values(t.Masses))
	// The darkest tone is set a little below the peak, so that one spike does not bleach the rest.
	levels := t.MassLevels(append(masses, 0.04))
	top := levels[len(masses)]
	if math.IsNaN(top) {
		top = largest(t.Values)
	}
	r := relief{darkness: func(value float64) float64 { return elementary.Exp(0.6 * elementary.Log(value/top)) }}
	for i, mass := range masses {
		if !math.IsNaN(levels[i]) {
			r.levels, r.labels = append(r.levels, levels[i]), append(r.labels, figure.Percent(mass))
		}
	}
	return r
}

// largest is the greatest finite magnitude.
func largest(values []float64) float64 {
	top := 0.0
	for _, value := range values {
		if figure.Finite(value) {
			top = max(top, math.Abs(value))
		}
	}
	return top
}

// surfaceRelief goes by the ranks of the heights, so that a steep wall does not take every tone and contour.
func surfaceRelief(t *figure.Table) relief {
	heights := slices.DeleteFunc(slices.Clone(t.Values), func(value float64) bool { return !figure.Finite(value) })
	diag.Sort(heights)
	fromBest := func(share float64) float64 {
		if t.Downhill {
			return share
		}
		return 1 - share
	}
	r := relief{levels: t.Levels, darkness: func(value float64) float64 {
		if !figure.Finite(value) {
			return 0
		}
		rank, _ := slices.BinarySearch(heights, value)
		return 1 - elementary.Exp(0.55*elementary.Log(fromBest(float64(rank)/float64(len(heights)))))
	}}
	if r.levels == nil && len(heights) > 0 {
		at := func(share float64) float64 { return heights[int(fromBest(share)*float64(len(heights)-1))] }
		for _, share := range []float64{0.012, 0.05, 0.13, 0.27, 0.48, 0.75} {
			if gap := math.Abs(at(share*1.25) - at(share*0.75)); gap > 0 {
				step := math.Pow(10, math.Floor(math.Log10(gap)))
				r.levels = append(r.levels, math.Round(at(share)/step)*step)
			}
		}
		r.levels = slices.Compact(r.levels)
	}
	for _, level := range r.levels {
		r.labels = append(r.labels, figure.Digits(level, 7))
	}
	return r
}

func (p *pen) field() []shape {
	t := p.mark.Table
	if !complete(t) {
		return nil
	}
	survey := surfaceRelief
	if !t.Surface {
		survey, t = densityRelief, t.Sharpened()
	}
	r := survey(t)
	var shapes []shape
	if !p.mark.Style.Hollow {
		shading := picture(t, true, []string{wash(p.colour)}, func(value float64) (int, float64) { return 0, r.darkness(value) })
		shading.Opacity = 0.46
		shapes = append(shapes, shading)
	}
	// Contours are simplified and labelled within the table, since a frame's pen has no range of its own.
	area := box{
		scale{Min: max(min(t.X0, t.X1), p.x.Min), Max: min(max(t.X0, t.X1), p.x.Max)},
		scale{Min: max(min(t.Y0, t.Y1), p.y.Min), Max: min(max(t.Y0, t.Y1), p.y.Max)},
	}
	var lines pieces
	byLevel := make([]pieces, len(r.levels))
	for i, level := range r.levels {
		rings := t.Contour(level)
		byLevel[i] = inland(rings, t)
		lines = append(lines, simplifyAll(byLevel[i], &area, p.most/len(r.levels))...)
		if !p.mark.Style.Hollow && !t.Downhill {
			fill := simplifyAll(rings, &area, 150)
			shapes = append(shapes, shape{Form: formPath, Pieces: fill, Colour: wash(p.colour), Fill: 0.1, standIn: true})
		}
	}
	contours := p.stroke(lines, 1)
	contours.onTop = !t.Surface
	if contours.Opacity = min(contours.Opacity, 0.7); p.mark.Style.Hollow {
		return append(shapes, p.stroke(lines, 1.3))
	}
	if p.mark.Style.Faint {
		return append(shapes, contours)
	}
	return append(shapes, contours, labelContours(byLevel, r.labels, &area, p.colour))
}

// inland leaves out the parts of rings that run along the table's edge.
func inland(rings [][]figure.XY, t *figure.Table) pieces {
	right, top := t.X(float64(t.Cols-1)), t.Y(float64(t.Rows-1))
	onEdge := func(p figure.XY) bool { return p.X == t.X0 || p.X == right || p.Y == t.Y0 || p.Y == top }
	var lines pieces
	for _, ring := range rings {
		keep := func(i int) bool { return !onEdge(ring[i]) || !onEdge(ring[i+1]) }
		runs(len(ring)-1, keep, func(from, to int) { lines = append(lines, ring[from:to+1]) })
	}
	return lines
}

// simplifyAll is as exact as a pixel, or as the budget of points allows.
func simplifyAll(lines pieces, area *box, most int) pieces {
	for tolerance := 0.0003; ; tolerance *= 2 {
		var kept pieces
		count := 0
		for _, line := range lines {
			if short := simplify(line, area.unit, tolerance); len(short) > 2 || short[0] != short[1] {
				kept, count = append(kept, short), count+len(short)
			}
		}
		if count <= most || tolerance > 0.004 {
			return kept
		}
	}
}
