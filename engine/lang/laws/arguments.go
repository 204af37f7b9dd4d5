package laws

import (
	"math"
	"strconv"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
)

// argument is what a call gives for one parameter.
type argument struct {
	lower.Arg
	alternative *dist.Alternative
}

func argNames(args []lower.Arg) []string {
	names := make([]string, len(args))
	for k, arg := range args {
		names[k] = arg.Name
	}
	return names
}

// bind gives an argument for each parameter, and checks those that are fixed.
func (s site) bind(signature *dist.Signature, args []lower.Arg, inR bool) []argument {
	bound, err := signature.Bind(argNames(args), inR)
	if err != nil {
		panic(s.place(err))
	}
	given := make([]argument, len(bound))
	for k, param := range signature.Params {
		if bound[k].Index < 0 {
			given[k].Value = lower.Number(param.Default)
			continue
		}
		given[k] = argument{args[bound[k].Index], bound[k].Alternative}
		name, domain, at := param.Name, param.Domain, given[k].At
		if alternative := given[k].alternative; alternative != nil {
			name, domain = alternative.Name, alternative.Domain
		}
		if at.Line == 0 {
			at = s.at
		}
		if domain != dist.Distribution {
			v := s.c.Numbers(given[k].Value, at, "The "+name+" of "+signature.Name)
			given[k].Value = s.within(domain, v, at, name, signature.Name)
		}
	}
	return given
}

// within checks a fixed value, now and whenever a slider moves it. It rounds counts such as 0.1 * 30.
func (s site) within(domain dist.Domain, v value, at syntax.Pos, name, owner string) value {
	if v.Static() && v.Len() == 0 && domain >= dist.Vector {
		panic(at.Errorf(fault.Type, "The %s of %s is empty.", name, owner).Hinting("Give it at least one number."))
	}
	if !v.Fixed() {
		return v
	}
	return s.c.Derive(func(in []eval.Value) eval.Value {
		given := in[0].(*eval.Array)
		checked := eval.Matrix(make([]float64, len(given.Data)), given.Rows, given.Cols)
		for i, x := range given.Data {
			if isWhole(domain) && math.Abs(x-math.Round(x)) < 1e-7 {
				x = math.Round(x)
			}
			if checked.Data[i] = x; !domain.Contains(x) {
				panic(outside(at, name, owner, domain, given.Data, i))
			}
		}
		return checked
	}, v)
}

func outside(at syntax.Pos, name, owner string, domain dist.Domain, values []float64, i int) *fault.Error {
	subject, text := "it", strconv.FormatFloat(values[i], 'g', -1, 64)
	if len(values) > 1 {
		subject = "in row " + strconv.Itoa(i+1) + " it"
	}
	if math.IsNaN(values[i]) {
		text = "missing or not a number"
	}
	return at.Errorf(fault.Value, "The %s of %s must be %s, but %s is %s.", name, owner, domain.String(), subject, text).
		Hinting("It is called as %s.", dist.LookupSignature(owner).Usage())
}

func isWhole(domain dist.Domain) bool { return domain == dist.Count || domain == dist.Integer }

// domainRule is what a parameter x that varies must satisfy. One that is not finite spoils the result by itself.
func domainRule(domain dist.Domain) string {
	switch domain {
	case dist.Positive, dist.PositiveOrInf:
		return "x > 0"
	case dist.NonNegative:
		return "x >= 0"
	case dist.Probability:
		return "x >= 0 & x <= 1"
	case dist.Chance:
		return "x > 0 & x <= 1"
	case dist.Count:
		return "x >= 0 & x == floor(x)"
	case dist.Integer:
		return "x == floor(x)"
	}
	return ""
}

func single(v value) bool { return v.Static() && v.Len() == 1 }

// is reports whether v is the constant x, whatever the sliders do.
func is(v value, x float64) bool {
	array, fixed := v.Current().(*eval.Array)
	return fixed && !v.Sliding() && len(array.Data) == 1 && array.Data[0] == x
}

// longest gives the value whose shape the others take on, and fails if their lengths disagree.
func (s site) longest(values ...value) value {
	widest := lower.Number(0)
	for _, v := range values {
		switch {
		case single(v):
		case single(widest) || !v.Static():
			widest = v
		case widest.Static() && widest.Len() != v.Len():
			panic(s.at.Errorf(fault.Type, "The arguments here have unequal lengths: %d and %d.", widest.Len(), v.Len()).
				Hinting("Give each the same length, or length 1."))
		}
	}
	return widest
}
