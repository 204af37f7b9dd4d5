package lower

import (
	"os"
	"strings"
	"testing"
)

// Each line of the file is a text. After " => " may come another, that eval finds the same value by.
func TestAgreesWithEvalAndDifferences(t *testing.T) {
	texts, err := os.ReadFile("testdata/texts.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(texts)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		t.Run("", func(t *testing.T) {
			if text, truth, differs := strings.Cut(line, " => "); differs {
				agree(t, text, truth, 1e-7)
			} else {
				agree(t, line, line, 1e-11)
			}
		})
	}
}
