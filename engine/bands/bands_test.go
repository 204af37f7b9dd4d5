package bands_test

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/lab/labtest"
)

// exp(u) for a uniform u has this sd.
var spread = math.Sqrt((math.E*math.E-1)/2 - (math.E-1)*(math.E-1))

func run(t *testing.T, method string, n, replicates int) *labtest.Run {
	t.Helper()
	return labtest.Must(t, labtest.Spec{"model": "u ~ Uniform(0, 1)", "method": method, "estimate": []string{"exp(u)"}, "n": n, "replicates": replicates})
}

// lastOf gives the centre and the width at which a figure's first band ends.
func lastOf(t *testing.T, r *labtest.Run, id string) (centre, width float64) {
	t.Helper()
	marks := r.Study.Figure(0, id, nil).Panels[0].Marks
	band := marks[slices.IndexFunc(marks, func(m figure.Mark) bool { return m.Kind == figure.KindBand })]
	low, high := band.Y[len(band.Y)-1], band.Y2[len(band.Y)-1]
	return (low + high) / 2, high - low
}

func TestBandsHaveTheWidthOfTheCentralLimitTheorem(t *testing.T) {
	const n = 1000
	r, se := run(t, "monte-carlo", n, 400), spread/math.Sqrt(n)
	// The 2.5% quantile of m normal values has a standard error of 2.67 / √m.
	for id, c := range map[string]struct{ centre, width, error float64 }{
		"replicate-band": {math.E - 1, 3.92 * se, 2.67 / 20 * se},
		"bootstrap-band": {float64(r.Summary["exp(u)"].Mean), 3.92 * se, 2.67 / math.Sqrt(200) * se},
		"brownian-band":  {float64(r.Summary["exp(u)"].Mean), 6.5 * se, 0.07 * se},
	} {
		if centre, width := lastOf(t, r, id); math.Abs(centre-c.centre) > 3*c.error || math.Abs(width-c.width) > 6*c.error {
			t.Errorf("%s ends at %g with width %g, expected %g and %g", id, centre, width, c.centre, c.width)
		}
	}
	if coverage, whole, pointwise := r.Stat("coverage"), r.Stat("pathCoverage"), r.Stat("pointwisePathCoverage"); math.Abs(coverage-0.95) > 0.04 || whole < 0.91 || pointwise > 0.75 {
		t.Errorf("coverage %g; whole paths %g in the Brownian band and %g in the pointwise one", coverage, whole, pointwise)
	}
}

func TestTheEllipsoidCastsAShadowOfTheRootOfChiSquared(t *testing.T) {
	const quantile = 1074.679 // R's qchisq(0.95, 1000)
	r := run(t, "monte-carlo", 1000, 5)
	expected := 2 * math.Sqrt(quantile) * float64(r.Summary["exp(u)"].MCSE)
	if _, width := lastOf(t, r, "ellipsoid-band"); math.Abs(width/expected-1) > 1e-3 {
		t.Errorf("the band is %g wide, expected %g", width, expected)
	}
}

func TestTheBootstrapKeepsAntitheticPairsTogether(t *testing.T) {
	// The mean of exp(u) and exp(1 - u) has variance 0.003912, a sixtieth of one value's.
	expected := 3.92 * math.Sqrt(0.003912/1000)
	if _, width := lastOf(t, run(t, "antithetic", 2000, 0), "bootstrap-band"); math.Abs(width/expected-1) > 0.3 {
		t.Errorf("the band is %g wide, expected %g", width, expected)
	}
}

func TestARunWithoutReplicatesMakesALadderOfItsParts(t *testing.T) {
	marks := run(t, "monte-carlo", 10000, 0).Study.Figure(0, "coverage", nil).Panels[0].Marks
	held, missed := marks[0], marks[2]
	if len(held.X)+len(missed.X) != 100 || len(missed.X) > 14 {
		t.Fatalf("%d intervals hold the truth and %d miss it", len(held.X), len(missed.X))
	}
	for i := range held.X {
		if held.Y[i] > math.E-1 || held.Y2[i] < math.E-1 {
			t.Errorf("the interval from %g to %g is drawn as holding e - 1", held.Y[i], held.Y2[i])
		}
	}
}

func TestSkewedValuesAreCaughtByTheirReplicates(t *testing.T) {
	r := labtest.Must(t, labtest.Spec{"model": "x ~ LogNormal(0, 2)", "method": "simulate", "n": 20, "replicates": 300})
	if !r.Warned("low-coverage") {
		t.Errorf("coverage %g, with warnings %v", r.Stat("coverage"), r.Warnings)
	}
}

func TestAnEventIsDrawnAsHitsAndMisses(t *testing.T) {
	r := labtest.Must(t, labtest.Spec{"model": "x ~ Uniform(-1, 1); y ~ Uniform(-1, 1)", "method": "simulate", "estimate": []string{"4 * (x^2 + y^2 < 1)"}, "n": 400})
	points := 0
	for _, mark := range r.Study.Figure(0, "distribution", nil).Panels[0].Marks {
		for i, x := range mark.X {
			radius := math.Hypot(x, mark.Y[i])
			if mark.Kind == figure.KindPoints {
				points++
			}
			if mark.Role == figure.Accepted && radius >= 1 || mark.Role == figure.Rejected && radius < 1 || mark.Role == figure.Truth && math.Abs(radius-1) > 0.001 {
				t.Fatalf("a mark with the role %s lies at radius %g", mark.Role, radius)
			}
		}
	}
	if points != 400 {
		t.Errorf("%d of the 400 draws are shown", points)
	}
}
