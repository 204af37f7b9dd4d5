package charts

import (
	"math"
	"strconv"

	"montelab/internal/engine/figure"
)

// The forms to which every mark is reduced.
const (
	formPath   = "path"   // each piece is a line, or if filled a closed ring
	formPoints = "points" // one piece
	formLinks  = "links"  // each piece is two points, with Ends
	formText   = "text"   // one piece, a point for each text
	formRaster = "raster" // one piece of two opposite corners
)

// shape is geometry in the panel's units, with its style in pixels. ECharts draws those of a chart, and the page's
// player those of a frame.
type shape struct {
	Form   string `json:"form"`
	Panel  int    `json:"panel,omitempty"`
	Pieces pieces `json:"pieces,omitempty"`

	Colour  string    `json:"colour"`
	Opacity float64   `json:"opacity,omitempty"` // of lines, points and rasters
	Fill    float64   `json:"fill,omitempty"`    // the opacity inside a path
	Width   float64   `json:"width,omitempty"`
	Dash    []float64 `json:"dash,omitempty"`
	Ends    string    `json:"ends,omitempty"` // "arrow" or "caps"

	Symbol string    `json:"symbol,omitempty"`
	Size   float64   `json:"size,omitempty"`
	Sizes  []float64 `json:"sizes,omitempty"`
	Hollow bool      `json:"hollow,omitempty"`

	Texts   []string `json:"texts,omitempty"`
	Centred bool     `json:"centred,omitempty"` // on the point rather than above it
	Plain   bool     `json:"plain,omitempty"`   // without a halo

	Raster *raster `json:"raster,omitempty"`

	onTop   bool         // above later marks, which would bury it
	standIn bool         // for a raster, in an ECharts that is not the page's
	solid   [][3]float64 // where the points are in three dimensions, in order
}

// pieces are written as lists of x, y, x, y, ...
type pieces [][]figure.XY

// MarshalJSON implements json.Marshaler.
func (p pieces) MarshalJSON() ([]byte, error) {
	out := []byte{'['}
	for _, piece := range p {
		out = append(out, '[')
		for _, point := range piece {
			out = appendNumbers(out, point.X, point.Y)
		}
		out = append(closeList(out), ',')
	}
	return closeList(out), nil
}

// appendNumbers writes each value and a comma, with digits enough for a range that is not known here.
func appendNumbers(out []byte, values ...float64) []byte {
	for _, value := range values {
		out = append(appendNumber(out, value, 9), ',')
	}
	return out
}

func appendNumber(out []byte, value float64, digits int) []byte {
	if !figure.Finite(value) {
		return append(out, "null"...)
	}
	return strconv.AppendFloat(out, value, 'g', digits, 64)
}

// closeList ends a list whose items were each followed by a comma.
func closeList(out []byte) []byte {
	if out[len(out)-1] == ',' {
		out = out[:len(out)-1]
	}
	return append(out, ']')
}

// round keeps two decimal places, which is plenty for pixels and opacities.
func round(value float64) float64 { return math.Round(value*100) / 100 }

func zip(x, y []float64) []figure.XY {
	points := make([]figure.XY, min(len(x), len(y)))
	for i := range points {
		points[i] = figure.XY{X: x[i], Y: y[i]}
	}
	return points
}

func xy(x, y float64) figure.XY { return figure.XY{X: x, Y: y} }

func distance(a, b figure.XY) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// rectangle is an anticlockwise ring, so that overlapping ones do not cancel.
func rectangle(x0, y0, x1, y1 float64) []figure.XY {
	x0, x1, y0, y1 = min(x0, x1), max(x0, x1), min(y0, y1), max(y0, y1)
	return []figure.XY{xy(x0, y0), xy(x1, y0), xy(x1, y1), xy(x0, y1), xy(x0, y0)}
}
