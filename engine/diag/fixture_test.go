package diag

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func noise(n int) []float64 {
	e, s := make([]float64, n), int64(1)
	for i := range e {
		s = 16807 * s % 2147483647
		e[i] = float64(s)/2147483647 - 0.5
	}
	return e
}

func ar1(n, count int, rho float64) [][]float64 {
	chains := slices.Collect(slices.Chunk(noise(n*count), n))
	for _, x := range chains {
		for i := 1; i < n; i++ {
			x[i] += float64(rho * x[i-1])
		}
	}
	return chains
}

func mapped(chains [][]float64, f func(v, draw, chain float64) float64) [][]float64 {
	for c, x := range chains {
		for i, v := range x {
			x[i] = f(v, float64(i+1), float64(c))
		}
	}
	return chains
}

func one(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func fixtureChains() map[string][][]float64 {
	return map[string][][]float64{
		"plain": ar1(1000, 4, 0.8), "odd": ar1(333, 3, 0.5), "single": ar1(501, 1, 0.3),
		"slow": ar1(5000, 2, 0.998), "medium": ar1(4000, 2, 0.95), "antithetic": ar1(400, 4, -0.9),
		"apart":    mapped(ar1(3000, 3, 0.5), func(v, _, c float64) float64 { return v + 4*c }),
		"tied":     mapped(ar1(601, 4, 0.7), func(v, _, _ float64) float64 { return math.Floor(3 * v) }),
		"binary":   mapped(ar1(500, 2, 0.6), func(v, _, _ float64) float64 { return one(v > 0.3) }),
		"heavy":    mapped(ar1(800, 2, 0.2), func(v, _, _ float64) float64 { return 1 / v }),
		"far":      mapped(ar1(300, 2, 0.5), func(v, _, _ float64) float64 { return 1e5 + v }),
		"small":    mapped(ar1(300, 2, 0.5), func(v, _, _ float64) float64 { return 1e-10 * v }),
		"drifting": mapped(ar1(995, 2, 0.3), func(v, i, _ float64) float64 { return v + 8/(i*i) + 0.6*one(i < 150) }),
		"stuck":    mapped(ar1(200, 4, 0.5), func(v, _, c float64) float64 { return v*one(c > 0) + 0.25*one(c == 0) }),
		"constant": mapped(ar1(100, 2, 0), func(_, _, _ float64) float64 { return 1 }),
		"four":     ar1(4, 2, 0.1), "seven": ar1(7, 4, 0.1), "thirteen": ar1(13, 2, 0.4), "twenty": ar1(20, 4, 0.9),
	}
}

func chainFigure(figure string, chains [][]float64) []float64 {
	x, s := chains[0], Summarise(chains)
	switch figure {
	case "moments":
		return []float64{s.Mean, s.SD, s.Q025, s.Q50, s.Q975}
	case "posterior":
		return []float64{s.Rhat, s.ESSBulk, s.ESSTail, s.MCSE, ESS(chains)}
	case "quantile":
		return []float64{QuantileESS(chains, 0.3), QuantileMCSE(chains, 0.3)}
	case "ess":
		return []float64{s.Coda.ESS}
	case "spectrum":
		spectrum, order := SpectrumAtZero(x)
		return []float64{spectrum, float64(order)}
	case "geweke":
		return s.Coda.Geweke
	case "gelman":
		return []float64{s.Coda.PSRF, GelmanRubin(chains, true).Upper}
	case "gelman-whole":
		g := GelmanRubin(chains, false)
		return []float64{g.Point, g.Upper}
	case "shortest":
		lower, upper := ShortestInterval(Sorted(x), 0.9)
		return []float64{lower, upper}
	case "acf":
		return Autocorrelation(x, 3)
	case "acf-far":
		return Autocorrelation(x, 250)[248:]
	case "batch":
		return []float64{BatchSE(chains, 70)}
	case "multivariate":
		var second [][]float64
		for _, chain := range chains {
			second = append(second, slices.Clone(chain))
			slices.Reverse(second[len(second)-1])
		}
		mapped(second, func(v, _, _ float64) float64 { return math.Abs(v) })
		return []float64{MultivariateShrink([][][]float64{chains, second}, true)}
	case "raftery":
		r := RafteryLewis(x, 0.25, 0.05, 0.95)
		return []float64{r.BurnIn, r.Total, r.Minimum}
	case "heidelberger":
		h := HeidelbergerWelch(x)
		return []float64{float64(h.Start), h.P, one(h.Precise), h.Mean, h.HalfWidth}
	}
	var test Test
	switch figure {
	case "ks-two":
		test = KSTwoSample(x[:60], x[200:270])
	case "ks-large":
		test = KSTwoSample(x[:150], x[150:300])
	case "ks-one":
		test = KS(x[:40], func(v float64) float64 { return 1 / (1 + math.Exp(-4*v)) })
	}
	return []float64{test.Statistic, test.P}
}

func otherFigure(figure string) []float64 {
	if figure == "chisq" {
		test := ChiSquared([]float64{18, 31, 40, 11}, []float64{0.2, 0.3, 0.3, 0.2})
		return []float64{test.Statistic, float64(test.DF), test.P}
	}
	k, _ := strconv.ParseFloat(strings.TrimPrefix(figure, "pareto-"), 64)
	logs := mapped([][]float64{noise(3000)}, func(v, _, _ float64) float64 { return -k * math.Log(v+0.5) })[0]
	smooth, _ := ParetoSmooth(logs)
	return []float64{ParetoK(logs).K, NewWeights(smooth).LogMean + math.Log(3000)}
}

func near(got, want, relative float64) bool {
	return got == want || math.Abs(got-want) <= relative*math.Abs(want) || (math.IsNaN(got) && math.IsNaN(want))
}

func TestFiguresMatchR(t *testing.T) {
	text, err := os.ReadFile("testdata/fixtures.txt")
	if err != nil {
		t.Fatal(err)
	}
	cases := fixtureChains()
	for line := range strings.Lines(string(text)) {
		fields := strings.Fields(line)
		name, figure := fields[0], fields[1]
		var got []float64
		if chains, ok := cases[name]; ok {
			got = chainFigure(figure, chains)
		} else {
			got = otherFigure(figure)
		}
		for i, field := range fields[2:] {
			want, _ := strconv.ParseFloat(field, 64)
			// R finds a Kolmogorov-Smirnov p as one minus a sum, and cuts its limiting series after one term below 1.
			slack := 0.0
			if strings.HasPrefix(figure, "ks") && i == 1 {
				slack = 1e-12 + 5e-5*one(figure == "ks-large" || name == "tied" || name == "binary")
			}
			if !near(got[i], want, 1e-8) && !(math.Abs(got[i]-want) < slack) {
				t.Errorf("%s %s[%d] = %.12g, R gives %.12g", name, figure, i, got[i], want)
			}
		}
	}
}
