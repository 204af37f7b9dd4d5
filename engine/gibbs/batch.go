package gibbs

import (
	"slices"

	"montelab/internal/engine/model/conjugate"
	"montelab/internal/engine/model/terms"
)

// batch merges neighbouring updates that are alike and share no term. The draws stay the same.
func (s *structure) batch(updates []*update) (merged []*update) {
	for len(updates) > 0 {
		count, blocked := 0, map[int]bool{}
		for count < len(updates) && alike(updates[0], updates[count]) && !blocked[updates[count].elements[0]] {
			if count++; count < len(updates) && alike(updates[0], updates[count]) {
				for _, i := range s.density.Neighbours(updates[count-1].elements...) {
					blocked[i] = true
				}
			}
		}
		if count == 0 {
			merged, updates = append(merged, updates[0]), updates[1:]
		} else {
			merged, updates = append(merged, s.merge(updates[:count])), updates[count:]
		}
	}
	return merged
}

func alike(u, v *update) bool {
	switch first := u.mover.(type) {
	case *conjugateDraw:
		second, is := v.mover.(*conjugateDraw)
		return is && first.conditional.Joins(second.conditional)
	case *enumeration:
		second, is := v.mover.(*enumeration)
		return is && slices.Equal(first.values, second.values) && first.density.terms().Joins(second.density.terms())
	}
	return false
}

func (s *structure) merge(members []*update) *update {
	var elements []int
	var conditionals []*conjugate.Conditional
	var labels []*enumeration
	var evaluators []*terms.Evaluator
	for _, u := range members {
		elements = append(elements, u.elements[0])
		if draw, is := u.mover.(*conjugateDraw); is {
			conditionals = append(conditionals, draw.conditional)
		} else if label, is := u.mover.(*enumeration); is {
			labels, evaluators = append(labels, label), append(evaluators, label.density.terms())
		}
	}
	switch {
	case conditionals != nil:
		return &update{mover: &conjugateBatch{conjugate.NewBatch(s.density, conditionals, elements), members}, elements: elements}
	case len(labels) == 1:
		return members[0]
	}
	count := len(labels)
	batch := &labelBatch{labels, s.density.Join(evaluators), make([]float64, count*len(labels[0].values)), make([]float64, count)}
	return &update{mover: batch, elements: elements}
}

type conjugateBatch struct {
	batch   *conjugate.Batch
	members []*update
}

func (b *conjugateBatch) move(c *chain) {
	for _, u := range b.members[b.batch.Draw(c.stream, c.x):] {
		u.move(c)
	}
}

// labelBatch weighs each value for all of its elements at once.
type labelBatch struct {
	labels    []*enumeration
	evaluator *terms.Evaluator
	logs      []float64 // value by value
	current   []float64
}

func (b *labelBatch) move(c *chain) {
	count := len(b.labels)
	for k, e := range b.labels {
		b.current[k] = c.x[e.i]
	}
	for v, value := range b.labels[0].values {
		for _, e := range b.labels {
			c.x[e.i] = value
		}
		b.evaluator.Run(c.x, b.logs[v*count:])
	}
	for k, e := range b.labels {
		c.x[e.i] = b.current[k]
	}
	for k, e := range b.labels {
		doubtful := false
		for v := range e.weights {
			e.weights[v] = b.logs[v*count+k]
			doubtful = doubtful || e.weights[v] == terms.Doubt
		}
		if doubtful {
			e.move(c)
		} else {
			e.pick(c, exponentiate(e.weights)*c.stream.Uniform())
		}
	}
}
