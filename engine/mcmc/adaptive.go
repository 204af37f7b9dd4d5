package mcmc

import (
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

// These samplers never stop adapting, so they are no Markov chains and may go wrong.

var adaptiveMetropolis = &method.Method{
	ID: "adaptive-metropolis", Title: "Adaptive Metropolis", Family: method.MCMC, Kind: method.Markov,
	Summary:  "A random walk whose steps take the covariance of all its past states, and never stop doing so.",
	Formula:  `y \sim N\left(x, \frac{2.38^2}{d}(\hat\Sigma_t + \epsilon I)\right)`,
	Steps:    metropolisSteps("propose y ~ Normal(x, 2.38² Σ / d), with Σ the covariance so far", "f(y) / f(x)"),
	Settings: []method.Setting{firstScale, learnAfter},
	Needs:    []method.Need{method.Density, method.Continuous, method.AtMost(200)},
	Prepare: func(job *method.Job) (*method.Plan, error) {
		s, scenes := newSpace(job, false), metropolisScenes(job)
		return metropolisPlan(job, scenes, func(chain *method.Chain) method.Sampler {
			w := newWalk(s, normalSteps, job.Settings.Number("scale"), nil)
			if w.scale == 0 {
				w.scale, w.shape = 1/math.Sqrt(float64(s.dim)), s.fitted(false)
			}
			m := newMetropolis(s, chain, scenes, w)
			m.adapter, m.adaptUntil = &history{moments: newMoments(s.dim, true), walk: w, first: *w, after: job.Settings.Int("after")}, math.MaxInt
			return m
		}), nil
	},
}

var (
	firstScale = tunedSetting("scale", "First scale", "The size of a step until learning begins. A bounded unknown moves on the log or logit scale.")
	learnAfter = method.Setting{ID: "after", Label: "Learn after", Type: method.Integer, Default: 100, Min: 2, Max: 1e9,
		Help: "The number of plain random-walk steps that come first."}
)

// history reshapes a walk from all the states so far.
type history struct {
	*moments
	walk  *walk
	first walk
	after int
}

func (h *history) observe(z []float64, _ float64) {
	h.add(z)
	// A covariance of t states hardly changes in t/100 more, so it is factorised less and less often.
	if count := int(h.count); count >= h.after && count%(1<<int(math.Log2(1+h.count/100))) == 0 {
		if learnt := h.shape(1, &h.first); learnt != nil {
			h.walk.shape, h.walk.scale = learnt, 2.38/math.Sqrt(float64(len(z)))
		}
	}
}

// shape is a multiple of the covariance so far, kept positive definite by a trace of a walk's steps.
func (m *moments) shape(factor float64, w *walk) *shape {
	return shapeOf(len(m.mean), true, func(i, j int) float64 {
		return factor*m.covariance(i, j) + 1e-6*w.scale*w.scale*w.shape.covariance(i, j)
	})
}

var adaptiveIndependence = &method.Method{
	ID: "adaptive-independence", Title: "Adaptive independence sampler", Family: method.MCMC, Kind: method.Markov,
	Summary: "Proposes from a normal, or a kernel density, fitted to its own past. Each step is valid, but the whole can deepen its own omissions.",
	Formula: `y \sim g_t, \quad \alpha = \min\left(1, \frac{f(y)\,g_t(x)}{f(x)\,g_t(y)}\right)`,
	Steps:   metropolisSteps("propose y ~ g, fitted to the states so far", "f(y) g(x) / (f(x) g(y))"),
	Settings: []method.Setting{
		{ID: "fit", Label: "Fit", Type: method.Choice, Default: "normal", Choices: []string{"normal", "kernel"},
			Help: "A normal with the past mean and covariance, or a past state plus noise."},
		{ID: "inflation", Label: "Inflation", Type: method.Number, Default: 2, Min: 1e-3, Max: 1e4, Log: true,
			Help: "Multiplies the covariance of the normal, or the bandwidth of the kernel. Below 1, a normal can collapse."},
		{ID: "batch", Label: "Refit every", Type: method.Integer, Default: 100, Min: 1, Max: 1e6, Help: "Steps between fits."},
		firstScale, learnAfter,
	},
	Needs: []method.Need{method.Density, method.Continuous, method.AtMost(200)},
	Prepare: func(job *method.Job) (*method.Plan, error) {
		s, scenes := newSpace(job, false), metropolisScenes(job)
		return metropolisPlan(job, scenes, func(chain *method.Chain) method.Sampler {
			w := newWalk(s, normalSteps, job.Settings.Number("scale"), nil)
			if w.scale == 0 {
				w.scale, w.shape = 2.38/math.Sqrt(float64(s.dim)), s.fitted(true)
			}
			m := newMetropolis(s, chain, scenes, w)
			m.adapter, m.adaptUntil = &refitter{moments: newMoments(s.dim, true), kernel: m, first: w, stride: 1}, math.MaxInt
			return m
		}), nil
	},
}

// refitter replaces a kernel's proposal with one fitted to its past.
type refitter struct {
	*moments
	kernel *metropolis
	first  *walk
	past   [][]float64 // one state in every stride
	stride int
}

const mostCentres = 256

func (r *refitter) observe(z []float64, _ float64) {
	r.add(z)
	settings, count := r.kernel.job.Settings, int(r.count)
	smooth := settings.Text("fit") == "kernel"
	if smooth && count%r.stride == 0 {
		if r.past = append(r.past, slices.Clone(z)); len(r.past) == mostCentres {
			kept := make([][]float64, mostCentres/2)
			for i := range kept {
				kept[i] = r.past[2*i+1]
			}
			r.past, r.stride = kept, 2*r.stride
		}
	}
	if since := count - settings.Int("after"); since < 0 || since%settings.Int("batch") != 0 {
		return
	}
	if smooth {
		r.kernel.proposer = &fresh{r.kernelDensity(settings.Number("inflation"))}
	} else if fit := r.shape(settings.Number("inflation"), r.first); fit != nil {
		r.kernel.proposer = &fresh{&ellipse{centre: slices.Clone(r.mean), scratch: make([]float64, len(z)), shape: fit}}
	}
}

// kernelDensity takes each coordinate's bandwidth by Silverman's rule.
func (r *refitter) kernelDensity(inflation float64) *kernelDensity {
	dim := len(r.mean)
	k := &kernelDensity{centres: r.past, bandwidth: unitShape(dim), scratch: make([]float64, dim)}
	column := make([]float64, len(r.past))
	for j := range dim {
		for i, state := range r.past {
			column[i] = state[j]
		}
		spread, quartiles := math.Sqrt(r.covariance(j, j)), diag.Quantiles(column, 0.25, 0.75)
		if robust := (quartiles[1] - quartiles[0]) / 1.34; robust > 0 {
			spread = min(spread, robust)
		}
		k.bandwidth.scales[j] = inflation * 0.9 * max(spread, 1e-3*r.first.typicalStep()) * math.Pow(r.count, -0.2)
	}
	return k
}

type kernelDensity struct {
	centres   [][]float64
	bandwidth *shape
	scratch   []float64
}

func (k *kernelDensity) Draw(stream *rng.Stream, out []float64) {
	stream.FillNormal(k.scratch)
	k.bandwidth.addTo(out, k.centres[stream.Index(len(k.centres))], 1, k.scratch)
}

func (k *kernelDensity) LogDensity(x []float64) float64 {
	nearest, sum := math.MaxFloat64, 0.0
	for _, centre := range k.centres {
		if half := k.bandwidth.distance(x, centre, k.scratch) / 2; half < nearest {
			nearest, sum = half, sum*chance(half-nearest)+1
		} else {
			sum += chance(nearest - half)
		}
	}
	return elementary.Log(sum) - nearest
}
