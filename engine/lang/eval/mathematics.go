package eval

import (
	"math"
	"strconv"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/special"
)

func init() {
	for _, f := range []struct {
		name, help string
		of         func(float64) float64
	}{
		{"abs", "The absolute value.", math.Abs}, {"sqrt", "The square root.", math.Sqrt}, {"exp", "e to the power x.", math.Exp},
		{"expm1", "exp(x) - 1, accurate near 0.", math.Expm1}, {"log1p", "log(1 + x), accurate near 0.", math.Log1p},
		{"log2", "The logarithm to base 2.", log2}, {"log10", "The logarithm to base 10.", log10},
		{"sin", "The sine.", math.Sin}, {"cos", "The cosine.", math.Cos}, {"tan", "The tangent.", math.Tan},
		{"asin", "The inverse sine.", math.Asin}, {"acos", "The inverse cosine.", math.Acos}, {"atan", "The inverse tangent.", math.Atan},
		{"sinh", "The hyperbolic sine.", math.Sinh}, {"cosh", "The hyperbolic cosine.", math.Cosh}, {"tanh", "The hyperbolic tangent.", math.Tanh},
		{"asinh", "The inverse of sinh.", math.Asinh}, {"acosh", "The inverse of cosh.", math.Acosh}, {"atanh", "The inverse of tanh.", math.Atanh},
		{"floor", "Rounds down.", math.Floor}, {"ceiling", "Rounds up.", math.Ceil}, {"trunc", "Rounds towards 0.", math.Trunc},
		{"sign", "-1, 0 or 1.", func(x float64) float64 { return known(x > 0, x, x) - bit(x < 0) }},
		{"gamma", "The gamma function.", gamma}, {"lgamma", "The log of the gamma function's absolute value.", special.Lgamma},
		{"digamma", "The derivative of lgamma.", special.Digamma}, {"trigamma", "The derivative of digamma.", special.Trigamma},
		{"factorial", "x!, which is gamma(x + 1).", func(x float64) float64 { return gamma(x + 1) }},
		{"lfactorial", "The log of x!.", func(x float64) float64 { return special.Lgamma(x + 1) }},
		{"erf", "The error function.", math.Erf}, {"erfc", "1 - erf(x), accurate for large x.", math.Erfc},
		{"logit", "log(x / (1 - x)).", func(x float64) float64 { return special.Log(x / (1 - x)) }},
		{"inv_logit", "1 / (1 + exp(-x)), the same as plogis(x).", special.Logistic},
		{"ilogit", "The same as inv_logit.", special.Logistic}, {"expit", "The same as inv_logit.", special.Logistic},
		{"log1pexp", "log(1 + exp(x)), without overflow.", special.Log1pExp},
	} {
		mathematics.define(f.name+"(x)", f.help, func(c *call) Value { return c.each(c.array("x"), f.of) }).Elementwise = f.of
	}
	for _, f := range []struct {
		signature, help string
		of              func(x, y float64) float64
	}{
		{"atan2(y, x)", "The angle of the point (x, y).", math.Atan2}, {"pow(x, y)", "x^y.", power},
		{"beta(a, b)", "The beta function.", func(a, b float64) float64 { return math.Exp(special.Lbeta(a, b)) }},
		{"lbeta(a, b)", "The log of the beta function.", special.Lbeta},
		{"choose(n, k)", "The binomial coefficient.", special.Choose}, {"lchoose(n, k)", "The log of the binomial coefficient.", special.Lchoose},
		{"bitwAnd(a, b)", "The bits in both of two 32-bit integers.", bitwise(func(a, b int32) int32 { return a & b })},
		{"bitwOr(a, b)", "The bits in either of two 32-bit integers.", bitwise(func(a, b int32) int32 { return a | b })},
		{"bitwXor(a, b)", "The bits in just one of two 32-bit integers.", bitwise(func(a, b int32) int32 { return a ^ b })},
		{"round(x, digits = 0)", "Rounds to decimal places; a half goes to the even digit.", round},
		{"signif(x, digits = 6)", "Rounds to significant digits.", signif},
	} {
		mathematics.define(f.signature, f.help, func(c *call) Value {
			return c.pairwise(c.builtin.Name, c.array(c.builtin.Params[0]), c.array(c.builtin.Params[1]), f.of)
		})
	}
	mathematics.define("log(x, base = exp(1))", "The logarithm; natural unless a base is given.", func(c *call) Value {
		if c.has("base") {
			return c.pairwise("log", c.array("x"), c.array("base"), logBase)
		}
		return c.each(c.array("x"), special.Log)
	})
	for _, f := range []struct {
		name, help string
		holds      func(float64) bool
	}{
		{"is.na", "Whether each value is missing.", math.IsNaN}, {"is.nan", "The same as is.na.", math.IsNaN},
		{"is.finite", "Whether each value is an ordinary number.", elementary.Finite},
		{"is.infinite", "Whether each value is Inf or -Inf.", func(x float64) bool { return math.IsInf(x, 0) }},
	} {
		mathematics.define(f.name+"(x)", f.help, func(c *call) Value {
			return logical(c.each(c.array("x"), func(x float64) float64 { return bit(f.holds(x)) }))
		})
	}
	mathematics.define("xor(x, y)", "Whether exactly one is true.", func(c *call) Value {
		return logical(c.pairwise("xor", c.array("x"), c.array("y"), func(x, y float64) float64 { return known((x != 0) != (y != 0), x, y) }))
	})
	mathematics.define("ifelse(test, yes, no)", "For each element, yes where test is true and no elsewhere.", ifelse)
	mathematics.define("pmax(..., na.rm = FALSE)", "The larger, element by element.", func(c *call) Value { return c.parallel(math.Max) })
	mathematics.define("pmin(..., na.rm = FALSE)", "The smaller, element by element.", func(c *call) Value { return c.parallel(math.Min) })
}

func bitwise(f func(a, b int32) int32) func(a, b float64) float64 {
	return func(a, b float64) float64 {
		if !(math.Abs(a) <= math.MaxInt32 && math.Abs(b) <= math.MaxInt32) {
			return math.NaN()
		}
		return float64(f(int32(a), int32(b)))
	}
}

func gamma(x float64) float64 {
	if x == 0 {
		return math.NaN()
	}
	return math.Gamma(x)
}

func log2(x float64) float64 {
	if x > 0.5 && x < 2 {
		return math.Log(x) / math.Ln2
	}
	return math.Log2(x)
}

// log10 is exact at powers of ten, so that floor(log10(1000)) is 3.
func log10(x float64) float64 {
	y := special.Log(x) / math.Ln10
	if whole := math.Round(y); math.Abs(whole) < 308 && math.Pow10(int(whole)) == x {
		return whole
	}
	return y
}

func logBase(x, base float64) float64 {
	switch base {
	case 2:
		return log2(x)
	case 10:
		return log10(x)
	}
	return special.Log(x) / special.Log(base)
}

// round picks the nearer of the two candidates as doubles, and the even one in a tie, as R 4 does.
func round(x, digits float64) float64 {
	switch {
	case digits == 0:
		return math.RoundToEven(x)
	case math.IsNaN(digits):
		return digits
	case digits < -308:
		return 0
	case digits > 308 || !elementary.Finite(x) || digits+math.Log10(math.Abs(x)) > 15:
		return x
	}
	places, size := int(math.Round(digits)), math.Abs(x)
	scale := math.Pow10(places)
	below := math.Floor(size * scale)
	down, up := below/scale, math.Ceil(size*scale)/scale
	if places < 0 {
		down, up = below*math.Pow10(-places), math.Ceil(size*scale)*math.Pow10(-places)
	}
	if size-down < up-size || size-down == up-size && math.Mod(below, 2) == 0 {
		return math.Copysign(down, x)
	}
	return math.Copysign(up, x)
}

func signif(x, digits float64) float64 {
	if math.IsNaN(digits) {
		return digits
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', int(min(max(math.Round(digits), 1), 17))-1, 64), 64)
	return rounded
}

// ifelse has the shape of its test, as in R.
func ifelse(c *call) Value {
	test, ifTrue, ifFalse := c.array("test"), c.array("yes"), c.array("no")
	for _, branch := range []*Array{ifTrue, ifFalse} {
		if commonShape("ifelse", test, branch); len(branch.Data) == 0 && len(test.Data) > 0 {
			panic(typeError("A branch of ifelse is empty."))
		}
	}
	out := c.generate(len(test.Data), func(i int) float64 {
		switch t := test.Data[i]; {
		case math.IsNaN(t):
			return t
		case t != 0:
			return ifTrue.at(i)
		}
		return ifFalse.at(i)
	})
	out.Logical = ifTrue.Logical && ifFalse.Logical
	return out.shapedAs(test)
}

func (c *call) parallel(choose func(x, y float64) float64) Value {
	if len(c.dots) == 0 {
		panic(typeError("%s needs something to compare.", c.builtin.Name).Hinting("Write it as in pmax(x, 0)."))
	}
	skip := c.flag("na.rm")
	out := numeric(c.dots[0].Value, c.builtin.Name)
	for _, arg := range c.dots[1:] {
		out = c.pairwise(c.builtin.Name, out, numeric(arg.Value, c.builtin.Name), func(x, y float64) float64 {
			switch {
			case skip && math.IsNaN(x), !skip && math.IsNaN(y):
				return y
			case math.IsNaN(x) || math.IsNaN(y):
				return x
			}
			return choose(x, y)
		})
	}
	return out
}
