package diag

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func expect(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !near(got, want, relative) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func TestSortAndQuantilesAgreeWithTheStandardSort(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	kinds := []func() float64{
		r.NormFloat64,
		func() float64 { return float64(r.IntN(5)-2) * float64(r.IntN(3)-1) },
		func() float64 { return 1 + 1e-13*r.Float64() + 1e200*one(r.IntN(500) == 0) },
		func() float64 { return math.Exp(400 * r.NormFloat64()) },
	}
	for kind, draw := range kinds {
		for _, n := range []int{1, 2, 65, 300, 20000} {
			x := make([]float64, n)
			for i := range x {
				x[i] = draw()
			}
			want := slices.Sorted(slices.Values(x))
			if !slices.Equal(Sorted(x), want) {
				t.Fatalf("kind %d, %d values: not sorted", kind, n)
			}
			probs := []float64{0.975, 0, 0.5, 0.501, 1}
			for i, q := range Quantiles(x, probs...) {
				expect(t, "quantile", q, QuantileSorted(want, probs[i]), 0)
			}
			expect(t, "running quantile", RunningQuantiles(x, []int{(n + 1) / 2, n}, 0.3)[0][0], Quantiles(x[:(n+1)/2], 0.3)[0], 0)
		}
	}
	if got := Ranks([]float64{3, nan, 0, 3, math.Copysign(0, -1), -1}); !slices.Equal(got, []float64{4.5, 6, 2.5, 4.5, 2.5, 1}) {
		t.Errorf("ranks = %v", got)
	}
}

func TestUndefinedFiguresHaveAReason(t *testing.T) {
	with := func(v float64) [][]float64 {
		chains := ar1(100, 2, 0.5)
		chains[1][7] = v
		return chains
	}
	for name, chains := range map[string][][]float64{
		"none": nil, "empty": {{}, {}}, "one draw": {{1}}, "three draws": {{1, 2, 4}, {3, 5, 0}},
		"NaN": with(nan), "infinite": with(math.Inf(1)), "constant": {slices.Repeat([]float64{0.1}, 99)},
	} {
		s := Summarise(chains)
		if s.Note == "" || !math.IsNaN(s.Rhat) || !math.IsNaN(s.ESSBulk) || !math.IsNaN(s.ESSTail) || !math.IsNaN(s.MCSE) {
			t.Errorf("%s: %+v", name, s)
		}
		if len(chains) > 0 && (HeidelbergerWelch(chains[len(chains)-1]).Passed || !math.IsNaN(MCSE(chains))) {
			t.Errorf("%s passes as stationary", name)
		}
	}
	frozen := Summarise(mapped(ar1(100, 3, 0), func(_, _, c float64) float64 { return c * c }))
	if !math.IsInf(frozen.Rhat, 1) || frozen.ESSBulk > 10 || frozen.Note != noteStuck {
		t.Errorf("frozen chains: %+v", frozen)
	}
}

func TestUnequalChainsAreComparedOnTheirLastDraws(t *testing.T) {
	chains := ar1(500, 2, 0.5)
	s, trimmed := Summarise([][]float64{chains[0], {}, chains[1][:301]}), Summarise([][]float64{chains[0][199:], chains[1][:301]})
	all := Sorted(chains[0], chains[1][:301])
	expect(t, "mean", s.Mean, average(all), 1e-12)
	expect(t, "median", s.Q50, all[400], 0)
	expect(t, "bulk", s.ESSBulk, trimmed.ESSBulk, 0)
}

func TestIndependentDrawsOfAnySize(t *testing.T) {
	for _, unit := range []float64{1e-300, 1, 1e300} {
		s := SummariseIndependent([][]float64{{unit, 2 * unit}, {3 * unit, 6 * unit}})
		expect(t, "mean", s.Mean, 3*unit, 1e-14)
		expect(t, "mcse", s.MCSE, math.Sqrt(14.0/12)*unit, 1e-14)
		expect(t, "median", s.Q50, 2.5*unit, 1e-14)
	}
}

func TestAHugeShiftFailsHeidelbergerWelch(t *testing.T) {
	x := mapped(ar1(1000, 1, 0), func(v, i, _ float64) float64 { return v + 50*one(i < 480) })[0]
	if h := HeidelbergerWelch(x); h.Passed || h.P > 1e-10 {
		t.Errorf("%+v", h)
	}
}

func TestBatchesAndStopping(t *testing.T) {
	expect(t, "overlapping se", OverlappingBatchSE(ar1(1000, 1, 0.8)[0], 0), 0.04082799183, 1e-9)
	// The spectrum at zero is 25/12, so a half-width of 0.02 takes about 1.96^2 * 25/12 / 0.02^2 draws.
	x := ar1(50000, 1, 0.8)[0]
	expect(t, "stop", float64(FixedWidth(x, 0.02, 0.95, 500).Stop), 20008, 0.4)
	if stop := FixedWidth(make([]float64, 1000), 0.02, 0.95, 100).Stop; stop != 0 {
		t.Errorf("a stuck chain stopped at %d", stop)
	}
	mass := RiemannMass([]float64{0.5, 0.1, 1, 0.3}, []float64{1, 0.2, 2, 0.6}, []int{2, 4})
	expect(t, "early mass", mass[0], 0.08, 1e-14)
	expect(t, "mass", mass[1], 0.04+0.12+0.5, 1e-14)
}

func TestWeightsByHand(t *testing.T) {
	x := []float64{4, 1, nan, 2}
	for _, offset := range []float64{0, -600, 600} {
		w := NewWeights([]float64{offset, offset + math.Log(2), math.Inf(-1), offset + math.Log(5)})
		s := w.Summarise(x, true)
		expect(t, "mean", s.Mean, 2, 1e-12)
		expect(t, "mcse", s.MCSE, math.Sqrt(8)/8, 1e-12)
		expect(t, "sd", s.SD, math.Sqrt(6.0/8/(1-30.0/64)), 1e-12)
		expect(t, "median", s.Q50, 2, 0)
		expect(t, "upper quantile", s.Q975, 4, 0)
		expect(t, "ess", w.ESS, 64.0/30, 1e-12)
		expect(t, "log mean", w.LogMean, offset+math.Log(2), 1e-12)
		expect(t, "perplexity", w.Perplexity, 2/math.Pow(4*3125, 1.0/8), 1e-12)
		mean, mcse := w.Plain(x)
		expect(t, "plain mean", mean, 4*math.Exp(offset), 1e-12)
		expect(t, "plain mcse", mcse, math.Sqrt(56.0/12)*math.Exp(offset), 1e-12)
	}
}

func TestWeightsFindARareEvent(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	logs, hits := make([]float64, 20000), make([]float64, 20000)
	for i := range logs {
		z := 20 + r.NormFloat64()
		logs[i], hits[i] = 200-20*z, one(z > 20)
	}
	mean, mcse := NewWeights(logs).Plain(hits)
	if truth := math.Erfc(20/math.Sqrt2) / 2; math.Abs(mean-truth) > 4*mcse || mcse > 0.05*truth {
		t.Errorf("%g ± %g, want %g", mean, mcse, truth)
	}
	if tail := ParetoK(make([]float64, 1000)); !math.IsNaN(tail.K) || tail.Note == "" {
		t.Errorf("equal weights: %+v", tail)
	}
}

func BenchmarkSummarise(b *testing.B) {
	for name, chains := range map[string][][]float64{
		"million": ar1(250000, 4, 0.8), "million-slow": ar1(250000, 4, 0.9995), "10000": ar1(2500, 4, 0.8),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Summarise(chains)
			}
		})
	}
}
