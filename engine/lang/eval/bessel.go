package eval

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/special"
)

func init() {
	mathematics.define("besselI(x, nu, expon.scaled = FALSE)", "The modified Bessel function of the first kind; scaled, it is times exp(-x).", func(c *call) Value {
		growth := bit(!c.flag("expon.scaled"))
		return c.pairwise("besselI", c.array("x"), c.array("nu"), func(x, nu float64) float64 { return math.Exp(c.logScaledI(x, nu) + growth*x) })
	})
	mathematics.define("besselK(x, nu, expon.scaled = FALSE)", "The modified Bessel function of the second kind; scaled, it is times exp(x).", func(c *call) Value {
		decay := bit(!c.flag("expon.scaled"))
		return c.pairwise("besselK", c.array("x"), c.array("nu"), func(x, nu float64) float64 { return math.Exp(c.logScaledK(x, math.Abs(nu)) - decay*x) })
	})
	for name, of := range map[string]func(int, float64) float64{"besselJ": math.Jn, "besselY": math.Yn} {
		mathematics.define(name+"(x, nu)", "The Bessel function "+name[6:]+", of whole order.", func(c *call) Value {
			return c.pairwise(name, c.array("x"), c.array("nu"), func(x, nu float64) float64 {
				if nu != math.Floor(nu) {
					panic(c.wrong("nu", "a whole number"))
				}
				c.spend(math.Abs(nu))
				return of(int(nu), x)
			})
		})
	}
}

// logScaledI sums the power series outwards from its largest term.
func (m *Machine) logScaledI(x, nu float64) float64 {
	if nu == math.Floor(nu) {
		nu = math.Abs(nu)
	}
	switch {
	case !(x >= 0) || !elementary.Finite(x+nu):
		return math.NaN()
	case nu <= -1:
		panic(valueError("In besselI, nu must be whole or above -1, but it is %s.", show(nu)))
	case x == 0:
		return special.XLogY(nu, 0)
	}
	m.spend(math.Sqrt(x) + 4)
	square, peak := x*x/4, math.Floor((math.Hypot(x, nu)-math.Abs(nu))/2)
	total := 1.0
	for k, term := peak+1, 1.0; term > 1e-17; k++ {
		term *= square / (k * (k + nu))
		total += term
	}
	for k, term := peak, 1.0; k > 0 && term > 1e-17; k-- {
		term *= k * (k + nu) / square
		total += term
	}
	return (2*peak+nu)*math.Log(x/2) - special.Lgamma(peak+1) - special.Lgamma(peak+nu+1) - x + math.Log(total)
}

// logScaledK integrates exp(nu t - x (cosh t - 1)) / 2 over the line, where the trapezoid rule converges geometrically.
func (m *Machine) logScaledK(x, nu float64) float64 {
	if x == 0 {
		return math.Inf(1)
	}
	exponent := func(t float64) float64 { return nu*t - 2*x*power(math.Sinh(t/2), 2) }
	peak, step := math.Asinh(nu/x), min(0.125, 0.4/math.Sqrt(math.Hypot(x, nu)))
	top, total := exponent(peak), 1.0
	if x < 0 || !elementary.Finite(top) {
		return math.NaN()
	}
	for _, direction := range []float64{-step, step} {
		for k, term := 1.0, 1.0; term > 1e-18; k++ {
			m.spend(1)
			term = math.Exp(exponent(peak+k*direction) - top)
			total += term
		}
	}
	return top + math.Log(total*step/2)
}
