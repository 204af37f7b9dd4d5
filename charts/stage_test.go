package charts

import (
	"math"
	"slices"
	"testing"

	"montelab/internal/engine/figure"
)

func TestAStageMakesRoomForItsPiles(t *testing.T) {
	source := figure.Stage{Figure: figure.Grid("", 2,
		figure.Plot("x", "density", figure.Line(figure.Truth, []float64{0, 1}, []float64{0, 2}).Named("target")),
		figure.Plot("step", "energy"))}
	source.Pile(figure.Pile{Kind: figure.Histogram, Role: figure.Draws, Label: "draws", Edges: figure.Span(-1, 3, 9)})
	got := decode[struct {
		Chart            struct{ Option drawn }
		Growing, Fitting []int
	}](t, Stage(source))
	plan := got.Chart.Option.Plan
	if x, y := plan.Panels[0].X, plan.Panels[0].Y; x.Min != -1 || x.Max != 3 || y.Min != 0 || y.Max <= 2 {
		t.Errorf("ranges %+v, %+v", x, y)
	}
	if !slices.Equal(got.Growing, []int{0}) || !slices.Equal(got.Fitting, []int{1}) || len(plan.Keys) != 2 {
		t.Errorf("growing %v, fitting %v, keys %v", got.Growing, got.Fitting, plan.Keys)
	}
	if source.Figure.Panels[0].X.Max != 0 {
		t.Error("the caller's figure was changed")
	}
}

func TestBriefFramesHoldOnlyWhatPilesUp(t *testing.T) {
	frame := figure.Frame{Sentence: "Stay.", Token: []float64{1, 2}, Cells: []uint8{1, 0, 1, 0, 0, 0, 0, 0, 1}}
	frame.Phase(2, figure.Arrow(figure.Proposal, 1, 2, 3, 4).On(1))
	frame.AddWeighted(1, 0.5, math.NaN(), 2)
	const piled, cells = `{"adds":[1,0.5,null,2],"token":[1,2]`, `,"cells":{"bits":"BQE="}`
	if got := string(Frames([]figure.Frame{frame, frame}, true)); got != "["+piled+"},"+piled+cells+"}]" {
		t.Errorf("brief: %s", got)
	}
	type drawnShape struct {
		Panel  int
		Pieces [][]float64
		Ends   string
	}
	full := decode[[]struct {
		Sentence string
		Phases   []struct{ Shapes []drawnShape }
	}](t, Frames([]figure.Frame{frame}, false))[0]
	arrow := full.Phases[0].Shapes[0]
	if full.Sentence != "Stay." || arrow.Panel != 1 || arrow.Ends != "arrow" || !slices.Equal(arrow.Pieces[0], []float64{1, 2, 3, 4}) {
		t.Errorf("full: %+v", full)
	}
}
