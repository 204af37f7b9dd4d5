// Package kernel runs programs: as WebAssembly that it generates under js/wasm, and in the interpreter elsewhere.
package kernel

import "montelab/internal/engine/lang/ir"

// Kernel is a compiled program.
type Kernel struct{ program *ir.Program }

// Compile prepares p to run.
func Compile(p *ir.Program) *Kernel { return &Kernel{program: p} }

// Release frees the generated code. Instances still work afterwards, but slowly.
func (k *Kernel) Release() {}

// Instance is a kernel bound to a memory. It must not be run from inside its own host calls.
type Instance struct{}

// Instantiate binds the kernel to a memory. It is cheap, and nothing needs releasing.
func (k *Kernel) Instantiate(m *ir.Memory) *Instance { return &Instance{} }

// Run runs the program with its parameters, in order, and nil for the rest. It panics with a *fault.Error on failure.
func (in *Instance) Run(a, b, c []float64) float64 { panic("kernel: Run is not written yet") }
