package syntax

import (
	"strings"

	"montelab/internal/engine/fault"
)

// The limits on a text.
const (
	MaxBytes   = 100 * 1024
	MaxNesting = 200  // brackets inside brackets
	MaxDepth   = 1000 // nodes inside nodes, so that code may recurse over a tree within WebAssembly's stack
)

// Parse reads a whole text. It refuses models written for BUGS, JAGS or Stan, and shows how to write them here.
func Parse(text string) (*Program, error) {
	if len(text) > MaxBytes {
		return nil, fault.New(fault.Limit, "The text is %d KB long, and the limit is 100 KB.", (len(text)+1023)/1024).
			At(1, 1, 1).Hinting("Give long lists of numbers as data instead.")
	}
	program, err := parse(text)
	if err != nil {
		return nil, explainForeign(text, fault.From(err))
	}
	if e := foreignDistribution(program); e != nil {
		return nil, e
	}
	return program, nil
}

// ParseExpression reads a text that gives one value. Several statements come back as a Block.
func ParseExpression(text string) (Node, error) {
	program, err := Parse(text)
	if err != nil {
		return nil, err
	}
	switch len(program.Statements) {
	case 0:
		return nil, fault.New(fault.Syntax, "The expression is empty.").At(1, 1, 1).Hinting("Write a number or a formula.")
	case 1:
		return program.Statements[0], nil
	}
	return &Block{Start(program.Statements[0]), program.Statements}, nil
}

func parse(text string) (program *Program, err error) {
	defer fault.Catch(&err)
	p := &parser{lexer: newLexer(text)}
	p.advance()
	statements := p.statements()
	if p.token.kind != endToken {
		panic(p.strayToken("a new line"))
	}
	for _, statement := range statements {
		checkDepth(statement, 1)
	}
	return &Program{statements}, nil
}

func checkDepth(node Node, depth int) {
	if depth > MaxDepth {
		panic(tooDeep(node.Position()))
	}
	for _, child := range Children(node) {
		checkDepth(child, depth+1)
	}
}

func tooDeep(at Pos) *fault.Error {
	return at.Errorf(fault.Limit, "Operations are nested or chained beyond the limit of %d.", MaxDepth).
		Hinting("Split the expression over several definitions.")
}

type parser struct {
	lexer           *lexer
	token, previous token // previous is never a newline
	open            []token
	depth           int
}

// inBrackets reports whether a new line is only white space here.
func (p *parser) inBrackets() bool { return len(p.open) > 0 && !p.open[len(p.open)-1].is("{") }

func (p *parser) advance() token {
	taken := p.token
	if taken.kind != newlineToken {
		p.previous = taken
	}
	p.token = p.lexer.next()
	for p.token.kind == newlineToken && p.inBrackets() {
		p.token = p.lexer.next()
	}
	return taken
}

func (p *parser) accept(sign string) bool {
	if !p.token.is(sign) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) skipNewlines() {
	for p.token.kind == newlineToken {
		p.advance()
	}
}

// enter takes an opening bracket.
func (p *parser) enter() {
	if p.open = append(p.open, p.token); len(p.open) > MaxNesting {
		panic(p.token.Errorf(fault.Limit, "Brackets are nested beyond the limit of %d.", MaxNesting).
			Hinting("Split the expression over several definitions."))
	}
	p.advance()
}

// leave takes the closing bracket.
func (p *parser) leave(closer string) {
	if !p.token.is(closer) {
		panic(p.strayToken(closer))
	}
	p.open = p.open[:len(p.open)-1]
	p.advance()
}

// statements reads up to a closing brace or the end.
func (p *parser) statements() []Node {
	var all []Node
	for {
		for p.token.kind == newlineToken || p.token.is(";") {
			p.advance()
		}
		if p.token.kind == endToken || p.token.is("}") {
			return all
		}
		all = append(all, p.expression(equalsLevel))
		if t := p.token; t.kind != newlineToken && t.kind != endToken && !t.is(";") && !t.is("}") {
			panic(p.strayToken("a new line or an operator"))
		}
	}
}

// The levels of precedence, loosest first, as in R.
const (
	equalsLevel = iota + 1
	assignLevel
	rightAssignLevel
	tildeLevel
	orLevel
	andLevel
	notLevel
	compareLevel
	sumLevel
	productLevel
	specialLevel
	rangeLevel
	signLevel
	powerLevel
	atomLevel
)

func precedence(t token) int {
	if t.kind != signToken {
		return 0
	}
	return operatorLevel(t.text)
}

func operatorLevel(op string) int {
	switch op {
	case "=":
		return equalsLevel
	case "<-", "<<-", "+=", "-=", "*=", "/=":
		return assignLevel
	case "->", "->>":
		return rightAssignLevel
	case "~", "in":
		return tildeLevel
	case "|", "||":
		return orLevel
	case "&", "&&":
		return andLevel
	case "<", "<=", ">", ">=", "==", "!=":
		return compareLevel
	case "+", "-":
		return sumLevel
	case "*", "/":
		return productLevel
	case "|>":
		return specialLevel
	case ":":
		return rangeLevel
	case "^":
		return powerLevel
	}
	if strings.HasPrefix(op, "%") {
		return specialLevel
	}
	return 0
}

// expression reads operators that bind at least as tightly as level.
func (p *parser) expression(level int) Node {
	p.skipNewlines()
	if p.depth++; p.depth > MaxDepth {
		panic(tooDeep(p.token.Pos))
	}
	left := p.operand()
	for chained := 0; precedence(p.token) >= level; chained++ {
		if chained > MaxDepth {
			panic(tooDeep(p.token.Pos))
		}
		left = p.infix(left)
	}
	p.depth--
	return left
}

func (p *parser) infix(left Node) Node {
	level := precedence(p.token)
	if level == sumLevel {
		return p.sum(left)
	}
	op := p.advance()
	switch op.text {
	case "=", "<-", "<<-":
		checkTarget(left)
		return &Assign{op.Pos, left, p.expression(level), op.text == "<<-"}
	case "->", "->>":
		target := p.expression(level + 1)
		checkTarget(target)
		return &Assign{op.Pos, target, left, op.text == "->>"}
	case "+=", "-=", "*=", "/=":
		return p.increment(left, op)
	case "~":
		return p.tilde(left, op)
	case "in":
		return p.support(left, op)
	case "|>":
		return p.pipe(left, op)
	case "^":
		return &Binary{op.Pos, op.text, left, p.expression(level)}
	}
	right := p.expression(level + 1)
	if level == compareLevel && precedence(p.token) == compareLevel {
		panic(p.token.Errorf(fault.Syntax, "Comparisons cannot be chained.").
			Hinting("Join two with &, as in 0 < x & x < 1. For the support of an unknown, write x in (0, 1)."))
	}
	return &Binary{op.Pos, op.text, left, right}
}

// sum reads a chain of + and -. A very long one is added up in groups, which keeps the tree shallow.
func (p *parser) sum(group Node) Node {
	const groupSize = 256
	var groups []Node
	for terms := 1; precedence(p.token) == sumLevel; terms++ {
		op := p.advance()
		term := p.expression(productLevel)
		if terms%groupSize != 0 {
			group = &Binary{op.Pos, op.text, group, term}
			continue
		}
		groups, group = append(groups, group), term
		if op.text == "-" {
			group = &Unary{op.Pos, "-", term}
		}
	}
	groups = append(groups, group)
	total := groups[0]
	for _, next := range groups[1:] {
		total = &Binary{Start(next), "+", total, next}
	}
	return total
}

func (p *parser) pipe(left Node, op token) Node {
	call, ok := p.expression(specialLevel + 1).(*Call)
	if !ok {
		panic(op.Errorf(fault.Syntax, "A call must follow |>.").Hinting("Add the brackets, as in x |> sum()."))
	}
	call.Args = append([]Arg{{Pos: Start(left), Value: left}}, call.Args...)
	return call
}
