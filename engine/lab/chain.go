package lab

import (
	"fmt"
	"time"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

// blockValues keeps a block of rows within the processor's cache.
const blockValues = 8192

// chainRun draws one chain, works out its estimates and stores the rows.
type chainRun struct {
	run     *run
	walker  *walker
	store   *store
	pace    pace
	rows    []float64
	sources []source

	inputs    []float64 // rows with room for the unknowns in front, when the sampler leaves them out
	estimated []float64
	streams   []*rng.Stream // one for each estimate, so that adding an estimate changes no other draws
}

func (r *run) startChain(replicate, index int) *chainRun {
	width, extra := r.rowWidth(), len(r.names)-r.sampled
	block := max(1, min(blockValues/max(width+extra, 1), r.job.N+r.job.Warmup))
	if r.plan.OpenEnded {
		block = max(1, blockValues/max(width+extra, 1))
	}
	c := &chainRun{
		run: r, walker: newWalker(r.job, r.plan, r.job.NewChain(replicate, index)), store: newStore(r, replicate == 0),
		pace: pace{most: block}, rows: make([]float64, block*width), estimated: make([]float64, block*extra),
	}
	for i := range r.sampled {
		c.sources = append(c.sources, source{c.rows, i, width})
	}
	for i := range extra {
		c.sources = append(c.sources, source{c.estimated, i, extra})
	}
	for i := range r.plan.Hidden {
		c.sources = append(c.sources, source{c.rows, r.sampled + i, width})
	}
	for i := range r.estimates {
		c.streams = append(c.streams, rng.New(r.job.Seed, method.PurposeEstimates+i, replicate, index))
	}
	if r.plan.NoUnknowns && r.job.Model.Dim() > 0 && extra > 0 {
		c.inputs = make([]float64, block*(r.job.Model.Dim()+r.sampled))
	}
	return c
}

// advance works until the chain ends or the deadline passes.
func (c *chainRun) advance(deadline time.Time) (finished bool) {
	if !c.pace.until(deadline, c.step) {
		return false
	}
	c.store.track.Steps = c.walker.steps
	if noter, ok := c.walker.sampler.(method.Noter); ok {
		c.store.track.Notes = noter.Notes()
	}
	return true
}

func (c *chainRun) step(block int) (finished bool) {
	warming := c.walker.warming()
	count := c.walker.walk(c.rows, c.run.rowWidth(), block)
	switch {
	case count == 0:
	case !warming:
		c.estimate(count, false)
		c.store.add(c.sources, count)
	case c.store.wantsWarmup():
		c.estimate(count, true)
		c.store.addWarmup(c.sources, count)
	}
	return c.walker.finished
}

func (c *chainRun) estimate(count int, warming bool) {
	r := c.run
	in, inWidth, outWidth := c.rows, r.rowWidth(), len(r.names)-r.sampled
	if c.inputs != nil {
		skipped := r.job.Model.Dim()
		for i := range count {
			copy(c.inputs[i*(skipped+r.sampled)+skipped:][:r.sampled], in[i*inWidth:])
		}
		in, inWidth = c.inputs, skipped+r.sampled
	}
	column := 0
	for i, estimate := range r.estimates {
		stream := c.streams[i]
		if warming && estimate.Random() {
			// How much warm-up is evaluated depends on the blocks, so it must not use up the estimate's own stream.
			stream = rng.New(r.job.Seed, method.PurposeDisplay, i, c.walker.warmed)
		}
		c.evaluate(column, func() { estimate.EvalRows(stream, in, inWidth, c.estimated[column:], outWidth, count) })
		column += estimate.Size()
	}
}

func (c *chainRun) evaluate(column int, work func()) {
	if err := attempt(work); err != nil {
		failure := fault.From(err)
		failure.Message = fmt.Sprintf("In the estimate %s: %s", c.run.names[c.run.sampled+column], failure.Message)
		panic(fault.InField("estimate", failure))
	}
}

func attempt(work func()) (err error) {
	defer fault.Catch(&err)
	work()
	return nil
}
