package integrate

import (
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

// cube is what the patterns of uniform numbers share: they fill u, which then goes through the quantile functions.
type cube struct {
	*problem
	stream *rng.Stream
	u      []float64
	drawn  int // points so far
}

func (p *problem) cube(stream *rng.Stream) cube {
	return cube{problem: p, stream: stream, u: make([]float64, len(p.quantiles))}
}

// place turns u into the next point.
func (c *cube) place(x []float64) {
	const margin = 0x1p-53
	for i, quantile := range c.quantiles {
		x[i] = quantile(min(max(c.u[i], margin), 1-margin))
	}
	c.drawn++
}

func (c *cube) spell() string { return "u = " + figure.Tuple(c.u...) }

func cubeSettings(more ...method.Setting) []method.Setting {
	return append(more, proposalSetting, formulaSetting)
}

// patterned completes the plan of a method whose points depend on each other.
func (p *problem) patterned(s scheme, estimate estimator, unit int) *design {
	d := p.design(s)
	d.plan.Estimator, d.plan.Unit = estimate, unit
	andThen(&d.plan.Stats, gainStats)
	return d
}

// cuts marks where the first unknown is divided into parts of equal probability, if they are few enough to see.
func (p *problem) cuts(parts int) []figure.Mark {
	if parts > 64 || parts < 2 {
		return nil
	}
	edges := make([]float64, parts-1)
	for k := range edges {
		edges[k] = p.quantiles[0](float64(k+1) / float64(parts))
	}
	return []figure.Mark{figure.VRule(figure.Neutral, edges...).Faint().Loose()}
}
