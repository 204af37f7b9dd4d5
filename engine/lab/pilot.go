package lab

import (
	"time"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

const (
	pilotChains, pilotRows = 2, 500
	pilotTime              = 60 * time.Millisecond // for each chain
	pilotTurns             = 8
	partialRows            = 100_000
)

// pilot draws the beginning of the run. A chain too slow to leave warm-up in time gives the later half of that.
func (r *run) pilot() *method.Output {
	if r.piloted != nil {
		return r.piloted
	}
	short, job := *r, *r.job
	job.N = min(job.N, pilotRows)
	short.job, short.stride = &job, 1
	out := r.newOutput()
	out.Chains = out.Chains[:min(len(out.Chains), pilotChains)]
	for i := range out.Chains {
		chain := short.startChain(0, i)
		track := chain.store.track
		// On a busy machine one turn may give a single row, which says nothing of the range.
		for turn := 0; turn == 0 || turn < pilotTurns && r.method.Kind == method.Independent && track.Len() < pilotRows/5; turn++ {
			if chain.advance(time.Now().Add(pilotTime)) {
				break
			}
		}
		if track.Len() == 0 {
			for column, values := range track.Warmup {
				track.Columns[column] = values[len(values)/2:]
			}
		}
		out.Chains[i] = track
	}
	r.piloted = out
	return out
}

// partialPicture draws a sample of unfinished chains, so that its cost does not grow with the run.
func (r *run) partialPicture(tracks []*method.Track) *figure.Figure {
	if len(tracks) == 0 || r.sampled == 0 || !r.summarised() {
		return nil
	}
	out, view, drawn := r.newOutput(), r.view(nil, len(r.names)), 0
	out.Chains = nil
	for _, track := range tracks {
		picked := figure.Evenly(track.Len(), partialRows/len(tracks))
		sample := &method.Track{Columns: make([][]float64, len(track.Columns)), Stride: 1}
		for _, column := range []int{0, view.X, view.Y, r.weightColumn()} {
			if column >= 0 {
				sample.Columns[column] = figure.Pick(track.Columns[column], picked)
			}
		}
		out.Chains, drawn = append(out.Chains, sample), drawn+track.Kept
	}
	picture := plots.Distribution(out, view)
	picture.ID, picture.Title = "partial", "A sample of the first "+figure.Count(drawn)+" draws"
	return &picture
}
