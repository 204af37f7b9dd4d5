//go:build !(js && wasm)

package kernel

import "montelab/internal/engine/lang/ir"

// Instance is a kernel bound to a memory. It must not be run from inside its own host calls.
type Instance struct{ *ir.Interpreter }

// Instantiate binds the kernel to a memory. It is cheap, and nothing needs releasing.
func (k *Kernel) Instantiate(m *ir.Memory) *Instance {
	return &Instance{ir.NewInterpreter(k.program, m)}
}

func (*Kernel) generate() {}

func (*slot) release() {}
