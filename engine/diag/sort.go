package diag

import "math"

// sorter orders floats by a radix sort on 32 leading bits, packed with each value's position into one word.
// The few values that share those bits are then put right among themselves.
type sorter struct {
	sorted       []float64
	items, spare []uint64
	buckets      []uint32
}

const (
	digitBits      = 11
	digitMask      = 1<<digitBits - 1
	insertionLimit = 64
)

// Sort puts x in increasing order, in place, with NaN last. In WebAssembly it is several times faster than
// slices.Sort.
func Sort(x []float64) {
	w := borrow()
	defer workspaces.Put(w)
	sorted, _ := w.sort(x)
	copy(x, sorted)
}

// Sorted is a sorted copy of all the chains together.
func Sorted(chains ...[]float64) []float64 {
	x := make([]float64, 0, total(chains))
	for _, chain := range chains {
		x = append(x, chain...)
	}
	Sort(x)
	return x
}

// Order gives the positions of the values of x from least to greatest; ties keep their order.
func Order(x []float64) []int {
	w := borrow()
	defer workspaces.Put(w)
	_, items := w.sort(x)
	order := make([]int, len(x))
	for i, item := range items {
		order[i] = int(uint32(item))
	}
	return order
}

// Ranks gives the rank of each value, from 1; tied values share their average rank.
func Ranks(x []float64) []float64 {
	w := borrow()
	defer workspaces.Put(w)
	sorted, order := w.sort(x)
	ranks := make([]float64, len(x))
	var end int
	for start := 0; start < len(x); start = end {
		for end = start + 1; end < len(x) && sorted[end] == sorted[start]; {
			end++
		}
		for _, item := range order[start:end] {
			ranks[uint32(item)] = float64(start+end+1) / 2
		}
	}
	return ranks
}

// key maps floats to integers in the same order, with the two zeros equal and NaN last.
func key(v float64) uint64 {
	if v != v {
		return math.MaxUint64
	}
	b := math.Float64bits(v + 0)
	return b ^ (uint64(int64(b)>>63) | 1<<63)
}

// sort gives the values in order and, in the low 32 bits of each item, where each came from.
// Both are valid until the next call.
func (s *sorter) sort(x []float64) (sorted []float64, items []uint64) {
	sorted, items = resize(&s.sorted, len(x)), resize(&s.items, len(x))
	copy(sorted, x)
	for i := range items {
		items[i] = uint64(i)
	}
	sortRun(x, sorted, items, resize(&s.spare, len(x)))
	return sorted, items
}

// keyRange gives the least key and the shift that fits every key above it into width bits.
func keyRange(x []float64, width uint) (low uint64, shift uint, equal bool) {
	low, high := uint64(math.MaxUint64), uint64(0)
	for _, v := range x {
		k := key(v)
		low, high = min(low, k), max(high, k)
	}
	for (high-low)>>shift >= 1<<width {
		shift++
	}
	return low, shift, low == high
}

func sortRun(x, values []float64, items, spare []uint64) {
	if len(values) <= insertionLimit {
		insertionSort(values, items)
		return
	}
	low, shift, equal := keyRange(values, 32)
	if equal {
		return
	}
	radixPasses(values, items, spare, low, shift)
	for i, item := range items {
		values[i] = x[uint32(item)]
	}
	for i := 1; shift > 0 && i < len(items); i++ {
		if values[i] >= values[i-1] {
			continue
		}
		start, lead := i, items[i]>>32
		for start > 0 && items[start-1]>>32 == lead {
			start--
		}
		for i+1 < len(items) && items[i+1]>>32 == lead {
			i++
		}
		sortRun(x, values[start:i+1], items[start:i+1], spare[start:i+1])
	}
}

func radixPasses(values []float64, items, spare []uint64, low uint64, shift uint) {
	var first, second, third [1 << digitBits]uint32
	for i, v := range values {
		k := (key(v) - low) >> (shift & 63)
		spare[i] = k<<32 | items[i]&math.MaxUint32
		first[k&digitMask]++
		second[k>>digitBits&digitMask]++
		third[k>>(2*digitBits)&digitMask]++
	}
	scatter(spare, items, &first, 32)
	scatter(items, spare, &second, 32+digitBits)
	scatter(spare, items, &third, 32+2*digitBits)
}

func scatter(from, to []uint64, counts *[1 << digitBits]uint32, shift uint) {
	next := uint32(0)
	for i, count := range counts {
		counts[i] = next
		next += count
	}
	for _, item := range from {
		slot := &counts[item>>(shift&63)&digitMask]
		to[*slot] = item
		*slot++
	}
}

func insertionSort(values []float64, items []uint64) {
	for i := 1; i < len(values); i++ {
		v, item, j := values[i], items[i], i
		for ; j > 0 && v == v && !(values[j-1] <= v); j-- {
			values[j], items[j] = values[j-1], items[j-1]
		}
		values[j], items[j] = v, item
	}
}
