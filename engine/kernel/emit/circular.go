package emit

import (
	"math"

	"montelab/internal/engine/elementary"
)

// wave is elementary.Sin of x, or with one quarter turn elementary.Cos.
func (w *writer) wave(x code, quarters int) code {
	shifted := w.let(w.linear(x, 2/math.Pi, elementary.Shift))
	turns := w.letBits(w.do(bitsAdd, w.toBits(shifted), w.pattern(uint64(quarters))))
	k, r := w.let(w.do(sub, shifted, w.number(elementary.Shift))), x
	for _, part := range []float64{elementary.QuarterHi, elementary.QuarterMid, elementary.QuarterLo} {
		r = w.do(sub, r, w.do(mul, k, w.number(part)))
	}
	r = w.let(r)
	r2 := w.let(w.do(mul, r, r))
	r4 := w.let(w.do(mul, r2, r2))
	// Both series are summed, which is quicker than a branch that cannot be foreseen.
	series := func(lead code, c *[8]float64) code {
		near := w.do(add, w.linear(r2, c[1], c[0]), w.do(mul, r4, w.linear(r2, c[3], c[2])))
		far := w.do(add, w.linear(r2, c[5], c[4]), w.do(mul, r4, w.linear(r2, c[7], c[6])))
		return w.toBits(w.do(add, lead, w.do(mul, w.do(mul, lead, r2), w.do(add, near, w.do(mul, w.do(mul, r4, r4), far)))))
	}
	sine := w.letBits(series(r, &elementary.SinSeries))
	odd := w.do(bitsSub, w.pattern(0), w.do(bitsAnd, turns, w.pattern(1)))
	size := w.do(bitsXor, sine, w.do(bitsAnd, odd, w.do(bitsXor, sine, series(w.number(1), &elementary.CosSeries))))
	sign := w.shift(bitsShl, w.shift(bitsShr, turns, 1), 63)
	result := w.temporary(w.widened(f64), w.fromBits(w.do(bitsXor, size, sign)))

	w.when(w.anyLane(w.do(less, w.number(elementary.MaxAngle), w.do(abs, x))), func() {
		inGo := func(x code) code { return join(f64Store.at(field(argsAt), 0, x), hostCall(Sine-quarters)) }
		if !w.wide {
			w.set(result, inGo(x))
			return
		}
		for lane := range 2 {
			w.set(result, f64x2ReplaceLane.of(result.get(), inGo(f64x2ExtractLane.of(x).with(lane))).with(lane))
		}
	})
	return result.get()
}
