package markov

import (
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// mostEnumerated is the longest ordering of which all are listed: 40,320 of them.
const mostEnumerated = 8

// census lists the allowed orderings with their probabilities.
type census struct {
	states [][]float64
	law    []float64
	index  map[int]int // by code
}

func code(x []float64) (code int) {
	for _, value := range x {
		code = code*mostEnumerated + int(value) - 1
	}
	return code
}

// enumerate gives nil if there are too many orderings.
func (p *permutations) enumerate() *census {
	if p.n > mostEnumerated {
		return nil
	}
	all, x := &census{index: map[int]int{}}, counting(1, p.n)
	var arrange func(from int)
	arrange = func(from int) {
		for i := from; i < p.n; i++ {
			x[from], x[i] = x[i], x[from]
			arrange(from + 1)
			x[from], x[i] = x[i], x[from]
		}
		if from < p.n {
			return
		}
		if logTarget := p.job.Model.LogDensity(x); figure.Finite(logTarget) {
			all.index[code(x)] = len(all.states)
			all.states, all.law = append(all.states, slices.Clone(x)), append(all.law, logTarget)
		}
	}
	if arrange(0); all.law != nil {
		fromLogs(all.law)
	}
	return all
}

func (p *permutations) exactMean(name string) (mean float64, known bool) {
	all, read := p.census(), reader(p.job, name, p.job.Model.Names())
	if all == nil || read == nil {
		return 0, false
	}
	for k, x := range all.states {
		mean += all.law[k] * read(x)
	}
	return mean, figure.Finite(mean)
}

// check follows every move between allowed orderings, for the acceptance rate and for groups that no move connects.
func (p *permutations) check(_ *method.Output, report *method.Report) {
	all := p.census()
	if all == nil {
		return
	}
	seen, groups, accepts, x := make([]bool, len(all.states)), 0, 0.0, make([]float64, p.n)
	for first := range all.states {
		if seen[first] {
			continue
		}
		seen[first], groups = true, groups+1
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			for i := range p.n {
				for j := i + 1; j < min(p.n, i+p.span+1); j++ {
					copy(x, all.states[queue[0]])
					p.rearrange(x, i, j)
					if next, allowed := all.index[code(x)]; allowed {
						if accepts += min(all.law[queue[0]], all.law[next]); !seen[next] {
							seen[next], queue = true, append(queue, next)
						}
					}
				}
			}
		}
	}
	report.Stat("exactAcceptRate", "Exact acceptance rate", accepts/float64(either(p.span == 1, p.n-1, p.n*(p.n-1)/2)))
	report.Stat("states", "Allowed orderings", len(all.states))
	if groups > 1 {
		report.Warnings = slices.Insert(report.Warnings, 0, method.Warning{Code: "disconnected", Message: "The allowed orderings fall into " + figure.Count(groups) +
			" groups that this move cannot connect, so each chain sees only the group it starts in. Try another move, or turn a constraint into a penalty."})
	}
}
