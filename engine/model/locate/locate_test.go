package locate

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

var (
	reals    = model.Support{Lower: negInf, Upper: math.Inf(1)}
	positive = model.Support{Upper: math.Inf(1)}
	unit     = model.Support{Upper: 1}
	counts   = model.Support{Upper: math.Inf(1), Discrete: true}
)

func logNormal(x, mean, sd float64) float64 {
	return -(x-mean)*(x-mean)/(2*sd*sd) - math.Log(sd) - special.LogSqrt2Pi
}

func square(x float64) float64 { return x * x }

func within(condition bool) float64 {
	if condition {
		return 0
	}
	return negInf
}

func TestSupremum(t *testing.T) {
	log, unbounded := math.Log, math.Inf(1)
	line := []struct {
		name string
		box  model.Support
		f    func(x float64) float64
		want float64
	}{
		{"beta", unit, func(x float64) float64 { return 1.7*log(x) + 5.3*log(1-x) }, 1.7*log(1.7/7) + 5.3*log(5.3/7)},
		{"many peaks", unit, func(x float64) float64 { return math.Pow(math.Cos(50*x)+math.Sin(20*x), 2) }, 3.8325442},
		{"normal over Laplace", reals, func(x float64) float64 { return math.Abs(x) - x*x/2 }, 0.5},
		{"far and narrow", reals, func(x float64) float64 { return logNormal(x, 4321.5, 1e-3) }, logNormal(0, 0, 1e-3)},
		{"at a bound", positive, func(x float64) float64 { return -x }, 0},
		{"at a jump", reals, func(x float64) float64 { return x + within(x < 2.345) }, 2.345},
		{"at infinity", reals, func(x float64) float64 { return log(x * x / (1 + x*x)) }, 0},
		{"wide", reals, func(x float64) float64 { return log(x) - x*x/2e14 }, log(1e7) - 0.5},
		{"kink", reals, func(x float64) float64 { return -50 * math.Abs(x-0.123) }, 0},
		{"whole numbers", counts, func(k float64) float64 { return k*log(777.5) - special.Lgamma(k+1) }, 777*log(777.5) - special.Lgamma(778)},
		{"Cauchy over normal", reals, func(x float64) float64 { return x*x/2 - log(1+x*x) }, unbounded},
		{"slow growth", reals, func(x float64) float64 { return 0.05 * log(1+x*x) }, unbounded},
		{"growth beyond a peak", reals, func(x float64) float64 { return 30*math.Exp(-x*x) + 0.1*log(1+x*x) }, unbounded},
		{"pole at zero", positive, func(x float64) float64 { return -0.1*log(x) - x }, unbounded},
		{"pole at one", unit, func(x float64) float64 { return -0.5 * log(1-x) }, unbounded},
		{"pole inside", reals, func(x float64) float64 { return -x*x - 0.5*log(math.Abs(x-0.7123)) }, unbounded},
		{"pole at the origin", reals, func(x float64) float64 { return -x*x - 0.5*log(math.Abs(x)) }, unbounded},
		{"growing counts", counts, func(k float64) float64 { return log(k + 1) }, unbounded},
	}
	judge := func(name string, got Peak, want float64) {
		if got.Unbounded != (want == unbounded) || !got.Unbounded && !(math.Abs(got.Value-want) < 1e-6) {
			t.Errorf("%s: %+v, want %.9g", name, got, want)
		}
	}
	for _, c := range line {
		judge(c.name, Supremum(func(x []float64) float64 { return c.f(x[0]) }, []model.Support{c.box}), c.want)
	}
	// The same density written two ways: their ratio is one, but for rounding that grows without limit.
	same := Supremum(func(x []float64) float64 { return -x[0]*x[0]/2e-6 + square(x[0]/1e-3)/2 }, []model.Support{reals})
	if same.Unbounded || same.Value > 2e-3 {
		t.Errorf("rounding was taken for growth: %+v", same)
	}
	plane := []model.Support{reals, reals}
	judge("curved ridge", Supremum(func(x []float64) float64 {
		return -100*square(x[1]-x[0]*x[0]) - (1-x[0])*(1-x[0])
	}, plane), 0)
	judge("edge of a disc", Supremum(func(x []float64) float64 { return x[0] + x[1] + within(math.Hypot(x[0], x[1]) < 1) }, plane), math.Sqrt2)
	judge("one light tail", Supremum(func(x []float64) float64 { return 0.01*x[0]*x[0] - x[1]*x[1] }, plane), unbounded)
	if got := Supremum(func([]float64) float64 { return math.NaN() }, plane); got.X != nil {
		t.Errorf("a function that is nowhere defined has the supremum %+v", got)
	}
}

// surveyed searches f with derivatives by differences.
func surveyed(dim int, f func(z []float64) float64) *Site {
	s := &surface{logDensity: f, budget: 60000}
	for j := range dim {
		s.axes = append(s.axes, axis{like: j})
	}
	difference := func(z []float64, j int, h float64, g func(z []float64) float64) float64 {
		up, down := slices.Clone(z), slices.Clone(z)
		up[j], down[j] = z[j]+h, z[j]-h
		return (g(up) - g(down)) / (up[j] - down[j])
	}
	s.gradient = func(z, grad []float64) float64 {
		for j := range z {
			grad[j] = difference(z, j, 1e-6, f)
		}
		return f(z)
	}
	s.hessian = func(z, out []float64) {
		for k := range out {
			out[k] = difference(z, k/dim, 1e-4, func(z []float64) float64 { return difference(z, k%dim, 1e-4, f) })
		}
	}
	return s.survey(slices.Clone)
}

func TestModesOfAMixtureCarryTheirMass(t *testing.T) {
	site := surveyed(2, func(z []float64) float64 {
		near := logNormal(z[0], 0, 1) + logNormal(z[1], z[0], 0.5)
		far := logNormal(z[0], 20, 0.1) + logNormal(z[1], -30, 0.2)
		return special.LogAddExp(math.Log(0.7)+near, math.Log(0.3)+far)
	})
	if len(site.Modes) != 2 {
		t.Fatalf("found %d modes", len(site.Modes))
	}
	first, second := site.Modes[0], site.Modes[1]
	got := slices.Concat(first.X, first.Covariance, second.X, second.Scale, []float64{math.Exp(first.LogMass), math.Exp(second.LogMass)})
	for i, want := range []float64{0, 0, 1, 1, 1, 1.25, 20, -30, 0.1, 0.2, 0.7, 0.3} {
		if math.Abs(got[i]-want) > 1e-4 {
			t.Errorf("figure %d is %g, want %g", i, got[i], want)
		}
	}
	stream, far := rng.New(1, 0, 0, 0), 0
	for range 400 {
		if site.Start(stream)[0] > 15 {
			far++
		}
	}
	if far < 160 || far > 240 { // four standard errors
		t.Errorf("%d of 400 starts are at the second mode", far)
	}
}

func TestStartsAreDispersedAroundFarMass(t *testing.T) {
	site := surveyed(3, func(z []float64) float64 {
		return logNormal(z[0], 1e6, 0.01) + logNormal(z[1], -3e4, 100) + logNormal(z[2], z[1], 1)
	})
	stream, squares := rng.New(1, 0, 0, 0), 0.0
	for range 500 {
		x := site.Start(stream)
		squares += square((x[0]-1e6)/0.01) + square((x[1]+3e4)/100) + square(x[2]-x[1])
	}
	if spread := math.Sqrt(squares / 1500); spread < 1.5 || spread > 2.2 {
		t.Errorf("starts are %g times as spread as the target", spread)
	}
}

func TestStartsKeepOutOfAFunnelsNeck(t *testing.T) {
	site := surveyed(10, func(z []float64) float64 {
		sum := logNormal(z[0], 0, 3)
		for _, x := range z[1:] {
			sum += logNormal(x, 0, math.Exp(z[0]/2))
		}
		return sum
	})
	stream := rng.New(1, 0, 0, 0)
	for range 50 {
		if v := site.Start(stream)[0]; math.Abs(v) > 12 {
			t.Fatalf("a start has v = %g, where the target has sd 3", v)
		}
	}
}

func TestSmallSupportsAreFound(t *testing.T) {
	for name, c := range map[string]struct {
		dim int
		f   func(z []float64) float64
	}{
		"window":  {1, func(z []float64) float64 { return within(z[0] > 1234 && z[0] < 1235) }},
		"corner":  {3, func(z []float64) float64 { return within(slices.Min(z) > 500) - z[0] - z[1] - z[2] }},
		"ordered": {12, func(z []float64) float64 { return within(slices.IsSorted(z) && z[0] < z[1]) - elementary.Dot(z, z) }},
	} {
		site := surveyed(c.dim, c.f)
		if site == nil || !elementary.Finite(c.f(site.Point)) || !elementary.Finite(c.f(site.Start(rng.New(1, 0, 0, 0)))) {
			t.Errorf("%s: no point of positive density in %+v", name, site)
		}
	}
}
