package ir

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

func (c *Call) arrays() []*Array { return slices.Concat(c.In, c.Out) }

func (d *differentiator) reverseCall(n *Node) {
	seed := d.adjoint(n)
	switch {
	case !d.moves(n):
	case len(n.Call.In)+len(n.Call.Out) > 0:
		d.reverseArrayCall(n, seed)
	case seed.Valid():
		d.reverseScalarCall(n, seed)
	}
	for _, a := range n.Call.Out {
		if d.active(a) {
			d.clear(d.shadows[a])
		}
	}
}

func (d *differentiator) recallAll(nodes []*Node) []Float {
	values := make([]Float, len(nodes))
	for k, n := range nodes {
		values[k].n = d.recall(n)
	}
	return values
}

func (d *differentiator) reverseScalarCall(n *Node, seed Float) {
	h := n.Call.Host
	if h.Adjoint != nil {
		d.reverseArrayCall(n, seed)
		return
	}
	args := d.recallAll(n.Args)
	for k, arg := range n.Args {
		d.credit(arg, func() Float {
			var partial Float
			if h.Partial != nil {
				partial = h.Partial(d.Builder, args, Float{d.recall(n)}, k)
			}
			if !partial.Valid() {
				partial = d.Call(&Host{Name: "the slope of " + h.Name, Run: func(f *Frame) float64 {
					return slope(&f.Args[k], func() float64 { return h.Run(f) })
				}}, args...)
			}
			return d.StrongMul(seed, partial)
		})
	}
}

// reverseArrayCall calls the host's Adjoint. That call takes the arguments and the seed; it reads the arrays and
// then their adjoints, and it writes those of the inputs and then one for the arguments.
func (d *differentiator) reverseArrayCall(n *Node, seed Float) {
	if !seed.Valid() {
		seed = F(0)
	}
	in := d.recallArrays(n)
	count, ins := len(in), len(n.Call.In)
	var wanted []bool // for each argument, then each input
	for _, arg := range n.Args {
		wanted = append(wanted, d.moves(arg))
	}
	for _, a := range n.Call.arrays() {
		shadow := d.shadows[a]
		if shadow == nil {
			shadow = NewScratch("an unused adjoint", a.Len)
		}
		in, wanted = append(in, shadow), append(wanted, d.active(a))
	}
	h, byArgs := n.Call.Host, NewScratch("the adjoints of arguments", len(n.Args))
	adjoint := h.Adjoint
	if adjoint == nil {
		adjoint = func(f, df *Frame, seed float64) { differences(h, wanted, f, df, seed) }
	}
	run := func(call *Frame) float64 {
		if call.parts == nil {
			call.parts = new([2]Frame)
		}
		f, df, last := &call.parts[0], &call.parts[1], len(call.Args)-1
		f.Args, f.In, f.Out, f.Memory = call.Args[:last], call.In[:ins], call.In[ins:count], call.Memory
		df.Args, df.In, df.Out, df.Memory = call.Out[ins], call.Out[:ins], call.In[count+ins:], call.Memory
		clear(df.Args)
		if seed := call.Args[last]; seed != 0 || slices.ContainsFunc(df.Out, anyNonZero) {
			adjoint(f, df, seed)
		}
		return 0
	}
	out := append(slices.Clone(in[count:count+ins]), byArgs)
	d.CallArrays(&Host{Name: "the adjoint of " + h.Name, Run: run}, append(d.recallAll(n.Args), seed), in, out)
	for k, arg := range n.Args {
		d.credit(arg, func() Float { return d.Load(byArgs, I(k)) })
	}
}

func anyNonZero(values []float64) bool {
	return slices.ContainsFunc(values, func(x float64) bool { return x != 0 })
}

// differences is the Adjoint of a host that has none. It takes two runs for each wanted number.
func differences(h *Host, wanted []bool, f, df *Frame, seed float64) {
	trial := &Frame{Args: slices.Clone(f.Args), In: slices.Clone(f.In), Memory: f.Memory}
	for _, out := range f.Out {
		trial.Out = append(trial.Out, make([]float64, len(out)))
	}
	weighted := func() float64 {
		sum := applyFloat(OpStrongMul, seed, h.Run(trial))
		for k, weights := range df.Out {
			for i, weight := range weights {
				sum += applyFloat(OpStrongMul, weight, trial.Out[k][i])
			}
		}
		return sum
	}
	for k := range trial.Args {
		if wanted[k] {
			df.Args[k] += slope(&trial.Args[k], weighted)
		}
	}
	for k, in := range f.In {
		if wanted[len(f.Args)+k] {
			trial.In[k] = slices.Clone(in)
			for i := range min(len(in), len(df.In[k])) {
				df.In[k][i] += slope(&trial.In[k][i], weighted)
			}
		}
	}
}

// slope differentiates f by *x with central differences. Near the edge of the domain of f it takes a step in
// proportion to *x, and at the edge it looks to one side.
func slope(x *float64, f func() float64) float64 {
	const step = 6e-6 // the cube root of the precision balances rounding against curvature
	centre := *x
	at := func(moved float64) float64 {
		*x = moved
		value := f()
		*x = centre
		return value
	}
	h := step * max(math.Abs(centre), 0.01)
	below, above := at(centre-h), at(centre+h)
	if small := step * math.Abs(centre); !elementary.Finite(above-below) && small > 0 && small < h {
		h = small
		below, above = at(centre-h), at(centre+h)
	}
	switch {
	case elementary.Finite(above - below):
		return (above - below) / (2 * h)
	case elementary.Finite(above):
		return (above - f()) / h
	}
	return (f() - below) / h
}
