package lab

import (
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/lang/typeset"
	"montelab/internal/engine/model"
)

// Inspection is what the page shows of a model before any run.
type Inspection struct {
	Form        string            `json:"form"`
	Unknowns    []Unknown         `json:"unknowns"`
	Sliders     []model.Slider    `json:"sliders"`
	Typeset     []string          `json:"typeset"`
	Unavailable map[string]string `json:"unavailable"` // by method, why it cannot apply
}

// Unknown is a name that the model leaves to be drawn.
type Unknown struct {
	Name     string `json:"name"`
	Dims     []int  `json:"dims"`
	Discrete bool   `json:"discrete"`
	Line     int    `json:"line"`
}

// Inspect compiles the model of a spec alone.
func (l *Lab) Inspect(spec Spec) (inspection Inspection, err error) {
	defer fault.Catch(&err)
	target := l.compile(&spec)
	defer target.Release()
	program, err := syntax.Parse(spec.Model)
	check("model", err)

	inspection = Inspection{
		Form:        target.Form().String(),
		Unknowns:    []Unknown{},
		Sliders:     list(target.Sliders()),
		Typeset:     list(typeset.Lines(program)),
		Unavailable: map[string]string{},
	}
	for _, unknown := range target.Unknowns() {
		inspection.Unknowns = append(inspection.Unknowns, Unknown{unknown.Name, list(unknown.Dims), unknown.Discrete, unknown.Line})
	}
	for _, m := range Methods() {
		if obstacle := m.Obstacle(target); obstacle != "" {
			inspection.Unavailable[m.ID] = obstacle
		}
	}
	return inspection, nil
}

// list makes a nil slice an empty one, which JSON writes as [].
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
