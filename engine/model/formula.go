package model

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/syntax"
)

// bareValues lists the lines that only give a value.
func (s *script) bareValues() (lines []int) {
	for k, line := range s.statements {
		if !line.statistical && givesValue(line.node) {
			lines = append(lines, k)
		}
	}
	return lines
}

func givesValue(node syntax.Node) bool {
	switch n := node.(type) {
	case *syntax.Number, *syntax.Name, *syntax.Unary, *syntax.Binary, *syntax.Index, *syntax.Field:
		return true
	case *syntax.Call:
		return !slices.Contains([]string{"set.seed", "stop", "stopifnot", "print", "cat", "library", "invisible"}, n.Callee())
	case *syntax.If:
		return givesValue(n.Then) || givesValue(n.Else)
	case *syntax.Block:
		return len(n.Statements) > 0 && givesValue(n.Statements[len(n.Statements)-1])
	}
	return false
}

// takeFormula turns the bare formula into a term.
func (s *script) takeFormula(lines []int) {
	if len(lines) > 1 {
		panic(syntax.Start(s.statements[lines[1]].node).Errorf(fault.Model, "This is a second formula; a model can have only one.").
			Hinting("To continue a formula, end its first line with the operator. To name a value, use <-."))
	}
	for _, k := range lines {
		node := s.statements[k].node
		s.formula = &syntax.Increment{Pos: syntax.Start(node), Value: node}
		s.statements[k] = readStatement(s.formula)
	}
}

func takesFunction(name string) bool {
	return slices.Contains([]string{
		"sapply", "lapply", "vapply", "mapply", "apply", "tapply", "outer", "sweep", "Map", "Reduce", "Filter",
		"Vectorize", "do.call", "integrate", "uniroot", "optimize", "optimise", "optim",
	}, name)
}

// findFree makes unknowns of the names that nothing defines. One that is a built-in function, such as t or beta,
// counts too, unless it is passed to a function that takes one.
func (s *script) findFree(nodes []syntax.Node) {
	passed := set{}
	each(func(call *syntax.Call) {
		for _, arg := range call.Args {
			if name, is := arg.Value.(*syntax.Name); is && takesFunction(call.Callee()) && eval.Lookup(name.Name) != nil {
				passed.add(name.Name)
			}
		}
	}, nodes...)
	each(func(n *syntax.Assign) { // f <- dnorm
		if name, is := n.Value.(*syntax.Name); is && eval.Lookup(name.Name) != nil && s.called(syntax.Root(n.Target).Name) {
			passed.add(name.Name)
		}
	}, nodes...)
	for _, name := range syntax.FreeNames(nodes...) {
		if !s.defines(name.Name) && !passed[name.Name] && eval.Constant(name.Name) == nil && name.Name != eval.Dots {
			s.free = append(s.free, name)
			s.unknown.add(name.Name)
		}
	}
	each(func(n *syntax.Binary) {
		if base, is := n.X.(*syntax.Name); is && n.Op == "^" && base.Name == "e" && !isA[*syntax.Number](n.Y) &&
			slices.ContainsFunc(s.free, func(name *syntax.Name) bool { return name.Name == "e" }) {
			panic(base.Errorf(fault.Name, "e is not defined.").Hinting("Write exp(%s).", syntax.Format(n.Y)))
		}
	}, nodes...)
}

func (s *script) called(name string) bool {
	return slices.ContainsFunc(s.statements, func(line *statement) bool { return slices.Contains(line.calls, name) })
}

// impliedLength is the largest literal index of a free name, as in x[1]^2 + x[2]^2, or 0 if it has none.
func (s *script) impliedLength(name string) (length float64) {
	each(func(n *syntax.Index) {
		if x, is := n.X.(*syntax.Name); is && x.Name == name && len(n.Args) == 1 {
			if index, is := n.Args[0].Value.(*syntax.Number); is {
				if index.Value > length {
					length = index.Value
				}
			}
		}
	}, nodesOf(s.statements)...)
	return length
}
