package plots

import (
	"fmt"
	"math"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// Scenes are the usual backdrops of a method's animation, one for each view: the target, with the draws piling up on
// it. Make them in Prepare, use Stage as the plan's, and call For in each Frame.
type Scenes struct {
	Job    *method.Job
	Trail  bool         // in two dimensions, join the last few states
	Keys   []figure.Key // legend entries for what frames draw
	Adorn  func(*Scene) // adds the method's own marks and piles to a new scene
	Single bool         // show one name at a time, even where there are more

	built map[[2]int]*Scene
}

// Scene is the backdrop for one or two of the reported names.
type Scene struct {
	Stage figure.Stage
	I, J  int      // their places in a row; J is -1 in one dimension
	X, Y  Variable // with their ranges and truths
	Own   []int    // the piles that Adorn added
	Top   float64  // in one dimension, the height of the density's peak

	bars, sideBars, dots, trail int
	event                       *event
	hits                        int
	visits                      float64
}

// Stage suits Plan.Stage.
func (s *Scenes) Stage(view method.View) figure.Stage { return s.For(view).Stage }

// ChainStage is Stage with the token at the start that Job.Start gives the chain on view.
func (s *Scenes) ChainStage(view method.View) figure.Stage {
	scene := s.For(view)
	stage := scene.Stage
	if max(scene.I, scene.J) < s.Job.Model.Dim() {
		stage.Start = scene.Token(s.Job.Start(s.Job.NewChain(0, view.Chain)))
	}
	return stage
}

// For returns the scene of a view.
func (s *Scenes) For(view method.View) *Scene {
	if s.Single {
		view.Y = -1
	}
	key := [2]int{view.X, view.Y}
	if s.built[key] == nil {
		if s.built == nil {
			s.built = map[[2]int]*Scene{}
		}
		s.built[key] = s.build(view)
	}
	return s.built[key]
}

func (s *Scenes) build(view method.View) *Scene {
	pilot := s.Job.Pilot()
	scene := &Scene{I: view.X, J: view.Y, X: staged(pilot, view.X), trail: -1}
	if view.Y < 0 {
		scene.layLine()
	} else {
		scene.Y = staged(pilot, view.Y)
		scene.layPlane(pilot, s.Trail)
	}
	if pilot.Kind == method.Markov && pilot.OnTarget() && max(view.X, view.Y) < s.Job.Model.Dim() {
		scene.Stage.Picks = []string{scene.X.Name, scene.Y.Name}[:min(view.Y, 0)+2]
	}
	scene.Stage.Keys = s.Keys
	if s.Adorn != nil {
		s.Adorn(scene)
	}
	return scene
}

// staged widens a variable's range to the starts that the spec gives, unless one is so far out as to flatten the target.
func staged(pilot *method.Output, column int) Variable {
	v := VariableOf(pilot, pilot.Names[column])
	width := v.High - v.Low
	low, high := v.Low-2*width, v.High+2*width
	for _, start := range pilot.Job.Init {
		if given := start[v.Name]; len(given) == 1 && !v.Whole && given[0] > low && given[0] < high {
			if given[0] < v.Low {
				v.Low = given[0] - width/20
			} else if given[0] > v.High {
				v.High = given[0] + width/20
			}
		}
	}
	return v
}

const stageBins = 50

func (v *Variable) pile(panel int) figure.Pile {
	pile := figure.Pile{Kind: figure.Histogram, Panel: panel, Role: figure.Draws, Label: "draws", Edges: v.Edges(stageBins)}
	if v.Whole {
		pile.Kind = figure.Shares
	}
	return pile
}

func (s *Scene) layLine() {
	x := &s.X
	panel := figure.Panel{X: x.Axis(), Y: figure.Axis{Label: x.HeightLabel()}, Marks: x.cappedExact()}
	description := fmt.Sprintf("Draws of %s pile up into a histogram from %s to %s", x.Name, figure.Number(x.Low), figure.Number(x.High))
	if s.Top = x.Ceiling(); x.Truth != nil {
		panel.Y.Max, description = 1.3*s.Top, description+", under the exact "+x.HeightLabel()
	} else {
		s.Top = 2 / (x.High - x.Low)
	}
	s.Stage.Figure = panel.Figure(description + ".")
	s.bars = s.Stage.Pile(x.pile(0))
}

func (s *Scene) layPlane(pilot *method.Output, trail bool) {
	x, y := &s.X, &s.Y
	main := figure.Panel{X: x.Axis(), Y: y.Axis(), Marks: TrueDensity(pilot, x, y)}
	description := fmt.Sprintf("Draws of %s against %s appear one by one", y.Name, x.Name)
	if main.Marks != nil {
		description += " over the exact density"
	}
	if s.event = eventOf(pilot); s.event != nil && s.event.name != x.Name && s.event.name != y.Name {
		main.Equal, main.Marks = square(x, y), s.event.backdrop(pilot, x, y, main.Marks)
		description = strings.TrimSuffix(description, " over the exact density") + ", as hits or misses"
		s.hits = s.Stage.Pile(figure.Pile{Kind: figure.Dots, Role: figure.Accepted, Label: "hits"})
		s.dots = s.Stage.Pile(figure.Pile{Kind: figure.Dots, Role: figure.Rejected, Label: "misses"})
	} else {
		s.event, s.dots = nil, s.Stage.Pile(figure.Pile{Kind: figure.Dots, Role: figure.Draws, Label: "draws"})
	}
	s.Stage.Figure = figure.JointPlot(description+", with a histogram of each along its edge.", main, x.cappedExact(), y.cappedExact())
	s.bars, s.sideBars = s.Stage.Pile(x.pile(figure.Top)), s.Stage.Pile(y.pile(figure.Right))
	if trail {
		s.trail = s.Stage.Pile(figure.Pile{Kind: figure.Trail, Role: figure.Draws})
	}
}

// Flat tells whether the scene shows one name.
func (s *Scene) Flat() bool { return s.J < 0 }

// Main is the panel that frames draw on unless they say otherwise.
func (s *Scene) Main() *figure.Panel { return &s.Stage.Figure.Panels[0] }

// Height is that of the true density at x in a flat scene, kept on the panel. Without a truth it is 0.
func (s *Scene) Height(x float64) float64 {
	if s.X.Truth == nil {
		return 0
	}
	if height := s.X.Truth.Density(x); height >= 0 {
		return min(height, 1.2*s.Top)
	}
	return 0
}

// At is where a row, or a point, appears: in a flat scene, on the curve.
func (s *Scene) At(row []float64) (x, y float64) {
	if s.Flat() {
		return row[s.I], s.Height(row[s.I])
	}
	return row[s.I], row[s.J]
}

// Token is At for Frame.Token and Stage.Start.
func (s *Scene) Token(row []float64) []float64 {
	x, y := s.At(row)
	return []float64{x, y}
}

// Spell writes the values shown of a row, for a sentence.
func (s *Scene) Spell(row []float64) string {
	if s.Flat() {
		return figure.Tuple(row[s.I])
	}
	return figure.Tuple(row[s.I], row[s.J])
}

// Role is that of a row's dot: Accepted for a hit and Rejected for a miss, where the scene tells them apart.
func (s *Scene) Role(row []float64) figure.Role {
	switch {
	case s.event == nil:
		return figure.Draws
	case s.event.hit(row):
		return figure.Accepted
	}
	return figure.Rejected
}

// Visit adds a row to the histograms and the cloud. Unweighted draws have weight 1.
func (s *Scene) Visit(frame *figure.Frame, row []float64, weight float64) {
	frame.AddWeighted(s.bars, row[s.I], 0, weight)
	if s.Flat() {
		return
	}
	s.visits++
	frame.AddWeighted(s.sideBars, row[s.J], 0, weight)
	dots := s.dots
	if s.Role(row) == figure.Accepted {
		dots = s.hits
	}
	frame.AddWeighted(dots, s.X.Jitter(row[s.I], s.visits*math.Phi), s.Y.Jitter(row[s.J], s.visits*math.Sqrt2), min(weight, 16))
	if s.trail >= 0 {
		frame.Add(s.trail, row[s.I], row[s.J])
	}
}
