package diag

import (
	"math"
	"math/bits"
)

// ESS is the effective sample size for the mean (posterior's ess_mean). It needs no sort.
func ESS(chains [][]float64) float64 {
	ess, _, _ := meanError(chains)
	return ess
}

// MCSE is the Monte Carlo standard error of the mean of Markov chains (posterior's mcse_mean).
func MCSE(chains [][]float64) float64 {
	ess, sd, _ := meanError(chains)
	return sd / math.Sqrt(ess)
}

// GeyerCutoff is the lag at which ESS stops adding autocorrelations.
func GeyerCutoff(chains [][]float64) int {
	_, _, cutoff := meanError(chains)
	return cutoff
}

func meanError(chains [][]float64) (ess, sd float64, cutoff int) {
	w := borrow()
	defer workspaces.Put(w)
	draws := w.split(chains)
	m := measure(draws.all)
	if !m.finite() || m.high-m.low < epsilon {
		return nan, m.sd, 0
	}
	return w.geyer(draws, draws.halves(), &cutoff), m.sd, cutoff
}

// geyer is the effective sample size of x, which is laid out as the halves of draws.
func (w *workspace) geyer(draws splitChains, x []float64, cutoff *int) float64 {
	n := draws.length
	if n < 3 {
		return nan
	}
	centred, means := resize(&w.centred, len(x)), make([]float64, draws.count)
	for i := range means {
		means[i] = centre(x[i*n:(i+1)*n], centred[i*n:])
	}
	ess, lag := initialMonotone(means, n, func(sums []float64, rho float64) []float64 {
		// While the correlation is this high, lag by lag would cost more than a transform.
		if lags := len(sums); lags >= 16 && (lags >= 160 || math.Pow(max(rho, 0), 100/float64(lags)) > 0.02) {
			return w.fft.lagSums(centred, n)
		}
		var block [lagBlock]float64
		for i := range means {
			addLagSums(centred[i*n:(i+1)*n], len(sums), &block)
		}
		return append(sums, block[:]...)
	})
	if cutoff != nil {
		*cutoff = lag
	}
	return ess
}

// initialMonotone applies Geyer's rule to chains of length n. It calls extend, with the latest autocorrelation,
// whenever it needs more sums of lagged products over all the chains.
func initialMonotone(means []float64, n int, extend func(sums []float64, rho float64) []float64) (ess float64, cutoff int) {
	size := float64(n * len(means))
	sums := extend(make([]float64, 0, 64), 0)
	within := sums[0] / size * float64(n) / float64(n-1)
	pooled := sums[0]/size + variance(means)
	if !(pooled > 0) || math.IsInf(pooled, 0) {
		return nan, 0
	}
	even, odd := 1.0, 1-(within-sums[1]/size)/pooled
	tau, bound, t := -1.0, math.Inf(1), 0
	for t < n-5 && even+odd > 0 {
		bound = min(bound, even+odd)
		tau += 2 * bound
		if t += 2; t+1 >= len(sums) {
			sums = extend(sums, odd)
		}
		even, odd = 1-(within-sums[t]/size)/pooled, 1-(within-sums[t+1]/size)/pooled
	}
	if t == 0 {
		tau = 2
	} else if even > 0 || even+odd >= 0 {
		tau += even
	}
	return size / max(tau, 1/math.Log10(size)), t
}

// essBelow is the effective sample size of the indicator of draws at or below the threshold.
// The indicator is packed into bits, so a lag costs one operation for 64 draws.
func (w *workspace) essBelow(draws splitChains, threshold float64) float64 {
	n := draws.length
	if n < 3 {
		return nan
	}
	const bitLags = 1024 // beyond this, a transform is cheaper
	stride := n/64 + 2
	packed := resize(&w.bits, stride*draws.count)
	clear(packed)
	series, means := make([]indicator, draws.count), make([]float64, draws.count)
	for i := range series {
		series[i] = packBelow(draws.all[i*n:(i+1)*n], threshold, packed[i*stride:(i+1)*stride])
		means[i] = series[i].mean
	}
	ess, _ := initialMonotone(means, n, func(sums []float64, _ float64) []float64 {
		if len(sums) >= bitLags {
			centred := resize(&w.centred, draws.size())
			for i := range series {
				series[i].unpackCentred(centred[i*n : (i+1)*n])
			}
			return w.fft.lagSums(centred, n)
		}
		for range 2 {
			sum := 0.0
			for i := range series {
				sum += series[i].lagSum(len(sums))
			}
			sums = append(sums, sum)
		}
		return sums
	})
	return ess
}

type indicator struct {
	words  []uint64
	n      int
	mean   float64
	paired int // ones among the first n-lag values plus those among the last n-lag
}

func packBelow(x []float64, threshold float64, words []uint64) indicator {
	ones := 0
	for i, v := range x {
		if v <= threshold {
			words[i>>6] |= 1 << (i & 63)
			ones++
		}
	}
	return indicator{words, len(x), float64(ones) / float64(len(x)), 2 * ones}
}

func (s *indicator) bit(i int) int { return int(s.words[i>>6] >> (i & 63) & 1) }

func (s *indicator) unpackCentred(out []float64) {
	for i := range out {
		out[i] = float64(s.bit(i)) - s.mean
	}
}

// lagSum must be called with lags 0, 1, 2 and so on, in turn.
func (s *indicator) lagSum(lag int) float64 {
	if lag > 0 {
		s.paired -= s.bit(lag-1) + s.bit(s.n-lag)
	}
	ahead, shift, both := s.words[lag>>6:], uint(lag&63), 0
	low := ahead[0]
	for i, high := range ahead[1:] {
		both += bits.OnesCount64(s.words[i] & (low>>shift | high<<1<<(63-shift)))
		low = high
	}
	return float64(both) - s.mean*float64(s.paired) + float64(s.n-lag)*s.mean*s.mean
}
