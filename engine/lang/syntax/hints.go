package syntax

import (
	"strings"

	"montelab/internal/engine/fault"
)

func characterHint(r rune) string {
	switch r {
	case '_':
		return "A name starts with a letter. For an element of x, write x[1]."
	case '?':
		return "For a choice, write if (test) a else b, or ifelse(test, a, b)."
	case '@':
		return "For a matrix product, write %*%."
	case '∝':
		return "Write only the right-hand side: a bare formula is a density up to a constant."
	case '∑', '∏':
		return "Write sum(...) or prod(...) of a vector."
	case '∫':
		return "Write integrate(f, lower, upper)$value."
	case '…':
		return "Write a range as 1:n."
	}
	return "Remove it, or put a # before it to make a comment."
}

func (t token) describe() string {
	switch t.kind {
	case endToken:
		return "the end of the text"
	case newlineToken:
		return "the end of the line"
	case stringToken:
		return "quoted text"
	}
	return `"` + t.text + `"`
}

// missingValue explains a token that stands where a value should.
func (p *parser) missingValue() *fault.Error {
	t, before := p.token, p.previous
	if t.kind == endToken && len(p.open) > 0 {
		return p.unclosed()
	}
	if t.kind == endToken && before.kind == signToken {
		return before.Errorf(fault.Syntax, "The text ends after %s, where a value should follow.", before.describe()).
			Hinting("Finish the expression, or remove the %s.", before.text)
	}
	e := t.Errorf(fault.Syntax, "A value should come here, not %s.", t.describe())
	lineStart := before.Line < t.Line
	switch {
	case t.is("|") || t.is("||"):
		return e.Hinting("For an absolute value, write abs(x).")
	case t.is("/") && (lineStart || before.is("/")):
		return e.Hinting("Comments start with #. For whole-number division, write %%/%%.")
	case t.is(">") && lineStart:
		return e.Hinting("Remove R's prompt, >, from the start of each line.")
	case before.is("=") && (t.is("<") || t.is(">")):
		return e.Hinting("Write %s= with the = last.", t.text)
	case before.is("<") && t.is(">"):
		return e.Hinting("For \"not equal\", write !=.")
	case before.is(":") && t.is("="):
		return e.Hinting("To define a name, write <-.")
	case t.is("[") || t.is("[["):
		return e.Hinting("Write a vector as c(1, 2, 3), and group terms with round brackets.")
	case t.is("else"):
		return e.Hinting("An else belongs straight after the body of an if, with no ; between.")
	case t.is(":") && (before.is("[") || before.is(",")):
		return e.Hinting("Leave an index empty to take everything, as in A[, 1].")
	case lineStart && precedence(t) > 0:
		return e.Hinting("To go on over two lines, end the first with the %s.", t.text)
	}
	return e.Hinting("Put a number, a name or a call before it, or remove it.")
}

// strayToken explains a token that follows a complete expression, where wanted should come.
func (p *parser) strayToken(wanted string) *fault.Error {
	t, before := p.token, p.previous
	if t.kind == endToken && len(p.open) > 0 {
		return p.unclosed()
	}
	e := t.Errorf(fault.Syntax, "Expected %s here, not %s.", wanted, t.describe())
	startsValue := t.kind == nameToken || t.kind == numberToken || t.is("√")
	switch {
	case t.is(")") || t.is("]") || t.is("}"):
		if len(p.open) == 0 {
			return t.Errorf(fault.Syntax, "This %s closes nothing.", t.text).Hinting("Remove it, or add its opening bracket.")
		}
		open := p.open[len(p.open)-1]
		return e.Hinting("The %s at line %d, column %d is still open.", open.text, open.Line, open.Column)
	case t.Line > before.Line && p.inBrackets():
		return p.unclosed()
	case t.is("!"):
		return e.Hinting("For a factorial, write factorial(n).")
	case t.is(","):
		return e.Hinting("Write decimals with a point, a vector as c(1, 2), and each statement on its own line.")
	case t.is("{") && before.kind == nameToken:
		return e.Hinting("Braces only group statements. For a call, use round brackets.")
	case t.kind == nameToken && foreignWords[t.text] != "":
		return e.Hinting("Write %s for %s.", foreignWords[t.text], t.text)
	case startsValue && before.kind == nameToken && strings.Contains(" sin cos tan exp log sqrt abs return ", " "+before.text+" "):
		return e.Hinting("A function needs brackets: write %s(%s).", before.text, t.text)
	case startsValue && before.kind == numberToken && t.kind == numberToken:
		return e.Hinting("Put a comma or an operator between the numbers.")
	case startsValue && before.kind != stringToken:
		return t.Errorf(fault.Syntax, "An operator is missing between %s and %s.", before.describe(), t.describe()).
			Hinting("To multiply, write %s*%s.", before.text, t.text)
	}
	return e.Hinting("Check for a missing comma, operator or bracket just before it.")
}

var foreignWords = map[string]string{"and": "&", "or": "|", "mod": "%%", "elif": "else if", "to": ":", "then": "nothing"}

func (p *parser) unclosed() *fault.Error {
	open := p.open[len(p.open)-1]
	closer := strings.NewReplacer("(", ")", "[", "]", "{", "}").Replace(open.text)
	return open.Errorf(fault.Syntax, "This %s is never closed.", open.text).Hinting("Add the missing %s.", closer)
}

// replaceable lists the functions whose call may stand on the left of <-.
var replaceable = map[string]bool{"diag": true, "names": true, "colnames": true, "rownames": true, "dim": true, "length": true}

// checkTarget refuses what cannot be assigned to.
func checkTarget(target Node) {
	for {
		switch n := target.(type) {
		case *Name:
			return
		case *Index:
			target = n.X
		case *Field:
			target = n.X
		case *Call:
			if replaceable[n.Callee()] && len(n.Args) == 1 && n.Args[0].Value != nil {
				target = n.Args[0].Value
				continue
			}
			panic(n.Errorf(fault.Syntax, "A call cannot be given a value.").
				Hinting("To define a function, write %s <- function(%s) and then its formula. For an element, use square brackets.",
					Format(n.Fun), formatArgs(n.Args)))
		default:
			panic(Start(target).Errorf(fault.Syntax, "Only a name, or an element of one, can be given a value.").
				Hinting("To compare two values, write ==."))
		}
	}
}
