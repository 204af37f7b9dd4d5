package method

import (
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
)

// Track is everything that one chain produced.
type Track struct {
	Columns [][]float64 // stored rows, by column of Output.Columns
	Warmup  [][]float64 // the same for the first rows of warm-up; nil in a replicate
	Steps   int         // after warm-up
	Kept    int         // rows after thinning; more than are stored when Stride > 1
	Stride  int         // one row in Stride is stored, in a run too long to store whole
	Totals  *Totals     // when Stride > 1
	Notes   Notes
}

// Len is the number of stored rows.
func (t *Track) Len() int {
	if len(t.Columns) == 0 {
		return 0
	}
	return len(t.Columns[0])
}

// Output is a finished run.
type Output struct {
	Job        *Job
	Plan       *Plan
	Kind       Kind
	Names      []string // what is reported: unknowns, Extra, estimates
	Sampled    int      // how many of Names come before the estimates
	Columns    []string // Names, then Hidden
	Chains     []*Track
	Replicates []*Replicate

	// Functions gives, for each of Names after Sampled, the estimate that it is an element of.
	Functions []Element
	// Settled says that the first picture is on screen, so exact values may now be worked out.
	Settled bool

	index     map[string]int
	pooled    map[string][]float64
	weights   *diag.Weights
	summaries map[string]diag.Summary
	means     map[string]exact.Value
	expected  expectations
}

type expectations map[*model.Function][]exact.Value

// Element is one of the values of a function.
type Element struct {
	Function *model.Function
	Index    int
}

// Replicate is what is kept of one repeat of the whole run.
type Replicate struct {
	Draws  []float64            // rows in all chains at each checkpoint; the last is the whole run
	Paths  map[string][]float64 // by name, the estimate at each checkpoint; beyond the Headlines, at the last alone
	Errors map[string][]float64 // and its standard error
	Stats  map[string]float64   // the numeric stats, nested ones as "best.x"
}

// Column returns a reported or hidden column, chain by chain, or nil if there is none of that name.
func (o *Output) Column(name string) [][]float64 {
	if o.index == nil {
		o.index = make(map[string]int, len(o.Columns))
		for i, column := range slices.Backward(o.Columns) {
			o.index[column] = i
		}
	}
	i, found := o.index[name]
	if !found {
		return nil
	}
	return o.column(i)
}

// WarmupColumn is Column for the stored rows of warm-up, of which a chain may have none.
func (o *Output) WarmupColumn(name string) [][]float64 {
	chains := make([][]float64, len(o.Chains))
	for c, track := range o.Chains {
		if i := slices.Index(o.Columns, name); i >= 0 && track.Warmup != nil {
			chains[c] = track.Warmup[i]
		}
	}
	return chains
}

// Hidden returns one of Plan.Hidden, chain by chain, even if the user's text has the same name.
func (o *Output) Hidden(name string) [][]float64 {
	i := slices.Index(o.Plan.Hidden, name)
	if i < 0 {
		return nil
	}
	return o.column(len(o.Names) + i)
}

func (o *Output) column(i int) [][]float64 {
	chains := make([][]float64, len(o.Chains))
	for c, track := range o.Chains {
		chains[c] = track.Columns[i]
	}
	return chains
}

// Pooled returns a column chain after chain. Callers must not change it.
func (o *Output) Pooled(name string) []float64 {
	if o.pooled[name] == nil {
		if o.pooled == nil {
			o.pooled = map[string][]float64{}
		}
		o.pooled[name] = Pool(o.Column(name))
	}
	return o.pooled[name]
}

// LogWeights returns the log weights chain after chain, or nil if the rows are unweighted.
func (o *Output) LogWeights() []float64 {
	if o.Plan.Weighting == Unweighted {
		return nil
	}
	return Pool(o.Hidden(LogWeight))
}

// Pool joins chains end to end, without copying a single one.
func Pool(chains [][]float64) []float64 {
	if len(chains) == 1 {
		return chains[0]
	}
	return slices.Concat(chains...)
}

// Sum adds up every value of a note over all chains.
func (o *Output) Sum(note string) float64 {
	sum := 0.0
	for _, track := range o.Chains {
		for _, value := range track.Notes[note] {
			sum += value
		}
	}
	return sum
}

// Steps counts the steps after warm-up in all chains.
func (o *Output) Steps() int { return o.count(func(t *Track) int { return t.Steps }) }

// Kept counts the rows of all chains, stored or not.
func (o *Output) Kept() int { return o.count(func(t *Track) int { return t.Kept }) }

// Longest is the most rows stored for any one chain.
func (o *Output) Longest() int {
	longest := 0
	for _, track := range o.Chains {
		longest = max(longest, track.Len())
	}
	return longest
}

// Stride is how many rows each stored row stands for.
func (o *Output) Stride() int {
	if len(o.Chains) == 0 {
		return 1
	}
	return o.Chains[0].Stride
}

// Cost counts the evaluations of the target in all chains.
func (o *Output) Cost() float64 {
	if cost := o.Sum(Evaluations); cost > 0 {
		return cost
	}
	return float64(o.Steps() + len(o.Chains)*o.Job.Warmup)
}

func (o *Output) count(of func(*Track) int) int {
	total := 0
	for _, track := range o.Chains {
		total += of(track)
	}
	return total
}
