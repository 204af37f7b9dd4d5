package integrate

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// regression is the least-squares fit of a column on the controls, less their means. All go chain by chain.
// Plain weights are multiplied into both sides; self-normalised ones weight the fit.
type regression struct {
	out         *method.Output
	y, adjusted [][]float64
	x           [][][]float64
	weights     [][]float64 // nil if equal
	beta        []float64
	pilot       int
}

func (c *controls) regress(out *method.Output, name string, used, pilot int) *regression {
	r := &regression{out: out, y: weighed(out, out.Column(name), 0), pilot: (pilot + out.Stride() - 1) / out.Stride()}
	for k := range used {
		r.x = append(r.x, weighed(out, out.Hidden(controlColumn(k)), c.means[k]))
	}
	if out.Plan.Weighting == method.SelfNormalised {
		rest := out.Weights().Relative
		for _, chain := range r.y {
			r.weights, rest = append(r.weights, rest[:len(chain)]), rest[len(chain):]
		}
	}
	r.beta = solveNormal(r.moments())
	for chain, values := range r.y {
		adjusted := slices.Clone(values)
		for k, beta := range r.beta {
			for i, x := range r.x[k][chain] {
				adjusted[i] -= beta * x
			}
		}
		r.adjusted = append(r.adjusted, adjusted)
	}
	return r
}

// weighed copies a column less its mean, with plain weights multiplied in and nothing where the weight is zero.
func weighed(out *method.Output, column [][]float64, mean float64) (copied [][]float64) {
	logWeights := out.Hidden(method.LogWeight)
	for c, chain := range column {
		values := make([]float64, len(chain))
		for i, value := range chain {
			if logWeights != nil && math.IsInf(logWeights[c][i], -1) {
				value = 0
			} else if out.Plan.Weighting == method.Plain {
				value *= math.Exp(logWeights[c][i])
			}
			values[i] = value - mean
		}
		copied = append(copied, values)
	}
	return copied
}

// moments gives the centred cross-products of the controls, with those of the response as a last row and column.
func (r *regression) moments() [][]float64 {
	columns := append(slices.Clone(r.x), r.y)
	means, gaps, products, total := make([]float64, len(columns)), make([]float64, len(columns)), make([][]float64, len(columns)), 0.0
	for a := range products {
		products[a] = make([]float64, len(columns))
	}
	for c, chain := range r.y {
		if r.pilot > 0 {
			chain = chain[:min(r.pilot, len(chain))]
		}
		for i := range chain {
			weight := 1.0
			if r.weights != nil {
				weight = r.weights[c][i]
			}
			if weight == 0 {
				continue
			}
			total += weight
			share := weight / total
			for a, column := range columns {
				gaps[a] = column[c][i] - means[a]
				means[a] += share * gaps[a]
				for b, scaled := 0, weight*(1-share)*gaps[a]; b <= a; b++ {
					products[a][b] += scaled * gaps[b]
				}
			}
		}
	}
	return products
}

// solveNormal solves the normal equations from their lower triangle, in place. A control that adds nothing to those
// before it gets a coefficient of zero.
func solveNormal(m [][]float64) []float64 {
	k := len(m) - 1
	for j := range k {
		own := m[j][j]
		for a := j; a <= k; a++ {
			for b := range j {
				m[a][j] -= m[a][b] * m[j][b]
			}
		}
		root := math.Inf(1)
		if m[j][j] > 1e-11*own {
			root = math.Sqrt(m[j][j])
		}
		for a := j + 1; a <= k; a++ {
			m[a][j] /= root
		}
		m[j][j] = root
	}
	beta := slices.Clone(m[k][:k])
	for j := k - 1; j >= 0; j-- {
		for a := j + 1; a < k; a++ {
			beta[j] -= m[a][j] * beta[a]
		}
		beta[j] /= m[j][j]
	}
	return beta
}

// running averages the adjusted values after the pilot. Without one, the error allows for the fitting of β.
func (r *regression) running(counts []int) []method.Estimate {
	after := func(chains [][]float64) (rest [][]float64) {
		for _, chain := range chains {
			rest = append(rest, chain[min(r.pilot, len(chain)):])
		}
		return rest
	}
	shifted := make([]int, len(counts))
	for i, count := range counts {
		shifted[i] = max(0, count-r.pilot)
	}
	average := func(chains [][]float64, counts []int) []method.Estimate {
		if r.weights == nil {
			return method.RunningMean(after(chains), counts)
		}
		return method.RunningWeighted(after(chains), after(r.out.Hidden(method.LogWeight)), method.SelfNormalised, counts)
	}
	n, k, widen := float64(r.out.Longest()*len(r.y)), float64(len(r.beta)), 1.0
	if r.weights != nil {
		n = max(r.out.Weights().ESS, min(n, k+3))
	}
	if r.pilot == 0 {
		widen = math.Sqrt((n - 1) / (n - k - 1) * (n - 2) / (n - k - 2))
	}
	estimates, floor := average(r.adjusted, shifted), roundingFloor(r.out, average(r.y, []int{r.out.Longest()})[0])
	for i := range estimates {
		estimates[i].Error *= widen
		estimates[i] = settled(estimates[i], floor)
	}
	return estimates
}

// rivalPath is one way to estimate a mean from a run.
type rivalPath struct {
	label   string
	running func(counts []int) []method.Estimate
}

// pathsFigure sets several running estimates from the same draws side by side.
func pathsFigure(out *method.Output, name string, rivals ...rivalPath) figure.Figure {
	counts, low, high := plotCounts(out.Longest()), math.Inf(1), math.Inf(-1)
	var marks []figure.Mark
	var endings []string
	for i, rival := range rivals {
		var path plots.Path
		estimates := rival.running(counts)
		for k, e := range estimates {
			path.Draws, path.Mean = append(path.Draws, out.DrawsAt(counts[k])), append(path.Mean, e.Mean)
			path.Low, path.High = append(path.Low, e.Mean-method.Z95*e.Error), append(path.High, e.Mean+method.Z95*e.Error)
		}
		least, most := path.Range()
		low, high = min(low, least), max(high, most)
		marks = append(marks, figure.Band(figure.Series(i), path.Draws, path.Low, path.High).Faint(), figure.Line(figure.Series(i), path.Draws, path.Mean).Named(rival.label))
		last := estimates[len(estimates)-1]
		endings = append(endings, rival.label+" "+figure.WithError(last.Mean, last.Error))
	}
	return plots.RunningPanel(out, name, low, high, marks...).
		Figure(fmt.Sprintf("Running estimates of the %s from the same draws, with 95%% bands. They end at: %s.", out.Estimand(name), strings.Join(endings, "; ")))
}
