package syntax

import (
	"strings"
	"unicode"
)

// plain maps a character of typeset text to the one that a keyboard gives. One maps to one, so columns stay true.
func plain(r rune) rune {
	switch {
	case r < 0x80 && r != '\t' && r != '\f' && r != '\v':
		return r
	case r == '\u2028' || r == '\u2029' || r == '\u0085':
		return '\n'
	case unicode.IsSpace(r) || r >= '\u200b' && r <= '\u200f' || r == '\ufeff' || r == '\u2060' || r == '\u00ad':
		return ' '
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case r >= '₀' && r <= '₉':
		return r - '₀' + '0'
	case r >= 0x1d400 && r <= 0x1d7c9:
		return plain(mathLetter(r))
	}
	for _, group := range lookalikes {
		if strings.ContainsRune(group.from, r) {
			return group.to
		}
	}
	return r
}

var lookalikes = []struct {
	from string
	to   rune
}{
	{"−–—‐‑‒﹣", '-'}, {"×·⋅∗∙\u2062", '*'}, {"÷∕⁄", '/'}, {"∼˜", '~'}, {"ˆ∧", '^'}, {"“”„", '"'}, {"‘’′", '\''},
	{"∣", '|'}, {"µ", 'μ'}, {"ℎ", 'h'}, {"ϵ", 'ε'}, {"ϕ", 'φ'}, {"⩽", '≤'}, {"⩾", '≥'}, {"∊", '∈'},
}

// mathLetter undoes the bold and italic alphabets of Unicode's mathematical letters.
func mathLetter(r rune) rune {
	const latin, greek = 0x1d400, 0x1d6a8
	if r < greek {
		i := (r - latin) % 52
		if i < 26 {
			return 'A' + i
		}
		return 'a' + i - 26
	}
	return []rune("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ")[(r-greek)%58]
}

// spelt gives the tokens that one typeset sign stands for.
var spelt = map[rune]string{'≤': "<=", '≥': ">=", '≠': "!=", '←': "<-", '→': "->", '∈': "in", '√': "√"}

var ligatures = strings.NewReplacer("ﬀ", "ff", "ﬁ", "fi", "ﬂ", "fl", "ﬃ", "ffi", "ﬄ", "ffl")

// superscript gives the character that r raises, or 0.
func superscript(r rune) rune {
	if r < 0x80 {
		return 0
	}
	for i, raised := range []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻") {
		if r == raised {
			return rune("0123456789-"[i])
		}
	}
	return 0
}
