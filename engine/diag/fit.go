package diag

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Test is the outcome of a test of fit. These tests assume independent draws, so thin a chain first.
type Test struct {
	Statistic, P float64
	DF           int     // chi-squared only
	At           float64 // Kolmogorov-Smirnov only: where the distribution functions differ most
	Note         string
}

func undefinedTest(note string) Test { return Test{Statistic: nan, P: nan, At: nan, Note: note} }

const noteNoSample = "The test needs draws, and all of them numbers."

// KS is R's one-sample ks.test against a continuous distribution function. As in R, p is exact for fewer
// than 100 draws without ties.
func KS(x []float64, cdf func(float64) float64) Test {
	sorted := Sorted(x)
	if len(x) == 0 || math.IsNaN(sorted[len(x)-1]) {
		return undefinedTest(noteNoSample)
	}
	var t Test
	n := float64(len(x))
	for i, v := range sorted {
		f := cdf(v)
		if math.IsNaN(f) {
			return undefinedTest("The distribution function is undefined at a draw.")
		}
		if d := max(f-float64(i)/n, float64(i+1)/n-f); d > t.Statistic {
			t.Statistic, t.At = d, v
		}
		if i > 0 && v == sorted[i-1] {
			t.Note = "Some draws are tied, which a continuous distribution would not give."
		}
	}
	if t.P = kolmogorovTail(math.Sqrt(n) * t.Statistic); len(x) < 100 && t.Note == "" {
		t.P = max(0, 1-kolmogorovExact(len(x), t.Statistic))
	}
	return t
}

// KSTwoSample is R's two-sample ks.test. As in R, p is exact, ties included, when the sizes multiply to under 10,000.
func KSTwoSample(x, y []float64) Test {
	x, y = Sorted(x), Sorted(y)
	if len(x) == 0 || len(y) == 0 || math.IsNaN(x[len(x)-1]) || math.IsNaN(y[len(y)-1]) {
		return undefinedTest(noteNoSample)
	}
	m, n := float64(len(x)), float64(len(y))
	t, widest := Test{At: x[0]}, 0.0
	endsTie := make([]bool, len(x)+len(y)+1)
	for i, j := 0, 0; i+j < len(x)+len(y); {
		v := math.Inf(1)
		if i < len(x) {
			v = x[i]
		}
		if j < len(y) {
			v = min(v, y[j])
		}
		for i < len(x) && x[i] == v {
			i++
		}
		for j < len(y) && y[j] == v {
			j++
		}
		endsTie[i+j] = true
		if gap := math.Abs(float64(i)*n - float64(j)*m); gap > widest {
			widest, t.At = gap, v
		}
	}
	t.Statistic = widest / (m * n)
	if t.P = kolmogorovTail(math.Sqrt(m*n/(m+n)) * t.Statistic); m*n < 10000 {
		t.P = smirnovExact(len(x), len(y), int(widest), endsTie)
	}
	return t
}

// smirnovExact deals the pooled draws to the two samples at random, and adds up the chance of reaching the gap.
func smirnovExact(m, n, gap int, endsTie []bool) float64 {
	inside, escaped := make([]float64, n+1), 0.0
	inside[0] = 1
	for i := 0; i <= m; i++ {
		for j := 0; j <= n; j++ {
			if endsTie[i+j] && max(i*n-j*m, j*m-i*n) >= gap {
				escaped, inside[j] = escaped+inside[j], 0
			}
			if j < n {
				left := float64(m + n - i - j)
				inside[j+1] += inside[j] * float64(n-j) / left
				inside[j] *= float64(m-i) / left
			}
		}
	}
	return min(escaped, 1)
}

// kolmogorovTail is the limiting chance that sqrt(n) D exceeds x.
func kolmogorovTail(x float64) float64 {
	if x <= 0 {
		return 1
	}
	sum := 0.0
	if x < 1 {
		for k := 1.0; k < 8; k += 2 {
			sum += math.Exp(-k * k * math.Pi * math.Pi / (8 * x * x))
		}
		return 1 - math.Sqrt(2*math.Pi)/x*sum
	}
	for k := 6.0; k >= 1; k-- {
		sum = math.Exp(-2*k*k*x*x) - sum
	}
	return 2 * sum
}

// kolmogorovExact is P(D < d) for n draws, by Durbin's matrix applied n times to one vector.
func kolmogorovExact(n int, d float64) float64 {
	k := int(float64(n)*d) + 1
	size, h := 2*k-1, float64(k)-float64(n)*d
	full, edge := make([]float64, size+1), make([]float64, size+1) // 1/j!, and (1-h^j)/j!
	full[0] = 1
	for j := 1; j <= size; j++ {
		full[j] = full[j-1] / float64(j)
		edge[j] = (1 - math.Pow(h, float64(j))) * full[j]
	}
	corner := (1 - 2*math.Pow(h, float64(size)) + math.Pow(max(0, 2*h-1), float64(size))) * full[size]
	v, next := make([]float64, size), make([]float64, size)
	v[k-1] = 1
	for step := 1; step <= n; step++ {
		for i := range size {
			sum, row := edge[i+1]*v[0], full
			if i == size-1 {
				sum, row = corner*v[0], edge
			}
			for j := 1; j < min(i+2, size); j++ {
				sum += row[i-j+1] * v[j]
			}
			next[i] = sum * float64(step) / float64(n)
		}
		v, next = next, v
	}
	return v[k-1]
}

// ChiSquared is Pearson's test of counts against cell probabilities, which are rescaled to sum to one.
func ChiSquared(counts, probs []float64) Test {
	n, mass := 0.0, 0.0
	for i, count := range counts {
		n, mass = n+count, mass+probs[i]
	}
	t := Test{DF: -1, At: nan}
	for i, count := range counts {
		expected := n * probs[i] / mass
		if expected == 0 && count == 0 {
			continue
		}
		t.DF++
		t.Statistic += (count - expected) * (count - expected) / expected
		if expected < 5 {
			t.Note = "Some cells expect fewer than 5 draws, so p is rough."
		}
	}
	switch {
	case t.DF < 1 || !(t.Statistic >= 0):
		return undefinedTest("The test needs draws and at least two possible cells.")
	case math.IsInf(t.Statistic, 1):
		t.Note = "A draw fell in a cell of probability zero."
	default:
		t.P = mathext.GammaIncRegComp(float64(t.DF)/2, t.Statistic/2)
	}
	return t
}

// PoolCells joins neighbouring cells until each expects at least 5 draws, as ChiSquared would like.
func PoolCells(counts, probs []float64) (pooledCounts, pooledProbs []float64) {
	least, count, prob := 5*average(probs)/average(counts), 0.0, 0.0
	for i := range counts {
		if count, prob = count+counts[i], prob+probs[i]; prob >= least {
			pooledCounts, pooledProbs = append(pooledCounts, count), append(pooledProbs, prob)
			count, prob = 0, 0
		}
	}
	last := len(pooledCounts) - 1
	if last < 0 {
		return []float64{count}, []float64{prob}
	}
	pooledCounts[last] += count
	pooledProbs[last] += prob
	return pooledCounts, pooledProbs
}
