package charts

import (
	"math"

	"montelab/internal/engine/figure"
)

// The angles from which a cloud is first seen, in radians: about the vertical, and from above.
const firstYaw, firstPitch = 0.6, 0.35

// project looks at the unit cube about the origin. The page does the same when the reader turns it.
func project(at [3]float64) figure.XY {
	depth := at[0]*math.Sin(firstYaw) + at[1]*math.Cos(firstYaw)
	return xy(at[0]*math.Cos(firstYaw)-at[1]*math.Sin(firstYaw), at[2]*math.Cos(firstPitch)+depth*math.Sin(firstPitch))
}

// place adds a piece that has three dimensions.
func (s *shape) place(points ...[3]float64) {
	piece := make([]figure.XY, len(points))
	for i, point := range points {
		piece[i] = project(point)
	}
	s.Pieces, s.solid = append(s.Pieces, piece), append(s.solid, points...)
}

func (p *pen) cloud() []shape {
	columns := [3][]float64{p.mark.X, p.mark.Y, p.mark.Z}
	var scales [3]scale
	for k, column := range columns {
		e := newExtent(false)
		e.add(false, column)
		scales[k] = settle(figure.Axis{}, e)
	}
	var points [][3]float64
	for _, i := range figure.Evenly(min(len(p.mark.X), len(p.mark.Y), len(p.mark.Z)), p.most) {
		var point [3]float64
		for k := range point {
			point[k] = scales[k].unit(columns[k][i]) - 0.5
		}
		if figure.Finite(point[0] + point[1] + point[2]) {
			points = append(points, point)
		}
	}
	dots := shape{Form: formPoints, Colour: p.colour, Symbol: "circle", Size: 2.4, Opacity: 0.75}
	dots.place(points...)

	edges := shape{Form: formPath, Colour: axisGrey, Width: 1, Opacity: 0.7}
	for edge := range 12 {
		var from [3]float64
		along := edge / 4
		from[along], from[(along+1)%3], from[(along+2)%3] = -0.5, float64(edge&1)-0.5, float64(edge>>1&1)-0.5
		to := from
		to[along] = 0.5
		edges.place(from, to)
	}
	names := shape{Form: formText, Colour: ink, Centred: true, Texts: append(p.mark.Texts[:len(p.mark.Texts):len(p.mark.Texts)], "", "", "")[:3]}
	names.place([3]float64{0, -0.62, -0.58}, [3]float64{-0.62, 0, -0.58}, [3]float64{-0.6, 0.6, 0})
	return []shape{edges, dots, names}
}
