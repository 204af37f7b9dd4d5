package lower

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/syntax"
)

const maxInlining = 64

// Arg is an evaluated argument of a call or an index. Value is nil for an empty index.
type Arg struct {
	Name  string
	Value *Value
	At    syntax.Pos
}

// Call is a call of a built-in function.
type Call struct {
	Name string
	At   syntax.Pos
	Args []Arg

	params []string
	slots  []int
	dots   []int
}

// Builtin says how to compile a function. Unless Always is set, a call that does not draw and whose arguments are
// all fixed goes to package eval instead.
type Builtin struct {
	// Lower may give nil to leave the call to the general fallback, which runs eval's function at run time.
	Lower  func(*Compiler, *Call) *Value
	Always bool
}

var builtins = map[string]Builtin{}

// Register adds or replaces the way to compile a function. Call it from init.
func Register(name string, builtin Builtin) { builtins[name] = builtin }

func define(name string, lower func(*Compiler, *Call) *Value) { Register(name, Builtin{Lower: lower}) }

// Match pairs the arguments with params as R does. Without it, Arg and Dots use those of eval's function.
func (call *Call) Match(params ...string) {
	names := make([]string, len(call.Args))
	for k, arg := range call.Args {
		names[k] = arg.Name
	}
	call.params = params
	if failure := attempt(func() { call.slots, call.dots = eval.Match(call.Name, params, names) }); failure != nil {
		panic(failure.At(call.At.Line, call.At.Column, call.At.Length))
	}
}

func (call *Call) matched() {
	if call.params == nil {
		call.Match(eval.Lookup(call.Name).Params...)
	}
}

// Arg gives the argument for a parameter, or nil.
func (call *Call) Arg(param string) *Value {
	call.matched()
	return call.nth(slices.Index(call.params, param))
}

// nth gives the argument for parameter k, or nil.
func (call *Call) nth(k int) *Value {
	if call.matched(); k < 0 || k >= len(call.slots) || call.slots[k] < 0 {
		return nil
	}
	return call.Args[call.slots[k]].Value
}

// Dots gives the arguments that "..." takes.
func (call *Call) Dots() []Arg {
	call.matched()
	args := make([]Arg, len(call.dots))
	for k, index := range call.dots {
		args[k] = call.Args[index]
	}
	return args
}

// need gives the argument for parameter k, which must be there.
func (call *Call) need(k int) *Value {
	v := call.nth(k)
	if v == nil {
		panic(call.At.Errorf(fault.Name, "%s needs its argument %s.", call.Name, call.params[k]).
			Hinting("It is called as %s.", eval.Lookup(call.Name).Signature()))
	}
	return v
}

// operand is the argument for parameter k, which must be numbers.
func (c *Compiler) operand(call *Call, k int) *Value {
	return c.Numbers(call.need(k), call.At, call.Name)
}

// Option gives a parameter that must be one number known while compiling, such as log or lag.
func (c *Compiler) Option(call *Call, param string, otherwise float64) float64 {
	v := call.Arg(param)
	if v == nil || v.isNull() {
		return otherwise
	}
	numbers, ok := c.Known(v, call.At, "The argument "+param+" of "+call.Name).(*eval.Array)
	if !ok || len(numbers.Data) != 1 {
		panic(call.At.Errorf(fault.Type, "In %s, %s must be one value, but it is %s.", call.Name, param, v.Describe()).
			Hinting("Give one number, or TRUE or FALSE."))
	}
	return numbers.Data[0]
}

type closure struct {
	function *syntax.Function
	scope    *scope
}

func (v *Value) callable() bool {
	_, builtin := v.fixed.(*eval.Builtin)
	return builtin || v.closure != nil
}

// Args evaluates arguments in order.
func (c *Compiler) Args(args []syntax.Arg) []Arg {
	values := make([]Arg, 0, len(args))
	for _, arg := range args {
		if name, is := arg.Value.(*syntax.Name); is && name.Name == eval.Dots {
			dots := c.name(name).list
			for k, v := range dots.values {
				values = append(values, Arg{dots.names[k], v, arg.Pos})
			}
		} else if arg.Value == nil {
			values = append(values, Arg{arg.Name, nil, arg.Pos})
		} else {
			values = append(values, Arg{arg.Name, c.Eval(arg.Value), arg.Pos})
		}
	}
	return values
}

func (c *Compiler) call(n *syntax.Call) *Value {
	name := n.Callee()
	if name == "" {
		function := c.Eval(n.Fun)
		return c.Apply(function, c.Args(n.Args), n.Pos)
	}
	c.at = n.Pos
	if found, home := c.scope.function(name); found != nil {
		if function := c.read(name, found, home); function.callable() {
			return c.applyAs(name, function, c.Args(n.Args), n.Pos)
		}
	}
	if v := c.specialForm(name, n); v != nil {
		return v
	}
	if _, registered := builtins[name]; !registered && eval.Lookup(name) == nil {
		panic(eval.UnknownFunction(n.Fun.(*syntax.Name), c.scope.visible()))
	}
	return c.builtin(&Call{Name: name, At: n.Pos, Args: c.callArgs(name, n.Args)})
}

// Call applies the built-in function name to arguments given by position.
func (c *Compiler) Call(name string, at syntax.Pos, values ...*Value) *Value {
	return c.builtin(&Call{Name: name, At: at, Args: positional(values...)})
}

func positional(values ...*Value) []Arg {
	args := make([]Arg, len(values))
	for k, v := range values {
		args[k].Value = v
	}
	return args
}

// Apply calls a function value.
func (c *Compiler) Apply(function *Value, args []Arg, at syntax.Pos) *Value {
	return c.applyAs("The function", function, args, at)
}

func (c *Compiler) applyAs(name string, function *Value, args []Arg, at syntax.Pos) *Value {
	c.at = at
	if builtin, is := function.fixed.(*eval.Builtin); is {
		return c.builtin(&Call{Name: builtin.Name, At: at, Args: args})
	}
	if function.closure == nil {
		panic(at.Errorf(fault.Type, "This is %s, which cannot be called like a function.", function.Describe()).
			Hinting("To multiply, write * before the bracket."))
	}
	if v := c.foldCall(function, args); v != nil {
		return v
	}
	call := &Call{Name: name, At: at, Args: args}
	if c.notes.interpret[function.closure.function] {
		if v, _ := c.interpret(function, call); v != nil {
			return v
		}
	}
	return c.inline(function.closure, call)
}

func (c *Compiler) builtin(call *Call) *Value {
	c.at = call.At
	for _, arg := range call.Args {
		if arg.Value == nil {
			panic(call.At.Errorf(fault.Syntax, "An argument of %s is empty.", call.Name).Hinting("Remove the extra comma."))
		}
	}
	own, theirs := builtins[call.Name], eval.Lookup(call.Name)
	if theirs != nil && !theirs.Random && !own.Always {
		if v := c.foldCall(Constant(theirs), call.Args); v != nil {
			return c.keepParts(call.Name, v, argValues(call.Args)...)
		}
	}
	if own.Lower != nil {
		if v := own.Lower(c, call); v != nil {
			return v
		}
	}
	if theirs == nil {
		panic(eval.UnknownFunction(&syntax.Name{Pos: call.At, Name: call.Name}, c.scope.visible()))
	}
	c.at = call.At
	return c.fallback(theirs, call)
}

func argValues(args []Arg) []*Value {
	values := make([]*Value, len(args))
	for k, arg := range args {
		values[k] = arg.Value
	}
	return values
}

// inline lowers the body of a function at the place of its call.
func (c *Compiler) inline(f *closure, call *Call) *Value {
	if c.inlining = append(c.inlining, f.function); len(c.inlining) > maxInlining {
		panic(call.At.Errorf(NotStatic, "A function that calls itself this deeply cannot be compiled.").
			Hinting("Write it with a loop."))
	}
	outerScope, outerFrame, inner := c.scope, c.frame, c.bindParams(f, call)
	c.scope = inner
	result := c.land(nil, func(end *landing) *Value {
		c.frame = &frame{onReturn: end}
		return c.Eval(f.function.Body)
	})
	if result.closure != nil || result.list != nil { // the scope may outlive the caller's vectors
		for _, name := range inner.names {
			if b := inner.bindings[name]; b != nil && b.value != nil && !b.owner {
				b.value = c.Store(b.value)
			}
		}
	}
	c.scope, c.frame, c.at = outerScope, outerFrame, call.At
	c.inlining = c.inlining[:len(c.inlining)-1]
	return result
}

func (c *Compiler) bindParams(f *closure, call *Call) *scope {
	params := make([]string, len(f.function.Params))
	for k, param := range f.function.Params {
		params[k] = param.Name
	}
	call.Match(params...)
	inner := newScope(f.scope)
	inner.depth = c.depth
	for k, param := range f.function.Params {
		if param.Name == eval.Dots {
			inner.set(param.Name, &binding{value: c.listOf(call.Dots())})
		} else if v := call.nth(k); v != nil {
			inner.set(param.Name, &binding{value: v})
		} else {
			inner.set(param.Name, &binding{fallback: param.Default, absent: true})
		}
	}
	return inner
}

func (c *Compiler) listOf(args []Arg) *Value {
	items := &list{}
	for _, arg := range args {
		items.names, items.values = append(items.names, arg.Name), append(items.values, c.Store(arg.Value))
	}
	return &Value{list: items}
}
