package ir

// Host is a Go function that programs call. It may panic with a *fault.Error, which reaches the caller of Run.
type Host struct {
	Name string
	// Run reads f.Args and f.In, sets every element of f.Out, and gives the call's value.
	Run func(f *Frame) float64
	// Impure marks a function that draws, fails on purpose or has another effect. Its calls are never merged, moved
	// or dropped, and it has derivative zero. Other calls must depend on Args and In alone; those without
	// arrays may be moved out of a loop, ahead of its ReturnIf and FailIf checks.
	Impure bool

	// At most one of the following says how to differentiate. With none, central differences are used.

	// Flat marks a function whose derivative is zero, such as a rank.
	Flat bool
	// Partial builds the derivative by args[k] of a function without arrays. It may give the zero Float to ask for
	// central differences.
	Partial func(b *Builder, args []Float, result Float, k int) Float
	// Adjoint is given f as Run left it, the adjoint of the value in seed and those of the outputs in d.Out. It
	// adds to d.Args and d.In, which all have their full lengths.
	Adjoint func(f, d *Frame, seed float64)

	folds bool // it may be run while building
}

// Frame holds the arguments of a host call.
type Frame struct {
	Args    []float64
	In, Out [][]float64
	Memory  *Memory // Memory.Stream is the current random stream

	parts *[2]Frame // the two frames that an Adjoint is given
}

// Call is a use of a Host.
type Call struct {
	Host    *Host
	In, Out []*Array
}

// Call calls a function of scalars.
func (b *Builder) Call(h *Host, args ...Float) Float { return b.CallArrays(h, args, nil, nil) }

// CallArrays calls a function that reads the arrays in and overwrites the arrays out. No array may be in both.
func (b *Builder) CallArrays(h *Host, args []Float, in, out []*Array) Float {
	nodes := make([]*Node, len(args))
	for k, arg := range args {
		nodes[k] = arg.n
	}
	return Float{b.call(&Call{Host: h, In: append([]*Array(nil), in...), Out: append([]*Array(nil), out...)}, nodes)}
}

func (b *Builder) call(c *Call, args []*Node) *Node {
	n := &Node{Op: OpCall, Type: FloatType, Call: c, Args: args}
	if c.Host.Impure || len(c.In)+len(c.Out) > 0 {
		return b.emit(n)
	}
	if c.Host.folds && allConstant(args) {
		f := &Frame{}
		for _, arg := range args {
			f.Args = append(f.Args, arg.Value)
		}
		return F(c.Host.Run(f)).n
	}
	return b.shared(n, c.Host)
}
