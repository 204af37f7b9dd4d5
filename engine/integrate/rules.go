package integrate

import (
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/model"
)

// fromUnit maps t in (0, 1) onto a support, and gives the slope of the map.
func fromUnit(s model.Support, t float64) (x, slope float64) {
	switch lower, upper := figure.Finite(s.Lower), figure.Finite(s.Upper); {
	case lower && upper:
		return s.Lower + t*(s.Upper-s.Lower), s.Upper - s.Lower
	case lower:
		return s.Lower + t/(1-t), 1 / ((1 - t) * (1 - t))
	case upper:
		return s.Upper - t/(1-t), 1 / ((1 - t) * (1 - t))
	}
	return 1/(1-t) - 1/t, 1/(t*t) + 1/((1-t)*(1-t))
}

// The 15-point Kronrod rule on (−1, 1), from the outside in, and the 7-point Gauss rule on every other one of its nodes.
var (
	kronrodNodes = [8]float64{0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993944,
		0.5860872354676911, 0.4058451513773972, 0.2077849550078985, 0}
	kronrodWeights = [8]float64{0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592,
		0.1690047266392679, 0.19035057806478542, 0.20443294007529889, 0.20948214108472782}
	gaussWeights = [8]float64{0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694}
)

// piece is part of (0, 1) with its integral.
type piece struct {
	from, to, sum, error float64
	// Beside a pole at an end, each halving changes the sum by a fixed fraction of the change before. Rest is then
	// all that further halvings would add.
	change, rest float64
}

func measurePiece(f func(t float64) float64, from, to float64) piece {
	centre, half := (from+to)/2, (to-from)/2
	var fine, coarse float64
	for k, node := range kronrodNodes {
		value := f(centre - half*node)
		if node > 0 {
			value += f(centre + half*node)
		}
		fine, coarse = fine+kronrodWeights[k]*value, coarse+gaussWeights[k]*value
	}
	return piece{from: from, to: to, sum: half * fine, error: half * math.Abs(fine-coarse)}
}

// outcome is what a rule makes of an integral.
type outcome struct {
	value, error float64
	converged    bool
}

// adapt halves the piece with the largest error until the errors add up to less than the tolerance.
func adapt(f func(t float64) float64, relative, absolute float64, mostPieces int) outcome {
	pieces := []piece{measurePiece(f, 0, 1)}
	for {
		var total outcome
		worst := 0
		for i, p := range pieces {
			if total.value, total.error = total.value+p.sum+p.rest, total.error+p.error; p.error > pieces[worst].error {
				worst = i
			}
		}
		parent := pieces[worst]
		total.converged = total.error <= max(absolute, relative*math.Abs(total.value))
		if total.converged || len(pieces) >= mostPieces || !figure.Finite(total.value) || parent.to-parent.from < 1e-13*parent.to {
			return total
		}
		middle := (parent.from + parent.to) / 2
		left, right := measurePiece(f, parent.from, middle), measurePiece(f, middle, parent.to)
		if change := left.sum + right.sum - parent.sum; parent.from == 0 && left.error > right.error {
			left.extrapolate(parent, change)
		} else if parent.to == 1 {
			right.extrapolate(parent, change)
		}
		pieces = slices.Replace(pieces, worst, worst+1, left, right)
	}
}

// extrapolate is Aitken's method, trusted only as far as it agrees with the parent's.
func (p *piece) extrapolate(parent piece, change float64) {
	p.change = change
	ratio := change / parent.change
	if !(ratio > 0.1 && ratio < 1) {
		return
	}
	rest := change * ratio / (1 - ratio)
	doubt := 2 * math.Abs(change+rest-parent.rest)
	if p.rest = rest; parent.rest == 0 {
		doubt = max(doubt, p.error)
	}
	p.error = doubt
}

// fixedRule gives nodes in (0, 1) and weights. Simpson's takes the next odd number of nodes, and pulls those at the ends just inside.
func fixedRule(name string, n int) (nodes, weights []float64) {
	switch name {
	case gaussRule:
		return gaussLegendre(n)
	case simpsonRule:
		n = max(n|1, 3)
		for i := range n {
			nodes, weights = append(nodes, float64(i)/float64(n-1)), append(weights, float64(2+i%2*2)/float64(3*(n-1)))
		}
		nodes[0], nodes[n-1], weights[0], weights[n-1] = 1e-15, 1-1e-15, weights[0]/2, weights[0]/2
	default:
		for i := range n {
			nodes, weights = append(nodes, (float64(i)+0.5)/float64(n)), append(weights, 1/float64(n))
		}
	}
	return nodes, weights
}
