package assist

import (
	"testing"

	"montelab/internal/engine/model"
)

func TestReferenceModelsCompile(t *testing.T) {
	for _, text := range snippets(t, false) {
		m, err := model.Compile(text, nil, nil)
		if err != nil {
			t.Errorf("%s%v", text, err)
			continue
		}
		if m.Dim() == 0 {
			t.Errorf("%shas no unknowns", text)
		}
		m.Release()
	}
}
