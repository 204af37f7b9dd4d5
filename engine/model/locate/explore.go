package locate

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// searchStream gives the search its scatter. It is fixed, so the search does not depend on a run's seed.
func searchStream() *rng.Stream { return rng.New(0, 0, 0, 0) }

// origin is the middle of each bounded axis, and otherwise as near zero as may be.
func (s *surface) origin() []float64 {
	z := make([]float64, len(s.axes))
	for j, a := range s.axes {
		if z[j] = a.nearest(0); a.whole && elementary.Finite(a.upper-a.lower) {
			z[j] = a.nearest((a.lower + a.upper) / 2)
		}
	}
	return z
}

// scatter draws a point within about radius of the origin.
func (s *surface) scatter(stream *rng.Stream, radius func() float64) []float64 {
	z := make([]float64, len(s.axes))
	for j, a := range s.axes {
		u := stream.Uniform()
		switch {
		case a.whole && elementary.Finite(a.upper-a.lower):
			z[j] = a.nearest(a.lower - 0.5 + u*(a.upper-a.lower+1))
		case a.whole && elementary.Finite(a.lower):
			z[j] = a.nearest(a.lower + u*radius())
		default:
			z[j] = a.nearest(a.nearest(0) + (2*u-1)*radius())
		}
	}
	return z
}

// footholds returns points of positive density to climb from, the most natural first.
func (s *surface) footholds() []spot {
	var found []spot
	try := func(z []float64) {
		if v := s.at(z); v > negInf {
			found = append(found, spot{z, v})
		}
	}
	try(s.origin())
	stream, dim := searchStream(), len(s.axes)
	if dim > 4 {
		try(s.scatter(stream, func() float64 { return 1 }))
	}
	for _, z := range s.guesses {
		try(z)
	}
	if dim == 1 {
		return append(found, s.scanLine()...)
	}
	for i := range 24 {
		radius := [...]float64{2, 6, 1, 15, 3, 50}[i%6]
		if dim > 4 {
			radius = min(radius, 3)
		}
		try(s.scatter(stream, func() float64 { return radius }))
	}
	if dim == 2 {
		found = slices.Insert(found, min(1, len(found)), s.scanPlane()...)
	}
	for i := 0; len(found) == 0 && i < 40000 && (i < 200 || s.budget > 0); i++ {
		try(s.longShot(stream, i))
	}
	return found
}

// longShot tries in turn the shapes that constraints tend to have: one scale for all, a scale each, equal values,
// one sign, and either order.
func (s *surface) longShot(stream *rng.Stream, i int) []float64 {
	anyScale := func() float64 { return math.Pow(10, (stream.Uniform()-0.25)*float64(2+i/6%4*3)) }
	if i%6 == 1 {
		return s.scatter(stream, anyScale)
	}
	radius := anyScale()
	z := s.scatter(stream, func() float64 { return radius })
	switch i % 6 {
	case 2:
		for j := range z {
			z[j] = z[0]
		}
	case 3:
		for j := range z {
			z[j] = math.Abs(z[j])
		}
	case 4:
		slices.Sort(z)
	case 5:
		slices.Sort(z)
		slices.Reverse(z)
	}
	for j, a := range s.axes {
		z[j] = a.nearest(z[j])
	}
	return z
}

// rungs lists distinct values on an axis, in order: the ladder, and an even grid near the origin or between bounds.
func (a axis) rungs(ladder []float64, steps int) []float64 {
	values, lower, upper := slices.Clone(ladder), -8.0, 8.0
	if a.whole && elementary.Finite(a.upper-a.lower) {
		lower, upper = a.lower, a.upper
	}
	for i := range steps + 1 {
		values = append(values, lower+(upper-lower)*float64(i)/float64(steps))
	}
	for i, v := range values {
		values[i] = a.nearest(v)
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// scanLine returns the local maxima of a scan of the only axis, highest first.
func (s *surface) scanLine() []spot {
	tops := s.scan(s.axes[0].rungs(append(Ladder(-1, 7, s.budget > 20000), s.landmarks[0]...), 256), nil)
	if len(tops) == 0 {
		dense := Ladder(-9, 15, true)
		for i := range 20000 {
			dense = append(dense, float64(i-10000)/4+0.01, float64(i-10000)/500)
		}
		// A narrow window usually lies between two numbers of the text.
		marks := slices.Sorted(slices.Values(s.landmarks[0]))
		for i := 1; i < len(marks); i++ {
			dense = append(dense, (marks[i-1]+marks[i])/2)
		}
		tops = s.scan(s.axes[0].rungs(dense, 1), nil)
	}
	return tops
}

func (s *surface) scanPlane() []spot {
	if s.budget < 20000 {
		return nil
	}
	ladder := []float64{-1000, -300, -100, -50, -30, -20, -15, -10, 10, 15, 20, 30, 50, 100, 300, 1000}
	tops := s.scan(s.axes[0].rungs(slices.Concat(ladder, s.landmarks[0]), 16), s.axes[1].rungs(slices.Concat(ladder, s.landmarks[1]), 16))
	return tops[:min(len(tops), 25)]
}

// scan returns the points of a grid that top their neighbours, highest first. On a line, ys is nil.
func (s *surface) scan(xs, ys []float64) []spot {
	nx, ny := len(xs), max(1, len(ys))
	z, values := make([]float64, len(s.axes)), make([]float64, nx*ny)
	place := func(i int) []float64 {
		if z[0] = xs[i%nx]; ys != nil {
			z[1] = ys[i/nx]
		}
		return z
	}
	for i := range values {
		values[i] = s.at(place(i))
	}
	var tops []spot
	for i, v := range values {
		top := v > negInf
		for row := max(0, i/nx-1); top && row <= min(ny-1, i/nx+1); row++ {
			for column := max(0, i%nx-1); column <= min(nx-1, i%nx+1); column++ {
				k := row*nx + column
				top = top && (values[k] < v || values[k] == v && k >= i)
			}
		}
		if top {
			tops = append(tops, spot{slices.Clone(place(i)), v})
		}
	}
	slices.SortStableFunc(tops, func(a, b spot) int { return cmp.Compare(b.value, a.value) })
	return tops
}
