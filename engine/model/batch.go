package model

import (
	"slices"

	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/rng"
)

const (
	batchRows  = 256
	batchWidth = 16 // the most inputs or outputs that a batch copies for each row
)

// batch runs a short program on many rows in one call, since for such a program the call is most of the cost.
type batch struct {
	*runner
	width int // of the outputs
	out   []float64
	shape [2]float64 // the number of rows, and the distance between those of the input
}

// newBatch gives nil unless the program single, which write built, is short enough to gain.
func (t *text) newBatch(key string, single *runner, width int, write func(p *pass, in, out *ir.Array)) *batch {
	if single == nil || max(t.size, width) > batchWidth || hasLoop(single.program.Body) {
		return nil
	}
	return &batch{width: width, out: make([]float64, batchRows*width), runner: t.m.load("rows of "+key, func() *code {
		rows, results, shape := ir.NewArray("rows", 0), ir.NewArray("results", batchRows*width), ir.NewArray("shape", 2)
		return t.m.compile(asRecipe, func(p *pass) {
			b, in, out := p.c.B, ir.NewArray("in", t.size), ir.NewArray("out", width)
			count, stride := b.MinInt(b.ToInt(b.Load(shape, ir.I(0))), ir.I(batchRows)), b.ToInt(b.Load(shape, ir.I(1)))
			b.For(ir.I(0), count, func(row ir.Int) {
				for i := range t.size {
					b.Store(in, ir.I(i), b.Load(rows, b.AddInt(b.MulInt(row, stride), ir.I(i))))
				}
				write(p, in, out)
				for i := range width {
					b.Store(results, b.AddInt(b.MulInt(row, ir.I(width)), ir.I(i)), b.Load(out, ir.I(i)))
				}
			})
		}, rows, results, shape)
	})}
}

func hasLoop(block *ir.Block) bool {
	return block != nil && slices.ContainsFunc(block.Nodes, func(n *ir.Node) bool { return n.Op == ir.OpFor || hasLoop(n.Body) || hasLoop(n.Else) })
}

func (b *batch) runRows(stream *rng.Stream, in []float64, inWidth int, out []float64, outWidth, count int) {
	b.memory.Stream = stream
	for first := 0; first < count; first += batchRows {
		n := min(batchRows, count-first)
		b.shape = [2]float64{float64(n), float64(inWidth)}
		b.run(in[first*inWidth:], b.out, b.shape[:])
		scatter(b.out[:n*b.width], b.width, out[first*outWidth:], outWidth)
	}
}

// scatter copies rows that lie side by side to rows that are further apart.
func scatter(from []float64, width int, to []float64, toWidth int) {
	if width == toWidth {
		copy(to, from)
		return
	}
	for column := range width {
		for i, j := column, column; i < len(from); i, j = i+width, j+toWidth {
			to[j] = from[i]
		}
	}
}
