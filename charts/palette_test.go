package charts

import (
	"math"
	"strconv"
	"testing"

	"montelab/internal/engine/figure"
)

// contrast is the ratio that WCAG defines.
func contrast(a, b string) float64 {
	luminance := func(colour string) float64 {
		total := 0.05
		for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
			channel, _ := strconv.ParseUint(colour[1+2*i:3+2*i], 16, 8)
			total += weight * math.Pow((float64(channel)/255+0.055)/1.055, 2.4)
		}
		return total
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestEveryRoleStandsOutOnBothPages(t *testing.T) {
	for role, look := range looks {
		light, dark := contrast(look.colour, paper), contrast(onDark[look.colour], onDark[paper])
		if light < 3 || dark < 3 {
			t.Errorf("%s has contrast %.2f on light and %.2f on dark", role, light, dark)
		}
	}
}

func TestReservedColoursHaveOneMeaning(t *testing.T) {
	for _, reserved := range []figure.Role{figure.Truth, figure.Accepted, figure.Rejected, figure.Divergence, figure.Warmup} {
		for role, look := range looks {
			if role != reserved && look.colour == looks[reserved].colour {
				t.Errorf("%s has the colour of %s", role, reserved)
			}
		}
	}
}
