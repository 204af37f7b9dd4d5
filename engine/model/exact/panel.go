package exact

import (
	"math"

	"montelab/internal/engine/elementary"
)

// order is the degree of the polynomial on a panel. The rule is Clenshaw and Curtis's: its nodes include both ends,
// so no jump can hide beside a cut, and its polynomial also gives the distribution function.
const order = 16

var nodes, weights, cosines = chebyshevRule()

// chebyshevRule gives the nodes on [0, 1], their weights, and the matrix from values to Chebyshev coefficients.
func chebyshevRule() (nodes, weights [order + 1]float64, cosines [order + 1][order + 1]float64) {
	halved := func(i int) float64 {
		if i == 0 || i == order {
			return 0.5
		}
		return 1
	}
	for i := range nodes {
		nodes[i] = 0.5 + 0.5*math.Sin(math.Pi*float64(i-order/2)/order)
		for k := range cosines {
			cosines[k][i] = halved(i) * halved(k) * 2 / order * math.Cos(math.Pi*float64(k*(order-i))/order)
			if k%2 == 0 {
				weights[i] += cosines[k][i] / float64(1-k*k)
			}
		}
	}
	return nodes, weights, cosines
}

// panel is a stretch of an axis. Until it is measured it counts for nothing, and its error is all that it could hold.
type panel struct {
	left, middle, right sample
	term
	logError float64 // the part of the error that more work would remove
	measured bool
	values   [order + 1]float64 // at the nodes, in units of the largest
	logUnit  float64
	edge     int // a node after which the integrand turns to or from zero, or -1
	inside   sample
}

func (p *panel) width() float64 { return p.right.t - p.left.t }

func (p *panel) node(i int) float64 {
	if i == order {
		return p.right.t
	}
	return p.left.t + p.width()*nodes[i]
}

func (p *panel) coefficient(k int) float64 {
	sum := 0.0
	for i, v := range &p.values {
		sum += cosines[k][i] * v
	}
	return sum
}

func unmeasured(left, right sample, highest float64) panel {
	return panel{left: left, right: right, term: nothing, logError: max(highest, left.log, right.log) + elementary.Log(right.t-left.t)}
}

func (q *quadrature) measured(left, right sample) panel {
	p := panel{left: left, right: right, term: nothing, logError: negInf, measured: true, edge: -1}
	var at [order + 1]sample
	at[0], at[order], p.logUnit = left, right, max(left.log, right.log)
	for i := 1; i < order; i++ {
		at[i] = q.sample(q.f, p.node(i))
		p.logUnit = max(p.logUnit, at[i].log)
	}
	if p.middle = at[order/2]; p.logUnit == negInf {
		return p
	}
	sum := total{log: p.logUnit + elementary.Log(p.width())}
	for i, s := range &at {
		size := elementary.Exp(s.log - p.logUnit)
		p.values[i] = size * s.signed
		w := weights[i] * size
		sum = total{sum.log, sum.size + w, sum.signed + w*s.signed, sum.doubt + w*s.doubt, sum.endless + w*s.endless}
		if i < order && s.zero() != at[i+1].zero() {
			if s.zero() {
				s = at[i+1]
			}
			if s.log > p.logUnit-20 && (p.edge < 0 || s.log > p.inside.log) {
				p.edge, p.inside = i, s
			}
		}
	}
	p.term = sum.term()
	unexplained := math.Abs(p.coefficient(order)) + math.Abs(p.coefficient(order-1)) + math.Abs(p.coefficient(order-2))
	// A finer panel cannot remove the errors of the values themselves.
	p.logError = sum.log + elementary.Log(max(0, unexplained/2-sum.doubt))
	return p
}

// chebyshev sums a Chebyshev series at u in [-1, 1] by Clenshaw's recurrence.
func chebyshev(coefficients []float64, u float64) float64 {
	var b1, b2 float64
	for k := len(coefficients) - 1; k > 0; k-- {
		b1, b2 = coefficients[k]+2*u*b1-b2, b1
	}
	return coefficients[0] + u*b1 - b2
}
