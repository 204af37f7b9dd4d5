package typeset

import (
	"slices"
	"strings"
)

var greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon
	phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`)

// name writes sigma_y, beta0 and x.bar as a textbook would.
func name(text string) piece {
	if letter := symbol(text); letter != "" {
		return piece{letter, atomLevel}
	}
	if text == "..." {
		return piece{`\ldots `, atomLevel}
	}
	for _, accent := range []string{"bar", "hat", "tilde"} {
		if base, ok := strings.CutSuffix(text, accent); ok && symbol(strings.TrimRight(base, "._")) != "" {
			return piece{`\` + accent + "{" + symbol(strings.TrimRight(base, "._")) + "}", atomLevel}
		}
	}
	if cut := strings.IndexAny(text, "._0123456789"); cut > 0 && symbol(text[:cut]) != "" {
		lower := text[cut:]
		if lower[0] == '.' || lower[0] == '_' {
			lower = lower[1:]
		}
		if lower != "" {
			return piece{symbol(text[:cut]) + "_{" + subscript(lower) + "}", subscriptLevel}
		}
	}
	if strings.Trim(text, letters) == "" {
		return piece{`\mathit{` + text + "}", atomLevel}
	}
	return piece{`\mathit{\textit{` + escape(text) + "}}", atomLevel}
}

const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// symbol gives the one letter that a name stands for, or "".
func symbol(text string) string {
	runes := []rune(text)
	switch {
	case slices.Contains(greek, text):
		return `\` + text + " "
	case len(runes) == 1 && (strings.Contains(letters, text) || runes[0] >= 'α' && runes[0] <= 'ω' || strings.Contains("ΓΔΘΛΞΠΣΦΨΩ", text)):
		return text
	}
	return ""
}

func subscript(text string) string {
	if strings.Trim(text, "0123456789") == "" {
		return text
	}
	if letter := symbol(text); letter != "" {
		return letter
	}
	return `\text{` + escape(text) + "}"
}

var special = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`,
)

// escape makes any text safe inside \text{}. Temml refuses control characters and loose accents, so they become ?.
func escape(text string) string {
	return special.Replace(strings.Map(func(r rune) rune {
		if r < ' ' || r == 0x7f || r >= 0x300 && r < 0x370 || r >= 0xe000 && r < 0xf900 {
			return '?'
		}
		return r
	}, text))
}
