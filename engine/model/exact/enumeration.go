package exact

import (
	"slices"

	"montelab/internal/engine/model"
)

// enumeration holds the log density of every point of a finite space.
type enumeration struct {
	box  []model.Support
	logs []float64 // the first element runs fastest
	sum  term
}

// countPoints is infinite unless every element is discrete and bounded.
func countPoints(box []model.Support) float64 {
	count := 1.0
	for _, s := range box {
		if !s.Discrete {
			return inf
		}
		count *= s.Upper - s.Lower + 1
	}
	return count
}

func newEnumeration(logDensity func(x []float64) float64, box []model.Support) *enumeration {
	e := &enumeration{box: box, logs: make([]float64, int(countPoints(box)))}
	var sum total
	e.each(func(k int, x []float64) {
		e.logs[k] = logDensity(x)
		if sum.add(densityTerm(e.logs[k])); e.logs[k] == inf {
			sum.add(term{log: 1e300, doubt: 1, endless: 1})
		}
	})
	e.sum = sum.term()
	return e
}

func (e *enumeration) each(visit func(k int, x []float64)) {
	x := make([]float64, len(e.box))
	for i, s := range e.box {
		x[i] = s.Lower
	}
	for k := range e.logs {
		visit(k, x)
		for i, s := range e.box {
			if x[i]++; x[i] <= s.Upper {
				break
			}
			x[i] = s.Lower
		}
	}
}

func (e *enumeration) normaliser() term { return e.sum }

func (e *enumeration) expect(h func(x []float64) float64, _ []int) term {
	var sum total
	e.each(func(k int, x []float64) {
		if e.logs[k] > negInf {
			sum.add(densityTerm(e.logs[k]).times(h(x)))
		}
	})
	return sum.term()
}

func (e *enumeration) marginal(i int) Marginal {
	lower := e.box[i].Lower
	sums := make([]total, int(e.box[i].Upper-lower)+1)
	e.each(func(k int, x []float64) { sums[int(x[i]-lower)].add(densityTerm(e.logs[k])) })
	margin := &integral{term: e.sum, below: tail{nothing, 1}, above: tail{nothing, 1}}
	for k := range sums {
		margin.atoms = append(margin.atoms, sample{lower + float64(k), sums[k].term()})
	}
	margin.atoms = slices.DeleteFunc(margin.atoms, func(s sample) bool { return s.zero() })
	return newMassTable(margin, func(float64) term { return nothing })
}
