package eval

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/special"
)

func init() {
	for _, f := range []struct {
		name, help string
		of         func([]float64) *Array
	}{
		{"sum", "The total.", func(x []float64) *Array { return Scalar(sum(x)) }},
		{"prod", "The product.", func(x []float64) *Array { return Scalar(fold(x, 1, arithmetic("*"))) }},
		{"max", "The largest value.", func(x []float64) *Array { return Scalar(largest(x)) }},
		{"min", "The smallest value.", func(x []float64) *Array { return Scalar(smallest(x)) }},
		{"range", "The smallest and the largest value.", func(x []float64) *Array { return Vector([]float64{smallest(x), largest(x)}) }},
		{"all", "Whether every value is true.", func(x []float64) *Array { return logical(Scalar(fold(x, 1, and))) }},
		{"any", "Whether some value is true.", func(x []float64) *Array { return logical(Scalar(fold(x, 0, or))) }},
		{"logsumexp", "log(sum(exp(x))), without overflow.", func(x []float64) *Array { return Scalar(special.LogSumExp(x)) }},
	} {
		summaries.define(f.name+"(..., na.rm = FALSE)", f.help, func(c *call) Value {
			if len(c.dots) == 1 {
				return f.of(c.present(numeric(c.dots[0].Value, f.name).Data))
			}
			return f.of(c.present(numeric(c.combine(c.dots), f.name).Data))
		})
	}
	summaries.define("mean(x, trim = 0, na.rm = FALSE)", "The average, after dropping a share trim from each end.", trimmedMean)
	summaries.define("weighted.mean(x, w)", "The average with weights w.", func(c *call) Value {
		x, w := c.array("x"), c.array("w")
		terms := c.pairwise("weighted.mean", x, w, weigh)
		return Scalar(mean(terms.Data) / mean(w.Data))
	})
	summaries.define("sd(x, na.rm = FALSE)", "The standard deviation, with divisor n - 1.", func(c *call) Value {
		x := c.present(c.data("x"))
		return Scalar(math.Sqrt(covariance(x, x)))
	})
	summaries.define("var(x, y = NULL, na.rm = FALSE)", "The variance, with divisor n - 1; for a matrix, the covariances of its columns.", func(c *call) Value {
		if c.has("y") || c.array("x").IsMatrix() {
			return c.association(covariance)
		}
		x := c.present(c.data("x"))
		return Scalar(covariance(x, x))
	})
	summaries.define("cov(x, y = NULL)", "The covariance of two vectors, or of the columns of matrices.", func(c *call) Value { return c.association(covariance) })
	summaries.define(`cor(x, y = NULL, method = "pearson")`, "The correlation: pearson, spearman or kendall.", correlate)
	summaries.define("median(x, na.rm = FALSE)", "The middle value.", func(c *call) Value { return Scalar(c.median(c.present(c.data("x")))) })
	summaries.define("quantile(x, probs = 0:4 / 4, na.rm = FALSE, names = TRUE, type = 7)", "Sample quantiles, by any of R's nine rules.", quantiles)
	summaries.define("IQR(x, na.rm = FALSE)", "The distance between the quartiles.", func(c *call) Value {
		x := c.sorted(c.present(c.data("x")))
		return Scalar(quantile(x, 0.75, 7) - quantile(x, 0.25, 7))
	})
	summaries.define("mad(x, center = median(x), constant = 1.4826, na.rm = FALSE)", "The scaled median distance from the centre.", func(c *call) Value {
		x := c.present(c.data("x"))
		centre := c.median(x)
		if c.has("center") {
			centre = c.number("center")
		}
		return Scalar(c.number("constant") * c.median(c.each(Vector(x), func(x float64) float64 { return math.Abs(x - centre) }).Data))
	})
	summaries.define("softmax(x)", "exp(x) / sum(exp(x)), without overflow.", func(c *call) Value {
		total := special.LogSumExp(c.data("x"))
		return c.each(c.array("x"), func(x float64) float64 { return math.Exp(x - total) })
	})
	summaries.define("ecdf(x)", "The function that gives the share of x at or below a value.", func(c *call) Value {
		x := c.sorted(withoutMissing(c.data("x")))
		return anonymous("ecdf(v)", func(c *call) Value {
			return c.each(c.array("v"), func(v float64) float64 { return countUpTo(x, v) / float64(len(x)) })
		})
	})
}

// weigh is x * w, and 0 where the weight is.
func weigh(x, w float64) float64 {
	if w == 0 {
		return 0
	}
	return x * w
}

// present drops missing values if na.rm asks for that.
func (c *call) present(x []float64) []float64 {
	if c.spend(float64(len(x) / elementsPerStep)); c.flag("na.rm") {
		return withoutMissing(x)
	}
	return x
}

func withoutMissing(x []float64) []float64 { return slices.DeleteFunc(slices.Clone(x), math.IsNaN) }

func fold(x []float64, total float64, step func(x, y float64) float64) float64 {
	for _, value := range x {
		total = step(total, value)
	}
	return total
}

func largest(x []float64) float64 {
	if len(x) == 0 {
		return math.Inf(-1)
	}
	return slices.Max(x)
}

func smallest(x []float64) float64 {
	if len(x) == 0 {
		return math.Inf(1)
	}
	return slices.Min(x)
}

// accumulator carries the rounding error of a sum along (Neumaier), in place of R's extended precision.
type accumulator struct{ total, lost float64 }

func (a *accumulator) add(x float64) *accumulator {
	next := a.total + x
	if math.Abs(a.total) >= math.Abs(x) {
		a.lost += a.total - next + x
	} else {
		a.lost += x - next + a.total
	}
	a.total = next
	return a
}

func (a *accumulator) value() float64 {
	if !elementary.Finite(a.total) {
		return a.total
	}
	return a.total + a.lost
}

func sum(x []float64) float64 {
	var total accumulator
	for _, value := range x {
		total.add(value)
	}
	return total.value()
}

func mean(x []float64) float64 { return sum(x) / float64(len(x)) }

func trimmedMean(c *call) Value {
	x := c.present(c.data("x"))
	switch trim := c.number("trim"); {
	case trim < 0 || trim > 0.5:
		panic(c.wrong("trim", "between 0 and 0.5").Hinting("To average several numbers, join them first: mean(c(1, 2, 3))."))
	case trim == 0.5:
		return Scalar(c.median(x))
	case trim > 0 && !slices.ContainsFunc(x, math.IsNaN):
		cut := int(float64(len(x)) * trim)
		x = c.sorted(x)[cut : len(x)-cut]
	}
	return Scalar(mean(x))
}

func covariance(x, y []float64) float64 {
	if len(x) < 2 {
		return math.NaN()
	}
	centreX, centreY := mean(x), mean(y)
	var total accumulator
	for i := range x {
		total.add((x[i] - centreX) * (y[i] - centreY))
	}
	return total.value() / float64(len(x)-1)
}

func pearson(x, y []float64) float64 {
	return min(max(covariance(x, y)/math.Sqrt(covariance(x, x))/math.Sqrt(covariance(y, y)), -1), 1)
}

func correlate(c *call) Value {
	switch c.choice("method", "pearson", "spearman", "kendall") {
	case "spearman":
		return c.association(func(x, y []float64) float64 {
			if slices.ContainsFunc(x, math.IsNaN) || slices.ContainsFunc(y, math.IsNaN) {
				return math.NaN()
			}
			return pearson(c.ranks(x, "average"), c.ranks(y, "average"))
		})
	case "kendall":
		return c.association(func(x, y []float64) float64 {
			c.spend(float64(len(x)) * float64(len(x)) / elementsPerStep)
			var xy, xx, yy float64
			sign := Lookup("sign").Elementwise
			for i := range x {
				for j := range i {
					dx, dy := sign(x[i]-x[j]), sign(y[i]-y[j])
					xy, xx, yy = xy+dx*dy, xx+dx*dx, yy+dy*dy
				}
			}
			return xy / math.Sqrt(xx*yy)
		})
	}
	return c.association(pearson)
}

// association applies a measure to each pair of a column of x and a column of y.
func (c *call) association(measure func(x, y []float64) float64) Value {
	other := "y"
	if !c.has("y") && c.array("x").IsMatrix() {
		other = "x"
	}
	x, y := c.table("x"), c.table(other)
	if x.Rows != y.Rows {
		panic(typeError("The lengths do not match: %s is given %d and %d observations.", c.builtin.Name, x.Rows, y.Rows).Hinting("Give them in pairs."))
	}
	out := c.matrix(x.Cols, y.Cols)
	c.spend(float64(len(out.Data)) * float64(x.Rows) / 2)
	for i := range out.Data {
		out.Data[i] = measure(x.column(i%x.Cols), y.column(i/x.Cols))
	}
	if !c.array("x").IsMatrix() && !c.array(other).IsMatrix() {
		return Scalar(out.Data[0])
	}
	return out
}

func (m *Machine) median(x []float64) float64 { return quantile(m.sorted(x), 0.5, 7) }

func quantiles(c *call) Value {
	x, rule := c.sorted(c.present(c.data("x"))), c.count("type")
	if rule < 1 || rule > 9 {
		panic(c.wrong("type", "from 1 to 9"))
	}
	if len(x) > 0 && math.IsNaN(x[0]) {
		panic(valueError("quantile is given missing values.").Hinting("To leave them out, add na.rm = TRUE."))
	}
	probs := []float64{0, 0.25, 0.5, 0.75, 1}
	if c.has("probs") {
		probs = c.data("probs")
	}
	return c.each(Vector(probs), func(p float64) float64 {
		if !(p >= -1e-14 && p <= 1+1e-14) {
			panic(valueError("In quantile, probs must lie between 0 and 1, but one is %s.", show(p)).Hinting("Write 0.95 for 95%%."))
		}
		return quantile(x, p, rule)
	})
}

// quantile follows Hyndman and Fan (1996), whose rules R numbers. Any NaN comes first in sorted.
func quantile(sorted []float64, p float64, rule int) float64 {
	if len(sorted) == 0 || math.IsNaN(sorted[0]) {
		return math.NaN()
	}
	const fuzz = 4 * 0x1p-52
	n := float64(len(sorted))
	position := n*p + [...]float64{0, 0, -0.5, 0, 0.5, p, 0, (p + 1) / 3, p/4 + 0.375}[rule-1]
	if rule == 7 {
		position = 1 + (n-1)*p
	}
	j := math.Floor(position + fuzz)
	share := position - j
	switch rule {
	case 1:
		share = bit(share > 0)
	case 2:
		share = (1 + bit(share > 0)) / 2
	case 3:
		share = bit(share != 0 || math.Mod(j, 2) != 0)
	}
	low, high := sorted[int(min(max(j, 1), n))-1], sorted[int(min(max(j+1, 1), n))-1]
	switch {
	case share < fuzz || low == high:
		return low
	case share == 1:
		return high
	}
	return (1-share)*low + share*high
}
