package dist

import (
	"math"
	"testing"

	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

func TestTruncatedValues(t *testing.T) {
	cut := func(base Law, lower, upper float64) Law { return must(Truncate(base, lower, upper)) }
	standard := Normal.Must(0, 1)
	half, far, counts := cut(standard, 0, inf), cut(Exponential.Must(2), 1000, inf), cut(Poisson.Must(2), 1, inf)
	for i, c := range []struct{ got, want float64 }{
		{half.Mean().Value, math.Sqrt(2 / math.Pi)},
		{half.Variance().Value, 1 - 2/math.Pi},
		{half.CDF(1e-20, Lower), 1e-20 * math.Sqrt(2/math.Pi)},
		{half.Quantile(1e-20, Lower), 1e-20 * math.Sqrt(math.Pi/2)},
		{half.CDF(9, Upper), 2 * 1.12858840595384e-19},
		{cut(standard, 38, inf).Mean().Value, 1 / special.Mills(38)},
		{far.LogDensity(1000), math.Ln2},
		{far.Mean().Value, 1000.5},
		{far.Variance().Value, 0.25},
		{counts.LogDensity(1), math.Log(2 / math.Expm1(2))},
		{counts.Mean().Value, -2 / math.Expm1(-2)},
		{cut(Poisson.Must(2), 3, 3).CDF(3, Lower), 1},
		{cut(standard, 1, 1+0x1p-40).LogDensity(1), 40 * math.Ln2},
		{cut(Cauchy.Must(0, 1), 0, inf).Mean().Value, inf},
		{cut(Cauchy.Must(0, 1), negInf, 0).Mean().Value, negInf},
		{cut(Cauchy.Must(0, 1), 0, 1).Mean().Value, 2 * math.Ln2 / math.Pi},
		{cut(Pareto.Must(1.5, 1), 2, inf).Mean().Value, 6},
		{cut(Pareto.Must(1.5, 1), 2, inf).Variance().Value, inf},
		{cut(must(NewMixture([]float64{1, 3}, Normal.Must(-20, 1), Normal.Must(20, 1))), -1, 1).CDF(0, Lower), 0.25 + 0.5*special.NormalCDF(-20)/special.NormalCDF(-19)},
		{cut(must(NewMixture([]float64{1, 1}, Bernoulli.Must(0.5), DiscreteUniform.Must(1, 4))), 1, 2).LogDensity(2), math.Log(0.25)},
		{cut(Flat.Must(), 0, 2).LogDensity(1), -math.Ln2},
		{cut(Flat.Must(), 0, inf).LogDensity(1), 0},
		{cut(Flat.Must(), 0, inf).LogDensity(-1), negInf},
	} {
		if !near(c.got, c.want, 1e-10) {
			t.Errorf("case %d: got %.15g, want %.15g", i, c.got, c.want)
		}
	}
}

var (
	exampleMean      = []float64{1, -2, 0}
	exampleCov       = []float64{2, -1, 0, -1, 2, -1, 0, -1, 2} // its determinant is 4
	examplePrecision = []float64{0.75, 0.5, 0.25, 0.5, 1, 0.5, 0.25, 0.5, 0.75}
)

func TestJointDensities(t *testing.T) {
	x := []float64{2, 0, -1} // at a squared distance of 5
	normal := -2.5 - math.Ln2 - 1.5*math.Log(2*math.Pi)
	dirichlet, multinomial := must(NewDirichlet([]float64{2, 3, 1})), must(NewMultinomial(4, []float64{2, 1, 0, 1}))
	for i, c := range []struct{ got, want float64 }{
		{must(NewMVNormal(exampleMean, exampleCov)).LogDensity(x), normal},
		{must(NewMVNormalPrecision(exampleMean, examplePrecision)).LogDensity(x), normal},
		{must(NewMVStudentT(1e15, exampleMean, exampleCov)).LogDensity(x), normal},
		{must(NewMVStudentT(1, exampleMean, exampleCov)).LogDensity(x), -math.Log(2 * math.Pi * math.Pi * 36)},
		{dirichlet.LogDensity([]float64{0.2, 0.5, 0.3}), math.Log(60 * 0.2 * 0.25)},
		{dirichlet.LogDensity([]float64{0.2, 0.5, 0.4}), negInf},
		{multinomial.LogDensity([]float64{2, 1, 0, 1}), math.Log(12.0 / 64)},
		{multinomial.LogDensity([]float64{2, 1, 1, 0}), negInf},
		{multinomial.LogDensity([]float64{2, 1, 0, 0}), negInf},
	} {
		if !near(c.got, c.want, 1e-12) {
			t.Errorf("case %d: got %.15g, want %.15g", i, c.got, c.want)
		}
	}
}

// Each element must follow its marginal, and the sum of the first two the law that their dependence implies.
func TestJointDraws(t *testing.T) {
	for _, c := range []struct {
		joint Joint
		sum   Law
	}{
		{must(NewMVNormal(exampleMean, exampleCov)), Normal.Must(-1, math.Sqrt2)},
		{must(NewMVNormalPrecision(exampleMean, examplePrecision)), Normal.Must(-1, math.Sqrt2)},
		{must(NewMVStudentT(9, exampleMean, exampleCov)), StudentT.Must(9, -1, math.Sqrt2)},
		{must(NewDirichlet([]float64{2, 0.5, 3})), Beta.Must(2.5, 3)},
		{must(NewDirichlet([]float64{0.05, 1, 3})), Beta.Must(1.05, 3)},
		{must(NewMultinomial(50, []float64{2, 5, 3})), Binomial.Must(50, 0.7)},
	} {
		t.Run(c.joint.String(), func(t *testing.T) {
			s, x := rng.New(4, 0, 0, 0), make([]float64, 3)
			var columns [4][]float64
			for range 50_000 {
				c.joint.Draw(s, x)
				for i, value := range [4]float64{x[0], x[1], x[2], x[0] + x[1]} {
					columns[i] = append(columns[i], value)
				}
			}
			for i := range x {
				checkDraws(t, c.joint.Marginal(i), columns[i])
			}
			checkDraws(t, c.sum, columns[3])
		})
	}
}

func TestDrawCategorical(t *testing.T) {
	s, weights, draws := rng.New(5, 0, 0, 0), []float64{0, 2, 0, 5, 1, 0}, make([]float64, 50_000)
	for i := range draws {
		draws[i] = DrawCategorical(s, weights)
	}
	checkDraws(t, must(NewCategorical(weights)), draws)
}
