package optimize

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

func (s *scene) visit(frame *figure.Frame, at spot) {
	x, y := s.place(at)
	if !elementary.Finite(at.h) {
		frame.Add(s.lost, x, y)
		return
	}
	if frame.Add(s.dots, x, y); s.line >= 0 {
		frame.Add(s.line, x, y)
	}
}

// sceneFor is the backdrop of the animation.
func (p *problem) sceneFor(view method.View) *scene {
	key := method.View{X: view.X, Y: view.Y}
	if p.scenes[key] != nil {
		return p.scenes[key]
	}
	var points [][]float64
	for c := range min(p.job.Chains, mostPaths) {
		if p.style == path {
			points = append(points, p.firstPoint(p.job.NewChain(0, c)))
		}
	}
	best := spot{h: math.NaN()}
	for _, side := range p.window() {
		best.x = append(best.x, side.middle())
	}
	for _, track := range p.job.Pilot().Chains {
		for row, h := range p.objectives(track) {
			if p.score(h) > p.score(best.h) {
				best = p.row(track, row)
			}
		}
	}
	s := p.newScene(view, best.x, points)
	if p.costly {
		s.hold(best.h)
	}
	p.layStage(s)
	if p.scenes == nil {
		p.scenes = map[method.View]*scene{}
	}
	p.scenes[key] = s
	return s
}

func (p *problem) layStage(s *scene) {
	description := fmt.Sprintf("The search moves step by step on %s.", s.description)
	s.stage = figure.Stage{Figure: s.panel.Figure(description), Keys: p.keys}
	if p.style == brackets {
		s.stage.Figure = figure.Grid(description+" A second panel magnifies the bracket.", 2, s.panel, figure.Plot(p.names[0], "").Titled("Close up"))
		s.stage.Figure.Widths = []float64{3, 2}
	}
	s.dots, s.line = s.stage.Pile(figure.Pile{Kind: figure.Dots, Role: figure.Draws, Label: "visited"}), -1
	s.lost = s.stage.Pile(figure.Pile{Kind: figure.Dots, Role: figure.Rejected})
	if p.style != path {
		return
	}
	if !p.local {
		s.stage.Keys = append(slices.Clone(p.keys), figure.Key{Kind: figure.KindPoints, Role: figure.Truth, Label: "best so far"})
	}
	if s.stage.Picks = []string{p.names[s.i]}; !s.flat() {
		s.stage.Picks = append(s.stage.Picks, p.names[s.j])
		s.line = s.stage.Pile(figure.Pile{Kind: map[bool]figure.PileKind{true: figure.Path, false: figure.Trail}[p.local], Role: figure.Draws})
	}
}

func (p *problem) stage(view method.View) figure.Stage {
	s := p.sceneFor(view)
	stage := s.stage
	stage.Start = s.token(p.start(p.job.NewChain(0, view.Chain)).now)
	return stage
}
