package mcmc

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"montelab/internal/engine/elementary"
)

// dualAverage steers the step size to a mean acceptance, by the recursion of Hoffman and Gelman (2014).
type dualAverage struct {
	target, centre      float64
	count, gap, average float64
}

func newDualAverage(stepSize, target float64) dualAverage {
	return dualAverage{target: target, centre: math.Log(10 * stepSize), average: math.Log(stepSize)}
}

// update gives the next step size.
func (a *dualAverage) update(acceptance float64) float64 {
	a.count++
	a.gap += (a.target - acceptance - a.gap) / (a.count + 10)
	logStep := min(max(a.centre-20*a.gap*math.Sqrt(a.count), -200), 200)
	a.average += math.Pow(a.count, -0.75) * (logStep - a.average)
	return math.Exp(logStep)
}

// settled is the step size to keep.
func (a *dualAverage) settled() float64 { return math.Exp(a.average) }

// gradientTuner adapts the step size throughout warm-up, and the metric at the end of doubling windows.
type gradientTuner struct {
	*dynamics
	step           dualAverage
	tuneStep       bool
	points, slopes *moments // nil if the metric is fixed

	seen, warmup, windowEnd, lastWindowEnd int
}

const firstWindow = 10

func newGradientTuner(d *dynamics, warmup int, target float64, metric string) *gradientTuner {
	t := &gradientTuner{dynamics: d, tuneStep: d.stepSize == 0, warmup: warmup, windowEnd: firstWindow, lastWindowEnd: warmup * 4 / 5}
	if metric != unitMetric {
		dense := metric == denseMetric && d.dim > 1
		t.points, t.slopes = newMoments(d.dim, dense), newMoments(d.dim, dense)
		d.setMetric(d.fitted(dense && t.lastWindowEnd < firstWindow))
	}
	if t.tuneStep {
		d.stepSize = 1
		d.findStepSize()
		t.step = newDualAverage(d.stepSize, target)
	}
	return t
}

func (t *gradientTuner) observe(acceptance float64) {
	if t.seen++; t.tuneStep {
		t.stepSize = t.step.update(acceptance)
	}
	if t.points != nil && t.seen <= t.lastWindowEnd {
		t.points.add(t.state.z)
		t.slopes.add(t.state.grad)
		if t.seen == t.windowEnd {
			t.endWindow()
		}
	}
	if t.seen == t.warmup && t.tuneStep {
		t.stepSize = t.step.settled()
	}
}

func (t *gradientTuner) endWindow() {
	t.setMetric(t.learntMetric())
	t.points.reset()
	t.slopes.reset()
	if t.windowEnd *= 2; t.windowEnd*3/2 > t.lastWindowEnd {
		t.windowEnd = t.lastWindowEnd
	}
	if t.tuneStep {
		t.stepSize = t.step.settled()
		t.findStepSize()
		t.step = newDualAverage(t.stepSize, t.step.target)
	}
}

// learntMetric is the geometric mean of the points' covariance and the inverse of the gradients'. For a normal target
// that is exact after a handful of draws, however badly it is scaled, where the points alone need hundreds.
func (t *gradientTuner) learntMetric() *shape {
	diagonal := unitShape(t.dim)
	for i := range diagonal.scales {
		spread, steepness := t.points.covariance(i, i), t.slopes.covariance(i, i)
		switch scale := math.Sqrt(math.Sqrt(spread) / math.Sqrt(steepness)); {
		case !(spread > 0) || !elementary.Finite(spread):
			diagonal.scales[i] = t.metric.sd(i)
		case scale > 0 && scale < 30*math.Sqrt(spread):
			diagonal.scales[i] = scale
		default: // the gradient hardly varies, as on a flat stretch
			diagonal.scales[i] = math.Sqrt(spread)
		}
	}
	if t.points.dense && t.points.count >= 3*float64(t.dim)+10 {
		if dense := t.denseMean(diagonal.scales); dense != nil {
			return dense
		}
	}
	return diagonal
}

// denseMean solves Σ G Σ = C for the covariances C of the points and G of the gradients, working in units of scales.
func (t *gradientTuner) denseMean(scales []float64) *shape {
	const ridge = 1e-9
	dim := t.dim
	scaled := func(m *moments, power float64) *mat.Dense {
		return mat.NewDense(dim, dim, matrixOf(dim, func(i, j int) float64 {
			value := m.covariance(i, j) * math.Pow(scales[i]*scales[j], power)
			if i == j {
				value += ridge
			}
			return value
		}))
	}
	points, slopes := scaled(t.points, -1), scaled(t.slopes, 1)
	root := matrixPower(points, 0.5)
	if root == nil {
		return nil
	}
	inner := matrixPower(sandwich(root, slopes), -0.5)
	if inner == nil {
		return nil
	}
	mean := sandwich(root, inner)
	for i := range dim {
		if mean.At(i, i) > 900*points.At(i, i) {
			mean = points
		}
	}
	return shapeOf(dim, true, func(i, j int) float64 { return mean.At(i, j) * scales[i] * scales[j] })
}

func sandwich(outer, inner *mat.Dense) *mat.Dense {
	var half, whole mat.Dense
	half.Mul(outer, inner)
	whole.Mul(&half, outer)
	return &whole
}

// matrixPower gives nil unless the matrix is positive definite.
func matrixPower(m *mat.Dense, power float64) *mat.Dense {
	dim, _ := m.Dims()
	var eigen mat.EigenSym
	if !elementary.Finite(mat.Sum(m)) || !eigen.Factorize(mat.NewSymDense(dim, m.RawMatrix().Data), true) {
		return nil
	}
	values := eigen.Values(nil)
	if !(values[0] > 0) {
		return nil
	}
	var vectors, result mat.Dense
	eigen.VectorsTo(&vectors)
	stretched := mat.NewDense(dim, dim, matrixOf(dim, func(i, j int) float64 { return vectors.At(i, j) * math.Pow(values[j], power) }))
	result.Mul(stretched, vectors.T())
	return &result
}
