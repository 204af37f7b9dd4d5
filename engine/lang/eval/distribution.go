package eval

import (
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
