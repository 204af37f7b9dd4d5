package charts

import (
	"math"
	"slices"

	"montelab/internal/engine/figure"
)

// pen reduces one mark to shapes.
type pen struct {
	box
	look
	mark *figure.Mark
	most int // points to keep
}

// reduce gives the shapes of a mark, from the bottom up.
func reduce(mark *figure.Mark, within box, most int) []shape {
	p := &pen{within, lookOf(mark.Role), mark, most}
	return slices.DeleteFunc(p.shapes(), func(s shape) bool { return len(s.Pieces) == 0 || len(s.Pieces[0]) == 0 })
}

func (p *pen) shapes() []shape {
	m := p.mark
	switch m.Kind {
	case figure.KindLine:
		return p.line()
	case figure.KindArea:
		return append(p.shade(p.between(m.X, make([]float64, len(m.X)), m.Y), 0.13), p.line()...)
	case figure.KindBand:
		return p.band()
	case figure.KindPolygon:
		return p.polygon()
	case figure.KindRects:
		return p.rects()
	case figure.KindPoints:
		return []shape{p.points(zip(m.X, m.Y))}
	case figure.KindSegments, figure.KindArrows, figure.KindIntervals:
		return p.links()
	case figure.KindHRule, figure.KindVRule:
		return p.rules()
	case figure.KindXSpan, figure.KindYSpan:
		return p.spans()
	case figure.KindText:
		return p.texts()
	case figure.KindField:
		return p.field()
	case figure.KindCells:
		return p.cells()
	case figure.KindGraph:
		return p.graph()
	case figure.KindCloud:
		return p.cloud()
	}
	return nil
}

// stroke draws lines in the mark's style.
func (p *pen) stroke(lines pieces, width float64) shape {
	s := shape{Form: formPath, Pieces: lines, Colour: p.colour, Opacity: 1, Width: width, Dash: p.dash}
	switch style := p.mark.Style; {
	case style.Faint:
		s.Width, s.Opacity, s.Dash = 1, 0.3, nil
	case style.Bold:
		s.Width = round(width * 1.6)
	case jagged(lines) && len(lines[0]) < 400:
		s.Width, s.Dash = 1.3, nil
	case jagged(lines):
		s.Width, s.Opacity, s.Dash = 1, 0.85, nil
	}
	if p.mark.Style.Dashed {
		s.Dash = dashed
	}
	return s
}

// shade fills rings in the mark's style.
func (p *pen) shade(rings pieces, opacity float64) []shape {
	switch style := p.mark.Style; {
	case style.Hollow:
		return nil
	case style.Faint:
		opacity /= 2
	case style.Bold:
		opacity *= 2
	}
	return []shape{{Form: formPath, Pieces: rings, Colour: wash(p.colour), Fill: opacity}}
}

func (p *pen) line() []shape {
	lines := p.split(zip(p.mark.X, p.mark.Y))
	line := p.stroke(lines, 1.8)
	if p.mark.Style.Dots {
		dots := p.points(slices.Concat(lines...))
		dots.Size = min(dots.Size, 5.5)
		return []shape{line, dots}
	}
	// A piece of one point has no length to draw.
	var lone []figure.XY
	for _, piece := range lines {
		if len(piece) == 1 {
			lone = append(lone, piece[0])
		}
	}
	dots := p.points(lone)
	dots.Size = 3
	return []shape{line, dots}
}

func (p *pen) band() []shape {
	m := p.mark
	if m.Style.Hollow || m.Style.Dashed {
		edges := p.stroke(append(p.split(zip(m.X, m.Y)), p.split(zip(m.X, m.Y2))...), 1.1)
		return append(p.shade(p.between(m.X, m.Y, m.Y2), 0.08), edges)
	}
	return p.shade(p.between(m.X, m.Y, m.Y2), 0.18)
}

func (p *pen) polygon() []shape {
	rings := p.split(zip(p.mark.X, p.mark.Y))
	for i, ring := range rings {
		rings[i] = slices.Concat(ring, ring[:1])
	}
	return append(p.shade(rings, 0.14), p.stroke(rings, 1.4))
}

func (p *pen) rects() []shape {
	var rings pieces
	from, to := zip(p.mark.X, p.mark.Y), zip(p.mark.X2, p.mark.Y2)
	for i := range min(len(from), len(to)) {
		a := xy(p.x.reachable(from[i].X), p.y.reachable(from[i].Y))
		b := xy(p.x.reachable(to[i].X), p.y.reachable(to[i].Y))
		if p.drawable(a) && p.drawable(b) && a.Y != b.Y {
			rings = append(rings, rectangle(a.X, a.Y, b.X, b.Y))
		}
	}
	rings = someOf(rings, mostPerMark)
	if p.mark.Style.Hollow {
		return []shape{p.stroke(rings, 1.4)}
	}
	bars := p.shade(rings, 0.3)
	bars[0].Width, bars[0].Opacity = 0.6, bars[0].Fill*1.5
	return bars
}

// points draws those that are in view, smaller and paler the more there are.
func (p *pen) points(all []figure.XY) shape {
	var inView []int
	for i, point := range all {
		if p.holds(point) {
			inView = append(inView, i)
		}
	}
	var shown []figure.XY
	var sizes []float64
	for _, k := range figure.Evenly(len(inView), p.most) {
		shown = append(shown, all[inView[k]])
		if len(p.mark.Sizes) >= len(all) {
			sizes = append(sizes, p.mark.Sizes[inView[k]])
		}
	}
	crowd := min(1, max(0, math.Log10(float64(len(shown))/20)/2.2))
	s := shape{
		Form: formPoints, Pieces: pieces{shown}, Colour: p.colour, Symbol: p.symbol, Hollow: p.mark.Style.Hollow,
		Size: round(7 - 4.2*crowd), Opacity: round(0.9 - 0.42*crowd),
	}
	switch {
	case p.mark.Style.Bold:
		s.Size, s.Opacity = round(s.Size*1.45), 1
	case p.mark.Style.Faint:
		s.Size, s.Opacity = round(s.Size*0.8), round(s.Opacity/2)
	}
	if sizes != nil {
		s.Sizes, s.Opacity = diameters(sizes, s.Size), min(s.Opacity, 0.55)
	}
	return s
}

// diameters gives the average size the usual diameter, unless the largest would then be huge.
func diameters(sizes []float64, usual float64) []float64 {
	const smallest, largest = 1.2, 26
	total, top := 0.0, 0.0
	for i, size := range sizes {
		if !figure.Finite(size) || size < 0 {
			sizes[i] = 0
		}
		total, top = total+sizes[i], max(top, sizes[i])
	}
	widest := min(largest, 1.3*usual*math.Sqrt(top/total*float64(len(sizes))))
	for i, size := range sizes {
		sizes[i] = smallest
		if size > 0 {
			sizes[i] = round(max(smallest, widest*math.Sqrt(size/top)))
		}
	}
	return sizes
}

func (p *pen) links() []shape {
	var pairs pieces
	from, to := zip(p.mark.X, p.mark.Y), zip(p.mark.X2, p.mark.Y2)
	for i := range min(len(from), len(to)) {
		a, b := from[i], to[i]
		if a.X == b.X || a.Y == b.Y {
			a, b = xy(p.x.reachable(a.X), p.y.reachable(a.Y)), xy(p.x.reachable(b.X), p.y.reachable(b.Y))
		}
		if p.drawable(a) && p.drawable(b) && a != b {
			pairs = append(pairs, []figure.XY{a, b})
		}
	}
	s := p.stroke(someOf(pairs, p.most/2), 1.6)
	if !p.mark.Style.Dashed && p.mark.Role != figure.Rejected {
		s.Dash = nil
	}
	switch {
	case p.mark.Kind == figure.KindArrows:
		s.Form, s.Ends = formLinks, "arrow"
	case p.mark.Kind == figure.KindIntervals && len(pairs) <= 40 && !p.mark.Style.Bold:
		s.Form, s.Ends = formLinks, "caps"
	}
	return []shape{s}
}

func (p *pen) rules() []shape {
	var lines pieces
	for _, x := range p.mark.X {
		if x >= p.x.Min && x <= p.x.Max {
			lines = append(lines, []figure.XY{xy(x, p.y.Min), xy(x, p.y.Max)})
		}
	}
	for _, y := range p.mark.Y {
		if y >= p.y.Min && y <= p.y.Max {
			lines = append(lines, []figure.XY{xy(p.x.Min, y), xy(p.x.Max, y)})
		}
	}
	return []shape{p.stroke(someOf(lines, p.most/2), 1.2)}
}

func (p *pen) spans() []shape {
	var rings pieces
	add := func(x0, y0, x1, y1 float64) {
		if x0, y0, x1, y1 = max(x0, p.x.Min), max(y0, p.y.Min), min(x1, p.x.Max), min(y1, p.y.Max); x0 < x1 && y0 < y1 {
			rings = append(rings, rectangle(x0, y0, x1, y1))
		}
	}
	for _, ends := range zip(p.mark.X, p.mark.X2) {
		add(min(ends.X, ends.Y), p.y.Min, max(ends.X, ends.Y), p.y.Max)
	}
	for _, ends := range zip(p.mark.Y, p.mark.Y2) {
		add(p.x.Min, min(ends.X, ends.Y), p.x.Max, max(ends.X, ends.Y))
	}
	return p.shade(rings, 0.16)
}

func (p *pen) texts() []shape {
	s := shape{Form: formText, Pieces: pieces{nil}, Colour: p.colour}
	for i, point := range zip(p.mark.X, p.mark.Y) {
		if i < len(p.mark.Texts) && p.holds(point) {
			s.write(point, p.mark.Texts[i])
		}
	}
	return []shape{s}
}

// caption is an empty shape of text centred on its points.
func caption(colour string) shape {
	return shape{Form: formText, Pieces: pieces{nil}, Colour: colour, Centred: true}
}

func (s *shape) write(at figure.XY, text string) {
	s.Pieces[0], s.Texts = append(s.Pieces[0], at), append(s.Texts, text)
}
