package integrate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

var stratified = &method.Method{
	ID: "stratified", Title: "Stratified sampling", Family: method.Integration, Kind: method.Independent,
	Summary: "Cuts the range of the first unknown into strata of equal probability and visits them in turn. " +
		"Only the variation within strata is left, and the best allocation spends more draws where that is large.",
	Formula: `\hat\mu = \sum_{k=1}^K p_k \bar h_k, \quad \operatorname{var} = \sum_k \frac{p_k^2 \sigma_k^2}{n_k}, \quad \text{best } n_k \propto p_k \sigma_k`,
	Steps:   []string{"draw a point in the next stratum", "work out h there", "add it to that stratum's average"},
	Settings: cubeSettings(
		method.Setting{ID: "strata", Label: "Strata", Type: method.Integer, Default: 10, Min: 1, Max: 100000, Log: true, Help: "How many parts of equal probability."},
		method.Setting{ID: "allocation", Label: "Allocation", Type: method.Choice, Default: "equal", Choices: []string{"equal", "best"},
			Help: "Best visits each stratum in proportion to the sd of the first estimate in it, as a short pilot run measures that."}),
	Needs:   []method.Need{method.Density},
	Prepare: prepareStratified,
}

const (
	pilotVisits   = 50 // to each stratum, to measure its spread
	averageVisits = 10 // to a stratum in one round of the best allocation
)

func prepareStratified(job *method.Job) (*method.Plan, error) {
	p, strata, pilotCost := newCubeProblem(job), job.Settings.Int("strata"), 0
	requireBlocks(job, strata)
	visits := slices.Repeat([]int{1}, strata)
	if job.Settings.Text("allocation") == "best" {
		requireBlocks(job, strata*(averageVisits+1))
		visits, pilotCost = p.bestVisits(strata), strata*pilotVisits
	}
	var round []int
	for k, count := range visits {
		round = append(round, slices.Repeat([]int{k}, count)...)
	}
	arrange := func(stream *rng.Stream) pattern { return &strataTour{p.cube(stream), round, visits} }
	plan := p.patterned(scheme{arrange: arrange, uneven: len(round) > strata, guides: p.cuts(strata)}, bySlots(len(round)), len(round)).plan
	// The spread of unevenly allocated draws says nothing of what a plain average would do.
	if len(round) > strata {
		plan.Stats = p.design(scheme{}).plan.Stats
	}
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		if pilotCost > 0 {
			report.Stat("pilotEvaluations", "Pilot evaluations", pilotCost)
		}
		if strata <= 200 && out.Stride() == 1 && p.weighting == method.Unweighted {
			report.Picture("strata", "Within the strata", method.Featured, func(method.View) figure.Figure { return p.strataFigure(out, round, visits) })
		}
	})
	return plan, nil
}

// bestVisits is Neyman's allocation, with at least one visit to every stratum.
func (p *problem) bestVisits(strata int) []int {
	value := p.subjects[0].value
	if p.integrand {
		value = p.term
	} else if value == nil {
		panic(method.Refuse("allocation", "The first estimate draws random numbers of its own, so its spread cannot be measured in advance.").Hinting("Use the equal allocation."))
	}
	c, x := p.cube(p.job.Stream(method.PurposeSetUp, 0)), make([]float64, p.target.Dim())
	values, logWeights := make([]float64, strata*pilotVisits), make([]float64, strata*pilotVisits)
	for i := range values {
		c.stream.FillUniform(c.u)
		c.u[0] = (float64(i) + c.u[0]) / float64(len(values))
		c.place(x)
		if values[i] = value(x); !p.integrand {
			logWeights[i] = p.logWeight(x)
		}
	}
	weights, centre := diag.NewWeights(logWeights), 0.0
	if p.weighting == method.SelfNormalised {
		centre, _, _ = weights.SelfNormalised(values)
	}
	for i, weight := range weights.Relative {
		if values[i] = weight * (values[i] - centre); !figure.Finite(values[i]) {
			values[i] = 0
		}
	}
	spreads, total := make([]float64, strata), 0.0
	for k := range spreads {
		_, spreads[k] = diag.MeanSD(values[k*pilotVisits:][:pilotVisits])
		total += spreads[k]
	}
	visits := slices.Repeat([]int{1}, strata)
	for k, spread := range spreads {
		if share := spread / total; share > 0 {
			visits[k] = max(1, int(math.Round(share*float64(strata*averageVisits))))
		}
	}
	return visits
}

type strataTour struct {
	cube
	round, visits []int
}

func (t *strataTour) next(x []float64) float64 {
	stratum, strata := t.round[t.drawn%len(t.round)], len(t.visits)
	t.stream.FillUniform(t.u)
	t.u[0] = (float64(stratum) + t.u[0]) / float64(strata)
	if t.place(x); len(t.round) == strata {
		return 0
	}
	return math.Log(float64(len(t.round)) / float64(strata*t.visits[stratum]))
}

func (t *strataTour) tell() string {
	return fmt.Sprintf("Stratum %d of %d gives", t.round[(t.drawn-1)%len(t.round)]+1, len(t.visits))
}

func (p *problem) strataFigure(out *method.Output, round, visits []int) figure.Figure {
	name, strata := out.Headlines()[0], len(visits)
	within := make([][]float64, strata)
	for _, chain := range out.Column(name) {
		for i, value := range chain {
			k := round[i%len(round)]
			if p.integrand {
				value *= float64(strata*visits[k]) / float64(len(round))
			}
			within[k] = append(within[k], value)
		}
	}
	var means, low, high, counts, spreads []float64
	for _, values := range within {
		mean, sd := diag.MeanSD(values)
		means, low, high = append(means, mean), append(low, mean-sd), append(high, mean+sd)
		counts, spreads = append(counts, float64(len(values))), append(spreads, sd)
	}
	places := figure.Span(1, float64(strata), strata)
	panels := []figure.Panel{figure.Plot("stratum", name, figure.VIntervals(figure.Draws, places, low, high).Named("mean ± sd"), figure.Points(figure.Draws, places, means))}
	if len(round) > strata {
		panels = append(panels, figure.Plot("stratum", "draws", figure.BarsAt(figure.Draws, places, counts, 0.8)))
	}
	for i := range panels {
		panels[i].X.Integer, panels[i].X.Min, panels[i].X.Max = true, 0.5, float64(strata)+0.5
	}
	return figure.Grid(fmt.Sprintf("The mean of %s in each of %d strata, from %s to %s. The sd within them, which alone makes the error, is from %s to %s.", name, strata,
		figure.Number(slices.Min(means)), figure.Number(slices.Max(means)), figure.Number(slices.Min(spreads)), figure.Number(slices.Max(spreads))), 0, panels...)
}
