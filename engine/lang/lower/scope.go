package lower

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// scope holds the variables of the top level or of one call.
type scope struct {
	parent   *scope
	names    []string
	bindings map[string]*binding
	depth    int // of run-time control where it began
}

// binding is what a variable holds at this point of the program.
type binding struct {
	value    *Value      // nil if there is a fallback, or if its shape depends on the path taken
	owner    bool        // the variable may write to the value's array
	fallback syntax.Node // a parameter's default, not yet evaluated
	absent   bool        // a parameter that the call did not give
	forcing  bool
	unset    ir.Bool     // if valid, whether the path taken has left it without a value
	used     *bool       // set when it is read
	blame    syntax.Node // the loop whose unrolling would give it a value
}

func newScope(parent *scope) *scope { return &scope{parent: parent, bindings: map[string]*binding{}} }

// set binds a name, or with nil unbinds it.
func (s *scope) set(name string, b *binding) {
	if _, seen := s.bindings[name]; !seen {
		if b == nil {
			return
		}
		s.names = append(s.names, name)
	}
	s.bindings[name] = b
}

func (s *scope) find(name string) (*binding, *scope) {
	for ; s != nil; s = s.parent {
		if b := s.bindings[name]; b != nil {
			return b, s
		}
	}
	return nil, nil
}

// function finds a variable that holds a function, passing over any that do not.
func (s *scope) function(name string) (*binding, *scope) {
	for ; s != nil; s = s.parent {
		if b := s.bindings[name]; b != nil && (b.fallback != nil || b.value != nil && b.value.callable()) {
			return b, s
		}
	}
	return nil, nil
}

func (s *scope) visible() []string {
	var names []string
	for ; s != nil; s = s.parent {
		names = slices.Concat(names, s.names)
	}
	return names
}

func (c *Compiler) read(name string, b *binding, home *scope) *Value {
	switch {
	case b.fallback != nil:
		return c.force(name, b, home)
	case b.value == nil && b.absent:
		panic(c.at.Errorf(fault.Name, "The argument %s is missing, and has no default.", name).
			Hinting("Give %s in the call.", name))
	case b.value == nil:
		c.blame = b.blame
		c.Unroll(c.at, "The length or kind of %s depends on the way taken through a loop or an if.", name)
	case b.unset.Valid():
		c.failIf(b.unset, func([]float64) *fault.Error {
			return fault.New(fault.Name, "%s is used before it has a value.", name).
				Hinting("Give it a value before the loop or the if that sets it.")
		})
	}
	if b.used != nil {
		*b.used = true
	}
	return b.value
}

// force evaluates a default, which may use the other parameters and local variables.
func (c *Compiler) force(name string, b *binding, home *scope) *Value {
	if b.forcing {
		panic(c.at.Errorf(fault.Name, "The default of %s depends on %s itself.", name, name).
			Hinting("Give the parameter another name."))
	}
	outer, at := c.scope, c.at
	c.scope, b.forcing = home, true
	v := c.Store(c.Eval(b.fallback))
	c.scope, c.at, b.forcing = outer, at, false
	if v.Fixed() || c.depth == home.depth && c.exits == 0 {
		b.value, b.fallback = v, nil
	}
	return v
}

func (c *Compiler) name(n *syntax.Name) *Value {
	c.at = n.Pos
	if v := c.Get(n.Name); v != nil {
		return v
	}
	if value := eval.Constant(n.Name); value != nil {
		return Constant(value)
	}
	for _, loop := range c.rolled {
		if loop.scope == c.scope && slices.Contains(c.assigned(loop.node), n.Name) && loop.conditional < c.depth {
			c.Unroll(n.Pos, "%s is used in a loop before the line that gives it a value.", n.Name)
		}
	}
	if hook := c.options.Hooks.Undefined; hook != nil {
		if v := hook(c, n); v != nil {
			return v
		}
	}
	if builtin := eval.Lookup(n.Name); builtin != nil {
		return Constant(builtin)
	}
	panic(eval.UnknownName(n, c.scope.visible()))
}
