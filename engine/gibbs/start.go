package gibbs

import (
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// startOf gives a chain's first point. Where init gives only some unknowns, the rest are drawn given those, or else
// the first update would replace the chosen values by ones that suit arbitrary labels or effects.
func (s *scheme) startOf(given *method.Chain) []float64 {
	x, chosen := s.job.Start(given), slices.Repeat([]float64{math.NaN()}, len(s.names))
	if s.job.Override(given, chosen) {
		return x
	}
	c, held := s.newChain(s.job.StartStream(given), x), make([]bool, len(x))
	for i, value := range chosen {
		held[i] = !math.IsNaN(value)
	}
	if slices.Contains(held, true) {
		c.settle(held, 5)
	}
	spread := false
	for _, unknown := range s.model.Unknowns() {
		own := held[unknown.Offset : unknown.Offset+unknown.Size]
		if !slices.Contains(own, true) && s.isEffects(unknown) && c.disperse(unknown) {
			copy(own, slices.Repeat([]bool{true}, len(own)))
			spread = true
		}
	}
	if spread {
		c.settle(held, 15)
	}
	return c.x[:len(x)]
}

// settle sweeps over the elements that are not held.
func (c *chain) settle(held []bool, sweeps int) {
	updates := slices.DeleteFunc(c.automatic(held), func(u *update) bool {
		return slices.ContainsFunc(u.elements, func(i int) bool { return held[i] })
	})
	for range sweeps {
		for _, u := range updates {
			u.move(c)
		}
	}
}

// isEffects recognises the many continuous effects of a hierarchy. Its density is highest where they all coincide and
// their scale is zero. Starts lie near there, and Gibbs would take very long to climb out of that funnel.
func (s *structure) isEffects(unknown model.Unknown) bool {
	const many = 10
	if s.density == nil || unknown.Size < many || unknown.Discrete || unknown.Elements != nil {
		return false
	}
	middle := unknown.Offset + unknown.Size/2
	if support := s.model.Support(middle); support.Simplex || support.Dependent {
		return false
	}
	others := s.density.Neighbours(middle)
	all := len(others)
	others = slices.DeleteFunc(others, func(i int) bool { return i >= unknown.Offset && i < unknown.Offset+unknown.Size })
	return len(others) > 0 && all-len(others) < unknown.Size/2
}

// disperse scatters an unknown's elements as widely as the data, or less if the density would then be zero.
func (c *chain) disperse(unknown model.Unknown) bool {
	x := c.x[unknown.Offset : unknown.Offset+unknown.Size]
	before, observed, width := slices.Clone(x), c.model.Observations(), 1.0
	for _, group := range observed.Groups {
		if _, sd := diag.MeanSD(observed.Values[group.Offset : group.Offset+group.Size]); !group.Discrete && sd > width {
			width = sd
		}
	}
	for share := 1.0; share > 1e-3; share /= 8 {
		for k, value := range before {
			x[k] = nudged(value, c.model.Support(unknown.Offset+k), share*c.stream.Normal(), width)
		}
		if figure.Finite(c.model.LogDensity(c.x)) {
			return true
		}
	}
	copy(x, before)
	return false
}

// nudged moves a value by step on the log or logit scale of its support, or on the whole line by step times width.
func nudged(value float64, support model.Support, step, width float64) float64 {
	below, above := (value-support.Lower)*elementary.Exp(step), support.Upper-value
	next := value + step*width
	switch {
	case below < inf && above < inf:
		next = support.Lower + (support.Upper-support.Lower)*below/(below+above)
	case below < inf:
		next = support.Lower + below
	case above < inf:
		next = support.Upper - above*elementary.Exp(step)
	}
	if allows(support, next) {
		return next
	}
	return value
}

func (s *scheme) stage(view method.View) figure.Stage {
	scene := s.scenes.For(view)
	stage := scene.Stage
	stage.Start = scene.Token(s.row(s.startOf(s.job.NewChain(0, view.Chain))))
	return stage
}
