package emit

import "montelab/internal/engine/lang/ir"

// pair is a loop whose passes are being written two at a time. Floats and truth values then fill the two lanes of a
// vector, and integers take two locals.
type pair struct {
	loop   *ir.Node
	sums   map[*ir.Node]local // of each OpInc
	stored bool

	waiting code // the scattered writes of the second pass
	held    []local
}

// pairs runs the passes of a loop in twos, and leaves its counter at the first that remains. A pair in which the run
// is about to end remains too, so that single passes find out where and how.
func (f *function) pairs(n *ir.Node, hi code) {
	counter := f.values[n.ID][0]
	f.pair, f.wide = &pair{loop: n, sums: map[*ir.Node]local{}}, true
	var incs []*ir.Node
	for _, inc := range n.Body.Nodes {
		if inc.Op == ir.OpInc {
			incs, f.pair.sums[inc] = append(incs, inc), f.temporary(v128, f.number(0))
		}
	}
	last := f.temporary(i32, opSelect.of(i32Sub.of(hi, integer(1)), hi, i32Less.of(counter.get(), hi)))
	f.repeat(i32Less.of(counter.get(), last.get()), func() {
		f.block(n.Body)
		f.write(f.pair.waiting)
		f.step(counter, 2)
	})
	f.giveBack(f.pair.held...)
	f.wide = false
	for _, inc := range incs {
		sum := f.pair.sums[inc].get()
		f.increase(f.variables[inc.Var.ID], f.do(add, f64x2ExtractLane.of(sum).with(0), f64x2ExtractLane.of(sum).with(1)))
	}
}

func (p *pair) defines(n *ir.Node) bool { return n.Op != ir.OpConst && n.ID > p.loop.ID }

// lane gives a function that gives values in one pass of the pair.
func (f *function) lane(lane int) func(n *ir.Node) code {
	return func(n *ir.Node) code {
		switch {
		case n == f.pair.loop:
			return i32Add.of(f.single(n), integer(lane))
		case !f.pair.defines(n):
			return f.single(n)
		case n.Type == ir.IntType:
			return f.values[n.ID][lane].get()
		case n.Type == ir.BoolType:
			return i32x4ExtractLane.of(f.single(n)).with(2 * lane)
		}
		return f64x2ExtractLane.of(f.single(n)).with(lane)
	}
}

// both gives a float or a truth value in both passes.
func (f *function) both(n *ir.Node) code {
	switch {
	case f.pair.defines(n):
		return f.single(n)
	case n.Type == ir.BoolType:
		return i64x2Splat.of(mask(f.single(n)))
	case n.Op == ir.OpConst:
		return f.number(n.Value)
	}
	return f64x2Splat.of(f.single(n))
}

// mask spreads a 0 or a 1 over 64 bits.
func mask(truth code) code { return i64Extend.of(i32Sub.of(integer(0), truth)) }

func (f *function) pairNode(n *ir.Node) {
	switch {
	case n.Op == ir.OpIf:
		f.leaveLoopIf(f.anyLane(f.both(n.Args[0])))
	case n.Op == ir.OpInc:
		f.increase(f.pair.sums[n], f.both(n.Args[0]))
	case n.Array != nil:
		f.pairAccess(n)
	case onIntegers(n):
		f.laneByLane(n)
	default:
		args := make([]code, len(n.Args))
		for k, arg := range n.Args {
			args[k] = f.both(arg)
		}
		f.define(n, f.pure(n, args))
	}
}

func (f *function) laneByLane(n *ir.Node) {
	var results [2]code
	for lane := range results {
		args := make([]code, len(n.Args))
		for k, arg := range n.Args {
			args[k] = f.lane(lane)(arg)
		}
		results[lane] = pureInt(n.Op, args)
	}
	switch n.Type {
	case ir.IntType:
		for lane, result := range results {
			f.values[n.ID][lane] = f.borrow(i32)
			f.set(f.values[n.ID][lane], result)
		}
	case ir.BoolType:
		f.define(n, i64x2ReplaceLane.of(i64x2Splat.of(mask(results[0])), mask(results[1])).with(1))
	default:
		f.define(n, f64x2ReplaceLane.of(f64x2Splat.of(results[0]), results[1]).with(1))
	}
}

func (f *function) pairAccess(n *ir.Node) {
	for lane := range 2 {
		if index := f.lane(lane)(n.Args[0]); f.pair.stored {
			f.check(n, index)
		} else if !n.Safe {
			f.leaveLoopIf(f.outside(n, index))
		}
	}
	f.pair.stored = f.pair.stored || n.Op != ir.OpLoad
	address, offset := f.address(n, f.lane(0))
	switch {
	case n.Op == ir.OpLoad && n.Adjacent:
		f.define(n, v128Load.at(address, offset))
	case n.Op == ir.OpLoad:
		second, secondOffset := f.address(n, f.lane(1))
		f.define(n, v128Load64Lane.at(second, secondOffset, v128Load64Zero.at(address, offset)).with(1))
	case n.Op == ir.OpStore && n.Adjacent:
		f.write(v128Store.at(address, offset, f.both(n.Args[1])))
	case n.Adjacent:
		f.write(v128Store.at(address, offset, f.do(add, v128Load.at(address, offset), f.both(n.Args[1]))))
	default:
		// The second pass may write the same elements as the first, so it waits until the first is done.
		f.write(store(n.Op, address, offset, f.lane(0)(n.Args[1])))
		second, secondOffset := f.address(n, f.lane(1))
		at, x := f.borrow(i32), f.borrow(f64)
		f.set(at, second)
		f.set(x, f.lane(1)(n.Args[1]))
		f.pair.held = append(f.pair.held, at, x)
		f.pair.waiting = append(f.pair.waiting, store(n.Op, at.get(), secondOffset, x.get())...)
	}
}
