package model

import (
	"maps"
	"slices"

	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/syntax"
)

// set is a set of names. Nothing that affects a result ranges over one.
type set map[string]bool

func (s set) add(names ...string) (grew bool) {
	for _, name := range names {
		grew = grew || !s[name]
		s[name] = true
	}
	return grew
}

func (s set) sorted() []string { return slices.Sorted(maps.Keys(s)) }

func (s set) hasAny(names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return s[name] })
}

// statement is a top-level line with the names that it touches.
type statement struct {
	node          syntax.Node
	reads, writes []string
	calls         []string // these are among the reads too
	subjects      []string // the variables on the left of its ~ and in
	statistical   bool     // it holds ~, in or target +=
	seesMissing   bool     // it deals with missing values itself
	reachesOut    bool     // it holds <<-, so its effects cannot be told from its text
}

func readStatements(nodes []syntax.Node) []*statement {
	statements := make([]*statement, len(nodes))
	for k, node := range nodes {
		statements[k] = readStatement(node)
	}
	return statements
}

func readStatement(node syntax.Node) *statement {
	s, counters := &statement{node: node}, set{}
	syntax.Walk(node, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Call:
			s.calls = append(s.calls, n.Callee())
			s.seesMissing = s.seesMissing || slices.Contains([]string{"is.na", "is.finite", "na.omit", "complete.cases"}, n.Callee()) ||
				slices.ContainsFunc(n.Args, func(arg syntax.Arg) bool { return arg.Name == "na.rm" })
		case *syntax.Binary:
			if n.Op[0] == '%' {
				s.calls = append(s.calls, n.Op)
			}
		case *syntax.Assign:
			s.reachesOut = s.reachesOut || n.Super
		case *syntax.For:
			if !contains[*syntax.Break](n.Body) {
				counters.add(n.Var.Name)
			}
		}
		if name := subject(node); name != nil {
			s.subjects = append(s.subjects, name.Name)
		}
		s.statistical = s.statistical || isStatistical(node)
		return true
	})
	for _, name := range syntax.FreeNames(node) {
		s.reads = append(s.reads, name.Name)
	}
	s.reads = append(s.reads, s.calls...)
	s.writes = slices.DeleteFunc(syntax.Assigned(node), func(name string) bool { return counters[name] })
	return s
}

func nodesOf(statements []*statement) []syntax.Node {
	nodes := make([]syntax.Node, len(statements))
	for k, s := range statements {
		nodes[k] = s.node
	}
	return nodes
}

func isStatistical(node syntax.Node) bool {
	switch node.(type) {
	case *syntax.Tilde, *syntax.Support, *syntax.Increment:
		return true
	}
	return false
}

// leftOf gives what stands before ~ or in, or nil for any other node.
func leftOf(node syntax.Node) syntax.Node {
	switch n := node.(type) {
	case *syntax.Tilde:
		return n.Left
	case *syntax.Support:
		return n.Target
	}
	return nil
}

// subject gives the variable before ~ or in, indexed or not. It is nil if an expression stands there.
func subject(node syntax.Node) *syntax.Name {
	left := leftOf(node)
	if index, is := left.(*syntax.Index); is {
		left = index.X
	}
	name, _ := left.(*syntax.Name)
	return name
}

// each visits the nodes of one type inside some trees.
func each[T syntax.Node](visit func(T), trees ...syntax.Node) {
	for _, tree := range trees {
		syntax.Walk(tree, func(node syntax.Node) bool {
			if n, is := node.(T); is {
				visit(n)
			}
			return true
		})
	}
}

func contains[T syntax.Node](trees ...syntax.Node) (found bool) {
	each(func(T) { found = true }, trees...)
	return found
}

// prune copies a tree without the ~, in and target += lines that keep refuses, and without the loops and branches
// that this leaves empty. It gives nil if nothing is left. If arrange is set, it is applied to the lines of each block.
func prune(node syntax.Node, keep func(syntax.Node) bool, arrange func([]*statement) []*statement) syntax.Node {
	if isStatistical(node) && !keep(node) {
		return nil
	}
	switch n := node.(type) {
	case *syntax.Block:
		if kept := pruneAll(readStatements(n.Statements), keep, arrange); len(kept) > 0 {
			return &syntax.Block{Pos: n.Pos, Statements: nodesOf(kept)}
		}
	case *syntax.For:
		if body := prune(n.Body, keep, arrange); body != nil {
			return &syntax.For{Pos: n.Pos, Var: n.Var, Seq: n.Seq, Body: body}
		}
	case *syntax.While:
		if body := prune(n.Body, keep, arrange); body != nil {
			return &syntax.While{Pos: n.Pos, Cond: n.Cond, Body: body, Repeat: n.Repeat}
		}
	case *syntax.If:
		then, otherwise := prune(n.Then, keep, arrange), prune(n.Else, keep, arrange)
		if then == nil && otherwise == nil {
			return nil
		} else if then == nil {
			then = &syntax.Null{Pos: n.Pos}
		}
		return &syntax.If{Pos: n.Pos, Cond: n.Cond, Then: then, Else: otherwise}
	default:
		return node
	}
	return nil
}

func pruneAll(statements []*statement, keep func(syntax.Node) bool, arrange func([]*statement) []*statement) []*statement {
	var kept []*statement
	for _, s := range statements {
		if !s.statistical {
			kept = append(kept, s)
		} else if node := prune(s.node, keep, arrange); node != nil {
			kept = append(kept, readStatement(node))
		}
	}
	if arrange != nil {
		return arrange(kept)
	}
	return kept
}

// needed gives the wanted statements with all that they and the given names depend on, and the names that those use.
// The search ends at the names in known.
func needed(statements []*statement, wanted func(*statement) bool, names []string, known set) ([]*statement, set) {
	writers, taken, used := map[string][]*statement{}, map[*statement]bool{}, set{}
	pending := slices.Clone(names)
	take := func(s *statement) {
		if !taken[s] {
			taken[s], pending = true, append(append(pending, s.reads...), s.writes...)
		}
	}
	opaque := slices.ContainsFunc(statements, func(s *statement) bool { return s.reachesOut })
	for _, s := range statements {
		for _, name := range s.writes {
			writers[name] = append(writers[name], s)
		}
		if opaque && len(known) == 0 || wanted != nil && wanted(s) {
			take(s)
		}
	}
	for len(pending) > 0 {
		name := pending[0]
		if pending = pending[1:]; used.add(name) && !known[name] {
			for _, s := range writers[name] {
				take(s)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(statements), func(s *statement) bool { return !taken[s] }), used
}

// spread adds to marked every variable whose value may depend on a marked name, or on a node that is a source.
func spread(marked set, source func(syntax.Node) bool, nodes []syntax.Node) set {
	touches := func(tree syntax.Node) (found bool) {
		if tree == nil {
			return false
		}
		each(func(node syntax.Node) {
			call, is := node.(*syntax.Call)
			found = found || is && marked[call.Callee()] || source != nil && source(node)
		}, tree)
		return found || slices.ContainsFunc(syntax.FreeNames(tree), func(name *syntax.Name) bool { return marked[name.Name] })
	}
	for grew := true; grew; {
		before := len(marked)
		for _, tree := range nodes {
			syntax.Walk(tree, func(node syntax.Node) bool {
				marked.add(governed(node, touches)...)
				_, isFunction := node.(*syntax.Function)
				return !isFunction
			})
		}
		grew = len(marked) > before
	}
	return marked
}

// governed lists the variables that a node sets in a way that depends on what touches looks for.
func governed(node syntax.Node, touches func(syntax.Node) bool) []string {
	steered := false
	switch n := node.(type) {
	case *syntax.Assign:
		steered = touches(n.Value) || touches(n.Target)
	case *syntax.If:
		steered = touches(n.Cond)
	case *syntax.For:
		steered = touches(n.Seq) || (contains[*syntax.Break](n) || contains[*syntax.Next](n)) && touches(n)
	case *syntax.While:
		steered = touches(n.Cond) || (contains[*syntax.Break](n) || contains[*syntax.Next](n)) && touches(n)
	}
	if steered {
		return syntax.Assigned(node)
	}
	return nil
}

func isRandomBuiltin(name string) bool {
	builtin := eval.Lookup(name)
	return builtin != nil && builtin.Random && name != "set.seed"
}
