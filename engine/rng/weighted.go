package rng

// These are the methods that R uses for unequal chances, so that one seed gives one sample in both.

func (s *Stream) sampleByInversion(out []int, chances []float64) {
	order := sortFalling(chances)
	last := len(chances) - 1
	for chances[last] == 0 {
		last--
	}
	for i := 1; i <= last; i++ {
		chances[i] += chances[i-1]
	}
	for i := range out {
		u, j := s.Uniform(), 0
		for j < last && u > chances[j] {
			j++
		}
		out[i] = order[j]
	}
}

func (s *Stream) sampleRemoving(out []int, chances []float64) {
	order := sortFalling(chances)
	left := 1.0
	for i := range out {
		goal, j := left*s.Uniform(), 0
		for mass := chances[0]; goal > mass && j+1 < len(chances) && chances[j+1] > 0; mass += chances[j] {
			j++
		}
		out[i] = order[j]
		left -= chances[j]
		chances, order = append(chances[:j], chances[j+1:]...), append(order[:j], order[j+1:]...)
		if left < 1e-9 { // subtraction has lost the digits of what remains
			left = 0
			for _, p := range chances {
				left += p
			}
		}
	}
}

// sampleByAlias is Walker's method: each of n equal cells holds at most two outcomes.
func (s *Stream) sampleByAlias(out []int, chances []float64) {
	n := len(chances)
	alias, queue := identity(n), make([]int, n)
	short, tall := 0, n // queue holds underfull cells from the front and overfull ones from the back
	for i := range chances {
		if chances[i] *= float64(n); chances[i] < 1 {
			queue[short] = i
			short++
		} else {
			tall--
			queue[tall] = i
		}
	}
	for k := 0; k < tall && tall < n; k++ {
		taker, giver := queue[k], queue[tall]
		alias[taker] = giver
		if chances[giver] += chances[taker] - 1; chances[giver] < 1 {
			tall++
		}
	}
	for i := range out {
		cell := s.Index(n)
		if out[i] = cell; s.Uniform() >= chances[cell] {
			out[i] = alias[cell]
		}
	}
}

// sortFalling sorts values downwards and returns where each came from. Heapsort leaves ties in R's order.
func sortFalling(values []float64) []int {
	order := identity(len(values))
	swap := func(i, j int) {
		values[i], values[j] = values[j], values[i]
		order[i], order[j] = order[j], order[i]
	}
	sink := func(parent, end int) {
		for child := 2*parent + 1; child < end; parent, child = child, 2*child+1 {
			if child+1 < end && values[child] > values[child+1] {
				child++
			}
			if values[parent] <= values[child] {
				return
			}
			swap(parent, child)
		}
	}
	for i := len(values)/2 - 1; i >= 0; i-- {
		sink(i, len(values))
	}
	for end := len(values) - 1; end > 0; end-- {
		swap(0, end)
		sink(0, end)
	}
	return order
}
