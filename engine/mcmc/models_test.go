package mcmc_test

import (
	"math"
	"testing"

	"montelab/internal/engine/lab/labtest"
	"montelab/internal/engine/rng"
)

// With flat priors the posterior means are those of least squares.
func TestNUTSFitsAnUncentredRegression(t *testing.T) {
	const n, centre = 41, 2000.0
	year, y := make([]float64, n), make([]float64, n)
	rng.New(1, 0, 0, 0).FillNormal(y)
	var mean, products, squares float64
	for i := range year {
		gap := float64(i - n/2)
		year[i], y[i] = centre+gap, 5e5+1200*gap+2e4*y[i]
		mean, products, squares = mean+y[i]/n, products+gap*y[i], squares+gap*gap
	}
	run := labtest.Must(t, spec{
		"model": "a ~ Flat()\nb ~ Flat()\nsigma in (0, Inf)\ny ~ Normal(a + b * year, sigma)", "data": spec{"y": y, "year": year}, "method": "nuts", "n": 1000,
	})
	run.HasMean("b", products/squares)
	run.HasMean("a", mean-centre*products/squares)
	if run.Verdict.Level != "good" {
		t.Error(run.Verdict)
	}
}

// The joint mode of a hierarchy has no spread between its groups, and a chain that starts there never gets out.
func TestNUTSFitsAHierarchyFromItsOwnStarts(t *testing.T) {
	const groups, each = 40, 4
	stream := rng.New(2, 0, 0, 0)
	var y, group []float64
	var sum, squares float64
	for j := range groups {
		effect, mean := 3+stream.Normal(), 0.0
		for range each {
			y, group = append(y, effect+stream.Normal()), append(group, float64(j+1))
			mean += y[len(y)-1] / each
		}
		sum, squares = sum+mean, squares+mean*mean
	}
	var mass, moment float64
	for tau := 0.0005; tau < 10; tau += 0.001 {
		variance := tau*tau + 1.0/each
		weight := math.Exp(-(groups-1)/2.0*math.Log(variance) - (squares-sum*sum/groups)/(2*variance))
		mass, moment = mass+weight, moment+tau*weight
	}
	run := labtest.Must(t, spec{
		"model": "mu ~ Flat()\ntau ~ Uniform(0, 100)\na[1:40] ~ Normal(mu, tau)\ny ~ Normal(a[group], 1)",
		"data":  spec{"y": y, "group": group}, "method": "nuts", "n": 1000, "chains": 2, "warmup": 200,
	})
	run.HasMean("mu", sum/groups)
	run.HasMean("tau", moment/mass)
	if gradients := run.Stat("gradients"); gradients > 50_000 {
		t.Errorf("%g gradients", gradients)
	}
}
