package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Hypergeometric has R's parameters m, n and k.
var Hypergeometric = &Family{
	Signature: Signature{
		Name: "Hypergeometric", R: "hyper", Help: "The number of white balls among those taken from an urn without replacement.",
		TeX: `\binom{m}{x} \binom{n}{k-x} \Big/ \binom{m+n}{k}`, Symbols: `m, n, k`,
		Params: []Param{
			required("m", Count, "the number of white balls"),
			required("n", Count, "the number of black balls"),
			required("k", Count, "the number of balls taken"),
		},
	},
	Discrete:   true,
	logDensity: func(x float64, p []float64) float64 { return urn{p[0], p[1], p[2]}.logMass(x) },
	cdf: func(x float64, p []float64, tail Tail) float64 {
		if x >= p[2]*p[0]/(p[0]+p[1])-0.5 { // count black balls instead
			return tail.flip().fromLogLower(urn{p[1], p[0], p[2]}.logLower(p[2] - x - 1))
		}
		return tail.fromLogLower(urn{p[0], p[1], p[2]}.logLower(x))
	},
	draw:    func(s *rng.Stream, p []float64) float64 { return urn{p[0], p[1], p[2]}.draw(s) },
	support: func(p []float64) (lower, upper float64) { return max(0, p[2]-p[1]), min(p[0], p[2]) },
	moments: func(p []float64) (mean, variance float64) {
		total := p[0] + p[1]
		if total < 2 {
			return p[0] * p[2], 0
		}
		mean = p[2] * p[0] / total
		return mean, mean * p[1] / total * (total - p[2]) / (total - 1)
	},
	relation: func(p []float64) string {
		switch {
		case p[2] > p[0]+p[1]:
			return "k must not be above m + n"
		case p[0]+p[1] > 1e15 || min(p[0], p[1], p[2]) > 1e12:
			return "m + n must be at most 1e15, and one of m, n and k at most 1e12"
		}
		return ""
	},
}

type urn struct{ white, black, taken float64 }

func (u urn) logMass(x float64) float64 {
	total := u.white + u.black
	p, q := u.taken/total, (total-u.taken)/total
	return special.LogBinomialTerm(x, u.white-x, p, q) + special.LogBinomialTerm(u.taken-x, u.black-u.taken+x, p, q) -
		special.LogBinomialTerm(u.taken, total-u.taken, p, q)
}

// down is the mass at x - 1 over that at x, and up the mass at x + 1 over that at x.
func (u urn) down(x float64) float64 {
	return x * (u.black - u.taken + x) / ((u.white - x + 1) * (u.taken - x + 1))
}
func (u urn) up(x float64) float64 {
	return (u.white - x) * (u.taken - x) / ((x + 1) * (u.black - u.taken + x + 1))
}

func (u urn) logLower(x float64) float64 {
	sum := 1.0
	for k, term := x, 1.0; term > 1e-20*sum; k-- {
		term *= u.down(k)
		sum += term
	}
	return u.logMass(x) + elementary.Log(sum)
}

// draw spends a uniform on the masses, outwards from the mode.
func (u urn) draw(s *rng.Stream) float64 {
	lower, upper := max(0, u.taken-u.black), min(u.white, u.taken)
	if lower == upper {
		return lower
	}
	mode := min(max(math.Floor((u.taken+1)*(u.white+1)/(u.white+u.black+2)), lower), upper)
	peak := elementary.Exp(u.logMass(mode))
	for {
		left := s.Uniform()
		below, above := peak, peak*u.up(mode)
		for j := 0.0; below+above > 1e-30; j++ {
			if left -= below; left <= 0 {
				return mode - j
			}
			if left -= above; left <= 0 {
				return mode + j + 1
			}
			below, above = below*u.down(mode-j), above*u.up(mode+j+1)
		}
	}
}
