package gibbs

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

// chain is one sampler.
type chain struct {
	*scheme
	stream  *rng.Stream
	x       []float64 // the point, then what the user's lines define
	cutters map[ray]*cutter
	tuning  int       // steps of warm-up left
	order   []*update // of the last step

	tried, accepted []float64 // Metropolis steps after warm-up, by line
	verdict         verdict   // of the last one

	recording bool
	before    []float64
	records   []record
}

// record is what one update did.
type record struct {
	values  []float64 // of its elements, afterwards
	defined []float64
	verdict verdict
}

func (s *scheme) newChain(stream *rng.Stream, point []float64) *chain {
	c := &chain{
		scheme: s, stream: stream, x: make([]float64, len(s.script.state)), cutters: map[ray]*cutter{}, order: slices.Clone(s.updates),
		tried: make([]float64, len(s.script.lines)), accepted: make([]float64, len(s.script.lines)),
	}
	copy(c.x, point)
	if s.scan == randomScan {
		c.order = c.order[:1]
	}
	return c
}

func (s *scheme) start(given *method.Chain) method.Sampler {
	c := s.newChain(given.Stream, s.startOf(given))
	c.tuning, c.recording = s.job.Warmup, given.Recording
	if s.scan == fixedScan && !c.recording {
		c.order = s.batched
	}
	return c
}

func (c *chain) Step(row []float64) method.Outcome {
	if c.scan != fixedScan {
		c.reorder()
	}
	if c.recording || len(c.script.lines) > 0 {
		c.sweepWithCare()
	} else {
		for _, u := range c.order {
			u.move(c)
		}
	}
	c.tuning--
	dim := copy(row, c.x[:len(c.names)])
	for k, i := range c.averaged {
		row[dim+k] = c.conditionalMean(i, c.x)
	}
	return method.Kept
}

func (c *chain) reorder() {
	if c.scan == randomScan {
		c.order[0] = c.updates[c.stream.Index(len(c.updates))]
		return
	}
	for k := len(c.order) - 1; k > 0; k-- {
		other := c.stream.Index(k + 1)
		c.order[k], c.order[other] = c.order[other], c.order[k]
	}
}

// sweepWithCare also runs the user's definitions, and keeps the record for a frame.
func (c *chain) sweepWithCare() {
	var current *update
	defer func() {
		if current != nil && current.line != nil {
			blameSetting(recover())
		}
	}()
	if c.recording {
		c.before, c.records = append(c.before[:0], c.x...), c.records[:0]
	}
	for _, current = range c.order {
		c.define(current)
		if current.move(c); c.recording {
			values := gather(make([]float64, len(current.elements)), c.x, current.elements)
			c.records = append(c.records, record{values, slices.Clone(c.x[len(c.names):]), c.verdict})
		}
	}
	current = nil
}

// blameSetting passes a panic on, as an error in the conditionals if it is a fault.
func blameSetting(cause any) {
	if err, is := cause.(*fault.Error); is {
		panic(fault.InField(method.Field(settingConditionals), err))
	}
	panic(cause)
}

func (c *chain) define(u *update) {
	actions := u.since
	if c.scan != fixedScan {
		actions = u.scope
	}
	for _, act := range actions {
		act(c.stream, c.x)
	}
}

const (
	noteTried    = "tried"
	noteAccepted = "accepted"
)

func (c *chain) Notes() method.Notes {
	return method.Notes{noteTried: c.tried, noteAccepted: c.accepted}
}
