package typeset

import (
	"strings"

	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/syntax"
)

// signs gives the functions that have a symbol.
var signs = map[string]string{
	"gamma": `\Gamma`, "lgamma": `\log\Gamma`, "beta": `\mathrm{B}`, "lbeta": `\log\mathrm{B}`, "digamma": `\psi`,
	"log2": `\log_2`, "log10": `\log_{10}`, "asin": `\arcsin`, "acos": `\arccos`, "atan": `\arctan`,
}

// fences gives the functions that are written around their argument.
var fences = map[string][2]string{
	"sqrt": {`\sqrt{`, "}"}, "abs": {`\left|`, `\right|`},
	"floor": {`\left\lfloor `, `\right\rfloor `}, "ceiling": {`\left\lceil `, `\right\rceil `},
}

// positional gives a call's arguments, or nil if any has a name.
func positional(call *syntax.Call) []syntax.Node {
	var args []syntax.Node
	for _, arg := range call.Args {
		if arg.Name != "" {
			return nil
		}
		args = append(args, arg.Value)
	}
	return args
}

func (s style) call(n *syntax.Call) piece {
	callee, args := n.Callee(), positional(n)
	switch {
	case len(args) == 1:
		if written := s.ofOne(callee, args[0]); written.tex != "" {
			return written
		}
	case len(args) == 2 && callee == "choose":
		return piece{`\binom{` + s.write(args[0]).tex + "}{" + s.write(args[1]).tex + "}", atomLevel}
	case len(args) == 3 && callee == "ifelse":
		return piece{s.cases(args[0], args[1], args[2]), statementLevel}
	}
	if rows := s.rows(args); callee == "rbind" && rows != "" {
		return piece{`\begin{pmatrix}` + rows + `\end{pmatrix}`, atomLevel}
	}
	var head string
	switch {
	case callee == "c":
		return piece{bracket(s.arguments(n.Args)), atomLevel}
	case callee == "":
		head = s.within(n.Fun, atomLevel)
	case signs[callee] != "":
		head = signs[callee]
	case eval.Lookup(callee) != nil:
		head = `\text{` + escape(callee) + "}"
	default:
		head = name(callee).tex
	}
	return piece{head + bracket(s.arguments(n.Args)), subscriptLevel}
}

// rows lays out calls of c with equally many arguments as the body of a matrix, or gives "".
func (s style) rows(nodes []syntax.Node) string {
	var rows []string
	for _, node := range nodes {
		row, isCall := node.(*syntax.Call)
		if !isCall || row.Callee() != "c" || len(row.Args) != len(nodes[0].(*syntax.Call).Args) {
			return ""
		}
		var cells []string
		for _, arg := range row.Args {
			cells = append(cells, s.write(arg.Value).tex)
		}
		rows = append(rows, strings.Join(cells, "&"))
	}
	return strings.Join(rows, `\\ `)
}

// ofOne writes a function of one argument that has a notation of its own, or gives nothing.
func (s style) ofOne(callee string, x syntax.Node) piece {
	if fence, ok := fences[callee]; ok {
		return piece{fence[0] + s.write(x).tex + fence[1], subscriptLevel}
	}
	switch callee {
	case "exp":
		if s == display && short(x) {
			return piece{`\mathrm{e}^{` + script.write(x).tex + "}", powerLevel}
		}
	case "sum", "prod":
		return piece{`\` + callee + " " + s.within(x, operatorLevel), operatorLevel}
	case "factorial":
		return piece{s.within(x, subscriptLevel) + "!", powerLevel}
	case "t":
		return piece{s.within(x, subscriptLevel) + `^{\top}`, powerLevel}
	case "solve":
		return piece{s.within(x, subscriptLevel) + "^{-1}", powerLevel}
	case "pnorm":
		return piece{`\Phi` + bracket(s.write(x).tex), subscriptLevel}
	}
	return piece{}
}

// short reports whether a node is easy to read as a power.
func short(node syntax.Node) bool {
	const most = 8
	size := 0
	syntax.Walk(node, func(inner syntax.Node) bool {
		if _, isCall := inner.(*syntax.Call); isCall {
			size += most
		}
		size++
		return size <= most
	})
	return size <= most
}

// integral writes integrate(function(x) ..., a, b), or gives "".
func (s style) integral(call *syntax.Call) string {
	args := positional(call)
	if call.Callee() != "integrate" || len(args) != 3 {
		return ""
	}
	f, ok := args[0].(*syntax.Function)
	if !ok || len(f.Params) != 1 {
		return ""
	}
	return `\int_{` + script.write(args[1]).tex + "}^{" + script.write(args[2]).tex + "} " +
		s.within(f.Body, operatorLevel) + `\,\mathrm{d}` + name(f.Params[0].Name).tex
}

func number(n *syntax.Number) piece {
	text := syntax.Format(n)
	if text == "Inf" {
		return piece{`\infty `, atomLevel}
	}
	if strings.Trim(text, "0123456789.eE+-") != "" || strings.Contains(text, "x") {
		return piece{`\text{` + text + "}", atomLevel}
	}
	if text[0] == '.' {
		text = "0" + text
	}
	mantissa, exponent, scientific := strings.Cut(strings.ToLower(text), "e")
	if !scientific {
		return piece{text, atomLevel}
	}
	power := "10^{" + strings.TrimPrefix(exponent, "+") + "}"
	if mantissa == "1" {
		return piece{power, powerLevel}
	}
	return piece{mantissa + ` \times ` + power, productLevel}
}
