package charts

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-echarts/go-echarts/v2/opts"

	"montelab/internal/engine/figure"
)

// series is an ECharts series. The library's own type lives in a package that brings html/template with it.
type series struct {
	Type       string          `json:"type"`
	Name       string          `json:"name,omitempty"`
	System     string          `json:"coordinateSystem,omitempty"`
	XAxisIndex int             `json:"xAxisIndex"`
	YAxisIndex int             `json:"yAxisIndex"`
	Z          int             `json:"z"`
	Clip       bool            `json:"clip"`
	Silent     bool            `json:"silent,omitempty"`
	Symbol     any             `json:"symbol,omitempty"`
	SymbolSize any             `json:"symbolSize,omitempty"`
	LineStyle  *lineStyle      `json:"lineStyle,omitempty"`
	AreaStyle  *opts.AreaStyle `json:"areaStyle,omitempty"`
	ItemStyle  *opts.ItemStyle `json:"itemStyle,omitempty"`
	Label      *label          `json:"label,omitempty"`
	Data       json.RawMessage `json:"-"`

	// For the page alone; ECharts ignores them.
	StandIn bool `json:"standIn,omitempty"`
	Solid   bool `json:"solid,omitempty"` // each point is followed by its three coordinates
}

// lineStyle adds a pattern of dashes, and a width that may be zero.
type lineStyle struct {
	opts.LineStyle
	Dash  []float64 `json:"type,omitempty"`
	Width float64   `json:"width"`
}

// label adds a halo.
type label struct {
	opts.Label
	HaloColour string  `json:"textBorderColor,omitempty"`
	HaloWidth  float64 `json:"textBorderWidth,omitempty"`
}

const crossSymbol = "path://M0 2L2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5Z"

func symbolOf(name string) string {
	if name == "cross" {
		return crossSymbol
	}
	return name
}

// literal keeps ECharts from reading a user's text as a template, by a joiner that has no width.
func literal(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "{", "{\u2060"), "$", "$\u2060")
}

func toSeries(s *shape, within *box) series {
	out := series{XAxisIndex: s.Panel, YAxisIndex: s.Panel, Clip: true, Silent: true, StandIn: s.standIn, Solid: s.solid != nil}
	out.ItemStyle = &opts.ItemStyle{Color: s.Colour}
	stroke := &lineStyle{opts.LineStyle{Color: s.Colour, Opacity: opts.Float(float32(s.Opacity))}, s.Dash, s.Width}
	w := writer{box: within, across: within.x.ruler(), up: within.y.ruler(), out: []byte{'['}, solid: s.solid}
	switch s.Form {
	case formPath:
		out.Type, out.Symbol, out.LineStyle = "line", "none", stroke
		if s.Fill > 0 {
			out.AreaStyle = &opts.AreaStyle{Color: s.Colour, Opacity: opts.Float(float32(s.Fill)), Origin: "start"}
		}
		w.path(s)
	case formLinks:
		out.Type, out.System, out.LineStyle = "lines", "cartesian2d", stroke
		out.Symbol, out.SymbolSize = []string{"none", "arrow"}, round(5+2*s.Width)
		if s.Ends == "caps" {
			out.Symbol, out.SymbolSize = []string{"rect", "rect"}, [][]float64{{8, s.Width}, {8, s.Width}}
		}
		w.links(s)
	case formPoints:
		out.Type, out.Symbol, out.SymbolSize, out.Silent = "scatter", symbolOf(s.Symbol), s.Size, false
		if s.Hollow {
			out.ItemStyle = &opts.ItemStyle{Color: "transparent", BorderColor: s.Colour, BorderWidth: 1.3}
		}
		out.ItemStyle.Opacity = opts.Float(float32(s.Opacity))
		w.items(s)
	case formText:
		out.Type, out.SymbolSize, out.Label = "scatter", 1, labelOf(s)
		out.ItemStyle = &opts.ItemStyle{Color: "transparent", Opacity: opts.Float(1)}
		w.items(s)
	}
	out.Data = closeList(w.out)
	return out
}

func labelOf(s *shape) *label {
	l := &label{Label: opts.Label{Show: opts.Bool(true), Color: s.Colour, Position: "top", Formatter: "{b}", FontSize: 12}}
	if s.Centred {
		l.Position = "inside"
	}
	if !s.Plain {
		l.HaloColour, l.HaloWidth, l.FontSize = paper, 3, 11
	}
	return l
}

// writer writes the data of a series, with no more digits than a large screen could show.
type writer struct {
	*box
	across, up ruler
	out        []byte
	solid      [][3]float64
}

func (w *writer) text(text string) { w.out = append(w.out, text...) }

func (w *writer) point(p figure.XY) {
	w.text("[")
	w.out = append(w.across.append(w.out, p.X), ',')
	w.out = w.up.append(w.out, p.Y)
	if len(w.solid) > 0 {
		for _, value := range w.solid[0] {
			w.out = appendNumber(append(w.out, ','), value, 3)
		}
		w.solid = w.solid[1:]
	}
	w.text("]")
}

// ruler is a scale with the power of ten to which its values are rounded.
type ruler struct {
	*scale
	step  float64
	power int
}

func (s *scale) ruler() ruler {
	power := math.Floor(math.Log10(s.Max-s.Min)) - 4
	return ruler{s, math.Pow(10, power), int(power)}
}

// append writes a value to a part in 10,000 of the range. One far outside is brought nearer, since a canvas
// fails on huge coordinates.
func (s *ruler) append(out []byte, value float64) []byte {
	const reach = 200
	if s.Log {
		value = max(s.Min*1e-12, min(s.Max*1e12, value))
		return appendNumber(out, value, 5+max(0, min(12, -int(math.Log10(s.Max/s.Min-1)))))
	}
	span, step, inside := s.Max-s.Min, s.step, value >= s.Min && value <= s.Max
	if !inside {
		value = max(s.Min-reach*span, min(s.Max+reach*span, value))
	}
	steps := math.RoundToEven(value / step)
	rounded := steps * step
	if rounded == 0 && s.Min <= 0 && s.Max >= 0 {
		return append(out, '0')
	}
	if inside && (rounded <= s.Min+step || rounded >= s.Max-step) {
		return appendNumber(out, value, -1) // rounding could push it out of view
	}
	if !(math.Abs(steps) < 1e15) {
		return appendNumber(out, rounded, 15)
	}
	return appendDecimal(out, int64(steps), s.power)
}

// appendDecimal writes whole × 10^power, several times faster than strconv writes a float.
func appendDecimal(out []byte, whole int64, power int) []byte {
	if whole < 0 {
		out, whole = append(out, '-'), -whole
	}
	for power < 0 && whole%10 == 0 {
		whole, power = whole/10, power+1
	}
	start := len(out)
	out = strconv.AppendInt(out, whole, 10)
	switch leading := len(out) - start + power; {
	case power == 0:
		return out
	case power > 0 || leading < -3:
		return strconv.AppendInt(append(out, 'e'), int64(power), 10)
	case leading > 0:
		return slices.Insert(out, start+leading, '.')
	default:
		return slices.Insert(out, start, []byte("0.000")[:2-leading]...)
	}
}

func (w *writer) path(s *shape) {
	for i, piece := range s.Pieces {
		if i > 0 {
			w.text("[null,null],")
		}
		if s.Fill > 0 {
			piece = w.fromWidestSide(piece)
		}
		for _, point := range piece {
			w.point(point)
			w.text(",")
		}
	}
}

// fromWidestSide starts a ring half way along its widest side. ECharts shades from a line down to the axis, which
// for a closed line fills just its inside; but it skips steps shorter than a pixel, and one skipped at either end
// would leave a sliver.
func (b *box) fromWidestSide(ring []figure.XY) []figure.XY {
	if len(ring) < 4 || (len(ring) == 5 && ring[0].X == ring[3].X && ring[1].X == ring[2].X) {
		return ring
	}
	widest, width := 1, 0.0
	for i := 1; i < len(ring); i++ {
		if across := math.Abs(b.x.unit(ring[i].X) - b.x.unit(ring[i-1].X)); across > width {
			widest, width = i, across
		}
	}
	from, to := b.unit(ring[widest-1]), b.unit(ring[widest])
	middle := []figure.XY{xy(b.x.value((from.X+to.X)/2), b.y.value((from.Y+to.Y)/2))}
	return slices.Concat(middle, ring[widest:], ring[1:widest], middle)
}

func (w *writer) links(s *shape) {
	for _, pair := range s.Pieces {
		w.text(`{"coords":[`)
		w.point(pair[0])
		w.text(",")
		w.point(pair[1])
		w.text("]},")
	}
}

// items writes points, each with its own size or text if the shape has them.
func (w *writer) items(s *shape) {
	for i, point := range s.Pieces[0] {
		switch {
		case s.Texts != nil:
			w.text(`{"name":` + string(marshal(literal(s.Texts[i]))) + `,"value":`)
		case s.Sizes != nil:
			w.text(`{"symbolSize":` + strconv.FormatFloat(s.Sizes[i], 'g', 3, 64) + `,"value":`)
		}
		w.point(point)
		if s.Texts != nil || s.Sizes != nil {
			w.text("}")
		}
		w.text(",")
	}
}
