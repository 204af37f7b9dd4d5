package method

import "math"

// Totals are a chain's exact sums over batches of consecutive rows, kept when its rows are too many to store.
type Totals struct {
	Batch    int         // rows in a full batch
	Counts   []float64   // rows in each batch
	Weights  []float64   // their weight, in units of exp(LogScale)
	Sums     [][]float64 // by reported column, the weighted sum in each batch
	LogScale float64
}

// Rescale changes the unit of weight.
func (t *Totals) Rescale(logScale float64) {
	factor := math.Exp(t.LogScale - logScale)
	for _, sums := range append([][]float64{t.Weights}, t.Sums...) {
		for i := range sums {
			sums[i] *= factor
		}
	}
	t.LogScale = logScale
}

// batchEstimate averages the first batches of every chain, and takes the error from their spread.
func (o *Output) batchEstimate(column, batches int) Estimate {
	logScale := math.Inf(-1)
	for _, track := range o.Chains {
		logScale = max(logScale, track.Totals.LogScale)
	}
	var tops, bottoms []float64
	var top, bottom float64
	for _, track := range o.Chains {
		totals := track.Totals
		factor := math.Exp(totals.LogScale - logScale)
		for i, sum := range totals.Sums[column][:min(batches, len(totals.Counts))] {
			divisor := factor * totals.Weights[i]
			if o.Plan.Weighting == Plain {
				divisor = totals.Counts[i]
			}
			tops, bottoms = append(tops, factor*sum), append(bottoms, divisor)
			top, bottom = top+factor*sum, bottom+divisor
		}
	}
	mean, squares, count := top/bottom, 0.0, float64(len(tops))
	for i := range tops {
		squares += (tops[i] - mean*bottoms[i]) * (tops[i] - mean*bottoms[i])
	}
	unit := 1.0
	if o.Plan.Weighting == Plain {
		unit = math.Exp(logScale)
	}
	return Estimate{unit * mean, unit * math.Sqrt(squares*count/(count-1)) / bottom}
}
