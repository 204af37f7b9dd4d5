package lab

import (
	"slices"
	"time"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// cursor is a copy of one chain, stepped for the animation.
type cursor struct {
	chain  int
	walker *walker
	pace   pace
}

func (c *cursor) position() int { return c.walker.warmed + c.walker.steps }

// replay serves the frames of a run. A sampler cannot step back, so a frame behind every cursor starts the chain again.
// The player reads ahead quickly and looks back in detail, hence more than one.
type replay struct {
	run     *run
	cursors []*cursor // the last used first
	rows    []float64
}

const mostCursors = 3

// frames describes count steps from a position, or fewer at the end of the chain. It gives nil if the deadline
// passes before the position is reached; a further call goes on from there.
func (p *replay) frames(from, count int, view method.View, deadline time.Time) []figure.Frame {
	at, width := p.cursorBefore(from, view.Chain), p.run.rowWidth()
	w := at.walker
	reached := at.pace.until(deadline, func(block int) bool {
		if left := from - at.position(); left > 0 && !w.finished {
			w.walk(p.rows, width, min(block, left))
		}
		return at.position() == from || w.finished
	})
	if !reached {
		return nil
	}
	frames := []figure.Frame{}
	for len(frames) < count && !w.finished {
		before, warming := at.position(), w.warming()
		if w.walk(p.rows, width, 1); at.position() > before {
			frame := w.sampler.(method.Narrator).Frame(view)
			frame.Warmup = frame.Warmup || warming
			frames = append(frames, frame)
		}
	}
	return frames
}

func (p *replay) cursorBefore(position, chain int) *cursor {
	best := -1
	for i, c := range p.cursors {
		if c.chain == chain && c.position() <= position && (best < 0 || c.position() > p.cursors[best].position()) {
			best = i
		}
	}
	var found *cursor
	if best >= 0 {
		found = p.cursors[best]
		p.cursors = slices.Delete(p.cursors, best, best+1)
	} else {
		found = p.newCursor(chain)
	}
	p.cursors = slices.Insert(p.cursors[:min(len(p.cursors), mostCursors-1)], 0, found)
	return found
}

func (p *replay) newCursor(index int) *cursor {
	r := p.run
	block := max(1, blockValues/max(r.rowWidth(), 1))
	if p.rows == nil {
		p.rows = make([]float64, block*r.rowWidth())
	}
	chain := r.job.NewChain(0, index)
	chain.Recording = true
	walker := newWalker(r.job, r.plan, chain)
	walker.filler = nil // a block leaves no record of its last step
	return &cursor{chain: index, walker: walker, pace: pace{most: block}}
}
