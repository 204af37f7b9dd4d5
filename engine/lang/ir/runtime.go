package ir

import "montelab/internal/engine/fault"

// maxTape bounds the values that differentiation records in one run.
const maxTape = 1 << 25

// GrowTape gives a longer tape with the same contents, or panics at the limit.
func GrowTape(tape []float64) []float64 {
	if len(tape) >= maxTape {
		panic(fault.New(fault.Limit, "The gradient needs more than %d million intermediate values.", maxTape/1_000_000).
			Hinting("Shorten the model's loops, or choose a method that needs no gradient."))
	}
	longer := make([]float64, max(2*len(tape), 256))
	copy(longer, tape)
	return longer
}

// BadIndex is the failure of an access outside an array, which a program's own checks should have prevented.
func BadIndex(a *Array, index int) *fault.Error {
	return fault.New(fault.Internal, "The lab hit a defect of its own: position %d is outside %s.", index+1, a.Name)
}

// CheckArguments panics unless each argument is as long as its parameter.
func (p *Program) CheckArguments(args [MaxParams][]float64) {
	for k, param := range p.Params {
		if len(args[k]) < param.Len {
			panic(BadIndex(param, param.Len-1))
		}
	}
}

// Site is a host call bound to a memory.
type Site struct {
	Frame
	Run func(f *Frame) float64

	params []paramUse
}

// paramUse is a slot of a frame that holds a parameter.
type paramUse struct {
	slot  *[]float64
	param int
}

// NewSite binds the call n, which finds its scalar arguments at the start of args.
func (p *Program) NewSite(n *Node, m *Memory, args []float64) Site {
	s := Site{Frame: Frame{Args: args[:len(n.Args):len(n.Args)], Memory: m}, Run: n.Call.Host.Run}
	bind := func(arrays []*Array) [][]float64 {
		slots := make([][]float64, len(arrays))
		for k, a := range arrays {
			if param := p.Param(a); param >= 0 {
				s.params = append(s.params, paramUse{&slots[k], param})
			} else {
				slots[k] = m.Slice(a)
			}
		}
		return slots
	}
	s.In, s.Out = bind(n.Call.In), bind(n.Call.Out)
	return s
}

// TakesParams says whether Pass must be called before each call.
func (s *Site) TakesParams() bool { return len(s.params) > 0 }

// Pass puts the arguments of this run into the frame.
func (s *Site) Pass(args [][]float64) {
	for _, use := range s.params {
		*use.slot = args[use.param]
	}
}

// Param is the position of a among the parameters, or -1.
func (p *Program) Param(a *Array) int {
	for k, param := range p.Params {
		if param == a {
			return k
		}
	}
	return -1
}

func (p *Program) isParam(a *Array) bool { return p.Param(a) >= 0 }

// MaxArgs is the most scalar arguments that any host call takes.
func (p *Program) MaxArgs() int {
	most := 0
	for _, n := range p.Calls {
		most = max(most, len(n.Args))
	}
	return most
}
