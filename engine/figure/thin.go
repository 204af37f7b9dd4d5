package figure

// Span is n evenly spaced values from low to high, both included.
func Span(low, high float64, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = low + (high-low)*float64(i)/float64(max(n-1, 1))
	}
	if n > 1 {
		x[n-1] = high
	}
	return x
}

// Curve is the line of f at 301 points from low to high.
func Curve(role Role, low, high float64, f func(float64) float64) Mark {
	x := Span(low, high, 301)
	y := make([]float64, len(x))
	for i := range x {
		y[i] = f(x[i])
	}
	return Line(role, x, y)
}

// Filled turns a line into an area.
func (m Mark) Filled() Mark { m.Kind = KindArea; return m }

// ThinLine shortens a line to at most most points. It keeps both ends and, in each stretch, the lowest point, the
// highest and one gap, so a trace keeps its spikes. A nil x means 1, 2, 3, ...
func ThinLine(x, y []float64, most int) (thinX, thinY []float64) {
	kept := Extremes(y, most)
	if x != nil {
		return Pick(x, kept), Pick(y, kept)
	}
	thinX = make([]float64, len(kept))
	for i, index := range kept {
		thinX[i] = float64(index + 1)
	}
	return thinX, Pick(y, kept)
}

// Extremes are the ascending indices that ThinLine keeps.
func Extremes(y []float64, most int) []int {
	n := len(y)
	if n <= max(most, 5) {
		return Evenly(n, n)
	}
	perStretch := 2
	for _, value := range y {
		if !Finite(value) {
			perStretch = 3
		}
	}
	stretches := max(1, (most-2)/perStretch)
	kept := []int{0}
	for s := range stretches {
		kept = appendExtremes(kept, y, 1+s*(n-2)/stretches, 1+(s+1)*(n-2)/stretches)
	}
	return append(kept, n-1)
}

func appendExtremes(kept []int, y []float64, from, to int) []int {
	low, high, gap := -1, -1, -1
	for i := from; i < to; i++ {
		switch {
		case !Finite(y[i]):
			gap = i
		case low < 0:
			low, high = i, i
		case y[i] < y[low]:
			low = i
		case y[i] > y[high]:
			high = i
		}
	}
	first, last := min(low, high, gap), max(low, high, gap)
	for _, i := range [...]int{first, low + high + gap - first - last, last} {
		if i > kept[len(kept)-1] {
			kept = append(kept, i)
		}
	}
	return kept
}

// ThinPoints keeps at most most points, spread through the sequence.
func ThinPoints(x, y []float64, most int) (thinX, thinY []float64) {
	kept := Evenly(min(len(x), len(y)), most)
	return Pick(x, kept), Pick(y, kept)
}

// Evenly gives at most most ascending indices below n, one from each equal stretch. Their places within the stretches
// vary, since a fixed stride would show only one half of antithetic pairs, or one stripe of a Sobol sequence.
func Evenly(n, most int) []int {
	kept := make([]int, max(0, min(n, most)))
	for i := range kept {
		from, to := i*n/len(kept), (i+1)*n/len(kept)
		hash := uint64(i) * 0x9E3779B97F4A7C15
		hash = (hash ^ hash>>31) * 0xBF58476D1CE4E5B9
		kept[i] = from + int(hash>>33)%(to-from)
	}
	return kept
}

// Pick gives the values at the indices, or nil for nil.
func Pick(values []float64, indices []int) []float64 {
	if values == nil {
		return nil
	}
	picked := make([]float64, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}
