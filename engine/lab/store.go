package lab

import (
	"math"

	"montelab/internal/engine/method"
)

const (
	// mostStored is the most values that a run stores whole. Past it, a copy of about thinnedStored is kept.
	mostStored    = 50_000_000
	thinnedStored = 8_000_000
	// mostWarmup caps the values of warm-up that a chain keeps for its trace.
	mostWarmup = 250_000
	// totalBatches is how finely a thinned run's exact sums are split, for its error and its running mean.
	totalBatches = 1000
)

// strideFor says how many rows each stored row must stand for.
func strideFor(rowsPerChain, chains, columns int) int {
	values := float64(rowsPerChain) * float64(chains) * float64(columns)
	if values <= mostStored {
		return 1
	}
	return min(rowsPerChain, int(math.Ceil(values/thinnedStored)))
}

// source is where a column lies in a block of rows.
type source struct {
	rows          []float64
	offset, width int
}

// appendEvery appends rows first, first+stride, ... below count.
func (s source) appendEvery(column []float64, first, stride, count int) []float64 {
	if s.width == 1 && stride == 1 {
		return append(column, s.rows[first:count]...)
	}
	if first >= count {
		return column
	}
	start, added := len(column), (count-first+stride-1)/stride
	if cap(column)-start < added {
		column = append(column, make([]float64, added)...)
	}
	column = column[:start+added]
	fresh, rows, at, step := column[start:], s.rows, first*s.width+s.offset, stride*s.width
	for ; len(fresh) >= 4; fresh, at = fresh[4:], at+4*step {
		fresh[0], fresh[1], fresh[2], fresh[3] = rows[at], rows[at+step], rows[at+2*step], rows[at+3*step]
	}
	for i := range fresh {
		fresh[i] = rows[at+i*step]
	}
	return column
}

// store files a chain's rows by column.
type store struct {
	track    *method.Track
	reported int // columns that get totals
	weight   int // the column of log weights, or -1
	weights  []float64
}

func newStore(r *run, keepWarmup bool) *store {
	track := &method.Track{Columns: make([][]float64, len(r.columns)), Stride: r.stride}
	if !r.plan.OpenEnded {
		for i := range track.Columns {
			track.Columns[i] = make([]float64, 0, (r.rowsPerChain()+r.stride-1)/r.stride)
		}
	}
	if keepWarmup && r.job.Warmup > 0 {
		track.Warmup = make([][]float64, len(r.columns))
	}
	if r.stride > 1 {
		batches := min(totalBatches, r.rowsPerChain(), max(20, thinnedStored/(r.job.Chains*len(r.columns))))
		track.Totals = &method.Totals{
			Batch: (r.rowsPerChain() + batches - 1) / batches, Sums: make([][]float64, len(r.names)), LogScale: -math.MaxFloat64,
		}
	}
	return &store{track: track, reported: len(r.names), weight: r.weightColumn()}
}

func (s *store) wantsWarmup() bool {
	warmup := s.track.Warmup
	return len(warmup) > 0 && len(warmup[0])*len(warmup) < mostWarmup
}

func (s *store) addWarmup(sources []source, count int) {
	warmup := s.track.Warmup
	count = min(count, mostWarmup/len(warmup)+1-len(warmup[0]))
	for i, from := range sources {
		warmup[i] = from.appendEvery(warmup[i], 0, 1, count)
	}
}

func (s *store) add(sources []source, count int) {
	track := s.track
	first := (track.Stride - track.Kept%track.Stride) % track.Stride
	for i, from := range sources {
		track.Columns[i] = from.appendEvery(track.Columns[i], first, track.Stride, count)
	}
	for done := 0; track.Totals != nil && done < count; {
		room := track.Totals.Batch - (track.Kept+done)%track.Totals.Batch
		done += s.addTotals(sources, done, min(room, count-done), room == track.Totals.Batch)
	}
	track.Kept += count
}

// addTotals adds up to count rows, all of one batch, and returns how many it took. Sums go row by row, so that they do
// not depend on where blocks end.
func (s *store) addTotals(sources []source, first, count int, startsBatch bool) int {
	totals := s.track.Totals
	if startsBatch {
		totals.Counts, totals.Weights = append(totals.Counts, 0), append(totals.Weights, 0)
		for i := range totals.Sums {
			totals.Sums[i] = append(totals.Sums[i], 0)
		}
	}
	last := len(totals.Counts) - 1
	weights := s.weigh(sources, first, count)
	for _, weight := range weights {
		totals.Weights[last] += weight
	}
	totals.Counts[last] += float64(len(weights))
	for i, from := range sources[:s.reported] {
		sum, at := totals.Sums[i][last], first*from.width+from.offset
		for _, weight := range weights {
			if weight != 0 {
				sum += weight * from.rows[at]
			}
			at += from.width
		}
		totals.Sums[i][last] = sum
	}
	return len(weights)
}

// weigh returns the weights of rows from first on, stopping before one that needs the totals rescaled.
func (s *store) weigh(sources []source, first, count int) []float64 {
	totals := s.track.Totals
	if s.weight < 0 {
		for totals.LogScale = 0; len(s.weights) < count; {
			s.weights = append(s.weights, 1)
		}
		return s.weights[:count]
	}
	const headroom = 200
	s.weights = sources[s.weight].appendEvery(s.weights[:0], first, 1, first+count)
	if s.weights[0] > totals.LogScale+headroom {
		totals.Rescale(s.weights[0])
	}
	for i, logWeight := range s.weights {
		if i > 0 && logWeight > totals.LogScale+headroom {
			return s.weights[:i]
		}
		s.weights[i] = math.Exp(logWeight - totals.LogScale)
	}
	return s.weights
}
