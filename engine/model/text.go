package model

import (
	"fmt"
	"maps"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

// text is a further text with its inputs, and the definitions of the model that it needs.
type text struct {
	m           *Model
	key         string
	nodes       []syntax.Node
	definitions []*statement
	inputs      []input
	size        int // of the inputs together
	used        set
	random      bool
	data        *eval.Env
}

// input is a name whose value a text is given.
type input struct {
	*variable
	global bool // it stands for an unknown, so the model's definitions see it too
}

// readText reads a text whose input is a point, if withPoint is set, and then the further variables.
func (m *Model) readText(source string, withPoint bool, further []Variable) *text {
	t := &text{m: m, key: keyOf(source, withPoint, further), nodes: parse(source)}
	if withPoint {
		for _, v := range m.layout.variables {
			t.inputs = append(t.inputs, input{v, true})
		}
		t.size = m.Dim()
	}
	hidden := set{}
	for _, v := range further {
		hidden.add(v.Name)
		given := &variable{Unknown: Unknown{Name: v.Name, Dims: v.Dims, Offset: t.size, Size: v.Size()}}
		t.inputs, t.size = append(t.inputs, input{given, !withPoint && m.layout.has(v.Name)}), t.size+v.Size()
	}
	t.gather(hidden)
	return t
}

func keyOf(parts ...any) string { return fmt.Sprintf("%v", parts) }

// gather finds the definitions that the text needs, and fails if they need an unknown that it is not given.
func (t *text) gather(hidden set) {
	script, given := t.m.script, set{}
	for _, in := range t.inputs {
		given[in.Name] = given[in.Name] || in.global
	}
	varying := script.unknown
	if script.form == Recipe {
		varying = t.m.varying
	}
	known, definitions := maps.Clone(varying), script.definitions()
	for name, is := range given {
		known[name] = known[name] || is
	}
	var names []string
	use := func(name *syntax.Name) {
		if hidden[name.Name] || slices.Contains(names, name.Name) {
			return
		}
		names = append(names, name.Name)
		_, used := needed(definitions, nil, []string{name.Name}, known)
		for _, other := range used.sorted() {
			if varying[other] && !given[other] {
				panic(unavailable(name, other, script.form == Recipe && !t.m.layout.has(other)))
			}
		}
	}
	for _, name := range syntax.FreeNames(t.nodes...) {
		use(name)
	}
	each(func(call *syntax.Call) {
		if name, is := call.Fun.(*syntax.Name); is && script.assigned[name.Name] && !varying[name.Name] && (script.functions[name.Name] || eval.Lookup(name.Name) == nil) {
			use(name)
		}
	}, t.nodes...)
	t.definitions, t.used = needed(definitions, nil, names, known)
	t.random = script.draws(t.nodes...) || script.draws(nodesOf(t.definitions)...) || contains[*syntax.Tilde](t.nodes...)
}

func unavailable(name *syntax.Name, unknown string, unreported bool) *fault.Error {
	if unreported {
		return name.Errorf(fault.Model, "The recipe does not report %s: it is not a vector of one fixed length.", unknown).
			Hinting("Compute what you need from it in the recipe, and give that a name.")
	}
	reason := unknown + " is unknown or random"
	if unknown != name.Name {
		reason = name.Name + " depends on " + unknown + ", which is unknown or random"
	}
	return name.Errorf(fault.Model, "%s, so it cannot be used here.", reason).Hinting("Use numbers, data or sliders.")
}

func (t *text) requireValue() {
	if len(t.nodes) == 0 {
		panic(fault.New(fault.Syntax, "This is empty.").At(1, 1, 1).Hinting("Write an expression."))
	}
}

func (t *text) last() syntax.Node { return t.nodes[len(t.nodes)-1] }

// lower binds the inputs to the array in, lowers the definitions, and calls body in the scope of the text.
func (t *text) lower(p *pass, in *ir.Array, body func()) {
	globals := map[string]*lower.Value{}
	for _, v := range t.inputs {
		if v.global {
			globals[v.Name], _ = v.lowered(p.c, in)
		}
	}
	p.runWith(t.definitions, globals)
	p.c.Nested(func() {
		for _, v := range t.inputs {
			if !v.global {
				p.c.Set(v.Name, view(p.c, in, v.Offset, v.Dims))
			}
		}
		body()
	})
}

// evaluate runs the text in the evaluator, and gives its last value and its scope.
func (t *text) evaluate(stream *rng.Stream, in []float64) (last eval.Value, scope *eval.Env) {
	if t.data == nil {
		t.data = t.m.script.environment()
	}
	machine, globals := &eval.Machine{Stream: stream, Sliders: t.m.positions, IgnoreSeed: stream != nil}, eval.NewEnv(t.data)
	scope = eval.NewEnv(globals)
	bind := func(global bool, env *eval.Env) {
		for _, v := range t.inputs {
			if v.global == global {
				env.Set(v.Name, v.value(in))
			}
		}
	}
	bind(true, globals)
	for _, line := range t.definitions {
		machine.Eval(line.node, globals)
	}
	bind(false, scope)
	for _, node := range t.nodes {
		last = machine.Eval(node, scope)
	}
	return last, scope
}

// trialInput gives plausible inputs, for finding the shapes of a text that cannot be compiled.
func (t *text) trialInput(otherwise float64) []float64 {
	in, point := slices.Repeat([]float64{otherwise}, t.size), t.m.probe(0)
	if f := t.m.forward; f != nil && f.recipe != nil {
		f.Draw(pilotStream(), point)
	}
	for _, v := range t.inputs {
		if own := t.m.layout.byName[v.Name]; v.global && own.Size == v.Size {
			copy(in[v.Offset:], point[own.Offset:own.Offset+own.Size])
		}
	}
	return in
}

// trial calls work with one trial input, or with another if that fails.
func (t *text) trial(work func(in []float64)) {
	var err error
	func() {
		defer fault.Catch(&err)
		work(t.trialInput(1))
	}()
	if err != nil {
		work(t.trialInput(0.5))
	}
}

func (t *text) numbers(value eval.Value) *eval.Array {
	if array, is := value.(*eval.Array); is {
		return array
	}
	if numbers, ok := eval.Numbers(value); ok && len(numbers) > 0 {
		return eval.Vector(numbers)
	}
	panic(syntax.Start(t.last()).Errorf(fault.Type, "Numbers are needed here, but this is %s.", value.Describe()).
		Hinting("End with an expression that has a numeric value."))
}

func (t *text) distribution(value eval.Value) dist.Joint {
	if d, is := value.(*eval.Distribution); is {
		return d.Joint
	}
	panic(syntax.Start(t.last()).Errorf(fault.Type, "A distribution is needed here, but this is %s.", value.Describe()).
		Hinting("Write one such as Normal(0, 1)."))
}

// Constant evaluates a text that depends on no unknown. Like every text below, it sees the model's data, sliders,
// functions and definitions, and its errors have places within that text.
func (m *Model) Constant(source string) (a Array, err error) {
	defer fault.Catch(&err)
	t := m.readText(source, false, nil)
	t.requireValue()
	value, _ := t.evaluate(nil, nil)
	array := t.numbers(value)
	return Array{slices.Clone(array.Data), array.Rows, array.Cols}, nil
}

// Law evaluates a text that gives a distribution with constant parameters. Vector parameters of a univariate
// family give independent elements.
func (m *Model) Law(source string) (joint dist.Joint, err error) {
	defer fault.Catch(&err)
	t := m.readText(source, false, nil)
	t.requireValue()
	value, _ := t.evaluate(nil, nil)
	return t.distribution(value), nil
}

// Univariate returns the one-dimensional distribution inside a result of Law, or nil if it has more dimensions.
func Univariate(joint dist.Joint) dist.Law {
	if joint == nil || joint.Dim() != 1 {
		return nil
	}
	return joint.Marginal(0)
}
