package eval

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/special"
)

func init() {
	summaries.define("table(x)", "How often each value occurs, in the order of the values.", func(c *call) Value {
		x := c.array("x")
		values, lengths := runs(c.sorted(withoutMissing(x.Data)))
		c.spend(4 * float64(len(values)))
		counts := Vector(lengths)
		for _, value := range values {
			counts.Names = append(counts.Names, syntax.Format(&syntax.Number{Value: value, Logical: x.Logical}))
		}
		return counts
	})
	summaries.define("rle(x)", "The $lengths and $values of the runs of equal elements.", func(c *call) Value {
		values, lengths := runs(c.data("x"))
		return &List{[]Value{Vector(lengths), &Array{Data: values, Logical: c.array("x").Logical}}, []string{"lengths", "values"}}
	})
	summaries.define("acf(x, lag.max = 10 * log10(length(x)), plot = FALSE)", "The autocorrelations from lag 0, as $acf.", autocorrelations)
	vectors.define("combn(x, m)", "Every choice of m elements of x, or of 1:x, one in each column.", combinations)
}

func runs(x []float64) (values, lengths []float64) {
	for i, value := range x {
		if i == 0 || value != x[i-1] {
			values, lengths = append(values, value), append(lengths, 0)
		}
		lengths[len(lengths)-1]++
	}
	return values, lengths
}

func autocorrelations(c *call) Value {
	x := c.data("x")
	if len(x) == 0 || c.array("x").Cols > 1 {
		panic(c.wrong("x", "one series"))
	}
	lags := min(c.countOr("lag.max", int(10*log10(float64(len(x))))), len(x)-1) + 1
	c.spend(float64(lags) * float64(len(x)) / (4 * elementsPerStep))
	centre := mean(x)
	gaps := c.each(Vector(x), func(x float64) float64 { return x - centre }).Data
	scale := elementary.Dot(gaps, gaps)
	return &List{[]Value{c.generate(lags, func(lag int) float64 { return elementary.Dot(gaps[lag:], gaps) / scale })}, []string{"acf"}}
}

func combinations(c *call) Value {
	x, size := c.data("x"), c.count("m")
	if len(x) == 1 && x[0] >= 1 && x[0] == math.Floor(x[0]) {
		x = c.upTo(c.count("x")).Data
	}
	if size > len(x) {
		panic(c.wrong("m", "at most the number of elements"))
	}
	count := special.Choose(float64(len(x)), float64(size))
	checkLength(count)
	out, places := c.matrix(size, int(count)), c.span(0, size)
	for j := range out.Cols {
		copy(out.column(j), gather(x, places))
		for i, place := range slices.Backward(places) {
			if place < len(x)-size+i { // the last that can move up does so, and those after it follow on
				for k := i; k < size; k++ {
					places[k] = place + 1 + k - i
				}
				break
			}
		}
	}
	return out
}
