// Package kernel runs programs: as WebAssembly that it generates under js/wasm, and in the interpreter elsewhere.
// The two give the same bits.
package kernel

import "montelab/internal/engine/lang/ir"

// Kernel is a compiled program.
type Kernel struct {
	program *ir.Program
	slot    *slot
}

// slot is a position in the host's table of generated functions, or -1.
type slot int32

// Compile prepares p to run.
func Compile(p *ir.Program) *Kernel {
	k := &Kernel{program: p, slot: new(slot(-1))}
	k.generate()
	return k
}

// Generated says whether the kernel runs as generated code, rather than in the interpreter.
func (k *Kernel) Generated() bool { return *k.slot >= 0 }

// Release frees the generated code now, rather than when the kernel is collected. Instances still work afterwards,
// but slowly.
func (k *Kernel) Release() { k.slot.release() }
