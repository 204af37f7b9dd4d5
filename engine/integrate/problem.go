package integrate

import (
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/rng"
)

// problem is what a method averages, and where its points come from. A model that can be drawn from gives plain
// draws; any other gives weighted draws from a proposal; an integrand gives its value over the proposal's density.
type problem struct {
	job       *method.Job
	target    *model.Model
	integrand bool
	weighting method.Weighting

	forward   *model.Forward            // draws from the target itself, unless nil
	law       proposal                  // nil if the points follow the target
	quantiles []func(u float64) float64 // by unknown, where points are made from uniform numbers

	subjects []subject // the estimates, or without any the first unknown
	aimed    bool      // plain weights serve the estimates alone, so the proposal need not suit the whole target
}

// subject is one number whose mean is wanted.
type subject struct {
	name   string
	value  func(x []float64) float64 // nil if it draws
	column int                       // of the unknown that it is, or -1
}

// integralName is what an integrand's values are reported under.
const integralName = "integral"

const (
	asIntegrand = "integrand"
	asDensity   = "density"
)

var formulaSetting = method.Setting{
	ID: "formula", Label: "A bare formula is", Type: method.Choice, Default: method.Auto, Choices: []string{method.Auto, asIntegrand, asDensity},
	Help: "An integrand, which may be negative, is integrated over its support. On auto a formula is one unless there is something to estimate.",
}

func readsIntegrand(job *method.Job) bool {
	choice := job.Settings.Text("formula")
	return job.Model.Form() == model.Formula && (choice == asIntegrand || choice == method.Auto && len(estimates(job)) == 0)
}

// drawable needs a recipe or a density.
func drawable(target *model.Model) string {
	if target.Form() == model.Recipe {
		return ""
	}
	return method.Density(target)
}

// newProblem reads the setting proposal, for a method that draws independent points.
func newProblem(job *method.Job, integrand bool) *problem {
	p, target := blankProblem(job, integrand), job.Model
	switch {
	case job.Settings.Given("proposal"):
		if !target.HasDensity() {
			panic(method.Refuse("proposal", "A recipe draws its own values, so it takes no proposal.").Hinting("Leave the proposal on auto."))
		}
		p.propose(typedProposal(job, "proposal"))
	case integrand:
		p.propose(boxProduct(target))
	case target.Form() == model.Recipe || !target.HasData() && method.Forward(target) == "":
		p.forward = method.In[*model.Forward]("proposal")(target.Forward())
	case !p.invert():
		p.propose(fittedProposal(job))
	}
	return p
}

// newCubeProblem is newProblem for a method that arranges the uniform numbers behind its points.
func newCubeProblem(job *method.Job) *problem {
	p, target := blankProblem(job, readsIntegrand(job)), job.Model
	var laws dist.Product
	switch {
	case job.Settings.Given("proposal"):
		law := typedProposal(job, "proposal")
		if laws = independentLaws(target, law); laws == nil {
			panic(method.Refuse("proposal", "This method turns uniform numbers into draws, so it needs independent unknowns.").
				Hinting("Give a family of one variable with vector parameters, such as Normal(c(0, 1), c(1, 2))."))
		}
		p.propose(laws)
	case p.integrand:
		laws = boxProduct(target)
		p.propose(laws)
	default:
		if target.Normalised() && target.PriorNormalised() && !target.HasData() {
			laws = independentLaws(target, newPrior(target))
		}
		if laws == nil && !p.invert() {
			laws = fittedProduct(job)
			p.propose(laws)
		}
	}
	for _, law := range laws {
		p.quantiles = append(p.quantiles, func(u float64) float64 { return law.Quantile(u, dist.Lower) })
	}
	return p
}

func blankProblem(job *method.Job, integrand bool) *problem {
	p := &problem{job: job, target: job.Model, integrand: integrand}
	if p.subjects = estimates(job); integrand {
		p.subjects = []subject{{integralName, p.integrandAt, -1}}
	} else if len(p.subjects) == 0 {
		p.subjects = []subject{unknownSubject(job.Model, 0)}
	}
	return p
}

// independentLaws gives the law of each unknown, or nil if they depend on each other.
func independentLaws(target *model.Model, law proposal) dist.Product {
	switch law := law.(type) {
	case dist.Product:
		return law
	case dist.Joint:
		if single := model.Univariate(law); single != nil {
			return dist.Product{single}
		}
		return nil
	}
	laws, x, stream := make(dist.Product, target.Dim()), make([]float64, target.Dim()), rng.New(1, method.PurposeSetUp, 0, 0)
	for i := range laws {
		if laws[i] = target.Marginal(i); laws[i] == nil {
			return nil
		}
	}
	for range 5 {
		laws.Draw(stream, x)
		if apart := laws.LogDensity(x); !(math.Abs(law.LogDensity(x)-apart) <= 1e-9*(1+math.Abs(apart))) {
			return nil
		}
	}
	return laws
}

// invert draws a single unknown through its exact quantiles, if they can be had.
func (p *problem) invert() bool {
	if p.target.Dim() > 1 {
		return false
	}
	marginal := p.job.Truth(exact.Accurate).Marginal(0)
	if marginal != nil {
		p.quantiles = append(p.quantiles, marginal.Quantile)
	}
	return marginal != nil
}

func (p *problem) propose(law proposal) {
	switch p.law = law; {
	case p.integrand:
	case p.target.Normalised() && !p.target.HasData():
		p.weighBy(method.Plain)
	default:
		p.weighBy(method.SelfNormalised)
	}
}

func (p *problem) weighBy(weighting method.Weighting) {
	p.weighting = weighting
	p.aimed = weighting == method.Plain && !slices.ContainsFunc(p.subjects, func(s subject) bool { return s.column >= 0 })
}

// estimates lists the numbers that the spec follows. It leaves the lab to refuse a text that does not compile.
func estimates(job *method.Job) (subjects []subject) {
	target, seen := job.Model, map[string]bool{}
	add := func(s subject) {
		if !seen[s.name] {
			subjects, seen[s.name] = append(subjects, s), true
		}
	}
	for _, text := range job.Estimate {
		if at := slices.IndexFunc(target.Unknowns(), func(u model.Unknown) bool { return u.Name == text }); at >= 0 {
			for u, i := target.Unknowns()[at], 0; i < u.Size; i++ {
				add(unknownSubject(target, u.Offset+i))
			}
			continue
		}
		f, err := target.Function(text)
		if err != nil || strings.TrimSpace(text) == "" {
			continue
		}
		values := make([]float64, f.Size())
		for k, name := range (model.Variable{Name: text, Dims: f.Dims()}).Names() {
			s := subject{name: name, column: slices.Index(target.Names(), name)}
			if !f.Random() {
				s.value = func(x []float64) float64 {
					f.Eval(nil, x, values)
					return values[k]
				}
			}
			add(s)
		}
	}
	return subjects
}

func unknownSubject(target *model.Model, i int) subject {
	return subject{target.Names()[i], func(x []float64) float64 { return x[i] }, i}
}

func (p *problem) draw(stream *rng.Stream, x []float64) {
	switch {
	case p.forward != nil:
		p.forward.Draw(stream, x)
	case p.law != nil:
		p.law.Draw(stream, x)
	default:
		x[0] = p.quantiles[0](stream.Uniform())
	}
}

// logWeight is NaN where the proposal denies that it could have drawn x.
func (p *problem) logWeight(x []float64) float64 {
	if p.law == nil {
		return 0
	}
	logTarget := p.target.LogDensity(x)
	if math.IsInf(logTarget, -1) {
		return logTarget
	}
	if logWeight := logTarget - p.law.LogDensity(x); logWeight < math.Inf(1) {
		return logWeight
	}
	return math.NaN()
}

// integrandAt is the formula's own value, and zero where it has none.
func (p *problem) integrandAt(x []float64) float64 {
	if value := p.target.Objective(x); !math.IsNaN(value) {
		return value
	}
	return 0
}

// term is one point's estimate of the integral.
func (p *problem) term(x []float64) float64 {
	if value := p.integrandAt(x); value != 0 {
		return value * math.Exp(-p.law.LogDensity(x))
	}
	return 0
}

// exactIntegral is the true integral of a formula, negative parts included.
func exactIntegral(job *method.Job) exact.Value {
	p := &problem{target: job.Model}
	whole := job.Truth(exact.Accurate).LogNormaliser()
	if p.target.Negative() != nil || whole.Status == exact.Unknown {
		return signedIntegral(p.target, p.integrandAt)
	}
	whole.X = math.Exp(whole.X)
	return whole
}

// signedIntegral integrates f over the box of a model's unknowns, as the mean of f / g under a plain distribution g.
func signedIntegral(target *model.Model, f func(x []float64) float64) exact.Value {
	unknown := exact.Value{X: math.NaN()}
	if target.Dim() > 2 {
		return unknown
	}
	laws, text := boxProduct(target), ""
	for i, law := range laws {
		text += "integrand.point." + string(rune('a'+i)) + " ~ " + law.String() + "\n"
	}
	twin, err := target.WithText(text)
	if err != nil {
		return unknown
	}
	defer twin.Release()
	return exact.New(twin, exact.Accurate).ExpectFunc(func(x []float64) float64 {
		if value := f(x); value != 0 {
			return value * math.Exp(-twin.LogDensity(x))
		}
		return 0
	}, nil)
}
