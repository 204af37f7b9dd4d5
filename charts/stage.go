package charts

import (
	"encoding/json"
	"slices"

	"montelab/internal/engine/figure"
)

type stage struct {
	Piles   []pile          `json:"piles"`
	Start   json.RawMessage `json:"start,omitempty"`
	Picks   []string        `json:"picks,omitempty"`
	Growing []int           `json:"growing,omitempty"` // panels whose height follows their histograms
	Fitting []int           `json:"fitting,omitempty"` // panels whose ranges follow each frame
	Ring    float64         `json:"ring,omitempty"`    // on a graph, the token circles a state of this radius
	Token   string          `json:"token"`
	Warmup  string          `json:"warmup"`
}

type pile struct {
	Kind   figure.PileKind `json:"kind"`
	Panel  int             `json:"panel"`
	Colour string          `json:"colour"`
	Symbol string          `json:"symbol"`
	Edges  []float64       `json:"edges,omitempty"`
	Scale  float64         `json:"scale"`

	Rows    int      `json:"rows,omitempty"`
	Cols    int      `json:"cols,omitempty"`
	Cells   *lattice `json:"cells,omitempty"`
	Classes []string `json:"classes,omitempty"` // the colours of values from 1 upwards
}

// lattice packs cells eight to a byte, lowest bit first, if all are 0 or 1.
type lattice struct {
	Bits  []byte `json:"bits,omitempty"`
	Bytes []byte `json:"bytes,omitempty"`
}

func pack(cells []uint8) *lattice {
	if len(cells) == 0 {
		return nil
	}
	if slices.Max(cells) > 1 {
		return &lattice{Bytes: cells}
	}
	bits := make([]byte, (len(cells)+7)/8)
	for i, cell := range cells {
		bits[i/8] |= cell << (i % 8)
	}
	return &lattice{Bits: bits}
}

// Stage writes the backdrop of an animation as JSON for the page's player.
func Stage(source figure.Stage) json.RawMessage {
	fig := &source.Figure
	fig.Panels = slices.Clone(fig.Panels)
	out := stage{Piles: []pile{}, Picks: source.Picks, Token: blue, Warmup: paleGrey}
	if len(source.Start) > 0 {
		out.Start = appendList(nil, source.Start)
	}
	for i := range fig.Panels {
		out.prepare(&fig.Panels[i], i, source.Piles)
	}
	o := newOption(fig)
	for _, p := range source.Piles {
		out.Piles = append(out.Piles, newPile(p))
		o.Plan.addKey(p.Label, sample(pileMarks[p.Kind], p.Role))
	}
	for _, k := range source.Keys {
		o.Plan.addKey(k.Label, sample(k.Kind, k.Role))
	}
	return with(marshal(out), "chart", o.chart(fig).JSON())
}

// prepare makes room in a panel for what will pile up on it, and notes how its ranges are to follow the animation.
func (s *stage) prepare(panel *figure.Panel, index int, piles []figure.Pile) {
	fitX, fitY := panel.X.Min == panel.X.Max, panel.Y.Min == panel.Y.Max || !figure.Finite(panel.Y.Max)
	piled, top := false, peak(panel.Marks)
	for _, p := range piles {
		if p.Panel != index {
			continue
		}
		piled = true
		if len(p.Edges) < 2 {
			continue
		}
		first, last := p.Edges[0], p.Edges[len(p.Edges)-1]
		if fitX {
			panel.X.Min, panel.X.Max = first, last
		}
		if fitY && !slices.Contains(s.Growing, index) {
			s.Growing = append(s.Growing, index)
			if top == 0 { // leave room for twice an even spread
				top = 2 * newPile(p).Scale / (last - first)
			}
			panel.Y.Min, panel.Y.Max = 0, 1.25*top
		}
	}
	if !piled && len(panel.Marks) == 0 && fitX && fitY {
		s.Fitting = append(s.Fitting, index)
	}
	for _, mark := range panel.Marks {
		if index == 0 && mark.Kind == figure.KindGraph {
			s.Ring = nodeRadius(len(mark.X))
		}
	}
}

func peak(marks []figure.Mark) float64 {
	x, y := newExtent(false), newExtent(false)
	for i := range marks {
		gather(&marks[i], x, y)
	}
	return max(0, y.high)
}

func newPile(p figure.Pile) pile {
	look := lookOf(p.Role)
	out := pile{Kind: p.Kind, Panel: p.Panel, Colour: look.colour, Symbol: look.symbol, Scale: 1, Rows: p.Rows, Cols: p.Cols}
	out.Edges = slices.DeleteFunc(slices.Clone(p.Edges), func(edge float64) bool { return !figure.Finite(edge) })
	if p.Scale > 0 && figure.Finite(p.Scale) {
		out.Scale = p.Scale
	}
	if p.Kind == figure.Lattice {
		out.Cells, out.Classes = pack(p.Cells), append([]string{wash(look.colour)}, seriesColours()[1:]...)
	}
	return out
}

// pileMarks says which kind of mark each pile looks like in the legend.
var pileMarks = map[figure.PileKind]figure.Kind{
	figure.Dots: figure.KindPoints, figure.Trail: figure.KindSegments, figure.Path: figure.KindSegments,
	figure.Histogram: figure.KindRects, figure.Shares: figure.KindRects, figure.Lattice: figure.KindRects,
}

// sample gives the shapes of a typical mark of a kind.
func sample(kind figure.Kind, role figure.Role) []shape {
	if kind == figure.KindField || kind == figure.KindCells {
		kind = figure.KindBand
	}
	low, high := []float64{0, 1}, []float64{2, 3}
	return reduce(&figure.Mark{Kind: kind, Role: role, X: low, Y: low, X2: high, Y2: high}, everywhere, leastPerMark)
}
