package dist

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Dirichlet is the Joint of positive shares that add up to 1. Its density is that of all but the last.
type Dirichlet struct {
	Alpha []float64

	logConstant float64
}

// simplexTolerance is how far from 1 the sum of the shares may be.
const simplexTolerance = 1e-8

// NewDirichlet takes two or more positive weights.
func NewDirichlet(alpha []float64) (*Dirichlet, *fault.Error) {
	if len(alpha) < 2 {
		return nil, fault.New(fault.Type, "The alpha of Dirichlet needs at least 2 values, but it has %d.", len(alpha)).
			Hinting("For k equal weights write rep(1, k).")
	}
	d, total := &Dirichlet{Alpha: slices.Clone(alpha)}, 0.0
	for i, a := range alpha {
		if !Positive.Contains(a) {
			return nil, outside("Dirichlet", element("alpha", i), Positive, a)
		}
		if i > 0 {
			d.logConstant -= special.Lbeta(total, a)
		}
		total += a
	}
	return d, nil
}

// Dim implements Joint.
func (d *Dirichlet) Dim() int { return len(d.Alpha) }

// LogDensity implements Joint.
func (d *Dirichlet) LogDensity(x []float64) float64 {
	sum, total := d.logConstant, 0.0
	for i, a := range d.Alpha {
		if x[i] < 0 || x[i] == 0 && a > 1 {
			return negInf
		}
		sum += special.XLogY(a-1, x[i])
		total += x[i]
	}
	if math.Abs(total-1) > simplexTolerance {
		return negInf
	}
	return sum
}

// Draw implements Joint.
func (d *Dirichlet) Draw(s *rng.Stream, out []float64) { DrawDirichlet(s, d.Alpha, out) }

// DrawDirichlet fills out with shares strictly between 0 and 1, with no set-up, or with NaN if alpha is invalid.
func DrawDirichlet(s *rng.Stream, alpha, out []float64) {
	out = out[:len(alpha)]
	mayUnderflow := false
	for _, a := range alpha {
		if !Positive.Contains(a) {
			fillNaN(out)
			return
		}
		mayUnderflow = mayUnderflow || a < 0.1
	}
	top, total := negInf, 0.0
	if mayUnderflow {
		for i, a := range alpha {
			out[i] = drawLogGamma(s, a)
			top = max(top, out[i])
		}
	}
	for i, a := range alpha {
		if mayUnderflow {
			out[i] = elementary.Exp(out[i] - top)
		} else {
			out[i] = drawGamma(s, a)
		}
		total += out[i]
	}
	for i := range out {
		out[i] = inside(out[i]/total, 0, 1)
	}
}

func fillNaN(out []float64) {
	for i := range out {
		out[i] = nan
	}
}

// Marginal implements Joint.
func (d *Dirichlet) Marginal(i int) Law {
	others := 0.0
	for j, a := range d.Alpha {
		if j != i {
			others += a
		}
	}
	return &Member{Beta, []float64{d.Alpha[i], others}}
}

func (d *Dirichlet) String() string { return "Dirichlet(" + call("c", d.Alpha) + ")" }
