package dist

import (
	"strings"
	"testing"

	"montelab/internal/engine/fault"
)

func resolve(name string, names []string, values ...float64) (Law, *fault.Error) {
	f := Lookup(name)
	args, err := f.Bind(names, false)
	if err != nil {
		return nil, err
	}
	p := make([]float64, len(args))
	if f, err = f.Resolve(args, values, p); err != nil {
		return nil, err
	}
	return f.New(p...)
}

func TestAlternativeArguments(t *testing.T) {
	for want, law := range map[string]Law{
		"Normal(1, 2)":           must(resolve("Normal", []string{"var", ""}, 4, 1)),
		"Normal(0, 0.5)":         must(resolve("Normal", []string{"precision"}, 4)),
		"Gamma(3, 0.5)":          must(resolve("Gamma", []string{"", "scale"}, 3, 2)),
		"StudentT(3, 0, 1)":      must(resolve("StudentT", []string{""}, 3)),
		"Binomial(5, logit = 2)": must(resolve("Binomial", []string{"", "logit"}, 5, 2)),
		"Poisson(log = -1)":      must(resolve("Poisson", []string{"log"}, -1)),
		"NegBinomial(2, mu = 7)": must(resolve("NegBinomial", []string{"mu", "size"}, 7, 2)),
	} {
		if law.String() != want {
			t.Errorf("got %s, want %s", law, want)
		}
	}
}

func TestErrorsNameTheArgument(t *testing.T) {
	failure := func(_ any, err *fault.Error) *fault.Error { return err }
	standard := Normal.Must(0, 1)
	for want, err := range map[string]*fault.Error{
		"The sd of Normal":             failure(Normal.New(0, -1)),
		"The shape of Gamma":           failure(Gamma.New(-0.5, 1)),
		"The scale of Gamma":           failure(resolve("Gamma", []string{"", "scale"}, 1, 0)),
		"both rate and scale":          failure(resolve("Gamma", []string{"", "rate", "scale"}, 1, 1, 1)),
		"needs its argument shape2":    failure(resolve("Beta", []string{""}, 1)),
		"The size of Binomial":         failure(Binomial.New(2.5, 0.5)),
		"The prob of Bernoulli":        failure(Bernoulli.New(nan)),
		"min must not be above max":    failure(Uniform.New(2, 1)),
		"mode between":                 failure(Triangular.New(0, 1, 2)),
		"k must not":                   failure(Hypergeometric.New(2, 2, 5)),
		"lower (2)":                    failure(Truncate(standard, 2, 1)),
		"between lower = 1 and":        failure(Truncate(standard, 1, 1)),
		"between lower = 1.2 and":      failure(Truncate(Poisson.Must(1), 1.2, 1.8)),
		"between lower = 2 and":        failure(Truncate(Beta.Must(1, 1), 2, 3)),
		"prob[2] of Categorical":       failure(NewCategorical([]float64{1, -1})),
		"weights of Mixture":           failure(NewMixture([]float64{0}, standard)),
		"2 weights for 1":              failure(NewMixture([]float64{1, 1}, standard)),
		"only one of them is discrete": failure(NewMixture([]float64{1, 1}, standard, Poisson.Must(1))),
		"alpha[1] of Dirichlet":        failure(NewDirichlet([]float64{0, 1})),
		"cov of MVNormal must be a 3":  failure(NewMVNormal(exampleMean, []float64{1})),
		"must be symmetric":            failure(NewMVNormal([]float64{0}, []float64{1, 0.5, 0, 1})),
		"must be positive definite":    failure(NewMVNormalPrecision([]float64{0}, []float64{1, 2, 2, 1})),
		"size of Multinomial":          failure(NewMultinomial(-1, []float64{1})),
	} {
		if err == nil || !strings.Contains(err.Message, want) {
			t.Errorf("got %v, want a message with %q", err, want)
		}
	}
}
