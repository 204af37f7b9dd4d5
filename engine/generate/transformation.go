package generate

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

var transformation = &method.Method{
	ID: "transformation", Title: "Transformation", Family: method.Generating, Kind: method.Independent,
	Summary: "Runs a recipe that turns simple variables into others, as Box-Muller does, and shows where each part of the input goes.",
	Formula: `x = T(y), \quad f_X(x) = f_Y\big(T^{-1}(x)\big)\,\left|\det \frac{\partial y}{\partial x}\right|`,
	Steps:   []string{"draw the simple variables y", "work out x = T(y)"},
	Settings: []method.Setting{
		{ID: "from", Label: "From", Type: method.Code, Default: method.Auto, Example: "u, v",
			Help: "One or two of the random names, shown as the input. On auto they are the first."},
		{ID: "to", Label: "To", Type: method.Code, Default: method.Auto, Example: "x, y",
			Help: "One or two of the random names, shown as the result. On auto they are the last."},
		keepSetting, claimSetting, proposalsSetting,
	},
	Needs:   []method.Need{method.Forward},
	Prepare: prepareTransformation,
}

const mapStripes = 6

// mapping shows an input beside its result. Stripes of equal chance in the first input keep their colour on the way.
type mapping struct {
	job      *method.Job
	pattern  *sieve
	from, to []int

	cuts   []float64
	panels []figure.Panel
}

func prepareTransformation(job *method.Job) (*method.Plan, error) {
	plan, pattern, scenes := sievePlan(job)
	dim, each := job.Model.Dim(), 1
	if dim >= 4 {
		each = 2
	}
	m := &mapping{job: job, pattern: pattern, from: columns(job, "from", 0, min(2, max(1, dim-1))), to: columns(job, "to", dim-each, dim)}
	scenes.Single, scenes.Adorn = true, m.adorn
	stage := plan.Stage
	plan.Stage = func(view method.View) figure.Stage { return stage(m.ofResult(view)) }
	plan.Start = func(chain *method.Chain) method.Sampler { return &mapper{pattern.start(chain), m, scenes} }
	andThen(&plan.Report, func(out *method.Output, report *method.Report) {
		lead(report, "map", "From input to result", method.Overview, func(method.View) figure.Figure { return m.figure(out) })
		m.offerJacobian(out, report)
	})
	return plan, nil
}

// columns reads a setting that lists one or two random names. Its default is those from low up to high.
func columns(job *method.Job, id string, low, high int) (places []int) {
	names := job.Model.Names()
	if !job.Settings.Given(id) {
		return []int{low, low + 1}[:high-low]
	}
	for _, given := range splitNames(job.Settings.Text(id)) {
		before := len(places)
		for i, name := range names {
			if name == given || strings.HasPrefix(name, given+"[") {
				places = append(places, i)
			}
		}
		if len(places) == before {
			panic(method.Refuse(id, "%s is not one of the random names.", given).Hinting("List names such as %s.", names[0]).Suggesting(given, names))
		}
	}
	if len(places) == 0 || len(places) > 2 {
		panic(method.Refuse(id, "The setting %s must name one or two values, not %d.", id, len(places)).Hinting("An element is written %s.", "u[1]"))
	}
	return places
}

func (m *mapping) ofResult(view method.View) method.View {
	view.X, view.Y = m.to[0], -1
	return view
}

// lay fixes the stripes and the ranges, from draws that the run does not use.
func (m *mapping) lay() {
	if m.panels != nil {
		return
	}
	names := m.job.Model.Names()
	s := m.pattern.start(&method.Chain{Stream: m.job.Stream(method.PurposeDisplay, 0)})
	all, kept, row := map[int][]float64{}, map[int][]float64{}, make([]float64, len(names))
	for range 2 * probeCount {
		outcome := s.Step(row)
		for _, i := range slices.Concat(m.from, m.to) {
			if all[i] = append(all[i], row[i]); outcome == method.Kept {
				kept[i] = append(kept[i], row[i])
			}
		}
	}
	axis := func(values map[int][]float64, i int) figure.Axis {
		v := plots.NewVariable(names[i], values[i], nil, nil)
		return v.Axis()
	}
	plane := func(values map[int][]float64, pair []int) figure.Panel {
		return squared(figure.Panel{X: axis(values, pair[0]), Y: axis(values, pair[1])}, 1.5)
	}
	m.cuts = diag.Quantiles(all[m.from[0]], figure.Span(0, 1, mapStripes+1)[1:mapStripes]...)
	switch {
	case len(m.from) == 1 && len(m.to) == 1:
		m.panels = []figure.Panel{{X: axis(all, m.from[0]), Y: axis(kept, m.to[0])}}
	default:
		m.panels = []figure.Panel{plane(all, m.input()), plane(kept, m.result())}
	}
}

// input and result are the axes of the two panels. A single name is set against one from the other side.
func (m *mapping) input() []int  { return slices.Concat(m.from, m.to)[:2] }
func (m *mapping) result() []int { return slices.Concat(m.to, m.from)[:2] }

func (m *mapping) stripe(x []float64) int { return sort.SearchFloat64s(m.cuts, x[m.from[0]]) }

// at is where a draw lies on a panel.
func (m *mapping) at(panel int, x []float64) (float64, float64) {
	pair := m.input()
	if panel == 1 {
		pair = m.result()
	}
	return x[pair[0]], x[pair[1]]
}

func (m *mapping) spell(places []int, x []float64) string {
	parts := make([]string, len(places))
	for k, i := range places {
		parts[k] = m.job.Model.Names()[i] + " = " + figure.Number(x[i])
	}
	return strings.Join(parts, ", ")
}

func (m *mapping) describe() string {
	names := m.job.Model.Names()
	list := func(places []int) string {
		if len(places) == 1 {
			return names[places[0]]
		}
		return names[places[0]] + " and " + names[places[1]]
	}
	return fmt.Sprintf("Draws of %s, and the %s that they become. The colours mark %d equally likely stripes of %s.",
		list(m.from), list(m.to), mapStripes, names[m.from[0]])
}

// adorn gives each panel a pile for every stripe, and the first one more for rejected inputs.
func (m *mapping) adorn(scene *plots.Scene) {
	m.lay()
	stage, histogram := &scene.Stage, *scene.Main()
	stage.Figure = figure.Grid(m.describe(), 2, m.panels...)
	if len(m.to) == 1 {
		stage.Figure.Panels = []figure.Panel{m.panels[0], histogram}
		stage.Piles[0].Panel = 1
	} else {
		stage.Piles = nil
	}
	for panel := range len(m.to) {
		for stripe := range mapStripes {
			scene.Own = append(scene.Own, stage.Pile(figure.Pile{Kind: figure.Dots, Panel: panel, Role: figure.Series(stripe)}))
		}
	}
	if m.pattern.keep != nil {
		scene.Own = append(scene.Own, stage.Pile(figure.Pile{Kind: figure.Dots, Role: figure.Neutral, Label: "rejected"}))
	}
}

func (m *mapping) figure(out *method.Output) figure.Figure {
	m.lay()
	panels := slices.Clone(m.panels)
	for p := range panels {
		var x, y [mapStripes + 1][]float64
		rerun(out, shownDarts, func(s *mapper) {
			stripe := m.stripe(s.x)
			if s.last == rejected {
				stripe = mapStripes
			}
			across, up := m.at(p, s.x)
			x[stripe], y[stripe] = append(x[stripe], across), append(y[stripe], up)
		})
		if p == 0 && x[mapStripes] != nil {
			panels[p].Add(figure.Points(figure.Neutral, x[mapStripes], y[mapStripes]).Faint().Named("rejected"))
		}
		for stripe := range mapStripes {
			panels[p].Add(figure.Points(figure.Series(stripe), x[stripe], y[stripe]))
		}
	}
	return figure.Grid(m.describe(), len(panels), panels...)
}

type mapper struct {
	sieve
	*mapping
	scenes *plots.Scenes
}

func (s *mapper) Frame(view method.View) (frame figure.Frame) {
	scene := s.scenes.For(s.ofResult(view))
	x, y := s.at(0, s.x)
	if s.last == rejected {
		frame.Add(scene.Own[len(scene.Own)-1], x, y)
		frame.Phase(1, figure.Point(figure.Rejected, x, y))
		frame.Line, frame.Sentence = 1, "Drew "+s.spell(s.from, s.x)+", which fails the condition: draw again."
		return frame
	}
	stripe := s.stripe(s.x)
	frame.Add(scene.Own[stripe], x, y)
	toX, toY := scene.At(s.x)
	if len(s.to) == 1 {
		scene.Visit(&frame, s.x, 1)
	} else {
		toX, toY = s.at(1, s.x)
		frame.Add(scene.Own[mapStripes+stripe], toX, toY)
	}
	if !view.Brief {
		frame.Phase(1, figure.Point(figure.Proposal, x, y))
		frame.Phase(2, figure.Point(figure.Accepted, toX, toY).On(1))
		frame.Line, frame.Sentence = 2, "Drew "+s.spell(s.from, s.x)+", which gives "+s.spell(s.to, s.x)+"."
	}
	return frame
}
