package charts

import (
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// key is an entry in the legend: the styles of a mark's shapes, without their geometry.
type key struct {
	Label  string  `json:"label"`
	Shapes []shape `json:"shapes"`
}

func (p *plan) addKey(label string, shapes []shape) {
	if label == "" || slices.ContainsFunc(p.Keys, func(k key) bool { return k.Label == label }) {
		return
	}
	var styles []shape
	for _, s := range shapes {
		if s.Form == formRaster {
			s = shape{Form: formPath, Colour: s.Colour, Fill: round(s.Opacity * 0.6)}
		}
		if s.Form != formText && !s.standIn {
			s.Pieces, s.Sizes = nil, nil
			styles = append(styles, s)
		}
	}
	if styles != nil {
		p.Keys = append(p.Keys, key{label, styles})
	}
}

// legend is for an ECharts that is not the page's, which draws its own from the keys.
func (o *option) legend() *opts.Legend {
	var entries []map[string]any
	for _, k := range o.Plan.Keys {
		entry, last := map[string]any{"name": literal(k.Label)}, k.Shapes[len(k.Shapes)-1]
		if last.Fill > 0 {
			entry["icon"], entry["itemStyle"] = "rect", opts.ItemStyle{Opacity: opts.Float(float32(last.Fill))}
		} else if last.Form == formLinks {
			entry["icon"] = "path://M0 0H20V2H0Z"
		}
		if slices.ContainsFunc(o.Series, func(s series) bool { return s.Name == entry["name"] }) {
			entries = append(entries, entry)
		}
	}
	if entries == nil {
		return nil
	}
	return &opts.Legend{Type: "scroll", Top: "0", ItemHeight: 10, Data: entries, TextStyle: &opts.TextStyle{Color: ink}}
}
