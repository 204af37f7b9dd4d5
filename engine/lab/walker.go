package lab

import (
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// walker steps one sampler through warm-up, thinning and its budget. Running and animating both go through it,
// which is why they give the same draws.
type walker struct {
	job     *method.Job
	plan    *method.Plan
	sampler method.Sampler
	filler  method.Filler // the sampler, where its rows need no thinning

	warmed   int // steps of warm-up
	steps    int // steps after it
	unthin   int // rows since the last one kept
	kept     int
	finished bool
}

// A sampler has stalled when, after this many steps, its rate of success would need more than hopelessSteps.
const (
	patientSteps  = 2_000_000
	hopelessSteps = 2e9
	endlessSteps  = 200_000_000
)

func newWalker(job *method.Job, plan *method.Plan, chain *method.Chain) *walker {
	w := &walker{job: job, plan: plan, sampler: plan.Start(chain)}
	if job.Thin == 1 && plan.Budget == 0 {
		w.filler, _ = w.sampler.(method.Filler)
	}
	return w
}

func (w *walker) warming() bool { return w.warmed < w.job.Warmup && !w.finished }

// walk takes at most limit steps, all on one side of the end of warm-up, and returns how many rows it wrote.
func (w *walker) walk(rows []float64, width, limit int) (written int) {
	if w.warming() {
		return w.warmUp(rows, width, min(limit, w.job.Warmup-w.warmed))
	}
	if w.plan.Budget > 0 {
		limit = min(limit, w.plan.Budget-w.steps)
	}
	wanted := w.job.N - w.kept
	if w.filler != nil {
		written = min(limit, wanted)
		w.filler.Fill(rows, written, width)
		w.steps += written
	} else {
		written = w.sample(rows, width, limit, wanted)
	}
	w.kept += written
	w.finished = w.finished || w.kept == w.job.N || w.steps == w.plan.Budget
	if w.steps > patientSteps && w.plan.Budget == 0 && w.plan.OpenEnded && !w.finished {
		w.refuseStall()
	}
	return written
}

func (w *walker) warmUp(rows []float64, width, limit int) (written int) {
	for ; limit > 0 && !w.finished; limit-- {
		outcome := w.sampler.Step(rows[written*width:][:width])
		if outcome == method.Kept || outcome == method.Last {
			written++
		}
		if outcome != method.Done {
			w.warmed++
		}
		w.finished = outcome >= method.Last
	}
	return written
}

func (w *walker) sample(rows []float64, width, limit, wanted int) (written int) {
	sampler, thin, unthin, steps := w.sampler, w.job.Thin, w.unthin, 0
	for steps < limit && written < wanted {
		outcome := sampler.Step(rows[:width])
		steps++
		if outcome == method.Kept {
			if unthin++; unthin == thin {
				unthin, written, rows = 0, written+1, rows[width:]
			}
		} else if outcome != method.Skipped {
			if w.finished = true; outcome == method.Last {
				written++
			} else {
				steps--
			}
			break
		}
	}
	w.unthin, w.steps = unthin, w.steps+steps
	return written
}

func (w *walker) refuseStall() {
	stepsPerRow := float64(w.steps) / float64(w.kept*w.job.Thin+w.unthin+1)
	if stepsPerRow < 1e5 || stepsPerRow*float64(w.job.N-w.kept) < hopelessSteps && stepsPerRow < endlessSteps {
		return
	}
	accepted := "nothing"
	if w.kept > 0 {
		accepted = "only " + figure.Count(w.kept)
	}
	err := fault.New(fault.Method, "The sampler accepted %s in over %s proposals, so it would never reach %s draws.",
		accepted, figure.Count(patientSteps), figure.Count(w.job.N))
	panic(err.Hinting("%s", w.plan.StallHint))
}

// fraction is how much of the chain is done: 1 only when it has finished.
func (w *walker) fraction() float64 {
	if w.finished {
		return 1
	}
	planned := float64(w.job.N) * float64(w.job.Thin)
	after := float64(w.kept) / float64(w.job.N)
	if w.plan.Budget > 0 {
		after = max(after, float64(w.steps)/float64(w.plan.Budget))
	}
	return min((float64(w.warmed)+after*planned)/(float64(w.job.Warmup)+planned), 1-1e-12)
}
