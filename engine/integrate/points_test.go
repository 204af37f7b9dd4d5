package integrate

import (
	"math"
	"math/bits"
	"slices"
	"testing"
)

func TestShuffledIsAPermutation(t *testing.T) {
	for _, n := range []int{1, 2, 7, 64, 625} {
		seen := make([]bool, n)
		for i := range n {
			seen[shuffled(i, n, 12345)] = true
		}
		if slices.Contains(seen, false) {
			t.Errorf("some of 0..%d are never reached", n-1)
		}
	}
}

func TestScrambledSobolPointsFillEveryDyadicBox(t *testing.T) {
	const depth = 8
	directions := sobolDirections(mostSobolUnknowns)
	cell := func(j, i int) uint64 {
		return scrambled(directions[j].point(i)>>(sobolBits-depth), depth, hash(uint64(j+1)))
	}
	distinct := func(box func(i int) uint64) int {
		seen := map[uint64]bool{}
		for i := range 1 << depth {
			seen[box(i)] = true
		}
		return len(seen)
	}
	for j := range directions {
		if count := distinct(func(i int) uint64 { return cell(j, i) }); count != 1<<depth {
			t.Errorf("coordinate %d visits %d slices", j+1, count)
		}
	}
	for across := range depth + 1 {
		if count := distinct(func(i int) uint64 { return cell(0, i)>>(depth-across)<<depth | cell(1, i)>>across }); count != 1<<depth {
			t.Errorf("with %d bits across, %d boxes hold a point", across, count)
		}
	}
	// The fourth coordinate has the polynomial x^3 + x + 1.
	m := func(k int) uint64 { return directions[3][k] >> (sobolBits - 1 - k) }
	for k := 3; k < 12; k++ {
		if m(k) != 4*m(k-2)^8*m(k-3)^m(k-3) {
			t.Errorf("direction number %d of the fourth coordinate is %d", k+1, m(k))
		}
	}
}

func TestInclusionChancesMatchEnumeration(t *testing.T) {
	chances, successes := []float64{0.1, 0.9, 0.5, 0, 0.3, 1, 0.7}, 3
	expected, total := make([]float64, len(chances)), 0.0
	for subset := range uint(1) << len(chances) {
		if bits.OnesCount(subset) != successes {
			continue
		}
		p := 1.0
		for i, chance := range chances {
			p *= []float64{1 - chance, chance}[subset>>i&1]
		}
		total += p
		for i := range chances {
			expected[i] += p * float64(subset>>i&1)
		}
	}
	got := make([]float64, len(chances))
	inclusionChances(chances, successes, got, nil)
	for i := range got {
		if math.Abs(got[i]-expected[i]/total) > 1e-14 {
			t.Errorf("trial %d: %g, expected %g", i+1, got[i], expected[i]/total)
		}
	}
}

// The values are R's sapply(1:9, function(k) quantile(c(1, 2, 4, 8, 16), p, type = k)).
func TestQuantileTypesMatchR(t *testing.T) {
	for p, expected := range map[float64][9]float64{
		0.01: {1, 1, 1, 1, 1, 1, 1.04, 1, 1},
		0.4:  {2, 3, 2, 2, 3, 2.8, 3.2, 2.93333333333, 2.95},
		0.5:  {4, 4, 2, 3, 4, 4, 4, 4, 4},
		0.7:  {8, 8, 8, 6, 8, 9.6, 7.2, 8.53333333333, 8.4},
		0.99: {16, 16, 16, 15.6, 16, 16, 15.68, 16, 16},
	} {
		for k, want := range expected {
			if got := sampleQuantile([]float64{1, 2, 4, 8, 16}, p, k+1); math.Abs(got-want) > 1e-9 {
				t.Errorf("type %d at %g: %g, expected %g", k+1, p, got, want)
			}
		}
	}
}
