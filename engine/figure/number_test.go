package figure

import (
	"math"
	"testing"
)

func TestNumbersReadAsInPrint(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Number(1.3249), "1.32"},
		{Number(-0.5), "−0.5"},
		{Number(0.9996), "1"},
		{Number(123456.7), "123,457"},
		{Number(-123), "−123"},
		{Number(0.000123449), "0.000123"},
		{Number(-2.5e-7), "−2.5×10⁻⁷"},
		{Number(9.999e11), "1×10¹²"},
		{Number(math.Copysign(0, -1)), "0"},
		{Number(math.Inf(-1)), "−∞"},
		{Number(math.NaN()), "undefined"},
		{Count(-1000000), "−1,000,000"},
		{Percent(0.2341), "23.4%"},
		{WithError(1.23456, 0.0123), "1.235 ± 0.012"},
		{WithError(-0.0001, 0.0996), "0.00 ± 0.10"},
		{WithError(3.1671e-5, 2.1e-7), "(3.167 ± 0.021)×10⁻⁵"},
		{WithError(2.5, 0), "2.5"},
		{Tuple(1.321), "1.32"},
		{Tuple(1, -2, 3, 4, 5), "(1, −2, 3, 4, …)"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
