package lower

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/syntax"
)

// capture gathers the variables that some code sees, so that package eval can run it.
type capture struct {
	c        *Compiler
	runtime  bool // run-time numbers and draws are allowed
	draws    bool
	inputs   []*Value
	entries  []captured
	bindings map[*binding]bool
}

type captured struct {
	home  *scope
	name  string
	value thaw
}

// thaw makes eval's form of a value in one run.
type thaw func(*thawing) eval.Value

type thawing struct {
	inputs []eval.Value
	envs   map[*scope]*eval.Env
}

func (t *thawing) env(s *scope) *eval.Env {
	if s == nil {
		return nil
	}
	if t.envs[s] == nil {
		t.envs[s] = eval.NewEnv(t.env(s.parent))
	}
	return t.envs[s]
}

func (c *Compiler) newCapture(runtime bool) *capture {
	return &capture{c: c, runtime: runtime, bindings: map[*binding]bool{}}
}

// open rebuilds the captured scopes, given the values of the inputs.
func (k *capture) open(inputs []eval.Value) *thawing {
	t := &thawing{inputs: inputs, envs: map[*scope]*eval.Env{}}
	for _, entry := range k.entries {
		t.env(entry.home).Set(entry.name, entry.value(t))
	}
	return t
}

// value gives nil if eval cannot be given v.
func (k *capture) value(v *Value) thaw {
	if builtin, is := v.fixed.(*eval.Builtin); is && !k.builtin(builtin) {
		return nil
	}
	switch {
	case v.Fixed() || k.runtime && v.Numeric() && v.n != unbounded && v.width == 0:
		index := len(k.inputs)
		k.inputs = append(k.inputs, v)
		return func(t *thawing) eval.Value { return t.inputs[index] }
	case v.closure != nil && k.code(v.closure.function, v.closure.scope):
		return func(t *thawing) eval.Value {
			return &eval.Closure{Function: v.closure.function, Env: t.env(v.closure.scope)}
		}
	case v.list != nil:
		if parts := k.values(v.list.values); parts != nil {
			return func(t *thawing) eval.Value { return &eval.List{Values: parts(t), Names: v.list.names} }
		}
	}
	return nil
}

func (k *capture) values(values []*Value) func(*thawing) []eval.Value {
	thaws := make([]thaw, len(values))
	for i, v := range values {
		if thaws[i] = k.value(v); thaws[i] == nil {
			return nil
		}
	}
	return func(t *thawing) []eval.Value {
		thawed := make([]eval.Value, len(thaws))
		for i, one := range thaws {
			thawed[i] = one(t)
		}
		return thawed
	}
}

func (k *capture) builtin(builtin *eval.Builtin) bool {
	k.draws = k.draws || builtin.Random
	return k.runtime || !builtin.Random
}

// code captures what node uses of a scope, and reports whether that was possible.
func (k *capture) code(node syntax.Node, in *scope) bool {
	s := k.c.symbolsOf(node)
	if s.effects {
		return false
	}
	for _, name := range s.callees {
		if found, home := in.function(name); found != nil {
			if !k.variable(name, found, home) {
				return false
			}
		} else if builtin := eval.Lookup(name); builtin != nil && !k.builtin(builtin) {
			return false
		}
	}
	for _, name := range s.values {
		found, home := in.find(name)
		if found == nil && (eval.Constant(name) != nil || name == eval.Dots) {
			continue
		}
		if (found == nil || !k.variable(name, found, home)) && slices.Contains(s.free, name) {
			return false
		}
	}
	return true
}

func (k *capture) variable(name string, b *binding, home *scope) bool {
	if ok, seen := k.bindings[b]; seen {
		return ok
	}
	if b.value == nil || b.unset.Valid() {
		return false
	}
	k.bindings[b] = true // a function may call itself
	value := k.value(b.value)
	if k.bindings[b] = value != nil; value == nil {
		return false
	}
	if b.used != nil && k.runtime {
		*b.used = true
	}
	k.entries = append(k.entries, captured{home, name, value})
	return true
}

// call captures a call, and gives what runs it, or nil.
func (k *capture) call(function *Value, args []Arg) func(*eval.Machine, []eval.Value) eval.Value {
	values := append(argValues(args), function)
	if slices.Contains(values, nil) {
		return nil
	}
	thawed, at := k.values(values), k.c.at
	if thawed == nil {
		return nil
	}
	return func(machine *eval.Machine, inputs []eval.Value) eval.Value {
		values, given := thawed(k.open(inputs)), make([]eval.Arg, len(args))
		for i, arg := range args {
			given[i] = eval.Arg{Name: arg.Name, Value: values[i]}
		}
		return machine.Call(values[len(args)], given, at)
	}
}

// foldCall works out a call that depends on fixed values alone, or gives nil.
func (c *Compiler) foldCall(function *Value, args []Arg) *Value {
	k := c.newCapture(false)
	run := k.call(function, args)
	if run == nil {
		return nil
	}
	compute := func(in []eval.Value) eval.Value { return run(new(eval.Machine), in) }
	if function.closure != nil {
		return c.tryDerive(compute, k.inputs)
	}
	if v := c.Derive(compute, k.inputs...); !holds[*eval.Closure](v.fixed) {
		return v
	}
	return nil
}

// tryDerive gives nil where the user's code had better be lowered: to report its error only if it is reached, or
// because its value is of a kind that the compiler keeps in a form of its own.
func (c *Compiler) tryDerive(compute func([]eval.Value) eval.Value, inputs []*Value) (v *Value) {
	steps := len(c.setup.steps)
	failure := attempt(func() { v = c.Derive(compute, inputs...) })
	if failure != nil && failure.Code == fault.Limit {
		panic(failure)
	}
	if failure != nil || holds[*eval.Closure](v.fixed) || holds[*eval.Distribution](v.fixed) {
		c.setup.steps = c.setup.steps[:steps]
		return nil
	}
	return v
}

func holds[T eval.Value](value eval.Value) bool {
	if items, is := value.(*eval.List); is {
		return slices.ContainsFunc(items.Values, holds[T])
	}
	_, is := value.(T)
	return is
}

// foldLoop runs a loop that depends on fixed values alone, and reports whether it did.
func (c *Compiler) foldLoop(loop syntax.Node) bool {
	k, s, in := c.newCapture(false), c.symbolsOf(loop), c.scope
	if s.returns || !k.code(loop, in) {
		return false
	}
	results := c.tryDerive(func(inputs []eval.Value) eval.Value {
		env, after := k.open(inputs).env(in), &eval.List{}
		new(eval.Machine).Eval(loop, env)
		for _, name := range env.Names() {
			if slices.Contains(s.assigned, name) {
				after.Names, after.Values = append(after.Names, name), append(after.Values, env.Get(name))
			}
		}
		return after
	}, k.inputs)
	if results == nil {
		return false
	}
	items := c.items(results)
	for i, name := range items.names {
		c.Set(name, items.values[i])
	}
	return true
}

// foldNode evaluates node with fixed values under the given names.
func (c *Compiler) foldNode(node syntax.Node, names []string, values ...*Value) *Value {
	return c.Derive(func(in []eval.Value) eval.Value {
		env := eval.NewEnv(nil)
		for k, name := range names {
			env.Set(name, in[k])
		}
		return new(eval.Machine).Eval(node, env)
	}, values...)
}
