package special

import (
	"math"

	"montelab/internal/engine/elementary"
)

const (
	epsilon  = 0x1p-53
	maxTerms = 100_000 // far more than any series or fraction here needs; it ends a loop that was fed NaN
)

// GammaLogTails gives the log probabilities below and above x of a gamma law with shape a > 0 and rate 1.
func GammaLogTails(a, x float64) (lower, upper float64) {
	switch {
	case x <= 0:
		return math.Inf(-1), 0
	case math.IsInf(x, 1):
		return 0, math.Inf(-1)
	case a > 3e4 && math.Abs(x-a) < 0.1*a:
		return gammaUniformExpansion(a, x)
	case a < 1 && x < 2:
		lower = gammaSmallShape(a, x)
	case x < a+1:
		sum := 1.0
		for n, term := 1.0, 1.0; term > epsilon*sum; n++ {
			term *= x / (a + n)
			sum += term
		}
		lower = LogPoissonTerm(a, x) + elementary.Log(sum)
	default:
		upper = LogPoissonTerm(a, x) + LogRatio(a, gammaFraction(a, x))
		return Log1mExp(upper), upper
	}
	return lower, Log1mExp(lower)
}

// GammaLogTailsNearZero is GammaLogTails for an x below 1e-20, given by its log.
func GammaLogTailsNearZero(a, logX float64) (lower, upper float64) {
	lower = a*logX - lgamma1p(a)
	return lower, Log1mExp(lower)
}

// gammaSmallShape gives the log lower tail as terms of order a, so that the upper tail keeps its digits.
func gammaSmallShape(a, x float64) float64 {
	sum, term := 0.0, 1.0
	for n := 1.0; math.Abs(term) > epsilon*math.Abs(sum); n++ {
		term *= -x / n
		sum += term / (a + n)
	}
	return a*elementary.Log(x) - lgamma1p(a) + elementary.Log1p(a*sum)
}

// gammaFraction is Legendre's continued fraction for x^a exp(-x) / Γ(a, x), by Lentz's method.
func gammaFraction(a, x float64) float64 {
	value := x - a + 1
	c, d := value, 0.0
	for n := 1.0; n < maxTerms; n++ {
		top, bottom := n*(a-n), x-a+2*n+1
		c, d = bottom+top/c, 1/(bottom+top*d)
		if value *= c * d; !(math.Abs(c*d-1) > 4*epsilon) {
			break
		}
	}
	return value
}

// gammaUniformExpansion is two terms of Temme's expansion (DLMF 8.12), for a large a and an x near it.
func gammaUniformExpansion(a, x float64) (lower, upper float64) {
	eta := math.Copysign(math.Sqrt(-2*Log1pmx((x-a)/a)), x-a)
	c0 := -1.0/3 + eta*(1.0/12+eta*(-2.0/135+eta*(1.0/864+eta*(1.0/2835+eta*(-139.0/777600+eta*(1.0/25515-eta*571/261273600))))))
	c1 := -1.0/540 + eta*(-1.0/288+eta*(1.0/378-eta*77/77760))
	z, correction := eta*math.Sqrt(a), (c0+c1/a)/math.Sqrt(a)
	logDensity := -0.5*z*z - LogSqrt2Pi
	if z > 0 {
		upper = logDensity + elementary.Log(Mills(z)+correction)
		return Log1mExp(upper), upper
	}
	lower = logDensity + elementary.Log(Mills(-z)-correction)
	return lower, Log1mExp(lower)
}
