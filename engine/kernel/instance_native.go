//go:build !(js && wasm)

package kernel

import "montelab/internal/engine/lang/ir"

// Instance is a kernel bound to a memory. It must not be run from inside its own host calls.
type Instance struct {
	*ir.Interpreter
	memory *ir.Memory
}

// Instantiate binds the kernel to a memory. It is cheap, and nothing needs releasing.
func (k *Kernel) Instantiate(m *ir.Memory) *Instance {
	return &Instance{ir.NewInterpreter(k.program, m), m}
}

// Drive is Run with callee as the memory's Callee.
func (in *Instance) Drive(callee *Instance, a, b []float64) float64 {
	in.memory.Callee = callee
	return in.Run(a, b, nil)
}

func (*Kernel) generate() {}

func (*slot) release() {}
