package dist

import (
	"math"

	"montelab/internal/engine/fault"
)

// Argument says where one canonical parameter comes from in a call.
type Argument struct {
	Index       int          // among the call's arguments; -1 for the default
	Alternative *Alternative // nil if it was given as itself
}

// Bind matches a call's arguments, given by their names ("" if positional), to Params as R does: names first.
// For an R function set inR, and leave out its own arguments (x, q, p, n, log, lower.tail, log.p).
func (s *Signature) Bind(names []string, inR bool) ([]Argument, *fault.Error) {
	args := make([]Argument, len(s.Params))
	for i := range args {
		args[i].Index = -1
	}
	for index, name := range names {
		if name == "" {
			continue
		}
		i, alternative := s.find(name)
		if i < 0 {
			return nil, fault.New(fault.Name, "%s has no argument called %s.", s.Name, name).Hinting("Write %s.", s.Usage())
		}
		if args[i].Index >= 0 {
			return nil, fault.New(fault.Name, "%s was given both %s and %s.", s.Name, names[args[i].Index], name).Hinting("Keep one of them.")
		}
		args[i] = Argument{index, alternative}
	}
	next := 0
	for index, name := range names {
		if name != "" {
			continue
		}
		for next < len(args) && (args[next].Index >= 0 || inR && s.Params[next].NamedInR) {
			next++
		}
		if next == len(args) {
			return nil, s.tooMany(inR)
		}
		args[next].Index = index
	}
	for i, param := range s.Params {
		if args[i].Index < 0 && !param.Optional {
			return nil, fault.New(fault.Type, "%s needs its argument %s: %s.", s.Name, param.Name, param.Help).Hinting("Write %s.", s.Usage())
		}
	}
	return args, nil
}

func (s *Signature) tooMany(inR bool) *fault.Error {
	err := fault.New(fault.Type, "%s was given too many arguments.", s.Name)
	if inR {
		return err.Hinting("Give the later ones by name. The parameters are those of %s.", s.Usage())
	}
	return err.Hinting("Write %s.", s.Usage())
}

func (s *Signature) find(name string) (int, *Alternative) {
	for i, param := range s.Params {
		if param.Name == name {
			return i, nil
		}
		for j := range param.Alternatives {
			if param.Alternatives[j].Name == name {
				return i, &param.Alternatives[j]
			}
		}
	}
	return -1, nil
}

// Resolve fills p from the values of a call's arguments, bound by Bind. It returns the family to use with p:
// f, or its Exact twin. On an error, which names the argument as it was given, p is invalid.
func (f *Family) Resolve(args []Argument, values, p []float64) (*Family, *fault.Error) {
	family := f
	for i, arg := range args {
		if arg.Index < 0 {
			p[i] = f.Params[i].Default
			continue
		}
		p[i] = values[arg.Index]
		switch alternative := arg.Alternative; {
		case alternative == nil:
			if whole := math.Round(p[i]); domains[f.Params[i].Domain].whole && math.Abs(p[i]-whole) < wholeTolerance {
				p[i] = whole
			}
		case !alternative.Domain.Contains(p[i]):
			p[i] = math.NaN()
			return f, outside(f.Name, alternative.Name, alternative.Domain, values[arg.Index])
		case alternative.Exact != nil:
			family = alternative.Exact
		default:
			p[i] = alternative.Convert(p[i], p)
		}
	}
	return family, family.Check(p[:len(args)])
}
