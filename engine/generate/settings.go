package generate

import (
	"strings"
	"unicode"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// scalar evaluates a setting that must be one finite number.
func scalar(job *method.Job, id string) float64 {
	values := job.Constant(id).Values
	if len(values) != 1 || !figure.Finite(values[0]) {
		panic(method.Refuse(id, "The setting %s must be a single finite number.", id).Hinting("It may use the model's sliders and definitions."))
	}
	return values[0]
}

// scalarFunction compiles a setting that must give one number without drawing.
func scalarFunction(job *method.Job, id string, extra ...model.Variable) *model.Function {
	f := job.Function(id, extra...)
	if f.Size() != 1 {
		panic(method.Refuse(id, "The setting %s must give one value, not %d.", id, f.Size()).Hinting("Combine them with sum(), all() or any()."))
	}
	if f.Random() {
		panic(method.Refuse(id, "The setting %s must not draw random numbers.", id).Hinting("Draw them in the model's text."))
	}
	return f
}

// splitNames reads a list such as "x, y" or "c(x, A[1,2])".
func splitNames(text string) []string {
	text = strings.TrimSpace(text)
	if inner, wrapped := strings.CutPrefix(text, "c("); wrapped {
		text = strings.TrimSuffix(inner, ")")
	}
	depth := 0
	return strings.FieldsFunc(text, func(r rune) bool {
		switch r {
		case '[':
			depth++
		case ']':
			depth--
		}
		return depth == 0 && (r == ',' || unicode.IsSpace(r))
	})
}
