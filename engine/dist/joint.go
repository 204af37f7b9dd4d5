package dist

import (
	"strconv"
	"strings"

	"montelab/internal/engine/rng"
)

// Joint is the distribution of a vector, with fixed, valid parameters.
type Joint interface {
	Dim() int
	LogDensity(x []float64) float64
	Draw(s *rng.Stream, out []float64)
	Marginal(i int) Law // of element i, from 0; nil where it is no Law
	String() string
}

// Product is the Joint of independent Laws. Product{law} is a Law seen as a Joint.
type Product []Law

// Dim implements Joint.
func (p Product) Dim() int { return len(p) }

// LogDensity implements Joint.
func (p Product) LogDensity(x []float64) float64 {
	sum := 0.0
	for i, law := range p {
		term := law.LogDensity(x[i])
		if term == negInf {
			return negInf
		}
		sum += term
	}
	return sum
}

// Draw implements Joint.
func (p Product) Draw(s *rng.Stream, out []float64) {
	for i, law := range p {
		out[i] = law.Draw(s)
	}
}

// Marginal implements Joint.
func (p Product) Marginal(i int) Law { return p[i] }

func (p Product) String() string {
	parts := make([]string, len(p))
	for i, law := range p {
		parts[i] = law.String()
	}
	if len(parts) > 2 && strings.Repeat(parts[0], len(parts)) == strings.Join(parts, "") {
		return parts[0] + " in each of " + strconv.Itoa(len(parts)) + " dimensions"
	}
	return strings.Join(parts, " × ")
}
