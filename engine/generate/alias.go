package generate

import (
	"fmt"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var alias = &method.Method{
	ID: "alias", Title: "Alias table", Family: method.Generating, Kind: method.Independent,
	Summary: "Repacks the chances into equal columns that each hold at most two values, so a draw takes one comparison however many there are.",
	Formula: `i \sim \text{Uniform}\{1, \dots, k\}, \quad x = \begin{cases} i & u \le q_i \\ \text{alias}(i) & \text{otherwise} \end{cases}`,
	Steps:   []string{"pick a column i, all equally likely", "draw u, and take i if u ≤ q[i], else its alias"},
	Needs:   []method.Need{method.Density, method.AtMost(1), method.Discrete},
	Prepare: prepareAlias,
}

// aliasTable has a column for each value, which keeps a share for itself and gives the rest to another.
type aliasTable struct {
	values, own []float64
	other       []int
}

// newAliasTable follows Vose: each short column is topped up from the tall one last in line.
func newAliasTable(m masses) *aliasTable {
	n := len(m.values)
	t := &aliasTable{m.values, make([]float64, n), make([]int, n)}
	var short, tall []int
	for i, chance := range m.chances {
		if t.own[i], t.other[i] = chance*float64(n), i; t.own[i] < 1 {
			short = append(short, i)
		} else {
			tall = append(tall, i)
		}
	}
	const rounding = 1e-13
	for len(short) > 0 && len(tall) > 0 {
		needy, donor := short[0], tall[len(tall)-1]
		short, t.other[needy] = short[1:], donor
		if t.own[donor] -= 1 - t.own[needy]; t.own[donor] < 1+rounding {
			if tall = tall[:len(tall)-1]; t.own[donor] < 1-rounding {
				short = append(short, donor)
			}
		}
	}
	for i, other := range t.other {
		if other == i {
			t.own[i] = 1
		}
	}
	return t
}

const mostColumnsListed = 40

func prepareAlias(job *method.Job) (*method.Plan, error) {
	masses, fits := tabulate(targetLaw(job))
	if !fits {
		return nil, tooWide("")
	}
	t := newAliasTable(masses)
	description := fmt.Sprintf("The alias table has %s columns of equal height, each split between its own value and one alias.", figure.Count(len(t.values)))
	scenes := &plots.Scenes{Job: job, Adorn: func(scene *plots.Scene) {
		stack(scene, t.panel(), description)
		scene.Stage.Figure.Heights = nil
	}}
	return &method.Plan{
		Start: func(chain *method.Chain) method.Sampler {
			return &aliasSampler{aliasTable: t, stream: chain.Stream, scenes: scenes}
		},
		Stage: scenes.Stage,
		Stats: func(_ *method.Output, report *method.Report) {
			report.Stat("columns", "Columns", len(t.values))
			report.Stat("comparisons", "Comparisons per draw", 1)
			if len(t.values) <= mostColumnsListed {
				report.Stat("own", "", t.own)
				report.Stat("alias", "", figure.Pick(t.values, t.other))
			}
		},
		Report: func(_ *method.Output, report *method.Report) {
			report.Picture("alias", "The alias table", method.Overview, func(method.View) figure.Figure { return t.panel().Figure(description) })
		},
	}, nil
}

// panel gives each value a colour if there are few, and otherwise tells only own shares from aliases.
func (t *aliasTable) panel() figure.Panel {
	n := len(t.values)
	panel := figure.Panel{X: figure.Axis{Label: "column", Min: t.values[0] - 0.5, Max: t.values[n-1] + 0.5, Integer: true}, Y: figure.Axis{Label: "u", Max: 1}}
	marks := []figure.Mark{figure.Rects(figure.Draws, nil, nil, nil, nil).Named("its own value"), figure.Rects(figure.Proposal, nil, nil, nil, nil).Named("its alias")}
	if n <= figure.SeriesRoles {
		marks = nil
		for i, value := range t.values {
			marks = append(marks, figure.Rects(figure.Series(i), nil, nil, nil, nil).Named("gives "+figure.Number(value)))
		}
	}
	for _, i := range figure.Evenly(n, 1000) {
		owners, heights := [2]int{i, t.other[i]}, [3]float64{0, t.own[i], 1}
		if n > figure.SeriesRoles {
			owners = [2]int{0, 1}
		}
		for part, owner := range owners {
			if m := &marks[owner]; heights[part] < heights[part+1] {
				m.X, m.X2 = append(m.X, t.values[i]-0.42), append(m.X2, t.values[i]+0.42)
				m.Y, m.Y2 = append(m.Y, heights[part]), append(m.Y2, heights[part+1])
			}
		}
	}
	panel.Marks = slices.DeleteFunc(marks, func(m figure.Mark) bool { return m.X == nil })
	return panel
}

type aliasSampler struct {
	*aliasTable
	stream *rng.Stream
	scenes *plots.Scenes

	column int
	u, x   float64
}

func (s *aliasSampler) Step(row []float64) method.Outcome {
	s.column, s.u = s.stream.Index(len(s.values)), s.stream.Uniform()
	if s.x = s.values[s.column]; s.u > s.own[s.column] {
		s.x = s.values[s.other[s.column]]
	}
	row[0] = s.x
	return method.Kept
}

func (s *aliasSampler) Frame(view method.View) (frame figure.Frame) {
	if s.scenes.For(view).Visit(&frame, []float64{s.x}, 1); view.Brief {
		return frame
	}
	column, outcome := s.values[s.column], "take its own value"
	if s.x != column {
		outcome = "take its alias"
	}
	frame.Phase(1, figure.VRule(figure.Neutral, column))
	frame.Phase(2, figure.Point(figure.Truth, column, s.u), figure.Point(figure.Accepted, s.x, 0).On(1))
	frame.Line, frame.Sentence = 2, fmt.Sprintf("Picked column %s, which keeps %s for itself. u = %s: %s, %s.",
		figure.Number(column), figure.Number(s.own[s.column]), figure.Number(s.u), outcome, figure.Number(s.x))
	return frame
}
