package integrate

import (
	"fmt"
	"math/bits"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

var setsSetting = method.Setting{
	ID: "sets", Label: "Independent sets", Type: method.Integer, Default: 16, Min: 2, Max: 1000, Log: true,
	Help: "The n points are shared among this many independent sets, whose spread gives the error. Fewer, larger sets are more accurate, but their error is less certain.",
}

var latinHypercube = &method.Method{
	ID: "latin-hypercube", Title: "Latin hypercube", Family: method.Integration, Kind: method.Independent,
	Summary: "Stratifies every unknown at once: each has exactly one point in each of m slices, and the slices are matched up at random. " +
		"That removes the part of the variance that the unknowns cause one at a time.",
	Formula:  `u_{ij} = \frac{\pi_j(i) - v_{ij}}{m}, \quad \pi_j \text{ a random permutation}, \quad v_{ij} \sim U(0, 1)`,
	Steps:    []string{"for each unknown, draw within a slice not yet used", "work out h there", "add it to its set's average"},
	Settings: cubeSettings(setsSetting),
	Needs:    []method.Need{method.Density},
	Prepare: func(job *method.Job) (*method.Plan, error) {
		return strandedPlan(job, "Latin hypercube", func(s *strands) {
			for j, key := range s.keys() {
				s.u[j] = (float64(shuffled(s.index(), s.size, key)) + s.stream.Uniform()) / float64(s.size)
			}
		}), nil
	},
}

// strands are independent sets of points that take turns, so that every stretch of the run has an error.
type strands struct {
	cube
	count, size int
	allKeys     []uint64 // one for each set and unknown
	fill        func(*strands)
}

func strandedPlan(job *method.Job, kind string, fill func(*strands)) *method.Plan {
	count := job.Settings.Int("sets")
	requireBlocks(job, count)
	p, size := newCubeProblem(job), job.N/count
	arrange := func(stream *rng.Stream) pattern {
		s := &strands{cube: p.cube(stream), count: count, size: size, fill: fill, allKeys: make([]uint64, count*p.target.Dim())}
		for k := range s.allKeys {
			s.allKeys[k] = stream.Uint64()
		}
		return s
	}
	plan := p.patterned(scheme{arrange: arrange}, byStrands(count), 0).plan
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		report.Assurance = "No sign of trouble. The error comes from the spread of " + figure.Count(count*job.Chains) + " independent sets."
		report.Picture("points", "One set of points", method.Featured, func(method.View) figure.Figure { return setFigure(job, kind, fill) })
	})
	return plan
}

func (s *strands) keys() []uint64 { return s.allKeys[s.drawn%s.count*len(s.u):][:len(s.u)] }
func (s *strands) index() int     { return s.drawn / s.count % s.size }

func (s *strands) next(x []float64) float64 {
	s.fill(s)
	s.place(x)
	return 0
}

func (s *strands) tell() string {
	return fmt.Sprintf("Point %d of set %d is", (s.drawn-1)/s.count+1, (s.drawn-1)%s.count+1)
}

// setFigure shows a small set in the unit square, beside independent points.
func setFigure(job *method.Job, kind string, fill func(*strands)) figure.Figure {
	const size = 64
	stream := job.Stream(method.PurposeDisplay, 0)
	s := &strands{cube: cube{stream: stream, u: make([]float64, 2)}, count: 1, size: size, allKeys: []uint64{stream.Uint64(), stream.Uint64()}}
	var x, y, freeX, freeY [size]float64
	for ; s.drawn < size; s.drawn++ {
		fill(s)
		x[s.drawn], y[s.drawn] = s.u[0], s.u[1]
	}
	stream.FillUniform(freeX[:])
	stream.FillUniform(freeY[:])
	square := func(title string, x, y []float64) figure.Panel {
		lines, edge, tick := figure.Span(0, 1, 9), make([]float64, size), make([]float64, size)
		for i := range tick {
			tick[i] = 0.03
		}
		panel := figure.Plot("u₁", "u₂", figure.VRule(figure.Neutral, lines...).Faint(), figure.HRule(figure.Neutral, lines...).Faint(),
			figure.Segments(figure.Draws, x, edge, x, tick), figure.Segments(figure.Draws, edge, y, tick, y), figure.Points(figure.Draws, x, y))
		panel.Equal = true
		return panel.XRange(0, 1).YRange(0, 1).Titled(title)
	}
	return figure.Grid("A "+kind+" set of 64 points in the unit square beside 64 independent ones. Along each edge the set's ticks are evenly spread, "+
		"where the independent ones clump.", 2, square(kind, x[:], y[:]), square("independent", freeX[:], freeY[:]))
}

// shuffled is where a random permutation of 0..n-1, chosen by key, sends i. It stores nothing: a Feistel network
// permutes the next even power of two, and is applied until it lands below n. A last shift makes each place exactly uniform.
func shuffled(i, n int, key uint64) int {
	half := (bits.Len64(uint64(n-1)) + 1) / 2
	mask, v := uint64(1)<<half-1, uint64(i)
	for {
		left, right := v>>half, v&mask
		for round := range uint64(6) {
			left, right = right, left^hash(key+round<<56+right)&mask
		}
		if v = left<<half | right; v < uint64(n) {
			return int((v + hash(^key)%uint64(n)) % uint64(n))
		}
	}
}

// hash is the output function of SplitMix64.
func hash(z uint64) uint64 {
	z *= 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
