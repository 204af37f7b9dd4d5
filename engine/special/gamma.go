package special

import (
	"math"

	"montelab/internal/engine/elementary"
)

const eulerGamma = 0.577215664901532860606512090082

// Lgamma is log|Γ(x)|.
func Lgamma(x float64) float64 {
	if x > 0 && x < 1e-300 {
		return -elementary.Log(x)
	}
	value, _ := math.Lgamma(x)
	return value
}

// lgamma1p is log Γ(1 + a), keeping the digits of a small a.
func lgamma1p(a float64) float64 {
	if a > 1e-3 {
		return Lgamma(1 + a)
	}
	const zeta2, zeta3, zeta4, zeta5 = 1.6449340668482264, 1.2020569031595943, 1.0823232337111382, 1.03692775514337
	return a * (-eulerGamma + a*(zeta2/2-a*(zeta3/3-a*(zeta4/4-a*zeta5/5))))
}

// stirlingError is log Γ(x) less Stirling's (x - 1/2) log x - x + log sqrt(2 pi).
func stirlingError(x float64) float64 {
	if x < 10 {
		return Lgamma(x) - (x-0.5)*elementary.Log(x) + x - LogSqrt2Pi
	}
	w := 1 / (x * x)
	return (1.0/12 - w*(1.0/360-w*(1.0/1260-w*(1.0/1680-w*(1.0/1188-w*(691.0/360360-w/156)))))) / x
}

// Lbeta is log B(a, b), for a, b >= 0.
func Lbeta(a, b float64) float64 {
	small, large := min(a, b), max(a, b)
	sum := a + b
	switch {
	case !(small >= 0):
		return math.NaN()
	case small == 0:
		return math.Inf(1)
	case math.IsInf(large, 1):
		return math.Inf(-1)
	case large < 10:
		return Lgamma(a) + Lgamma(b) - Lgamma(sum)
	case small < 10:
		return Lgamma(small) - logRising(large, small)
	}
	return LogSqrt2Pi - 0.5*elementary.Log(large) + (small-0.5)*elementary.Log(small/sum) + large*elementary.Log1p(-small/sum) +
		stirlingError(a) + stirlingError(b) - stirlingError(sum)
}

// logRising is log Γ(x + a) - log Γ(x), for x > 0 and a >= 0, accurate however small a is beside x.
func logRising(x, a float64) float64 {
	sum := 0.0
	for ; x < 10; x++ {
		sum -= elementary.Log1p(a / x)
	}
	change := stirlingError(x+a) - stirlingError(x)
	if a < 1e-4 {
		w := 1 / ((x + a/2) * (x + a/2))
		change = -a * w * (1.0/12 - w*(1.0/120-w*(1.0/252-w*(1.0/240-w/132))))
	}
	return sum + change + a*elementary.Log(x+a) + x*Log1pmx(a/x) - 0.5*elementary.Log1p(a/x)
}

// Lchoose is the log of the absolute binomial coefficient, for any n; k is rounded, as in R.
func Lchoose(n, k float64) float64 {
	k = math.RoundToEven(k)
	switch {
	case math.IsNaN(n + k):
		return math.NaN()
	case k < 0, n >= 0 && n < k && n == math.Floor(n):
		return math.Inf(-1)
	case k == 0, k == n:
		return 0
	case k == 1:
		return elementary.Log(math.Abs(n))
	case n < 0:
		return Lchoose(k-n-1, k)
	case n < k-1:
		return Lgamma(n+1) - Lgamma(k+1) - Lgamma(n-k+1)
	}
	return -elementary.Log1p(n) - Lbeta(n-k+1, k+1)
}

// Choose is the binomial coefficient, for any n; k is rounded, as in R.
func Choose(n, k float64) float64 {
	k = math.RoundToEven(k)
	whole := n == math.Floor(n)
	if whole && n >= 0 {
		k = min(k, n-k)
	}
	if k < 0 {
		return 0
	}
	value := 1.0
	if k < 60 {
		for j := 1.0; j <= k; j++ {
			value = value * (n - j + 1) / j
		}
	} else {
		value = elementary.Exp(Lchoose(n, k))
		if negatives := k - max(0, math.Floor(n)+1); negatives > 0 && math.Mod(negatives, 2) == 1 {
			value = -value
		}
	}
	if whole {
		return math.Round(value)
	}
	return value
}

// Digamma is the derivative of Lgamma; it is NaN at the poles.
func Digamma(x float64) float64 {
	if x <= 0 {
		if x == math.Floor(x) {
			return math.NaN()
		}
		return Digamma(1-x) - math.Pi/math.Tan(math.Pi*(x-math.Round(x)))
	}
	sum := 0.0
	for ; x < 10; x++ {
		sum -= 1 / x
	}
	w := 1 / (x * x)
	return sum + elementary.Log(x) - 0.5/x - w*(1.0/12-w*(1.0/120-w*(1.0/252-w*(1.0/240-w*(1.0/132-w*(691.0/32760-w/12))))))
}

// Trigamma is the derivative of Digamma.
func Trigamma(x float64) float64 {
	if x <= 0 {
		s := math.Pi / math.Sin(math.Pi*(x-math.Round(x)))
		return s*s - Trigamma(1-x)
	}
	sum := 0.0
	for ; x < 10; x++ {
		sum += 1 / (x * x)
	}
	w := 1 / (x * x)
	return sum + w/2 + (1+w*(1.0/6-w*(1.0/30-w*(1.0/42-w*(1.0/30-w*(5.0/66-w*(691.0/2730-w*7/6)))))))/x
}

// Tetragamma is the derivative of Trigamma.
func Tetragamma(x float64) float64 {
	if x <= 0 {
		sin, cos := math.Sincos(math.Pi * (x - math.Round(x)))
		return Tetragamma(1-x) - 2*math.Pi*math.Pi*math.Pi*cos/(sin*sin*sin)
	}
	sum := 0.0
	for ; x < 15; x++ {
		sum -= 2 / (x * x * x)
	}
	w := 1 / (x * x)
	return sum - w*(1+1/x+w*(0.5-w*(1.0/6-w*(1.0/6-w*(0.3-w*(5.0/6-w*691/210))))))
}
