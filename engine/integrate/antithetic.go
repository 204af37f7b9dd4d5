package integrate

import (
	"fmt"
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

var antithetic = &method.Method{
	ID: "antithetic", Title: "Antithetic pairs", Family: method.Integration, Kind: method.Independent,
	Summary: "Uses each uniform number u twice, as u and as 1 − u. Where one value is high its twin tends to be low, so their errors cancel. " +
		"At equal cost the variance is multiplied by one plus their correlation.",
	Formula:  `\hat\mu = \frac{1}{n}\sum_{i=1}^{n/2} \left[ h(F^{-1}(u_i)) + h(F^{-1}(1 - u_i)) \right]`,
	Steps:    []string{"draw u, or mirror the last to 1 − u", "work out h at the quantile of u", "add it to the average; a pair counts as one for the error"},
	Settings: cubeSettings(),
	Needs:    []method.Need{method.Density},
	Prepare:  prepareAntithetic,
}

func prepareAntithetic(job *method.Job) (*method.Plan, error) {
	requireBlocks(job, 2)
	p := newCubeProblem(job)
	arrange := func(stream *rng.Stream) pattern { return &mirror{p.cube(stream)} }
	plan := p.patterned(scheme{arrange: arrange}, byBlocks(ofSize(2)), 2).plan
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		if out.Stride() > 1 {
			return
		}
		name := out.Headlines()[0]
		first, second := twins(out, name)
		r := correlation(first, second)
		if report.Stat("correlation", "Correlation within pairs", r); r > 5/math.Sqrt(float64(len(first))) {
			report.Caution("no-gain", "The twins' values of %s rise and fall together (correlation %s), so pairing makes the estimate worse than independent draws. "+
				"It helps when the function moves one way as the unknown grows.", name, figure.Digits(r, 2))
		}
		report.Picture("pairs", "Each value against its twin", method.Featured, func(method.View) figure.Figure {
			label := name
			if out.Plan.Weighting != method.Unweighted {
				label = "weighted deviation of " + name
			}
			return figure.Plot(label+" at u", "at 1 − u", figure.Points(figure.Draws, first, second)).
				Figure(fmt.Sprintf("The %s at u against that at 1 − u, in %s pairs. Their correlation is %s.", label, figure.Count(len(first)), figure.Digits(r, 2)))
		})
	})
	return plan, nil
}

// twins gives what the two halves of each pair add to the error.
func twins(out *method.Output, name string) (first, second []float64) {
	t := newTerms(out, name)
	if t.logWeights == nil {
		t.centre = 0
	}
	for c, chain := range t.values {
		for i := 0; i+1 < len(chain); i += 2 {
			a, _ := t.at(c, i)
			b, _ := t.at(c, i+1)
			first, second = append(first, a), append(second, b)
		}
	}
	return first, second
}

type mirror struct{ cube }

func (m *mirror) next(x []float64) float64 {
	if m.drawn%2 == 0 {
		m.stream.FillUniform(m.u)
	} else {
		for i, u := range m.u {
			m.u[i] = 1 - u
		}
	}
	m.place(x)
	return 0
}

func (m *mirror) tell() string {
	if m.drawn%2 == 1 {
		return "A fresh " + m.spell() + " gives"
	}
	return "Its mirror image, " + m.spell() + ", gives"
}

var dyadic = &method.Method{
	ID: "dyadic", Title: "Dyadic antithetic sets", Family: method.Integration, Kind: method.Independent,
	Summary: "Keeps the last binary digits of one uniform number and runs through every setting of its first q. " +
		"That is an evenly spaced grid with a random shift, along the first unknown.",
	Formula: `\hat\mu = 2^{-q}\sum_{j=0}^{2^q-1} h\!\left(F^{-1}(r + j\,2^{-q})\right), \quad r \sim U(0, 2^{-q})`,
	Steps:   []string{"move to the next point of the grid, or shift it afresh", "work out h there", "add it to the average; a grid counts as one for the error"},
	Settings: cubeSettings(
		method.Setting{ID: "bits", Label: "Bits", Type: method.Integer, Default: 4, Min: 1, Max: 20, Help: "The grid has 2 to this power points."},
		method.Setting{ID: "reflect", Label: "Reflect", Type: method.Boolean, Default: false, Help: "Makes the upper half of the grid the mirror image of the lower."}),
	Needs: []method.Need{method.Density},
	Prepare: func(job *method.Job) (*method.Plan, error) {
		size, reflect := 1<<job.Settings.Int("bits"), job.Settings.Bool("reflect")
		requireBlocks(job, size)
		p := newCubeProblem(job)
		arrange := func(stream *rng.Stream) pattern {
			return &shiftedGrid{cube: p.cube(stream), size: size, reflect: reflect}
		}
		return p.patterned(scheme{arrange: arrange, guides: p.cuts(size)}, byBlocks(ofSize(size)), size).plan, nil
	},
}

type shiftedGrid struct {
	cube
	size    int
	reflect bool
	shift   float64 // in cells
}

func (g *shiftedGrid) next(x []float64) float64 {
	cell := g.drawn % g.size
	if cell == 0 {
		g.shift = g.stream.Uniform()
	} else if g.reflect && cell == g.size/2 {
		g.shift = 1 - g.shift
	}
	g.stream.FillUniform(g.u[1:])
	g.u[0] = (float64(cell) + g.shift) / float64(g.size)
	g.place(x)
	return 0
}

func (g *shiftedGrid) tell() string {
	return fmt.Sprintf("Point %d of %d, %s of the way across its cell, is", (g.drawn-1)%g.size+1, g.size, figure.Percent(g.shift))
}
