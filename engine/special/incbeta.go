package special

import (
	"math"

	"montelab/internal/engine/elementary"
)

// BetaLogTails gives the log probabilities below and above x of a beta law with positive shapes a and b.
// The caller supplies y = 1 - x, which it often knows to more digits than a subtraction would give.
func BetaLogTails(a, b, x, y float64) (lower, upper float64) {
	if x*(b+1) > y*(a+1) {
		upper = betaLogLower(b, a, y, x)
		return Log1mExp(upper), upper
	}
	lower = betaLogLower(a, b, x, y)
	return lower, Log1mExp(lower)
}

// BetaLogTailsNearZero is BetaLogTails for an x, given by its log, so small that b x is negligible.
func BetaLogTailsNearZero(a, b, logX float64) (lower, upper float64) {
	lower = a*logX - elementary.Log(a) - Lbeta(a, b)
	if a < 0.1 {
		lower = a*logX - lgamma1p(a) + logRising(b, a)
	}
	return lower, Log1mExp(lower)
}

// betaLogLower needs x <= (a + 1) / (a + b + 2).
func betaLogLower(a, b, x, y float64) float64 {
	if x <= 0 {
		return math.Inf(-1)
	}
	if a < 0.1 {
		// Every term is of order a, so the upper tail keeps its digits.
		sum, term := 0.0, 1.0
		for n := 1.0; math.Abs(term) > epsilon*math.Abs(sum); n++ {
			term *= (n - b) * x / n
			sum += term / (a + n)
		}
		leading, _ := BetaLogTailsNearZero(a, b, elementary.Log(x))
		return leading + elementary.Log1p(a*sum)
	}
	if n, excess := a+b, b*x-a*y; min(a, b) > 1e8 && math.Abs(excess) < 3*math.Sqrt(a/n*b) {
		return elementary.Log(betaSaddlepoint(a, b, excess))
	}
	return LogBetaTerm(a, b, x, y) - elementary.Log(betaFraction(a, b, x, y))
}

// betaFraction is the continued fraction of DiDonato and Morris (1992), by Lentz's method.
func betaFraction(a, b, x, y float64) float64 {
	gap := a*y - b*x + 1
	value := a / (a + 1) * gap
	c, d := value, 0.0
	for m := 1.0; m < maxTerms; m++ {
		width := a + 2*m - 1
		share := m * ((b - m) * x) / width
		top := (a + m - 1) / width * ((a + b + m - 1) * x) * share
		bottom := m + share + (a+m)/(width+2)*(gap+m*(1+y))
		c, d = bottom+top/c, 1/(bottom+top*d)
		if value *= c * d; !(math.Abs(c*d-1) > 4*epsilon) {
			break
		}
	}
	return value
}

// betaSaddlepoint is the lower tail near the centre for huge shapes, where the fraction is slow.
// Its error is of order min(a, b)^(-3/2); excess is (a + b) x - a.
func betaSaddlepoint(a, b, excess float64) float64 {
	spread := math.Sqrt(a / (a + b) * b)
	u := excess / spread
	w := math.Copysign(math.Sqrt(-2*(a*Log1pmx(excess/a)+b*Log1pmx(-excess/b))), excess)
	correction := (b - a) / (a + b) / (3 * spread)
	if math.Abs(u) > 1e-3 {
		correction = 1/w - 1/u
	}
	return NormalCDF(w) + elementary.Exp(-0.5*w*w-LogSqrt2Pi)*correction
}
