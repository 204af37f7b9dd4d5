package integrate_test

import (
	"maps"
	"math"
	"testing"

	"montelab/internal/engine/integrate"
	"montelab/internal/engine/lab/labtest"
	"montelab/internal/engine/method"
)

type spec = labtest.Spec

const (
	cauchyNormal = "theta ~ Cauchy(0, 1)\ny <- 2.5\ny ~ Normal(theta, 1)"
	oscillating  = "x in (0, 1)\n(cos(50 * x) + sin(20 * x))^2"
	smoothSquare = "x in (0, 1); y in (0, 1)\nexp(x * y) - 2"
	uniform      = "u ~ Uniform(0, 1)"

	// By R's integrate.
	posteriorMean   = 1.751614
	logEvidence     = -2.769611
	oscillatingArea = 0.9652009
	squareArea      = 1.3179021514544 - 2
)

var estimators = []struct {
	method, model string
	settings      spec
	name          string
	truth         float64
	more          spec
}{
	{"monte-carlo", oscillating, nil, "integral", oscillatingArea, nil},
	{"monte-carlo", "exp(-x^2) * cos(2 * x)", nil, "integral", math.SqrtPi / math.E, nil},
	{"monte-carlo", cauchyNormal, nil, "theta", posteriorMean, spec{"n": 200}},
	{"ratio-of-means", uniform, spec{"numerator": "u * exp(u)", "denominator": "exp(u)"}, "ratio", 1 / (math.E - 1), nil},
	{"empirical-quantile", "z ~ Normal(0, 1)", spec{"probability": 0.9}, "quantile", 1.281552, nil},
	{"empirical-quantile", "z ~ Normal(0, 1)", spec{"probability": 0.9, "proposal": "Normal(0, 2)"}, "quantile", 1.281552, nil},
	{"importance", "z ~ Normal(0, 1)", spec{"proposal": "Normal(4.5, 1)"}, "z > 4.5", 3.397673e-6, nil},
	{"importance", cauchyNormal, spec{"proposal": "prior"}, "theta", posteriorMean, nil},
	{"importance", "x ~ Gamma(3, 2); p ~ Beta(2, 5)", nil, "x * p", 3.0 / 7, nil},
	{"importance", "k in 0:Inf\n4^k / factorial(k)", nil, "k", 4, nil},
	{"importance", "x ~ Exponential(1)", spec{"proposal": "rexp(1, 3)", "density": "dexp(x, 3)", "defensiveShare": 0.25, "defence": "Exponential(0.5)", "fixedCounts": true}, "x", 1, nil},
	{"sir", cauchyNormal, spec{"proposal": "prior", "pool": 1000}, "theta", posteriorMean, spec{"n": 500}},
	{"sir", cauchyNormal, spec{"pool": 2000, "replace": false}, "theta", posteriorMean, spec{"n": 100}},
	{"random-replication", "x ~ Beta(2.7, 6.3)", spec{"proposal": "Uniform(0, 1)"}, "x", 0.3, nil},
	{"random-replication", "x ~ Beta(2.7, 6.3)", spec{"proposal": "Uniform(0, 1)", "copies": "geometric"}, "x", 0.3, nil},
	{"marginal-density", "y ~ Normal(0, 1); x ~ Normal(y, 1)", spec{"at": "c(0, 1)"}, "density[2]", 0.2196956, nil},
	{"antithetic", uniform, nil, "exp(u)", math.E - 1, nil},
	{"antithetic", cauchyNormal, spec{"proposal": "Normal(2, 1.5)"}, "theta", posteriorMean, nil},
	{"dyadic", oscillating, nil, "integral", oscillatingArea, nil},
	{"control-variates", uniform, spec{"controls": "c(u, u^2)"}, "exp(u)", math.E - 1, nil},
	{"control-variates", uniform, spec{"pilot": 100}, "exp(u)", math.E - 1, nil},
	{"control-variates", cauchyNormal, spec{"proposal": "Normal(2, 1.5)"}, "theta", posteriorMean, nil},
	{"control-variates", smoothSquare, nil, "integral", squareArea, nil},
	{"conditioning", "theta ~ Gamma(7, 6); y ~ Exponential(theta)", spec{"conditionalMean": "1 / theta"}, "y", 1, nil},
	{"recycled-rejections", "x ~ Beta(2.7, 6.3)", spec{"proposal": "Uniform(0, 1)", "acceptances": 10}, "x", 0.3, nil},
	{"recycled-rejections", cauchyNormal, spec{"proposal": "prior", "acceptances": 5, "weights": "termwise"}, "theta", posteriorMean, nil},
	{"stratified", oscillating, spec{"strata": 100}, "integral", oscillatingArea, nil},
	{"stratified", "x ~ Exponential(1)", spec{"allocation": "best"}, "sqrt(x)", math.SqrtPi / 2, nil},
	{"latin-hypercube", smoothSquare, nil, "integral", squareArea, nil},
	{"sobol", smoothSquare, nil, "integral", squareArea, nil},
	{"sobol", "z[1:20] ~ Normal(0, 1)", nil, "cos(sum(z) / 4)", math.Exp(-20.0 / 32), spec{"n": 256}},
	{"gelfand-dey", cauchyNormal, nil, "logEvidence", logEvidence, spec{"chains": 1, "warmup": 20}},
	{"bridge-sampling", cauchyNormal, spec{"reference": "Normal(1, 0.7)"}, "logEvidence", logEvidence, spec{"chains": 1, "warmup": 20, "n": 500}},
	{"bridge-sampling", "x in (0, Inf)\nx^2 * exp(-x)", nil, "logEvidence", math.Ln2, spec{"chains": 1, "warmup": 20, "n": 300}},
	{"path-sampling", cauchyNormal, spec{"reference": "Normal(0, 2)", "rungs": 5}, "logEvidence", logEvidence, spec{"chains": 1, "warmup": 20, "n": 250}},
}

// Each replicate has a stream of its own, so these are 300 independent runs.
func TestIntervalsCoverTheTruthNineteenTimesInTwenty(t *testing.T) {
	const runs = 300
	allowed, total, tested := 3.5*math.Sqrt(0.95*0.05/runs), 0.0, map[string]bool{}
	for i, e := range estimators {
		tested[e.method] = true
		t.Run(e.method, func(t *testing.T) {
			given := spec{"method": e.method, "model": e.model, "settings": e.settings, "n": 512, "replicates": runs, "seed": i + 1}
			if e.name != "integral" && e.name != "ratio" && e.name != "quantile" && e.name != "logEvidence" && e.method != "marginal-density" {
				given["estimate"] = []string{e.name}
			}
			maps.Copy(given, e.more)
			run := labtest.Must(t, given)
			if exact := float64(run.Summary[e.name].Exact); !(math.Abs(exact-e.truth) <= 1e-6*math.Abs(e.truth)) && !math.IsNaN(exact) {
				t.Errorf("the exact value is given as %g, expected %g", exact, e.truth)
			}
			share := 0.0
			for _, replicate := range run.Study.Output(0).Replicates {
				path, errors := replicate.Paths[e.name], replicate.Errors[e.name]
				if math.Abs(path[len(path)-1]-e.truth) <= method.Z95*errors[len(errors)-1] {
					share += 1.0 / runs
				}
			}
			if total += share; math.Abs(share-0.95) > allowed {
				t.Errorf("%.1f%% of the intervals for %s hold the truth", 100*share, e.name)
			}
		})
	}
	if overall := total / float64(len(estimators)); math.Abs(overall-0.95) > 0.01 {
		t.Errorf("over all estimators, %.1f%% of the intervals hold the truth", 100*overall)
	}
	for _, m := range integrate.Methods {
		if !tested[m.ID] && m.Kind != method.Exact {
			t.Errorf("%s has no test of its coverage", m.ID)
		}
	}
}
