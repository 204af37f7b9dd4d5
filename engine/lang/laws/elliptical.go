package laws

import (
	"math"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/rng"
)

// inlineWidth is the largest width at which a fixed matrix is multiplied out in the program itself.
const inlineWidth = 4

// elliptical is a multivariate normal, or with df a multivariate t.
type elliptical struct {
	site
	df, centre, matrix value
	precision          bool
	width, rows        int // rows is 1 unless the centre is a matrix with a row for each draw
}

func (s site) elliptical(df, centre, matrix value, precision bool) *Law {
	e := &elliptical{site: s, df: df, centre: s.c.Store(centre), matrix: s.c.Store(matrix), precision: precision, rows: 1}
	rows, cols := matrix.Dims()
	if e.width = max(rows, 1); rows != cols || matrix.Len() != e.width*e.width {
		panic(s.at.Errorf(fault.Type, "A square matrix is needed here, not %s.", matrix.Describe()).
			Hinting("For independent elements with variances v, write diag(v)."))
	}
	if rows, cols := centre.Dims(); rows > 1 && cols == e.width {
		e.rows = rows
	} else if centre.Len() != e.width && centre.Len() != 1 {
		panic(s.at.Errorf(fault.Type, "The centre is %s, but the matrix is %d by %d.", centre.Describe(), e.width, e.width).
			Hinting("Give the centre %d elements.", e.width))
	}
	if df != nil && !single(df) {
		panic(s.at.Errorf(fault.Type, "The df of MVStudentT must be one number.").Hinting("All the elements share it."))
	}
	if matrix.Fixed() {
		e.whitener()
	}
	return &Law{Width: e.width, Lower: lower.Number(-inf), Upper: lower.Number(inf), operand: s.counting(e.rows), rowwise: e.rows > 1, density: e.density, drawRow: e.drawRow}
}

// whitener checks a fixed matrix. If that is small it gives the matrix that whitens, then the log determinant.
func (e *elliptical) whitener() value {
	width, precision, at := e.width, e.precision, e.at
	return e.c.Derive(func(in []eval.Value) eval.Value {
		f := newFactor(width, precision)
		if !f.update(in[0].(*eval.Array).Data) {
			panic(at.Errorf(fault.Value, "The covariance, precision or scale matrix must be symmetric and positive definite.").
				Hinting("Check its entries; adding a little to the diagonal mends rounding errors."))
		}
		var out []float64
		for j := 0; j < width && width <= inlineWidth; j++ {
			f.whiten(f.unit(j))
			out = append(out, f.scratch...)
		}
		return eval.Vector(append(out, f.logDet))
	}, e.matrix)
}

func (e *elliptical) centreAt(i, j ir.Int) ir.Float {
	if e.rows == 1 {
		return e.c.At(e.centre, j)
	}
	return e.c.At(e.centre, e.cell(i, j, e.rows))
}

func (e *elliptical) density(x value) density {
	c, b := e.c, e.c.B
	rows := x.Len() / e.width
	residual := func(i, j ir.Int) ir.Float { return b.Sub(c.At(x, e.cell(i, j, rows)), e.centreAt(i, j)) }
	given := names{"d": lower.Number(float64(e.width)), "df": e.df}
	if e.matrix.Fixed() && e.width <= inlineWidth {
		given["q"], given["logDet"] = e.inlineDistances(rows, residual)
	} else {
		residuals, distances := c.NewArray(x.Len()), c.NewArray(rows)
		c.Each(ir.I(e.width), func(j ir.Int) {
			c.Each(ir.I(rows), func(i ir.Int) { b.Store(residuals, e.cell(i, j, rows), residual(i, j)) })
		})
		host := distanceHost(newFactor(e.width, e.precision), rows, !e.matrix.Fixed())
		given["logDet"] = lower.Scalar(b.CallArrays(host, nil, []*ir.Array{c.Array(e.matrix), residuals}, []*ir.Array{distances}))
		given["q"] = c.View(distances, 0, rows, 0, 0)
	}
	if e.df == nil {
		return density{units: given["q"], parts: e.formulas("-0.5 * q; -0.5 * (logDet + d * log(2 * pi))", given)}
	}
	return density{
		units: given["q"], valid: e.formulas("df > 0", given),
		parts: e.formulas("-0.5 * (df + d) * log1p(q / df); lgamma(d / 2) - lbeta(df / 2, d / 2) - 0.5 * (logDet + d * log(df * pi))", given),
	}
}

func (e *elliptical) inlineDistances(rows int, residual func(i, j ir.Int) ir.Float) (distances, logDet value) {
	c, b, whitener := e.c, e.c.B, e.whitener()
	return c.Lazy(rows, 0, 0, func(i ir.Int) ir.Float {
		squares := make([]ir.Float, e.width)
		for row := range squares {
			var terms []ir.Float
			for j := range e.width {
				if j == row || j > row == e.precision {
					terms = append(terms, b.Mul(c.At(whitener, ir.I(row+j*e.width)), residual(i, ir.I(j))))
				}
			}
			z := sumOf(b, terms)
			squares[row] = b.Mul(z, z)
		}
		return sumOf(b, squares)
	}), e.item(whitener, e.width*e.width)
}

// distanceHost reads a matrix and rows of residuals. It writes the squared Mahalanobis distance of each row, and
// gives the log determinant of the covariance.
func distanceHost(f *factor, rows int, matrixVaries bool) *ir.Host {
	return &ir.Host{
		Name: "distance",
		Run: func(frame *ir.Frame) float64 {
			if !f.update(frame.In[0]) {
				fill(frame.Out[0], math.NaN())
				return math.NaN()
			}
			for i := range rows {
				z := f.row(frame.In[1], i, rows)
				f.whiten(z)
				frame.Out[0][i] = elementary.Dot(z, z)
			}
			return f.logDet
		},
		Adjoint: func(frame, d *ir.Frame, seed float64) {
			if !f.update(frame.In[0]) {
				return
			}
			for i, weight := range d.Out[0][:rows] {
				v := f.row(frame.In[1], i, rows)
				if matrixVaries && f.precision {
					addOuter(d.In[0], v, weight)
				}
				if f.weigh(v); matrixVaries && !f.precision {
					addOuter(d.In[0], v, -weight)
				}
				for j, x := range v {
					d.In[1][i+j*rows] += 2 * weight * x
				}
			}
			if matrixVaries {
				f.addLogDetGradient(d.In[0], seed)
			}
		},
	}
}

func addOuter(matrix, v []float64, weight float64) {
	for j, y := range v {
		column := matrix[j*len(v):]
		for i, x := range v {
			column[i] += weight * x * y
		}
	}
}

func (f *factor) addLogDetGradient(gradient []float64, weight float64) {
	if f.precision {
		weight = -weight
	}
	for j := range f.n {
		column := f.unit(j)
		f.solve(column)
		f.solveTransposed(column)
		for i, x := range column {
			gradient[i+j*f.n] += weight * x
		}
	}
}

func (e *elliptical) drawRow(row ir.Int) *ir.Array {
	c, b := e.c, e.c.B
	f, noise, out, df := newFactor(e.width, e.precision), c.NewArray(e.width), c.NewArray(e.width), ir.F(inf)
	if e.df != nil {
		df = c.At(e.df, ir.I(0))
	}
	chiSquared := []float64{0, 0.5}
	b.CallArrays(drawing(func(stream *rng.Stream, frame *ir.Frame) float64 {
		z, df := frame.Out[0], frame.Args[0]
		if !f.update(frame.In[0]) {
			fill(z, math.NaN())
			return 0
		}
		stream.FillNormal(z)
		if f.colour(z); df != inf {
			chiSquared[0] = df / 2
			stretch := math.Sqrt(df / dist.Gamma.Draw(stream, chiSquared))
			for j := range z {
				z[j] *= stretch
			}
		}
		return 0
	}), []ir.Float{df}, []*ir.Array{c.Array(e.matrix)}, []*ir.Array{noise})
	c.Each(ir.I(e.width), func(j ir.Int) { b.Store(out, j, b.Add(e.centreAt(row, j), b.Load(noise, j))) })
	return out
}
