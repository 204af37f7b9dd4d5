package locate

import (
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/model"
)

// Landmarks lists up to limit numbers that a model mentions, and their negatives: its sliders, the numbers in its
// text, and its observations. A peak too narrow for any scan to see usually stands at one of them.
func Landmarks(m *model.Model, limit int) []float64 {
	var marks []float64
	add := func(v float64) {
		if len(marks) < 2*limit && elementary.Finite(v) && !slices.Contains(marks, v) {
			marks = append(marks, v, -v)
		}
	}
	for _, slider := range m.Sliders() {
		add(slider.Value)
	}
	if program, err := syntax.Parse(m.Text()); err == nil {
		for _, statement := range program.Statements {
			syntax.Walk(statement, func(node syntax.Node) bool {
				if number, ok := node.(*syntax.Number); ok {
					add(number.Value)
				}
				return true
			})
		}
	}
	for _, v := range m.Observations().Values {
		add(v)
	}
	return marks
}

// landmarksOf gives for each axis of a model of one or two the free coordinates of its landmarks.
func landmarksOf(m *model.Model, origin []float64) [2][]float64 {
	var marks [2][]float64
	if len(origin) > 2 {
		return marks
	}
	free, x, z := m.Free(), make([]float64, m.Dim()), make([]float64, len(origin))
	for _, v := range Landmarks(m, [...]int{0, 100, 16}[len(origin)]) {
		for j := range origin {
			free.Constrain(origin, x)
			x[free.Element(j)] = v
			if free.Unconstrain(x, z); elementary.Finite(z[j]) {
				marks[j] = append(marks[j], z[j])
			}
		}
	}
	return marks
}
