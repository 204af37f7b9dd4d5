package markov_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"montelab/internal/engine/lab/labtest"
)

type spec = labtest.Spec

const device = "moves <- rbind(c(1/2, 1/4, 1/4), c(0, 3/4, 1/4), c(1, 0, 0))"

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9*(1+math.Abs(want))) {
		t.Errorf("%s is %.12g, expected %.12g", what, got, want)
	}
}

func exactOf(run *labtest.Run, name string) float64 { return float64(run.Summary[name].Exact) }

func TestATransitionMatrixChoosesItsMethod(t *testing.T) {
	for _, text := range []string{device, strings.TrimPrefix(device, "moves <- ")} {
		run := labtest.Must(t, spec{"model": text, "estimate": []string{"x == 2"}})
		run.HasMean("x == 2", 0.4)
		near(t, "the asymptotic variance", run.Stat("asymptoticVariance"), 0.784)
	}
}

func TestThinningChangesTheExactError(t *testing.T) {
	run := labtest.Must(t, spec{"model": "P <- rbind(c(0.9, 0.1), c(0.1, 0.9))", "thin": 3, "n": 500})
	near(t, "the asymptotic variance", run.Stat("asymptoticVariance"), 0.25*(1+0.512)/(1-0.512))
}

func TestAChainWithTwoEndsHasNoExactMean(t *testing.T) {
	run := labtest.Must(t, spec{"model": "P <- rbind(c(0.5, 0.1, 0.4), c(0, 1, 0), c(0, 0, 1))", "n": 100})
	if !run.Warned("several-stationary-laws") || len(run.Warnings) != 1 || !math.IsNaN(exactOf(run, "x")) {
		t.Errorf("warnings %v, exact mean %g", run.Warnings, exactOf(run, "x"))
	}
	near(t, "the time to absorption", run.Stat("absorptionTime"), 2)
}

func TestRefusalsNameTheCause(t *testing.T) {
	for _, c := range []struct {
		model, method string
		settings      spec
		words         string
	}{
		{"P <- rbind(c(0.5, 0.5), c(0.3, 0.6))", "", nil, "row 2 sums to 0.9"},
		{"P <- matrix(c(0.9, 0.1, 0.5, 0.5), 2)", "", nil, "byrow"},
		{"P <- rbind(c(1.5, -0.5), c(0, 1))", "", nil, "Row 1, column 2"},
		{"P <- matrix(1/3, 2, 3)", "", nil, "2 by 3"},
		{"a <- 1", "finite-chain", nil, "no transition matrix"},
		{device, "", spec{"start": 4}, "no state 4"},
		{device, "", spec{"start": "c(1, 1, 1)"}, "sum to 1"},
		{device, "", spec{"labels": "a, b"}, "2 names for 3"},
		{"x in 1:3; x", "finite-hastings", spec{"proposal": "diag(2)"}, "2 rows"},
		{"x ~ Poisson(3)", "finite-hastings", nil, "at most 256"},
		{"", "integer-walk", spec{"up": "0.5 + x/3"}, "chances of going up"},
		{"", "integer-walk", spec{"start": -1, "lower": 0}, "cannot start"},
		{"d[1:3] in 1:3; (d[1] < d[2]) * (d[2] < d[1])", "permutation-metropolis", nil, "No ordering"},
		{"", "lattice-gibbs", spec{"size": 257}, "256"},
		{"beta <- -1", "lattice-gibbs", nil, "beta is"},
	} {
		err := labtest.Refused(t, spec{"model": c.model, "method": c.method, "settings": c.settings})
		if !strings.Contains(err.Message+err.Hint, c.words) {
			t.Errorf("%q %v: %s %s", c.model, c.settings, err.Message, err.Hint)
		}
	}
}

func TestHastingsOnManyStatesAndOnGaps(t *testing.T) {
	for text, mean := range map[string]float64{"x ~ Binomial(20, 0.3)": 6, "x in c(-1, 2, 5); x^2": 4.4, "x in 0:3; x": 14.0 / 6} {
		run := labtest.Must(t, spec{"model": text, "method": "finite-hastings"})
		if run.HasMean("x", mean); run.Warned("wrong-law") || run.Stat("netFlow") != 0 {
			t.Errorf("%s: warnings %v, net flow %g", text, run.Warnings, run.Stat("netFlow"))
		}
	}
}

func TestWalksMatchClosedForms(t *testing.T) {
	none := math.NaN()
	for _, c := range []struct {
		settings  spec
		laws      string
		hit, mean float64
	}{
		{spec{"goal": 7}, "none", 1, none},
		{spec{"up": 1, "goal": -1}, "none", 0, none},
		{spec{"up": 0.4999, "goal": 100}, "none", math.Pow(0.4999/0.5001, 100), none},
		{spec{"up": 0.2, "down": 0.4, "lower": 0, "goal": 30}, "one", 1, 1},
		{spec{"up": 0.7, "upper": 0, "goal": 1}, "one", 0, -0.75},
		{spec{"up": "1 - x/20", "goal": 20}, "one", 1, 10},                                    // Ehrenfest's urn
		{spec{"up": 0.003, "down": "min(x / 1000, 0.9)", "start": 9, "goal": 0}, "one", 1, 3}, // Poisson
		{spec{"up": 0.4, "lower": 0, "walls": "absorb", "start": 2, "goal": 0}, "one", 1, 0},
		{spec{"up": 0.75, "lower": 0, "walls": "absorb", "start": 2, "goal": 0}, "one", 1.0 / 9, none},
		{spec{"lower": 0, "upper": 10, "walls": "absorb", "start": 3, "goal": 10}, "several", 0.3, none},
	} {
		run, what := labtest.Must(t, spec{"method": "integer-walk", "settings": c.settings, "n": 200}), fmt.Sprint(c.settings)
		if laws := run.Stats.(map[string]any)["stationaryLaws"]; laws != c.laws || math.IsNaN(c.mean) != math.IsNaN(exactOf(run, "x")) {
			t.Errorf("%s: stationary laws %v, exact mean %g", what, laws, exactOf(run, "x"))
		} else if !math.IsNaN(c.mean) {
			near(t, what+" mean", exactOf(run, "x"), c.mean)
		}
		near(t, what+" hitting chance", run.Stat("hitChance"), c.hit)
		if chance := run.Stat("hitChanceByHorizon"); math.Abs(run.Stat("hitShare")-chance) > labtest.ErrorsAllowed*math.Sqrt(max(0, chance*(1-chance))/2000)+1e-9 {
			t.Errorf("%s: %g of the paths hit, expected %g", what, run.Stat("hitShare"), chance)
		}
	}
}

func TestEveryMoveSamplesPermutations(t *testing.T) {
	for _, move := range []string{"swap", "adjacent", "reverse"} {
		run := labtest.Must(t, spec{"model": "d[1:4] in 1:4; d[1]", "method": "permutation-metropolis", "settings": spec{"move": move}, "n": 5000})
		run.HasMean("d[1]", 3)
		run.HasMean("d[4]", 7.0/3)
		near(t, move, exactOf(run, "d[4]"), 7.0/3)
	}
	run := labtest.Must(t, spec{"model": "d[1:3] in 1:3; d[2] == 2", "method": "permutation-metropolis", "settings": spec{"move": "adjacent"}, "n": 100})
	if !run.Warned("disconnected") {
		t.Errorf("warnings %v", run.Warnings)
	}
}

// everyLattice sums over all fillings. The weight of a 1 grows down each column, then across.
func everyLattice(rows, cols int, beta float64, torus, equal bool) (ones, pairs, corner float64) {
	total := 0.0
	for filling := range 1 << (rows * cols) {
		at := func(row, col int) int { return filling >> (col%cols*rows + row%rows) & 1 }
		weight, count, made := 1.0, 0.0, 0.0
		for site := range rows * cols {
			row, col := site%rows, site/rows
			if at(row, col) == 1 {
				weight, count = weight*float64(site+1)/6, count+1
			}
			for _, other := range [][2]int{{row + 1, col}, {row, col + 1}} {
				if (torus || other[0] < rows && other[1] < cols) && at(row, col) == at(other[0], other[1]) && (equal || at(row, col) == 1) {
					made++
				}
			}
		}
		weight *= math.Pow(beta, made)
		total, ones, pairs, corner = total+weight, ones+weight*count, pairs+weight*made, corner+weight*float64(at(0, cols-1))
	}
	return ones / total, pairs / total, corner / total
}

func TestLatticesMatchEnumeration(t *testing.T) {
	for i := range 24 {
		rows, cols, beta := 3+i%2, 4-i%2, []float64{1.6, 0.5, 0}[i%3]
		edges, pairs, block := []string{"free", "torus"}[i/2%2], []string{"ones", "equal"}[i/4%2], 1+i/8
		if beta == 0 {
			pairs = "ones"
		}
		run := labtest.Must(t, spec{
			"model": fmt.Sprintf("alpha <- matrix((1:12) / 6, %d, %d); beta <- %g", rows, cols, beta), "method": "lattice-gibbs",
			"settings": spec{"edges": edges, "pairs": pairs, "block": block, "site": []int{1, cols}},
		})
		ones, made, corner := everyLattice(rows, cols, beta, edges == "torus", pairs == "equal")
		for name, truth := range map[string]float64{"ones": ones, "pairs": made, "site": corner} {
			near(t, fmt.Sprint(name, " in case ", i), exactOf(run, name), truth)
			if truth == 0 { // a constant has no Monte Carlo error
				near(t, name, float64(run.Summary[name].Mean), 0)
			} else {
				run.HasMean(name, truth)
			}
		}
	}
}

func TestFramesFollowTheDraws(t *testing.T) {
	for i, c := range []spec{
		{"model": device},
		{"model": "P <- matrix(1/30, 30, 30)"},
		{"model": "P <- matrix(1, 1, 1)"},
		{"model": "x in 1:20; x", "method": "finite-hastings"},
		{"method": "integer-walk"},
	} {
		c["n"] = 20
		run := labtest.Must(t, c)
		for k, frame := range run.Frames(20) {
			x := run.Column("x")[k]
			if add := frame.Adds[len(frame.Adds)-1]; frame.Sentence == "" || i < 4 && add.X != x-1 || i == 4 && add.Y != x {
				t.Fatalf("%v: draw %d is %g, but its frame is %+v", c, k+1, x, frame)
			}
		}
	}
	run := labtest.Must(t, spec{"method": "lattice-gibbs", "settings": spec{"size": 256}, "n": 2, "warmup": 0})
	ones := 0.0
	for _, cell := range run.Frames(2)[1].Cells {
		ones += float64(cell)
	}
	near(t, "the ones drawn", ones, run.Column("ones")[1])
}
