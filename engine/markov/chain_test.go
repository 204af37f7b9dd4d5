package markov

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// sparseMatrix has so few moves that classes, cycles and traps are all common.
func sparseMatrix(stream *rng.Stream) matrix {
	n := 1 + stream.Index(6)
	return tabulate(n, func(int) []float64 {
		row := make([]float64, n)
		for range 1 + stream.Index(2) {
			row[stream.Index(n)] += 0.5 + stream.Uniform()
		}
		return normalise(row)
	})
}

func TestStructureAgreesWithPowersOfTheMatrix(t *testing.T) {
	const cycle = 60 // a multiple of every period up to 6
	stream := rng.New(1, 0, 0, 0)
	for range 300 {
		p := sparseMatrix(stream)
		c, start := newChain(p), pointMass(len(p), 0)
		law, average, time := p.power(1 << 14)[0], make([]float64, len(p)), 0.0
		for range cycle {
			law = p.after(law)
			for i := range law {
				average[i] += law[i] / cycle
			}
		}
		if limit := c.limit(start); distance(limit, average) > 1e-9 {
			t.Fatalf("%v: the limit is %v, but the powers average %v", p, limit, average)
		}
		var returns []int
		law = start
		for n := 1; n < 20000 && (n <= cycle || elementary.Dot(law, c.transient()) > 1e-14); n++ {
			time += elementary.Dot(law, c.transient())
			if law = p.after(law); law[0] > 0 && n <= cycle {
				returns = append(returns, n)
			}
		}
		period := len(p)
		for slices.ContainsFunc(returns, func(n int) bool { return n%period != 0 }) {
			period--
		}
		if got := c.classOf[0].period; got != either(returns == nil, 0, period) {
			t.Fatalf("%v: period %d, but the returns are at %v", p, got, returns)
		}
		if got := c.absorptionTimes()[0]; math.Abs(got-time) > 1e-8*(1+time) {
			t.Fatalf("%v: absorption takes %g, but the survival curve sums to %g", p, got, time)
		}
	}
}

func TestTwoStatesMatchTheClosedFormEvenWhenNearlyApart(t *testing.T) {
	for _, rates := range [][2]float64{{0.3, 0.1}, {0.9, 0.8}, {1e-14, 3e-14}} {
		a, b := rates[0], rates[1]
		c := newChain(matrix{{1 - a, a}, {b, 1 - b}})
		_, variance := c.variances(c.closed[0], []float64{0, 1})
		if want := a * b * (2 - a - b) / ((a + b) * (a + b) * (a + b)); math.Abs(variance/want-1) > 1e-12 || math.Abs(c.closed[0].law[1]-a/(a+b)) > 1e-15 {
			t.Errorf("rates %v: law %v and variance %g, expected %g", rates, c.closed[0].law, variance, want)
		}
	}
}
