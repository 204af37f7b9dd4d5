// Package typeset writes a program as TeX, in the subset that Temml reads. Whatever the user typed is escaped.
package typeset

import (
	"strings"

	"montelab/internal/engine/lang/syntax"
)

// Lines gives a line for each statement. The statements inside a loop, a branch or a function follow it, indented.
func Lines(program *syntax.Program) []string {
	lines := []string{}
	for _, node := range program.Statements {
		lines = append(lines, statement(node, 0)...)
	}
	return lines
}

// Expression gives one node on one line.
func Expression(node syntax.Node) string { return display.write(node).tex }

const deepestIndent = 6

func statement(node syntax.Node, depth int) []string {
	indent := strings.Repeat(`\quad `, min(depth, deepestIndent))
	headed := func(head string, body syntax.Node) []string {
		return append([]string{indent + head}, statement(body, depth+1)...)
	}
	switch n := node.(type) {
	case *syntax.Block:
		var lines []string
		for _, inner := range n.Statements {
			lines = append(lines, statement(inner, depth)...)
		}
		return lines
	case *syntax.For:
		if body := unwrap(n.Body); !compound(body) {
			return []string{indent + Expression(body) + `, \quad ` + display.runs(n.Var, n.Seq)}
		}
		return headed(display.loopHead(n), n.Body)
	case *syntax.While:
		return headed(display.whileHead(n), n.Body)
	case *syntax.If:
		if !compound(n) {
			break
		}
		lines := headed(`\textbf{if }`+Expression(n.Cond), n.Then)
		if n.Else != nil {
			lines = append(lines, headed(`\textbf{else}`, n.Else)...)
		}
		return lines
	case *syntax.Assign:
		if f, ok := n.Value.(*syntax.Function); ok && compound(unwrap(f.Body)) {
			return headed(Expression(n.Target)+display.parameters(f)+`\colon`, f.Body)
		}
	}
	return []string{indent + Expression(node)}
}

// unwrap takes the braces off a single statement.
func unwrap(node syntax.Node) syntax.Node {
	if block, ok := node.(*syntax.Block); ok && len(block.Statements) == 1 {
		return unwrap(block.Statements[0])
	}
	return node
}

// compound reports whether a statement takes several lines.
func compound(node syntax.Node) bool {
	switch n := node.(type) {
	case *syntax.Block, *syntax.For, *syntax.While:
		return true
	case *syntax.If:
		return n.Else == nil || acts(unwrap(n.Then)) || acts(unwrap(n.Else))
	}
	return false
}

// acts reports whether a node is there for its effect, and not for its value.
func acts(node syntax.Node) bool {
	switch node.(type) {
	case *syntax.Assign, *syntax.Tilde, *syntax.Support, *syntax.Increment, *syntax.Break, *syntax.Next, *syntax.Return:
		return true
	}
	return compound(node)
}

func (s style) loopHead(n *syntax.For) string { return `\textbf{for }` + s.runs(n.Var, n.Seq) }

func (s style) whileHead(n *syntax.While) string {
	if n.Repeat {
		return `\textbf{repeat}`
	}
	return `\textbf{while }` + s.write(n.Cond).tex
}

// runs writes the values that a loop's variable takes.
func (s style) runs(variable *syntax.Name, values syntax.Node) string {
	if span, ok := values.(*syntax.Binary); ok && span.Op == ":" {
		return name(variable.Name).tex + " = " + s.dots(span)
	}
	return name(variable.Name).tex + ` \in ` + s.set(values)
}

func (s style) dots(span *syntax.Binary) string {
	return s.write(span.X).tex + `, \ldots, ` + s.write(span.Y).tex
}

func (s style) set(values syntax.Node) string {
	if span, ok := values.(*syntax.Binary); ok && span.Op == ":" {
		return `\{` + s.dots(span) + `\}`
	}
	if call, ok := values.(*syntax.Call); ok && call.Callee() == "c" {
		return `\left\{` + s.arguments(call.Args) + `\right\}`
	}
	return s.within(values, sumLevel)
}

func (s style) parameters(f *syntax.Function) string {
	parts := make([]string, len(f.Params))
	for i, param := range f.Params {
		if parts[i] = name(param.Name).tex; param.Default != nil {
			parts[i] += " = " + s.write(param.Default).tex
		}
	}
	return bracket(strings.Join(parts, ", "))
}

// inline writes a statement within a line.
func (s style) inline(node syntax.Node) string {
	switch n := node.(type) {
	case *syntax.Assign:
		return s.assignment(n)
	case *syntax.Tilde:
		return s.write(n.Left).tex + ` \sim ` + s.write(n.Dist).tex
	case *syntax.Support:
		return s.write(n.Target).tex + ` \in ` + s.support(n)
	case *syntax.Increment:
		return `\text{target} \mathrel{{+}{=}} ` + s.write(n.Value).tex
	case *syntax.Function:
		return s.parameters(n) + ` \mapsto ` + s.write(n.Body).tex
	case *syntax.If:
		return s.cases(n.Cond, n.Then, n.Else)
	case *syntax.For:
		return s.loopHead(n) + `\colon ` + s.write(n.Body).tex
	case *syntax.While:
		return s.whileHead(n) + `\colon ` + s.write(n.Body).tex
	case *syntax.Block:
		parts := make([]string, len(n.Statements))
		for i, inner := range n.Statements {
			parts[i] = s.write(inner).tex
		}
		return `\left\{` + strings.Join(parts, `;\; `) + `\right\}`
	case *syntax.Return:
		if n.Value != nil {
			return `\textbf{return }` + s.write(n.Value).tex
		}
		return `\textbf{return}`
	}
	return `\textbf{` + syntax.Format(node) + `}`
}

func (s style) assignment(n *syntax.Assign) string {
	target := s.write(n.Target).tex
	switch value := n.Value.(type) {
	case *syntax.Function:
		return target + s.parameters(value) + " = " + s.write(value.Body).tex
	case *syntax.Call:
		if value.Callee() == "slider" && len(value.Args) > 0 {
			return target + ` \text{ is set by a slider}`
		}
	}
	// An equals sign would make x <- x + 1 a falsehood.
	sign, written := " = ", syntax.Format(n.Target)
	syntax.Walk(n.Value, func(node syntax.Node) bool {
		if root := syntax.Root(node); root != nil && root.Name == syntax.Root(n.Target).Name && syntax.Format(node) == written {
			sign = ` \leftarrow `
		}
		return true
	})
	return target + sign + s.write(n.Value).tex
}

func (s style) support(n *syntax.Support) string {
	if n.Set != nil {
		return s.set(n.Set)
	}
	opener, closer := `\left(`, `\right)`
	if n.LowerClosed {
		opener = `\left[`
	}
	if n.UpperClosed {
		closer = `\right]`
	}
	return opener + s.write(n.Lower).tex + ", " + s.write(n.Upper).tex + closer
}

// cases writes a choice, with a row for each further choice in its last branch.
func (s style) cases(test, then, otherwise syntax.Node) string {
	var rows []string
	for test != nil {
		rows = append(rows, s.write(then).tex+` & \text{if } `+s.write(test).tex)
		switch next := unwrap(otherwise).(type) {
		case *syntax.If:
			test, then, otherwise = next.Cond, next.Then, next.Else
			continue
		case *syntax.Call:
			if args := positional(next); next.Callee() == "ifelse" && len(args) == 3 {
				test, then, otherwise = args[0], args[1], args[2]
				continue
			}
		}
		test = nil
	}
	if otherwise != nil {
		rows = append(rows, s.write(otherwise).tex+` & \text{otherwise}`)
	}
	return `\begin{cases} ` + strings.Join(rows, ` \\ {}`) + ` \end{cases}`
}
