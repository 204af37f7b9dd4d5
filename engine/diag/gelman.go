package diag

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Shrink is Gelman and Rubin's potential scale reduction factor with the upper end of its 95% interval.
type Shrink struct {
	Point, Upper float64
	Note         string
}

// GelmanRubin is coda's gelman.diag. With dropHalf, coda's default, it uses the second half of each chain.
func GelmanRubin(chains [][]float64, dropHalf bool) Shrink {
	f := shrinkFactor(chains, dropHalf)
	s := Shrink{Point: f.point(), Upper: nan}
	switch {
	case f.chains < 2:
		s.Note = "The factor compares chains, so it needs at least two."
	case math.IsNaN(s.Point) || math.IsInf(s.Point, 0):
		s.Note = "The chains are too short, do not move, or hold values that are not finite."
	default:
		s.Upper = math.Sqrt(f.correction * (f.fixed + fQuantile(0.975, f.chains-1, f.withinDF)*f.random))
	}
	return s
}

type shrinkParts struct{ chains, correction, fixed, random, withinDF float64 }

func (f shrinkParts) point() float64 { return math.Sqrt(f.correction * (f.fixed + f.random)) }

func secondHalves(chains [][]float64, dropHalf bool) ([][]float64, int) {
	equal, n := equalise(chains)
	if !dropHalf || n <= 2 {
		return equal, n
	}
	for i, chain := range equal {
		equal[i] = chain[n-n/2:]
	}
	return equal, n / 2
}

func shrinkFactor(chains [][]float64, dropHalf bool) shrinkParts {
	equal, length := secondHalves(chains, dropHalf)
	m, n := float64(len(equal)), float64(length)
	if m < 2 {
		return shrinkParts{chains: m, correction: nan}
	}
	means, variances := make([]float64, len(equal)), make([]float64, len(equal))
	for i, chain := range equal {
		means[i], variances[i] = meanVariance(chain)
	}
	// In units of the within-chain variance, and about the grand mean, nothing overflows or cancels.
	within, grand := average(variances), average(means)
	between, c := n*variance(means)/within, 1+1/m
	if within == 0 {
		return shrinkParts{chains: m, correction: 1, random: between}
	}
	for i := range means {
		means[i], variances[i] = (means[i]-grand)*(means[i]-grand)/within, variances[i]/within
	}
	spread := variance(variances) / m
	pooled := (n-1)/n + c*between/n
	pooledVariance := ((n-1)*(n-1)*spread + 2*c*c*between*between/(m-1) + 2*(n-1)*c*n/m*covariance(variances, means)) / (n * n)
	if pooledVariance < 1e-24 {
		pooledVariance = 0 // the chains' means and variances differ only by rounding: undefined, as in coda
	}
	df := 2 * pooled * pooled / pooledVariance
	return shrinkParts{m, (df + 3) / (df + 1), (n - 1) / n, c * between / n, 2 / spread}
}

// fQuantile turns to the chi-squared limit where R's qf does.
func fQuantile(p, df1, df2 float64) float64 {
	if df2 > 4e5 {
		return 2 * mathext.GammaIncRegInv(df1/2, p) / df1
	}
	x := mathext.InvRegIncBeta(df1/2, df2/2, p)
	return df2 * x / (df1 * (1 - x))
}

// Unbound applies coda's transform to a copy of the chains: logit if all lie in (0, 1), else log if all are positive.
func Unbound(chains [][]float64) [][]float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, chain := range chains {
		m := measure(chain)
		low, high = min(low, m.low), max(high, m.high)
	}
	out := make([][]float64, len(chains))
	for i, chain := range chains {
		out[i] = append([]float64(nil), chain...)
		for j, v := range chain {
			if low > 0 && high < 1 {
				out[i][j] = math.Log(v / (1 - v))
			} else if low > 0 {
				out[i][j] = math.Log(v)
			}
		}
	}
	return out
}
