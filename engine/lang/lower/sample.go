package lower

import (
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/rng"
)

func init() {
	define("sample", (*Compiler).sample)
	define("sample.int", (*Compiler).sample)
}

// sample leaves to the fallback the calls whose lengths it cannot vouch for.
func (c *Compiler) sample(call *Call) *Value {
	x := call.need(0)
	counts := x.single() && x.Fixed() && !x.logical && x.numbers().Data[0] >= 1 && x.numbers().Data[0] < maxWhole
	if !counts && (!x.Numeric() || x.single() || x.n == 0 || call.Name == "sample.int" || x.dynamic() && call.nth(1) == nil) {
		return nil
	}
	b, x := c.B, c.Store(x)
	n := x.n
	if n == unbounded {
		return nil
	}
	if counts {
		n = int(c.settled(x, "The size of the population").numbers().Data[0])
	}
	size, replace := n, c.Option(call, "replace", 0) != 0
	if call.nth(1) != nil {
		size = c.length(call.nth(1), "The size of a sample")
	}
	var in []*ir.Array
	if prob := call.Arg("prob"); prob != nil && !prob.isNull() {
		prob = c.Numbers(prob, call.At, call.Name)
		if x.dynamic() || prob.Len() != n {
			return nil
		}
		in = append(in, c.Array(prob))
	}
	drawn, population, isCount := c.NewArray(size), ir.F(float64(n)), ir.B(counts)
	if x.dynamic() { // as in R, one number x stands for 1:x
		isCount = b.And(b.EqualInt(x.count, ir.I(1)), b.And(ir.B(!x.logical), b.GreaterEq(c.first(x).f, ir.F(1))))
		population = b.Select(isCount, b.ToFloat(c.toInt(c.first(x))), b.ToFloat(x.count))
	}
	b.CallArrays(sampleHost(replace, call.At), []ir.Float{population}, in, []*ir.Array{drawn})
	position := func(i ir.Int) ir.Int { return c.within(b.ToInt(b.Load(drawn, i)), n) }
	if counts {
		return c.lazy(shape{n: size}, 1, func(i ir.Int) number { return c.integer(b.AddInt(position(i), ir.I(1))) })
	}
	return c.lazy(shape{n: size, logical: x.logical}, 2, func(i ir.Int) number {
		return c.pick(isCount, plain(b.Add(b.Load(drawn, i), ir.F(1))), c.get(x, position(i)))
	})
}

// sampleHost draws positions, from 0, among as many things as its argument says.
func sampleHost(replace bool, at syntax.Pos) *ir.Host {
	return &ir.Host{Name: "sample", Impure: true, Run: func(f *ir.Frame) float64 {
		var few [64]int
		places := few[:min(len(few), len(f.Out[0]))]
		if len(f.Out[0]) > len(few) {
			places = make([]int, len(f.Out[0]))
		}
		n, prob := int(f.Args[0]), []float64(nil)
		if len(f.In) > 0 {
			prob = f.In[0][:n]
		}
		if failure := f.Memory.Stream.(*rng.Stream).Sample(places, n, replace, prob); failure != nil {
			panic(failure.At(at.Line, at.Column, at.Length))
		}
		for i, place := range places {
			f.Out[0][i] = float64(place)
		}
		return 0
	}}
}
