package optimize

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// mostCurved is the most unknowns for which a Hessian is decomposed.
const mostCurved = 200

// curvature is a Hessian as the directions along which it bends independently.
type curvature struct {
	bends []float64   // ascending; negative where the surface falls away
	axes  [][]float64 // the inverse Hessian is the sum of axis axis' / bend
}

// decompose scales the Hessian to a unit diagonal first, so that the units of the unknowns do not matter.
// It gives nil if the Hessian is not finite.
func decompose(hessian []float64, n int) *curvature {
	if !allFinite(hessian) {
		return nil
	}
	units, scaled := make([]float64, n), mat.NewSymDense(n, nil)
	for i := range units {
		if units[i] = 1 / math.Sqrt(math.Abs(hessian[i*n+i])); !(units[i] < 1e150) {
			units[i] = 1
		}
		for j := range i + 1 {
			scaled.SetSym(i, j, (hessian[i*n+j]+hessian[j*n+i])/2*units[i]*units[j])
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(scaled, true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	c := &curvature{bends: eigen.Values(nil)}
	for k := range n {
		axis := make([]float64, n)
		for i := range axis {
			axis[i] = vectors.At(i, k) * units[i]
		}
		c.axes = append(c.axes, axis)
	}
	return c
}

// newtonStep writes the step to the stationary point of the quadratic.
// With uphill, every direction counts as bending down, so that the step gains height.
func (c *curvature) newtonStep(gradient, step []float64, uphill bool) {
	clear(step)
	for k, axis := range c.axes {
		bend, slope := c.bends[k], elementary.Dot(axis, gradient)
		if uphill {
			bend = -max(math.Abs(bend), 1e-10)
		}
		for i := range step {
			if slope != 0 {
				step[i] -= slope / bend * axis[i]
			}
		}
	}
}

// curvatureAt is that of the score. It is nil where it cannot be had.
func (p *problem) curvatureAt(x []float64) (c *curvature, hessian []float64) {
	if p.dim > mostCurved || p.hasShares() {
		return nil, nil
	}
	hessian = make([]float64, p.dim*p.dim)
	p.model.ObjectiveHessian(x, hessian)
	signed := slices.Clone(hessian)
	for i := range signed {
		signed[i] *= p.sign()
	}
	return decompose(signed, p.dim), hessian
}

// falseSummit names what a resting point is if it is no optimum. The Hessian suggests a way up, and the objective
// must confirm it, since on a ridge the Hessian is only rounding error.
func (p *problem) falseSummit(at spot) string {
	c, _ := p.curvatureAt(at.x)
	if c == nil || c.bends[p.dim-1] < -0.01 {
		return ""
	}
	axis, reach := c.axes[p.dim-1], math.Inf(1)
	for i, side := range p.window() {
		reach = min(reach, side.width()/200/math.Abs(axis[i]))
	}
	gains, x, least := 0, make([]float64, p.dim), 1e-12*math.Abs(at.h)+1e-8*p.relief()
	for _, length := range []float64{-reach, reach} {
		for i := range x {
			x[i] = at.x[i] + length*axis[i]
		}
		if p.score(p.value(x)) > p.score(at.h)+least {
			gains++
		}
	}
	switch {
	case gains == 0:
		return ""
	case gains == 1:
		return "a flat spot"
	case c.bends[0] < 0:
		return "a saddle"
	case p.goal == goalMin:
		return "a maximum"
	}
	return "a minimum"
}

// recordCurvature gives the standard errors that the Hessian implies, if the best point is a smooth summit.
func (p *problem) recordCurvature(best spot, report *method.Report) {
	c, hessian := p.curvatureAt(best.x)
	if c == nil || c.bends[p.dim-1] > -1e-7 {
		return
	}
	gradient, step := make([]float64, p.dim), make([]float64, p.dim)
	p.model.ObjectiveGradient(best.x, gradient)
	if c.newtonStep(gradient, step, false); !(elementary.Dot(gradient, step) < 1e-3) {
		return
	}
	errors := make([]float64, p.dim)
	table := method.Table{Title: "The maximum and its curvature", Header: []string{"unknown", "estimate", "standard error"}}
	var rows [][]float64
	for i := range errors {
		for k, axis := range c.axes {
			errors[i] -= axis[i] * axis[i] / c.bends[k]
		}
		errors[i], rows = math.Sqrt(errors[i]), append(rows, hessian[i*p.dim:][:p.dim])
		table.Rows = append(table.Rows, []string{p.names[i], figure.Digits(best.x[i], 6), figure.Digits(errors[i], 4)})
	}
	report.Stat("hessian", "", rows)
	report.Stat("standardErrors", "", p.byName(errors))
	report.Tables = append(report.Tables, table)
}
