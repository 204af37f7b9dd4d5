package rng

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"
)

func TestSameNumbersAsR(t *testing.T) {
	var cases []struct {
		Kind       string
		Seed       int32
		N, Count   int
		Replace    bool
		Prob, Last []float64
	}
	text, err := os.ReadFile("testdata/reference.json")
	if err == nil {
		err = json.Unmarshal(text, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatal("no cases:", err)
	}
	for _, c := range cases {
		s, values := NewR(c.Seed), make([]float64, c.Count)
		switch c.Kind {
		case "runif":
			s.FillUniform(values)
		case "rnorm":
			s.FillNormal(values)
		case "rexp":
			s.FillExponential(values)
		default:
			indices := make([]int, c.Count)
			if err := s.Sample(indices, c.N, c.Replace, c.Prob); err != nil {
				t.Fatal(err)
			}
			for i, index := range indices {
				values[i] = float64(index + 1)
			}
		}
		got := values[c.Count-len(c.Last):]
		if !slices.EqualFunc(got, c.Last, func(a, b float64) bool { return math.Abs(a-b) <= 1e-14*math.Abs(b) }) {
			t.Errorf("%s, seed %d, n %d: got %v, want %v", c.Kind, c.Seed, c.N, got, c.Last)
		}
	}
}

// The words are those of the reference implementation from the state 1, 2, 3, 4.
func TestXoshiro(t *testing.T) {
	s := &Stream{s0: 1, s1: 2, s2: 3, s3: 4}
	for i, want := range []uint64{41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205} {
		if got := s.Uint64(); got != want {
			t.Errorf("word %d is %d, want %d", i, got, want)
		}
	}
}

// Each draw is mapped to a uniform by its exact law, and counted in equal cells and in ever thinner tails.
func TestDrawsFollowTheirLaws(t *testing.T) {
	const n, cells = 10_000_000, 2000
	for name, uniform := range map[string]func(s *Stream) float64{
		"uniform":     (*Stream).Uniform,
		"normal":      func(s *Stream) float64 { return math.Erfc(s.Normal()/math.Sqrt2) / 2 },
		"exponential": func(s *Stream) float64 { return math.Exp(-s.Exponential()) },
		"index":       func(s *Stream) float64 { return (float64(s.Index(3e9)) + 0.5) / 3e9 },
	} {
		s := New(1, 0, 0, 0)
		var counts [cells]float64
		tails := []float64{4e-4, 1e-4, 2e-5, 4e-6}
		var beyond [4][2]float64
		for range n {
			u := uniform(s)
			counts[int(u*cells)]++
			for i := 0; i < len(tails) && min(u, 1-u) < tails[i]; i++ {
				beyond[i][int(2*u)]++
			}
		}
		chi := 0.0
		for _, count := range counts {
			chi += (count - n/cells) * (count - n/cells) / (n / cells)
		}
		if math.Abs(chi-(cells-1)) > 4*math.Sqrt(2*cells) {
			t.Errorf("%s: chi-squared is %.0f on %d cells", name, chi, cells)
		}
		for i, p := range tails {
			for _, count := range beyond[i] {
				if math.Abs(count-n*p) > 4*math.Sqrt(n*p) {
					t.Errorf("%s: %g draws in a tail of %g", name, count, p)
				}
			}
		}
	}
}

func TestFillMatchesSingleDraws(t *testing.T) {
	block, single := New(3, 0, 0, 0), New(3, 0, 0, 0)
	values := make([]float64, 5000)
	check := func(fill func([]float64), draw func() float64) {
		fill(values)
		for i, value := range values {
			if want := draw(); value != want {
				t.Fatalf("value %d is %g, want %g", i, value, want)
			}
		}
	}
	check(block.FillNormal, single.Normal)
	check(block.FillUniform, single.Uniform)
	check(block.FillExponential, single.Exponential)
	for range 5000 {
		u, v := block.TwoUniforms()
		w, z := block.UniformAndNormal()
		if u != single.Uniform() || v != single.Uniform() || w != single.Uniform() || z != single.Normal() {
			t.Fatal("a pair differs from two single draws")
		}
	}
}

func TestNeighbouringStreamsAreUncorrelated(t *testing.T) {
	const n = 100_000
	for i, other := range []*Stream{New(2, 0, 0, 0), New(1, 1, 0, 0), New(1, 0, 1, 0), New(1, 0, 0, 1)} {
		s, sum := New(1, 0, 0, 0), 0.0
		for range n {
			sum += s.Normal() * other.Normal()
		}
		if math.Abs(sum) > 4*math.Sqrt(n) {
			t.Errorf("stream %d has correlation %g", i, sum/n)
		}
	}
}

func TestSampleRefusesImpossibleRequests(t *testing.T) {
	s, out := New(1, 0, 0, 0), make([]int, 3)
	for _, prob := range [][]float64{{1, 1}, {1, -1, 1}, {1, 0, 1}, {1, math.NaN(), 1}} {
		if s.Sample(out, 3, false, prob) == nil {
			t.Errorf("prob %v was accepted", prob)
		}
	}
	if s.Sample(out, 2, false, nil) == nil {
		t.Error("3 of 2 values were sampled without replacement")
	}
}
