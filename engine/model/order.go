package model

import "slices"

// ancestral gives a function that puts each line after those that declare the unknowns it uses, as far as that is
// possible. Lines that share an ordinary variable keep their order.
func (s *script) ancestral(unknown func(name string) bool) func([]*statement) []*statement {
	return func(statements []*statement) []*statement {
		after, declarers := keptOrder(statements, unknown)
		for i, line := range statements {
			for _, name := range line.reads {
				for _, j := range declarers[name] {
					if j > i && (s.unknown[name] || !line.seesMissing) && !slices.Contains(line.subjects, name) && !reaches(after, j, i, map[int]bool{}) {
						after[i] = append(after[i], j)
					}
				}
			}
		}
		ordered, placed := make([]*statement, 0, len(statements)), make([]bool, len(statements))
		var place func(i int)
		place = func(i int) {
			if !placed[i] {
				placed[i] = true
				for _, j := range after[i] {
					place(j)
				}
				ordered = append(ordered, statements[i])
			}
		}
		for i := range statements {
			place(i)
		}
		return ordered
	}
}

// keptOrder lists for each line the earlier ones that it must follow, and for each unknown the lines that declare it.
func keptOrder(statements []*statement, unknown func(string) bool) (after [][]int, declarers map[string][]int) {
	after, declarers = make([][]int, len(statements)), map[string][]int{}
	setter, readers := map[string]int{}, map[string][]int{}
	for i, line := range statements {
		for _, name := range slices.Concat(line.reads, line.writes) {
			if j, found := setter[name]; found {
				after[i] = append(after[i], j)
			}
		}
		for _, name := range line.writes {
			after[i] = append(after[i], readers[name]...)
			setter[name], readers[name] = i, nil
		}
		for _, name := range line.reads {
			readers[name] = append(readers[name], i)
		}
		for _, name := range line.subjects {
			if unknown(name) {
				setter[name], declarers[name] = i, append(declarers[name], i)
			}
		}
	}
	return after, declarers
}

func reaches(after [][]int, from, to int, seen map[int]bool) bool {
	if from == to || seen[from] {
		return from == to
	}
	seen[from] = true
	return slices.ContainsFunc(after[from], func(next int) bool { return reaches(after, next, to, seen) })
}
