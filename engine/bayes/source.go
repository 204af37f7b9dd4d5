package bayes

import (
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// source turns standard normal scores into points of the posterior, by inverting one marginal and then a slice.
// Slices are worked out at evenly spaced scores, and their quantiles interpolated.
type source struct {
	*belief
	first  int // the axis whose marginal is inverted: a discrete one, if there is one
	slices map[float64]exact.Marginal
	at     [2]float64
}

const (
	scoreStep = 0.25
	mostScore = 5.5
)

func (b *belief) newSource() *source {
	s := &source{belief: b, slices: map[float64]exact.Marginal{}}
	if !b.flat() && b.box[1].Discrete {
		s.first = 1
	}
	return s
}

func (b *belief) display() *rng.Stream { return b.job.Stream(method.PurposeDisplay, 0) }

func (s *source) quantile(score float64) float64 {
	return s.margin(s.first).Quantile(special.NormalCDF(score))
}

// sliceAt takes the slice at a score. Its neighbour towards the middle says where to look for the mass.
func (s *source) sliceAt(score float64) exact.Marginal {
	var at [2]float64
	discrete, key := s.box[s.first].Discrete, score
	if discrete {
		key = s.quantile(score)
	}
	if s.slices[key] == nil {
		guide := s.margin(1 - s.first)
		if !discrete && score != 0 {
			guide = s.sliceAt(score - math.Copysign(scoreStep, score))
		}
		at[s.first], at[1-s.first] = s.quantile(score), guide.Quantile(0.5)
		if s.slices[key] = s.slice(1-s.first, at[:]); s.slices[key] == nil {
			if math.Abs(score) < 4 {
				panic(refusal("The posterior could not be integrated at %s = %s.", s.names[s.first], figure.Number(at[s.first])).Hinting("Pick a sampler such as slice."))
			}
			s.slices[key] = guide
		}
	}
	return s.slices[key]
}

// place gives the point for two scores, of which one unknown needs only the first. It lasts until the next point.
func (s *source) place(score, second float64) []float64 {
	if s.flat() {
		return s.point(s.quantile(score))
	}
	score, p := min(max(score, -mostScore), mostScore), special.NormalCDF(second)
	if !s.box[s.first].Discrete {
		var scores, values [4]float64
		for k := range scores {
			scores[k] = (math.Floor(score/scoreStep) + float64(k-1)) * scoreStep
			values[k] = s.sliceAt(scores[k]).Quantile(p)
		}
		s.at[s.first], s.at[1-s.first] = s.quantile(score), interpolate(scores[:], values[:], score)
		if s.together(s.point(s.at[:]...)) > math.Inf(-1) {
			return s.scratch
		}
		score = math.Round(score/scoreStep) * scoreStep // the cubic has overshot a bound
	}
	s.at[s.first], s.at[1-s.first] = s.quantile(score), s.sliceAt(score).Quantile(p)
	return s.point(s.at[:]...)
}

func (s *source) draw(stream *rng.Stream) []float64 { return s.place(stream.Normal(), stream.Normal()) }

func (s *source) points(count int, stream *rng.Stream) (points [][]float64) {
	for range count {
		points = append(points, slices.Clone(s.draw(stream)))
	}
	return points
}

// nodes visits the points and weights of a rule for posterior means: the trapezoid rule in scores, or for a discrete
// axis each of its likely values.
func (s *source) nodes(visit func(x []float64, weight float64)) {
	rule := func(m exact.Marginal, step, reach float64, visit func(score, weight float64)) {
		if low, high := m.Quantile(1e-9), m.Quantile(1-1e-9); m.Discrete() && high-low < 2*reach/step {
			for k := range int(high-low) + 1 {
				if mass := m.Density(low + float64(k)); mass > 1e-12 {
					visit(special.NormalQuantile(m.CDF(low+float64(k))-mass/2), mass)
				}
			}
			return
		}
		for score := -reach; score <= reach; score += step {
			visit(score, step*normalDensity(score))
		}
	}
	if s.flat() {
		rule(s.margin(0), 1.0/32, 6.5, func(score, weight float64) { visit(s.place(score, 0), weight) })
		return
	}
	step := 2 * scoreStep
	if s.box[s.first].Discrete {
		step = scoreStep / 4
	}
	rule(s.margin(s.first), step, mostScore, func(score, outer float64) {
		rule(s.sliceAt(score), 2*scoreStep, mostScore, func(second, inner float64) {
			if outer*inner > 1e-9 {
				visit(s.place(score, second), outer*inner)
			}
		})
	})
}
