package eval

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

func init() {
	vectors.define("sort(x, decreasing = FALSE)", "The values in order, without missing ones.", func(c *call) Value {
		x := c.array("x")
		if namesOf(x) != nil {
			return c.pick(x, c.order(c.flag("decreasing"), x.Data)[:len(withoutMissing(x.Data))])
		}
		out := c.sorted(withoutMissing(x.Data))
		if c.flag("decreasing") {
			slices.Reverse(out)
		}
		return &Array{Data: out, Logical: x.Logical}
	})
	vectors.define("order(..., decreasing = FALSE)", "The positions that put a vector in order; further vectors break ties.", func(c *call) Value {
		var keys [][]float64
		for _, arg := range c.dots {
			if keys = append(keys, numeric(arg.Value, "order").Data); length(arg.Value) != len(keys[0]) {
				panic(typeError("The lengths of the vectors given to order do not match."))
			}
		}
		if keys == nil {
			return Vector(nil)
		}
		return c.fromOne(c.order(c.flag("decreasing"), keys...))
	})
	vectors.define(`rank(x, ties.method = "average")`, "The place of each value in order.", func(c *call) Value {
		return Vector(c.ranks(c.data("x"), c.choice("ties.method", "average", "first", "min", "max")))
	})
	vectors.define("which(x)", "The positions that are true.", func(c *call) Value {
		x := c.data("x")
		return c.fromOne(c.kept(len(x), func(i int) bool { return math.Abs(x[i]) > 0 }))
	})
	vectors.define("which.max(x)", "The first position of the largest value.", func(c *call) Value { return firstOf(c.data("x"), largest) })
	vectors.define("which.min(x)", "The first position of the smallest value.", func(c *call) Value { return firstOf(c.data("x"), smallest) })
	vectors.define("match(x, table)", "The first position of each x in table, or NA.", func(c *call) Value { return c.match(c.data("x"), c.data("table")) })
	vectors.define("unique(x)", "The values without repeats.", func(c *call) Value { return c.distinct(c.data("x"), func(int) bool { return true }) })
	vectors.define("duplicated(x)", "Whether each value has appeared before.", func(c *call) Value {
		first := c.match(c.data("x"), c.data("x")).Data
		return logical(c.generate(len(first), func(i int) float64 { return bit(first[i] != float64(i+1)) }))
	})
	vectors.define("union(x, y)", "The values in either.", func(c *call) Value {
		checkLength(float64(len(c.data("x")) + len(c.data("y"))))
		return c.distinct(slices.Concat(c.data("x"), c.data("y")), func(int) bool { return true })
	})
	vectors.define("intersect(x, y)", "The values in both.", func(c *call) Value { return c.sift(true) })
	vectors.define("setdiff(x, y)", "The values in x but not in y.", func(c *call) Value { return c.sift(false) })
	vectors.define("na.omit(object)", "The values that are not missing.", func(c *call) Value {
		if c.array("object").IsMatrix() {
			panic(c.wrong("object", "a vector"))
		}
		return Vector(withoutMissing(c.data("object")))
	})
	vectors.define("tabulate(bin, nbins = max(bin))", "How often each of 1, 2, ..., nbins occurs.", func(c *call) Value {
		bins := withoutMissing(c.data("bin"))
		size := max(1, largest(bins))
		if c.has("nbins") {
			size = float64(c.count("nbins"))
		}
		checkLength(size)
		counts := c.floats(int(size))
		for _, bin := range bins {
			if bin >= 1 && bin < float64(len(counts)+1) {
				counts[int(bin)-1]++
			}
		}
		return Vector(counts)
	})
	vectors.define("findInterval(x, vec)", "How many of the sorted values vec lie at or below each x.", func(c *call) Value {
		breaks := c.data("vec")
		if !slices.IsSorted(breaks) {
			panic(c.wrong("vec", "in increasing order"))
		}
		return c.each(Vector(c.data("x")), func(x float64) float64 { return countUpTo(breaks, x) })
	})
}

func countUpTo(sorted []float64, x float64) float64 {
	if math.IsNaN(x) {
		return x
	}
	return float64(sort.Search(len(sorted), func(i int) bool { return sorted[i] > x }))
}

func firstOf(x []float64, extreme func([]float64) float64) Value {
	if i := slices.Index(x, extreme(withoutMissing(x))); i >= 0 {
		return whole(i + 1)
	}
	return Vector(nil)
}

func (m *Machine) sorted(x []float64) []float64 {
	m.spend(2 * float64(len(x)))
	out := m.clone(x)
	slices.Sort(out)
	return out
}

// order is stable and puts missing values last.
func (m *Machine) order(decreasing bool, keys ...[]float64) []int {
	m.spend(4 * float64(len(keys[0])))
	places := m.span(0, len(keys[0]))
	slices.SortFunc(places, func(i, j int) int {
		for _, key := range keys {
			if sign := cmp.Compare(key[i], key[j]); sign != 0 {
				if decreasing || math.IsNaN(key[i]) || math.IsNaN(key[j]) {
					return -sign
				}
				return sign
			}
		}
		return i - j
	})
	return places
}

func (m *Machine) ranks(x []float64, ties string) []float64 {
	places, out := m.order(false, x), m.floats(len(x))
	for start := 0; start < len(x); {
		end := start + 1
		for ties != "first" && end < len(x) && x[places[end]] == x[places[start]] {
			end++
		}
		rank := float64(start+1+end) / 2
		switch ties {
		case "min":
			rank = float64(start + 1)
		case "max":
			rank = float64(end)
		}
		for ; start < end; start++ {
			out[places[start]] = rank
		}
	}
	return out
}

func (m *Machine) distinct(x []float64, keep func(int) bool) Value {
	first := m.match(x, x).Data
	return m.pick(Vector(x), m.kept(len(x), func(i int) bool { return first[i] == float64(i+1) && keep(i) }))
}

func (c *call) sift(shared bool) Value {
	inY := c.match(c.data("x"), c.data("y")).Data
	return c.distinct(c.data("x"), func(i int) bool { return (inY[i] > 0) == shared })
}
