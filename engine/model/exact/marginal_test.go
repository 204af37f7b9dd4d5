package exact

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/dist"
)

func TestMarginalsMatchNamedLaws(t *testing.T) {
	for _, c := range []struct {
		targets   []target
		name      string
		element   int
		law       dist.Law
		tolerance float64
	}{
		{lines(), "normal", 0, dist.Normal.Must(0, 1), 1e-10},
		{lines(), "cauchy", 0, dist.Cauchy.Must(0, 1), 1e-10},
		{lines(), "poles", 0, dist.Beta.Must(0.1, 0.3), 1e-7},
		{lines(), "no underflow", 0, dist.Beta.Must(5001, 7001), 1e-9},
		{lines(), "box", 0, dist.Uniform.Must(2, 5), 1e-10},
		{lines(), "poisson", 0, dist.Poisson.Must(3), 1e-12},
		{planes(), "triangle", 0, dist.Beta.Must(2, 1), 1e-6},
		{planes(), "triangle", 1, dist.Beta.Must(1, 2), 1e-6},
		{planes(), "normal and gamma", 1, dist.StudentT.Must(4, 1, math.Sqrt(0.5)), 1e-6},
		{planes(), "beta and binomial", 1, dist.BetaBinomial.Must(15, 3, 7), 1e-7},
	} {
		calls := 0
		target := c.targets[slices.IndexFunc(c.targets, func(t target) bool { return t.name == c.name })]
		got, want := solved(target, Accurate, &calls).marginalOf(c.element), named{c.law}
		for _, p := range []float64{1e-6, 0.001, 0.03, 0.2, 0.5, 0.77, 0.99} {
			x := want.Quantile(p)
			if f, g := got.CDF(x), want.CDF(x); !(math.Abs(f-g) <= c.tolerance) {
				t.Errorf("%s: CDF(%g) = %.12g, want %.12g", c.name, x, f, g)
			}
			if f, g := got.Density(x), want.Density(x); !(math.Abs(f-g) <= 10*c.tolerance*max(g, 1)) {
				t.Errorf("%s: Density(%g) = %.12g, want %.12g", c.name, x, f, g)
			}
			if q := got.Quantile(p); !(math.Abs(want.CDF(q)-want.CDF(x)) <= c.tolerance) {
				t.Errorf("%s: Quantile(%g) = %.12g, want %.12g", c.name, p, q, x)
			}
		}
	}
}

func TestRangesShowTheBulk(t *testing.T) {
	for _, c := range []struct {
		law          dist.Law
		lower, upper float64
	}{
		{dist.Normal.Must(0, 1), -3.29, 3.29},
		{dist.Cauchy.Must(0, 1), -13.89, 13.89},
		{dist.Beta.Must(2, 2), 0, 1},
		{dist.Poisson.Must(3), 0, 10},
	} {
		if lower, upper := (named{c.law}).Range(); math.Abs(lower-c.lower)+math.Abs(upper-c.upper) > 0.01 {
			t.Errorf("%s is shown from %g to %g", c.law, lower, upper)
		}
	}
}

// The margin of x has mass 1 / (1 - log(e)) below a tiny e, which no power follows. Values by R's integrate.
func TestMarginalWithALogarithmicTail(t *testing.T) {
	margin := New(compiled(t, "y ~ Exponential(1); x ~ Gamma(y, 1)"), Accurate).Marginal(1)
	if got, want := margin.CDF(1), 0.67104899; math.Abs(got-want) > 1e-5 {
		t.Errorf("CDF(1) = %.8g, want %.8g", got, want)
	}
	if got, want := margin.Density(1), 0.22803317; math.Abs(got-want) > 1e-5 {
		t.Errorf("Density(1) = %.8g, want %.8g", got, want)
	}
}
