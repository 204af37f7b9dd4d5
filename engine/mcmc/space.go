package mcmc

import (
	"math"
	"slices"

	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// space is the coordinates in which a sampler moves: the unknowns themselves, or the model's free coordinates.
type space struct {
	job   *method.Job
	model *model.Model
	free  *model.Free // nil on the unknowns' own scale
	dim   int
	whole []int // the coordinates that take whole numbers
}

// newSpace gives the unknowns' own scale if asked, or if no bound needs mapping away. A simplex always needs it,
// since no step in its own coordinates stays on it.
func newSpace(job *method.Job, own bool) *space {
	bounded, simplex := false, false
	for i := range job.Model.Dim() {
		support := job.Model.Support(i)
		simplex = simplex || support.Simplex
		bounded = bounded || !support.Discrete && (support.Dependent || !math.IsInf(support.Lower, 0) || !math.IsInf(support.Upper, 0))
	}
	if simplex || bounded && !own {
		return spaceOf(job, job.Model.Free())
	}
	return spaceOf(job, nil)
}

func spaceOf(job *method.Job, free *model.Free) *space {
	s := &space{job: job, model: job.Model, free: free, dim: job.Model.Dim()}
	if free != nil {
		s.dim = free.Dim()
	}
	for j := range s.dim {
		if s.model.Support(s.element(j)).Discrete {
			s.whole = append(s.whole, j)
		}
	}
	return s
}

// element is the unknown that a coordinate stands for.
func (s *space) element(j int) int {
	if s.free == nil {
		return j
	}
	return s.free.Element(j)
}

func (s *space) isWhole(j int) bool {
	_, found := slices.BinarySearch(s.whole, j)
	return found
}

func (s *space) logDensity(z []float64) float64 {
	if s.free == nil {
		return s.model.LogDensity(z)
	}
	return s.free.LogDensity(z)
}

func (s *space) gradient(z, grad []float64) float64 {
	if s.free == nil {
		return s.model.Gradient(z, grad)
	}
	return s.free.Gradient(z, grad)
}

// constrain writes the point that z stands for at the start of x.
func (s *space) constrain(z, x []float64) {
	if s.free == nil {
		copy(x, z)
	} else {
		s.free.Constrain(z, x[:s.model.Dim()])
	}
}

// point is constrain into fresh memory, for frames.
func (s *space) point(z []float64) []float64 {
	x := make([]float64, s.model.Dim())
	s.constrain(z, x)
	return x
}

func (s *space) coordinates(x []float64) []float64 {
	if s.free == nil {
		return slices.Clone(x)
	}
	z := make([]float64, s.dim)
	s.free.Unconstrain(x, z)
	return z
}

// start gives a chain's first coordinates. A start on the very edge of the support, which free coordinates put at
// infinity, is moved just inside.
func (s *space) start(chain *method.Chain) []float64 {
	const nearEdge = 12
	z := s.coordinates(s.job.Start(chain))
	for j := range z {
		if math.IsInf(z[j], 0) {
			z[j] = math.Copysign(nearEdge, z[j])
		}
	}
	return z
}

// fitted is the shape of the normal that fits the target at its main mode, in free coordinates.
func (s *space) fitted(dense bool) *shape {
	mode := s.job.Site().Modes[0]
	if dense && s.dim > 1 && mode.Covariance != nil && !mode.Neck {
		if fit := denseShape(mode.Covariance, s.dim); fit != nil {
			return fit
		}
	}
	scales := make([]float64, len(mode.Scale))
	for j := range scales {
		scales[j] = mode.Stride(j)
	}
	return &shape{dim: s.dim, scales: scales}
}
