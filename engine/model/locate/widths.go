package locate

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/model"
)

// Widths carries Scale from free coordinates to the unknowns' own scale.
func (m Mode) Widths(target *model.Model) []float64 {
	free, widths := target.Free(), slices.Repeat([]float64{1}, target.Dim())
	z, below, above := slices.Clone(m.Z), slices.Clone(m.X), slices.Clone(m.X)
	for j, scale := range m.Scale {
		z[j] = m.Z[j] - scale/2
		free.Constrain(z, below)
		z[j] = m.Z[j] + scale/2
		free.Constrain(z, above)
		z[j] = m.Z[j]
		i := free.Element(j)
		if widths[i] = math.Abs(above[i] - below[i]); !(widths[i] > 0 && elementary.Finite(widths[i])) {
			widths[i] = scale
		}
	}
	return widths
}
