package assist

import (
	"strings"
	"testing"
)

func TestVocabulary(t *testing.T) {
	byName := map[string]Word{}
	for _, word := range Vocabulary() {
		if _, repeated := byName[word.Name]; repeated || word.Help == "" || word.Parameters == nil || !strings.HasPrefix(word.Signature, word.Name) {
			t.Errorf("%+v is repeated or incomplete", word)
		}
		byName[word.Name] = word
	}
	if gamma := byName["Gamma"]; gamma.Kind != "distribution" || len(gamma.Parameters) != 3 || gamma.Parameters[2].Name != "scale" ||
		!strings.Contains(gamma.Density, `\Gamma`) {
		t.Errorf("Gamma is %+v", gamma)
	}
	if got, want := byName["pnorm"].Signature, "pnorm(q, mean = 0, sd = 1, lower.tail = TRUE, log.p = FALSE)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
