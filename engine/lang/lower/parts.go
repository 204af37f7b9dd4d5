package lower

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/special"
)

// wide is a fixed number, mantissa * exp(scale), that may lie beyond the range of a float.
type wide struct{ mantissa, scale float64 }

func (w wide) value() float64 { return w.mantissa * math.Exp(w.scale) }
func (w wide) log() float64   { return math.Log(math.Abs(w.mantissa)) + w.scale }
func (w wide) sign() float64  { return math.Copysign(1, w.mantissa) }

func wideGamma(x float64) wide {
	log, sign := math.Lgamma(x)
	return wide{float64(sign), log}
}

func widePower(x wide, p float64) wide {
	if p == 0 {
		return wide{1, 0}
	}
	return wide{math.Pow(x.sign(), p), p * x.log()}
}

func wideChoose(n, k float64) wide {
	if exact := special.Choose(n, k); !math.IsInf(exact, 0) {
		return wide{exact, 0}
	}
	return wide{1, special.Lchoose(n, k)}
}

// wideRule gives the rule for an operation that can overflow or underflow, and its number of arguments.
func wideRule(op string) (rule func(x, y wide) wide, arity int) {
	switch op {
	case "*":
		return func(x, y wide) wide { return wide{x.sign() * y.sign(), x.log() + y.log()} }, 2
	case "/":
		return func(x, y wide) wide { return wide{x.sign() * y.sign(), x.log() - y.log()} }, 2
	case "^":
		return func(x, y wide) wide { return widePower(x, y.value()) }, 2
	case "choose":
		return func(x, y wide) wide { return wideChoose(x.value(), y.value()) }, 2
	case "beta":
		return func(x, y wide) wide { return wide{1, special.Lbeta(x.value(), y.value())} }, 2
	case "exp":
		return func(x, _ wide) wide { return wide{1, x.value()} }, 1
	case "sqrt":
		return func(x, _ wide) wide { return widePower(x, 0.5) }, 1
	case "gamma":
		return func(x, _ wide) wide { return wideGamma(x.value()) }, 1
	case "factorial":
		return func(x, _ wide) wide { return wideGamma(x.value() + 1) }, 1
	case "prod":
		return func(x, _ wide) wide { return x }, 1
	}
	return nil, 0
}

func extreme(x float64) bool { return !(math.Abs(x) > 1e-100 && math.Abs(x) < 1e100) }

// keepParts gives v, the fixed result of op, with its logarithm if a density may need it: choose(12000, 5000) is
// too large for a float, but is a fair factor.
func (c *Compiler) keepParts(op string, v *Value, args ...*Value) *Value {
	rule, arity := wideRule(op)
	if !c.options.Density || rule == nil || arity != len(args) || v.numbers() == nil {
		return v
	}
	var inputs []*Value
	needed := slices.ContainsFunc(v.numbers().Data, extreme) || v.Sliding() && op != "*" && op != "/" && op != "sqrt"
	for _, arg := range args {
		switch {
		case arg.numbers() == nil || arg.n == 0:
			return v
		case arg.parts != nil:
			inputs, needed = append(inputs, arg.parts[0], arg.parts[1]), true
		default:
			inputs = append(inputs, arg, Number(0))
		}
	}
	if !needed {
		return v
	}
	both := c.Derive(func(in []eval.Value) eval.Value { return wideParts(op, rule, v.n, in) }, inputs...)
	if !both.Sliding() && !slices.ContainsFunc(both.fixed.(*eval.List).Values[1].(*eval.Array).Data, isUsefulScale) &&
		slices.ContainsFunc(v.numbers().Data, extreme) {
		return v // the zeros are true zeros
	}
	kept := *v
	kept.parts = (*[2]*Value)(c.items(both).values)
	return &kept
}

func isUsefulScale(scale float64) bool { return math.Abs(scale) > 200 && !math.IsInf(scale, 0) }

// wideParts gives the mantissas and the scales of a result, from those of the arguments.
func wideParts(op string, rule func(x, y wide) wide, n int, in []eval.Value) eval.Value {
	element := func(k, i int) wide {
		mantissas, scales := in[k].(*eval.Array).Data, in[k+1].(*eval.Array).Data
		return wide{mantissas[i%len(mantissas)], scales[i%len(scales)]}
	}
	mantissas, scales := make([]float64, n), make([]float64, n)
	for i := range n {
		w := rule(element(0, i), element(len(in)-2, i))
		mantissas[i], scales[i] = w.mantissa, w.scale
	}
	if op == "prod" {
		mantissas[0], scales[0] = 1, 0
		for i := range in[0].(*eval.Array).Data {
			mantissas[0], scales[0] = mantissas[0]*element(0, i).sign(), scales[0]+element(0, i).log()
		}
	}
	return &eval.List{Values: []eval.Value{eval.Vector(mantissas), eval.Vector(scales)}}
}
