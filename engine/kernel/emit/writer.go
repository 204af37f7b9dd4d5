package emit

import (
	"encoding/binary"
	"math"
)

// local is a variable of the function.
type local int

func (l local) get() code { return binary.AppendUvarint(localGet.of(), uint64(l)) }

// writer writes the body of a function. Its arithmetic works on one lane or, when wide, on two.
type writer struct {
	body        code
	kinds       []kind // of the locals, parameters included
	free        map[kind][]local
	temporaries []local
	wide        bool
	nests       int // how many branches and loops there are
}

func (w *writer) write(c code) { w.body = append(w.body, c...) }

func (w *writer) set(l local, value code) {
	w.body = binary.AppendUvarint(append(append(w.body, value...), byte(localSet)), uint64(l))
}

// fresh gives a local that has never been used, and so is zero.
func (w *writer) fresh(k kind) local {
	w.kinds = append(w.kinds, k)
	return local(len(w.kinds) - 1)
}

// borrow gives a local to use until giveBack. Browsers limit their number, and compile slowly when there are many.
func (w *writer) borrow(k kind) local {
	free := w.free[k]
	if len(free) == 0 {
		return w.fresh(k)
	}
	w.free[k] = free[:len(free)-1]
	return free[len(free)-1]
}

func (w *writer) giveBack(locals ...local) {
	for _, l := range locals {
		w.free[w.kinds[l]] = append(w.free[w.kinds[l]], l)
	}
}

// temporary holds a value until the end of the current instruction of the program.
func (w *writer) temporary(k kind, value code) local {
	l := w.borrow(k)
	w.temporaries = append(w.temporaries, l)
	w.set(l, value)
	return l
}

// widened is the type that holds a k in the current width.
func (w *writer) widened(k kind) kind {
	if w.wide {
		return v128
	}
	return k
}

// let computes a float once, for several uses; letBits does so for a bit pattern.
func (w *writer) let(value code) code     { return w.temporary(w.widened(f64), value).get() }
func (w *writer) letBits(value code) code { return w.temporary(w.widened(i64), value).get() }

func (w *writer) nest(opening code, body func()) {
	w.nests++
	w.write(opening.with(noResult))
	body()
	w.write(opEnd.of())
}

func (w *writer) when(condition code, body func()) { w.nest(opIf.of(condition), body) }

func (w *writer) do(op twin, operands ...code) code {
	if w.wide {
		return op[1].of(operands...)
	}
	return op[0].of(operands...)
}

func (w *writer) number(x float64) code {
	if w.wide {
		return vector(math.Float64bits(x))
	}
	return scalar(x)
}

func (w *writer) pattern(bits uint64) code {
	if w.wide {
		return vector(bits)
	}
	return appendSigned(i64Const.of(), int64(bits))
}

func (w *writer) shift(op twin, bits code, by int) code {
	if w.wide {
		return w.do(op, bits, integer(by))
	}
	return w.do(op, bits, w.pattern(uint64(by)))
}

func (w *writer) toBits(x code) code {
	if w.wide {
		return x
	}
	return i64Reinterpret.of(x)
}

func (w *writer) fromBits(bits code) code {
	if w.wide {
		return bits
	}
	return f64Reinterpret.of(bits)
}

func (w *writer) choose(condition, x, y code) code {
	if w.wide {
		return v128Bitselect.of(x, y, condition)
	}
	return opSelect.of(x, y, condition)
}

// zeroIf is 0 where the condition holds, and otherwise x.
func (w *writer) zeroIf(condition, x code) code {
	if w.wide {
		return v128AndNot.of(x, condition)
	}
	return w.choose(condition, scalar(0), x)
}

// anyLane is true if the condition holds in some lane.
func (w *writer) anyLane(condition code) code {
	if w.wide {
		return v128AnyTrue.of(condition)
	}
	return condition
}

// atLeast and atMost clamp x, which must be cheap to repeat, and keep a NaN.
func (w *writer) atLeast(x code, bound float64) code {
	if w.wide {
		return f64x2PseudoMax.of(x, w.number(bound))
	}
	return w.choose(w.do(less, x, scalar(bound)), scalar(bound), x)
}

func (w *writer) atMost(x code, bound float64) code {
	if w.wide {
		return f64x2PseudoMin.of(x, w.number(bound))
	}
	return w.choose(w.do(less, scalar(bound), x), scalar(bound), x)
}
