package charts

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/figure"
)

// drawn is an option as a reader of its JSON sees it.
type drawn struct {
	Series []struct {
		Type, Name string
		StandIn    bool
		Label      *struct{}
		Data       json.RawMessage
	}
	Tooltip struct{ RenderMode string }
	XAxis   []struct{ Type string }
	Plan    struct {
		Panels  []panel
		Keys    []struct{ Label string }
		Rasters []struct{ Raster raster }
	} `json:"montelab"`
}

func decode[T any](t *testing.T, text []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func draw(t *testing.T, panel figure.Panel) drawn {
	t.Helper()
	return decode[drawn](t, Render(panel.Figure("")).Option)
}

func (d *drawn) points(t *testing.T, series int) [][2]float64 {
	t.Helper()
	return decode[[][2]float64](t, d.Series[series].Data)
}

// words are the texts of the last series, with their places.
func (d *drawn) words(t *testing.T) (texts []string, places [][2]float64) {
	t.Helper()
	type word struct {
		Name  string
		Value [2]float64
	}
	for _, w := range decode[[]word](t, d.Series[len(d.Series)-1].Data) {
		texts, places = append(texts, w.Name), append(places, w.Value)
	}
	return texts, places
}

func TestBarsStandOnZeroAndFillTheWidth(t *testing.T) {
	d := draw(t, figure.Plot("x", "density", figure.Bars(figure.Draws, []float64{2, 3, 5}, []float64{0.4, 0.3}),
		figure.Point(figure.Truth, 99, 99).Loose()))
	x, y := d.Plan.Panels[0].X, d.Plan.Panels[0].Y
	if x.Min != 2 || x.Max != 5 || y.Min != 0 || y.Max <= 0.4 || y.Max > 0.45 {
		t.Errorf("ranges %+v, %+v", x, y)
	}
	if want := "[[2,0],[3,0],[3,0.4],[2,0.4],[2,0],[null,null],[3,0],[5,0],[5,0.3],[3,0.3],[3,0]]"; string(d.Series[0].Data) != want {
		t.Errorf("bars %s", d.Series[0].Data)
	}
}

func TestALogAxisBreaksALineWhereItIsNotPositive(t *testing.T) {
	panel := figure.Plot("n", "", figure.Line(figure.Draws, []float64{1, 10, 0, 100, 1000}, []float64{1, 2, 3, 4, 5}))
	panel.X.Log = true
	d := draw(t, panel)
	if d.XAxis[0].Type != "log" || d.Plan.Panels[0].X.Min != 1 || string(d.Series[0].Data) != "[[1,1],[10,2],[null,null],[100,4],[1000,5]]" {
		t.Errorf("axis %+v, line %s", d.Plan.Panels[0].X, d.Series[0].Data)
	}
}

func TestAMillionPointsAreThinnedButKeepTheirSpike(t *testing.T) {
	x := figure.Span(1, 1e6, 1e6)
	y := make([]float64, len(x))
	for i := range y {
		y[i] = math.Sin(float64(i))
	}
	y[654321] = 7
	d := draw(t, figure.Plot("", "", figure.Line(figure.Draws, x, y), figure.Points(figure.Draws, x, y)))
	line := d.points(t, 0)
	if total := len(line) + len(d.points(t, 1)); total > mostPerFigure+10 || total < mostPerFigure/2 {
		t.Errorf("%d points", total)
	}
	if !slices.ContainsFunc(line, func(p [2]float64) bool { return p[1] == 7 && math.Abs(p[0]-654322) < 100 }) {
		t.Error("the spike was lost")
	}
}

func TestANarrowRangeKeepsItsDigits(t *testing.T) {
	x := []float64{1e9, 1e9 + 0.0125, 1e9 + 0.05}
	d := draw(t, figure.Plot("", "", figure.Points(figure.Draws, x, x)))
	for i, point := range d.points(t, 0) {
		if math.Abs(point[0]-x[i]) > 1e-5 {
			t.Errorf("got %.6f, want %.6f", point[0], x[i])
		}
	}
}

func TestTheRightMarginIsTurnedAndSharesItsRange(t *testing.T) {
	main := figure.Plot("x", "y").XRange(0, 1).YRange(10, 20)
	d := decode[drawn](t, Render(figure.JointPlot("", main, nil, []figure.Mark{figure.Point(figure.Truth, 15, 0.25)})).Option)
	top, right := d.Plan.Panels[figure.Top], d.Plan.Panels[figure.Right]
	if top.X.Max != 1 || right.Y.Min != 10 || right.Y.Max != 20 || right.X.Min != 0 || d.points(t, 0)[0] != [2]float64{0.25, 15} {
		t.Errorf("top %+v, right %+v, point %s", top, right, d.Series[0].Data)
	}
}

func TestContourLabelsLieOnTheContoursTheyName(t *testing.T) {
	table := figure.Tabulate(-4, 4, -4, 4, 120, func(x, y float64) float64 { return -(x*x + y*y) / 2 })
	d := draw(t, figure.Plot("x", "y", figure.LogDensity(figure.Truth, table)))
	texts, places := d.words(t)
	if !slices.Equal(texts, []string{"50%", "80%", "95%"}) {
		t.Fatalf("labels %q", texts)
	}
	for i, want := range []float64{0.5, 0.8, 0.95} {
		if mass := 1 - math.Exp(-(places[i][0]*places[i][0]+places[i][1]*places[i][1])/2); math.Abs(mass-want) > 0.01 {
			t.Errorf("%s is on the contour of %v", texts[i], mass)
		}
	}
	if shading := d.Plan.Rasters[0].Raster.Bytes; shading[0] != 0 || shading[60*120+60] != 255 {
		t.Errorf("the corner has tone %d and the peak %d", shading[0], shading[60*120+60])
	}
}

func TestAFlatDensityHasNoContourOfStatedMass(t *testing.T) {
	table := figure.Tabulate(0, 1, 0, 1, 40, func(_, _ float64) float64 { return 1 })
	if d := draw(t, figure.Plot("", "", figure.Density(figure.Truth, table))); len(d.Series) != 0 || len(d.Plan.Rasters) != 1 {
		t.Errorf("%d series and %d rasters", len(d.Series), len(d.Plan.Rasters))
	}
}

func TestAGraphLabelsEachArrowNearerItsStart(t *testing.T) {
	d := draw(t, figure.Graph(figure.Draws, []string{"a", "b"}, []float64{0, 1, 0.3, 0.7}))
	texts, places := d.words(t)
	if !slices.Equal(texts, []string{"1", "0.3", "0.7"}) || places[0][0] >= 0 || places[1][0] <= 0 || places[2][0] <= 1 {
		t.Errorf("weights %q at %v", texts, places)
	}
}

func TestUsersTextIsNeitherMarkupNorTemplate(t *testing.T) {
	const text = "<b>{a}</b>"
	mark := figure.Point(figure.Draws, 0, 0).Named(text)
	d := draw(t, figure.Plot("", "", mark, mark, figure.Text(figure.Draws, 0, 0, text)))
	texts, _ := d.words(t)
	for _, shown := range []string{texts[0], d.Series[0].Name} {
		if strings.Contains(shown, "{a}") || strings.ReplaceAll(shown, "\u2060", "") != text {
			t.Errorf("got %q", shown)
		}
	}
	if d.Tooltip.RenderMode != "richText" || len(d.Plan.Keys) != 1 || d.Plan.Keys[0].Label != text {
		t.Errorf("tooltip %+v, keys %+v", d.Tooltip, d.Plan.Keys)
	}
}
