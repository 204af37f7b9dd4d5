package typeset

import (
	"strings"

	"montelab/internal/engine/lang/syntax"
)

// style is where something is written. In a power or a subscript, a fraction takes a slash.
type style int

const (
	display style = iota
	script
)

// How tightly written mathematics holds together, loosest first.
const (
	statementLevel = iota
	orLevel
	andLevel
	relationLevel
	rangeLevel
	sumLevel      // also whatever starts with a sign
	operatorLevel // a sum sign, a slash or a remainder, which would take in a factor that follows
	productLevel
	powerLevel // also a fraction
	subscriptLevel
	atomLevel
)

// piece is TeX with its level.
type piece struct {
	tex   string
	level int
}

func (p piece) within(least int) string {
	if p.level < least {
		return bracket(p.tex)
	}
	return p.tex
}

// bracket stretches its brackets only around something tall, since stretched ones are set with more space.
func bracket(tex string) string {
	for _, tall := range []string{`\frac`, `\sum`, `\prod`, `\int`, `\begin`, `\binom`, `\sqrt`, "^"} {
		if strings.Contains(tex, tall) {
			return `{\left(` + tex + `\right)}`
		}
	}
	return "(" + tex + ")"
}

func (s style) within(node syntax.Node, least int) string { return s.write(node).within(least) }

func (s style) write(node syntax.Node) piece {
	switch n := unwrap(node).(type) {
	case *syntax.Number:
		return number(n)
	case *syntax.String:
		return piece{`\text{“` + escape(n.Value) + `”}`, atomLevel}
	case *syntax.Null:
		return piece{`\text{NULL}`, atomLevel}
	case *syntax.Name:
		return name(n.Name)
	case *syntax.Unary:
		if n.Op == "!" {
			return piece{`\lnot ` + s.within(n.X, powerLevel), sumLevel}
		}
		return piece{n.Op + s.within(n.X, operatorLevel), sumLevel}
	case *syntax.Binary:
		return s.binary(n)
	case *syntax.Call:
		return s.call(n)
	case *syntax.Index:
		return s.index(n)
	case *syntax.Field:
		if call, ok := n.X.(*syntax.Call); ok && n.Name == "value" {
			if tex := s.integral(call); tex != "" {
				return piece{tex, operatorLevel}
			}
		}
		return piece{s.within(n.X, subscriptLevel) + `\text{.` + escape(n.Name) + "}", productLevel}
	default:
		return piece{s.inline(n), statementLevel}
	}
}

// infix gives an operator's sign, its level, and the least levels of its operands.
var infix = map[string]struct {
	sign               string
	level, left, right int
}{
	"+": {"+", sumLevel, sumLevel, operatorLevel}, "-": {"-", sumLevel, sumLevel, operatorLevel},
	"<": {"<", relationLevel, rangeLevel, rangeLevel}, "<=": {`\le`, relationLevel, rangeLevel, rangeLevel},
	">": {">", relationLevel, rangeLevel, rangeLevel}, ">=": {`\ge`, relationLevel, rangeLevel, rangeLevel},
	"==": {"=", relationLevel, rangeLevel, rangeLevel}, "!=": {`\ne`, relationLevel, rangeLevel, rangeLevel},
	"&": {`\land`, andLevel, andLevel, relationLevel}, "&&": {`\land`, andLevel, andLevel, relationLevel},
	"|": {`\lor`, orLevel, orLevel, relationLevel}, "||": {`\lor`, orLevel, orLevel, relationLevel},
	":": {`{:}`, rangeLevel, productLevel, productLevel}, "%%": {`\bmod`, rangeLevel, powerLevel, powerLevel},
}

func (s style) binary(n *syntax.Binary) piece {
	if op, ok := infix[n.Op]; ok {
		return piece{s.within(n.X, op.left) + " " + op.sign + " " + s.within(n.Y, op.right), op.level}
	}
	switch n.Op {
	case "*", "%*%":
		return s.product(n)
	case "/":
		return s.fraction(n.X, n.Y)
	case "^":
		return piece{s.within(n.X, subscriptLevel) + "^{" + script.write(n.Y).tex + "}", powerLevel}
	case "%/%":
		return piece{`\left\lfloor ` + s.fraction(n.X, n.Y).tex + `\right\rfloor `, atomLevel}
	case "%in%":
		return piece{s.within(n.X, sumLevel) + ` \in ` + s.set(n.Y), relationLevel}
	}
	return piece{s.within(n.X, powerLevel) + ` \mathbin{\text{` + escape(n.Op) + `}} ` + s.within(n.Y, powerLevel), rangeLevel}
}

func (s style) fraction(above, below syntax.Node) piece {
	if minus, ok := above.(*syntax.Unary); ok && minus.Op == "-" {
		return piece{"-" + s.fraction(minus.X, below).within(operatorLevel), sumLevel}
	}
	if s == script {
		return piece{s.within(above, productLevel) + "/" + s.within(below, powerLevel), operatorLevel}
	}
	return piece{`\frac{` + s.write(above).tex + "}{" + s.write(below).tex + "}", powerLevel}
}

// product sets factors side by side, with a dot where they would run together or read as a call.
func (s style) product(n *syntax.Binary) piece {
	left, right, level := s.write(n.X), s.write(n.Y), productLevel
	if left.level == sumLevel && signed(n.X) {
		left.level, level = productLevel, sumLevel
	}
	if right.level == operatorLevel && s == display {
		right.level, level = productLevel, min(level, operatorLevel)
	}
	before, after, sign := left.within(productLevel), right.within(productLevel), `\,`
	_, afterName := n.X.(*syntax.Name)
	switch {
	case after[0] >= '0' && after[0] <= '9', strings.HasPrefix(after, `\frac`), strings.HasPrefix(after, `\mathit`):
		sign = ` \cdot `
	case afterName && strings.HasPrefix(before, `\mathit`):
		sign = ` \cdot `
	}
	return piece{before + sign + after, level}
}

// signed reports whether a node is one term with a sign before it.
func signed(node syntax.Node) bool {
	switch n := node.(type) {
	case *syntax.Unary:
		return n.Op != "!"
	case *syntax.Binary:
		return (n.Op == "*" || n.Op == "/" || n.Op == "%*%") && signed(n.X)
	}
	return false
}

func (s style) index(n *syntax.Index) piece {
	parts := make([]string, len(n.Args))
	for i, arg := range n.Args {
		if parts[i] = `\cdot `; arg.Value != nil {
			parts[i] = script.argument(arg)
		}
	}
	base := s.write(n.X)
	if base.level == subscriptLevel {
		base = piece{"{" + base.tex + "}", atomLevel}
	}
	return piece{base.within(atomLevel) + "_{" + strings.Join(parts, ",") + "}", subscriptLevel}
}

func (s style) argument(arg syntax.Arg) string {
	text := ""
	if arg.Name != "" {
		text = `\text{` + escape(arg.Name) + "} = "
	}
	if arg.Value != nil {
		text += s.write(arg.Value).tex
	}
	return text
}

// arguments leaves out the middle of a long list.
func (s style) arguments(args []syntax.Arg) string {
	const most, shown = 12, 6
	var parts []string
	for i, arg := range args {
		if len(args) <= most || i < shown || i == len(args)-1 {
			parts = append(parts, s.argument(arg))
		} else if i == shown {
			parts = append(parts, `\ldots`)
		}
	}
	return strings.Join(parts, ", ")
}
