package model

import (
	"slices"

	"montelab/internal/engine/lang/ir"
)

// DensityProgram gives the program behind LogDensity, to be read and not run, with the memory that holds its sliders.
// Its one parameter is the point. It returns -math.MaxFloat64 where a formula is negative.
func (m *Model) DensityProgram() (*ir.Program, *ir.Memory) {
	r := m.load("density", m.compileDensity)
	return r.program, r.memory
}

// Simplexes lists the groups of elements that sum to one.
func (m *Model) Simplexes() [][]int { return slices.Clone(m.layout.simplexes) }
