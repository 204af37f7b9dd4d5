package gibbs

import (
	"math"
	"slices"

	"montelab/internal/engine/model"
	"montelab/internal/engine/model/conjugate"
	"montelab/internal/engine/model/terms"
)

var inf = math.Inf(1)

// structure is a model with the terms of its density.
type structure struct {
	model   *model.Model
	density *terms.Density // nil if it cannot be split
	names   []string
	own     []*update // by element, the update that the lab gives it, once that is asked for
}

func newStructure(m *model.Model) *structure {
	return &structure{model: m, density: terms.Split(m), names: m.Names(), own: make([]*update, m.Dim())}
}

// update changes some elements, and leaves the target as it is.
type update struct {
	mover
	elements []int
	how      string // in words, for the table
	line     *line  // if the user wrote it

	// The definitions to run first: those since the update before, or in a changing order all that are in scope.
	since, scope []action
}

type mover interface{ move(*chain) }

// local is the log density as a function of a few elements, up to what the others add. The elements must be inside
// their supports.
type local struct {
	*structure
	elements  []int
	evaluator *terms.Evaluator // nil to use the whole density
	ready     bool
	result    [1]float64
}

func (s *structure) local(elements ...int) *local { return &local{structure: s, elements: elements} }

func (l *local) at(x []float64) float64 {
	if l.terms() == nil {
		return l.model.LogDensity(x)
	}
	log := l.evaluator.Run(x, l.result[:])
	if log < terms.Doubt {
		return log
	}
	if log == terms.Doubt && l.model.LogDensity(x) == inf { // the model raises its own error, if it has one
		return inf
	}
	return -inf
}

// terms gives the evaluator, which is nil if the whole density serves.
func (l *local) terms() *terms.Evaluator {
	if !l.ready {
		l.compile()
	}
	return l.evaluator
}

// compile keeps to the whole density where most of it is involved anyway, since that has the quicker loops.
func (l *local) compile() {
	const small = 200
	if l.ready = true; l.density == nil {
		return
	}
	if list, size, share := l.density.Touching(l.elements...); size < small || share < 0.5 {
		l.evaluator = l.density.Compile(terms.Output{Sum: terms.Sum{Terms: list}})
	}
}

// allows reports whether a value is inside an element's outer bounds.
func allows(support model.Support, value float64) bool {
	if support.Discrete {
		return value >= support.Lower && value <= support.Upper && value == math.Floor(value) && !math.IsInf(value, 0)
	}
	return value > support.Lower && value < support.Upper
}

// automatic gives the lab's updates for the elements that are not covered.
func (s *structure) automatic(covered []bool) (updates []*update) {
	for i := range s.own {
		if !covered[i] {
			if u := s.updateOf(i); len(u.elements) == 1 || !slices.Contains(updates, u) {
				updates = append(updates, u)
			}
		}
	}
	if s.density == nil {
		return append(updates, s.untracedTies(covered)...)
	}
	for _, tie := range s.density.Ties() {
		if slices.ContainsFunc(tie.Elements, func(i int) bool { return !covered[i] }) {
			updates = append(updates, s.exchanges(tie))
		}
	}
	return updates
}

// untracedTies keeps a multinomial moving in a model whose terms cannot be told apart.
func (s *structure) untracedTies(covered []bool) (updates []*update) {
	for _, unknown := range s.model.Unknowns() {
		counts := slices.ContainsFunc(s.model.Terms(), func(t model.Term) bool { return t.Family == "Multinomial" && t.Name == unknown.Name })
		if counts && unknown.Size > 1 && !covered[unknown.Offset] {
			var tie terms.Tie
			for k := range unknown.Size {
				tie.Elements, tie.Signs = append(tie.Elements, unknown.Offset+k), append(tie.Signs, 1)
			}
			updates = append(updates, s.exchanges(tie))
		}
	}
	return updates
}

func (s *structure) updateOf(i int) *update {
	if s.own[i] == nil {
		u := s.choose(i)
		for _, k := range u.elements {
			s.own[k] = u
		}
	}
	return s.own[i]
}

func (s *structure) choose(i int) *update {
	if s.model.Support(i).Simplex {
		shares := s.simplexOf(i)
		steps := s.shareSteps(shares)
		if conditional := conjugate.RecogniseShares(s.density, shares); conditional != nil {
			return &update{mover: &dirichletDraw{conditional, shares, make([]float64, len(shares)), steps}, elements: shares, how: "conjugate draw: Dirichlet"}
		}
		return steps
	}
	if values := s.valuesOf(i); values != nil {
		draw := &enumeration{s.local(i), i, values, make([]float64, len(values))}
		return &update{mover: draw, elements: []int{i}, how: "exact draw: enumeration"}
	}
	step := s.slice(i)
	if conditional := conjugate.Recognise(s.model, s.density, i); conditional != nil {
		return &update{mover: &conjugateDraw{conditional, i, step}, elements: step.elements, how: "conjugate draw: " + conditional.Family()}
	}
	return step
}

func (s *structure) simplexOf(i int) []int {
	groups := s.model.Simplexes()
	return groups[slices.IndexFunc(groups, func(group []int) bool { return slices.Contains(group, i) })]
}

// valuesOf lists the values of an element, if they are few enough to weigh at every sweep.
func (s *structure) valuesOf(i int) []float64 {
	const few, mostWork = 256, 20_000
	support := s.model.Support(i)
	if values := s.model.Values(i); values != nil || !support.Discrete {
		return slices.DeleteFunc(values, func(value float64) bool { return !allows(support, value) })
	}
	count, size := support.Upper-support.Lower+1, mostWork
	if s.density != nil {
		_, size, _ = s.density.Touching(i)
	}
	if count > few && count*float64(size+10) > mostWork {
		return nil
	}
	values := make([]float64, int(count))
	for k := range values {
		values[k] = support.Lower + float64(k)
	}
	return values
}
