package laws

import (
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/lower"
)

// blockDraws is the number of draws from which one call for them all is quicker.
const blockDraws = 8

func init() {
	for _, family := range dist.Families {
		for _, kind := range "dpqr" {
			if family.R != "" {
				lower.Register(string(kind)+family.R, lower.Builtin{Lower: func(c *lower.Compiler, call *lower.Call) value {
					return site{c, call.At}.rFunction(family, kind, call)
				}})
			}
		}
	}
}

// take removes from args the one called name, or failing that the unnamed one at a position, if that is not negative.
func take(args *[]lower.Arg, name string, position int) value {
	at := slices.IndexFunc(*args, func(arg lower.Arg) bool { return arg.Name == name })
	for k := 0; k < len(*args) && at < 0; k++ {
		if (*args)[k].Name == "" {
			if position == 0 {
				at = k
			}
			position--
		}
	}
	if at < 0 {
		return nil
	}
	v := (*args)[at].Value
	*args = slices.Delete(*args, at, at+1)
	return v
}

// flag removes a TRUE or FALSE option from args.
func (s site) flag(args *[]lower.Arg, otherwise bool, spellings ...string) bool {
	for _, name := range spellings {
		if v := take(args, name, -1); v != nil {
			array, ok := s.c.Known(v, s.at, "The argument "+name).(*eval.Array)
			if !ok || len(array.Data) != 1 {
				panic(s.at.Errorf(fault.Type, "The argument %s must be TRUE or FALSE.", name).Hinting("Write %s = TRUE.", name))
			}
			return array.Data[0] != 0
		}
	}
	return otherwise
}

// rFunction lowers one of dnorm, pnorm, qnorm and rnorm, or their like.
func (s site) rFunction(family *dist.Family, kind rune, call *lower.Call) value {
	args, first := slices.Clone(call.Args), map[rune]string{'d': "x", 'p': "q", 'q': "p", 'r': "n"}[kind]
	x := take(&args, first, 0)
	if x == nil {
		panic(s.at.Errorf(fault.Name, "%s needs its argument %s.", call.Name, first).Hinting("Give it first."))
	}
	x = s.c.Numbers(x, s.at, call.Name)
	if kind == 'r' {
		return s.member(family, args, true).draws(x)
	}
	nameFlags(family, args, map[bool][]string{true: {"log"}, false: {"lower.tail", "log.p"}}[kind == 'd'])
	log := s.flag(&args, false, "log", "log.p")
	if kind == 'd' {
		return s.exponential(s.pointwise(s.member(family, args, true).density(x)), log)
	}
	tail := dist.TailOf(s.flag(&args, true, "lower.tail", "lower"), log)
	m := s.member(family, args, true)
	if kind == 'q' {
		return m.quantile(x, tail)
	}
	return m.cdf(x, tail)
}

// nameFlags names the arguments that come by position after the family's own, as in pnorm(q, 0, 1, FALSE).
func nameFlags(family *dist.Family, args []lower.Arg, flags []string) {
	if slices.Contains([]string{"beta", "t", "f", "gamma", "nbinom"}, family.R) {
		return // R has ncp, scale or mu in the next place
	}
	open := 0
	for _, param := range family.Params {
		if !param.NamedInR && !slices.ContainsFunc(args, func(arg lower.Arg) bool { return arg.Name == param.Name }) {
			open++
		}
	}
	for k := range args {
		if args[k].Name == "" {
			if open--; open < 0 && len(flags) > 0 {
				args[k].Name, flags = flags[0], flags[1:]
			}
		}
	}
}

func (s site) exponential(v value, keepLog bool) value {
	if keepLog {
		return v
	}
	return s.c.Exp(v)
}

// draws gives count values, or as in R one for each element of count if that is a vector.
func (m *member) draws(count value) value {
	n := count.Len()
	if n == 1 {
		wanted := m.c.Known(count, m.at, "The number of draws").(*eval.Array).Data[0]
		if !(wanted >= 0) {
			panic(m.at.Errorf(fault.Value, "The number of draws must be 0 or more.").Hinting("It is the first argument."))
		}
		n = int(min(wanted, 1e9))
	}
	params := m.longest(m.params...)
	if params.Len() != 1 && params.Len() != n {
		panic(m.at.Errorf(fault.Type, "The parameters have length %d, but the number of draws is %d.", params.Len(), n).
			Hinting("The first argument is the number of draws; give each parameter that length, or length 1."))
	}
	if params.Len() == 1 && n >= blockDraws {
		return m.fill(n)
	}
	return m.c.Generate(n, 0, 0, m.draw)
}
