package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// Gamma has parameters shape and rate.
var Gamma = &Family{
	Signature: Signature{
		Name: "Gamma", R: "gamma", Help: "A positive, right-skewed amount, such as a sum of exponential waits.",
		TeX: `\frac{\beta^\alpha}{\Gamma(\alpha)} x^{\alpha-1} e^{-\beta x}, \quad x > 0`, Symbols: `\alpha, \beta`,
		Params: []Param{
			required("shape", Positive, "the shape; the mean is shape / rate"),
			optional("rate", 1, Positive, "the rate", scaleForRate),
		},
	},
	logDensity: func(x float64, p []float64) float64 { return gammaLogDensity(x, p[0], p[1]) },
	cdf:        func(x float64, p []float64, tail Tail) float64 { return tail.fromLogs(gammaLogTails(x, p[0], p[1])) },
	quantile:   func(prob float64, p []float64, tail Tail) float64 { return gammaQuantile(prob, p[0], tail) / p[1] },
	draw:       func(s *rng.Stream, p []float64) float64 { return positive(drawGamma(s, p[0]) / p[1]) },
	support:    halfLine,
	moments:    func(p []float64) (mean, variance float64) { return p[0] / p[1], p[0] / p[1] / p[1] },
}

func gammaLogDensity(x, shape, rate float64) float64 {
	if shape < 100 || x*rate < tiny {
		return shape*elementary.Log(rate) + special.XLogY(shape-1, x) - rate*x - special.Lgamma(shape)
	}
	return special.LogPoissonTerm(shape-1, x*rate) + elementary.Log(rate)
}

func gammaLogTails(x, shape, rate float64) (lower, upper float64) {
	if x*rate < tiny {
		return special.GammaLogTailsNearZero(shape, elementary.Log(x)+elementary.Log(rate))
	}
	return special.GammaLogTails(shape, x*rate)
}

// gammaQuantile is for rate 1. It starts from Wilson and Hilferty's cube, or from the power law near zero.
func gammaQuantile(prob, shape float64, tail Tail) float64 {
	root := 1 - 1/(9*shape) + normalQuantile(prob, tail)/(3*math.Sqrt(shape))
	guess := max(shape*root*root*root, elementary.Exp((tail.logLower(prob)+special.Lgamma(shape+1))/shape))
	return invertPositive(prob, tail, guess, func(x float64) (lower, upper, slope float64) {
		lower, upper = special.GammaLogTails(shape, x)
		return lower, upper, special.LogPoissonTerm(shape, x) + elementary.Log(shape)
	})
}

// DrawStandardGamma draws with rate 1 and a valid shape, without the calls that Gamma.Draw makes. It can be 0.
func DrawStandardGamma(s *rng.Stream, shape float64) float64 { return drawGamma(s, shape) }

// KeepPositive moves a draw that underflowed or overflowed inside (0, Inf), as the families do.
func KeepPositive(x float64) float64 { return positive(x) }

// KeepInside does the same for a draw that was rounded on to an end of an interval.
func KeepInside(x, lower, upper float64) float64 { return inside(x, lower, upper) }

// drawGamma is the method of Marsaglia and Tsang (2000), for rate 1. A small shape can underflow to 0.
func drawGamma(s *rng.Stream, shape float64) float64 {
	if shape < 1 {
		return drawGamma(s, shape+1) * elementary.Exp(-s.Exponential()/shape)
	}
	d := shape - 1.0/3
	c := 1 / math.Sqrt(9*d)
	for {
		u, z := s.UniformAndNormal()
		w := c * z
		if w <= -1 {
			continue
		}
		// The log of the acceptance chance is 3d (log(1+w) - w + w^2/2 - w^3/3), which is at least
		// -3d w^4 / (4 min(1, 1+w)). Nearly every proposal is settled by that, without a logarithm.
		room := 1.0
		if w < 0 {
			room += w
		}
		if (1-u)*room > z*z*w*w/12 || elementary.Log(u) < 3*d*(special.Log1pmx(w)+w*w*(0.5-w/3)) {
			return d * (1 + w) * (1 + w) * (1 + w)
		}
	}
}

// drawLogGamma is the log of a gamma draw, which does not underflow.
func drawLogGamma(s *rng.Stream, shape float64) float64 {
	if shape < 1 {
		return elementary.Log(drawGamma(s, shape+1)) - s.Exponential()/max(shape, tiny)
	}
	return elementary.Log(drawGamma(s, shape))
}
