package integrate

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

var pathSampling = &method.Method{
	ID: "path-sampling", Title: "Path sampling", Family: method.Integration, Kind: method.Markov,
	Summary: "Walks from a reference τ to the target f through the blends τ^(1−λ) f^λ. The log evidence is the area under the mean of log f − log τ as λ goes from 0 to 1.",
	Formula: `\log m = \int_0^1 \mathrm E_\lambda\!\left[\log f(X) - \log \tau(X)\right] d\lambda`,
	Steps:   []string{"move a Metropolis chain at each value of λ", "add up log f − log τ over them, with the weights of a quadrature rule"},
	Settings: []method.Setting{
		referenceSetting("a normal fitted at the mode"),
		{ID: "rungs", Label: "Values of λ", Type: method.Integer, Default: 10, Min: 1, Max: 100,
			Help: "They are the cubes of Gauss-Legendre nodes, so they crowd near 0, where the curve is steep. Too few leave a bias that the error does not show."},
	},
	Defaults: method.Defaults{N: 1000, Warmup: 200},
	Needs:    []method.Need{method.Density, method.Continuous},
	Prepare:  preparePath,
}

type ladder struct {
	mover
	powers, weights []float64
	rungs           []state
	top             state
	area            float64
}

func preparePath(job *method.Job) (*method.Plan, error) {
	e := newEvidence(job, func() proposal { return inFreeCoordinates(job.Model, normalAtMode(job), "a normal") })
	powers, weights := gaussLegendre(job.Settings.Int("rungs"))
	var columns []string
	for k, t := range powers {
		powers[k], weights[k], columns = t*t*t, 3*t*t*weights[k], append(columns, "rung"+strconv.Itoa(k+1))
	}
	if len(powers) == 1 {
		weights[0] = 1
	}
	plan := e.plan(columns...)
	plan.Start = func(chain *method.Chain) method.Sampler {
		l, start := &ladder{mover: e.newMover(chain), powers: powers, weights: weights}, job.Start(chain)
		l.top = l.begin(start)
		for range powers {
			l.rungs = append(l.rungs, l.begin(start))
		}
		return l
	}
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		e.warnOfSpill(report)
		p := blankProblem(job, false)
		if p.law = e.reference; job.Settings.Given("reference") {
			warnOfMissed(p.missedShare(), report)
		}
		report.Picture("path", "The path", method.Featured, func(method.View) figure.Figure { return pathFigure(out, powers, columns) })
	})
	return plan, nil
}

func (l *ladder) Step(row []float64) method.Outcome {
	l.advance(&l.top, 1)
	dim := copy(row, l.top.x)
	l.area = 0
	for k, power := range l.powers {
		l.advance(&l.rungs[k], power)
		row[dim+1+k] = l.rungs[k].gap()
		l.area += l.weights[k] * row[dim+1+k]
	}
	row[dim] = l.area
	return method.Kept
}

func (l *ladder) Frame(view method.View) figure.Frame {
	frame := l.frame(view, l.top.x, func(at string) string {
		return fmt.Sprintf("The chain on f is at %s. Over the %d blends, log f − log τ runs from %s to %s, with area %s.", at, len(l.rungs),
			figure.Number(l.rungs[0].gap()), figure.Number(l.rungs[len(l.rungs)-1].gap()), figure.Digits(l.area, 4))
	})
	if !view.Brief {
		var xs, ys []float64
		for _, rung := range l.rungs {
			x, y := l.scenes.For(l.view(view)).At(rung.x)
			xs, ys = append(xs, x), append(ys, y)
		}
		frame.Phase(1, figure.Points(figure.Proposal, xs, ys))
	}
	return frame
}

func pathFigure(out *method.Output, powers []float64, columns []string) figure.Figure {
	var means, low, high []float64
	for _, column := range columns {
		mean, _ := diag.MeanSD(method.Pool(out.Hidden(column)))
		reach := method.Z95 * diag.MCSE(out.Hidden(column))
		means, low, high = append(means, mean), append(low, mean-reach), append(high, mean+reach)
	}
	estimate := out.Final(evidenceName)
	panel := figure.Plot("λ", "mean of log f − log τ", figure.HRule(figure.Neutral, estimate.Mean).Named("average height: the estimate"),
		figure.VIntervals(figure.Draws, powers, low, high), figure.Line(figure.Draws, powers, means).WithDots().Named("one chain at each λ"))
	return panel.XRange(0, 1).Figure(fmt.Sprintf("The mean of log f − log τ rises from %s to %s along the path. The area under it is %s.",
		figure.Number(slices.Min(means)), figure.Number(slices.Max(means)), figure.WithError(estimate.Mean, estimate.Error)))
}

// gaussLegendre gives the ascending nodes and the weights of the rule on (0, 1), by Newton's method.
func gaussLegendre(n int) (nodes, weights []float64) {
	nodes, weights = make([]float64, n), make([]float64, n)
	for i := range n {
		z, slope := -math.Cos(math.Pi*(float64(i)+0.75)/(float64(n)+0.5)), 0.0
		for range 6 {
			value, before := 1.0, 0.0
			for j := 1.0; j <= float64(n); j++ {
				value, before = ((2*j-1)*z*value-(j-1)*before)/j, value
			}
			slope = float64(n) * (z*value - before) / (z*z - 1)
			z -= value / slope
		}
		nodes[i], weights[i] = (1+z)/2, 1/((1-z*z)*slope*slope)
	}
	return nodes, weights
}
