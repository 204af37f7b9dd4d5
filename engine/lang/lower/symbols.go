package lower

import (
	"slices"

	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/syntax"
)

// symbols is what a loop, a branch or a function mentions.
type symbols struct {
	assigned []string
	values   []string // every name used as a variable
	free     []string // those that may be read before they are assigned
	callees  []string
	entire   []string // variables that are used other than by picking elements
	effects  bool     // it has a line of a model, <<- or a slider
	returns  bool     // it returns from the function around it
	breaks   bool
}

func (c *Compiler) symbolsOf(node syntax.Node) *symbols {
	if s := c.symbols[node]; s != nil {
		return s
	}
	s := &symbols{assigned: syntax.Assigned(node)}
	passed := map[syntax.Node]bool{} // names that stand for functions
	picked := map[syntax.Node]bool{}
	syntax.Walk(node, func(node syntax.Node) bool {
		s.note(node, passed, picked)
		return true
	})
	for _, name := range syntax.FreeNames(node) {
		if !passed[name] {
			s.free = append(s.free, name.Name)
		}
	}
	syntax.Walk(node, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Function:
			return false
		case *syntax.Return:
			s.returns = true
		case *syntax.Break:
			s.breaks = true
		case *syntax.Tilde:
			if root := syntax.Root(n.Left); root != nil && c.options.Hooks.TildeAssigns {
				include(&s.assigned, root.Name)
			}
		}
		return true
	})
	c.symbols[node] = s
	return s
}

func (s *symbols) note(node syntax.Node, passed, picked map[syntax.Node]bool) {
	switch n := node.(type) {
	case *syntax.Name:
		if passed[n] {
			include(&s.callees, n.Name)
			return
		}
		if include(&s.values, n.Name); !picked[n] {
			include(&s.entire, n.Name)
		}
	case *syntax.Call:
		passed[n.Fun] = true
		if k := functionArgument(n.Callee(), n.Args); k >= 0 {
			passed[n.Args[k].Value] = true
		}
		s.effects = s.effects || n.Callee() == "slider"
	case *syntax.Binary:
		if n.Op[0] == '%' {
			include(&s.callees, n.Op)
		}
	case *syntax.Index:
		picked[n.X] = !slices.ContainsFunc(n.Args, func(arg syntax.Arg) bool {
			_, negative := arg.Value.(*syntax.Unary)
			return negative || arg.Value == nil
		})
	case *syntax.Assign:
		s.effects = s.effects || n.Super
	case *syntax.Tilde, *syntax.Support, *syntax.Increment:
		s.effects = true
	}
}

func include(names *[]string, name string) {
	if !slices.Contains(*names, name) {
		*names = append(*names, name)
	}
}

func (c *Compiler) assigned(node syntax.Node) []string { return c.symbolsOf(node).assigned }

// functionArgument finds the argument that a built-in function such as sapply takes as a function, or gives -1.
func functionArgument(name string, args []syntax.Arg) int {
	builtin := eval.Lookup(name)
	if builtin == nil {
		return -1
	}
	param := slices.IndexFunc(builtin.Params, func(p string) bool {
		return p == "FUN" || p == "f" || p == "fn" || p == "what"
	})
	if param < 0 {
		return -1
	}
	names := make([]string, len(args))
	for k, arg := range args {
		names[k] = arg.Name
	}
	var slots []int
	if attempt(func() { slots, _ = eval.Match(name, builtin.Params, names) }) != nil {
		return -1
	}
	return slots[param]
}

// callArgs evaluates the arguments of a built-in function, so that exp in sapply(x, exp) is never an unknown.
func (c *Compiler) callArgs(name string, args []syntax.Arg) []Arg {
	k := functionArgument(name, args)
	if k < 0 {
		return c.Args(args)
	}
	var function *Value
	switch n := args[k].Value.(type) {
	case *syntax.Name:
		function = c.functionNamed(n.Name)
	case *syntax.String:
		function = c.functionNamed(n.Value)
	}
	if function == nil {
		return c.Args(args)
	}
	return slices.Concat(c.Args(args[:k]), []Arg{{args[k].Name, function, args[k].Pos}}, c.Args(args[k+1:]))
}

func (c *Compiler) functionNamed(name string) *Value {
	if found, home := c.scope.function(name); found != nil {
		return c.read(name, found, home)
	}
	if builtin := eval.Lookup(name); builtin != nil {
		return Constant(builtin)
	}
	return nil
}
