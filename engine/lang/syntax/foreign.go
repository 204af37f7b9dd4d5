package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"montelab/internal/engine/fault"
)

const (
	bugs = "BUGS or JAGS"
	stan = "Stan"
)

// translations turn a distribution's call into ours; $1 stands for its first argument.
var translations = map[string]string{
	"dnorm": "Normal($1, precision = $2)", "dlnorm": "LogNormal($1, 1 / sqrt($2))", "dgamma": "Gamma($1, $2)",
	"dbeta": "Beta($1, $2)", "dunif": "Uniform($1, $2)", "dexp": "Exponential($1)", "dpois": "Poisson($1)",
	"dbern": "Bernoulli($1)", "dbin": "Binomial($2, $1)", "dbinom": "Binomial($1, $2)", "dcat": "Categorical($1)",
	"dt": "StudentT($3, $1, 1 / sqrt($2))", "dchisqr": "ChiSquared($1)", "dchisq": "ChiSquared($1)",
	"ddexp": "Laplace($1, 1 / $2)", "dlogis": "Logistic($1, 1 / $2)", "dweib": "Weibull($1, $2^(-1 / $1))",
	"dweibull": "Weibull($1, $2)", "dpar": "Pareto($1, $2)", "dnegbin": "NegBinomial($2, $1)", "dflat": "Flat()",
	"dmnorm": "MVNormal($1, precision = $2)", "ddirch": "Dirichlet($1)", "ddirich": "Dirichlet($1)",
	"dmulti": "Multinomial($2, $1)", "dcauchy": "Cauchy($1, $2)", "dgeom": "Geometric($1)",

	"normal": "Normal($1, $2)", "std_normal": "Normal(0, 1)", "lognormal": "LogNormal($1, $2)", "cauchy": "Cauchy($1, $2)",
	"student_t": "StudentT($1, $2, $3)", "gamma": "Gamma($1, $2)", "inv_gamma": "InvGamma($1, $2)", "beta": "Beta($1, $2)",
	"uniform": "Uniform($1, $2)", "exponential": "Exponential($1)", "double_exponential": "Laplace($1, $2)",
	"logistic": "Logistic($1, $2)", "weibull": "Weibull($1, $2)", "chi_square": "ChiSquared($1)", "pareto": "Pareto($2, $1)",
	"bernoulli": "Bernoulli($1)", "bernoulli_logit": "Bernoulli(logit = $1)", "binomial": "Binomial($1, $2)",
	"binomial_logit": "Binomial($1, logit = $2)", "poisson": "Poisson($1)", "poisson_log": "Poisson(log = $1)",
	"neg_binomial_2": "NegBinomial($2, mu = $1)", "beta_binomial": "BetaBinomial($1, $2, $3)", "gumbel": "Gumbel($1, $2)",
	"categorical": "Categorical($1)", "dirichlet": "Dirichlet($1)", "multi_normal": "MVNormal($1, $2)",
	"multi_normal_prec": "MVNormal($1, precision = $2)",
}

func dialect(distribution string) string {
	if distribution[0] == 'd' && distribution != "dirichlet" && distribution != "double_exponential" {
		return bugs
	}
	return stan
}

// translate writes a foreign distribution our way. If its arguments do not fit, only the name changes.
func translate(call *Call) string {
	pattern := translations[call.Callee()]
	wanted := 0
	for _, mark := range []string{"$1", "$2", "$3"} {
		if strings.Contains(pattern, mark) {
			wanted++
		}
	}
	if len(call.Args) != wanted || slices.ContainsFunc(call.Args, func(arg Arg) bool { return arg.Name != "" }) {
		name, _, _ := strings.Cut(pattern, "(")
		return name + "(" + formatArgs(call.Args) + ")"
	}
	var pairs []string
	for i, arg := range call.Args {
		mark := "$" + string(rune('1'+i))
		tight := within(arg.Value, atomLevel)
		pairs = append(pairs, "/ "+mark, "/ "+tight, mark+"^", tight+"^", mark, Format(arg.Value))
	}
	return strings.NewReplacer(pairs...).Replace(pattern)
}

// foreignDistribution refuses the first ~ whose distribution has its name from R, BUGS or Stan.
func foreignDistribution(program *Program) (found *fault.Error) {
	defined := Assigned(program.Statements...)
	Walk(&Block{Statements: program.Statements}, func(node Node) bool {
		if tilde, ok := node.(*Tilde); ok && found == nil {
			call, ok := tilde.Dist.(*Call)
			if ok && translations[call.Callee()] != "" && !slices.Contains(defined, call.Callee()) {
				found = foreignCall(Format(tilde.Left)+" ~ ", call)
			}
		}
		return found == nil
	})
	return found
}

func foreignCall(left string, call *Call) *fault.Error {
	name, ours := call.Callee(), translate(call)
	family, _, _ := strings.Cut(ours, "(")
	asInR := family + "(" + formatArgs(call.Args) + ")"
	switch {
	case (name == "dnorm" || name == "dlnorm") && ours != asInR:
		return call.Errorf(fault.Name, "%s is ambiguous after ~: its second argument is the sd in R, but the precision in BUGS and JAGS.", name).
			Hinting("Write %s%s for an sd, or %s%s for a precision.", left, asInR, left, ours)
	case name == "dlogis" && ours != asInR:
		return call.Errorf(fault.Name, "dlogis is ambiguous after ~: its second argument is the scale in R, but the rate in BUGS and JAGS.").
			Hinting("Write %s%s for a scale, or %s%s for a rate.", left, asInR, left, ours)
	case dialect(name) == bugs:
		return call.Errorf(fault.Name, "%s is how R, BUGS or JAGS names a density; after ~ the distribution is called %s.", name, family).
			Hinting("Write %s%s.", left, ours)
	}
	return call.Errorf(fault.Name, "%s is how Stan names this distribution; here it is called %s.", name, family).
		Hinting("Write %s%s.", left, ours)
}

// A finding is a line that belongs to another language.
type finding struct {
	Pos
	dialect string
	block   string // the name of the block that it opens
	ours    string // the line as written here, if anything is left of it
}

// explainForeign replaces a syntax error if the text was written for another language by then.
func explainForeign(text string, original *fault.Error) *fault.Error {
	if original.Code != fault.Syntax {
		return original
	}
	found := findForeign(text)
	if len(found) == 0 || found[0].Line > original.Line {
		return original
	}
	first, language := found[0], bugs
	if slices.ContainsFunc(found, func(f finding) bool { return f.dialect == stan }) {
		language = stan
	}
	e := first.Errorf(fault.Syntax, "This looks like a model for %s, which is written a little differently here.", language)
	var advice []string
	switch {
	case first.block != "":
		advice = append(advice, "Leave out \""+first.block+" {\" and its closing brace: there are no blocks, and data need no declaration.")
	case first.ours == "":
		advice = append(advice, "Leave out this line: names need no declaration.")
	}
	if i := slices.IndexFunc(found, func(f finding) bool { return f.ours != "" }); i >= 0 {
		advice = append(advice, "Write line "+formatNumber(&Number{Value: float64(found[i].Line)})+" as: "+found[i].ours)
	}
	return e.Hinting("%s", strings.Join(advice, " "))
}

var blocks = []string{
	"model", "data", "parameters", "transformed data", "transformed parameters", "generated quantities", "functions",
}

func findForeign(text string) []finding {
	var found []finding
	block := ""
	lines := strings.Split(text, "\n")
	for i, whole := range lines {
		line, _, _ := strings.Cut(whole, "#")
		line, _, _ = strings.Cut(line, "//")
		line = strings.TrimSpace(line)
		indent := len(whole) - len(strings.TrimLeft(whole, " \t"))
		at := Pos{i + 1, indent + 1, max(1, utf8.RuneCountInString(line))}
		head, rest, braced := strings.Cut(line, "{")
		head = strings.TrimSpace(head)
		braceFollows := i+1 < len(lines) && strings.HasPrefix(strings.TrimSpace(lines[i+1]), "{")
		if slices.Contains(blocks, head) && (braced || braceFollows) {
			block, line = head, rest
			found = append(found, finding{Pos: at, block: head})
			if head != "model" && head != "data" {
				found[len(found)-1].dialect = stan
			}
		} else if braced && strings.HasPrefix(head, "for") {
			line = rest
		}
		for statement := range strings.SplitSeq(line, ";") {
			if language, ours := rewrite(strings.Trim(statement, " \t}"), block); language != "" {
				found = append(found, finding{Pos: at, dialect: language, ours: ours})
			}
		}
	}
	return found
}
