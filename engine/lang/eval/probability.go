package eval

import (
	"slices"
	"strings"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
)

// defineFunctionsOf adds a family's d, p, q and r functions.
func defineFunctionsOf(family *dist.Family) {
	params := paramText(&family.Signature, true)
	if params != "" {
		params = ", " + params
	}
	const tails = ", lower.tail = TRUE, log.p = FALSE)"
	of := " of the " + family.Name + " distribution."
	probability.define("d"+family.R+"(x"+params+", log = FALSE)", "The density or mass"+of, nil).direct = func(m *Machine, args []Arg) Value {
		x, flags, ms := m.splitArguments(family, "d"+family.R, args)
		if flags[0] {
			return m.across(ms, x, 1, (*dist.Family).LogDensity)
		}
		return m.across(ms, x, 1, (*dist.Family).Density)
	}
	probability.define("p"+family.R+"(q"+params+tails, "The cumulative probability"+of, nil).direct = func(m *Machine, args []Arg) Value {
		q, flags, ms := m.splitArguments(family, "p"+family.R, args)
		return m.across(ms, q, 2, func(f *dist.Family, q float64, p []float64) float64 {
			return f.CDF(q, p, dist.TailOf(flags[0], flags[1]))
		})
	}
	probability.define("q"+family.R+"(p"+params+tails, "The quantiles"+of, nil).direct = func(m *Machine, args []Arg) Value {
		prob, flags, ms := m.splitArguments(family, "q"+family.R, args)
		return m.across(ms, prob, 8, func(f *dist.Family, prob float64, p []float64) float64 {
			return f.Quantile(prob, p, dist.TailOf(flags[0], flags[1]))
		})
	}
	draw := probability.define("r"+family.R+"(n"+params+")", "Random draws"+of, nil)
	draw.Random, draw.direct = true, func(m *Machine, args []Arg) Value {
		n, _, ms := m.splitArguments(family, "r"+family.R, args)
		return m.draw(ms, n, draw.Name)
	}
}

// splitArguments parts a call such as pnorm(q, 0, 1, log.p = TRUE) into its first argument, its flags and the family's own.
func (m *Machine) splitArguments(family *dist.Family, name string, args []Arg) (first *Array, flags [2]bool, ms *members) {
	m.spend(2 * callSteps)
	b := Lookup(name)
	params := b.Params
	last := len(params) - flagCount(b.Name[0])
	if len(args) > 0 && len(args) <= last && !slices.ContainsFunc(args, isNamed) {
		return numeric(args[0].Value, b.Name), [2]bool{flagCount(b.Name[0]) == 2}, bindFamily(family, args[1:], true)
	}
	m.spend(2 * callSteps)
	c := &call{builtin: b}
	var own, alternatives []Arg
	for _, arg := range args {
		if replaced := standsFor(family, arg.Name); replaced != "" {
			alternatives = append(alternatives, arg)
			arg = Arg{replaced, Null{}} // holds its place
			if !slices.Contains(params, replaced) {
				continue
			}
		}
		own = append(own, arg)
	}
	c.values, _ = arrange(c.builtin.Name, params, own)
	for i, param := range params[last:] {
		byName := slices.ContainsFunc(args, func(arg Arg) bool { return isNamed(arg) && strings.HasPrefix(param, arg.Name) })
		if extra := onlyInR[family.R]; extra != "" && c.has(param) && !byName {
			panic(c.misuse(fault.Type, "In R this argument of %s is %s, which cannot be given by position here.", name, extra))
		}
		flags[i] = c.flag(param)
	}
	for _, param := range params[1:last] {
		if c.has(param) {
			alternatives = append(alternatives, Arg{param, c.value(param)})
		}
	}
	return numeric(c.value(params[0]), c.builtin.Name), flags, bindFamily(family, alternatives, true)
}

// onlyInR gives the parameter that R has before the flags, so that dt(x, 3, 1) is never read as log = 1.
var onlyInR = map[string]string{"t": "ncp", "beta": "ncp", "f": "ncp", "gamma": "scale", "nbinom": "mu"}

// flagCount is how many of log, lower.tail and log.p end the parameters of a d, p, q or r function.
func flagCount(kind byte) int {
	switch kind {
	case 'd':
		return 1
	case 'r':
		return 0
	}
	return 2
}

// standsFor gives the parameter that a name sets, if R's functions take that name only when it is written out.
func standsFor(family *dist.Family, name string) string {
	if name == "" {
		return ""
	}
	for _, param := range family.Params {
		if param.NamedInR && param.Name == name {
			return name
		}
		// In dpois(x, 2, log = TRUE), log is R's flag and not the log of the rate.
		if name != "log" && slices.ContainsFunc(param.Alternatives, func(a dist.Alternative) bool { return a.Name == name }) {
			return param.Name
		}
	}
	return ""
}

func (m *Machine) across(ms *members, x *Array, cost float64, f func(*dist.Family, float64, []float64) float64) *Array {
	shape := ms.shape(x)
	m.spend(cost * float64(len(shape.Data)))
	return m.generate(len(shape.Data), func(i int) float64 {
		family, params := ms.at(i)
		return f(family, x.at(i), params)
	}).shapedAs(shape)
}

func (m *Machine) draw(ms *members, count *Array, name string) *Array {
	n := drawCount(count, name)
	if size := len(ms.shape(Scalar(0)).Data); size != 1 && size != n {
		panic(typeError("The lengths do not match: %s is asked for %d draws, with %d values of a parameter.", name, n, size).
			Hinting("Give each parameter one value, or one for each draw."))
	}
	m.spend(float64(n / 2))
	if ms.varies {
		return m.generate(n, func(i int) float64 {
			family, params := ms.at(i)
			return family.Draw(m.stream(), params)
		})
	}
	family, params := ms.at(0)
	out := m.floats(n)
	family.Fill(m.stream(), params, out)
	return Vector(out)
}

// drawCount reads n as R does: a vector stands for its length.
func drawCount(count *Array, name string) int {
	if len(count.Data) != 1 {
		return len(count.Data)
	}
	n := count.Data[0]
	if !(n >= 0) {
		panic(valueError("In %s, n must be 0 or more, but it is %s.", name, show(n)).Hinting("The first argument is the number of draws."))
	}
	checkLength(n)
	return int(n)
}
