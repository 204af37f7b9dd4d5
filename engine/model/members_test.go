package model

import (
	"math"
	"testing"
)

func TestCensoredData(t *testing.T) {
	for text, want := range map[string]func(r float64) (log, slope float64){
		"y <- c(0.2, 0.5, 0.5); y ~ Censored(Exponential(r), upper = 0.5)": func(r float64) (float64, float64) { return math.Log(r) - 1.2*r, 1/r - 1.2 },
		"y <- c(1, 2); y ~ Censored(Exponential(r), upper = c(Inf, 2))":    func(r float64) (float64, float64) { return math.Log(r) - 3*r, 1/r - 3 },
		"y <- 1; y ~ Censored(Exponential(r), lower = 1)":                  func(r float64) (float64, float64) { return math.Log(1 - math.Exp(-r)), 1 / math.Expm1(r) },
		"y <- 1; y ~ Censored(Poisson(r), upper = 1)":                      func(r float64) (float64, float64) { return math.Log(1 - math.Exp(-r)), 1 / math.Expm1(r) },
	} {
		m, err := Compile("r in (0, Inf)\n"+text, nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		x, grad := []float64{1.7}, []float64{0}
		log, slope := want(x[0])
		if got := m.Gradient(x, grad); !(math.Abs(got-log) < 1e-12 && math.Abs(grad[0]-slope) < 1e-6) {
			t.Errorf("%s gives %g with slope %g, expected %g and %g", text, got, grad[0], log, slope)
		}
		if law := m.Members(x, nil).Law(0); law.Params[0] != x[0] {
			t.Errorf("%s has the member %v", text, law)
		}
	}
	for _, text := range []string{"y <- 2; y ~ Censored(Exponential(r), upper = 1)", "z ~ Censored(Exponential(r), upper = 1)"} {
		if _, err := Compile("r in (0, Inf)\n"+text, nil, nil); err == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}

func TestElicitedQuantiles(t *testing.T) {
	for _, family := range []string{"Beta", "Gamma", "InvGamma", "Normal", "LogNormal", "Cauchy", "Logistic", "Laplace", "Gumbel", "Weibull"} {
		for _, q := range []string{"c(0.1, 0.5)", "c(0.49, 0.5)", "c(0.001, 0.99)", "c(0.0001, 0.0003)"} {
			m, err := Compile("q <- "+q+"; a <- elicit('"+family+"', q, c(0.1, 0.8)); x ~ "+family+"(a[1], a[2])", nil, nil)
			if err != nil {
				t.Errorf("%s %s: %v", family, q, err)
				continue
			}
			ends, _ := m.Constant("q")
			for k, p := range []float64{0.1, 0.8} {
				if got := m.Marginal(0).CDF(ends.Values[k], 0); !(math.Abs(got-p) < 1e-7) {
					t.Errorf("%v has %g below %g", m.Marginal(0), got, ends.Values[k])
				}
			}
		}
	}
	if _, err := Evaluate("elicit('Beta', c(0.5, 2))"); err == nil {
		t.Error("a quantile outside the support is accepted")
	}
}
