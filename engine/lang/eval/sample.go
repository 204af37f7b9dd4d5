package eval

import "math"

func init() {
	randomness.define("set.seed(seed)", "From here on, gives the random numbers that R gives after the same call.", func(c *call) Value {
		seed := c.number("seed")
		if math.Abs(seed) > math.MaxInt32 {
			panic(c.wrong("seed", "a whole number no larger than 2147483647"))
		}
		if !c.IgnoreSeed {
			c.stream().SetSeed(int32(seed))
		}
		return Null{}
	}).Random = true
	randomness.define("sample(x, size = length(x), replace = FALSE, prob = NULL)", "Random elements of x, or of 1:x if x is one number.", func(c *call) Value {
		x := c.value("x")
		if a, ok := x.(*Array); ok && len(a.Data) == 1 && !a.Logical && a.Data[0] >= 1 {
			return c.fromOne(c.sample(c.population("x")))
		}
		return c.pick(x, c.sample(length(x)))
	}).Random = true
	randomness.define("sample.int(n, size = n, replace = FALSE, prob = NULL)", "Random numbers from 1 to n.", func(c *call) Value {
		return c.fromOne(c.sample(c.population("n")))
	}).Random = true
}

// population reads how many things there are to pick from. With replacement they are never listed, so may be many.
func (c *call) population(param string) int {
	if n := c.number(param); c.flag("replace") && c.has("size") && n >= 0 && n < 0x1p52 {
		return int(n)
	}
	return c.count(param)
}

func (c *call) sample(n int) []int {
	var prob []float64
	places := c.span(0, c.countOr("size", n))
	work := float64(len(places))
	if c.has("prob") {
		prob = c.data("prob")
		if work += float64(n); !c.flag("replace") {
			work += float64(n) * float64(len(places)) / (4 * elementsPerStep)
		}
	} else if !c.flag("replace") {
		work += float64(n) / elementsPerStep
	}
	c.spend(work)
	return check(places, c.stream().Sample(places, n, c.flag("replace"), prob))
}
