package lower

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// rolledLoop is a run-time loop whose body is being lowered.
type rolledLoop struct {
	node        syntax.Node
	passes      int // or unbounded
	scope       *scope
	conditional int      // the depth of its body
	variable    ir.Float // if it runs over fixed values, so that it reaches the ends of its range
}

func (c *Compiler) openEnded() bool {
	return slices.ContainsFunc(c.rolled, func(loop *rolledLoop) bool {
		_, isWhile := loop.node.(*syntax.While)
		return isWhile
	})
}

// unrollAnother picks, after a failure, the loop to unroll in the next attempt: the shortest that might help.
func (c *Compiler) unrollAnother() bool {
	best, fewest := c.blame, maxUnrolled+1
	if best == nil || c.notes.unroll[best] {
		best = nil
		for _, loop := range c.rolled {
			passes := loop.passes
			if passes == unbounded {
				passes = maxUnrolled
			}
			if passes < fewest && !c.notes.unroll[loop.node] {
				best, fewest = loop.node, passes
			}
		}
	}
	c.notes.unroll[best] = true
	return best != nil
}

func (c *Compiler) forLoop(n *syntax.For) {
	if c.foldLoop(n) {
		return
	}
	over := c.Eval(n.Seq)
	c.at = n.Pos
	if items := c.items(over); items != nil {
		c.unrolled(n, n.Body, func(pass int) bool {
			if pass < len(items.values) {
				c.Set(n.Var.Name, items.values[pass])
			}
			return pass < len(items.values)
		})
		return
	}
	if over = c.Numbers(over, syntax.Start(n.Seq), "for"); over.ends == nil && over.n != unbounded {
		over = c.Store(over)
	}
	if !c.shouldUnroll(n, over) {
		c.roll(n, n.Body, over.shape, func(pass func(start func())) {
			c.B.For(ir.I(0), over.length(), func(i ir.Int) {
				pass(func() {
					x := c.get(over, i)
					if over.Fixed() {
						c.rolled[len(c.rolled)-1].variable = x.f
					}
					c.Set(n.Var.Name, single(shape{n: 1, logical: over.logical}, x))
				})
			})
		})
		return
	}
	c.unrolled(n, n.Body, func(pass int) bool {
		if pass < over.n {
			c.Set(n.Var.Name, c.item(over, pass))
		}
		return pass < over.n
	})
}

// item is element k of a vector, fixed if the vector is.
func (c *Compiler) item(v *Value, k int) *Value {
	layout := shape{n: 1, logical: v.logical}
	if !v.Fixed() {
		return single(layout, c.get(v, ir.I(k)))
	}
	return c.Derive(func(in []eval.Value) eval.Value {
		return layout.holding([]float64{in[0].(*eval.Array).Data[k]})
	}, v)
}

func (c *Compiler) shouldUnroll(node syntax.Node, over *Value) bool {
	return !over.dynamic() &&
		(over.n <= 1 || over.n <= tiny && c.passes < tinyPasses || c.notes.unroll[node] || c.options.Unroll)
}

func (c *Compiler) countPass(at syntax.Pos) {
	limit := maxUnrolled + tinyPasses
	if c.options.Unroll {
		limit = maxForced
	}
	if c.passes++; c.passes > limit {
		c.Unroll(at, "This loop is too long to be written out pass by pass.")
	}
}

// unrolled lowers body again for each pass that start agrees to.
func (c *Compiler) unrolled(loop, body syntax.Node, start func(pass int) bool) {
	names, outer := c.assigned(loop), c.frame
	c.land(names, func(end *landing) *Value {
		for pass := 0; c.left == nil && start(pass); pass++ {
			c.countPass(loop.Position())
			c.land(names, func(next *landing) *Value {
				c.frame = outer.inLoop(end, next)
				c.Eval(body)
				c.frame = outer
				return nil
			})
		}
		return nil
	})
}

func (f *frame) inLoop(onBreak, onNext *landing) *frame {
	inner := &frame{onBreak: onBreak, onNext: onNext}
	if f != nil {
		inner.onReturn = f.onReturn
	}
	return inner
}

// roll lowers body once. repeat builds the loop, and calls pass inside it with what begins each pass.
func (c *Compiler) roll(loop, body syntax.Node, over shape, repeat func(pass func(start func()))) {
	head, outer := c.newJunction(c.assigned(loop)), c.frame
	head.loop = loop
	c.growBefore(head)
	head.save(nil)
	record := &rolledLoop{node: loop, passes: unbounded, scope: c.scope, conditional: c.depth + 1}
	if !over.dynamic() && over.n != unbounded {
		record.passes = over.n
		for k := range head.slots { // there is a first pass, so only what that leaves unset counts
			head.slots[k].skipped = head.slots[k].skipped && head.slots[k].first != nil
		}
	}
	onBreak := &landing{junction: head, depth: -1, leave: c.B.Break}
	onNext := &landing{junction: head, depth: -1, leave: c.B.Continue}
	c.depth++
	c.rolled, c.frame = append(c.rolled, record), outer.inLoop(onBreak, onNext)
	repeat(func(start func()) {
		head.enter()
		if start(); c.left == nil {
			c.Eval(body)
		}
		if c.left == nil {
			head.save(nil)
		}
		c.left = nil
	})
	head.confirm()
	c.depth--
	c.rolled, c.frame = c.rolled[:len(c.rolled)-1], outer
	c.exits -= onBreak.arrivals + onNext.arrivals
	head.load()
}

func (c *Compiler) whileLoop(n *syntax.While) {
	if c.foldLoop(n) {
		return
	}
	cond := func() ir.Bool { return c.test(c.Eval(n.Cond), syntax.Start(n.Cond), "while") }
	if c.notes.unroll[n] {
		c.unrolled(n, n.Body, func(int) bool {
			truth, known := cond().Const()
			if !known {
				c.Unroll(n.Pos, "The number of passes of this loop is not known in advance.")
			}
			return truth
		})
		return
	}
	endless := n.Errorf(fault.Limit, "This loop has run for too long, and may never end.").
		Hinting("Check that its condition can become false, or that it reaches a break.")
	c.roll(n, n.Body, shape{n: unbounded}, func(pass func(start func())) {
		c.B.Loop(endless, func() {
			pass(func() {
				c.choose(cond(), nil, null, func() *Value {
					c.jump(c.frame.onBreak, nil)
					return nil
				})
			})
		})
	})
}
