package eval

import (
	"math"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/special"
)

func init() {
	calculus.define("elicit(family, q, p = c(0.025, 0.975))", `The two parameters of a family, such as "Beta", that put its quantiles p at q.`, elicit)
}

func elicit(c *call) Value {
	family := dist.Lookup(c.choice("family", "Beta", "Gamma", "InvGamma", "Normal", "LogNormal", "Cauchy", "Logistic", "Laplace", "Gumbel", "Weibull"))
	q, p := c.data("q"), []float64{0.025, 0.975}
	if c.has("p") {
		p = c.data("p")
	}
	if len(q) != 2 || !(q[0] < q[1]) {
		panic(c.wrong("q", "two ascending numbers"))
	}
	if len(p) != 2 || !(0 < p[0] && p[0] < p[1] && p[1] < 1) {
		panic(c.wrong("p", "two ascending probabilities"))
	}
	c.spend(20000)
	// With the second parameter fixed, the first moves the distribution one way, so it can match the lower quantile.
	// The second then sets the spread, and so matches the upper one.
	params := make([]float64, 2)
	match := func(k int, adjust func()) float64 {
		miss := func(t float64) float64 {
			if params[k] = math.Exp(t); family.Params[k].Domain == dist.Real {
				params[k] = math.Sinh(t)
			}
			adjust()
			return special.NormalQuantile(family.CDF(q[k], params, dist.Lower)) - special.NormalQuantile(p[k])
		}
		return miss(bisect(miss))
	}
	first, second := 0, 1
	if family.Name == "Weibull" || family.Name == "Gamma" || family.Name == "InvGamma" {
		first, second = 1, 0 // their shape comes first and sets the spread
	}
	var inner float64
	if outer := match(second, func() { inner = match(first, func() {}) }); !(math.Abs(outer)+math.Abs(inner) < 1e-6) {
		panic(valueError("No %s distribution was found with quantiles at %s and %s.", family.Name, show(q[0]), show(q[1])).
			Hinting("Keep both inside its support, or try another family."))
	}
	return Vector(params)
}

// bisect finds where a monotone function changes sign, searching outwards from zero. Far out it may be level, or wrong.
func bisect(f func(float64) float64) float64 {
	positive, near, far := f(0) > 0, 0.0, 1.0
	for far < 40 && f(far) == f(-far) {
		far *= 1.5
	}
	if f(far) > f(-far) == positive {
		far = -far
	}
	for math.Abs(far) < 40 && f(far) > 0 == positive {
		far *= 1.5
	}
	for range 52 {
		if middle := (near + far) / 2; f(middle) > 0 == positive {
			near = middle
		} else {
			far = middle
		}
	}
	return near
}
