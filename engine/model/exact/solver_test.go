package exact

import (
	"math"
	"testing"

	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/special"
)

var (
	reals    = model.Support{Lower: negInf, Upper: inf}
	positive = model.Support{Upper: inf}
	unit     = model.Support{Upper: 1}
	counts   = model.Support{Upper: inf, Discrete: true}
)

type fn = func(x []float64) float64

// diverges as a wanted value means that the figure must be reported not to exist.
var diverges = math.Inf(1)

type moment struct {
	name string
	h    fn
	uses []int
	want float64
}

type target struct {
	name       string
	box        []model.Support
	logDensity fn
	logTotal   float64
	moments    []moment
}

func indicator(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func mean(i int, want float64) moment {
	return moment{"mean", func(x []float64) float64 { return x[i] }, []int{i}, want}
}

func of(name string, want float64, h func(x float64) float64) moment {
	return moment{name, func(x []float64) float64 { return h(x[0]) }, []int{0}, want}
}

func ofBoth(name string, want float64, h func(x, y float64) float64) moment {
	return moment{name, func(x []float64) float64 { return h(x[0], x[1]) }, []int{0, 1}, want}
}

func over(limit, want float64) moment {
	return of("tail", want, func(x float64) float64 { return indicator(x > limit) })
}

func on(name string, s model.Support, logTotal float64, f func(x float64) float64, moments ...moment) target {
	return target{name, []model.Support{s}, func(x []float64) float64 { return f(x[0]) }, logTotal, moments}
}

func onBoth(name string, s, r model.Support, logTotal float64, f func(x, y float64) float64, moments ...moment) target {
	return target{name, []model.Support{s, r}, func(x []float64) float64 { return f(x[0], x[1]) }, logTotal, moments}
}

func logNormal(x, mean, sd float64) float64 {
	return -(x-mean)*(x-mean)/(2*sd*sd) - math.Log(sd) - special.LogSqrt2Pi
}

func square(x float64) float64 { return x * x }

func lines() []target {
	log, phi := math.Log, special.NormalCDF
	return []target{
		on("normal", reals, 0, func(x float64) float64 { return logNormal(x, 0, 1) }, mean(0, 0), over(4.5, phi(-4.5)), over(20, 2.75362411860623e-89),
			of("window", phi(1.2445)-phi(1.2345), func(x float64) float64 { return indicator(x > 1.2345 && x < 1.2445) }),
			of("exp", math.Exp(200), func(x float64) float64 { return math.Exp(20 * x) }),
			of("log", -0.635181422730739, func(x float64) float64 { return log(math.Abs(x)) }),
			of("floor", -0.5, math.Floor), of("reciprocal", diverges, func(x float64) float64 { return 1 / x })),
		on("wiggly", reals, log(2*math.SqrtPi), func(x float64) float64 { return -x*x + log(2+math.Sin(5*x)+math.Sin(2*x)) },
			mean(0, 0.186352788256), over(1, 0.093071014336)),
		on("far and narrow", reals, 0, func(x float64) float64 { return logNormal(x, 1234567, 1e-3) }, mean(0, 1234567), over(1234567.001, phi(-1))),
		on("far and positive", positive, 0, func(x float64) float64 { return logNormal(x, 54321, 1e-2) }, mean(0, 54321)),
		on("three modes", reals, log(3), func(x float64) float64 {
			return special.LogSumExp([]float64{logNormal(x, -40, 1), logNormal(x, 3, 0.01), logNormal(x, 1000, 0.1)})
		}, mean(0, 321)),
		on("poles", unit, special.Lbeta(0.1, 0.3), func(x float64) float64 { return -0.9*log(x) - 0.7*log(1-x) }, mean(0, 0.25)),
		on("sharp poles", unit, special.Lbeta(0.001, 0.002), func(x float64) float64 { return -0.999*log(x) - 0.998*log(1-x) }, mean(0, 1.0/3)),
		on("inner pole", reals, special.Lgamma(0.25), func(x float64) float64 { return -x*x - log(math.Abs(x))/2 }, of("square", 0.25, square)),
		on("no underflow", unit, special.Lbeta(5001, 7001), func(x float64) float64 { return 5000*log(x) + 7000*log(1-x) }, mean(0, 5001.0/12002)),
		on("cauchy", reals, log(math.Pi), func(x float64) float64 { return -log(1 + x*x) }, mean(0, diverges), over(1, 0.25)),
		on("barely a mean", model.Support{Lower: 1, Upper: inf}, -log(1.05), func(x float64) float64 { return -2.05 * log(x) }, mean(0, 21), of("square", diverges, square)),
		on("box", reals, log(3), func(x float64) float64 { return log(indicator(x > 2 && x < 5)) }, mean(0, 3.5)),
		on("kink", reals, log(2), func(x float64) float64 { return -math.Abs(x - 0.3) }, mean(0, 0.3)),
		on("flat", reals, diverges, func(float64) float64 { return 0 }),
		on("growing", reals, diverges, func(x float64) float64 { return x }),
		on("scale prior", positive, diverges, func(x float64) float64 { return -log(x) - x }),
		on("pole at one", unit, diverges, func(x float64) float64 { return -log(1 - x) }),
		on("poisson", counts, 3, func(k float64) float64 { return k*log(3) - special.Lgamma(k+1) }, mean(0, 3), over(40, 5.844998801096e-32)),
		on("large poisson", counts, 1e5, func(k float64) float64 { return k*log(1e5) - special.Lgamma(k+1) }, mean(0, 1e5)),
		on("zeta", counts, log(math.Pi*math.Pi/6), func(k float64) float64 { return -2 * log(k+1) }, mean(0, diverges)),
		on("harmonic", counts, diverges, func(k float64) float64 { return -log(k + 1) }),
	}
}

func planes() []target {
	log, phi := math.Log, special.NormalCDF
	standard := func(x, y float64) float64 { return logNormal(x, 0, 1) + logNormal(y, 0, 1) }
	return []target{
		onBoth("normal", reals, reals, 0, standard, mean(1, 0), over(20, 2.75362411860623e-89),
			ofBoth("disc", 1-math.Exp(-0.5), func(x, y float64) float64 { return indicator(x*x+y*y < 1) }),
			ofBoth("far corner", phi(-15/math.Sqrt2), func(x, y float64) float64 { return indicator(x+y > 15) }),
			ofBoth("quadrant", 0.25, func(x, y float64) float64 { return indicator(x > 0 && y > 0) }),
			ofBoth("band", 2*phi(0.01/math.Sqrt2)-1, func(x, y float64) float64 { return indicator(math.Abs(x-y) < 0.01) }),
			ofBoth("maximum", 1/math.SqrtPi, math.Max)),
		onBoth("banana", reals, reals, 0, func(x, y float64) float64 { return logNormal(x, 0, 10) + logNormal(y, 3-0.03*x*x, 1) }, mean(1, 0), of("square", 100, square)),
		onBoth("thin ridge", reals, reals, 0, func(x, y float64) float64 { return logNormal(x, 1, 1) + logNormal(y, x*x, 0.01) }, mean(0, 1), mean(1, 2)),
		onBoth("ring", reals, reals, log(10*math.Pi), func(x, y float64) float64 { return logNormal(math.Hypot(x, y), 5, 0.1) }, mean(0, 0), of("square", 12.515, square)),
		onBoth("funnel", reals, reals, 0, func(v, x float64) float64 { return logNormal(v, 0, 3) + logNormal(x, 0, math.Exp(v/2)) }, of("square", 9, square)),
		onBoth("two modes", reals, reals, log(2), func(x, y float64) float64 {
			return special.LogAddExp(standard(x, y), logNormal(x, 20, 0.1)+logNormal(y, -30, 0.2))
		}, mean(0, 10), mean(1, -15)),
		onBoth("far", reals, positive, 0, func(x, y float64) float64 { return logNormal(x, 5000, 0.01) + logNormal(y, x-4000, 0.001) }, mean(1, 1000)),
		onBoth("disc", reals, reals, log(math.Pi), func(x, y float64) float64 { return log(indicator(x*x+y*y < 1)) }, of("square", 0.25, square)),
		onBoth("triangle", unit, unit, log(0.5), func(x, y float64) float64 { return log(indicator(y < x)) }, mean(0, 2.0/3), mean(1, 1.0/3),
			ofBoth("product", 0.25, func(x, y float64) float64 { return x * y })),
		onBoth("band", unit, unit, log(1-0.99*0.99), func(x, y float64) float64 { return log(indicator(math.Abs(x-y) < 0.01)) }, mean(0, 0.5)),
		onBoth("cauchy", reals, reals, log(2*math.Pi), func(x, y float64) float64 { return -1.5 * log(1+x*x+y*y) }, mean(0, diverges), over(1, 0.25)),
		onBoth("normal and gamma", positive, reals, 0, func(p, y float64) float64 { return log(p) - p + logNormal(y, 1, 1/math.Sqrt(p)) }, mean(0, 2), mean(1, 1)),
		onBoth("endless ridge", reals, reals, diverges, func(x, y float64) float64 { return -square(x - y) }),
		onBoth("endless strip", reals, reals, diverges, func(x, _ float64) float64 { return -x * x }),
		onBoth("beta and binomial", unit, model.Support{Upper: 15, Discrete: true}, special.Lbeta(3, 7), func(p, k float64) float64 {
			return special.Lchoose(15, k) + (k+2)*log(p) + (21-k)*log(1-p)
		}, mean(0, 0.3), mean(1, 4.5)),
		onBoth("gamma and poisson", positive, counts, 0, func(r, k float64) float64 { return (k+1)*log(r) - 2*r - special.Lgamma(k+1) }, mean(0, 2), mean(1, 2)),
	}
}

// solved knows only the highest point, and nothing of widths: less than a model's search would tell it.
func solved(c target, tier Tier, calls *int) *space {
	p := &problem{box: c.box, widths: []float64{1, 1}, budget: 1_200_000, logDensity: func(x []float64) float64 {
		*calls++
		return c.logDensity(x)
	}}
	p.modes = [][]float64{[]float64{0.5, 0.25}[:len(c.box)]}
	if top := locate.Supremum(c.logDensity, c.box); !top.Unbounded {
		p.modes[0] = top.X
	}
	if c.name == "two modes" {
		p.modes = [][]float64{{0, 0}, {20, -30}}
	}
	s := &space{box: c.box, elements: []int{0, 1}[:len(c.box)], point: make([]float64, len(c.box))}
	if len(c.box) == 1 {
		s.solver = newLine(p, tier)
	} else {
		s.solver = newPlane(p, tier)
	}
	return s
}

func check(t *testing.T, name string, got Value, want, tolerance float64) {
	t.Helper()
	if want == diverges {
		if got.Status != DoesNotExist {
			t.Errorf("%s = %+v, but it does not exist", name, got)
		}
	} else if !got.Known() || !(math.Abs(got.X-want) <= tolerance) {
		t.Errorf("%s = %+v, want %.12g", name, got, want)
	}
}

func TestIntegralsMatchClosedForms(t *testing.T) {
	for _, c := range append(lines(), planes()...) {
		for tier, tolerance := range []float64{Quick: 2e-3, Accurate: 3e-7} {
			name, calls := c.name+[]string{", quick", ", accurate"}[tier], 0
			s := solved(c, Tier(tier), &calls)
			check(t, name+": log total", s.logNormaliser(acceptable(Tier(tier))), c.logTotal, tolerance)
			base := calls
			for _, m := range c.moments {
				check(t, name+": "+m.name, s.mean(m.h, m.uses, acceptable(Tier(tier))), m.want, tolerance*(math.Abs(m.want)+indicator(m.want == 0)))
			}
			t.Logf("%s: %d evaluations, then %d; bound %.1e", name, base, calls-base, s.solver.normaliser().doubt)
		}
	}
}
