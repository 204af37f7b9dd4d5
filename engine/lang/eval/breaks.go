package eval

import (
	"math"
	"slices"
	"sort"
)

func init() {
	vectors.define("cut(x, breaks, labels = FALSE, include.lowest = FALSE, right = TRUE)", "The number of the interval between breaks that holds each x, or NA.", cutInto)
	vectors.define("approx(x, y, xout, rule = 1)", "Straight lines through the points, read at xout, as $x and $y.", joinPoints)
}

func cutInto(c *call) Value {
	breaks, right, closed := c.sorted(c.data("breaks")), c.flag("right"), c.flag("include.lowest")
	last := len(breaks) - 1
	if last < 1 {
		panic(c.wrong("breaks", "two or more cut points"))
	}
	return c.each(Vector(c.data("x")), func(x float64) float64 {
		k := sort.Search(len(breaks), func(i int) bool { return breaks[i] > x || right && breaks[i] == x })
		switch {
		case k >= 1 && k <= last:
			return float64(k)
		case closed && x == breaks[0]:
			return 1
		case closed && x == breaks[last]:
			return float64(last)
		}
		return math.NaN()
	})
}

func joinPoints(c *call) Value {
	xs, ys, at, extend := c.data("x"), c.data("y"), Vector(c.data("xout")), c.count("rule") == 2
	if len(xs) < 2 || !slices.IsSorted(xs) || len(slices.Compact(slices.Clone(xs))) < len(xs) || math.IsNaN(xs[0]) {
		panic(c.wrong("x", "two or more increasing values"))
	}
	if len(ys) != len(xs) {
		panic(c.wrong("y", "as long as x"))
	}
	values := c.each(at, func(x float64) float64 {
		switch k, found := slices.BinarySearch(xs, x); {
		case found:
			return ys[k]
		case k > 0 && k < len(xs):
			return ys[k-1] + (ys[k]-ys[k-1])*((x-xs[k-1])/(xs[k]-xs[k-1]))
		case extend && !math.IsNaN(x):
			return ys[min(k, len(xs)-1)]
		}
		return math.NaN()
	})
	return &List{[]Value{Vector(slices.Clone(at.Data)), values}, []string{"x", "y"}}
}
