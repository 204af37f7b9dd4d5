package charts

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
)

// scale is an axis with its range settled.
type scale struct {
	Label      string   `json:"label,omitempty"`
	Min        float64  `json:"min"`
	Max        float64  `json:"max"`
	Log        bool     `json:"log,omitempty"`
	Integer    bool     `json:"integer,omitempty"`
	Reversed   bool     `json:"reversed,omitempty"`
	Hidden     bool     `json:"hidden,omitempty"`
	Categories []string `json:"categories,omitempty"`
}

// box is the part of the plane that a panel shows.
type box struct{ x, y scale }

// unit is how far along the range a value lies, from 0 to 1.
func (s *scale) unit(value float64) float64 {
	if s.Log {
		return elementary.Log(value/s.Min) / elementary.Log(s.Max/s.Min)
	}
	return (value - s.Min) / (s.Max - s.Min)
}

// value undoes unit.
func (s *scale) value(unit float64) float64 {
	if s.Log {
		return s.Min * math.Pow(s.Max/s.Min, unit)
	}
	return s.Min + unit*(s.Max-s.Min)
}

func (s *scale) drawable(value float64) bool { return figure.Finite(value) && (!s.Log || value > 0) }

func (b *box) drawable(p figure.XY) bool { return b.x.drawable(p.X) && b.y.drawable(p.Y) }

func (b *box) unit(p figure.XY) figure.XY { return figure.XY{X: b.x.unit(p.X), Y: b.y.unit(p.Y)} }

func (b *box) holds(p figure.XY) bool {
	return p.X >= b.x.Min && p.X <= b.x.Max && p.Y >= b.y.Min && p.Y <= b.y.Max
}

// extent gathers what one axis has to show.
type extent struct {
	log               bool
	low, high         float64
	softLow, softHigh float64 // the same for what wants room between itself and the edge
	grounded          bool    // bars or areas stand on zero
}

func newExtent(log bool) *extent {
	inf := math.Inf(1)
	return &extent{log: log, low: inf, high: -inf, softLow: inf, softHigh: -inf}
}

func (e *extent) add(soft bool, columns ...[]float64) {
	for _, column := range columns {
		for _, value := range column {
			if !figure.Finite(value) || math.Abs(value) > 1e300 || (e.log && value < 1e-300) {
				continue
			}
			e.low, e.high = min(e.low, value), max(e.high, value)
			if soft {
				e.softLow, e.softHigh = min(e.softLow, value), max(e.softHigh, value)
			}
		}
	}
}

// gather widens the extents of a panel's axes to hold a mark.
func gather(mark *figure.Mark, x, y *extent) {
	switch {
	case mark.Style.Loose:
	case mark.Kind == figure.KindField || mark.Kind == figure.KindCells:
		if complete(mark.Table) {
			x0, x1, y0, y1 := tableEdges(mark.Table, mark.Kind == figure.KindCells)
			x.add(false, []float64{x0, x1})
			y.add(false, []float64{y0, y1})
		}
	default:
		flush := mark.Kind == figure.KindArea || mark.Kind == figure.KindBand || mark.Kind == figure.KindXSpan ||
			mark.Kind == figure.KindRects || (mark.Kind == figure.KindLine && !mark.Style.Dots)
		x.add(!flush, mark.X, mark.X2)
		y.add(true, mark.Y, mark.Y2)
		if mark.Kind == figure.KindArea || mark.Kind == figure.KindRects {
			y.grounded = true
		}
		if mark.Kind == figure.KindArea {
			y.add(true, []float64{0})
		}
	}
}

// fitted is the range that shows everything with a little room.
func (e *extent) fitted() (low, high float64) {
	const room = 0.05
	switch {
	case e.low > e.high && e.log:
		return 1, 10
	case e.low > e.high:
		return 0, 1
	case e.high-e.low <= 1e-12*math.Abs(e.high):
		return around(e.low, e.log)
	}
	tight := scale{Min: e.low, Max: e.high, Log: e.log}
	low, high = e.low, e.high
	if e.softLow <= e.softHigh {
		low = min(low, tight.value(tight.unit(e.softLow)-room))
		high = max(high, tight.value(tight.unit(e.softHigh)+room))
	}
	if low < 0 && e.low >= 0 && (e.grounded || e.low > 0) {
		low = 0
	}
	if !figure.Finite(low) || !figure.Finite(high) || (e.log && low <= 0) {
		return e.low, e.high
	}
	return low, high
}

// around is a range for a single value.
func around(value float64, log bool) (low, high float64) {
	if log {
		return value / 2, value * 2
	}
	reach := math.Abs(value) / 2
	if reach < 1e-300 {
		reach = 1
	}
	return value - reach, value + reach
}

// settle gives an axis the ends that it left open.
func settle(axis figure.Axis, e *extent) scale {
	s := scale{axis.Label, 0, 0, axis.Log, axis.Integer, axis.Reversed, axis.Hidden, axis.Categories}
	if len(axis.Categories) > 0 {
		s.Min, s.Max, s.Log = -0.5, float64(len(axis.Categories))-0.5, false
		return s
	}
	s.Min, s.Max = e.fitted()
	if axis.Min != axis.Max {
		if s.drawable(axis.Min) {
			s.Min = axis.Min
		}
		if s.drawable(axis.Max) {
			s.Max = axis.Max
		}
	}
	if s.Min > s.Max {
		s.Min, s.Max = s.Max, s.Min
	}
	s.tame()
	return s
}

// tame makes a range one that arithmetic can work in: not vast, and not lost in rounding.
func (s *scale) tame() {
	const vast = 1e150
	low := -vast
	if s.Log {
		low = 1 / vast
	}
	s.Min, s.Max = max(low, min(vast, s.Min)), max(low, min(vast, s.Max))
	if s.Max-s.Min <= 1e-13*math.Abs(s.Max) || s.Max-s.Min < 1e-300 {
		s.Min, s.Max = around(s.Min, s.Log)
	}
}

// boxes settles the ranges of every panel. A joint plot's margins come out upright, as they are written.
func boxes(fig *figure.Figure) []box {
	xs, ys := make([]*extent, len(fig.Panels)), make([]*extent, len(fig.Panels))
	for i, panel := range fig.Panels {
		xs[i], ys[i] = newExtent(panel.X.Log), newExtent(panel.Y.Log)
		if fig.ShareX && panel.X.Log == xs[0].log {
			xs[i] = xs[0]
		}
		if fig.ShareY && panel.Y.Log == ys[0].log {
			ys[i] = ys[0]
		}
		for m := range panel.Marks {
			gather(&panel.Marks[m], xs[i], ys[i])
		}
	}
	all := make([]box, len(fig.Panels))
	for i, panel := range fig.Panels {
		all[i] = box{settle(panel.X, xs[i]), settle(panel.Y, ys[i])}
		all[i].y.Reversed = panel.Y.Reversed || len(panel.Y.Categories) > 0
		if len(panel.Marks) == 0 && panel.X.Label+panel.Y.Label+panel.Title == "" && panel.X.Min == panel.X.Max {
			all[i].x.Hidden, all[i].y.Hidden = true, true
		}
	}
	if fig.ShareX {
		share(all, func(b *box) *scale { return &b.x })
	}
	if fig.ShareY {
		share(all, func(b *box) *scale { return &b.y })
	}
	if fig.Joint {
		all[figure.Top], all[figure.Right] = margin(all[0].x, all[figure.Top].y), margin(all[0].y, all[figure.Right].y)
	}
	return all
}

// share gives every visible axis the widest of their ranges.
func share(all []box, axis func(*box) *scale) {
	low, high := math.Inf(1), math.Inf(-1)
	for i := range all {
		if s := axis(&all[i]); !s.Hidden {
			low, high = min(low, s.Min), max(high, s.Max)
		}
	}
	for i := range all {
		if s := axis(&all[i]); !s.Hidden && s.drawable(low) {
			s.Min, s.Max = low, high
			s.tame()
		}
	}
}

func margin(along, height scale) box {
	along.Hidden, height.Hidden = true, true
	if !height.Log {
		height.Min = min(0, height.Min)
	}
	return box{along, height}
}
