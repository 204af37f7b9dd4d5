package dist

import (
	"math"
	"strconv"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
)

// Categorical is the Law on 1..k with given chances.
type Categorical struct {
	Prob []float64 // adds up to 1

	below, above []float64 // P(X <= i + 1) and P(X > i + 1)
	first, last  int       // the ends of the support, from 0
}

// NewCategorical scales prob to add up to 1.
func NewCategorical(prob []float64) (*Categorical, *fault.Error) {
	return newCategorical("Categorical", "prob", prob)
}

func newCategorical(owner, name string, weights []float64) (*Categorical, *fault.Error) {
	top := 0.0
	for i, w := range weights {
		if !NonNegative.Contains(w) {
			return nil, outside(owner, element(name, i), NonNegative, w)
		}
		top = max(top, w)
	}
	if top == 0 {
		return nil, fault.New(fault.Value, "The %s of %s must hold a positive value.", name, owner)
	}
	_, exponent := math.Frexp(top) // scaling by a power of two is exact, and the total cannot overflow
	k := len(weights)
	c := &Categorical{Prob: make([]float64, k), below: make([]float64, k), above: make([]float64, k), first: k}
	total := 0.0
	for i, w := range weights {
		c.Prob[i] = math.Ldexp(w, -exponent)
		total += c.Prob[i]
		c.below[i] = total
		if c.Prob[i] > 0 {
			c.first, c.last = min(c.first, i), i
		}
	}
	for i, rest := k-1, 0.0; i >= 0; i-- {
		c.above[i] = rest / total
		rest += c.Prob[i]
		c.Prob[i] /= total
		c.below[i] /= total
	}
	return c, nil
}

// DrawCategorical returns one of 1..k with chances in proportion to weights, with no set-up.
// It is NaN if they are invalid.
func DrawCategorical(s *rng.Stream, weights []float64) float64 {
	total := 0.0
	for _, w := range weights {
		if !(w >= 0) {
			return nan
		}
		total += w
	}
	if !Positive.Contains(total) {
		return nan
	}
	goal, sum := s.Uniform()*total, 0.0
	for i, w := range weights {
		if sum += w; sum >= goal && w > 0 {
			return float64(i + 1)
		}
	}
	return nan
}

// LogDensity implements Law.
func (c *Categorical) LogDensity(x float64) float64 {
	k := math.Round(x)
	switch {
	case math.IsNaN(x):
		return nan
	case k < 1 || k > float64(len(c.Prob)) || math.Abs(x-k) > wholeTolerance:
		return negInf
	}
	return elementary.Log(c.Prob[int(k)-1])
}

// CDF implements Law.
func (c *Categorical) CDF(x float64, tail Tail) float64 {
	k := min(math.Floor(x+wholeTolerance), float64(len(c.Prob)))
	switch {
	case math.IsNaN(x):
		return nan
	case k < 1:
		return tail.fromLower(0)
	}
	return tail.fromBoth(c.below[int(k)-1], c.above[int(k)-1])
}

// Quantile implements Law.
func (c *Categorical) Quantile(prob float64, tail Tail) float64 {
	lower, upper := c.Support()
	if x, settled := tail.endQuantile(prob, lower, upper); settled {
		return x
	}
	return bisectQuantile(c, prob, tail, lower, upper)
}

// Draw implements Law.
func (c *Categorical) Draw(s *rng.Stream) float64 {
	u, low, high := s.Uniform(), c.first, c.last
	for low < high {
		if middle := (low + high) / 2; c.below[middle] < u {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return float64(low + 1)
}

// Support implements Law.
func (c *Categorical) Support() (lower, upper float64) {
	return float64(c.first + 1), float64(c.last + 1)
}

// Discrete implements Law.
func (c *Categorical) Discrete() bool { return true }

// Mean implements Law.
func (c *Categorical) Mean() Moment {
	sum := 0.0
	for i, p := range c.Prob {
		sum += p * float64(i+1)
	}
	return moment(sum)
}

// Variance implements Law.
func (c *Categorical) Variance() Moment {
	mean, sum := c.Mean().Value, 0.0
	for i, p := range c.Prob {
		gap := float64(i+1) - mean
		sum += p * gap * gap
	}
	return moment(sum)
}

func (c *Categorical) String() string { return "Categorical(" + call("c", c.Prob) + ")" }

func element(name string, i int) string { return name + "[" + strconv.Itoa(i+1) + "]" }
