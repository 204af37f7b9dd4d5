package gibbs

import (
	"slices"
	"strings"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

// mostUpdates bounds what the user's loops may write out.
const mostUpdates = 5 * model.MaxUnknowns

// action gives a value to a name that the user's lines define, within the state x.
type action func(stream *rng.Stream, x []float64)

// script is the user's part of a sweep, with its loops written out. Its lines run in order, as they would in R.
type script struct {
	*structure
	updates []*update
	lines   []*line
	covered []bool    // by element
	state   []float64 // as long as a chain's; while reading, it holds the counters of loops

	prelude   []string         // the definitions that never change, which every later text repeats
	variables []model.Variable // the others, which follow the point in the state
	offsets   map[string]int
	varying   map[string]bool // what cannot be known while reading
	random    map[string]bool // what depends on draws that are no part of the model
	assigned  map[string]int  // how often in the text

	since, scope []action
	actions      map[syntax.Node]action
	passes       int
	nodes        []syntax.Node
}

// readScript fails with an error that is placed in the setting.
func readScript(st *structure, setting, text string) *script {
	s := newScript(st)
	within(setting, func() {
		s.nodes = must(syntax.Parse(text)).Statements
		for _, tree := range s.nodes {
			syntax.Walk(tree, func(node syntax.Node) bool {
				if assign, is := node.(*syntax.Assign); is {
					s.assigned[syntax.Root(assign.Target).Name]++
				}
				_, isFunction := node.(*syntax.Function)
				return !isFunction
			})
		}
		for _, node := range s.nodes {
			s.read(node, true)
		}
		if len(s.nodes) > 0 && len(s.updates) == 0 {
			panic(syntax.Start(s.nodes[0]).Errorf(fault.Model, "None of these lines updates an unknown.").
				Hinting("Write a line such as %s ~ Normal(0, 1).", st.names[0]))
		}
	})
	return s
}

func newScript(st *structure) *script {
	s := &script{
		structure: st, covered: make([]bool, len(st.names)), state: make([]float64, len(st.names)), offsets: map[string]int{},
		varying: map[string]bool{}, random: map[string]bool{}, assigned: map[string]int{}, actions: map[syntax.Node]action{},
	}
	for _, unknown := range st.model.Unknowns() {
		s.varying[unknown.Name] = true
	}
	return s
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(fault.From(err))
	}
	return value
}

func within(setting string, work func()) {
	var err error
	func() {
		defer fault.Catch(&err)
		work()
	}()
	if err != nil {
		panic(fault.InField(method.Field(setting), err))
	}
}

// source writes a node after the prelude, at its own line and column, so that errors point into the user's text.
func (s *script) source(node syntax.Node) string {
	text, at := "", syntax.Start(node)
	for _, definition := range s.prelude {
		text += definition + "\n"
	}
	return text + strings.Repeat("\n", max(at.Line-1-strings.Count(text, "\n"), 0)) + strings.Repeat(" ", max(at.Column-1, 0)) + syntax.Format(node)
}

func holdsTilde(tree syntax.Node) (found bool) {
	syntax.Walk(tree, func(node syntax.Node) bool {
		_, is := node.(*syntax.Tilde)
		found = found || is
		return true
	})
	return found
}

func (s *script) read(node syntax.Node, top bool) {
	if !holdsTilde(node) {
		s.readDefinition(node, top)
		return
	}
	switch n := node.(type) {
	case *syntax.Tilde:
		s.readLine(n)
	case *syntax.Block:
		for _, inner := range n.Statements {
			s.read(inner, top)
		}
	case *syntax.For:
		s.readLoop(n)
	default:
		panic(syntax.Start(node).Errorf(fault.Model, "A line with ~ can stand alone or in a for loop, but not here.").
			Hinting("Which updates run must not depend on the state. Put the choice in the parameters, with ifelse."))
	}
}

func (s *script) readLoop(n *syntax.For) {
	values := s.known(n.Seq, "The range of this loop")
	offset, outer := s.declare(model.Variable{Name: n.Var.Name}, n.Var.Pos), s.scope
	for _, value := range values {
		if s.passes++; s.passes > mostUpdates {
			panic(n.Errorf(fault.Limit, "These loops make more than %d passes in a sweep.", mostUpdates).Hinting("Update a whole vector in one line."))
		}
		s.state[offset], s.scope = value, slices.Clip(outer)
		s.act(func(_ *rng.Stream, x []float64) { x[offset] = value })
		s.read(n.Body, false)
	}
	s.scope = slices.Clip(outer)
}

func (s *script) act(a action) { s.since, s.scope = append(s.since, a), append(s.scope, a) }

// known evaluates an expression that may use the counters of loops, but no unknown.
func (s *script) known(node syntax.Node, what string) []float64 {
	f := must(s.model.Function(s.source(node), s.variables...))
	moves := f.Random() || slices.ContainsFunc(syntax.FreeNames(node), func(name *syntax.Name) bool {
		_, defined := s.offsets[name.Name]
		return defined && s.varying[name.Name]
	})
	for i := range s.names {
		moves = moves || f.Uses(i)
	}
	if moves {
		panic(syntax.Start(node).Errorf(fault.Model, "%s must not depend on the state of the chain.", what).Hinting("Use numbers, data or the counter of a loop."))
	}
	values := make([]float64, f.Size())
	f.Eval(nil, s.state, values)
	return values
}

// declare gives the place in the state of a name that the lines define.
func (s *script) declare(v model.Variable, at syntax.Pos) int {
	s.refuseUnknown(v.Name, at)
	k := slices.IndexFunc(s.variables, func(other model.Variable) bool { return other.Name == v.Name })
	if k < 0 {
		s.offsets[v.Name], s.variables = len(s.state), append(s.variables, v)
		s.state = append(s.state, make([]float64, v.Size())...)
	} else if !slices.Equal(s.variables[k].Dims, v.Dims) {
		panic(at.Errorf(fault.Type, "%s changes its shape here.", v.Name).Hinting("Give the new value another name."))
	}
	return s.offsets[v.Name]
}

func (s *script) isUnknown(name string) bool {
	return slices.ContainsFunc(s.model.Unknowns(), func(u model.Unknown) bool { return u.Name == name })
}

func (s *script) refuseUnknown(name string, at syntax.Pos) {
	if s.isUnknown(name) {
		panic(at.Errorf(fault.Model, "%s is an unknown, so here it can only be drawn.", name).
			Hinting("Write %s ~ followed by its conditional. The method iterate runs any other kind of step.", name))
	}
}

func (s *script) mentions(node syntax.Node, marked map[string]bool) bool {
	return slices.ContainsFunc(syntax.FreeNames(node), func(name *syntax.Name) bool { return marked[name.Name] })
}

func (s *script) readDefinition(node syntax.Node, top bool) {
	if s.actions[node] != nil {
		s.act(s.actions[node])
		return
	}
	names, at := syntax.Assigned(node), syntax.Start(node)
	if len(names) == 0 {
		panic(at.Errorf(fault.Model, "This line neither draws nor defines anything.").Hinting("Put an unknown and ~ before a distribution, as in %s ~ Normal(0, 1).", s.names[0]))
	}
	for _, name := range names {
		s.refuseUnknown(name, at)
	}
	if s.isFixed(node, top) {
		if text := strings.TrimSpace(syntax.Format(node)); !slices.Contains(s.prelude, text) {
			s.prelude = append(s.prelude, text)
		}
		return
	}
	s.actions[node] = s.assignment(node, names)
	s.act(s.actions[node])
}

// isFixed reports whether a definition is of a function, or is the only one of a constant.
func (s *script) isFixed(node syntax.Node, top bool) bool {
	assign, is := node.(*syntax.Assign)
	if !is {
		return false
	}
	name := syntax.Root(assign.Target).Name
	if _, isFunction := assign.Value.(*syntax.Function); isFunction {
		return true
	}
	if !top || s.assigned[name] > 1 || s.mentions(node, s.varying) {
		return false
	}
	_, err := s.model.Constant(s.source(node) + "\n" + name)
	return err == nil
}

// assignment runs a statement, and keeps what it assigns.
func (s *script) assignment(node syntax.Node, names []string) action {
	if loop, is := node.(*syntax.For); is {
		names = slices.DeleteFunc(names, func(name string) bool { return name == loop.Var.Name })
	}
	text, shapes := s.source(node), make([]model.Variable, len(names))
	for k, name := range names {
		shapes[k] = model.Variable{Name: name, Dims: must(s.model.Function(text+"\n"+name, s.variables...)).Dims()}
	}
	f := must(s.model.Function(text+"\nc("+strings.Join(names, ", ")+")", s.variables...))
	random, places := f.Random() || s.mentions(node, s.random), []int{}
	for _, v := range shapes {
		offset := s.declare(v, syntax.Start(node))
		s.varying[v.Name], s.random[v.Name] = true, s.random[v.Name] || random
		for k := range v.Size() {
			places = append(places, offset+k)
		}
	}
	values := make([]float64, f.Size())
	return func(stream *rng.Stream, x []float64) {
		f.Eval(stream, x, values)
		scatter(x, places, values)
	}
}
