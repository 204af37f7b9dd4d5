package dist

import (
	"math"

	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Triangular has parameters min, max and mode.
var Triangular = &Family{
	Signature: Signature{
		Name: "Triangular", R: "triangular", Help: "A density that rises in a line to a peak and falls in a line.",
		TeX: `\frac{2}{b-a} \min\left(\frac{x-a}{c-a}, \frac{b-x}{b-c}\right), \quad a \le x \le b`, Symbols: `a, b, c`,
		Params: []Param{
			required("min", Real, "the lower end"),
			required("max", Real, "the upper end"),
			required("mode", Real, "the peak"),
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		height := 1.0
		if x < p[2] {
			height = (x - p[0]) / (p[2] - p[0])
		} else if x > p[2] {
			height = (p[1] - x) / (p[1] - p[2])
		}
		return special.LogRatio(2*height, p[1]-p[0])
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		a, b, c := p[0], p[1], p[2]
		if x > c { // mirror it
			a, b, c, x, tail = -b, -a, -c, -x, tail.flip()
		}
		if logBelow := special.LogRatio(x-a, b-a) + special.LogRatio(x-a, c-a); logBelow < -math.Ln2 {
			return tail.fromLogLower(logBelow)
		}
		return tail.flip().fromLower((b - c + (c-x)*(1+(x-a)/(c-a))) / (b - a))
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		return triangularQuantile(tail.lower(prob), tail.flip().lower(prob), p[0], p[1], p[2])
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		u := s.Uniform()
		return inside(triangularQuantile(u, 1-u, p[0], p[1], p[2]), p[0], p[1])
	},
	support: firstTwo,
	moments: func(p []float64) (mean, variance float64) {
		width, rise := p[1]-p[0], p[2]-p[0]
		return (p[0] + p[1] + p[2]) / 3, (width*width - width*rise + rise*rise) / 18
	},
	relation: func(p []float64) string {
		if p[0] >= p[1] || p[2] < p[0] || p[2] > p[1] {
			return "min must be below max, with mode between them"
		}
		return minBeforeMax(p)
	},
}

func triangularQuantile(below, above, a, b, c float64) float64 {
	rise, fall := (c-a)/(b-a), (b-c)/(b-a)
	if below > rise || above < fall {
		return -triangularRising(above, below, -b, -a, fall, rise)
	}
	return triangularRising(below, above, a, b, rise, fall)
}

// triangularRising is a quantile left of the mode, measured from the nearer end to keep its digits.
func triangularRising(below, above, a, b, rise, fall float64) float64 {
	share := math.Sqrt(below * rise)
	if share < 0.5 {
		return a + (b-a)*share
	}
	return b - (b-a)*(fall+rise*above)/(1+share)
}
