package gibbs

import (
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// startOf gives a chain's first point. Where init gives only some unknowns, the rest are drawn given those, or else
// the first update would replace the chosen values by ones that suit arbitrary labels or effects.
func (s *scheme) startOf(given *method.Chain) []float64 {
	const sweeps = 5
	x, chosen := s.job.Start(given), slices.Repeat([]float64{math.NaN()}, len(s.names))
	if s.job.Init == nil || s.job.Override(given, chosen) || !slices.ContainsFunc(chosen, figure.Finite) {
		return x
	}
	covered := make([]bool, len(x))
	for i, value := range chosen {
		covered[i] = !math.IsNaN(value)
	}
	updates := slices.DeleteFunc(s.automatic(covered), func(u *update) bool {
		return slices.ContainsFunc(u.elements, func(i int) bool { return covered[i] })
	})
	c := s.newChain(s.job.StartStream(given), x)
	for range sweeps {
		for _, u := range updates {
			u.move(c)
		}
	}
	return c.x[:len(x)]
}

func (s *scheme) stage(view method.View) figure.Stage {
	scene := s.scenes.For(view)
	stage := scene.Stage
	stage.Start = scene.Token(s.row(s.startOf(s.job.NewChain(0, view.Chain))))
	return stage
}
