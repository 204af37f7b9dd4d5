package gibbs

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

const conditionalLabel = "conditional"

// mostTold is how many updates of the unknowns on view a frame draws and describes.
const mostTold = 4

// moment is one update within a step.
type moment struct {
	*update
	record
	before, after []float64
}

// addStaircase gives a scene in two dimensions a trail that turns at every update, and not just at every sweep.
func addStaircase(scene *plots.Scene) {
	if !scene.Flat() {
		scene.Own = []int{scene.Stage.Pile(figure.Pile{Kind: figure.Trail, Role: figure.Draws})}
	}
}

func (c *chain) Frame(view method.View) (frame figure.Frame) {
	scene := c.scenes.For(view)
	frame.Token, frame.Line = scene.Token(c.row(c.x)), 4
	scene.Visit(&frame, c.row(c.x), 1)
	x, told := slices.Clone(c.before), 0
	for k, u := range c.order {
		copy(x[len(c.names):], c.records[k].defined)
		shown := slices.DeleteFunc([]int{scene.I, scene.J}, func(i int) bool { return !slices.Contains(u.elements, i) })
		if len(shown) == 0 || told == mostTold {
			scatter(x, u.elements, c.records[k].values)
			continue
		}
		m := moment{update: u, record: c.records[k], before: slices.Clone(x)}
		scatter(x, u.elements, m.values)
		m.after, told = x, told+1
		corner := scene.Token(c.row(x))
		if frame.Via = append(frame.Via, corner...); !scene.Flat() {
			frame.Add(scene.Own[0], corner[0], corner[1])
		}
		if !view.Brief {
			c.draw(&frame, scene, m, shown)
			frame.Sentence += c.tell(m, shown)
		}
	}
	switch others := len(c.order) - told; {
	case view.Brief:
	case told == 0:
		frame.Sentence = "Updated " + c.spellElements(c.order[0].elements) + ", which is not on view."
	case others == 1:
		frame.Sentence += "One more update is not on view."
	case others > 1:
		frame.Sentence += figure.Count(others) + " more updates are not on view."
	}
	return frame
}

// row gives what is reported at a state.
func (s *scheme) row(x []float64) []float64 {
	row := slices.Clone(x[:len(s.names)])
	for _, i := range s.averaged {
		row = append(row, s.conditionalMean(i, x))
	}
	return row
}

func (c *chain) tell(m moment, shown []int) (sentence string) {
	for _, i := range shown {
		name, k, value := c.names[i], slices.Index(m.elements, i), figure.Number(m.after[i])
		switch mover := m.mover.(type) {
		case *metropolisStep:
			outcome := map[bool]string{true: "accepted", false: "rejected"}[m.verdict.accepted]
			sentence += fmt.Sprintf("Proposed %s = %s, ratio %s: %s. ", name, figure.Number(m.verdict.proposed[k]), figure.Digits(math.Exp(m.verdict.logRatio), 2), outcome)
		case *typedDraw:
			sentence += drew(name, value, mover.lawOf(m.before, k))
		case namedMover:
			sentence += drew(name, value, mover.lawAt(m.before))
		case *enumeration:
			sentence += fmt.Sprintf("Drew %s = %s, which had probability %s given the rest. ", name, value, figure.Digits(math.Exp(mover.ordinate(m.before, m.after)), 2))
		default:
			sentence += fmt.Sprintf("A slice step took %s from %s to %s. ", name, figure.Number(m.before[i]), value)
		}
	}
	return sentence
}

func drew(name, value, law string) string {
	if law == "" {
		law = "its conditional"
	}
	return fmt.Sprintf("Drew %s = %s from %s. ", name, value, rounded(law, 3))
}

// draw shows the line of a move with the conditional standing on it, and then the move.
func (c *chain) draw(frame *figure.Frame, scene *plots.Scene, m moment, shown []int) {
	x, y := scene.At(c.row(m.before))
	x2, y2 := scene.At(c.row(m.after))
	var curve []figure.Mark
	if len(shown) == 1 {
		curve = c.conditionalMarks(scene, m, shown[0], x, y)
	}
	if len(curve) > 0 {
		frame.Phase(2, curve...)
	}
	moves := []figure.Mark{figure.Segment(figure.Accepted, x, y, x2, y2), figure.Point(figure.Accepted, x2, y2)}
	if scene.Flat() {
		moves = moves[1:]
	}
	if _, is := m.mover.(*metropolisStep); is && !m.verdict.accepted {
		refused := c.row(m.before)
		scatter(refused, m.elements, m.verdict.proposed)
		x2, y2 = scene.At(refused)
		moves = []figure.Mark{figure.Segment(figure.Rejected, x, y, x2, y2).Dashed(), figure.Point(figure.Rejected, x2, y2)}
	}
	frame.Phase(3, moves...)
}

// profile gives the log density, up to a constant, that an update uses for element i.
func (c *chain) profile(m moment, i int) func(float64) float64 {
	x, k := slices.Clone(m.before), slices.Index(m.elements, i)
	switch mover := m.mover.(type) {
	case *typedDraw:
		if joint := mover.law.Law(x); joint != nil && joint.Marginal(k) != nil {
			return joint.Marginal(k).LogDensity
		}
		return nil
	case exactMover:
		if law := mover.marginal(x, k); law != nil {
			return law.logDensity
		}
		return nil
	case *exchange:
		return nil
	}
	return func(value float64) float64 {
		x[i] = value
		if log, err := c.tryDensity(x); err == nil { // the chain itself may never go where the model fails
			return log
		}
		return -inf
	}
}

func (s *structure) tryDensity(x []float64) (log float64, err error) {
	defer fault.Catch(&err)
	return s.model.LogDensity(x), nil
}

// outline tabulates a profile where it is visible, with its peak at height 1.
func outline(v *plots.Variable, profile func(float64) float64, near float64) (at, heights []float64) {
	const points, faintest = 81, 1e-3
	low, high := v.Low, v.High
	for range 3 {
		at = grid(v, low, high, points)
		if k, found := slices.BinarySearch(at, near); !found && k > 0 && k < len(at) {
			at = slices.Insert(at, k, near)
		}
		heights = make([]float64, len(at))
		top := -inf
		for k, value := range at {
			if heights[k] = profile(value); figure.Finite(heights[k]) {
				top = max(top, heights[k])
			}
		}
		if top == -inf {
			return nil, nil
		}
		first, last := len(at), 0
		for k, log := range heights {
			if heights[k] = math.Exp(min(log-top, 0)); heights[k] > faintest {
				first, last = min(first, k), k
			}
		}
		if last-first > points/2 {
			break
		}
		low, high = at[max(first-1, 0)], at[min(last+1, len(at)-1)]
	}
	return at, heights
}

// conditionalMarks stands the conditional of element i on the line through (x, y) along which it moves.
func (c *chain) conditionalMarks(scene *plots.Scene, m moment, i int, x, y float64) []figure.Mark {
	const reach = 0.16 // of the other axis
	profile := c.profile(m, i)
	if profile == nil {
		return nil
	}
	along, across, base := &scene.X, &scene.Y, y
	if i == scene.J {
		along, across, base = across, along, x
	}
	rise := reach * (across.High - across.Low)
	if scene.Flat() {
		base, rise = 0, scene.Top
	} else if base+rise > across.High {
		rise = -rise
	}
	at, heights := outline(along, profile, m.after[i])
	if at == nil {
		return nil
	}
	for k := range heights {
		heights[k] = base + rise*heights[k]
	}
	shape := figure.Polygon(figure.Proposal, slices.Concat(at[:1], at, at[len(at)-1:]), slices.Concat([]float64{base}, heights, []float64{base}))
	if along.Whole {
		shape = figure.Segments(figure.Proposal, at, slices.Repeat([]float64{base}, len(at)), at, heights).Bold()
	}
	marks := []figure.Mark{figure.Segment(figure.Neutral, along.Low, base, along.High, base).Dashed().Faint(), shape}
	for k := 0; k < len(marks) && i == scene.J; k++ {
		mark := &marks[k]
		mark.X, mark.Y, mark.X2, mark.Y2 = mark.Y, mark.X, mark.Y2, mark.X2
	}
	return marks
}
