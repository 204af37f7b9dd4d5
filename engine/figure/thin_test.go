package figure

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestThinningKeepsEndsAndExtremes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		y := rapid.SliceOfN(rapid.Float64Range(-9, 9), 1, 400).Draw(t, "y")
		most := rapid.IntRange(5, 60).Draw(t, "most")
		x, kept := ThinLine(nil, y, most)
		if len(x) > most || x[0] != 1 || x[len(x)-1] != float64(len(y)) || !slices.IsSorted(x) {
			t.Fatalf("kept steps %v of %d", x, len(y))
		}
		if slices.Max(kept) != slices.Max(y) || slices.Min(kept) != slices.Min(y) {
			t.Fatal("an extreme was lost")
		}
	})
}

func TestThinningKeepsAGap(t *testing.T) {
	y := Span(0, 1, 10000)
	y[5000] = math.NaN()
	if _, kept := ThinLine(nil, y, 50); len(kept) > 50 || !slices.ContainsFunc(kept, math.IsNaN) {
		t.Errorf("kept %v", kept)
	}
}

func TestEvenlyShowsBothHalvesOfPairs(t *testing.T) {
	odd := 0
	for i, index := range Evenly(8000, 1000) {
		if index/8 != i {
			t.Fatalf("index %d is outside stretch %d", index, i)
		}
		odd += index % 2
	}
	if math.Abs(float64(odd)-500) > 4*math.Sqrt(250) {
		t.Errorf("%d of 1000 are odd", odd)
	}
}
