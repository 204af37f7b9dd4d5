package eval

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

// absent is a parameter that was given no argument. Its default is worked out when first used, as in R.
type absent struct {
	fallback syntax.Node
	env      *Env
	value    Value
}

func (*absent) Describe() string { return "a missing argument" }

func (m *Machine) force(value Value, name *syntax.Name) Value {
	param, ok := value.(*absent)
	if !ok {
		return value
	}
	if param.fallback == nil {
		panic(name.Errorf(fault.Name, "The argument %s was not given, and has no default.", name.Name).Hinting("Add it to the call."))
	}
	if param.value == nil {
		m.descend(name)
		param.value = m.operand(param.fallback, param.env)
		m.depth--
	}
	return param.value
}

func callable(value Value) bool {
	switch value.(type) {
	case *Closure, *Builtin:
		return true
	}
	return false
}

// function finds what a call means by a name, passing over variables that are not functions.
func (m *Machine) function(name *syntax.Name, env *Env) Value {
	for scope := env; scope != nil; scope = scope.parent {
		if i := scope.find(name.Name); i >= 0 {
			value := scope.values[i]
			if param, ok := value.(*absent); ok && param.fallback != nil && !mentions(param.fallback, name.Name) {
				value = m.force(value, name)
			}
			if callable(value) {
				return value
			}
		}
	}
	if builtin := Lookup(name.Name); builtin != nil {
		return builtin
	}
	panic(UnknownFunction(name, env.visible()))
}

func mentions(node syntax.Node, name string) bool {
	call, ok := node.(*syntax.Call)
	return ok && call.Callee() == name
}

func (m *Machine) call(n *syntax.Call, env *Env) Value {
	var function Value
	name := "The function"
	if callee, ok := n.Fun.(*syntax.Name); ok {
		name, function = callee.Name, m.function(callee, env)
	} else {
		function = m.operand(n.Fun, env)
	}
	builtin, _ := function.(*Builtin)
	if builtin != nil && builtin.form != nil {
		m.at = n.Pos
		m.depth += builtinDepth
		value := builtin.form(m, n, env)
		m.depth -= builtinDepth
		return value
	}
	var args []Arg
	if builtin != nil && builtin.borrows && len(n.Args) == 1 && !isDots(n.Args[0]) {
		args = []Arg{{n.Args[0].Name, m.borrow(n.Args[0].Value, env)}}
	} else {
		args = m.arguments(n.Args, env)
	}
	m.at = n.Pos
	return m.apply(name, function, args)
}

func isDots(arg syntax.Arg) bool {
	name, ok := arg.Value.(*syntax.Name)
	return ok && name.Name == Dots
}

func (m *Machine) arguments(given []syntax.Arg, env *Env) []Arg {
	args := make([]Arg, 0, len(given))
	for _, arg := range given {
		switch {
		case arg.Value == nil:
			args = append(args, Arg{Name: arg.Name})
		case isDots(arg):
			args = append(args, m.spread(m.operand(arg.Value, env))...)
			checkLength(float64(len(args)) * elementsPerStep)
		default:
			args = append(args, Arg{arg.Name, m.operand(arg.Value, env)})
		}
	}
	return args
}

// spread turns the elements of a value into arguments.
func (m *Machine) spread(value Value) []Arg {
	m.spend(4 * float64(length(value)))
	args, names := make([]Arg, length(value)), namesOf(value)
	for i := range args {
		if args[i].Value = element(value, i); names != nil {
			args[i].Name = names[i]
		}
	}
	return args
}

func listOf(args []Arg) *List {
	list := &List{Values: make([]Value, len(args))}
	for i, arg := range args {
		list.Values[i] = arg.Value
	}
	if slices.ContainsFunc(args, isNamed) {
		list.Names = argNames(args)
	}
	return list
}

func isNamed(arg Arg) bool { return arg.Name != "" }

func argNames(args []Arg) []string {
	names := make([]string, len(args))
	for i, arg := range args {
		names[i] = arg.Name
	}
	return names
}

func (m *Machine) apply(name string, function Value, args []Arg) Value {
	m.spend(callSteps)
	for _, arg := range args {
		if arg.Value == nil {
			panic(fault.New(fault.Syntax, "An argument is empty.").Hinting("Give it a value, or remove the extra comma."))
		}
	}
	switch f := function.(type) {
	case *Builtin:
		m.depth += builtinDepth
		m.descend(&m.at)
		value := m.applyBuiltin(f, args)
		m.depth -= builtinDepth + 1
		return value
	case *Closure:
		at := m.at
		m.depth++
		value := m.eval(f.Function.Body, f.bind(name, args))
		if _, returns := m.jump.(*syntax.Return); m.jump != nil && !returns {
			panic(m.strayJump())
		}
		m.at, m.jump, m.depth = at, nil, m.depth-1
		return value
	}
	panic(typeError("This is %s, which cannot be called like a function.", function.Describe()).Hinting("To multiply, write * before the bracket."))
}

// invoke applies a function to values given by position, and then to extra.
func (m *Machine) invoke(function Value, extra []Arg, values ...Value) Value {
	args := make([]Arg, len(values), len(values)+len(extra))
	for i, value := range values {
		args[i].Value = value
	}
	return m.apply("The function", function, append(args, extra...))
}

func (c *Closure) bind(name string, args []Arg) *Env {
	params := make([]string, len(c.Function.Params))
	for i, param := range c.Function.Params {
		params[i] = param.Name
	}
	values, dots := arrange(name, params, args)
	env := &Env{parent: c.Env, names: params, values: values}
	for i, param := range c.Function.Params {
		if param.Name == Dots {
			values[i] = listOf(dots)
		} else if values[i] == nil {
			values[i] = &absent{fallback: param.Default, env: env}
		}
	}
	return env
}

// arrange gives the value of each parameter, or nil, and the arguments that "..." takes.
func arrange(function string, params []string, args []Arg) (values []Value, dots []Arg) {
	values = make([]Value, len(params))
	dotsAt := slices.Index(params, Dots)
	if !slices.ContainsFunc(args, isNamed) && (dotsAt >= 0 || len(args) <= len(params)) {
		for i, arg := range args {
			if i == dotsAt {
				return values, args[i:]
			}
			values[i] = arg.Value
		}
		return values, nil
	}
	slots, rest := Match(function, params, argNames(args))
	for i, slot := range slots {
		if slot >= 0 {
			values[i] = args[slot].Value
		}
	}
	for _, i := range rest {
		dots = append(dots, args[i])
	}
	return values, dots
}
