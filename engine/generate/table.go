package generate

import (
	"cmp"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
)

// masses lists the values of a discrete target in ascending order, with chances that sum to one.
type masses struct{ values, chances []float64 }

const mostTabulated = 100_000

// tabulate leaves out tails too slight for a uniform number to reach. It fails if the rest is too wide for a table.
func tabulate(truth exact.Marginal) (m masses, fits bool) {
	const slight = 0x1p-53
	low, high := truth.Quantile(slight), truth.Quantile(1-slight)
	if !(high-low < mostTabulated) {
		return m, false
	}
	total := 0.0
	for i := range int(high-low) + 1 {
		if chance := truth.Density(low + float64(i)); chance > 0 {
			m.values, m.chances, total = append(m.values, low+float64(i)), append(m.chances, chance), total+chance
		}
	}
	for i := range m.chances {
		m.chances[i] /= total
	}
	return m, total > 0
}

func tooWide(setting string) *fault.Error {
	err := fault.New(fault.Limit, "The target takes more than %s values, which is too many for a table.", figure.Count(mostTabulated)).
		Hinting("Use inverse-transform with its search on bisection, or truncate the target.")
	if setting == "" {
		return err.In("model")
	}
	return err.In(method.Field(setting))
}

// searchTable holds cumulative chances in the order in which they are searched.
type searchTable struct {
	values, upTo []float64
	search       string
	mode         int
}

func newSearchTable(m masses, search string) *searchTable {
	order := make([]int, len(m.values))
	for i := range order {
		order[i] = i
	}
	t := &searchTable{search: search, mode: slices.Index(m.chances, slices.Max(m.chances))}
	if t.reordered() {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(m.chances[b], m.chances[a]) })
	}
	total := 0.0
	for _, i := range order {
		total += m.chances[i]
		t.values, t.upTo = append(t.values, m.values[i]), append(t.upTo, min(total, 1))
	}
	t.upTo[len(order)-1] = 1 // rounding must leave no u beyond the end
	return t
}

func (t *searchTable) reordered() bool { return t.search == "largest-first" }

// find gives the first value whose cumulative chance reaches u, and how many comparisons that took.
func (t *searchTable) find(u float64) (value float64, comparisons int) {
	reaches := func(i int) bool {
		comparisons++
		return t.upTo[i] >= u
	}
	i := 0
	switch t.search {
	case "bisection":
		for high := len(t.upTo) - 1; i < high; {
			if middle := (i + high) / 2; reaches(middle) {
				high = middle
			} else {
				i = middle + 1
			}
		}
		return t.values[i], comparisons
	case "from-mode":
		if i = t.mode; reaches(i) {
			for i > 0 && reaches(i-1) {
				i--
			}
			return t.values[i], comparisons
		}
		i++
	}
	for !reaches(i) {
		i++
	}
	return t.values[i], comparisons
}

func (t *searchTable) place(value float64) int { return slices.Index(t.values, value) }

// step is the stretch of u that gives a value.
func (t *searchTable) step(value float64) (below, upTo float64) {
	i := t.place(value)
	if i > 0 {
		below = t.upTo[i-1]
	}
	return below, t.upTo[i]
}
