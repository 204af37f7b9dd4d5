package syntax

import "montelab/internal/engine/fault"

func (p *parser) increment(left Node, op token) Node {
	value := p.expression(assignLevel)
	if name, ok := left.(*Name); ok && name.Name == "target" {
		switch op.text {
		case "+=":
			return &Increment{name.Pos, value}
		case "-=":
			return &Increment{name.Pos, &Unary{op.Pos, "-", value}}
		}
	}
	checkDepth(left, 1)
	checkDepth(value, 1)
	panic(op.Errorf(fault.Syntax, "Only target += adds in place.").
		Hinting("Write %s <- %s.", Format(left), Format(&Binary{op.Pos, op.text[:1], left, value})))
}

func (p *parser) tilde(left Node, op token) Node {
	switch n := left.(type) {
	case *Binary:
		if n.Op == "|" {
			panic(n.Errorf(fault.Syntax, "The condition is not written on the left of ~.").
				Hinting("Leave out the | and what follows it: the arguments of the distribution say what it depends on."))
		}
	case *Tilde, *Support:
		panic(op.Errorf(fault.Syntax, "A statement has one ~ or in.").Hinting("Give each its own line."))
	}
	return &Tilde{op.Pos, left, p.expression(tildeLevel + 1)}
}

func (p *parser) support(target Node, op token) Node {
	variable := target
	if index, ok := target.(*Index); ok {
		variable = index.X
	}
	if _, ok := variable.(*Name); !ok {
		panic(op.Errorf(fault.Syntax, "Only an unknown can stand before in.").
			Hinting("Write a support as x in (0, 1). To test membership, write %%in%%."))
	}
	node := &Support{Pos: op.Pos, Target: target}
	p.skipNewlines()
	switch {
	case p.token.is("{"):
		brace := p.token.Pos
		p.enter()
		node.Set = &Call{brace, &Name{brace, "c"}, p.arguments("}")}
	case p.token.is("[") || p.token.is("("):
		p.interval(node)
	default:
		node.Set = p.expression(tildeLevel + 1)
	}
	return node
}

// interval reads (lower, upper) with either kind of bracket, or a set that only starts with one, as (a + 1):b does.
func (p *parser) interval(node *Support) {
	node.LowerClosed = p.token.is("[")
	p.enter()
	first := p.expression(orLevel)
	if !node.LowerClosed && p.token.is(")") {
		p.leave(")")
		for node.Set = p.postfix(first); precedence(p.token) > tildeLevel; {
			node.Set = p.infix(node.Set)
		}
		return
	}
	if !p.accept(",") {
		panic(p.strayToken("a comma and the upper end"))
	}
	node.Lower, node.Upper = first, p.expression(orLevel)
	if p.token.is(",") {
		panic(p.token.Errorf(fault.Syntax, "An interval has two ends.").Hinting("For a set of values, write x in c(1, 2, 5)."))
	}
	if node.UpperClosed = p.token.is("]"); node.UpperClosed {
		p.leave("]")
	} else {
		p.leave(")")
	}
}
