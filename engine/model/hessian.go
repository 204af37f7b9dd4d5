package model

import (
	"math"
	"slices"
)

// hessian differences an exact gradient by the fourth-order central rule. Each step is small beside the size of its
// element, the distance to a bound and the width of the curvature, so that about nine digits are right.
func hessian(gradient func(x, grad []float64) float64, support func(int) Support, x, out []float64) {
	n := len(x)
	d := differencer{gradient: gradient, x: slices.Clone(x), grad: make([]float64, n)}
	for i := range n {
		row, bounds := out[i*n:(i+1)*n], support(i)
		if clear(row); bounds.Discrete {
			continue
		}
		step := 1e-3 * min(max(math.Abs(x[i]), 1), x[i]-bounds.Lower, bounds.Upper-x[i])
		for range 12 {
			roughness, inside := d.row(i, step, row)
			if inside && !(roughness > 1e-6) || step < 1e-9*math.Abs(x[i]) {
				break
			}
			step /= 8
		}
	}
	for i := range n {
		for j := range i {
			mean := (out[i*n+j] + out[j*n+i]) / 2
			out[i*n+j], out[j*n+i] = mean, mean
		}
	}
}

type differencer struct {
	gradient func(x, grad []float64) float64
	x, grad  []float64
}

// row writes the derivatives of the gradient by element i. It gives the relative gap between the estimates of the
// diagonal from one step and from two, and whether all the points were in the support.
func (d differencer) row(i int, step float64, row []float64) (roughness float64, inside bool) {
	centre := d.x[i]
	step = (centre + step) - centre
	var near, far, size float64
	clear(row)
	for _, point := range [4]struct{ steps, weight float64 }{{1, 8}, {-1, -8}, {2, -1}, {-2, 1}} {
		d.x[i] = centre + point.steps*step
		value := d.gradient(d.x, d.grad)
		if d.x[i] = centre; !(value > -inf) {
			for j := range row {
				row[j] = math.NaN()
			}
			return 0, false
		}
		for j, slope := range d.grad {
			row[j] += point.weight * slope / (12 * step)
		}
		if size = max(size, math.Abs(d.grad[i])); math.Abs(point.steps) == 1 {
			near += d.grad[i] / point.steps
		} else {
			far += d.grad[i] / point.steps
		}
	}
	return math.Abs(near-far) / (math.Abs(near) + 1e-8*size), true
}
