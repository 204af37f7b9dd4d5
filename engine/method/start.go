package method

import (
	"maps"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/rng"
)

// Site says where the model's mass lies. It fails, naming the line, if the density is zero wherever it looks.
func (j *Job) Site() *locate.Site {
	if j.site == nil {
		site, err := locate.Find(j.Model)
		if err != nil {
			panic(fault.InField("model", err))
		}
		j.site = site
	}
	return j.site
}

// StartStream is where a chain's starting point comes from, so that giving one changes none of its other numbers.
func (j *Job) StartStream(chain *Chain) *rng.Stream {
	return rng.New(j.Seed, PurposeStarts, chain.Replicate, chain.Index)
}

// Start returns a chain's first point, where the density is positive: the spec's init, and dispersed values for
// the unknowns that it leaves out.
func (j *Job) Start(chain *Chain) []float64 {
	const tries = 100
	stream, x := j.StartStream(chain), make([]float64, j.Model.Dim())
	complete := j.Override(chain, x)
	for try := 0; try < tries && (!complete || try == 0); try++ {
		if !complete {
			if j.Chains > 1 && try == 0 {
				copy(x, j.Site().StartInTurn(stream, chain.Index))
			} else {
				copy(x, j.Site().Start(stream))
			}
			j.Override(chain, x)
		}
		if logDensity := j.Model.LogDensity(x); !math.IsInf(logDensity, 0) {
			return x
		}
	}
	err := fault.New(fault.Spec, "Chain %d cannot start at the given init, because the density there is zero or infinite.", chain.Index+1)
	if cause := j.Model.Explain(x); cause != nil {
		err = err.Hinting("%s", cause.Message)
	}
	panic(err.In("init"))
}

// Override writes a chain's init into the point x, and reports whether that covered every unknown.
func (j *Job) Override(chain *Chain, x []float64) (complete bool) {
	return j.OverrideState(chain, x, true, nil)
}

// OverrideState is Override for a state made of the unknowns, if it has them, and then of further variables.
func (j *Job) OverrideState(chain *Chain, state []float64, hasUnknowns bool, extra []model.Variable) (complete bool) {
	if j.Init == nil {
		return false
	}
	var elements []string
	if hasUnknowns {
		elements = j.Model.Names()
	}
	for _, variable := range extra {
		elements = slices.Concat(elements, variable.Names())
	}
	given, set := j.Init[chain.Index], make([]bool, len(state))
	for _, name := range slices.Sorted(maps.Keys(given)) {
		places, values := placesOf(name, elements), given[name]
		if len(values) != 1 && len(values) != len(places) {
			panic(fault.New(fault.Spec, "init gives %d values for %s, which has %d.", len(values), name, len(places)).In("init"))
		}
		for i, place := range places {
			state[place], set[place] = values[i%len(values)], true
		}
	}
	return !slices.Contains(set, false)
}

// placesOf finds a whole variable, or one element such as "theta[2]", among the elements.
func placesOf(name string, elements []string) (places []int) {
	var variables []string
	for i, element := range elements {
		variable, _, _ := strings.Cut(element, "[")
		if variables = append(variables, variable); element == name || variable == name {
			places = append(places, i)
		}
	}
	if places == nil {
		err := fault.New(fault.Spec, "init gives a start for %s, which is not one of the unknowns.", name)
		panic(err.In("init").Suggesting(name, slices.Compact(variables)))
	}
	return places
}
