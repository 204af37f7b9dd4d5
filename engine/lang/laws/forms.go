package laws

// form is a family in formulas of x and of its canonical parameters a, b and c.
type form struct {
	parts  string // of the log density; without them it is computed by package dist
	bounds string
	valid  string // what the parameters must satisfy together
	arity  int    // if set, parts hold only while the parameters after so many are 0

	// location and scale are the positions of such parameters, from 1, which gives the tails exact derivatives.
	location, scale int
}

const (
	realLine = "-Inf; Inf"
	halfLine = "0; Inf"
)

// forms has a family under its name, and a twin under the family's name and its own parameter.
var forms = map[string]form{
	"Flat":        {parts: "0", bounds: realLine},
	"Normal":      {parts: "-0.5 * ((x - a) / b)^2; -log(b); -0.5 * log(2 * pi)", bounds: realLine, location: 1, scale: 2},
	"Cauchy":      {parts: "-log1p(((x - a) / b)^2); -log(b); -log(pi)", bounds: realLine, location: 1, scale: 2},
	"Laplace":     {parts: "-abs(x - a) / b; -log(2 * b)", bounds: realLine, location: 1, scale: 2},
	"Logistic":    {parts: "-abs(x - a) / b - 2 * log1p(exp(-abs(x - a) / b)); -log(b)", bounds: realLine, location: 1, scale: 2},
	"Gumbel":      {parts: "(a - x) / b - exp((a - x) / b); -log(b)", bounds: realLine, location: 1, scale: 2},
	"StudentT":    {parts: "-0.5 * (a + 1) * log1p(((x - b) / c)^2 / a); -log(c); -0.5 * log(a) - lbeta(a / 2, 0.5)", bounds: realLine, location: 2, scale: 3},
	"Uniform":     {parts: "-log(b - a)", bounds: "a; b", valid: "a < b"},
	"Exponential": {parts: "-a * x; log(a)", bounds: halfLine},
	"Gamma":       {parts: "times(a - 1, log(x)); -b * x; a * log(b); -lgamma(a)", bounds: halfLine},
	"InvGamma":    {parts: "-(a + 1) * log(x); -b / x; a * log(b); -lgamma(a)", bounds: halfLine},
	"ChiSquared":  {parts: "times(a / 2 - 1, log(x)); -0.5 * x; -a / 2 * log(2) - lgamma(a / 2)", bounds: halfLine, arity: 1},
	"FDist":       {parts: "times(a / 2 - 1, log(x)); -(a + b) / 2 * log1p(a / b * x); a / 2 * log(a / b) - lbeta(a / 2, b / 2)", bounds: halfLine},
	"LogNormal":   {parts: "-0.5 * ((log(x) - a) / b)^2; -log(x); -log(b); -0.5 * log(2 * pi)", bounds: halfLine},
	"Weibull":     {parts: "times(a - 1, log(x)); -exp(a * (log(x) - log(b))); log(a) - a * log(b)", bounds: halfLine, scale: 2},
	"Rayleigh":    {parts: "log(x); -0.5 * (x / a)^2; -2 * log(a)", bounds: halfLine, scale: 1},
	"Pareto":      {parts: "-(a + 1) * log(x); log(a) + a * log(b)", bounds: "b; Inf", scale: 2},
	"Beta":        {parts: "times(a - 1, log(x)); times(b - 1, log1p(-x)); -lbeta(a, b)", bounds: "0; 1"},
	"Triangular":  {parts: "log(ifelse(x < c, (x - a) / (c - a), ifelse(x > c, (b - x) / (b - c), 1))); log(2 / (b - a))", bounds: "a; b", valid: "a < b & a <= c & c <= b"},

	"Bernoulli":       {parts: "log(either(x, a))", bounds: "0; 1"},
	"Bernoulli/logit": {parts: "-softplus((1 - 2 * x) * a)", bounds: "0; 1"},
	"Binomial":        {parts: "times(x, log(b)); times(a - x, log1p(-b)); lchoose(a, x)", bounds: "0; a"},
	"Binomial/logit":  {parts: "times(x, b) - times(a, softplus(b)); lchoose(a, x)", bounds: "0; a"},
	"Poisson":         {parts: "times(x, log(a)); -a; -lgamma(x + 1)", bounds: halfLine},
	"Poisson/log":     {parts: "times(x, a); -exp(a); -lgamma(x + 1)", bounds: halfLine},
	"Geometric":       {parts: "times(x, log1p(-a)); log(a)", bounds: halfLine},
	"NegBinomial":     {parts: "times(x, log1p(-b)); a * log(b); -lbeta(a, x + 1) - log(a + x)", bounds: halfLine},
	"NegBinomial/mu":  {parts: "times(x, log(b) - log(a + b)); -a * log1p(b / a); -lbeta(a, x + 1) - log(a + x)", bounds: halfLine},
	"BetaBinomial":    {parts: "lbeta(x + b, a - x + c); -lbeta(b, c); lchoose(a, x)", bounds: "0; a"},
	"DiscreteUniform": {parts: "-log(b - a + 1)", bounds: "a; b", valid: "a <= b"},
	"Hypergeometric":  {parts: "lchoose(a, x); lchoose(b, c - x); -lchoose(a + b, c)", bounds: "pmax(0, c - b); pmin(a, c)", valid: "c <= a + b"},
}

// openAtZero lists the families whose formula is undefined at 0, where their density vanishes.
var openAtZero = map[string]bool{"InvGamma": true, "LogNormal": true}
