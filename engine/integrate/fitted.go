package integrate

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/locate"
	"montelab/internal/engine/rng"
)

// fittedProposal is the lab's own choice: a Student t at each of the main modes, and a wide Cauchy against heavy tails.
func fittedProposal(job *method.Job) proposal {
	const mostModes, wideShare = 4, 0.1
	target := job.Model
	if method.Continuous(target) != "" {
		if target.PriorNormalised() && (target.Dim() > 2 || !target.HasData()) {
			return newPrior(target)
		}
		return fittedProduct(job)
	}
	modes := job.Site().Modes
	mix, total := &blend{}, 0.0
	for _, mode := range modes[:min(len(modes), mostModes)] {
		share := math.Exp(mode.LogMass - modes[0].LogMass)
		if math.IsNaN(share) {
			share = 1
		}
		if share > 1e-4 {
			mix.parts, mix.shares, total = append(mix.parts, bellAt(mode, 4, 1.2)), append(mix.shares, share), total+share
		}
	}
	for k := range mix.shares {
		mix.shares[k] *= (1 - wideShare) / total
	}
	mix.parts, mix.shares = append(mix.parts, bellAt(modes[0], 1, 3)), append(mix.shares, wideShare)
	return inFreeCoordinates(target, mix, "Student t, fitted at the modes")
}

// bellAt is a Student t in free coordinates with the shape of a mode, or a normal if df is infinite.
func bellAt(mode locate.Mode, df, stretch float64) proposal {
	normal := math.IsInf(df, 1)
	if len(mode.Z) > 1 && mode.Covariance != nil {
		scale := slices.Clone(mode.Covariance)
		for k := range scale {
			scale[k] *= stretch * stretch
		}
		if normal {
			return must(dist.NewMVNormal(mode.Z, scale))
		}
		return must(dist.NewMVStudentT(df, mode.Z, scale))
	}
	laws := make(dist.Product, len(mode.Z))
	for j, centre := range mode.Z {
		if normal {
			laws[j] = must(dist.Normal.New(centre, stretch*mode.Scale[j]))
		} else {
			laws[j] = must(dist.StudentT.New(df, centre, stretch*mode.Scale[j]))
		}
	}
	return laws
}

// mapped carries a proposal from free coordinates to the unknowns' own scale.
type mapped struct {
	inner     proposal
	target    *model.Model
	free      *model.Free
	z         []float64
	unbounded bool // the two scales are the same
	name      string
}

func inFreeCoordinates(target *model.Model, inner proposal, name string) *mapped {
	bounded := slices.ContainsFunc(locate.Box(target), func(s model.Support) bool {
		return s.Dependent || figure.Finite(s.Lower) || figure.Finite(s.Upper)
	})
	free := target.Free()
	return &mapped{inner, target, free, make([]float64, free.Dim()), !bounded, name}
}

func (m *mapped) Draw(stream *rng.Stream, x []float64) {
	m.inner.Draw(stream, m.z)
	m.free.Constrain(m.z, x)
}

// LogDensity gets the Jacobian from the target's two densities, so it gives -Inf where the target has none.
func (m *mapped) LogDensity(x []float64) float64 {
	if m.unbounded {
		return m.inner.LogDensity(x)
	}
	m.free.Unconstrain(x, m.z)
	if logJacobian := m.free.LogDensity(m.z) - m.target.LogDensity(x); figure.Finite(logJacobian) {
		return m.inner.LogDensity(m.z) - logJacobian
	}
	return math.Inf(-1)
}

func (m *mapped) String() string { return m.name }

// fittedProduct draws each unknown by itself from a Student t over the main mode, cut to its support.
func fittedProduct(job *method.Job) dist.Product {
	target, mode := job.Model, job.Site().Modes[0]
	widths, laws := mode.Widths(target), make(dist.Product, target.Dim())
	for i := range laws {
		if target.Support(i).Simplex {
			panic(method.Refuse("proposal", "The elements of %s must sum to one, so they cannot be drawn one by one.", target.Names()[i]).
				Hinting("Use importance sampling, or build them from Gamma unknowns."))
		}
		laws[i] = bellOver(target.Support(i), mode.X[i], 1.5*widths[i])
	}
	return laws
}

// boxProduct is uniform over every bounded unknown, and has heavy tails for the others.
func boxProduct(target *model.Model) dist.Product {
	laws := make(dist.Product, target.Dim())
	var centres, widths []float64
	for i := range laws {
		switch s := target.Support(i); {
		case !figure.Finite(s.Upper - s.Lower):
			if centres == nil {
				centres, widths = bulk(target)
			}
			laws[i] = bellOver(s, centres[i], 1.5*widths[i])
		case s.Discrete:
			laws[i] = must(dist.DiscreteUniform.New(s.Lower, s.Upper))
		default:
			laws[i] = must(dist.Uniform.New(s.Lower, s.Upper))
		}
	}
	return laws
}

// bulk says roughly where an integrand lives. One that is nowhere positive is taken to live near the origin.
func bulk(target *model.Model) (centres, widths []float64) {
	if site, err := locate.Find(target); err == nil {
		return site.Modes[0].X, site.Modes[0].Widths(target)
	}
	for _, s := range locate.Box(target) {
		centres, widths = append(centres, min(max(0, s.Lower), s.Upper)), append(widths, 1)
	}
	return centres, widths
}

func bellOver(s model.Support, centre, width float64) dist.Law {
	if s.Discrete {
		bell := must(dist.StudentT.New(2, centre, max(width, 1)))
		return rounded{must(dist.Truncate(bell, s.Lower-0.5, s.Upper+0.5))}
	}
	bell := must(dist.StudentT.New(2, centre, width))
	if figure.Finite(s.Lower) || figure.Finite(s.Upper) {
		return must(dist.Truncate(bell, s.Lower, s.Upper))
	}
	return bell
}

// rounded is a continuous law rounded to whole numbers, as far as a proposal needs one.
type rounded struct{ dist.Law }

func (r rounded) Discrete() bool                  { return true }
func (r rounded) Draw(stream *rng.Stream) float64 { return math.Round(r.Law.Draw(stream)) }
func (r rounded) LogDensity(k float64) float64    { return dist.LogBetween(r.Law, k-0.5, k+0.5) }
func (r rounded) String() string                  { return "rounded " + r.Law.String() }
func (r rounded) Quantile(p float64, tail dist.Tail) float64 {
	return math.Round(r.Law.Quantile(p, tail))
}
