package diag

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// BatchSE is the standard error of the mean from batches of the given size (coda's batchSE, which uses 100).
func BatchSE(chains [][]float64, size int) float64 {
	if size < 1 {
		return nan
	}
	var means []float64
	for _, x := range chains {
		means = append(means, BatchMeans(x, size)...)
	}
	return math.Sqrt(float64(size) * variance(means) / float64(total(chains)))
}

// BatchMeans gives the mean of each whole batch.
func BatchMeans(x []float64, size int) []float64 {
	var means []float64
	for ; size > 0 && len(x) >= size; x = x[size:] {
		means = append(means, average(x[:size]))
	}
	return means
}

// OverlappingBatchSize is the usual window for n draws, n^(5/8).
func OverlappingBatchSize(n int) int { return int(math.Pow(float64(n), 0.625) + 1e-9) }

// OverlappingBatchSE is the standard error of the mean from every window of the given size; 0 asks for the usual size.
func OverlappingBatchSE(x []float64, size int) float64 {
	if size == 0 {
		size = OverlappingBatchSize(len(x))
	}
	if size < 1 || size >= len(x) {
		return nan
	}
	mean, window := average(x), 0.0
	for _, v := range x[:size] {
		window += v - mean
	}
	squares := window * window
	for i, v := range x[size:] {
		window += v - x[i]
		squares += window * window
	}
	a, n := float64(size), float64(len(x))
	return math.Sqrt(squares / (a * (n - a) * (n - a + 1)))
}

// HalfWidth is half the length of a confidence interval for a chain's mean, at a level such as 0.95,
// from overlapping batches and Student's t.
func HalfWidth(x []float64, level float64) float64 {
	size := OverlappingBatchSize(len(x))
	if size >= len(x) || !(level > 0 && level < 1) {
		return nan
	}
	// Overlapping batches have half as many degrees of freedom again as separate ones.
	df := 1.5 * (float64(len(x))/float64(size) - 1)
	tail := mathext.InvRegIncBeta(df/2, 0.5, 1-level)
	return math.Sqrt(df*(1-tail)/tail) * OverlappingBatchSE(x, size)
}

// Stopping is the path of the fixed-width rule.
type Stopping struct {
	Lengths           []int
	Means, HalfWidths []float64
	Stop              int // the first length whose half-width is below the tolerance, or 0 if none is
}

// FixedWidth checks a chain at its minimum length and after each further 10%. A chain that has not moved never stops.
func FixedWidth(x []float64, tolerance, level float64, minimum int) Stopping {
	var s Stopping
	for n := max(minimum, 2); n <= len(x); n = min(n+(n+9)/10, max(len(x), n+1)) {
		width := HalfWidth(x[:n], level)
		s.Lengths, s.Means, s.HalfWidths = append(s.Lengths, n), append(s.Means, average(x[:n])), append(s.HalfWidths, width)
		if s.Stop == 0 && width > 0 && width < tolerance {
			s.Stop = n
		}
	}
	return s
}

// Thin keeps the first draw and every step-th after it.
func Thin(x []float64, step int) []float64 {
	step = max(step, 1)
	kept := make([]float64, (len(x)+step-1)/step)
	for i := range kept {
		kept[i] = x[i*step]
	}
	return kept
}

// RiemannMass gives, for the first draws up to each of the increasing ends, the Riemann sum of a normalised
// density over the sorted draws; density[i] is its value at x[i]. It nears 1 once no mass has been missed.
func RiemannMass(x, density []float64, ends []int) []float64 {
	w := borrow()
	defer workspaces.Put(w)
	mass := make([]float64, len(ends))
	sorted, order := w.sort(x)
	for j := len(ends) - 1; j >= 0; j-- {
		sorted, order = keepFirst(sorted, order, ends[j])
		for i := 1; i < len(sorted); i++ {
			mass[j] += (sorted[i] - sorted[i-1]) * density[uint32(order[i-1])]
		}
	}
	return mass
}
