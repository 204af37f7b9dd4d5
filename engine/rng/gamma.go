package rng

import "math"

// QuickGammas draws gamma values for as long as the first, cheap test of Marsaglia and Tsang's method accepts them, and
// returns how many. Each has two natural parameters: its shape less 1, and minus its rate. The numbers are those of
// the Gamma family in package dist, which takes over at the element where this stops. It makes no calls, which are
// dear in the browser.
func (s *Stream) QuickGammas(natural, out []float64) (done int) {
	if s.r != nil {
		return 0
	}
	for ; done < len(out); done++ {
		shape, rate := natural[2*done]+1, -natural[2*done+1]
		first, s0, s1, s2, s3 := step(s.s0, s.s1, s.s2, s.s3)
		word, s0, s1, s2, s3 := step(s0, s1, s2, s3)
		l := &normalLayers[uint8(word)]
		z, d := float64(int64(word)>>11|1)*l.width, shape-1.0/3
		w := 1 / math.Sqrt(9*d) * z
		x := d * (1 + w) * (1 + w) * (1 + w) / rate
		room := 1 + (w-math.Abs(w))/2
		if !(shape >= 1 && math.Abs(z) < l.inner && (1-unit(first))*room > z*z*w*w/12 && x > 1e-100 && x < 1e100) {
			break
		}
		out[done], s.s0, s.s1, s.s2, s.s3 = x, s0, s1, s2, s3
	}
	return done
}
