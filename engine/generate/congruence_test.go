package generate

import (
	"slices"
	"testing"
)

func TestCycleAgreesWithWalking(t *testing.T) {
	for _, m := range []uint64{2, 16, 36, 49, 61, 90} {
		for a := range m {
			for c := range min(m, 4) {
				g, state, visited := congruence{a, c, modulus(m)}, uint64(1), []uint64{}
				for ; !slices.Contains(visited, state); state = (a*state + c) % m {
					visited = append(visited, state)
				}
				entry := slices.Index(visited, state)
				if period, leadIn := g.cycle(1); int(period) != len(visited)-entry || leadIn != entry {
					t.Fatalf("%+v has period %d after %d steps, but its states are %v", g, period, leadIn, visited)
				}
			}
		}
	}
}

func TestLargePrimeFactors(t *testing.T) {
	for _, primes := range [][]uint64{{4294967279, 4294967291}, {1009, 1009, 1013}, {3, 5, 17, 257, 641, 65537, 6700417}, {1<<61 - 1}} {
		product := uint64(1)
		for _, p := range primes {
			product *= p
		}
		if got := primeFactors(product); !slices.Equal(got, primes) {
			t.Errorf("%d has factors %v, not %v", product, primes, got)
		}
	}
}
