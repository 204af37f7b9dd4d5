// Package diag summarises draws and judges whether chains have converged, with the conventions of R's
// posterior, coda and loo. Functions never change their input unless they say so. A figure that is
// undefined is NaN, and where a result has a Note, that gives the reason.
package diag

import (
	"math"
	"sync"
)

var nan = math.NaN()

// Summary describes the draws of one quantity.
type Summary struct {
	N                      int // draws in all
	Mean, SD, MCSE         float64
	Q025, Q50, Q975        float64
	Rhat, ESSBulk, ESSTail float64 // Rhat is +Inf when no chain moves but they differ
	Coda                   Coda
	Note                   string // why a figure is undefined or should be doubted; often empty
}

// Coda holds the older diagnostics of R's coda.
type Coda struct {
	ESS    float64   // spectral, summed over chains
	Geweke []float64 // a z score for each chain
	PSRF   float64   // Gelman and Rubin's factor, from the second half of each chain
}

const (
	noteEmpty     = "There are no draws."
	noteNonFinite = "Some draws are infinite or not a number."
	noteConstant  = "Every draw has the same value, so there is no mixing to measure."
	noteTiny      = "The draws differ by too little to measure every figure; rescale the quantity."
	noteShort     = "The chains are too short to judge."
	noteStuck     = "A chain stays at one value for half its length or more."
	noteTied      = "So many draws are tied that the figures for spread or tails are undefined."
	noteUnequal   = "The chains differ in length, so the diagnostics use an equal number of last draws from each."
	noteCapped    = "Successive draws alternate so strongly that the effective sample size was capped."
)

// epsilon is the range below which posterior calls draws constant.
const epsilon = 0x1p-52

// workspace keeps the buffers that one summary after another would otherwise allocate.
type workspace struct {
	sorter
	values, scores, centred, distances []float64
	bits                               []uint64
	normal                             normalScores
	fft                                transform
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func borrow() *workspace { return workspaces.Get().(*workspace) }

// resize gives a buffer of length n whose contents are arbitrary.
func resize[T any](buffer *[]T, n int) []T {
	if cap(*buffer) < n {
		*buffer = make([]T, n)
	}
	return (*buffer)[:n]
}

// Summarise describes Markov chains. Mean, sd and quantiles use every draw; where chains differ in length,
// the figures that compare them use the same number of last draws from each.
func Summarise(chains [][]float64) Summary { return summarise(chains, true) }

// SummariseWithoutCoda leaves out the figures of Coda, which are about a third of the work.
func SummariseWithoutCoda(chains [][]float64) Summary { return summarise(chains, false) }

// SummariseIndependent describes independent draws: MCSE is sd/sqrt(n), both sample sizes are n, and the
// figures that only make sense for a Markov chain are NaN.
func SummariseIndependent(chains [][]float64) Summary {
	w := borrow()
	defer workspaces.Put(w)
	x := w.pooled(chains)
	s, spread := describe(x, len(chains))
	if s.N == 0 || spread.hasNaN {
		return s
	}
	q := w.quantiles(x, []float64{0.025, 0.5, 0.975})
	s.Q025, s.Q50, s.Q975 = q[0], q[1], q[2]
	s.MCSE = s.SD / math.Sqrt(float64(s.N))
	if s.Note == "" && spread.low == spread.high {
		s.Note = "Every draw has the same value, so the error cannot be judged from them."
	} else if s.Note == "" {
		s.ESSBulk, s.ESSTail = float64(s.N), float64(s.N)
	}
	return s
}

func describe(x []float64, chains int) (Summary, moments) {
	m := measure(x)
	s := Summary{N: len(x), Mean: m.mean, SD: m.sd, MCSE: nan, Q025: nan, Q50: nan, Q975: nan,
		Rhat: nan, ESSBulk: nan, ESSTail: nan, Coda: Coda{ESS: nan, PSRF: nan, Geweke: make([]float64, chains)}}
	for i := range s.Coda.Geweke {
		s.Coda.Geweke[i] = nan
	}
	if len(x) == 0 {
		s.Note = noteEmpty
	} else if !m.finite() {
		s.Note = noteNonFinite
	}
	return s, m
}

func summarise(chains [][]float64, withCoda bool) Summary {
	w := borrow()
	defer workspaces.Put(w)
	draws := w.split(chains)
	s, spread := describe(draws.all, len(chains))
	if s.N == 0 || spread.hasNaN {
		return s
	}
	sorted, order := w.sort(draws.all)
	s.Q025, s.Q50, s.Q975 = QuantileSorted(sorted, 0.025), median(sorted), QuantileSorted(sorted, 0.975)
	if !spread.finite() {
		return s
	}
	if withCoda {
		s.Coda = w.coda(chains)
	}
	if spread.low == spread.high {
		s.Note = noteConstant
		return s
	}
	if draws.length < 2 {
		s.Note = noteShort
		return s
	}
	tiny := spread.high-spread.low < epsilon
	if !tiny {
		s.MCSE = s.SD / math.Sqrt(w.geyer(draws, draws.halves(), nil))
		s.ESSTail = math.Min(w.essBelow(draws, QuantileSorted(sorted, 0.05)), w.essBelow(draws, QuantileSorted(sorted, 0.95)))
	}
	sorted, order = keepFirst(sorted, order, draws.size())
	z := w.rankNormalise(sorted, order)
	bulk := splitRhat(z, draws.length)
	s.ESSBulk = w.geyer(draws, z, nil)
	folded := splitRhat(w.rankNormalise(w.fold(sorted, order, s.Q50)), draws.length)
	if s.Rhat = nan; !math.IsNaN(bulk + folded) {
		s.Rhat = max(bulk, folded)
	}
	s.Note = caveat(s, draws, tiny)
	return s
}

func caveat(s Summary, draws splitChains, tiny bool) string {
	size := float64(draws.size())
	switch {
	case draws.length < 6:
		return noteShort
	case draws.anyConstant():
		return noteStuck
	case tiny || s.Coda.ESS == 0:
		return noteTiny
	case math.IsNaN(s.Rhat + s.ESSTail):
		return noteTied
	case draws.unequal:
		return noteUnequal
	case s.ESSBulk >= size*math.Log10(size)*(1-1e-12):
		return noteCapped
	}
	return ""
}

func (w *workspace) coda(chains [][]float64) Coda {
	c := Coda{Geweke: make([]float64, len(chains)), PSRF: shrinkFactor(chains, true).point()}
	for i, x := range chains {
		c.ESS += w.spectralESS(x)
		c.Geweke[i] = w.geweke(x, 0.1, 0.5)
	}
	return c
}

func (w *workspace) pooled(chains [][]float64) []float64 {
	if len(chains) == 1 {
		return chains[0]
	}
	x := resize(&w.values, total(chains))[:0]
	for _, chain := range chains {
		x = append(x, chain...)
	}
	return x
}

func total(chains [][]float64) int {
	n := 0
	for _, chain := range chains {
		n += len(chain)
	}
	return n
}
