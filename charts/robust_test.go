package charts

import (
	"encoding/json"
	"math"
	"testing"

	"pgregory.net/rapid"

	"montelab/internal/engine/figure"
)

// A run that has gone wrong still has to be drawn.
var awkward = rapid.OneOf(rapid.Float64Range(-3, 3), rapid.SampledFrom([]float64{
	0, 1, 1 + 1e-15, 5e-324, 1e-300, 1e300, math.MaxFloat64, -math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN(),
}))

var kinds = []figure.Kind{
	figure.KindLine, figure.KindBand, figure.KindRects, figure.KindPoints, figure.KindSegments, figure.KindArrows,
	figure.KindIntervals, figure.KindPolygon, figure.KindArea, figure.KindHRule, figure.KindVRule, figure.KindXSpan,
	figure.KindYSpan, figure.KindText, figure.KindField, figure.KindCells, figure.KindGraph, figure.KindCloud,
}

func anyMark(t *rapid.T) figure.Mark {
	n := rapid.IntRange(0, 4).Draw(t, "n")
	column := func(size int) []float64 { return rapid.SliceOfN(awkward, size, size).Draw(t, "column") }
	flag := func() bool { return rapid.Bool().Draw(t, "flag") }
	corners := column(4)
	mark := figure.Mark{
		Kind: rapid.SampledFrom(kinds).Draw(t, "kind"), Role: figure.Draws, Label: "mark", Style: rapid.Make[figure.Style]().Draw(t, "style"),
		X: column(n), Y: column(n), X2: column(n), Y2: column(n), Z: column(n), Sizes: column(n), Texts: make([]string, n),
		Table: &figure.Table{
			Cols: n, Rows: n, Values: column(n * n), X0: corners[0], X1: corners[1], Y0: corners[2], Y1: corners[3],
			Masses: []float64{0.5, 0.9}, Surface: flag(), Downhill: flag(), Classes: flag(),
		},
	}
	if mark.Kind == figure.KindGraph {
		return figure.Graph(figure.Draws, mark.Texts, mark.Table.Values).Marks[0]
	}
	return mark
}

func anyPanel(t *rapid.T) figure.Panel {
	axis := func() figure.Axis {
		a := figure.Axis{Log: rapid.Bool().Draw(t, "log")}
		if rapid.Bool().Draw(t, "fixed") {
			a.Min, a.Max = awkward.Draw(t, "min"), awkward.Draw(t, "max")
		}
		return a
	}
	return figure.Panel{X: axis(), Y: axis(), Marks: rapid.SliceOfN(rapid.Custom(anyMark), 0, 2).Draw(t, "marks")}
}

func TestAnyFigureGivesJSONWithUsableRanges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		fig := figure.Grid("", 0, rapid.SliceOfN(rapid.Custom(anyPanel), 0, 3).Draw(t, "panels")...)
		fig.Joint, fig.ShareX = rapid.Bool().Draw(t, "joint"), rapid.Bool().Draw(t, "shared")
		var d drawn
		if err := json.Unmarshal(Render(fig).Option, &d); err != nil {
			t.Fatal(err)
		}
		for _, p := range d.Plan.Panels {
			for _, s := range []scale{p.X, p.Y} {
				if s.Min >= s.Max || s.unit(s.Max) != 1 {
					t.Fatalf("range %+v", s)
				}
			}
		}
	})
}

func TestAnyStageAndFrameGiveJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(awkward, 0, 3).Draw(t, "values")
		source := figure.Stage{Figure: anyPanel(t).Figure(""), Start: values}
		source.Pile(figure.Pile{Kind: figure.Histogram, Label: "pile", Edges: values, Scale: awkward.Draw(t, "scale")})
		frame := figure.Frame{Token: values, Via: values}
		frame.Phase(1, anyMark(t))
		if !json.Valid(Stage(source)) || !json.Valid(Frames([]figure.Frame{frame}, false)) {
			t.Fatal("not JSON")
		}
	})
}
