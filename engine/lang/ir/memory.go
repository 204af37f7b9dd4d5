package ir

// DefaultBudget is the Budget of a new Memory.
const DefaultBudget = 2e9

// Memory holds the contents of arrays. Instances of any programs on one Memory see each other's writes.
type Memory struct {
	// Stream is for host functions that draw: the owner sets it, to a *rng.Stream, before a run.
	Stream any
	// Callee is another program, for Builder.Callee to run.
	Callee interface {
		Run(a, b, c []float64) float64
	}
	// Budget bounds the loop passes of one run. A pass of Loop or While counts as 20.
	Budget float64

	arrays map[*Array][]float64
}

// NewMemory makes a memory in which each array is allocated on first use.
func NewMemory() *Memory { return &Memory{Budget: DefaultBudget, arrays: map[*Array][]float64{}} }

// Bind makes values, in place, the contents of a. It must come before any instance that uses a is made.
func (m *Memory) Bind(a *Array, values []float64) {
	if a.Data != nil {
		panic("ir: an array of constants cannot be bound")
	}
	m.arrays[a] = values[:a.Len:len(values)]
}

// Slice gives the contents of a, to read or write.
func (m *Memory) Slice(a *Array) []float64 {
	values, ok := m.arrays[a]
	if !ok {
		if values = a.Data; values == nil {
			values = make([]float64, a.Len)
		}
		m.arrays[a] = values
	}
	return values
}
