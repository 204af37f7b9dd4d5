package gibbs

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

// line is one of the user's lines with ~. In a loop it makes several updates.
type line struct {
	*syntax.Tilde
	index     int
	left      *model.Function
	name      string                     // its left side, as text
	laws      map[int]*model.Conditional // by the number of values drawn
	auxiliary bool                       // it uses draws that are no part of the model
}

func (s *script) readLine(n *syntax.Tilde) {
	if name, is := n.Left.(*syntax.Name); is && !s.isUnknown(name.Name) && s.isUsed(name) {
		s.readAuxiliary(n, name)
		return
	}
	k := slices.IndexFunc(s.lines, func(l *line) bool { return l.Tilde == n })
	if k < 0 {
		k = len(s.lines)
		s.lines = append(s.lines, &line{
			Tilde: n, index: k, left: s.leftSide(n.Left), name: syntax.Format(n.Left), laws: map[int]*model.Conditional{},
			auxiliary: s.mentions(n.Dist, s.random),
		})
	}
	l := s.lines[k]
	for _, u := range s.updatesOf(l, s.elementsOf(l.left, n.Left)) {
		u.line, u.since, u.scope, s.since = l, s.since, slices.Clip(s.scope), nil
		for _, i := range u.elements {
			s.covered[i] = true
		}
		s.updates = append(s.updates, u)
	}
}

// isUsed tells an auxiliary variable, which a later line reads, from a misspelt unknown or from data.
func (s *script) isUsed(name *syntax.Name) (used bool) {
	if _, err := s.model.Function(name.Name); err == nil {
		return false
	}
	for _, tree := range s.nodes {
		syntax.Walk(tree, func(node syntax.Node) bool {
			other, is := node.(*syntax.Name)
			used = used || is && other.Name == name.Name && (other.Line > name.Line || other.Line == name.Line && other.Column > name.Column)
			return true
		})
	}
	return used
}

func (s *script) readAuxiliary(n *syntax.Tilde, name *syntax.Name) {
	if s.actions[n] == nil {
		law, v := must(s.model.Conditional(s.source(n.Dist), s.variables...)), model.Variable{Name: name.Name}
		if law.Dim() > 1 {
			v.Dims = []int{law.Dim()}
		}
		offset := s.declare(v, name.Pos)
		s.varying[v.Name], s.random[v.Name] = true, true
		s.actions[n] = func(stream *rng.Stream, x []float64) { law.Draw(stream, x, x[offset:]) }
	}
	s.act(s.actions[n])
}

// leftSide compiles an unknown, some elements of one, or several of these in c(...).
func (s *script) leftSide(node syntax.Node) *model.Function {
	s.checkLeft(node)
	return must(s.model.Function(s.source(node), s.variables...))
}

func (s *script) checkLeft(node syntax.Node) {
	switch n := node.(type) {
	case *syntax.Name:
		if !s.isUnknown(n.Name) {
			var names []string
			for _, unknown := range s.model.Unknowns() {
				names = append(names, unknown.Name)
			}
			panic(n.Errorf(fault.Name, "%s is not an unknown of the model.", n.Name).Hinting("Name one such as %s.", names[0]).Suggesting(n.Name, names))
		}
		return
	case *syntax.Index:
		for _, arg := range n.Args {
			if arg.Value != nil {
				s.known(arg.Value, "This index")
			}
		}
		s.checkLeft(n.X)
		return
	case *syntax.Call:
		if n.Callee() == "c" && len(n.Args) > 0 && !slices.ContainsFunc(n.Args, func(arg syntax.Arg) bool { return arg.Value == nil }) {
			for _, arg := range n.Args {
				s.checkLeft(arg.Value)
			}
			return
		}
	}
	panic(syntax.Start(node).Errorf(fault.Model, "%s is not an unknown, nor a part of one.", syntax.Format(node)).
		Hinting("Write a name, elements such as x[i], or a block such as c(x, y)."))
}

// elementsOf finds what a left side stands for, by reading it at points whose elements hold their own positions.
func (s *script) elementsOf(left *model.Function, node syntax.Node) []int {
	var read [2][]float64
	for shift := range read {
		for i := range s.names {
			s.state[i] = float64(i + shift)
		}
		read[shift] = make([]float64, left.Size())
		left.Eval(nil, s.state, read[shift])
	}
	elements, seen := make([]int, left.Size()), map[int]bool{}
	for k, position := range read[0] {
		if read[1][k] != position+1 {
			panic(syntax.Start(node).Errorf(fault.Model, "Part of %s is observed, so it cannot be drawn.", syntax.Format(node)).
				Hinting("Name the missing elements by their positions, or leave them to the lab."))
		}
		if elements[k] = int(position); seen[elements[k]] {
			panic(syntax.Start(node).Errorf(fault.Model, "%s appears twice in %s.", s.names[elements[k]], syntax.Format(node)).Hinting("Name it once."))
		}
		seen[elements[k]] = true
	}
	return elements
}

func (s *script) updatesOf(l *line, elements []int) []*update {
	call, _ := l.Dist.(*syntax.Call)
	switch {
	case call != nil && call.Callee() == "Slice":
		return s.sliceUpdates(call, elements)
	case call != nil && call.Callee() == "Metropolis":
		if len(call.Args) != 1 || call.Args[0].Value == nil {
			panic(call.Errorf(fault.Type, "Metropolis takes one argument, its proposal.").Hinting("Write %s ~ Metropolis(Normal(%[1]s, 1)).", l.name))
		}
		step := &metropolisStep{
			typedDraw: s.typedDraw(l, call.Args[0].Value, elements), density: s.local(elements...), current: make([]float64, len(elements)),
		}
		if l.auxiliary {
			panic(call.Errorf(fault.Model, "This proposal uses a draw from an earlier line, so its density is not known.").
				Hinting("Write the proposal as a distribution in the unknowns alone, such as a Mixture."))
		}
		if s.mentions(call, s.defined()) {
			step.scope = slices.Clip(s.scope)
		}
		// The terms take it for granted that shares add up to one.
		step.density.ready = slices.ContainsFunc(elements, func(i int) bool { return s.model.Support(i).Simplex })
		return []*update{{mover: step, elements: elements, how: "your Metropolis step"}}
	}
	return []*update{{mover: s.typedDraw(l, l.Dist, elements), elements: elements, how: "your conditional"}}
}

func (s *script) typedDraw(l *line, node syntax.Node, elements []int) *typedDraw {
	size := len(elements)
	if l.laws[size] == nil {
		l.laws[size] = must(must(s.model.Conditional(s.source(node), s.variables...)).Widened(size))
	}
	if i := elements[0]; l.laws[size].Discrete() != s.model.Support(i).Discrete {
		kinds := map[bool]string{true: "whole numbers", false: "continuous values"}
		panic(syntax.Start(node).Errorf(fault.Type, "%s takes %s, but this distribution gives %s.", s.names[i], kinds[s.model.Support(i).Discrete], kinds[l.laws[size].Discrete()]).
			Hinting("Choose a distribution of the same kind."))
	}
	return &typedDraw{l, l.laws[size], elements, make([]float64, size)}
}

func (s *script) sliceUpdates(call *syntax.Call, elements []int) (updates []*update) {
	if len(call.Args) > 0 {
		panic(call.Errorf(fault.Type, "Slice takes no arguments: warm-up tunes its width.").Hinting("Write Slice()."))
	}
	for _, i := range elements {
		if !s.model.Support(i).Simplex {
			updates = append(updates, s.slice(i))
		} else if shares := s.simplexOf(i); !slices.ContainsFunc(updates, func(u *update) bool { return u.elements[0] == shares[0] }) {
			updates = append(updates, s.shareSteps(shares))
		}
	}
	return updates
}

// defined lists the names whose values the lines work out from the state.
func (s *script) defined() map[string]bool {
	names := map[string]bool{}
	for _, v := range s.variables {
		names[v.Name] = s.varying[v.Name]
	}
	return names
}
