package eval

import (
	"strings"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

func TestLoopsThatCannotEndAreToldFromLongOnes(t *testing.T) {
	for _, text := range []string{
		"i <- 1; s <- 0; while (i <= 10) s <- s + rnorm(1)",
		"x <- 1; while (x > 0) x <- x + runif(1)",
		"i <- 1; n <- 5; while (i < n) { i <- i - 1 }",
	} {
		if err := failureOf(text); err == nil || !strings.Contains(err.Error(), "never ends") {
			t.Errorf("%s: %v", text, err)
		}
	}
	for _, text := range []string{
		"i <- 0; while (i < 20000) i <- i + 1; i",
		"i <- 0; f <- function() i <<- i + 1; while (i < 20000) f(); i",
		"i <- 0; while ((i <- i + 1) < 20000) 1; i",
		"i <- 1; while (i > 0) { i <- i + 1; if (i == 20000) break }; i",
		"i <- 1; k <- 0; while (i > 0) { i <- i + 1; k <- k + 1; if (k == 20000) i <- 0 }; k",
		"i <- 20000; k <- 0; while (i > k) { k <- k + 2; i <- i + 1 }; k / 2",
	} {
		expect(t, text, []float64{20000}, 0)
	}
}

func failureOf(text string) (err error) {
	defer fault.Catch(&err)
	program, err := syntax.Parse(text)
	if err != nil {
		return err
	}
	machine, env := &Machine{}, NewEnv(nil)
	for _, statement := range program.Statements {
		machine.Eval(statement, env)
	}
	return nil
}
