package conjugate

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/terms"
)

// widestNormal is the most dimensions in which a joint normal is looked for.
const widestNormal = 100

// Posterior gives the model's whole density as a named distribution, or nil if it is none: a dist.Product of
// independent laws, a Dirichlet or a multivariate normal.
func Posterior(m *model.Model) dist.Joint {
	if !m.HasDensity() || m.Dim() == 0 {
		return nil
	}
	d := terms.Split(m)
	if d == nil || math.IsNaN(d.Constant) || math.IsInf(d.Constant, 0) {
		return nil
	}
	x := make([]float64, m.Dim())
	if groups := m.Simplexes(); len(groups) == 1 && len(groups[0]) == m.Dim() {
		if shares := RecogniseShares(d, groups[0]); shares != nil {
			return shares.Law(x)
		}
		return nil
	}
	var product dist.Product
	for i := range x {
		c := Recognise(m, d, i)
		switch {
		case c == nil:
			return nil
		case !c.fixed:
			return jointNormal(m, d)
		}
		if product = append(product, c.Law(x)); product[i] == nil {
			return nil
		}
	}
	return product
}

// jointNormal reads the log density as shift'x - x'Px/2, if it is that.
func jointNormal(m *model.Model, d *terms.Density) dist.Joint {
	n := m.Dim()
	if n > widestNormal {
		return nil
	}
	precision, shift := make([]float64, n*n), make([]float64, n)
	for i := range n {
		support := m.Support(i)
		if support.Discrete || !math.IsInf(support.Lower, -1) || !math.IsInf(support.Upper, 1) || !normalRow(d, i, precision[i*n:], &shift[i]) {
			return nil
		}
	}
	for i := range n {
		for j := range i {
			precision[i*n+j] = precision[j*n+i] // they differ by rounding
		}
	}
	mean := solve(precision, shift)
	if mean == nil {
		return nil
	}
	if law, err := dist.NewMVNormalPrecision(mean, precision); err == nil {
		return law
	}
	return nil
}

func normalRow(d *terms.Density, i int, row []float64, shift *float64) bool {
	list, _, _ := d.Touching(i)
	e := exponentOf(d, i, list)
	if e == nil || !e.within(linear, square) || e.moves() || len(e.coefficient(square).Terms) > 0 {
		return false
	}
	slope := e.coefficient(linear)
	row[i], *shift = -2*e.coefficient(square).Constant, slope.Constant
	return !slices.ContainsFunc(slope.Terms, func(t terms.Term) bool {
		if t.Node.Op == terms.OpUnknown {
			row[int(t.Node.Value)] -= t.Weight
		}
		return t.Node.Op != terms.OpUnknown
	})
}

// solve gives nil unless the symmetric matrix is positive definite by more than rounding error. It overwrites b.
func solve(matrix, b []float64) []float64 {
	const leastPivot = 1e-12
	n, a := len(b), slices.Clone(matrix)
	for k := range n {
		if !(a[k*n+k] > leastPivot*math.Abs(matrix[k*n+k])) {
			return nil
		}
		for i := range n {
			if factor := a[i*n+k] / a[k*n+k]; i != k {
				for j := k; j < n; j++ {
					a[i*n+j] -= factor * a[k*n+j]
				}
				b[i] -= factor * b[k]
			}
		}
	}
	for k := range b {
		b[k] /= a[k*n+k]
	}
	return b
}
