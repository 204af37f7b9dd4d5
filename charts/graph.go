package charts

import (
	"math"

	"montelab/internal/engine/figure"
)

// nodeRadius leaves room for arrows between n states on the unit circle.
func nodeRadius(n int) float64 { return min(0.24, 1.3/float64(n)) }

// graph draws states and their arrows in the panel's own units, which are equal on both axes.
func (p *pen) graph() []shape {
	const thicknesses, mostLabelled = 5, 26
	nodes, t := zip(p.mark.X, p.mark.Y), p.mark.Table
	n := len(nodes)
	if !complete(t) || t.Cols != n || t.Rows != n || len(p.mark.Texts) != n {
		return nil
	}
	top, count := 0.0, 0
	for _, weight := range t.Values {
		if weight > 0 && figure.Finite(weight) {
			top, count = max(top, weight), count+1
		}
	}
	shafts := make([]shape, thicknesses)
	for i := range shafts {
		shafts[i] = shape{Form: formPath, Colour: muted, Opacity: 0.5 + 0.125*float64(i), Width: 0.8 + 0.5*float64(i)}
	}
	heads, weights := shape{Form: formPath, Colour: muted, Fill: 1}, caption(ink)
	radius := nodeRadius(n)
	for _, k := range heaviest(t.Values[:n*n], p.most/12) {
		from, to, weight := k/n, k%n, t.Values[k]
		path, label := loop(nodes[from], radius)
		if from != to {
			path, label = bow(nodes[from], nodes[to], radius, t.Values[to*n+from] > 0)
		}
		shaft, head := arrowhead(path, min(0.11, radius*0.8))
		thickness := min(thicknesses-1, int(weight/top*thicknesses))
		shafts[thickness].Pieces, heads.Pieces = append(shafts[thickness].Pieces, shaft), append(heads.Pieces, head)
		if count <= mostLabelled {
			weights.write(label, figure.Digits(weight, 2))
		}
	}
	discs, names := shape{Form: formPath, Colour: p.colour, Fill: 0.1, Opacity: 1, Width: 1.4}, caption(ink)
	for i, node := range nodes {
		discs.Pieces = append(discs.Pieces, arc(node, radius, 0, 2*math.Pi, max(12, min(40, 400/n))))
		names.write(node, p.mark.Texts[i])
	}
	names.Plain = true
	return append(shafts, heads, discs, names, weights)
}

// heaviest gives the indices of the positive weights, dropping the lighter ones until there are at most most.
func heaviest(weights []float64, most int) []int {
	var kept []int
	for floor := 0.0; ; floor = max(2*floor, 1e-3) {
		var above []int
		for i, weight := range weights {
			if weight > floor && figure.Finite(weight) {
				above = append(above, i)
			}
		}
		if len(above) == 0 {
			return kept
		}
		if kept = above; len(kept) <= most {
			return kept
		}
	}
}

func arc(centre figure.XY, radius, from, to float64, segments int) []figure.XY {
	var points []figure.XY
	for _, angle := range figure.Span(from, to, segments+1) {
		points = append(points, xy(centre.X+radius*math.Cos(angle), centre.Y+radius*math.Sin(angle)))
	}
	return points
}

// loop leaves a state and returns to it on the side away from the centre of the graph.
func loop(node figure.XY, radius float64) (path []figure.XY, label figure.XY) {
	out := math.Atan2(node.Y, node.X)
	along := func(reach float64) figure.XY { return xy(node.X+reach*math.Cos(out), node.Y+reach*math.Sin(out)) }
	return arc(along(1.55*radius), 0.72*radius, out+2.6, out-2.6, 24), along(2.27*radius + 0.1 + 0.07*math.Abs(math.Cos(out)))
}

// bow runs from the rim of one state to the rim of another, bent aside if an arrow comes back the other way.
func bow(a, b figure.XY, radius float64, bent bool) (path []figure.XY, label figure.XY) {
	bend := 0.0
	if bent {
		bend = min(0.6, 2.5*radius/distance(a, b))
	}
	dx, dy := b.X-a.X, b.Y-a.Y
	at := func(t float64) figure.XY {
		aside := bend * t * (1 - t)
		return xy(a.X+t*dx-aside*dy, a.Y+t*dy+aside*dx)
	}
	start := 0.0
	for start < 0.45 && distance(a, at(start)) < radius*1.1 {
		start += 0.004
	}
	for _, t := range figure.Span(start, 1-start, 15) {
		path = append(path, at(t))
	}
	// Off centre, so that the labels of crossing arrows do not meet, and beside the shaft, which would strike it out.
	length := distance(a, b)
	on, aside := at(start+(1-2*start)*(0.5-0.07*length*length)), (0.08+0.06*math.Abs(dy)/length)/length
	return path, xy(on.X-aside*dy, on.Y+aside*dx)
}

// arrowhead cuts a head of the given length from the end of a path.
func arrowhead(path []figure.XY, length float64) (shaft, head []figure.XY) {
	tip, last := path[len(path)-1], len(path)-2
	for last > 0 && distance(path[last], tip) < length {
		last--
	}
	share := length / distance(path[last], tip)
	dx, dy := (path[last].X-tip.X)*share, (path[last].Y-tip.Y)*share
	base := xy(tip.X+dx, tip.Y+dy)
	head = []figure.XY{tip, xy(base.X-0.4*dy, base.Y+0.4*dx), xy(base.X+0.4*dy, base.Y-0.4*dx), tip}
	return append(path[:last+1:last+1], base), head
}
