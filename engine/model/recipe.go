package model

import (
	"maps"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

// randomNames gives the variables of a recipe that may differ from run to run, without its functions.
func (s *script) randomNames() set {
	names := spread(maps.Clone(s.unknown), s.isDraw, nodesOf(s.statements))
	maps.DeleteFunc(names, func(name string, _ bool) bool { return s.functions[name] })
	return names
}

func (m *Model) prepareRecipe() {
	random := m.script.randomNames()
	t := &text{m: m, key: "recipe", nodes: nodesOf(m.script.statements), random: true}
	recipe := t.program(slices.DeleteFunc(setNames(t.nodes), func(name string) bool { return !random[name] }), true)
	if m.varying = random; recipe.compiled != nil {
		maps.DeleteFunc(random, func(name string, _ bool) bool { return slices.Contains(recipe.compiled.constant, name) })
	}
	for _, v := range recipe.outputs {
		m.report(v)
	}
	if m.Dim() == 0 {
		panic(fault.New(fault.Model, "The recipe has no random value of a fixed length to report.").At(1, 1, 1).
			Hinting("Give a name to a random number, as in total <- sum(x)."))
	}
	m.forward = &Forward{m: m, recipe: recipe}
	m.findWholeNumbers()
	m.signature = m.layout.signature()
	if call := m.script.seed; call != nil {
		m.seed = new(m.readSeed(call))
	}
}

func (m *Model) report(v Variable) {
	at := m.script.first[v.Name]
	if m.Dim()+v.Size() > MaxUnknowns {
		panic(at.Errorf(fault.Limit, "With %s, the recipe reports too many random values: the limit is 20,000.", v.Name).
			Hinting("A recipe makes one draw and the lab repeats it. To keep a long vector out of the report, make it inside a function."))
	}
	m.layout.add(&variable{Unknown: Unknown{Name: v.Name, Dims: v.Dims, Offset: m.Dim(), Size: v.Size(), Line: at.Line}})
	for _, name := range v.Names() {
		m.layout.elements = append(m.layout.elements, &element{Support: Support{Lower: -inf, Upper: inf, Discrete: true}, name: name, line: at.Line})
	}
}

// findWholeNumbers takes a variable for discrete if it is whole in every trial run.
func (m *Model) findWholeNumbers() {
	stream, x, open := pilotStream(), make([]float64, m.Dim()), m.layout.variables
	for _, v := range open {
		v.Discrete = true
	}
	for run := 0; run < pilotRuns && slices.ContainsFunc(open, func(v *variable) bool { return v.Discrete }); run++ {
		m.forward.Draw(stream, x)
		for _, v := range open {
			v.Discrete = v.Discrete && !slices.ContainsFunc(x[v.Offset:v.Offset+v.Size], func(x float64) bool { return x > math.Floor(x) })
		}
	}
	for _, v := range open {
		for _, e := range m.layout.elements[v.Offset : v.Offset+v.Size] {
			e.Discrete = v.Discrete
		}
	}
}

func (m *Model) readSeed(call *syntax.Call) int32 {
	if len(call.Args) == 1 && call.Args[0].Value != nil {
		seed, err := m.Constant(syntax.Format(call.Args[0].Value))
		if err == nil && len(seed.Values) == 1 && math.Abs(seed.Values[0]) <= math.MaxInt32 {
			return int32(seed.Values[0])
		}
	}
	panic(call.Errorf(fault.Value, "set.seed needs one fixed whole number, at most 2147483647 in size.").Hinting("Write set.seed(1)."))
}

// Seed returns the argument of a recipe's set.seed. The caller then draws from rng.NewR: the call itself does nothing.
func (m *Model) Seed() (seed int32, set bool) {
	if m.seed == nil {
		return 0, false
	}
	return *m.seed, true
}
