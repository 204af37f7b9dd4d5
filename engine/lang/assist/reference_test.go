package assist

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/lang/eval"
)

func reference(t *testing.T) string {
	text, err := os.ReadFile("../../../docs/language.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// snippets gives the reference's texts that state their value after "# gives", or those that do not.
func snippets(t *testing.T, valued bool) []string {
	var found []string
	for _, rest := range strings.Split(reference(t), "```r\n")[1:] {
		if text, _, _ := strings.Cut(rest, "```"); strings.Contains(text, "# gives") == valued {
			found = append(found, text)
		}
	}
	if len(found) == 0 {
		t.Fatal("the reference has no such snippets")
	}
	return found
}

func TestReferenceStatesTrueValues(t *testing.T) {
	for _, text := range snippets(t, true) {
		_, stated, _ := strings.Cut(text, "# gives")
		got, err := eval.Evaluate(text)
		if err != nil || !slices.EqualFunc(got, strings.Split(stated, ","), func(x float64, word string) bool {
			want, err := strconv.ParseFloat(strings.TrimSpace(word), 64)
			return err == nil && math.Abs(x-want) <= 1e-9*math.Abs(want)
		}) {
			t.Errorf("%sgives %v, %v", text, got, err)
		}
	}
}

func TestReferenceListsEveryWord(t *testing.T) {
	text := reference(t)
	for _, word := range Vocabulary() {
		wanted := "`" + strings.ReplaceAll(word.Signature, "|", `\|`) + "`"
		switch {
		case word.Kind == "function" && slices.ContainsFunc(dist.Signatures(), func(s *dist.Signature) bool { return s.R == word.Name[1:] && s.R != "" }):
			continue
		case word.Kind == "function":
			wanted = "`" + word.Name + "`"
		case word.Kind != "distribution":
			continue
		}
		if !strings.Contains(text, wanted) {
			t.Errorf("docs/language.md lacks %s", wanted)
		}
	}
}
