package charts

import (
	"math"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// place is a rectangle in percentages of the chart.
type place struct{ left, top, width, height float64 }

// addAxes gives the option its grids, axes, headings and legend, in proportions that suit a chart of ordinary size.
// The page replaces all of these.
func (o *option) addAxes() {
	o.Legend = o.legend()
	o.Grid, o.XAxis, o.YAxis = []opts.Grid{}, []opts.XAxis{}, []opts.XAxis{}
	for i, at := range o.Plan.places() {
		p := &o.Plan.Panels[i]
		o.Grid = append(o.Grid, opts.Grid{
			Left: percent(at.left), Top: percent(at.top), Width: percent(at.width), Height: percent(at.height),
		})
		o.XAxis, o.YAxis = append(o.XAxis, valueAxis(&p.X, i, 26)), append(o.YAxis, valueAxis(&p.Y, i, 42))
		if p.Title != "" {
			style := &opts.TextStyle{Color: ink, FontSize: 12}
			o.Title = append(o.Title, opts.Title{Title: p.Title, Left: percent(at.left), Top: percent(at.top - 6), TitleStyle: style})
		}
	}
	// ECharts rounds positions on a category axis, so the names go on a second axis that no series uses.
	for i, p := range o.Plan.Panels {
		if len(p.X.Categories) > 0 && !p.X.Hidden {
			o.XAxis = append(o.XAxis, categoryAxis(&p.X, i, "bottom"))
		}
		if len(p.Y.Categories) > 0 && !p.Y.Hidden {
			o.YAxis = append(o.YAxis, categoryAxis(&p.Y, i, "left"))
		}
	}
}

func (p *plan) places() []place {
	if p.Joint {
		return []place{{11, 24, 71, 64}, {11, 8, 71, 15}, {83, 24, 14, 64}}
	}
	n, columns := len(p.Panels), p.Columns
	if columns == 0 {
		columns = max(1, int(math.Ceil(math.Sqrt(float64(n)))))
	}
	xs, ys := cuts(p.Widths, columns, 0, 98), cuts(p.Heights, (n+columns-1)/columns, 6, 100)
	places := make([]place, n)
	for i := range places {
		col, row := i%columns, i/columns
		width, height := xs[col+1]-xs[col], ys[row+1]-ys[row]
		left, top, bottom := min(11, 0.3*width), min(5, 0.15*height), min(12, 0.3*height)
		places[i] = place{xs[col] + left, ys[row] + top, width - left, height - top - bottom}
	}
	return places
}

// cuts divides a length into n parts, equal unless there is a size for each.
func cuts(sizes []float64, n int, from, to float64) []float64 {
	edges := make([]float64, n+1)
	for i := range n {
		edges[i+1] = edges[i] + 1
		if len(sizes) == n {
			edges[i+1] = edges[i] + sizes[i]
		}
	}
	total := edges[n]
	for i := range edges {
		edges[i] = from + (to-from)*edges[i]/total
	}
	return edges
}

func percent(value float64) string { return strconv.FormatFloat(value, 'f', 1, 64) + "%" }

func valueAxis(s *scale, grid, nameGap int) opts.XAxis {
	axis := opts.XAxis{
		Type: "value", GridIndex: grid, Min: s.Min, Max: s.Max, Inverse: opts.Bool(s.Reversed),
		Show: opts.Bool(!s.Hidden && len(s.Categories) == 0), Name: s.Label, NameLocation: "middle", NameGap: nameGap,
		SplitLine: &opts.SplitLine{Show: opts.Bool(false)},
		AxisLine:  &opts.AxisLine{Show: opts.Bool(true), OnZero: opts.Bool(false), LineStyle: &opts.LineStyle{Color: muted}},
		// The ends of a range are seldom round numbers.
		AxisLabel: &opts.AxisLabel{ShowMinLabel: opts.Bool(s.Min == 0), ShowMaxLabel: opts.Bool(s.Max == 1), HideOverlap: opts.Bool(true)},
	}
	if s.Log {
		axis.Type = "log"
	}
	if s.Integer {
		axis.MinInterval = 1
	}
	return axis
}

func categoryAxis(s *scale, grid int, position string) opts.XAxis {
	axis := valueAxis(s, grid, 30)
	axis.Type, axis.Data, axis.Position, axis.Show = "category", s.Categories, position, opts.Bool(true)
	axis.Min, axis.Max, axis.AxisLabel = nil, nil, nil
	return axis
}
