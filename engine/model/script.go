package model

import (
	"maps"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/syntax"
)

// script is what can be told from a model's text and the names of its data, without running anything.
type script struct {
	statements []*statement
	data       map[string]*eval.Array
	form       Form
	formula    *syntax.Increment // stands for the bare formula, if there is one
	seed       *syntax.Call      // a recipe's set.seed

	assigned  set
	functions set
	unknown   set                   // declared with ~ or in, or free in a formula
	free      []*syntax.Name        // the unknowns that nothing declares
	blank     set                   // defined only to give ~ somewhere to put unknowns
	first     map[string]syntax.Pos // where each name first appears
}

func readScript(nodes []syntax.Node, data map[string]*eval.Array) *script {
	s := &script{data: data, assigned: set{}, functions: set{}, unknown: set{}, blank: set{}, first: map[string]syntax.Pos{}}
	s.statements = readStatements(nodes)
	s.assigned.add(syntax.Assigned(nodes...)...)
	for _, name := range syntax.FreeNames(nodes...) {
		s.first[name.Name] = name.Pos
	}
	each(func(n *syntax.Assign) {
		root := syntax.Root(n.Target)
		if _, seen := s.first[root.Name]; !seen {
			s.first[root.Name] = root.Pos
		}
		if _, is := n.Value.(*syntax.Function); is {
			s.functions.add(root.Name)
		}
	}, nodes...)
	checkPlacement(nodes)
	s.findDeclared()
	s.classify(nodes)
	return s
}

// checkPlacement refuses a statistical line inside a function, or used as a value.
func checkPlacement(nodes []syntax.Node) {
	for _, tree := range nodes {
		syntax.Walk(tree, func(node syntax.Node) bool {
			switch node.(type) {
			case *syntax.Block, *syntax.For, *syntax.While, *syntax.If:
				return true
			}
			each(func(inner syntax.Node) {
				if isStatistical(inner) {
					panic(inner.Position().Errorf(fault.Model, "A line with ~, in or target += cannot be inside a function or an expression.").
						Hinting("Give it a line of its own. A function can return a distribution or a log density for that line to use."))
				}
			}, syntax.Children(node)...)
			return false
		})
	}
}

// findDeclared finds the names that stand before ~ or in without being data or defined above.
func (s *script) findDeclared() {
	defined := set{}
	for _, line := range s.statements {
		for _, name := range line.writes {
			if s.unknown[name] {
				panic(syntax.Start(line.node).Errorf(fault.Model, "%s is an unknown, so it cannot also be given a value.", name).
					Hinting("Give the value another name. If %s is observed, define it above its line with ~.", name))
			}
		}
		defined.add(line.writes...)
		for _, name := range line.subjects {
			if !defined[name] && s.data[name] == nil {
				s.unknown.add(name)
			}
		}
	}
}

// isDraw reports whether a node calls or names a built-in function that draws.
func (s *script) isDraw(node syntax.Node) bool {
	call, is := node.(*syntax.Call)
	if !is {
		return false
	}
	return isRandomBuiltin(call.Callee()) && !s.functions[call.Callee()] || slices.ContainsFunc(call.Args, func(arg syntax.Arg) bool {
		name, is := arg.Value.(*syntax.Name)
		return is && takesFunction(call.Callee()) && isRandomBuiltin(name.Name) && !s.defines(name.Name)
	})
}

func (s *script) defines(name string) bool {
	return s.assigned[name] || s.unknown[name] || s.data[name] != nil
}

func (s *script) draws(nodes ...syntax.Node) (found bool) {
	each(func(node syntax.Node) { found = found || s.isDraw(node) }, nodes...)
	return found
}

// dependents gives the unknowns and every variable that may depend on them.
func (s *script) dependents() set { return spread(maps.Clone(s.unknown), nil, nodesOf(s.statements)) }

func (s *script) classify(nodes []syntax.Node) {
	hasTilde, hasTerms := contains[*syntax.Tilde](nodes...), contains[*syntax.Increment](nodes...)
	values := s.bareValues()
	seeded := slices.ContainsFunc(nodes, isSeed)
	random := s.draws(nodes...)
	if !hasTilde && (hasTerms || len(values) > 0) && (!random || seeded || hasTerms || len(s.unknown) > 0) {
		s.findFree(nodes)
	}
	switch {
	case random && (len(s.unknown) == 0 && !hasTilde || s.onlyDraws(nodes)):
		s.makeRecipe(values)
	case len(s.unknown) == 0 && !hasTilde && !hasTerms:
		s.form = Definitions
	default:
		s.form = Statistical
		if s.takeFormula(values); s.formula != nil && !hasTilde && !hasTerms {
			s.form = Formula
		}
		s.checkLeftSides(nodes)
		s.openBlanks()
		s.exposeLogits()
	}
}

// onlyDraws reports whether every statistical line is a prior, and something else is drawn from what they give.
func (s *script) onlyDraws(nodes []syntax.Node) bool {
	only := len(s.free) == 0
	each(func(node syntax.Node) {
		_, isTilde := node.(*syntax.Tilde)
		only = only && (!isStatistical(node) || isTilde && subject(node) != nil && s.unknown[subject(node).Name])
	}, nodes...)
	return only
}

func isSeed(node syntax.Node) bool {
	call, is := node.(*syntax.Call)
	return is && call.Callee() == "set.seed"
}

// resultName names the value of a recipe's last line, if that has no name of its own.
const resultName = "value"

func (s *script) makeRecipe(values []int) {
	s.form = Recipe
	if last := len(s.statements) - 1; slices.Contains(values, last) && !s.defines(resultName) {
		if node := s.statements[last].node; !isA[*syntax.Name](node) {
			at := syntax.Start(node)
			s.statements[last] = readStatement(&syntax.Assign{Pos: at, Target: &syntax.Name{Pos: at, Name: resultName}, Value: node})
			s.first[resultName] = at
		}
	}
	s.statements = slices.DeleteFunc(s.statements, func(line *statement) bool {
		if isSeed(line.node) && s.seed == nil {
			s.seed = line.node.(*syntax.Call)
		}
		return isSeed(line.node)
	})
}

func isA[T syntax.Node](node syntax.Node) bool {
	_, is := node.(T)
	return is
}

// checkLeftSides refuses to give a density to what is neither an unknown nor an observation.
func (s *script) checkLeftSides(nodes []syntax.Node) {
	dependent := s.dependents()
	each(func(node syntax.Node) {
		left, name := leftOf(node), subject(node)
		switch {
		case left == nil || name != nil && s.unknown[name.Name]:
		case name != nil && !dependent[name.Name]:
		case name != nil || slices.ContainsFunc(syntax.FreeNames(left), func(n *syntax.Name) bool { return dependent[n.Name] }):
			panic(syntax.Start(left).Errorf(fault.Model, "%s is computed from unknowns, so it cannot stand on the left here.", syntax.Format(left)).
				Hinting("Put an unknown or data on the left, and move the calculation to the right; or add the log density, with its Jacobian, by target +=."))
		}
	}, nodes...)
}

// lastWriter gives the last line that assigns a name, or nil.
func (s *script) lastWriter(name string) *statement {
	for _, line := range slices.Backward(s.statements) {
		if slices.Contains(line.writes, name) {
			return line
		}
	}
	return nil
}

// settled reports whether a name has its final value before it first stands on the left of ~.
func (s *script) settled(name string) bool {
	met := false
	for _, line := range s.statements {
		if met = met || slices.Contains(line.subjects, name); met && slices.Contains(line.writes, name) {
			return false
		}
	}
	return true
}
