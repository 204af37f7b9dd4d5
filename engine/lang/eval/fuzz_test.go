package eval

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

// checkText holds for any text: it gives a well-formed value, or an explained error that is no defect.
func checkText(t *testing.T, text string) {
	program, err := syntax.Parse(text)
	if err != nil {
		return
	}
	value, err := (&Machine{reserved: MaxSteps - 20000}).Run(program, NewEnv(nil))
	if err != nil {
		if e := fault.From(err); e.Code == fault.Internal || e.Line < 1 || e.Hint == "" {
			t.Errorf("%s: %v", text, e)
		}
	} else if a, ok := value.(*Array); ok {
		named := len(a.Data)
		if a.IsMatrix() {
			named = a.Cols
		}
		if a.IsMatrix() && a.Rows*a.Cols != len(a.Data) || a.Names != nil && len(a.Names) != named {
			t.Errorf("%s gives the malformed %+v", text, a)
		}
	}
}

func FuzzEvaluate(f *testing.F) {
	for _, text := range readLines(f, "texts.txt") {
		f.Add(text)
	}
	for _, slip := range slips {
		f.Add(slip.text)
	}
	f.Fuzz(checkText)
}

var awkward = []string{
	"0", "1", "1", "2", "2", "-1", "0.5", "NA", "Inf", "1e300", "TRUE", "NULL", `"a"`, "1:2", "1:3", "c(1, NA)", "numeric(0)", "c(a = 1, b = 2)",
	"diag(2)", "matrix(1:4, 2)", "cbind(a = 1:3, b = 0)", "matrix(0, 0, 2)", "matrix(0, 2, 0)", "list()", "list(a = 1, 2:3)", "sum", "exp",
	"function(x, y) x", "Normal(0, 1)",
}

func TestAwkwardArguments(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func() string { return awkward[random.IntN(len(awkward))] }
	var names []string
	for name := range builtins {
		names = append(names, name)
	}
	slices.Sort(names)
	for _, name := range names {
		params := Lookup(name).Params
		for range 150 {
			args := make([]string, random.IntN(min(len(params), 4)+1))
			for i := range args {
				if args[i] = pick(); random.IntN(5) == 0 {
					args[i] = params[random.IntN(len(params))] + " = " + args[i]
				}
			}
			checkText(t, "`"+name+"`("+strings.Join(args, ", ")+")")
		}
	}
	forms := []string{
		"x[?]", "x[[?]]", "x[?, ?]", "x[, ?]", "x[]", "x$a", "x[?] <- ?", "x[[?]] <- ?", "x[?, ?] <- ?", "x$a <- ?", "x$a[?] <- ?", "x[] <- ?",
		"y[?, ?] <- ?; x <- y", "names(x) <- ?", "dim(x) <- ?", "diag(x) <- ?", "length(x) <- ?", "x[?] ~ Normal(?, 1)", "for (i in x) x <- i",
	}
	for range 15000 {
		text := "x <- ?; x <- {" + forms[random.IntN(len(forms))] + "; x}; " + forms[random.IntN(len(forms))]
		for strings.Contains(text, "?") {
			text = strings.Replace(text, "?", pick(), 1)
		}
		checkText(t, text)
	}
}
