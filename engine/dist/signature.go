package dist

import (
	"math"
	"strconv"
	"strings"

	"montelab/internal/engine/fault"
)

// Signature is how a distribution is written and explained.
type Signature struct {
	Name    string // "Normal"
	R       string // "norm", as in dnorm, pnorm, qnorm and rnorm; "" if there are no such functions
	Help    string // one line
	TeX     string // the density or mass at x
	Symbols string // TeX for the parameters as the density writes them, in order: `\mu, \sigma`
	Params  []Param
}

// Param is a canonical parameter. Its name is the same in the constructor and in R's functions.
type Param struct {
	Name, Help   string
	Domain       Domain
	Optional     bool
	Default      float64
	NamedInR     bool // R's functions take it by name only, since R has something else in its place
	Alternatives []Alternative
}

// Alternative is another way to give a parameter, always by name: var= for sd.
type Alternative struct {
	Name, Help string
	Domain     Domain
	Formula    string                                   // the canonical parameter, in the language: "sqrt(var)"
	Convert    func(value float64, p []float64) float64 // the same; p holds the earlier canonical parameters
	Exact      *Family                                  // set where Convert loses digits: a twin that takes the value as it is
}

func required(name string, domain Domain, help string, alternatives ...Alternative) Param {
	return Param{Name: name, Help: help, Domain: domain, Alternatives: alternatives}
}

func optional(name string, value float64, domain Domain, help string, alternatives ...Alternative) Param {
	return Param{Name: name, Help: help, Domain: domain, Optional: true, Default: value, Alternatives: alternatives}
}

// Usage shows how to call the constructor: "Normal(mean = 0, sd = 1 | var= | precision=)".
func (s *Signature) Usage() string {
	parts := make([]string, len(s.Params))
	for i, param := range s.Params {
		parts[i] = param.Name
		if param.Optional {
			parts[i] += " = " + number(param.Default)
		}
		for _, alternative := range param.Alternatives {
			parts[i] += " | " + alternative.Name + "="
		}
	}
	return s.Name + "(" + strings.Join(parts, ", ") + ")"
}

// Domain is the set of values that a parameter may take.
type Domain uint8

// The domains. Those from Vector on belong to the signatures in Compounds, not to a Family.
const (
	Real          Domain = iota // finite
	Positive                    // finite and above 0
	NonNegative                 // finite and at least 0
	PositiveOrInf               // above 0
	Probability                 // in [0, 1]
	Chance                      // in (0, 1]
	Count                       // 0, 1, 2, ...
	Integer                     // a whole number
	Extended                    // any number, or an infinity
	Vector
	Matrix
	Distribution
)

var domains = [...]struct {
	least, most float64
	whole       bool
	words       string
}{
	Real:          {-math.MaxFloat64, math.MaxFloat64, false, "a finite number"},
	Positive:      {math.SmallestNonzeroFloat64, math.MaxFloat64, false, "positive and finite"},
	NonNegative:   {0, math.MaxFloat64, false, "finite and not negative"},
	PositiveOrInf: {math.SmallestNonzeroFloat64, inf, false, "positive"},
	Probability:   {0, 1, false, "between 0 and 1"},
	Chance:        {math.SmallestNonzeroFloat64, 1, false, "above 0 and at most 1"},
	Count:         {0, math.MaxFloat64, true, "a whole number, 0 or more"},
	Integer:       {-0x1p53, 0x1p53, true, "a whole number"},
	Extended:      {negInf, inf, false, "a number"},
	Vector:        {-math.MaxFloat64, math.MaxFloat64, false, "a vector of finite numbers"},
	Matrix:        {-math.MaxFloat64, math.MaxFloat64, false, "a symmetric, positive definite matrix"},
	Distribution:  {inf, negInf, false, "a distribution"},
}

// Contains reports whether x is in the domain.
func (d Domain) Contains(x float64) bool {
	rule := &domains[d]
	return x >= rule.least && x <= rule.most && (!rule.whole || x == math.Floor(x))
}

// Bounds gives the least and greatest values of the domain.
func (d Domain) Bounds() (least, most float64) { return domains[d].least, domains[d].most }

// String completes "it must be ...".
func (d Domain) String() string { return domains[d].words }

// Check returns nil if p are parameters of the family, or else an error that names the one at fault.
func (f *Family) Check(p []float64) *fault.Error {
	if len(p) != len(f.Params) {
		return fault.New(fault.Type, "%s takes %d parameters, not %d.", f.Name, len(f.Params), len(p))
	}
	for i, param := range f.Params {
		if !param.Domain.Contains(p[i]) {
			return outside(f.Name, param.Name, param.Domain, p[i])
		}
	}
	if f.relation != nil {
		if rule := f.relation(p); rule != "" {
			return fault.New(fault.Value, "In %s, %s.", call(f.Name, p), rule)
		}
	}
	return nil
}

func outside(owner, name string, domain Domain, value float64) *fault.Error {
	return fault.New(fault.Value, "The %s of %s must be %s, but it is %s.", name, owner, domain.String(), number(value))
}

// number writes x so that the language reads it back exactly.
func number(x float64) string {
	return strings.TrimPrefix(strconv.FormatFloat(x, 'g', -1, 64), "+")
}

func call(name string, values []float64) string {
	parts := make([]string, len(values))
	for i, x := range values {
		parts[i] = number(x)
	}
	return name + "(" + strings.Join(parts, ", ") + ")"
}
