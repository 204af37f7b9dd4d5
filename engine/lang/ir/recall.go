package ir

// maxKept bounds the elements of the arrays that hold values for the reverse sweep. The tape takes the rest.
const maxKept = 1 << 22

// recall gives the value of n to the reverse sweep, by computing it again if that is cheap and keeping it if not.
func (d *differentiator) recall(n *Node) *Node {
	if n.Op == OpConst || d.stages[n.block].direct {
		return d.copyOf(n)
	}
	if d.recalled[n] != nil {
		return d.recalled[n]
	}
	s := d.stages[n.block]
	if n.Type == IntType && n.Op.pure() || d.cheap(n, 2) {
		d.recalled[n] = d.emitIn(s.reverse, n.with(n.mapArgs(d.recall)))
	} else {
		d.recalled[n] = d.keep(d.copyOf(n), s)
	}
	return d.recalled[n]
}

// cheap says whether n comes in a few quick steps from what the reverse sweep has anyway.
func (d *differentiator) cheap(n *Node, steps int) bool {
	switch {
	case n.Op == OpConst, n.Op == OpFor, n.Op == OpLen, d.stages[n.block].direct, d.recalled[n] != nil:
		return true
	case n.Op == OpLoad:
		return d.lasts(n.Array, n)
	case steps == 0, !n.Op.pure(), n.costly():
		return false
	}
	for _, arg := range n.Args {
		if !d.cheap(arg, steps-1) {
			return false
		}
	}
	return true
}

// lasts says whether an array still holds, in the reverse sweep, what it held just after n.
func (d *differentiator) lasts(a *Array, n *Node) bool {
	since := n.ID
	for s := d.stages[n.block]; !s.direct; s = s.parent {
		if owner := s.source.owner; owner.Op == OpFor {
			since = owner.ID
		}
	}
	return d.uses[a].lastWrite <= since
}

// keep carries a value of the forward sweep of s to its reverse sweep: in a variable if it is computed once, in an
// array if the loops around it are bounded, and otherwise on the tape.
func (d *differentiator) keep(value *Node, s *stage) *Node {
	if s.direct {
		return value
	}
	defer func(block *Block) { d.block = block }(d.block)
	loops, size := s.loops()
	d.block = s.forward
	x := d.asFloat(value)
	switch {
	case len(loops) == 0:
		v := d.NewVar(x)
		d.block = s.reverse
		x = d.Get(v)
	case d.kept+size <= maxKept:
		d.kept += size
		kept := NewScratch("values kept for the gradient", size)
		d.Store(kept, d.pass(loops, d.copyOf), x)
		d.block = s.reverse
		x = d.Load(kept, d.pass(loops, d.recall))
	default:
		d.push(x, s)
		d.block = s.reverse
		x.n = d.number(&Node{Op: OpPop, Type: FloatType, block: s.reverse})
		s.pops = append(s.pops, x.n)
	}
	switch value.Type {
	case IntType:
		return d.ToInt(x).n
	case BoolType:
		return d.Equal(x, F(1)).n
	default:
		return x.n
	}
}

func (d *differentiator) asFloat(n *Node) Float {
	switch n.Type {
	case IntType:
		return d.ToFloat(Int{n})
	case BoolType:
		return d.Indicator(Bool{n})
	default:
		return Float{n}
	}
}

func (d *differentiator) push(x Float, s *stage) {
	d.emit(&Node{Op: OpPush, Args: []*Node{x.n}})
	for ; !s.direct; s = s.parent {
		s.taped = true
	}
}

// loops lists, innermost first, the loops that repeat s before its reverse sweep starts, and bounds their passes.
func (s *stage) loops() (loops []*Node, passes int) {
	for passes = 1; !s.direct; s = s.parent {
		if loop := s.source.owner; loop.Op == OpFor {
			loops = append(loops, loop)
			if passes *= loop.passes(); passes > maxKept || loop.Var != nil {
				passes = maxKept + 1
			}
		}
	}
	return loops, passes
}

// recordArrays puts on the tape those arrays of a call that will have changed by the reverse sweep.
func (d *differentiator) recordArrays(call *Node) {
	for _, a := range call.Call.arrays() {
		if !d.lasts(a, call) {
			d.loop(I(0), I(a.Len), func(i Int) { d.push(d.Load(a, i), d.stages[call.block]) })
		}
	}
}

// recallArrays gives arrays that hold what the inputs and outputs of a call held just after it.
func (d *differentiator) recallArrays(call *Node) []*Array {
	arrays := call.Call.arrays()
	for k := len(arrays) - 1; k >= 0; k-- {
		if a := arrays[k]; !d.lasts(a, call) {
			arrays[k] = NewScratch("an earlier "+a.Name, a.Len)
			d.loop(I(0), I(a.Len), func(i Int) {
				d.Store(arrays[k], d.SubInt(I(a.Len-1), i), Float{d.emit(&Node{Op: OpPop, Type: FloatType})})
			})
		}
	}
	return arrays
}
