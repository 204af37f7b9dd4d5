package syntax

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Format writes a node on one line, with only the brackets that it needs. Parsing the text gives the same tree.
func Format(node Node) string {
	switch n := node.(type) {
	case *Number:
		return formatNumber(n)
	case *String:
		return quote(n.Value, `"`)
	case *Null:
		return "NULL"
	case *Name:
		return formatName(n.Name)
	case *Unary:
		return n.Op + within(n.X, level(n))
	case *Binary:
		return formatBinary(n)
	case *Call:
		return within(n.Fun, atomLevel) + "(" + formatArgs(n.Args) + ")"
	case *Index:
		if n.Double {
			return within(n.X, atomLevel) + "[[" + formatArgs(n.Args) + "]]"
		}
		return within(n.X, atomLevel) + "[" + formatArgs(n.Args) + "]"
	case *Field:
		return within(n.X, atomLevel) + "$" + formatName(n.Name)
	}
	return formatStatement(node)
}

func formatStatement(node Node) string {
	switch n := node.(type) {
	case *Function:
		params := make([]Arg, len(n.Params))
		for i, param := range n.Params {
			if params[i] = (Arg{Name: param.Name, Value: param.Default}); param.Default == nil {
				params[i] = Arg{Value: &Name{Name: param.Name}}
			}
		}
		return "function(" + formatArgs(params) + ") " + Format(n.Body)
	case *Block:
		parts := make([]string, len(n.Statements))
		for i, statement := range n.Statements {
			parts[i] = Format(statement)
		}
		return "{ " + strings.Join(parts, "; ") + " }"
	case *If:
		if n.Else == nil {
			return "if (" + Format(n.Cond) + ") " + Format(n.Then)
		}
		return "if (" + Format(n.Cond) + ") " + closed(n.Then) + " else " + Format(n.Else)
	case *For:
		return "for (" + Format(n.Var) + " in " + Format(n.Seq) + ") " + Format(n.Body)
	case *While:
		if n.Repeat {
			return "repeat " + Format(n.Body)
		}
		return "while (" + Format(n.Cond) + ") " + Format(n.Body)
	case *Break:
		return "break"
	case *Next:
		return "next"
	case *Return:
		return "return(" + Format(n.Value) + ")"
	case *Assign:
		if n.Super {
			return Format(n.Target) + " <<- " + Format(n.Value)
		}
		return Format(n.Target) + " <- " + Format(n.Value)
	case *Tilde:
		left := within(n.Left, andLevel)
		return left + " ~ " + within(n.Dist, orLevel)
	case *Support:
		return formatSupport(n)
	case *Increment:
		return "target += " + Format(n.Value)
	}
	return ""
}

// closed brackets a branch that would otherwise take the else that follows it.
func closed(branch Node) string {
	last := branch
	for level(last) == assignLevel {
		children := Children(last)
		last = children[len(children)-1]
	}
	if level(last) == equalsLevel {
		return "(" + Format(branch) + ")"
	}
	return Format(branch)
}

func formatSupport(n *Support) string {
	if n.Set != nil {
		if _, ok := n.Set.(*Block); ok {
			return Format(n.Target) + " in (" + Format(n.Set) + ")"
		}
		return Format(n.Target) + " in " + within(n.Set, orLevel)
	}
	opener, closer := "(", ")"
	if n.LowerClosed {
		opener = "["
	}
	if n.UpperClosed {
		closer = "]"
	}
	return Format(n.Target) + " in " + opener + within(n.Lower, orLevel) + ", " + within(n.Upper, orLevel) + closer
}

func formatBinary(n *Binary) string {
	own := level(n)
	left, right := own, own+1
	switch own {
	case powerLevel:
		left, right = atomLevel, signLevel
	case compareLevel:
		left++
	}
	if own >= rangeLevel {
		return within(n.X, left) + n.Op + within(n.Y, right)
	}
	return within(n.X, left) + " " + n.Op + " " + within(n.Y, right)
}

// level says how tightly a node's text holds together.
func level(node Node) int {
	switch n := node.(type) {
	case *Number:
		if n.Value < 0 {
			return signLevel
		}
	case *Unary:
		if n.Op == "!" {
			return notLevel
		}
		return signLevel
	case *Binary:
		return operatorLevel(n.Op)
	case *Tilde, *Support:
		return tildeLevel
	case *Assign, *Increment:
		return assignLevel
	case *Function, *If, *For, *While, *Block, *Break, *Next, *Null:
		return equalsLevel
	}
	return atomLevel
}

func within(node Node, least int) string {
	if level(node) < least {
		return "(" + Format(node) + ")"
	}
	return Format(node)
}

func formatArgs(args []Arg) string {
	parts := make([]string, len(args))
	for i, arg := range args {
		if parts[i] = Format(arg.Value); arg.Name != "" {
			parts[i] = formatName(arg.Name) + " = " + parts[i]
		}
	}
	return strings.Join(parts, ", ")
}

func formatNumber(n *Number) string {
	switch {
	case n.Text != "":
		return n.Text
	case math.IsNaN(n.Value):
		return "NA"
	case n.Logical:
		return strings.ToUpper(strconv.FormatBool(n.Value != 0))
	}
	return strings.TrimPrefix(strconv.FormatFloat(n.Value, 'g', -1, 64), "+")
}

func formatName(name string) string {
	ordinary := name != "" && !slices.Contains(keywords, name) &&
		!slices.Contains([]string{"π", "Inf", "NaN", "NA", "NA_real_", "NA_integer_"}, name)
	for i, r := range name {
		if !isNamePart(r) || i == 0 && !isNameStart(r) || i == 1 && name[0] == '.' && isDigit(r) {
			ordinary = false
		}
	}
	if ordinary {
		return name
	}
	return quote(name, "`")
}

func quote(text, mark string) string {
	return mark + strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), mark, `\`+mark) + mark
}
