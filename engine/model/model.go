package model

import (
	"maps"
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
)

// Model is a compiled text with its data and slider values.
type Model struct {
	reading
	released bool
	moved    *reading // at the sliders that WithSliders was last given

	density, prior, likelihood, objective surface
	pointwise, replicate, members         *runner
	free                                  *Free
	forward                               *Forward
	negativeAt                            []float64
	priorNormalised                       *bool
}

// reading is what is found out about a text at some values of its sliders. Models of a density can share one.
type reading struct {
	given     map[string]float64 // to the sliders
	text      string
	data      map[string]Array
	script    *script
	layout    *layout
	signature string // of the layout
	sliders   []Slider
	positions map[string]float64 // of the sliders
	terms     []Term
	lines     map[string][]*statement
	observed  observed
	library   *library
	simulated bool // the text draws its own data
	seed      *int32
	varying   set // the random names of a recipe
}

// Compile reads a model. Values in sliders replace those in the text.
func Compile(text string, data map[string]Array, sliders map[string]float64) (m *Model, err error) {
	defer fault.Catch(&err)
	arrays := readData(data)
	next := &Model{reading: reading{text: text, data: data, script: readScript(parse(text), arrays), library: newLibrary()}}
	next.findSliders(sliders)
	if before := len(next.script.statements); next.HasDensity() {
		next.script.simulateData(next.positions)
		next.simulated = len(next.script.statements) < before
	}
	next.prepare()
	return next, nil
}

// Evaluate returns the value of the last line of a text.
func Evaluate(text string) ([]float64, error) { return eval.Evaluate(text) }

func parse(text string) []syntax.Node {
	program, err := syntax.Parse(text)
	if err != nil {
		panic(fault.From(err))
	}
	return program.Statements
}

func readData(data map[string]Array) map[string]*eval.Array {
	arrays := map[string]*eval.Array{}
	for _, name := range slices.Sorted(maps.Keys(data)) {
		a := data[name]
		if a.Rows > 0 && a.Rows*a.Cols != len(a.Values) {
			panic(fault.New(fault.Data, "The rows of %s have unequal lengths.", name).In("data").Hinting("Give each row %d values.", a.Cols))
		}
		arrays[name] = shaped(a.Values, a.Dims())
	}
	return arrays
}

// WithSliders returns the model at other slider values. It shares m's code unless a shape changes; m stays valid.
func (m *Model) WithSliders(values map[string]float64) (moved *Model, err error) {
	for _, known := range []*reading{&m.reading, m.moved} {
		if known != nil && m.HasDensity() && maps.Equal(known.given, values) {
			m.library.users++
			return &Model{reading: *known}, nil
		}
	}
	if m.simulated {
		return Compile(m.text, m.data, values)
	}
	defer fault.Catch(&err)
	next := &Model{reading: reading{text: m.text, data: m.data, script: m.script, library: m.library}}
	next.findSliders(values)
	next.prepare()
	m.moved = new(next.reading)
	return next, nil
}

// Text returns the text that was compiled.
func (m *Model) Text() string { return m.text }

// WithText compiles another text with m's data, and with its values for the sliders that the two share.
func (m *Model) WithText(text string) (other *Model, err error) {
	defer fault.Catch(&err)
	shared := map[string]float64{}
	each(func(n *syntax.Assign) {
		if position, found := m.positions[syntax.Root(n.Target).Name]; found && isSlider(n.Value) {
			shared[syntax.Root(n.Target).Name] = position
		}
	}, parse(text)...)
	return Compile(text, m.data, shared)
}

func isSlider(node syntax.Node) bool {
	call, is := node.(*syntax.Call)
	return is && call.Callee() == "slider"
}

func (m *Model) findSliders(values map[string]float64) {
	m.given = maps.Clone(values)
	lines, _ := needed(m.script.definitions(), func(line *statement) bool { return slices.Contains(line.calls, "slider") }, nil, m.script.unknown)
	options := m.options(func() visitor { return handlers{} })
	options.Hooks.Slider = func(name string, s eval.Slider) float64 {
		if given, found := values[name]; found {
			if s.Value = given; !(given >= s.Min && given <= s.Max) {
				panic(fault.New(fault.Value, "The slider %s runs from %g to %g, so it cannot be %g.", name, s.Min, s.Max, given).
					In("sliders").Hinting("Choose a value in that range, or widen the range in the model."))
			}
		}
		if _, seen := m.positions[name]; !seen {
			m.sliders = append(m.sliders, Slider{name, s.Value, s.Min, s.Max, s.Step, m.script.first[name].Line})
			m.positions[name] = s.Value
		}
		return m.positions[name]
	}
	lower.Explore(options, func(c *lower.Compiler) {
		m.sliders, m.positions = nil, map[string]float64{}
		m.newPass(c).c.Run(nodesOf(lines))
	})
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if _, found := m.positions[name]; !found {
			panic(fault.New(fault.Name, "The model has no slider called %s.", name).In("sliders").
				Hinting("Declare one with %s <- slider(value, min, max).", name).Suggesting(name, slices.Sorted(maps.Keys(m.positions))))
		}
	}
}

// prepare finds the unknowns and checks the text. It compiles no more than that takes.
func (m *Model) prepare() {
	m.layout, m.lines = &layout{}, map[string][]*statement{}
	switch m.script.form {
	case Recipe:
		m.prepareRecipe()
	case Definitions:
		m.checkDefinitions()
	default:
		defer m.traceMissing()
		m.layout = m.surveyUnknowns()
		m.signature = m.layout.signature()
		m.checkTerms()
		m.observe()
		m.checkMissing()
	}
	m.library.users++
}

// Release frees the kernels of m and of all compiled against it, once no model that shares them is left.
func (m *Model) Release() {
	if !m.released {
		m.released = true
		m.library.leave()
	}
}

// Form says what kind of program the text is.
func (m *Model) Form() Form { return m.script.form }

// Dim is the length of a point.
func (m *Model) Dim() int { return len(m.layout.elements) }

// Names lists the elements of a point, such as "theta[1]". For a recipe they are its random top-level names.
func (m *Model) Names() []string {
	names := make([]string, m.Dim())
	for i, e := range m.layout.elements {
		names[i] = e.name
	}
	return names
}

// Unknowns lists the names that make up a point.
func (m *Model) Unknowns() []Unknown {
	unknowns := make([]Unknown, len(m.layout.variables))
	for k, v := range m.layout.variables {
		unknowns[k] = v.Unknown
	}
	return unknowns
}

// Sliders lists the sliders at their present values.
func (m *Model) Sliders() []Slider { return slices.Clone(m.sliders) }

// Support returns the outer bounds of element i.
func (m *Model) Support(i int) Support { return m.layout.elements[i].Support }

// Values lists, in order, the values that element i may take if they leave gaps, as in s in c(-1, 1). Else it is nil.
func (m *Model) Values(i int) []float64 { return slices.Clone(m.layout.elements[i].values) }

// Normalised reports whether the density is known to integrate to one.
func (m *Model) Normalised() bool { return !m.HasData() && m.PriorNormalised() }

// Marginal returns the distribution of element i where it is plainly known, else nil.
func (m *Model) Marginal(i int) dist.Law {
	if e := m.layout.elements[i]; e.marginal != nil && m.Normalised() {
		return e.marginal()
	}
	return nil
}

// marginalOf gives element k of rows draws from a distribution, which is univariate if width is 0.
func marginalOf(d *eval.Distribution, width, rows, k int) dist.Law {
	if width > 0 {
		k /= rows
	}
	return d.Joint.Marginal(k % d.Joint.Dim())
}

// HasData reports whether any line is a likelihood.
func (m *Model) HasData() bool { return m.hasTerm(Likelihood) }

func (m *Model) hasTerm(role Role) bool {
	return slices.ContainsFunc(m.terms, func(term Term) bool { return term.Role == role })
}

// HasDensity reports whether the model has unknowns and a density: it is a Formula or Statistical.
func (m *Model) HasDensity() bool { return m.Form() == Formula || m.Form() == Statistical }

// Terms lists the lines that add to the log density.
func (m *Model) Terms() []Term { return slices.Clone(m.terms) }

// probe gives a point within the outer bounds. Different values of tilt, from -1 to 1, give different points.
func (m *Model) probe(tilt float64) []float64 {
	x := make([]float64, m.Dim())
	for i, e := range m.layout.elements {
		switch {
		case e.Discrete:
			start := min(max(1, e.Lower), e.Upper)
			x[i] = min(max(math.Round(start+50*tilt), e.Lower), e.Upper)
		case e.Lower > -inf && e.Upper < inf:
			x[i] = e.Lower + (e.Upper-e.Lower)*(0.5+0.4*tilt)
		case e.Lower > -inf:
			x[i] = e.Lower + math.Exp(tilt+0.1) // not 1, the one shape that hides a zero among gamma data
		case e.Upper < inf:
			x[i] = e.Upper - math.Exp(tilt)
		default:
			x[i] = 0.3 + tilt
		}
	}
	for _, group := range m.layout.simplexes {
		for _, i := range group {
			x[i] = 1 / float64(len(group))
		}
	}
	return x
}
