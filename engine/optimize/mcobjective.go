package optimize

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/rng"
)

var monteCarloObjective = &method.Method{
	ID: "mc-objective", Title: "Monte Carlo objective", Family: method.Optimisation, Kind: method.Search,
	Summary: "Integrates the latent unknowns out of a density by importance sampling, and runs Nelder–Mead on the log of that estimate. Draws shared by every point give a smooth curve; fresh ones give a jagged curve that misleads the search.",
	Formula: `\hat h(\theta) = \log \frac1m \sum_{i=1}^m \frac{f(\theta, z_i)}{g(z_i)}, \quad z_i \sim g`,
	Steps:   simplexSteps,
	Settings: []method.Setting{
		goalSetting,
		{ID: "latent", Label: "Latent unknowns", Type: method.Code, Default: method.Auto, Example: "z",
			Help: "The names to integrate out, with commas between them. Left out, it is the last unknown."},
		{ID: "proposal", Label: "Proposal", Type: method.Code, Default: method.Auto, Example: "StudentT(5, 0, 1)",
			Help: "Where their draws come from. Their distribution given the data at a fixed θ gives the Monte Carlo likelihood. Left out, it is a t distribution round the mode."},
		{ID: "draws", Label: "Draws m", Type: method.Integer, Default: 200, Min: 1, Max: 100_000, Log: true, Help: "How many draws each value of the objective averages."},
		{ID: "shared", Label: "Share the draws", Type: method.Boolean, Default: true, Help: "Draw once for all points, or afresh for each."},
		{ID: "exact", Label: "Exact objective", Type: method.Code, Default: method.Auto, Example: "dnorm(1.2, theta, sqrt(2), log = TRUE)",
			Help: "The log of the integral, if you know it, for the figures. With two unknowns in all it is found by quadrature."},
		toleranceSetting(1e-4, "It stops when the corners of the simplex agree to this, times 1 plus their size."),
	},
	Defaults: method.Defaults{N: 200}, Needs: []method.Need{hasObjective, separable, hasLatent}, Prepare: prepareIntegral,
}

func hasLatent(target *model.Model) string {
	if len(target.Unknowns()) < 2 {
		return "It needs one unknown to search over and another to integrate out."
	}
	return ""
}

// integral is an objective that is the log of the model's density, integrated over the latent unknowns.
type integral struct {
	*problem
	latents  []int // their places in the model's points
	proposal dist.Joint
	count    int
	truth    func(x []float64) float64 // nil if unknown
	sought   bool                      // truth has been looked for
}

func prepareIntegral(job *method.Job) (*method.Plan, error) {
	g := &integral{problem: newProblem(job, job.Settings.Text("goal")), count: job.Settings.Int("draws")}
	g.split()
	g.chooseProposal()
	if g.count*len(g.latents) > mostDrawn {
		return nil, method.Refuse("draws", "With %d latent values there can be at most %s draws.", len(g.latents), figure.Count(mostDrawn/len(g.latents)))
	}
	g.readExact()
	g.label, g.stops, g.costly, g.keys = "log marginal", true, true, simplexKeys
	g.value = g.newEstimator(job.Stream(method.PurposeSetUp, 0), true).at
	g.backdrop = g.exactObjective
	g.begin = func(w *walk) mover {
		w.objective = g.newEstimator(w.stream, job.Settings.Bool("shared")).at
		w.now.h = w.objective(w.now.x)
		return newSimplex(w, g.tenths(), job.Settings.Number("tolerance"))
	}
	g.report = g.reviewWeights
	return g.plan(), nil
}

// split parts the unknowns into those searched over and those integrated out.
func (g *integral) split() {
	unknowns := g.model.Unknowns()
	var all []string
	for _, unknown := range unknowns {
		all = append(all, unknown.Name)
	}
	latent := all[len(all)-1:]
	if g.job.Settings.Given("latent") {
		latent = strings.FieldsFunc(g.job.Settings.Text("latent"), func(r rune) bool { return r == ',' || r == ' ' })
	}
	for _, name := range latent {
		if !slices.Contains(all, name) {
			panic(method.Refuse("latent", "%s is not one of the unknowns.", name).Hinting("They are %s.", strings.Join(all, ", ")).Suggesting(name, all))
		}
	}
	g.names, g.elements = nil, nil
	for _, unknown := range unknowns {
		hidden := slices.Contains(latent, unknown.Name)
		if !hidden && (unknown.Elements != nil || unknown.Discrete) {
			panic(method.Refuse("latent", "The search cannot move %s, which takes whole numbers or is partly observed.", unknown.Name).Hinting("List it among the latent unknowns."))
		}
		for i := unknown.Offset; i < unknown.Offset+unknown.Size; i++ {
			if hidden {
				g.latents = append(g.latents, i)
			} else {
				g.names, g.elements = append(g.names, g.model.Names()[i]), append(g.elements, i)
			}
		}
		if !hidden {
			g.subset = append(g.subset, model.Variable{Name: unknown.Name, Dims: unknown.Dims})
		}
	}
	if g.dim = len(g.names); g.dim == 0 || g.dim > mostCurved || len(g.latents) == 0 {
		panic(method.Refuse("latent", "There must be something to integrate out, and from 1 to %d unknowns left to search over.", mostCurved))
	}
}

func (g *integral) chooseProposal() {
	if g.job.Settings.Given("proposal") {
		g.proposal = g.job.Law("proposal")
		if law := model.Univariate(g.proposal); law != nil {
			g.proposal = slices.Repeat(dist.Product{law}, len(g.latents))
		}
		if g.proposal.Dim() != len(g.latents) {
			panic(method.Refuse("proposal", "The proposal has %d dimensions, but there are %d latent values.", g.proposal.Dim(), len(g.latents)))
		}
		for k, element := range g.latents {
			if law := g.proposal.Marginal(k); law != nil && law.Discrete() != g.model.Support(element).Discrete {
				panic(method.Refuse("proposal", "The proposal and %s must both take whole numbers, or both be continuous.", g.model.Names()[element]))
			}
		}
		return
	}
	mode, product := g.job.Site().Modes[0], dist.Product{}
	around := (&problem{job: g.job, model: g.model, elements: g.latents, dim: len(g.latents)}).aroundModes()
	for k, element := range g.latents {
		support := g.model.Support(element)
		text := fmt.Sprintf("Truncated(StudentT(5, %.6g, %.3g), %s, %s)", mode.X[element], around[k].width()/6, spellBound(support.Lower), spellBound(support.Upper))
		if support.Discrete {
			if !elementary.Finite(support.Upper - support.Lower) {
				g.job.Require("proposal", "Poisson(5)")
			}
			text = fmt.Sprintf("DiscreteUniform(%g, %g)", support.Lower, support.Upper)
		}
		product = append(product, g.law(text))
	}
	g.proposal = product
}

func spellBound(x float64) string { return strings.TrimPrefix(fmt.Sprint(x), "+") }

func (g *integral) readExact() {
	if !g.job.Settings.Given("exact") {
		return
	}
	f, point := g.job.Function("exact"), make([]float64, g.model.Dim())
	if f.Size() != 1 || f.Random() || slices.ContainsFunc(g.latents, f.Uses) {
		panic(method.Refuse("exact", "The exact objective must be one number that draws nothing and uses no latent unknown."))
	}
	g.truth = func(x []float64) float64 {
		for i, element := range g.elements {
			point[element] = x[i]
		}
		return f.Value(point)
	}
}

// exactObjective gives the true objective, or nil.
func (g *integral) exactObjective() func(x []float64) float64 {
	if g.truth == nil && !g.sought && g.model.Dim() == 2 {
		truth := g.job.Truth(exact.Quick)
		if marginal, total := truth.Marginal(g.elements[0]), truth.LogNormaliser(); marginal != nil && total.Known() {
			g.truth = func(x []float64) float64 { return math.Log(marginal.Density(x[0])) + total.X }
		}
	}
	g.sought = true
	return g.truth
}

// estimator is one search's estimate of the objective.
type estimator struct {
	*integral
	stream               *rng.Stream
	shared               bool
	draws, logs, weights []float64 // logs are the proposal's densities
	point                []float64
}

func (g *integral) newEstimator(stream *rng.Stream, shared bool) *estimator {
	e := &estimator{g, stream, shared, make([]float64, g.count*len(g.latents)), make([]float64, g.count), make([]float64, g.count), make([]float64, g.model.Dim())}
	e.redraw()
	return e
}

func (e *estimator) redraw() {
	for k := range e.count {
		draw := e.draws[k*len(e.latents):][:len(e.latents)]
		e.proposal.Draw(e.stream, draw)
		e.logs[k] = e.proposal.LogDensity(draw)
	}
}

func (e *estimator) at(x []float64) float64 {
	if !e.shared {
		e.redraw()
	}
	for i, element := range e.elements {
		e.point[element] = x[i]
	}
	top, sum := math.Inf(-1), 0.0
	for k := range e.count {
		for i, element := range e.latents {
			e.point[element] = e.draws[k*len(e.latents)+i]
		}
		e.weights[k] = e.model.LogDensity(e.point) - e.logs[k]
		top = max(top, e.weights[k])
	}
	for k, logWeight := range e.weights {
		e.weights[k] = math.Exp(logWeight - top)
		sum += e.weights[k]
	}
	return top + math.Log(sum/float64(e.count))
}

// worth is the effective number of draws behind the last estimate.
func (e *estimator) worth() float64 {
	mean, _ := diag.MeanSD(e.weights)
	return math.Pow(mean*float64(e.count), 2) / elementary.Dot(e.weights, e.weights)
}
