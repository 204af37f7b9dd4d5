package figure

import (
	"math"
	"strconv"
	"strings"
)

// Number writes x for a sentence, to about three significant digits.
func Number(x float64) string { return Digits(x, 3) }

// Digits writes x to n significant digits without trailing zeros, with a true minus sign. Whole digits are never
// rounded away, and very large or small numbers take a power of ten.
func Digits(x float64, n int) string {
	if !Finite(x) || x == 0 {
		return special(x)
	}
	n = max(n, 1)
	mantissa, power := scientific(x, n)
	if power < -4 || power >= max(7, n) {
		return minus(trimZeros(mantissa)) + timesTen(power)
	}
	return trimZeros(fixed(x, max(0, n-1-power)))
}

// Count writes a whole number with separators: 1,000,000.
func Count(n int) string { return minus(group(strconv.Itoa(n))) }

// WithError writes "1.234 ± 0.012": the error to two significant digits and the value to the same place.
func WithError(value, se float64) string {
	if !Finite(value) || !Finite(se) || se <= 0 {
		return Digits(value, 4)
	}
	_, errorPower := scientific(se, 2)
	_, power := scientific(max(math.Abs(value), se), 15)
	if power < -4 || power >= 7 {
		unit, places := math.Pow(10, float64(power)), min(power-errorPower+1, 15)
		return "(" + fixed(value/unit, places) + " ± " + fixed(se/unit, places) + ")" + timesTen(power)
	}
	if power-errorPower > 10 {
		return Digits(value, 12) + " ± " + Digits(se, 2)
	}
	places := max(0, 1-errorPower)
	return fixed(value, places) + " ± " + fixed(se, places)
}

// Percent writes a share as a percentage: 0.234 is "23.4%".
func Percent(share float64) string {
	if !Finite(share) {
		return special(share)
	}
	return Number(100*share) + "%"
}

// Tuple writes a point: "1.32" or "(1.32, −0.4)", with only the first few of many coordinates.
func Tuple(x ...float64) string {
	const mostShown = 4
	var parts []string
	for _, value := range x[:min(len(x), mostShown)] {
		parts = append(parts, Number(value))
	}
	if len(x) == 1 {
		return parts[0]
	}
	if len(x) > mostShown {
		parts = append(parts, "…")
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func special(x float64) string {
	switch {
	case x == 0:
		return "0"
	case x > 0:
		return "∞"
	case x < 0:
		return "−∞"
	}
	return "undefined"
}

// scientific rounds x to n digits, and gives them with the power of ten that they have after rounding.
func scientific(x float64, n int) (mantissa string, power int) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', n-1, 64), "e")
	power, _ = strconv.Atoi(exponent)
	return mantissa, power
}

func fixed(x float64, places int) string {
	text := strconv.FormatFloat(x, 'f', places, 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	whole, fraction, found := strings.Cut(text, ".")
	if found {
		fraction = "." + fraction
	}
	return minus(group(whole)) + fraction
}

func group(whole string) string {
	for i := len(whole) - 3; i > 0 && whole[i-1] != '-'; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	return whole
}

func trimZeros(text string) string {
	if !strings.Contains(text, ".") {
		return text
	}
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}

func minus(text string) string { return strings.Replace(text, "-", "−", 1) }

func timesTen(power int) string {
	raised := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	return "×10" + strings.Map(func(r rune) rune {
		if r == '-' {
			return '⁻'
		}
		return raised[r-'0']
	}, strconv.Itoa(power))
}
