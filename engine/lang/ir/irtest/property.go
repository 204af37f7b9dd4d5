package irtest

import (
	"flag"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Check tests a property on random programs, each with an input. The seed and the count are fixed, unless
// -rapid.seed and -rapid.checks are given.
func Check(t *testing.T, count int, wild bool, property func(t *rapid.T, build func() *Program, input []float64)) {
	t.Helper()
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for name, value := range map[string]int{"rapid.seed": 1, "rapid.checks": count, "rapid.nofailfile": 1} {
		if !given[name] {
			if err := flag.Lookup(name).Value.Set(strconv.Itoa(value)); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		// The choices are even, because rapid's own favour small numbers and so trivial programs.
		seed := [2]uint64{rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")}
		input, source := make([]float64, Size), rand.New(rand.NewPCG(seed[1], seed[0]))
		for i := range input {
			input[i] = source.NormFloat64()
		}
		property(t, func() *Program { return Random(rand.New(rand.NewPCG(seed[0], seed[1])).IntN, wild) }, input)
	})
}

// Near says whether x and y agree to within a tolerance, which is relative for large numbers.
func Near(x, y, tolerance float64) bool {
	return x == y || math.Abs(x-y) <= tolerance*(1+min(math.Abs(x), math.Abs(y)))
}
