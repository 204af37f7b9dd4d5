package integrate

import (
	"math/bits"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

const (
	mostSobolUnknowns = 200
	sobolBits         = 40
)

var sobol = &method.Method{
	ID: "sobol", Title: "Scrambled Sobol points", Family: method.Integration, Kind: method.Independent,
	Summary: "Quasi-Monte Carlo: each new point falls in the largest gap that the others left. Scrambling their binary digits at random keeps that evenness " +
		"and makes the average unbiased. For a smooth function the error falls much faster than 1/√n.",
	Formula:  `u_{ij} = \operatorname{scramble}_j\!\left(\textstyle\bigoplus_k b_k(i)\, v_{jk}\right), \quad b_k(i) \text{ the bits of } i`,
	Steps:    []string{"take the next Sobol point, and scramble its digits", "work out h there", "add it to its set's average"},
	Settings: cubeSettings(setsSetting),
	Defaults: method.Defaults{N: 8192},
	Needs:    []method.Need{method.Density, method.AtMost(mostSobolUnknowns)},
	Prepare:  prepareSobol,
}

func prepareSobol(job *method.Job) (*method.Plan, error) {
	directions := sobolDirections(max(2, job.Model.Dim()))
	plan := strandedPlan(job, "scrambled Sobol", func(s *strands) {
		depth := bits.Len64(uint64(s.size - 1))
		for j, key := range s.keys() {
			cell := scrambled(directions[j].point(s.index())>>(sobolBits-depth), depth, key)
			// Points differ within their first digits, so scrambling leaves all later ones independent and uniform.
			s.u[j] = (float64(cell) + s.stream.Uniform()) / float64(uint64(1)<<depth)
		}
	})
	andThen(&plan.Report, func(_ *method.Output, report *method.Report) {
		if sets := job.Settings.Int("sets"); bits.OnesCount64(uint64(job.N/sets)) > 1 {
			report.Assurance += " Sets of a power of two points do best: try n = " + figure.Count(sets<<bits.Len64(uint64(job.N/sets))) + "."
		}
	})
	return plan, nil
}

// scrambled is Owen's nested scrambling: each binary digit is flipped or not by a coin that depends on those before it.
func scrambled(digits uint64, depth int, key uint64) uint64 {
	marked, flips := digits|1<<depth, uint64(0)
	for k := range depth {
		flips |= hash(key+marked>>(k+1)) >> 63 << k
	}
	return digits ^ flips
}

// directionNumbers define one coordinate of the sequence.
type directionNumbers [sobolBits]uint64

func (v *directionNumbers) point(index int) (digits uint64) {
	for rest := uint64(index); rest != 0; rest &= rest - 1 {
		digits ^= v[bits.TrailingZeros64(rest)]
	}
	return digits
}

// firstDirections are Joe and Kuo's starting values for coordinates 2 to 16. Later ones are odd numbers from a hash.
var firstDirections = [][]uint64{
	{1}, {1, 3}, {1, 3, 1}, {1, 1, 1}, {1, 1, 3, 3}, {1, 3, 5, 13}, {1, 1, 5, 5, 17}, {1, 1, 5, 5, 5}, {1, 1, 7, 11, 19},
	{1, 1, 5, 1, 1}, {1, 1, 1, 3, 11}, {1, 3, 5, 5, 31}, {1, 3, 3, 9, 7, 49}, {1, 1, 1, 15, 21, 21}, {1, 3, 1, 13, 27, 49},
}

func sobolDirections(dim int) []directionNumbers {
	all := make([]directionNumbers, dim)
	for k := range sobolBits {
		all[0][k] = 1 << (sobolBits - 1 - k)
	}
	polynomial := uint64(1)
	for j := 1; j < dim; j++ {
		for polynomial += 2; !primitive(polynomial); {
			polynomial += 2
		}
		v, degree := &all[j], bits.Len64(polynomial)-1
		for k := range degree {
			start := hash(polynomial<<8+uint64(k))%(2<<k) | 1
			if j <= len(firstDirections) {
				start = firstDirections[j-1][k]
			}
			v[k] = start << (sobolBits - 1 - k)
		}
		for k := degree; k < sobolBits; k++ {
			v[k] = v[k-degree] >> degree
			for back := 1; back <= degree; back++ {
				v[k] ^= polynomial >> (degree - back) & 1 * v[k-back]
			}
		}
	}
	return all
}

// primitive tells whether the powers of x run through every non-zero remainder of a polynomial over GF(2).
func primitive(polynomial uint64) bool {
	degree, power := bits.Len64(polynomial)-1, uint64(1)
	for order := 1; ; order++ {
		if power <<= 1; power>>degree == 1 {
			power ^= polynomial
		}
		if power == 1 {
			return order == 1<<degree-1
		}
	}
}
