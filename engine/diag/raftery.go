package diag

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"
)

// RunLength is Raftery and Lewis's advice on how long to run.
type RunLength struct {
	BurnIn, Total float64 // draws to drop, and to make in all
	Minimum       float64 // draws that would do if they were independent
	Dependence    float64 // Total / Minimum
	Thin          int
	Note          string
}

// RafteryLewis is coda's raftery.diag: the run needed to place the q quantile within ±r, on the scale of
// probability, with probability s. coda's defaults are 0.025, 0.005 and 0.95.
func RafteryLewis(x []float64, q, r, s float64) RunLength {
	out := RunLength{BurnIn: nan, Total: nan, Minimum: nan, Dependence: nan}
	if !(q > 0 && q < 1 && r > 0 && s > 0 && s < 1) {
		out.Note = "The quantile and the probability must lie between 0 and 1, and the accuracy must be positive."
		return out
	}
	z := mathext.NormalQuantile((1 + s) / 2)
	out.Minimum = math.Ceil(q * (1 - q) * z * z / (r * r))
	if out.Minimum > float64(len(x)) {
		out.Note = fmt.Sprintf("This accuracy needs a pilot run of at least %.0f draws.", out.Minimum)
		return out
	}
	threshold := Quantiles(x, q)[0]
	for thin := 1; 4*thin < len(x); thin++ {
		pairs, triples, n := transitions(x, threshold, thin)
		if secondOrderDeviance(triples) >= 2*math.Log(n-2) {
			continue
		}
		alpha, beta := pairs[1]/(pairs[0]+pairs[1]), pairs[2]/(pairs[2]+pairs[3])
		if !(alpha > 0 && beta > 0 && alpha+beta < 2) {
			break
		}
		sum, k := alpha+beta, float64(thin)
		out.Thin = thin
		out.BurnIn = k * math.Ceil(math.Log(0.001*sum/max(alpha, beta))/math.Log(math.Abs(1-sum)))
		out.Total = out.BurnIn + k*math.Ceil((2-sum)*alpha*beta*z*z/(sum*sum*sum*r*r))
		out.Dependence = out.Total / out.Minimum
		return out
	}
	out.Note = "The chain does not cross this quantile both ways at random, so no run length can be given."
	return out
}

// transitions counts the patterns of two and three successive indicators; the latest is the lowest bit.
func transitions(x []float64, threshold float64, thin int) (pairs [4]float64, triples [8]float64, n float64) {
	history := 0
	for i := 0; i < len(x); i += thin {
		if history <<= 1; x[i] <= threshold {
			history++
		}
		if n++; n >= 2 {
			pairs[history&3]++
		}
		if n >= 3 {
			triples[history&7]++
		}
	}
	return pairs, triples, n
}

func secondOrderDeviance(triples [8]float64) float64 {
	deviance := 0.0
	for i, count := range triples {
		if count > 0 {
			middle := triples[i&2] + triples[i&2|1] + triples[i&2|4] + triples[i&2|5]
			fitted := (count + triples[i^1]) * (count + triples[i^4]) / middle
			deviance += 2 * count * math.Log(count/fitted)
		}
	}
	return deviance
}
