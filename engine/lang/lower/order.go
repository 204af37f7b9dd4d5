package lower

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
)

func init() {
	define("sort", func(c *Compiler, call *Call) *Value {
		return c.sorted(c.operand(call, 0), c.Option(call, "decreasing", 0) != 0)
	})
	define("order", func(c *Compiler, call *Call) *Value {
		keys := slices.DeleteFunc(slices.Clone(call.Args), func(arg Arg) bool { return arg.Name == "decreasing" })
		if len(keys) != 1 {
			return nil
		}
		x := c.Numbers(keys[0].Value, call.At, call.Name)
		position := c.ordering(x, c.Option(call, "decreasing", 0) != 0)
		return c.lazy(x.flat(), 1, func(i ir.Int) number { return c.integer(c.B.AddInt(position(i), ir.I(1))) })
	})
	define("median", func(c *Compiler, call *Call) *Value {
		return c.quantiles(c.present(call, c.operand(call, 0)), Number(0.5))
	})
	define("quantile", func(c *Compiler, call *Call) *Value {
		if call.nth(1) == nil || c.Option(call, "type", 7) != 7 {
			return nil
		}
		return c.quantiles(c.present(call, c.operand(call, 0)), c.operand(call, 1))
	})
}

// orderHost lists the positions of the first Args[0] numbers in the order of their products with Args[1].
var orderHost = &ir.Host{Name: "order", Flat: true, Run: func(f *ir.Frame) float64 {
	x, sign := f.In[0], f.Args[1]
	for i := range f.Out[0] {
		f.Out[0][i] = float64(i)
	}
	slices.SortFunc(f.Out[0][:int(f.Args[0])], func(i, j float64) int {
		// cmp.Compare puts NaN first, so comparing negatives the other way puts it last.
		return cmp.Or(cmp.Compare(-sign*x[int(j)], -sign*x[int(i)]), cmp.Compare(i, j))
	})
	return 0
}}

func (c *Compiler) ordering(x *Value, decreasing bool) func(i ir.Int) ir.Int {
	b, positions, sign := c.B, c.newCells(x.shape).values, 1.0
	if decreasing {
		sign = -1
	}
	b.CallArrays(orderHost, []ir.Float{b.ToFloat(x.length()), ir.F(sign)}, []*ir.Array{c.Array(x)}, []*ir.Array{positions})
	return func(i ir.Int) ir.Int { return c.within(b.ToInt(b.Load(positions, i)), positions.Len) }
}

func (c *Compiler) sorted(x *Value, decreasing bool) *Value {
	x = c.Store(x)
	return c.gather(x, x.flat().ofLogicals(x.logical), c.ordering(x, decreasing))
}

// quantiles interpolates between order statistics, as R's type 7 does.
func (c *Compiler) quantiles(x, probs *Value) *Value {
	b, x := c.B, c.sorted(x, false)
	last := b.SubInt(x.length(), ir.I(1))
	return c.Store(c.mapFloats(func(p []ir.Float) ir.Float {
		c.failIf(b.Or(b.Less(p[0], ir.F(0)), b.Greater(p[0], ir.F(1))), func(args []float64) *fault.Error {
			return fault.New(fault.Value, "A probability must lie between 0 and 1, but this one is %g.", args[0]).
				Hinting("Write 95%% as 0.95.")
		}, p[0])
		result := b.NewVar(ir.F(math.NaN()))
		b.If(b.GreaterEqInt(last, ir.I(0)), func() {
			place := b.Mul(b.ToFloat(last), p[0])
			below := b.ToInt(place)
			lo, hi := c.At(x, below), c.At(x, b.MinInt(b.AddInt(below, ir.I(1)), last))
			value := b.Add(lo, b.StrongMul(b.Sub(place, b.ToFloat(below)), b.Sub(hi, lo)))
			b.Set(result, b.Select(b.IsNaN(c.At(x, last)), ir.F(math.NaN()), value))
		}, nil)
		return b.Get(result)
	}, probs))
}
