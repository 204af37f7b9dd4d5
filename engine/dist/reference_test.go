package dist

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"montelab/internal/engine/rng"
)

func near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*math.Abs(want) && !math.IsInf(want, 0)
}

func parseNumbers(t *testing.T, fields []string) []float64 {
	values := make([]float64, len(fields))
	for i, field := range fields {
		var err error
		if values[i], err = strconv.ParseFloat(field, 64); err != nil {
			t.Fatal(err)
		}
	}
	return values
}

// nearLog asks ten digits of a log probability, and of the probability too wherever that is a float.
func nearLog(got, want float64) bool {
	return (near(got, want, 1e-10) || math.Abs(got-want) < 1e-300) && (want < -700 || math.Abs(got-want) < 1e-10)
}

func TestAgainstR(t *testing.T) {
	text, err := os.ReadFile("testdata/reference.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		head, rest, _ := strings.Cut(line, "|")
		fields := strings.Fields(head)
		family := Lookup(fields[0])
		if fields[0] == "NegBinomial:mu" {
			family = negBinomialMean
		}
		law := family.Must(parseNumbers(t, fields[1:])...)
		values := parseNumbers(t, strings.Fields(rest))
		x, logDensity, lower, upper := values[0], values[1], values[2], values[3]
		if got := law.LogDensity(x); !(math.Abs(got-logDensity) < max(1e-10, -1e-13*logDensity)) {
			t.Errorf("%s: log density at %v is %.14g, want %.14g", law, x, got, logDensity)
		}
		for side, want := range []float64{Lower: lower, Upper: upper} {
			tail := Tail(side)
			if got := law.CDF(x, tail|Log); !nearLog(got, want) {
				t.Errorf("%s: log tail %d at %v is %.14g, want %.14g", law, tail, x, got, want)
			}
			if got := law.CDF(x, tail); want > -700 && !near(got, math.Exp(want), 1e-10) {
				t.Errorf("%s: tail %d at %v is %.14g, want %.14g", law, tail, x, got, math.Exp(want))
			}
			if want > -1e-290 {
				continue
			}
			if law.Discrete() { // aim at the middle of the jump
				want += math.Log1p((float64(side) - 0.5) * math.Exp(logDensity-want))
			}
			if got := law.Quantile(want, tail|Log); !near(got, x, 1e-10) || law.Discrete() && got != x {
				t.Errorf("%s: quantile of log tail %d at %v is %v, want %v", law, tail, want, got, x)
			}
		}
	}
}

func TestEdgeValues(t *testing.T) {
	for i, c := range []struct{ got, want float64 }{
		{Binomial.Must(2, 1).LogDensity(2), 0},
		{Binomial.Must(2, 0).LogDensity(0), 0},
		{Poisson.Must(0).LogDensity(0), 0},
		{Poisson.Must(2).LogDensity(1.5), negInf},
		{Beta.Must(1, 1).LogDensity(0), 0},
		{Beta.Must(0.5, 2).LogDensity(0), inf},
		{Gamma.Must(1, 2).LogDensity(0), math.Ln2},
		{Gamma.Must(0.5, 1).LogDensity(0), inf},
		{Gamma.Must(200, 1).LogDensity(0), negInf},
		{LogNormal.Must(0, 1).LogDensity(0), negInf},
		{ChiSquared.Must(2, 0).LogDensity(0), -math.Ln2},
		{Weibull.Must(1, 2).LogDensity(0), -math.Ln2},
		{FDist.Must(2, 5).LogDensity(0) + 1, 1},
		{ChiSquared.Must(3, 0).CDF(-1, Lower), 0},
		{Binomial.Must(100, 0.5).CDF(95, Upper), 3.22484444788178e-24},
		{Beta.Must(1e8, 1e8).CDF(0.5, Lower), 0.5},
		{Beta.Must(1e15, 1e15).CDF(0.5, Lower), 0.5},
		{Gamma.Must(0.1, 1).Quantile(0.01, Lower), 6.07304836240792e-21},
		{Gamma.Must(2, 1).Quantile(1e-300, Lower), math.Sqrt2 * 1e-150},
		{StudentT.Must(1e15, 0, 1).Quantile(0.975, Lower), 1.95996398454006},
		{StudentT.Must(1, 0, 1).Quantile(1e-300, Lower), -1e300 / math.Pi},
		{StudentT.Must(1, 0, 1).Quantile(0.5+0x1p-40, Lower), math.Pi * 0x1p-40},
		{Exponential.Must(1).Quantile(1e-20, Lower), 1e-20},
		{Laplace.Must(0, 1).Quantile(1e-20, Lower), math.Log(2e-20)},
		{Poisson.Must(1e6).Quantile(0.999, Lower), 1003092},
		{Triangular.Must(0, 4, 1).CDF(2, Upper), 1.0 / 3},
		{bernoulliLogit.Must(800).LogDensity(0), -800},
		{binomialLogit.Must(3, 50).LogDensity(2), math.Log(3) - 50},
		{poissonLog.Must(-800).LogDensity(1), -800},
		{negBinomialMean.Must(1e15, 2).LogDensity(1), math.Ln2 - 2},
		{Flat.Must().LogDensity(1e300), 0},
	} {
		if !near(c.got, c.want, 1e-11) {
			t.Errorf("case %d: got %.15g, want %.15g", i, c.got, c.want)
		}
	}
}

// The values are R's, after set.seed(1).
func TestDrawsThatMatchR(t *testing.T) {
	for _, c := range []struct {
		law  Law
		want float64
	}{
		{Normal.Must(2, 3), 0.120638567773003},
		{Uniform.Must(2, 3), 2.2655086631421},
		{Exponential.Must(3), 0.251727277709448},
		{Cauchy.Must(2, 3), 5.30755970997774},
		{LogNormal.Must(2, 3), 1.12821706466091},
		{Logistic.Must(2, 3), -1.05259219373853},
		{Weibull.Must(2, 3), 3.45470263317386},
	} {
		if got := c.law.Draw(rng.NewR(1)); !near(got, c.want, 1e-13) {
			t.Errorf("%s drew %.15g, want %.15g", c.law, got, c.want)
		}
	}
}
