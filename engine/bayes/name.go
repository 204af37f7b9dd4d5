package bayes

import (
	"math"
	"strconv"
	"strings"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/model/exact"
)

// spell writes a distribution with its numbers rounded.
func spell(law interface{ String() string }) string {
	var text strings.Builder
	for rest := law.String(); rest != ""; {
		end := strings.IndexAny(rest+" ", "(), ")
		if x, err := strconv.ParseFloat(rest[:end], 64); err == nil && figure.Finite(x) {
			text.WriteString(strings.ReplaceAll(figure.Digits(x, 5), ",", ""))
		} else {
			text.WriteString(rest[:end])
		}
		text.WriteString(rest[end:min(end+1, len(rest))])
		rest = rest[min(end+1, len(rest)):]
	}
	return text.String()
}

// fitted names a density of the only unknown where there is no algebra to recognise: for part of the data, censored
// data or Jeffreys' prior. In each conjugate family the log density is a sum of two statistics, whose coefficients
// three points decide and others test.
func (b *belief) fitted(f logDensity, m exact.Marginal) dist.Law {
	if m == nil || b.m.Dim() != 1 || m.Discrete() {
		return nil
	}
	log, xs := b.along(f), mapped([]float64{0.5, 0.02, 0.98, 0.0001, 0.2, 0.8, 0.9999}, m.Quantile)
	rise := func(f func(float64) float64, k int) float64 { return f(xs[k]) - f(xs[0]) }
	solve := func(s, t func(float64) float64) (a, b float64) {
		det := rise(s, 1)*rise(t, 2) - rise(s, 2)*rise(t, 1)
		return (rise(log, 1)*rise(t, 2) - rise(log, 2)*rise(t, 1)) / det, (rise(s, 1)*rise(log, 2) - rise(s, 2)*rise(log, 1)) / det
	}
	var found dist.Law
	try := func(family *dist.Family, params ...float64) {
		law, err := family.New(params...)
		if err != nil || found != nil {
			return
		}
		lower, upper := law.Support()
		for k := range xs {
			if lower != b.box[0].Lower || upper != b.box[0].Upper || !(math.Abs(rise(law.LogDensity, k)-rise(log, k)) < b.noise) {
				return
			}
		}
		found = law
	}
	first, second := solve(math.Log, func(x float64) float64 { return math.Log1p(-x) })
	try(dist.Beta, first+1, second+1)
	first, second = solve(math.Log, func(x float64) float64 { return -x })
	try(dist.Gamma, first+1, second)
	first, second = solve(math.Log, func(x float64) float64 { return -1 / x })
	try(dist.InvGamma, -first-1, second)
	first, second = solve(func(x float64) float64 { return x - xs[0] }, func(x float64) float64 { return -(x - xs[0]) * (x - xs[0]) / 2 })
	mean, sd := xs[0]+first/second, 1/math.Sqrt(second)
	if math.Abs(mean) < 1e-9*sd {
		mean = 0
	}
	try(dist.Normal, mean, sd)
	return found
}
