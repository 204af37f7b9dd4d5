package eval

import (
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

// Distribution is the value of a call such as Normal(0, 1). Its parameters are valid.
type Distribution struct {
	Name string
	Args []Arg // as called

	// Joint is the distribution itself. A univariate one is a dist.Product, with a law for each element of its parameters.
	Joint dist.Joint
}

// Describe implements Value.
func (*Distribution) Describe() string { return "a distribution" }

// Law gives the distribution of one number, or nil if this is the distribution of several.
func (d *Distribution) Law() dist.Law {
	if laws, ok := d.Joint.(dist.Product); ok && len(laws) == 1 {
		return laws[0]
	}
	return nil
}

func init() {
	for _, family := range dist.Families {
		defineDistribution(&family.Signature, func(m *Machine, args []Arg) dist.Joint {
			members := bindFamily(family, args, false)
			n := members.size(Scalar(0))
			m.spend(8 * float64(n))
			laws := make(dist.Product, n)
			for i := range laws {
				member, params := members.at(i)
				laws[i] = member.Must(params...)
			}
			return laws
		})
		if family.R != "" {
			defineFunctionsOf(family)
		}
	}
}

func defineDistribution(s *dist.Signature, build func(*Machine, []Arg) dist.Joint) {
	distributions.define(s.Name+"("+paramText(s, false)+")", s.Help, nil).direct = func(m *Machine, args []Arg) Value {
		return &Distribution{s.Name, args, build(m, args)}
	}
}

func paramText(s *dist.Signature, inR bool) string {
	text := ""
	for _, param := range s.Params {
		if inR && param.NamedInR {
			continue
		}
		if text != "" {
			text += ", "
		}
		if text += param.Name; param.Optional {
			text += " = " + show(param.Default)
		}
	}
	return text
}

// members is a family with a vector, or one value, for each of its arguments.
type members struct {
	family         *dist.Family
	bound          []dist.Argument
	arrays         []*Array
	values, params []float64
	fixed          *dist.Family // set once params hold for every element
	varies         bool
}

func bindFamily(family *dist.Family, args []Arg, inR bool) *members {
	ms := &members{family: family, bound: check(family.Bind(argNames(args), inR)), arrays: make([]*Array, len(args))}
	ms.values, ms.params = make([]float64, len(args)), make([]float64, len(family.Params))
	for i, arg := range args {
		ms.arrays[i] = numeric(arg.Value, family.Name)
		ms.varies = ms.varies || len(ms.arrays[i].Data) != 1
	}
	return ms
}

// shape gives the shape that x and the parameters share.
func (ms *members) shape(x *Array) *Array {
	for _, array := range ms.arrays {
		x = commonShape(ms.family.Name, x, array)
	}
	return x
}

func (ms *members) size(x *Array) int {
	n := len(ms.shape(x).Data)
	if n == 0 {
		panic(typeError("A parameter of %s is empty.", ms.family.Name).Hinting("Give it at least one value."))
	}
	return n
}

// at gives the family and the parameters for element i. They hold until the next call.
func (ms *members) at(i int) (*dist.Family, []float64) {
	if ms.fixed != nil {
		return ms.fixed, ms.params
	}
	for k, array := range ms.arrays {
		ms.values[k] = array.at(i)
	}
	family, err := ms.family.Resolve(ms.bound, ms.values, ms.params)
	if err != nil {
		if err.Hint == "" {
			err = err.Hinting("The parameters are those of %s.", ms.family.Usage())
		}
		panic(err)
	}
	if !ms.varies {
		ms.fixed = family
	}
	return family, ms.params
}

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
		flags[i] = c.flag(param)
	}
	for _, param := range params[1:last] {
		if c.has(param) {
			alternatives = append(alternatives, Arg{param, c.value(param)})
		}
	}
	return numeric(c.value(params[0]), c.builtin.Name), flags, bindFamily(family, alternatives, true)
}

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

// drawForward runs target ~ distribution by assigning a draw.
func (m *Machine) drawForward(n *syntax.Tilde, env *Env) Value {
	value := m.operand(n.Dist, env)
	d, ok := value.(*Distribution)
	if !ok {
		panic(n.Dist.Position().Errorf(fault.Type, "A distribution must follow ~, but this is %s.", value.Describe()).
			Hinting("Write one as in Normal(0, 1), or define a value with <-."))
	}
	target, size := n.Left, d.Joint.Dim()
	index, indexed := target.(*syntax.Index)
	if indexed {
		target = index.X
	}
	if _, ok := target.(*syntax.Name); !ok {
		panic(n.Errorf(fault.Model, "Only a name, or elements of one, can be drawn.").Hinting("Draw a new name, and define this from it."))
	}
	var args []Arg
	var old Value
	if m.at = n.Pos; indexed {
		args = m.arguments(index.Args, env)
		old = m.replace(m.current(target, env, env), args, false, Scalar(0))
		size = length(m.index(old, args, false))
	}
	m.spend(float64(size))
	draws := Vector(m.floats(size))
	if law := d.Law(); law != nil {
		if !dist.Proper(law) {
			panic(n.Errorf(fault.Model, "%s is improper, so nothing can be drawn from it.", law).Hinting("Use a proper distribution, such as Normal(0, 10)."))
		}
		dist.Fill(law, m.stream(), draws.Data)
	} else {
		checkFit(size, d.Joint.Dim())
		d.Joint.Draw(m.stream(), draws.Data)
	}
	if value = draws; indexed {
		value = m.replace(old, args, false, draws)
	}
	m.assign(target, value, env, env)
	return draws
}
