package dist

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
)

func must[T any](value T, err *fault.Error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func exampleLaws() []Law {
	cut := func(base Law, lower, upper float64) Law { return must(Truncate(base, lower, upper)) }
	standard := Normal.Must(0, 1)
	twoHumps := must(NewMixture([]float64{3, 0, 7}, Normal.Must(-2, 0.5), Cauchy.Must(0, 1), Gamma.Must(4, 1)))
	return []Law{
		Normal.Must(1, 2), Uniform.Must(-1, 3), Exponential.Must(2),
		Gamma.Must(0.05, 2), Gamma.Must(0.7, 1), Gamma.Must(1, 1), Gamma.Must(3.5, 2), Gamma.Must(1e10, 1), InvGamma.Must(9, 2),
		GenGamma.Must(3, 2, 1.5), GenGamma.Must(9, 2, -1.5),
		Beta.Must(0.05, 2), Beta.Must(0.5, 0.9), Beta.Must(2.7, 6.3), Beta.Must(2e5, 1e5),
		StudentT.Must(0.5, 0, 1), StudentT.Must(9, 1, 2), StudentT.Must(inf, 0, 1), Cauchy.Must(1, 2),
		ChiSquared.Must(3, 0), ChiSquared.Must(3, 8), ChiSquared.Must(1, 500), FDist.Must(4, 20), FDist.Must(3, inf),
		LogNormal.Must(1, 0.4), Laplace.Must(1, 2), Logistic.Must(1, 2), Weibull.Must(1.5, 2), Rayleigh.Must(2),
		Pareto.Must(9, 2), Gumbel.Must(1, 2), Triangular.Must(-1, 4, 0), Triangular.Must(0, 1, 0), Triangular.Must(0, 1, 1),
		Bernoulli.Must(0.3), bernoulliLogit.Must(1), Binomial.Must(10, 0.3), Binomial.Must(40, 0.5), Binomial.Must(300, 0.9),
		Binomial.Must(5000, 0.002), Binomial.Must(1e4, 0.4), Binomial.Must(1e15, 0.5), binomialLogit.Must(20, 1.5),
		Poisson.Must(0.2), Poisson.Must(19), Poisson.Must(20), Poisson.Must(700.5), Poisson.Must(1e13), poissonLog.Must(-0.5),
		Geometric.Must(0.2), NegBinomial.Must(2.5, 0.3), negBinomialMean.Must(0.5, 30),
		BetaBinomial.Must(20, 2, 3), BetaBinomial.Must(9, 0.2, 0.1), Hypergeometric.Must(10, 7, 8), Hypergeometric.Must(900, 400, 600),
		DiscreteUniform.Must(-2, 7), must(NewCategorical([]float64{0, 2, 0, 5, 1, 0})),
		twoHumps, must(NewMixture([]float64{1, 1}, Poisson.Must(2), Binomial.Must(30, 0.6))),
		cut(standard, 0, inf), cut(standard, 38, inf), cut(standard, negInf, -500), cut(standard, -0.5, 1), cut(standard, -1, 3),
		cut(standard, 2, 2.2), cut(Normal.Must(1, 2), 3, 6), cut(standard, -1e-9, 2e-9), cut(Cauchy.Must(0, 5), 0, inf),
		cut(Gamma.Must(2, 1), 900, inf), cut(Gamma.Must(50, 1), 0, 1), cut(Exponential.Must(4.9), 4.5, inf), cut(Beta.Must(2, 3), 0.2, 0.7),
		cut(StudentT.Must(9, 0, 1), 30, inf), cut(twoHumps, -2, 3), cut(cut(standard, -1, inf), -5, 0.5),
		cut(Poisson.Must(2), 1, inf), cut(Poisson.Must(30), 400, inf), cut(Binomial.Must(1000, 0.5), 2.5, 300),
	}
}

func TestEveryFamilyHasAnExample(t *testing.T) {
	for _, f := range numbered {
		if f != Flat && !slices.ContainsFunc(exampleLaws(), func(law Law) bool { m, ok := law.(*Member); return ok && m.Family == f }) {
			t.Errorf("%s is not tested", f.Usage())
		}
	}
}

var levels = []float64{1e-3, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999}

func TestDrawsDensityCDFAndQuantileAgree(t *testing.T) {
	for i, law := range exampleLaws() {
		t.Run(law.String(), func(t *testing.T) {
			for _, level := range levels {
				checkQuantile(t, law, level)
				checkDensity(t, law, level)
			}
			draws := make([]float64, 200_000)
			Fill(law, rng.New(1, 0, 0, i), draws)
			checkDraws(t, law, draws)
		})
	}
}

func checkQuantile(t *testing.T, law Law, level float64) {
	x, spread := law.Quantile(level, Lower), law.Quantile(0.75, Lower)-law.Quantile(0.25, Lower)
	for tail, prob := range []float64{level, 1 - level, math.Log(level), math.Log1p(-level)} {
		if got := law.Quantile(prob, Tail(tail)); !near(got, x, 1e-10) && !(math.Abs(got-x) < 1e-14*spread && math.Abs(x) < 1e-14*spread) {
			t.Errorf("quantile %g is %v, but %v as tail %d", level, x, got, tail)
		}
		if got := Tail(tail).lower(law.CDF(x, Tail(tail))); !near(got, law.CDF(x, Lower), 1e-10) {
			t.Errorf("CDF(%v) is %v, but %v as tail %d", x, law.CDF(x, Lower), got, tail)
		}
	}
	before, after := x-1e-12*math.Abs(x), x+1e-12*math.Abs(x)
	if law.Discrete() {
		before, after = x-1, x
	}
	if !(law.CDF(before, Lower) < level+1e-12 && law.CDF(after, Lower) > level-1e-12) {
		t.Errorf("quantile %g is %v, where the CDF is %v", level, x, law.CDF(x, Lower))
	}
}

func checkDensity(t *testing.T, law Law, level float64) {
	x := law.Quantile(level, Lower)
	before, after := x-1, x
	if !law.Discrete() {
		before, after = law.Quantile(level-1e-7, Lower), law.Quantile(level+1e-7, Lower)
	}
	slope := (law.CDF(after, Lower) - law.CDF(before, Lower)) / (after - before)
	if density := math.Exp(law.LogDensity(x)); !near(density, slope, 1e-4) {
		t.Errorf("the density at %v is %v, but the CDF has slope %v", x, density, slope)
	}
}

// checkDraws allows 4.5 standard errors, since the examples make over a thousand comparisons.
func checkDraws(t *testing.T, law Law, draws []float64) {
	n := float64(len(draws))
	checkMean := func(name string, want float64, f func(x float64) float64) {
		sum, squares := 0.0, 0.0
		for _, x := range draws {
			gap := f(x) - want
			sum, squares = sum+gap, squares+gap*gap
		}
		if !(math.Abs(sum) <= 4.5*math.Sqrt(squares)+1e-12*n*math.Abs(want)) {
			t.Errorf("%s of the draws is %v, want %v", name, want+sum/n, want)
		}
	}
	for _, level := range levels {
		point := law.Quantile(level, Lower)
		checkMean("the CDF", law.CDF(point, Lower), func(x float64) float64 { return indicator(x <= point) })
	}
	mean, variance := law.Mean(), law.Variance()
	if variance.Finite() {
		checkMean("the mean", mean.Value, func(x float64) float64 { return x })
		checkMean("the variance", variance.Value, func(x float64) float64 { return (x - mean.Value) * (x - mean.Value) })
	} else if _, ok := law.(*Member); ok && variance.Kind == Unknown {
		t.Error("the variance is not known")
	}
	checkInside(t, law, draws[:2000])
}

func checkInside(t *testing.T, law Law, draws []float64) {
	lower, upper := law.Support()
	for _, x := range draws {
		if !Real.Contains(law.LogDensity(x)) || !law.Discrete() && !(x > lower && x < upper) {
			t.Errorf("%s drew %v, where its log density is %v", law, x, law.LogDensity(x))
			return
		}
	}
}

func TestExtremeDrawsStayInside(t *testing.T) {
	draws := make([]float64, 20_000)
	for _, law := range []Law{
		Beta.Must(0.001, 0.001), Beta.Must(1e-300, 1e-300), Beta.Must(1e17, 0.5), Gamma.Must(0.001, 0.001), Gamma.Must(1e-9, 1e9),
		InvGamma.Must(0.001, 0.001), StudentT.Must(0.001, 0, 1), FDist.Must(0.002, 0.002), LogNormal.Must(0, 1000),
		Weibull.Must(0.001, 1), Pareto.Must(0.001, 1), Pareto.Must(1e18, 1), Uniform.Must(1, 1+1e-15), ChiSquared.Must(0.001, 1),
		must(Truncate(Normal.Must(0, 1), 1e9, inf)), must(Truncate(Gamma.Must(0.001, 1), 0, 1e-305)), NegBinomial.Must(0.001, 1e-9),
	} {
		Fill(law, rng.New(2, 0, 0, 0), draws)
		checkInside(t, law, draws)
	}
}

// Any valid parameters must give an answer, in order and never NaN.
func TestExtremeParametersGiveNumbers(t *testing.T) {
	values := []float64{0, 1e-100, 1e-7, 0.5, 1, 3, 1e5, 1e14, 1e100}
	s := rng.New(3, 0, 0, 0)
	for _, f := range numbered {
		for range 150 {
			p := make([]float64, len(f.Params))
			for i := range p {
				p[i] = values[s.Index(len(values))]
			}
			law, err := f.New(p...)
			if err != nil || f == Flat {
				continue
			}
			low, middle, high := law.Quantile(1e-30, Lower), law.Quantile(0.4, Lower), law.Quantile(1e-30, Upper)
			if !(low <= middle*(1+math.Copysign(1e-12, middle)) && middle <= high*(1+math.Copysign(1e-12, high))) || math.IsNaN(law.Draw(s)) {
				t.Errorf("%s has quantiles %v, %v, %v, or draws NaN", law, low, middle, high)
			}
			for _, x := range append(values, -1, 1e308, -1e308, inf) {
				if cdf := law.CDF(x, Lower); !Probability.Contains(cdf) || math.IsNaN(law.LogDensity(x)) {
					t.Errorf("%s at %v has CDF %v and log density %v", law, x, cdf, law.LogDensity(x))
					break
				}
			}
		}
	}
}

func TestHotPathsDoNotAllocate(t *testing.T) {
	s := rng.New(1, 0, 0, 0)
	for _, law := range exampleLaws() {
		if testing.AllocsPerRun(10, func() { law.Quantile(law.CDF(law.Draw(s), Log), Log); law.LogDensity(1) }) > 0 {
			t.Errorf("%s allocates", law)
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	s := rng.New(1, 0, 0, 0)
	for _, law := range []Law{
		Normal.Must(0, 1), Gamma.Must(0.5, 1), Gamma.Must(3, 1), Beta.Must(2.7, 6.3), Poisson.Must(4), Poisson.Must(50), Poisson.Must(1e4),
		Binomial.Must(20, 0.3), Binomial.Must(200, 0.3), Binomial.Must(1e5, 0.3), must(Truncate(Normal.Must(0, 1), 38, inf)),
	} {
		b.Run(law.String(), func(b *testing.B) {
			for range b.N {
				law.Draw(s)
			}
		})
	}
}
