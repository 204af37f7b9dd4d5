package emit

import (
	"unsafe"

	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/rng"
)

// call makes a host call, unless a shortcut gives the same result without leaving generated code.
func (f *function) call(n *ir.Node) {
	result := f.borrow(f64)
	f.values[n.ID][0] = result
	inGo := func() {
		f.set(result, hostCall(f.sites[n]))
		f.leaveIfFailed()
	}
	var shortcut func(*ir.Call, local)
	switch n.Call.Host {
	case ir.UniformHost, ir.NormalHost, ir.ExponentialHost:
		shortcut = f.draw
	case ir.CalleeHost:
		shortcut = f.runCallee
	default:
		inGo()
		return
	}
	f.nest(opBlock.of(), func() {
		f.nest(opBlock.of(), func() {
			shortcut(n.Call, result)
			f.write(opBr.of().with(1))
		})
		inGo()
	})
}

// giveUpIf leaves a shortcut, which must have changed nothing yet.
func (f *function) giveUpIf(condition code) { f.write(opBrIf.of(condition).with(0)) }

// runCallee leaves the callee's failure in the callee's frame.
func (f *function) runCallee(call *ir.Call, result local) {
	callee := f.temporary(i32, field(calleeAt)).get()
	f.giveUpIf(i32Eqz.of(callee))
	f.set(result, opCallIndirect.of(callee, f.arrays[call.In[0]].start.get(), integer(0), integer(0), field(calleeSlotAt)).with(runType).with(0))
	f.when(i32Load.at(callee, statusAt), f.leave)
}

// streamType is the first word of an interface that holds a stream.
func streamType() int {
	var stream any = (*rng.Stream)(nil)
	return int(*(*uintptr)(unsafe.Pointer(&stream)))
}

// draw follows package rng step for step. It gives up on R's stream, and on a point near the curve of a ziggurat.
func (f *function) draw(call *ir.Call, result local) {
	stream := f.temporary(i32, i32Load.at(field(streamAt), pointerAt)).get()
	f.giveUpIf(i32Eqz.of(i32Eq.of(i32Load.at(field(streamAt), 0), integer(streamType()))))
	f.giveUpIf(i32Eqz.of(stream))
	f.giveUpIf(i32Load.at(stream, rng.TwisterAt))
	var s [4]code
	for k := range s {
		s[k] = f.letBits(i64Load.at(stream, rng.WordsAt+8*k))
	}
	word := f.letBits(f.do(bitsAdd, i64Rotate.of(f.do(bitsAdd, s[0], s[3]), f.pattern(23)), s[0]))
	cell := f.do(add, f64ConvertWord.of(f.shift(bitsShr, word, 12)), scalar(0.5))
	normal, exponential := rng.Ziggurats()
	switch call.Host {
	case ir.UniformHost:
		f.set(result, f.do(mul, cell, scalar(0x1p-52)))
	case ir.NormalHost:
		f.inLayer(result, normal, word, f64ConvertWord.of(i64Or.of(i64ShrSigned.of(word, f.pattern(11)), f.pattern(1))))
	default:
		f.inLayer(result, exponential, word, cell)
	}
	a, b := f.letBits(f.do(bitsXor, s[2], s[0])), f.letBits(f.do(bitsXor, s[3], s[1]))
	for k, next := range []code{
		f.do(bitsXor, s[0], b), f.do(bitsXor, s[1], a), f.do(bitsXor, a, f.shift(bitsShl, s[1], 17)), i64Rotate.of(b, f.pattern(45)),
	} {
		f.write(i64Store.at(stream, rng.WordsAt+8*k, next))
	}
}

func (f *function) inLayer(result local, table int, word, cell code) {
	layer := f.temporary(i32, i32Mul.of(i32And.of(i32Wrap.of(word), integer(0xff)), integer(rng.LayerSize))).get()
	f.set(result, f.do(mul, cell, f64Load.at(layer, table+rng.WidthAt)))
	f.giveUpIf(f.do(lessEq, f64Load.at(layer, table+rng.InnerAt), f.do(abs, result.get())))
}
