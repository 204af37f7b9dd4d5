package syntax

import (
	"slices"
	"strings"
)

// rewrite gives the language of one foreign statement and its form here. For any other statement, language is "".
func rewrite(statement, block string) (language, ours string) {
	if declared, ok := readDeclaration(statement); ok {
		return stan, declared.ours(block)
	}
	if left, right, ok := strings.Cut(statement, "~"); ok {
		return rewriteTilde(strings.TrimSpace(left), strings.TrimSpace(right))
	}
	left, right, _ := strings.Cut(statement, "<-")
	link, target, _ := strings.Cut(strings.TrimSpace(left), "(")
	if inverse := inverseLinks[link]; inverse != "" && right != "" {
		return bugs, strings.TrimSuffix(target, ")") + " <- " + strings.Replace(inverse, "$", strings.TrimSpace(right), 1)
	}
	return "", ""
}

var inverseLinks = map[string]string{"logit": "plogis($)", "log": "exp($)", "probit": "pnorm($)", "cloglog": "1 - exp(-exp($))"}

func rewriteTilde(left, right string) (language, ours string) {
	right, bounds := cutTruncation(strings.ReplaceAll(right, "[]", ""))
	program, err := parse(right)
	if err != nil || len(program.Statements) != 1 {
		return "", ""
	}
	call, ok := program.Statements[0].(*Call)
	switch {
	case ok && translations[call.Callee()] != "":
		language, right = dialect(call.Callee()), translate(call)
	case ok && bounds != "":
		language = bugs
	default:
		return "", ""
	}
	if bounds != "" {
		right = "Truncated(" + right + bounds + ")"
	}
	return language, left + " ~ " + right
}

// cutTruncation takes off a closing T(a, b), I(a, b) or T[a, b], and gives its bounds as further arguments.
func cutTruncation(text string) (rest, bounds string) {
	for _, mark := range []string{"T(", "I(", "T["} {
		at := strings.LastIndex(text, mark)
		if at < 0 || !strings.HasSuffix(strings.TrimSpace(text[:at]), ")") {
			continue
		}
		lower, upper, _ := strings.Cut(text[at+2:max(at+2, len(text)-1)], ",")
		if lower = strings.TrimSpace(lower); lower != "" {
			bounds += ", lower = " + lower
		}
		if upper = strings.TrimSpace(upper); upper != "" {
			bounds += ", upper = " + upper
		}
		return text[:at], bounds
	}
	return text, ""
}

// declaration is one of Stan's, such as vector<lower=0>[N] sigma.
type declaration struct {
	kind, name, lower, upper, value string
	sizes                           []string
}

var stanTypes = []string{"int", "real", "vector", "row_vector", "matrix", "simplex", "ordered", "cov_matrix", "corr_matrix"}

func readDeclaration(text string) (d declaration, ok bool) {
	d.lower, d.upper = "-Inf", "Inf"
	if rest, isArray := strings.CutPrefix(text, "array"); isArray {
		text = d.readSizes(rest)
	}
	if d.kind, text = cutWord(text); !slices.Contains(stanTypes, d.kind) {
		return d, false
	}
	if bounds, rest, found := cutBracketed(text, "<", ">"); found && !strings.HasPrefix(bounds, "-") {
		for bound := range strings.SplitSeq(bounds, ",") {
			switch side, value, _ := strings.Cut(bound, "="); strings.TrimSpace(side) {
			case "lower":
				d.lower = strings.TrimSpace(value)
			case "upper":
				d.upper = strings.TrimSpace(value)
			}
		}
		text = rest
	}
	d.name, text = cutWord(d.readSizes(text))
	text = strings.TrimSpace(d.readSizes(text))
	d.value = strings.TrimSpace(strings.TrimPrefix(text, "="))
	return d, d.name != "" && d.name != "in" && (text == "" || text[0] == '=')
}

func (d *declaration) readSizes(text string) string {
	sizes, rest, found := cutBracketed(text, "[", "]")
	if !found {
		return text
	}
	for size := range strings.SplitSeq(sizes, ",") {
		d.sizes = append(d.sizes, "1:"+strings.TrimSpace(size))
	}
	return rest
}

func (d declaration) ours(block string) string {
	switch {
	case d.value != "":
		return d.name + " <- " + d.value
	case block != "parameters" && block != "" || d.kind == "int":
		return ""
	case len(d.sizes) > 0:
		d.name += "[" + strings.Join(d.sizes, ", ") + "]"
	}
	if d.kind == "simplex" && len(d.sizes) > 0 {
		return d.name + " ~ Dirichlet(rep(1, " + d.sizes[len(d.sizes)-1][2:] + "))"
	}
	return d.name + " in (" + d.lower + ", " + d.upper + ")"
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	rest = strings.TrimLeftFunc(text, isNamePart)
	return text[:len(text)-len(rest)], rest
}

func cutBracketed(text, opener, closer string) (inside, rest string, found bool) {
	if text, found = strings.CutPrefix(strings.TrimSpace(text), opener); !found {
		return "", "", false
	}
	return strings.Cut(text, closer)
}
