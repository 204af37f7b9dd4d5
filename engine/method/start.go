package method

import (
	"maps"
	"math"
	"slices"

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
			copy(x, j.Site().Start(stream))
			j.Override(chain, x)
		}
		if logDensity := j.Model.LogDensity(x); !math.IsInf(logDensity, 0) {
			return x
		}
	}
	err := fault.New(fault.Spec, "Chain %d cannot start at the given init, because the density there is zero or infinite.", chain.Index+1)
	if cause := j.Model.Explain(x); cause != nil {
		err.Hinting("%s", cause.Message)
	}
	panic(err.In("init"))
}

// Override writes a chain's init into the point x, and reports whether that covered every unknown.
func (j *Job) Override(chain *Chain, x []float64) (complete bool) {
	if j.Init == nil {
		return false
	}
	given, set := j.Init[chain.Index], make([]bool, len(x))
	for _, name := range slices.Sorted(maps.Keys(given)) {
		offset, size := j.place(name)
		values := given[name]
		if len(values) != 1 && len(values) != size {
			panic(fault.New(fault.Spec, "init gives %d values for %s, which has %d.", len(values), name, size).In("init"))
		}
		for i := range size {
			x[offset+i], set[offset+i] = values[i%len(values)], true
		}
	}
	return !slices.Contains(set, false)
}

// place finds a whole unknown, or one element such as "theta[2]", in a point.
func (j *Job) place(name string) (offset, size int) {
	unknowns := j.Model.Unknowns()
	if i := slices.IndexFunc(unknowns, func(u model.Unknown) bool { return u.Name == name }); i >= 0 {
		return unknowns[i].Offset, unknowns[i].Size
	}
	if i := slices.Index(j.Model.Names(), name); i >= 0 {
		return i, 1
	}
	names := make([]string, len(unknowns))
	for i, unknown := range unknowns {
		names[i] = unknown.Name
	}
	panic(fault.New(fault.Spec, "init gives a start for %s, which is not an unknown of the model.", name).In("init").Suggesting(name, names))
}
