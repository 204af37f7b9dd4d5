package lower

import (
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
)

func init() {
	define("chol", func(c *Compiler, call *Call) *Value {
		a := c.square(call)
		root := c.NewArray(a.n)
		c.factorise(cholHost, a.rows, []*Value{a}, root, "chol needs a positive definite matrix.",
			"A covariance matrix may need a little added to its diagonal.")
		return c.over(matrixShape(a.rows, a.rows), root)
	})
	define("chol2inv", func(c *Compiler, call *Call) *Value {
		root := c.Store(c.square(call))
		inverse := c.substitute(root, c.identity(root.rows), true, false)
		return c.matrixProduct(inverse, c.transposed(inverse))
	})
	define("solve", (*Compiler).solve)
	define("det", func(c *Compiler, call *Call) *Value {
		log, sign := c.determinant(call)
		return scalar(c.withScale(plain(c.B.Mul(sign, c.B.Exp(log))), sign, log))
	})
	define("determinant", func(c *Compiler, call *Call) *Value {
		modulus, sign := c.determinant(call)
		if c.Option(call, "logarithm", 1) == 0 {
			modulus = c.B.Exp(modulus)
		}
		return &Value{list: &list{[]*Value{Scalar(modulus), Scalar(sign)}, []string{"modulus", "sign"}}}
	})
	for name, upper := range map[string]float64{"backsolve": 1, "forwardsolve": 0} {
		define(name, func(c *Compiler, call *Call) *Value {
			if call.Arg("k") != nil {
				return nil
			}
			a := c.square(call)
			return c.substitute(a, c.rightSide(call, a), c.Option(call, "upper.tri", upper) != 0, c.Option(call, "transpose", 0) != 0)
		})
	}
	define("eigen", func(c *Compiler, call *Call) *Value {
		whole := &Call{Name: call.Name, At: call.At, Args: positional(c.square(call))}
		if symmetric := call.Arg("symmetric"); symmetric != nil {
			whole.Args = append(whole.Args, Arg{"symmetric", c.settled(symmetric, "symmetric"), call.At})
		}
		parts, host := c.interpret(builtinNamed("eigen"), whole)
		host.Adjoint = eigenAdjoint
		return parts
	})
}

func (c *Compiler) square(call *Call) *Value {
	a := c.asMatrix(c.operand(call, 0))
	if a.rows != a.cols {
		panic(call.At.Errorf(fault.Type, "%s needs a square matrix, but was given %s.", call.Name, call.need(0).Describe()).
			Hinting("Give it as many rows as columns."))
	}
	return a
}

func (c *Compiler) rightSide(call *Call, a *Value) *Value {
	rhs := c.operand(call, 1)
	if c.asMatrix(rhs).rows != a.rows {
		panic(call.At.Errorf(fault.Type, "%s cannot pair %s with %s.", call.Name, a.Describe(), rhs.Describe()).
			Hinting("The two need the same number of rows."))
	}
	return rhs
}

func (c *Compiler) identity(n int) *Value { return c.Call("diag", c.at, Number(float64(n))) }

// factorise calls a host that gives 0 when it fails, having filled out with NaN.
func (c *Compiler) factorise(h *ir.Host, side int, in []*Value, out *ir.Array, message, hint string) {
	arrays := make([]*ir.Array, len(in))
	for k, v := range in {
		arrays[k] = c.Array(v)
	}
	worked := c.B.CallArrays(h, []ir.Float{ir.F(float64(side))}, arrays, []*ir.Array{out})
	if !c.options.Density {
		c.failIf(c.B.Equal(worked, ir.F(0)), func([]float64) *fault.Error {
			return fault.New(fault.Value, "%s", message).Hinting("%s", hint)
		})
	}
}

func (c *Compiler) solve(call *Call) *Value {
	a := c.square(call)
	var rhs *Value
	if call.nth(1) == nil {
		rhs = c.identity(a.rows)
	} else {
		rhs = c.rightSide(call, a)
	}
	solution := c.NewArray(rhs.n)
	c.factorise(solveHost, a.rows, []*Value{a, rhs}, solution, "solve was given a singular matrix.",
		"Check whether one row or column is a combination of the others.")
	return c.over(shape{n: rhs.n, rows: rhs.rows, cols: rhs.cols}, solution)
}

func (c *Compiler) determinant(call *Call) (log, sign ir.Float) {
	a, signs := c.square(call), c.NewArray(1)
	log = c.B.CallArrays(logDetHost, []ir.Float{ir.F(float64(a.rows))}, []*ir.Array{c.Array(a)}, []*ir.Array{signs})
	return log, c.B.Load(signs, ir.I(0))
}

// substitute solves a triangular system.
func (c *Compiler) substitute(a, rhs *Value, upper, transpose bool) *Value {
	b, n, x := c.B, a.rows, c.NewArray(rhs.n)
	a = c.Store(a)
	order := func(step ir.Int) ir.Int {
		if upper != transpose {
			return b.SubInt(ir.I(n-1), step)
		}
		return step
	}
	entry := func(i, j ir.Int) ir.Float {
		if transpose {
			i, j = j, i
		}
		return c.cell(a, n, i, j).f
	}
	c.Each(ir.I(rhs.n/max(n, 1)), func(column ir.Int) {
		start := b.MulInt(column, ir.I(n))
		c.Each(ir.I(n), func(step ir.Int) {
			i := order(step)
			known := b.Sum(ir.I(0), step, func(k ir.Int) ir.Float {
				return b.Mul(entry(i, order(k)), b.Load(x, b.AddInt(start, order(k))))
			})
			b.Store(x, b.AddInt(start, i), b.Div(b.Sub(c.At(rhs, b.AddInt(start, i)), known), entry(i, i)))
		})
	})
	return c.over(shape{n: rhs.n, rows: rhs.rows, cols: rhs.cols}, x)
}

// eigenAdjoint holds for real, distinct eigenvalues and vectors of length 1. With V the vectors, it adds
// V^-T (diag(d values) + F * (V'dV - V'V diag(V'dV))) V', where F[i, j] = 1 / (value j - value i).
func eigenAdjoint(f, d *ir.Frame, _ float64) {
	values, n := f.Out[0], len(f.Out[0])
	vector := func(of []float64, j int) []float64 { return of[j*n : (j+1)*n] }
	right := make([]float64, n*n)
	for j := range n {
		vj, dj := vector(f.Out[1], j), vector(d.Out[1], j)
		for i := range n {
			vi, weight := vector(f.Out[1], i), d.Out[0][j]
			if i != j {
				if weight = elementary.Dot(vi, dj) - elementary.Dot(vi, vj)*elementary.Dot(vj, dj); weight != 0 {
					weight /= values[j] - values[i]
				}
			}
			for k := range n {
				right[i+k*n] += weight * vj[k]
			}
		}
	}
	eliminate(transposeOf(f.Out[1], n), right, n)
	addScaled(d.In[0], 1, right)
}
