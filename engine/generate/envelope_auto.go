package generate

import (
	"math"
	"slices"
	"strconv"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

// bestEnvelope tries a few simple proposals and takes the one with the least bound.
func bestEnvelope(job *method.Job) *envelope {
	const mostUnknowns = 12
	if job.Model.Dim() > mostUnknowns {
		panic(method.Refuse("proposal", "With %d unknowns, no proposal that the lab could guess would be accepted often enough.", job.Model.Dim()).
			Hinting("Type one, or use a Markov chain method."))
	}
	var best *envelope
	for _, proposal := range candidates(job) {
		if e := measure(job, proposal); e.peak.X != nil && (best == nil || e.peak.Value < best.peak.Value) {
			best = e
		}
	}
	if (best == nil || best.peak.Unbounded) && method.Continuous(job.Model) == "" {
		if e := measure(job, newFreeBell(job)); e.peak.X != nil && !e.peak.Unbounded {
			best = e
		}
	}
	if best == nil {
		panic(method.Refuse("proposal", "The lab found no proposal for this target.").Hinting("Type one, such as Cauchy(0, 1)."))
	}
	return best
}

func candidates(job *method.Job) (proposals []dist.Joint) {
	target := job.Model
	centre, width := bulk(job)
	product := func(element func(s model.Support, centre, width float64) dist.Law) {
		laws := make(dist.Product, target.Dim())
		for i := range laws {
			if laws[i] = element(target.Support(i), centre[i], width[i]); laws[i] == nil {
				return
			}
		}
		proposals = append(proposals, laws)
	}
	product(flatOver)
	for _, df := range []float64{4, 1} {
		product(func(s model.Support, centre, width float64) dist.Law { return bellOver(s, df, centre, width) })
	}
	if tilted := tiltedBell(job); tilted != nil {
		proposals = append(proposals, tilted)
	}
	if forward, err := target.Forward(); err == nil && target.HasData() {
		proposals = append(proposals, priorLaw{target, forward})
	}
	return proposals
}

func flatOver(s model.Support, _, _ float64) dist.Law {
	switch {
	case math.IsInf(s.Upper-s.Lower, 0):
		return nil
	case s.Discrete:
		return dist.DiscreteUniform.Must(s.Lower, s.Upper)
	}
	return dist.Uniform.Must(s.Lower, s.Upper)
}

// bellOver is a Student t, or for counts a negative binomial, with heavier tails for a smaller df.
func bellOver(s model.Support, df, centre, width float64) dist.Law {
	var law dist.Law
	switch {
	case !s.Discrete:
		law = dist.StudentT.Must(df, rounded(centre, width), rounded(width, width))
	case s.Lower < 0:
		return flatOver(s, centre, width)
	default:
		law = dist.NegBinomial.Must(df, rounded(df/(df+centre+1), df/(df+centre+1)/10))
	}
	if lower, upper := law.Support(); s.Lower <= lower && s.Upper >= upper {
		return law
	}
	if cut, err := dist.Truncate(law, s.Lower, s.Upper); err == nil {
		return cut
	}
	return nil
}

// tiltedBell is a multivariate t with the correlations at the main mode, or nil.
func tiltedBell(job *method.Job) dist.Joint {
	mode, dim := job.Site().Modes[0], job.Model.Dim()
	if dim < 2 || len(mode.Covariance) != dim*dim || method.Continuous(job.Model) != "" {
		return nil
	}
	widths, scale := mode.Widths(job.Model), slices.Clone(mode.Covariance)
	for k := range scale {
		i, j := k/dim, k%dim
		scale[k] *= widths[i] * widths[j] / math.Sqrt(mode.Covariance[i*dim+i]*mode.Covariance[j*dim+j])
		if job.Model.Support(i).Dependent {
			return nil
		}
	}
	if law, err := dist.NewMVStudentT(3, mode.X, scale); err == nil {
		return law
	}
	return nil
}

// freeBell is a Student t in free coordinates. It has a pole at every edge of the support, so it covers a target with one.
type freeBell struct {
	dist.Product
	target *model.Model
	z      []float64
}

func newFreeBell(job *method.Job) freeBell {
	mode := job.Site().Modes[0]
	b := freeBell{target: job.Model, z: make([]float64, len(mode.Z))}
	for j, centre := range mode.Z {
		b.Product = append(b.Product, dist.StudentT.Must(4, centre, mode.Scale[j]))
	}
	return b
}

func (b freeBell) Marginal(int) dist.Law { return nil }
func (b freeBell) String() string        { return "a Student t on the log or logit scale" }

func (b freeBell) Draw(s *rng.Stream, out []float64) {
	b.Product.Draw(s, b.z)
	b.target.Free().Constrain(b.z, out)
}

// LogDensity takes the Jacobian from the target's two densities. It is infinite where rounding has reached an edge.
func (b freeBell) LogDensity(x []float64) float64 {
	free := b.target.Free()
	free.Unconstrain(x, b.z)
	if logDensity := b.Product.LogDensity(b.z) - free.LogDensity(b.z) + b.target.LogDensity(x); !math.IsNaN(logDensity) {
		return logDensity
	}
	return math.Inf(1)
}

// bulk gives a centre and a width for each unknown, from all the modes by their mass.
func bulk(job *method.Job) (centre, width []float64) {
	modes, dim := job.Site().Modes, job.Model.Dim()
	centre, width = make([]float64, dim), make([]float64, dim)
	shares, total := make([]float64, len(modes)), 0.0
	for k, mode := range modes {
		if shares[k] = math.Exp(mode.LogMass - modes[0].LogMass); math.IsNaN(shares[k]) {
			shares[k] = 1
		}
		total += shares[k]
	}
	for k, mode := range modes {
		for i, x := range mode.X {
			centre[i] += shares[k] / total * x
		}
	}
	for k, mode := range modes {
		for i, own := range mode.Widths(job.Model) {
			width[i] = math.Hypot(width[i], math.Sqrt(shares[k]/total)*math.Hypot(own, mode.X[i]-centre[i]))
		}
	}
	return centre, width
}

// rounded keeps the digits of x down to about a hundredth of scale, so that a chosen proposal can be read and retyped.
func rounded(x, scale float64) float64 {
	digits := int(math.Floor(math.Log10(math.Abs(x))) - math.Floor(math.Log10(scale)) + 2)
	if x == 0 || digits < 1 {
		return 0
	}
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', min(digits, 17), 64), 64)
	return short
}
