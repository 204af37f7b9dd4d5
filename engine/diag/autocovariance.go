package diag

import "math"

const lagBlock = 8

// Autocovariance gives lags 0 to maxLag (at most len(x)-1), each with divisor len(x), as R's acf does.
func Autocovariance(x []float64, maxLag int) []float64 {
	if len(x) == 0 || maxLag < 0 {
		return nil
	}
	w := borrow()
	defer workspaces.Put(w)
	centred := resize(&w.centred, len(x))
	centre(x, centred)
	return w.autocovariance(centred, min(maxLag, len(x)-1))
}

// Autocorrelation gives lags 0 to maxLag (at most len(x)-1); all are NaN for a constant chain.
func Autocorrelation(x []float64, maxLag int) []float64 {
	rho := Autocovariance(x, maxLag)
	for k := len(rho) - 1; k >= 0; k-- {
		rho[k] /= rho[0]
	}
	return rho
}

// MeanAutocorrelation averages the chains' autocorrelations (coda's autocorr.diag).
func MeanAutocorrelation(chains [][]float64, maxLag int) []float64 {
	equal, n := equalise(chains)
	mean := make([]float64, max(0, min(maxLag+1, n)))
	for _, chain := range equal {
		for k, rho := range Autocorrelation(chain, maxLag) {
			mean[k] += rho / float64(len(equal))
		}
	}
	return mean
}

func (w *workspace) autocovariance(centred []float64, maxLag int) []float64 {
	gamma := make([]float64, maxLag+lagBlock)
	if maxLag > 160 {
		copy(gamma, w.fft.lagSums(centred, len(centred)))
	} else {
		for lag := 0; lag <= maxLag; lag += lagBlock {
			addLagSums(centred, lag, (*[lagBlock]float64)(gamma[lag:]))
		}
	}
	for k := range gamma {
		gamma[k] /= float64(len(centred))
	}
	return gamma[:maxLag+1]
}

// addLagSums adds the sums of x[i]*x[i+lag] for eight lags from first. It is unrolled because each turn
// of a loop is dear in Go's WebAssembly.
func addLagSums(x []float64, first int, sums *[lagBlock]float64) {
	var s0, s1, s2, s3, s4, s5, s6, s7 float64
	i := 0
	for ; i+first+11 <= len(x); i += 4 {
		p, q := (*[4]float64)(x[i:]), (*[11]float64)(x[i+first:])
		a, b, c, d := p[0], p[1], p[2], p[3]
		q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10 := q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[7], q[8], q[9], q[10]
		s0 += (a*q0 + b*q1) + (c*q2 + d*q3)
		s1 += (a*q1 + b*q2) + (c*q3 + d*q4)
		s2 += (a*q2 + b*q3) + (c*q4 + d*q5)
		s3 += (a*q3 + b*q4) + (c*q5 + d*q6)
		s4 += (a*q4 + b*q5) + (c*q6 + d*q7)
		s5 += (a*q5 + b*q6) + (c*q7 + d*q8)
		s6 += (a*q6 + b*q7) + (c*q8 + d*q9)
		s7 += (a*q7 + b*q8) + (c*q9 + d*q10)
	}
	for k, sum := range [lagBlock]float64{s0, s1, s2, s3, s4, s5, s6, s7} {
		for j := i; j+first+k < len(x); j++ {
			sum += x[j] * x[j+first+k]
		}
		sums[k] += sum
	}
}

// transform finds every lag at once by Fourier transforms. A power spectrum needs no particular order, so
// unlike a general transform this one never reorders, and it takes two real series at a time.
type transform struct {
	roots, data []complex128
	power       []float64
}

// lagSums gives the sums of lagged products over consecutive series of length n, until the next call.
func (t *transform) lagSums(series []float64, n int) []float64 {
	size := 4
	for size < 2*n {
		size *= 2
	}
	t.prepare(size)
	data, power := resize(&t.data, size), resize(&t.power, size)
	clear(power)
	for ; len(series) > 0; series = series[min(2*n, len(series)):] {
		clear(data[n:])
		for i, v := range series[:n] {
			if data[i] = complex(v, 0); len(series) > n {
				data[i] = complex(v, series[n+i])
			}
		}
		t.forward(data)
		for i, z := range data {
			power[i] += real(z)*real(z) + imag(z)*imag(z)
		}
	}
	for i, p := range power {
		data[i] = complex(p/float64(size), 0)
	}
	t.backward(data)
	for i := range n {
		power[i] = real(data[i])
	}
	return power[:n]
}

// prepare stores the roots of unity for a block of length 2h at roots[h:2h], for every h below size.
func (t *transform) prepare(size int) {
	if len(t.roots) >= size {
		return
	}
	t.roots = make([]complex128, size)
	for j := range size / 4 {
		sin, cos := math.Sincos(2 * math.Pi * float64(j) / float64(size))
		t.roots[size/2+j], t.roots[size/2+size/4+j] = complex(cos, -sin), complex(-sin, -cos)
	}
	for i := size/2 - 1; i > 0; i-- {
		t.roots[i] = t.roots[2*i]
	}
}

// forward leaves the spectrum in bit-reversed order. It does two halvings in each pass.
func (t *transform) forward(x []complex128) {
	q := len(x) / 4
	x0, x1, x2, x3 := x[:q], x[q:][:q], x[2*q:][:q], x[3*q:][:q]
	outer, inner := t.roots[2*q:][:q], t.roots[q:][:q]
	for j, w := range outer {
		a, b, c, d := x0[j], x1[j], x2[j], x3[j]
		even, odd, low, high := a+c, b+d, (a-c)*w, (b-d)*complex(imag(w), -real(w))
		x0[j], x1[j], x2[j], x3[j] = even+odd, (even-odd)*inner[j], low+high, (low-high)*inner[j]
	}
	switch {
	case q == 2:
		for i := 0; i < 8; i += 2 {
			x[i], x[i+1] = x[i]+x[i+1], x[i]-x[i+1]
		}
	case q == 4:
		for i := 0; i < 16; i += 4 {
			p := (*[4]complex128)(x[i:])
			even, odd, low, turn := p[0]+p[2], p[1]+p[3], p[0]-p[2], p[1]-p[3]
			high := complex(imag(turn), -real(turn))
			p[0], p[1], p[2], p[3] = even+odd, even-odd, low+high, low-high
		}
	case q > 4:
		t.forward(x0)
		t.forward(x1)
		t.forward(x2)
		t.forward(x3)
	}
}

// backward takes a real spectrum in bit-reversed order to a series whose real part is its inverse transform,
// times the length.
func (t *transform) backward(x []complex128) {
	if len(x) > 64 {
		t.backward(x[:len(x)/2])
		t.backward(x[len(x)/2:])
	}
	h := 1
	if len(x) > 64 {
		h = len(x) / 2
	}
	for ; h < len(x); h *= 2 {
		roots := t.roots[h : 2*h]
		for i := range len(x) / 2 {
			j := i & (h - 1)
			k := 2*i - j
			a, b := x[k], x[k+h]*roots[j]
			x[k], x[k+h] = a+b, a-b
		}
	}
}
