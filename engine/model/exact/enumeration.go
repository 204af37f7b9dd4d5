package exact

import (
	"slices"

	"montelab/internal/engine/model"
)

// enumeration holds the log density of every point of a finite space.
type enumeration struct {
	values [][]float64 // of each element, in order
	logs   []float64   // the first element runs fastest
	sum    term
}

// listValues gives the values of each element, or nil if they make more than limit points.
// For an element whose values leave gaps, listed gives them.
func listValues(box []model.Support, listed func(k int) []float64, limit int) [][]float64 {
	all, count := make([][]float64, len(box)), 1.0
	for k, s := range box {
		size := s.Upper - s.Lower + 1
		if all[k] = listed(k); all[k] != nil {
			size = float64(len(all[k]))
		}
		if count *= size; !s.Discrete || !(count <= float64(limit)) {
			return nil
		}
		for len(all[k]) < int(size) {
			all[k] = append(all[k], s.Lower+float64(len(all[k])))
		}
	}
	return all
}

func newEnumeration(logDensity func(x []float64) float64, values [][]float64) *enumeration {
	count := 1
	for _, v := range values {
		count *= len(v)
	}
	e := &enumeration{values: values, logs: make([]float64, count)}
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
	x, places := make([]float64, len(e.values)), make([]int, len(e.values))
	for i, v := range e.values {
		x[i] = v[0]
	}
	for k := range e.logs {
		visit(k, x)
		for i, v := range e.values {
			places[i] = (places[i] + 1) % len(v)
			if x[i] = v[places[i]]; places[i] > 0 {
				break
			}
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
	sums := make([]total, len(e.values[i]))
	e.each(func(k int, x []float64) {
		place, _ := slices.BinarySearch(e.values[i], x[i])
		sums[place].add(densityTerm(e.logs[k]))
	})
	margin := &integral{term: e.sum, below: tail{nothing, 1}, above: tail{nothing, 1}}
	for k := range sums {
		margin.atoms = append(margin.atoms, sample{e.values[i][k], sums[k].term()})
	}
	margin.atoms = slices.DeleteFunc(margin.atoms, func(s sample) bool { return s.zero() })
	return newMassTable(margin, func(float64) term { return nothing })
}
