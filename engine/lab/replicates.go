package lab

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/method"
)

const (
	mostRepeatTasks = 32
	mostCheckpoints = 60
	mostPathValues  = 2_000_000
)

// replicateTasks repeats the whole run on streams of its own, in a few groups.
func (r *run) replicateTasks() (tasks []task) {
	count := r.spec.Replicates
	if count == 0 || r.plan.Start == nil {
		return nil
	}
	if count*len(r.names) > mostStored/10 {
		panic(fault.New(fault.Limit, "Replicates can keep at most %d estimates in all.", mostStored/10).In("replicates"))
	}
	r.out.Replicates = make([]*method.Replicate, count)
	checkpoints := min(mostCheckpoints, mostPathValues/(count*max(1, len(r.out.Headlines()))))
	group := (count + mostRepeatTasks - 1) / mostRepeatTasks
	for first := 0; first < count; first += group {
		into := r.out.Replicates[first:min(first+group, count)]
		tasks = append(tasks, &repeatsTask{
			into: into, draws: len(into) * r.job.Chains * r.rowsPerChain(),
			begin: func(i int) (*run, int) { return r, first + i + 1 },
			end:   func(r *run, out *method.Output) *method.Replicate { return r.digest(out, checkpoints) },
		})
	}
	return tasks
}

// digest keeps the estimates and stats of a finished repeat, so that its draws can go.
func (r *run) digest(out *method.Output, checkpoints int) *method.Replicate {
	replicate := &method.Replicate{Paths: map[string][]float64{}, Errors: map[string][]float64{}, Stats: r.stats(out).NumericStats()}
	if len(out.Chains) == 0 {
		return replicate
	}
	counts, headlines := out.Checkpoints(checkpoints), out.Headlines()
	for _, count := range counts {
		replicate.Draws = append(replicate.Draws, out.DrawsAt(count))
	}
	for _, name := range out.Names {
		at := counts
		if !slices.Contains(headlines, name) {
			at = counts[len(counts)-1:]
		}
		for _, estimate := range out.Running(name, at) {
			replicate.Paths[name] = append(replicate.Paths[name], estimate.Mean)
			replicate.Errors[name] = append(replicate.Errors[name], estimate.Error)
		}
	}
	return replicate
}

func last(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	return values[len(values)-1]
}
