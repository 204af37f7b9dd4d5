package method

import (
	"math"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/rng"
)

// Job is a spec as a method sees it: compiled, checked and with every default filled in.
// Its methods fail by panicking with a *fault.Error that names the field; the lab recovers it.
type Job struct {
	Model    *model.Model
	Settings Settings
	Estimate []string

	N, Chains, Warmup, Thin int
	Seed                    int64
	UsesR                   bool
	Init                    []map[string][]float64 // by chain; nil if the spec gives none

	// Pilot gives the beginning of the run, for a stage that must fix its ranges. How much of it depends on the
	// machine, so it must not affect the draws. It cannot be called from Prepare.
	Pilot func() *Output

	site   *locate.Site
	truths [2]*exact.Truth
}

// The purposes of streams besides a run's own draws. Each has a release's promise behind it.
const (
	PurposeStarts    = 1    // dispersed starting points
	PurposeSetUp     = 2    // a method's pilot runs in Prepare
	PurposeReport    = 3    // draws behind a report's figures, such as bootstrap resamples
	PurposeDisplay   = 4    // draws that no stored number depends on
	PurposeEstimates = 1000 // and up: one for each estimate that draws
)

// NewChain returns a chain with its own stream, at its beginning.
func (j *Job) NewChain(replicate, index int) *Chain {
	chain := &Chain{Index: index, Replicate: replicate}
	if !j.UsesR {
		chain.Stream = rng.New(j.Seed, 0, replicate, index)
		return chain
	}
	seed := j.Seed + int64(replicate*j.Chains+index)
	if seed > math.MaxInt32 {
		seed -= 2*math.MaxInt32 + 1
	}
	chain.Stream = rng.NewR(int32(seed))
	return chain
}

// Stream returns a fresh stream for a purpose. Equal arguments give equal numbers.
func (j *Job) Stream(purpose, index int) *rng.Stream { return rng.New(j.Seed, purpose, 0, index) }

// Require fails unless a setting has a value. The hint shows one.
func (j *Job) Require(id, example string) {
	if !j.Settings.Given(id) {
		panic(Refuse(id, "This method needs the setting %s.", id).Hinting("For example: %s", example))
	}
}

// Refuse makes the error for a setting that cannot be used.
func Refuse(id, format string, args ...any) *fault.Error {
	return fault.New(fault.Method, format, args...).In(Field(id))
}

// In returns a function that passes a value on, or panics with its error placed in a setting.
func In[T any](id string) func(T, error) T {
	return func(value T, err error) T {
		if err != nil {
			panic(fault.InField(Field(id), err))
		}
		return value
	}
}

// Constant evaluates a setting that depends on no unknown.
func (j *Job) Constant(id string) model.Array {
	return In[model.Array](id)(j.Model.Constant(j.Settings.Text(id)))
}

// Law evaluates a setting that is a distribution with constant parameters.
func (j *Job) Law(id string) dist.Joint { return In[dist.Joint](id)(j.Model.Law(j.Settings.Text(id))) }

// Function compiles a setting that is an expression in the unknowns and in further variables.
func (j *Job) Function(id string, extra ...model.Variable) *model.Function {
	return In[*model.Function](id)(j.Model.Function(j.Settings.Text(id), extra...))
}

// Conditional compiles a setting that is a distribution written in the unknowns and in further variables.
func (j *Job) Conditional(id string, extra ...model.Variable) *model.Conditional {
	return In[*model.Conditional](id)(j.Model.Conditional(j.Settings.Text(id), extra...))
}

// Program compiles a setting of several lines.
func (j *Job) Program(id string, inputs ...model.Variable) *model.Program {
	return In[*model.Program](id)(j.Model.Program(j.Settings.Text(id), inputs...))
}

// Proposal is Law for a distribution over all the unknowns. One of a single variable serves for each of several.
func (j *Job) Proposal(id string) dist.Joint {
	joint, dim := j.Law(id), j.Model.Dim()
	if law := model.Univariate(joint); law != nil && dim > 1 {
		product := make(dist.Product, dim)
		for i := range product {
			product[i] = law
		}
		return product
	}
	if joint.Dim() != dim {
		panic(Refuse(id, "The %s has %d dimensions, but the model has %d.", id, joint.Dim(), dim).
			Hinting("It must give one value for each unknown, in the order in which they first appear."))
	}
	return joint
}
