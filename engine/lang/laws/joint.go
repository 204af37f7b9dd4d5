package laws

import (
	"montelab/internal/engine/lang/lower"
)

// The functions of multivariate laws. A call that leaves an argument out goes to the evaluator.
func init() {
	defineDensity("dmvnorm", "MVNormal", "mean", "sigma")
	defineDensity("ddirichlet", "Dirichlet", "alpha")
	defineDensity("dmultinom", "Multinomial", "size", "prob")
	defineDraws("rmvnorm", "MVNormal", true, "mean", "sigma")
	defineDraws("mvrnorm", "MVNormal", false, "mu", "Sigma")
	defineDraws("rdirichlet", "Dirichlet", true, "alpha")
}

func (s site) lawOf(call *lower.Call, name string, params []string) *Law {
	args := make([]lower.Arg, len(params))
	for k, param := range params {
		if args[k].Value = call.Arg(param); param == "size" && args[k].Value == nil && call.Arg("x") != nil {
			args[k].Value = s.call("sum", call.Arg("x"))
		}
		if args[k].Value == nil {
			return nil
		}
	}
	return s.construct(name, args)
}

func defineDensity(function, name string, params ...string) {
	lower.Register(function, lower.Builtin{Lower: func(c *lower.Compiler, call *lower.Call) value {
		s := site{c, call.At}
		law, x := s.lawOf(call, name, params), call.Arg("x")
		if law == nil || x == nil {
			return nil
		}
		x = c.Numbers(x, s.at, function)
		law.Check(x, "x", s.at)
		return s.exponential(law.LogDensity(x), c.Option(call, "log", 0) != 0)
	}})
}

// defineDraws gives a row for each draw; unless alwaysMatrix is set, a single draw is a vector.
func defineDraws(function, name string, alwaysMatrix bool, params ...string) {
	lower.Register(function, lower.Builtin{Lower: func(c *lower.Compiler, call *lower.Call) value {
		law, n := site{c, call.At}.lawOf(call, name, params), c.Option(call, "n", 1)
		switch {
		case law == nil || law.rowwise || !(n >= 1 && n < 1e8):
			return nil
		case n < 2 && !alwaysMatrix:
			return law.Draw(law.Width, 0, 0)
		}
		return law.Draw(int(n)*law.Width, int(n), law.Width)
	}})
}
