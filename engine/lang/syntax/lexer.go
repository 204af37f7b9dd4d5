package syntax

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"montelab/internal/engine/fault"
)

type tokenKind int

const (
	endToken tokenKind = iota
	newlineToken
	numberToken
	stringToken
	nameToken
	signToken // an operator, a bracket or a keyword
)

type token struct {
	Pos
	kind  tokenKind
	text  string
	value float64
}

func (t token) is(sign string) bool { return t.kind == signToken && t.text == sign }

var keywords = []string{"if", "else", "for", "while", "repeat", "in", "function", "break", "next", "NULL", "TRUE", "FALSE"}

// signs has each before those that start it.
var signs = []string{
	"<<-", "->>", "<-", "->", "<=", ">=", "==", "!=", "&&", "||", "|>", "+=", "-=", "*=", "/=", "**", "[[", "::",
	"+", "-", "*", "/", "^", "<", ">", "=", "!", "&", "|", "~", ":", "(", ")", "[", "]", "{", "}", ",", ";", "$", `\`,
}

// lexer reads on demand, so that the first fault in the text is the one reported.
type lexer struct {
	text            []rune
	at              int
	line, lineStart int
	pending         []token
}

func newLexer(text string) *lexer {
	runes := []rune(strings.ReplaceAll(text, "\r\n", "\n"))
	for i, r := range runes {
		if runes[i] = plain(r); r == '\r' {
			runes[i] = '\n'
		}
	}
	return &lexer{text: runes, line: 1}
}

func (l *lexer) peek(ahead int) rune {
	if l.at+ahead < len(l.text) {
		return l.text[l.at+ahead]
	}
	return -1
}

func (l *lexer) skip(while func(rune) bool) {
	for l.at < len(l.text) && while(l.text[l.at]) {
		l.at++
	}
}

func (l *lexer) since(start int) Pos { return Pos{l.line, start - l.lineStart + 1, max(1, l.at-start)} }

func (l *lexer) emit(kind tokenKind, start int, text string) token {
	return token{Pos: l.since(start), kind: kind, text: text}
}

func isDigit(r rune) bool     { return r >= '0' && r <= '9' }
func isNameStart(r rune) bool { return r == '.' || unicode.IsLetter(r) }
func isNamePart(r rune) bool  { return isNameStart(r) || isDigit(r) || r == '_' || unicode.IsMark(r) }

func (l *lexer) next() token {
	if len(l.pending) > 0 {
		first := l.pending[0]
		l.pending = l.pending[1:]
		return first
	}
	l.skip(func(r rune) bool { return r == ' ' })
	if l.peek(0) == '#' {
		l.skip(func(r rune) bool { return r != '\n' })
	}
	start := l.at
	switch r := l.peek(0); {
	case r < 0:
		return l.emit(endToken, start, "")
	case r == '\n':
		t := l.emit(newlineToken, start, "")
		l.at++
		l.line, l.lineStart = l.line+1, l.at
		return t
	case isDigit(r) || r == '.' && isDigit(l.peek(1)):
		return l.number()
	case isNameStart(r):
		return l.word()
	case r == '"' || r == '\'' || r == '`':
		return l.quoted(r)
	case r == '%':
		return l.special()
	case superscript(r) != 0:
		return l.power()
	}
	return l.sign()
}

func (l *lexer) number() token {
	start := l.at
	exponent := ""
	if l.peek(0) == '0' && (l.peek(1) == 'x' || l.peek(1) == 'X') && unicode.Is(unicode.ASCII_Hex_Digit, l.peek(2)) {
		l.at += 2
		l.skip(func(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) })
		exponent = "p0"
	} else {
		l.decimal()
	}
	text := string(l.text[start:l.at])
	// The digits are well formed, and a number too large is Inf, as in R.
	value, _ := strconv.ParseFloat(text+exponent, 64)
	if l.peek(0) == 'L' && !isNamePart(l.peek(1)) {
		l.at++
	}
	if l.peek(0) == '.' && l.peek(1) != '*' && l.peek(1) != '/' {
		l.skip(isNamePart)
		panic(l.since(start).Errorf(fault.Syntax, "%s is not a number.", string(l.text[start:l.at])).
			Hinting("A number has one decimal point, and a range is written 1:10."))
	}
	t := l.emit(numberToken, start, text)
	t.value = value
	return t
}

func (l *lexer) decimal() {
	l.skip(isDigit)
	if l.peek(0) == '.' {
		l.at++
		l.skip(isDigit)
	}
	if l.peek(0) != 'e' && l.peek(0) != 'E' {
		return
	}
	digits := 1
	if l.peek(1) == '+' || l.peek(1) == '-' {
		digits++
	}
	if isDigit(l.peek(digits)) {
		l.at += digits
		l.skip(isDigit)
	}
}

func (l *lexer) word() token {
	start := l.at
	l.skip(isNamePart)
	t := l.emit(nameToken, start, ligatures.Replace(string(l.text[start:l.at])))
	switch t.text {
	case "π":
		t.text = "pi"
	case "Inf":
		t.kind, t.value = numberToken, math.Inf(1)
	case "NaN", "NA", "NA_real_", "NA_integer_":
		t.kind, t.value = numberToken, math.NaN()
	default:
		if slices.Contains(keywords, t.text) {
			t.kind = signToken
		}
	}
	return t
}

func (l *lexer) quoted(quote rune) token {
	start := l.at
	var text []rune
	for l.at++; l.peek(0) != quote; l.at++ {
		r := l.peek(0)
		if r == '\\' && l.peek(1) != '\n' {
			l.at++
			if r = l.peek(0); r == 'n' || r == 't' {
				r = ' '
			}
		}
		if r < 0 || r == '\n' {
			l.at = start
			e := l.since(start).Errorf(fault.Syntax, "This quotation mark is never closed.")
			if quote == '\'' && start > 0 && isNamePart(l.text[start-1]) {
				panic(e.Hinting("A name cannot have a prime. For the transpose of x, write t(x)."))
			}
			panic(e.Hinting("End the text with another %c on the same line.", quote))
		}
		text = append(text, r)
	}
	l.at++
	if quote != '`' {
		return l.emit(stringToken, start, string(text))
	}
	if len(text) == 0 {
		panic(l.since(start).Errorf(fault.Syntax, "This name is empty.").Hinting("Put a name between the backticks."))
	}
	return l.emit(nameToken, start, string(text))
}

// special reads an operator between per cent signs.
func (l *lexer) special() token {
	start := l.at
	l.at++
	l.skip(func(r rune) bool { return r != '%' && r != '\n' && r != ' ' })
	if l.peek(0) != '%' {
		l.at = start
		panic(l.since(start).Errorf(fault.Syntax, "A single %% is not an operator.").
			Hinting("Write %%%% for a remainder, %%*%% for a matrix product, and 0.05 for 5%%. Comments start with #."))
	}
	l.at++
	return l.emit(signToken, start, string(l.text[start:l.at]))
}

// power reads raised digits, as in x², as ^ and a number.
func (l *lexer) power() token {
	start := l.at
	l.skip(func(r rune) bool { return superscript(r) != 0 })
	digits, negative := strings.CutPrefix(strings.Map(superscript, string(l.text[start:l.at])), "-")
	number := l.emit(numberToken, start, digits)
	var err error
	if number.value, err = strconv.ParseFloat(digits, 64); err != nil || number.value < 0 {
		panic(number.Errorf(fault.Syntax, "This raised text is not a number.").Hinting("Write a power with ^, as in x^(-a)."))
	}
	if negative {
		l.pending = append(l.pending, l.emit(signToken, start, "-"))
	}
	l.pending = append(l.pending, number)
	return l.emit(signToken, start, "^")
}

func (l *lexer) sign() token {
	start, r := l.at, l.peek(0)
	ahead := string(l.text[start:min(start+3, len(l.text))])
	for _, sign := range signs {
		if strings.HasPrefix(ahead, sign) {
			l.at += len(sign)
			if sign == "**" {
				sign = "^"
			}
			return l.emit(signToken, start, sign)
		}
	}
	l.at++
	if sign, ok := spelt[r]; ok {
		return l.emit(signToken, start, sign)
	}
	if r == '∞' {
		return token{Pos: l.since(start), kind: numberToken, text: "Inf", value: math.Inf(1)}
	}
	panic(l.since(start).Errorf(fault.Syntax, "The character %q has no meaning here.", r).Hinting("%s", characterHint(r)))
}
