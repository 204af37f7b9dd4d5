package integrate

import (
	"fmt"
	"math"
	"strings"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

// proposal is a distribution over all the unknowns whose density is known in full.
type proposal interface {
	Draw(stream *rng.Stream, x []float64)
	LogDensity(x []float64) float64
	String() string
}

// priorWord stands for the model's own prior wherever a setting takes a distribution.
const priorWord = "prior"

var proposalSetting = method.Setting{
	ID: "proposal", Label: "Proposal", Type: method.Code, Default: method.Auto, Example: "StudentT(3, 0, 2)",
	Help: "The distribution g to draw from, or the word prior. On auto the lab chooses one.",
}

// typedProposal reads a setting that holds a distribution or the word prior.
func typedProposal(job *method.Job, id string) proposal {
	target := job.Model
	if strings.TrimSpace(job.Settings.Text(id)) == priorWord {
		if !target.PriorNormalised() {
			panic(method.Refuse(id, "The model has no proper prior to draw from.").
				Hinting("Give every unknown a distribution with ~, or type one here."))
		}
		return newPrior(target)
	}
	joint := job.Proposal(id)
	for i, name := range target.Names() {
		switch law, whole := joint.Marginal(i), target.Support(i).Discrete; {
		case law == nil:
		case !dist.Proper(law):
			panic(method.Refuse(id, "%s cannot be drawn from, since it is improper.", law).Hinting("Try a wide one, such as Cauchy(0, 10)."))
		case whole && !law.Discrete():
			panic(method.Refuse(id, "%s takes whole numbers, but %s is continuous.", name, law).Hinting("Try one such as Geometric(0.1)."))
		case !whole && law.Discrete():
			panic(method.Refuse(id, "%s is continuous, but %s gives whole numbers.", name, law).Hinting("Try one such as Cauchy(0, 1)."))
		}
	}
	return joint
}

type prior struct {
	target  *model.Model
	forward *model.Forward
}

func newPrior(target *model.Model) prior {
	return prior{target, method.In[*model.Forward]("proposal")(target.Forward())}
}

func (p prior) Draw(stream *rng.Stream, x []float64) { p.forward.Draw(stream, x) }
func (p prior) LogDensity(x []float64) float64       { return p.target.LogPrior(x) }
func (p prior) String() string                       { return "the prior" }

// written is a proposal that the user gives as a recipe and its density.
type written struct{ recipe, density *model.Function }

// writtenOrTyped reads the setting id as a recipe if the setting densityID is given, and else as a distribution.
func writtenOrTyped(job *method.Job, id, densityID string) proposal {
	if !job.Settings.Given(densityID) {
		if f, err := job.Model.Function(job.Settings.Text(id)); err == nil && f.Random() {
			panic(method.Refuse(densityID, "The %s is a recipe, so the weights need its density too.", id).
				Hinting("Write it in the unknowns, with its constant, such as dexp(x - 4)."))
		}
		return typedProposal(job, id)
	}
	w, dim := written{job.Function(id), job.Function(densityID)}, job.Model.Dim()
	if !w.recipe.Random() || w.recipe.Size() != dim {
		panic(method.Refuse(id, "Beside a density, the %s must be a recipe that draws one value for each of the %d unknowns.", id, dim).
			Hinting("For example: 4 + rexp(%d)", dim))
	}
	for i, name := range job.Model.Names() {
		if w.recipe.Uses(i) {
			panic(method.Refuse(id, "The recipe reads %s, which it is meant to draw.", name))
		}
	}
	if w.density.Random() || w.density.Size() != 1 {
		panic(method.Refuse(densityID, "The density must be one number, with nothing random in it.").Hinting("Multiply several with prod(...)."))
	}
	return w
}

func (w written) Draw(stream *rng.Stream, x []float64) { w.recipe.Eval(stream, x, x) }
func (w written) LogDensity(x []float64) float64       { return math.Log(w.density.Value(x)) }
func (w written) String() string                       { return "your recipe" }

// blend is a mixture of proposals. Its shares sum to one.
type blend struct {
	parts  []proposal
	shares []float64
}

func (b *blend) Draw(stream *rng.Stream, x []float64) {
	b.parts[int(dist.DrawCategorical(stream, b.shares))-1].Draw(stream, x)
}

// LogDensity takes a part whose density is undefined at x to have none there.
func (b *blend) LogDensity(x []float64) float64 {
	top, sum := math.Inf(-1), 0.0
	for k, part := range b.parts {
		switch log := part.LogDensity(x); {
		case b.shares[k] == 0 || !(log > math.Inf(-1)):
		case log > top:
			top, sum = log, sum*math.Exp(top-log)+b.shares[k]
		default:
			sum += b.shares[k] * math.Exp(log-top)
		}
	}
	return top + math.Log(sum)
}

func (b *blend) String() string {
	var parts []string
	for k, part := range b.parts {
		parts = append(parts, fmt.Sprintf("%s %s", figure.Percent(b.shares[k]), part))
	}
	return strings.Join(parts, " and ")
}

// must passes on a distribution that the lab has fitted.
func must[T any](law T, err *fault.Error) T {
	if err != nil {
		panic(method.Refuse("proposal", "The lab could not fit a distribution to this target.").Hinting("Type one, such as Cauchy(0, 1)."))
	}
	return law
}
