package charts

import (
	"math"

	"montelab/internal/engine/figure"
)

const mostNumberedSide = 12

func (p *pen) cells() []shape {
	t := p.mark.Table
	if !complete(t) {
		return nil
	}
	top := largest(t.Values)
	image := picture(t, false, []string{wash(p.colour), vermilion}, func(value float64) (int, float64) {
		if value < 0 {
			return 1, -value / top
		}
		return 0, value / top
	})
	image.Opacity = 0.9
	if t.Classes {
		image = picture(t, false, seriesColours(), func(value float64) (int, float64) {
			if !figure.Finite(value) || value < 0 {
				return 0, 0
			}
			return int(math.Mod(value, figure.SeriesRoles)), 1
		})
		image.Opacity = 0.45
	}
	if p.mark.Style.Faint {
		image.Opacity /= 2
	}
	numbers := caption(ink)
	if numbers.Plain = true; p.mark.Style.Numbers && max(t.Cols, t.Rows) <= mostNumberedSide {
		image.Opacity = 0.5 // pale enough to read through
		for i, value := range t.Values[:t.Cols*t.Rows] {
			if !math.IsNaN(value) {
				numbers.write(xy(t.X(float64(i%t.Cols)), t.Y(float64(i/t.Cols))), figure.Digits(value, 2))
			}
		}
	}
	return append(append([]shape{image}, tiles(&image)...), numbers)
}

// tiles stand in for a raster of cells, with fewer tones and, if it is large, fewer cells.
func tiles(image *shape) []shape {
	const mostSide, tones = 32, 8
	r, from, to := image.Raster, image.Pieces[0][0], image.Pieces[0][1]
	cols, rows, levels := min(r.Cols, mostSide), min(r.Rows, mostSide), 256/len(r.Colours)
	across, up := figure.Span(from.X, to.X, cols+1), figure.Span(from.Y, to.Y, rows+1)
	shapes := make([]shape, len(r.Colours)*tones)
	for i := range shapes {
		fill := round(image.Opacity * float64(i%tones+1) / tones)
		shapes[i] = shape{Form: formPath, Colour: r.Colours[i/tones], Fill: fill, standIn: true}
	}
	for row := range rows {
		toneAt := func(col int) int {
			value := int(r.Bytes[row*r.Rows/rows*r.Cols+col*r.Cols/cols])
			if value%levels == 0 {
				return -1
			}
			return value * tones / levels
		}
		for col := 0; col < cols; {
			first, tone := col, toneAt(col)
			for col < cols && toneAt(col) == tone {
				col++
			}
			if tone >= 0 {
				shapes[tone].Pieces = append(shapes[tone].Pieces, rectangle(across[first], up[row], across[col], up[row+1]))
			}
		}
	}
	return shapes
}
