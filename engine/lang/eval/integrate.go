package eval

import (
	"math"
	"slices"
	"sync"

	"montelab/internal/engine/elementary"
)

func init() {
	calculus.define("integrate(f, lower, upper, ..., subdivisions = 100, rel.tol = 1.220703125e-4, abs.tol = rel.tol)",
		"The integral of f, as $value and $abs.error. A limit may be infinite.", integrate)
}

// univariate reads f as a function of one number, with the dots as its further arguments.
func (c *call) univariate() func(float64) float64 {
	f := c.function("f")
	return func(x float64) float64 {
		value := c.invoke(f, c.dots, Scalar(x))
		y, ok := value.(*Array)
		if !ok || len(y.Data) != 1 {
			panic(typeError("The function given to %s must return one number for one number, but it returns %s.", c.builtin.Name, value.Describe()).
				Hinting("Combine the terms with sum or prod."))
		}
		return y.Data[0]
	}
}

func integrate(c *call) Value {
	given, lower, upper, sign := c.univariate(), c.number("lower"), c.number("upper"), 1.0
	if lower > upper {
		lower, upper, sign = upper, lower, -1
	}
	f := func(x float64) float64 {
		if x <= lower || x >= upper { // rounded on to an end, where there may be a pole
			return 0
		}
		y := given(x)
		if !elementary.Finite(y) {
			panic(valueError("The function given to integrate is %s at %s.", show(y), show(x)).
				Hinting("Split the range at a pole, or narrow it to where the function is finite."))
		}
		return y
	}
	value, size, slack, panels := adapt(halves(f, lower, upper), min(max(c.count("subdivisions"), 500), 5000))
	tolerance := max(c.number("rel.tol"), 1e-7)
	if !(slack <= tolerance*size) || !elementary.Finite(value) {
		panic(valueError("The integral does not settle on a value: it probably diverges.").Hinting("Check the function at its poles and in its tails."))
	}
	return &List{[]Value{Scalar(sign * value), Scalar(slack), whole(panels)}, []string{"value", "abs.error", "subdivisions"}}
}

// halves rewrites an integral as a sum of integrals over (0, 1). Each has an end of the range at 0, where numbers are
// densest, and approaches it as t^2, which removes a pole of order 1/2.
func halves(f func(float64) float64, lower, upper float64) []func(float64) float64 {
	near := func(end, width float64) func(float64) float64 {
		beside := approach(f, end, width)
		return func(t float64) float64 { return beside(width*t*t) * 2 * t * math.Abs(width) }
	}
	far := func(start, width float64) func(float64) float64 {
		return func(t float64) float64 {
			if y := f(start + width/(t*t)); y != 0 {
				return y * 2 * math.Abs(width) / t / t / t
			}
			return 0
		}
	}
	switch {
	case lower == upper:
		return nil
	case elementary.Finite(lower) && elementary.Finite(upper):
		return []func(float64) float64{near(lower, upper/2-lower/2), near(upper, lower/2-upper/2)}
	case elementary.Finite(lower):
		return []func(float64) float64{near(lower, 1), far(lower, 1)}
	case elementary.Finite(upper):
		return []func(float64) float64{near(upper, -1), far(upper, -1)}
	}
	return []func(float64) float64{near(0, 1), far(0, 1), near(0, -1), far(0, -1)}
}

// approach gives f(end + offset). Closer to the end than its digits resolve, it continues a pole as a power law.
func approach(f func(float64) float64, end, width float64) func(offset float64) float64 {
	closest := end + math.Copysign(min(0x1p-30*math.Abs(end), 0x1p-20*math.Abs(width)), width) - end
	edge, order := f(end+closest), 0.0
	if growth := edge / f(end+2*closest); growth > 1 && elementary.Finite(growth) {
		order = -math.Log2(growth)
	}
	return func(offset float64) float64 {
		if math.Abs(offset) < math.Abs(closest) {
			return edge * math.Pow(offset/closest, order)
		}
		return f(end + offset)
	}
}

// panel is a stretch with its integral by halves, and how far that is from its integral in one piece.
type panel struct {
	f                            func(float64) float64
	from, to, left, right, slack float64
}

func newPanel(f func(float64) float64, from, to, whole float64) panel {
	middle := (from + to) / 2
	p := panel{f: f, from: from, to: to, left: gauss(f, from, middle), right: gauss(f, middle, to)}
	p.slack = math.Abs(p.left + p.right - whole)
	return p
}

// adapt keeps halving the least certain panel. Size is the integral without cancellation between panels.
func adapt(parts []func(float64) float64, most int) (value, size, slack float64, count int) {
	var panels []panel
	for _, f := range parts {
		for _, ends := range [][2]float64{{0, 0.125}, {0.125, 0.5}, {0.5, 1}} {
			panels = append(panels, newPanel(f, ends[0], ends[1], gauss(f, ends[0], ends[1])))
		}
	}
	for {
		value, size, slack = 0, 0, 0
		worst := 0
		for i, p := range panels {
			value, size, slack = value+p.left+p.right, size+math.Abs(p.left)+math.Abs(p.right), slack+p.slack
			if p.slack > panels[worst].slack {
				worst = i
			}
		}
		if !(slack > 1e-11*size) || len(panels) >= most || panels[worst].to < 1e-70 {
			return value, size, slack, len(panels)
		}
		p := panels[worst]
		middle := (p.from + p.to) / 2
		panels = slices.Replace(panels, worst, worst+1, newPanel(p.f, p.from, middle, p.left), newPanel(p.f, middle, p.to, p.right))
	}
}

func gauss(f func(float64) float64, from, to float64) float64 {
	total, half := 0.0, (to-from)/2
	for _, point := range legendre() {
		total += point.weight * f(from+half*(1+point.node))
	}
	return total * half
}

type gaussPoint struct{ node, weight float64 }

// legendre is the 11-point Gauss rule on (-1, 1), found by Newton's method.
var legendre = sync.OnceValue(func() []gaussPoint {
	const n = 11
	points := make([]gaussPoint, n)
	for i := range points {
		x, slope := math.Cos(math.Pi*(float64(i)+0.75)/(n+0.5)), 0.0
		for range 8 {
			before, p := 1.0, x
			for k := 2.0; k <= n; k++ {
				before, p = p, ((2*k-1)*x*p-(k-1)*before)/k
			}
			slope = n * (x*p - before) / (x*x - 1)
			x -= p / slope
		}
		points[i] = gaussPoint{x, 2 / ((1 - x*x) * slope * slope)}
	}
	return points
})
