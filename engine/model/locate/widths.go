package locate

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/model"
)

// Widths carries Scale from free coordinates to the unknowns' own scale.
func (mode Mode) Widths(target *model.Model) []float64 {
	free, widths := target.Free(), slices.Repeat([]float64{1}, target.Dim())
	z, below, above := slices.Clone(mode.Z), slices.Clone(mode.X), slices.Clone(mode.X)
	for j, scale := range mode.Scale {
		z[j] = mode.Z[j] - scale/2
		free.Constrain(z, below)
		z[j] = mode.Z[j] + scale/2
		free.Constrain(z, above)
		z[j] = mode.Z[j]
		i := free.Element(j)
		if widths[i] = math.Abs(above[i] - below[i]); !(widths[i] > 0 && elementary.Finite(widths[i])) {
			widths[i] = scale
		}
	}
	return widths
}
