package integrate

import (
	"fmt"
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var replication = &method.Method{
	ID: "random-replication", Title: "Random replication", Family: method.Integration, Kind: method.Independent,
	Summary: "Keeps each draw from a proposal a random number of times, on average its weight. The copies need no weights, and no pool has to be stored.",
	Formula: `\mathrm E[K_i \mid x_i] = \frac{w_i}{\bar w}, \quad \hat\mu = \frac{\sum_i K_i h(x_i)}{\sum_i K_i}`,
	Steps:   []string{"draw x from g, and scale its weight to average one", "draw a count K whose mean is the weight", "keep K copies of x"},
	Settings: withProposal(method.Setting{ID: "copies", Label: "Copies", Type: method.Choice, Default: "rounded", Choices: []string{"rounded", "poisson", "geometric"},
		Help: "Rounded takes the weight up or down at random, which adds the least noise. Geometric rounds a weight below one, and draws a geometric count for any other."}),
	Needs:   []method.Need{method.Density},
	Prepare: prepareReplication,
}

func prepareReplication(job *method.Job) (*method.Plan, error) {
	const trials = 4000
	requireBlocks(job, 1)
	p, scenes := proposedProblem(job), &plots.Scenes{Job: job}
	p.weighBy(method.SelfNormalised)
	stream, x, logWeights := job.Stream(method.PurposeSetUp, 0), make([]float64, job.Model.Dim()), make([]float64, trials)
	for i := range logWeights {
		if p.draw(stream, x); !math.IsNaN(p.logWeight(x)) {
			logWeights[i] = p.logWeight(x)
		} else {
			logWeights[i] = math.Inf(-1)
		}
	}
	trial := diag.NewWeights(logWeights)
	if trial.Sum == 0 {
		panic(method.Refuse("proposal", "None of %s trial draws has any weight.", figure.Count(trials)).Hinting("Move the proposal onto the target."))
	}
	plan := &method.Plan{Hidden: []string{endColumn, "weight", "copies"}, OpenEnded: true, Stage: scenes.Stage, Estimator: byBlocks(asMarked),
		StallHint: "Move the proposal onto the target."}
	plan.Start = func(chain *method.Chain) method.Sampler {
		return &copier{problem: p, scenes: scenes, stream: chain.Stream, rule: job.Settings.Text("copies"), logUnit: trial.LogMean, x: make([]float64, len(x))}
	}
	plan.Stats = func(out *method.Output, report *method.Report) {
		report.Stat("proposals", "Proposals", out.Cost())
		report.Stat("keptShare", "Share kept at least once", out.Sum("kept")/out.Cost())
	}
	plan.Report = func(out *method.Output, report *method.Report) {
		p.warnOfUndefined(out.Sum(undefinedNote), nil, nil, report)
		p.warnOfSupport(report)
		p.warnOfTails(logWeights, nil, report)
		report.Picture("copies", "Copies against weight", method.Featured, func(method.View) figure.Figure { return copiesFigure(out) })
	}
	return plan, nil
}

type copier struct {
	*problem
	scenes  *plots.Scenes
	stream  *rng.Stream
	rule    string
	logUnit float64

	x                          []float64
	mean                       [1]float64 // the scaled weight
	copies, left               float64
	proposals, kept, undefined float64
}

func (c *copier) Step(row []float64) method.Outcome {
	if c.left == 0 {
		c.draw(c.stream, c.x)
		c.proposals++
		if c.mean[0] = min(math.Exp(c.logWeight(c.x)-c.logUnit), 1e12); math.IsNaN(c.mean[0]) {
			c.mean[0] = 0
			c.undefined++
		}
		if c.copies = c.count(); c.copies == 0 {
			return method.Skipped
		}
		c.left = c.copies
		c.kept++
	}
	c.left--
	dim := copy(row, c.x)
	row[dim], row[dim+1], row[dim+2] = max(0, 1-c.left), c.mean[0], c.copies
	return method.Kept
}

func (c *copier) count() float64 {
	switch weight := c.mean[0]; {
	case c.rule == "poisson":
		return dist.Poisson.Draw(c.stream, c.mean[:])
	case c.rule == "geometric" && weight > 1:
		return math.Ceil(-c.stream.Exponential() / math.Log1p(-1/weight))
	default:
		return math.Floor(weight + c.stream.Uniform())
	}
}

func (c *copier) Notes() method.Notes {
	return method.Notes{method.Evaluations: {c.proposals}, "kept": {c.kept}, undefinedNote: {c.undefined}}
}

func (c *copier) Frame(view method.View) (frame figure.Frame) {
	scene, role := c.scenes.For(view), figure.Rejected
	if c.copies > 0 {
		scene.Visit(&frame, c.x, 1)
		role = figure.Accepted
	}
	if view.Brief {
		return frame
	}
	x, y := scene.At(c.x)
	frame.Phase(3, figure.Point(role, x, y))
	frame.Line, frame.Sentence = 3, fmt.Sprintf("Copy %.0f of %.0f of %s.", c.copies-c.left, c.copies, scene.Spell(c.x))
	if c.copies-c.left <= 1 {
		frame.Sentence = fmt.Sprintf("Drew %s, with weight %s. Copies to keep: %.0f.", scene.Spell(c.x), figure.Number(c.mean[0]), c.copies)
	}
	return frame
}

func copiesFigure(out *method.Output) figure.Figure {
	var weights, copies []float64
	top := 1.0
	for i, ends := range out.Hidden(endColumn)[0] {
		if ends == 1 && len(weights) < 1500 {
			weights, copies = append(weights, out.Hidden("weight")[0][i]), append(copies, out.Hidden("copies")[0][i])
			top = max(top, weights[len(weights)-1])
		}
	}
	panel := figure.Plot("weight over its average", "copies", figure.Points(figure.Draws, weights, copies).Named("draws kept"),
		figure.Segment(figure.Truth, 0, 0, top, top).Named("mean number of copies"))
	panel.Y.Integer = true
	return panel.Figure(fmt.Sprintf("How often each of %s kept draws was copied, against its weight. The largest weight is %s.", figure.Count(len(weights)), figure.Number(top)))
}
