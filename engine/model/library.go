package model

import (
	"montelab/internal/engine/kernel"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
)

// budget bounds the loop passes of one evaluation, so that an endless loop stops within about a second.
const budget = 2e8

// library holds the programs that the models of one text share while its sliders move.
type library struct {
	codes map[string]*code
	users int
}

// code is a compiled program, with what its compilation found out.
type code struct {
	program   *ir.Program
	setup     *lower.Setup
	bounds    *ir.Array // if set, it reads the outer bounds here: all the lower ones, then the upper
	signature string    // of the layout that it suits
	kernel    *kernel.Kernel

	outputs  []Variable
	constant []string // the names left out of the outputs because they never vary
	doubtful []string // the outputs that some path does not assign
	discrete bool
}

// runner is a program on the memory of one model.
type runner struct {
	*code
	memory   *ir.Memory
	instance *kernel.Instance
}

func newLibrary() *library { return &library{codes: map[string]*code{}} }

func (l *library) leave() {
	if l.users--; l.users > 0 {
		return
	}
	for _, c := range l.codes {
		if c.kernel != nil {
			c.kernel.Release()
		}
	}
	clear(l.codes)
}

// load gives the program called key, which it builds unless the library has one that suits the model.
func (m *Model) load(key string, build func() *code) *runner {
	c, memory := m.library.codes[key], ir.NewMemory()
	if c == nil || c.signature != m.signature || !c.setup.Bind(memory, m.positions) {
		c = build()
		c.signature, m.library.codes[key] = m.signature, c
		c.setup.Bind(memory, m.positions)
	}
	memory.Budget = budget
	if c.bounds != nil {
		memory.Bind(c.bounds, m.outerBounds())
	}
	return &runner{code: c, memory: memory}
}

func (m *Model) outerBounds() []float64 {
	bounds := make([]float64, 2*m.Dim())
	for i, e := range m.layout.elements {
		bounds[i], bounds[m.Dim()+i] = e.Lower, e.Upper
	}
	return bounds
}

func (r *runner) run(a, b, c []float64) float64 {
	if r.instance == nil {
		r.start()
	}
	return r.instance.Run(a, b, c)
}

func (r *runner) start() {
	if r.kernel == nil {
		r.kernel = kernel.Compile(r.program)
	}
	r.instance = r.kernel.Instantiate(r.memory)
}

// differentiated gives the program that also writes its gradient by its first parameter.
func (c *code) differentiated() *code {
	x := c.program.Params[0]
	return &code{program: ir.Gradient(c.program, x, ir.NewArray("gradient", x.Len)), setup: c.setup, bounds: c.bounds}
}
