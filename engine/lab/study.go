package lab

import (
	"fmt"
	"slices"
	"time"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// Study is a spec with its comparisons, replicates and sweep, split into tasks. Every worker opens it for itself and
// gets the same tasks; one of them gathers the results. Its methods fail by panicking with a *fault.Error.
type Study struct {
	runs   []*run // its own, then the comparisons
	tasks  []task
	owners []int // the run that each task belongs to
	sweep  *sweep
	replay replay
}

// Outline is what a caller needs to know of a study before it runs.
type Outline struct {
	Names  []string `json:"names"`
	Choice *Choice  `json:"choice"`
	Steps  *int     `json:"steps"` // of the animation; nil if known only at its end
	Specs  []Spec   `json:"specs"`
	Sizes  []int    `json:"sizes"` // draws in each task
}

const mostComparisons = 12

// Open sets up a spec, and those that follow it as its comparisons.
func (l *Lab) Open(specs []Spec) (study *Study, err error) {
	s := &Study{}
	defer func() {
		if err != nil {
			s.Release()
		}
	}()
	defer fault.Catch(&err)
	if len(specs) > 1+mostComparisons {
		return nil, fault.New(fault.Limit, "A run can have at most %d comparisons.", mostComparisons).In("compare")
	}
	for i, spec := range specs {
		asRun(i, func() { s.runs = append(s.runs, l.prepare(spec)) })
		r := s.runs[i]
		for chain := range r.out.Chains {
			s.add(i, &chainTask{run: r, index: chain})
		}
		s.add(i, r.replicateTasks()...)
	}
	if s.replay.run = s.runs[0]; specs[0].Sweep != nil {
		s.sweep = l.newSweep(s.runs[0])
		s.add(0, s.sweep.tasks()...)
	}
	return s, nil
}

func (s *Study) add(owner int, tasks ...task) {
	for _, t := range tasks {
		s.tasks, s.owners = append(s.tasks, t), append(s.owners, owner)
	}
}

// asRun does work for run i, placing the failure of a comparison within its entry.
func asRun(i int, work func()) {
	err := attempt(work)
	if err == nil {
		return
	}
	failure := fault.From(err)
	if i > 0 {
		failure.Message = fmt.Sprintf("In comparison %d: %s", i, failure.Message)
		if within := fmt.Sprintf("compare[%d]", i-1); failure.Field == "" {
			failure.Field = within
		} else {
			failure.Field = within + "." + failure.Field
		}
	}
	panic(failure)
}

// Release frees the study's compiled code.
func (s *Study) Release() {
	for _, r := range s.runs {
		if r.job.Model != nil {
			r.job.Model.Release()
		}
	}
	if s.sweep != nil {
		s.sweep.release()
	}
}

// Outline describes the study.
func (s *Study) Outline() Outline {
	own := s.runs[0]
	outline := Outline{Names: list(own.names), Choice: own.choice, Sizes: []int{}}
	if steps := own.job.Warmup + own.job.N*own.job.Thin; !own.plan.OpenEnded && own.plan.Budget == 0 {
		outline.Steps = &steps
	}
	for _, r := range s.runs {
		outline.Specs = append(outline.Specs, r.spec)
	}
	for _, t := range s.tasks {
		outline.Sizes = append(outline.Sizes, t.size())
	}
	return outline
}

// Advance works on a task until the deadline, and says how much of it is done: 1 only when all is.
func (s *Study) Advance(task int, deadline time.Time) (fraction float64) {
	asRun(s.owners[task], func() { fraction = s.tasks[task].advance(deadline) })
	return fraction
}

// Export hands over a finished task.
func (s *Study) Export(task int) *Parcel {
	parcel := &Parcel{}
	s.tasks[task].pack(parcel)
	return parcel
}

// Import takes in a task that another worker finished.
func (s *Study) Import(task int, parcel *Parcel) { s.tasks[task].unpack(parcel) }

// Stage is the backdrop of the animation, or nil if the method has no steps to show.
func (s *Study) Stage(view *View) *figure.Stage {
	own := s.runs[0]
	if own.plan.Stage == nil {
		return nil
	}
	stage := own.plan.Stage(own.view(view, own.sampled))
	if own.job.Warmup > 0 && slices.ContainsFunc(stage.Piles, func(pile figure.Pile) bool { return pile.Kind == figure.Dots && pile.Role == figure.Draws }) {
		stage.Keys = slices.Concat([]figure.Key{{Kind: figure.KindPoints, Role: figure.Warmup, Label: "warm-up"}}, stage.Keys)
	}
	stage.Figure.ID, stage.Figure.Title = "stage", own.method.Title
	return &stage
}

// Frames describes count steps of the animation, or fewer at its end. It gives nil if the deadline passes before
// the first is reached; a further call goes on from there.
func (s *Study) Frames(from, count int, view *View, brief bool, deadline time.Time) []figure.Frame {
	own := s.runs[0]
	if own.plan.Stage == nil || own.plan.Start == nil {
		return []figure.Frame{}
	}
	resolved := own.view(view, own.sampled)
	resolved.Brief = brief
	return s.replay.frames(max(from, 0), count, resolved, deadline)
}

// Partial draws the rows that this worker has so far, or gives nil if there are none to draw.
func (s *Study) Partial() *figure.Figure {
	own := s.runs[0]
	var tracks []*method.Track
	for i, track := range own.out.Chains {
		if active := s.tasks[i].(*chainTask).active; active != nil {
			track = active.store.track
		}
		if track != nil && track.Len() > 0 {
			tracks = append(tracks, track)
		}
	}
	return own.partialPicture(tracks)
}
