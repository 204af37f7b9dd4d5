package laws

import (
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/rng"
)

// simplexTolerance is how far shares may add up from one: enough for data that were rounded.
const simplexTolerance = 1e-6

// acrossRows repeats a vector as each row of a matrix like x, which holds draws of that length.
func (s site) acrossRows(v, x value) value {
	rows, width := x.Len()/v.Len(), v.Len()
	if rows == 1 {
		return v
	}
	return s.c.Lazy(rows*width, rows, width, func(i ir.Int) ir.Float { return s.c.At(v, s.c.B.DivInt(i, ir.I(rows))) })
}

// rowTotals adds up each draw of a given width.
func (s site) rowTotals(v value, width int) value {
	if v.Len() == width {
		return s.call("sum", v)
	}
	return s.call("rowSums", v)
}

func (s site) dirichlet(alpha value) *Law {
	alpha = s.c.Store(s.within(dist.Positive, s.call("c", alpha), s.at, "alpha", "Dirichlet"))
	width := alpha.Len()
	if width < 2 {
		panic(s.at.Errorf(fault.Type, "Dirichlet needs a weight for each of two or more shares.").Hinting("Write Dirichlet(rep(1, 3))."))
	}
	law := &Law{Simplex: true, Width: width, Lower: lower.Number(0), Upper: lower.Number(1), operand: lower.Number(0)}
	law.density = func(x value) density {
		x = s.c.Store(x)
		given := names{"x": x, "a": s.acrossRows(alpha, x), "alpha": alpha, "tolerance": lower.Number(simplexTolerance)}
		given["kernel"] = s.rowTotals(s.formula("times(a - 1, log(x))", given), width)
		given["total"] = s.rowTotals(x, width)
		given["strays"] = s.rowTotals(s.formula("x < 0", given), width)
		return density{
			units: given["total"], parts: s.formulas("kernel; lgamma(sum(alpha)) - sum(lgamma(alpha))", given),
			inside: s.formulas("abs(total - 1) <= tolerance; strays == 0", given), valid: s.formulas("min(alpha) > 0", given),
		}
	}
	law.drawRow = func(ir.Int) *ir.Array {
		return s.drawVector(alpha, ir.F(0), func(stream *rng.Stream, alpha []float64, _ float64, out []float64) {
			if !slices.ContainsFunc(alpha, func(a float64) bool { return !dist.Positive.Contains(a) }) {
				dist.DrawDirichlet(stream, alpha, out)
			}
		})
	}
	return law
}

func (s site) multinomial(size, prob value) *Law {
	prob = s.c.Store(s.within(dist.NonNegative, s.call("c", prob), s.at, "prob", "Multinomial"))
	width := prob.Len()
	law := &Law{Discrete: true, Width: width, Lower: lower.Number(0), Upper: s.call("max", size), operand: size}
	law.density = func(x value) density {
		x = s.c.Store(x)
		given := names{"x": x, "n": size, "p": prob}
		given["logP"] = s.acrossRows(s.c.Store(s.formula("log(p) - log(sum(p))", given)), x)
		given["kernel"] = s.rowTotals(s.formula("times(x, logP)", given), width)
		given["orders"] = s.rowTotals(s.formula("lgamma(x + 1)", given), width)
		given["total"] = s.rowTotals(x, width)
		given["strays"] = s.rowTotals(s.formula("x < 0 | x != floor(x)", given), width)
		return density{
			units: given["total"], parts: s.formulas("kernel; lgamma(n + 1) - orders", given),
			inside: s.formulas("total == n; strays == 0", given), valid: s.formulas("min(p) >= 0", given),
		}
	}
	law.drawRow = func(row ir.Int) *ir.Array {
		return s.drawVector(prob, s.c.At(size, row), func(stream *rng.Stream, prob []float64, size float64, out []float64) {
			if joint, err := dist.NewMultinomial(size, prob); err == nil {
				joint.Draw(stream, out)
			}
		})
	}
	return law
}

// drawVector draws a vector as long as weights, given them and one more number. It stays NaN if draw leaves it.
func (s site) drawVector(weights value, number ir.Float, draw func(s *rng.Stream, weights []float64, number float64, out []float64)) *ir.Array {
	width, out := weights.Len(), s.c.NewArray(weights.Len())
	s.c.B.CallArrays(drawing(func(stream *rng.Stream, f *ir.Frame) float64 {
		fill(f.Out[0], math.NaN())
		draw(stream, f.In[0][:width], f.Args[0], f.Out[0])
		return 0
	}), []ir.Float{number}, []*ir.Array{s.c.Array(weights)}, []*ir.Array{out})
	return out
}

func fill(values []float64, x float64) {
	for i := range values {
		values[i] = x
	}
}
