package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
)

const (
	gridSide     = 121
	mostScatter  = 2500
	jitterSpread = 0.6
)

// TrueDensity shades the true joint density of two reported names. It gives no mark where that is unknown.
func TrueDensity(out *method.Output, x, y *Variable) []figure.Mark {
	i, j := slices.Index(out.Names, x.Name), slices.Index(out.Names, y.Name)
	if !out.OnTarget() || min(i, j) < 0 || max(i, j) >= out.Job.Model.Dim() {
		return nil
	}
	return ModelDensity(out.Job, i, j, x, y)
}

// ModelDensity is TrueDensity for elements i and j of a model, over the ranges of x and y.
func ModelDensity(job *method.Job, i, j int, x, y *Variable) []figure.Mark {
	xs, ys := x.gridLines(), y.gridLines()
	values := job.Truth(exact.Quick).Grid(i, j, xs, ys)
	table := figure.Table{Cols: len(xs), Rows: len(ys), Values: values, X0: xs[0], X1: xs[len(xs)-1], Y0: ys[0], Y1: ys[len(ys)-1]}
	switch {
	case values == nil:
		return nil
	case x.Lattice || y.Lattice:
		if x.Lattice != x.Whole || y.Lattice != y.Whole {
			return nil
		}
		return []figure.Mark{figure.Cells(figure.Truth, table).Faint()}
	}
	table.Normalised, table.Within = true, 1-x.massOffRange()-y.massOffRange()
	return []figure.Mark{figure.Density(figure.Truth, table).Named("exact")}
}

// massOffRange is the true probability beyond the range shown, or 1 if that is unknown.
func (v *Variable) massOffRange() float64 {
	if v.Truth == nil {
		return 1
	}
	return 1 - v.Truth.CDF(v.High) + v.Truth.CDF(v.Low)
}

func (v *Variable) gridLines() []float64 {
	if v.Whole {
		return v.wholes()
	}
	return figure.Span(v.Low, v.High, gridSide)
}

// Scatter is some of the draws of two variables: sized by weight, and jittered where they are whole numbers.
func Scatter(role figure.Role, x, y *Variable, most int) figure.Mark {
	picked := figure.Evenly(len(x.Values), most)
	if x.Weights != nil {
		picked = slices.Compact(ByWeight(x.Weights, most))
	}
	points := figure.Points(role, x.jittered(picked, math.Phi), y.jittered(picked, math.Sqrt2))
	if x.Weights != nil && len(picked) < most/2 {
		return points.Sized(figure.Pick(x.Weights, picked))
	}
	return points
}

func (v *Variable) jittered(picked []int, stride float64) []float64 {
	values := figure.Pick(v.Values, picked)
	for i := range values {
		values[i] = v.Jitter(values[i], float64(i)*stride)
	}
	return values
}

// Jitter moves a whole value by the fractional part of turn, so that repeats do not hide each other.
func (v *Variable) Jitter(value, turn float64) float64 {
	if !v.Whole {
		return value
	}
	return value + jitterSpread*(turn-math.Floor(turn)-0.5)
}

// Joint draws two reported names against each other, with each one's histogram along its edge.
func Joint(out *method.Output, xName, yName string) figure.Figure {
	x, y := VariableOf(out, xName), VariableOf(out, yName)
	main := figure.Panel{X: x.Axis(), Y: y.Axis(), Marks: TrueDensity(out, &x, &y)}
	description := fmt.Sprintf("Draws of %s (%s to %s) against %s (%s to %s)", yName, figure.Number(y.Low), figure.Number(y.High),
		xName, figure.Number(x.Low), figure.Number(x.High))
	if main.Marks != nil {
		description += ", over the exact density"
	}
	if e := eventOf(out); e != nil && e.name != xName && e.name != yName {
		marks, share := e.scatter(out, &x, &y)
		main.Marks = append(e.backdrop(out, &x, &y, main.Marks), marks...)
		main.Equal = square(&x, &y)
		description = strings.TrimSuffix(description, ", over the exact density") + fmt.Sprintf(", as hits (%s) or misses", figure.Percent(share))
	} else {
		main.Add(Scatter(figure.Draws, &x, &y, mostScatter).Named("draws"))
	}
	return figure.JointPlot(description+", with a histogram of each along its edge.", main, x.margin(), y.margin())
}

func (v *Variable) margin() []figure.Mark {
	bars, _ := v.Bars(figure.Draws)
	return append([]figure.Mark{bars}, v.cappedExact()...)
}

// cappedExact is Exact with a pole cut off, for a panel whose height fits its marks.
func (v *Variable) cappedExact() []figure.Mark {
	marks, ceiling := v.Exact(), v.Ceiling()
	for _, mark := range marks {
		for i, height := range mark.Y {
			if height > 1.2*ceiling {
				mark.Y[i] = math.NaN()
			}
		}
	}
	return marks
}
