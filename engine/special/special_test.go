package special

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

func near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*math.Abs(want) && !math.IsInf(want, 0)
}

func TestAgainstR(t *testing.T) {
	unary := func(f func(float64) float64) func(a, b float64) float64 {
		return func(a, _ float64) float64 { return f(a) }
	}
	functions := map[string]func(a, b float64) float64{
		"lgamma": unary(Lgamma), "digamma": unary(Digamma), "trigamma": unary(Trigamma), "tetragamma": unary(Tetragamma),
		"lbeta": Lbeta, "lchoose": Lchoose, "choose": Choose,
	}
	text, err := os.ReadFile("testdata/reference.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		var name string
		var a, b, want float64
		if _, err := fmt.Sscan(line, &name, &a, &b, &want); err != nil {
			t.Fatal(line, err)
		}
		if got := functions[name](a, b); !near(got, want, 1e-12) {
			t.Errorf("%s(%g, %g) = %.17g, want %.17g", name, a, b, got, want)
		}
	}
}

// For whole shapes the tails are finite sums, which reach where R's pbeta underflows.
func TestIncompleteFunctionsAgainstSums(t *testing.T) {
	for _, shapes := range [][2]float64{{1, 1}, {3, 40}, {900, 12}, {5000, 7000}} {
		a, b := shapes[0], shapes[1]
		for _, x := range []float64{1e-200, 1e-5, 0.125, 0.42, 0.75, 1 - 0x1p-40} {
			var below, above []float64
			for k, n := 0.0, a+b-1; k <= n; k++ {
				term := Lchoose(n, k) + k*math.Log(x) + (n-k)*math.Log1p(-x)
				if k >= a {
					below = append(below, term)
				} else {
					above = append(above, term)
				}
			}
			lower, upper := BetaLogTails(a, b, x, 1-x)
			if got, want := min(lower, upper), min(LogSumExp(below), LogSumExp(above)); !near(got, want, 1e-11) {
				t.Errorf("BetaLogTails(%g, %g, %g) = %.15g, want %.15g", a, b, x, got, want)
			}
		}
		for _, x := range []float64{a + 1, 2 * a, 1e6} {
			var terms []float64
			for k := 0.0; k < a; k++ {
				terms = append(terms, k*math.Log(x)-x-Lgamma(k+1))
			}
			if _, got := GammaLogTails(a, x); !near(got, LogSumExp(terms), 1e-10) {
				t.Errorf("GammaLogTails(%g, %g) = %.15g, want %.15g", a, x, got, LogSumExp(terms))
			}
		}
	}
}
