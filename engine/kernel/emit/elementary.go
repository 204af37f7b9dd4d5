package emit

import (
	"math"
	"math/bits"
	"unsafe"

	"montelab/internal/engine/elementary"
)

// Everything here follows package elementary step for step.

// table is one of the tables of package elementary. Both sizes are powers of two.
type table struct {
	start         unsafe.Pointer
	rows, rowSize int
}

var (
	expTable  = table{unsafe.Pointer(&elementary.ExpTable), len(elementary.ExpTable), 16}
	logTable  = table{unsafe.Pointer(&elementary.LogTable), len(elementary.LogTable), 32}
	unitTable = table{unsafe.Pointer(&elementary.UnitTable), len(elementary.UnitTable), 16}
)

// lookUp gives the first columns of the row whose number starts at the given bit of a pattern.
func (w *writer) lookUp(t table, pattern code, bit, columns int) []code {
	start, entries := int(uintptr(t.start)), make([]code, columns)
	offset := func(word code) code {
		row := i32And.of(i32Shr.of(word, integer(bit%32)), integer(t.rows-1))
		return w.temporary(i32, i32Shl.of(row, integer(bits.TrailingZeros(uint(t.rowSize))))).get()
	}
	if !w.wide {
		row := offset(i32Wrap.of(w.shift(bitsShr, pattern, bit/32*32)))
		for k := range entries {
			entries[k] = f64Load.at(row, start+8*k)
		}
		return entries
	}
	first := offset(i32x4ExtractLane.of(pattern).with(bit / 32))
	second := offset(i32x4ExtractLane.of(pattern).with(2 + bit/32))
	for k := 0; k < columns; k += 2 {
		x, y := w.let(v128Load.at(first, start+8*k)), w.let(v128Load.at(second, start+8*k))
		for lane := range min(2, columns-k) {
			entries[k+lane] = i8x16Shuffle.of(x, y)
			for b := range 16 {
				entries[k+lane] = append(entries[k+lane], byte(b/8*16+lane*8+b%8))
			}
		}
	}
	return entries
}

// linear is x*slope + intercept.
func (w *writer) linear(x code, slope, intercept float64) code {
	return w.do(add, w.do(mul, x, w.number(slope)), w.number(intercept))
}

func (w *writer) exp(x code) code {
	const steps, stepBits = elementary.Steps, elementary.StepBits
	x = w.let(w.atMost(w.let(w.atLeast(x, elementary.ExpMin)), elementary.ExpMax))
	shifted := w.let(w.linear(x, steps/math.Ln2, elementary.Shift))
	pattern, k := w.letBits(w.toBits(shifted)), w.let(w.do(sub, shifted, w.number(elementary.Shift)))
	r := w.do(sub, x, w.do(mul, k, w.number(elementary.Ln2Hi/steps)))
	r = w.let(w.do(sub, r, w.do(mul, k, w.number(elementary.Ln2Lo/steps))))
	entry, r2 := w.lookUp(expTable, pattern, 0, 2), w.let(w.do(mul, r, r))
	curve := w.do(add, w.linear(r, 1.0/6, 0.5), w.do(mul, r2, w.linear(r, 1.0/120, 1.0/24)))
	series := w.do(add, w.do(add, r, entry[1]), w.do(mul, r2, curve))
	half := w.letBits(w.shift(bitsShl, w.shift(bitsShr, pattern, stepBits+1), 52))
	scale := w.let(w.fromBits(w.do(bitsAdd, w.toBits(entry[0]), half)))
	whole := w.shift(bitsShl, w.shift(bitsShr, pattern, stepBits), 52)
	second := w.fromBits(w.do(bitsAdd, w.do(bitsSub, whole, half), w.pattern(1023<<52)))
	return w.do(mul, w.do(add, scale, w.do(mul, scale, series)), second)
}

func (w *writer) log1p(x code) code {
	sum := w.let(w.do(add, w.number(1), x))
	return w.log(sum, w.do(div, w.do(sub, x, w.do(sub, sum, w.number(1))), sum))
}

// log is log(x) + extra. The extra may be nil.
func (w *writer) log(x, extra code) code {
	// Subtracting this from 2^52 + the exponent field gives the exponent.
	const bias = 1<<52 + 1023
	float := w.widened(f64)
	lifted, base := w.temporary(float, x), w.temporary(float, w.number(bias))
	var kept local
	if extra != nil {
		kept = w.temporary(float, extra)
	}
	bounded := w.do(lessEq, x, w.number(math.MaxFloat64))
	unusual := w.do(not, w.do(and, w.do(lessEq, w.number(elementary.MinNormal), x), bounded))
	w.when(w.anyLane(unusual), func() {
		// An exponent that is infinite or NaN makes the result so.
		special := w.choose(w.do(equal, x, w.number(0)), w.number(math.Inf(1)), w.do(neg, w.do(sqrt, x)))
		tiny := w.do(and, w.do(less, w.number(0), x), bounded)
		w.set(base, w.choose(unusual, w.choose(tiny, w.number(bias+elementary.LiftBits), special), base.get()))
		w.set(lifted, w.choose(unusual, w.do(mul, x, w.number(1<<elementary.LiftBits)), x))
		if extra != nil {
			w.set(kept, w.zeroIf(unusual, kept.get()))
		}
	})
	pattern := w.letBits(w.toBits(lifted.get()))
	offset := w.letBits(w.do(bitsAdd, pattern, w.pattern(1023<<52-elementary.LogStart)))
	field := w.letBits(w.shift(bitsShr, offset, 52))
	k := w.let(w.do(sub, w.fromBits(w.do(bitsAdd, field, w.pattern(math.Float64bits(1<<52)))), base.get()))
	reduced := w.letBits(w.do(bitsAdd, w.do(bitsSub, pattern, w.shift(bitsShl, field, 52)), w.pattern(1023<<52)))
	centre := w.do(bitsAnd, w.do(bitsAdd, reduced, w.pattern(elementary.HalfStep)), w.pattern(1<<64-2*elementary.HalfStep))
	entry := w.lookUp(logTable, offset, 52-elementary.StepBits, 3)
	r := w.let(w.do(mul, w.do(sub, w.fromBits(reduced), w.fromBits(centre)), entry[0]))
	small := w.do(add, w.do(mul, k, w.number(elementary.Ln2Lo)), entry[2])
	if extra != nil {
		small = w.do(add, small, kept.get())
	}
	hi := w.do(add, w.do(mul, k, w.number(elementary.Ln2Hi)), entry[1])
	return w.do(add, hi, w.do(add, r, w.do(add, small, w.logCurve(r))))
}

func (w *writer) logCurve(r code) code {
	r2 := w.let(w.do(mul, r, r))
	far := w.do(add, w.linear(r, 1.0/5, -1.0/4), w.do(mul, r2, w.number(-1.0/6)))
	return w.do(mul, r2, w.do(add, w.linear(r, 1.0/3, -0.5), w.do(mul, r2, far)))
}

func (w *writer) softplus(x, decay code) code {
	shift := w.number(elementary.Shift / elementary.Steps)
	shifted := w.let(w.do(add, decay, shift))
	entry := w.lookUp(unitTable, w.toBits(shifted), 0, 2)
	r := w.let(w.do(mul, w.do(sub, decay, w.do(sub, shifted, shift)), entry[0]))
	return w.do(add, w.do(add, w.atLeast(x, 0), entry[1]), w.do(add, r, w.logCurve(r)))
}

func (w *writer) logistic(x, decay code) code {
	return w.do(div, w.choose(w.do(less, x, w.number(0)), decay, w.number(1)), w.do(add, w.number(1), decay))
}
