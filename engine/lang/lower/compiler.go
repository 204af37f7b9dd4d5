// Package lower turns syntax into IR by partial evaluation.
//
// A value is fixed or varies at run time. Fixed values are worked out by package eval, so R's semantics live in one
// place; those that depend on sliders are worked out again, without compiling, by Setup.Bind. A run-time vector has
// a static shape and is lazy, so that a whole expression and its reduction become one loop. Failures panic with a
// *fault.Error.
package lower

import (
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// NotStatic is the code of the error for a text that is valid but cannot be compiled, chiefly because a shape
// depends on run-time values. Package eval can still run it.
const NotStatic fault.Code = "shape"

// IsNotStatic reports whether err has the code NotStatic.
func IsNotStatic(err error) bool { return err != nil && fault.From(err).Code == NotStatic }

const (
	tiny        = 4          // loops of at most this many passes are unrolled
	tinyPasses  = 256        // until this many passes have been
	maxUnrolled = 2000       // passes unrolled because a shape changes
	maxForced   = 2_000_000  // passes unrolled because the client asks
	maxWork     = 300_000    // nodes lowered
	maxCells    = 50_000_000 // numbers in working arrays
)

// Hooks give meaning to the statements of a model. They are called wherever the statement is lowered: once for the
// body of a run-time loop, and once for each call of a function. A statement whose hook is nil is an error.
type Hooks struct {
	Tilde     func(*Compiler, *syntax.Tilde)
	Support   func(*Compiler, *syntax.Support)
	Increment func(*Compiler, *syntax.Increment)
	// Slider gives the current value of name <- slider(...). Without it, a slider stays at its first value.
	Slider func(name string, slider eval.Slider) float64
	// Undefined gives the value of a name that nothing defines, or nil to make it an error.
	Undefined func(*Compiler, *syntax.Name) *Value
	// TildeAssigns says that the Tilde hook calls Assign on the left side, so loops must carry that variable.
	TildeAssigns bool
}

// Options configure Compile.
type Options struct {
	Hooks  Hooks
	Params []*ir.Array // as for ir.NewBuilder
	// Density says that the program is a density. Products, powers and exponentials then keep their logarithms
	// (see LogOf), and a failed factorisation or search gives NaN and not an error.
	Density bool
	// Unroll unrolls every loop over fixed values, so that hooks see fixed indices.
	Unroll bool
}

// Compiler lowers syntax into the program that B builds.
type Compiler struct {
	B *ir.Builder

	options Options
	machine *eval.Machine
	setup   *Setup
	notes   *notes
	global  *scope
	scope   *scope
	frame   *frame
	flow
	at                  syntax.Pos // of the operation being lowered
	inlining            []*syntax.Function
	passes, work, cells int
	symbols             map[syntax.Node]*symbols
	implicit            map[string]bool // variables that began with an assignment to their elements
}

// Compile calls build to fill a program, and gives it with the set-up that its memory needs. When a loop turns out
// to need other treatment build is called again, with a new Compiler, so it must start afresh each time.
func Compile(options Options, build func(*Compiler)) (*ir.Program, *Setup) {
	c := Explore(options, build)
	return c.B.Finish(), c.setup
}

// Explore is Compile without the last step, for a caller that wants only shapes and fixed values.
func Explore(options Options, build func(*Compiler)) *Compiler {
	learnt := &notes{
		unroll: map[syntax.Node]bool{}, scaled: map[carried]bool{}, numeric: map[carried]bool{},
		grown: map[carried]shape{}, implicit: map[carried]bool{}, thunks: map[syntax.Node]*syntax.Function{},
		written: map[writtenAt]*syntax.Function{}, interpret: map[*syntax.Function]bool{},
	}
	var first *fault.Error
	for {
		c := &Compiler{
			B: ir.NewBuilder(options.Params...), options: options, machine: &eval.Machine{}, setup: &Setup{},
			notes: learnt, global: newScope(nil), symbols: map[syntax.Node]*symbols{}, implicit: map[string]bool{},
		}
		c.scope, learnt.again = c.global, false
		failure := c.try(build)
		switch {
		case failure == nil && !learnt.again:
			return c
		case failure == nil:
		case failure.Code != NotStatic:
			panic(failure)
		default:
			if first == nil {
				first = failure
			}
			if !c.unrollAnother() && !c.interpretAnother() {
				panic(first)
			}
		}
	}
}

// notes are what one attempt at compiling tells the next.
type notes struct {
	unroll    map[syntax.Node]bool
	scaled    map[carried]bool  // variables that carry a logarithm around a loop
	numeric   map[carried]bool  // variables that enter a loop as logicals and become numbers
	grown     map[carried]shape // variables that a loop lengthens
	implicit  map[carried]bool
	thunks    map[syntax.Node]*syntax.Function
	interpret map[*syntax.Function]bool // functions that only eval can run
	written   map[writtenAt]*syntax.Function
	again     bool
}

// restart is the panic that abandons an attempt once the notes have changed.
type restart struct{}

func (c *Compiler) try(build func(*Compiler)) *fault.Error {
	defer func() {
		if cause := recover(); cause == (restart{}) {
			c.notes.again = true
		} else if cause != nil {
			panic(cause)
		}
	}()
	return attempt(func() { build(c) })
}

type carried struct {
	loop syntax.Node
	name string
}

// attempt gives the error with which work panics, if any.
func attempt(work func()) (failure *fault.Error) {
	defer func() {
		if cause := recover(); cause != nil {
			var ours bool
			if failure, ours = cause.(*fault.Error); !ours {
				panic(cause)
			}
		}
	}()
	work()
	return nil
}

// Setup is the set-up recorded so far.
func (c *Compiler) Setup() *Setup { return c.setup }

// Run lowers statements in the current scope and gives the value of the last.
func (c *Compiler) Run(statements []syntax.Node) *Value {
	value := null()
	for _, statement := range statements {
		if value = c.Eval(statement); c.left != nil {
			break
		}
	}
	return value
}

// Set binds a name in the current scope.
func (c *Compiler) Set(name string, v *Value) { c.scope.set(name, &binding{value: c.Store(v)}) }

// SetGlobal binds a name in the outermost scope. Inside a run-time loop or branch, v must be fixed or a View.
func (c *Compiler) SetGlobal(name string, v *Value) { c.global.set(name, &binding{value: c.Store(v)}) }

// Get gives the value of a variable, or nil. It sees no built-in name and calls no hook.
func (c *Compiler) Get(name string) *Value {
	if found, home := c.scope.find(name); found != nil {
		return c.read(name, found, home)
	}
	return nil
}

// Has reports whether Get would give a value without fail.
func (c *Compiler) Has(name string) bool {
	found, _ := c.scope.find(name)
	return found != nil && found.value != nil && !found.unset.Valid()
}

// Perhaps is Get for a variable that some paths leave without a value: unset is valid then, and says at run time
// whether this path did. It gives nil if there is no such variable, or its shape depends on the path.
func (c *Compiler) Perhaps(name string) (v *Value, unset ir.Bool) {
	if found, _ := c.scope.find(name); found != nil {
		return found.value, found.unset
	}
	return nil, unset
}

// Names lists the variables of the current scope in the order in which they were first set.
func (c *Compiler) Names() []string { return append([]string(nil), c.scope.names...) }

// Nested lowers body in a new scope inside the current one.
func (c *Compiler) Nested(body func()) {
	outer := c.scope
	c.scope = newScope(outer)
	c.scope.depth = c.depth
	body()
	c.scope = outer
}

// InLoop reports whether the code being built is the body of a run-time loop.
func (c *Compiler) InLoop() bool { return len(c.rolled) > 0 }

// Conditional reports whether run-time values decide if the code being built is reached.
func (c *Compiler) Conditional() bool { return c.depth > len(c.rolled) || c.exits > 0 || c.openEnded() }

// Unroll abandons this attempt, to compile again with an enclosing loop unrolled. If there is none, or it is too
// long, the compilation fails with the message.
func (c *Compiler) Unroll(at syntax.Pos, format string, args ...any) {
	panic(at.Errorf(NotStatic, format, args...).
		Hinting("Give vectors their full length before a loop, and keep lengths the same whatever the values are."))
}

// failIf makes the program fail at the current place when bad holds.
func (c *Compiler) failIf(bad ir.Bool, explain func(args []float64) *fault.Error, args ...ir.Float) {
	at := c.at
	c.B.FailIf(bad, func(args []float64) *fault.Error {
		return explain(args).At(at.Line, at.Column, at.Length)
	}, args...)
}

// placed runs work and gives the current place to an error that has none.
func (c *Compiler) placed(work func()) {
	at := c.at
	if failure := attempt(work); failure != nil {
		if failure.Line == 0 {
			failure = failure.At(at.Line, at.Column, at.Length)
		}
		panic(failure)
	}
}
