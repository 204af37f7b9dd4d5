package kernel

import (
	"runtime"
	"slices"
	"unsafe"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/kernel/emit"
	"montelab/internal/engine/lang/ir"
)

// These three are in web/api/kernel-host.js.

//go:wasmimport kernel install
func install(module unsafe.Pointer, length int32) int32

//go:wasmimport kernel release
func release(slot int32)

//go:wasmimport kernel run
func run(frame, a, b, c unsafe.Pointer, slot int32) float64

func (k *Kernel) generate() {
	module := emit.Module(k.program)
	if module == nil {
		return
	}
	*k.slot = slot(install(unsafe.Pointer(&module[0]), int32(len(module))))
	runtime.AddCleanup(k, (*slot).release, k.slot)
}

func (s *slot) release() {
	if *s >= 0 {
		release(int32(*s))
		*s = -1
	}
}

// Instance is a kernel bound to a memory. It must not be run from inside its own host calls.
type Instance struct {
	frame emit.Frame // first, so that its address is that of the instance

	kernel      *Kernel
	slot        *slot
	memory      *ir.Memory
	least       [ir.MaxParams]int
	readsParams bool
	sites       []ir.Site
	cause       any // of the panic in a host call
	interpreter *ir.Interpreter
}

// Instantiate binds the kernel to a memory. It is cheap, and nothing needs releasing.
func (k *Kernel) Instantiate(m *ir.Memory) *Instance {
	p := k.program
	in := &Instance{kernel: k, slot: k.slot, memory: m, readsParams: p.Measures}
	in.frame = emit.Frame{Budget: &m.Budget, Stream: &m.Stream, Args: make([]float64, max(p.MaxArgs(), 1))}
	for i, param := range p.Params {
		in.least[i] = param.Len
	}
	for _, a := range p.Arrays {
		in.frame.Arrays = append(in.frame.Arrays, m.Slice(a))
	}
	for _, call := range p.Calls {
		in.sites = append(in.sites, p.NewSite(call, m, in.frame.Args))
	}
	return in
}

// Run runs the program with its parameters, in order, and nil for the rest. It panics with a *fault.Error on failure.
func (in *Instance) Run(a, b, c []float64) float64 {
	// One test, of the signs, because branches are dear in Go's WebAssembly.
	slot := *in.slot
	if int(slot)|(len(a)-in.least[0])|(len(b)-in.least[1])|(len(c)-in.least[2]) < 0 {
		return in.interpret(a, b, c)
	}
	if in.readsParams {
		in.frame.Params[0], in.frame.Params[1], in.frame.Params[2] = a, b, c
	}
	result := run(unsafe.Pointer(in), unsafe.Pointer(unsafe.SliceData(a)), unsafe.Pointer(unsafe.SliceData(b)),
		unsafe.Pointer(unsafe.SliceData(c)), int32(slot))
	if in.frame.Status != emit.Running {
		in.raise()
	}
	return result
}

// Drive is Run with callee as the memory's Callee. Where it can, one kernel calls the other directly.
func (in *Instance) Drive(callee *Instance, a, b []float64) float64 {
	in.memory.Callee, in.frame.Callee = callee, nil
	if *callee.slot >= 0 && !callee.readsParams && in.passes(callee.least) {
		in.frame.Callee, in.frame.CalleeSlot = &callee.frame, int32(*callee.slot)
	}
	result := in.Run(a, b, nil)
	if in.frame.Callee = nil; callee.frame.Status != emit.Running {
		callee.raise()
	}
	return result
}

// passes reports whether the program always gives its callee as much as that reads.
func (in *Instance) passes(least [ir.MaxParams]int) bool {
	return least[1]+least[2] == 0 && !slices.ContainsFunc(in.kernel.program.Calls, func(n *ir.Node) bool {
		return n.Call.Host == ir.CalleeHost && n.Call.In[0].Len < least[0]
	})
}

func (in *Instance) interpret(a, b, c []float64) float64 {
	if in.interpreter == nil {
		in.interpreter = ir.NewInterpreter(in.kernel.program, in.memory)
	}
	return in.interpreter.Run(a, b, c)
}

func (in *Instance) raise() {
	status, cause := in.frame.Status, in.cause
	in.frame.Status, in.cause = emit.Running, nil
	if status == emit.Panicked {
		panic(cause)
	}
	panic(ir.BadIndex(emit.Arrays(in.kernel.program)[status-emit.OutsideArray], int(in.frame.Index)))
}

// call serves generated code. A panic cannot unwind through that code, so it is held until the kernel has returned.
//
//go:wasmexport kernelCall
//nolint:unused // generated code calls it
func call(frame unsafe.Pointer, index int32) (result float64) {
	in := (*Instance)(frame)
	in.frame.Status = emit.Panicked
	defer func() {
		if in.frame.Status != emit.Running {
			in.cause = recover()
		}
	}()
	if index < 0 {
		result = in.serve(index)
	} else {
		site := &in.sites[index]
		if site.TakesParams() {
			site.Pass(in.frame.Params[:])
		}
		result = site.Run(&site.Frame)
	}
	in.frame.Status = emit.Running
	return result
}

//nolint:unused // only call uses it
func (in *Instance) serve(site int32) float64 {
	switch site {
	case emit.Sine:
		return elementary.Sin(in.frame.Args[0])
	case emit.Cosine:
		return elementary.Cos(in.frame.Args[0])
	}
	in.frame.Tape = ir.GrowTape(in.frame.Tape)
	return 0
}
