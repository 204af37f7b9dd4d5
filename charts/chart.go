// Package charts turns figures into options for ECharts 6, and stages and frames into what the page's player draws.
//
// Every mark is first reduced to a few kinds of shape, which hold all the geometry and style. An option draws by
// itself in any ECharts. Under its key "montelab" it also carries what the page needs to do better: the panels, to
// lay them out for the width at hand; smooth shading; and the colours for a dark page.
package charts

import (
	"encoding/json"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"montelab/internal/engine/figure"
)

// Chart is a figure ready to draw.
type Chart struct {
	ID          string          `json:"id"`
	Title       string          `json:"title"`
	Description string          `json:"description"`
	Option      json.RawMessage `json:"option,omitempty"`
}

// A figure's long marks share a budget of points.
const mostPerFigure, mostPerMark, leastPerMark = 6000, 3000, 120

type option struct {
	Animation   bool         `json:"animation"`
	Progressive int          `json:"progressive"`
	Title       []opts.Title `json:"title,omitempty"`
	Legend      *opts.Legend `json:"legend,omitempty"`
	Tooltip     tooltip      `json:"tooltip"`
	Grid        []opts.Grid  `json:"grid"`
	XAxis       []opts.XAxis `json:"xAxis"`
	YAxis       []opts.XAxis `json:"yAxis"` // the library's YAxis is the same, but lacks the ticks
	Series      []series     `json:"-"`
	Plan        plan         `json:"montelab"`
}

// tooltip is drawn on the canvas, so no text ever becomes markup.
type tooltip struct {
	opts.Tooltip
	RenderMode string `json:"renderMode"`
}

// plan is what the page knows of a figure besides its series.
type plan struct {
	Panels  []panel           `json:"panels"`
	Joint   bool              `json:"joint,omitempty"`
	Columns int               `json:"columns,omitempty"`
	ShareX  bool              `json:"shareX,omitempty"`
	ShareY  bool              `json:"shareY,omitempty"`
	Widths  []float64         `json:"widths,omitempty"`
	Heights []float64         `json:"heights,omitempty"`
	Keys    []key             `json:"keys,omitempty"`
	Rasters []shape           `json:"rasters,omitempty"`
	View    []float64         `json:"view,omitempty"` // the yaw and pitch of a cloud
	Colours map[string]string `json:"colours"`
	Dark    map[string]string `json:"dark"`
}

type panel struct {
	Title  string `json:"title,omitempty"`
	X      scale  `json:"x"`
	Y      scale  `json:"y"`
	Equal  bool   `json:"equal,omitempty"`
	Turned bool   `json:"turned,omitempty"` // a mark's x runs up it
}

// Render makes the chart of a figure.
func Render(fig figure.Figure) Chart {
	return newOption(&fig).chart(&fig)
}

func (o *option) chart(fig *figure.Figure) Chart {
	o.addAxes()
	all := []byte{'['}
	for i := range o.Series {
		all = append(append(all, with(marshal(&o.Series[i]), "data", o.Series[i].Data)...), ',')
	}
	return Chart{fig.ID, fig.Title, fig.Description, with(marshal(o), "series", closeList(all))}
}

// JSON is what json.Marshal gives, sooner.
func (c Chart) JSON() json.RawMessage {
	option := c.Option
	c.Option = nil
	return with(marshal(c), "option", option)
}

// with adds a member to an object that has some. json.Marshal would check every byte of it again at each level.
func with(object []byte, name string, value []byte) json.RawMessage {
	return slices.Concat(object[:len(object)-1], []byte(`,"`+name+`":`), value, []byte{'}'})
}

func newOption(fig *figure.Figure) *option {
	fig.Joint = fig.Joint && len(fig.Panels) == 3
	o := &option{Series: []series{}, Tooltip: tooltip{opts.Tooltip{Trigger: "item"}, "richText"}, Plan: plan{
		Panels: []panel{}, Joint: fig.Joint, Columns: max(0, fig.Columns), ShareX: fig.ShareX, ShareY: fig.ShareY,
		Widths: positive(fig.Widths), Heights: positive(fig.Heights),
		Colours: map[string]string{"paper": paper, "ink": ink, "muted": muted, "axis": axisGrey}, Dark: onDark,
	}}
	most := budget(fig)
	for i, upright := range boxes(fig) {
		source := &fig.Panels[i]
		shown := panel{source.Title, upright.x, upright.y, source.Equal, fig.Joint && i == figure.Right}
		if shown.Turned {
			shown.X, shown.Y = shown.Y, shown.X
		}
		o.Plan.Panels = append(o.Plan.Panels, shown)
		for m := range source.Marks {
			mark := &source.Marks[m]
			shapes := reduce(mark, upright, most)
			o.Plan.addKey(mark.Label, shapes)
			for _, s := range shapes {
				s.Panel = i
				o.add(s, mark.Label)
			}
		}
	}
	return o
}

func (o *option) add(s shape, name string) {
	on := &o.Plan.Panels[s.Panel]
	if s.Form == formRaster {
		o.Plan.Rasters = append(o.Plan.Rasters, s)
		return
	}
	if on.Turned {
		s.Pieces = transposed(s.Pieces)
	}
	if s.solid != nil {
		o.Plan.View = []float64{firstYaw, firstPitch}
	}
	drawn := toSeries(&s, &box{on.X, on.Y})
	drawn.Name, drawn.Z = literal(name), 2+len(o.Series)
	if s.Form == formText || s.onTop {
		drawn.Z += 1000
	}
	o.Series = append(o.Series, drawn)
}

func transposed(all pieces) pieces {
	turned := make(pieces, len(all))
	for i, piece := range all {
		for _, point := range piece {
			turned[i] = append(turned[i], xy(point.Y, point.X))
		}
	}
	return turned
}

// budget is how many points each mark may keep.
func budget(fig *figure.Figure) int {
	for most := mostPerMark; most > leastPerMark; most = most * 4 / 5 {
		total := 0
		for _, panel := range fig.Panels {
			for _, mark := range panel.Marks {
				total += min(len(mark.X), most)
			}
		}
		if total <= mostPerFigure {
			return most
		}
	}
	return leastPerMark
}

// positive gives the sizes, or nil unless all are usable.
func positive(sizes []float64) []float64 {
	if slices.ContainsFunc(sizes, func(size float64) bool { return !figure.Finite(size) || size <= 0 }) {
		return nil
	}
	return sizes
}

// marshal can fail only through a fault in this package, which lets no NaN or infinity reach it.
func marshal(value any) json.RawMessage {
	out, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return out
}
