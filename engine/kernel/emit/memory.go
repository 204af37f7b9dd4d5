package emit

import "montelab/internal/engine/lang/ir"

func (f *function) length(a *ir.Array) code {
	if k := f.program.Param(a); k >= 0 {
		return field(paramsAt + k*sliceSize + lengthAt)
	}
	return integer(a.Len)
}

func (f *function) outside(access *ir.Node, index code) code {
	return i32NotBelow.of(index, f.length(access.Array))
}

// check ends the run if an index is outside its array. All of Go's memory is within reach, so none goes unproved.
func (f *function) check(access *ir.Node, index code) {
	if access.Safe {
		return
	}
	f.when(f.outside(access, index), func() {
		f.write(i32Store.at(frame.get(), statusAt, integer(OutsideArray+f.arrays[access.Array].position)))
		f.write(i32Store.at(frame.get(), indexAt, index))
		f.leave()
	})
}

func element(start, index code) code { return i32Add.of(start, i32Shl.of(index, integer(3))) }

// address splits the address of an access into a computed part, which neighbouring accesses share, and a constant.
func (f *function) address(access *ir.Node, value func(*ir.Node) code) (code, int) {
	variable, constant := access.SplitIndex()
	return element(f.arrays[access.Array].start.get(), value(variable)), 8 * constant
}

// store does an OpStore or an OpAddAt of one element.
func store(op ir.Op, address code, offset int, x code) code {
	if op == ir.OpAddAt {
		x = add[0].of(f64Load.at(address, offset), x)
	}
	return f64Store.at(address, offset, x)
}

func (f *function) tapeTop() code { return element(field(tapeAt), f.taped.get()) }

func (f *function) push(x code) {
	f.when(i32Eq.of(f.taped.get(), field(tapeAt+lengthAt)), func() {
		f.write(opDrop.of(hostCall(GrowTape)))
		f.leaveIfFailed()
	})
	f.write(f64Store.at(f.tapeTop(), 0, x))
	f.step(f.taped, 1)
}
