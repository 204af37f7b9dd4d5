package bands

import (
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// repeats are several running estimates of one thing, at the same numbers of draws.
type repeats struct {
	draws         []float64
	paths, errors [][]float64
	label         string // what they are, in the plural
}

const (
	checkpoints = 60
	leastUnits  = 200 // of a run that is worth cutting up
	mostParts   = 100
	resamples   = 200
	mostWork    = 4_000_000 // rows in all resamples
)

// unit is how many rows in a row are one independent draw, or 0 if the run cannot be cut up.
func unit(out *method.Output) int {
	size := 1
	if out.Plan.Estimator != nil {
		size = out.Plan.Unit
	}
	if out.Kind != method.Independent || size == 0 || out.Stride() > 1 && size > 1 || len(out.Chains)*out.Longest() < leastUnits*size {
		return 0
	}
	return size
}

// repeatsOf prefers true replicates to parts of the run.
func repeatsOf(out *method.Output, name string) *repeats {
	if len(out.Replicates) >= leastRepeats {
		return replicated(out, name)
	}
	if unit(out) == 0 {
		return nil
	}
	units := unitsOf(out)
	parts := min(mostParts, int(math.Sqrt(float64(len(units)))))
	r, size := &repeats{label: "parts of this run"}, len(units)/parts
	for part := range parts {
		r.add(out, name, units[part*size:][:size])
	}
	return r
}

func replicated(out *method.Output, name string) *repeats {
	r := &repeats{draws: out.Replicates[0].Draws, label: "repeated runs"}
	for _, replicate := range out.Replicates {
		r.paths, r.errors = append(r.paths, aligned(replicate.Paths[name], len(r.draws))), append(r.errors, aligned(replicate.Errors[name], len(r.draws)))
	}
	return r
}

// aligned fits the path of a run of another length, which has other checkpoints, to this many. It keeps the last.
func aligned(path []float64, count int) []float64 {
	if len(path) == count {
		return path
	}
	fitted := make([]float64, count)
	for k := range fitted {
		if fitted[k] = math.NaN(); len(path) >= count-k {
			fitted[k] = path[len(path)-count+k]
		}
	}
	return fitted
}

// bootstrapped draws units with replacement. For a long run the resamples are shorter than the run.
func bootstrapped(out *method.Output, name string) *repeats {
	units, stream := unitsOf(out), out.Job.Stream(method.PurposeReport, 1)
	r, picked := &repeats{label: "resamples"}, make([]place, min(len(units), max(2, mostWork/resamples/unit(out))))
	for range resamples {
		for i := range picked {
			picked[i] = units[stream.Index(len(units))]
		}
		r.add(out, name, picked)
	}
	return r
}

// place is the first row of a unit.
type place struct{ chain, row int32 }

func unitsOf(out *method.Output) (units []place) {
	size := unit(out)
	for c, track := range out.Chains {
		for row := 0; row+size <= track.Len(); row += size {
			units = append(units, place{int32(c), int32(row)})
		}
	}
	return units
}

// add follows the method's own estimate over some units, as if they were a run.
func (r *repeats) add(out *method.Output, name string, units []place) {
	size := unit(out)
	rows := len(units) * size
	track := &method.Track{Columns: make([][]float64, len(out.Columns)), Steps: rows, Kept: rows, Stride: 1}
	for column, label := range out.Columns {
		if column > 0 && label != name && column < len(out.Names) {
			continue
		}
		values := make([]float64, 0, rows)
		for _, at := range units {
			values = append(values, out.Chains[at.chain].Columns[column][at.row:][:size]...)
		}
		track.Columns[column] = values
	}
	part := &method.Output{Job: out.Job, Plan: out.Plan, Kind: out.Kind, Names: out.Names, Sampled: out.Sampled, Columns: out.Columns, Chains: []*method.Track{track}}
	counts := part.Checkpoints(checkpoints)
	path, errors := make([]float64, len(counts)), make([]float64, len(counts))
	r.draws = make([]float64, len(counts))
	for k, estimate := range part.Running(name, counts) {
		r.draws[k], path[k], errors[k] = float64(counts[k]), estimate.Mean, estimate.Error
	}
	r.paths, r.errors = append(r.paths, path), append(r.errors, errors)
}

// at gives every repeat's estimate at a checkpoint.
func (r *repeats) at(k int) []float64 {
	values := make([]float64, len(r.paths))
	for i, path := range r.paths {
		values[i] = path[k]
	}
	return values
}

// fan holds the middle 95% of the repeats at each checkpoint from the tenth draw on.
func (r *repeats) fan() (path plots.Path) {
	for k, draws := range r.draws {
		if draws >= min(10, r.draws[len(r.draws)-1]/10) {
			low, high := central(r.at(k))
			path.Draws, path.Low, path.High, path.Mean = append(path.Draws, draws), append(path.Low, low), append(path.High, high), append(path.Mean, (low+high)/2)
		}
	}
	return path
}

// interval is a repeat's last estimate, with half the width of its 95% interval.
func (r *repeats) interval(i int) (centre, reach float64) {
	last := len(r.draws) - 1
	return r.paths[i][last], method.Z95 * r.errors[i][last]
}

func (r *repeats) covers(i int, truth float64) bool {
	centre, reach := r.interval(i)
	// An estimate with no error is held to the six digits that an exact value has.
	return math.Abs(centre-truth) <= reach || reach == 0 && math.Abs(centre-truth) <= 1e-6*math.Abs(truth)
}

func (r *repeats) covering(truth float64) (count int) {
	for i := range r.paths {
		if r.covers(i, truth) {
			count++
		}
	}
	return count
}

// Kendall, Marin and Robert's boundaries a + b √t hold 95% of Brownian paths on (0, 1): about the true mean, and
// about the end of an independent run. These give them for a running mean, in final standard errors.
func aboutTruth(t float64) float64   { return (0.3 + 2.35*math.Sqrt(t)) / t }
func aboutAnother(t float64) float64 { return (0.1 + 3.15*math.Sqrt(t)) / t }

// pathCoverage gives the shares of paths that stay within the Brownian and the pointwise band at every checkpoint.
func (r *repeats) pathCoverage(truth, finalError float64) (whole, pointwise float64) {
	for _, path := range r.paths {
		inWhole, inPointwise := 1.0, 1.0
		for k, mean := range path {
			t, errors := r.draws[k]/r.draws[len(path)-1], math.Abs(mean-truth)/finalError
			if errors > aboutTruth(t) {
				inWhole = 0
			}
			if errors > method.Z95/math.Sqrt(t) {
				inPointwise = 0
			}
		}
		whole, pointwise = whole+inWhole, pointwise+inPointwise
	}
	return whole / float64(len(r.paths)), pointwise / float64(len(r.paths))
}

// threads draws the first few paths.
func (r *repeats) threads(most int) (marks []figure.Mark) {
	for _, path := range r.paths[:min(len(r.paths), most)] {
		marks = append(marks, figure.Line(figure.Neutral, r.draws, path).Faint().Loose().Named(r.label))
	}
	return marks
}
