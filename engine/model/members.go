package model

import (
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/lang/ir"
)

// Members holds the distribution of each of the Observations' Values, given the unknowns.
type Members []float64

// A member takes this many numbers: its family's ID or -1, its two bounds, and its parameters.
const memberWidth = 7

// Members works out the distributions at x. It reuses the memory of an earlier result, which may be nil.
func (m *Model) Members(x []float64, reuse Members) Members {
	size := memberWidth * len(m.observed.Values)
	if m.members == nil {
		var sizes []int
		for _, group := range m.observed.Groups {
			sizes = append(sizes, memberWidth*group.Size)
		}
		m.members = m.load(keyOf("members", sizes), func() *code {
			out := ir.NewArray("out", size)
			return m.compileObserved(func(p *pass) func(line) {
				put := m.appender(p, out, sizes)
				return func(l line) { p.listMembers(l, put) }
			}, out)
		})
	}
	reuse = slices.Grow(reuse[:0], size)[:size]
	m.members.run(x, reuse, nil)
	return reuse
}

func (p *pass) listMembers(l line, put func(line, ir.Float)) {
	c, seen := p.c, p.seen(l)
	c.Each(l.x.Count(), func(i ir.Int) {
		c.B.If(seen(l.unit(c.B, i)), func() {
			row := slices.Repeat([]ir.Float{ir.F(-1)}, memberWidth)
			if family, params := l.law.Member(i); family != nil {
				copy(row, append([]ir.Float{ir.F(float64(family.ID)), c.At(l.law.Lower, i), c.At(l.law.Upper, i)}, params...))
			}
			for _, value := range row {
				put(l, value)
			}
		}, nil)
	})
}

// Law is that of observation k, before any censoring. It is nil if it is compound or its parameters are invalid.
func (ms Members) Law(k int) *dist.Member {
	row := ms[k*memberWidth:]
	if row[0] < 0 {
		return nil
	}
	family := dist.ByID(int(row[0]))
	if params := row[3:][:len(family.Params)]; family.Valid(params) {
		return &dist.Member{Family: family, Params: slices.Clone(params)}
	}
	return nil
}

// Bounds are the least and the greatest value that can be recorded for observation k, if it has a Law.
func (ms Members) Bounds(k int) (lower, upper float64) {
	return ms[k*memberWidth+1], ms[k*memberWidth+2]
}
