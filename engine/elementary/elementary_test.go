package elementary

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func exact(x float64) *big.Float { return new(big.Float).SetPrec(300).SetFloat64(x) }

// turn gives the real and imaginary parts of e^(x + iy): a short series at a tiny fraction of it, squared back up.
func turn(x, y *big.Float) (re, im *big.Float) {
	const halvings = 60
	times := func(a, b, c, d *big.Float) (*big.Float, *big.Float) {
		return exact(0).Sub(exact(0).Mul(a, c), exact(0).Mul(b, d)), exact(0).Add(exact(0).Mul(a, d), exact(0).Mul(b, c))
	}
	x, y = exact(0).SetMantExp(x, -halvings), exact(0).SetMantExp(y, -halvings)
	re, im = exact(1), exact(0)
	for k := 6.0; k > 0; k-- {
		re, im = times(re, im, exact(0).Quo(x, exact(k)), exact(0).Quo(y, exact(k)))
		re.Add(re, exact(1))
	}
	for range halvings {
		re, im = times(re, im, re, im)
	}
	return re, im
}

func exactExp(x *big.Float) *big.Float {
	re, _ := turn(x, exact(0))
	return re
}

// exactLog takes Newton's steps from the library's logarithm.
func exactLog(x *big.Float) *big.Float {
	mantissa := exact(0)
	exponent := x.MantExp(mantissa)
	near, _ := mantissa.Float64()
	y := exact(math.Log(near) + float64(exponent)*math.Ln2)
	for range 2 {
		y.Add(y, exact(0).Sub(exact(0).Quo(x, exactExp(y)), exact(1)))
	}
	return y
}

func unitsOff(got float64, want *big.Float) float64 {
	rounded, _ := want.Float64()
	unit := math.Nextafter(math.Abs(rounded), math.Inf(1)) - math.Abs(rounded)
	off, _ := exact(0).Quo(exact(0).Sub(exact(got), want), exact(unit)).Float64()
	return math.Abs(off)
}

func TestAccuracy(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	within := func(lo, hi float64) func() float64 { return func() float64 { return lo + (hi-lo)*source.Float64() } }
	scales := func(lo, hi float64) func() float64 { return func() float64 { return math.Exp2(within(lo, hi)()) } }
	log1p := func(x *big.Float) *big.Float { return exactLog(exact(1).Add(exact(1), x)) }
	sin := func(x *big.Float) *big.Float { _, im := turn(exact(0), x); return im }
	cos := func(x *big.Float) *big.Float { re, _ := turn(exact(0), x); return re }
	decay := func(x float64) float64 { return Exp(-math.Abs(x)) }
	for _, c := range []struct {
		name  string
		got   func(float64) float64
		want  func(*big.Float) *big.Float
		draw  func() float64
		units float64
	}{
		{"exp", Exp, exactExp, within(-700, 709), 0.52},
		{"exp near underflow", Exp, exactExp, within(-745, -700), 1},
		{"log", Log, exactLog, scales(-1074, 1023), 0.6},
		{"log near 1", Log, exactLog, within(0.9, 1.1), 2},
		{"log1p", Log1p, log1p, scales(-70, 70), 2},
		{"log1p below 0", Log1p, log1p, within(-1, 0), 2},
		{"sin", Sin, sin, scales(-20, 20), 2.5},
		{"sin near its zeros", Sin, sin, func() float64 { return math.Pi * float64(1+source.IntN(1000)) }, 2.5},
		{"cos", Cos, cos, within(-50, 50), 2.5},
		{"softplus", func(x float64) float64 { return Softplus(x, decay(x)) },
			func(x *big.Float) *big.Float { return log1p(exactExp(x)) }, within(-40, 40), 3},
		{"logistic", func(x float64) float64 { return Logistic(x, decay(x)) },
			func(x *big.Float) *big.Float { return exact(0).Quo(exactExp(x), exact(0).Add(exactExp(x), exact(1))) }, within(-40, 40), 3},
		{"pow", func(x float64) float64 { return Pow(x, 7.3) },
			func(x *big.Float) *big.Float { return exactExp(exact(0).Mul(exactLog(x), exact(7.3))) }, scales(-100, 100), 3},
	} {
		for range 400 {
			if x := c.draw(); !(unitsOff(c.got(x), c.want(exact(x))) <= c.units) {
				t.Errorf("%s at %v is %.2f units off", c.name, x, unitsOff(c.got(x), c.want(exact(x))))
				break
			}
		}
	}
}

func TestEdges(t *testing.T) {
	inf, nan := math.Inf(1), math.NaN()
	for k, c := range [][2]float64{
		{Exp(0), 1}, {Exp(-inf), 0}, {Exp(-746), 0}, {Exp(710), inf}, {Exp(inf), inf}, {Exp(nan), nan},
		{Log(1), 0}, {Log(0), -inf}, {Log(-1), nan}, {Log(inf), inf}, {Log(nan), nan},
		{Log1p(-1), -inf}, {Log1p(-2), nan}, {Log1p(1e-300), 1e-300}, {Log1p(inf), inf},
		{Softplus(inf, 0), inf}, {Softplus(-inf, 0), 0}, {Softplus(nan, nan), nan}, {Logistic(inf, 0), 1}, {Logistic(-inf, 0), 0},
		{Sin(0), 0}, {Cos(0), 1}, {Sin(math.Pi / 2), 1}, {Cos(math.Pi), -1}, {Sin(inf), nan}, {Cos(nan), nan},
		{Pow(2, 10), 1024}, {Pow(-8, 1.0/3), nan}, {Pow(0, 0), 1}, {Pow(0, 2.5), 0}, {Pow(10, 400.5), inf},
	} {
		if c[0] != c[1] && !(math.IsNaN(c[0]) && math.IsNaN(c[1])) {
			t.Errorf("case %d: got %v, want %v", k, c[0], c[1])
		}
	}
}
