package syntax

import "montelab/internal/engine/fault"

// operand reads what stands between binary operators.
func (p *parser) operand() Node {
	t := p.token
	switch t.kind {
	case numberToken:
		p.advance()
		return p.postfix(&Number{t.Pos, t.value, t.text == "NA", t.text})
	case stringToken:
		p.advance()
		return p.postfix(&String{t.Pos, t.text})
	case nameToken:
		return p.postfix(p.name())
	case signToken:
		if node := p.prefixed(t); node != nil {
			return node
		}
	}
	panic(p.missingValue())
}

// name reads a name. A package before it, as in stats::dnorm, is dropped.
func (p *parser) name() *Name {
	t := p.advance()
	if p.accept("::") {
		if p.token.kind != nameToken {
			panic(p.strayToken("a name"))
		}
		t = p.advance()
	}
	return &Name{t.Pos, t.text}
}

// prefixed reads what starts with a sign or a keyword, or returns nil.
func (p *parser) prefixed(t token) Node {
	switch t.text {
	case "(":
		p.enter()
		inner := p.expression(equalsLevel)
		p.leave(")")
		return p.postfix(inner)
	case "{":
		p.enter()
		block := &Block{t.Pos, p.statements()}
		p.leave("}")
		return block
	case "-", "+":
		p.advance()
		return &Unary{t.Pos, t.text, p.expression(signLevel)}
	case "!":
		p.advance()
		return &Unary{t.Pos, t.text, p.expression(notLevel)}
	case "√":
		p.advance()
		return &Call{t.Pos, &Name{t.Pos, "sqrt"}, []Arg{{Pos: t.Pos, Value: p.expression(signLevel)}}}
	case "TRUE":
		return p.postfix(&Number{p.advance().Pos, 1, true, t.text})
	case "FALSE":
		return p.postfix(&Number{p.advance().Pos, 0, true, t.text})
	case "NULL":
		return &Null{p.advance().Pos}
	case "break":
		return &Break{p.advance().Pos}
	case "next":
		return &Next{p.advance().Pos}
	case "function", `\`:
		return p.function()
	case "if":
		return p.conditional()
	case "for":
		return p.forLoop()
	case "while":
		p.advance()
		return &While{t.Pos, p.condition("while (x < 1)"), p.expression(equalsLevel), false}
	case "repeat":
		p.advance()
		return &While{t.Pos, &Number{t.Pos, 1, true, "TRUE"}, p.expression(equalsLevel), true}
	}
	return nil
}

// openHead takes the bracket that follows a keyword.
func (p *parser) openHead(example string) {
	keyword := p.previous
	if p.skipNewlines(); p.token.is("(") {
		p.enter()
		return
	}
	if keyword.is(`\`) {
		panic(keyword.Errorf(fault.Syntax, "A backslash only starts a function, as in \\(x) x^2.").
			Hinting("Write formulas as in R, not in TeX: exp(-x^2 / 2)."))
	}
	panic(p.token.Errorf(fault.Syntax, "A round bracket must follow %s.", keyword.text).Hinting("Write it as in %s.", example))
}

func (p *parser) condition(example string) Node {
	p.openHead(example)
	test := p.expression(assignLevel)
	if p.token.is("=") {
		panic(p.token.Errorf(fault.Syntax, "A single = does not compare.").Hinting("Write == to test for equality."))
	}
	p.leave(")")
	return test
}

func (p *parser) conditional() Node {
	node := &If{Pos: p.advance().Pos}
	node.Cond = p.condition("if (x > 0)")
	node.Then = p.expression(equalsLevel)
	if p.token.kind == newlineToken {
		lexer, token, previous := *p.lexer, p.token, p.previous
		if p.skipNewlines(); !p.token.is("else") {
			*p.lexer, p.token, p.previous = lexer, token, previous
		}
	}
	if p.accept("else") {
		node.Else = p.expression(equalsLevel)
	}
	return node
}

func (p *parser) forLoop() Node {
	const example = "for (i in 1:n)"
	node := &For{Pos: p.advance().Pos}
	p.openHead(example)
	if p.token.kind == nameToken {
		node.Var = p.name()
	}
	if node.Var == nil || !p.accept("in") {
		panic(p.token.Errorf(fault.Syntax, "A loop needs a name, then in, then its values.").Hinting("Write it as in %s.", example))
	}
	node.Seq = p.expression(assignLevel)
	p.leave(")")
	node.Body = p.expression(equalsLevel)
	return node
}

func (p *parser) function() Node {
	node := &Function{Pos: p.advance().Pos}
	p.openHead("function(x) x^2")
	seen := map[string]bool{}
	for !p.token.is(")") {
		if p.token.kind != nameToken {
			panic(p.strayToken("the name of a parameter"))
		}
		name := p.advance()
		if seen[name.text] {
			panic(name.Errorf(fault.Syntax, "The parameter %s is repeated.", name.text).Hinting("Give each parameter its own name."))
		}
		seen[name.text] = true
		param := Param{Pos: name.Pos, Name: name.text}
		if p.accept("=") {
			param.Default = p.expression(assignLevel)
		}
		if node.Params = append(node.Params, param); !p.accept(",") {
			break
		}
	}
	p.leave(")")
	node.Body = p.expression(equalsLevel)
	return node
}

// postfix reads the calls, indices and fields that follow a value.
func (p *parser) postfix(node Node) Node {
	for chained := 0; ; chained++ {
		if chained > MaxDepth {
			panic(tooDeep(p.token.Pos))
		}
		switch {
		case p.token.is("("):
			node = p.call(node)
		case p.token.is("["):
			p.enter()
			node = &Index{Start(node), node, p.arguments("]"), false}
		case p.token.is("[["):
			p.open = append(p.open, p.token)
			p.enter()
			node = &Index{Start(node), node, p.arguments("]"), true}
			p.leave("]")
		case p.accept("$"):
			if p.token.kind != nameToken && p.token.kind != stringToken {
				panic(p.previous.Errorf(fault.Syntax, "A name must follow $.").Hinting("Write it as in eigen(A)$values."))
			}
			name := p.advance()
			node = &Field{name.Pos, node, name.text}
		default:
			return node
		}
	}
}

func (p *parser) call(fun Node) Node {
	switch fun.(type) {
	case *Number, *Binary, *Unary, *String:
		panic(p.token.Errorf(fault.Syntax, "An operator is missing before this bracket.").
			Hinting("To multiply, write %s*(...).", p.previous.text))
	}
	p.enter()
	call := &Call{Start(fun), fun, p.arguments(")")}
	for _, arg := range call.Args {
		if arg.Value == nil && (arg.Name == "" || call.Callee() != "switch") {
			panic(arg.Errorf(fault.Syntax, "An argument is empty.").Hinting("Give it a value, or remove the extra comma."))
		}
	}
	switch {
	case call.Callee() != "return":
		return call
	case len(call.Args) == 0:
		return &Return{Pos: call.Pos}
	case len(call.Args) > 1:
		panic(call.Errorf(fault.Syntax, "A function returns one value.").Hinting("Join several with c(...) or list(...)."))
	}
	return &Return{call.Pos, call.Args[0].Value}
}

// arguments reads up to and including closer.
func (p *parser) arguments(closer string) []Arg {
	var args []Arg
	for more := !p.token.is(closer); more; more = p.accept(",") {
		arg := Arg{Pos: p.token.Pos}
		first := p.token
		arg.Value = p.argumentValue(closer)
		if p.token.is("=") {
			if p.previous.Pos != first.Pos || first.kind != nameToken && first.kind != stringToken || first.text == "" {
				panic(p.token.Errorf(fault.Syntax, "Only the name of an argument can stand before this =.").
					Hinting("To compare two values, write ==."))
			}
			p.advance()
			arg.Name, arg.Value = first.text, p.argumentValue(closer)
		}
		if arg.Value == nil && closer == "}" {
			panic(p.missingValue())
		}
		args = append(args, arg)
	}
	p.leave(closer)
	return args
}

func (p *parser) argumentValue(closer string) Node {
	if p.token.is(",") || p.token.is(closer) {
		return nil
	}
	// A statement here means that the bracket was left open on an earlier line.
	first, open := p.token, p.open[len(p.open)-1]
	value := p.expression(assignLevel)
	if _, ok := value.(*Tilde); ok && first.Line > open.Line {
		panic(p.unclosed())
	}
	return value
}
