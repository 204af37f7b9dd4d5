package integrate

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

const (
	scoreWord    = "score"
	mostControls = 50
)

var controlVariates = &method.Method{
	ID: "control-variates", Title: "Control variates", Family: method.Integration, Kind: method.Independent,
	Summary: "Follows some quantities c whose means are known. Where the draws put c too high, they probably put h too high as well, " +
		"so the estimate is corrected along the regression of h on c.",
	Formula: `\hat\mu = \bar h - \beta^\top(\bar c - \mathrm E\,c), \quad \beta = \operatorname{var}(c)^{-1}\operatorname{cov}(c, h)`,
	Steps:   []string{"draw a point x", "work out h(x) and the controls c(x)", "average h − β (c − E c), with β by least squares"},
	Settings: []method.Setting{
		{ID: "controls", Label: "Controls", Type: method.Code, Default: method.Auto, Example: "c(x, x^2)",
			Help: "One or more expressions in the unknowns, or the word score for the gradient of the log density, whose mean is zero. " +
				"On auto they are the unknowns whose means are known, or else the score."},
		{ID: "means", Label: "Their means", Type: method.Code, Default: method.Auto, Example: "c(1/2, 1/3)",
			Help: "The true mean of each control, or for an integrand its integral. On auto the lab works them out."},
		{ID: "pilot", Label: "Pilot draws", Type: method.Integer, Default: 0, Min: 0, Max: 1e9,
			Help: "Fits β on this many first draws and averages the rest, which removes a small bias. With 0, all draws serve for both."},
		proposalSetting, formulaSetting,
	},
	Needs:   []method.Need{drawable},
	Prepare: prepareControls,
}

// controls are quantities with known means.
type controls struct {
	names []string
	means []float64
	eval  func(x, values []float64)
}

func prepareControls(job *method.Job) (*method.Plan, error) {
	p := newProblem(job, readsIntegrand(job))
	c, pilot := p.readControls(), job.Settings.Int("pilot")
	if len(c.names) > mostControls {
		panic(method.Refuse("controls", "There are %d controls, and at most %d can be fitted.", len(c.names), mostControls).Hinting("Type the few that matter most."))
	}
	if least := len(c.names) + 3; pilot > 0 && (pilot < least || pilot > job.N-2) {
		panic(method.Refuse("pilot", "The pilot needs at least %d draws, and must leave some of the %d for the estimate.", least, job.N))
	}
	s := scheme{fill: func(x, _, hidden []float64) { c.eval(x, hidden[:len(c.names)]) }}
	for k := range c.names {
		s.hidden = append(s.hidden, controlColumn(k))
	}
	s.remark = func(_, hidden []float64) string {
		return fmt.Sprintf("The control %s is %s, against its known mean of %s.", c.names[0], figure.Number(hidden[0]), figure.Number(c.means[0]))
	}
	plan := p.design(s).plan
	plan.Estimator = func(out *method.Output, name string, counts []int) []method.Estimate {
		fit := c.regress(out, name, len(c.names), pilot)
		return fit.running(counts)
	}
	if pilot == 0 {
		plan.Unit = 1
	}
	andThen(&plan.Stats, gainStats)
	andThen(&plan.Report, func(out *method.Output, report *method.Report) { c.report(out, pilot, report) })
	return plan, nil
}

func controlColumn(k int) string { return "control" + strconv.Itoa(k+1) }

func (p *problem) readControls() *controls {
	job := p.job
	switch text := strings.TrimSpace(job.Settings.Text("controls")); text {
	case scoreWord:
		return p.score()
	case method.Auto:
		if c := p.knownUnknowns(); c != nil {
			return c
		}
		if box, isProduct := p.law.(dist.Product); p.integrand && isProduct && method.Continuous(p.target) == "" {
			return p.ranks(box)
		}
		return p.score()
	}
	f := job.Function("controls")
	if f.Random() {
		panic(method.Refuse("controls", "A control must be a function of the unknowns, with nothing random in it."))
	}
	c := &controls{names: model.Variable{Name: job.Settings.Text("controls"), Dims: f.Dims()}.Names()}
	if len(c.names) > 1 {
		c.names = model.Variable{Name: "c", Dims: []int{f.Size()}}.Names()
	}
	c.eval = func(x, values []float64) {
		if f.Eval(nil, x, values); p.integrand {
			scale := math.Exp(-p.law.LogDensity(x))
			for k := range values {
				values[k] *= scale
			}
		}
	}
	if !job.Settings.Given("means") {
		c.means = p.exactMeans(c, f)
		return c
	}
	if c.means = job.Constant("means").Values; len(c.means) == 1 {
		c.means = slices.Repeat(c.means, f.Size())
	}
	if len(c.means) != f.Size() || slices.ContainsFunc(c.means, func(mean float64) bool { return !figure.Finite(mean) }) {
		panic(method.Refuse("means", "There must be one finite mean for each of the %d controls.", f.Size()))
	}
	return c
}

func (p *problem) exactMeans(c *controls, f *model.Function) (means []float64) {
	var truths []exact.Value
	if p.integrand {
		for k := range c.names {
			values := make([]float64, len(c.names))
			truths = append(truths, signedIntegral(p.target, func(x []float64) float64 {
				f.Eval(nil, x, values)
				return values[k]
			}))
		}
	} else {
		truths = p.job.Truth(exact.Accurate).Expect(f)
	}
	for k, truth := range truths {
		if !truth.Known() {
			panic(method.Refuse("means", "The lab cannot work out the mean of the control %s. %s", c.names[k], truth.Reason).Hinting("Type it, or choose another control."))
		}
		means = append(means, truth.X)
	}
	return means
}

// knownUnknowns takes as controls the unknowns with a plain mean and variance, or gives nil. Of a recipe, whose later
// names are usually what is wanted, it takes only the first.
func (p *problem) knownUnknowns() *controls {
	c, columns := &controls{}, []int{}
	for i, name := range p.target.Names() {
		law := p.target.Marginal(i)
		if box, isProduct := p.law.(dist.Product); p.integrand && isProduct {
			law = box[i]
		}
		if _, inexact := law.(rounded); law != nil && !inexact && law.Variance().Kind == dist.Finite && len(columns) < mostControls {
			c.names, c.means, columns = append(c.names, name), append(c.means, law.Mean().Value), append(columns, i)
		}
	}
	if len(columns) == 0 {
		if p.target.HasDensity() {
			return nil
		}
		mean := p.job.Truth(exact.Accurate).Mean(0)
		if !mean.Known() {
			p.job.Require("controls", "u")
		}
		c.names, c.means, columns = p.target.Names()[:1], []float64{mean.X}, []int{0}
	}
	c.eval = func(x, values []float64) {
		for k, i := range columns {
			values[k] = x[i]
		}
	}
	return c
}

// ranks are the proposal's own distribution functions, which are uniform whatever its tails.
func (p *problem) ranks(laws dist.Product) *controls {
	c := &controls{means: slices.Repeat([]float64{0.5}, len(laws))}
	for _, name := range p.target.Names() {
		c.names = append(c.names, "rank of "+name)
	}
	c.eval = func(x, values []float64) {
		for i, law := range laws {
			values[i] = law.CDF(x[i], dist.Lower)
		}
	}
	return c
}

// score is the gradient of the log density in free coordinates, where the density vanishes at both ends.
func (p *problem) score() *controls {
	if p.integrand || !p.target.HasDensity() || method.Continuous(p.target) != "" {
		panic(method.Refuse("controls", "The score needs a density of continuous unknowns, so this run needs controls of your own.").Hinting("For example: %s", p.target.Names()[0]))
	}
	free := p.target.Free()
	z, c := make([]float64, free.Dim()), &controls{means: make([]float64, free.Dim())}
	for j := range z {
		c.names = append(c.names, "score of "+p.target.Names()[free.Element(j)])
	}
	c.eval = func(x, values []float64) {
		if free.Unconstrain(x, z); !figure.Finite(free.Gradient(z, values)) {
			clear(values)
		}
	}
	return c
}

func (c *controls) report(out *method.Output, pilot int, report *method.Report) {
	if out.Longest() < len(c.names)+3 {
		report.Warn("few-draws", "There are too few draws to fit %d controls. Raise n.", len(c.names))
		return
	}
	for k, name := range c.names {
		seen := final(out, out.Hidden(controlColumn(k)))
		if gap := math.Abs(seen.Mean - c.means[k]); gap > 5*seen.Error && gap > 1e-9*math.Abs(c.means[k]) && out.Longest() >= 100 {
			report.Warn("control-mean", "The control %s averages %s, but its mean is taken to be %s. A wrong mean biases the estimate without showing in its error: check it.",
				name, figure.WithError(seen.Mean, seen.Error), figure.Digits(c.means[k], 4))
			break
		}
	}
	name := out.Headlines()[0]
	fit := c.regress(out, name, len(c.names), pilot)
	report.Stat("beta", "β", fit.beta)
	report.Picture("controls", "Against the controls", method.Featured, func(method.View) figure.Figure { return c.scatter(fit, name) })
	report.Picture("with-and-without", "With and without", method.Featured, func(method.View) figure.Figure {
		paths := []rivalPath{{"no control", func(counts []int) []method.Estimate { return out.Average(name, counts) }}}
		for used := 1; used <= len(c.names); used++ {
			if label := fmt.Sprintf("%d controls", used); used <= 2 || used == len(c.names) {
				paths = append(paths, rivalPath{strings.Replace(label, "1 controls", "1 control", 1), c.regress(out, name, used, pilot).running})
			}
		}
		return pathsFigure(out, name, paths...)
	})
}

// scatter shows the values against the one control, or against the fitted blend of several.
func (c *controls) scatter(fit *regression, name string) figure.Figure {
	picked := figure.Evenly(len(fit.y[0]), 1500)
	if fit.weights != nil {
		picked = slices.Compact(plots.ByWeight(fit.weights[0], 1500))
	}
	xs, ys, label, slope, centre := make([]float64, len(picked)), figure.Pick(fit.y[0], picked), "β (c − E c)", 1.0, 0.0
	for k, i := range picked {
		xs[k] = fit.y[0][i] - fit.adjusted[0][i]
	}
	if len(c.names) == 1 {
		label, slope, centre = "control "+c.names[0], fit.beta[0], c.means[0]
		for k, i := range picked {
			xs[k] = fit.x[0][0][i] + centre
		}
	}
	estimate := fit.running([]int{fit.out.Longest()})[0]
	ends := []float64{slices.Min(append(xs[:len(xs):len(xs)], centre)), slices.Max(append(xs[:len(xs):len(xs)], centre))}
	line := figure.Line(figure.Proposal, ends, []float64{estimate.Mean + slope*(ends[0]-centre), estimate.Mean + slope*(ends[1]-centre)})
	return figure.Plot(label, name, figure.Points(figure.Draws, xs, ys).Named("draws"), line.Named("least squares"),
		figure.VRule(figure.Truth, centre).Named("known mean"), figure.Point(figure.Accepted, centre, estimate.Mean).Named("estimate")).
		Figure(fmt.Sprintf("The values of %s against the %s. The estimate, %s, is the height of the fitted line at the known mean.",
			name, label, figure.WithError(estimate.Mean, estimate.Error)))
}
