package eval

import (
	"slices"
	"strings"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

// otherSpellings gives our form of functions as other languages and textbooks write them.
var otherSpellings = map[string]string{
	"ln": "log(x)", "lg": "log10(x)", "arctan": "atan(x)", "arcsin": "asin(x)", "arccos": "acos(x)", "ceil": "ceiling(x)",
	"len": "length(x)", "size": "length(x)", "std": "sd(x)", "stdev": "sd(x)", "avg": "mean(x)", "average": "mean(x)",
	"inv": "solve(A)", "inverse": "solve(A)", "transpose": "t(A)", "inprod": "sum(x * y)", "dot_product": "sum(x * y)",
	"sgn": "sign(x)", "square": "x^2", "sqr": "x^2", "step": "x >= 0", "equals": "x == y", "mod": "x %% y", "zeros": "numeric(n)",
	"ones": "rep(1, n)", "eye": "diag(n)", "linspace": "seq(a, b, length.out = n)", "rand": "runif(1)", "randn": "rnorm(1)",
	"random": "runif(1)", "loggam": "lgamma(x)", "gammaln": "lgamma(x)", "log_sum_exp": "logsumexp(x)", "Phi": "pnorm(x)",
	"phi": "dnorm(x) for the normal density, or pnorm(x) for its integral", "Φ": "pnorm(x)", "Γ": "gamma(x)", "sigmoid": "plogis(x)",
	"N": "Normal(mean, sd)", "Gaussian": "Normal(mean, sd)", "U": "Uniform(min, max)", "Unif": "Uniform(min, max)",
	"Exp": "exp(x), or Exponential(rate) for the distribution", "Bin": "Binomial(size, prob)", "Binom": "Binomial(size, prob)",
	"Bern": "Bernoulli(prob)", "Pois": "Poisson(lambda)", "Poi": "Poisson(lambda)", "Po": "Poisson(lambda)", "Ga": "Gamma(shape, rate)",
	"Be": "Beta(a, b)", "IG": "InvGamma(shape, scale)", "InverseGamma": "InvGamma(shape, scale)", "Student": "StudentT(df)",
	"MVN": "MVNormal(mean, cov)", "Dir": "Dirichlet(alpha)", "HalfNormal": "Truncated(Normal(0, sd), lower = 0)",
	"HalfCauchy": "Truncated(Cauchy(0, scale), lower = 0)", "optim": "optimize(f, interval), or choose an optimiser as the method",
	"lm": "solve(crossprod(X), crossprod(X, y)) for the coefficients", "svd": "sqrt(eigen(crossprod(A))$values) for the singular values",
	"density": "mean(dnorm(x, draws, bandwidth)) for a kernel estimate at x", "dmvt": "x ~ MVStudentT(df, location, scale)",
	"rmvt": "x ~ MVStudentT(df, location, scale)",
	"dist": "abs(outer(x, x, \"-\"))", "logb": "log(x, base)", "ave": "tapply(x, g, mean)[g]", "summary": "quantile(x) or mean(x)",
	"Wishart": "priors on the standard deviations and correlations, and build the matrix from them", "nlm": "optimize(f, interval), or choose an optimiser as the method",
	"factor": "match(x, sort(unique(x)))", "data.frame": "list(...) or cbind(...)",
}

var otherConstants = map[string]string{
	"e": "exp(1)", "inf": "Inf", "Infinity": "Inf", "infinity": "Inf", "true": "TRUE", "True": "TRUE", "false": "FALSE",
	"False": "FALSE", "nan": "NaN", "Pi": "pi", "PI": "pi", "null": "NULL",
}

// UnknownName explains a variable that has no value. Visible lists the variables that do.
func UnknownName(name *syntax.Name, visible []string) *fault.Error {
	e := name.Errorf(fault.Name, "%s is not defined.", name.Name)
	if ours := otherConstants[name.Name]; ours != "" {
		return e.Hinting("Write %s for %s, or define it with <-.", ours, name.Name)
	}
	for cut := range name.Name {
		if left, right := name.Name[:cut], name.Name[cut:]; slices.Contains(visible, left) && slices.Contains(visible, right) {
			return e.Hinting("To multiply, write %s*%s.", left, right)
		}
	}
	return e.Hinting("Define it with <- before this line, or give it as data.").Suggesting(name.Name, visible)
}

// UnknownFunction explains a call of something that is no function. Visible lists the user's own names.
func UnknownFunction(name *syntax.Name, visible []string) *fault.Error {
	if slices.Contains(visible, name.Name) || Constant(name.Name) != nil {
		return name.Errorf(fault.Name, "%s is a value, not a function.", name.Name).
			Hinting("To multiply, write %[1]s*(...). For an element, write %[1]s[...].", name.Name)
	}
	e := name.Errorf(fault.Name, "There is no function called %s.", name.Name)
	if ours := otherSpellings[name.Name]; ours != "" {
		return e.Hinting("Write %s.", ours)
	}
	switch {
	case strings.HasPrefix(name.Name, "%"):
		return e.Hinting("The operators of this kind are %%%%, %%/%%, %%*%%, %%in%% and %%o%%. The pipe is |>.")
	case slices.Contains([]string{"plot", "hist", "lines", "points", "curve", "abline", "par", "legend", "library", "require"}, name.Name):
		return e.Hinting("Leave this line out: the lab draws its own figures and needs no packages.")
	}
	e = e.Hinting("To multiply, write %[1]s*(...). To define a function, write %[1]s <- function(x) ...", name.Name)
	if len([]rune(name.Name)) == 1 {
		return e
	}
	return e.Suggesting(name.Name, append(BuiltinNames(), visible...))
}

func (e *Env) visible() []string {
	var names []string
	for ; e != nil; e = e.parent {
		names = append(names, e.names...)
	}
	return names
}
