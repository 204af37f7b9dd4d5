package markov

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/model"
)

const (
	mostStates = 256
	// Sums may miss one by this much, and an entry such as 1 - 0.7 - 0.3 counts as zero below roundOff.
	sumTolerance = 1e-9
	roundOff     = 1e-15
)

// FindMatrix gives the expression for the transition matrix of a text, or "" if it has none. That is the matrix
// named P, or else the last square matrix of numbers from 0 to 1.
func FindMatrix(target *model.Model) string {
	if a, err := target.Constant("P"); err == nil && a.Rows > 0 {
		return "P"
	}
	program, err := syntax.Parse(target.Text())
	if err != nil {
		return ""
	}
	for _, text := range slices.Backward(append([]string{target.Text()}, syntax.Assigned(program.Statements...)...)) {
		a, err := target.Constant(text)
		if err == nil && a.Rows > 1 && a.Rows == a.Cols && slices.Min(a.Values) > -roundOff && slices.Max(a.Values) <= 1 {
			return text
		}
	}
	return ""
}

// readMatrix checks that an array is a transition matrix. Its errors are placed in field.
func readMatrix(a model.Array, field string) matrix {
	refuse := func(hint, format string, args ...any) {
		panic(fault.New(fault.Value, format, args...).In(field).Hinting("%s", hint))
	}
	n := a.Rows
	switch {
	case n == 0 || n != a.Cols:
		refuse("Give a row for each state, as in rbind(c(0.9, 0.1), c(0.5, 0.5)).",
			"A transition matrix must be square, and this is %d by %d.", max(n, 1), len(a.Values)/max(n, 1))
	case n > mostStates:
		refuse("Merge some states, or use a walk on the integers.", "The matrix has %d states; the limit is %d.", n, mostStates)
	}
	p := newMatrix(n, func(i, j int) float64 {
		chance := a.Values[j*n+i]
		if math.Abs(chance) < roundOff {
			return 0
		}
		if !(chance > 0) {
			refuse("Every entry is a probability.", "Row %d, column %d of the matrix is %s.", i+1, j+1, figure.Number(chance))
		}
		return chance
	})
	var faulty []string
	transposed := true
	for i, row := range p {
		if total := sum(row); math.Abs(total-1) > sumTolerance {
			faulty = append(faulty, fmt.Sprintf("row %d sums to %s", i+1, figure.Digits(total, 10)))
		}
		transposed = transposed && math.Abs(sum(a.Values[i*n:][:n])-1) <= sumTolerance
	}
	if faulty != nil {
		hint := "Row i holds the chances of every move from state i, staying included. Write 1/3 rather than 0.333."
		if transposed {
			hint = "Its columns do, so it is probably transposed: give matrix() byrow = TRUE, or use rbind() or t()."
		}
		refuse(hint, "Each row of a transition matrix must sum to 1, but %s.", listed(faulty))
	}
	return p
}
