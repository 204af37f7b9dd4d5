package ir

import "montelab/internal/engine/rng"

// The hosts that generated code seldom needs to call, since it does their work itself.
var (
	UniformHost     = &Host{Name: "uniform", Impure: true, Run: func(f *Frame) float64 { return f.stream().Uniform() }}
	NormalHost      = &Host{Name: "normal", Impure: true, Run: func(f *Frame) float64 { return f.stream().Normal() }}
	ExponentialHost = &Host{Name: "exponential", Impure: true, Run: func(f *Frame) float64 { return f.stream().Exponential() }}
	CalleeHost      = &Host{Name: "callee", Impure: true, Run: func(f *Frame) float64 { return f.Memory.Callee.Run(f.In[0], nil, nil) }}
)

func (f *Frame) stream() *rng.Stream { return f.Memory.Stream.(*rng.Stream) }

// Uniform draws from the memory's stream, strictly between 0 and 1.
func (b *Builder) Uniform() Float { return b.Call(UniformHost) }

// Normal draws a standard normal.
func (b *Builder) Normal() Float { return b.Call(NormalHost) }

// Exponential draws with rate 1.
func (b *Builder) Exponential() Float { return b.Call(ExponentialHost) }

// Callee runs the memory's Callee with x as its one argument. So one program can serve every model.
func (b *Builder) Callee(x *Array) Float { return b.CallArrays(CalleeHost, nil, []*Array{x}, nil) }
