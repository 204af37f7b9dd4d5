package plots

import (
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// Cost is a run's error as its evaluations of the target mount up.
type Cost struct {
	Cost, Claimed []float64
	Actual        []float64 // NaN without an exact value
}

// CostOf leaves out the stretch whose error cannot be told.
func CostOf(out *method.Output, name string) (c Cost) {
	path, perDraw := PathOf(out, name), out.Cost()/float64(out.Kept())
	for k, draws := range path.Draws {
		if claimed := (path.High[k] - path.Low[k]) / (2 * method.Z95); claimed > 0 && figure.Finite(claimed) {
			c.Cost, c.Claimed = append(c.Cost, draws*perDraw), append(c.Claimed, claimed)
			c.Actual = append(c.Actual, math.Abs(path.Mean[k]-out.Exact(name).X))
		}
	}
	return c
}

// Guide falls as one over the square root of the cost, and meets the claimed error a third of the way along.
func (c *Cost) Guide() figure.Mark {
	last, anchor := len(c.Cost)-1, len(c.Cost)/3
	at := func(k int) float64 { return c.Claimed[anchor] * math.Sqrt(c.Cost[anchor]/c.Cost[k]) }
	return figure.Line(figure.Neutral, []float64{c.Cost[0], c.Cost[last]}, []float64{at(0), at(last)}).Dashed().Named("slope −½")
}

// Slope is that of the claimed error on log scales, over the last two thirds of the way.
func (c *Cost) Slope() float64 {
	last, anchor := len(c.Cost)-1, len(c.Cost)/3
	return math.Log(c.Claimed[last]/c.Claimed[anchor]) / math.Log(c.Cost[last]/c.Cost[anchor])
}

// CostPanel has the axes of error against cost.
func CostPanel(out *method.Output, name string) figure.Panel {
	panel := figure.Plot("evaluations", "error of the "+out.Estimand(name))
	panel.X.Log, panel.Y.Log = true, true
	return panel
}

// FiniteOnly copies the values that are numbers.
func FiniteOnly(values []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return !figure.Finite(x) })
}

// RootMeanSquare is the typical distance of the finite values from a centre.
func RootMeanSquare(values []float64, centre float64) float64 {
	values = FiniteOnly(values)
	sum := 0.0
	for _, value := range values {
		sum += (value - centre) * (value - centre)
	}
	return math.Sqrt(sum / float64(len(values)))
}
