package diag

import "math"

// Tail is a generalised Pareto fit to the largest importance weights. Their variance is finite for K below 0.5,
// and estimates are unreliable above 0.7.
type Tail struct {
	K     float64
	Sigma float64 // in units of the largest weight
	Size  int     // how many weights were fitted
	Note  string
}

// ParetoK is the diagnostic of R's loo::psis for independent draws. Where loo answers Inf because the largest
// weights are too few or are equal, K is NaN; it is +Inf only when a few weights dwarf all the others.
func ParetoK(logWeights []float64) Tail {
	tail, _ := fitTail(logWeights)
	return tail
}

// ParetoSmooth gives a copy of the log weights whose largest are replaced by quantiles of the fitted tail.
func ParetoSmooth(logWeights []float64) ([]float64, Tail) {
	smooth := append([]float64(nil), logWeights...)
	tail, top := fitTail(logWeights)
	if math.IsNaN(tail.K) || math.IsInf(tail.K, 0) {
		return smooth, tail
	}
	largest := top[tail.Size]
	for i, at := range Order(logWeights)[len(smooth)-tail.Size:] {
		excess := tail.Sigma * math.Expm1(-tail.K*math.Log1p(-(float64(i)+0.5)/float64(tail.Size))) / tail.K
		smooth[at] = largest + min(0, math.Log(excess+math.Exp(top[0]-largest)))
	}
	return smooth, tail
}

// fitTail also gives the largest log weights in order, after the one that serves as the cut-off.
func fitTail(logWeights []float64) (Tail, []float64) {
	n := float64(len(logWeights))
	tail := Tail{K: nan, Sigma: nan, Size: int(math.Ceil(min(0.2*n, 3*math.Sqrt(n))))}
	if tail.Size < 5 {
		tail.Note = "There are too few weights to judge their tail."
		return tail, nil
	}
	top := largest(logWeights, tail.Size+1)
	most := top[tail.Size]
	if math.IsNaN(most) || math.IsInf(most, 0) {
		tail.Note = "The weights are all zero, or some are not finite."
		return tail, nil
	}
	// Weights that differ only by rounding have no tail either.
	if most-top[tail.Size*3/4] < 1e-12*max(1, math.Abs(most)) || (top[0] > most-30 && top[0] == top[(tail.Size+2)/4]) {
		tail.Note = "The largest weights are tied, so there is no tail to fit."
		return tail, nil
	}
	excess := make([]float64, tail.Size)
	for i := range excess {
		excess[i] = math.Exp(top[i+1]-most) - math.Exp(top[0]-most)
	}
	if tail.K, tail.Sigma = fitPareto(excess); math.IsNaN(tail.K) {
		tail.K, tail.Note = math.Inf(1), "A few weights dwarf all the others."
	}
	return tail, top
}

func largest(x []float64, count int) []float64 {
	threshold := Quantiles(x, max(0, 1-float64(count+1)/float64(len(x))))[0]
	var top []float64
	for _, v := range x {
		if !(v < threshold) {
			top = append(top, v)
		}
	}
	Sort(top)
	return top[len(top)-count:]
}

// fitPareto is Zhang and Stephens's estimate for sorted excesses, drawn a little towards 0.5 as loo does.
func fitPareto(x []float64) (k, sigma float64) {
	n := float64(len(x))
	shape := func(theta float64) float64 {
		sum := 0.0
		for _, v := range x {
			sum += math.Log1p(-theta * v)
		}
		return sum / n
	}
	grid := 30 + int(math.Sqrt(n))
	thetas, logLikelihoods, best := make([]float64, grid), make([]float64, grid), math.Inf(-1)
	for j := range thetas {
		thetas[j] = 1/x[len(x)-1] + (1-math.Sqrt(float64(grid)/(float64(j)+0.5)))/(3*x[(len(x)+2)/4-1])
		k := shape(thetas[j])
		logLikelihoods[j] = n * (math.Log(-thetas[j]/k) - k - 1)
		best = max(best, logLikelihoods[j])
	}
	theta, mass := 0.0, 0.0
	for j, logLikelihood := range logLikelihoods {
		weight := math.Exp(logLikelihood - best)
		theta, mass = theta+weight*thetas[j], mass+weight
	}
	k = shape(theta / mass)
	return (n*k + 5) / (n + 10), -k * mass / theta
}
