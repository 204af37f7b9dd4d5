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
type Instance struct{ *ir.Interpreter }

// Instantiate binds the kernel to a memory. It is cheap, and nothing needs releasing.
func (k *Kernel) Instantiate(m *ir.Memory) *Instance {
	return &Instance{ir.NewInterpreter(k.program, m)}
}
