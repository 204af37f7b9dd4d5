package dist

import (
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
	"montelab/internal/engine/special"
)

// StudentT has parameters df, location and scale. An infinite df gives the normal.
var StudentT = &Family{
	Signature: Signature{
		Name: "StudentT", R: "t", Help: "A bell curve with heavy tails.",
		TeX: `\frac{\Gamma((\nu+1)/2)}{\Gamma(\nu/2) \sigma\sqrt{\nu\pi}} \left(1 + \frac{(x-\mu)^2}{\nu\sigma^2}\right)^{-(\nu+1)/2}`, Symbols: `\nu, \mu, \sigma`,
		Params: []Param{
			required("df", PositiveOrInf, "the degrees of freedom; fewer give heavier tails"),
			{Name: "location", Help: "the centre", Domain: Real, Optional: true, NamedInR: true},
			{Name: "scale", Help: "the width", Domain: Positive, Optional: true, Default: 1, NamedInR: true},
		},
	},
	logDensity: func(x float64, p []float64) float64 {
		return studentLogDensity((x-p[1])/p[2], p[0]) - elementary.Log(p[2])
	},
	cdf: func(x float64, p []float64, tail Tail) float64 {
		t := (x - p[1]) / p[2]
		if p[0] > normalDF {
			return normalCDF(t, tail)
		}
		if t > 0 {
			tail = tail.flip()
		}
		_, beyond := studentLogTails(math.Abs(t), p[0])
		return tail.fromLogLower(beyond - math.Ln2)
	},
	quantile: func(prob float64, p []float64, tail Tail) float64 {
		return p[1] + p[2]*studentQuantile(prob, p[0], tail)
	},
	draw: func(s *rng.Stream, p []float64) float64 {
		t := s.Normal()
		if p[0] <= normalDF {
			t *= math.Sqrt(p[0] / 2 / positive(drawGamma(s, p[0]/2)))
		}
		return inside(p[1]+p[2]*t, negInf, inf)
	},
	support: realLine,
	moments: func(p []float64) (mean, variance float64) {
		if p[0] <= 1 {
			return nan, nan
		}
		return p[1], momentIf(p[0] > 2, p[2]*p[2]*(1+2/(p[0]-2)))
	},
}

// normalDF is a number of degrees of freedom that serves as infinity.
const normalDF = 1e30

func studentLogDensity(t, df float64) float64 {
	if df > normalDF {
		return normalLogDensity(t)
	}
	return -(df+1)/2*log1pSquare(t/math.Sqrt(df)) - 0.5*elementary.Log(df) - special.Lbeta(df/2, 0.5)
}

// log1pSquare is log(1 + z^2), without overflow.
func log1pSquare(z float64) float64 {
	if z = math.Abs(z); z > 1e100 {
		return 2 * elementary.Log(z)
	}
	return elementary.Log1p(z * z)
}

// studentLogTails gives the log chances that the absolute value is within t and beyond it.
func studentLogTails(t, df float64) (within, beyond float64) {
	return betaAtOdds(0.5, df/2, t/df*t, 2*elementary.Log(t)-elementary.Log(df))
}

func studentQuantile(prob, df float64, tail Tail) float64 {
	z := normalQuantile(prob, tail)
	if df > normalDF || z == 0 {
		return z
	}
	beyond, _ := tail.smaller(prob)
	if beyond += math.Ln2; tail&Log == 0 {
		beyond = elementary.Log(2 * min(prob, 1-prob))
	}
	guess := math.Abs(z) * (1 + (z*z+1)/(4*df))
	return math.Copysign(invertPositive(beyond, Upper|Log, guess, func(t float64) (lower, upper, slope float64) {
		lower, upper = studentLogTails(t, df)
		return lower, upper, studentLogDensity(t, df) + elementary.Log(t) + math.Ln2
	}), z)
}
