package figure

import (
	"math"
	"slices"
	"testing"
)

// area is positive for what lies on the left of the rings.
func area(rings [][]XY) float64 {
	total := 0.0
	for _, ring := range rings {
		for i := 1; i < len(ring); i++ {
			total += (ring[i-1].X*ring[i].Y - ring[i].X*ring[i-1].Y) / 2
		}
	}
	return total
}

func TestContoursOfANormalAreTheCirclesThatHoldTheirMass(t *testing.T) {
	// The offset would overflow if the logarithms were not shifted.
	table := LogDensity(Truth, Tabulate(-5, 5.3, -5.2, 5, 120, func(x, y float64) float64 { return 5000 - (x*x+y*y)/2 })).Table
	for i, level := range table.MassLevels(table.Masses) {
		rings, want := table.Contour(level), math.Sqrt(-2*math.Log(1-table.Masses[i]))
		if len(rings) != 1 {
			t.Fatalf("mass %v has %d rings", table.Masses[i], len(rings))
		}
		for _, point := range rings[0] {
			if radius := math.Hypot(point.X, point.Y); math.Abs(radius-want) > 0.01 {
				t.Fatalf("mass %v: radius %v, want %v", table.Masses[i], radius, want)
			}
		}
	}
}

func TestContoursEncloseTheRightArea(t *testing.T) {
	for name, c := range map[string]struct {
		f     func(x, y float64) float64
		rings int
		area  float64
	}{
		"a ring with its hole": {func(x, y float64) float64 { return 0.5 - math.Abs(math.Hypot(x, y)-1) }, 2, 2 * math.Pi},
		"two islands":          {func(x, y float64) float64 { return 0.5 - math.Hypot(math.Abs(x)-1, y) }, 2, math.Pi / 2},
		"cut by the edge":      {func(x, _ float64) float64 { return x - 0.5 }, 1, 6},
		"nothing":              {func(_, _ float64) float64 { return math.NaN() }, 0, 0},
	} {
		rings := Surface(Truth, Tabulate(-2, 2, -2, 2, 150, c.f), false).Table.Contour(0)
		if len(rings) != c.rings || math.Abs(area(rings)-c.area) > 0.005 {
			t.Errorf("%s: %d rings of area %v, want %d of %v", name, len(rings), area(rings), c.rings, c.area)
		}
	}
}

func TestATableWithoutMassHasNoLevels(t *testing.T) {
	table := Table{Cols: 2, Rows: 2, Values: []float64{0, math.NaN(), -1, math.Inf(1)}}
	if levels := table.MassLevels([]float64{0.5}); !math.IsNaN(levels[0]) {
		t.Errorf("got %v", levels)
	}
}

func TestLevelsCountTheMassOffTheTable(t *testing.T) {
	// A bivariate Cauchy has mass p above the height (1-p)^3 / 2π, and about a tenth of it beyond this table.
	table := Tabulate(-9, 9, -9, 9, 121, func(x, y float64) float64 { return math.Pow(1+x*x+y*y, -1.5) / (2 * math.Pi) })
	table.Normalised = true
	levels := table.MassLevels([]float64{0.5, 0.8, 0.95})
	for i, want := range []float64{0.5, 0.8} {
		if mass := 1 - math.Cbrt(2*math.Pi*levels[i]); math.Abs(mass-want) > 0.005 {
			t.Errorf("the level for %v holds %v", want, mass)
		}
	}
	if !math.IsNaN(levels[2]) {
		t.Errorf("the level for 0.95 is %v", levels[2])
	}
}

func TestLevelsAllowForMassAtTheEdge(t *testing.T) {
	// The sum of two exponentials is Gamma(2).
	table := Tabulate(0, 10, 0, 11, 121, func(x, y float64) float64 { return math.Exp(-x - y) })
	level := table.MassLevels([]float64{0.5})[0]
	if mass := 1 - level*(1-math.Log(level)); math.Abs(mass-0.5) > 0.005 {
		t.Errorf("the level for 0.5 holds %v", mass)
	}
}

func TestSharpeningIsExactForANarrowNormalAndKeepsAStep(t *testing.T) {
	ridge := func(x, y float64) float64 { return math.Exp(-x*x/2 - (y-0.7*x)*(y-0.7*x)*20) }
	table := Tabulate(-3, 3, -2, 2, 31, ridge)
	fine, want := table.Sharpened(), Tabulate(-3, 3, -2, 2, 61, ridge)
	for i, value := range want.Values {
		if math.Abs(fine.Values[i]-value) > 1e-9 {
			t.Fatalf("value %d is %v, want %v", i, fine.Values[i], value)
		}
	}
	step := Tabulate(-1, 1, -1, 1, 20, func(x, y float64) float64 { return math.Exp(-100 * math.Floor(x*x+y*y+0.5)) })
	if top := slices.Max(step.Sharpened().Values); top != 1 {
		t.Errorf("a step overshoots to %v", top)
	}
}

func TestLevelsCountTheMassInAPole(t *testing.T) {
	// X is Gamma(1/2) and Y is uniform, so the half of the mass that is densest lies below the median of X.
	const median = 0.2274682
	density := func(x, _ float64) float64 { return math.Exp(-x) / math.Sqrt(math.Pi*x) }
	table := Tabulate(0, 3, 0, 1, 241, density)
	table.Normalised, table.Within = true, math.Erf(math.Sqrt(3))
	level := table.MassLevels([]float64{0.5})[0]
	if cell := table.X(1); !(level < density(median-cell, 0) && level > density(median+cell, 0)) {
		t.Errorf("the level is %v, want %v", level, density(median, 0))
	}
}
