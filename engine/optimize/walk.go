package optimize

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

// mover is the part of a search that differs between methods.
type mover interface {
	// move takes step walk.t. It updates walk.now, and sets walk.ending if the search is over.
	move()
	// narrate gives the last step its sentence and marks.
	narrate(*scene, *figure.Frame)
}

// ending is why a search stopped.
type ending int

const (
	outOfSteps ending = iota
	converged
	leftDomain
	ranAway
	noDirection
)

func (e ending) String() string {
	return [...]string{"used all its steps", "converged", "left the domain", "ran off to infinity", "found no direction"}[e]
}

// farthest is the size at which a point counts as infinite.
const farthest = 1e30

// walk is one search from one start.
type walk struct {
	*problem
	mover     mover
	stream    *rng.Stream
	recording bool
	objective func(x []float64) float64 // the problem's value, unless each search estimates its own

	t, evaluations           int
	first, before, now, best spot
	ending                   ending
	kept                     []float64 // the problem's hidden columns
	notes                    method.Notes
}

func (p *problem) start(chain *method.Chain) *walk {
	var x []float64
	if p.style == path {
		x = p.firstPoint(chain)
	}
	return p.walkFrom(x, chain, p.begin)
}

// walkFrom begins a search at x, or with no point yet if that is nil.
func (p *problem) walkFrom(x []float64, chain *method.Chain, begin func(*walk) mover) *walk {
	w := &walk{problem: p, stream: chain.Stream, recording: chain.Recording, objective: p.value, kept: make([]float64, len(p.hidden)), notes: method.Notes{}}
	if x == nil {
		w.now.set(slices.Repeat([]float64{math.NaN()}, p.dim), math.NaN())
	} else {
		w.now.set(x, w.at(x))
	}
	w.mover = begin(w)
	for _, copied := range []*spot{&w.first, &w.before, &w.best} {
		copied.set(w.now.x, w.now.h)
	}
	return w
}

// at evaluates the objective, giving NaN wherever it is not finite.
func (w *walk) at(x []float64) float64 {
	w.evaluations++
	if h := w.objective(x); elementary.Finite(h) {
		return h
	}
	return math.NaN()
}

// counter adds a note of one number, which the mover keeps up to date.
func (w *walk) counter(note string) []float64 {
	w.notes[note] = []float64{0}
	return w.notes[note]
}

// stepTo moves to x, or ends the search where it stands if x will not do.
func (w *walk) stepTo(x []float64, tolerance float64) {
	h := w.at(x)
	switch {
	case slices.ContainsFunc(x, func(v float64) bool { return math.Abs(v) > farthest }):
		w.ending = ranAway
	case !elementary.Finite(h):
		w.ending = leftDomain
	default:
		if tolerance > 0 && near(x, w.now.x, tolerance) {
			w.ending = converged
		}
		w.now.set(x, h)
		return
	}
	w.notes["refused"] = slices.Clone(x)
}

func (w *walk) advance() {
	w.t++
	w.before.set(w.now.x, w.now.h)
	w.mover.move()
	if w.score(w.now.h) > w.score(w.best.h) {
		w.best.set(w.now.x, w.now.h)
	}
}

// finish takes at most this many steps.
func (w *walk) finish(steps int) *walk {
	for w.t < steps && w.ending == outOfSteps {
		w.advance()
	}
	return w
}

func (w *walk) Step(row []float64) method.Outcome {
	w.advance()
	copy(row, w.now.x)
	row[w.dim] = w.now.h
	copy(row[w.dim+1:], w.kept)
	if w.ending != outOfSteps {
		return method.Last
	}
	return method.Kept
}

func (w *walk) Notes() method.Notes {
	w.notes["first"], w.notes["last"], w.notes["best"] = append(w.first.x, w.first.h), append(w.now.x, w.now.h), append(w.best.x, w.best.h)
	w.notes["ending"], w.notes[method.Evaluations] = []float64{float64(w.ending)}, []float64{float64(w.evaluations)}
	return w.notes
}

// outcome is a finished walk, as its notes give it.
type outcome struct {
	first, last, best spot
	ending            ending
	steps             int
}

func (p *problem) outcomes(out *method.Output) []outcome {
	outcomes := make([]outcome, len(out.Chains))
	for c, track := range out.Chains {
		read := func(note string) spot { return spot{track.Notes[note][:p.dim], track.Notes[note][p.dim]} }
		outcomes[c] = outcome{read("first"), read("last"), read("best"), ending(track.Notes["ending"][0]), track.Steps}
	}
	return outcomes
}

// winner is the index of the search that found the best point.
func (p *problem) winner(outcomes []outcome) int {
	winner := 0
	for c, o := range outcomes {
		if p.score(o.best.h) > p.score(outcomes[winner].best.h) {
			winner = c
		}
	}
	return winner
}

func (w *walk) Frame(view method.View) (frame figure.Frame) {
	s := w.sceneFor(view)
	if w.t == 1 && w.style == path {
		s.visit(&frame, w.first)
	}
	s.visit(&frame, w.now)
	frame.Token = s.token(w.now)
	if w.style == scatter {
		frame.Token = s.token(w.best)
	}
	if view.Brief {
		return frame
	}
	w.mover.narrate(s, &frame)
	if w.style == path && w.score(w.best.h) > w.score(w.now.h) && !w.local {
		frame.Phase(frame.Line, s.point(figure.Truth, w.best).Hollow().Bold())
	}
	if w.ending != outOfSteps {
		frame.Sentence += " The search " + map[bool]string{true: "has converged", false: w.ending.String()}[w.ending == converged] + "."
	}
	return frame
}

// change tells how the objective moved in the last step.
func (w *walk) change() string {
	digits := digitsApart(w.before.h, w.now.h)
	from, to := figure.Digits(w.before.h, digits), figure.Digits(w.now.h, digits)
	switch {
	case from == to:
		return "the " + w.label + " stays at " + to
	case w.now.h > w.before.h:
		return "the " + w.label + " rises from " + from + " to " + to
	}
	return "the " + w.label + " falls from " + from + " to " + to
}

// digitsApart is how many significant digits show that two numbers differ, within reason.
func digitsApart(a, b float64) int {
	if gap := math.Abs(a - b); gap > 0 && elementary.Finite(gap) {
		return min(10, max(3, 2+int(math.Ceil(math.Log10(max(math.Abs(a), math.Abs(b))/gap)))))
	}
	return 6
}
