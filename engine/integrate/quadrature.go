package integrate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

const (
	adaptiveRule = "adaptive"
	midpointRule = "midpoint"
	simpsonRule  = "simpson"
	gaussRule    = "gauss-legendre"

	mostGridPoints = 4_000_000
	mostGaussNodes = 2000
	mostShownNodes = 3000
)

var quadrature = &method.Method{
	ID: "quadrature", Title: "Quadrature", Family: method.Integration, Kind: method.Exact,
	Summary: "Monte Carlo's rival: a weighted sum over nodes that are chosen, not drawn. In one or two dimensions it is far more accurate, " +
		"but its cost grows as a power of the dimension, and it can step over a peak and still report a tiny error.",
	Formula: `\int h(x)\,dx \approx \sum_k w_k\, h(x_k)`,
	Steps:   []string{"map the support onto (0, 1)", "sum over the nodes of two rules; their difference is the error", "if adaptive, halve the worst piece until that is small enough"},
	Settings: []method.Setting{
		{ID: "rule", Label: "Rule", Type: method.Choice, Default: method.Auto, Choices: []string{method.Auto, adaptiveRule, midpointRule, simpsonRule, gaussRule},
			Help: "Adaptive is Gauss-Kronrod with halving; the others use a fixed grid. On auto it is adaptive up to two unknowns, and Gauss-Legendre beyond."},
		{ID: "nodes", Label: "Nodes", Type: method.Integer, Default: method.Auto, Min: 1, Max: 1e6, Log: true,
			Help: "Along each unknown, for a fixed grid. On auto there are 101, or fewer to keep the grid under 100,000 points."},
		{ID: "tolerance", Label: "Relative tolerance", Type: method.Number, Default: 1e-8, Min: 1e-14, Max: 1, Log: true,
			Help: "The adaptive rule stops when its error is this share of the integral."},
		{ID: "absoluteTolerance", Label: "Absolute tolerance", Type: method.Number, Default: 0.0, Min: 0, Max: 1,
			Help: "It also stops when its error is below this, however small the integral is. R's integrate uses 0.000122."},
	},
	Needs:   []method.Need{method.Density, method.Continuous, method.AtMost(12)},
	Prepare: prepareQuadrature,
}

// cubature integrates a formula, or a model's density in units of exp(logUnit) so that it does not underflow.
type cubature struct {
	*problem
	rule    string
	nodes   int
	logUnit float64

	x           []float64
	evaluations int
	seen        [][]float64 // the first two coordinates of the first nodes
	whole       *outcome
}

func prepareQuadrature(job *method.Job) (*method.Plan, error) {
	dim := job.Model.Dim()
	c := &cubature{problem: blankProblem(job, job.Model.Form() == model.Formula), rule: job.Settings.Text("rule"), nodes: job.Settings.Int("nodes"),
		x: make([]float64, dim), seen: make([][]float64, min(dim, 2))}
	if c.rule == method.Auto {
		if c.rule = adaptiveRule; dim > 2 {
			c.rule = gaussRule
		}
	}
	if c.nodes == 0 {
		c.nodes = min(101, int(math.Pow(1e5, 1/float64(dim))))
	}
	switch points := math.Pow(float64(c.nodes), float64(dim)); {
	case c.rule == adaptiveRule && dim > 2:
		panic(method.Refuse("rule", "The adaptive rule takes at most two unknowns.").Hinting("Choose a fixed grid, or a Monte Carlo method."))
	case c.rule == gaussRule && c.nodes > mostGaussNodes:
		panic(method.Refuse("nodes", "The Gauss-Legendre rule takes at most %d nodes.", mostGaussNodes))
	case c.rule != adaptiveRule && points > mostGridPoints:
		panic(method.Refuse("nodes", "%d nodes along each of %d unknowns make %s points, and the limit is %s.", c.nodes, dim, figure.Number(points), figure.Count(mostGridPoints)).
			Hinting("This is the curse of dimension: use fewer nodes, or a Monte Carlo method."))
	}
	if !c.integrand {
		c.logUnit = job.Model.LogDensity(job.Site().Modes[0].X)
	}
	return &method.Plan{Stats: c.stats, Report: c.report, Check: c.check}, nil
}

func (c *cubature) height(x []float64) float64 {
	if c.integrand {
		return c.integrandAt(x)
	}
	return math.Exp(c.target.LogDensity(x) - c.logUnit)
}

func (c *cubature) integrate(f func(x []float64) float64) outcome {
	if c.rule == adaptiveRule {
		return c.adaptFrom(0, f)
	}
	nodes, weights := fixedRule(c.rule, c.nodes)
	fine := c.gridFrom(0, f, nodes, weights)
	evaluations, seen := c.evaluations, slices.Clone(c.seen)
	nodes, weights = fixedRule(c.rule, (c.nodes+1)/2)
	coarse := c.gridFrom(0, f, nodes, weights)
	if c.evaluations, c.seen = evaluations, seen; c.nodes < 2 || c.rule == simpsonRule && c.nodes < 4 {
		coarse = math.NaN()
	}
	return outcome{fine, math.Abs(fine - coarse), true}
}

func (c *cubature) visit(f func(x []float64) float64) float64 {
	if c.evaluations++; c.evaluations <= mostShownNodes {
		for i := range c.seen {
			c.seen[i] = append(c.seen[i], c.x[i])
		}
	}
	return f(c.x)
}

// adaptFrom integrates over the unknowns from i on, with the earlier ones held where they are.
func (c *cubature) adaptFrom(i int, f func(x []float64) float64) outcome {
	settings, mostPieces := c.job.Settings, 500
	relative, absolute := settings.Number("tolerance"), settings.Number("absoluteTolerance")
	if len(c.x) > 1 {
		mostPieces = 40
	}
	if absolute > 0 {
		absolute *= math.Exp(-c.logUnit)
	}
	var innerError, innerSize float64
	total := adapt(func(t float64) float64 {
		var slope float64
		if c.x[i], slope = fromUnit(c.target.Support(i), t); i == len(c.x)-1 {
			return slope * c.visit(f)
		}
		inner := c.adaptFrom(i+1, f)
		innerError, innerSize = innerError+slope*inner.error, innerSize+slope*math.Abs(inner.value)
		return slope * inner.value
	}, relative, absolute, mostPieces)
	if innerSize > 0 {
		total.error += math.Abs(total.value) * innerError / innerSize
	}
	return total
}

func (c *cubature) gridFrom(i int, f func(x []float64) float64, nodes, weights []float64) (sum float64) {
	if i == len(c.x) {
		return c.visit(f)
	}
	for k, t := range nodes {
		var slope float64
		c.x[i], slope = fromUnit(c.target.Support(i), t)
		sum += weights[k] * slope * c.gridFrom(i+1, f, nodes, weights)
	}
	return sum
}

func (c *cubature) stats(_ *method.Output, report *method.Report) {
	if c.whole == nil {
		c.whole = new(c.integrate(c.height))
	}
	unit, logIntegral := math.Exp(c.logUnit), c.logUnit+math.Log(c.whole.value)
	report.Stat(integralName, "", unit*c.whole.value)
	report.Stat("logIntegral", "", logIntegral)
	report.Stat("error", "", unit*c.whole.error)
	report.Stat("evaluations", "", c.evaluations)
	if c.integrand {
		report.Fact("Integral", figure.Digits(c.whole.value, earnedDigits(c.whole.value, c.whole.error)))
		report.Fact("Its own error estimate", figure.Digits(c.whole.error, 2))
	} else {
		report.Stat(evidenceName, "", logIntegral)
		report.Fact("Evidence", spellLog(logIntegral))
		report.Fact("Log evidence", figure.Digits(logIntegral, 10))
		report.Fact("Its own relative error", figure.Digits(c.whole.error/c.whole.value, 2))
	}
	report.Fact("Evaluations", figure.Count(c.evaluations))
}

func (c *cubature) report(_ *method.Output, report *method.Report) {
	switch relative := c.whole.error / math.Abs(c.whole.value); {
	case !figure.Finite(c.whole.value):
		report.Warn("not-finite", "The sum is not finite: a node has met a pole, or the integral does not exist.")
	case !c.whole.converged:
		report.Caution("not-converged", "The rule ran out of pieces with its error still at %s of the integral. The integrand may have a pole or a jump, or no integral at all.", figure.Digits(relative, 2))
	case relative > 0.01 && c.job.Settings.Number("absoluteTolerance") > c.whole.error*math.Exp(c.logUnit) && c.rule == adaptiveRule:
		report.Caution("absolute-tolerance", "The rule stopped with an error of %s of the integral, because that is below the absolute tolerance. For a tiny integral set it to 0.", figure.Percent(relative))
	}
	means, spare := map[string]float64{}, &cubature{problem: c.problem, rule: c.rule, nodes: c.nodes, logUnit: c.logUnit, x: c.x}
	wanted := estimates(c.job)
	for _, s := range wanted[:min(len(wanted), mostJudged)] {
		if s.value != nil {
			means[s.name] = spare.integrate(func(x []float64) float64 {
				if height := c.height(x); height != 0 {
					return height * s.value(x)
				}
				return 0
			}).value / c.whole.value
		}
	}
	if len(means) > 0 {
		report.Stat("means", "Means", means)
	}
	report.Assurance = "Calculated, with no Monte Carlo error. The rule's error estimate knows only what its nodes saw."
	report.Picture("nodes", "The integrand and the nodes", method.Overview, func(method.View) figure.Figure { return c.nodesFigure() })
}

func (c *cubature) check(_ *method.Output, report *method.Report) {
	truth := c.job.Truth(exact.Accurate).LogNormaliser()
	if truth.X = math.Exp(truth.X - c.logUnit); c.integrand {
		truth = exactIntegral(c.job)
	}
	if truth.Status == exact.DoesNotExist {
		report.Warn("no-integral", "The integral does not exist, whatever the rule reports. Bound the region, or look for a pole in it.")
	}
	if !truth.Known() {
		return
	}
	spelt := figure.Digits(truth.X, 7)
	if !c.integrand {
		spelt = spellLog(c.logUnit + math.Log(truth.X))
	}
	report.Stat("exact", "", truth.X*math.Exp(c.logUnit))
	report.Fact("Exact", spelt)
	if miss := math.Abs(c.whole.value - truth.X); miss > 3*c.whole.error && miss > 1e-5*math.Abs(truth.X) && truth.X != 0 {
		report.Warn("missed-mass", "The rule's answer is wrong by far more than its own error estimate: the integral is %s. "+
			"Its nodes stepped over the mass. Narrow the support to where the integrand lives.", spelt)
	}
}

// nodesFigure shows all of a bounded support, and of an unbounded one the part with the mass and the bulk of the nodes.
func (c *cubature) nodesFigure() figure.Figure {
	axis := func(i int) plots.Variable {
		s, v := c.target.Support(i), plots.Variable{Name: c.target.Names()[i]}
		if v.Low, v.High = s.Lower, s.Upper; !figure.Finite(s.Upper - s.Lower) {
			centres, widths := bulk(c.target)
			middle := slices.Sorted(slices.Values(c.seen[i]))[len(c.seen[i])/2]
			reach := max(5*widths[i], math.Abs(middle-centres[i])/5)
			v.Low, v.High = max(s.Lower, min(centres[i], middle)-reach), min(s.Upper, max(centres[i], middle)+reach)
		}
		return v
	}
	x := axis(0)
	panel, label := figure.Panel{X: x.Axis()}, "integrand"
	if !c.integrand {
		label = "density, relative to its peak"
	}
	if len(c.x) == 1 {
		curve, heights := functionCurve(&x, c.height), make([]float64, len(c.seen[0]))
		for k := range heights {
			heights[k] = c.height(c.seen[0][k : k+1])
		}
		curve.Kind, panel.Y.Label = figure.KindArea, label
		panel.Y.Min, panel.Y.Max = heightRange(curve.Y)
		panel.Add(curve.Named(label), figure.Points(figure.Draws, c.seen[0], heights).Named("nodes"))
	} else {
		y := axis(1)
		if panel.Y = y.Axis(); len(c.x) == 2 {
			table := figure.Tabulate(x.Low, x.High, y.Low, y.High, 81, func(a, b float64) float64 { return c.height([]float64{inside(a, &x), inside(b, &y)}) })
			panel.Add(figure.Surface(figure.Truth, table, false).Named(label))
		}
		panel.Add(figure.Points(figure.Draws, c.seen[0], c.seen[1]).Named("first " + figure.Count(len(c.seen[0])) + " nodes"))
	}
	return panel.Figure(fmt.Sprintf("The %s rule's %s nodes on the %s, for %s from %s to %s.", c.rule, figure.Count(c.evaluations), label, x.Name, figure.Number(x.Low), figure.Number(x.High)))
}

// earnedDigits reaches two digits past an error, since a rule is usually better than it claims.
func earnedDigits(value, reach float64) int {
	if digits := 3 + math.Log10(math.Abs(value)/reach); digits < 10 {
		return int(max(digits, 3))
	}
	return 10
}
