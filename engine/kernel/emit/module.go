// Package emit translates a program to a WebAssembly module that works in the memory of the Go program around it.
//
// The module imports go.mem, go.kernelCall(frame, site) and the table of kernels. It exports run(frame, a, b, c),
// which takes the addresses of a Frame and of the parameters.
// Go never moves what is on its heap, so addresses last through a run.
package emit

import (
	"slices"
	"unsafe"

	"montelab/internal/engine/lang/ir"
)

// Values of Frame.Status.
const (
	Running      = iota
	Panicked     // in a host call
	OutsideArray // plus the position of the array in Arrays
)

// The sites of calls that any program may make. Other sites are positions in Program.Calls.
const (
	GrowTape = -1 - iota
	Sine     // of a large argument
	Cosine
)

// Frame is what generated code shares with Go.
type Frame struct {
	Status int32
	Index  int32 // that was outside an array
	Budget *float64
	Params [ir.MaxParams][]float64
	Arrays [][]float64 // the contents of Program.Arrays
	Args   []float64   // of the next host call
	Tape   []float64
	Stream *any // holds a *rng.Stream

	Callee     *Frame // nil where the callee must be run through Go
	CalleeSlot int32
}

// Where the parts of a Frame and of a slice lie.
const (
	statusAt     = int(unsafe.Offsetof(Frame{}.Status))
	indexAt      = int(unsafe.Offsetof(Frame{}.Index))
	budgetAt     = int(unsafe.Offsetof(Frame{}.Budget))
	paramsAt     = int(unsafe.Offsetof(Frame{}.Params))
	arraysAt     = int(unsafe.Offsetof(Frame{}.Arrays))
	argsAt       = int(unsafe.Offsetof(Frame{}.Args))
	tapeAt       = int(unsafe.Offsetof(Frame{}.Tape))
	streamAt     = int(unsafe.Offsetof(Frame{}.Stream))
	calleeAt     = int(unsafe.Offsetof(Frame{}.Callee))
	calleeSlotAt = int(unsafe.Offsetof(Frame{}.CalleeSlot))

	sliceSize = int(unsafe.Sizeof([]float64{}))
	lengthAt  = sliceSize / 3
	pointerAt = int(unsafe.Sizeof(any(nil))) / 2 // within an interface
)

// runType is the position of the signature of run.
const runType = 1

// Arrays lists every array of a program, the parameters first.
func Arrays(p *ir.Program) []*ir.Array { return slices.Concat(p.Params, p.Arrays) }

// Module gives the bytes of the module for p, or nil if p is so large that it is better interpreted.
func Module(p *ir.Program) []byte {
	body := translate(p)
	if body == nil {
		return nil
	}
	const function, functionReference, functionKind, tableKind, memoryKind = 0x60, 0x70, 0, 1, 2
	signature := func(params int) code {
		return join(code{function}, sized(slices.Repeat(code{byte(i32)}, params)), code{1, byte(f64)})
	}
	name := func(text string) code { return sized(code(text)) }
	section := func(id byte, entries ...code) code {
		return join(code{id}, sized(join(unsigned(len(entries)), join(entries...))))
	}
	return join(code("\x00asm\x01\x00\x00\x00"),
		section(1, signature(2), signature(1+ir.MaxParams)),
		section(2,
			join(name("go"), name("kernelCall"), code{functionKind, 0}),
			join(name("kernel"), name("table"), code{tableKind, functionReference, 0, 0}),
			join(name("go"), name("mem"), code{memoryKind, 0, 0})),
		section(3, code{runType}),
		section(7, join(name("run"), code{functionKind, 1})),
		section(10, sized(body)),
	)
}
