package ir

import (
	"math"

	"montelab/internal/engine/elementary"
)

// unrolledColumns is how many columns of a matrix one pass takes; their coefficients stay in registers.
const unrolledColumns = 8

// Sum adds term(i) over lo <= i < hi.
func (b *Builder) Sum(lo, hi Int, term func(i Int) Float) Float {
	sum := b.NewVar(F(0))
	b.For(lo, hi, func(i Int) { b.Inc(sum, term(i)) })
	return b.Get(sum)
}

// Fill sets every element of a to x.
func (b *Builder) Fill(a *Array, x Float) { b.For(I(0), I(a.Len), func(i Int) { b.Store(a, i, x) }) }

// MatVec multiplies a rows by cols matrix with a vector, given functions that build their elements, and gives a
// function that builds element i of the product. A narrow product is computed where each element is used, so that
// it fuses with that loop; a wide one is computed here.
func (b *Builder) MatVec(rows, cols int, matrix func(i, j Int) Float, vector func(j Int) Float) func(i Int) Float {
	columns := func(first Int, count int) func(i Int) Float {
		weights := make([]Float, count)
		for j := range weights {
			weights[j] = vector(b.AddInt(first, I(j)))
		}
		return func(i Int) Float {
			sum := F(0)
			for j, weight := range weights {
				if term := b.Mul(matrix(i, b.AddInt(first, I(j))), weight); j == 0 {
					sum = term
				} else {
					sum = b.Add(sum, term)
				}
			}
			return sum
		}
	}
	if cols <= 2*unrolledColumns {
		return columns(I(0), cols)
	}
	product, groups := NewScratch("product", rows), cols/unrolledColumns
	rest := columns(I(groups*unrolledColumns), cols%unrolledColumns)
	b.For(I(0), I(rows), func(i Int) { b.Store(product, i, rest(i)) })
	b.For(I(0), I(groups), func(g Int) {
		group := columns(b.MulInt(g, I(unrolledColumns)), unrolledColumns)
		b.For(I(0), I(rows), func(i Int) { b.AddAt(product, i, group(i)) })
	})
	return func(i Int) Float { return b.Load(product, i) }
}

// Pow is x^y. Small whole and half powers that are constants become products and roots.
func (b *Builder) Pow(x, y Float) Float {
	p, known := y.Const()
	switch {
	case known && p == 0.5:
		return b.Sqrt(x)
	case !known || p != math.Trunc(p) || math.Abs(p) > 16:
		return b.Call(&powHost, x, y)
	case p == 0:
		return F(1)
	case p == 1:
		return x
	case p < 0:
		return b.Div(F(1), b.Pow(x, F(-p)))
	case int(p)%2 == 1:
		return b.Mul(b.Pow(x, F(p-1)), x)
	}
	root := b.Pow(x, F(p/2))
	return b.Mul(root, root)
}

var (
	powHost   = Host{Name: "pow", folds: true, Run: func(f *Frame) float64 { return elementary.Pow(f.Args[0], f.Args[1]) }}
	expm1Host = Host{Name: "expm1", folds: true, Run: func(f *Frame) float64 { return math.Expm1(f.Args[0]) }}
)

// The rules refer to the hosts, so they cannot be part of their declarations.
func init() {
	expm1Host.Partial = func(b *Builder, x []Float, _ Float, _ int) Float { return b.Exp(x[0]) }
	powHost.Partial = func(b *Builder, x []Float, power Float, k int) Float {
		if k == 0 {
			return b.StrongMul(x[1], b.Pow(x[0], b.Sub(x[1], F(1))))
		}
		return b.StrongMul(power, b.Log(x[0]))
	}
}
