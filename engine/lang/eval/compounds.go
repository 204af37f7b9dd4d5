package eval

import (
	"math"

	"montelab/internal/engine/dist"
)

// compound is a call of a distribution whose parameters are vectors, matrices or other distributions.
type compound struct {
	*Machine
	signature *dist.Signature
	bound     []dist.Argument
	args      []Arg
}

func init() {
	builders := map[string]func(compound) dist.Joint{
		"Categorical": func(c compound) dist.Joint { return dist.Product{check(dist.NewCategorical(c.data(0)))} },
		"Dirichlet":   func(c compound) dist.Joint { return check(dist.NewDirichlet(c.data(0))) },
		"Multinomial": func(c compound) dist.Joint { return check(dist.NewMultinomial(c.number(0), c.data(1))) },
		"MVStudentT":  func(c compound) dist.Joint { return check(dist.NewMVStudentT(c.number(0), c.data(1), c.factorised(2))) },
		"MVNormal": func(c compound) dist.Joint {
			if c.bound[1].Alternative != nil {
				return check(dist.NewMVNormalPrecision(c.data(0), c.factorised(1)))
			}
			return check(dist.NewMVNormal(c.data(0), c.factorised(1)))
		},
		"Truncated": truncated,
		"Censored": func(compound) dist.Joint {
			panic(typeError("Censored describes the data of a model, and its distribution must depend on an unknown.").
				Hinting("To censor draws, use pmin or pmax."))
		},
	}
	for _, s := range dist.Compounds {
		if build := builders[s.Name]; build != nil {
			defineDistribution(s, func(m *Machine, args []Arg) dist.Joint {
				return build(compound{m, s, check(s.Bind(argNames(args), false)), args})
			})
		}
	}
	defineDistribution(dist.LookupSignature("Mixture"), mixture)
	defineJointFunctions()
}

func (c compound) array(k int) *Array {
	if c.bound[k].Index < 0 {
		return Scalar(c.signature.Params[k].Default)
	}
	a := numeric(c.args[c.bound[k].Index].Value, c.signature.Name)
	c.spend(float64(len(a.Data)))
	return a
}

func (c compound) data(k int) []float64 { return c.array(k).Data }

func (c compound) factorised(k int) []float64 {
	c.spend(math.Pow(float64(len(c.data(k))), 1.5) / (4 * elementsPerStep))
	return c.data(k)
}

func (c compound) number(k int) float64 {
	if a := c.array(k); len(a.Data) != 1 {
		panic(typeError("The %s of %s must be one number, but it is %s.", c.signature.Params[k].Name, c.signature.Name, a.Describe()).
			Hinting("Write %s.", c.signature.Usage()))
	}
	return c.data(k)[0]
}

// lawsOf reads a univariate distribution, which has a law for each element of its parameters.
func lawsOf(value Value, user string) dist.Product {
	if d, ok := value.(*Distribution); ok {
		if laws, ok := d.Joint.(dist.Product); ok {
			return laws
		}
		panic(typeError("%s needs the distribution of one number, but %s is that of a vector.", user, d.Name).Hinting("Write the density as a formula instead."))
	}
	panic(typeError("%s needs a distribution, but it is given %s.", user, value.Describe()).Hinting("Write one as in Normal(0, 1)."))
}

// widen gives the length that vectors of lengths n and size share.
func widen(n, size int, user string) int {
	if size == 0 || n != 1 && size != 1 && n != size {
		panic(typeError("The lengths do not match: %s is given lengths %d and %d.", user, n, size).Hinting("Lengths must be equal unless one is 1."))
	}
	return max(n, size)
}

func truncated(c compound) dist.Joint {
	base, lower, upper := lawsOf(c.args[c.bound[0].Index].Value, "Truncated"), c.array(1), c.array(2)
	n := widen(widen(len(base), len(lower.Data), "Truncated"), len(upper.Data), "Truncated")
	c.spend(20 * float64(n))
	laws := make(dist.Product, n)
	for i := range laws {
		laws[i] = check(dist.Truncate(base[i%len(base)], lower.at(i), upper.at(i)))
	}
	return laws
}

func mixture(m *Machine, args []Arg) dist.Joint {
	c := &call{Machine: m, builtin: Lookup("Mixture")}
	c.values, c.dots = arrange("Mixture", c.builtin.Params, args)
	n := 1
	for _, arg := range c.dots {
		n = widen(n, len(lawsOf(arg.Value, "Mixture")), "Mixture")
	}
	m.spend(8 * float64(n) * float64(len(c.dots)))
	if weights := c.data("weights"); len(c.dots) == 1 && n > 1 && n == len(weights) {
		return dist.Product{check(dist.NewMixture(weights, lawsOf(c.dots[0].Value, "Mixture")...))}
	}
	laws := make(dist.Product, n)
	for i := range laws {
		components := make([]dist.Law, len(c.dots))
		for k, arg := range c.dots {
			own := lawsOf(arg.Value, "Mixture")
			components[k] = own[i%len(own)]
		}
		laws[i] = check(dist.NewMixture(c.data("weights"), components...))
	}
	return laws
}

func defineJointFunctions() {
	probability.define("dmvnorm(x, mean = 0, sigma = diag(length(x)), log = FALSE)", "The MVNormal density of a vector, or of each row of a matrix.", func(c *call) Value {
		return c.densities(c.mvnormal(c.points().Rows))
	})
	probability.define("rmvnorm(n, mean = 0, sigma = diag(length(mean)))", "MVNormal draws, one in each row.", func(c *call) Value {
		return c.transpose(c.draws(c.mvnormal(len(c.data("mean")))))
	}).Random = true
	probability.define("mvrnorm(n = 1, mu, Sigma)", "MVNormal draws, one in each row; a single draw is a vector.", func(c *call) Value {
		out := c.draws(c.joint("MVNormal", c.value("mu"), c.value("Sigma")))
		if out.Cols == 1 {
			return Vector(out.Data)
		}
		return c.transpose(out)
	}).Random = true
	probability.define("ddirichlet(x, alpha, log = FALSE)", "The Dirichlet density of a vector, or of each row of a matrix.", func(c *call) Value {
		return c.densities(c.joint("Dirichlet", c.value("alpha")))
	})
	probability.define("rdirichlet(n, alpha)", "Dirichlet draws, one in each row.", func(c *call) Value {
		return c.transpose(c.draws(c.joint("Dirichlet", c.value("alpha"))))
	}).Random = true
	probability.define("dmultinom(x, size = sum(x), prob, log = FALSE)", "The Multinomial mass of a vector of counts.", func(c *call) Value {
		size := Value(Scalar(sum(c.data("x"))))
		if c.has("size") {
			size = c.value("size")
		}
		return c.densities(c.joint("Multinomial", size, c.value("prob")))
	})
	probability.define("rmultinom(n, size, prob)", "Multinomial draws, one in each column.", func(c *call) Value {
		return c.draws(c.joint("Multinomial", c.value("size"), c.value("prob")))
	}).Random = true
}

func (m *Machine) joint(name string, params ...Value) dist.Joint {
	return m.invoke(Lookup(name), nil, params...).(*Distribution).Joint
}

func (c *call) mvnormal(size int) dist.Joint {
	if c.has("sigma") {
		return c.joint("MVNormal", c.value("mean"), c.value("sigma"))
	}
	return c.joint("MVNormal", c.value("mean"), c.eye(size))
}

// points gives x with a column for each point.
func (c *call) points() *Array {
	if x := c.array("x"); x.IsMatrix() && x.Cols > 1 {
		return c.transpose(x)
	}
	return c.table("x")
}

func (c *call) densities(joint dist.Joint) Value {
	x := c.points()
	if x.Rows != joint.Dim() {
		panic(typeError("The lengths do not match: %s is given points of length %d, for a distribution of %d.", c.builtin.Name, x.Rows, joint.Dim()))
	}
	c.spend(float64(len(x.Data)) * (1 + float64(x.Rows)/elementsPerStep))
	logs := c.generate(x.Cols, func(j int) float64 { return joint.LogDensity(x.column(j)) })
	if c.flag("log") {
		return logs
	}
	return c.each(logs, math.Exp)
}

// draws gives a column for each draw.
func (c *call) draws(joint dist.Joint) *Array {
	out := c.matrix(joint.Dim(), c.count("n"))
	c.spend(float64(len(out.Data)) * (1 + float64(out.Rows)/elementsPerStep))
	for j := range out.Cols {
		joint.Draw(c.stream(), out.column(j))
	}
	return out
}
