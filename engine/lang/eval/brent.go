package eval

import (
	"math"

	"montelab/internal/engine/elementary"
)

// Both searches are from Brent (1973), Algorithms for Minimization without Derivatives. R uses them with the same
// tolerance, so the approximate answers agree with R's.

func init() {
	calculus.define("uniroot(f, interval, ..., lower = min(interval), upper = max(interval), tol = 1.220703125e-4, maxiter = 1000)",
		"A zero of f, as $root and $f.root, to within tol.", uniroot)
	calculus.define("optimize(f, interval, ..., lower = min(interval), upper = max(interval), maximum = FALSE, tol = 1.220703125e-4)",
		"A local $minimum or $maximum of f, to within tol, and its value $objective.", optimize)
	calculus.define("optimise"+Lookup("optimize").Signature()[len("optimize"):], "The same as optimize.", optimize)
}

func (c *call) bracket() (lower, upper float64) {
	end := func(param string, extreme func([]float64) float64) float64 {
		if c.has(param) {
			return c.number(param)
		}
		return extreme(c.data("interval"))
	}
	lower, upper = end("lower", smallest), end("upper", largest)
	if !(lower < upper) || !elementary.Finite(upper-lower) {
		panic(valueError("%s needs a finite interval, not one from %s to %s.", c.builtin.Name, show(lower), show(upper)).Hinting("Write it as c(0, 1)."))
	}
	if !(c.number("tol") > 0) {
		panic(c.wrong("tol", "positive"))
	}
	return lower, upper
}

// sampled is a point with the function's value there.
type sampled struct{ x, y float64 }

func uniroot(c *call) Value {
	given := c.univariate()
	f := func(x float64) sampled {
		y := given(x)
		if math.IsNaN(y) {
			panic(valueError("The function given to uniroot is NaN at %s.", show(x)).Hinting("Narrow the interval to where it is defined."))
		}
		return sampled{x, y}
	}
	lower, upper := c.bracket()
	left, right := f(lower), f(upper)
	if left.y > 0 && right.y > 0 || left.y < 0 && right.y < 0 {
		panic(valueError("uniroot needs opposite signs at the ends, but the function is %s and %s there.", show(left.y), show(right.y)).
			Hinting("Choose an interval over which it crosses 0."))
	}
	root := left
	if left.y != 0 {
		root = findZero(f, left, right, c.number("tol"), c.count("maxiter"))
	}
	return &List{[]Value{Scalar(root.x), Scalar(root.y)}, []string{"root", "f.root"}}
}

func findZero(f func(float64) sampled, previous, best sampled, tol float64, rounds int) sampled {
	across := previous // the zero lies between best and across
	for range rounds {
		lastStep := best.x - previous.x
		if math.Abs(across.y) < math.Abs(best.y) {
			previous, best, across = best, across, best
		}
		least, step := 0x1p-51*math.Abs(best.x)+tol/2, (across.x-best.x)/2
		if math.Abs(step) <= least || best.y == 0 {
			return best
		}
		if math.Abs(lastStep) >= least && math.Abs(previous.y) > math.Abs(best.y) {
			p, q := interpolate(previous, best, across)
			if p < 1.5*step*q-math.Abs(least*q)/2 && p < math.Abs(lastStep*q/2) {
				step = p / q
			}
		}
		if math.Abs(step) < least {
			step = math.Copysign(least, step)
		}
		if previous, best = best, f(best.x+step); (best.y > 0) == (across.y > 0) {
			across = previous
		}
	}
	panic(valueError("uniroot did not converge in %d rounds.", rounds).Hinting("Raise maxiter or tol."))
}

// interpolate gives the step p / q to the zero of a secant or an inverse parabola, with p >= 0.
func interpolate(previous, best, across sampled) (p, q float64) {
	width, s := across.x-best.x, best.y/previous.y
	p, q = width*s, 1-s
	if previous.x != across.x {
		u, v := previous.y/across.y, best.y/across.y
		p, q = s*(width*u*(u-v)-(best.x-previous.x)*(v-1)), (u-1)*(v-1)*(s-1)
	}
	if p > 0 {
		return p, -q
	}
	return -p, q
}

func optimize(c *call) Value {
	given, sign, name := c.univariate(), 1.0, "minimum"
	if c.flag("maximum") {
		sign, name = -1, "maximum"
	}
	lower, upper := c.bracket()
	x := findMinimum(func(x float64) sampled {
		if y := sign * given(x); elementary.Finite(y) {
			return sampled{x, y}
		}
		return sampled{x, math.MaxFloat64}
	}, lower, upper, c.number("tol"))
	return &List{[]Value{Scalar(x), Scalar(given(x))}, []string{name, "objective"}}
}

func findMinimum(f func(float64) sampled, lower, upper, tol float64) float64 {
	golden := (3 - math.Sqrt(5)) / 2
	best := f(lower + golden*(upper-lower))
	second, third := best, best
	var step, earlier float64
	for {
		middle, least := (lower+upper)/2, 0x1p-26*math.Abs(best.x)+tol/3
		if math.Abs(best.x-middle) <= 2*least-(upper-lower)/2 {
			return best.x
		}
		var p, q, bound float64
		if math.Abs(earlier) > least {
			p, q = vertex(best, second, third)
			bound, earlier = earlier, step
		}
		roomy, towards := lower, -least
		if best.x < middle {
			roomy, towards = upper, least
		}
		if math.Abs(p) < math.Abs(q*bound/2) && p > q*(lower-best.x) && p < q*(upper-best.x) {
			if step = p / q; best.x+step-lower < 2*least || upper-(best.x+step) < 2*least {
				step = towards
			}
		} else {
			earlier = roomy - best.x
			step = golden * earlier
		}
		trial := f(best.x + math.Copysign(max(math.Abs(step), least), step))
		improved, outer := trial.y <= best.y, trial.x
		if improved {
			outer = best.x
		}
		if (trial.x < best.x) == improved {
			upper = outer
		} else {
			lower = outer
		}
		switch {
		case improved:
			best, second, third = trial, best, second
		case trial.y <= second.y || second.x == best.x:
			second, third = trial, second
		case trial.y <= third.y || third.x == best.x || third.x == second.x:
			third = trial
		}
	}
}

// vertex gives the step p / q from a to the turning point of the parabola through three points, with q >= 0.
func vertex(a, b, c sampled) (p, q float64) {
	r, s := (a.x-b.x)*(a.y-c.y), (a.x-c.x)*(a.y-b.y)
	p, q = (a.x-c.x)*s-(a.x-b.x)*r, 2*(s-r)
	if q > 0 {
		return -p, q
	}
	return p, -q
}
