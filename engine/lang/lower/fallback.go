package lower

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

// interpreted is a call that package eval runs each time the program does. Trials on made-up inputs give the shape
// of its result, and its derivative is by differences unless the host is given a rule.
type interpreted struct {
	name    string
	at      syntax.Pos
	run     func(*eval.Machine, []eval.Value) eval.Value
	inputs  []*Value
	model   eval.Value // a result of the right shape
	lenient bool       // a failure gives NaN
	host    *ir.Host
}

func (c *Compiler) fallback(builtin *eval.Builtin, call *Call) *Value {
	if f := builtin.Elementwise; f != nil && len(call.Args) == 1 {
		h := host(call.Name, f, nil)
		return c.mapFloats(func(x []ir.Float) ir.Float { return c.B.Call(h, x[0]) }, c.operand(call, 0))
	}
	v, _ := c.interpret(Constant(builtin), call)
	if v == nil || call.Name == "set.seed" {
		c.Unroll(call.At, "%s cannot be compiled with these arguments.", call.Name)
	}
	return v
}

// interpret gives nil if eval cannot be given the call.
func (c *Compiler) interpret(function *Value, call *Call) (*Value, *ir.Host) {
	k := c.newCapture(true)
	p := &interpreted{name: call.Name, at: call.At, run: k.call(function, call.Args), lenient: c.options.Density}
	if p.run == nil || k.draws && function.closure != nil {
		return nil, nil
	}
	var counts []ir.Float
	var in, out []*ir.Array
	for _, v := range k.inputs {
		if v.Sliding() && !v.Numeric() {
			v = c.settled(v, call.Name)
		}
		if p.inputs = append(p.inputs, v); varies(v) {
			counts, in = append(counts, c.B.ToFloat(v.length())), append(in, c.Array(v))
		}
	}
	p.try()
	leaves(p.model, func(a *eval.Array) { out = append(out, c.NewArray(len(a.Data))) })
	p.host = &ir.Host{Name: call.Name, Run: p.call, Impure: k.draws, Flat: function.closure == nil && slices.Contains(stepped, call.Name)}
	c.B.CallArrays(p.host, counts, in, out)
	return c.resultIn(p.model, &out), p.host
}

// stepped lists the functions that are constant between jumps, where differences would mislead.
var stepped = []string{"round", "signif", "rank", "order", "match", "findInterval", "cut", "duplicated", "identical"}

func varies(v *Value) bool { return !v.Fixed() || v.Sliding() }

func leaves(value eval.Value, visit func(*eval.Array)) {
	switch v := value.(type) {
	case *eval.Array:
		visit(v)
	case *eval.List:
		for _, item := range v.Values {
			leaves(item, visit)
		}
	}
}

// resultIn is the value shaped like model whose numbers are in the first of the arrays, which it takes.
func (c *Compiler) resultIn(model eval.Value, arrays *[]*ir.Array) *Value {
	switch v := model.(type) {
	case *eval.Array:
		array := (*arrays)[0]
		*arrays = (*arrays)[1:]
		return c.over(shapeOf(v), array)
	case *eval.List:
		items := &list{names: v.Names}
		for _, item := range v.Values {
			items.values = append(items.values, c.resultIn(item, arrays))
		}
		return &Value{list: items}
	}
	return Constant(model)
}

const trials = 4

// try finds the shape of the result.
func (p *interpreted) try() {
	var failure *fault.Error
	for trial := range trials {
		inputs := make([]eval.Value, len(p.inputs))
		for k, v := range p.inputs {
			if inputs[k] = v.fixed; !v.Fixed() {
				inputs[k] = madeUp(v.shape, trial, k)
			}
		}
		var result eval.Value
		if failed := attempt(func() { result = p.run(trialMachine(trial), inputs) }); failed != nil {
			failure = failed
		} else if p.model == nil {
			p.model = result
		} else if !alike(result, p.model, false) {
			panic(p.unsteady())
		}
	}
	if p.model == nil && failure.Code != fault.Value {
		panic(failure)
	}
	if p.model == nil || holds[*eval.Closure](p.model) || holds[*eval.Distribution](p.model) {
		panic(p.unsteady())
	}
}

func trialMachine(trial int) *eval.Machine {
	return &eval.Machine{Stream: rng.New(int64(trial), 0, 0, 0)}
}

func (p *interpreted) unsteady() *fault.Error {
	return p.at.Errorf(NotStatic, "The length of what %s gives here depends on values that are not known in advance.", p.name).
		Hinting("Keep lengths the same whatever the values are.")
}

// madeUp gives inputs of different kinds in different trials: fractions, distinct counts, ties, and a mixture.
func madeUp(layout shape, trial, salt int) *eval.Array {
	n := layout.n
	if layout.dynamic() && trial%2 == 1 {
		n = (n + 1) / 2
	}
	data := make([]float64, n)
	for i := range data {
		data[i] = [trials]float64{float64(i+1) / float64(n+salt+1), float64(i + salt + 2), 1, float64(3 - i%2*5)}[trial]
		if layout.logical {
			data[i] = float64((i*trial + trial/2 + 1) % 2)
		}
		if side := layout.rows; side > 1 && side == layout.cols && trial < 2 && !layout.logical {
			data[i] = 1 / float64(i%side+i/side+1) // positive definite, as most functions of a matrix would like
			if i%side == i/side {
				data[i] += float64(trial + 1)
			}
		}
	}
	return layout.holding(data)
}

func (p *interpreted) call(f *ir.Frame) float64 {
	inputs, next := make([]eval.Value, len(p.inputs)), 0
	for k, v := range p.inputs {
		if inputs[k] = v.fixed; varies(v) {
			inputs[k] = v.holding(slices.Clone(f.In[next][:int(math.Round(f.Args[next]))]))
			next++
		}
	}
	machine := &eval.Machine{}
	machine.Stream, _ = f.Memory.Stream.(*rng.Stream)
	var result eval.Value
	if failure := attempt(func() { result = p.run(machine, inputs) }); failure != nil {
		if !p.lenient || failure.Code != fault.Value {
			panic(failure)
		}
		for _, out := range f.Out {
			fill(out, math.NaN())
		}
		return 0
	}
	if !alike(result, p.model, false) {
		panic(p.unsteady())
	}
	next = 0
	leaves(result, func(a *eval.Array) {
		copy(f.Out[next], a.Data)
		next++
	})
	return 0
}

func fill(values []float64, x float64) {
	for i := range values {
		values[i] = x
	}
}

// interpretAnother picks, after a failure, a function to leave to eval in the next attempt.
func (c *Compiler) interpretAnother() bool {
	for _, function := range slices.Backward(c.inlining) {
		if !c.notes.interpret[function] {
			c.notes.interpret[function] = true
			return true
		}
	}
	return false
}
